"""Running text into words and their grammar."""

from vyakarana_fst.reading.reader import Reader
from vyakarana_fst.reading.sentences import Sentence, Token, Word

__all__ = ["Reader", "Sentence", "Token", "Word"]
