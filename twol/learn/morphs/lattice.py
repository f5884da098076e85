"""Tests an underlying form at every place of every affix at once.

Each word has a field of bits in one integer, with a bit for each place between its letters, read outwards from the
stem. A morph moves the bits of the places where it can begin by the number of letters that it has there.
"""

from __future__ import annotations

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import accumulate, islice
from operator import add
from typing import NamedTuple

from twol.examples import ZERO
from twol.fst.bitsets import bits, mask_of
from twol.learn.alternations.morphophonemes import Morphophoneme
from twol.learn.alternations.surroundings import Around, Surroundings

Places = int
Symbol = Morphophoneme | str
Morph = tuple[Symbol, ...]  # read outwards
Steps = Mapping[int, Places]  # for each number of letters, the places from which something has so many

_MOST_SPELLINGS = 48


class Affixed(NamedTuple):
    """A word with an `affix`, which is read outwards. `inner` is the rest of it, in the usual order."""

    inner: str
    affix: str
    is_contrary: bool


def forward(places: Places, steps: Steps) -> Places:
    reached = 0
    for length, starts in steps.items():
        reached |= (places & starts) << length
    return reached


def backward(places: Places, steps: Steps) -> Places:
    reached = 0
    for length, starts in steps.items():
        reached |= places >> length & starts
    return reached


class Lattice:
    def __init__(
        self, words: Sequence[Affixed], is_prefix: bool, offered: Iterable[Morphophoneme], surroundings: Surroundings
    ) -> None:
        self.words, self._vowels = words, surroundings.vowels
        self.firsts = list(accumulate((len(word.affix) + 1 for word in words), initial=0))
        self.ends = self.at(len(word.affix) for word in words)
        self._silent: defaultdict[Around, list[int]] = defaultdict(list)
        self._sounding: defaultdict[tuple[Around, str, bool], list[int]] = defaultdict(list)
        for number, (inner, affix, is_contrary) in enumerate(words):
            for place in range(len(affix) + 1):
                near = affix[:place]
                around = surroundings.right(near[::-1] + inner) if is_prefix else surroundings.left(inner + near)
                self._silent[around].append(self.firsts[number] + place)
                if place < len(affix):
                    self._sounding[around, affix[place], is_contrary].append(self.firsts[number] + place)
        self._offered = list(offered)
        self.steps, self._symbol_steps = cache(self._steps), cache(self._of_symbol)

    def at(self, places: Iterable[int]) -> Places:
        """One place in each word."""
        return mask_of(map(add, self.firsts, places))

    def whole(self, numbers: Iterable[int]) -> Places:
        """All the places of these words."""
        numbers = list(numbers)
        return mask_of(self.firsts[n + 1] for n in numbers) - mask_of(self.firsts[n] for n in numbers)

    def words_with(self, places: Places) -> list[int]:
        return [bisect(self.firsts, place) - 1 for place in bits(places)]

    def places_in(self, number: int, places: Places) -> list[int]:
        first, last = self.firsts[number : number + 2]
        return list(bits(places >> first & (1 << last - first) - 1))

    def _of_symbol(self, symbol: Symbol) -> Steps:
        def fits(around: Around, letter: str, is_contrary: bool) -> bool:
            if isinstance(symbol, str) or letter not in symbol.outputs:
                return letter == symbol
            expected = symbol.pattern.output(around)
            return expected == letter or (is_contrary and {letter, expected} <= self._vowels)

        steps = {1: mask_of(place for key, places in self._sounding.items() if fits(*key) for place in places)}
        if not isinstance(symbol, str) and ZERO in symbol.outputs:
            silent = (places for around, places in self._silent.items() if symbol.pattern.output(around) == ZERO)
            steps[0] = mask_of(place for places in silent for place in places)
        return steps

    def _steps(self, morph: Morph) -> Steps:
        if not morph:
            return {0: -1}
        steps: defaultdict[int, Places] = defaultdict(int)
        for length, starts in self.steps(morph[:-1]).items():
            for more, onward in self._symbol_steps(morph[-1]).items():
                steps[length + more] |= starts & onward >> length
        return {length: starts for length, starts in steps.items() if starts}

    def spellings(self, number: int, start: int, end: int) -> list[Morph]:
        """The underlying forms that would give these letters of a word. Only the first symbol may be silent."""
        first, affix = self.firsts[number], self.words[number].affix

        def fitting(place: int, length: int) -> list[Symbol]:
            return [s for s in self._offered if self._symbol_steps(s).get(length, 0) >> first + place & 1]

        options = [[*fitting(place, 1), affix[place]] for place in range(start, end)]

        def harmonic(symbols: Sequence[Symbol]) -> list[Symbol]:
            return [s for s in symbols if not isinstance(s, str) and self._vowels.issuperset(s.outputs)]

        def spelled(place: int) -> Iterator[Morph]:
            """Far from the edge that touches the stem, only vowels vary."""
            if place == len(options):
                yield ()
                return
            symbols = options[place] if place < 2 or place == len(options) - 1 else harmonic(options[place])[:1]
            yield from ((symbol, *rest) for rest in spelled(place + 1) for symbol in symbols or options[place][-1:])

        sounding = list(islice(spelled(0), _MOST_SPELLINGS))
        longer = ((silent, *rest) for silent in fitting(start, 0) for rest in sounding)
        return [*sounding, *(morph for morph in longer if max(self.steps(morph)) > end - start)]

    def outputs(self, number: int, start: int, morph: Morph) -> list[str] | None:
        """What each symbol is in a word, if the morph can begin at this place."""
        outputs = []
        for symbol in morph:
            place = self.firsts[number] + start
            length = next((n for n, starts in self._symbol_steps(symbol).items() if starts >> place & 1), None)
            if length is None:
                return None
            outputs.append(self.words[number].affix[start] if length else ZERO)
            start += length
        return outputs
