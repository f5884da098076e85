"""The transducer of sandhi, which is compiled on first use and cached."""

from __future__ import annotations

from itertools import chain

from twol.fst import files, transducers
from twol.fst.transducers import Graph
from twol.running.cache import cached
from vyakarana_fst.resources import PACKAGE, SANDHI_STAGES


def sources() -> list[bytes]:
    return [path.read_bytes() for path in (*chain.from_iterable(SANDHI_STAGES), PACKAGE / "sandhi/grammar.py")]


def sandhi_graph() -> Graph:
    def compiled() -> bytes:
        from vyakarana_fst.sandhi.grammar import compile_sandhi

        return files.serialise([compile_sandhi()])

    return transducers.graph_in(cached("sandhi", sources(), compiled))
