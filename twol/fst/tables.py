"""Deterministic automata as plain tables, built under a size limit.

HFST's determinisation can be neither bounded nor interrupted, so a rule that
explodes would take the machine's memory with it. Determinisation of rules is
therefore done here, on their few classes of pairs, and HFST gets the result.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import Generic, TypeVar

from twol.running import limits

State = TypeVar("State", bound=Hashable)
Label = TypeVar("Label", bound=Hashable)
Other = TypeVar("Other", bound=Hashable)
Result = TypeVar("Result", bound=Hashable)


@dataclass(frozen=True, eq=False)
class Table(Generic[Label]):
    """`rows[state][column]` is the next state. An acceptor's labels say which states are final."""

    rows: Sequence[Sequence[int]]
    labels: Sequence[Label]
    starts: Sequence[int] = (0,)

    def sinks(self, label: Label) -> set[int]:
        """The states with this label that are never left."""
        return {s for s, row in enumerate(self.rows) if self.labels[s] == label and row.count(s) == len(row)}

    def after(self, state: int, columns: Iterable[int]) -> int:
        for column in columns:
            state = self.rows[state][column]
        return state

    def with_columns(self, columns: Sequence[int]) -> Table[Label]:
        """Its nth column is a copy of this table's column `columns[n]`."""
        return Table([tuple(map(row.__getitem__, columns)) for row in self.rows], self.labels, self.starts)


class _Numbering(dict[State, int]):
    def __init__(self) -> None:
        self.order: list[State] = []

    def __missing__(self, state: State) -> int:
        number = self[state] = len(self.order)
        self.order.append(state)
        return number


def explore(
    starts: Iterable[State],
    successors: Callable[[State], Iterable[State]],
    label: Callable[[State], Label],
    limit: int = limits.AUTOMATON_STATES,
) -> Table[Label]:
    """The minimal table of all that can be reached from `starts`. The first start is state 0."""
    numbers: _Numbering[State] = _Numbering()
    start_numbers = [numbers[start] for start in starts]
    rows = []
    for state in numbers.order:
        row = tuple(map(numbers.__getitem__, successors(state)))
        rows.append(row)
        allowed = min(limit, limits.AUTOMATON_CELLS // max(len(row), 1))
        if len(numbers) > allowed:
            raise limits.LimitExceeded(f"its automaton needs more than {allowed:,} states")
    return _minimise(Table(rows, [label(state) for state in numbers.order], start_numbers))


def _minimise(table: Table[Label]) -> Table[Label]:
    """Refine blocks of like states, each round looking only at blocks that a split can affect."""
    sources: list[list[int]] = [[] for _ in table.rows]
    for state, row in enumerate(table.rows):
        for target in set(row):
            sources[target].append(state)
    first_blocks: _Numbering[Label] = _Numbering()
    block = [first_blocks[label] for label in table.labels]
    members: list[set[int]] = [set() for _ in first_blocks]
    for state, number in enumerate(block):
        members[number].add(state)
    signature = [itemgetter(state, *row) for state, row in enumerate(table.rows)]
    unsettled = set(range(len(block)))
    while unsettled:
        groups: dict[int, dict[object, set[int]]] = {}
        for state in unsettled:
            if len(members[block[state]]) > 1:
                groups.setdefault(block[state], {}).setdefault(signature[state](block), set()).add(state)
        unsettled = set()
        for number, by_signature in groups.items():
            parts = sorted(by_signature.values(), key=len)
            if sum(map(len, parts)) == len(members[number]):
                parts.pop()
            for part in parts:
                members[number] -= part
                for state in part:
                    block[state] = len(members)
                    unsettled.update(sources[state])
                members.append(part)
    final_numbers: _Numbering[int] = _Numbering()
    block = [final_numbers[number] for number in block]
    kept = [min(members[number]) for number in final_numbers.order]
    rows = [tuple(map(block.__getitem__, table.rows[state])) for state in kept]
    return Table(rows, [table.labels[state] for state in kept], [block[start] for start in table.starts])


def product(
    first: Table[Label],
    second: Table[Other],
    label: Callable[[Label, Other], Result],
    starts: Iterable[tuple[int, ...]] = ((0, 0),),
) -> Table[Result]:
    """Run two tables over the same columns side by side."""
    return explore(
        starts,
        lambda state: zip(first.rows[state[0]], second.rows[state[1]], strict=True),
        lambda state: label(first.labels[state[0]], second.labels[state[1]]),
    )
