"""Ranks the underlying forms that a stem may have, by analogy with the stems that are better known.

Each known stem, as it looks in the same column, votes on what lies behind each letter and between each two.
Its vote counts for more, the more alike the letters around that place are.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from math import exp, log
from typing import NamedTuple

from twol.examples import ZERO, Alphabet
from twol.forms.morpheme_tables import STEM, Column, Lexeme
from twol.learn.exact.analysis import Analysis, Shape, Spelling
from twol.sounds.changes import Inventory
from twol.sounds.features import CONSONANT, VOWEL

_EDGE, _BEYOND = "#", ""
_REACH = 3
_NEARNESS = (1.5, 2.5, 4.0, 4.0, 4.0, 2.0, 1.0)  # from three letters before a letter to three after it
_OF_ANOTHER_LETTER = 0.5  # the share of a vote that counts for the same kind of change
_UNSEEN = 0.01
_BEAM = 60
_MOST_MODELS = 300

Window = tuple[str, ...]


class Guess(NamedTuple):
    cost: float  # the negative logarithm of its probability
    spelling: Spelling


class _Place(NamedTuple):
    """Of a known stem: the symbol behind a letter, and the silent ones before it. The last letter is the edge."""

    lexeme: Lexeme
    window: Window
    symbol: str
    silent: Shape


class _Partial(NamedTuple):
    cost: float
    symbols: Shape
    slots: tuple[int | None, ...]  # for each symbol, its place in the old spelling


class Analogy:
    def __init__(self, analysis: Analysis, models: Sequence[Lexeme], alphabet: Alphabet, sounds: Inventory) -> None:
        self._analysis, self._models, self._sounds = analysis, models[:_MOST_MODELS], sounds
        in_stems = {symbol for lexeme in models for symbol in analysis.spellings[lexeme].shape}
        self._outputs = {
            symbol: {pair.output for pair in alphabet.members(pairs)}
            for symbol, pairs in alphabet.with_input.items()
            if symbol in in_stems or sounds[symbol]
        }
        self._places = cache(self._places_in)
        self._likeness = cache(self._likeness_of)
        self._type = cache(self._type_of)
        self._sources = cache(self._sources_of)

    def guesses(self, lexeme: Lexeme) -> list[Guess]:
        """The likeliest first. Each has the outputs that the known forms need, but the rules may not give them."""
        column = max((c for c in lexeme.cells if lexeme.cells[c]), key=lambda column: len(self._places(column)))
        old, row = self._analysis.spellings[lexeme], self._row(lexeme, column)
        places = [place for place in self._places(column) if place.lexeme is not lexeme]
        windows = _windows([letter for letter in row if letter != ZERO])
        beam, passed = [_Partial(0.0, (), ())], 0
        for slot, letter in enumerate([*row, _EDGE]):
            votes = [(place, self._weight(windows[passed], place.window)) for place in places]
            if letter != ZERO and (not slot or row[slot - 1] != ZERO):
                beam = _extended(beam, self._insertions(votes), None)
            if slot < len(row):
                needed = frozenset(own[slot] for own in old.rows.values())
                beam = _extended(beam, self._replacements(old.shape[slot], letter, needed, votes), slot)
            passed += letter != ZERO
        return [Guess(own.cost, Spelling(own.symbols, _rows(old, own.slots))) for own in beam]

    def _row(self, lexeme: Lexeme, column: Column) -> Shape:
        morph = self._analysis.split(lexeme.cells[column][0].morphs[column.index(STEM)])
        return self._analysis.spellings[lexeme].rows[morph]

    def _places_in(self, column: Column) -> list[_Place]:
        places = []
        for lexeme in (model for model in self._models if model.cells.get(column)):
            row, silent = self._row(lexeme, column), list[str]()
            windows = iter(_windows([letter for letter in row if letter != ZERO]))
            for symbol, letter in zip([*self._analysis.spellings[lexeme].shape, _EDGE], [*row, _EDGE], strict=True):
                if letter == ZERO:
                    silent.append(symbol)
                else:
                    places.append(_Place(lexeme, next(windows), symbol, tuple(silent)))
                    silent = []
        return places

    def _weight(self, one: Window, other: Window) -> float:
        return exp(sum(map(float.__mul__, _NEARNESS, map(self._likeness, one, other))))

    def _likeness_of(self, one: str, other: str) -> float:
        first, second = self._sounds[one], self._sounds[other]
        if one == other:
            return 1.0
        if not first & second & {VOWEL, CONSONANT}:
            return 0.0
        return 0.55 + 0.3 * len(first & second) / len(first | second)

    def _sources_of(self, needed: frozenset[str]) -> list[str]:
        return [symbol for symbol, outputs in self._outputs.items() if needed <= outputs]

    def _type_of(self, symbol: str, letter: str) -> object:
        """What relates a letter to the symbol behind it, apart from which letter it is."""
        if symbol == letter:
            return None
        others = [symbol] if self._sounds[symbol] else self._outputs.get(symbol, set()) - {letter}
        return frozenset(self._sounds.kind(other, letter) for other in others)

    def _replacements(
        self, old: str, letter: str, needed: frozenset[str], votes: list[tuple[_Place, float]]
    ) -> dict[Shape, float]:
        sources = self._sources(needed) or [old]
        if len(sources) == 1:
            return {(sources[0],): 0.0}
        types = {self._type(symbol, letter) for symbol in sources}
        scores = dict.fromkeys(sources, 0.0)
        for place, weight in votes:
            its_letter = ZERO if letter == ZERO else place.window[_REACH]
            # A letter that could not have come about in these ways says nothing against them.
            if (
                letter == ZERO
                or len(types & {self._type(s, its_letter) for s in self._sources(frozenset([its_letter]))}) > 1
            ):
                for seen in place.silent if letter == ZERO else [place.symbol]:
                    for symbol in sources:
                        if self._type(symbol, letter) == self._type(seen, its_letter):
                            scores[symbol] += weight * (1 if symbol == seen else _OF_ANOTHER_LETTER)
        return _costs({(symbol,): score for symbol, score in scores.items()}, (old,))

    def _insertions(self, votes: list[tuple[_Place, float]]) -> dict[Shape, float]:
        scores: defaultdict[Shape, float] = defaultdict(float, {(): 0.0})
        for place, weight in votes:
            scores[place.silent] += weight
        kinds = {silent: tuple(self._type(symbol, ZERO) for symbol in silent) for silent in scores}
        shared = {
            silent: score
            + _OF_ANOTHER_LETTER * sum(v for s, v in scores.items() if s != silent and kinds[s] == kinds[silent])
            for silent, score in scores.items()
        }
        return _costs(shared, ())


def _windows(letters: Sequence[str]) -> list[Window]:
    """Around each letter, and around the edge after the last."""
    padded = [*[_BEYOND] * (_REACH - 1), _EDGE, *letters, _EDGE, *[_BEYOND] * _REACH]
    return [tuple(padded[start : start + len(_NEARNESS)]) for start in range(len(letters) + 1)]


def _costs(scores: dict[Shape, float], usual: Shape) -> dict[Shape, float]:
    """Where no stem has a say, things are as they seem."""
    total = sum(scores.values()) or 1.0
    shares = {option: score / total + _UNSEEN * (1 + 9 * (option == usual)) for option, score in scores.items()}
    return {option: log(max(shares.values()) / share) for option, share in shares.items()}


def _extended(beam: Iterable[_Partial], options: dict[Shape, float], slot: int | None) -> list[_Partial]:
    grown = (
        _Partial(own.cost + cost, own.symbols + symbols, own.slots + (slot,) * len(symbols))
        for own in beam
        for symbols, cost in options.items()
    )
    return heapq.nsmallest(_BEAM, grown, key=lambda own: own.cost)


def _rows(old: Spelling, slots: Sequence[int | None]) -> dict[Shape, Shape]:
    return {morph: tuple(ZERO if slot is None else row[slot] for slot in slots) for morph, row in old.rows.items()}
