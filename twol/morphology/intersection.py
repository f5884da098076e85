"""Composes a transducer with two-level rules that run side by side.

The search is depth first, so that a state is finished before those that lead to it. One that leads nowhere is then
dropped, and one with the same arcs as an earlier one is that one. The result is so about a tenth of all that is seen.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from twol.compiler.forgetting import Forgetting
from twol.compiler.ruleset import Joint, RuleSet
from twol.examples import HfstAlphabet
from twol.fst.symbols import EPSILON, FLAG, IDENTITY, UNKNOWN, WORD_EDGE
from twol.fst.transducers import Arc, Graph, output_of, target_of
from twol.fst.writing import leading_to
from twol.morphology.new_letters import with_new_letters
from twol.running import limits

_DEAD, _UNFINISHED = -1, -2
_INSERTION = ""  # on an arc that lets the rules read nothing
_Visit = Iterator[tuple[int, Joint]]


@dataclass(frozen=True)
class Product:
    """`numbers[joint][state]` is what became of a state of `rules` and one of the transducer."""

    graph: Graph
    rules: RuleSet
    numbers: Mapping[Joint, dict[int, int]]
    live: Sequence[bool]
    forgettings: Mapping[int, Forgetting]

    def arriving(self, state: int, joints: frozenset[Joint]) -> frozenset[Joint]:
        """These states of the rules, and what is kept of them at a state of the transducer."""
        return joints.union(map(self.forgettings[state].__getitem__, joints)) if state in self.forgettings else joints

    def live_joints(self, states: Iterable[int]) -> dict[int, set[Joint]]:
        """For each of these states of the transducer, those with which it lies on a whole path."""
        found: dict[int, set[Joint]] = {state: set() for state in states}
        for joint, numbers in self.numbers.items():
            for state in found.keys() & numbers.keys():
                if numbers[state] != _DEAD and self.live[numbers[state]]:
                    found[state].add(joint)
        return found


def is_seen(symbol: str, rules: RuleSet) -> bool:
    """Rules do not see epsilon, nor the flag diacritics that they do not know."""
    return symbol != EPSILON and (symbol in rules.alphabet.with_input or not FLAG.fullmatch(symbol))


def compose_with_rules(
    graph: Graph,
    rules: RuleSet,
    keep_zeros: bool = False,
    limit: int = limits.COMPOSED_STATES,
    forgetful: Collection[int] = (),
) -> Product:
    """The rules read the output side of `graph`. At the `forgetful` states they keep only what is still of use."""
    outgoing, finals, start = graph.outgoing(), graph.finals, 0
    if isinstance(rules.alphabet, HfstAlphabet):
        rules = with_new_letters(rules, (s for s in set(map(output_of, graph.arcs)) if is_seen(s, rules)))
        start, end = len(outgoing), len(outgoing) + 1
        outgoing += [[(start, 0, EPSILON, WORD_EDGE, 0.0)], []]
        for state, weight in finals.items():
            outgoing[state].append((state, end, EPSILON, WORD_EDGE, weight))
        finals = {end: 0.0}
    search = _Search(outgoing, finals, rules, keep_zeros)
    search.forgettings = {state: Forgetting(rules, _outputs_from(state, outgoing)) for state in forgetful}
    search.run(start, limit)
    live = leading_to(search.made.finals, search.made.arcs, search.size)
    made = Graph([arc for arc in search.made.arcs if live[target_of(arc)]], search.made.finals)
    return Product(made, rules, search.numbers, live, search.forgettings)


def _outputs_from(start: int, outgoing: Sequence[Sequence[Arc]]) -> set[str]:
    """With epsilon, which a rule that inserts a letter reads."""
    outputs, seen, pending = {EPSILON}, {start}, [start]
    while pending:
        for _, target, _, lower, _ in outgoing[pending.pop()]:
            outputs.add(lower)
            pending += [target] * (target not in seen)
            seen.add(target)
    return outputs


class _Search:
    def __init__(self, outgoing: list[list[Arc]], finals: dict[int, float], rules: RuleSet, keep_zeros: bool) -> None:
        self._outgoing, self._finals, self._rules = outgoing, finals, rules
        zero, symbols = rules.alphabet.zero, {lower for arcs in outgoing for _, _, _, lower, _ in arcs}
        self._outputs = [EPSILON if own == zero and not keep_zeros else own for _, own in rules.alphabet.pairs]
        self._unseen = {symbol for symbol in symbols if not is_seen(symbol, rules)}
        self._inserts = EPSILON in rules.alphabet.with_input
        self.numbers: defaultdict[Joint, dict[int, int]] = defaultdict(dict)
        self.forgettings: dict[int, Forgetting] = {}
        self.made, self.size = Graph(), 1
        self._finished: dict[tuple[Any, ...], int] = {}

    def run(self, start: int, limit: int) -> None:
        """Each visit asks for the states that it needs, so that no path is too long for Python's stack."""
        numbers, joint = self.numbers, self._rules.start()
        numbers[joint][start] = 0
        stack, visits = [self._visit(start, joint)], 0
        while stack:
            if wanted := next(stack[-1], None):
                stack.append(self._visit(*wanted))
                if (visits := visits + 1) > limit:
                    raise limits.LimitExceeded(f"the result needs more than {limit:,} states")
            else:
                stack.pop()
        self._finished.clear()

    def _visit(self, state: int, joint: Joint) -> _Visit:
        numbers, unseen, outputs, forgettings = self.numbers, self._unseen, self._outputs, self.forgettings
        own = self._outgoing[state]
        if self._inserts and joint[EPSILON]:
            own = [*own, (state, state, EPSILON, _INSERTION, 0.0)]
        arcs: list[Any] = []  # the fields of each, all in a row
        for _, target, upper, lower, weight in own:
            if lower in unseen:
                kept = forgettings[target][joint] if target in forgettings else joint
                moves: Sequence[tuple[int, Joint]] = ((-1, kept),)
            elif lower == UNKNOWN:
                moves = [(-1, after) for _, after in joint[IDENTITY]]
            else:
                moves = joint[lower or EPSILON]
            for pair, after in moves:
                reached = numbers[after]
                number = reached.get(target)
                if number is None:
                    reached[target] = _UNFINISHED
                    yield target, after
                    number = reached[target]
                elif number == _UNFINISHED:  # a loop, which needs a number now
                    number = reached[target] = self._new_state()
                if number != _DEAD:
                    arcs += (number, upper, outputs[pair] if pair >= 0 else lower, weight)
        final = self._finals.get(state) if joint.final else None
        number = numbers[joint][state]
        if number != _UNFINISHED:
            self._add(number, arcs, final)
        elif not arcs and final is None:
            numbers[joint][state] = _DEAD
        else:
            number = numbers[joint][state] = self._finished.setdefault((final, *arcs), self.size)
            if number == self.size:
                self._add(self._new_state(), arcs, final)

    def _new_state(self) -> int:
        self.size += 1
        return self.size - 1

    def _add(self, state: int, arcs: list[Any], final: float | None) -> None:
        self.made.arcs += [(state, arcs[n], arcs[n + 1], arcs[n + 2], arcs[n + 3]) for n in range(0, len(arcs), 4)]
        if final is not None:
            self.made.finals[state] = final
