"""The shortest words in which contexts hold."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from twol.compiler import patterns
from twol.compiler.memory import Memory
from twol.compiler.patterns import Pattern
from twol.compiler.places import Context, Places, Sides
from twol.examples import Alphabet
from twol.fst.bitsets import PairSet, StateSet, bits, mask_of, merged, refinement
from twol.fst.tables import Table
from twol.running import limits

_Two = tuple[int, int]  # a state or a column of each of two tables
_Path = tuple[_Two, ...]
_SEARCHED_STATES = 5_000
_MATCHED = StateSet(-1)
_Reaches = tuple[StateSet, ...]  # for each side, the positions that may come next, or `_MATCHED`


class Surroundings(NamedTuple):
    """The pairs of a word on each side of some place."""

    left: tuple[int, ...]
    right: tuple[int, ...]


def common_place(one: Places, other: Places, memory: Memory) -> Surroundings | None:
    """A short word with a place that both have. The alphabet must have a pair for the edge."""
    if not all(map(operator.and_, one.neighbours, other.neighbours)):
        return None
    alphabet = one.alphabet
    shared, (own, others) = refinement(one.classes, other.classes)
    edge = next((own[n], others[n]) for n, pairs in enumerate(shared) if pairs & alphabet.edges)
    inner = alphabet.everything & ~alphabet.edges
    letters = {(own[n], others[n]): pairs & inner for n, pairs in enumerate(shared) if pairs & inner}
    found = memory.recall(
        ("common", one.sides, other.sides, edge, *letters), lambda: _common(one.sides, other.sides, edge, list(letters))
    )
    if found is None:
        return None
    return Surroundings(*(tuple(_plainest(letters[column], alphabet) for column in side) for side in found))


def _common(one: Sides, other: Sides, edge: _Two, letters: Sequence[_Two]) -> tuple[_Path, _Path] | None:
    dead = one.right.sinks(False), other.right.sinks(False)
    start = one.left.rows[0][edge[0]], other.left.rows[0][edge[1]]
    starts: dict[_Two, _Path] = {}
    for (first, second), path in _reached({start: ()}, one.left, other.left, letters, (set(), set())):
        starts.setdefault((one.left.labels[first], other.left.labels[second]), path)
    origins: dict[_Two, _Path] = {states: (states,) for states in starts}  # so that a path tells where it began
    for (first, second), path in _reached(origins, one.right, other.right, letters, dead):
        if one.right.labels[one.right.rows[first][edge[0]]] and other.right.labels[other.right.rows[second][edge[1]]]:
            return starts[path[0]], path[1:]
    return None


def _reached(
    paths: dict[_Two, _Path], one: Table[Any], other: Table[Any], letters: Sequence[_Two], dead: Sequence[set[int]]
) -> Iterator[tuple[_Two, _Path]]:
    """Breadth first from the states in `paths`, with two tables side by side."""
    queue = list(paths)
    for states in queue:
        if states[0] not in dead[0] and states[1] not in dead[1]:
            yield states, paths[states]
            first, second = one.rows[states[0]], other.rows[states[1]]
            for columns in letters if len(queue) < limits.AUTOMATON_STATES else ():
                if (target := (first[columns[0]], second[columns[1]])) not in paths:
                    paths[target] = (*paths[states], columns)
                    queue.append(target)


def _plainest(pairs: PairSet, alphabet: Alphabet) -> int:
    def oddness(number: int) -> tuple[bool, bool, int]:
        upper, lower = alphabet.pairs[number]
        return upper != lower, not (upper.isalpha() and upper.islower()), len(upper)

    return min(bits(pairs), key=oddness)


def can_match(context: Context, alphabet: Alphabet) -> bool:
    sides = ((context.left, True), (context.right, False))
    return all(shortest_side([side], alphabet, is_left) is not None for side, is_left in sides)


def shortest_side(sides: Sequence[Pattern], alphabet: Alphabet, is_left: bool) -> tuple[int, ...] | None:
    """The fewest pairs between the centre and an edge that all the sides match, read outwards from the centre."""
    sides = [patterns.reversal(side) if is_left else side for side in sides]
    letters, edge = _representatives(sides, alphabet), (min if is_left else max)(bits(alphabet.edges))

    def after(state: _Reaches, pair: int) -> _Reaches:
        return tuple(_step(side, reach, pair) for side, reach in zip(sides, state, strict=True))

    start = tuple(_MATCHED if side.nullable else side.first for side in sides)
    paths: dict[_Reaches, tuple[int, ...]] = {start: ()}
    queue = [start]
    for state in queue:
        if set(after(state, edge)) == {_MATCHED}:
            return paths[state][::-1] if is_left else paths[state]
        for pair in letters if len(queue) < _SEARCHED_STATES else ():
            target = after(state, pair)
            if all(target) and target not in paths:
                paths[target] = (*paths[state], pair)
                queue.append(target)
    return None


def _representatives(sides: Sequence[Pattern], alphabet: Alphabet) -> list[int]:
    """One pair of each class that the sides tell apart, plain letters first."""
    classes = patterns.partition(
        alphabet.everything & ~alphabet.edges, (label for side in sides for label in side.labels)
    )
    plain = PairSet(mask_of(number for number, pair in enumerate(alphabet.pairs) if pair.input == pair.output))
    firsts = (next(bits(pairs & plain or pairs)) for pairs in classes)
    return sorted(firsts, key=lambda pair: not plain >> pair & 1)


def _step(side: Pattern, reach: StateSet, pair: int) -> StateSet:
    if reach == _MATCHED:
        return _MATCHED
    active = [position for position in bits(reach) if side.labels[position] >> pair & 1]
    if any(side.last >> position & 1 for position in active):
        return _MATCHED
    return merged(side.follow[position] for position in active)
