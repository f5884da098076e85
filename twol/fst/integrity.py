"""Checks that a transducer file is whole, since HFST aborts the process on one that is not."""

from __future__ import annotations

import errno
import os
import struct
import subprocess
import sys
from array import array
from pathlib import Path
from typing import NamedTuple

MAGIC = b"HFST\0"
_OPENFST_MAGIC = 2125659606
_SYMBOL_TABLE_MAGIC = 2125658996
_OL_TRANSITIONS_START = 1 << 31
_STATE = struct.Struct("<fq")
_NO_SYMBOL = 0xFFFF
_TRIAL_READ = """
import sys, hfst
for transducer in hfst.HfstInputStream(sys.argv[1]).read_all():
    hfst.HfstBasicTransducer(transducer).get_alphabet()
"""


class _Damaged(Exception):
    pass


class _Cursor:
    def __init__(self, data: bytes) -> None:
        self.data, self.offset = data, 0

    def take(self, size: int) -> bytes:
        _require(0 <= size <= len(self.data) - self.offset)
        self.offset += size
        return self.data[self.offset - size : self.offset]

    def numbers(self, layout: str) -> tuple[int, ...]:
        return struct.unpack("<" + layout, self.take(struct.calcsize("<" + layout)))

    def counted_text(self) -> str:
        return self.take(self.numbers("i")[0]).decode()

    def terminated_text(self) -> str:
        return self.take(self.data.index(0, self.offset) + 1 - self.offset).decode()


def _require(condition: bool) -> None:
    if not condition:
        raise _Damaged


def is_whole(data: bytes, path: Path) -> bool:
    """Walk the common formats; try any other in a process that is allowed to die."""
    cursor = _Cursor(data)
    try:
        while cursor.offset < len(data):
            kind = _read_header(cursor)
            if kind in (b"TROPICAL_OPENFST", b"LOG_OPENFST"):
                _walk_openfst(cursor)
            elif kind in (b"HFST_OL", b"HFST_OLW"):
                _walk_optimized(cursor, weighted=kind == b"HFST_OLW")
            else:
                return _survives_reading(path)
    except (_Damaged, ValueError):
        return False
    return bool(data)


def _survives_reading(path: Path) -> bool:
    command = [sys.executable, "-P" if sys.version_info >= (3, 11) else "-s", "-c", _TRIAL_READ, str(path)]
    try:
        return subprocess.run(command, capture_output=True, timeout=120, check=False).returncode == 0
    except subprocess.TimeoutExpired:
        return False


def _read_header(cursor: _Cursor) -> bytes:
    _require(cursor.take(len(MAGIC)) == MAGIC)
    size, separator = cursor.numbers("HB")
    fields = cursor.take(size).split(b"\0")
    _require(separator == 0 and len(fields) >= 5 and len(fields) % 2 == 1 and fields[-1] == b"")
    _require(fields[0] == b"version" and fields[1] in (b"3.0", b"3.3") and fields[2] == b"type")
    return fields[3]


class Tables(NamedTuple):
    """An OpenFST transducer. An arc is four words: input, output, the bits of its weight, and target."""

    start: int
    symbols: dict[int, str]
    states: list[tuple[float, int]]  # final weight, number of arcs
    arcs: array[int]


def openfst_tables(data: bytes) -> Tables:
    """Of a file that HFST has just written."""
    cursor = _Cursor(data)
    try:
        _read_header(cursor)
        return _walk_openfst(cursor)
    except (_Damaged, ValueError):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC)) from None


def _walk_openfst(cursor: _Cursor) -> Tables:
    _require(cursor.numbers("i") == (_OPENFST_MAGIC,) and cursor.counted_text() == "vector")
    _require(cursor.counted_text() in ("standard", "log"))
    version, flags, _, start, size, _ = cursor.numbers("iiQqqq")
    _require(version == 2 and flags in (1, 3) and -1 <= start < max(size, 0))
    before = cursor.offset
    symbols = _read_symbol_table(cursor)
    if flags & 2 and cursor.data.startswith(table := cursor.data[before : cursor.offset], cursor.offset):
        cursor.take(len(table))
    elif flags & 2:
        _read_symbol_table(cursor)
    arcs = array("I")
    states = []
    for _ in range(size):
        states.append(state := _STATE.unpack(cursor.take(_STATE.size)))
        arcs.frombytes(cursor.take(16 * state[1]))
    _require(symbols.keys() >= {*arcs[0::4], *arcs[1::4]} and (not arcs or max(arcs[3::4]) < size))
    return Tables(start, symbols, states, arcs)


def _read_symbol_table(cursor: _Cursor) -> dict[int, str]:
    _require(cursor.numbers("i") == (_SYMBOL_TABLE_MAGIC,))
    cursor.counted_text()
    data, offset = cursor.data, cursor.offset + 16
    size = cursor.numbers("qq")[1]
    symbols = {}
    for _ in range(size):
        end = offset + 4 + int.from_bytes(data[offset : offset + 4], "little")
        _require(end + 8 <= len(data))
        symbols[int.from_bytes(data[end : end + 8], "little")] = data[offset + 4 : end].decode()
        offset = end + 8
    cursor.offset = offset
    _require(len(set(symbols.values()) - {""}) == size and max(symbols, default=0) < 1 << 24)
    return symbols


def _walk_optimized(cursor: _Cursor, weighted: bool) -> None:
    inputs, symbols, indices, transitions, _, _, has_weights = cursor.numbers("HHIIIII32x")
    _require(inputs <= symbols and indices > 0 and has_weights == weighted)
    for _ in range(symbols):
        cursor.terminated_text()
    cursor.take(6 * indices)
    words = 3 if weighted else 2
    table = cursor.take(4 * words * transitions)
    halves = array("H", table)
    used = {*halves[0 :: 2 * words], *halves[1 :: 2 * words]}
    _require(all(symbol < symbols or symbol == _NO_SYMBOL for symbol in used))
    targets = set(array("I", table)[1::words]) - {0xFFFFFFFF}
    _require(all(t < indices or 0 <= t - _OL_TRANSITIONS_START < transitions for t in targets))
