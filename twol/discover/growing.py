"""Grows contexts one condition at a time, until they match no unwanted site."""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from functools import partial
from math import inf, log2
from operator import attrgetter, itemgetter
from typing import NamedTuple

from twol.discover.conditions import CONTEXT_COST, Condition, Conjunction, Effort, cost_of
from twol.discover.evidence import Evidence
from twol.discover.exceptions import sparing
from twol.discover.splits import Split
from twol.fst.bitsets import SiteSet

_MOST_CONDITIONS, _MOST_LENIENT_CONDITIONS = 5, 3
_LENIENT_PARTNERS = 300
_SPELLINGS = 4
_LEAST_CONDITION = 3.0
_SPARED_PER_STEP = 2
FAVOUR_BREADTH = 10.0  # added to a cost, it lets one broad context beat a cheaper narrow one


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


def candidate_of(evidence: Evidence, context: Conjunction) -> Candidate:
    return Candidate(context, cost_of(context) or 0, evidence.matches(context))


def worth(candidate: Candidate, wanted: SiteSet, overhead: float = 0.0) -> float:
    return (candidate.sites & wanted).bit_count() / (candidate.cost + overhead)


def grow(evidence: Evidence, splits: Sequence[Split], wanted: SiteSet, unwanted: SiteSet) -> list[Candidate]:
    """Beam search, one condition at a time, for contexts that match nothing unwanted."""
    found: list[Candidate] = []
    beam = [_Grown(Candidate(frozenset(), CONTEXT_COST, evidence.everywhere), frozenset(), [()])]
    best, effort = 0.0, evidence.vocabulary.effort
    for step in range(_MOST_CONDITIONS):
        pure: list[_Growth] = []
        mixed: list[_Growth] = []
        for grown in beam:
            _add_growths(grown, splits, wanted, unwanted, best, pure, mixed)
        for candidate, _, _ in _spell(pure, effort.kept_per_step, effort):
            found.append(candidate)
            best = max(best, worth(candidate, wanted, FAVOUR_BREADTH / 2))
        beam = [
            own for own in _spell(mixed, effort.beam, effort) if worth(own.candidate, wanted, _LEAST_CONDITION) > best
        ]
        for (context, _, sites), _, _ in beam[:_SPARED_PER_STEP]:
            spared = map(partial(candidate_of, evidence), sparing(evidence, context, sites & wanted, sites & unwanted))
            found += [candidate for candidate in spared if candidate.sites & wanted]
        if not step:
            splits = _partners(mixed, effort.partners)
    return found


def grow_leniently(
    evidence: Evidence, splits: Sequence[Split], wanted: SiteSet, unwanted: SiteSet, price: float
) -> list[Candidate]:
    """The same search, for contexts that may match unwanted sites at a `price` each."""
    beam = [_Grown(Candidate(frozenset(), CONTEXT_COST, evidence.everywhere), frozenset(), [()])]
    found, effort = [beam[0].candidate], evidence.vocabulary.effort._replace(least_promise=-inf)
    best = max(gain(found[0], wanted, unwanted, price), 0)
    for step in range(_MOST_LENIENT_CONDITIONS):
        finished: list[_Growth] = []
        hopeful: list[_Growth] = []
        for grown in beam:
            _, cost, sites = grown.candidate
            good, bad = sites & wanted, sites & unwanted
            for split in splits:
                hits, total = (good & split.sites).bit_count(), cost + split.cost
                if price * hits - total > best and (left := bad & split.sites) != bad:
                    misses = left.bit_count()
                    finished.append((price * (hits - misses) - total, grown, split))
                    hopeful += [(price * hits * (hits / (hits + misses)) ** 0.5 - total, grown, split)] * (misses > 0)
        found += [grown.candidate for grown in _spell(finished, effort.kept_per_step, effort)]
        best = max(best, *(gain(candidate, wanted, unwanted, price) for candidate in found))
        beam = list(_spell(hopeful, effort.beam, effort))
        splits = splits if step else _partners(hopeful, _LENIENT_PARTNERS)
    return found


def gain(candidate: Candidate, wanted: SiteSet, unwanted: SiteSet, price: float) -> float:
    """What a context saves, if each site that the rules get wrong has this price."""
    return price * ((candidate.sites & wanted).bit_count() - (candidate.sites & unwanted).bit_count()) - candidate.cost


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
