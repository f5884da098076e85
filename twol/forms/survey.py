"""Looks at what the columns of some rows hold, before their roles are known."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum, auto
from functools import cache, cached_property
from statistics import fmean
from typing import TypeVar

from twol.forms.likeness import ALIKE, likeness
from twol.forms.marks import is_blank
from twol.forms.terms import has_known_terms, looks_like_tags

T = TypeVar("T")

_SAMPLE = 60  # cells of a column
_CANDIDATES = 6  # the first columns of words, among which lemmas are sought
_SAME_WORDS = 0.75  # columns that are this alike have words, however much they look like tags
_RIVALS, _CHANCE = 8, 0.25  # a lemma must be this much more like a phrase than those of other rows are
_BEYOND_CHANCE = 0.65
_NUMBER = re.compile(r"[#(]?\d[\d.,]*[)%]?")


class Kind(Enum):
    WORD = auto()
    TAGS = auto()
    NUMBER = auto()
    SIGN = auto()  # such as an arrow between two words
    BLANK = auto()


def kind_of(text: str) -> Kind:
    if is_blank(text):
        return Kind.BLANK
    if _NUMBER.fullmatch(text):
        return Kind.NUMBER
    if not any(map(str.isalnum, text)):
        return Kind.SIGN
    return Kind.TAGS if looks_like_tags(text) else Kind.WORD


def spread(items: Sequence[T], most: int) -> Sequence[T]:
    """Some items from all over the sequence, in runs of two so that no regular period hides a kind of them."""
    if len(items) <= most:
        return items
    return [items[2 * run * (len(items) - 1) // most + step] for run in range(most // 2) for step in (0, 1)]


def filled_down(texts: Iterable[str]) -> Iterator[str]:
    """Each empty cell takes the text above it."""
    above = ""
    for text in texts:
        yield (above := text or above)


class Survey:
    """Columns go by their numbers, from 0. Shares and means are taken over a sample of each column's filled cells."""

    def __init__(self, rows: Sequence[Sequence[str]], width: int = 0) -> None:
        self.rows, self.width = rows, max(width, max(map(len, rows), default=0))
        filled: list[list[Sequence[str]]] = [[] for _ in range(self.width)]
        for row in rows:
            for column, text in enumerate(row):
                if text and not is_blank(text):
                    filled[column].append(row)
        self._filled = filled
        self._samples = [spread(column, _SAMPLE) for column in filled]
        self._likenesses = cache(self._likenesses_of)

    def texts(self, column: int) -> list[str]:
        """All its filled cells."""
        return [row[column] for row in self._filled[column]]

    def sample(self, column: int) -> list[str]:
        return [row[column] for row in self._samples[column]]

    def pairs(self, one: int, other: int, whole: bool = False) -> list[tuple[str, str]]:
        """The cells of two columns, from the sampled rows in which both are filled or from the `whole` table."""
        rows = (self._filled if whole else self._samples)[other]
        return [(row[one], row[other]) for row in rows if one < len(row) and row[one] and not is_blank(row[one])]

    def share(self, column: int, test: Callable[[str], object]) -> float:
        return fmean([bool(test(text)) for text in self.sample(column)] or [0])

    def _likenesses_of(self, lemmas: int, column: int) -> list[float]:
        pairs = self.pairs(lemmas, column)
        rivals = list(dict.fromkeys(self.sample(lemmas)))[:_RIVALS]

        def is_by_chance(lemma: str, text: str) -> bool:
            """A phrase has some letters of any word."""
            if " " not in text or (value := likeness(lemma, text)) >= _BEYOND_CHANCE:
                return False
            return any(likeness(rival, text) + _CHANCE > value for rival in rivals if rival != lemma)

        return [0.0 if is_by_chance(*pair) else likeness(*pair) for pair in pairs]

    def likeness(self, lemmas: int, column: int) -> float:
        return fmean(self._likenesses(lemmas, column) or [0])

    def share_alike(self, lemmas: int, column: int) -> float:
        return fmean([value >= ALIKE for value in self._likenesses(lemmas, column)] or [0])

    @cached_property
    def kinds(self) -> list[Kind]:
        """That of most cells of each column."""
        counts = (Counter(map(kind_of, self.sample(column))) for column in range(self.width))
        kinds = [max(Kind, key=count.__getitem__) if count else Kind.BLANK for count in counts]
        others = [column for column, kind in enumerate(kinds) if kind in (Kind.WORD, Kind.TAGS)][:_CANDIDATES]
        return [
            Kind.WORD if kind is Kind.TAGS and any(self._have_the_same_words(column, x) for x in others) else kind
            for column, kind in enumerate(kinds)
        ]

    def _have_the_same_words(self, one: int, other: int) -> bool:
        """Words in capitals look like tags, and so do `past` and `present`."""
        pairs = [sorted(pair, key=len) for pair in self.pairs(other, one)] if one != other else []
        alike = [
            len(short) > 2
            and likeness(short, long) >= _SAME_WORDS
            and (short == long or not (has_known_terms(short) and has_known_terms(long)))
            for short, long in pairs
        ]
        return 2 * sum(alike) > len(alike)

    @cached_property
    def word_columns(self) -> list[int]:
        return [column for column, kind in enumerate(self.kinds) if kind is Kind.WORD]

    @cached_property
    def _full_word_columns(self) -> list[int]:
        """A column with few words may be like another by chance."""
        most = max((len(self._filled[column]) for column in self.word_columns), default=0)
        return [column for column in self.word_columns if 3 * len(self._filled[column]) > most] or self.word_columns

    @cached_property
    def anchor(self) -> int | None:
        """The column whose words are most found again in the others, as lemmas are in their forms."""
        words = self._full_word_columns if self._full_word_columns[1:] else self.word_columns

        def total(lemmas: int) -> float:
            return sum(self.likeness(lemmas, column) for column in words[: 2 * _CANDIDATES] if column != lemmas)

        return max(words[:_CANDIDATES], key=total, default=None)

    @cached_property
    def kinship(self) -> float:
        """How alike the words of a row are. Only the more alike half of the columns counts, since others are notes."""
        if (anchor := self.anchor) is None:
            return 0.0
        values = sorted(self.likeness(anchor, column) for column in self._full_word_columns if column != anchor)
        return fmean(values[len(values) // 2 :] or [0])
