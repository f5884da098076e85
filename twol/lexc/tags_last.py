"""Makes an analyser of a network of words: it writes the tags after the last suffix.

The suffixes are made deterministic. Each state knows which cells the letters so far allow, so no silent morph is ever
guessed. What stands before the stem is known only by its flags, which are tested at the end.
"""

from __future__ import annotations

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from twol.fst.acyclic import AcyclicBuilder
from twol.fst.bitsets import bits, mask_of
from twol.fst.symbols import EPSILON
from twol.fst.transducers import Graph
from twol.fst.writing import GraphWriter
from twol.lexc.choosing import Choosing
from twol.lexc.flagging import Flagged, class_flag, flag_steps, marking, tag_steps
from twol.lexc.slots import Marks, satisfies

Cells = int  # as bits


class _Place(NamedTuple):
    """A state of the network, with those marks of the stem that later slots ask for.

    `early_marks` are those that the next slot asks for, once the flags have told them.
    """

    state: int
    marks: Marks
    early_marks: Marks | None = None


Places = dict[_Place, Cells]
_Label = tuple[str, str, float]  # of an arc: its input, its output and its weight


def _label(upper: str, lower: str, weight: float) -> _Label | None:
    return None if upper == lower == EPSILON and not weight else (upper, lower, weight)


def with_tags_last(flagged: Flagged, words: Graph) -> Graph:
    return _Analyser(flagged, words).graph()


class _Analyser:
    def __init__(self, flagged: Flagged, words: Graph) -> None:
        self._flagged, self._slots, self._words, self._outgoing = flagged, flagged.slots, words, words.outgoing()
        self._cells = list(flagged.cells)
        slot_of = {flag: slot for slot in flagged.early_marks for flag in flagged.morph_flags[slot]}
        self._slot_at = {source: slot_of[upper] for source, _, upper, _, _ in words.arcs if upper in slot_of}
        self._start_tests = {slot: flagged.start_tests(slot) for slot in flagged.early_marks}
        self._writer = GraphWriter(Graph(), len(self._outgoing))
        self._states: dict[frozenset[tuple[_Place, Cells]], int] = {}
        self._waiting: list[tuple[int, Places]] = []
        self._endings: list[tuple[int, Cells, float]] = []
        self._chosen, self._asked_from, self._with = cache(self._choose), cache(self._ask_from), cache(self._having)
        self._moves_from = cache(self._moves)

    def graph(self) -> Graph:
        writer, every_cell = self._writer, (1 << len(self._cells)) - 1
        seen, pending = {0}, [0]
        while pending:
            for arc in self._outgoing[pending.pop()]:
                source, target, upper, _, weight = arc
                if end := self._flagged.stem_ends.get(upper):
                    steps = [
                        *flag_steps(class_flag(end.continuation)),
                        *marking(end.marks & self._slots.asked_by_prefixes),
                    ]
                    places = {_Place(target, end.marks & self._asked_from(end.continuation)): every_cell}
                    writer.join(source, steps, self._state(places), weight)
                    continue
                writer.graph.arcs.append(arc)
                if target not in seen:
                    seen.add(target)
                    pending.append(target)
        while self._waiting:
            self._expand(*self._waiting.pop())
        self._add_tags()
        return writer.graph

    def _ask_from(self, slot: str) -> Marks:
        return self._slots.asked.get(slot, Marks()).union(*map(self._asked_from, self._slots.following(slot)))

    def _having(self, needs: tuple[str, ...]) -> Cells:
        return mask_of(number for number, cell in enumerate(self._cells) if satisfies(cell, needs))

    def _choose(self, slot: str, marks: Marks) -> dict[str, tuple[Cells, Marks]]:
        """For the flag of each morph, the cells in which a stem with these marks gets it, and the marks asked later."""
        undecided, won, chosen = -1, dict[object, Cells](), dict[str, tuple[Cells, Marks]]()
        for morph, flag in zip(self._slots.slots[slot], self._flagged.morph_flags[slot], strict=True):
            if morph.marks <= marks and (cells := won.setdefault(morph.needs, undecided & self._with(morph.tags))):
                undecided &= ~cells
                chosen[flag] = cells | chosen.get(flag, (0,))[0], self._asked_from(morph.continuation)
        return chosen

    def _moves(self, place: _Place) -> list[tuple[_Label | None, _Place, Cells]]:
        """Where it leads and in which cells, with the label of each move that is not silent."""
        state, marks, early_marks = place
        if (slot := self._slot_at.get(state)) is None:
            return [
                (_label(x, y, weight), _Place(target, marks), -1) for _, target, x, y, weight in self._outgoing[state]
            ]
        if early_marks is None and (tests := self._start_tests[slot]):
            return [((flag, flag, 0.0), _Place(state, marks, early), -1) for flag, early in tests.items()]
        chosen = self._chosen(slot, marks.union(early_marks or ()) & self._slots.asked[slot])
        return [
            (_label(EPSILON, EPSILON, weight), _Place(target, marks & chosen[flag][1]), chosen[flag][0])
            for _, target, flag, _, weight in self._outgoing[state]
            if flag in chosen
        ]

    def _state(self, places: Places) -> int:
        key = frozenset(places.items())
        if key not in self._states:
            self._states[key] = self._writer.state()
            self._waiting.append((self._states[key], places))
        return self._states[key]

    def _expand(self, state: int, places: Places) -> None:
        """Pass all that is silent, and give the state one arc for each thing that may come next."""
        following: defaultdict[_Label, Places] = defaultdict(dict)
        finals: defaultdict[float, Cells] = defaultdict(int)
        passed: defaultdict[_Place, Cells] = defaultdict(int)
        pending = dict(places)
        while pending:
            place = next(iter(pending))  # the oldest, so that ways which meet again have mostly been joined
            if not (cells := pending.pop(place) & ~passed[place]):
                continue
            passed[place] |= cells
            if place.state in self._words.finals:
                finals[self._words.finals[place.state]] |= cells
            for label, reached, allowed in self._moves_from(place):
                if left := cells & allowed:
                    goal = following[label] if label else pending
                    goal[reached] = goal.get(reached, 0) | left
        self._writer.graph.arcs += [(state, self._state(after), *label) for label, after in following.items()]
        self._endings += [(state, cells, weight) for weight, cells in finals.items()]

    def _add_tags(self) -> None:
        builder, flagged = AcyclicBuilder(), self._flagged
        choosing = Choosing(flagged, builder, suffixes=False)
        tests = [
            choosing.cell(cell, builder.path([*flagged.not_listed_whole(cell), *tag_steps(tags)], builder.end))
            for cell, tags in flagged.cells.items()
        ]
        every = dict.fromkeys(cells for _, cells, _ in self._endings)
        starts = {cells: builder.union(tests[number] for number in bits(cells)) for cells in every}
        tags, numbers = builder.placed(starts.values(), self._writer.size)
        graph = self._writer.graph
        graph.arcs += [(state, numbers[starts[cells]], EPSILON, EPSILON, w) for state, cells, w in self._endings]
        graph.arcs += tags.arcs
        graph.finals = tags.finals
