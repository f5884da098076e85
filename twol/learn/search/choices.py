"""Learns an ordered list of choices, such as which morph a slot has or which letter a morphophoneme is.

Words are the bits of an integer, so that a condition is tested on all of them at once. Costs are roughly bits.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from math import log2
from operator import itemgetter
from typing import Generic, NamedTuple, TypeVar

from twol.fst.bitsets import bits, mask_of, merged

Outcome = TypeVar("Outcome", bound=Hashable)
Words = int

_MOST_CLUES = 5  # in one condition
_BEAM = 2
_SEEDS, _FEWEST_FOR_SEEDS, _DEAREST_SEED = 3, 3, 4.0
_STILL_WRONG = 0.15  # of the cost of an error, for a word that a choice covers and does not mend


class Clue(NamedTuple):
    """Something that is true of some words, and what it costs to mention it."""

    name: Hashable
    words: Words
    cost: float


class Condition(NamedTuple):
    """Clues that must all hold, with the words of which they do."""

    clues: tuple[Clue, ...]
    words: Words

    @property
    def names(self) -> frozenset[Hashable]:
        return frozenset(clue.name for clue in self.clues)

    @property
    def cost(self) -> float:
        return sum(clue.cost for clue in self.clues)


class Penalty(NamedTuple):
    """What it costs for each of these words that a condition covers."""

    words: Words
    cost: float


def words_by(values: Iterable[Iterable[Outcome]]) -> dict[Outcome, Words]:
    """For each value, the words that have it. `values` has those of each word in turn."""
    numbers: defaultdict[Outcome, list[int]] = defaultdict(list)
    for number, of_word in enumerate(values):
        for value in of_word:
            numbers[value].append(number)
    return {value: mask_of(members) for value, members in numbers.items()}


def all_of(clues: Iterable[Clue], words: Words = -1) -> Words:
    """Those of the words of which all the clues hold."""
    for clue in clues:
        words &= clue.words
    return words


def entropy(hits: float, total: float) -> float:
    """The bits that it takes to say which of `total` things are the `hits`."""
    return sum(-count * log2(count / total) for count in (hits, total - hits) if count > 0)


def _loss(words: Words, penalties: Sequence[Penalty]) -> float:
    return sum([(words & penalty.words).bit_count() * penalty.cost for penalty in penalties])


def widened(
    clues: Sequence[Clue], scope: Words, wanted: Words, reward: float, penalties: Sequence[Penalty]
) -> tuple[float, Condition]:
    """The condition that is left when these clues are dropped one by one while that gains, and its gain."""

    def trial(kept: Sequence[Clue]) -> tuple[float, Condition]:
        condition = Condition(tuple(kept), all_of(kept, scope))
        return reward * (condition.words & wanted).bit_count() - _loss(
            condition.words, penalties
        ) - condition.cost, condition

    best = trial(clues)
    while kept := best[1].clues:
        wider = max((trial(kept[:n] + kept[n + 1 :]) for n in range(len(kept))), key=itemgetter(0))
        if wider[0] < best[0]:
            break
        best = wider
    return best


def best_condition(
    clues: Sequence[Clue], scope: Words, wanted: Words, reward: float, penalties: Sequence[Penalty]
) -> tuple[float, Condition]:
    """The condition that gains most by covering `wanted` words, and that gain. A beam search adds a clue at a time."""
    best = Condition((), scope)
    best_gain = reward * wanted.bit_count() - _loss(scope, penalties)
    beam = [(best, [clue for clue in clues if clue.words & wanted])]
    for _ in range(_MOST_CLUES):
        grown: dict[Words, tuple[float, Condition, Clue, list[Clue]]] = {}
        for condition, candidates in beam:
            spent, within = condition.cost, condition.words
            covered, useful = within & wanted, list[Clue]()
            harms = [(harmed, cost) for words, cost in penalties if (harmed := words & within)]
            for clue in candidates:
                _, holding, cost = clue
                at_most, cost = reward * (covered & holding).bit_count(), cost + spent
                if at_most - cost <= best_gain or at_most <= cost or (words := within & holding) == within:
                    continue
                useful.append(clue)  # one that fails here cannot help a narrower condition
                lost = 0.0
                for harmed, harm in harms:
                    lost += (harmed & holding).bit_count() * harm
                if at_most - cost - lost > best_gain:
                    best_gain, best = at_most - cost - lost, Condition((*condition.clues, clue), words)
                # A further clue may well remove the losses, but the more there are the less likely that is.
                promise = at_most * (at_most / (at_most + lost)) ** 0.5 - cost
                if lost and (words not in grown or grown[words][0] < promise):
                    grown[words] = promise, condition, clue, useful
        beam = [
            (Condition((*condition.clues, clue), condition.words & clue.words), useful)
            for _, condition, clue, useful in heapq.nlargest(_BEAM, grown.values(), key=itemgetter(0))
        ]
    return best_gain, best


class Choices(Generic[Outcome]):
    """The first choice whose condition holds gives the outcome, and if none does, it is the `default`.

    `truth` has the words that should get each outcome. `price` is what a choice costs apart from its condition.
    """

    def __init__(
        self, truth: Mapping[Outcome, Words], default: Outcome, price: Callable[[Outcome], float], error_cost: float
    ) -> None:
        self.truth, self.default, self._price, self._error_cost = truth, default, price, error_cost
        self.scope = merged(truth.values())
        self.listed: list[tuple[Condition, Outcome]] = []
        self.right = truth.get(default, 0)

    @property
    def wrong(self) -> Words:
        return self.scope & ~self.right

    @property
    def cost(self) -> float:
        choices = sum(condition.cost + self._price(outcome) for condition, outcome in self.listed)
        return choices + self._error_cost * self.wrong.bit_count()

    def applied_to(self, truth: Mapping[Outcome, Words]) -> Choices[Outcome]:
        """The same choices for other words, of which the clues must know."""
        other = Choices(truth, self.default, self._price, self._error_cost)
        other.listed = [(Condition(when.clues, all_of(when.clues, other.scope)), then) for when, then in self.listed]
        other.right = other.right_by(other.listed)
        return other

    def add(self, condition: Condition, outcome: Outcome) -> None:
        """The new choice goes before all others, except those that are special cases of it."""
        names = condition.names
        special = [choice for choice in self.listed if choice[0].names > names]
        self.listed = [*special, (condition, outcome), *(choice for choice in self.listed if choice not in special)]
        self.right = self.right_by(self.listed)

    def right_by(self, choices: Iterable[tuple[Condition, Outcome]]) -> Words:
        right, undecided = 0, self.scope
        for condition, outcome in choices:
            right |= undecided & condition.words & self.truth.get(outcome, 0)
            undecided &= ~condition.words
        return right | undecided & self.truth.get(self.default, 0)

    def outcomes(self) -> Iterator[tuple[Outcome, Words]]:
        """The outcome of each choice, and the default, with the words that get it."""
        undecided = self.scope
        for condition, outcome in self.listed:
            yield outcome, undecided & condition.words
            undecided &= ~condition.words
        yield self.default, undecided

    def learn(self, clues: Sequence[Clue], seeds: int = _SEEDS) -> Choices[Outcome]:
        """Add the choice that mends most, again and again, and then drop those that no longer pay."""
        outcomes = list(self.truth)
        while True:
            before = self.cost
            # An outcome's last gain is nearly always a bound on its next, so few need to be searched again.
            queue = [(-self._error_cost * (self.truth[o] & self.wrong).bit_count(), n) for n, o in enumerate(outcomes)]
            heapq.heapify(queue)
            while queue and queue[0][0] < 0:
                _, number = heapq.heappop(queue)
                gain, condition = self._best_choice(outcomes[number], clues, seeds)
                is_next = not queue or gain >= -queue[0][0]
                if gain > 0 and (not is_next or self._add_if_cheaper(condition, outcomes[number])):
                    heapq.heappush(queue, (-gain, number))
            self.prune()
            if self.cost >= before or not self.wrong:
                return self

    def _best_choice(self, outcome: Outcome, clues: Sequence[Clue], seeds: int) -> tuple[float, Condition]:
        wanted, others = self.truth[outcome] & ~self.right, self.scope & ~self.truth[outcome]
        if self._error_cost * wanted.bit_count() <= self._price(outcome):
            return 0.0, Condition((), 0)
        penalties = [
            Penalty(others & self.right, self._error_cost),
            Penalty(others & ~self.right, _STILL_WRONG * self._error_cost),
        ]
        gain, condition = best_condition(clues, self.scope, wanted, self._error_cost, penalties)
        if condition.clues[1:]:
            gain, condition = widened(condition.clues, self.scope, wanted, self._error_cost, penalties)
        if seeds and gain <= self._price(outcome) and wanted.bit_count() >= _FEWEST_FOR_SEEDS:
            # The beam is led astray by words that have nothing in common. So start from all that is true of one word.
            for seed in list(bits(wanted))[:: wanted.bit_count() // seeds + 1]:
                true = [
                    clue
                    for clue in clues
                    if clue.words >> seed & 1 and clue.cost <= _DEAREST_SEED and self.scope & ~clue.words
                ]
                gain, condition = max(
                    (gain, condition), widened(true, self.scope, wanted, self._error_cost, penalties), key=itemgetter(0)
                )
        return gain - self._price(outcome), condition

    def _add_if_cheaper(self, condition: Condition, outcome: Outcome) -> bool:
        listed, right, cost = self.listed, self.right, self.cost
        self.add(condition, outcome)
        if self.cost >= cost:
            self.listed, self.right = listed, right
        return self.listed is not listed

    def prune(self) -> None:
        for choice in self.listed[::-1]:
            others = [other for other in self.listed if other is not choice]
            right = self.right_by(others)
            if self._error_cost * (self.right.bit_count() - right.bit_count()) < choice[0].cost + self._price(
                choice[1]
            ):
                self.listed, self.right = others, right
