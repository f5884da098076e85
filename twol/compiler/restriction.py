"""Generalized restriction, built directly, with no marker symbols.

A word is read between two edges. One automaton follows which left contexts hold. At each
place it starts a *watch*, which follows the centre from there and, whenever that ends, checks
the right sides of those contexts. The rule accepts when every watch is satisfied.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, reduce
from typing import NamedTuple

from twol.compiler import patterns
from twol.compiler.acceptor import Acceptor
from twol.compiler.patterns import Pattern, Reach, Scanner
from twol.examples import Alphabet
from twol.fst.bitsets import PairSet, StateSet
from twol.fst.tables import Table, explore, product
from twol.running import limits

_BEGIN, _END = -2, -1  # the last two columns
_MATCHED = Reach(patterns.NO_STATES, frozenset([0]))


class Context(NamedTuple):
    left: Pattern
    right: Pattern


@dataclass(frozen=True)
class Demand:
    """Every occurrence of `centre` stands in one of the contexts, or else in none of them."""

    centre: Pattern
    inside: bool


def restrict(alphabet: Alphabet, demands: Sequence[Demand], contexts: Sequence[Context]) -> Acceptor:
    sides = [*(demand.centre for demand in demands), *(side for context in contexts for side in context)]
    pair_classes = patterns.partition(alphabet.everything, (label for side in sides for label in side.labels))
    classes = [*pair_classes, PairSet(1 << alphabet.begin), PairSet(1 << alphabet.end)]
    distinct_rights = dict.fromkeys(context.right for context in contexts)
    rights = {right: number for number, right in enumerate(distinct_rights)}
    holding = _left_table([(left, rights[right]) for left, right in contexts], classes)
    choices = list(dict.fromkeys(holding.labels))
    right = _right_table(list(rights), choices, classes)
    right_start = dict(zip(choices, right.starts, strict=True))
    left = explore([0], holding.rows.__getitem__, lambda state: right_start[holding.labels[state]])
    tables = (_enforce(left, patterns.determinise(d.centre, classes), right, d.inside) for d in demands)
    return Acceptor(alphabet, pair_classes, reduce(lambda a, b: product(a, b, operator.and_), tables))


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


class Pending(NamedTuple):
    """A state of the automaton that starts checks, and the states of the checks that are still open."""

    owner: int
    checks: frozenset[int]


_FAILED = Pending(-1, frozenset())


class _Checks:
    """Sets of states of one table, all of which must end with the label `wanted`."""

    def __init__(self, table: Table[bool], wanted: bool) -> None:
        self.rows = table.rows
        self._passed, self._failed = table.sinks(wanted), table.sinks(not wanted)
        self._satisfied = {state for state, label in enumerate(table.labels) if label == wanted}

    def pending(self, owner: int, states: Iterable[int]) -> Pending:
        remaining = frozenset(states) - self._passed
        return Pending(owner, remaining) if self._failed.isdisjoint(remaining) else _FAILED

    def hold(self, state: Pending) -> bool:
        return state != _FAILED and state.checks <= self._satisfied


def _watches(centre: Table[bool], right: Table[bool], inside: bool, origins: Sequence[int]) -> Table[bool]:
    """One start for each origin in `right`, and a last one for the place before the word's edge."""
    checks = _Checks(right, inside)
    centre_dead = centre.sinks(False)
    size = len(centre.rows)

    @cache
    def settle(origin: int, place: int, *running: int) -> Pending:
        started = (origin,) if centre.labels[place] else ()
        return checks.pending(place if place in centre_dead else origin * size + place, running + started)

    def successors(state: Pending) -> Iterable[Pending]:
        if state == _FAILED:
            return [state] * len(centre.rows[0])
        origin, place = divmod(state.owner, size)
        columns = zip(centre.rows[place], *(right.rows[s] for s in state.checks), strict=True)
        return [settle(origin, *column) for column in columns]

    # An empty centre has no occurrence outside the edges.
    before_edge = Pending(origins[0] * size, frozenset())
    return explore([*(settle(origin, 0) for origin in origins), before_edge], successors, checks.hold)


def _enforce(left: Table[int], centre: Table[bool], right: Table[bool], inside: bool) -> Table[bool]:
    origins = list(dict.fromkeys(left.labels))
    watches = _watches(centre, right, inside, origins)
    watch_from = dict(zip(origins, watches.starts, strict=False))
    checks = _Checks(watches, True)
    settle = cache(lambda column: checks.pending(column[0], column[1:]))
    width = len(left.rows[0]) - 2

    def rows_of(state: Pending) -> list[Sequence[int]]:
        running = (watch_from[left.labels[state.owner]], *state.checks)
        return [left.rows[state.owner], *(watches.rows[watch] for watch in running)]

    def successors(state: Pending) -> Iterable[Pending]:
        if state == _FAILED:
            return [state] * width
        columns = list(zip(*rows_of(state), strict=True))
        return map(settle, columns[:width])

    def is_final(state: Pending) -> bool:
        return state != _FAILED and checks.hold(settle(tuple(row[_END] for row in rows_of(state))))

    start = settle((left.rows[0][_BEGIN], watches.rows[watches.starts[-1]][_BEGIN]))
    return explore([start], successors, is_final)
