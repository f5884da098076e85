"""The grammar while it is being found: which outputs get which kind of rule, and who shares it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from twol.discover.cover import Candidate, Cover, Coverer, choose
from twol.discover.evidence import NO_SITES, Evidence
from twol.discover.vocabulary import RULE_COST, Conjunction, cost_of
from twol.fst.bitsets import SiteSet, merged
from twol.syntax.tree import Arrow

_LEAST_OVERLAP = 0.3  # of a newcomer's sites, the share that a rule must already cover
_FAVOUR_CROWDS = 0.1
_RULE_FOR_THE_USUAL = 2.0  # the commonest output, or an unchanged letter, is the likelier elsewhere case
_JOINING_COST = 5.0
_BORROWED_SHARE = 0.5


class Need(NamedTuple):
    """A rule for `pair` must have contexts that match all `wanted` sites and no `unwanted` one."""

    coverer: Coverer
    pair: int
    arrow: Arrow
    wanted: SiteSet
    unwanted: SiteSet

    @property
    def evidence(self) -> Evidence:
        return self.coverer.evidence

    def own_cover(self) -> Cover:
        return self.coverer.cover(self.wanted, self.unwanted)

    def tolerates(self, context: Conjunction) -> bool:
        evidence = self.coverer.evidence
        return not evidence.matches(context) & self.unwanted and (
            not evidence.leftward or all(map(evidence.may_use, context))
        )


@dataclass(eq=False)
class Draft:
    """One rule, which meets the needs of one pair or several."""

    needs: list[Need]
    contexts: tuple[Conjunction, ...]

    @property
    def arrow(self) -> Arrow:
        return self.needs[0].arrow


class _Offer(NamedTuple):
    cost: float
    need: Need
    host: Draft | None
    contexts: tuple[Conjunction, ...]


@dataclass
class Drafts:
    rules: list[Draft] = field(default_factory=list)
    _costs: dict[Conjunction, float] = field(default_factory=dict)

    def _cost(self, context: Conjunction) -> float:
        if context not in self._costs:
            self._costs[context] = cost_of(context) or 0
        return self._costs[context]

    def withdraw(self, symbol: str) -> None:
        for draft in self.rules:
            others = [need for need in draft.needs if need.evidence.symbol != symbol]
            if others != draft.needs:
                draft.needs = others
                draft.contexts = self._joint_cover(others, draft.contexts, True) or draft.contexts
        self.rules = [draft for draft in self.rules if draft.needs]

    def price(self, coverer: Coverer) -> float:
        """What the symbol's rules would cost on their own."""
        return min(sum(offer.cost for offer in plan) for plan in self._plans(coverer, share=False))

    def place(self, coverer: Coverer, share: bool) -> None:
        """Give a symbol the cheapest rules, in place of those it had."""
        self.withdraw(coverer.evidence.symbol)
        for offer in min(self._plans(coverer, share), key=lambda plan: sum(offer.cost for offer in plan)):
            if offer.host and offer.host.needs[-1].coverer is coverer:
                offer = self._best_offer(offer.need, share)
            if offer.host:
                offer.host.needs.append(offer.need)
                offer.host.contexts = offer.contexts
            else:
                self.rules.append(Draft([offer.need], offer.contexts))

    def overriding(self, draft: Draft) -> set[int]:
        """The pairs that `draft` must give way to, lest two rules demand different outputs in a likely word."""
        if draft.arrow is not Arrow.ALWAYS_AND_ONLY:
            return set()
        return {
            rival.pair
            for other in self.rules
            if other.arrow is draft.arrow
            for rival in other.needs
            for need in draft.needs
            if rival.coverer is need.coverer and other is not draft and _gives_way(draft, need, other, rival)
        }

    def _plans(self, coverer: Coverer, share: bool) -> Iterator[list[_Offer]]:
        evidence = coverer.evidence
        allowed, forbidden = evidence.allowed, evidence.forbidden
        offers: dict[Need, _Offer] = {}
        pairs = evidence.vocabulary.alphabet.pairs
        usual = max(allowed, key=lambda y: (pairs[y].output == evidence.symbol, allowed[y].bit_count()))

        def offer(pair: int, arrow: Arrow, wanted: SiteSet, unwanted: SiteSet) -> _Offer:
            need = Need(coverer, pair, arrow, wanted, unwanted)
            if need not in offers:
                best = self._best_offer(need, share)
                offers[need] = best._replace(cost=best.cost + _RULE_FOR_THE_USUAL * (pair == usual))
            return offers[need]

        rivals = {y: merged(sites for z, sites in allowed.items() if z != y) for y in allowed}
        forcible = [y for y in allowed if allowed[y] and not allowed[y] & rivals[y]]
        choices = [[y for y in forcible if y != elsewhere] for elsewhere in forcible]
        if len(forcible) < len(allowed):
            choices = [forcible]
        elif any(rivals[y] & ~forbidden[y] for y in allowed):
            choices.append([])
        for forced in choices:
            plan = [offer(y, Arrow.ALWAYS_AND_ONLY, allowed[y], rivals[y] | forbidden[y]) for y in forced]
            taken = merged(allowed[y] for y in forced)
            for y in allowed:
                if y not in forced and (rest := forbidden[y] & ~taken):
                    options = [offer(y, Arrow.NEVER, rest, allowed[y])]
                    options += [offer(y, Arrow.ONLY, allowed[y], rest)] if allowed[y] else []
                    plan.append(min(options, key=lambda option: option.cost))
            yield plan

    def _best_offer(self, need: Need, share: bool) -> _Offer:
        own = need.own_cover()
        best = _Offer(RULE_COST + own.cost, need, None, own.contexts)
        if not share:
            return best
        evidence = need.evidence
        usable = {c: evidence.matches(c) for draft in self.rules for c in draft.contexts if need.tolerates(c)}
        pool = [Candidate(c, self._cost(c), evidence.matches(c)) for c in own.alternatives]
        pool += [Candidate(c, self._cost(c) * _BORROWED_SHARE, s) for c, s in usable.items() if s & need.wanted]
        chosen = choose(pool, need.wanted)
        if chosen and (cost := RULE_COST + sum(c.cost for c in chosen)) < best.cost:
            best = _Offer(cost, need, None, tuple(c.context for c in chosen))
        alone = best.contexts
        for host in self.rules:
            if host.arrow is not need.arrow:
                continue
            covered = merged(usable.get(context, NO_SITES) for context in host.contexts) & need.wanted
            if covered.bit_count() < _LEAST_OVERLAP * need.wanted.bit_count():
                continue
            if covered == need.wanted and all(context in usable for context in host.contexts):
                contexts: tuple[Conjunction, ...] | None = host.contexts
            else:
                contexts = self._joint_cover([*host.needs, need], [*host.contexts, *alone, *own.alternatives])
            if contexts is not None:
                cost = _JOINING_COST + sum(map(self._cost, contexts)) - sum(map(self._cost, host.contexts))
                cost -= _FAVOUR_CROWDS * len(host.needs) ** 0.5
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


def _gives_way(draft: Draft, need: Need, other: Draft, rival: Need) -> bool:
    """Whether the contexts of two rules can meet, and the other rule should then win."""
    both = [one | two for one in draft.contexts for two in other.contexts]
    if not any(n.evidence.could_match(context) for n in (*draft.needs, *other.needs) for context in both):
        return False

    def rank(rule: Draft, own: Need) -> tuple[int, int, int]:
        """A rule that is seen to hold where both contexts do; else the rarer output, as the special case."""
        seen = sum((merged(map(n.evidence.matches, both)) & n.wanted).bit_count() for n in rule.needs)
        return -seen, own.wanted.bit_count(), own.pair

    return rank(other, rival) < rank(draft, need)
