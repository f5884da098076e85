"""Checks that a transducer file is whole, since HFST aborts the process on one that is not."""

from __future__ import annotations

import errno
import os
import struct
import subprocess
import sys
from array import array
from typing import NamedTuple

from twol.fst import optimized_format
from twol.fst.binary import Cursor, require

OPENFST_MAGIC = 2125659606
SYMBOL_TABLE_MAGIC = 2125658996
STATE = struct.Struct("<fq")
NOTHING_KNOWN = struct.pack("<Q", 3)
_TRIAL_SECONDS = 120
_TRIAL_READ = """
import sys, hfst
from twol.fst.streams import load
for transducer in load(sys.stdin.buffer.read()):
    hfst.HfstBasicTransducer(transducer).get_alphabet()
"""


def safe_to_load(data: bytes) -> bytes | None:
    """The file as HFST can take it, or None if it is damaged. Rare formats are tried in a process that may die."""
    cursor, parts = Cursor(data), []
    try:
        while (start := cursor.offset) < len(data):
            kind = cursor.header()["type"]
            if kind in ("TROPICAL_OPENFST", "LOG_OPENFST"):
                properties = _properties_offset(data, cursor.offset)
                _walk_openfst(cursor)
                parts += [data[start:properties], NOTHING_KNOWN, data[properties + 8 : cursor.offset]]
            elif kind in optimized_format.KINDS:
                cursor.offset = start
                tables = optimized_format.OptimizedTables(cursor)
                tables.check()
                parts.append(tables.to_bytes(padded=True))
            else:
                return data if not parts and _survives_reading(data) else None
    except ValueError:
        return None
    return b"".join(parts) or None


def _properties_offset(data: bytes, start: int) -> int:
    """Where an OpenFST file says that it is acyclic, sorted and so on. If that is untrue, OpenFST aborts."""
    cursor = Cursor(data)
    cursor.offset = start + 4
    cursor.counted_text()
    cursor.counted_text()
    return cursor.offset + 8


def is_complete(data: bytes, count: int) -> bool:
    """Whether a file that HFST has just written has all of its `count` transducers."""
    cursor = Cursor(data)
    try:
        for _ in range(count):
            start = cursor.offset
            if cursor.header()["type"] in optimized_format.KINDS:
                cursor.offset = start
                optimized_format.OptimizedTables(cursor)
            else:
                _walk_openfst(cursor)
    except ValueError:
        return False
    return True


def _survives_reading(data: bytes) -> bool:
    command = [sys.executable, "-P" if sys.version_info >= (3, 11) else "-s", "-c", _TRIAL_READ]
    try:
        return subprocess.run(command, input=data, capture_output=True, timeout=_TRIAL_SECONDS).returncode == 0
    except subprocess.TimeoutExpired:
        return False


class Tables(NamedTuple):
    """An OpenFST transducer. An arc is four words: input, output, the bits of its weight, and target."""

    start: int
    symbols: dict[int, str]
    states: list[tuple[float, int]]  # final weight, number of arcs
    arcs: array[int]


def openfst_tables(data: bytes) -> Tables:
    """Of a file that HFST has just written."""
    cursor = Cursor(data)
    try:
        cursor.header()
        return _walk_openfst(cursor)
    except ValueError:
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC)) from None


def _walk_openfst(cursor: Cursor) -> Tables:
    require(cursor.numbers("i") == (OPENFST_MAGIC,) and cursor.counted_text() == "vector")
    require(cursor.counted_text() in ("standard", "log"))
    version, flags, _, start, size, _ = cursor.numbers("iiQqqq")
    require(version == 2 and flags in (1, 3) and -1 <= start < max(size, 0))
    before = cursor.offset
    symbols = _read_symbol_table(cursor)
    if flags & 2 and cursor.data.startswith(table := cursor.data[before : cursor.offset], cursor.offset):
        cursor.take(len(table))
    elif flags & 2:
        _read_symbol_table(cursor)
    arcs = array("I")
    states = []
    for _ in range(size):
        states.append(state := STATE.unpack(cursor.take(STATE.size)))
        arcs.frombytes(cursor.take(16 * state[1]))
    require(symbols.keys() >= {*arcs[0::4], *arcs[1::4]} and (not arcs or max(arcs[3::4]) < size))
    return Tables(start, symbols, states, arcs)


def _read_symbol_table(cursor: Cursor) -> dict[int, str]:
    require(cursor.numbers("i") == (SYMBOL_TABLE_MAGIC,))
    cursor.counted_text()
    data, offset = cursor.data, cursor.offset + 16
    size = cursor.numbers("qq")[1]
    symbols = {}
    for _ in range(size):
        end = offset + 4 + int.from_bytes(data[offset : offset + 4], "little")
        require(end + 8 <= len(data))
        symbols[int.from_bytes(data[end : end + 8], "little")] = data[offset + 4 : end].decode()
        offset = end + 8
    cursor.offset = offset
    require(len(set(symbols.values()) - {""}) == size and max(symbols, default=0) < 1 << 24)
    require("\0" not in "".join(symbols.values()))
    return symbols
