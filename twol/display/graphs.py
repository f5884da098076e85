"""Automata as Graphviz diagrams."""

from __future__ import annotations

import re
import shutil
import subprocess
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from twol.running import limits
from twol.sources.errors import InputError

NO_DOT = "pictures need Graphviz's `dot`: `apt install graphviz`, `brew install graphviz`, or see graphviz.org"
_SHORT_LABEL, _LEGEND_WIDTH, _LEGEND_CHARACTERS, _PATIENCE_SECONDS = 22, 80, 400, 120


def check_size(states: int) -> None:
    if states > limits.DRAWN_STATES:
        raise InputError.at(None, f"this has {states:,} states, and at most {limits.DRAWN_STATES} can be drawn")


class Legend(dict[str, str]):
    def name(self, members: str) -> str:
        return members if len(members) <= _SHORT_LABEL else self.setdefault(members, f"C{len(self) + 1}")


def dot_source(finals: Mapping[int, float | None], edges: Mapping[tuple[int, int], list[str]], legend: Legend) -> str:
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
