"""The grammar while it is being found: which outputs get which kind of rule, and who shares it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import permutations
from typing import NamedTuple

from twol.discover.conditions import RULE_COST, Conjunction, cost_of
from twol.discover.cover import Cover, Coverer, choose
from twol.discover.evidence import NO_SITES, Evidence
from twol.discover.growing import Candidate
from twol.discover.units import Unit
from twol.examples import NO_PAIRS, ZERO
from twol.fst.bitsets import PairSet, SiteSet, merged
from twol.syntax.tree import Arrow

_LEAST_OVERLAP = 0.3  # of a newcomer's sites, the share that a rule must already cover
_FAVOUR_CROWDS = 0.1
_RULE_FOR_THE_USUAL = 2.0  # the commonest output is the likelier elsewhere case
_RULE_FOR_NO_CHANGE = 25.0  # else a letter would change wherever no example has shown it
_JOINING_COST = 5.0
_UNLIKE_SOUNDS = 4.0  # a rule for both vowels and consonants is seldom one process
_GIVING_WAY = 4.0  # it splits a rule in two, but only once
_GENERAL = 3  # pairs that a rule must have for another to join it by giving way
_BORROWED_SHARE = 0.5


class Need(NamedTuple):
    """A rule for `pairs` must have contexts that match all `wanted` sites and no `unwanted` one.

    They may match the sites of the outcome that it `gives_way_to`, whose own rule then decides.
    """

    coverer: Coverer
    pairs: PairSet
    arrow: Arrow
    wanted: SiteSet
    unwanted: SiteSet
    gives_way_to: PairSet = NO_PAIRS

    @property
    def evidence(self) -> Evidence:
        return self.coverer.evidence

    def own_cover(self) -> Cover:
        return self.coverer.cover(self.wanted, self.unwanted)

    def tolerates(self, context: Conjunction) -> bool:
        evidence = self.coverer.evidence
        wrong = evidence.matches(context) & self.unwanted
        if wrong and (not self.gives_way_to or wrong & ~evidence.allowed.get(self.gives_way_to, NO_SITES)):
            return False
        return not evidence.leftward or all(map(evidence.may_use, context))


@dataclass(eq=False)
class Draft:
    """One rule, which meets the needs of one pair or several."""

    needs: list[Need]
    contexts: tuple[Conjunction, ...]
    winners: PairSet = NO_PAIRS

    @property
    def arrow(self) -> Arrow:
        return self.needs[0].arrow

    @property
    def pairs(self) -> PairSet:
        return merged(need.pairs for need in self.needs)


class _Host(NamedTuple):
    """A rule that a unit might join, with the unit's sites that each of its contexts matches, and that any does."""

    rule: Draft
    sites: list[SiteSet]
    reach: SiteSet


class _Offer(NamedTuple):
    cost: float
    need: Need
    host: Draft | None
    contexts: tuple[Conjunction, ...]


@dataclass
class Drafts:
    """`can_meet` tells whether any word could meet two contexts at one place."""

    can_meet: Callable[[Conjunction, Conjunction], bool]
    rules: list[Draft] = field(default_factory=list)
    _costs: dict[Conjunction, float] = field(default_factory=dict)

    def _cost(self, context: Conjunction) -> float:
        if context not in self._costs:
            self._costs[context] = cost_of(context) or 0
        return self._costs[context]

    def withdraw(self, unit: Unit) -> None:
        for draft in self.rules:
            others = [need for need in draft.needs if need.evidence.unit != unit]
            if others != draft.needs:
                draft.needs = others
                draft.contexts = self._joint_cover(others, draft.contexts, True) or draft.contexts
        self.rules = [draft for draft in self.rules if draft.needs]

    def price(self, coverer: Coverer) -> float:
        """What the unit's rules would cost on their own."""
        return min(sum(offer.cost for offer in plan) for plan in self._plans(coverer, share=False))

    def place(self, coverer: Coverer, share: bool) -> None:
        """Give a unit the cheapest rules, in place of those it had."""
        self.withdraw(coverer.evidence.unit)
        for offer in min(self._plans(coverer, share), key=lambda plan: sum(offer.cost for offer in plan)):
            if offer.host and offer.host.needs[-1].coverer is coverer:
                offer = self._best_offer(offer.need, self._hosts(coverer.evidence))
            if offer.host:
                offer.host.needs.append(offer.need)
                offer.host.contexts = offer.contexts
            else:
                self.rules.append(Draft([offer.need], offer.contexts))

    def overriding(self, draft: Draft) -> PairSet:
        """The pairs that `draft` must give way to, lest two rules demand different outputs in some word."""
        if draft.arrow is not Arrow.ALWAYS_AND_ONLY:
            return NO_PAIRS
        own = {need.coverer for need in draft.needs}
        return merged(
            rival.pairs & rival.evidence.vocabulary.alphabet.same_input(need.pairs)
            for other in self.rules
            if other.arrow is draft.arrow and other is not draft
            for rival in other.needs
            if rival.coverer in own
            for need in draft.needs
            if rival.coverer is need.coverer and self._meet(draft, other) and _gives_way(draft, need, other, rival)
        )

    def _meet(self, draft: Draft, other: Draft) -> bool:
        return any(self.can_meet(one, two) for one in draft.contexts for two in other.contexts)

    def _plans(self, coverer: Coverer, share: bool) -> Iterator[list[_Offer]]:
        evidence = coverer.evidence
        allowed, forbidden = evidence.allowed, evidence.forbidden
        offers: dict[Need, _Offer] = {}
        hosts = self._hosts(evidence) if share else []
        alphabet, unit = evidence.vocabulary.alphabet, evidence.unit
        unchanged = {y for y in allowed if all(pair.input == pair.output for pair in alphabet.members(y))}
        usual = max(allowed, key=lambda y: (y in unchanged, allowed[y].bit_count()))
        penalty = _RULE_FOR_NO_CHANGE if unchanged else _RULE_FOR_THE_USUAL

        def offer(
            pairs: PairSet, arrow: Arrow, wanted: SiteSet, unwanted: SiteSet, winners: PairSet = NO_PAIRS
        ) -> _Offer:
            need = Need(coverer, pairs, arrow, wanted, unwanted, winners)
            if need not in offers:
                best = self._best_offer(need, hosts)
                offers[need] = best._replace(cost=best.cost + penalty * (pairs == usual))
            return offers[need]

        rivals = {y: merged(sites for z, sites in allowed.items() if z != y) for y in allowed}
        if unit.unchanged is not None:
            changes = [y for y in allowed if y != unit.unchanged]
            plan = []
            for y in changes:
                unwanted = evidence.open_to(y) & (rivals[y] | forbidden[y]) & ~evidence.deleted_unless(y)
                deletions = NO_PAIRS if y & alphabet.writing(ZERO) else alphabet.same_input(y) & alphabet.writing(ZERO)
                plan.append(offer(y, Arrow.ALWAYS_AND_ONLY, allowed[y], unwanted, deletions))
            yield plan
            return
        forcible = [y for y in allowed if allowed[y] and not allowed[y] & rivals[y]]
        choices = [[y for y in forcible if y != elsewhere] for elsewhere in forcible]
        if len(forcible) < len(allowed):
            choices = [forcible]
        elif any(rivals[y] & ~forbidden[y] for y in allowed):
            choices.append([])
        for forced in choices:
            plan = [offer(y, Arrow.ALWAYS_AND_ONLY, allowed[y], rivals[y] | forbidden[y]) for y in forced]
            plan = plan if unchanged.intersection(forced) else _with_precedence(plan, hosts)
            taken = merged(allowed[y] for y in forced)
            for y in allowed:
                if y not in forced and (rest := forbidden[y] & ~taken):
                    options = [offer(y, Arrow.NEVER, rest, allowed[y])]
                    options += [offer(y, Arrow.ONLY, allowed[y], rest)] if allowed[y] else []
                    plan.append(min(options, key=lambda option: option.cost))
            yield plan

    def _hosts(self, evidence: Evidence) -> list[_Host]:
        matched = [(rule, [evidence.matches(context) for context in rule.contexts]) for rule in self.rules]
        return [_Host(rule, sites, merged(sites)) for rule, sites in matched]

    def _best_offer(self, need: Need, hosts: list[_Host]) -> _Offer:
        own = need.own_cover()
        best = _Offer(RULE_COST + own.cost, need, None, own.contexts)
        if not hosts:
            return best
        evidence = need.evidence
        hosts = [host for host in hosts if host.reach & need.wanted]
        usable = {
            context: sites
            for host in hosts
            for context, sites in zip(host.rule.contexts, host.sites, strict=True)
            if not sites & need.unwanted and need.tolerates(context)
        }
        pool = [Candidate(c, self._cost(c), evidence.matches(c)) for c in own.alternatives]
        pool += [Candidate(c, self._cost(c) * _BORROWED_SHARE, s) for c, s in usable.items() if s & need.wanted]
        chosen = choose(pool, need.wanted)
        if chosen and (cost := RULE_COST + sum(c.cost for c in chosen)) < best.cost:
            best = _Offer(cost, need, None, tuple(c.context for c in chosen))
        alone = best.contexts
        for host in (host.rule for host in hosts if host.rule.arrow is need.arrow):
            covered = merged(usable.get(context, NO_SITES) for context in host.contexts) & need.wanted
            if covered.bit_count() < _LEAST_OVERLAP * need.wanted.bit_count():
                continue
            if covered == need.wanted and all(context in usable for context in host.contexts):
                contexts: tuple[Conjunction, ...] | None = host.contexts
            else:
                contexts = self._joint_cover([*host.needs, need], [*host.contexts, *alone, *own.alternatives])
            if contexts is not None:
                cost = _joining_cost(host, need) + sum(map(self._cost, contexts)) - sum(map(self._cost, host.contexts))
                if cost < best.cost:
                    best = _Offer(cost, need, host, contexts)
        return best

    def _joint_cover(
        self, needs: Sequence[Need], contexts: Sequence[Conjunction], with_alternatives: bool = False
    ) -> tuple[Conjunction, ...] | None:
        if with_alternatives:
            contexts = [*contexts, *(c for need in needs for c in need.own_cover().alternatives)]
        pool, wanted = [], NO_SITES
        for need in needs:
            wanted = wanted << len(need.evidence.sites) | need.wanted
        for context in dict.fromkeys(contexts):
            if all(need.tolerates(context) for need in reversed(needs)):
                sites = NO_SITES
                for need in needs:
                    sites = sites << len(need.evidence.sites) | need.evidence.matches(context)
                pool.append(Candidate(context, self._cost(context), sites))
        chosen = choose(pool, wanted)
        return None if chosen is None else tuple(candidate.context for candidate in chosen)


def _with_precedence(plan: list[_Offer], hosts: list[_Host]) -> list[_Offer]:
    """One outcome may join a rule whose contexts are too wide just where another outcome takes over."""
    plans = [plan]
    for (number, offer), (_, winner) in permutations(enumerate(plan), 2):
        need = offer.need._replace(gives_way_to=winner.need.pairs)
        for host in (host.rule for host in hosts if not need.wanted & ~host.reach and len(host.rule.needs) >= _GENERAL):
            if host.arrow is need.arrow and all(map(need.tolerates, host.contexts)):
                is_split = any(other.gives_way_to for other in host.needs)
                joining = _Offer(_joining_cost(host, need) + _GIVING_WAY * (not is_split), need, host, host.contexts)
                plans.append([*plan[:number], joining, *plan[number + 1 :]])
    return min(plans, key=lambda own: sum(offer.cost for offer in own))


def _joining_cost(host: Draft, need: Need) -> float:
    unlike = host.needs[0].evidence.of_vowels != need.evidence.of_vowels
    return _JOINING_COST + _UNLIKE_SOUNDS * unlike - _FAVOUR_CROWDS * math.sqrt(len(host.needs))


def _gives_way(draft: Draft, need: Need, other: Draft, rival: Need) -> bool:
    """Whether the other rule should win where the contexts of two rules meet."""
    both = [one | two for one in draft.contexts for two in other.contexts]
    if need.gives_way_to & rival.pairs or rival.gives_way_to & need.pairs:
        return bool(need.gives_way_to & rival.pairs)

    def rank(rule: Draft, own: Need) -> tuple[int, int, int]:
        """A rule that is seen to hold where both contexts do; else the rarer output, as the special case."""
        seen = sum((merged(map(n.evidence.matches, both)) & n.wanted).bit_count() for n in rule.needs)
        return -seen, own.wanted.bit_count(), own.pairs

    return rank(other, rival) < rank(draft, need)
