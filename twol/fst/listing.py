"""The pairs of strings in a transducer, with its flag diacritics obeyed."""

from __future__ import annotations

from collections.abc import Iterator

from twol.fst import algebra, transducers
from twol.fst.transducers import EPSILON, FLAG, IDENTITY, UNKNOWN, Transducer

Settings = frozenset[tuple[str, str, bool]]  # feature, value, and whether it is set to that or to its opposite


class Endless(Exception):
    """The transducer has infinitely many pairs."""


def after_flag(settings: Settings, flag: str) -> Settings | None:
    """None if the flag fails."""
    operator, feature, value = FLAG.findall(flag)[0]
    current = next((setting for setting in settings if setting[0] == feature), None)
    others = settings - {current}
    has_value = current == (feature, value, True) if value else current is not None
    if operator == "C":
        return others
    if operator in "RD":
        return settings if has_value == (operator == "R") else None
    if operator == "U" and current and (current[1] == value) != current[2]:
        return None
    return others | {(feature, value, operator != "N")}


def string_pairs(transducer: Transducer) -> Iterator[tuple[str, str, float]]:
    """Input, output and weight, one path at a time."""
    small = algebra.compacted(transducer)
    flags = algebra.flags_of(small)
    if flags and small.is_cyclic():
        small.eliminate_flags()  # they may be all that ends a loop
        small = algebra.compacted(small)
    graph = transducers.to_graph(small)
    if small.is_cyclic() or any(symbol in (IDENTITY, UNKNOWN) for arc in graph.arcs for symbol in arc[2:4]):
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
