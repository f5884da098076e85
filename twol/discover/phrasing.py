"""Writes drafts as rules of the rule language."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from twol.compiler.patterns import Pattern
from twol.compiler.witnesses import shortest_side
from twol.discover.conditions import ANYWHERE, LEFT, RIGHT, Condition, Conjunction, View, lists_a_word
from twol.discover.drafts import Draft, Drafts
from twol.discover.exceptions import without_words
from twol.discover.findings import Finding, Place
from twol.discover.sets import NamedSets
from twol.examples import Alphabet
from twol.fst.bitsets import bits, merged
from twol.syntax import tree
from twol.syntax.printer import format_expression
from twol.syntax.tree import Arrow, Expression, Unary

Side = tuple[Expression, ...]  # outwards from the centre
Sides = tuple[Side, Side]


def findings_of(drafts: Drafts, alphabet: Alphabet, symbols: Collection[str] | None = None) -> list[Finding]:
    """The rules in the order of their centres, without the alternating symbols that are not in `symbols`."""
    unwanted = set() if symbols is None else set(alphabet.alternating()) - set(symbols)
    shown = alphabet.everything & ~merged(alphabet.with_input[symbol] for symbol in unwanted)
    chosen = [
        replace(draft, needs=[need._replace(pairs=need.pairs & shown) for need in draft.needs if need.pairs & shown])
        for draft in drafts.rules
    ]
    findings = [list(findings_of_draft(draft, drafts, alphabet)) for draft in chosen if draft.needs]
    return [finding for own in sorted(findings, key=lambda own: own[0].centre) for finding in own]


def findings_of_draft(draft: Draft, drafts: Drafts, alphabet: Alphabet) -> Iterator[Finding]:
    supports = {context: _support(draft, context) for context in draft.contexts}
    joined: list[tuple[Sides, set[Place]]] = []
    listed: list[tuple[Sides, set[Place]]] = []
    for context in sorted(supports, key=lambda context: -len(supports[context])):
        sides = _phrase(context)
        if lists_a_word(context):
            listed.append((sides, supports[context]))
            continue
        for number, (other, places) in enumerate(joined):
            if both := _join(other, sides):
                joined[number] = (both, places | supports[context])
                break
        else:
            joined.append((sides, supports[context]))
    contexts = tuple(
        (tree.Context(tree.sequence(left[::-1]), tree.sequence(right)), tuple(sorted(places)))
        for (left, right), places in [*joined, *listed]
    )
    centre = tuple(sorted(alphabet.members(draft.pairs)))
    spared = tuple(sorted(place for context in draft.contexts for place in _spared(draft, context)))
    finding = Finding(centre, draft.arrow, contexts, listed=len(listed), spared=spared)
    if winners := tuple(sorted(alphabet.members(drafts.overriding(draft)))):
        yield replace(finding, arrow=Arrow.ONLY)
        yield Finding((*centre, *winners), Arrow.ALWAYS, contexts, winners)
    else:
        yield finding


def meeting_test(sets: NamedSets) -> Callable[[Conjunction, Conjunction], bool]:
    """Make a function that tells whether any word could meet two contexts at one place."""

    @cache
    def patterns(context: Conjunction) -> tuple[Pattern, ...]:
        left, right = _phrase(context)
        return sets.value(tree.sequence(left[::-1])), sets.value(tree.sequence(right))

    @cache
    def can_meet(one: Conjunction, other: Conjunction) -> bool:
        sides = enumerate(zip(patterns(one), patterns(other), strict=True))
        return all(shortest_side(both, sets.alphabet, side == LEFT) is not None for side, both in sides)

    return can_meet


def contexts_of(conjunctions: Iterable[Conjunction]) -> list[tree.Context]:
    """Those that differ in one place are joined, but not those with whole sides, which are long enough."""
    joined: list[Sides] = []
    whole: list[Sides] = []
    for conjunction in conjunctions:
        sides = _phrase(conjunction)
        partners = ((number, both) for number, other in enumerate(joined) if (both := _join(other, sides)))
        if any(condition.atom.outwards for condition in conjunction):
            whole.append(sides)
        else:
            number, both = next(partners, (len(joined), sides))
            joined[number : number + 1] = [both]
    return [tree.Context(tree.sequence(left[::-1]), tree.sequence(right)) for left, right in whole + joined]


def _spared(draft: Draft, context: Conjunction) -> set[Place]:
    general = frozenset(condition for condition in context if not condition.excepts_a_word)
    return {
        place
        for need in (draft.needs if general != context else ())
        for number in bits(need.evidence.matches(general) & need.unwanted)
        for _, place in need.evidence.sites[number].places
    }


def _support(draft: Draft, context: Conjunction) -> set[Place]:
    return {
        place
        for need in draft.needs
        for number in bits(need.evidence.matches(context) & need.wanted)
        for pair, place in need.evidence.sites[number].places
        if need.pairs >> pair & 1 or draft.arrow is Arrow.NEVER
    }


def _phrase(context: Conjunction) -> Sides:
    return _side_without_words(context, LEFT), _side_without_words(context, RIGHT)


def _side_without_words(context: Conjunction, side: int) -> Side:
    own = [condition for condition in context if condition.side == side]
    general = _side([condition for condition in own if not condition.excepts_a_word])
    words = sorted((c.atom.expression for c in own if c.excepts_a_word), key=format_expression)
    if not words:
        return general
    return (without_words(tree.sequence(general[:: -1 if side == LEFT else 1]), tree.union(words), side),)


def _side(conditions: Sequence[Condition]) -> Side:
    if not conditions:
        return ()
    view = conditions[0].view
    skip = [tree.Modified(Unary.STAR, view.skipped.expression)] if view.skipped.pairs else []
    if conditions[0].depth == ANYWHERE:
        return (*skip, conditions[0].atom.expression)
    depths = range(max(condition.depth for condition in conditions) + 1)
    # Nothing lies beyond the edge, so only the outermost place can be it.
    conditions = [c if c.depth == depths[-1] else c._replace(or_edge=False) for c in conditions]
    places = (_place(view, [condition for condition in conditions if condition.depth == depth]) for depth in depths)
    return tuple(item for place in places for item in (*skip, place))


def _place(view: View, conditions: list[Condition]) -> Expression:
    conditions.sort(key=lambda condition: (format_expression(condition.atom.expression), condition.negated))
    edge = tree.Edge()
    required = [c.atom.expression for c in conditions if not c.negated]
    excluded = [c.atom.expression for c in conditions if c.negated and c.atom.expression != edge]
    if edge in required:
        return edge
    result = view.kept
    if required:
        result = required[0] if len(required) == 1 else tree.Combination(tuple(required), ("&",) * (len(required) - 1))
    if excluded and not required and not view.skipped.pairs:
        result = tree.Modified(Unary.OTHER_PAIR, tree.union(excluded))
    elif excluded and isinstance(result, tree.Modified) and result.operator is Unary.OTHER_PAIR:
        result = tree.Modified(Unary.OTHER_PAIR, tree.union([*excluded, result.operand]))
    elif excluded:
        result = tree.Combination((result, tree.union(excluded)), ("-",))
    return tree.union([result, edge]) if conditions and all(c.or_edge for c in conditions) else result


def _join(first: Sides, second: Sides) -> Sides | None:
    """`_ a` and `_ b` as `_ [a | b]`, if they differ in just one place."""
    if list(map(len, first)) != list(map(len, second)):
        return None
    differing = [(s, i) for s in (LEFT, RIGHT) for i in range(len(first[s])) if first[s][i] != second[s][i]]
    if len(differing) != 1:
        return None
    ((side, index),) = differing
    options = dict.fromkeys(part for context in (first, second) for part in tree.alternatives(context[side][index]))
    items = (*first[side][:index], tree.union(options), *first[side][index + 1 :])
    return (items, first[RIGHT]) if side == LEFT else (first[LEFT], items)
