"""Cuts a word into its morphs, by the flags that the slots of a lexicon leave in its analyser."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from twol.fst.careful_lookup import CarefulLookup
from twol.fst.optimized_format import OptimizedTables
from twol.fst.symbols import FLAG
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
        tables = OptimizedTables.of(searcher.data)
        if not any(map(CLASS_FLAG.fullmatch, searcher.symbols)) or any(map(is_tag, tables.input_symbols[1:])):
            message = "only the analyser or the guesser of a lexicon of slots, as `twol-learn` writes, knows its morphs"
            raise InputError.at(name, message)
        self._lookup, self._respellings = CarefulLookup(tables, places_flags=True), finder_of(analyser).respellings

    def segment(self, word: str) -> list[Segmented]:
        """The lightest first. It raises `LimitExceeded` where the word has too many analyses."""
        for spelling in (word, *self._respellings(word)):
            found: dict[tuple[str, str, str], float] = {}
            for weight, symbols in self._lookup.paths(spelling):
                found.setdefault(_segmented(spelling, symbols), weight)
            if found:
                return [Segmented(*texts, weight) for texts, weight in found.items()]
        return []


def _segmented(word: str, symbols: tuple[str, ...]) -> tuple[str, str, str]:
    ends: list[tuple[int, str | None]] = []  # where each morph ends, with its gloss, or None for the stem
    shown, inside = [], ""
    for symbol in filter(None, symbols):
        place, _, flag = symbol.partition("\0")
        if not flag:
            shown.append(symbol)
        elif gloss := GLOSS_FLAG.fullmatch(flag):
            tags = unescaped(gloss[1].replace(",", "."))
            inside += tags * tags.startswith(INSIDE)
            ends += [(int(place), tags)] * (not tags.startswith(INSIDE))
        elif CLASS_FLAG.fullmatch(flag):
            ends.append((int(place), None))
    lemma = "".join(symbol for symbol in shown if not is_tag(symbol) and not FLAG.fullmatch(symbol))
    if not ends:  # a form that is listed whole
        return word, ".".join([lemma, *(symbol[1:] for symbol in shown if is_tag(symbol))]), "".join(shown)
    pieces = [(word[start:end], gloss) for (start, _), (end, gloss) in pairwise([(0, None), *ends])]
    pieces = [(text, gloss) for text, gloss in pieces if text.strip() or gloss is None]
    return (
        "-".join(text for text, _ in pieces),
        "-".join(gloss or lemma + inside for _, gloss in pieces),
        "".join(shown),
    )
