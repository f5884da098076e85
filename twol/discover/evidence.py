"""Where one input symbol occurs, and which outputs are right and wrong there.

A set of sites is an integer with a bit for each, so a context is tested on all of them at once.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from twol.compiler.patterns import merged
from twol.discover.sites import Site
from twol.discover.vocabulary import ANYWHERE, LEFT, RIGHT, Atom, Condition, Conjunction, View, Vocabulary
from twol.fst.tables import bits, mask_of

Column = dict[int, int]  # for each pair, the sites that have it at some place


class Evidence:
    """With `leftward`, no context may look at an output to the right, so no two rules can lean on each other."""

    def __init__(self, symbol: str, sites: Sequence[Site], vocabulary: Vocabulary, leftward: bool = False) -> None:
        self.symbol, self.sites, self.vocabulary, self.leftward = symbol, sites, vocabulary, leftward
        self.everywhere = (1 << len(sites)) - 1
        self.outputs = list(bits(vocabulary.alphabet.with_input[symbol]))
        self.allowed = {y: mask_of(n for n, site in enumerate(sites) if y in site.allowed) for y in self.outputs}
        self.forbidden = {y: mask_of(n for n, site in enumerate(sites) if y in site.forbidden) for y in self.outputs}
        self._plain = [
            _columns(site.word[site.index - 1 :: -1] for site in sites),
            _columns(site.word[site.index + 1 :] for site in sites),
        ]
        self.views = list(vocabulary.views)
        self._views: dict[tuple[int, View], list[Column]] = {}
        self._conditions: dict[Condition, int] = {}
        self._contexts: dict[Conjunction, int] = {}

    def revised(self, sites: Sequence[Site], leftward: bool) -> Evidence:
        evidence = Evidence(self.symbol, sites, self.vocabulary, leftward)
        evidence.views = self.views
        return evidence

    def columns(self, side: int, skipped: int, depth: int) -> list[Column]:
        """The first `depth` pairs that are not skipped, and last, all pairs up to the first of them."""
        found: list[Column] = [{} for _ in range(depth + 1)]
        waiting = [self.everywhere, *[0] * depth]
        for column in self._plain[side]:
            active = merged(waiting[: max(depth, 1)])
            if not active:
                break
            moved = 0
            for pair, sites in column.items():
                if sites & waiting[0]:
                    found[ANYWHERE][pair] = found[ANYWHERE].get(pair, 0) | sites & waiting[0]
                if sites & active and not skipped >> pair & 1:
                    moved |= sites
                    for level in range(depth):
                        if here := sites & waiting[level]:
                            found[level][pair] = found[level].get(pair, 0) | here
            waiting = [now & ~moved | before & moved for before, now in zip([0, *waiting], waiting, strict=False)]
        return found

    def _column(self, side: int, view: View, depth: int) -> Column:
        if not view.skipped.pairs:
            return self._plain[side][depth] if depth < len(self._plain[side]) else {}
        if (side, view) not in self._views:
            self._views[side, view] = self.columns(side, view.skipped.pairs, view.depth)
        return self._views[side, view][depth]

    def may_use(self, condition: Condition) -> bool:
        return not self.leftward or condition.side == LEFT or (condition.atom.by_input and condition.view.by_input)

    def holds(self, condition: Condition) -> int:
        sites = self._conditions.get(condition)
        if sites is None:
            alphabet = self.vocabulary.alphabet
            pairs = alphabet.everything & ~condition.atom.pairs if condition.negated else condition.atom.pairs
            pairs |= alphabet.edges if condition.or_edge else 0
            sites = 0
            for pair, found in self._column(*condition[:3]).items():
                if pairs >> pair & 1:
                    sites |= found
            self._conditions[condition] = sites
        return sites

    def matches(self, context: Conjunction) -> int:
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

    def conditions(self) -> Iterator[tuple[Condition, int]]:
        """Every condition near the centre that tells some sites from others."""
        for side in (LEFT, RIGHT):
            for view in self.views:
                for depth in range(ANYWHERE if view.skipped.pairs else 0, view.depth):
                    for condition, sites in self._conditions_at(side, view, depth):
                        if sites and sites != self.everywhere and self.may_use(condition):
                            yield condition, sites

    def _conditions_at(self, side: int, view: View, depth: int) -> Iterator[tuple[Condition, int]]:
        alphabet, column = self.vocabulary.alphabet, self._column(side, view, depth)
        found: dict[Atom, int] = {}
        for pair, sites in column.items():
            for atom in self.vocabulary.holding[pair]:
                found[atom] = found.get(atom, 0) | sites
        at_edge = column.get(alphabet.begin, 0) | column.get(alphabet.end, 0)
        present = merged(column.values())
        cheapest: dict[int, Atom] = {}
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
            pairs = alphabet.edges if pair >= alphabet.begin else 1 << pair
            atom = vocabulary.atoms[alphabet.same_input(pairs) if self.leftward and side == RIGHT else pairs]
            if index != site.index:
                conditions.append(Condition(side, vocabulary.plain, abs(index - site.index) - 1, atom))
        return sorted(conditions, key=lambda condition: condition.depth)


def _columns(sides: Iterable[Sequence[int]]) -> list[Column]:
    listed: list[dict[int, list[int]]] = []
    for number, side in enumerate(sides):
        listed += [{} for _ in range(len(side) - len(listed))]
        for column, pair in zip(listed, side, strict=False):
            column.setdefault(pair, []).append(number)
    return [{pair: mask_of(sites) for pair, sites in column.items()} for column in listed]
