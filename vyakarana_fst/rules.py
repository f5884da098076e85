"""One rule, ready to be matched and applied."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property, reduce
from operator import and_
from typing import Any

from vyakarana_fst import filters, operators
from vyakarana_fst.derivations import State, Step
from vyakarana_fst.filters import Filter
from vyakarana_fst.operators import Operator
from vyakarana_fst.templates import Na, inherit
from vyakarana_fst.terms import Upadesha

__all__ = ["STAGES", "Rule", "inherit"]

STAGES = ("dhatu", "pratyaya", "it", "dvitva", "anga", "pada")
# Of two rules in a stage the later one wins (1.4.2), unless the other has a higher rank.
BAHIRANGA, PARA, NITYA, ANTARANGA, FIRST = range(-1, 4)


def number_of(name: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", name)[:3]))


def _context(given: Any) -> Filter | None:
    parts = [filters.auto(p) for p in (given if isinstance(given, list | tuple) else [given]) if p is not None]
    return reduce(and_, parts) if parts else None


class Rule:
    """`window` is the left, center and right contexts, each a filter or None. The operator acts on the center."""

    VIDHI, SAMJNA, ATIDESHA, PARIBHASHA = "vidhi", "samjna", "atidesha", "paribhasha"

    def __init__(
        self,
        name: str,
        window: Sequence[Any],
        operator: Any,
        modifier: type | None = None,
        category: str | None = None,
        locus: str = "value",
        optional: bool = False,
        *,
        stage: str | None = None,
        rank: int | None = None,
        over: str = "",
        reopens: str | None = None,
    ) -> None:
        self.name, self.modifier, self.locus, self.optional, self.stage = name, modifier, locus, optional, stage
        self.operator: Operator = operators.auto(operator)
        left, center, right = map(_context, window)
        if center is None and self.operator.category == "insert":
            left, center = None, left  # "after the left context"
        self.window = (left, center or filters.allow_all, right)
        self.filters = [test for test in self.window if test is not None]
        self.category = category or (self.SAMJNA if self.operator.category == "add_samjna" else self.VIDHI)
        self.rank = (FIRST if self.category == self.SAMJNA else PARA) if rank is None else rank
        self.over = frozenset(over.split())
        # The rules from 6.4.22 on do not see each other's changes, even those whose own change all can see.
        self.is_asiddhavat = locus == "asiddhavat" or (6, 4, 22) <= number_of(name) <= (6, 4, 128)
        self.next_stage = reopens or stage
        self.refuses = self.operator.category == "refuse"

    def __repr__(self) -> str:
        return f"<Rule {self.name}>"

    @property
    def forbids(self) -> bool:
        return self.modifier is Na

    @cached_property
    def utsarga(self) -> list[Rule]:
        """The rules that are blocked where this one applies."""
        return []

    def has_apavada(self, other: Rule) -> bool:
        """Whether `other` is an exception: it applies only where this one would, and the two conflict."""
        return (
            other is not self
            and other.locus == self.locus
            and self.operator.conflicts_with(other.operator)
            and all(
                wide is None or (narrow is not None and narrow.subset_of(wide))
                for wide, narrow in zip(self.window, other.window, strict=True)
            )
        )

    def matches(self, state: State, center: int) -> bool:
        if self.is_asiddhavat:
            state = state.without_asiddhavat()
        places = (state.neighbour(center, -1), center, state.neighbour(center, 1))
        return all(
            test is None or (place is not None and test(state, place))
            for test, place in zip(self.window, places, strict=True)
        )

    def apply(self, state: State, index: int) -> Iterator[State]:
        """The result, and if the rule is optional, the state without it. `index` is where the first filter applies."""
        center = index if self.window[0] is None else state.neighbour(index, 1)
        if center is None or not self.matches(state, center):
            return
        for accepted in (True, False) if self.optional else (True,):
            terms = self.outcome(state, center, accepted)
            yield State(terms, [*state.history, self.step(terms, accepted)])

    def outcome(self, state: State, center: int, accepted: bool) -> State:
        marked = state.swap(center, self.marked(state[center], accepted))
        return self.operator(marked, center, self.locus) if accepted and not self.forbids else marked

    def marked(self, term: Upadesha, accepted: bool) -> Upadesha:
        """The term, closed to this rule and to those that it sets aside."""
        # To decline an option is to decline the general rule that would do the very same.
        blocked = [
            rule.name for rule in self.utsarga if accepted or (rule.operator == self.operator and not self.forbids)
        ]
        return term.add_op(self.name, *blocked)

    def step(self, state: State, accepted: bool, blocked: str = "") -> Step:
        note = "declined" if not accepted else f"blocks {Step(blocked, ()).sutra}".strip() if self.forbids else ""
        return Step(self.name, tuple(term.asiddha for term in state), note)
