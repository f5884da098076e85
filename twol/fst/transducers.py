"""HFST transducers to and from plain Python values."""

from __future__ import annotations

import math
from array import array
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import chain, groupby, repeat, starmap
from operator import itemgetter
from typing import TypeAlias

import hfst

from twol.fst import integrity, packing, streams
from twol.fst.optimized_format import OptimizedTables

Transducer: TypeAlias = hfst.HfstTransducer
# There are millions of arcs, so they are plain tuples, read by unpacking or with these.
Arc = tuple[int, int, str, str, float]  # source, target, input, output, weight
source_of, target_of, input_of, output_of = map(itemgetter, range(4))

# An HFST header holds 64 kB in all.
_NAME_CHARACTERS = 2_000


@dataclass
class Graph:
    """A transducer that Python can walk and pickle. State 0 is the start."""

    arcs: list[Arc] = field(default_factory=list)
    finals: dict[int, float] = field(default_factory=dict)

    @property
    def size(self) -> int:
        states: Iterable[int] = chain([0], self.finals, map(source_of, self.arcs), map(target_of, self.arcs))
        return 1 + max(states)

    @property
    def symbols(self) -> set[str]:
        """Those on its arcs."""
        return {*map(input_of, self.arcs), *map(output_of, self.arcs)}

    def outgoing(self) -> list[list[Arc]]:
        by_source: list[list[Arc]] = [[] for _ in range(self.size)]
        for arc in self.arcs:
            by_source[source_of(arc)].append(arc)
        return by_source


def from_graph(graph: Graph, name: str = "", symbols: Iterable[str] = ()) -> Transducer:
    numbers, pack = packing.numbered({*symbols, *graph.symbols}), packing.ARC.pack
    packed = [b""] * graph.size
    for source, run in groupby(sorted(graph.arcs, key=source_of), source_of):
        packed[source] = b"".join([pack(numbers[x], numbers[y], weight, target) for _, target, x, y, weight in run])
    weights = [graph.finals.get(state, packing.NOT_FINAL) for state in range(len(packed))]
    return _named(packing.unpacked(numbers, weights, packed), name)


def from_classes(
    arcs: Sequence[Sequence[tuple[int, int]]],
    finals: Collection[int],
    classes: Sequence[Sequence[tuple[str, str]]],
    name: str,
) -> Transducer:
    """Expand each state's arcs `(class, target)` to one arc for each pair of the class."""
    numbers = packing.numbered({symbol for pairs in classes for pair in pairs for symbol in pair})

    @cache
    def expanded(number: int, target: int) -> bytes:
        return b"".join([packing.ARC.pack(numbers[x], numbers[y], 0.0, target) for x, y in classes[number]])

    states = arcs or [()]
    weights = [0.0 if state in finals else packing.NOT_FINAL for state in range(len(states))]
    return _named(packing.unpacked(numbers, weights, (b"".join(starmap(expanded, own)) for own in states)), name)


def _named(transducer: Transducer, name: str) -> Transducer:
    transducer.set_name(name[:_NAME_CHARACTERS].encode(errors="replace").decode())
    return transducer


def tables_of(transducer: Transducer) -> integrity.Tables:
    # Ten times faster than asking the binding for each arc.
    plain = transducer.get_type() == hfst.ImplementationType.TROPICAL_OPENFST_TYPE
    return integrity.openfst_tables(streams.dump([transducer if plain else editable(transducer)]))


@dataclass(frozen=True)
class Moves:
    """A deterministic acceptor of pairs. `targets[pair][state]` is `size` where there is no arc."""

    size: int
    targets: dict[tuple[str, str], list[int]]
    finals: set[int]


def moves_of(transducer: Transducer) -> Moves:
    """Compiled rules are deterministic already, and minimising them would take longer than all the rest."""
    start, symbols, states, arcs = tables_of(transducer)
    size = max(len(states), 1)
    numbers = {start: 0, 0: start}
    columns: defaultdict[int, list[int]] = defaultdict(lambda: [size] * (size + 1))
    labels, targets = array("Q", arcs.tobytes())[::2], arcs[3::4]
    end, deterministic = 0, 0 not in labels
    for state, (_, count) in enumerate(states):
        own, source = labels[end : end + count], numbers.get(state, state)
        deterministic &= len(set(own)) == count
        for label, target in zip(own, targets[end : end + count], strict=True):
            columns[label][source] = numbers.get(target, target) if start else target
        end += count
    if not deterministic:
        return moves_of(minimised(transducer))
    finals = {numbers.get(state, state) for state, (weight, _) in enumerate(states) if weight != math.inf}
    return Moves(size, {(symbols[n & 0xFFFFFFFF], symbols[n >> 32]): own for n, own in columns.items()}, finals)


def has_weights(transducer: Transducer) -> bool:
    """On its arcs."""
    return any(tables_of(transducer).arcs[2::4])


def to_graph(transducer: Transducer) -> Graph:
    return _graph(tables_of(transducer))


def graph_in(data: bytes) -> Graph:
    """Of a file that holds one transducer in the editable format."""
    return _graph(integrity.openfst_tables(data))


def _graph(tables: integrity.Tables) -> Graph:
    start, symbols, states, arcs = tables
    numbers = list(range(len(states)))
    if start < 0:
        return Graph()
    numbers[0], numbers[start] = start, 0
    sources = chain.from_iterable(repeat(number, size) for number, (_, size) in zip(numbers, states, strict=True))
    inputs, outputs = (map(symbols.__getitem__, arcs[side::4]) for side in (0, 1))
    targets, weights = map(numbers.__getitem__, arcs[3::4]), array("f", arcs[2::4].tobytes())
    finals = {number: weight for number, (weight, _) in zip(numbers, states, strict=True) if weight != math.inf}
    return Graph(list(zip(sources, targets, inputs, outputs, weights, strict=True)), finals)


def is_optimized(transducer: Transducer) -> bool:
    return transducer.get_type() in (hfst.ImplementationType.HFST_OL_TYPE, hfst.ImplementationType.HFST_OLW_TYPE)


def optimized_tables(transducer: Transducer) -> OptimizedTables:
    return OptimizedTables.of(streams.dump([transducer]), len(transducer.get_alphabet()))


def from_optimized(tables: OptimizedTables) -> Transducer:
    """The one place where an optimized transducer is converted back, since only a padded one is safe."""
    (transducer,) = streams.load(tables.to_bytes(padded=True))
    transducer.convert(hfst.ImplementationType.TROPICAL_OPENFST_TYPE)
    if dropped := set(tables.symbols[1:]).difference(transducer.get_alphabet()):  # those that are on no path
        basic, name = hfst.HfstBasicTransducer(transducer), transducer.get_name()
        basic.add_symbols_to_alphabet(tuple(sorted(dropped)))
        return _named(hfst.HfstTransducer(basic), name)
    return transducer


def editable(transducer: Transducer) -> Transducer:
    """A copy in the one format that supports every operation. HFST's operations work in place."""
    if is_optimized(transducer):
        return from_optimized(optimized_tables(transducer))
    copy = hfst.HfstTransducer(transducer)
    if copy.get_type() != hfst.ImplementationType.TROPICAL_OPENFST_TYPE:
        copy.convert(hfst.ImplementationType.TROPICAL_OPENFST_TYPE)
    return copy


def minimised(transducer: Transducer) -> Transducer:
    copy = editable(transducer)
    copy.minimize()
    copy.set_name(transducer.get_name())
    return copy


def from_paths(
    paths: Iterable[Sequence[tuple[str, str]]], name: str = "", properties: Mapping[str, str] | None = None
) -> Transducer:
    graph = Graph()
    children: dict[tuple[int, tuple[str, str]], int] = {}
    for path in paths:
        state = 0
        for pair in path:
            if (state, pair) not in children:
                children[state, pair] = len(children) + 1
                graph.arcs.append((state, len(children), *pair, 0.0))
            state = children[state, pair]
        graph.finals[state] = 0.0
    transducer = minimised(from_graph(graph, name))
    for key, value in (properties or {}).items():
        transducer.set_property(key, value)
    return transducer


def paths_of(transducer: Transducer, limit: int) -> list[tuple[tuple[str, str], ...]] | None:
    """Every path, sorted and without epsilons; None if there are more than `limit`."""
    small = minimised(transducer)
    if small.is_cyclic():
        return None
    graph = to_graph(small)
    outgoing = graph.outgoing()
    paths = []
    stack: list[tuple[int, tuple[tuple[str, str], ...]]] = [(0, ())]
    while stack:
        state, path = stack.pop()
        if state in graph.finals:
            paths.append(path)
            if len(paths) > limit:
                return None
        stack += [(target, (*path, (upper, lower))) for _, target, upper, lower, _ in outgoing[state]]
    return sorted(paths)


def without(transducer: Transducer, removed: Transducer, name: str) -> Transducer:
    """The paths of `transducer` that `removed` lacks."""
    rest = editable(transducer)
    rest.subtract(editable(removed))
    rest.set_name(name)
    return minimised(rest)
