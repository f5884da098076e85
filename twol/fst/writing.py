"""Adds paths and whole graphs to a graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from twol.fst.acyclic import Step
from twol.fst.symbols import EPSILON
from twol.fst.transducers import Arc, Graph, target_of


class GraphWriter:
    """New states of the `graph` are numbered from `size`."""

    def __init__(self, graph: Graph, size: int) -> None:
        self.graph, self.size = graph, size
        self._next: dict[tuple[int, Step], int] = {}

    def state(self) -> int:
        self.size += 1
        return self.size - 1

    def join(self, state: int, steps: Sequence[Step], goal: int, weight: float = 0.0) -> None:
        """Paths from one state share the steps that they begin with. The last step has the weight."""
        *shared, last = steps or [(EPSILON, EPSILON)]
        for step in shared:
            if (state, step) not in self._next:
                self._next[state, step] = self.state()
                self.graph.arcs.append((state, self._next[state, step], *step, 0.0))
            state = self._next[state, step]
        self.graph.arcs.append((state, goal, *last, weight))

    def add(self, part: Graph) -> int:
        """Copy the arcs of a graph, and give the number that is added to its states."""
        offset = self.size
        self.graph.arcs += [(source + offset, target + offset, x, y, w) for source, target, x, y, w in part.arcs]
        self.size += part.size
        return offset


def flag_steps(*flags: str) -> list[Step]:
    return [(flag, flag) for flag in flags]


def inverse(graph: Graph) -> Graph:
    return Graph([(source, target, y, x, weight) for source, target, x, y, weight in graph.arcs], graph.finals)


def united(*parts: tuple[Graph, float]) -> Graph:
    """Graphs side by side, each with a weight."""
    writer = GraphWriter(Graph(), 1)
    for graph, weight in parts:
        writer.join(0, [], offset := writer.add(graph), weight)
        writer.graph.finals |= {state + offset: final for state, final in graph.finals.items()}
    return writer.graph


def leading_to(goals: Iterable[int], arcs: Sequence[Arc], size: int) -> list[bool]:
    sources: list[list[int]] = [[] for _ in range(size)]
    for source, target, _, _, _ in arcs:
        sources[target].append(source)
    live = [False] * size
    stack = list(goals)
    while stack:
        if not live[state := stack.pop()]:
            live[state] = True
            stack += sources[state]
    return live


_Place = TypeVar("_Place", bound=Hashable)


def explored(
    start: _Place,
    moves: Callable[[_Place], Iterable[tuple[Sequence[Step], _Place, float]]],
    final_weight: Callable[[_Place], float | None],
) -> Graph:
    """The graph with a state for each place that the `moves` reach. A place whose final weight is None ends no path."""
    writer, numbers, pending = GraphWriter(Graph(), 1), {start: 0}, [start]
    while pending:
        if (at_the_end := final_weight(place := pending.pop())) is not None:
            writer.graph.finals[numbers[place]] = at_the_end
        for steps, reached, weight in moves(place):
            if reached not in numbers:
                numbers[reached] = writer.state()
                pending.append(reached)
            writer.join(numbers[place], steps, numbers[reached], weight)
    return writer.graph


def trimmed(graph: Graph) -> Graph:
    """Without the states from which no path ends. The others are numbered anew."""
    live = leading_to(graph.finals, graph.arcs, graph.size)
    numbers = {state: number for number, state in enumerate(state for state, is_live in enumerate(live) if is_live)}
    arcs = [(numbers[arc[0]], numbers[target_of(arc)], *arc[2:]) for arc in graph.arcs if live[target_of(arc)]]
    return Graph(arcs, {numbers[state]: weight for state, weight in graph.finals.items()})
