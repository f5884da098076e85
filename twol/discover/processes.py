"""Finds the letters that change alike in the same contexts, such as all that devoice at the end of a word."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cache
from math import inf

from twol.discover.cover import MANY_SITES, Coverer
from twol.discover.evidence import Evidence
from twol.discover.sites import Corpus
from twol.discover.units import Unit, unit_of, unit_of_changes
from twol.discover.vocabulary import Vocabulary
from twol.examples import Pair
from twol.fst.bitsets import PairSet, bits, merged
from twol.sounds.changes import Kind

_FOR_THE_UNSEEN = 5.0
_JOINING_SHARE = 0.6  # of what a change costs alone, the most that it may add to a process


class Processes:
    def __init__(self, corpus: Corpus, vocabulary: Vocabulary) -> None:
        self._corpus, self._vocabulary = corpus, vocabulary
        self._alphabet = corpus.alphabet
        self.price = cache(self._price)

    def units(self, settled: Collection[str] = ()) -> list[Unit]:
        """Of all the symbols that have several outputs, except those that need no more rules."""
        alphabet = self._alphabet
        alternating = [symbol for symbol in alphabet.alternating() if symbol not in settled]
        letters = [symbol for symbol in alternating if self._changes_regularly(symbol)]
        kinds: dict[Kind, list[PairSet]] = {}
        for number in bits(merged(alphabet.with_input[letter] for letter in letters)):
            if (pair := alphabet.pairs[number]).input != pair.output:
                kinds.setdefault(self._vocabulary.sounds.kind(*pair), []).append(PairSet(1 << number))
        linked: list[list[PairSet]] = []
        for process in (process for changes in kinds.values() for process in self.grouped(changes)):
            sharing = [own for own in linked if alphabet.same_input(process) & merged(own)]
            linked = [own for own in linked if own not in sharing]
            linked.append([*(other for own in sharing for other in own), process])
        units = [unit for own in linked if len((unit := unit_of_changes(alphabet, own)).symbols) > 1]
        grouped = {symbol for unit in units for symbol in unit.symbols}
        return [*(unit_of(alphabet, symbol) for symbol in alternating if symbol not in grouped), *units]

    def _changes_regularly(self, symbol: str) -> bool:
        """Whether it is a letter that may stay itself, and never varies freely."""
        if Pair(symbol, symbol) not in self._alphabet.numbers or len(self._corpus.places[symbol]) > MANY_SITES:
            return False
        return all(len(site.allowed) == 1 for site in self._corpus.sites([symbol]))

    def grouped(self, changes: Sequence[PairSet]) -> list[PairSet]:
        """Changes of one kind, as few processes. One that no example shows joins the broadest that it fits."""
        if len(changes) == 1:
            return list(changes)
        processes: list[PairSet] = []
        for change in sorted(changes, key=lambda change: -self._corpus.count(change)):
            hosts = [own for own in processes if not self._alphabet.same_input(change) & own]
            extra = {host: self.price(host | change) - self.price(host) for host in hosts}
            if self._corpus.count(change):
                fitting = [
                    own
                    for own in sorted(hosts, key=extra.__getitem__)
                    if extra[own] <= _JOINING_SHARE * self.price(change)
                ]
            else:
                fitting = [
                    own for own in sorted(hosts, key=int.bit_count, reverse=True) if extra[own] <= _FOR_THE_UNSEEN
                ]
            if fitting:
                processes[processes.index(fitting[0])] |= change
            else:
                processes.append(change)
        return processes

    def _price(self, changes: PairSet) -> float:
        """What the contexts cost in which just these changes happen."""
        unit = unit_of_changes(self._alphabet, [changes])
        evidence = Evidence(unit, self._corpus.sites(unit.symbols), self._vocabulary)
        wanted = evidence.allowed[changes]
        unwanted = evidence.everywhere & ~wanted & ~evidence.deleted_unless(changes)
        if not evidence.tells_apart(wanted, unwanted):
            return inf
        return Coverer(evidence).cover(wanted, unwanted).cost if wanted else 0.0
