"""Composes a transducer with two-level rules that run side by side."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from twol.compiler.ruleset import Joint, RuleSet
from twol.examples import ZERO
from twol.fst.symbols import EPSILON, FLAG
from twol.fst.transducers import Arc, Graph, target_of
from twol.running import limits


@dataclass(frozen=True)
class Product:
    """`origins` gives each state's state in the transducer and in the rules. The `live` ones lie on a whole path."""

    graph: Graph
    origins: Sequence[tuple[int, Joint]]
    live: Sequence[bool]


def compose_with_rules(
    graph: Graph, rules: RuleSet, keep_zeros: bool = False, limit: int = limits.COMPOSED_STATES
) -> Product:
    """The rules read the output side of `graph`. They do not see epsilons and flag diacritics."""
    outgoing = graph.outgoing()
    unseen = {symbol for symbol in graph.symbols if symbol == EPSILON or FLAG.fullmatch(symbol)}
    outputs = [EPSILON if output == ZERO and not keep_zeros else output for _, output in rules.alphabet.pairs]
    order = [(0, rules.start())]
    numbers: dict[tuple[int, Joint], int] = {order[0]: 0}
    arcs: list[Arc] = []
    finals = {}
    for number, (state, joint) in enumerate(order):
        if joint.final and state in graph.finals:
            finals[number] = graph.finals[state]
        for _, target, upper, lower, weight in outgoing[state]:
            for pair, after in ((-1, joint),) if lower in unseen else joint[lower]:
                reached = numbers.setdefault(key := (target, after), len(order))
                if reached == len(order):
                    order.append(key)
                arcs.append((number, reached, upper, outputs[pair] if pair >= 0 else lower, weight))
        if len(order) > limit:
            raise limits.LimitExceeded(f"the result needs more than {limit:,} states")
    live = _leading_to(finals, arcs, len(order))
    return Product(Graph([arc for arc in arcs if live[target_of(arc)]], finals), order, live)


def _leading_to(goals: Iterable[int], arcs: Sequence[Arc], size: int) -> list[bool]:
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
