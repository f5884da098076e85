"""Negative examples: one occurrence of a pattern replaced by a string of another.

`scrambler_fsa` states this as a transducer. `Scrambles` gets the same words without one,
and far sooner, by trying only replacements that keep to some example's input string.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

from twol.compiler import patterns
from twol.compiler.acceptor import column_numbers
from twol.compiler.patterns import Pattern
from twol.examples import Alphabet, Examples, Pair
from twol.fst import transducers
from twol.fst.bitsets import PairSet, bits
from twol.fst.symbols import EPSILON
from twol.fst.tables import Table
from twol.fst.transducers import Graph, Transducer
from twol.running import limits

Coded = tuple[int, ...]
_Trie = dict[int, "_Trie"]


class Replacement(NamedTuple):
    old: Pattern
    new: Pattern


def encode_pair(pair: Pair) -> str:
    """`x^y`. A `^` within a symbol becomes `:`, which no symbol holds, so the code is unambiguous."""
    return "^".join(symbol.replace("^", ":") for symbol in pair)


def _pair_table(pattern: Pattern, alphabet: Alphabet) -> Table[bool]:
    """With a column for every pair and edge."""
    edges = (PairSet(1 << alphabet.begin), PairSet(1 << alphabet.end))
    classes = [*patterns.partition(alphabet.everything, pattern.labels), *edges]
    table, columns = patterns.determinise(pattern, classes), column_numbers(classes)
    return Table([[row[column] for column in columns] for row in table.rows], table.labels)


def scrambler_fsa(replacements: Sequence[Replacement], alphabet: Alphabet, name: str) -> Transducer:
    codes = [encode_pair(pair) for pair in alphabet.pairs]
    before, after, done = 1, 2, 3
    graph = Graph(finals={after: 0.0, done: 0.0})
    graph.arcs += [(state, state, code, code, 0.0) for state in (before, after) for code in codes]
    graph.arcs.append((0, before, EPSILON, EPSILON, 0.0))
    free = done + 1
    for replacement, (at_begin, at_end) in product(replacements, product((False, True), repeat=2)):
        entries = [0 if at_begin else before]
        for pattern, deleting in zip(replacement, (True, False), strict=True):
            table = _pair_table(pattern, alphabet)
            dead = table.sinks(False)
            start = table.rows[0][alphabet.begin] if at_begin else 0
            graph.arcs += [(entry, free + start, EPSILON, EPSILON, 0.0) for entry in entries]
            entries = []
            for state, row in enumerate(table.rows):
                for code, target in zip(codes, row, strict=False):
                    if target not in dead:
                        sides = (code, EPSILON) if deleting else (EPSILON, code)
                        graph.arcs.append((free + state, free + target, *sides, 0.0))
                if table.labels[row[alphabet.end] if at_end else state]:
                    entries.append(free + state)
            free += len(table.rows)
        graph.arcs += [(entry, done if at_end else after, EPSILON, EPSILON, 0.0) for entry in entries]
    return transducers.minimised(transducers.from_graph(graph, name, codes))


class ExampleIndex:
    """The examples between their edges, found by the pairs they contain and by their input strings."""

    def __init__(self, examples: Examples) -> None:
        self.alphabet = alphabet = examples.alphabet
        self.words = [(alphabet.begin, *word, alphabet.end) for word in examples.encoded]
        self.known = set(self.words)
        self.containing: list[list[int]] = [[] for _ in range(alphabet.end + 1)]
        for number, word in enumerate(self.words):
            for pair in set(word):
                self.containing[pair].append(number)

    def candidates(self, pattern: Pattern) -> Sequence[int]:
        """The words in which the pattern may occur."""
        if pattern.nullable:
            return range(len(self.words))
        return sorted({word for pair in bits(pattern.first_pairs()) for word in self.containing[pair]})

    @cached_property
    def input_keys(self) -> list[int]:
        """For each pair, the first pair with its input symbol."""
        groups = [self.alphabet.with_input[pair.input] for pair in self.alphabet.pairs]
        return [*(next(bits(group)) for group in groups), self.alphabet.begin, self.alphabet.end]

    @cached_property
    def tries(self) -> list[list[_Trie]]:
        """For each word and place, the ways in which input strings go on from there."""
        root: _Trie = {}
        paths = []
        for word in self.words:
            paths.append([root])
            for pair in word:
                paths[-1].append(paths[-1][-1].setdefault(self.input_keys[pair], {}))
        return paths


class Scrambles:
    def __init__(self, index: ExampleIndex, replacement: Replacement) -> None:
        self._index = index
        self._old = replacement.old
        self._old_table, table = (_pair_table(pattern, index.alphabet) for pattern in replacement)
        self._old_dead = self._old_table.sinks(False)
        self._finals, dead = table.labels, table.sinks(False)
        self._moves: list[dict[int, list[tuple[int, int]]]] = [{} for _ in table.rows]
        for moves, row in zip(self._moves, table.rows, strict=True):
            for pair, target in enumerate(row):
                if target not in dead:
                    moves.setdefault(index.input_keys[pair], []).append((pair, target))

    def __iter__(self) -> Iterator[tuple[Coded, int, int]]:
        """Each scrambled word, between edges, with the start and end of its new part."""
        index, keys = self._index, self._index.input_keys
        for number in index.candidates(self._old):
            word = index.words[number]
            for start, end in self._occurrences(word):
                rest = word[end:]
                for new, node in self._replacements(index.tries[number][start]):
                    for pair in rest:
                        if keys[pair] not in node:
                            break
                        node = node[keys[pair]]
                    else:
                        result = word[:start] + new + rest
                        if not node and result not in index.known:
                            yield result, start, start + len(new)

    def _occurrences(self, word: Coded) -> Iterator[tuple[int, int]]:
        rows, finals, dead = self._old_table.rows, self._old_table.labels, self._old_dead
        for start, pair in enumerate(word):
            if start and finals[0]:
                yield start, start
            state, end = rows[0][pair], start + 1
            while state not in dead:
                if finals[state]:
                    yield start, end
                if end == len(word):
                    break
                state, end = rows[state][word[end]], end + 1

    def _replacements(self, origin: _Trie) -> list[tuple[Coded, _Trie]]:
        paths: list[tuple[Coded, int, _Trie]] = [((), 0, origin)]
        for path, state, node in paths:
            moves = self._moves[state]
            for key in moves.keys() & node.keys():
                paths += [((*path, pair), target, node[key]) for pair, target in moves[key]]
            if len(paths) > limits.FORMS_PER_INPUT:
                raise limits.LimitExceeded(f"its centre has more than {limits.FORMS_PER_INPUT:,} variants in a word")
        return [(path, node) for path, state, node in paths if self._finals[state]]
