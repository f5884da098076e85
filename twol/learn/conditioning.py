"""A quick test of whether sounds predict an alternation, which stands in for discovery until the morphs are settled."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import cache
from itertools import combinations
from math import log2
from typing import NamedTuple

from twol.learn.choices import Choices, Words
from twol.learn.surroundings import HARMONIC_BEFORE, VOWEL_BEFORE, Around, Sites, Sound, Surroundings, sound_clues
from twol.sounds.features import BACK, FRONT, ROUND

ERROR_COST = 8.0
_CONTEXT, _OUTPUT, _HARMONY = 1.0, 0.65, 5.0
_FREE_BITS, _MOST_DOUBT = 3.2, 7.0
_SITES_PER_BIT = 60  # in much data a few words agree by chance, so there a context must explain more of them
_WEIGHTS = {FRONT: 3, BACK: 3, ROUND: 2}  # of the features that harmony spreads most often
_SAMPLE, _FEWEST = 400, 25
_AGREEING = ""


class _Harmony(NamedTuple):
    """Of some vowels, the one that is most like the vowel at a `place`. Without one there, it is the `usual`."""

    place: str
    vowels: dict[str, str]
    usual: str

    def output(self, around: Around) -> str:
        return next(
            (self.vowels[s.kind] for s in around if s.place == self.place and s.kind in self.vowels), self.usual
        )


def _harmonies(outputs: Sequence[str], surroundings: Surroundings) -> list[_Harmony]:
    """Three vowels imply the fourth corner of their square, as `ı`, `i` and `u` do `ü`."""
    sounds, vowels = surroundings.sounds, [output for output in outputs if output in surroundings.vowels]
    if len(vowels) < 2:
        return []
    corners = {sounds[a] ^ sounds[b] ^ sounds[c] for a, b, c in combinations(vowels, 3)} - {sounds[v] for v in vowels}
    vowels += sorted(vowel for vowel in surroundings.vowels if sounds[vowel] in corners and vowel.islower())

    def nearest(trigger: str) -> str:
        return min(
            vowels, key=lambda vowel: sum(_WEIGHTS.get(feature, 1) for feature in sounds[vowel] ^ sounds[trigger])
        )

    agreeing = {trigger: nearest(trigger) for trigger in surroundings.vowels}
    front = next((vowel for vowel in vowels if FRONT in sounds[vowel] and ROUND not in sounds[vowel]), vowels[0])
    return [_Harmony(VOWEL_BEFORE, agreeing, vowels[0]), _Harmony(HARMONIC_BEFORE, agreeing, front)]


def _sample(sites: Sites) -> Sites:
    """Of many sites, some with each output. A pattern is learned from those and charged for its errors on all."""
    if sites.total() <= _SAMPLE:
        return sites
    places: defaultdict[str, list[tuple[Around, str]]] = defaultdict(list)
    for site in sites.elements():
        places[site[1]].append(site)
    step = sites.total() // _SAMPLE + 1
    return Sites(site for alike in places.values() for site in alike[:: min(step, len(alike) // _FEWEST + 1)])


class Pattern:
    """Which output some surroundings go with. `cost` is that of stating it, with the sites that it gets wrong."""

    def __init__(self, sites: Sites, surroundings: Surroundings, thrift: float = 1.0) -> None:
        sample = _sample(sites)
        truth: defaultdict[str, Words] = defaultdict(int)
        spans: dict[tuple[Around, str], Words] = {}
        size = 0
        for site, count in sample.items():
            spans[site] = (1 << count) - 1 << size
            truth[site[1]] |= spans[site]
            size += count
        outputs = sorted(truth, key=lambda output: -truth[output].bit_count())
        clues = sound_clues(((around, words) for (around, _), words in spans.items()), outputs, surroundings.sounds)
        clues = [clue._replace(cost=thrift * clue.cost) for clue in clues if not surroundings.is_harmony_alone]
        doubt = thrift * min(max(log2(surroundings.size) - _FREE_BITS, _FREE_BITS), _MOST_DOUBT)
        context = _CONTEXT * doubt + size / _SITES_PER_BIT
        trials: list[tuple[float, Choices[str], _Harmony | None]] = []
        for harmony in (None, *_harmonies(outputs, surroundings)):
            agreeing = sum(
                words for (around, output), words in spans.items() if harmony and harmony.output(around) == output
            )
            wanted = {_AGREEING: agreeing, **truth} if harmony else truth
            price = thrift * (_HARMONY + (harmony.place == HARMONIC_BEFORE)) if harmony else 0.0
            if harmony and 2 * agreeing.bit_count() < sum(
                truth[o].bit_count() for o in outputs if o in surroundings.vowels
            ):
                continue
            for default in [_AGREEING] if harmony else outputs[:2]:
                choices = Choices(wanted, default, lambda _: context, ERROR_COST).learn(clues, seeds=0)
                named = {default, *(output for _, output in choices.listed)}
                trials.append((choices.cost + price + doubt * _OUTPUT * (len(named) - 1), choices, harmony))
        self.cost, best, self._harmony = min(trials, key=lambda trial: trial[0])
        self._listed: list[tuple[frozenset[Hashable], str]] = [(when.names, output) for when, output in best.listed]
        self._listed.append((frozenset(), best.default))
        agreeing_vowels = self._harmony.vowels.values() if self._harmony else ()
        self.outputs = frozenset([*(output for _, output in self._listed if output), *agreeing_vowels])
        self.output = cache(self._output)
        if sample is not sites:
            self.cost += self.error_cost(sites) - self.error_cost(sample)

    def _output(self, around: Around) -> str:
        output = next(output for names, output in self._listed if names <= around)
        return self._harmony.output(around) if self._harmony and output == _AGREEING else output

    def looks_at(self, *places: str) -> bool:
        return any(isinstance(sound, Sound) and sound.place in places for names, _ in self._listed for sound in names)

    @property
    def is_harmonic(self) -> bool:
        return bool(self._harmony) or self.looks_at(VOWEL_BEFORE, HARMONIC_BEFORE)

    def error_cost(self, sites: Sites) -> float:
        return ERROR_COST * sum(count for (around, output), count in sites.items() if self.output(around) != output)
