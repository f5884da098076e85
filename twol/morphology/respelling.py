"""Turns the letters on one side of a graph into the ordinary text of their script."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cache
from typing import NamedTuple

from twol.fst.acyclic import Step
from twol.fst.symbols import EPSILON, is_silent
from twol.fst.transducers import Graph, output_of
from twol.fst.writing import explored
from twol.sounds.scripts import ANYTHING, Next, Script, Unit
from twol.sounds.stand_ins import revealed


class _Place(NamedTuple):
    """A unit is written at its first letter. Its others are then `owed`, and after them must come what is `allowed`."""

    state: int
    owed: str = ""
    allowed: Next = ANYTHING

    @property
    def may_end(self) -> bool:
        return not self.owed and self.allowed.allows("")


def with_signs_as_output(graph: Graph) -> Graph:
    """Each stand-in becomes the sign that it stands for."""
    signs = {symbol: revealed(symbol) for symbol in set(map(output_of, graph.arcs)) if revealed(symbol) != symbol}
    if not signs:
        return graph
    return Graph(
        [(a, b, upper, signs.get(lower, lower), weight) for a, b, upper, lower, weight in graph.arcs], graph.finals
    )


def with_text_as_output(graph: Graph, script: Script, ends: Collection[str] = ()) -> Graph:
    """Each of the flags `ends` ends a word. Paths whose letters spell nothing are left out."""
    if not script.units:
        return graph
    outgoing = graph.outgoing()

    @cache
    def onward(start: int) -> dict[str, set[int]]:
        """The letters that can come next, with the states that follow them."""
        found, seen, pending = defaultdict[str, set[int]](set), {start}, [start]
        while pending:
            for _, target, _, output, _ in outgoing[pending.pop()]:
                if not is_silent(output):
                    found[output].add(target)
                elif target not in seen:
                    seen.add(target)
                    pending.append(target)
        return found

    @cache
    def units(letters: str, state: int) -> list[Unit]:
        """Those that begin with these letters, and that the graph can finish from this state."""
        steps = ((letters + letter, targets) for letter, targets in onward(state).items())
        longer = (units(more, target) for more, targets in steps if more in script.beginnings for target in targets)
        return list(dict.fromkeys([*script.by_letters.get(letters, ()), *(u for found in longer for u in found)]))

    def moves(place: _Place, target: int, letter: str) -> Iterator[tuple[list[str], _Place]]:
        if letter in ends:
            yield from [([letter], _Place(target))] * place.may_end
        elif is_silent(letter):
            yield [letter], place._replace(state=target)
        elif place.owed:
            yield from [([EPSILON], _Place(target, place.owed[1:], place.allowed))] * (letter == place.owed[0])
        elif place.allowed.allows(letter) and letter in script.alphabet:
            yield from ((list(u.text), _Place(target, u.letters[1:], u.before)) for u in units(letter, target))
        elif place.allowed.allows(letter):
            yield [letter], _Place(target)

    def steps_from(place: _Place) -> Iterator[tuple[list[Step], _Place, float]]:
        for _, target, upper, letter, weight in outgoing[place.state]:
            for (first, *rest), reached in moves(place, target, letter):
                yield [(upper, first), *((EPSILON, character) for character in rest)], reached, weight

    return explored(_Place(0), steps_from, lambda place: graph.finals.get(place.state) if place.may_end else None)
