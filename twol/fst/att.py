"""Transducers as AT&T text."""

from __future__ import annotations

import re
from collections.abc import Sequence

from twol.fst import algebra, transducers
from twol.fst.symbols import EPSILON, IDENTITY
from twol.fst.transducers import Graph, Transducer
from twol.sources.errors import InputError, Problem, raise_problems, warn
from twol.sources.reading import Source

_EPSILONS = ("@0@", "<eps>")
_GREEK_EPSILON = "ε"
_ESCAPES = {" ": "@_SPACE_@", "\t": "@_TAB_@"}
_SPACES = re.compile("[ \t]+")
_LARGEST_WEIGHT = 1e38
_STATE = re.compile("[0-9]{1,18}")


def looks_like_att(source: Source) -> bool:
    return source.name.endswith(".att") or re.match(r"\s*\d+(\s+\d+\s+[^;\n]+|\s*)(\n|$)", source.text) is not None


def parse_att(source: Source) -> Transducer:
    """The union of the sections, which lines of `--` keep apart. `source` must have its symbols as written."""
    sections: list[list[tuple[int, list[str]]]] = [[]]
    for number, line in enumerate(source.lines, 1):
        if line.strip() == "--":
            sections.append([])
        elif line.strip():
            sections[-1].append((number, _fields(line)))
    if not any(sections):
        raise InputError.at(source.name, "the file is empty, where a transducer was expected")
    symbols = {symbol for lines in sections for _, fields in lines for symbol in fields[2:4]}
    epsilons = (*_EPSILONS, _GREEK_EPSILON) if _is_lttoolbox(source, symbols) else _EPSILONS
    problems: list[Problem] = []
    graphs = [_graph(lines, epsilons, source, problems) for lines in sections if lines]
    raise_problems(problems)
    return algebra.united([transducers.from_graph(graph) for graph in graphs])


def _fields(line: str) -> list[str]:
    """foma and lttoolbox write a space symbol as it is, between tabs."""
    fields = line.rstrip("\t").split("\t")
    return [field.strip(" ") or field for field in fields] if len(fields) > 3 else _SPACES.split(line.strip(" \t"))


def _is_lttoolbox(source: Source, symbols: set[str]) -> bool:
    """Whether `ε` is epsilon, as `lt-print` writes it. That tool ends each arc with a tab."""
    if _GREEK_EPSILON not in symbols or not symbols.isdisjoint((*_EPSILONS, EPSILON)):
        return False
    has_greek = any(re.fullmatch("[ά-ώ]", symbol) for symbol in symbols - {_GREEK_EPSILON})
    has_tabs = "\t\n" in source.text
    if has_tabs == has_greek:
        warn(source.name, "`ε` is read as epsilon; it is a letter in a file that has `@0@`, as from `lt-print -H`")
    return has_tabs or not has_greek


def _graph(
    lines: list[tuple[int, list[str]]], epsilons: Sequence[str], source: Source, problems: list[Problem]
) -> Graph:
    graph = Graph()
    states = {"0" if any(fields[0] == "0" for _, fields in lines) else lines[0][1][0]: 0}
    for number, fields in lines:
        size = 1 if len(fields) < 3 else 4
        try:
            if len(fields) not in (size, size + 1) or not all(fields):
                raise ValueError
            if not all(map(_STATE.fullmatch, fields[: min(size, 2)])):
                raise ValueError
            weight = float(fields[size]) if len(fields) > size else 0.0
            if not abs(weight) < _LARGEST_WEIGHT:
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
            upper, lower = (EPSILON if text in epsilons else _unescaped(text) for text in fields[2:4])
            graph.arcs.append((origin, target, upper, lower, weight))
    return graph


def _unescaped(text: str) -> str:
    for character, escape in _ESCAPES.items():
        text = text.replace(escape, character)
    return text.replace("@_COLON_@", ":")


def format_att(transducer: Transducer) -> str:
    graph = transducers.to_graph(algebra.with_alphabet_on_arcs(transducer))
    escapes = str.maketrans(_ESCAPES)
    lines = []
    for state, arcs in enumerate(graph.outgoing()):
        for _, target, *symbols, weight in arcs:
            upper, lower = (_EPSILONS[0] if s == EPSILON else s.translate(escapes) for s in symbols)
            lines.append(f"{state}\t{target}\t{upper}\t{lower}\t{weight:f}\n")
        if state in graph.finals:
            lines.append(f"{state}\t{graph.finals[state]:f}\n")
    if graph.symbols & {_GREEK_EPSILON, EPSILON} == {_GREEK_EPSILON}:
        lines.append(f"{graph.size}\t{graph.size + 1}\t@0@\t@0@\t{0:f}\n")  # on no path; it says that `ε` is a letter
    return "".join(lines)
