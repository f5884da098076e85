"""Finds a cheap set of contexts that match all wanted sites and no unwanted one."""

from __future__ import annotations

import heapq
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import product
from math import inf, log2
from operator import and_, attrgetter
from typing import NamedTuple

from twol.discover.evidence import Evidence
from twol.discover.vocabulary import CONTEXT_COST, Condition, Conjunction, Slot, View, cost_of
from twol.fst.bitsets import SiteSet, bits, merged

_MANY_SITES, _FIRST_SAMPLE = 3_000, 400
_CONTEXTS_PER_SAMPLE = 5
_BEAM = 6
_MOST_CONDITIONS = 5
_SPELLINGS = 4
_KEPT_PER_STEP = 8
_FAVOUR_BREADTH = 10.0  # added to a cost, it lets one broad context beat a cheaper narrow one


class Candidate(NamedTuple):
    context: Conjunction
    cost: float
    sites: SiteSet


class _Split(NamedTuple):
    """Conditions that hold at just the same sites, the cheapest of each view."""

    sites: SiteSet
    cost: float
    spellings: tuple[Condition, ...]


class _Priced(NamedTuple):
    cost: float
    condition: Condition


class _Growth(NamedTuple):
    """A context that the search may make by adding one split to others."""

    promise: float
    earlier: tuple[_Split, ...]
    last: _Split


class _Grown(NamedTuple):
    candidate: Candidate
    parts: tuple[_Split, ...]


@dataclass(frozen=True)
class Cover:
    contexts: tuple[Conjunction, ...]
    cost: float
    alternatives: tuple[Conjunction, ...] = ()


class Coverer:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        self._known: dict[tuple[SiteSet, SiteSet], Cover] = {}

    @cached_property
    def _splits(self) -> list[_Split]:
        found: dict[SiteSet, dict[tuple[int, View], _Priced]] = {}
        slot_costs: dict[Slot, float] = {}
        for condition, sites in self.evidence.conditions():
            slot, own = condition.slot, condition.own_cost
            if slot not in slot_costs:
                slot_costs[slot] = (cost_of([condition]) or 0) - own - CONTEXT_COST
            cost = own + slot_costs[slot]
            by_view, view = found.setdefault(sites, {}), (condition.side, condition.view)
            if view not in by_view or by_view[view].cost > cost:
                by_view[view] = _Priced(cost, condition)
        splits = []
        for sites, by_view in found.items():
            cheapest = sorted(by_view.values(), key=attrgetter("cost"))[:_SPELLINGS]
            splits.append(_Split(sites, cheapest[0].cost, tuple(own.condition for own in cheapest)))
        return sorted(splits, key=attrgetter("cost"))

    def cover(self, wanted: SiteSet, unwanted: SiteSet) -> Cover:
        if (wanted, unwanted) not in self._known:
            search = self.search if len(self.evidence.sites) <= _MANY_SITES else self._search_by_sample
            self._known[wanted, unwanted] = search(wanted, unwanted)
        return self._known[wanted, unwanted]

    def _search_by_sample(self, wanted: SiteSet, unwanted: SiteSet) -> Cover:
        """Cover a few sites. Keep the contexts that hold up on all, and learn from the sites where others fail."""
        evidence = self.evidence
        pool: dict[Conjunction, Candidate] = {}
        remaining, bad = wanted, _spread(unwanted, 2 * _FIRST_SAMPLE)
        while remaining:
            good = _spread(remaining, _FIRST_SAMPLE)
            sample = Coverer(evidence.revised([evidence.sites[number] for number in good + bad], evidence.leftward))
            first_part = SiteSet((1 << len(good)) - 1)
            cover = sample.search(first_part, sample.evidence.everywhere & ~first_part, _CONTEXTS_PER_SAMPLE)
            for context in (*cover.contexts, *cover.alternatives):
                if not (sites := evidence.matches(context)) & unwanted:
                    pool[context] = Candidate(context, cost_of(context) or 0, sites)
            # A narrow context that happens to hold must not stand in for a broad one that only needs mending.
            if mistaken := [wrong for context in cover.contexts if (wrong := evidence.matches(context) & unwanted)]:
                bad = sorted({*bad, *(number for wrong in mistaken for number in _spread(wrong, _FIRST_SAMPLE // 8))})
            remaining &= ~merged(pool[context].sites for context in cover.contexts if context in pool)
        return _cheapest(pool, wanted)

    def search(self, wanted: SiteSet, unwanted: SiteSet, most_contexts: float = inf) -> Cover:
        if not unwanted:
            return Cover((frozenset(),), CONTEXT_COST)
        pool: dict[Conjunction, Candidate] = {}
        splits = [split for split in self._splits if split.sites & wanted and unwanted & ~split.sites]
        remaining = wanted
        while remaining and most_contexts > 0:
            most_contexts -= 1
            splits = [split for split in splits if split.sites & remaining]
            found = self._grow(splits, remaining, unwanted) or [self._single_out(remaining, unwanted)]
            found = [self._without_gaps(candidate, wanted) for candidate in found]
            pool.update((candidate.context, candidate) for candidate in found)
            remaining &= ~max(found, key=lambda c: _worth(c, remaining, _FAVOUR_BREADTH)).sites
        return _cheapest(pool, wanted & ~remaining)

    def _grow(self, splits: Sequence[_Split], wanted: SiteSet, unwanted: SiteSet) -> list[Candidate]:
        """Beam search, one condition at a time, for contexts that match nothing unwanted."""
        found: list[Candidate] = []
        relevant = wanted | unwanted
        beam = [_Grown(Candidate(frozenset(), CONTEXT_COST, relevant), ())]
        best = 0.0
        for _ in range(_MOST_CONDITIONS):
            pure, mixed = [], []
            for (_, cost, sites), parts in beam:
                good, bad = sites & wanted, sites & unwanted
                for split in splits:
                    if (kept := good & split.sites) and (left := bad & split.sites) != bad:
                        hits, total = kept.bit_count(), cost + split.cost
                        if not left:
                            pure.append(_Growth(hits / total, parts, split))
                        elif hits > best * total:
                            mixed.append(_Growth(hits / (total + _still_to_pay(hits, left.bit_count())), parts, split))
            for candidate, _ in self._spell(pure, _KEPT_PER_STEP):
                found.append(candidate)
                best = max(best, _worth(candidate, wanted, _FAVOUR_BREADTH / 2))
            beam = [own for own in self._spell(mixed, _BEAM) if _worth(own.candidate, wanted) > best]
        return found

    def _spell(self, growths: list[_Growth], count: int) -> Iterator[_Grown]:
        """The best `count` that a context can state."""
        seen: set[frozenset[SiteSet]] = set()
        for growth in heapq.nlargest(4 * count, growths, key=attrgetter("promise")):
            parts = (*growth.earlier, growth.last)
            key = frozenset(part.sites for part in parts)
            if key in seen or len(seen) == count:
                continue
            spellings = product(*(part.spellings for part in parts))
            costs = {spelling: cost for spelling in spellings if (cost := cost_of(spelling)) is not None}
            if costs:
                seen.add(key)
                spelling = min(costs, key=costs.__getitem__)
                yield _Grown(Candidate(frozenset(spelling), costs[spelling], reduce(and_, key)), parts)

    def _without_gaps(self, candidate: Candidate, wanted: SiteSet) -> Candidate:
        """Say `Vowel` rather than `:` at a place where all wanted sites agree."""
        evidence, context = self.evidence, candidate.context
        covered = candidate.sites & wanted
        filled = {condition.slot for condition in context}
        gaps = [slot._replace(depth=gap) for slot in filled for gap in range(slot.depth)]
        for side, view, depth in set(gaps) - filled:  # each is filled on its own, so their order is nothing
            fillers = (atom for atom in evidence.vocabulary.fillers if not atom.pairs & view.skipped.pairs)
            options = [Condition(side, view, depth, atom) for atom in fillers]
            if fitting := [c for c in options if evidence.may_use(c) and not covered & ~evidence.holds(c)]:
                context |= {min(fitting, key=lambda condition: condition.own_cost)}
        if context is candidate.context:
            return candidate
        return Candidate(context, cost_of(context) or 0, evidence.matches(context))

    def _single_out(self, wanted: SiteSet, unwanted: SiteSet) -> Candidate:
        """When nothing near the centre will do, describe one site by as much of its word as it takes."""
        kept = []
        for condition in self.evidence.whole_context(wanted.bit_length() - 1):
            if unwanted & ~self.evidence.holds(condition):
                kept.append(condition)
                unwanted &= self.evidence.holds(condition)
        return Candidate(frozenset(kept), cost_of(kept) or 0, self.evidence.matches(frozenset(kept)))


def _cheapest(pool: dict[Conjunction, Candidate], wanted: SiteSet) -> Cover:
    chosen = choose(list(pool.values()), wanted)
    assert chosen is not None
    return Cover(tuple(c.context for c in chosen), sum(c.cost for c in chosen), tuple(pool))


def _spread(sites: SiteSet, count: int) -> list[int]:
    members = list(bits(sites))
    return members if len(members) <= count else random.Random(len(members)).sample(members, count)


def _worth(candidate: Candidate, wanted: SiteSet, overhead: float = 0.0) -> float:
    return (candidate.sites & wanted).bit_count() / (candidate.cost + overhead)


def _still_to_pay(hits: int, misses: int) -> float:
    """A guess at the cost of the conditions that would rule out the misses."""
    return 4 + 4 * log2(1 + misses) + 20 * misses / (hits + misses)


def choose(pool: Sequence[Candidate], wanted: SiteSet) -> list[Candidate] | None:
    """Weighted set cover: greedy from each of a few first choices. None if the pool cannot cover."""
    firsts = heapq.nlargest(4, pool, key=lambda c: _worth(c, wanted, 2 * _FAVOUR_BREADTH))
    covers = [cover for first in [None, *firsts] if (cover := _greedy(pool, wanted, first)) is not None]
    return min(covers, key=lambda cover: sum(c.cost for c in cover), default=None)


def _greedy(pool: Sequence[Candidate], wanted: SiteSet, first: Candidate | None) -> list[Candidate] | None:
    chosen = [first] if first else []
    remaining = wanted & ~first.sites if first else wanted
    while remaining:
        pool = [candidate for candidate in pool if candidate.sites & remaining]
        if not pool:
            return None
        chosen.append(max(pool, key=lambda c: _worth(c, remaining)))
        remaining &= ~chosen[-1].sites
    for candidate in sorted(chosen, key=lambda c: -c.cost):
        others = [other for other in chosen if other is not candidate]
        if not wanted & ~merged(other.sites for other in others):
            chosen = others
    return chosen
