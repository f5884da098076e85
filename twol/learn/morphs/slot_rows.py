"""A row of slots on one side of the stem: what it costs to state, and which words it gets right."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from twol.examples import ZERO
from twol.fst.bitsets import merged
from twol.learn.alternations.morphophonemes import Morphophoneme
from twol.learn.morphs.lattice import Morph, Places, Steps, backward, forward

_LINE, _SYMBOL, _SLOT, _FEATURE = 4.0, 2.0, 6.0, 3.0
_ELUSIVE = 4.0  # for a morph whose last symbol may be silent
_OVERRIDDEN, _OUTRANKED = 2.0, 4.0  # for a line that loses words to a special case of it, or to another line
_VARYING, _MISPLACED, _OUTPUT = 0.1, 0.3, 0.01  # these only break ties


class Line(NamedTuple):
    """`clues` are numbers, and the first line of a slot whose clues all hold gives its morph."""

    clues: frozenset[int]
    morph: Morph


class Choice(NamedTuple):
    """A line with its cost, the words that it fits, and the steps that it takes in those."""

    cost: float
    words: Places
    steps: Steps
    topics: frozenset[int]


class Slot:
    """`words` has those that each line serves."""

    def __init__(self, lines: tuple[Line, ...], choices: Sequence[Choice]) -> None:
        self.lines, self.symbols = lines, symbols_in(line.morph for line in lines)
        self.cost = _SLOT * bool(lines) + _FEATURE * len(frozenset().union(*(choice.topics for choice in choices)))
        self.words: list[Places] = []
        self.steps: dict[int, Places] = {}
        undecided = -1
        for number, (cost, fitting, steps, _) in enumerate(choices):
            self.words.append(words := fitting & undecided)
            self.cost += cost
            if words != fitting:
                special = (choices[n].words for n in range(number) if lines[n].clues > lines[number].clues)
                self.cost += _OVERRIDDEN if words | fitting & merged(special) == fitting else _OUTRANKED
            undecided &= ~words
            for length, starts in steps.items():
                self.steps[length] = self.steps.get(length, 0) | (starts if words == fitting else starts & words)
        self.steps[0] = self.steps.get(0, 0) | undecided

    def with_lines(self, number: int, lines: Iterable[Line]) -> tuple[Line, ...]:
        return special_first([*self.lines[:number], *lines, *self.lines[number + 1 :]])


def special_first(lines: Iterable[Line]) -> tuple[Line, ...]:
    """A special case goes before a general line, as it does when the lexicon is read."""
    ordered: list[Line] = []
    for line in lines:
        place = next((n for n, other in enumerate(ordered) if other.clues <= line.clues), len(ordered))
        if place == len(ordered) or ordered[place].clues != line.clues:
            ordered.insert(place, line)
    return tuple(ordered)


def price_of_morph(morph: Morph) -> float:
    """Of two morphs that fit the same words, that is cheaper whose vowels and first sound can vary."""
    price = _LINE + _SYMBOL * len(morph)
    if morph and not isinstance(last := morph[-1], str) and ZERO in last.outputs:
        price += _ELUSIVE * (1 if last.has_vowels else 3)
    for place, symbol in enumerate(morph):
        if not isinstance(symbol, str):
            may_vary = symbol.has_vowels or (not place and len(morph) > 1)
            price += _OUTPUT * len(symbol.outputs) * (1 if place else -1) + (-_VARYING if may_vary else _MISPLACED)
    return price


def symbols_in(morphs: Iterable[Morph]) -> frozenset[Morphophoneme]:
    return frozenset(symbol for morph in morphs for symbol in morph if not isinstance(symbol, str))


class SlotRow:
    """Slots with an empty one on each side of each. `before` has the places that words reach before each slot."""

    def __init__(self, slots: Iterable[Slot], empty: Slot, starts: Places, ends: Places) -> None:
        self.slots = [empty, *(part for slot in slots if slot.lines for part in (slot, empty))]
        self.starts, self._ends = starts, ends
        self.before = list(accumulate((slot.steps for slot in self.slots), forward, initial=starts))
        self.after = list(accumulate((slot.steps for slot in reversed(self.slots)), backward, initial=ends))[::-1]
        self.right = self.before[-1] & ends
        self.wrong = starts & ~self.after[0]
        self.uses = Counter(symbol for slot in self.slots for symbol in slot.symbols)
