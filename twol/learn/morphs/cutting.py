"""Cuts the affixes on one side of the stem into a row of slots, by expectation-maximisation.

Each feature starts with a slot, and each of its values with the strings that go with that value. All vowels count
as one here, so that harmony does not hide a morph.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from itertools import permutations
from math import lgamma, log, log2
from operator import itemgetter
from typing import NamedTuple

from twol.fst.bitsets import mask_of
from twol.learn.morphs.recutting import Recutter
from twol.learn.search.choices import Words, words_by
from twol.learn.stems.features import in_order

_LONGEST_CLUE, _LONGEST_MORPH = 8, 10
_ROUNDS, _ROUNDS_WITH_PARTNERS = 6, 2
_SAMPLE = 100
_SHAPE, _SHAPE_LETTER, _PARTNER, _VARIANT = 4.0, 2.0, 2.0, 1.0
_FOR_A_VARIANT = 0.1
_LETTER = 0.1  # the chance of each letter in a shape that was never seen
_NEW_SHAPE = 0.3  # as a number of words
_DISCOUNT = 0.6  # of a word's own vote for its shapes
_NEGLIGIBLE = 1e-5

Values = tuple[str, ...]  # of a word, one for each feature; empty where it has none


class Affix(NamedTuple):
    """All that stands on one side of a stem, read outwards."""

    values: Values
    text: str


Shapes = dict[str, float]


class Cuts(NamedTuple):
    """The features in the order of their slots, and the morphs of each affix."""

    order: list[int]
    morphs: dict[Affix, list[str]]


def cut_into_slots(affixes: Sequence[Affix], orders: Sequence[Sequence[int]], has_allomorphs: bool) -> Cuts:
    """Feature 0 is the lemma's ending, next to the stem. `orders` of the others are tried beside the data's."""
    weights = {affix: 1 + log2(count) for affix, count in Counter(affixes).items()}
    telling = _telling_strings(weights)
    # A feature with one value would only collect the buffer sounds of the morphs beside it.
    varying = {
        n for n, values in enumerate(zip(*(a.values for a in weights), strict=True)) if len(set(values)) > 1
    } or {0}
    every = ((0, *order) for order in (_order(weights, telling), *orders))
    trials = list(dict.fromkeys(tuple(feature for feature in order if feature in varying) for order in every))
    sample = dict(list(weights.items())[:: len(weights) // _SAMPLE + 1])
    if len(trials) == 1 or len(sample) < len(weights):
        best = (
            trials[0]
            if len(trials) == 1
            else min(trials, key=lambda o: _Cutter(sample, o, telling, has_allomorphs).settle()[0])
        )
        return _Cutter(weights, best, telling, has_allomorphs).settle()[1]
    return min(
        (_Cutter(weights, order, telling, has_allomorphs).settle() for order in trials), key=lambda trial: trial[0]
    )[1]


def _substrings(text: str) -> set[str]:
    return {text[start : start + size] for start in range(len(text)) for size in range(1, _LONGEST_CLUE + 1)}


def _telling_strings(weights: dict[Affix, float]) -> dict[tuple[int, str], Shapes]:
    """For each value of each feature, the strings that are commoner with it than without, and by how much."""
    having: defaultdict[tuple[int, str], Counter[str]] = defaultdict(Counter)
    sizes, everywhere = Counter[tuple[int, str]](), Counter[str]()
    for affix in weights:
        strings = sorted(_substrings(affix.text))
        everywhere.update(strings)
        for value in enumerate(affix.values):
            if value[0] and value[1]:
                having[value].update(strings)
                sizes[value] += 1
    telling = {}
    for value, size in sizes.items():
        others = len(weights) - size
        leads = {
            text: count / (size + 1) - (everywhere[text] - count + 0.5) / (others + 0.5)
            for text, count in having[value].items()
        }
        telling[value] = {text: lead for text, lead in leads.items() if lead > 0.05}
    return telling


def _order(weights: dict[Affix, float], telling: dict[tuple[int, str], Shapes]) -> list[int]:
    """By where the most telling string of each value stands."""
    best = {
        value: max(leads.items(), key=lambda item: item[1] * (1 + len(item[0]) / 10))
        for value, leads in telling.items()
        if leads
    }
    before = Counter[tuple[str, str]]()
    for values, text in weights:
        found = [
            (str(value[0]), text.find(string) + text.rfind(string) + len(string), lead)
            for value in enumerate(values)
            if value in best
            for string, lead in [best[value]]
            if string in text
        ]
        for (one, place, lead), (other, later, its_lead) in permutations(found, 2):
            before[one, other] += (lead * its_lead) ** 2 * (place < later)  # type: ignore[assignment]
    features = sorted({feature for feature, _ in telling})
    return list(map(int, in_order(map(str, features), before)))


class _Cutter:
    """A slot's shape depends on the value of its feature, and perhaps on that of a partner, as person on number."""

    def __init__(
        self,
        weights: dict[Affix, float],
        order: Sequence[int],
        telling: dict[tuple[int, str], Shapes],
        has_allomorphs: bool,
    ) -> None:
        self._weights, self._order, self._has_allomorphs = weights, order, has_allomorphs
        self._usual: dict[Hashable, tuple[str, float]] = {}
        self._partners: dict[int, int] = {}
        self._counts: dict[Hashable, Shapes] = {}
        self._totals: dict[Hashable, float] = {}
        self._votes: dict[Affix, list[Shapes]] = {}
        self._spans = {affix: self._all_spans(affix) for affix in weights}
        for value, leads in telling.items():
            shapes = {text: lead**3 for text, lead in leads.items()}
            self._counts[value] = shapes | {"": max(1 - max(leads.values(), default=0), 0.05) ** 2}
            self._totals[value] = 1.0

    def settle(self) -> tuple[float, Cuts]:
        """Soft counts find the morphs roughly. Moves of whole morphs then get out of the ruts that they leave."""
        for _ in range(_ROUNDS):
            self._votes = {affix: self._expected(affix) for affix in self._weights}
            self._tally()
        cuts = [self._best_cut(affix) for affix in self._weights]
        for _ in range(_ROUNDS_WITH_PARTNERS):
            self._choose_partners(cuts)
            slots = [
                self._slot_costs(feature, shapes)
                for feature, shapes in zip(self._order, zip(*cuts, strict=True), strict=True)
            ]
            recutter = Recutter(cuts, partial(_cost_in, slots))
            cuts = recutter.cuts()
        per_key = sum(lgamma(words.bit_count() + 1) / log(2) for slot in slots for words in slot.keys.values())
        return recutter.cost + per_key, Cuts(list(self._order), dict(zip(self._weights, cuts, strict=True)))

    def _slot_costs(self, feature: int, shapes: Sequence[str]) -> _SlotCosts:
        keys = words_by([self._keys(feature, affix.values)] for affix in self._weights)
        having = words_by([shape] for shape in shapes)
        usual = {key: max(having, key=lambda shape: (having[shape] & words).bit_count()) for key, words in keys.items()}
        lacking = mask_of(number for number, affix in enumerate(self._weights) if feature and not affix.values[feature])
        return _SlotCosts(keys, usual if self._has_allomorphs else {}, lacking)

    def _keys(self, feature: int, values: Values) -> Hashable:
        return values[feature], values[self._partners[feature]]

    def _steps(self, affix: Affix) -> Iterator[list[tuple[int, int, float]]]:
        """For each slot, the spans that it may still take, each with its probability."""
        text, votes = affix.text, self._votes.get(affix)
        unseen = [_NEW_SHAPE / 2 * _LETTER ** min(length, 100) for length in range(len(text) + 1)]
        for slot, (feature, spans) in enumerate(zip(self._order, self._spans[affix], strict=True)):
            value = (feature, affix.values[feature])
            counts, voted = self._counts.get(value, {}), votes[slot] if votes else {}
            scale, weighed = 1 / (self._totals.get(value, 0) + _NEW_SHAPE), []
            usual, its_count = self._usual.get(value, ("", 0.0))
            for start, end in spans:
                count = counts.get(shape := text[start:end], 0)
                share = unseen[end - start] + (count and max(count - _DISCOUNT * voted.get(shape, 0), 0))
                if usual and shape[-1:] == usual[-1] and _differ_at_the_start(shape, usual):
                    share += _FOR_A_VARIANT * its_count
                weighed.append((start, end, share * scale))
            yield weighed

    def _all_spans(self, affix: Affix) -> list[list[tuple[int, int]]]:
        """A feature that a word lacks has no morph."""
        size, starts, spans = len(affix.text), range(1), []
        filled = [feature for feature in self._order if not feature or affix.values[feature]] or self._order[:1]
        for feature in self._order:
            if feature == filled[-1]:
                spans.append([(start, size) for start in starts])
                starts = range(size, size + 1)
            elif feature in filled:
                spans.append(
                    [(start, end) for start in starts for end in range(start, min(start + _LONGEST_MORPH, size) + 1)]
                )
                starts = range(min(starts[-1] + _LONGEST_MORPH, size) + 1)
            else:
                spans.append([(start, start) for start in starts])
        return spans

    def _tally(self) -> None:
        self._counts, self._totals = defaultdict(dict), defaultdict(float)
        for affix, votes in self._votes.items():
            for feature, shapes in zip(self._order, votes, strict=True):
                counts = self._counts[feature, affix.values[feature]]
                self._totals[feature, affix.values[feature]] += self._weights[affix]
                for shape, share in shapes.items():
                    counts[shape] = counts.get(shape, 0) + share * self._weights[affix]
        if self._has_allomorphs:
            self._usual = {value: max(counts.items(), key=itemgetter(1)) for value, counts in self._counts.items()}

    def _expected(self, affix: Affix) -> list[Shapes]:
        steps, size = list(self._steps(affix)), len(affix.text)
        forward = [[1.0] + [0.0] * size]
        for spans in steps:
            reached = [0.0] * (size + 1)
            for start, end, share in spans:
                reached[end] += forward[-1][start] * share
            forward.append(reached)
        backward = [0.0] * size + [1 / forward[-1][size]]
        votes, possible = [], []
        for spans, before in zip(steps[::-1], forward[-2::-1], strict=True):
            earlier, shapes, kept = [0.0] * (size + 1), Shapes(), []
            for start, end, share in spans:
                earlier[start] += (onward := share * backward[end])
                if (posterior := onward * before[start]) > _NEGLIGIBLE:
                    shapes[affix.text[start:end]] = shapes.get(affix.text[start:end], 0) + posterior
                    kept.append((start, end))
            votes.append(shapes)
            possible.append(kept)
            backward = earlier
        if affix in self._votes:  # the first round is too rough to rule anything out
            self._spans[affix] = possible[::-1]
        return votes[::-1]

    def _choose_partners(self, cuts: Sequence[Sequence[str]]) -> None:
        for slot, feature in enumerate(self._order):
            shapes = [(affix.values, morphs[slot]) for affix, morphs in zip(self._weights, cuts, strict=True)]
            costs = {
                partner: _description([((values[feature], values[partner]), shape) for values, shape in shapes])
                for partner in (feature, *self._order)
            }
            self._partners[feature] = min(costs, key=lambda partner: costs[partner] + _PARTNER * (partner != feature))

    def _best_cut(self, affix: Affix) -> list[str]:
        best: dict[int, tuple[float, list[str]]] = {0: (1.0, [])}
        for spans in self._steps(affix):
            reached: dict[int, tuple[float, list[str]]] = {}
            for start, end, share in spans:
                if start in best and (end not in reached or best[start][0] * share > reached[end][0]):
                    reached[end] = (best[start][0] * share, [*best[start][1], affix.text[start:end]])
            best = reached
        return best[len(affix.text)][1]


class _SlotCosts(NamedTuple):
    """The words with each value, the commonest shape of each, and the words that lack the feature."""

    keys: dict[Hashable, Words]
    usual: dict[Hashable, str]
    lacking: Words

    def cost(self, shape: str, words: Words) -> float:
        """A shape is spelled once and named once for each value that has it. With more words, each pays less."""
        cost, is_spelled = _SHAPE / 2 * (words & self.lacking).bit_count() * bool(shape), False
        for key, having in self.keys.items():
            if count := (having & words).bit_count():
                is_variant = not shape or _differ_at_the_start(shape, self.usual.get(key, ""))
                cost += (_VARIANT if is_variant else _SHAPE) - lgamma(count) / log(2)
                is_spelled |= not is_variant
        return cost + _SHAPE_LETTER * len(shape) * is_spelled


def _cost_in(slots: Sequence[_SlotCosts], slot: int, shape: str, words: Words) -> float:
    return slots[slot].cost(shape, words)


def _differ_at_the_start(one: str, other: str) -> bool:
    """Allomorphs mostly differ in the sound that touches what comes before."""
    return one != other and not {one, one[1:]}.isdisjoint({other, other[1:]} - {""})


def _description(shapes: Sequence[tuple[Hashable, str]]) -> float:
    """The cost of coding each shape by those that came before it with the same key."""
    everywhere, totals = Counter(shape for _, shape in shapes), Counter(key for key, _ in shapes)
    cost = sum(lgamma(total + 1) for total in totals.values())
    for (_, shape), count in Counter(shapes).items():
        prior = everywhere[shape] / len(shapes)
        cost -= lgamma(count + prior) - lgamma(prior)
    return cost
