"""Things in a grammar that are allowed, but probably not meant."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import combinations, product

from twol.compiler import patterns
from twol.compiler.memory import Memory
from twol.compiler.patterns import Pattern, merged
from twol.compiler.rule import Rule
from twol.examples import Alphabet, Examples, spell
from twol.fst.tables import bits, mask_of
from twol.sources.errors import Problem
from twol.syntax import tree
from twol.syntax.printer import format_context
from twol.syntax.tree import Arrow

_SEARCHED_STATES = 5_000


def lint(
    statements: Iterable[tree.Statement], rules: Sequence[Rule], examples: Examples, memory: Memory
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
    """All examples in a row. A set of places in it is an integer, so a pattern runs on all of them at once."""

    def __init__(self, examples: Examples) -> None:
        alphabet, size = examples.alphabet, 0
        places: list[list[int]] = [[] for _ in range(alphabet.end + 1)]
        for word in examples.encoded:
            for place, pair in enumerate((alphabet.begin, *word, alphabet.end), size):
                places[pair].append(place)
            size += len(word) + 3
        masks = list(map(mask_of, places))
        self._places_of = cache(lambda pairs: merged(masks[pair] for pair in bits(pairs)))
        self._everywhere = (1 << size) - 1

    def has(self, parts: Sequence[Pattern]) -> bool:
        places = self._everywhere
        for pattern in parts:
            reached = [0] * len(pattern.labels)
            pending = [(position, places) for position in bits(pattern.first)]
            while pending:
                position, before = pending.pop()
                if new := (before & self._places_of(pattern.labels[position])) << 1 & ~reached[position]:
                    reached[position] |= new
                    pending += [(following, new) for following in bits(pattern.follow[position])]
            places = merged(reached[position] for position in bits(pattern.last)) | places * pattern.nullable
        return bool(places)


def _idle_contexts(rule: Rule, corpus: _Corpus, memory: Memory) -> Iterator[Problem]:
    def verdicts() -> list[str]:
        alphabet = rule._alphabet
        return [
            ""
            if corpus.has([left, rule._shown_by, right])
            else "no example exercises"
            if _shortest((left,), alphabet, True) is not None and _shortest((right,), alphabet, False) is not None
            else "no word can match"
            for left, right in rule._contexts
        ]

    for context, verdict in zip(
        rule._statement.contexts, memory.recall(("idle", rule._acceptor), verdicts), strict=True
    ):
        if verdict:
            yield Problem(f"{verdict} the context `{format_context(context)}`", context.position)


def _conflicts(rules: Sequence[Rule], alphabet: Alphabet, memory: Memory) -> Iterator[Problem]:
    demanding: dict[str, list[tuple[Rule, int]]] = {}
    for rule in rules:
        if rule._statement.arrow in (Arrow.ALWAYS, Arrow.ALWAYS_AND_ONLY) and rule._centre.is_set:
            pairs = rule._centre.single_pairs() & alphabet.everything
            for symbol in dict.fromkeys(alphabet.pairs[pair].input for pair in bits(pairs)):
                demanding.setdefault(symbol, []).append((rule, pairs & alphabet.with_input[symbol]))
    reported = set()
    for symbol, own in demanding.items():
        for (one, first), (other, second) in combinations(own, 2):
            if first & second or (one, other) in reported:
                continue
            if sides := memory.recall(("conflict", one._acceptor, other._acceptor), partial(_meeting, one, other)):
                reported.add((one, other))
                word = " ".join(
                    filter(None, [spell(alphabet.decode(sides[0])), symbol, spell(alphabet.decode(sides[1]))])
                )
                demands = [" or ".join(f"`{pair}`" for pair in alphabet.members(pairs)) for pairs in (second, first)]
                rival = f"the rule at {one.position}" if one.position else f"`{one.name}`"
                yield Problem(
                    f"this rule demands {demands[0]} where {rival} demands {demands[1]}, as in `{word}`", other.position
                )


def _meeting(one: Rule, other: Rule) -> tuple[tuple[int, ...], tuple[int, ...]] | None:
    """The two sides of a shortest word in which a context of each rule holds."""
    shortest = cache(lambda sides, is_left: _shortest(sides, one._alphabet, is_left))
    found = []
    for first, second in product(one._contexts, other._contexts):
        right = shortest((first[1], second[1]), False)
        if right is not None and (left := shortest((first[0], second[0]), True)) is not None:
            found.append((left, right))
    return min(found, key=lambda sides: len(sides[0] + sides[1]), default=None)


def _shortest(sides: Sequence[Pattern], alphabet: Alphabet, is_left: bool) -> tuple[int, ...] | None:
    """The fewest pairs between the centre and an edge that all the sides match, read outwards from the centre."""
    sides = [_reversed(side) if is_left else side for side in sides]
    classes = patterns.partition(alphabet.everything, (label for side in sides for label in side.labels))
    plain = mask_of(number for number, pair in enumerate(alphabet.pairs) if pair.input == pair.output)
    letters = sorted((next(bits(pairs & plain or pairs)) for pairs in classes), key=lambda pair: not plain >> pair & 1)
    matched = -1

    def after(state: tuple[int, ...], pair: int) -> tuple[int, ...]:
        following = []
        for side, reach in zip(sides, state, strict=True):
            active = 0 if reach == matched else mask_of(p for p in bits(reach) if side.labels[p] >> pair & 1)
            following.append(
                matched if reach == matched or active & side.last else merged(side.follow[p] for p in bits(active))
            )
        return tuple(following)

    paths: dict[tuple[int, ...], tuple[int, ...]] = {
        tuple(matched if side.nullable else side.first for side in sides): ()
    }
    queue = list(paths)
    for state in queue:
        if set(after(state, alphabet.begin if is_left else alphabet.end)) == {matched}:
            return paths[state][:: -1 if is_left else 1]
        for pair in letters if len(queue) < _SEARCHED_STATES else ():
            if all(target := after(state, pair)) and target not in paths:
                paths[target] = (*paths[state], pair)
                queue.append(target)
    return None


def _reversed(pattern: Pattern) -> Pattern:
    follow = [0] * len(pattern.labels)
    for position, targets in enumerate(pattern.follow):
        for target in bits(targets):
            follow[target] |= 1 << position
    return Pattern(pattern.labels, tuple(follow), pattern.last, pattern.first, pattern.nullable)
