"""The places in words at which the rules go wrong."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from twol.compiler.compiled_rule import Case
from twol.compiler.grammar import Grammar
from twol.compiler.rule import Rule, compiled
from twol.discover.mending import Spot
from twol.examples import Pair, Word
from twol.fst.bitsets import bits, merged
from twol.fst.symbols import EPSILON


class Difference(NamedTuple):
    """A place in a right word, and what a wrong word has there. None stands for no insertion."""

    spot: Spot
    other: Pair | None


def differences(right: Word, wrong: Word) -> Iterator[Difference]:
    """The two words must have the same input."""
    place = 0
    for ours, theirs in zip(_by_input(right), _by_input(wrong), strict=True):
        for own, other in [*zip_longest(ours[:-1], theirs[:-1]), (ours[-1], theirs[-1])]:
            if own != other:
                yield Difference(Spot(right, place, place + (own is not None)), other)
            place += own is not None


def _by_input(word: Word) -> Iterator[list[Pair | None]]:
    """The pair of each input symbol after the insertions before it, and last, those at the end."""
    inserted: list[Pair | None] = []
    for pair in (*word, None):
        inserted.append(pair)
        if pair is None or pair.input != EPSILON:
            yield inserted
            inserted = []


class RuleIndex:
    """The rules that have something to say about each pair."""

    def __init__(self, grammar: Grammar) -> None:
        self._alphabet = alphabet = grammar.examples.alphabet
        self._cases: dict[Pair | None, list[tuple[Rule, Case, bool]]] = {}
        for rule in grammar.rules:
            for case in compiled(rule).cases:
                for demand in case.demands:
                    pairs = [
                        alphabet.pairs[number] for number in bits(merged(demand.centre.labels) & alphabet.everything)
                    ]
                    for pair in [*pairs, *[None] * demand.centre.nullable] if not any(demand.centre.follow) else ():
                        self._cases.setdefault(pair, []).append((rule, case, demand.inside))

    def restricting(self, pair: Pair) -> list[Rule]:
        return [rule for rule, _, inside in self._cases.get(pair, ()) if inside]

    def forbids(self, spot: Spot, pair: Pair | None) -> bool:
        """Whether some rule rejects this pair in that very place."""
        word = (*spot.word[: spot.start], *([pair] if pair else []), *spot.word[spot.end :])
        if not all(map(self._alphabet.has, word)):
            return False
        framed, start = self._alphabet.frame(word), spot.start + self._alphabet.margin
        return any(
            (case.holding_context(framed)(start, start + (pair is not None)) is not None) != inside
            for _, case, inside in self._cases.get(pair, ())
        )

    def open_differences(self, right: Word, wrong: Word) -> list[Difference]:
        """Those that do not merely follow from others."""
        found = list(differences(right, wrong))
        return [own for own in found if not self.forbids(own.spot, own.other)] or found[:1]
