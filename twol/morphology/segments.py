"""Cuts a word into its morphs, by the flags that the slots of a lexicon leave in its analyser."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from twol.core import Step
from twol.lexc.flagging import CLASS_FLAG, GLOSS_FLAG, INSIDE, unescaped
from twol.lexc.slots import is_tag
from twol.morphology.lookup import Lookup, finder_of
from twol.sources.errors import InputError


class Segmented(NamedTuple):
    """As `ev-ler-de`, `ev-PL-LOC` and `ev+N+LOC+PL`."""

    morphs: str
    gloss: str
    analysis: str
    weight: float


class Segmenter:
    def __init__(self, analyser: Lookup, name: str) -> None:
        searcher = finder_of(analyser).searcher
        tables = searcher.tables
        if not any(map(CLASS_FLAG.fullmatch, searcher.symbols)) or any(map(is_tag, tables.input_symbols[1:])):
            message = "only the analyser or the guesser of a lexicon of slots, as `twol-learn` writes, knows its morphs"
            raise InputError.at(name, message)
        self._paths, self._symbols = searcher.path_finder(), tables.symbols
        self._respellings = finder_of(analyser).respellings

    def segment(self, word: str) -> list[Segmented]:
        """The lightest first. It raises `LimitExceeded` where the word has too many analyses."""
        for spelling in (word, *self._respellings(word)):
            found: dict[tuple[str, str, str], float] = {}
            for weight, steps in self._paths(spelling):
                found.setdefault(_segmented(spelling, steps, self._symbols), weight)
            if found:
                return [Segmented(*texts, weight) for texts, weight in found.items()]
        return []


def _segmented(word: str, steps: Sequence[Step], symbols: Sequence[str]) -> tuple[str, str, str]:
    ends: list[tuple[int, str | None]] = []  # where each morph ends, with its gloss, or None for the stem
    shown, inside = [], ""
    for place, symbol, text in steps:
        if text:
            shown.append(text)
        elif gloss := GLOSS_FLAG.fullmatch(symbols[symbol]):
            tags = unescaped(gloss[1].replace(",", "."))
            inside += tags * tags.startswith(INSIDE)
            ends += [(place, tags)] * (not tags.startswith(INSIDE))
        elif CLASS_FLAG.fullmatch(symbols[symbol]):
            ends.append((place, None))
    lemma = "".join(symbol for symbol in shown if not is_tag(symbol))
    if not ends:  # a form that is listed whole
        return word, ".".join([lemma, *(symbol[1:] for symbol in shown if is_tag(symbol))]), "".join(shown)
    pieces = [(word[start:end], gloss) for (start, _), (end, gloss) in pairwise([(0, None), *ends])]
    pieces = [(text, gloss) for text, gloss in pieces if text.strip() or gloss is None]
    return (
        "-".join(text for text, _ in pieces),
        "-".join(gloss or lemma + inside for _, gloss in pieces),
        "".join(shown),
    )
