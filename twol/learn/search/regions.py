"""Finds the cells in which some words, but not all, do something of their own."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from twol.fst.bitsets import merged
from twol.learn.search.choices import Clue, Condition, Penalty, Words, all_of, best_condition, entropy

UNEXPLAINED = 7.0  # the cost of a word that does it outside the region, or fails to inside
_TERM, _DOUBT = 2.0, 2.0
_DILUTIONS = (0.02, 0.1, 0.4)  # what a bystander may cost, as a share of what a witness gains


class Habit(NamedTuple):
    """`witnesses` show it. `denials` are forms of the same lemmas that do not, and `bystanders` are of other lemmas."""

    witnesses: Words
    denials: Words
    bystanders: Words
    independence: float = 1.0  # lemmas for each form, since the forms of one lemma say the same

    def cost(self, region: Words) -> float:
        """The cost of saying which words show it, if it belongs to this region."""
        inside = (self.witnesses & region).bit_count()
        wrong = (self.witnesses & ~region | self.denials & region).bit_count()
        return (
            self.independence * entropy(inside, inside + (self.bystanders & region).bit_count()) + UNEXPLAINED * wrong
        )


def best_term(habit: Habit, clues: Sequence[Clue]) -> tuple[float, Condition]:
    """The one condition that explains the witnesses best, with what it saves."""
    scope = habit.witnesses | habit.denials | habit.bystanders
    trials = []
    for dilution in _DILUTIONS:
        penalties = [Penalty(habit.denials, UNEXPLAINED), Penalty(habit.bystanders, dilution * UNEXPLAINED)]
        _, condition = best_condition(clues, scope, habit.witnesses, UNEXPLAINED, penalties)
        trials.append((habit.cost(0) - habit.cost(condition.words) - condition.cost - _TERM, condition))
    return max(trials, key=lambda trial: trial[0])


Region = list[tuple[Condition, bool]]  # the first condition that holds tells whether a word is in it


def words_in(region: Region) -> Words:
    words = 0
    for condition, is_inside in reversed(region):
        words = words | all_of(condition.clues) if is_inside else words & ~all_of(condition.clues)
    return words


def region_cost(region: Region) -> float:
    return sum(condition.cost + _TERM for condition, _ in region)


def find_region(habits: Sequence[Habit], clues: Sequence[Clue], may_except: bool) -> Region:
    """The region that fits these habits together. It is built up from nothing, or carved out of everything."""
    witnesses, denials, bystanders = (merged(words) for words in zip(*(habit[:3] for habit in habits), strict=True))
    pooled = Habit(witnesses, denials & ~witnesses, bystanders & ~witnesses & ~denials)

    def cost(region: Region) -> float:
        words = words_in(region)
        return region_cost(region) + sum(habit.cost(words) for habit in habits)

    def improved(region: Region) -> Region:
        while True:
            inside, trials = words_in(region), []
            if witnesses & ~inside:
                trials.append([(best_term(Habit(*(words & ~inside for words in pooled[:3])), clues)[1], True), *region])
            if may_except and region:
                trials += [[(exception, False), *region] for exception in _exceptions(pooled, habits, inside, clues)]
            if not trials or cost(best := min(trials, key=cost)) >= cost(region):
                return region
            region = best

    starts: list[Region] = [[], *[[(Condition((), -1), True)]] * may_except]
    return min(map(improved, starts), key=cost)


def _exceptions(pooled: Habit, habits: Sequence[Habit], inside: Words, clues: Sequence[Clue]) -> Iterator[Condition]:
    """Conditions under which words that might well show a habit fail to."""
    likely = merged(h.bystanders for h in habits if 4 * h.witnesses.bit_count() > (h.bystanders & inside).bit_count())
    scope = (pooled.witnesses | pooled.denials | pooled.bystanders) & inside
    for wanted, reward in ((likely & pooled.bystanders | pooled.denials, _DOUBT), (pooled.denials, UNEXPLAINED)):
        if wanted & inside:
            yield best_condition(clues, scope, wanted & inside, reward, [Penalty(pooled.witnesses, UNEXPLAINED)])[1]
