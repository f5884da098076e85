"""The places in words where some contexts hold, as two automata: one for each side.

All tables are over classes of pairs, and are remembered with no regard to what is in the classes. So rules that
differ only in their symbols are compiled once, and a new pair in the alphabet leaves most tables as they were.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import compress
from typing import NamedTuple, TypeVar

from twol.compiler import patterns
from twol.compiler.acceptor import column_numbers
from twol.compiler.memory import Memory
from twol.compiler.patterns import Pattern, Reach, Scanner
from twol.examples import Alphabet
from twol.fst.bitsets import PairSet, StateSet, merged, refinement
from twol.fst.tables import Table, explore, product
from twol.running import limits

Label = TypeVar("Label", bound=Hashable)

_MATCHED = Reach(patterns.NO_STATES, frozenset([0]))


class Context(NamedTuple):
    left: Pattern
    right: Pattern


class Sides(NamedTuple):
    """`left` labels what comes before a place with the state from which `right` must accept what comes after it."""

    left: Table[int]
    right: Table[bool]

    def with_columns(self, columns: Sequence[int]) -> Sides:
        return Sides(self.left.with_columns(columns), self.right.with_columns(columns))


@dataclass(frozen=True)
class Places:
    """The last two `classes` are the edges."""

    alphabet: Alphabet
    classes: Sequence[PairSet]
    sides: Sides

    @classmethod
    def of(cls, alphabet: Alphabet, contexts: Sequence[Context], memory: Memory) -> Places:
        written = [side for context in contexts for side in context]
        labels = dict.fromkeys(label for side in written for label in side.labels)
        classes = with_edges(patterns.partition(alphabet.everything, labels), alphabet)
        plain = patterns.over_columns(written, classes)
        sides = memory.recall((plain, len(classes)), lambda: _sides(plain[::2], plain[1::2], len(classes)))
        return cls(alphabet, classes, sides)

    def combined(self, other: Places, keep: Callable[[bool, bool], bool], memory: Memory) -> Places:
        """The places for which `keep` is true of whether each of the two has them."""
        classes, columns = refinement(self.classes, other.classes)

        def sides() -> Sides:
            one, two = self.sides.with_columns(columns[0]), other.sides.with_columns(columns[1])
            return _joined(
                product(one.left, two.left, lambda *starts: starts),
                lambda starts: product(one.right, two.right, keep, starts),
            )

        made = memory.recall((self.sides, other.sides, columns, keep), sides)
        return Places(self.alphabet, classes, made)

    @property
    def is_empty(self) -> bool:
        return not any(self.sides.right.labels)

    @cached_property
    def neighbours(self) -> tuple[PairSet, PairSet]:
        """All that can stand just before one of them, and just after."""
        left, right = self.sides
        dead = right.sinks(False)
        live = {state for state, start in enumerate(left.labels) if start not in dead}
        before = map(live.intersection, zip(*left.rows, strict=True))
        after = (set(column) - dead for column in zip(*map(right.rows.__getitem__, set(left.labels)), strict=True))
        return merged(compress(self.classes, before)), merged(compress(self.classes, after))

    @cached_property
    def _columns(self) -> list[int]:
        return column_numbers(self.classes)

    def hold(self, framed: Sequence[int], start: int, end: int) -> bool:
        """Whether `framed[start:end]` stands in one of them."""
        left, right = self.sides
        before, after = ([self._columns[pair] for pair in part] for part in (framed[:start], framed[end:]))
        return right.labels[right.after(left.labels[left.after(0, before)], after)]


def with_edges(classes: Sequence[PairSet], alphabet: Alphabet) -> list[PairSet]:
    return [*classes, PairSet(1 << alphabet.begin), PairSet(1 << alphabet.end)]


def _sides(lefts: Sequence[Pattern], rights: Sequence[Pattern], width: int) -> Sides:
    classes = patterns.unit_columns(width)
    numbers = {right: number for number, right in enumerate(dict.fromkeys(rights))}
    holding = _left_table([(left, numbers[right]) for left, right in zip(lefts, rights, strict=True)], classes)
    return _joined(holding, lambda choices: _right_table(list(numbers), choices, classes))


def _joined(left: Table[Label], right_from: Callable[[list[Label]], Table[bool]]) -> Sides:
    """`right_from` gives a table with one start for each label of `left`."""
    labels = list(dict.fromkeys(left.labels))
    right = right_from(labels)
    starts = dict(zip(labels, right.starts, strict=True))
    if len(set(right.starts)) == len(labels):
        return Sides(Table(left.rows, [starts[label] for label in left.labels]), right)
    return Sides(explore([0], left.rows.__getitem__, lambda state: starts[left.labels[state]]), right)


def _left_table(lefts: Sequence[tuple[Pattern, int]], classes: Sequence[PairSet]) -> Table[frozenset[int]]:
    """Labels each prefix with the right sides of the contexts whose left side it ends in."""
    scanner = Scanner(lefts, classes)
    always = scanner.start(range(len(lefts)))

    @cache
    def after(active: StateSet) -> Reach:
        reach = scanner.after(active)
        return Reach(reach.following, reach.matched | always.matched)

    def successors(state: Reach) -> list[Reach]:
        following = state.following | always.following
        return [after(following & readers) for readers in scanner.readers]

    start, label = after(patterns.NO_STATES), operator.attrgetter("matched")
    if len(lefts) == 1:
        return explore([start], successors, label)
    try:
        modest = min(limits.AUTOMATON_STATES, 100 + 8 * sum(len(left.labels) for left, _ in lefts))
        return explore([start], successors, label, modest)
    except limits.LimitExceeded:
        # Long-distance contexts multiply states that minimising the halves first removes.
        half = len(lefts) // 2
        return product(_left_table(lefts[:half], classes), _left_table(lefts[half:], classes), operator.or_)


def _right_table(
    rights: Sequence[Pattern], choices: Sequence[frozenset[int]], classes: Sequence[PairSet]
) -> Table[bool]:
    """From its nth start, accepts what begins with one of the nth choice of right sides."""
    scanner = Scanner([(right, 0) for right in rights], classes)

    def settled(state: Reach) -> Reach:
        return _MATCHED if state.matched else state

    after = cache(lambda active: settled(scanner.after(active)))

    def successors(state: Reach) -> list[Reach]:
        if state.matched:
            return [state] * len(classes)
        return [after(state.following & readers) for readers in scanner.readers]

    starts = [settled(scanner.start(choice)) for choice in choices]
    return explore(starts, successors, lambda state: bool(state.matched))
