"""Finds the letters that decide an alternation from a distance, and so those that are transparent to it."""

from __future__ import annotations

from functools import cache, partial

from twol.discover.conditions import LEFT, RIGHT, View
from twol.discover.evidence import NO_SITES, Evidence
from twol.examples import ZERO
from twol.fst.bitsets import PairSet, SiteSet, merged
from twol.sounds.classes import name_of_vowels

_FEWEST_SITES = 24
_TOLERATED_ERRORS = 0.03
_TIMES_FEWER = 3  # errors than the adjacent letter makes


def find_tiers(evidence: Evidence) -> list[View]:
    """If the nearest letter of some set predicts the output, that set is a view, and its parts are classes."""
    if len(evidence.sites) < _FEWEST_SITES:
        return []
    views = []
    vocabulary = evidence.vocabulary
    alphabet = vocabulary.alphabet
    starts = [
        frozenset(letter for letter, pairs in alphabet.with_output.items() if pairs & members.pairs) - {ZERO}
        for members in vocabulary.classes
    ]
    for side in (LEFT, RIGHT):
        adjacent = _errors(evidence, side, frozenset(alphabet.with_output) - {ZERO})
        if adjacent <= _TIMES_FEWER or not starts:
            continue
        letters, errors = _best_tier(evidence, side, starts, adjacent)
        if errors <= _TOLERATED_ERRORS * len(evidence.sites) and adjacent > _TIMES_FEWER * (errors + 1):
            views.append(_teach(evidence, side, letters))
    return [view for view in dict.fromkeys(views) if view not in evidence.views]


def _best_tier(evidence: Evidence, side: int, starts: list[frozenset[str]], worst: int) -> tuple[frozenset[str], int]:
    """The best of `starts`, less each letter whose removal helps, and its errors."""
    errors_of = cache(partial(_errors, evidence, side))
    letters = min(starts, key=errors_of)
    while 0 < errors_of(letters) < worst:
        narrower = min((letters - {letter} for letter in sorted(letters)), key=errors_of, default=letters)
        if errors_of(narrower) >= errors_of(letters):
            break
        letters = narrower
    return letters, errors_of(letters)


def _nearest(evidence: Evidence, side: int, letters: frozenset[str]) -> dict[str, list[int]]:
    """For each letter, how often each output is allowed when that letter is nearest. The edge is ''."""
    alphabet = evidence.vocabulary.alphabet
    skipped = alphabet.everything & ~merged(alphabet.with_output[letter] for letter in letters)
    by_letter: dict[str, SiteSet] = {}
    for pair, sites in evidence.columns(side, skipped, 1)[0].items():
        letter = alphabet.pairs[pair].output if pair < alphabet.begin else ""
        by_letter[letter] = by_letter.get(letter, NO_SITES) | sites
    allowed = evidence.allowed.values()
    return {letter: [(sites & own).bit_count() for own in allowed] for letter, sites in by_letter.items()}


def _errors(evidence: Evidence, side: int, letters: frozenset[str]) -> int:
    return sum(sum(counts) - max(counts) for counts in _nearest(evidence, side, letters).values())


def _teach(evidence: Evidence, side: int, letters: frozenset[str]) -> View:
    vocabulary = evidence.vocabulary
    tier = vocabulary.class_of_letters("Harmonic", letters)
    view = vocabulary.tier(tier)
    triggers: dict[PairSet, list[str]] = {}
    for letter, counts in _nearest(evidence, side, letters).items():
        if letter:
            triggers.setdefault(evidence.unit.outcomes[counts.index(max(counts))], []).append(letter)
    seen = [letter for group in triggers.values() for letter in group]
    for outcome, group in triggers.items():
        output = vocabulary.alphabet.members(outcome)[0].output
        name = name_of_vowels(group, seen, vocabulary.sounds) or (f"{output}Trigger" if output.isalnum() else "Trigger")
        vocabulary.add_class(vocabulary.class_of_letters(name, group))
    return view
