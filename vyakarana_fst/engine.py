"""Chooses and applies rules until none is left, following every option."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from twol.fst.walking import unchained
from twol.sources.errors import InputError
from vyakarana_fst.derivations import State, Step, is_base
from vyakarana_fst.inference import by_rank
from vyakarana_fst.matching import RuleIndex
from vyakarana_fst.rules import Rule
from vyakarana_fst.terms import Upadesha

STEPS, BRANCHES = 300, 10_000
_REMEMBERED_TERMS = 30_000

Trail = tuple[Any, ...]  # (earlier trail, (rule, nodes, accepted, the rule that it set aside))


class Node:
    """A term, with the rules that accept it in each place and what the local ones make of it."""

    __slots__ = ("after", "center", "ending", "is_base", "left", "right", "root", "spelled", "term", "visible")

    def __init__(self, term: Upadesha, index: RuleIndex) -> None:
        self.term = term
        self.left, self.center, self.right, self.ending, self.root = index.of_term(term)
        self.visible, self.is_base = "luk" not in term.samjna, is_base(term)
        self.after: dict[tuple[Rule, bool], Node | None] = {}
        self.spelled: str | None = None


Nodes = tuple[Node, ...]


def state_of(nodes: Nodes) -> State:
    return State([node.term for node in nodes])


def steps_of(trail: Trail) -> list[Step]:
    return [rule.step(state_of(nodes), accepted, blocked.name) for rule, nodes, accepted, blocked in unchained(trail)]


class Engine:
    def __init__(self, rules: Sequence[Rule]) -> None:
        ranked = by_rank(rules)
        self.index = index = RuleIndex(ranked)
        self._nodes: dict[Upadesha, Node] = {}
        self._utsargas: dict[Rule, int] = {}
        # A prohibition is looked at only when what it forbids is about to happen.
        self._active = sum(index.bit[rule] for rule in ranked if not rule.forbids)
        anytime = sum(index.bit[rule] for rule in ranked if rule.stage is None)
        self._open_after = {rule.stage: (index.bit[rule] << 1) - 1 | anytime for rule in ranked}

    def _node(self, term: Upadesha) -> Node:
        node = self._nodes.get(term)
        if node is None:
            node = self._nodes[term] = Node(term, self.index)
        return node

    def run(self, terms: Sequence[Upadesha]) -> Iterator[tuple[Nodes, Trail]]:
        if len(self._nodes) > _REMEMBERED_TERMS:
            for node in self._nodes.values():
                node.after.clear()
            self._nodes = {}
        stack: list[tuple[Nodes, Trail, int, int]] = [(tuple(map(self._node, terms)), (), self.index.everything, 0)]
        branches = 0
        while stack:
            nodes, trail, allowed, depth = stack.pop()
            while choice := self._choose(nodes, allowed):
                rule, place, result, first_choice = choice
                allowed = self._open_after[rule.stage] if rule.stage else allowed
                depth += 1
                if rule.optional:
                    declined = self._apply(rule, nodes, place, False) or nodes
                    stack.append((declined, (trail, (rule, declined, False, first_choice)), allowed, depth))
                    branches += 1
                nodes, trail = result, (trail, (rule, result, True, first_choice))
                if depth > STEPS or branches > BRANCHES:
                    counts = Counter(step[0].name for step in unchained(trail)[-STEPS // 3 :])
                    names = ", ".join(name for name, _ in counts.most_common(5))
                    raise InputError.at(None, f"the derivation does not end; these rules keep applying: {names}")
            yield nodes, trail

    def _choose(self, nodes: Nodes, allowed: int) -> tuple[Rule, int, Nodes, Rule] | None:
        """The rule to apply, its place, its result, and the strongest rule, to which it may be an exception."""
        if not nodes:
            return None
        index = self.index
        left, _, nothing_right, _, root = index.of_nothing
        allowed &= nodes[-1].ending
        for node in nodes:
            if node.is_base:
                root = node.root
                break
        candidates = [0] * len(nodes)
        last = -1
        for place, node in enumerate(nodes):
            if node.visible:
                if node.is_base:
                    root = node.root
                if last >= 0:
                    candidates[last] &= node.right
                candidates[place] = node.center & left & root & allowed
                left, last = node.left, place
        candidates[last] &= nothing_right
        active = self._active
        while True:
            strengths = [(rules & active).bit_length() for rules in candidates]
            if not (strongest := max(strengths)):
                return None
            place, rule = strengths.index(strongest), index.by_length[strongest]
            bit = index.bit[rule]
            candidates[place] ^= bit
            if bit & index.unsure and not rule.matches(state_of(nodes), place):
                continue
            if result := self._apply(rule, nodes, place, True):
                chosen = self._exception(rule, candidates[place], nodes, place) if candidates[place] else rule
                return chosen, place, result if chosen is rule else self._apply(chosen, nodes, place, True) or nodes, rule

    def _exception(self, rule: Rule, others: int, nodes: Nodes, place: int) -> Rule:
        """The rule that sets this one aside here, or the one that sets that aside; else this one."""
        index, bit, rest = self.index, self.index.bit[rule], others
        while rest:
            other = index.by_length[rest.bit_length()]
            own = index.bit[other]
            rest ^= own
            if other not in self._utsargas:
                self._utsargas[other] = sum(index.bit.get(utsarga, 0) for utsarga in other.utsarga)
            if self._utsargas[other] & bit and (not own & index.unsure or other.matches(state_of(nodes), place)):
                return self._exception(other, others ^ own, nodes, place)
        return rule

    def _apply(self, rule: Rule, nodes: Nodes, place: int, accepted: bool) -> Nodes | None:
        """None if the rule would change nothing, and sets nothing aside."""
        node = nodes[place]
        if (rule, accepted) not in node.after:
            local = rule.operator.is_local or rule.forbids or not accepted
            before = State([node.term]) if local else state_of(nodes)
            after = rule.outcome(before, 0 if local else place, accepted)
            idle = accepted and not rule.utsarga and _same_but_for_ops(before, after)
            if not local:
                return None if idle else tuple(map(self._node, after))
            node.after[rule, accepted] = None if idle else self._node(after[0])
        changed = node.after[rule, accepted]
        return changed and (*nodes[:place], changed, *nodes[place + 1 :])


def _same_but_for_ops(before: State, after: State) -> bool:
    return len(before) == len(after) and all(
        old is new or (old._fields[:7], old.parts) == (new._fields[:7], new.parts)
        for old, new in zip(before, after, strict=True)
    )
