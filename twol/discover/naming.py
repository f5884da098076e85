"""Gives contexts the names that a linguist would, so that what they skip is said once, in a definition."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from twol.discover.conditions import LEFT, RIGHT
from twol.discover.exceptions import general_and_words, without_words
from twol.discover.findings import Finding
from twol.discover.vocabulary import HARMONIC, Vocabulary
from twol.sounds.features import VOWEL
from twol.syntax import tree
from twol.syntax.tree import Expression, Unary

UNLESS_EXCEPTED = "UnlessExcepted"
_BESIDE = ("After", "Before")
_MOST_ALTERNATIVES = 2


def with_named_contexts(findings: Sequence[Finding], vocabulary: Vocabulary) -> list[Finding]:
    namer = _Namer(vocabulary)
    return [
        replace(finding, contexts=tuple((namer.context(context), places) for context, places in finding.contexts))
        for finding in findings
    ]


class _Namer:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._sets = vocabulary.sets
        tiers = {name: _any(vocabulary.tier(members).skipped.expression) for name, members in vocabulary.majors.items()}
        self._silence: Expression = vocabulary.silence or _any(vocabulary.silent.expression)
        self._spelled_silence = _any(vocabulary.silent.expression)
        self._to_vowel = tiers.get(VOWEL)

    def context(self, context: tree.Context) -> tree.Context:
        return tree.Context(self._side(context.left, LEFT), self._side(context.right, RIGHT))

    def _side(self, expression: Expression, side: int) -> Expression:
        if parts := general_and_words(expression, side):
            general = self._side(parts[0], side)
            title = general.name if isinstance(general, tree.Name) else ""
            excepted = without_words(general, self._sets.define("Excepted", parts[1]), side)
            return (
                self._sets.define(title + UNLESS_EXCEPTED, excepted) if title or general == tree.NOTHING else excepted
            )
        items = expression.items if isinstance(expression, tree.Concatenation) else (expression,)
        items = tuple(self._silence if item == self._spelled_silence else item for item in items)
        outwards = items[::-1] if side == LEFT else items
        if len(outwards) == 2 and (name := self._name(*outwards, side)):
            return self._sets.define(name, tree.sequence(items))
        padded = self._padded(outwards)
        return tree.sequence(padded[::-1] if side == LEFT else padded)

    def _name(self, skip: Expression, place: Expression, side: int) -> str | None:
        if place == tree.Edge():
            names = {self._silence: ("WordInitial", "WordFinal"), self._to_vowel: ("InFirstSyllable", "InLastSyllable")}
            names[_any(tree.Name("Boundary"))] = ("UnderlyinglyInitial", "UnderlyinglyFinal")
            return names[skip][side] if skip in names else None
        title = _title(place)
        if title and skip == self._silence:
            return ("Right" if title.endswith(VOWEL) and title != VOWEL else "") + _BESIDE[side] + title
        if not title or not isinstance(skip, tree.Modified) or skip.operator is not Unary.STAR:
            return None
        if skip == self._to_vowel and title == VOWEL:
            return ("NotInFirstSyllable", "NotInLastSyllable")[side]
        if skip == _any(tree.Pairs(None, None)):
            return f"Somewhere{_BESIDE[side]}{title}"
        if skip == _any(tree.Name("Boundary")):
            return f"Directly{_BESIDE[side]}{title}"
        if title.endswith(VOWEL) and skip == self._to_vowel:
            return _BESIDE[side] + title  # harmony is so usual that this is taken to mean the nearest vowel
        if title.startswith(HARMONIC) and title.endswith(VOWEL):
            return _BESIDE[side] + title
        tier = _title(skip.operand)
        if self._sets.value(place).single_pairs() & self._sets.value(skip.operand).single_pairs():
            return None
        return f"{('Last', 'Next')[side]}{tier[3:]}Is{title}" if tier and tier.startswith("Non") else None

    def _padded(self, items: Sequence[Expression]) -> list[Expression]:
        """`Vo` is a vowel with the silence on both sides of it, so its neighbours need not mention any."""
        result: list[Expression] = []
        names = self._sets.padded
        for number, item in enumerate(items):
            options = tree.alternatives(item)
            around = [(self._silence, option, self._silence) for option in options]
            is_between = items[number - 1 : number] == (self._silence,) and items[number + 1 : number + 2] in (
                (),
                (self._silence,),
            )
            if is_between and all(own in names for own in around):
                result = result[:-1] if result[-1] == self._silence else result
                result.append(tree.union(names[own] for own in around))
            elif item != self._silence or not result or result[-1] == items[number - 1]:
                result.append(item)
        return result


def _any(skipped: Expression) -> Expression:
    return tree.Modified(Unary.STAR, skipped)


def _title(node: Expression) -> str | None:
    """One place of a context in words, if few words will do."""
    match node:
        case tree.Name(name):
            return name[0].upper() + name[1:] if name.isalpha() else None
        case tree.Edge():
            return "Edge"
        case tree.Pairs(None, str(letter)) if letter.isalpha() and letter.islower():
            return letter.capitalize()
        case tree.Modified(Unary.SAME_INPUT, tree.Name(name)):
            return f"Underlying{name}"
        case tree.Combination(operands, operators) if len(operands) <= _MOST_ALTERNATIVES:
            first, second = map(_title, operands)
            if first and second and operators == ("&",) and first.endswith(VOWEL) and second.endswith(VOWEL):
                return first.removesuffix(VOWEL) + second
            return first and second and first + {"|": "Or", "&": "", "-": "ExceptFor"}[operators[0]] + second
    return None
