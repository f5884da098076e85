"""Contexts that a caller expects, for the lenient search to try first."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from twol.compiler import patterns
from twol.discover.conditions import ANYWHERE, LEFT, RIGHT, SYLLABLES, Atom, Condition, Conjunction, cost_of
from twol.discover.phrasing import contexts_of
from twol.discover.vocabulary import Vocabulary
from twol.examples import NO_PAIRS, ZERO
from twol.syntax import tree
from twol.syntax.printer import format_expression
from twol.syntax.tree import Unary

NOT, MORPHS, JUNCTION = "not ", "morphs", "junction"


class Hint(NamedTuple):
    """The sound at some `depth` on a `side` is of a `kind`: a class, a letter, `edge`, or one of those after `NOT`.

    On a `tier`, such as `Vowel`, only its sounds count, and on that of `MORPHS` only those after this morph. The tier
    `JUNCTION` is like that, but for the last sound of a morph.
    A kind may also name the shape of a whole side.
    """

    side: int
    tier: str
    depth: int
    kind: str


def context_of(hints: Collection[Hint], is_leftward: bool, vocabulary: Vocabulary) -> Conjunction | None:
    """None if no context can say all of this. One that `is_leftward` asks on its right only what a sound may be."""
    conditions = [found for hint in sorted(hints) if (found := _condition(hint, is_leftward, vocabulary))]
    if len(conditions) < len(hints):
        return None
    sides = [[condition for condition in conditions if condition.side == side] for side in (LEFT, RIGHT)]
    return frozenset(c for side in sides for c in (side if cost_of(side) else [_all_at_once(side, vocabulary)]))


def _condition(hint: Hint, is_leftward: bool, vocabulary: Vocabulary) -> Condition | None:
    for shape in vocabulary.shapes:
        if shape.atom.expression == tree.Name(hint.kind):
            return shape
    view = vocabulary.near.get("" if hint.tier in (MORPHS, JUNCTION) else hint.tier)
    atom = view and vocabulary.atom_named(hint.kind.removeprefix(NOT), view)
    if not view or not atom:
        return None
    if is_leftward and hint.side == RIGHT:
        view = next((other for other in vocabulary.views if other.by_input and other.skipped.pairs), vocabulary.plain)
        if not atom.by_input:
            underlying = tree.Modified(Unary.SAME_INPUT, atom.expression)
            atom = Atom(vocabulary.alphabet.same_input(atom.pairs), underlying, atom.cost, True)
    is_negated = hint.kind.startswith(NOT)
    condition = Condition(hint.side, view, hint.depth, atom, is_negated, is_negated)
    if hint.tier not in (MORPHS, JUNCTION) or "+" not in vocabulary.alphabet.with_input:
        return condition
    boundary = tree.Pairs("+", None)
    passed: tree.Expression = tree.Modified(Unary.OTHER_PAIR, boundary)
    if hint.tier == JUNCTION:
        passed = tree.Combination((tree.Pairs(None, ZERO), boundary), ("-",))
    rest_of_morph = tree.Modified(Unary.STAR, passed)
    following = tree.sequence([rest_of_morph, boundary, _written([condition])])
    whole = tree.union(
        [following, *[tree.sequence([rest_of_morph, tree.Edge()])] * (is_negated or hint.kind == "edge")]
    )
    start = "RightBeforeSuffixIn" if hint.tier == JUNCTION else "BeforeSuffixIn"
    name = start + "".join(word[0].upper() + word[1:] for word in hint.kind.split())
    return _shape(RIGHT, name, whole, [condition], vocabulary)


def _written(conditions: Collection[Condition]) -> tree.Expression:
    (context,) = contexts_of([frozenset(conditions)])
    return context.left if context.right == tree.NOTHING else context.right


def _all_at_once(conditions: Sequence[Condition], vocabulary: Vocabulary) -> Condition:
    """A context reads each side in one way, so conditions that read it in several need a shape of their own."""
    side, anything = conditions[0].side, tree.Modified(Unary.STAR, tree.Pairs(None, None))
    views = dict.fromkeys(condition.view if condition.view is not SYLLABLES else condition for condition in conditions)
    parts = [_written([c for c in conditions if view in (c, c.view)]) for view in views]
    ends = (tree.sequence([anything, part] if side == LEFT else [part, anything]) for part in parts)
    titles = (
        "Not" * c.negated + re.sub(r"\W|^Before|^After", "", format_expression(c.atom.expression))
        for c in conditions[::-1]
    )
    name = ("After", "Before")[side] + "And".join(title[:1].upper() + title[1:] for title in titles)
    both = tree.Combination(tuple(ends), ("&",) * (len(parts) - 1))
    return _shape(side, name, both, conditions, vocabulary)


def _shape(
    side: int, name: str, expression: tree.Expression, parts: Sequence[Condition], vocabulary: Vocabulary
) -> Condition:
    defined = vocabulary.sets.define(name, expression)
    pattern = vocabulary.sets.value(defined)
    outwards = patterns.reversal(pattern) if side == LEFT else pattern
    cost, by_input = sum(part.atom.cost for part in parts), all(c.atom.by_input and c.view.by_input for c in parts)
    return Condition(side, SYLLABLES, ANYWHERE, Atom(NO_PAIRS, defined, cost, by_input, outwards))
