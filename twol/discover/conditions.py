"""What a context is made of, and what it costs. Costs are roughly bits."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from math import fsum
from typing import NamedTuple

from twol.compiler.patterns import Pattern
from twol.examples import NO_PAIRS
from twol.fst.bitsets import PairSet
from twol.syntax import tree
from twol.syntax.sets import WrittenSet
from twol.syntax.tree import Expression

LEFT, RIGHT = 0, 1
ANYWHERE = -1  # a depth: at any distance, with only skipped pairs between

RULE_COST = 4.0
CONTEXT_COST = 3.0
GAP_COST = 4.5
TIE_BREAK = 0.1
NEGATION_COST = 4.0
OR_EDGE_COST = 1.0
_OUTPUT_ON_THE_RIGHT = 0.5


@dataclass(frozen=True, eq=False)
class Atom:
    """A set that one place of a context can be asked to be in, or with `outwards`, a shape of a whole side."""

    pairs: PairSet
    expression: Expression
    cost: float
    by_input: bool  # whether membership can be told from the input symbol alone
    outwards: Pattern | None = None


@dataclass(frozen=True, eq=False)
class View:
    """A way to read outwards from the centre, passing over the pairs of `skipped`."""

    skipped: WrittenSet
    kept: Expression
    cost: float
    step_cost: float
    depth: int
    by_input: bool


SYLLABLES = View(WrittenSet(NO_PAIRS, tree.NOTHING), tree.NOTHING, 0, 0, 0, True)
ONE_WORD = View(WrittenSet(NO_PAIRS, tree.NOTHING), tree.NOTHING, 0, 0, 0, True)


class Effort(NamedTuple):
    """How widely the search looks."""

    beam: int
    kept_per_step: int
    partners: int  # conditions that are tried beside a first one
    least_promise: float  # as a share of the best
    dearest_negation: float  # to exclude one letter far from the centre is mostly to learn an accident
    is_thorough: bool


QUICK = Effort(4, 6, 80, 0.5, 14.0, is_thorough=False)
# In a large corpus rare contexts are well attested, and most of the time goes into reading it anyway.
THOROUGH = Effort(6, 8, 2_000, 0.0, 99.0, is_thorough=True)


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
    def excepts_a_word(self) -> bool:
        return self.negated and self.view is ONE_WORD

    @property
    def own_cost(self) -> float:
        return atom_cost(self.atom, self.side) + NEGATION_COST * self.negated + OR_EDGE_COST * self.or_edge


Conjunction = frozenset[Condition]


def lists_a_word(context: Conjunction) -> bool:
    return any(condition.view is ONE_WORD and not condition.negated for condition in context)


def atom_cost(atom: Atom, side: int) -> float:
    """An output on the right may itself be waiting for the centre's."""
    return atom.cost if atom.by_input or side == LEFT else atom.cost + _OUTPUT_ON_THE_RIGHT


def place_cost(view: View, depth: int, filled: int = 1) -> float:
    """Of reading as far as `depth`, with something said about `filled` places on the way."""
    return view.cost + (
        TIE_BREAK if depth == ANYWHERE else GAP_COST * (depth + 1 - filled) + view.step_cost * (depth + 1)
    )


def cost_of(conditions: Iterable[Condition]) -> float | None:
    """The cost of a context with these conditions; None if no context can state them all."""
    costs = [CONTEXT_COST]
    sides: dict[int, tuple[View, set[int]]] = {}
    for condition in conditions:
        side, view, depth, _, negated, _ = condition
        if negated and view is ONE_WORD:
            pass
        elif side not in sides:
            sides[side] = (view, {depth})
        elif sides[side][0] is view and depth != ANYWHERE and ANYWHERE not in sides[side][1]:
            sides[side][1].add(depth)
        else:
            return None
        costs.append(condition.own_cost)
    for view, depths in sides.values():
        costs.append(place_cost(view, max(depths), len(depths)))
    return fsum(costs)  # a plain sum would round by the order of the set, and so decide ties
