"""The second half of a lookup: the paths of a lattice that differ in what they write.

They are sought from the end of the word. A *tail* is the rest of a path from some node, and of the tails that write
the same from one node only the lightest is kept. So countless paths with one output cost no more than one.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence

from twol.core.arrays import Floats, Heap, Ints, Pairs
from twol.core.lattice import Lattice

FOUND, TOO_MANY_STEPS, TOO_MANY_RESULTS, ENDLESS = range(4)
_STEPS_FOR_TIES = 20_000
_LIGHTER = 1e-9  # by less than this, a loop whose weights cancel could seem to gain
_LONGER_FIRST = 1e-7  # of tails that are equally good, one is finished before the next is begun


class Paths:
    """Outputs differ only by the symbols that are `shown`. An arc that `copies` writes the symbol that it reads.
    Paths of equal weight are in the order of the `ranks` of their outputs, as they are in HFST.

    After `find`, `whole` has the tails that are whole paths. From a tail, `edges` has its first edge, or -1 at the
    end of the word, and `rests` has the tail after that edge.
    """

    def __init__(self, lattice: Lattice, shown: Sequence[bool], copies: Sequence[bool], ranks: Sequence[int]) -> None:
        self._ranks = array("i", ranks)
        self.lattice, self._shown, self._copies = lattice, array("b", shown), array("b", copies)
        self.tails, self.whole, self._outputs = Pairs(), Pairs(), Pairs()
        self.edges, self.rests, self._lengths, self._weights = Ints(), Ints(), Ints(), Floats()
        self._distances, self._queue = Floats(), Heap()

    def find(self, best: int, most_results: int, most_steps: int) -> int:
        """Find the `best` few paths, or all if that is 0. It gives `FOUND`, or the reason why it could not."""
        self.tails.size = self.whole.size = self._outputs.size = self._distances.size = 0
        self.edges.size = self.rests.size = self._lengths.size = self._weights.size = 0
        self._queue.clear()
        if best:
            self._measure_distances(most_steps)
        if self.lattice.steps > most_steps:
            return TOO_MANY_STEPS
        for node in range(self.lattice.last_layer, self.lattice.states.size):
            state = self.lattice.states.items[node]
            if self.lattice.automaton.is_final(state):
                self._offer(node, -1, self.lattice.automaton.final_weight(state), -1, -1)
        while not self._queue.is_empty():
            tail = self._queue.pop()
            if self.tails.first(tail) == 0 and self.whole.number(tail, 0) + 1 == best:
                break
            if self.whole.size > most_results:
                return TOO_MANY_RESULTS
            if self.lattice.steps > most_steps:
                return TOO_MANY_STEPS
            # A path that passes a node twice has a loop which writes, or gets lighter each time.
            if self._lengths.items[tail] // (best + 1) > self.lattice.states.size:
                return ENDLESS
            self._extend(tail)
        return FOUND

    def copies(self, edge: int) -> bool:
        arc = self.lattice.arcs.items[edge]
        is_wildcard = self._copies[self.lattice.automaton.output(arc)] != 0
        return is_wildcard and not self.lattice.flags.is_silent(self.lattice.automaton.input(arc))

    def _extend(self, tail: int) -> int:
        edge = self.lattice.last_edges.items[self.tails.first(tail)]
        while edge >= 0:
            self.lattice.steps += 1
            source = self.lattice.sources.items[edge]
            arc = self.lattice.arcs.items[edge]
            symbol = self.lattice.automaton.output(arc)
            output = self.tails.second(tail)
            if self._shown[symbol]:
                # What a wildcard writes, and what a flag that is shown means, depends on its place in the word.
                if self._copies[symbol] or self.lattice.flags.is_silent(symbol):
                    output = self._outputs.number(output, -1 - self.lattice.places.items[source])
                output = self._outputs.number(output, symbol)
            self._offer(source, output, self._weights.items[tail] + self.lattice.automaton.weight(arc), edge, tail)
            edge = self.lattice.earlier_edges.items[edge]
        return 0

    def _offer(self, node: int, output: int, weight: float, edge: int, rest: int) -> int:
        tail = self.tails.number(node, output)
        length = 0 if rest < 0 else self._lengths.items[rest] + 1
        if tail == self.edges.size:
            self.edges.push(edge)
            self.rests.push(rest)
            self._lengths.push(length)
            self._weights.push(weight)
        elif weight < self._weights.items[tail] - _LIGHTER or self._wins_a_tie(tail, weight, edge, rest):
            self.edges.items[tail] = edge
            self.rests.items[tail] = rest
            self._lengths.items[tail] = length
            self._weights.items[tail] = weight
        else:
            return 0
        estimate = weight + self._distances.items[node] if self._distances.size else 0.0
        return self._queue.push(estimate - _LONGER_FIRST * length, tail)

    def rank(self, edge: int) -> int:
        return self._ranks[self.lattice.automaton.output(self.lattice.arcs.items[edge])]

    def _wins_a_tie(self, tail: int, weight: float, edge: int, rest: int) -> bool:
        """Whether the edge and the rest rank before the tail that writes the same. A hard word is spared this."""
        if weight != self._weights.items[tail] or self.lattice.steps > _STEPS_FOR_TIES:
            return False
        later = rest
        while later >= 0:
            self.lattice.steps += 1
            if later == tail or self.lattice.steps > _STEPS_FOR_TIES:
                return False
            later = self.rests.items[later]
        if edge == self.edges.items[tail] and rest == self.rests.items[tail]:
            return True  # the rest has changed, which the tails before this one must hear of
        while edge >= 0 and self.edges.items[tail] >= 0:
            if self.rank(edge) != self.rank(self.edges.items[tail]):
                return self.rank(edge) < self.rank(self.edges.items[tail])
            edge = self.edges.items[rest]
            rest = self.rests.items[rest]
            tail = self.rests.items[tail]
        return self.edges.items[tail] >= 0

    def _measure_distances(self, most_steps: int) -> int:
        """Find the least weight from the start to each node. With that, the paths are finished lightest first."""
        for node in range(self.lattice.states.size):
            self._distances.push(1e300 if node else 0.0)
        has_changed = True
        while has_changed and self.lattice.steps <= most_steps:
            has_changed = False
            self.lattice.steps += self.lattice.arcs.size // 8 + 1
            for node in range(self.lattice.states.size):
                edge = self.lattice.last_edges.items[node]
                while edge >= 0:
                    distance = self._distances.items[self.lattice.sources.items[edge]]
                    distance += self.lattice.automaton.weight(self.lattice.arcs.items[edge])
                    if distance < self._distances.items[node] - _LIGHTER:
                        self._distances.items[node] = distance
                        has_changed = True
                    edge = self.lattice.earlier_edges.items[edge]
        return 0
