"""Guesses the marks of a new lemma from the listed ones that have the same row of consonants and vowels.

A mark such as `[=CaCaC]` names the shape of a stem. Only the skeletons of stems with such marks are used.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

from twol.lexc.slots import Stem, Symbols
from twol.lexc.templates import CONSONANT, MARK, VOWEL, kind_of

SHAPE_MARK = "[="
_WILDCARDS = {CONSONANT: "any consonant", VOWEL: "any vowel"}
_EXCEPTION = 0.6  # what a narrower skeleton costs, as a number of mistakes
_LONE_WORD = 1.2  # and what one costs that only one stem has

Row = tuple[Symbols, ...]  # what each letter of a lemma is in its stem


class Skeleton(NamedTuple):
    """Each of the `letters` may be a wildcard. `changes` has what those that are not become in the stem.

    `seen` has the letters that the listed stems have at each place.
    """

    letters: tuple[str, ...]
    changes: Mapping[int, Symbols]
    marks: frozenset[str]
    seen: tuple[frozenset[str], ...] = ()

    @property
    def wildcards(self) -> int:
        return sum(map(is_wildcard, self.letters))


def is_wildcard(letter: str) -> bool:
    return len(letter) > 1


class Sorting(NamedTuple):
    """Tells the wildcard that a letter fits. One of the `endings` fits none at the end of a lemma."""

    vowels: Collection[str]
    endings: Collection[str]

    def wildcard(self, letter: str, is_last: bool) -> str:
        kind = kind_of(letter, self.vowels)
        return letter if kind == MARK or (is_last and letter in self.endings) else _WILDCARDS[kind]

    def wildcards(self, lemma: str) -> list[str]:
        return [self.wildcard(letter, place == len(lemma)) for place, letter in enumerate(lemma, 1)]


def sorting_of(stems: Sequence[Stem], rows: Sequence[Row], vowels: Collection[str]) -> Sorting:
    """The endings are the last letters that most stems lack."""
    counts = Counter((stem.lemma[-1], bool(row[-1])) for stem, row in zip(stems, rows, strict=True))
    return Sorting(vowels, {letter for letter, _ in counts if counts[letter, False] > counts[letter, True]})


def is_shape(mark: str) -> bool:
    return mark.startswith(SHAPE_MARK)


class _Model(NamedTuple):
    """The `traits` of a stem are its marks, and its changes with their places."""

    lemma: str
    traits: frozenset[Hashable]


def find_skeletons(stems: Sequence[Stem], rows: Sequence[Row], sorting: Sorting) -> list[Skeleton]:
    """The narrowest come first. `rows` have only what a lemma's other letters do not do everywhere."""
    models: defaultdict[tuple[str, ...], list[_Model]] = defaultdict(list)
    shaped: dict[tuple[str, ...], None] = {}
    for stem, row in zip(stems, rows, strict=True):
        # A letter that the stem lacks is part of the skeleton, since the mark of an ending must not come without it.
        options = zip(sorting.wildcards(stem.lemma), stem.lemma, row, strict=True)
        letters = tuple(wildcard if output else letter for wildcard, letter, output in options)
        changes = ((place, output) for place, output in enumerate(row) if output != (stem.lemma[place],))
        models[letters].append(_Model(stem.lemma, frozenset([*stem.marks, *changes])))
        shaped |= {letters: None} if any(map(is_shape, stem.marks)) else {}
    found = (
        skeleton._replace(seen=seen)
        for letters in shaped
        for seen in [tuple(map(frozenset, zip(*(model.lemma for model in models[letters]), strict=True)))]
        for skeleton in _narrowed(letters, models[letters], None)
    )
    return sorted(found, key=lambda skeleton: skeleton.wildcards)


def _usual(letters: Sequence[str], models: Sequence[_Model]) -> frozenset[Hashable]:
    counts = Counter(trait for model in models for trait in model.traits)
    usual = (trait for trait, count in counts.items() if 2 * count > len(models))
    return frozenset(trait for trait in usual if not isinstance(trait, tuple) or not is_wildcard(letters[trait[0]]))


def _mistakes(traits: frozenset[Hashable], models: Sequence[_Model]) -> int:
    return sum(min(len(model.traits ^ traits), 2) for model in models)


def _narrowed(
    letters: tuple[str, ...], models: Sequence[_Model], inherited: frozenset[Hashable] | None
) -> Iterator[Skeleton]:
    """A wildcard is split into its letters where that saves most mistakes, and so on."""
    traits = _usual(letters, models)
    if traits != inherited:
        changes = dict[int, Symbols](trait for trait in traits if isinstance(trait, tuple))
        yield Skeleton(letters, changes, frozenset(trait for trait in traits if isinstance(trait, str)))

    def split(place: int) -> dict[tuple[str, ...], tuple[float, list[_Model]]]:
        groups: defaultdict[tuple[str, ...], list[_Model]] = defaultdict(list)
        for model in models:
            groups[(*letters[:place], model.lemma[place], *letters[place + 1 :])].append(model)
        return {narrower: (saving(narrower, group, place), group) for narrower, group in groups.items()}

    def saving(narrower: Sequence[str], group: Sequence[_Model], place: int) -> float:
        # Any one of many consonants fits a single stem by chance.
        is_lone = len(group) == 1 and letters[place] == _WILDCARDS[CONSONANT]
        price = _EXCEPTION + _LONE_WORD * is_lone * (1 if place in (0, len(letters) - 1) else 2)
        return _mistakes(traits, group) - _mistakes(_usual(narrower, group), group) - price

    splits = [split(place) for place, letter in enumerate(letters) if is_wildcard(letter)]
    best = max(splits, key=lambda groups: sum(max(saved, 0) for saved, _ in groups.values()), default={})
    if any(saved > 0 for saved, _ in best.values()):
        for narrower, (saved, group) in best.items():
            if saved > 0 or group[1:]:
                yield from _narrowed(narrower, group, traits)
