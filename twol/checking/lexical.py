"""Follows an analysis through a lexicon, to its lexical strings or to where it stops."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from twol.fst.symbols import EPSILON, FLAG, IDENTITY, UNKNOWN, flags_allow, is_reserved
from twol.fst.transducers import Arc, Graph, input_of
from twol.fst.walking import cheapest_paths
from twol.morphology.symbols import HfstSplitter

_MOST_PATHS = 1_000
_ANGLE_TAG, _PLUS_TAG = re.compile(r"<[^<>\s]+>"), re.compile(r"(?<=.)\+[^+#\s]+")
_Node = tuple[int, int]  # a state, and how many symbols have been read


class LexicalString(NamedTuple):
    """Flags on the input side must let a generator through, and those on the output side an analyser."""

    symbols: tuple[str, ...]
    generates: bool
    analyses: bool


class Stop(NamedTuple):
    """An analysis has a path as far as `read`. There, `expected` could follow."""

    read: str
    rest: str
    expected: list[str]


def _tag_pattern(analysis: str) -> re.Pattern[str]:
    return _ANGLE_TAG if _ANGLE_TAG.search(analysis) else _PLUS_TAG


def lemma_span(analysis: str) -> tuple[int, int]:
    """The text up to the first tag, after any tags in angle brackets that come before it."""
    start = len(re.findall(r"^(?:<[^<>\s]+>)*", analysis)[0])
    tag = _tag_pattern(analysis).search(analysis, start)
    return start, tag.start() if tag else len(analysis)


def lemma_of(analysis: str) -> str:
    return analysis[slice(*lemma_span(analysis))]


def tag_around(analysis: str, place: int) -> tuple[int, int]:
    """The tag that has this place, or else the letter."""
    return next(
        (tag.span() for tag in _tag_pattern(analysis).finditer(analysis) if tag.start() <= place < tag.end()),
        (place, place + 1),
    )


class LexiconWalker:
    def __init__(self, graph: Graph) -> None:
        self._finals, self._outgoing = graph.finals, graph.outgoing()
        self._known = graph.symbols
        self._flags = set(filter(FLAG.fullmatch, self._known))
        self._splitter = HfstSplitter({own for own in map(input_of, graph.arcs) if not is_reserved(own)}, ".")
        self._indexed: dict[int, dict[str, list[Arc]]] = {}

    def _arcs(self, state: int) -> dict[str, list[Arc]]:
        if state not in self._indexed:
            index = self._indexed[state] = {}
            for arc in self._outgoing[state]:
                upper = input_of(arc)
                index.setdefault(
                    EPSILON if upper in self._flags else IDENTITY if upper == UNKNOWN else upper, []
                ).append(arc)
        return self._indexed[state]

    def _steps(self, symbols: list[str], node: _Node) -> Iterator[tuple[_Node, tuple[str, str], int]]:
        state, read = node
        arcs = self._arcs(state)
        for _, target, upper, lower, _ in arcs.get(EPSILON, ()):
            yield (target, read), (upper, lower), 1
        for symbol in symbols[read : read + 1]:
            for _, target, upper, lower, _ in arcs.get(symbol if symbol in self._known else IDENTITY, ()):
                yield (target, read + 1), (upper, symbol if lower == IDENTITY else lower), 0

    def strings(self, analysis: str) -> list[LexicalString]:
        """With their flags. Those that flags rule out in both directions are among them."""
        symbols = self._splitter.longest(analysis)
        paths = cheapest_paths(
            (0, 0),
            lambda node: self._steps(symbols, node),
            lambda node: node[1] == len(symbols) and node[0] in self._finals,
        )
        found = (
            LexicalString(
                tuple(lower for _, lower in path if lower != EPSILON),
                *(flags_allow(pair[side] for pair in path) for side in (0, 1)),
            )
            for path in islice(paths, _MOST_PATHS)
        )
        return list(dict.fromkeys(found))

    def stop(self, analysis: str) -> Stop:
        symbols, reached = self._splitter.longest(analysis), [(0, 0)]
        seen = set(reached)
        for node in reached:
            new = {target for target, _, _ in self._steps(symbols, node)} - seen
            seen |= new
            reached += new
        furthest = max(read for _, read in reached)
        expected = {symbol for state, read in reached if read == furthest for symbol in self._arcs(state)}
        return Stop("".join(symbols[:furthest]), "".join(symbols[furthest:]), sorted(expected - {EPSILON, IDENTITY}))
