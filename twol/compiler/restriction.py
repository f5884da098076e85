"""Generalized restriction, built directly, with no marker symbols.

A word is read between two edges. One automaton follows which left contexts hold (see places.py). At each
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
from twol.compiler.memory import Memory
from twol.compiler.patterns import Pattern
from twol.compiler.places import Context, Places, with_edges
from twol.examples import Alphabet
from twol.fst.bitsets import refinement
from twol.fst.tables import Table, explore, product

_BEGIN, _END = -2, -1  # the last two columns


@dataclass(frozen=True)
class Demand:
    """Every occurrence of `centre` stands in one of the contexts, or else in none of them."""

    centre: Pattern
    inside: bool


def restrict(alphabet: Alphabet, demands: Sequence[Demand], contexts: Sequence[Context]) -> Acceptor:
    memory = Memory()
    return enforce(demands, Places.of(alphabet, contexts, memory), memory)


def enforce(demands: Sequence[Demand], places: Places, memory: Memory) -> Acceptor:
    centres = [demand.centre for demand in demands]
    parts = patterns.partition(places.alphabet.everything, (label for centre in centres for label in centre.labels))
    classes, (columns, _) = refinement(places.classes, with_edges(parts, places.alphabet))
    plain = tuple(zip(patterns.over_columns(centres, classes), (demand.inside for demand in demands), strict=True))

    def table() -> Table[bool]:
        left, right = places.sides.with_columns(columns)
        units = patterns.unit_columns(len(columns))
        tables = (_enforce(left, patterns.determinise(centre, units), right, inside) for centre, inside in plain)
        return reduce(lambda a, b: product(a, b, operator.and_), tables)

    return Acceptor(places.alphabet, classes[:_BEGIN], memory.recall((places.sides, columns, plain), table))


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
