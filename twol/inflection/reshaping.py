"""Applies a template to all the stems that a graph writes, however many they are."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from twol.fst.acyclic import Step
from twol.fst.symbols import EPSILON, IDENTITY, is_silent
from twol.fst.transducers import Graph, output_of
from twol.fst.writing import explored, trimmed, united
from twol.lexc.templates import Part, Role, Template, kind_of


class _Place(NamedTuple):
    """A state of the graph within one of the template's parts. `known` has the letters that will be needed again."""

    state: int
    part: int = 0
    has_begun: bool = False
    known: frozenset[tuple[str, str]] = frozenset()


def with_template(stems: Graph, template: Template, ends: Collection[str]) -> Graph:
    """Each stem is followed by one of the flags `ends`. Stems that the template does not fit are left out."""
    return united(*((_Product(stems, template, way, ends).graph(), 0.0) for way in template.ways))


class _Product:
    """A copy that stands before its original is guessed, and the guess is tested when the original is read."""

    def __init__(self, stems: Graph, template: Template, parts: Sequence[Part], ends: Collection[str]) -> None:
        self._stems, self._outgoing, self._parts, self._ends = stems, stems.outgoing(), parts, ends
        symbols = sorted(symbol for symbol in set(map(output_of, stems.arcs)) if not is_silent(symbol))
        self._kinds = {symbol: kind_of(symbol, template.vowels) for symbol in symbols}
        self._copied = {part.name for part in parts if part.role is Role.COPY}
        self._last_uses = {part.name: number for number, part in enumerate(parts)}

    def graph(self) -> Graph:
        return trimmed(explored(_Place(0), self._moves, lambda place: self._stems.finals.get(place.state)))

    def _moves(self, place: _Place) -> Iterator[tuple[list[Step], _Place, float]]:
        for step, reached, weight in (*self._along_the_template(place), *self._along_the_stem(place)):
            yield [step], reached, weight

    def _after(self, place: _Place, known: frozenset[tuple[str, str]]) -> _Place:
        needed = frozenset((name, symbol) for name, symbol in known if self._last_uses[name] > place.part)
        return _Place(place.state, place.part + 1, False, needed)

    def _along_the_template(self, place: _Place) -> Iterator[tuple[Step, _Place, float]]:
        if place.part == len(self._parts):
            return
        part, known = self._parts[place.part], dict(place.known)
        if part.role is Role.ADD:
            yield (EPSILON, part.name), self._after(place, place.known), 0.0
        elif part.role is Role.COPY:
            guesses = (symbol for symbol, kind in self._kinds.items() if kind in part.span.first and symbol != IDENTITY)
            for symbol in [known[part.name]] if part.name in known else guesses:
                yield (EPSILON, part.accented(symbol)), self._after(place, place.known | {(part.name, symbol)}), 0.0
        elif place.has_begun or part.span.may_be_empty:
            yield (EPSILON, EPSILON), self._after(place, place.known), 0.0

    def _along_the_stem(self, place: _Place) -> Iterator[tuple[Step, _Place, float]]:
        part = self._parts[place.part] if place.part < len(self._parts) else None
        for _, target, letter, symbol, weight in self._outgoing[place.state]:
            reached = place._replace(state=target)
            if symbol in self._ends:
                yield from [((letter, symbol), reached, weight)] * (part is None)
            elif is_silent(symbol):
                # Taken at one place only, just after a symbol or before all, so that no path is made twice.
                yield from [((letter, symbol), reached, weight)] * (place.has_begun or not place.part)
            elif (
                part
                and part.reads
                and self._kinds[symbol] in (part.span.others if place.has_begun else part.span.first)
            ):
                is_original = part.name in self._copied and not place.has_begun
                if symbol == IDENTITY and (is_original or part.role is Role.DROP):
                    continue
                if not is_original or dict(place.known).get(part.name, symbol) == symbol:
                    known = place.known | {(part.name, symbol)} if is_original else place.known
                    written = symbol if place.has_begun else part.accented(symbol)
                    step = letter, EPSILON if part.role is Role.DROP else written
                    yield step, reached._replace(has_begun=True, known=known), weight
