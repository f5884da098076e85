"""The compiled lexicon: derivations in bulk, made into a generator and an analyser."""

from vyakarana_fst.lexicon.compiling import built_in_analyser, compile_lexicon
from vyakarana_fst.lexicon.deriver import Deriver

__all__ = ["Deriver", "built_in_analyser", "compile_lexicon"]
