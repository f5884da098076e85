"""Makes transducers by writing OpenFST's file format, ten times faster than handing the binding each arc."""

from __future__ import annotations

import struct
from collections.abc import Iterable, Sequence

import hfst

from twol.fst import streams
from twol.fst.binary import header_bytes
from twol.fst.integrity import NOTHING_KNOWN, OPENFST_MAGIC, STATE, SYMBOL_TABLE_MAGIC
from twol.fst.symbols import EPSILON, IDENTITY, UNKNOWN

ARC = struct.Struct("<IIfI")  # input, output, weight, target
NOT_FINAL = float("inf")
_VERSION, _HAS_INPUT_SYMBOLS = 2, 1


def numbered(symbols: Iterable[str]) -> dict[str, int]:
    """HFST expects its own three symbols first."""
    return {symbol: n for n, symbol in enumerate(dict.fromkeys([EPSILON, UNKNOWN, IDENTITY, *sorted(symbols)]))}


def unpacked(numbers: dict[str, int], final_weights: Sequence[float], arcs: Iterable[bytes]) -> hfst.HfstTransducer:
    """`arcs` has those of each state, packed one after another. State 0 is the start."""
    data = bytearray(header_bytes("TROPICAL_OPENFST", {}))
    data += struct.pack("<i", OPENFST_MAGIC) + _counted("vector") + _counted("standard")
    data += struct.pack("<ii", _VERSION, _HAS_INPUT_SYMBOLS) + NOTHING_KNOWN
    data += struct.pack("<qqqi", 0, len(final_weights), 0, SYMBOL_TABLE_MAGIC)
    data += _counted("") + struct.pack("<qq", len(numbers), len(numbers))
    for symbol, number in numbers.items():
        data += _counted(symbol) + struct.pack("<q", number)
    for weight, own in zip(final_weights, arcs, strict=True):
        data += STATE.pack(weight, len(own) // ARC.size)
        data += own
    return streams.load(data)[0]


def _counted(text: str) -> bytes:
    return struct.pack("<i", len(encoded := text.encode())) + encoded
