"""The pairs of strings in a transducer, with its flag diacritics obeyed."""

from __future__ import annotations

from collections.abc import Iterator

from twol.fst import algebra, transducers
from twol.fst.symbols import EPSILON, IDENTITY, UNKNOWN, Settings, after_flag
from twol.fst.transducers import Transducer


class Endless(Exception):
    """The transducer has infinitely many pairs."""


def string_pairs(transducer: Transducer) -> Iterator[tuple[str, str, float]]:
    """Input, output and weight, one path at a time."""
    small = algebra.compacted(transducer)
    flags = algebra.flags_of(small)
    if flags and small.is_cyclic():
        small.eliminate_flags()  # they may be all that ends a loop
        small = algebra.compacted(small)
    graph = transducers.to_graph(small)
    if small.is_cyclic() or graph.symbols & {IDENTITY, UNKNOWN}:
        raise Endless
    silent = dict.fromkeys([EPSILON, *flags], "")
    outgoing = [
        sorted(((silent.get(x, x), silent.get(y, y), x * (x in flags), to, w) for _, to, x, y, w in arcs), reverse=True)
        for arcs in graph.outgoing()
    ]

    def walk() -> Iterator[tuple[str, str, float]]:
        stack: list[tuple[int, str, str, float, Settings]] = [(0, "", "", 0.0, frozenset())]
        while stack:
            state, upper, lower, weight, settings = stack.pop()
            if state in graph.finals:
                yield upper, lower, weight + graph.finals[state]
            for x, y, flag, target, cost in outgoing[state]:
                if (passed := after_flag(settings, flag) if flag else settings) is not None:
                    stack.append((target, upper + x, lower + y, weight + cost, passed))

    return walk()
