"""What it costs to put letters in one column of an alignment."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache

from twol.examples import ZERO
from twol.sounds.features import CONSONANT, STRESS, VOWEL, sound_features
from twol.sources.errors import Problem, raise_problems, warn
from twol.sources.reading import PathLike, read_source

Letters = frozenset[str]
Cost = Callable[[Letters], float]

_ZERO = 20.0
_SAME_KIND, _ALL_FEATURES_DIFFER = 6.0, 14.0
_GLIDE_AND_VOWEL = 18.0
_LIQUID_AND_VOWEL = 38.0  # a little less than to lose the one and gain the other
APART = 1_000.0
_ADDED_COLUMN = 100.0
_VOWEL_LIKE = "vʋв"  # beside the glides
_SLOTS = 6  # three features of a consonant, then three of a vowel


def built_in_cost(words: Iterable[Sequence[str]]) -> Cost:
    """The cheapest tree that joins the letters, by the features that they usually stand for."""
    features = sound_features(words)

    def distance(one: str, other: str) -> float:
        first, second = features.get(one, frozenset()), features.get(other, frozenset())
        if one.casefold() == other.casefold():
            return 1.0
        if (STRESS in first) != (STRESS in second):
            return APART
        if {VOWEL, CONSONANT} <= first | second:
            glide = "Glide" in first | second or one in _VOWEL_LIKE or other in _VOWEL_LIKE
            if glide and "HighVowel" in first | second:
                return _GLIDE_AND_VOWEL
            return _LIQUID_AND_VOWEL if {"Liquid", "RoundVowel"} <= first | second else APART
        return _SAME_KIND + _ALL_FEATURES_DIFFER * len(first ^ second) / max(len(first | second), 1)

    @cache
    def cost(letters: Letters) -> float:
        total = _ZERO if ZERO in letters else 0.0
        nearest = dict.fromkeys(sorted(letters - {ZERO}), APART)
        while nearest:
            joined = min(nearest, key=nearest.__getitem__)
            total += nearest.pop(joined) * (len(nearest) + 1 < len(letters - {ZERO}))
            nearest = {letter: min(known, distance(joined, letter)) for letter, known in nearest.items()}
        return total

    return cost


@dataclass
class Weights:
    """An alphabet file: the features of letters, and the weights of sets of features or letters."""

    name: str
    features: dict[str, list[str]] = field(default_factory=dict)
    groups: list[tuple[frozenset[str], float]] = field(default_factory=list)
    exceptions: dict[Letters, float] = field(default_factory=dict)
    zeros: tuple[float, ...] = (_ZERO, _ZERO)

    def cost(self, otherwise: Cost, per_column: float = _ADDED_COLUMN) -> Cost:
        @cache
        def cost(letters: Letters) -> float:
            sounds = letters - {ZERO}
            if letters in self.exceptions:
                return self.exceptions[letters]
            if not sounds or not sounds <= self.features.keys():
                return otherwise(letters)
            as_kinds = (self._as_kind(sounds, kind) + self.zeros[kind] * (ZERO in letters) for kind in (0, 1))
            return min(as_kinds)

        # Such files are written for an aligner that first of all wants few zeros.
        return lambda letters: cost(letters) + per_column

    def _as_kind(self, letters: Letters, kind: int) -> float:
        total = 0.0
        for slot in range(3 * kind, 3 * kind + 3):
            values = {self.features[letter][slot] for letter in letters}
            if "" in values:
                return APART * len(letters)
            if len(values) > 1:
                total += min((weight for group, weight in self.groups if values <= group), default=APART)
        return total


def read_weights(path: PathLike, encoding: str | None) -> Weights:
    source = read_source(path, encoding)
    weights, problems, sequences = Weights(source.name), [], []
    number = r"(\d+(?:\.\d+)?)"
    for line_number, line in enumerate(source.lines, 1):
        text, position = line.partition("#")[0].strip(), source.position(line_number, 1)
        if match := re.fullmatch(rf"(\S+)\s*=((?:[^,]*,){{{_SLOTS - 1}}}[^,]*)", text):
            for letter in filter(None, match[1].split(":")):
                weights.features[letter] = [value.strip() for value in match[2].split(",")]
        elif match := re.fullmatch(rf"Zero\s*\+=\s*{number}\s+{number}", text):
            weights.zeros = (float(match[1]), float(match[2]))
        elif match := re.fullmatch(rf"{number}\s*=([^=,]+)", text):
            weights.exceptions |= dict.fromkeys(map(frozenset, match[2].split()), float(match[1]))
        elif match := re.fullmatch(rf"([^=,:]+)=\s*{number}", text):
            weights.groups.append((frozenset(match[1].split()), float(match[2])))
        elif match := re.fullmatch(rf"([^\s:]+):([^\s:]+)::{number}", text):
            weights.exceptions.setdefault(frozenset(match.groups()[:2]), float(match[3]))
        elif re.fullmatch(rf"([^\s:]+:[^\s:]+\s*)+::{number}(\s+FOR\s+\S+\s+IN\s+\S+)?", text):
            sequences.append(position)
        elif text:
            message = (
                "expected `LETTER = ` and six features with commas, `FEATURE... = WEIGHT` or `WEIGHT = LETTERS...`"
            )
            problems.append(Problem(message, position))
    raise_problems(problems)
    for position in sequences[:1]:
        warn(position, f"columns are weighed one by one, so the {len(sequences)} weights for sequences are not used")
    return weights
