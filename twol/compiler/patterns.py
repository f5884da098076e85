"""Regular sets of pair strings, as position automata whose labels are sets of pairs.

Union, concatenation, repetition, `.m` and `.s` only rearrange positions. Nothing is
determinised until a whole rule is known, and then over the few classes of pairs it tells apart.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from twol.examples import NO_PAIRS
from twol.fst.bitsets import PairSet, StateSet, bits, mask_of, merged
from twol.fst.tables import Table, explore, product
from twol.running import limits

NO_STATES = StateSet(0)


@dataclass(frozen=True)
class Pattern:
    """Position `p` reads a pair of `labels[p]`."""

    labels: tuple[PairSet, ...] = ()
    follow: tuple[StateSet, ...] = ()
    first: StateSet = NO_STATES
    last: StateSet = NO_STATES
    nullable: bool = False

    @property
    def is_set(self) -> bool:
        """Whether every string is exactly one pair long."""
        return not self.nullable and not any(self.follow)

    def single_pairs(self) -> PairSet:
        return merged(self.labels[p] for p in bits(self.first & self.last))

    def first_pairs(self) -> PairSet:
        return merged(self.labels[p] for p in bits(self.first))

    def ends(self, word: Sequence[int], start: int) -> list[int]:
        """Every `end` for which `word[start:end]` is in the set."""
        found = [start] if self.nullable else []
        reach = self.first
        for index in range(start, len(word)):
            active = [p for p in bits(reach) if self.labels[p] >> word[index] & 1]
            if not active:
                break
            if any(self.last >> p & 1 for p in active):
                found.append(index + 1)
            reach = merged(self.follow[p] for p in active)
        return found


def one_of(pairs: PairSet) -> Pattern:
    return Pattern((pairs,), (NO_STATES,), StateSet(1), StateSet(1)) if pairs else Pattern()


def _offsets(parts: Sequence[Pattern]) -> list[int]:
    offsets = [0, *accumulate(len(part.labels) for part in parts)]
    if offsets.pop() > limits.PATTERN_POSITIONS:
        raise limits.LimitExceeded(f"written out in full, it has more than {limits.PATTERN_POSITIONS:,} pairs")
    return offsets


def _side_by_side(parts: Sequence[Pattern]) -> Pattern:
    placed = list(zip(parts, _offsets(parts), strict=True))
    return Pattern(
        tuple(label for part in parts for label in part.labels),
        tuple(follow << offset for part, offset in placed for follow in part.follow),
        merged(part.first << offset for part, offset in placed),
        merged(part.last << offset for part, offset in placed),
        any(part.nullable for part in parts),
    )


def union(parts: Sequence[Pattern]) -> Pattern:
    singles = one_of(merged(part.single_pairs() for part in parts if part.is_set))
    longer = list(dict.fromkeys(part for part in parts if not part.is_set))
    return _side_by_side([singles, *longer]) if longer else singles


def concatenation(parts: Sequence[Pattern]) -> Pattern:
    whole = _side_by_side(parts)
    follow = list(whole.follow)
    first, last, nullable = NO_STATES, NO_STATES, True
    for part, offset in reversed(list(zip(parts, _offsets(parts), strict=True))):
        for position in bits(part.last):
            follow[position + offset] |= first
        first = part.first << offset | (first if part.nullable else NO_STATES)
        if nullable:
            last |= part.last << offset
        nullable = nullable and part.nullable
    return Pattern(whole.labels, tuple(follow), first, last, nullable)


def optional(pattern: Pattern) -> Pattern:
    return replace(pattern, nullable=True)


def repeated(pattern: Pattern) -> Pattern:
    follow = (after | pattern.first if pattern.last >> p & 1 else after for p, after in enumerate(pattern.follow))
    return replace(pattern, follow=tuple(follow))


def repetition(pattern: Pattern, least: int, most: int) -> Pattern:
    if most * max(len(pattern.labels), 1) > limits.PATTERN_POSITIONS:
        raise limits.LimitExceeded(f"written out in full, it has more than {limits.PATTERN_POSITIONS:,} pairs")
    return concatenation([pattern] * least + [optional(pattern)] * (most - least))


def ignoring(pattern: Pattern, ignored: Pattern) -> Pattern:
    """A loop of `ignored` comes before the first position and after each."""
    loop, size = repeated(ignored), len(pattern.labels)
    parts = [pattern, *[loop] * (size + 1)]
    whole = _side_by_side(parts)
    follow, last = list(whole.follow), pattern.last
    onward = [*pattern.follow, pattern.first]
    for gap, offset in enumerate(_offsets(parts)[1:]):
        for position in bits(loop.last):
            follow[offset + position] |= onward[gap]
        if gap < size:
            follow[gap] |= loop.first << offset
        if pattern.last >> gap & 1 or (gap == size and pattern.nullable):
            last |= loop.last << offset
    return Pattern(whole.labels, tuple(follow), pattern.first | loop.first << offset, last, pattern.nullable)


def skipping(pattern: Pattern, pairs: PairSet) -> Pattern:
    """Each position that reads one of `pairs` may also read nothing."""
    skippable = StateSet(mask_of(p for p, label in enumerate(pattern.labels) if label & pairs))

    def closed(reach: StateSet) -> StateSet:
        while (wider := reach | merged(pattern.follow[p] for p in bits(reach & skippable))) != reach:
            reach = wider
        return reach

    follow, first, silent_ends = tuple(map(closed, pattern.follow)), closed(pattern.first), pattern.last & skippable
    last = pattern.last | StateSet(mask_of(p for p, after in enumerate(follow) if after & silent_ends))
    return Pattern(pattern.labels, follow, first, last, pattern.nullable or bool(first & silent_ends))


def other_pair(pattern: Pattern, any_pair: Pattern) -> Pattern:
    return replace(one_of(any_pair.single_pairs() & ~pattern.single_pairs()), nullable=any_pair.nullable)


def containing(pattern: Pattern, anything: Pattern) -> Pattern:
    return concatenation([anything, pattern, anything])


def containing_once(pattern: Pattern, anything: Pattern) -> Pattern:
    """Occurrences that overlap count as one."""
    return difference(containing(pattern, anything), containing(concatenation([pattern, anything, pattern]), anything))


def relabelled(pattern: Pattern, widen: Callable[[PairSet], PairSet]) -> Pattern:
    return replace(pattern, labels=tuple(map(widen, pattern.labels)))


def intersection(first: Pattern, second: Pattern) -> Pattern:
    if first.is_set or second.is_set:
        return one_of(first.single_pairs() & second.single_pairs())
    return _combine(first, second, operator.and_)


def difference(first: Pattern, second: Pattern) -> Pattern:
    if first.is_set:
        return one_of(first.single_pairs() & ~second.single_pairs())
    return _combine(first, second, operator.gt)


def equivalent(first: Pattern, second: Pattern) -> bool:
    return first == second or _combine(first, second, operator.ne) == Pattern()


def _combine(first: Pattern, second: Pattern, keep: Callable[[bool, bool], bool]) -> Pattern:
    labels = first.labels + second.labels
    classes = partition(merged(labels), labels)
    table = product(determinise(first, classes), determinise(second, classes), keep)
    return _from_table(table, classes)


class _Arc(NamedTuple):
    target: int
    pairs: PairSet


def _from_table(table: Table[bool], classes: Sequence[PairSet]) -> Pattern:
    """Each distinct arc becomes a position."""
    dead = table.sinks(False)
    positions: dict[_Arc, int] = {}
    leaving: list[StateSet] = []
    for row in table.rows:
        by_target: dict[int, PairSet] = {}
        for pairs, target in zip(classes, row, strict=True):
            if target not in dead:
                by_target[target] = by_target.get(target, NO_PAIRS) | pairs
        numbers = [positions.setdefault(_Arc(*arc), len(positions)) for arc in by_target.items()]
        leaving.append(StateSet(mask_of(numbers)))
        if len(positions) > limits.PATTERN_POSITIONS:
            raise limits.LimitExceeded(f"its automaton needs more than {limits.PATTERN_POSITIONS:,} arcs")
    return Pattern(
        labels=tuple(arc.pairs for arc in positions),
        follow=tuple(leaving[arc.target] for arc in positions),
        first=leaving[0],
        last=StateSet(mask_of(number for arc, number in positions.items() if table.labels[arc.target])),
        nullable=table.labels[0],
    )


def reversal(pattern: Pattern) -> Pattern:
    follow = [NO_STATES] * len(pattern.labels)
    for position, targets in enumerate(pattern.follow):
        for target in bits(targets):
            follow[target] |= StateSet(1 << position)
    return Pattern(pattern.labels, tuple(follow), pattern.last, pattern.first, pattern.nullable)


def partition(universe: PairSet, sets: Iterable[PairSet]) -> list[PairSet]:
    """The coarsest classes of `universe` that no set cuts."""
    classes = [universe] if universe else []
    for cut in dict.fromkeys(sets):
        classes = [part for whole in classes for part in (whole & cut, whole & ~cut) if part]
    return classes


def over_columns(parts: Sequence[Pattern], classes: Sequence[PairSet]) -> tuple[Pattern, ...]:
    """With the numbers of classes in place of their pairs."""
    columns = cache(lambda label: PairSet(sum([1 << n for n, pairs in enumerate(classes) if pairs & label])))
    return tuple(relabelled(part, columns) for part in parts)


def unit_columns(width: int) -> list[PairSet]:
    """The classes of patterns that are `over_columns`."""
    return [PairSet(1 << column) for column in range(width)]


class Reach(NamedTuple):
    """The positions that may come next, and the tags of the patterns that have just matched."""

    following: StateSet
    matched: frozenset[int]


class Scanner:
    """Several patterns run at once. `readers` has, for each class, the positions that read it."""

    def __init__(self, tagged: Sequence[tuple[Pattern, int]], classes: Sequence[PairSet]) -> None:
        parts = [pattern for pattern, _ in tagged]
        whole = _side_by_side(parts)
        self.starts = [
            Reach(pattern.first << offset, frozenset([tag] if pattern.nullable else []))
            for (pattern, tag), offset in zip(tagged, _offsets(parts), strict=True)
        ]
        self._follow, self._last = whole.follow, whole.last
        self._tags = [tag for pattern, tag in tagged for _ in pattern.labels]
        by_label: dict[PairSet, StateSet] = {}
        for position, label in enumerate(whole.labels):
            by_label[label] = by_label.get(label, NO_STATES) | StateSet(1 << position)
        self.readers = [merged(group for label, group in by_label.items() if label & pairs) for pairs in classes]

    def start(self, chosen: Iterable[int]) -> Reach:
        starts = [self.starts[index] for index in chosen]
        matched = frozenset(tag for start in starts for tag in start.matched)
        return Reach(merged(start.following for start in starts), matched)

    def after(self, active: StateSet) -> Reach:
        following = merged(self._follow[position] for position in bits(active))
        return Reach(following, frozenset(self._tags[position] for position in bits(active & self._last)))


def determinise(pattern: Pattern, classes: Sequence[PairSet]) -> Table[bool]:
    scanner = Scanner([(pattern, 0)], classes)
    after = cache(scanner.after)
    return explore(
        scanner.starts,
        lambda state: [after(state.following & readers) for readers in scanner.readers],
        lambda state: bool(state.matched),
    )
