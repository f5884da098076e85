"""Phrase rules with agreement, over analysed words."""

from twol.phrases.analysers import FstAnalyser, RussianAnalyser
from twol.phrases.grammar import PhraseGrammar
from twol.phrases.matches import Match
from twol.phrases.reading import read_text, tokenise
from twol.phrases.treebanks import read_conllu
from twol.phrases.words import Reading, Sentence, Token

__all__ = [
    "FstAnalyser", "Match", "PhraseGrammar", "Reading", "RussianAnalyser", "Sentence", "Token",
    "read_conllu", "read_text", "tokenise",
]  # fmt: skip
