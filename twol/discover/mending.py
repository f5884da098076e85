"""Finds contexts that tell some places in words from others, in the terms of a grammar that the user has."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache
from math import inf
from typing import NamedTuple

from twol.compiler import patterns
from twol.discover.conditions import ANYWHERE, LEFT, RIGHT, SYLLABLES, Atom, Condition, View
from twol.discover.cover import Cover, Coverer
from twol.discover.dialects import Dialect
from twol.discover.evidence import Evidence
from twol.discover.phrasing import contexts_of
from twol.discover.sites import Site
from twol.discover.tiers import find_tiers
from twol.discover.units import unit_of, unit_of_changes
from twol.discover.vocabulary import Vocabulary
from twol.examples import NO_PAIRS, Pair, Word
from twol.fst.bitsets import PairSet, SiteSet, bits, mask_of, merged
from twol.fst.symbols import EPSILON
from twol.syntax import tree
from twol.syntax.sets import WrittenSet, written_pairs

_GIVEN_SIDE, _GIVEN_LOOP = 6.0, 1.0  # what it costs to say again what the grammar says elsewhere
_NEW_NAME = 3.0  # what it costs to add a definition
_AFFIX, _AFFIX_LETTER = 5.0, 1.0
_MANY_SITES, _FEW_CONTEXTS, _MOST_CONTEXTS, _WORDS_WITH_GAPS = 100_000, 6, 40, 600
_WORTH_EXCEPTING = 25.0
_DEPTH, _LONGEST_AFFIX, _MOST_AFFIXES = 4, 8, 400


class Spot(NamedTuple):
    """`word[start:end]`, which is one pair, or the gap before one."""

    word: Word
    start: int
    end: int

    @property
    def pair(self) -> Pair | None:
        return self.word[self.start] if self.end > self.start else None


class Found(NamedTuple):
    contexts: list[tree.Context]
    exceptions: list[tree.Context]
    cost: float


def _gaps_beside_insertions(word: Word) -> Iterator[Spot]:
    """Without an insertion, the word has gaps near it where the same context must not hold."""
    for place in (place for place, pair in enumerate(word) if pair.input == EPSILON):
        without = (*word[:place], *word[place + 1 :])
        yield from (Spot(without, n, n) for n in range(max(place - 2, 0), min(place + 3, len(word))) if n != place)


class ContextFinder:
    """With `leftward`, no context looks at an output to the right. `briefly` gives up on a long list of contexts."""

    def __init__(self, dialect: Dialect, words: Sequence[Word], leftward: bool, briefly: bool) -> None:
        self._briefly = briefly
        self._dialect, self._words, self._leftward = dialect, words, leftward
        self._alphabet = alphabet = dialect.examples.alphabet
        self._vocabulary = vocabulary = Vocabulary(dialect.examples, dialect.sets, self._surcharge, lists_words=False)
        self._coded = cache(lambda word: alphabet.frame(map(dialect.pair, word)))
        for side, expression, pattern in dialect.sides:
            if pattern.labels and not pattern.nullable:
                outwards = patterns.reversal(pattern) if side == LEFT else pattern
                atom = Atom(NO_PAIRS, expression, _GIVEN_SIDE, all(map(self._by_input, pattern.labels)), outwards)
                vocabulary.shapes.append(Condition(side, SYLLABLES, ANYWHERE, atom))
        for skipped in self._loops():
            if skipped.pairs not in (view.skipped.pairs for view in vocabulary.views):
                kept = tree.Modified(tree.Unary.OTHER_PAIR, skipped.expression)
                vocabulary.views.append(View(skipped, kept, _GIVEN_LOOP, 0, _DEPTH, self._by_input(skipped.pairs)))
        self._add_tiers()
        self._coverers: dict[frozenset[str], tuple[Coverer, dict[Spot, int]]] = {}

    def _surcharge(self, expression: tree.Expression) -> float:
        return _NEW_NAME * bool(self._dialect.definitions([tree.Context(expression, tree.NOTHING)]))

    def _add_tiers(self) -> None:
        """On the user's own sets of vowels and of consonants."""
        vocabulary = self._vocabulary
        for major in vocabulary.majors.values() if self._dialect.sets.sets else ():
            own = min(self._dialect.sets.sets.values(), key=lambda given: (given.pairs ^ major.pairs).bit_count())
            if 2 * (own.pairs & major.pairs).bit_count() > major.pairs.bit_count():
                skipped = WrittenSet(
                    self._alphabet.everything & ~own.pairs, tree.Modified(tree.Unary.OTHER_PAIR, own.expression)
                )
                vocabulary.views.append(View(skipped, own.expression, 2 * _GIVEN_LOOP, 0, 2, self._by_input(own.pairs)))

    def _affixes(self, sites: Sequence[Site]) -> Iterator[Condition]:
        """The input symbols that stand beside many of the sites, up to a boundary, each run as one condition."""
        alphabet = self._alphabet
        inputs = [*(pair.input for pair in alphabet.pairs), "", ""]
        counts: Counter[tuple[int, tuple[str, ...]]] = Counter()
        for word, index in ((site.word, site.index) for site in sites):
            for side, outwards in ((LEFT, word[index - 1 :: -1]), (RIGHT, word[index + 1 :])):
                run = tuple(map(inputs.__getitem__, outwards[: _LONGEST_AFFIX + 1]))
                counts.update(
                    (side, run[:end]) for end in range(2, len(run)) if not run[end].isalpha() and run[end - 1].isalpha()
                )
        for (side, run), times in counts.most_common(_MOST_AFFIXES):
            parts = [written_pairs(alphabet, symbol, None) for symbol in run]
            written = tree.sequence(part.expression for part in (parts[::-1] if side == LEFT else parts))
            pattern = patterns.concatenation([patterns.one_of(part.pairs) for part in parts])
            atom = Atom(NO_PAIRS, written, _AFFIX + _AFFIX_LETTER * len(run), True, pattern)
            yield from [Condition(side, SYLLABLES, ANYWHERE, atom)] * (times > 1)

    def _by_input(self, pairs: PairSet) -> bool:
        return self._alphabet.same_input(pairs) == pairs

    def _loops(self) -> Iterator[WrittenSet]:
        silent = self._vocabulary.silent
        for own in (own for own in self._dialect.skipped if not own.pairs & self._alphabet.edges):
            yield own
            if silent.pairs & ~own.pairs:
                yield WrittenSet(own.pairs | silent.pairs, tree.union([own.expression, silent.expression]))

    def spots(self, inputs: Collection[str]) -> Iterator[Spot]:
        """Those of these input symbols. The input of an insertion is at every gap too, of the first words."""
        for number, word in enumerate(self._words):
            has_gaps = EPSILON in inputs and number < _WORDS_WITH_GAPS
            yield from (Spot(word, n, n + 1) for n, pair in enumerate(word) if pair.input in inputs)
            yield from (Spot(word, n, n) for n in range(len(word) + 1) if has_gaps)
            yield from _gaps_beside_insertions(word) if has_gaps else ()

    def find(
        self,
        centre: Collection[Pair],
        wanted: Iterable[Spot],
        unwanted: Iterable[Spot],
        exceptable: Iterable[Spot] | None = None,
    ) -> Found | None:
        """All spots are those of the inputs of `centre`. A wanted one that is just like an unwanted one is left out.

        With `exceptable`, there may be exceptions: for those unwanted spots, and for others that look wanted.
        """
        coverer, numbers = self._coverer(centre)
        evidence = coverer.evidence
        good, bad = (SiteSet(mask_of(numbers[spot] for spot in own if spot in numbers)) for own in (wanted, unwanted))
        ambiguous = set(map(evidence.surroundings, bits(bad)))
        good = SiteSet(mask_of(number for number in bits(good) if evidence.surroundings(number) not in ambiguous))
        if not good:
            return None

        def written(cover: Cover, sites: SiteSet) -> list[tree.Context]:
            return contexts_of(sorted(cover.contexts, key=lambda own: -(evidence.matches(own) & sites).bit_count()))

        def whole_cover(sites: SiteSet, others: SiteSet) -> Cover | None:
            cover = coverer.search(sites, others, _FEW_CONTEXTS if self._briefly else _MOST_CONTEXTS)
            return None if sites & ~merged(map(evidence.matches, cover.contexts)) else cover

        plain = whole_cover(good, bad)
        options = [Found(written(plain, good), [], plain.cost)] if plain else []
        plain_cost = plain.cost if plain else inf
        if exceptable is not None and plain_cost > _WORTH_EXCEPTING:
            decided = SiteSet(mask_of(map(numbers.__getitem__, exceptable)))
            for spare in filter(None, dict.fromkeys([decided, decided | coverer.near_misses(good, bad)])):
                wide = whole_cover(good, bad & ~spare)
                if wide and wide.cost < plain_cost and (caught := merged(map(evidence.matches, wide.contexts)) & bad):
                    excepted = coverer.cover(caught, good)
                    options.append(Found(written(wide, good), written(excepted, caught), wide.cost + excepted.cost))
        return min(options, key=lambda found: found.cost, default=None)

    def _coverer(self, centre: Collection[Pair]) -> tuple[Coverer, dict[Spot, int]]:
        inputs = frozenset(pair.input for pair in centre)
        if inputs not in self._coverers:
            alphabet, spots = self._alphabet, list(dict.fromkeys(self.spots(inputs)))
            numbers = [alphabet.numbers[self._dialect.pair(pair)] for pair in centre]
            changes = merged(PairSet(1 << number) for number in numbers)
            is_single = len(inputs) == 1 and EPSILON not in inputs
            unit = (
                unit_of(alphabet, alphabet.pairs[numbers[0]].input)
                if is_single
                else unit_of_changes(alphabet, [changes])
            )
            evidence = Evidence(
                unit, [self._site(spot, numbers[0]) for spot in spots], self._vocabulary, self._leftward
            )
            evidence.views += find_tiers(evidence) if EPSILON not in inputs else []
            changed = [site for site, spot in zip(evidence.sites, spots, strict=True) if len(set(spot.pair or ())) > 1]
            evidence.shapes = [*evidence.shapes, *self._affixes(changed)]
            self._coverers[inputs] = (
                Coverer(evidence, many_sites=_MANY_SITES),
                {spot: number for number, spot in enumerate(spots)},
            )
        return self._coverers[inputs]

    def _site(self, spot: Spot, filler: int) -> Site:
        coded, index = self._coded(spot.word), spot.start + 1
        if spot.pair is None:
            return Site((*coded[:index], filler, *coded[index:]), index, frozenset(), frozenset())
        return Site(coded, index, frozenset([coded[index]]), frozenset())
