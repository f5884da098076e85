"""The positive and negative contexts of one pair, and the steps that generalise them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from twol.discover.recipes import Recipe, Step
from twol.discover.sets import NamedSets
from twol.examples import Alphabet, Examples, Pair
from twol.fst.bitsets import PairSet, SiteSet, bits, mask_of
from twol.sources.errors import InputError, did_you_mean
from twol.sources.reading import Source
from twol.syntax import tokens, tree
from twol.syntax.printer import format_expression
from twol.syntax.sets import WrittenSet, single, written_pairs

_SIDES = ("left", "right")


class Seen(NamedTuple):
    """A context in the examples. Both sides run outwards from the centre, and end in the edge."""

    left: tuple[int, ...]
    right: tuple[int, ...]


class General(NamedTuple):
    """A context of sets, likewise outwards."""

    left: tuple[WrittenSet, ...]
    right: tuple[WrittenSet, ...]


class ContextIndex:
    """Finds which of some contexts of the examples a general context matches."""

    def __init__(self, contexts: Sequence[Seen]) -> None:
        self.contexts = contexts
        self._places: dict[tuple[int, int], dict[int, list[int]]] = {}
        self._known: dict[tuple[int, int, PairSet], SiteSet] = {}
        for number, context in enumerate(contexts):
            for side, pairs in enumerate(context):
                for depth, pair in enumerate(pairs):
                    self._places.setdefault((side, depth), {}).setdefault(pair, []).append(number)

    def matching(self, context: General) -> SiteSet:
        found = SiteSet((1 << len(self.contexts)) - 1)
        for side, items in enumerate(context):
            for depth, item in enumerate(items):
                key = (side, depth, item.pairs)
                if key not in self._known:
                    place = self._places.get((side, depth), {})
                    self._known[key] = SiteSet(
                        mask_of(n for pair in place if item.pairs >> pair & 1 for n in place[pair])
                    )
                if not (found := found & self._known[key]):
                    break
        return found


@dataclass(frozen=True)
class ContextSets:
    """Where a pair occurs, and where its input symbol has only other outputs.

    Each step returns new sets, or these same ones if its result would match a negative context.
    `forced` says that the pair has no free variant in any example.
    """

    pair: Pair
    forced: bool
    _general: tuple[General, ...]
    _negatives: ContextIndex
    _sets: NamedSets

    @property
    def positive(self) -> set[tuple[str, str]]:
        """Left and right sides, as in `(".#. k ä", "{ie}:i .#.")`."""
        return set(map(_as_text, self._general))

    @property
    def negative(self) -> set[tuple[str, str]]:
        return {_as_text(_as_general(self._sets.alphabet, context)) for context in self._negatives.contexts}

    @property
    def size(self) -> int:
        """The symbols and separators that a rule with these contexts would have."""
        return sum(1 + len(left) + len(right) for left, right in self._general)

    def truncate(self, side: Literal["left", "right"], minimum: int = 0) -> ContextSets:
        """Cut one side of all contexts to the shortest length that works."""
        for length in range(minimum, max(len(context[_SIDES.index(side)]) for context in self._general)):
            shorter = self._attempt(own._replace(**{side: getattr(own, side)[:length]}) for own in self._general)
            if shorter is not self:
                return shorter
        return self

    def to_set(self, name: str) -> ContextSets:
        """Members of a set, such as `Vowel`, `{ij}:` or `:i`, become that set."""
        whole = self._find(name)
        return self._rewrite(lambda item: whole if not item.pairs & ~whole.pairs else item)

    def to_surface(self, name: str = ":") -> ContextSets:
        """Members `x:y` of a set become `:y`."""
        return self._widen(name, lambda pair: written_pairs(self._sets.alphabet, None, pair.output))

    def to_morphophoneme(self, name: str = ":") -> ContextSets:
        """Members `x:y` of a set become `x:`."""
        return self._widen(name, lambda pair: written_pairs(self._sets.alphabet, pair.input, None))

    def apply(self, recipe: Recipe) -> ContextSets:
        result = self
        for step in recipe.steps:
            try:
                result = result._take(step)
            except InputError as error:
                raise InputError.at(step.position, error.problems[0].message) from None
        return result

    def simplest(self, recipes: Iterable[Recipe]) -> ContextSets:
        """The smallest result of any of the recipes."""
        return min((self.apply(recipe) for recipe in recipes), key=lambda result: result.size, default=self)

    def _take(self, step: Step) -> ContextSets:
        if step.operation == "truncate":
            return self.truncate("left" if step.argument == "left" else "right", step.minimum)
        generalise = {"set": self.to_set, "surface": self.to_surface, "mphon": self.to_morphophoneme}
        return generalise[step.operation](step.argument)

    def _find(self, name: str) -> WrittenSet:
        if name in self._sets.sets:
            return self._sets.sets[name]
        if name in tree.ANY_PAIR_NAMES:
            return written_pairs(self._sets.alphabet, None, None)
        written = [token for statement in tokens.statements([Source.of(name)]) for token in statement]
        if len(written) == 1 and written[0].kind == "PAIR":
            return written_pairs(self._sets.alphabet, *tokens.sides(written[0].text))
        hint = did_you_mean(name, self._sets.sets) if self._sets.sets else "; give its definition with -d"
        raise InputError.at(None, f"`{name}` is not a defined set of pairs{hint}")

    def _widen(self, name: str, wider: Callable[[Pair], WrittenSet]) -> ContextSets:
        pairs = self._sets.alphabet.pairs
        chosen = [pairs[number] for number in bits(self._find(name).pairs & self._sets.alphabet.everything)]
        members: dict[tree.Expression, WrittenSet] = {tree.Pairs(*pair): wider(pair) for pair in chosen}
        return self._rewrite(lambda item: members.get(item.expression, item))

    def _rewrite(self, change: Callable[[WrittenSet], WrittenSet]) -> ContextSets:
        return self._attempt(
            General(tuple(map(change, left)), tuple(map(change, right))) for left, right in self._general
        )

    def _attempt(self, contexts: Iterable[General]) -> ContextSets:
        general = tuple(dict.fromkeys(contexts))
        return self if any(map(self._negatives.matching, general)) else replace(self, _general=general)


def general_contexts(sets: ContextSets) -> tuple[General, ...]:
    return sets._general  # noqa: SLF001 - users get them as text, and a rule needs them as trees


def _as_general(alphabet: Alphabet, context: Seen) -> General:
    left, right = (tuple(single(alphabet, pair) for pair in side) for side in context)
    return General(left, right)


def as_context(context: General) -> tree.Context:
    left, right = ([item.expression for item in side] for side in context)
    return tree.Context(tree.sequence(reversed(left)), tree.sequence(right))


def _as_text(context: General) -> tuple[str, str]:
    written = as_context(context)
    return format_expression(written.left), format_expression(written.right)


def occurrences(examples: Examples) -> dict[Pair, dict[Seen, tuple[int, int]]]:
    """For each pair of an alternating symbol, its contexts, each with its word and place."""
    alphabet = examples.alphabet
    alternating = set(alphabet.alternating())
    found: dict[Pair, dict[Seen, tuple[int, int]]] = {pair: {} for pair in alphabet.pairs if pair.input in alternating}
    for number, (word, coded) in enumerate(zip(examples.words, examples.encoded, strict=True)):
        for place, pair in enumerate(word):
            if pair in found:
                context = Seen((*coded[:place][::-1], alphabet.begin), (*coded[place + 1 :], alphabet.end))
                found[pair][context] = (number, place)
    return found


def sets_for(pair: Pair, found: dict[Pair, dict[Seen, tuple[int, int]]], sets: NamedSets) -> ContextSets:
    own = found[pair]
    others = dict.fromkeys(c for rival in found if rival.input == pair.input and rival != pair for c in found[rival])
    negatives = [context for context in others if context not in own]
    general = tuple(_as_general(sets.alphabet, context) for context in own)
    return ContextSets(pair, len(negatives) == len(others), general, ContextIndex(negatives), sets)
