"""Rules and transducers as Graphviz diagrams, with arcs labelled by class."""

from __future__ import annotations

import re
import shutil
import subprocess
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from twol.compiler.acceptor import Acceptor
from twol.compiler.rule import Rule
from twol.discover.sets import spelled_out
from twol.fst import transducers
from twol.fst.symbols import EPSILON, IDENTITY, UNKNOWN
from twol.fst.transducers import Transducer
from twol.running import limits
from twol.sources.errors import InputError
from twol.syntax import tree

NO_DOT = "pictures need Graphviz's `dot`: `apt install graphviz`, `brew install graphviz`, or see graphviz.org"
_SHORT_LABEL, _LEGEND_WIDTH, _LEGEND_CHARACTERS, _PATIENCE_SECONDS = 22, 80, 400, 120
_SPECIAL = {EPSILON: "ε", IDENTITY: "?", UNKNOWN: "?"}


def draw(drawn: Rule | Transducer) -> str:
    """The DOT source of a diagram."""
    if isinstance(drawn, Rule):
        return acceptor_dot(drawn._acceptor, drawn._sets)
    graph = transducers.to_graph(drawn)
    _check_size(graph.size)
    where: dict[str, list[tuple[int, int]]] = {}
    for source, target, upper, lower, weight in sorted(graph.arcs):
        label = ":".join(_SPECIAL.get(symbol, symbol) for symbol in dict.fromkeys((upper, lower)))
        where.setdefault(label + (f"/{weight:g}" if weight else ""), []).append((source, target))
    classes: dict[tuple[tuple[int, int], ...], list[str]] = {}
    for label, arcs in where.items():
        classes.setdefault(tuple(arcs), []).append(label)
    legend = _Legend()
    edges: dict[tuple[int, int], list[str]] = {}
    for own, labels in classes.items():
        for arc in own:
            edges.setdefault(arc, []).append(legend.name(" ".join(labels)))
    return _dot({state: graph.finals.get(state) for state in range(graph.size)}, edges, legend)


def live_states(acceptor: Acceptor) -> list[int]:
    return [state for state in range(len(acceptor.table.rows)) if state not in acceptor.dead]


def acceptor_dot(acceptor: Acceptor, sets: Mapping[str, int]) -> str:
    alphabet, live = acceptor.alphabet, live_states(acceptor)
    _check_size(len(live))
    names = {pairs: name for name, pairs in reversed(list(sets.items()))} | {alphabet.everything: "any pair"}
    legend = _Legend()

    def listed(pairs: int) -> str:
        parts = (node for node in tree.walk(spelled_out(alphabet, pairs)) if isinstance(node, tree.Pairs))
        return " ".join(x if x == y and x else f"{x or ''}:{y or ''}" for x, y in ((p.input, p.output) for p in parts))

    # Classes that every state treats alike are one, and the largest needs no listing.
    columns: dict[tuple[int, ...], int] = {}
    for pairs, column in zip(acceptor.classes, zip(*acceptor.table.rows, strict=True), strict=True):
        columns[column] = columns.get(column, 0) | pairs
    largest = max(columns.values(), key=int.bit_count, default=0)
    edges = {}
    for state in live:
        for target in sorted({column[state] for column in columns} - acceptor.dead):
            own = [pairs for column, pairs in columns.items() if column[state] == target]
            whole = names.get(sum(own))
            labels = (
                names.get(pairs) or ("other" if pairs == largest else legend.name(listed(pairs))) for pairs in own
            )
            edges[live.index(state), live.index(target)] = [whole] if whole else list(labels)
    return _dot({n: 0.0 if acceptor.table.labels[state] else None for n, state in enumerate(live)}, edges, legend)


def _check_size(states: int) -> None:
    if states > limits.DRAWN_STATES:
        raise InputError.at(None, f"this has {states:,} states, and at most {limits.DRAWN_STATES} can be drawn")


class _Legend(dict[str, str]):
    def name(self, members: str) -> str:
        return members if len(members) <= _SHORT_LABEL else self.setdefault(members, f"C{len(self) + 1}")


def _dot(finals: Mapping[int, float | None], edges: Mapping[tuple[int, int], list[str]], legend: _Legend) -> str:
    import graphviz

    def text(lines: Iterable[str], end: str = "\\n") -> str:
        # Graphviz gives a meaning to `\`, to `&…;` and to a label in `<…>`.
        return str(graphviz.nohtml("".join(line.replace("\\", "\\\\").replace("&", "&amp;") + end for line in lines)))

    wrap = partial(textwrap.wrap, break_long_words=False, break_on_hyphens=False)
    font = {"fontname": "sans-serif", "fontsize": "11"}
    entries = (
        f"{name} = {textwrap.shorten(members, _LEGEND_CHARACTERS, placeholder=' …')}"
        for members, name in legend.items()
    )
    note = text((line for entry in entries for line in wrap(entry, _LEGEND_WIDTH)), "\\l")
    dot = graphviz.Digraph(graph_attr={"rankdir": "LR", "labeljust": "l", **font}, node_attr=font, edge_attr=font)
    dot.attr(label=graphviz.nohtml(note))
    for state, weight in finals.items():
        shape = "circle" if weight is None else "doublecircle"
        dot.node(
            str(state), f"{state}/{weight:g}" if weight else None, shape=shape, style="bold" if state == 0 else None
        )
    for (source, target), labels in edges.items():
        dot.edge(str(source), str(target), graphviz.nohtml(text(wrap(", ".join(labels), _SHORT_LABEL + 8))))
    return str(dot.source)


def to_svgs(dots: Sequence[str]) -> list[str] | None:
    """None if Graphviz is not installed. One run of `dot` draws them all."""
    if not (program := shutil.which("dot")):
        return None
    try:
        done = subprocess.run(
            [program, "-Tsvg"], input="".join(dots).encode(), capture_output=True, timeout=_PATIENCE_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise InputError.at(None, f"Graphviz did not finish in {_PATIENCE_SECONDS} s; draw something smaller") from None
    pictures = re.findall(r"(?s)<svg.*?</svg>", done.stdout.decode())
    if len(pictures) != len(dots):
        raise InputError.at(None, f"Graphviz failed: {done.stderr.decode(errors='replace').strip()[:300]}")
    return pictures
