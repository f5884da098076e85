"""All that compiling finds out about one rule. Users get a `Rule`, which wraps it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, reduce
from typing import NamedTuple

from twol.compiler import patterns
from twol.compiler.acceptor import Acceptor
from twol.compiler.memory import Memory
from twol.compiler.patterns import Pattern
from twol.compiler.places import Context, Places
from twol.compiler.restriction import Demand, restrict
from twol.compiler.scope import Scope
from twol.compiler.scrambling import Replacement
from twol.compiler.variables import cases_of
from twol.examples import Alphabet, Word
from twol.fst.bitsets import PairSet
from twol.fst.symbols import EPSILON
from twol.syntax import tree
from twol.syntax.printer import format_rule
from twol.syntax.tree import Arrow

RESTRICTING = (Arrow.ONLY, Arrow.ALWAYS_AND_ONLY)
COERCING = (Arrow.ALWAYS, Arrow.ALWAYS_AND_ONLY)


class Violation(NamedTuple):
    """Where a word breaks a rule, and the context that forbids it there; None if a context is lacking."""

    start: int
    end: int
    context: int | None
    case: Case


def context_test(contexts: Sequence[Context], framed: Sequence[int]) -> Callable[[int, int, int], bool]:
    """Tells whether the context of some number holds around `framed[start:end]`."""

    @cache
    def left_ends(number: int) -> set[int]:
        return {stop for origin in range(len(framed)) for stop in contexts[number].left.ends(framed, origin)}

    return lambda number, start, end: bool(contexts[number].right.ends(framed, end)) and start in left_ends(number)


@dataclass(frozen=True, eq=False)
class Case:
    """One centre with its arrow and contexts. With `places`, a context counts only where those hold too."""

    statement: tree.RuleStatement
    alphabet: Alphabet
    centre: Pattern
    contexts: tuple[Context, ...]
    places: Places | None = None

    @cached_property
    def _rivals(self) -> Pattern:
        """What could stand in place of the centre. In place of an insertion, nothing could."""
        alphabet = self.alphabet
        widen = alphabet.same_output if self.statement.arrow is Arrow.INPUT_COERCION else alphabet.same_input
        rivals = patterns.relabelled(self.centre, widen)
        return patterns.skipping(rivals, insertions) if (insertions := alphabet.reading(EPSILON)) else rivals

    @property
    def selected(self) -> Pattern:
        """What it has something to say about."""
        return self.centre if self.statement.arrow in (Arrow.ONLY, Arrow.NEVER) else self._rivals

    @property
    def shown_by(self) -> Pattern:
        """What shows it at work in a word. A prohibition shows as some other output."""
        return self._rivals if self.statement.arrow is Arrow.NEVER else self.centre

    @cached_property
    def demands(self) -> list[Demand]:
        arrow = self.statement.arrow
        if arrow is Arrow.NEVER:
            return [Demand(self.centre, inside=False)]
        only = [Demand(self.centre, inside=True)] if arrow in RESTRICTING else []
        if arrow is Arrow.ONLY:
            return only
        return [*only, Demand(patterns.difference(self._rivals, self.centre), inside=False)]

    @property
    def replacements(self) -> list[Replacement]:
        wrong, right = Replacement(self._rivals, self.centre), Replacement(self.centre, self._rivals)
        return [] if self.statement.arrow is Arrow.NEVER else [wrong if own.inside else right for own in self.demands]

    def holding_context(self, framed: Sequence[int]) -> Callable[[int, int], int | None]:
        """Gives the number of the first context that holds around `framed[start:end]`."""
        holds = context_test(self.contexts, framed)

        def first(start: int, end: int) -> int | None:
            if self.places and not self.places.hold(framed, start, end):
                return None
            return next((n for n in range(len(self.contexts)) if holds(n, start, end)), None)

        return first

    def violations(self, word: Word) -> Iterator[Violation]:
        framed, margin = self.alphabet.frame(word), self.alphabet.margin
        holding = self.holding_context(framed)
        for start in range(len(framed)):
            for demand in self.demands:
                for end in filter(None, demand.centre.ends(framed, start)):
                    context = holding(start, end)
                    if (context is not None) != demand.inside:
                        first, last = (min(max(place - margin, 0), len(word)) for place in (start, end))
                        yield Violation(first, last, context, self)


@dataclass(frozen=True, eq=False)
class CompiledRule:
    """A rule of ours is one case, unless it has a variable. `definitions` are those that it could use."""

    name: str
    statement: tree.RuleStatement | tree.NamedRule
    cases: Sequence[Case]
    acceptor: Acceptor
    definitions: Mapping[str, Pattern]

    @classmethod
    def of(cls, statement: tree.RuleStatement, scope: Scope, memory: Memory | None = None) -> CompiledRule:
        remembered = memory or Memory()

        def acceptor_of(case: Case) -> Acceptor:
            meaning = (statement.arrow, case.centre, case.contexts)
            return remembered.recall(meaning, lambda: restrict(scope.alphabet, case.demands, case.contexts))

        cases = [
            Case(case, scope.alphabet, scope.evaluate(case.centre), contexts_of(case.contexts, scope))
            for case in cases_of(statement, scope)
        ]
        acceptor = reduce(lambda one, other: one.intersection(other, remembered), map(acceptor_of, cases))
        return cls(format_rule(statement), statement, cases, acceptor, dict(scope.definitions))

    @property
    def alphabet(self) -> Alphabet:
        return self.acceptor.alphabet

    @cached_property
    def centre(self) -> Pattern:
        return patterns.union([case.centre for case in self.cases])

    @cached_property
    def selected(self) -> Pattern:
        return patterns.union([case.selected for case in self.cases])

    @cached_property
    def shown_by(self) -> Pattern:
        return patterns.union([case.shown_by for case in self.cases])

    @property
    def demands(self) -> list[Demand]:
        return [demand for case in self.cases for demand in case.demands]

    @property
    def replacements(self) -> list[Replacement]:
        return [replacement for case in self.cases for replacement in case.replacements]

    @property
    def named_sets(self) -> dict[str, PairSet]:
        """The sets of single pairs that it could use."""
        return {name: value.single_pairs() for name, value in self.definitions.items() if value.is_set}

    def violations(self, word: Word) -> Iterator[Violation]:
        return (violation for case in self.cases for violation in case.violations(word))


def contexts_of(written: Sequence[tree.Context], scope: Scope) -> tuple[Context, ...]:
    return tuple(Context(scope.evaluate(own.left), scope.evaluate(own.right)) for own in written)
