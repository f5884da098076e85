"""The cheapest outputs of a transducer, for inputs of any length and ambiguity.

HFST's lookup gives all results or an arbitrary few, and only for short inputs.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import count
from operator import itemgetter
from typing import Any, TypeVar

from twol.fst.transducers import Arc, Graph, input_of, source_of, target_of

Node = TypeVar("Node", bound=Hashable)
Label = TypeVar("Label")
Chain = tuple[Any, ...]  # (earlier chain, last part), so that paths share their beginnings


def unchained(chain: Chain) -> list[Any]:
    parts = []
    while chain:
        chain, part = chain
        parts.append(part)
    return parts[::-1]


class _Future(dict[str, "_Future"]):
    """The states from which the rest of the input can be read. It maps a symbol to the future one step earlier."""

    def __init__(self, walker: Walker, states: frozenset[int]) -> None:
        self.walker, self.states = walker, states
        self.steps: dict[tuple[int, str], list[tuple[int, str, float]]] = {}

    def __missing__(self, symbol: str) -> _Future:
        arcs = [arc for arc in self.walker.reading.get(symbol, ()) if target_of(arc) in self.states]
        for source, target, _, output, weight in arcs:
            self.steps.setdefault((source, symbol), []).append((target, output, weight))
        earlier = self[symbol] = self.walker.future(frozenset(map(source_of, arcs)))
        return earlier


class Walker:
    """Every arc must read a symbol. A pass from the right finds the dead ends, so none is ever entered."""

    def __init__(self, graph: Graph) -> None:
        self._finals = graph.finals
        self.reading: dict[str, list[Arc]] = {}
        for arc in graph.arcs:
            self.reading.setdefault(input_of(arc), []).append(arc)
        self._futures: dict[frozenset[int], _Future] = {}
        self._end = self.future(frozenset(graph.finals))

    def future(self, states: frozenset[int]) -> _Future:
        if states not in self._futures:
            self._futures[states] = _Future(self, states)
        return self._futures[states]

    def cheapest(self, symbols: Sequence[str], most: int) -> list[tuple[float, list[str]]]:
        """Up to `most` paths, each as its weight and one output for each symbol."""
        future, futures = self._end, []
        for symbol in reversed(symbols):
            futures.append(future)
            future = future[symbol]
        if 0 not in future.states:
            return []
        paths: list[tuple[float, int, Chain]] = [(0.0, 0, ())]
        for symbol, future in zip(symbols, reversed(futures), strict=True):
            steps, longer = future.steps, []
            for cost, state, chain in paths:
                for target, output, weight in steps[state, symbol]:
                    longer.append((cost + weight, target, (chain, output)))
            paths = _cheapest_for_each_state(longer, most) if len(longer) > max(most, len(paths)) else longer
        ended = sorted([(cost + self._finals[state], chain) for cost, state, chain in paths], key=itemgetter(0))
        return [(cost, unchained(chain)) for cost, chain in ended[:most]]


def _cheapest_for_each_state(paths: list[tuple[float, int, Chain]], most: int) -> list[tuple[float, int, Chain]]:
    room: dict[int, int] = {}
    kept = []
    for cost, state, chain in sorted(paths, key=itemgetter(0)):
        room[state] = room.get(state, most) - 1
        if room[state] >= 0:
            kept.append((cost, state, chain))
    return kept


def cheapest_paths(
    start: Node, steps: Callable[[Node], Iterable[tuple[Node, Label, int]]], is_final: Callable[[Node], bool]
) -> Iterator[list[Label]]:
    """The labels of every path of a graph that is explored on demand, cheapest first. Loops must cost something."""
    leaving: dict[Node, list[tuple[Node, Label, int]]] = {}
    entering: dict[Node, list[tuple[Node, int]]] = {start: []}
    pending = [start]
    while pending:
        node = pending.pop()
        leaving[node] = list(steps(node))
        for target, _, cost in leaving[node]:
            if target not in entering:
                entering[target] = []
                pending.append(target)
            entering[target].append((node, cost))
    ticket = count()
    to_go: dict[Node, int] = {}
    nearest = [(0, next(ticket), node) for node in leaving if is_final(node)]
    while nearest:
        distance, _, node = heapq.heappop(nearest)
        if node not in to_go:
            to_go[node] = distance
            for source, cost in entering[node]:
                heapq.heappush(nearest, (distance + cost, next(ticket), source))
    # Of equal paths the newest goes on, so that each is finished before the next is begun.
    queue: list[tuple[int, int, Node, Chain]] = [(to_go[start], 0, start, ())] if start in to_go else []
    while queue:
        total, _, node, chain = heapq.heappop(queue)
        if is_final(node):
            yield unchained(chain)
        for target, label, cost in leaving[node]:
            if target in to_go:
                heapq.heappush(
                    queue, (total - to_go[node] + cost + to_go[target], -next(ticket), target, (chain, label))
                )
