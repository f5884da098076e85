"""An index that tests a term against every rule at once.

Each context is written as alternatives, and each alternative has a bit in one long integer. What a filter
reads of a term (its last sound, say) maps to the bits that it does not rule out, so a term's bits are the
AND of a few looked-up integers. One addition then carries any bit of a rule into that rule's top bit.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from itertools import product
from typing import Any

from twol.fst.bitsets import RuleBits, mask_of, merged
from vyakarana_fst.derivations import State
from vyakarana_fst.filters import Filter, Overlapping, TermFilter, allow_all
from vyakarana_fst.rules import Rule
from vyakarana_fst.terms import Upadesha

PLACES = LEFT, CENTER, RIGHT, BEYOND, ENDING, ROOT = range(6)  # BEYOND is the term after RIGHT
_MOST_ALTERNATIVES = 64
_REMEMBERED = 20_000
_Alternative = tuple[tuple[TermFilter, bool], ...]


class _Unindexed(Exception):
    """A filter that looks beyond its term, and so must be asked each time."""


def _alternatives(test: Filter, wanted: bool = True) -> list[_Alternative]:
    if isinstance(test, TermFilter):
        return [((test, wanted),)]
    if test.category == "not":
        return _alternatives(test.domain[0], not wanted)
    if test.category not in ("and", "or"):
        raise _Unindexed
    parts = [_alternatives(part, wanted) for part in test.domain]
    return _all_of(parts) if (test.category == "and") == wanted else [one for part in parts for one in part]


def _all_of(parts: Sequence[list[_Alternative]]) -> list[_Alternative]:
    found: list[_Alternative] = [()]
    for part in parts:
        found = [one + other for one, other in product(found, part)]
        if len(found) > _MOST_ALTERNATIVES:
            raise _Unindexed
    return found


def _places(rule: Rule) -> tuple[list[list[_Alternative]], list[tuple[int, Filter]]]:
    """The alternatives for each place, and the tests that they leave out, each with its side of the window."""
    places: list[list[_Alternative]] = [[()] for _ in PLACES]

    def add(context: Filter, place: int) -> bool:
        complete = True
        for test in sorted(context.supersets | {allow_all}, key=repr):
            moved = {"ending": ENDING, "root": ROOT, "before": place + 1, "after": place - 1}.get(test.category, place)
            try:
                if moved == place:
                    places[place] = _all_of([places[place], _alternatives(test)])
                elif test.category in ("ending", "root") or LEFT <= min(place, moved) <= max(place, moved) <= BEYOND:
                    complete &= add(test.domain, moved)
                else:
                    complete = False
            except _Unindexed:
                complete = False
        return complete

    tests = [(side, test) for side, context in enumerate(rule.window) if context for test in context.supersets]
    return places, [(side, test) for side, test in sorted(tests, key=repr) if not add(test, side)]


class _Reader(dict[Hashable, int]):
    """For each value of one thing about a term, the alternatives that it does not rule out."""

    def __init__(self, used: int) -> None:
        self._used = used
        self._asked: list[tuple[Callable[[Any], object], int, int]] = []
        # A test for any of some names need not be asked: a term's few names lead to the tests that it passes.
        self._by_name: dict[Hashable, list[int]] = {}
        self._listing: list[tuple[int, int]] = []
        self._wanting_a_name = 0

    def add(self, test: TermFilter, refusing: int, wanting: int) -> None:
        # Where an alternative wants two such tests, passing one must not make up for the other.
        if not isinstance(test, Overlapping) or wanting & self._wanting_a_name:
            self._asked.append((test.passes, refusing, wanting))
            return
        for name in test.domain:
            self._by_name.setdefault(name, []).append(len(self._listing))
        self._listing.append((refusing, wanting))
        self._wanting_a_name |= wanting

    def __missing__(self, read: Any) -> int:
        if len(self) > _REMEMBERED:
            self.clear()
        ruled_out, lacking = 0, self._wanting_a_name
        for number in {number for name in read for number in self._by_name.get(name, ())} if self._listing else ():
            refusing, wanting = self._listing[number]
            ruled_out |= refusing
            lacking ^= wanting
        for passes, refusing, wanting in self._asked:
            ruled_out |= refusing if passes(read) else wanting
        self[read] = allowed = self._used & ~(ruled_out | lacking)
        return allowed


class RuleIndex:
    """The stronger a rule, the higher its bit."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self.bit: dict[Rule, RuleBits] = {}
        self.by_length: dict[int, Rule] = {}  # by the `bit_length` of a set in which it is the strongest
        self._unindexed: dict[Rule, list[tuple[int, Filter]]] = {}
        self._named: dict[str, RuleBits] = {}
        laid_out, self._width = [], 0
        for rule in rules:
            places, self._unindexed[rule] = _places(rule)
            laid_out.append((self._width, places))
            self._width += max(map(len, places)) + 1
            bit = self.bit[rule] = RuleBits(1 << self._width - 1)
            self.by_length[self._width] = rule
            self._named[rule.name] = self._named.get(rule.name, RuleBits(0)) | bit
        self.everything = merged(self.bit.values())
        self.unsure = merged(self.bit[rule] for rule in rules if self._unindexed[rule])
        self._asiddhavat = merged(self.bit[rule] for rule in rules if rule.is_asiddhavat)
        self._carry = sum(((1 << self._width) - 1 - self.everything) << place * self._width for place in PLACES)
        needs: dict[TermFilter, tuple[list[int], list[int]]] = {}
        used, unconditional = [], []
        for offset, places in laid_out:
            for place, alternatives in enumerate(places):
                for number, alternative in enumerate(alternatives, place * self._width + offset):
                    used.append(number)
                    unconditional += [] if alternative else [number]
                    for test, wanted in alternative:
                        needs.setdefault(test, ([], []))[wanted].append(number)
        self._used = mask_of(used)
        self.of_nothing = self._split(mask_of(unconditional))
        readers: dict[Callable[[Upadesha], Hashable], _Reader] = {}
        for test, (refusing, wanting) in needs.items():
            if test is not allow_all or refusing:
                readers.setdefault(type(test).reads, _Reader(self._used)).add(test, mask_of(refusing), mask_of(wanting))
        self._readers = list(readers.items())

    def confirms(self, rule: Rule, state: State, center: int) -> bool:
        """For a rule of `unsure` that the index lets through, whether it matches."""
        if rule.is_asiddhavat:
            state = state.without_asiddhavat()
        for side, test in self._unindexed[rule]:
            place = center if side == CENTER else state.neighbour(center, side - CENTER)
            if place is None or not test(state, place):
                return False
        return True

    def _split(self, alternatives: int) -> list[RuleBits]:
        carried = alternatives + self._carry
        return [RuleBits(carried >> place * self._width) & self.everything for place in PLACES]

    def _accepting(self, term: Upadesha) -> list[RuleBits]:
        alternatives = self._used
        for reads, reader in self._readers:
            alternatives &= reader[reads(term)]
        return self._split(alternatives)

    def of_term(self, term: Upadesha) -> list[RuleBits]:
        """For each place, the rules that accept the term there."""
        found = self._accepting(term)
        if term.value != term.asiddhavat:
            earlier = self._accepting(term.set_value(term.value))
            found = [now ^ (now ^ old) & self._asiddhavat for now, old in zip(found, earlier, strict=True)]
        found[CENTER] &= ~merged([self._named[name] for name in term.ops if name in self._named])
        return found
