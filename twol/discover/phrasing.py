"""Writes drafts as rules of the rule language."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from twol.discover.drafts import Draft, Drafts
from twol.discover.findings import Finding, Place
from twol.discover.sets import NamedSets
from twol.discover.vocabulary import ANYWHERE, LEFT, RIGHT, Condition, Conjunction, View
from twol.examples import Alphabet
from twol.fst.bitsets import bits
from twol.syntax import tree
from twol.syntax.printer import format_expression
from twol.syntax.tree import Arrow, Expression, Unary

Side = tuple[Expression, ...]  # outwards from the centre
Sides = tuple[Side, Side]
_WORTH_A_NAME = 4


def findings_of(drafts: Drafts, alphabet: Alphabet, symbols: Collection[str] | None = None) -> list[Finding]:
    """The rules in the order of their centres, without the alternating symbols that are not in `symbols`."""
    unwanted = set() if symbols is None else set(alphabet.alternating()) - set(symbols)
    chosen = [
        replace(d, needs=[need for need in d.needs if need.evidence.symbol not in unwanted]) for d in drafts.rules
    ]
    ordered = sorted((draft for draft in chosen if draft.needs), key=lambda draft: min(n.pair for n in draft.needs))
    return [finding for draft in ordered for finding in _findings(draft, drafts, alphabet)]


def _findings(draft: Draft, drafts: Drafts, alphabet: Alphabet) -> Iterator[Finding]:
    supports = {context: _support(draft, context) for context in draft.contexts}
    joined: list[tuple[Sides, set[Place]]] = []
    for context in sorted(supports, key=lambda context: -len(supports[context])):
        sides = _phrase(context)
        for number, (other, places) in enumerate(joined):
            if both := _join(other, sides):
                joined[number] = (both, places | supports[context])
                break
        else:
            joined.append((sides, supports[context]))
    contexts = tuple(
        (tree.Context(tree.sequence(left[::-1]), tree.sequence(right)), tuple(sorted(places)))
        for (left, right), places in joined
    )
    centre = tuple(sorted(alphabet.pairs[need.pair] for need in draft.needs))
    if winners := tuple(sorted(alphabet.pairs[pair] for pair in drafts.overriding(draft))):
        yield Finding(centre, Arrow.ONLY, contexts)
        yield Finding((*centre, *winners), Arrow.ALWAYS, contexts, winners)
    else:
        yield Finding(centre, draft.arrow, contexts)


def _support(draft: Draft, context: Conjunction) -> set[Place]:
    return {
        place
        for need in draft.needs
        for number in bits(need.evidence.matches(context) & need.wanted)
        for pair, place in need.evidence.sites[number].places
        if pair == need.pair or draft.arrow is Arrow.NEVER
    }


def _phrase(context: Conjunction) -> Sides:
    left, right = (_side([condition for condition in context if condition.side == side]) for side in (LEFT, RIGHT))
    return left, right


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
    options = dict.fromkeys(part for context in (first, second) for part in _alternatives(context[side][index]))
    items = (*first[side][:index], tree.union(options), *first[side][index + 1 :])
    return (items, first[RIGHT]) if side == LEFT else (first[LEFT], items)


def _alternatives(node: Expression) -> tuple[Expression, ...]:
    return node.operands if isinstance(node, tree.Combination) and set(node.operators) == {"|"} else (node,)


def name_shared_contexts(findings: Sequence[Finding], sets: NamedSets) -> list[Finding]:
    """Define each long side of a context that two rules use, or one rule for three symbols."""
    uses: Counter[Expression] = Counter()
    for finding in findings:
        for context, _ in finding.contexts:
            for side in (context.left, context.right):
                uses[side] += 1 + (len({pair.input for pair in finding.centre}) > 2)
    names: dict[Expression, Expression] = {}

    def named(side: Expression) -> Expression:
        length = sum(isinstance(node, tree.Pairs | tree.Name | tree.Edge) for node in tree.walk(side))
        if side not in names and uses[side] > 1 and length >= _WORTH_A_NAME:
            names[side] = sets.define(f"Env{len(names) + 1}", side)
        return names.get(side, side)

    return [
        replace(f, contexts=tuple((tree.Context(named(c.left), named(c.right)), at) for c, at in f.contexts))
        for f in findings
    ]
