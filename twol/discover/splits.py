"""Every condition near the centre that tells some sites from others."""

from __future__ import annotations

from collections import defaultdict
from operator import attrgetter, itemgetter
from typing import NamedTuple

from twol.discover.conditions import (
    ANYWHERE,
    LEFT,
    NEGATION_COST,
    OR_EDGE_COST,
    RIGHT,
    TIE_BREAK,
    Atom,
    Condition,
    Slot,
    View,
    atom_cost,
    place_cost,
)
from twol.discover.evidence import NO_SITES, Evidence
from twol.fst.bitsets import SiteSet, merged

_CHEAP_ATOM = 4.2

# A cost, and the fields of a `Condition`. Few are ever used, so it is made only then.
_Option = tuple[float, Slot, Atom, bool, bool]


class Split(NamedTuple):
    """Conditions that hold at just the same sites, cheapest first."""

    sites: SiteSet
    cost: float
    options: list[_Option]

    def spellings(self, most: int) -> list[Condition]:
        """The cheapest of each view."""
        found: dict[tuple[int, View], Condition] = {}
        for _, (side, view, depth), atom, negated, or_edge in self.options:
            if (side, view) not in found:
                found[side, view] = Condition(side, view, depth, atom, negated, or_edge)
                if len(found) == most:
                    break
        return list(found.values())


def splits_of(evidence: Evidence) -> list[Split]:
    """In order of cost."""
    found: defaultdict[SiteSet, list[_Option]] = defaultdict(list)
    for shape in filter(evidence.may_use, evidence.shapes):
        found[evidence.holds(shape)].append((shape.own_cost + TIE_BREAK, shape.slot, shape.atom, False, False))
    for side in (LEFT, RIGHT):
        for view in evidence.views:
            for depth in evidence.vocabulary.depths_of(view):
                _add_options(found, evidence, Slot(side, view, depth))
    for trivial in (NO_SITES, evidence.everywhere):
        found.pop(trivial, None)
    for options in found.values():
        options.sort(key=itemgetter(0))
    return sorted((Split(sites, options[0][0], options) for sites, options in found.items()), key=attrgetter("cost"))


def _add_options(found: defaultdict[SiteSet, list[_Option]], evidence: Evidence, slot: Slot) -> None:
    alphabet, column = evidence.vocabulary.alphabet, evidence.column(*slot)
    at_edge = column.get(alphabet.begin, NO_SITES) | column.get(alphabet.end, NO_SITES)
    present, place = merged(column.values()), place_cost(slot.view, slot.depth)
    for sites, atom in _cheapest_atoms(evidence, slot).items():
        cost = place + atom_cost(atom, slot.side)
        found[sites].append((cost, slot, atom, False, False))
        if slot.depth == ANYWHERE:
            continue
        may_be_edge = at_edge and not atom.pairs & alphabet.edges
        if may_be_edge:
            found[sites | at_edge].append((cost + OR_EDGE_COST, slot, atom, False, True))
        if cost + NEGATION_COST <= evidence.vocabulary.effort.dearest_negation or cost <= place + _CHEAP_ATOM:
            found[present & ~sites & ~at_edge].append((cost + NEGATION_COST, slot, atom, True, False))
            if may_be_edge:
                found[present & ~sites].append((cost + NEGATION_COST + OR_EDGE_COST, slot, atom, True, True))


def _cheapest_atoms(evidence: Evidence, slot: Slot) -> dict[SiteSet, Atom]:
    holding, agreeing, skipped = evidence.vocabulary.holding, evidence.agreeing, slot.view.skipped.pairs
    found: dict[Atom, SiteSet] = {}
    for pair, sites in evidence.column(*slot).items():
        for atom in holding[pair]:
            found[atom] = found[atom] | sites if atom in found else sites
    cheapest: dict[SiteSet, Atom] = {}
    for plain, sites in found.items():
        # A skipped pair cannot be counted as a place, and ANYWHERE adds nothing for other pairs.
        if (plain.pairs & skipped != 0) == (slot.depth == ANYWHERE):
            atom = agreeing.get(plain, plain)
            is_cheaper = sites not in cheapest or cheapest[sites].cost > atom.cost
            if is_cheaper and (not evidence.leftward or evidence.may_use(Condition(*slot, atom))):
                cheapest[sites] = atom
    return cheapest
