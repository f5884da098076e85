"""Where neither tags nor sounds tell which morph a word has, its stem gets a mark that does.

A lemma whose forms do not show whether it has a mark does as the lemmas that are most like it.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from math import log2

from twol.fst.bitsets import bits, merged
from twol.inflection.votes import Shape, Votes
from twol.learn.search.choices import Choices, Clue, Condition, Words, all_of, words_by
from twol.learn.search.regions import Habit, best_term
from twol.lexc.slots import Symbols

_CONFLICT, _WITHIN_A_ZONE = 12.0, 6.0
_FEWEST_FORMS = 3  # fewer are as short listed whole, and may be slips

Likeness = Callable[[str], Shape]


@dataclass(eq=False)
class Mark:
    """`labels` tells which lemmas have the mark, where their forms show it. `reach` has all that could have it."""

    likeness: Likeness
    labels: dict[str, bool] = field(default_factory=dict)
    reach: set[str] = field(default_factory=set)
    votes: Votes[bool] = field(default_factory=Votes)

    def label(self, labels: Mapping[str, bool]) -> None:
        for lemma, has_it in labels.items():
            if lemma not in self.labels:
                self.labels[lemma] = has_it
                self.votes.add(self.likeness(lemma), has_it)

    def chance(self, lemma: str, has_it: bool) -> float:
        return self.votes.probability(self.likeness(lemma), has_it, 0.5)

    def is_on(self, lemma: str) -> bool:
        return self.labels[lemma] if lemma in self.labels else lemma in self.reach and self.chance(lemma, True) > 0.5

    def cost_of(self, labels: Mapping[str, bool], limit: float) -> float:
        """The cost of these labels if they are of this mark too. It stops counting at the limit."""
        cost = 0.0
        for lemma, has_it in labels.items():
            known = self.labels.get(lemma)
            cost += -log2(self.chance(lemma, has_it)) if known is None else _CONFLICT * (known != has_it)
            if cost > limit:
                break
        return cost


def _new_mark(labels: Mapping[str, bool], likeness: Likeness) -> tuple[float, Mark]:
    """With the cost of coding each label by those before it."""
    mark, cost = Mark(likeness), 0.0
    for lemma, has_it in labels.items():
        cost -= log2(mark.chance(lemma, has_it))
        mark.label({lemma: has_it})
    return cost, mark


class Marker:
    """`lemmas` has the lemma of each word, and `of_stems` names the clues that hold of all forms of a lemma."""

    def __init__(
        self, lemmas: Sequence[str], clues: Sequence[Clue], of_stems: set[Hashable], likenesses: Sequence[Likeness]
    ) -> None:
        self._lemmas, self._clues, self._of_stems, self._likenesses = lemmas, clues, of_stems, likenesses
        self._forms = words_by([lemma] for lemma in lemmas)
        self.marks: list[Mark] = []

    def explain(self, slots: Sequence[Choices[Symbols]], themes: Sequence[Choices[Symbols]]) -> None:
        """Add entries for marked stems to the slots, for the morph that most words still lack first."""
        given_up: dict[tuple[int, Symbols], Words] = {}
        while True:
            lacking = {
                (number, morph): words & ~slot.right & ~given_up.get((number, morph), 0)
                for number, slot in enumerate(slots)
                for morph, words in slot.truth.items()
            }
            key = max(lacking, key=lambda key: lacking[key].bit_count(), default=None)
            if key is None or lacking[key].bit_count() < _FEWEST_FORMS:
                return
            tried = self._add_entry(slots[key[0]], key[1], lacking[key], slots[key[0]] in themes)
            given_up[key] = given_up.get(key, 0) | tried

    def _add_entry(self, slot: Choices[Symbols], morph: Symbols, lacking: Words, is_theme: bool) -> Words:
        """Returns the words that it has dealt with, for better or worse."""
        others = slot.scope & ~slot.truth[morph]
        suspects = self.words_of({self._lemmas[word] for word in bits(lacking)})
        clues = [
            c._replace(cost=c.cost + _WITHIN_A_ZONE * (is_theme and c.name not in self._of_stems)) for c in self._clues
        ]
        _, term = best_term(Habit(lacking, others & suspects, others & ~suspects), clues)
        region = all_of(term.clues, slot.scope)
        labels = {
            lemma: (forms & lacking).bit_count() > (forms & others).bit_count()
            for lemma in dict.fromkeys(self._lemmas[word] for word in bits(region & (lacking | others)))
            for forms in [self._forms[lemma] & region]
        }
        if (self.words_of({lemma for lemma in labels if labels[lemma]}) & lacking & region).bit_count() < _FEWEST_FORMS:
            return lacking & region or lacking
        mark = self._mark_for(labels)
        of_stems = [clue for clue in term.clues if clue.name in self._of_stems]
        mark.reach.update(self._lemmas[word] for word in bits(all_of(of_stems, (1 << len(self._lemmas)) - 1)))
        marked = Clue(mark, self.words_of({lemma for lemma, has_it in mark.labels.items() if has_it}), 0.0)
        slot.add(Condition((*term.clues, marked), region & marked.words), morph)
        return lacking & region

    def _mark_for(self, labels: Mapping[str, bool]) -> Mark:
        lowest, best = min((_new_mark(labels, likeness) for likeness in self._likenesses), key=lambda trial: trial[0])
        marked_first = dict(sorted(labels.items(), key=lambda label: not label[1]))
        for mark in self.marks:
            if (cost := mark.cost_of(marked_first, lowest)) < lowest:
                lowest, best = cost, mark
        best.label(labels)
        self.marks += [] if best in self.marks else [best]
        return best

    def words_of(self, lemmas: set[str]) -> Words:
        return merged(self._forms[lemma] for lemma in lemmas)
