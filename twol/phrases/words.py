"""Sentences of words, each with all its readings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

Features = frozenset[str]  # as in Universal Dependencies, `Case=Gen`; the part of speech is `POS=NOUN`
AGREEING = ("Gender", "Number", "Case", "Person")


class Reading(NamedTuple):
    lemma: str
    features: Features


class Token(NamedTuple):
    """`start` counts characters from the beginning of the sentence's `text`."""

    text: str
    start: int
    readings: Sequence[Reading]

    @property
    def end(self) -> int:
        return self.start + len(self.text)


class Sentence(NamedTuple):
    """`text` is the whole line that the sentence is in, and `line` is its number."""

    text: str
    tokens: Sequence[Token]
    line: int = 1


def alternatives(features: Iterable[str]) -> Iterator[Features]:
    """A word that may be in two cases is two readings, so that it cannot agree as one and be tested as the other."""
    own = set(features)
    choices = [values for name in AGREEING if len(values := sorted(f for f in own if f.startswith(f"{name}="))) > 1]
    fixed = own.difference(*choices)
    return (frozenset(fixed.union(chosen)) for chosen in product(*choices))


def folded(text: str) -> str:
    return text.casefold().replace("ё", "е")
