"""All that compiling finds out about one rule. Users get a `Rule`, which wraps it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from twol.compiler import patterns
from twol.compiler.memory import Memory
from twol.compiler.restriction import Context, Demand, restrict
from twol.compiler.scope import Scope
from twol.compiler.scrambling import Replacement
from twol.examples import Word
from twol.fst.bitsets import PairSet
from twol.syntax import tree
from twol.syntax.tree import Arrow


class Violation(NamedTuple):
    """Where a word breaks a rule, and the context that forbids it there; None if a context is lacking."""

    start: int
    end: int
    context: int | None


def context_test(contexts: Sequence[Context], framed: Sequence[int]) -> Callable[[int, int, int], bool]:
    """Tells whether the context of some number holds around `framed[start:end]`."""

    @cache
    def left_ends(number: int) -> set[int]:
        return {stop for origin in range(len(framed)) for stop in contexts[number].left.ends(framed, origin)}

    return lambda number, start, end: bool(contexts[number].right.ends(framed, end)) and start in left_ends(number)


class CompiledRule:
    """`selected` is what the rule has something to say about, and `shown_by` is what shows it at work in a word."""

    def __init__(self, statement: tree.RuleStatement, scope: Scope, memory: Memory | None = None) -> None:
        self.statement = statement
        self.alphabet = alphabet = scope.alphabet
        self.centre = centre = scope.evaluate(statement.centre)
        self.contexts = tuple(
            Context(scope.evaluate(own.left), scope.evaluate(own.right)) for own in statement.contexts
        )
        self._definitions = dict(scope.definitions)
        arrow = statement.arrow
        widen = alphabet.same_output if arrow is Arrow.INPUT_COERCION else alphabet.same_input
        rivals = patterns.relabelled(centre, widen)
        self.selected = centre if arrow in (Arrow.ONLY, Arrow.NEVER) else rivals
        self.shown_by = rivals if arrow is Arrow.NEVER else centre  # a prohibition shows as some other output
        self.demands: list[Demand] = []
        self.replacements: list[Replacement] = []
        if arrow in (Arrow.ONLY, Arrow.ALWAYS_AND_ONLY):
            self.demands.append(Demand(centre, inside=True))
            self.replacements.append(Replacement(rivals, centre))
        if arrow in (Arrow.ALWAYS, Arrow.ALWAYS_AND_ONLY, Arrow.INPUT_COERCION):
            self.demands.append(Demand(patterns.difference(rivals, centre), inside=False))
            self.replacements.append(Replacement(centre, rivals))
        if arrow is Arrow.NEVER:
            self.demands.append(Demand(centre, inside=False))
        meaning = (arrow, centre, self.contexts)
        self.acceptor = (memory or Memory()).recall(meaning, lambda: restrict(alphabet, self.demands, self.contexts))

    @property
    def named_sets(self) -> dict[str, PairSet]:
        """The sets of single pairs that it could use."""
        return {name: value.single_pairs() for name, value in self._definitions.items() if value.is_set}

    def violations(self, word: Word) -> Iterator[Violation]:
        framed = self.alphabet.frame(word)
        holds = context_test(self.contexts, framed)
        for start in range(len(framed)):
            for demand in self.demands:
                for end in filter(None, demand.centre.ends(framed, start)):
                    context = next((n for n in range(len(self.contexts)) if holds(n, start, end)), None)
                    if (context is not None) != demand.inside:
                        yield Violation(max(start - 1, 0), min(end - 1, len(word)), context)
