"""The places where a symbol occurs, with the outputs that are right and wrong at each."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache

from twol.compiler.ruleset import RuleSet
from twol.discover.findings import Place
from twol.examples import Alphabet, Examples, input_of
from twol.fst.bitsets import PairSet, bits

Coded = tuple[int, ...]


@dataclass(frozen=True)
class Site:
    """A position in a word between its edges. An output in neither set may go either way."""

    word: Coded
    index: int
    allowed: frozenset[int]
    forbidden: frozenset[int]
    places: tuple[tuple[int, Place], ...] = ()  # the examples behind it, with the pair that each has here


def combined(sites: Iterable[Site], alphabet: Alphabet) -> list[Site]:
    """One site for each context. What any of its sites forbids is forbidden."""
    found: dict[tuple[Coded, str, Coded], Site] = {}
    for site in sites:
        key = (site.word[: site.index], alphabet.pairs[site.word[site.index]].input, site.word[site.index + 1 :])
        if known := found.get(key):
            forbidden = known.forbidden | site.forbidden
            site = replace(known, allowed=(known.allowed | site.allowed) - forbidden, forbidden=forbidden)
        found[key] = site
    return list(found.values())


class Corpus:
    def __init__(self, examples: Examples, kept: RuleSet | None) -> None:
        self._examples, self._kept = examples, kept
        self.alphabet = alphabet = examples.alphabet
        self.words = [(alphabet.begin, *word, alphabet.end) for word in examples.encoded]
        self.places: dict[str, list[Place]] = {symbol: [] for symbol in alphabet.with_input}
        for number, word in enumerate(examples.words):
            for place, pair in enumerate(word):
                self.places[pair.input].append((number, place))
        self._counts = Counter(pair for word in examples.encoded for pair in word)
        self._sites = cache(self._sites_of)

    def count(self, pairs: PairSet) -> int:
        return sum(self._counts[pair] for pair in bits(pairs))

    def sites(self, symbols: Iterable[str], leftward: bool = False) -> list[Site]:
        """With `leftward`, places that differ only in the outputs to their right are one site."""
        return [site for symbol in symbols for site in self._sites(symbol, leftward)]

    def _sites_of(self, symbol: str, leftward: bool) -> list[Site]:
        outputs = frozenset(bits(self.alphabet.with_input[symbol]))
        groups: dict[object, list[tuple[int, Place]]] = {}
        for number, place in self.places[symbol]:
            word, index = self.words[number], place + 1
            right = input_of(self._examples.words[number][index:]) if leftward else word[index + 1 :]
            groups.setdefault((word[:index], right), []).append((word[index], (number, place)))
        sites = []
        for places in groups.values():
            _, (number, place) = places[0]
            word, index = self.words[number], place + 1
            allowed = frozenset(pair for pair, _ in places)
            forbidden = outputs - allowed
            if self._kept and not leftward:
                accepts = self._kept.accepts
                forbidden = frozenset(y for y in forbidden if accepts((*word[1:index], y, *word[index + 1 : -1])))
            sites.append(Site(word, index, allowed, forbidden, tuple(places)))
        return sites
