"""The files that foma's `save stack` writes: text, usually gzipped."""

from __future__ import annotations

import re
import zlib

from twol.fst import transducers
from twol.fst.symbols import EPSILON, IDENTITY, UNKNOWN
from twol.fst.transducers import Graph, Transducer
from twol.running import limits
from twol.sources.errors import InputError

_MAGIC, _GZIP_MAGIC = b"##foma-net", b"\x1f\x8b"
_GZIP = 16 + zlib.MAX_WBITS
_NETWORK = re.compile(
    r"##foma-net[^\n]*\n##props##\n(?P<properties>[^\n]*)\n##sigma##\n(?P<symbols>.*?)##states##\n(?P<states>[-\d \n]*)"
    r"(?:##cmatrix##\n[-\d\n]*)?##end##\n?",
    re.DOTALL,
)
_NONE = -1


def _unzipped(data: bytes, most: int) -> bytes:
    try:
        return zlib.decompressobj(_GZIP).decompress(data, most) if data.startswith(_GZIP_MAGIC) else data
    except zlib.error:
        return b""


def is_foma(data: bytes) -> bool:
    return _unzipped(data, len(_MAGIC)).startswith(_MAGIC)


def parse_foma(data: bytes, name: str) -> list[Transducer]:
    networks, offset = [], 0
    try:
        text = _unzipped(data, limits.UNPACKED_BYTES).decode().replace("\r\n", "\n")
        while "\0" not in text and (network := _NETWORK.match(text, offset)):
            networks.append(_transducer(network))
            offset = network.end()
        if networks and not text[offset:].strip():
            return networks
    except (ValueError, KeyError):
        pass
    raise InputError.at(name, "this file of foma's is truncated or damaged; save it again, or use its `write att`")


def _transducer(network: re.Match[str]) -> Transducer:
    symbols = {0: EPSILON, 1: UNKNOWN, 2: IDENTITY}
    for line in network["symbols"].split("\n")[:-1]:
        number, symbol = line.split(" ", 1)
        if not symbol:
            raise ValueError
        symbols.setdefault(int(number), symbol)
    graph, states, source = Graph(), {0: 0}, 0
    for line in network["states"].splitlines():
        # A line that goes on with the state before it lacks the first and last number; an arc `a:a` has one symbol.
        numbers = list(map(int, line.split()))
        if len(numbers) > 3:
            state, *numbers, is_final = numbers
            source = states.setdefault(state, len(states))
            if is_final == 1:
                graph.finals[source] = 0.0
        upper, lower, target = numbers if len(numbers) == 3 else (*numbers[:1], *numbers)
        if target != _NONE:
            if (symbols[upper] == IDENTITY) != (symbols[lower] == IDENTITY):
                raise ValueError
            graph.arcs.append((source, states.setdefault(target, len(states)), symbols[upper], symbols[lower], 0.0))
    return transducers.from_graph(graph, network["properties"].rpartition(" ")[2], symbols.values())
