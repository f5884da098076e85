"""Finds a cheap set of contexts that match all wanted sites and no unwanted one."""

from __future__ import annotations

import heapq
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from math import inf

from twol.discover.conditions import CONTEXT_COST, Condition, Conjunction, cost_of
from twol.discover.evidence import NO_SITES, Evidence
from twol.discover.exceptions import listing
from twol.discover.growing import FAVOUR_BREADTH, Candidate, candidate_of, grow, worth
from twol.discover.splits import Split, splits_of
from twol.fst.bitsets import SiteSet, bits, merged

MANY_SITES, _FIRST_SAMPLE = 3_000, 400
_CONTEXTS_PER_SAMPLE = 5
_MENDING_SLACK = 3.0


@dataclass(frozen=True)
class Cover:
    contexts: tuple[Conjunction, ...]
    cost: float
    alternatives: tuple[Conjunction, ...] = ()


class Coverer:
    """`earlier` knew only some of the sites. What it found is tried before any search.

    More than `many_sites` are searched by samples.
    """

    def __init__(self, evidence: Evidence, earlier: Coverer | None = None, many_sites: int = MANY_SITES) -> None:
        self.evidence, self._many_sites = evidence, many_sites
        self._candidate = partial(candidate_of, evidence)
        self.covers: dict[tuple[SiteSet, SiteSet], Cover] = {}  # by the wanted and unwanted sites
        self._inherited: dict[tuple[SiteSet, SiteSet], Cover] = earlier.covers if earlier else {}
        self._old_sites = earlier.evidence.everywhere if earlier else NO_SITES

    @cached_property
    def _splits(self) -> list[Split]:
        return splits_of(self.evidence)

    def cover(self, wanted: SiteSet, unwanted: SiteSet) -> Cover:
        if (wanted, unwanted) not in self.covers:
            search = self.search if len(self.evidence.sites) <= self._many_sites else self._search_by_sample
            self.covers[wanted, unwanted] = self._mended(wanted, unwanted) or search(wanted, unwanted)
        return self.covers[wanted, unwanted]

    def near_misses(self, wanted: SiteSet, unwanted: SiteSet) -> SiteSet:
        """The unwanted sites that meet some shape which mostly wanted ones meet."""
        matches = map(self.evidence.holds, filter(self.evidence.may_use, self.evidence.shapes))
        return unwanted & merged(own for own in matches if (own & wanted).bit_count() > (own & unwanted).bit_count())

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
            found = grow(self.evidence, splits, remaining, unwanted) or [self._single_out(remaining, unwanted)]
            found = [self._without_gaps(candidate, wanted) for candidate in found]
            pool.update((candidate.context, candidate) for candidate in found)
            remaining &= ~max(found, key=lambda c: worth(c, remaining, FAVOUR_BREADTH)).sites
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


def _cheapest(pool: dict[Conjunction, Candidate], wanted: SiteSet) -> Cover:
    chosen = choose(list(pool.values()), wanted)
    assert chosen is not None
    return Cover(tuple(c.context for c in chosen), sum(c.cost for c in chosen), tuple(pool))


def _spread(sites: SiteSet, count: int) -> list[int]:
    members = list(bits(sites))
    return members if len(members) <= count else random.Random(len(members)).sample(members, count)


def choose(pool: Sequence[Candidate], wanted: SiteSet) -> list[Candidate] | None:
    """Weighted set cover: greedy from each of a few first choices. None if the pool cannot cover."""
    pool = [candidate for candidate in pool if candidate.sites & wanted]
    if wanted & ~merged([candidate.sites for candidate in pool]):
        return None
    firsts = heapq.nlargest(4, pool, key=lambda c: worth(c, wanted, 2 * FAVOUR_BREADTH))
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
