"""Lets a transducer of letters read and write any syllable of a syllabary.

Hangul has 11,172 syllables, which is too many to repeat at each state. So one part of the transducer reads them all and
leaves their letters in flags, and another writes the syllable whose letters it finds there.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from functools import cache

from twol.fst.subroutines import Subroutine
from twol.fst.symbols import EPSILON, is_silent
from twol.fst.transducers import Graph
from twol.fst.writing import GraphWriter, flag_steps
from twol.sounds.scripts import Script

_PLACES = range(3)  # in a syllable


def with_syllables(graph: Graph, script: Script) -> Graph:
    """The graph must be in the direction in which it will be looked up."""
    places: defaultdict[str, set[int]] = defaultdict(set)
    for letters in script.by_letters:
        for place, letter in enumerate(letters):
            places[letter].add(place)
    return _writing(_reading(graph, script, dict(places)), script, dict(places))


def _reading(graph: Graph, script: Script, places: Mapping[str, set[int]]) -> Graph:
    writer = GraphWriter(Graph(), graph.size)
    reader = Subroutine(writer, "Reader")
    all_read = flag_steps(*(f"@D.In{place}@" for place in _PLACES[1:]))

    @cache
    def storing(letters: str, place: int) -> int:
        if not letters:
            return reader.end
        writer.join(state := writer.state(), flag_steps(f"@P.In{place}.{letters[0]}@"), storing(letters[1:], place + 1))
        return state

    @cache
    def between_syllables(source: int) -> int:
        writer.join(source, all_read, state := writer.state())
        return state

    writer.graph.arcs += [(reader.start, storing(u.letters, 0), u.text, EPSILON, 0.0) for u in script.units]
    for source, target, letter, output, weight in graph.arcs:
        if letter not in places:
            start = source if is_silent(letter) else between_syllables(source)
            writer.graph.arcs.append((start, target, letter, output, weight))
        for place in sorted(places.get(letter, ())):
            flags = [*(f"@D.In{earlier}@" for earlier in range(1, place)), f"@R.In{place}.{letter}@", f"@C.In{place}@"]
            start = source if place else reader.call(between_syllables(source))
            writer.join(start, [*flag_steps(*flags), (EPSILON, output)], target, weight)
    writer.graph.finals = {between_syllables(state): weight for state, weight in graph.finals.items()}
    reader.finish()
    return writer.graph


def _writing(graph: Graph, script: Script, places: Mapping[str, set[int]]) -> Graph:
    writer = GraphWriter(Graph(), graph.size)
    flushing, written = Subroutine(writer, "Writer"), writer.state()
    writer.join(flushing.start, flag_steps("@D.Out0@"), flushing.end)
    for letters, text, _ in script.units:
        tests = (f"@R.Out{place}.{letters[place]}@" if letters[place:] else f"@D.Out{place}@" for place in _PLACES)
        writer.join(flushing.start, [*flag_steps(*tests), (EPSILON, text)], written)
    writer.join(written, flag_steps(*(f"@C.Out{place}@" for place in _PLACES)), flushing.end)
    for source, target, symbol, letter, weight in graph.arcs:
        if letter not in places:
            start = source if is_silent(letter) else flushing.call(source)
            writer.graph.arcs.append((start, target, symbol, letter, weight))
        for place in sorted(places.get(letter, ())):
            flags = [f"@R.Out{place - 1}@", f"@D.Out{place}@"] if place else []
            steps = [(symbol, EPSILON)] * (symbol != EPSILON) + flag_steps(*flags, f"@P.Out{place}.{letter}@")
            writer.join(source if place else flushing.call(source), steps, target, weight)
    writer.graph.finals = {flushing.call(state): weight for state, weight in graph.finals.items()}
    flushing.finish()
    return writer.graph
