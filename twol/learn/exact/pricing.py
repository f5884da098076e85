"""What the rules would cost if a morphophoneme were a plain sound."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cache
from math import inf

from twol.discover.conditions import cost_of, lists_a_word
from twol.discover.cover import Cover, Coverer
from twol.discover.evidence import Evidence
from twol.discover.sets import NamedSets
from twol.discover.sites import Corpus, Site
from twol.discover.units import Unit
from twol.discover.vocabulary import Vocabulary
from twol.examples import ZERO, Examples, Pair, Word
from twol.fst.bitsets import PairSet, SiteSet, mask_of, merged

_MOST_CONTEXTS = 2
_DEAREST = 16.0  # apart from exceptions. What takes more to state is no regular process.
_QUICK_TEST_FROM = 100  # sites
_MOST_LOOKALIKES = 4
_NEAR = 3
_SAMPLE = 60


class Pricing:
    """Only `telling` words show what a morphophoneme does. The others still show where a letter stays as it is."""

    def __init__(self, telling: Collection[Word], others: Iterable[Word]) -> None:
        examples = Examples([*telling, *others])
        self.alphabet = examples.alphabet
        self._telling = len(set(telling))
        self._corpus = Corpus(examples, None)
        self._vocabulary = Vocabulary(examples, NamedSets(examples.alphabet))
        self.sounds = self._vocabulary.sounds
        self._cover = cache(self._simple_cover)
        self.sites = cache(self._sites)

    def _sites(self, symbol: str) -> list[Site]:
        sites = self._corpus.sites([symbol]) if symbol in self.alphabet.with_input else []
        if Pair(symbol, symbol) in self.alphabet.numbers:
            return sites
        return [site for site in sites if any(word < self._telling for _, (word, _) in site.places)]

    def outputs(self, symbol: str) -> list[str]:
        return sorted({self.alphabet.pairs[pair].output for site in self.sites(symbol) for pair in site.allowed})

    def price(self, changes: frozenset[Pair], symbols: frozenset[str]) -> float:
        """Of contexts in which `changes` happen, and nothing else happens to `symbols`. Infinite if none are simple."""
        cover = self._cover(changes, symbols)
        return cover.cost if cover else inf

    def triggers(self) -> set[str]:
        """The symbols that the rules for morphophonemes look for."""
        changes = [Pair(symbol, output) for symbol in self.alphabet.alternating() for output in self.outputs(symbol)]
        covers = filter(None, (self._cover(frozenset([own]), frozenset([own.input])) for own in changes))
        atoms = {condition.atom for cover in covers for context in cover.contexts for condition in context}
        return {symbol for symbol, pairs in self.alphabet.with_input.items() for atom in atoms if atom.pairs == pairs}

    def _simple_cover(self, changes: frozenset[Pair], symbols: frozenset[str]) -> Cover | None:
        changed = PairSet(mask_of(self.alphabet.numbers[pair] for pair in changes))
        ordered = tuple(symbol for symbol in sorted(symbols) if self.sites(symbol))
        sites = [site for symbol in ordered for site in self.sites(symbol)]
        if not changed & (zeros := self.alphabet.writing(ZERO)):  # what is deleted need not be spared any other change
            sites = [site for site in sites if not zeros >> site.word[site.index] & 1 or len(ordered) == 1]
        unit = Unit(ordered, (changed, self.alphabet.everything & ~changed))
        if len(sites) >= _QUICK_TEST_FROM and len(ordered) > 1:
            if self._lookalikes(sites, changed) > _MOST_LOOKALIKES:
                return None
            if not self._search(unit, _hardest(sites, changed)):
                return None
        return self._search(unit, sites)

    def _search(self, unit: Unit, sites: list[Site]) -> Cover | None:
        evidence = Evidence(unit, sites, self._vocabulary)
        wanted = evidence.allowed[unit.outcomes[0]]
        unwanted = SiteSet(evidence.everywhere & ~wanted)
        if not evidence.tells_apart(wanted, unwanted):
            return None
        cover = Coverer(evidence).search(wanted, unwanted, _MOST_CONTEXTS)
        general = [[c for c in own if not c.excepts_a_word] for own in cover.contexts if not lists_a_word(own)]
        is_whole = not wanted & ~merged(map(evidence.matches, cover.contexts))
        return cover if is_whole and sum(cost_of(own) or 0 for own in general) <= _DEAREST else None

    def _lookalikes(self, sites: list[Site], changed: PairSet) -> int:
        """How many sites stay as they are although the sounds around them are just those of one that changes."""
        outputs = [pair.output for pair in self.alphabet.pairs] + ["", ""]

        def surroundings(site: Site) -> object:
            left = next(outputs[pair] for pair in site.word[site.index - 1 :: -1] if outputs[pair] != ZERO)
            return self.sounds.major_class(left), site.word[site.index + 1 : site.index + 1 + _NEAR]

        changing = {surroundings(site) for site in sites if changed >> site.word[site.index] & 1}
        return sum(surroundings(site) in changing for site in sites if not changed >> site.word[site.index] & 1)


def _hardest(sites: list[Site], changed: PairSet) -> list[Site]:
    """The sites that change, and a few that do not although the same pair follows them."""
    changing = [site for site in sites if changed >> site.word[site.index] & 1]
    following = {site.word[site.index + 1] for site in changing}
    others = [site for site in sites if not changed >> site.word[site.index] & 1]
    alike = [site for site in others if site.word[site.index + 1] in following]
    return [*changing, *(site for own in (alike, others) for site in own[:: len(own) // _SAMPLE + 1])]
