"""Where one input symbol occurs, and which outputs are right and wrong there.

A context is tested on all the sites at once, as a `SiteSet`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from twol.discover.sites import Site
from twol.discover.vocabulary import ANYWHERE, LEFT, RIGHT, Atom, Condition, Conjunction, View, Vocabulary
from twol.examples import NO_PAIRS
from twol.fst.bitsets import PairSet, SiteSet, bits, mask_of, merged

NO_SITES = SiteSet(0)
Column = dict[int, SiteSet]  # for each pair, the sites that have it at some place


class Evidence:
    """With `leftward`, no context may look at an output to the right, so no two rules can lean on each other."""

    def __init__(self, symbol: str, sites: Sequence[Site], vocabulary: Vocabulary, leftward: bool = False) -> None:
        self.symbol, self.sites, self.vocabulary, self.leftward = symbol, sites, vocabulary, leftward
        self.everywhere = SiteSet((1 << len(sites)) - 1)
        self.outputs = list(bits(vocabulary.alphabet.with_input[symbol]))
        self.allowed = {y: _where(y in site.allowed for site in sites) for y in self.outputs}
        self.forbidden = {y: _where(y in site.forbidden for site in sites) for y in self.outputs}
        self._plain = [
            _columns(site.word[site.index - 1 :: -1] for site in sites),
            _columns(site.word[site.index + 1 :] for site in sites),
        ]
        self.views = list(vocabulary.views)
        self._views: dict[tuple[int, View], list[Column]] = {}
        self._conditions: dict[Condition, SiteSet] = {}
        self._contexts: dict[Conjunction, SiteSet] = {}

    def revised(self, sites: Sequence[Site], leftward: bool) -> Evidence:
        evidence = Evidence(self.symbol, sites, self.vocabulary, leftward)
        evidence.views = self.views
        return evidence

    def columns(self, side: int, skipped: PairSet, depth: int) -> list[Column]:
        """The first `depth` pairs that are not skipped, and last, all pairs up to the first of them."""
        found: list[Column] = [{} for _ in range(depth + 1)]
        waiting = [self.everywhere, *[NO_SITES] * depth]
        for column in self._plain[side]:
            active = merged(waiting[: max(depth, 1)])
            if not active:
                break
            moved = NO_SITES
            for pair, sites in column.items():
                if sites & waiting[0]:
                    found[ANYWHERE][pair] = found[ANYWHERE].get(pair, NO_SITES) | sites & waiting[0]
                if sites & active and not skipped >> pair & 1:
                    moved |= sites
                    for level in range(depth):
                        if here := sites & waiting[level]:
                            found[level][pair] = found[level].get(pair, NO_SITES) | here
            waiting = [
                now & ~moved | before & moved for before, now in zip([NO_SITES, *waiting], waiting, strict=False)
            ]
        return found

    def _column(self, side: int, view: View, depth: int) -> Column:
        if not view.skipped.pairs:
            return self._plain[side][depth] if depth < len(self._plain[side]) else {}
        if (side, view) not in self._views:
            self._views[side, view] = self.columns(side, view.skipped.pairs, view.depth)
        return self._views[side, view][depth]

    def may_use(self, condition: Condition) -> bool:
        return not self.leftward or condition.side == LEFT or (condition.atom.by_input and condition.view.by_input)

    def holds(self, condition: Condition) -> SiteSet:
        sites = self._conditions.get(condition)
        if sites is None:
            alphabet = self.vocabulary.alphabet
            pairs = alphabet.everything & ~condition.atom.pairs if condition.negated else condition.atom.pairs
            pairs |= alphabet.edges if condition.or_edge else NO_PAIRS
            sites = NO_SITES
            for pair, found in self._column(*condition.slot).items():
                if pairs >> pair & 1:
                    sites |= found
            self._conditions[condition] = sites
        return sites

    def matches(self, context: Conjunction) -> SiteSet:
        sites = self._contexts.get(context)
        if sites is None:
            sites = self.everywhere
            for condition in context:
                sites &= self.holds(condition)
            self._contexts[context] = sites
        return sites

    def could_match(self, context: Conjunction) -> bool:
        """Whether the left side of one site and the right side of another meet these conditions."""
        return all(self.matches(frozenset(c for c in context if c.side == side)) for side in (LEFT, RIGHT))

    def conditions(self) -> Iterator[tuple[Condition, SiteSet]]:
        """Every condition near the centre that tells some sites from others."""
        for side in (LEFT, RIGHT):
            for view in self.views:
                for depth in range(ANYWHERE if view.skipped.pairs else 0, view.depth):
                    for condition, sites in self._conditions_at(side, view, depth):
                        if sites and sites != self.everywhere and self.may_use(condition):
                            yield condition, sites

    def _conditions_at(self, side: int, view: View, depth: int) -> Iterator[tuple[Condition, SiteSet]]:
        alphabet, column = self.vocabulary.alphabet, self._column(side, view, depth)
        found: dict[Atom, SiteSet] = {}
        for pair, sites in column.items():
            for atom in self.vocabulary.holding[pair]:
                found[atom] = found.get(atom, NO_SITES) | sites
        at_edge = column.get(alphabet.begin, NO_SITES) | column.get(alphabet.end, NO_SITES)
        present = merged(column.values())
        cheapest: dict[SiteSet, Atom] = {}
        for atom, sites in found.items():
            # A skipped pair cannot be counted as a place, and ANYWHERE adds nothing for other pairs.
            fits = bool(atom.pairs & view.skipped.pairs) == (depth == ANYWHERE)
            cheaper = fits and (sites not in cheapest or cheapest[sites].cost > atom.cost)
            if cheaper and (not self.leftward or self.may_use(Condition(side, view, depth, atom))):
                cheapest[sites] = atom
        for sites, atom in cheapest.items():
            yield Condition(side, view, depth, atom), sites
            if depth != ANYWHERE:
                yield Condition(side, view, depth, atom, True), present & ~sites & ~at_edge
                if at_edge and not atom.pairs & alphabet.edges:
                    yield Condition(side, view, depth, atom, True, True), present & ~sites
                    yield Condition(side, view, depth, atom, False, True), sites | at_edge

    def whole_context(self, number: int) -> list[Condition]:
        """The conditions that only this site meets, nearest first."""
        site, vocabulary = self.sites[number], self.vocabulary
        alphabet = vocabulary.alphabet
        conditions = []
        for index, pair in enumerate(site.word):
            side = LEFT if index < site.index else RIGHT
            pairs = alphabet.edges if pair >= alphabet.begin else PairSet(1 << pair)
            atom = vocabulary.atoms[alphabet.same_input(pairs) if self.leftward and side == RIGHT else pairs]
            if index != site.index:
                conditions.append(Condition(side, vocabulary.plain, abs(index - site.index) - 1, atom))
        return sorted(conditions, key=lambda condition: condition.depth)


def _where(holds: Iterable[bool]) -> SiteSet:
    return SiteSet(mask_of(number for number, own in enumerate(holds) if own))


def _columns(sides: Iterable[Sequence[int]]) -> list[Column]:
    listed: list[dict[int, list[int]]] = []
    for number, side in enumerate(sides):
        listed += [{} for _ in range(len(side) - len(listed))]
        for column, pair in zip(listed, side, strict=False):
            column.setdefault(pair, []).append(number)
    return [{pair: SiteSet(mask_of(sites)) for pair, sites in column.items()} for column in listed]
