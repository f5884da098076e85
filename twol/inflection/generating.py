"""Follows a stem through the slots and the rules, as the transducers do, one word at a time."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from math import exp
from typing import NamedTuple

from twol.compiler.ruleset import RuleSet
from twol.examples import Word, surface_of
from twol.lexc.slots import Frame, SlotLexicon, Stem, Symbols
from twol.morphology.new_letters import with_new_letters

_RIVALS = 3.0  # how much heavier than the lightest a stem may be and still cast doubt on it
_MOST_RIVALS = 4

Listed = tuple[str, Stem]  # the name of a list, and a stem that is in it or might be


class Way(NamedTuple):
    """A stem in a frame, with a word that they make."""

    stem: Stem
    frame: Frame
    word: Word
    form: str

    @property
    def signs(self) -> frozenset[str]:
        """The marks of its stem and the triggers among its morphs, which tell how hard it is to guess."""
        return self.stem.marks.union(morph.lower[0] for morph in self.frame.after if morph.is_trigger)

    @property
    def weight(self) -> float:
        return self.stem.weight + sum(morph.weight for morph in (*self.frame.before, *self.frame.after))


class Generation:
    def __init__(self, lexicon: SlotLexicon, rules: RuleSet) -> None:
        self._lexicon, self.rules = lexicon, rules
        self.words = cache(self._words)

    def _words(self, symbols: Symbols) -> list[Word]:
        if not self.rules.alphabet.with_input.keys() >= set(symbols):
            self.rules = with_new_letters(self.rules, symbols)
        return [self.rules.alphabet.decode(path) for path in self.rules.lattice(symbols)]

    def frames(self, listed: Listed, tags: frozenset[str]) -> list[Frame]:
        name, stem = listed
        return [frame for frame in self._lexicon.frames(stem.marks, stem.continuation, tags) if frame.stems == name]

    def ways(self, listed: Listed, tags: frozenset[str]) -> list[Way]:
        stem = listed[1]
        underlying = ((frame, self._lexicon.underlying(frame, stem)) for frame in self.frames(listed, tags))
        return [
            Way(stem, frame, word, form)
            for frame, symbols in underlying
            if symbols is not None
            for word in self.words(symbols)
            if (form := self._lexicon.script.text(surface_of(word))) is not None
        ]

    def lightest(self, stems: Iterable[Listed], tags: frozenset[str]) -> tuple[list[Way], float]:
        """The lightest ways and their share of the weight of all that are near. The stems come lightest first."""
        found: list[list[Way]] = []
        for listed in stems:
            if found and (len(found) > _MOST_RIVALS or listed[1].weight > found[0][0].weight + _RIVALS):
                break
            found += filter(None, [self.ways(listed, tags)])
        if not found:
            return [], 0.0
        least = min(way.weight for ways in found for way in ways)
        best = [way for ways in found for way in ways if way.weight <= least + 1e-6]
        shares = [(exp(least - ways[0].weight), ways[0].form in forms_of(best)) for ways in found]
        return best, sum(share for share, agrees in shares if agrees) / sum(share for share, _ in shares)


def forms_of(ways: Sequence[Way]) -> list[str]:
    return list(dict.fromkeys(way.form for way in ways))
