"""Things in a grammar that are allowed, but probably not meant."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import combinations, product
from typing import NamedTuple

from twol.compiler.compiled_rule import COERCING, Case, CompiledRule
from twol.compiler.memory import Memory
from twol.compiler.patterns import Pattern
from twol.compiler.witnesses import Surroundings, can_match, shortest_side
from twol.examples import Alphabet, Examples, spell
from twol.fst.bitsets import PairSet, SiteSet, bits, mask_of, merged
from twol.sources.errors import Problem
from twol.syntax import tree
from twol.syntax.printer import format_context


def lint(
    statements: Iterable[tree.Statement], rules: Sequence[CompiledRule], examples: Examples, memory: Memory
) -> list[Problem]:
    corpus = memory.recall("corpus", partial(_Corpus, examples))
    idle = (p for rule in rules for p in _idle_contexts(rule, corpus, memory))
    return [*_conflicts(rules, examples.alphabet, memory), *idle, *_unused_definitions(tree.flattened(statements))]


def _unused_definitions(statements: Sequence[tree.Statement]) -> list[Problem]:
    needed: set[str] = set()
    unused = []
    for statement in reversed(statements):
        if isinstance(statement, tree.Definition) and statement.name not in needed:
            unused.append(Problem(f"no rule uses `{statement.name}`", statement.position))
            continue
        needed -= {statement.name} if isinstance(statement, tree.Definition) else set()
        needed |= tree.names_in(statement)
    return unused[::-1]


class _Corpus:
    """All examples in a row, so that a pattern runs on all their places at once."""

    def __init__(self, examples: Examples) -> None:
        alphabet, size = examples.alphabet, 0
        places: list[list[int]] = [[] for _ in range(alphabet.end + 1)]
        for word in examples.encoded:
            for place, pair in enumerate((alphabet.begin, *word, alphabet.end), size):
                places[pair].append(place)
            size += len(word) + 3
        masks = [SiteSet(mask_of(own)) for own in places]
        self._places_of = cache(lambda pairs: merged(masks[pair] for pair in bits(pairs)))
        self._everywhere = SiteSet((1 << size) - 1)

    def has(self, parts: Sequence[Pattern]) -> bool:
        places = self._everywhere
        for pattern in parts:
            places = self._ends(pattern, places)
        return bool(places)

    def _ends(self, pattern: Pattern, starts: SiteSet) -> SiteSet:
        reached = [SiteSet(0)] * len(pattern.labels)
        pending = [(position, starts) for position in bits(pattern.first)]
        while pending:
            position, before = pending.pop()
            read = before & self._places_of(pattern.labels[position])
            if new := read << 1 & ~reached[position]:
                reached[position] |= new
                pending += [(following, new) for following in bits(pattern.follow[position])]
        ends = merged(reached[position] for position in bits(pattern.last))
        return ends | starts if pattern.nullable else ends


def _idle_contexts(rule: CompiledRule, corpus: _Corpus, memory: Memory) -> Iterator[Problem]:
    assert isinstance(rule.statement, tree.RuleStatement)
    written = rule.statement.contexts

    def verdict(number: int) -> str:
        """With a variable, a context stands for one with each letter."""
        meant = [(case, context) for case in rule.cases for context in case.contexts[number :: len(written)]]
        if any(corpus.has([context.left, case.shown_by, context.right]) for case, context in meant):
            return ""
        return "no example exercises" if any(can_match(c, rule.alphabet) for _, c in meant) else "no word can match"

    verdicts = memory.recall(("idle", rule.acceptor), lambda: list(map(verdict, range(len(written)))))
    for context, found in zip(written, verdicts, strict=True):
        if found:
            yield Problem(f"{found} the context `{format_context(context)}`", context.position)


class _Demand(NamedTuple):
    """A rule, and the outputs that it demands of one input symbol."""

    rule: CompiledRule
    case: Case
    pairs: PairSet


def _conflicts(rules: Sequence[CompiledRule], alphabet: Alphabet, memory: Memory) -> Iterator[Problem]:
    demands: dict[str, list[_Demand]] = {}
    for rule, case in [(whole, case) for whole in rules for case in whole.cases]:
        if case.statement.arrow in COERCING and case.centre.is_set:
            pairs = case.centre.single_pairs() & alphabet.everything
            for symbol in dict.fromkeys(alphabet.pairs[pair].input for pair in bits(pairs)):
                demands.setdefault(symbol, []).append(_Demand(rule, case, pairs & alphabet.with_input[symbol]))
    reported = set()
    for symbol, own in demands.items():
        for earlier, later in combinations(own, 2):
            if earlier.pairs & later.pairs or (earlier.rule, later.rule) in reported:
                continue
            key = ("conflict", earlier.case.contexts, later.case.contexts)
            if meeting := memory.recall(key, partial(_meeting, earlier.case, later.case)):
                reported.add((earlier.rule, later.rule))
                yield _conflict(earlier, later, symbol, meeting)


def _conflict(earlier: _Demand, later: _Demand, symbol: str, meeting: Surroundings) -> Problem:
    alphabet, place = earlier.rule.alphabet, earlier.rule.statement.position

    def demanded(demand: _Demand) -> str:
        return " or ".join(f"`{pair}`" for pair in alphabet.members(demand.pairs))

    word = f"{spell(alphabet.decode(meeting.left))} {symbol} {spell(alphabet.decode(meeting.right))}".strip()
    rival = f"the rule at {place}" if place else f"`{earlier.rule.name}`"
    message = f"this rule demands {demanded(later)} where {rival} demands {demanded(earlier)}, as in `{word}`"
    return Problem(message, later.rule.statement.position)


def _meeting(one: Case, other: Case) -> Surroundings | None:
    """The two sides of a shortest word in which a context of each rule holds."""
    shortest = cache(lambda sides, is_left: shortest_side(sides, one.alphabet, is_left))
    found = []
    for first, second in product(one.contexts, other.contexts):
        right = shortest((first.right, second.right), False)
        left = None if right is None else shortest((first.left, second.left), True)
        if left is not None and right is not None:
            found.append(Surroundings(left, right))
    return min(found, key=lambda sides: len(sides.left) + len(sides.right), default=None)
