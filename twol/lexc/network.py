"""A lexicon as one graph."""

from __future__ import annotations

from collections.abc import Collection
from operator import itemgetter

from twol.fst import algebra, transducers
from twol.fst.symbols import EPSILON
from twol.fst.transducers import Graph
from twol.lexc.entries import END_OF_WORD, Entry, Lexicon, Token

_Step = tuple[int, tuple[str, str], float]  # target, pair, weight
_SILENT = (EPSILON, EPSILON)


class Network:
    """`starts` has the first state of each class, and `regex_ends` the last of each regular expression.

    `symbols` are those of the lexicon and `more_symbols`. A `?` has an arc for each, and its own for all others.
    """

    def __init__(self, lexicon: Lexicon, more_symbols: Collection[str] = ()) -> None:
        entries = [entry for own in lexicon.classes.values() for entry in own]
        names = dict.fromkeys([lexicon.root, END_OF_WORD, *lexicon.classes, *(own.continuation for own in entries)])
        self.symbols = {*more_symbols, *lexicon.multichars} - {"@0@"}
        self.symbols.update(*{pair for entry in entries for pair in entry.pairs})
        self.symbols.update(*(algebra.symbols_of(entry.regex) for entry in entries if entry.regex))
        self.starts = {name: number for number, name in enumerate(names)}
        self.regex_ends: dict[Token, int] = {}
        self.graph = Graph(finals={self.starts[END_OF_WORD]: 0.0})
        self._size = len(names)
        self._states: dict[tuple[_Step, ...], int] = {}
        for name, entries in lexicon.classes.items():
            start = self.starts[name]
            self._add_words([entry for entry in entries if not entry.regex], start)
            for entry in (entry for entry in entries if entry.regex):
                end = self.regex_ends[entry.token] = self._add_regex(entry, start)
                self.graph.arcs.append((end, self.starts[entry.continuation], EPSILON, EPSILON, entry.weight))
        self._states.clear()

    def _add_words(self, entries: list[Entry], start: int) -> None:
        """A trie that shares its equal tails as it grows (Daciuk's method), which spares HFST most of its work."""
        unfinished: list[list[_Step]] = [[]]
        previous: tuple[tuple[str, str], ...] = ()
        for entry in sorted(entries, key=itemgetter(0)):
            shared = 0
            for old, new in zip(previous, entry.pairs, strict=False):
                if old != new:
                    break
                shared += 1
            self._finish(unfinished, previous, shared)
            previous = entry.pairs
            unfinished += [[] for _ in previous[shared:]]
            unfinished[-1].append((self.starts[entry.continuation], _SILENT, entry.weight))
        self._finish(unfinished, previous, 0)
        self.graph.arcs += [(start, target, *pair, weight) for target, pair, weight in unfinished[0]]

    def _finish(self, unfinished: list[list[_Step]], pairs: tuple[tuple[str, str], ...], depth: int) -> None:
        states, arcs = self._states, self.graph.arcs
        for pair in reversed(pairs[depth:]):
            steps = tuple(unfinished.pop())
            state = states.setdefault(steps, self._size)
            if state == self._size:
                self._size += 1
                for target, (upper, lower), weight in steps:
                    arcs.append((state, target, upper, lower, weight))
            unfinished[-1].append((state, pair, 0.0))

    def _add_regex(self, entry: Entry, start: int) -> int:
        graph = algebra.harmonised(transducers.to_graph(entry.regex), algebra.symbols_of(entry.regex), self.symbols)
        first = self._size
        end = first + graph.size
        self._size = end + 1
        self.graph.arcs.append((start, first, EPSILON, EPSILON, 0.0))
        self.graph.arcs += [(first + source, first + target, x, y, w) for source, target, x, y, w in graph.arcs]
        self.graph.arcs += [(first + state, end, EPSILON, EPSILON, weight) for state, weight in graph.finals.items()]
        return end
