"""Chooses and applies rules until none is left, following every option."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

from twol.fst.bitsets import RuleBits, merged
from twol.fst.walking import unchained
from twol.sources.errors import InputError
from vyakarana_fst.ashtadhyayi.matching import RuleIndex
from vyakarana_fst.derivations import State, Step, is_base
from vyakarana_fst.inference import by_rank, with_their_exceptions
from vyakarana_fst.rules import STAGES, Rule
from vyakarana_fst.terms import Upadesha, key_of

STEPS, BRANCHES = 300, 10_000
_REMEMBERED_TERMS, _REMEMBERED_CHOICES = 30_000, 400_000

NO_RULES = RuleBits(0)


class Choice(NamedTuple):
    """`set_aside` is the rule that this one is an exception to, or else this one."""

    rule: Rule
    place: int
    set_aside: Rule


_UNKNOWN: Any = object()
Trail = tuple[Any, ...]  # (earlier trail, (rule, nodes, accepted, the rule that it set aside))


class Profile(dict[int, int]):
    """The rules that accept a term in each place. Terms that no rule tells apart share one.

    Under a stage's number it has a number that is the same for all terms that the rules of that stage treat alike.
    """

    __slots__ = ("_number_in", "beyond", "center", "ending", "is_base", "left", "right", "root", "visible")

    def __init__(self, number_in: Callable[[Profile, int], int], visible: bool, base: bool, *places: RuleBits) -> None:
        self._number_in, self.visible, self.is_base = number_in, visible, base
        self.left, self.center, self.right, self.beyond, self.ending, self.root = places

    def __missing__(self, stage: int) -> int:
        self[stage] = number = self._number_in(self, stage)
        return number


class _Stage(NamedTuple):
    """`own` are the rules that can be chosen in it, and `relevant` also has those that can set them aside."""

    number: int
    own: RuleBits
    relevant: RuleBits
    number_of: Callable[[Profile], int]


class Node:
    """A term, and what the rules that look only at it make of it."""

    __slots__ = ("after", "after_declining", "marked", "profile", "spelled", "term")

    def __init__(self, term: Upadesha, profile: Profile) -> None:
        self.term, self.profile = term, profile
        self.after: dict[Rule, Nodes | None] = {}
        self.after_declining: dict[Rule, Nodes | None] = {}
        self.marked: dict[Rule, Upadesha] = {}
        self.spelled: str | None = None


_profile_of = attrgetter("profile")
Nodes = tuple[Node, ...]


def state_of(nodes: Nodes) -> State:
    return State([node.term for node in nodes])


def steps_of(trail: Trail) -> list[Step]:
    return [rule.step(state_of(nodes), accepted, blocked.name) for rule, nodes, accepted, blocked in unchained(trail)]


class Engine:
    def __init__(self, rules: Sequence[Rule]) -> None:
        ranked = by_rank(rules)
        self.index = index = RuleIndex(ranked)
        self._nodes: dict[object, Node] = {}
        self._profiles: dict[tuple[Any, ...], Profile] = {}
        self._choices: dict[tuple[object, ...], Choice | None] = {}
        self._utsargas: dict[Rule, RuleBits] = {}
        self._numbers: dict[tuple[object, ...], int] = {}
        anytime = merged(index.bit[rule] for rule in ranked if rule.stage is None)
        stages = []
        for number, name in enumerate(STAGES):
            own = [rule for rule in ranked if rule.stage in (name, None)]
            # A prohibition is looked at only when what it forbids is about to happen.
            active = merged(index.bit[rule] for rule in own if not rule.forbids)
            relevant = merged(index.bit[rule] for rule in with_their_exceptions(own, ranked))
            stages.append(_Stage(number, active, relevant, itemgetter(number)))
        self._stages = stages
        self._stages_from = {name: stages[max(number, 0) :] for number, name in enumerate((None, *STAGES), -1)}
        self._open_after: dict[str | None, RuleBits] = {
            name: anytime | merged(index.bit[rule] for rule in ranked if rule.stage in STAGES[number:])
            for number, name in enumerate(STAGES)
        }

    def _number_in(self, profile: Profile, stage: int) -> int:
        relevant = self._stages[stage].relevant
        places = (profile.left, profile.center, profile.right, profile.beyond, profile.ending, profile.root)
        key = (profile.visible, profile.is_base, *[place & relevant for place in places])
        return self._numbers.setdefault(key, len(self._numbers))

    def _node(self, term: Upadesha) -> Node:
        node = self._nodes.get(key_of(term))
        if node is None:
            key: tuple[Any, ...] = ("luk" not in term.samjna, is_base(term), *self.index.of_term(term))
            if key not in self._profiles:
                self._profiles[key] = Profile(self._number_in, *key)
            node = self._nodes[key_of(term)] = Node(term, self._profiles[key])
        return node

    def run(self, terms: Sequence[Upadesha]) -> Iterator[tuple[Nodes, Trail]]:
        if len(self._nodes) > _REMEMBERED_TERMS:
            for node in self._nodes.values():
                node.after.clear()
                node.after_declining.clear()
            self._nodes = {}
        if len(self._choices) > _REMEMBERED_CHOICES:
            self._choices, self._profiles = {}, {}
        stack: list[tuple[Nodes, Trail, str | None, int]] = [(tuple(map(self._node, terms)), (), None, 0)]
        branches = 0
        while stack:
            nodes, trail, stage, depth = stack.pop()
            while True:
                choice, result = self._next(nodes, stage)
                if not (choice and result):
                    break
                rule, place, set_aside = choice
                stage = rule.next_stage or stage
                depth += 1
                if rule.optional:
                    declined = self._apply(rule, nodes, place, False) or nodes
                    stack.append((declined, (trail, (rule, declined, False, set_aside)), stage, depth))
                    branches += 1
                nodes, trail = result, (trail, (rule, result, True, set_aside))
                if rule.refuses:
                    break
                if depth > STEPS or branches > BRANCHES:
                    counts = Counter(applied.name for applied, *_ in unchained(trail)[-STEPS // 3 :])
                    names = ", ".join(name for name, _ in counts.most_common(5))
                    raise InputError.at(None, f"the derivation does not end; these rules keep applying: {names}")
            yield nodes, trail

    def _next(self, nodes: Nodes, stage: str | None) -> tuple[Choice | None, Nodes | None]:
        """The rule to apply, from the first stage that is still open and has one."""
        profiles = list(map(_profile_of, nodes))
        for current in self._stages_from[stage]:
            situation = (stage, current.number, *map(current.number_of, profiles))
            choice = self._choices.get(situation, _UNKNOWN)
            if choice is None:
                continue
            if choice is not _UNKNOWN:
                rule, place, _ = choice
                if known := nodes[place].after.get(rule):  # as `_apply` would find, but this is the hot path
                    return choice, nodes[:place] + known + nodes[place + 1 :]
                if result := self._apply(rule, nodes, place, True):
                    return choice, result
            allowed = self._open_after.get(stage, self.index.everything) & current.relevant
            if (found := self._choose(nodes, current.own, allowed, situation))[1]:
                return found
        return None, None

    def _candidates(self, nodes: Nodes, allowed: RuleBits) -> list[RuleBits]:
        """For each term, the rules that the index finds there."""
        left, _, nothing_right, nothing_beyond, _, root = self.index.of_nothing
        profiles = [node.profile for node in nodes]
        allowed &= profiles[-1].ending if nodes else NO_RULES
        root = next((profile.root for profile in profiles if profile.is_base), root)
        # A spare place at the end takes what is said of the terms before the first.
        candidates = [NO_RULES] * (len(nodes) + 1)
        last = last_but_one = -1
        for place, profile in enumerate(profiles):
            if profile.visible:
                root = profile.root if profile.is_base else root
                candidates[last] &= profile.right
                candidates[last_but_one] &= profile.beyond
                candidates[place] = profile.center & left & root & allowed
                left, last, last_but_one = profile.left, place, last
        candidates[last] &= nothing_right & nothing_beyond
        candidates[last_but_one] &= nothing_beyond
        return candidates

    def _choose(
        self, nodes: Nodes, active: RuleBits, allowed: RuleBits, situation: tuple[object, ...]
    ) -> tuple[Choice | None, Nodes | None]:
        """The strongest rule that changes something, or its exception. It is remembered if the profiles settle it."""
        index, candidates = self.index, self._candidates(nodes, allowed)
        settled = True
        while strongest := max(strengths := [(rules & active).bit_length() for rules in candidates]):
            place, rule = strengths.index(strongest), index.by_length[strongest]
            bit = index.bit[rule]
            candidates[place] ^= bit
            is_unsure = bit & index.unsure
            settled &= not is_unsure
            matches = not is_unsure or index.confirms(rule, state_of(nodes), place)
            if matches and self._apply(rule, nodes, place, True):
                chosen, sure = self._exception(rule, candidates[place], nodes, place)
                if settled and sure:
                    self._choices[situation] = Choice(chosen, place, rule)
                return Choice(chosen, place, rule), self._apply(chosen, nodes, place, True)
            settled = False
        if settled:
            self._choices[situation] = None
        return None, None

    def _exception(self, rule: Rule, others: RuleBits, nodes: Nodes, place: int) -> tuple[Rule, bool]:
        """The rule that sets this one aside here, or that one in turn; and whether the index alone showed it."""
        index, bit, rest, sure = self.index, self.index.bit[rule], others, True
        while rest:
            other = index.by_length[rest.bit_length()]
            own = index.bit[other]
            rest ^= own
            if other not in self._utsargas:
                self._utsargas[other] = merged(index.bit.get(utsarga, NO_RULES) for utsarga in other.utsarga)
            if self._utsargas[other] & bit:
                sure &= not own & index.unsure
                if not own & index.unsure or index.confirms(other, state_of(nodes), place):
                    chosen, also_sure = self._exception(other, others ^ own, nodes, place)
                    return chosen, sure and also_sure
        return rule, sure

    def _apply(self, rule: Rule, nodes: Nodes, place: int, accepted: bool) -> Nodes | None:
        """None if the rule would change nothing, and sets nothing aside."""
        node = nodes[place]
        if accepted and not rule.forbids and not rule.operator.is_local:
            before = [own.term for own in nodes]
            marked = node.marked.get(rule) or node.marked.setdefault(rule, rule.marked(node.term, True))
            after = rule.operator(State([*before[:place], marked, *before[place + 1 :]]), place, rule.locus)
            return self._changed(rule, before, after)
        known = node.after if accepted else node.after_declining
        if rule not in known:
            after = rule.outcome(State([node.term]), 0, accepted)
            known[rule] = self._changed(rule, [node.term], after) if accepted else tuple(map(self._node, after))
        changed = known[rule]
        return changed and nodes[:place] + changed + nodes[place + 1 :]

    def _changed(self, rule: Rule, before: Sequence[Upadesha], after: State) -> Nodes | None:
        return None if not rule.utsarga and _same_but_for_ops(before, after) else tuple(map(self._node, after))


def _same_but_for_ops(before: Sequence[Upadesha], after: State) -> bool:
    return len(before) == len(after) and all(
        old is new or _essence(old) == _essence(new) for old, new in zip(before, after, strict=True)
    )


_essence = attrgetter("raw", "value", "asiddhavat", "asiddha", "samjna", "lakshana", "parts")
