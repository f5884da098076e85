"""A quick test of whether sounds predict an alternation, which stands in for discovery until the morphs are settled."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations
from math import log2
from typing import NamedTuple, Protocol, cast

from twol.discover.hints import NOT
from twol.fst.bitsets import merged
from twol.learn.alternations.surroundings import (
    ADJACENT,
    HARMONIC_BEFORE,
    VOWEL_BEFORE,
    Around,
    Sites,
    Sound,
    Surroundings,
    sound_clues,
)
from twol.learn.search.choices import Choices, Words
from twol.sounds.features import BACK, FRONT, ROUND

ERROR_COST = 8.0
_CONTEXT, _OUTPUT, _HARMONY = 1.0, 0.65, 5.0
_OTHER_HARMONY = 0.1  # for each vowel, if one morphophoneme does not pass over the neutral vowels as the others do
_CONTRARY = 4.0  # for a vowel that disagrees, whose stem is then marked
_FREE_BITS, _MOST_DOUBT = 3.2, 7.0
_SITES_PER_BIT = 60  # in much data a few words agree by chance, so there a context must explain more of them
_WEIGHTS = {FRONT: 3, BACK: 3, ROUND: 2}  # of the features that harmony spreads most often
_ERRORS = 0.15  # as a share of the sites that do not have the commonest output
_FAR_PER_SITE = 0.1  # a sound that is not next to the place must explain a share of the sites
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

    def contexts(self) -> list[Around]:
        kinds = [[FRONT], [BACK], [ROUND], [FRONT, ROUND], [BACK, ROUND]]
        kinds += [[vowel] for vowel in sorted(self.vowels)] if len(set(self.vowels.values())) > len(kinds) - 1 else []
        return [Around(Sound(self.place, kind, 0.0) for kind in together) for together in kinds]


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
    past_neutral = [_Harmony(HARMONIC_BEFORE, agreeing, front)] if surroundings.neutral else []
    return [*past_neutral, _Harmony(VOWEL_BEFORE, agreeing, vowels[0])]


def _sample(sites: Sites) -> Sites:
    """Of many sites, some with each output. A pattern is learned from those and charged for its errors on all."""
    if sites.total() <= _SAMPLE:
        return sites
    places: defaultdict[str, list[tuple[Around, str]]] = defaultdict(list)
    for site in sites.elements():
        places[site[1]].append(site)
    step = sites.total() // _SAMPLE + 1
    return Sites(site for alike in places.values() for site in alike[:: min(step, len(alike) // _FEWEST + 1)])


class Conditioning(Protocol):
    """Tells the output of a morphophoneme from the sounds around it."""

    def output(self, around: Around) -> str: ...

    @property
    def contexts(self) -> list[Around]:
        """The sets of sounds that it looks for."""


def looks_at(conditioning: Conditioning, *places: str) -> bool:
    return any(sound.place in places for context in conditioning.contexts for sound in context)


def is_harmonic(conditioning: Conditioning) -> bool:
    return looks_at(conditioning, VOWEL_BEFORE, HARMONIC_BEFORE)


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
        clues = [
            clue._replace(
                cost=thrift * clue.cost
                + _FAR_PER_SITE * max(size - _FEWEST, 0) * (cast(Sound, clue.name).place not in ADJACENT)
            )
            for clue in clues
        ]
        doubt = thrift * min(max(log2(surroundings.size) - _FREE_BITS, _FREE_BITS), _MOST_DOUBT)
        context = _CONTEXT * doubt + size / _SITES_PER_BIT
        trials: list[tuple[float, Choices[str], _Harmony | None]] = []
        vowels = merged(words for output, words in truth.items() if output in surroundings.vowels)

        def tried(wanted: dict[str, Words], default: str, harmony: _Harmony | None, price: float) -> None:
            choices = Choices(wanted, default, lambda _: context, ERROR_COST).learn(clues, seeds=0)
            named = {default, *(output for _, output in choices.listed)}
            trials.append((choices.cost + price + doubt * _OUTPUT * (len(named) - 1), choices, harmony))

        for default in outputs[:2]:
            tried(truth, default, None, 0.0)
        for rank, harmony in enumerate(_harmonies(outputs, surroundings)):
            agreeing = sum(words for (around, output), words in spans.items() if harmony.output(around) == output)
            if 2 * agreeing.bit_count() >= vowels.bit_count():
                price = thrift * _HARMONY + rank * (context + _OTHER_HARMONY * vowels.bit_count())
                tried({_AGREEING: agreeing, **truth}, _AGREEING, harmony, price)
                others = {output: words for output, words in truth.items() if not words & vowels}
                tried(
                    {_AGREEING: vowels, **others},
                    _AGREEING,
                    harmony,
                    price + _CONTRARY * (vowels & ~agreeing).bit_count(),
                )
        self.cost, best, self._harmony = min(trials, key=lambda trial: trial[0])
        self._listed = [(cast(Around, when.names), output) for when, output in best.listed]
        self._listed.append((frozenset(), best.default))
        agreeing_vowels = self._harmony.vowels.values() if self._harmony else ()
        self.outputs = frozenset([*(output for _, output in self._listed if output), *agreeing_vowels])
        self._known: dict[Around, str] = {}
        if sample is not sites:
            self.cost += self.error_cost(sites) - self.error_cost(sample)

    def output(self, around: Around) -> str:
        if around not in self._known:
            output = next(output for names, output in self._listed if names <= around)
            self._known[around] = self._harmony.output(around) if self._harmony and output == _AGREEING else output
        return self._known[around]

    @cached_property
    def contexts(self) -> list[Around]:
        """Each choice is also stated with the denials of those before it that lead to another output."""
        found = self._harmony.contexts() if self._harmony else []
        for number, (around, output) in enumerate(self._listed[:-1]):
            earlier = (
                s for sounds, other in self._listed[:number] if other != output and len(sounds) == 1 for s in sounds
            )
            found += [around, around | {sound._replace(kind=NOT + sound.kind) for sound in earlier}]
        return list(dict.fromkeys(found))

    def is_reliable(self, sites: Sites) -> bool:
        """A rule of sound has few exceptions. One with many has only found a likeness among the stems of a class."""
        counts = Counter[str]()
        for (_, output), count in sites.items():
            counts[output] += count
        return self.error_cost(sites) <= ERROR_COST * (1 + _ERRORS * (counts.total() - max(counts.values())))

    def error_cost(self, sites: Sites) -> float:
        def cost(wanted: str, given: str) -> float:
            return _CONTRARY if self._harmony and {wanted, given} <= self._harmony.vowels.keys() else ERROR_COST

        wrong = ((output, self.output(around), count) for (around, output), count in sites.items())
        return sum(cost(output, given) * count for output, given, count in wrong if output != given)
