"""Writes the optimized-lookup format. HFST's own conversion takes a kilobyte of memory for each arc."""

from __future__ import annotations

import math
import struct
from array import array
from collections.abc import Collection, Mapping, Sequence
from itertools import accumulate

from twol.fst.binary import header_bytes
from twol.fst.integrity import Tables
from twol.fst.optimized_format import HEADER, IN_ARC_TABLE, INDEX_ENTRY, NO_SYMBOL, NO_TARGET, Header
from twol.fst.symbols import FLAG
from twol.sources.errors import InputError

_NO_ARC = NO_SYMBOL << 16 | NO_SYMBOL
_INFINITY = 0x7F800000
_WINDOW = 512  # how far back in the index a state looks for room, besides its own width
_PROPERTIES = struct.pack("<8I", 1, 1, 1, 0, 0, 0, 0, 0)  # as HFST writes them, whatever the transducer


def optimized_bytes(tables: Tables, properties: Mapping[str, str]) -> bytes:
    """The file of a weighted transducer. It knows only the symbols on its arcs."""
    start, names, states, arcs = tables if tables.start >= 0 else tables._replace(start=0, states=[(math.inf, 0)])
    flags = {label for label, name in names.items() if FLAG.fullmatch(name)}
    read, written = set(arcs[0::4]) - {0}, set(arcs[1::4]) - {0}
    groups = (read - flags, (read | written) & flags, written - read - flags)
    labels = [0, *(label for group in groups for label in sorted(group, key=names.__getitem__))]
    if len(labels) >= NO_SYMBOL:
        raise InputError.at(None, f"optimized lookup takes at most {NO_SYMBOL - 1:,} symbols")
    numbers = {label: number for number, label in enumerate(labels)}
    layout = _Layout(1 + len(groups[0]), states, arcs, numbers, flags)
    layout.place(start)
    index, entries = layout.index, layout.arc_table()
    index += INDEX_ENTRY.pack(NO_SYMBOL, NO_TARGET) * (1 + layout.input_symbols)
    sizes = (len(index) // INDEX_ENTRY.size, len(entries) // 3)
    header = Header(layout.input_symbols, len(labels), *sizes, 0, 0, 1, _PROPERTIES)
    alphabet = "".join(names[label] + "\0" for label in labels).encode()
    return b"".join(
        [header_bytes("HFST_OLW", properties), struct.pack("<" + HEADER, *header), alphabet, index, entries]
    )


class _Layout:
    """In the arc table each state has an entry for its finality, and then its arcs, those that read nothing first."""

    def __init__(
        self,
        input_symbols: int,
        states: Sequence[tuple[float, int]],
        arcs: array[int],
        numbers: Mapping[int, int],
        flags: Collection[int],
    ) -> None:
        self.input_symbols, self._states, self._arcs, self._numbers = input_symbols, states, arcs, numbers
        self._filed_under = {label: 0 if label in flags else number for label, number in numbers.items()}
        self._starts = array("I", accumulate((count for _, count in states), initial=0))
        self._places = array("I", (IN_ARC_TABLE + first + state for state, first in enumerate(self._starts)))
        self.index = bytearray()
        self._base = self._taken = 0  # a place in the index, and which entries are taken from there on

    def place(self, start: int) -> None:
        """Give the start, and each state that reads several symbols, its entries in the index."""
        branching = (state for state, (_, count) in enumerate(self._states) if count > 1 and state != start)
        for state in (start, *branching):
            first, end = self._starts[state : state + 2]
            symbols = sorted(map(self._filed_under.__getitem__, self._arcs[4 * first : 4 * end : 4]))
            if state == start or symbols[0] != symbols[-1]:
                pointers = {symbol: self._places[state] + 1 + n for n, symbol in reversed(list(enumerate(symbols)))}
                self._places[state] = self._enter(self._states[state][0], pointers)

    def _enter(self, weight: float, pointers: Mapping[int, int]) -> int:
        taken = clashes = self._taken
        shape = 1
        for symbol in pointers:
            clashes |= taken >> 1 + symbol
            shape |= 2 << symbol
        offset = (clashes ^ clashes + 1).bit_length() - 1  # the first place with no clash
        place, passed = self._base + offset, max(offset - _WINDOW - self.input_symbols, 0)
        self._base, self._taken = self._base + passed, (taken | shape << offset) >> passed
        index, size = self.index, INDEX_ENTRY.size
        index += INDEX_ENTRY.pack(NO_SYMBOL, NO_TARGET) * (place + shape.bit_length() - len(index) // size)
        INDEX_ENTRY.pack_into(index, size * place, NO_SYMBOL, NO_TARGET if weight == math.inf else _bits(weight))
        for symbol, pointer in pointers.items():
            INDEX_ENTRY.pack_into(index, size * (place + 1 + symbol), symbol, pointer)
        return place

    def arc_table(self) -> array[int]:
        """An entry is three words: its two symbols, its target and its weight."""
        arcs, numbers, places, filed_under = self._arcs, self._numbers, self._places, self._filed_under
        entries = array("I")
        for (weight, count), first in zip(self._states, self._starts, strict=False):
            entries.extend((_NO_ARC, NO_TARGET, _INFINITY) if weight == math.inf else (_NO_ARC, 1, _bits(weight)))
            own: Sequence[int] = range(4 * first, 4 * (first + count), 4)
            if count > 1:
                own = sorted(own, key=lambda at: (filed_under[arcs[at]], numbers[arcs[at]]))
            for at in own:
                entries.extend((numbers[arcs[at]] | numbers[arcs[at + 1]] << 16, places[arcs[at + 3]], arcs[at + 2]))
        entries.extend((_NO_ARC, NO_TARGET, _INFINITY))
        return entries


def _bits(weight: float) -> int:
    return int.from_bytes(struct.pack("<f", weight), "little")
