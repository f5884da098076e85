"""Rules and transducers as Graphviz diagrams, with arcs labelled by class."""

from __future__ import annotations

from twol.compiler.drawing import acceptor_dot
from twol.compiler.rule import Rule, compiled
from twol.display.graphs import Legend, check_size, dot_source
from twol.fst import transducers
from twol.fst.symbols import EPSILON, IDENTITY, UNKNOWN
from twol.fst.transducers import Transducer

_SPECIAL = {EPSILON: "ε", IDENTITY: "?", UNKNOWN: "?"}


def draw(drawn: Rule | Transducer) -> str:
    """The DOT source of a diagram."""
    if isinstance(drawn, Rule):
        return acceptor_dot(compiled(drawn).acceptor, compiled(drawn).named_sets)
    graph = transducers.to_graph(drawn)
    check_size(graph.size)
    where: dict[str, list[tuple[int, int]]] = {}
    for source, target, upper, lower, weight in sorted(graph.arcs):
        label = ":".join(_SPECIAL.get(symbol, symbol) for symbol in dict.fromkeys((upper, lower)))
        where.setdefault(label + (f"/{weight:g}" if weight else ""), []).append((source, target))
    classes: dict[tuple[tuple[int, int], ...], list[str]] = {}
    for label, arcs in where.items():
        classes.setdefault(tuple(arcs), []).append(label)
    legend = Legend()
    edges: dict[tuple[int, int], list[str]] = {}
    for own, labels in classes.items():
        for arc in own:
            edges.setdefault(arc, []).append(legend.name(" ".join(labels)))
    return dot_source({state: graph.finals.get(state) for state in range(graph.size)}, edges, legend)
