"""Lets the columns of affixes that alternate alike share a morphophoneme."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from twol.examples import ZERO
from twol.learn.alternations.conditioning import Conditioning, Pattern, is_harmonic
from twol.learn.alternations.surroundings import Sites, Surroundings

_NEW_SYMBOL, _DIACRITIC, _PER_SITE = 2.0, 8.0, 0.3
_STEADY, _HOSTS_TRIED = 2, 3
_ENTRY_SAVED, _ON_CREDIT = 4.0, 10.0


class Place(NamedTuple):
    """Where a column is in its morph: at the edge towards the stem, at the other, at both or at neither."""

    is_in_a_prefix: bool
    is_inner: bool
    is_outer: bool


@dataclass(eq=False)
class Column:
    """`saved` is what it would cost to tell its letters without a pattern, and `lemmas` show each letter."""

    place: Place
    sites: Sites
    saved: float
    lemmas: frozenset[tuple[str, str]]

    @cached_property
    def letters(self) -> set[str]:
        return {output for _, output in self.sites}


@dataclass(frozen=True, eq=False)
class Morphophoneme:
    """`outputs` come with the commonest first."""

    pattern: Conditioning
    outputs: tuple[str, ...]
    has_vowels: bool


@dataclass(eq=False)
class _Alternation:
    sites: Sites
    pattern: Pattern
    columns: list[Column] = field(default_factory=list)

    def pays(self, by_chance: int) -> bool:
        """What only a few lemmas do is an irregularity, however many of their forms do it."""
        shown = frozenset().union(*(column.lemmas for column in self.columns))
        usual = Counter(letter for letter, _ in sorted(shown)).most_common(1)[0][0]
        saved = sum(column.saved + _ENTRY_SAVED * bool(column.saved) for column in self.columns)
        return (
            saved > self.pattern.cost
            and self.pattern.is_reliable(self.sites)
            and len({lemma for letter, lemma in shown if letter != usual}) > by_chance
        )


class Pool:
    def __init__(self, columns: Sequence[Column], surroundings: Surroundings) -> None:
        self._columns, self._surroundings = columns, surroundings
        self._alternations: list[_Alternation] = []
        self._symbols: dict[tuple[_Alternation, tuple[str, ...]], Morphophoneme] = {}
        varying = [number for number, column in enumerate(columns) if len(column.letters) > 1]
        varying.sort(key=lambda number: -columns[number].sites.total() * len(columns[number].letters))
        self._chosen = {number: self._joined(columns[number]) for number in varying}
        self._paying = [found for found in self._alternations if found.pays(surroundings.by_chance)]

    def _joined(self, column: Column) -> _Alternation:
        """The alternation to which the column adds least, which may be a new one."""
        alone = _Alternation(column.sites, Pattern(column.sites, self._surroundings))
        best, lowest = (alone, alone.pattern), min(alone.pattern.cost + _NEW_SYMBOL, column.saved + _ON_CREDIT)
        sounding = column.letters - {ZERO}
        errors = {
            host: host.pattern.error_cost(column.sites)
            for host in self._alternations
            if len(sounding & {output for _, output in host.sites}) >= min(len(sounding), 2)
        }
        for host in sorted(errors, key=errors.__getitem__)[:_HOSTS_TRIED]:
            pattern = Pattern(host.sites + column.sites, self._surroundings) if errors[host] else host.pattern
            extra = pattern.cost - host.pattern.cost
            # Two symbols with the same vowels would differ only by a diacritic, which must earn its keep.
            if is_harmonic(pattern) and sounding <= host.pattern.outputs:
                extra -= _DIACRITIC + column.sites.total() * _PER_SITE
            if extra < lowest and (
                pattern.is_reliable(host.sites + column.sites) or not host.pattern.is_reliable(host.sites)
            ):
                best, lowest = (host, pattern), extra
        host, host.pattern = best
        if host is alone:
            self._alternations.append(alone)
        else:
            host.sites = host.sites + column.sites
        host.columns.append(column)
        return host

    def established(self) -> list[Pattern]:
        """The patterns that save more than they cost."""
        return [found.pattern for found in self._paying]

    def symbols(self) -> list[Morphophoneme | str | None]:
        """The underlying symbol of each column, or None where no pattern pays and each shape keeps its letter."""
        plain = [column for column in self._columns if len(column.letters) == 1]
        # A column that is shown to be a plain letter speaks for others of its kind being so too.
        against = {
            found: [c for c in plain if c.letters <= found.pattern.outputs and found.pattern.error_cost(c.sites)]
            for found in self._paying
        }

        def symbol(number: int, column: Column) -> Morphophoneme | str | None:
            letter = Counter(output for _, output in column.sites.elements()).most_common(1)[0][0]
            if not (found := self._chosen.get(number) or self._likely(column, against)):
                return letter
            return (
                self._symbol(found, _outputs(found, column, self._surroundings.vowels)) or letter
                if found in against
                else None
            )

        return [symbol(number, column) for number, column in enumerate(self._columns)]

    def _symbol(self, found: _Alternation, outputs: tuple[str, ...]) -> Morphophoneme | None:
        symbol = Morphophoneme(found.pattern, outputs, not self._surroundings.vowels.isdisjoint(outputs))
        return self._symbols.setdefault((found, outputs), symbol) if outputs[1:] else None

    def candidates(self) -> dict[Morphophoneme, float]:
        """The patterns that do not pay as the affixes are now cut, with their costs."""
        unpaid = (
            found
            for found in self._alternations
            if found not in self._paying and not found.pattern.error_cost(found.sites)
        )
        symbols = ((self._symbol(found, tuple(sorted(found.pattern.outputs))), found) for found in unpaid)
        return {symbol: found.pattern.cost for symbol, found in symbols if symbol}

    def _likely(self, column: Column, against: dict[_Alternation, list[Column]]) -> _Alternation | None:
        """A column that was seen with one letter may still alternate, if most columns like it do."""
        is_vowel = column.letters <= self._surroundings.vowels

        def count(columns: Sequence[Column]) -> int:
            if is_vowel:
                return sum(other.place.is_in_a_prefix == column.place.is_in_a_prefix for other in columns)
            return sum(
                other.place[:2] == column.place[:2] and (column.place.is_inner or other.place == column.place)
                for other in columns
            )

        leads = {
            found: count(found.columns) - 2 * count([other for other in plain if other.letters == column.letters])
            for found, plain in against.items()
            if column.letters <= found.pattern.outputs and not found.pattern.error_cost(column.sites)
            if column.place.is_inner or (is_vowel and is_harmonic(found.pattern))
        }
        if not is_vowel:  # a letter that is seen unchanged in many morphs is most likely just a letter
            steady = sum(len(other.letters) == 1 and other.letters == column.letters for other in self._columns)
            leads = {found: lead for found, lead in leads.items() if steady <= _STEADY * len(found.columns)}
        best = max(leads, key=leads.__getitem__, default=None)
        return best if best and leads[best] > 1 else None


def _outputs(found: _Alternation, column: Column, vowels: frozenset[str]) -> tuple[str, ...]:
    """A vowel may be silent, or a consonant, only if it is seen to be or most columns at its place are."""

    def kinds(letters: Iterable[str]) -> set[bool | None]:
        return {None if letter == ZERO else letter in vowels for letter in letters}

    alike = [kinds(other.letters) for other in found.columns if other.place[:2] == column.place[:2]]
    usual = {kind for kind in (None, False, True) if 2 * sum(kind in other for other in alike) > len(alike)}
    counts = Counter(output for _, output in found.sites.elements())
    possible = sorted(found.pattern.outputs, key=lambda output: (-counts[output], output))
    return tuple(output for output in possible if kinds([output]) <= usual | kinds(column.letters))
