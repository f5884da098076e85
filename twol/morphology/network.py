"""A lexicon as one graph, in which each entry can still be found."""

from __future__ import annotations

from collections.abc import Collection

from twol.fst import algebra, transducers
from twol.fst.transducers import EPSILON, Graph
from twol.morphology.intersection import without_wildcards
from twol.morphology.lexc import END_OF_WORD, Entry, Lexicon


class Network:
    """Each class is a trie. `exits` holds every entry with its class and a state that only it passes."""

    def __init__(self, lexicon: Lexicon, wildcard_symbols: Collection[str] | None = None) -> None:
        names = dict.fromkeys([lexicon.root, END_OF_WORD, *lexicon.classes])
        self.starts = {name: number for number, name in enumerate(names)}
        self.graph = Graph(finals={self.starts[END_OF_WORD]: 0.0})
        self.exits: list[tuple[str, Entry, int]] = []
        self._size = len(names)
        self._wildcard_symbols = wildcard_symbols
        arcs = self.graph.arcs
        children: dict[tuple[int, tuple[str, str]], int] = {}
        for name, entries in lexicon.classes.items():
            for entry in entries:
                state = self._add_regex(entry, self.starts[name]) if entry.regex else self.starts[name]
                for pair in entry.pairs:
                    child = children.setdefault((state, pair), self._size)
                    if child == self._size:
                        arcs.append((state, child, pair[0], pair[1], 0.0))
                        self._size += 1
                    state = child
                arcs.append((state, self._size, EPSILON, EPSILON, entry.weight))
                arcs.append((self._size, self.starts[entry.continuation], EPSILON, EPSILON, 0.0))
                self.exits.append((name, entry, self._size))
                self._size += 1

    def _add_regex(self, entry: Entry, start: int) -> int:
        graph = transducers.to_graph(entry.regex)
        if self._wildcard_symbols is not None:
            graph = without_wildcards(graph, algebra.symbols_of(entry.regex), self._wildcard_symbols)
        first = self._size
        end = first + len(graph.outgoing())
        self._size = end + 1
        self.graph.arcs.append((start, first, EPSILON, EPSILON, 0.0))
        self.graph.arcs += [(first + source, first + target, x, y, w) for source, target, x, y, w in graph.arcs]
        self.graph.arcs += [(first + state, end, EPSILON, EPSILON, weight) for state, weight in graph.finals.items()]
        return end
