"""Gives the shapes of an affix one underlying form, where sounds tell which shape a word has.

Shapes are merged while that shortens the description. A new pattern of sounds must pay for itself by telling apart
shapes that tags cannot, since otherwise it may only be describing the morph next door.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from math import log2
from typing import NamedTuple

from twol.examples import ZERO
from twol.fst.bitsets import mask_of
from twol.learn.alternations.conditioning import ERROR_COST, Pattern, is_harmonic
from twol.learn.alternations.morphophonemes import Column, Morphophoneme, Place, Pool
from twol.learn.alternations.surroundings import Around, Sites, Surroundings
from twol.learn.search.alignment import Morph, Rows, with_row
from twol.learn.search.choices import Choices, Clue, Words, entropy
from twol.learn.search.similarity import APART, Cost

_ENTRY = 8.0
_KNOWN_PATTERN = 2.0
_RARE = 0.0005  # a shape that a smaller share of all forms have may follow a pattern, but not found one
_HOSTS_TRIED = 3
_FORMS_THAT_COUNT = 2  # of one lemma, since its other forms only say the same again
_MOST_CONSONANTS = 5  # of one morphophoneme
_FARTHEST = 70.0  # in the aligner's costs, of which a lost letter is 20
_UNLIKE = 36.0  # a vowel and a consonant may be one morphophoneme, as in `й` after a vowel and `а` elsewhere
_ON_TRUST = 0.3  # the share of its cost that a new pattern pays at first


class Use(NamedTuple):
    """A shape of an affix in one word, with all that stands on its `inner` side."""

    word: int
    lemma: str
    inner: str
    shape: str


class Rivals(NamedTuple):
    """The shapes that fill one slot for one value of its feature. `clues` are the tags and endings of the words."""

    uses: Sequence[Use]
    is_prefix: bool
    clues: Sequence[Clue]


class Segment(NamedTuple):
    """An underlying symbol with its output in one word, and the output that the sounds call for."""

    symbol: Morphophoneme | str
    output: str
    expected: str

    @property
    def is_regular(self) -> bool:
        return self.output == self.expected

    @property
    def is_harmonic(self) -> bool:
        return not isinstance(self.symbol, str) and is_harmonic(self.symbol.pattern)

    @property
    def can_vary(self) -> bool:
        """Whether the symbol is a morphophoneme that has this output."""
        return not isinstance(self.symbol, str) and self.output in self.symbol.outputs


class _Merged(NamedTuple):
    """Some shapes as one morph. `cost` is that of its patterns, and `saved` what it would cost to do without them."""

    rows: Rows
    words: Words
    cost: float = 0.0
    saved: float = 0.0


class _Shapes:
    def __init__(self, rivals: Rivals, surroundings: Surroundings, cost: Cost) -> None:
        self._rivals, self._surroundings, self._like_cost = rivals, surroundings, cost
        self._any_cost = cache(lambda letters: min(cost(letters), _UNLIKE + cost(letters) % APART))
        self._uses: defaultdict[Morph, list[Use]] = defaultdict(list)
        for use in rivals.uses:
            self._uses[tuple(use.shape)].append(use)
        self._independence = len({(use.lemma, use.shape) for use in rivals.uses}) / len(rivals.uses)
        self._sites, self._apart = cache(self._sites_of), cache(self._cost_apart)
        self._pattern = cache(lambda sites, thrift: Pattern(Sites(dict(sites)), surroundings, thrift))
        self._morphs: list[_Merged] = []

    def _around(self, use: Use, start: int, end: int) -> Around:
        """An affix depends on the sounds between it and the stem. What lies beyond it would only stand in for tags."""
        if self._rivals.is_prefix:
            return self._surroundings.right(use.shape[end:] + use.inner)
        return self._surroundings.left(use.inner + use.shape[:start])

    def _sites_of(self, shape: Morph, start: int, end: int) -> Sites:
        """A lemma counts once, however many of its forms show the same."""
        seen = dict.fromkeys((use.lemma, self._around(use, start, end)) for use in self._uses[shape])
        return Sites((around, "".join(shape[start:end]) or ZERO) for _, around in seen)

    def _place(self, number: int, width: int) -> Place:
        is_prefix = self._rivals.is_prefix
        inner, outer = (width - 1, 0) if is_prefix else (0, width - 1)
        return Place(is_prefix, number == inner, number == outer)

    def _column(self, rows: Rows, number: int, saved: float = 0.0) -> Column:
        sites, place = Sites(), self._place(number, _width(rows))
        for shape, row in rows.items():
            sites.update(self._sites(shape, *_span(row, number)))
        lemmas = ((row[number], use.lemma) for shape, row in rows.items() for use in self._uses[shape])
        return Column(place, sites, saved, frozenset(lemmas))

    def merge(self, known: Sequence[Pattern], thrift: float) -> list[Column]:
        """The commonest shapes come first, and each joins the morph with which it saves most. Returns the columns."""
        shapes = sorted(self._uses, key=lambda shape: -len(self._uses[shape]))
        waiting = [_Merged({shape: shape}, mask_of(use.word for use in self._uses[shape])) for shape in shapes]
        for cost in (self._like_cost, self._any_cost):
            self._cost, self._morphs = cost, []
            for morph in waiting:
                while options := list(self._mergers(morph, known, thrift)):
                    _, host, morph = max(options, key=lambda option: option[0])
                    self._morphs.remove(host)
                self._morphs.append(morph)
            waiting = self._morphs
        return [
            self._column(morph.rows, number, morph.saved / (len(_varying(morph.rows)) or 1))
            for morph in self._morphs
            for number in range(_width(morph.rows))
        ]

    def _mergers(
        self, morph: _Merged, known: Sequence[Pattern], thrift: float
    ) -> Iterator[tuple[float, _Merged, _Merged]]:
        for _, host, rows in sorted(self._hosts(morph), key=lambda found: found[0])[:_HOSTS_TRIED]:
            telling = self._apart(host.words, morph.words)
            tags_tell = 2 * telling < entropy(morph.words.bit_count(), (host.words | morph.words).bit_count())
            is_rare = morph.words.bit_count() < _RARE * self._surroundings.size
            telling *= min(_FORMS_THAT_COUNT * self._independence, 1)
            apart = host.cost + morph.cost + telling
            cost = self._cost_together(rows, known, thrift, apart + _ENTRY, may_be_new=not tags_tell and not is_rare)
            if (saving := apart + _ENTRY - cost) > 0:
                yield saving, host, _Merged(rows, host.words | morph.words, cost, host.saved + morph.saved + telling)

    def _hosts(self, morph: _Merged) -> Iterator[tuple[float, _Merged, Rows]]:
        for host in self._morphs:
            if min(abs(len(one) - len(other)) for one in host.rows for other in morph.rows) > 1:
                continue
            rows = host.rows
            for shape in morph.rows:
                rows = _without_seesaws(with_row(rows, shape, self._cost))
            distance = self._unlikeness(rows) - max(self._unlikeness(host.rows), self._unlikeness(morph.rows))
            if distance < _FARTHEST and not any(" " in letters for letters in _varying(rows).values()):
                yield distance - 5 * log2(host.words.bit_count()), host, rows

    def _unlikeness(self, rows: Rows) -> float:
        return sum(map(self._cost, set(map(frozenset, zip(*rows.values(), strict=True)))))

    def _cost_apart(self, one: Words, other: Words) -> float:
        """The cost of saying word by word which of two morphs it has, beyond what its tags and its ending tell."""
        few, many = sorted((one, other), key=int.bit_count)
        if any(clue.words & (few | many) in (few, many) for clue in self._rivals.clues):
            return 0.0
        choices = Choices({"few": few, "many": many}, "many", lambda _: 1.0, ERROR_COST).learn(
            self._rivals.clues, seeds=0
        )
        wrong, total = choices.wrong.bit_count(), choices.scope.bit_count()
        return min(choices.cost - ERROR_COST * wrong + entropy(wrong, total), entropy(few.bit_count(), total))

    def _cost_together(
        self, rows: Rows, known: Sequence[Pattern], thrift: float, limit: float, may_be_new: bool
    ) -> float:
        """The cost of the patterns for these rows, as far as the limit."""
        cost, partitions = 0.0, []
        for number, column in _varying(rows).items():
            letters, partition = set(column), [column.index(letter) for letter in column]
            if partition in partitions or cost >= limit:
                cost += _KNOWN_PATTERN
                continue
            partitions.append(partition)
            sites = self._column(rows, number).sites
            fitting = (pattern for pattern in known if letters <= pattern.outputs)
            price = min((_KNOWN_PATTERN + pattern.error_cost(sites) for pattern in fitting), default=limit)
            if may_be_new and price > _KNOWN_PATTERN and len(letters - self._surroundings.vowels) <= _MOST_CONSONANTS:
                pattern = self._pattern(tuple(sites.items()), thrift)
                # A shape that the pattern never gives is no allomorph, only an error.
                if pattern.cost < price and letters <= pattern.outputs:
                    price = pattern.cost
            cost += price
        return cost

    def spellings(self, symbols: Iterator[Morphophoneme | str | None]) -> dict[int, list[Segment]]:
        """The underlying form in each word. `symbols` has those of the columns, in the order that `merge` gave them."""
        spelled: dict[int, list[Segment]] = {use.word: [] for use in self._rivals.uses}
        for rows in (morph.rows for morph in self._morphs):
            for number, shared in zip(range(_width(rows)), symbols, strict=False):
                for shape, row in rows.items():
                    symbol = shared or row[number]
                    for use in self._uses[shape]:
                        around = self._around(use, *_span(row, number))
                        expected = symbol if isinstance(symbol, str) else symbol.pattern.output(around)
                        spelled[use.word].append(Segment(symbol, row[number], expected))
        return spelled


def _width(rows: Rows) -> int:
    return len(next(iter(rows.values())))


def _varying(rows: Rows) -> dict[int, tuple[str, ...]]:
    return {number: column for number, column in enumerate(zip(*rows.values(), strict=True)) if len(set(column)) > 1}


def _without_seesaws(rows: Rows) -> Rows:
    """Two columns of which each shape fills just one are a single column, as `а`, `е` and `й` are."""
    for left in range(_width(rows) - 1):
        if all(row[left : left + 2].count(ZERO) == 1 for row in rows.values()):
            return {
                shape: row[: left + (row[left] != ZERO)] + row[left + 1 + (row[left] != ZERO) :]
                for shape, row in rows.items()
            }
    return rows


def _span(row: Sequence[str], number: int) -> tuple[int, int]:
    """Where a column is in the shape that this row spells."""
    start = sum(letter != ZERO for letter in row[:number])
    return start, start + (row[number] != ZERO)


def underlying_forms(
    groups: Sequence[Rivals], known: Sequence[Pattern], surroundings: Surroundings, cost: Cost
) -> tuple[list[dict[int, list[Segment]]], list[Pattern], dict[Morphophoneme, float]]:
    """For each group, the underlying form of its affix in each word. The patterns that are then known come with them.

    A pattern that one affix is too rare to pay for may be paid for by all. So shapes are first merged on trust, and
    then again by the patterns that pay when all are pooled.
    """
    shapes = [_Shapes(rivals, surroundings, cost) for rivals in groups]
    candidates: dict[Morphophoneme, float] = {}
    for thrift in (_ON_TRUST, 1.0):
        pool = Pool([column for group in shapes for column in group.merge(known, thrift)], surroundings)
        known, candidates = pool.established(), candidates or pool.candidates()
    symbols = iter(pool.symbols())
    return [group.spellings(symbols) for group in shapes], list(known), candidates
