"""Compiles the named rules of an hfst-twolc grammar, with their conflicts resolved."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import reduce
from itertools import product, zip_longest
from typing import NamedTuple, TypeVar

from twol.compiler import patterns
from twol.compiler.acceptor import Acceptor
from twol.compiler.compiled_rule import COERCING, RESTRICTING, Case, CompiledRule, contexts_of
from twol.compiler.memory import Memory
from twol.compiler.patterns import Pattern
from twol.compiler.places import Context, Places
from twol.compiler.restriction import enforce
from twol.compiler.twolc.scope import TwolcScope
from twol.fst.bitsets import PairSet, bits
from twol.running.limits import LimitExceeded
from twol.running.progress import Progress
from twol.sources.errors import Problem
from twol.syntax import tree
from twol.syntax.tree import Arrow

T = TypeVar("T")


class Resolving(NamedTuple):
    """Which conflicts are resolved. The defaults are those of hfst-twolc."""

    left: bool = False
    right: bool = True


USUAL = Resolving()


@dataclass(eq=False)
class Part:
    """One direction of one case of a rule, for one pair. Resolving a conflict narrows its `places`."""

    rule: tree.NamedRule
    statement: tree.RuleStatement
    arrow: Arrow
    centre: Pattern
    contexts: tuple[Context, ...]
    places: Places
    unseen: PairSet  # the diacritics that it does not name

    @property
    def pair(self) -> int:
        return self.centre.single_pairs().bit_length() - 1


class RuleCompiler:
    """Mistakes go to the `problems` of the scope.

    `parts` has those of each rule, `coercions` the `<=` parts of each input symbol, and `restrictions` the `=>` parts
    of each pair.
    """

    def __init__(self, scope: TwolcScope, resolving: Resolving, memory: Memory) -> None:
        self._scope, self.resolving, self._memory = scope, resolving, memory
        self._alphabet = scope.alphabet
        self.parts: list[list[Part]] = []
        self.coercions: dict[str, list[Part]] = {}
        self.restrictions: dict[int, list[Part]] = {}

    def compile(self, rules: Sequence[tree.NamedRule], progress: Progress) -> list[CompiledRule]:
        for rule in progress(rules, "Compiling contexts"):
            self.parts.append([])
            with self._refusing(rule):
                for statement in rule.cases:
                    self._add(rule, statement)
        compiled = []
        for rule, parts in progress(list(zip(rules, self.parts, strict=True)), "Compiling rules"):
            with self._refusing(rule):
                compiled.append(self._compiled(rule, parts))
        return compiled

    @contextmanager
    def _refusing(self, rule: tree.NamedRule) -> Iterator[None]:
        try:
            yield
        except LimitExceeded as excess:
            self._scope.problems.append(Problem(f'the rule "{rule.name}" is too large: {excess}', rule.position))

    def _add(self, rule: tree.NamedRule, statement: tree.RuleStatement) -> None:
        centres = self._centres(statement)
        contexts = contexts_of(statement.contexts, self._scope)
        places = Places.of(self._alphabet, contexts, self._memory)
        if statement.exceptions:
            excepted = Places.of(self._alphabet, contexts_of(statement.exceptions, self._scope), self._memory)
            places = places.combined(excepted, operator.gt, self._memory)
        arrows = [Arrow.ONLY, Arrow.ALWAYS] if statement.arrow is Arrow.ALWAYS_AND_ONLY else [statement.arrow]
        unseen = self._scope.diacritics & ~self._scope.diacritics_in(statement)
        for centre, arrow in product(centres, arrows):
            part = Part(rule, statement, arrow, centre, contexts, places, unseen)
            self.parts[-1].append(part)
            if statement.pair_by_pair and part.arrow in RESTRICTING:
                self.restrictions.setdefault(part.pair, []).append(part)
            elif statement.pair_by_pair and part.arrow in COERCING:
                rivals = self.coercions.setdefault(self._alphabet.pairs[part.pair].input, [])
                for earlier in rivals if self.resolving.left else ():
                    self._resolve(earlier, part)
                rivals.append(part)

    def _centres(self, statement: tree.RuleStatement) -> list[Pattern]:
        if not statement.pair_by_pair:
            return [self._scope.evaluate(statement.centre)]
        # In a centre, `#` is only the symbol.
        written = tree.alternatives(statement.centre)
        plain = (replace(own, or_edge=False) if isinstance(own, tree.SymbolPairs) else own for own in written)
        centres = list(map(self._scope.evaluate, plain))
        if any(any(centre.follow) or (centre.nullable and not centre.labels) for centre in centres):
            message = "the centre must be one pair, or several with `|`; a longer one is written `<[ a:b c:d ]> <==>`"
            self._scope.problems.append(Problem(message, statement.position))
        # The order decides which of two equal rules gives way.
        pairs = dict.fromkeys(pair for centre in centres for pair in sorted(bits(centre.single_pairs()), reverse=True))
        return [patterns.one_of(PairSet(1 << pair)) for pair in pairs]

    def _resolve(self, earlier: Part, later: Part) -> None:
        """Where one applies only within the places of the other, the more general gives way."""
        if earlier.places.combined(later.places, operator.and_, self._memory).is_empty:
            return
        for general, special in ((earlier, later), (later, earlier)):
            if special.places.combined(general.places, operator.gt, self._memory).is_empty:
                general.places = general.places.combined(special.places, operator.gt, self._memory)
                return

    def _compiled(self, rule: tree.NamedRule, parts: Sequence[Part]) -> CompiledRule:
        """All `=>` parts of a pair are one demand, which the first rule that has one makes."""
        groups: dict[object, list[Part]] = {}
        for part in parts:
            sharing = (
                self.restrictions.get(part.pair, []) if part.statement.pair_by_pair and self.resolving.right else []
            )
            if part.arrow is not Arrow.ONLY:
                groups.setdefault((part.arrow, part.centre, part.unseen), []).append(part)
            elif not sharing or sharing[0] is part:
                groups[part] = sharing or [part]
        cases = list(map(self._case, groups.values()))
        acceptors = list(map(self._acceptor, cases, groups.values())) or [Acceptor.of_everything(self._alphabet)]
        acceptor = _folded(acceptors, lambda one, other: one.intersection(other, self._memory))
        return CompiledRule(f'"{rule.name}"', rule, cases, acceptor, self._scope.sets | self._scope.definitions)

    def _case(self, parts: Sequence[Part]) -> Case:
        written = tuple(context for part in parts for context in part.statement.contexts)
        statement = replace(parts[0].statement, arrow=parts[0].arrow, contexts=written)
        contexts = tuple(context for part in parts for context in part.contexts)
        places = _folded([part.places for part in parts], lambda a, b: a.combined(b, operator.or_, self._memory))
        return Case(statement, self._alphabet, parts[0].centre, contexts, places)

    def _acceptor(self, case: Case, parts: Sequence[Part]) -> Acceptor:
        assert case.places is not None
        acceptor = enforce(case.demands, case.places, self._memory)
        unseen = reduce(operator.and_, [part.unseen for part in parts])
        return acceptor.ignoring(unseen) if unseen else acceptor


def _folded(items: list[T], join: Callable[[T, T], T]) -> T:
    """In a balanced tree, so that few of the results are large."""
    while len(items) > 1:
        items = [one if other is None else join(one, other) for one, other in zip_longest(items[::2], items[1::2])]
    return items[0]
