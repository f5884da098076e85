"""Where the symbols of a unit occur, and which outcomes are right and wrong there.

A context is tested on all the sites at once, as a `SiteSet`.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from twol.compiler.patterns import Pattern
from twol.discover.conditions import ANYWHERE, LEFT, RIGHT, Condition, Conjunction, View
from twol.discover.sites import Site
from twol.discover.units import Unit
from twol.discover.vocabulary import Vocabulary
from twol.examples import NO_PAIRS, ZERO
from twol.fst.bitsets import PairSet, SiteSet, bits, mask_of, merged
from twol.sounds.features import VOWEL

NO_SITES = SiteSet(0)
Column = dict[int, SiteSet]  # for each pair, the sites that have it at some place


class Evidence:
    """With `leftward`, no context may look at an output to the right, so no two rules can lean on each other."""

    def __init__(self, unit: Unit, sites: Sequence[Site], vocabulary: Vocabulary, leftward: bool = False) -> None:
        self.unit, self.sites, self.vocabulary, self.leftward = unit, sites, vocabulary, leftward
        self.everywhere = SiteSet((1 << len(sites)) - 1)
        members = {outcome: frozenset(bits(outcome)) for outcome in unit.outcomes}
        self.allowed = {y: _where(not own.isdisjoint(s.allowed) for s in sites) for y, own in members.items()}
        self.forbidden = {y: _where(not own.isdisjoint(s.forbidden) for s in sites) for y, own in members.items()}
        self.agreeing = vocabulary.agreeing(unit.symbols)
        pairs = vocabulary.alphabet.members(merged(unit.outcomes))
        self.of_vowels = any(VOWEL in vocabulary.sounds[pair.output] for pair in pairs)
        self._plain = [
            _columns(site.word[site.index - 1 :: -1] for site in sites),
            _columns(site.word[site.index + 1 :] for site in sites),
        ]
        self.views, self.shapes = list(vocabulary.views), vocabulary.shapes
        self._views: dict[tuple[int, View], list[Column]] = {}
        self._places: dict[tuple[int, int, PairSet], SiteSet] = {}
        self._conditions: dict[Condition, SiteSet] = {}
        self._contexts: dict[Conjunction, SiteSet] = {}

    def revised(self, sites: Sequence[Site], leftward: bool, unit: Unit | None = None) -> Evidence:
        evidence = Evidence(unit or self.unit, sites, self.vocabulary, leftward)
        evidence.views, evidence.shapes = self.views, self.shapes
        return evidence

    def open_to(self, outcome: PairSet) -> SiteSet:
        """The sites whose symbol has this outcome."""
        pairs = self.vocabulary.alphabet.same_input(outcome)
        return _where(bool(pairs >> site.word[site.index] & 1) for site in self.sites)

    def deleted_unless(self, outcome: PairSet) -> SiteSet:
        """The sites where a deletion takes precedence over this outcome, which it does unless this is one."""
        zeros = self.vocabulary.alphabet.writing(ZERO)
        return NO_SITES if outcome & zeros else _where(all(zeros >> y & 1 for y in s.allowed) for s in self.sites)

    def is_consistent(self) -> bool:
        """Whether each site has one right outcome, and contexts can say which."""
        return all(len(site.allowed) == 1 for site in self.sites) and all(
            self.tells_apart(sites, self.open_to(outcome) & ~sites & ~self.deleted_unless(outcome))
            for outcome, sites in self.allowed.items()
            if outcome != self.unit.unchanged
        )

    def tells_apart(self, some: SiteSet, others: SiteSet) -> bool:
        """Sites of different symbols may have the very same context."""
        return set(map(self.surroundings, bits(some))).isdisjoint(map(self.surroundings, bits(others)))

    def surroundings(self, number: int) -> object:
        site = self.sites[number]
        right = self.inputs_beside(number, RIGHT) if self.leftward else site.word[site.index + 1 :]
        return site.word[: site.index], right

    def inputs_beside(self, number: int, side: int) -> tuple[str, ...]:
        """Outwards from a site."""
        site, pairs = self.sites[number], self.vocabulary.alphabet.pairs
        coded = site.word[site.index - 1 : 0 : -1] if side == LEFT else site.word[site.index + 1 : -1]
        return tuple(pairs[pair].input for pair in coded)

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

    def column(self, side: int, view: View, depth: int) -> Column:
        if not view.skipped.pairs:
            return self._plain[side][depth] if depth < len(self._plain[side]) else {}
        if (side, view) not in self._views:
            self._views[side, view] = self.columns(side, view.skipped.pairs, view.depth)
        return self._views[side, view][depth]

    def may_use(self, condition: Condition) -> bool:
        return not self.leftward or condition.side == LEFT or (condition.atom.by_input and condition.view.by_input)

    def holds(self, condition: Condition) -> SiteSet:
        sites = self._conditions.get(condition)
        if sites is None and condition.atom.outwards:
            sites = self._beginning_with(condition.side, condition.atom.outwards)
            sites = self._conditions[condition] = self.everywhere & ~sites if condition.negated else sites
        elif sites is None:
            alphabet = self.vocabulary.alphabet
            pairs = alphabet.everything & ~condition.atom.pairs if condition.negated else condition.atom.pairs
            pairs |= alphabet.edges if condition.or_edge else NO_PAIRS
            sites = NO_SITES
            for pair, found in self.column(*condition.slot).items():
                if pairs >> pair & 1:
                    sites |= found
            self._conditions[condition] = sites
        return sites

    def _beginning_with(self, side: int, pattern: Pattern) -> SiteSet:
        """Runs the pattern at all the sites at once."""
        found = NO_SITES
        waiting = dict.fromkeys(bits(pattern.first), self.everywhere)
        for depth in range(len(self._plain[side])):
            following: dict[int, SiteSet] = {}
            for position, sites in waiting.items():
                if sites := sites & self._having(side, depth, pattern.labels[position]):
                    found |= sites if pattern.last >> position & 1 else NO_SITES
                    for target in bits(pattern.follow[position]):
                        following[target] = following.get(target, NO_SITES) | sites
            if not (waiting := following):
                break
        return found

    def _having(self, side: int, depth: int, pairs: PairSet) -> SiteSet:
        if (side, depth, pairs) not in self._places:
            column = self._plain[side][depth]
            self._places[side, depth, pairs] = merged([sites for pair, sites in column.items() if pairs >> pair & 1])
        return self._places[side, depth, pairs]

    def matches(self, context: Conjunction) -> SiteSet:
        sites = self._contexts.get(context)
        if sites is None:
            sites = self.everywhere
            for condition in context:
                sites &= self.holds(condition)
            self._contexts[context] = sites
        return sites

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
