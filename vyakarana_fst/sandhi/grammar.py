"""Compiles the two grammars of sandhi into one weighted transducer."""

from __future__ import annotations

from collections import Counter

from twol.compiler.grammar import Grammar, rule_set_of
from twol.examples import ZERO, Examples, Pair
from twol.fst import algebra, transducers
from twol.fst.transducers import Graph, Transducer
from twol.morphology.cascade import then
from vyakarana_fst.resources import SANDHI_STAGES

_SCALES = (100.0, 1.0)  # how a word is read matters more than what is then done with it
_ROUNDS = 20


def compile_sandhi() -> Transducer:
    """Each output is `between:surface`, so that a path still shows what each grammar did."""
    first, second = map(_weighted, (Grammar.read(*stage) for stage in SANDHI_STAGES), _SCALES)
    second.arcs = [(source, target, x, f"{x}:{y}", weight) for source, target, x, y, weight in second.arcs]
    second.arcs += [(state, state, ZERO, f"{ZERO}:{ZERO}", 0.0) for state in range(second.size)]
    composed = transducers.to_graph(algebra.composed(*map(transducers.from_graph, (first, second))))
    return transducers.from_graph(_minimal(composed))


def _weighted(grammar: Grammar, scale: float) -> Graph:
    graph = transducers.to_graph(algebra.compacted(then(None, rule_set_of(grammar), keep_zeros=True)))
    costs = _costs(grammar.examples)
    return Graph(
        [(source, target, x, y, scale * costs[Pair(x, y)]) for source, target, x, y, _ in graph.arcs], graph.finals
    )


def _costs(examples: Examples) -> Counter[Pair]:
    """Weights for pairs by which, of the variants in the examples, the one listed first is the cheapest."""
    costs: Counter[Pair] = Counter()
    rivals = [(words[0], other) for words in examples.by_input.values() for other in words[1:]]
    for usual, other in rivals * _ROUNDS:
        if sum(map(costs.__getitem__, other)) <= sum(map(costs.__getitem__, usual)):
            costs.update(pair for pair, better in zip(other, usual, strict=True) if pair != better)
    return costs


def _minimal(graph: Graph) -> Graph:
    """A weight follows from its arc's symbols, so it can be set aside while HFST minimises."""
    weights = {(x, y): weight for _, _, x, y, weight in graph.arcs}
    bare = transducers.from_graph(Graph([(a, b, x, y, 0.0) for a, b, x, y, _ in graph.arcs], graph.finals))
    small = transducers.to_graph(transducers.minimised(bare))
    return Graph([(a, b, x, y, weights[x, y]) for a, b, x, y, _ in small.arcs], small.finals)
