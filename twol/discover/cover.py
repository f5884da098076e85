"""Finds a cheap set of contexts that match all wanted sites and no unwanted one."""

from __future__ import annotations

import heapq
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf, log2
from operator import attrgetter, itemgetter
from typing import NamedTuple

from twol.discover.conditions import CONTEXT_COST, Condition, Conjunction, Effort, cost_of
from twol.discover.evidence import NO_SITES, Evidence
from twol.discover.exceptions import listing, sparing
from twol.discover.splits import Split, splits_of
from twol.fst.bitsets import SiteSet, bits, merged

MANY_SITES, _FIRST_SAMPLE = 3_000, 400
_CONTEXTS_PER_SAMPLE = 5
_MOST_CONDITIONS = 5
_SPELLINGS = 4
_LEAST_CONDITION = 3.0
_MENDING_SLACK = 3.0
_SPARED_PER_STEP = 2
_FAVOUR_BREADTH = 10.0  # added to a cost, it lets one broad context beat a cheaper narrow one


class Candidate(NamedTuple):
    context: Conjunction
    cost: float
    sites: SiteSet


class _Grown(NamedTuple):
    """`spellings` are the cheapest ways to state the conditions so far."""

    candidate: Candidate
    parts: frozenset[SiteSet]
    spellings: Sequence[tuple[Condition, ...]]


# How promising it is to add a split to a context. The inner loop makes millions, so it is a plain tuple.
_Growth = tuple[float, _Grown, Split]


@dataclass(frozen=True)
class Cover:
    contexts: tuple[Conjunction, ...]
    cost: float
    alternatives: tuple[Conjunction, ...] = ()


class Coverer:
    """`earlier` knew only some of the sites. What it found is tried before any search."""

    def __init__(self, evidence: Evidence, earlier: Coverer | None = None) -> None:
        self.evidence = evidence
        self.covers: dict[tuple[SiteSet, SiteSet], Cover] = {}  # by the wanted and unwanted sites
        self._inherited: dict[tuple[SiteSet, SiteSet], Cover] = earlier.covers if earlier else {}
        self._old_sites = earlier.evidence.everywhere if earlier else NO_SITES

    @cached_property
    def _splits(self) -> list[Split]:
        return splits_of(self.evidence)

    def cover(self, wanted: SiteSet, unwanted: SiteSet) -> Cover:
        if (wanted, unwanted) not in self.covers:
            search = self.search if len(self.evidence.sites) <= MANY_SITES else self._search_by_sample
            self.covers[wanted, unwanted] = self._mended(wanted, unwanted) or search(wanted, unwanted)
        return self.covers[wanted, unwanted]

    def _mended(self, wanted: SiteSet, unwanted: SiteSet) -> Cover | None:
        """From an earlier cover: only the contexts that are now wrong or too narrow are sought anew."""
        old = self._inherited.get((wanted & self._old_sites, unwanted & self._old_sites))
        if not old or len(self.evidence.sites) > MANY_SITES or self.evidence.vocabulary.effort.is_thorough:
            return None
        candidates = map(self._candidate, (*old.contexts, *old.alternatives))
        pool = {candidate.context: candidate for candidate in candidates if not candidate.sites & unwanted}
        if not wanted & ~merged(candidate.sites for candidate in pool.values()):
            cover = _cheapest(pool, wanted)
            if cover.cost <= old.cost + _MENDING_SLACK:
                return cover
        sound = merged(pool[context].sites for context in old.contexts if context in pool)
        return self._completed(pool, wanted, unwanted, wanted & ~sound)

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
        return self._completed({}, wanted, unwanted, wanted, most_contexts)

    def _completed(
        self,
        pool: dict[Conjunction, Candidate],
        wanted: SiteSet,
        unwanted: SiteSet,
        remaining: SiteSet,
        most_contexts: float = inf,
    ) -> Cover:
        """Adds contexts to the pool until it covers the `remaining` sites."""
        splits = [split for split in self._splits if split.sites & wanted and unwanted & ~split.sites]
        while remaining and most_contexts > 0:
            most_contexts -= 1
            splits = [split for split in splits if split.sites & remaining]
            found = self._grow(splits, remaining, unwanted) or [self._single_out(remaining, unwanted)]
            found = [self._without_gaps(candidate, wanted) for candidate in found]
            pool.update((candidate.context, candidate) for candidate in found)
            remaining &= ~max(found, key=lambda c: _worth(c, remaining, _FAVOUR_BREADTH)).sites
        cover = _cheapest(pool, wanted & ~remaining)
        listed = {own.context: own for own in self._listed(cover, wanted) if not own.sites & unwanted}
        return _cheapest(pool | listed, wanted & ~remaining) if listed else cover

    def _listed(self, cover: Cover, wanted: SiteSet) -> Iterator[Candidate]:
        evidence = self.evidence
        for context in cover.contexts:
            regular = wanted & merged(evidence.matches(other) for other in cover.contexts if other != context)
            yield from map(
                self._candidate, listing(evidence, context, wanted & evidence.matches(context) & ~regular, regular)
            )

    def _candidate(self, context: Conjunction) -> Candidate:
        return Candidate(context, cost_of(context) or 0, self.evidence.matches(context))

    def _grow(self, splits: Sequence[Split], wanted: SiteSet, unwanted: SiteSet) -> list[Candidate]:
        """Beam search, one condition at a time, for contexts that match nothing unwanted."""
        found: list[Candidate] = []
        beam = [_Grown(Candidate(frozenset(), CONTEXT_COST, self.evidence.everywhere), frozenset(), [()])]
        best, effort = 0.0, self.evidence.vocabulary.effort
        for step in range(_MOST_CONDITIONS):
            pure: list[_Growth] = []
            mixed: list[_Growth] = []
            for grown in beam:
                _add_growths(grown, splits, wanted, unwanted, best, pure, mixed)
            for candidate, _, _ in _spell(pure, effort.kept_per_step, effort):
                found.append(candidate)
                best = max(best, _worth(candidate, wanted, _FAVOUR_BREADTH / 2))
            beam = [
                own
                for own in _spell(mixed, effort.beam, effort)
                if _worth(own.candidate, wanted, _LEAST_CONDITION) > best
            ]
            for (context, _, sites), _, _ in beam[:_SPARED_PER_STEP]:
                spared = map(self._candidate, sparing(self.evidence, context, sites & wanted, sites & unwanted))
                found += [candidate for candidate in spared if candidate.sites & wanted]
            if not step:
                splits = _partners(mixed, effort.partners)
        return found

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
        return candidate if context is candidate.context else self._candidate(context)

    def _single_out(self, wanted: SiteSet, unwanted: SiteSet) -> Candidate:
        """When nothing near the centre will do, describe one site by as much of its word as it takes."""
        kept = []
        for condition in self.evidence.whole_context(wanted.bit_length() - 1):
            if unwanted & ~self.evidence.holds(condition):
                kept.append(condition)
                unwanted &= self.evidence.holds(condition)
        return self._candidate(frozenset(kept))


def _add_growths(
    grown: _Grown,
    splits: Sequence[Split],
    wanted: SiteSet,
    unwanted: SiteSet,
    best: float,
    pure: list[_Growth],
    mixed: list[_Growth],
) -> None:
    """`splits` are in order of cost, so once one is too dear to beat `best`, all the rest are."""
    _, cost, sites = grown.candidate
    good, bad = sites & wanted, sites & unwanted
    dearest = good.bit_count() / best - cost if best else inf
    for split in splits:
        holding, added, _ = split
        if added > dearest:
            break
        if (kept := good & holding) and (left := bad & holding) != bad:
            hits, total = kept.bit_count(), cost + added
            if not left:
                pure.append((hits / total, grown, split))
            elif hits > best * (total + _LEAST_CONDITION):
                misses = left.bit_count()
                # A guess at the cost of the conditions that would rule out the misses.
                to_pay = 4 + 4 * log2(1 + misses) + 20 * misses / (hits + misses)
                mixed.append((hits / (total + to_pay), grown, split))


def _partners(firsts: list[_Growth], count: int) -> list[Split]:
    """The splits worth trying as a further condition: those that did best as the first."""
    return sorted((split for _, _, split in heapq.nlargest(count, firsts, key=itemgetter(0))), key=attrgetter("cost"))


def _spell(growths: list[_Growth], count: int, effort: Effort) -> Iterator[_Grown]:
    """The best `count` that a context can state."""
    seen: set[frozenset[SiteSet]] = set()
    growths.sort(key=itemgetter(0), reverse=True)
    for promise, grown, split in growths[: 4 * count]:
        if len(seen) == count or (seen and promise < effort.least_promise * growths[0][0]):
            break
        if (parts := grown.parts | {split.sites}) in seen:
            continue
        spellings = [(*earlier, last) for earlier in grown.spellings for last in split.spellings(_SPELLINGS)]
        if costs := {spelling: cost for spelling in spellings if (cost := cost_of(spelling)) is not None}:
            seen.add(parts)
            cheapest = sorted(costs, key=costs.__getitem__)[:_SPELLINGS]
            candidate = Candidate(frozenset(cheapest[0]), costs[cheapest[0]], grown.candidate.sites & split.sites)
            yield _Grown(candidate, parts, cheapest)


def _cheapest(pool: dict[Conjunction, Candidate], wanted: SiteSet) -> Cover:
    chosen = choose(list(pool.values()), wanted)
    assert chosen is not None
    return Cover(tuple(c.context for c in chosen), sum(c.cost for c in chosen), tuple(pool))


def _spread(sites: SiteSet, count: int) -> list[int]:
    members = list(bits(sites))
    return members if len(members) <= count else random.Random(len(members)).sample(members, count)


def _worth(candidate: Candidate, wanted: SiteSet, overhead: float = 0.0) -> float:
    return (candidate.sites & wanted).bit_count() / (candidate.cost + overhead)


def choose(pool: Sequence[Candidate], wanted: SiteSet) -> list[Candidate] | None:
    """Weighted set cover: greedy from each of a few first choices. None if the pool cannot cover."""
    pool = [candidate for candidate in pool if candidate.sites & wanted]
    if wanted & ~merged([candidate.sites for candidate in pool]):
        return None
    firsts = heapq.nlargest(4, pool, key=lambda c: _worth(c, wanted, 2 * _FAVOUR_BREADTH))
    return min((_greedy(pool, wanted, first) for first in [None, *firsts]), key=lambda own: sum(c.cost for c in own))


def _greedy(pool: Sequence[Candidate], wanted: SiteSet, first: Candidate | None) -> list[Candidate]:
    chosen = [first] if first else []
    remaining = wanted & ~first.sites if first else wanted
    while remaining:
        worths = [(sites & remaining).bit_count() / cost for _, cost, sites in pool]
        chosen.append(pool[worths.index(max(worths))])
        remaining &= ~chosen[-1].sites
    for candidate in sorted(chosen, key=lambda c: -c.cost):
        others = [other for other in chosen if other is not candidate]
        if not wanted & ~merged([other.sites for other in others]):
            chosen = others
    return chosen
