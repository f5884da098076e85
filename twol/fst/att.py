"""Transducers as AT&T text."""

from __future__ import annotations

import math
import re

from twol.fst import transducers
from twol.fst.symbols import EPSILON, IDENTITY
from twol.fst.transducers import Graph, Transducer
from twol.sources.errors import InputError, Problem, raise_problems
from twol.sources.reading import Source

_EPSILONS = ("@0@", "<eps>")
_ESCAPES = {" ": "@_SPACE_@", "\t": "@_TAB_@"}


def looks_like_att(source: Source) -> bool:
    return source.name.endswith(".att") or re.match(r"\s*\d+(\s+\d+\s+[^;\n]+|\s*)(\n|$)", source.text) is not None


def parse_att(source: Source) -> list[Transducer]:
    """One transducer for each part between lines of `--`."""
    parts: list[list[tuple[int, list[str]]]] = [[]]
    for number, line in enumerate(source.lines, 1):
        if line.strip() == "--":
            parts.append([])
        elif line.strip():
            # foma writes a space symbol as it is, between tabs.
            fields = line.rstrip("\t").split("\t")
            parts[-1].append((number, [f.strip() or f for f in fields] if len(fields) > 3 else line.split()))
    if not any(parts):
        raise InputError.at(source.name, "the file is empty, where a transducer was expected")
    problems: list[Problem] = []
    graphs = [_graph(part, source, problems) for part in parts if part]
    raise_problems(problems)
    return [transducers.from_graph(graph) for graph in graphs]


def _graph(lines: list[tuple[int, list[str]]], source: Source, problems: list[Problem]) -> Graph:
    graph = Graph()
    states = {"0" if any(fields[0] == "0" for _, fields in lines) else lines[0][1][0]: 0}
    for number, fields in lines:
        size = 1 if len(fields) < 3 else 4
        try:
            if len(fields) not in (size, size + 1) or not all(fields) or not "".join(fields[: min(size, 2)]).isdigit():
                raise ValueError
            weight = float(fields[size]) if len(fields) > size else 0.0
            if not math.isfinite(weight):
                raise ValueError
        except ValueError:
            message = "expected `FROM TO INPUT OUTPUT` or a final `STATE`, and then perhaps a weight"
            problems.append(Problem(message, source.position(number, 1)))
            continue
        origin = states.setdefault(fields[0], len(states))
        if size == 1:
            graph.finals[origin] = weight
        elif (fields[2] == IDENTITY) != (fields[3] == IDENTITY):
            problems.append(Problem(f"`{IDENTITY}` must be on both sides", source.position(number, 1)))
        else:
            target = states.setdefault(fields[1], len(states))
            graph.arcs.append((origin, target, _read_symbol(fields[2]), _read_symbol(fields[3]), weight))
    return graph


def _read_symbol(text: str) -> str:
    for character, escape in _ESCAPES.items():
        text = text.replace(escape, character)
    return EPSILON if text in _EPSILONS else text.replace("@_COLON_@", ":")


def format_att(transducer: Transducer) -> str:
    graph = transducers.to_graph(transducer)
    escapes = str.maketrans(_ESCAPES)
    lines = []
    for state, arcs in enumerate(graph.outgoing()):
        for _, target, *symbols, weight in arcs:
            upper, lower = (_EPSILONS[0] if s == EPSILON else s.translate(escapes) for s in symbols)
            lines.append(f"{state}\t{target}\t{upper}\t{lower}\t{weight:f}\n")
        if state in graph.finals:
            lines.append(f"{state}\t{graph.finals[state]:f}\n")
    return "".join(lines)
