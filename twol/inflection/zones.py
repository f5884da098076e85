"""Sorts the cells of a paradigm into zones: cells in which a lemma does the same thing, and only the affix differs.

Each cell joins the zone that describes its forms in the fewest bits, or begins one of its own.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import log
from typing import NamedTuple

from twol.inflection.paradigms import Tags
from twol.inflection.spelling import Symbols
from twol.inflection.votes import Shape, Votes

_ROUNDS = 3
_SAMPLE = 60  # forms of a cell that are weighed
_NEW_ZONE = 4.0
_LIKE_TAGS = 5.0  # what it is worth that a zone has a cell with nearly the same tags
_NEARLY_ALL = 0.98
_CHANCE = 0.02  # that a form departs from its zone


class Vote(NamedTuple):
    shape: Shape
    outcome: Hashable
    prior: float  # its probability where nothing is known


class Cut(NamedTuple):
    """One way to take an affix off a cell's forms, with the votes of each form that has the affix."""

    affix: Symbols
    cost: float  # of the affix, and of the forms that lack it
    votes: Sequence[Sequence[Vote]]
    may_found: bool = True


@dataclass(eq=False)
class Zone:
    cells: dict[Tags, Cut] = field(default_factory=dict)
    votes: Votes[Hashable] = field(default_factory=Votes)

    def count(self, cut: Cut, sign: int) -> None:
        for own in cut.votes:
            for shape, outcome, _ in own:
                self.votes.add(shape, outcome, sign)

    def cost(self, cut: Cut, limit: float) -> float:
        total, scale = cut.cost, max(len(cut.votes) / _SAMPLE, 1)
        for own in cut.votes[:_SAMPLE]:
            for shape, outcome, prior in own:
                total -= scale * log((1 - _CHANCE) * self.votes.probability(shape, outcome, prior) + _CHANCE * prior)
            if total > limit:
                break
        return total


def _cost_alone(cut: Cut) -> float:
    """Each form is described by those before it."""
    votes, total = Votes[Hashable](), 0.0
    for own in cut.votes[:_SAMPLE]:
        total -= sum(log(votes.probability(*vote)) for vote in own)
        for shape, outcome, _ in own:
            votes.add(shape, outcome)
    return _NEW_ZONE + cut.cost + total * max(len(cut.votes) / _SAMPLE, 1)


def _likeness(tags: Tags, others: Iterable[Tags]) -> float:
    own = set(tags)
    return max(len(own.intersection(other)) / len(own.union(other)) for other in others)


def find_zones(cuts: Mapping[Tags, Sequence[Cut]]) -> dict[Tags, Zone]:
    """The best attested cells are placed first."""
    alone = {
        tags: min(((_cost_alone(cut), cut) for cut in own if cut.may_found), key=lambda priced: priced[0])
        for tags, own in cuts.items()
    }
    placed: dict[Tags, Zone] = {}
    for _ in range(_ROUNDS):
        for tags in sorted(cuts, key=lambda tags: -len(cuts[tags][0].votes)):
            if old := placed.pop(tags, None):
                old.count(old.cells.pop(tags), -1)
            (best, chosen), host = alone[tags], Zone()
            for zone in sorted(dict.fromkeys(placed.values()), key=lambda zone: -_likeness(tags, zone.cells)):
                bonus = _LIKE_TAGS * (_likeness(tags, zone.cells) - 1) + log(len(zone.cells)) / 2
                for cut in cuts[tags]:
                    if (cost := zone.cost(cut, best + bonus) - bonus) < best:
                        best, chosen, host = cost, cut, zone
            host.cells[tags], placed[tags] = chosen, host
            host.count(chosen, 1)
    return placed


def with_longest_affixes(placed: Mapping[Tags, Zone], cuts: Mapping[Tags, Sequence[Cut]]) -> dict[Tags, Zone]:
    """What all the words of a zone have before their endings is part of the endings, like a plural before cases."""
    result = dict(placed)
    waiting = list(dict.fromkeys(placed.values()))
    while waiting:
        if longer := _lengthened(waiting.pop(), cuts):
            result |= dict.fromkeys(longer.cells, longer)
            waiting.append(longer)
    return result


def _lengthened(zone: Zone, cuts: Mapping[Tags, Sequence[Cut]]) -> Zone | None:
    """A rare cell that has no longer ending stays behind."""
    by_symbol: dict[str, Zone] = {}
    for tags, old in zone.cells.items():
        for cut in (cut for cut in cuts[tags] if cut.affix and cut.affix[1:] == old.affix and cut.may_found):
            by_symbol.setdefault(cut.affix[0], Zone()).cells[tags] = cut
    for longer in by_symbol.values():
        if sum(len(cut.votes) for cut in longer.cells.values()) >= _NEARLY_ALL * zone.votes.total:
            for cut in longer.cells.values():
                longer.count(cut, 1)
            return longer
    return None
