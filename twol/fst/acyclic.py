"""Builds a graph without loops from its end, so that states with the same arcs are one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from twol.fst.transducers import Arc, Graph

Step = tuple[str, str]  # an input and an output
_Leaving = tuple[tuple[Step, int], ...]


class AcyclicBuilder:
    """States are numbers. `end` is the final one, and no path leads from `dead`."""

    dead, end = 0, 1

    def __init__(self) -> None:
        self._leaving: list[_Leaving] = [(), ()]
        self._finals = {self.end}
        self._states: dict[tuple[_Leaving, bool], int] = {((), False): self.dead, ((), True): self.end}
        self._unions: dict[frozenset[int], int] = {}

    def state(self, arcs: Iterable[tuple[Step, int]], is_final: bool = False) -> int:
        live = tuple(arc for arc in arcs if arc[1] != self.dead)
        number = self._states.setdefault((live, is_final), len(self._leaving))
        if number == len(self._leaving):
            self._leaving.append(live)
            self._finals.update([number] * is_final)
        return number

    def path(self, steps: Sequence[Step], target: int) -> int:
        for step in reversed(steps):
            target = self.state([(step, target)])
        return target

    def union(self, states: Iterable[int]) -> int:
        """A state with the paths of all these, in which those that begin alike share their first arcs."""
        members = frozenset(states) - {self.dead}
        if len(members) < 2:
            return max(members, default=self.dead)
        if members not in self._unions:
            targets: defaultdict[Step, list[int]] = defaultdict(list)
            for step, target in (arc for member in sorted(members) for arc in self._leaving[member]):
                targets[step].append(target)
            arcs = [(step, self.union(alike)) for step, alike in targets.items()]
            self._unions[members] = self.state(arcs, not self._finals.isdisjoint(members))
        return self._unions[members]

    def placed(self, starts: Iterable[int], first: int) -> tuple[Graph, dict[int, int]]:
        """The states that these lead to, numbered from `first`, and the new number of each."""
        order = list(dict.fromkeys(starts))
        numbers = {state: number for number, state in enumerate(order, first)}
        arcs: list[Arc] = []
        for state in order:  # the list grows as new states are met
            for (upper, lower), target in self._leaving[state]:
                if target not in numbers:
                    numbers[target] = first + len(order)
                    order.append(target)
                arcs.append((numbers[state], numbers[target], upper, lower, 0.0))
        return Graph(arcs, {numbers[state]: 0.0 for state in order if state in self._finals}), numbers

    def graph(self, start: int) -> Graph:
        return self.placed([start], 0)[0]
