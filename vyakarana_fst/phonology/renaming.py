"""Changes the marks in a lexicon of morphemes."""

from __future__ import annotations

from collections.abc import Mapping

from twol.fst import algebra, transducers
from twol.fst.transducers import Graph, Transducer
from vyakarana_fst.phonology.marks import MARKS
from vyakarana_fst.sounds import LETTERS


def renamed(lexicon: Transducer, marks: Mapping[str, str]) -> Transducer:
    """With each of these marks replaced on its output side."""
    arcs = [(0, 0, symbol, marks.get(symbol, symbol), 0.0) for symbol in (*LETTERS, *MARKS)]
    return algebra.composed(lexicon, transducers.from_graph(Graph(arcs, {0: 0.0})))
