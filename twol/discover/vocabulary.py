"""What a context may say, and what each thing said costs. Costs are roughly bits."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from math import fsum
from typing import NamedTuple

from twol.discover.sets import NamedSets
from twol.examples import NO_PAIRS, ZERO, Examples
from twol.fst.bitsets import PairSet, bits, merged
from twol.sounds.features import CONSONANT, VOWEL, sound_features
from twol.syntax import tree
from twol.syntax.sets import WrittenSet, single, spelled_out, written_pairs
from twol.syntax.tree import Expression, Unary

LEFT, RIGHT = 0, 1
ANYWHERE = -1  # a depth: at any distance, with only skipped pairs between

RULE_COST = 4.0
CONTEXT_COST = 3.0
_USER_SET = 2.5
_EDGE = 3.0
_MAJOR_CLASS = 3.5
_MINOR_CLASS = 6.5
_ONE_OUTPUT = 6.0
_ONE_INPUT = 5.5
_ONE_PAIR = 7.5
_NEGATION = 4.0
_OR_EDGE = 1.0
_GAP = 4.5
_ANY_DISTANCE = 4.0
_TIER = 3.0
_COUNTING_ZEROS = 0.2
_OUTPUT_ON_THE_RIGHT = 0.5
_NEAR = 4  # places on each side that the search combines freely
_NEAR_ON_A_TIER = 2
_TIE_BREAK = 0.1


@dataclass(frozen=True, eq=False)
class Atom:
    """A set that one place of a context can be asked to be in."""

    pairs: PairSet
    expression: Expression
    cost: float
    by_input: bool  # whether membership can be told from the input symbol alone


@dataclass(frozen=True, eq=False)
class View:
    """A way to read outwards from the centre, passing over the pairs of `skipped`."""

    skipped: WrittenSet
    kept: Expression
    cost: float
    step_cost: float
    depth: int
    by_input: bool


class Slot(NamedTuple):
    """One place of a context."""

    side: int
    view: View
    depth: int


class Condition(NamedTuple):
    """The pair at `depth` in a view of one side is in `atom`, or, if `negated`, is a pair that is not."""

    side: int
    view: View
    depth: int
    atom: Atom
    negated: bool = False
    or_edge: bool = False

    @property
    def slot(self) -> Slot:
        return Slot(self.side, self.view, self.depth)

    @property
    def own_cost(self) -> float:
        cost = self.atom.cost + _NEGATION * self.negated + _OR_EDGE * self.or_edge
        # An output on the right may itself be waiting for this one.
        return cost + _OUTPUT_ON_THE_RIGHT * (self.side == RIGHT and not self.atom.by_input)


Conjunction = frozenset[Condition]


def cost_of(conditions: Iterable[Condition]) -> float | None:
    """The cost of a context with these conditions; None if no context can state them all."""
    costs = [CONTEXT_COST]
    views: dict[int, View] = {}
    depths: dict[int, set[int]] = {}
    for condition in conditions:
        side = condition.side
        if side in views and (views[side] is not condition.view or ANYWHERE in (condition.depth, *depths[side])):
            return None
        views[side] = condition.view
        depths.setdefault(side, set()).add(condition.depth)
        costs.append(condition.own_cost)
    for side, view in views.items():
        span = max(depths[side]) + 1
        gaps = span - len(depths[side])
        costs += [view.cost, _GAP * gaps + view.step_cost * span if span else _TIE_BREAK]
    return fsum(costs)  # a plain sum would round by the order of the set, and so decide ties


class Vocabulary:
    def __init__(self, examples: Examples, sets: NamedSets) -> None:
        self.alphabet = alphabet = examples.alphabet
        self.sets = sets
        self.atoms: dict[PairSet, Atom] = {}
        self.holding: list[list[Atom]] = [[] for _ in range(alphabet.end + 1)]
        self.classes: list[WrittenSet] = []
        for user_set in list(sets.sets.values()):
            self.add_class(user_set, _USER_SET)
        self._add(single(alphabet, alphabet.begin), _EDGE)
        zero = written_pairs(alphabet, None, ZERO)
        self._add(zero, _MAJOR_CLASS + 1)
        majors = self._add_letter_classes(examples)
        for symbol in alphabet.with_input:
            self._add(
                written_pairs(alphabet, symbol, None), _ONE_INPUT if symbol[0] == "{" else _ONE_OUTPUT + _TIE_BREAK
            )
        for symbol in sorted(alphabet.with_output):
            self._add(written_pairs(alphabet, None, symbol), _ONE_OUTPUT)
        for number in range(len(alphabet.pairs)):
            self._add(single(alphabet, number), _ONE_PAIR)
        any_pair = written_pairs(alphabet, None, None)
        self.plain = View(WrittenSet(NO_PAIRS, tree.NOTHING), any_pair.expression, 0, _COUNTING_ZEROS, _NEAR, True)
        self.views = [self.plain, View(any_pair, tree.NOTHING, _ANY_DISTANCE, 0, 0, True)]
        if zero.pairs:
            sounding = tree.Modified(Unary.OTHER_PAIR, zero.expression)
            self.views.append(View(zero, sounding, 0, 0, _NEAR, self._by_input(zero.pairs)))
        # Symbols that never sound mark boundaries. Passing over just them still sees a deleted letter.
        marks = merged(pairs for pairs in alphabet.with_input.values() if not pairs & ~zero.pairs)
        occurrences = sum(marks >> pair & 1 for word in examples.encoded for pair in word)
        if marks not in (NO_PAIRS, zero.pairs) and occurrences >= len(examples):
            boundary = sets.add("Boundary", spelled_out(alphabet, marks), marks)
            self.views.append(View(boundary, tree.Modified(Unary.OTHER_PAIR, boundary.expression), 0, 0, _NEAR, True))
        self._tiers: dict[PairSet, View] = {}
        self.views += [self.tier(major, _TIER) for major in majors if major.pairs != alphabet.everything]
        self.fillers = [atom for atom in self.atoms.values() if atom.cost < _GAP]

    def _by_input(self, pairs: PairSet) -> bool:
        return self.alphabet.same_input(pairs) == pairs

    def _add(self, members: WrittenSet, cost: float) -> None:
        known = self.atoms.get(members.pairs)
        if members.pairs and (known is None or known.cost > cost):
            atom = Atom(members.pairs, members.expression, cost, self._by_input(members.pairs))
            self.atoms[members.pairs] = atom
            for pair in bits(members.pairs):
                self.holding[pair] = [*(other for other in self.holding[pair] if other is not known), atom]

    def add_class(self, members: WrittenSet, cost: float = _MINOR_CLASS) -> None:
        self._add(members, cost)
        self.classes.append(members)

    def class_of_letters(self, name: str, letters: Iterable[str]) -> WrittenSet:
        """The set with these outputs, under its old name if it has one."""
        parts = [written_pairs(self.alphabet, None, letter) for letter in sorted(letters)]
        pairs = merged(part.pairs for part in parts)
        known = next((other for other in self.classes if other.pairs == pairs), None)
        if known or len(parts) == 1:
            return known or parts[0]
        return self.sets.add(name, tree.union(part.expression for part in parts), pairs)

    def _add_letter_classes(self, examples: Examples) -> list[WrittenSet]:
        features = sound_features([pair.output for pair in word if pair.output != ZERO] for word in examples)
        majors = []
        for name in dict.fromkeys([VOWEL, CONSONANT, *sorted({name for own in features.values() for name in own})]):
            letters = [letter for letter, own in features.items() if name in own]
            if len(letters) > 1 or (letters and name in (VOWEL, CONSONANT)):
                members = self.class_of_letters(name, letters)
                cost = _MAJOR_CLASS if name in (VOWEL, CONSONANT) else _MINOR_CLASS
                self.add_class(members, cost)
                if name in (VOWEL, CONSONANT):
                    majors.append(members)
                    underlying = tree.Modified(Unary.SAME_INPUT, members.expression)
                    self._add(WrittenSet(self.alphabet.same_input(members.pairs), underlying), cost + _TIE_BREAK)
        return majors

    def tier(self, members: WrittenSet, cost: float = _TIER + _MINOR_CLASS / 2) -> View:
        """The view that sees only the pairs of `members`, at any distance."""
        others = self.alphabet.everything & ~members.pairs
        if others not in self._tiers:
            skipped = WrittenSet(others, tree.Modified(Unary.OTHER_PAIR, members.expression))
            if isinstance(members.expression, tree.Name):
                name = f"Non{members.expression.name}" if members in self.classes else "Transparent"
                skipped = self.sets.add(name, skipped.expression, others)
            self._tiers[others] = View(skipped, members.expression, cost, 0, _NEAR_ON_A_TIER, self._by_input(others))
        return self._tiers[others]
