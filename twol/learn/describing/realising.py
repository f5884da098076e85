"""Tells which underlying forms could give the shape that a word has in a slot.

Cutting gives each shape one underlying form, but `n` after a vowel may as well be `n` as `{eØ}n`. A slot is learned
from all that would fit, so that the words of one class are not scattered over several entries.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice, product

from twol.examples import Pair, input_of, surface_of
from twol.examples import Word as PairString
from twol.learn.alternations.morphophonemes import Morphophoneme
from twol.learn.alternations.surroundings import Surroundings
from twol.learn.stems.words import SUFFIXES, Word
from twol.lexc.slots import Symbols

_MOST_SHAPES = 300  # of one morph

Fitting = dict[Symbols, PairString]  # each morph that fits, as it is in this word


class Realiser:
    def __init__(self, morphophonemes: Mapping[str, Morphophoneme], surroundings: Surroundings) -> None:
        self._morphophonemes, self._surroundings = morphophonemes, surroundings

    def fitting(self, words: Sequence[Word], side: int, slot: int) -> list[Fitting]:
        """For each word, the morph that it was given, and those of other words that would come out the same."""
        spellings: defaultdict[str, list[PairString]] = defaultdict(list)
        for morph in dict.fromkeys(tuple(input_of(word.morphs[side][slot])) for word in words):
            for pairs in islice(product(*map(self._pairs, morph)), _MOST_SHAPES):
                spellings[surface_of(pairs)].append(pairs)
        found = []
        for word in words:
            given, (before, after) = word.morphs[side][slot], _around(word, side, slot)
            others = (
                pairs
                for pairs in spellings[surface_of(given)]
                if pairs != given and self._is_regular(pairs, before, after)
            )
            found.append({tuple(input_of(pairs)): pairs for pairs in (*others, given)})
        return found

    def _pairs(self, symbol: str) -> Iterable[Pair]:
        found = self._morphophonemes.get(symbol)
        return [Pair(symbol, output) for output in (found.outputs if found else [symbol])]

    def _is_regular(self, pairs: PairString, before: str, after: str) -> bool:
        for place, (symbol, output) in enumerate(pairs):
            if found := self._morphophonemes.get(symbol):
                left = self._surroundings.left(before + surface_of(pairs[:place]))
                right = self._surroundings.right(surface_of(pairs[place + 1 :]) + after)
                if found.pattern.output(self._surroundings.both(left, right)) != output:
                    return False
        return True


def _around(word: Word, side: int, slot: int) -> tuple[str, str]:
    """The letters of the word before this slot, and those after it."""
    prefix, row, suffix = word.placed
    shapes = [surface_of(morph) for morph in word.morphs[side]]
    inner, outer = shapes[:slot], shapes[slot + 1 :]
    if side == SUFFIXES:
        return "".join([prefix, *row, *inner]), "".join(outer)
    return "".join(outer[::-1]), "".join([*inner[::-1], *row, suffix])
