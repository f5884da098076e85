"""Finds the letters that decide an alternation from a distance, and so those that are transparent to it."""

from __future__ import annotations

from twol.compiler.patterns import merged
from twol.discover.evidence import Evidence
from twol.discover.vocabulary import LEFT, RIGHT, View
from twol.examples import ZERO

_FEWEST_SITES = 24
_TOLERATED_ERRORS = 0.03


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
        if not adjacent or not starts:
            continue
        errors, letters = min(((_errors(evidence, side, start), start) for start in starts), key=lambda item: item[0])
        while errors:
            trials = ((_errors(evidence, side, letters - {letter}), letters - {letter}) for letter in sorted(letters))
            fewer, narrower = min(trials, key=lambda item: item[0], default=(errors, letters))
            if fewer >= errors:
                break
            errors, letters = fewer, narrower
        if errors <= _TOLERATED_ERRORS * len(evidence.sites) and adjacent > 3 * (errors + 1):
            views.append(_teach(evidence, side, letters))
    return [view for view in dict.fromkeys(views) if view not in evidence.views]


def _nearest(evidence: Evidence, side: int, letters: frozenset[str]) -> dict[str, list[int]]:
    """For each letter, how often each output is allowed when that letter is nearest. The edge is ''."""
    alphabet = evidence.vocabulary.alphabet
    skipped = alphabet.everything & ~merged(alphabet.with_output[letter] for letter in letters)
    by_letter: dict[str, int] = {}
    for pair, sites in evidence.columns(side, skipped, 1)[0].items():
        letter = alphabet.pairs[pair].output if pair < alphabet.begin else ""
        by_letter[letter] = by_letter.get(letter, 0) | sites
    allowed = evidence.allowed.values()
    return {letter: [(sites & own).bit_count() for own in allowed] for letter, sites in by_letter.items()}


def _errors(evidence: Evidence, side: int, letters: frozenset[str]) -> int:
    return sum(sum(counts) - max(counts) for counts in _nearest(evidence, side, letters).values())


def _teach(evidence: Evidence, side: int, letters: frozenset[str]) -> View:
    vocabulary = evidence.vocabulary
    tier = vocabulary.class_of_letters("Harmonic", letters)
    view = vocabulary.tier(tier)
    triggers: dict[int, list[str]] = {}
    for letter, counts in _nearest(evidence, side, letters).items():
        if letter:
            triggers.setdefault(evidence.outputs[counts.index(max(counts))], []).append(letter)
    for pair, group in triggers.items():
        output = vocabulary.alphabet.pairs[pair].output
        name = f"{output}Trigger" if output.isalnum() else "Trigger"
        vocabulary.add_class(vocabulary.class_of_letters(name, group))
    return view
