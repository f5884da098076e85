"""A compiled rule: a deterministic acceptor of pair strings, over classes of pairs."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from twol.compiler.memory import Memory
from twol.examples import NO_PAIRS, Alphabet
from twol.fst import transducers
from twol.fst.bitsets import PairSet, bits, refinement
from twol.fst.tables import Table, product
from twol.fst.transducers import Moves, Transducer

DEAD = -1
_EVERYTHING = Table([(0,)], [True])


def column_numbers(classes: Sequence[PairSet]) -> list[int]:
    """For each pair, the number of its class."""
    columns = [0] * max(classes, default=0).bit_length()
    for column, pairs in enumerate(classes):
        for pair in bits(pairs):
            columns[pair] = column
    return columns


@dataclass(frozen=True, eq=False)
class Acceptor:
    alphabet: Alphabet
    classes: Sequence[PairSet]
    table: Table[bool]

    @classmethod
    def from_moves(cls, moves: Moves, alphabet: Alphabet) -> Acceptor:
        dead, nowhere = moves.size, (moves.size,) * (moves.size + 1)
        classes: dict[tuple[int, ...], PairSet] = {}
        for number, pair in enumerate(alphabet.pairs):
            column = tuple(moves.targets.get(pair, nowhere))
            classes[column] = classes.get(column, NO_PAIRS) | PairSet(1 << number)
        rows = list(zip(*classes, strict=True)) or [()] * (dead + 1)
        return cls(alphabet, list(classes.values()), Table(rows, [s in moves.finals for s in range(dead + 1)]))

    @classmethod
    def of_everything(cls, alphabet: Alphabet) -> Acceptor:
        return cls(alphabet, [alphabet.everything], _EVERYTHING)

    @cached_property
    def columns(self) -> list[int]:
        return column_numbers(self.classes)

    @cached_property
    def dead(self) -> set[int]:
        return self.table.sinks(False)

    @cached_property
    def moves(self) -> list[tuple[int, ...]]:
        """For each pair, the next state from every state, and last from `DEAD`."""
        dead, by_class = self.dead, zip(*self.table.rows, strict=True)
        marked = [(*(DEAD if state in dead else state for state in targets), DEAD) for targets in by_class]
        return [marked[column] for column in self.columns]

    @cached_property
    def rejected_shares(self) -> list[float]:
        """For each pair, the share of the states that reject it. The start counts for half."""
        live, dead = [row for state, row in enumerate(self.table.rows) if state not in self.dead], self.dead
        by_class = [(own[0] in dead) + sum(map(dead.__contains__, own)) / len(own) for own in zip(*live, strict=True)]
        return [by_class[column] if live else 1.0 for column in self.columns]

    def accepts(self, word: Iterable[int]) -> bool:
        rows, columns, state = self.table.rows, self.columns, 0
        for pair in word:
            state = rows[state][columns[pair]]
        return self.table.labels[state]

    def complement(self) -> Acceptor:
        return Acceptor(self.alphabet, self.classes, Table(self.table.rows, [not final for final in self.table.labels]))

    def intersection(self, other: Acceptor, memory: Memory) -> Acceptor:
        classes, (own, others) = refinement(self.classes, other.classes)
        table = memory.recall(
            (self.table, other.table, own, others),
            lambda: product(self.table.with_columns(own), other.table.with_columns(others), operator.and_),
        )
        return Acceptor(self.alphabet, classes, table)

    def ignoring(self, pairs: PairSet) -> Acceptor:
        """These pairs leave every state as it is."""
        kept = [column for column, own in enumerate(self.classes) if own & ~pairs]
        rows = [(*row, state) for state, row in enumerate(self.table.with_columns(kept).rows)]
        classes = [*(self.classes[column] & ~pairs for column in kept), pairs]
        return Acceptor(self.alphabet, classes, Table(rows, self.table.labels))

    def to_fst(self, name: str) -> Transducer:
        dead = self.dead
        # HFST numbers states densely, so the dead one leaves no gap.
        numbers = {state: n for n, state in enumerate(s for s in range(len(self.table.rows)) if s not in dead)}
        rows = map(self.table.rows.__getitem__, numbers)
        arcs = [[(column, numbers[target]) for column, target in enumerate(row) if target not in dead] for row in rows]
        finals = {number for state, number in numbers.items() if self.table.labels[state]}
        return transducers.from_classes(arcs, finals, [self.alphabet.members(pairs) for pairs in self.classes], name)
