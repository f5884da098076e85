"""The engine: it picks and applies the rules on terms, and hands the result to the phonology."""

from vyakarana_fst.ashtadhyayi.grammar import Ashtadhyayi

__all__ = ["Ashtadhyayi"]
