"""The layout of HFST's optimized-lookup files.

A state is a place in one of two tables. In the index table, the entry `1 + symbol` places after the state points
to its arcs with that input. In the arc table, a state with just one input has its arcs right after it. Flags are
filed under epsilon, and an entry with no symbol ends a state's arcs.
"""

from __future__ import annotations

import struct
from array import array
from functools import cached_property
from typing import NamedTuple

from twol.core import Automaton
from twol.fst.binary import Cursor, require
from twol.fst.symbols import FLAG

KINDS = ("HFST_OL", "HFST_OLW")
IN_ARC_TABLE = 1 << 31
NO_SYMBOL, NO_TARGET = 0xFFFF, 0xFFFFFFFF
HEADER = "HHIIIII32s"
INDEX_ENTRY = struct.Struct("<HI")


class Header(NamedTuple):
    input_symbols: int
    symbols: int
    index_entries: int
    arc_entries: int
    states: int
    arcs: int
    weighted: int
    properties: bytes


class OptimizedTables:
    """One transducer of a file, read where it lies. Symbol 0 is epsilon, and state 0 the start.

    After a lookup, HFST writes more symbols than the header counts. `alphabet_size` then says how many.
    """

    def __init__(self, cursor: Cursor, alphabet_size: int = 0) -> None:
        start = cursor.offset
        self.properties = cursor.header()
        self._before = cursor.data[start : cursor.offset]
        self._header = header = Header._make(cursor.numbers(HEADER))
        require(header.weighted == (self.properties["type"] == "HFST_OLW"))
        require(header.input_symbols <= header.symbols and header.symbols > 0 and header.index_entries > 0)
        self.symbols = [cursor.terminated_text() for _ in range(header.symbols)]
        for _ in range(header.symbols, alphabet_size):
            cursor.terminated_text()
        self.input_symbols = self.symbols[: header.input_symbols]
        self._words = 3 if header.weighted else 2
        self._index = cursor.take(INDEX_ENTRY.size * header.index_entries)
        self._arcs = cursor.take(4 * self._words * header.arc_entries)
        self._inputs = memoryview(self._arcs).cast("H")[:: 2 * self._words]
        self._outputs = memoryview(self._arcs).cast("H")[1 :: 2 * self._words]
        self._targets = memoryview(self._arcs).cast("I")[1 :: self._words]
        self._weights = memoryview(self._arcs).cast("f")[2::3] if header.weighted else None

    @classmethod
    def of(cls, data: bytes, alphabet_size: int = 0) -> OptimizedTables:
        return cls(Cursor(data), alphabet_size)

    @cached_property
    def automaton(self) -> Automaton:
        """The tables as the core reads them. It raises `ValueError` if they are damaged."""
        return Automaton(self._index, self._arcs, self.is_weighted, len(self.symbols))

    def check(self) -> None:
        """Require that every symbol and target is within its table, and that each run of arcs has an end."""
        require(max(array("I", self._header.properties)) <= 1)
        require(all(self.symbols[1:]) and len(set(self.symbols)) == self._header.symbols)
        require(self.automaton is not None)

    def to_bytes(self, padded: bool = False) -> bytes:
        """HFST leaves room after the index for the input symbols only, but to convert it, looks there for all."""
        room = self._header.symbols + 1 if padded else 0
        header = self._header._replace(index_entries=self._header.index_entries + room)
        alphabet = "".join(symbol + "\0" for symbol in self.symbols).encode()
        padding = INDEX_ENTRY.pack(NO_SYMBOL, NO_TARGET) * room
        return b"".join([self._before, struct.pack("<" + HEADER, *header), alphabet, self._index, padding, self._arcs])

    @property
    def is_weighted(self) -> bool:
        return bool(self._header.weighted)

    def may_read(self, state: int) -> bool:
        """False only if none of its own arcs reads a symbol."""
        if state < IN_ARC_TABLE:
            return True  # a state is in the index since it reads several symbols
        symbol = self._inputs[state - IN_ARC_TABLE + 1]
        return symbol != NO_SYMBOL and symbol not in self.silent_symbols

    @cached_property
    def silent_symbols(self) -> frozenset[int]:
        """Epsilon and the flags, which read nothing."""
        return frozenset([0, *(number for number, symbol in enumerate(self.symbols) if FLAG.fullmatch(symbol))])

    def written_symbols(self) -> set[str]:
        return {self.symbols[number] for number in set(self._outputs) - {NO_SYMBOL}}

    def final_weight(self, state: int) -> float | None:
        if state >= IN_ARC_TABLE:
            place = state - IN_ARC_TABLE
            is_final = self._inputs[place] == self._outputs[place] == NO_SYMBOL and self._targets[place] == 1
            return (self._weights[place] if self._weights else 0.0) if is_final else None
        symbol, value = INDEX_ENTRY.unpack_from(self._index, INDEX_ENTRY.size * state)
        if symbol != NO_SYMBOL or value == NO_TARGET:
            return None
        return array("f", struct.pack("<I", value))[0] if self._header.weighted else 0.0

    def steps(self, state: int, symbol: int) -> list[tuple[int, int, float]]:
        """The output, target and weight of each arc that reads `symbol`, or for 0, of each that reads nothing."""
        if not (places := self._places(state, symbol)):
            return []
        outputs, targets, weights = self._outputs, self._targets, self._weights
        return [(outputs[place], targets[place], weights[place] if weights else 0.0) for place in places]

    def _places(self, state: int, symbol: int) -> range:
        first = state - IN_ARC_TABLE + 1
        if state < IN_ARC_TABLE:
            entry = state + 1 + symbol
            if entry >= self._header.index_entries:
                return range(0)
            filed_under, pointer = INDEX_ENTRY.unpack_from(self._index, INDEX_ENTRY.size * entry)
            if filed_under != symbol:
                return range(0)
            first = pointer - IN_ARC_TABLE
        wanted, end = (symbol,) if symbol else self.silent_symbols, first
        while self._inputs[end] in wanted:
            end += 1
        return range(first, end)


def is_one_optimized(data: bytes) -> bool:
    """Whether a file is one whole transducer in this format. What its tables hold is not checked."""
    cursor = Cursor(data)
    try:
        return OptimizedTables(cursor).properties["type"] in KINDS and cursor.offset == len(data)
    except ValueError:
        return False
