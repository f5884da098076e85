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
from twol.fst.writing import GraphWriter, flag_steps
from twol.lexc.choosing import Choosing
from twol.lexc.flagging import Flagged, class_flag, marking, tag_steps
from twol.lexc.later_words import LaterWords
from twol.lexc.slots import Marks, satisfies

Cells = int  # as bits


class _Place(NamedTuple):
    """A state of the network, with the `slot` that comes next and those marks of the stem that slots still ask for.

    `early_marks` are those that this slot asks for, once the flags have told them.
    """

    state: int
    slot: str
    marks: Marks
    early_marks: Marks | None = None


Places = dict[_Place, Cells]
_Label = tuple[str, str, float]  # of an arc: its input, its output and its weight


def _label(upper: str, lower: str, weight: float) -> _Label | None:
    return None if upper == lower == EPSILON and not weight else (upper, lower, weight)


def with_tags_last(flagged: Flagged, words: Graph, later: LaterWords | None = None) -> Graph:
    return _Analyser(flagged, words).graph(later)


class _Analyser:
    def __init__(self, flagged: Flagged, words: Graph) -> None:
        self._flagged, self._slots, self._words, self._outgoing = flagged, flagged.slots, words, words.outgoing()
        self._cells = list(flagged.cells)
        flags = {flag for slot in flagged.early_marks for flag in flagged.morph_flags[slot]}
        self._forks = {source for source, _, upper, _, _ in words.arcs if upper in flags}
        self._start_tests = {slot: flagged.start_tests(slot) for slot in flagged.early_marks}
        self._writer = GraphWriter(Graph(), len(self._outgoing))
        self._states: dict[frozenset[tuple[int, int]], int] = {}
        self._plans: dict[object, int] = {}
        self._waiting: list[tuple[int, Places]] = []
        self._endings: list[tuple[int, Cells, float]] = []
        self._chosen, self._asked_from, self._with = cache(self._choose), cache(self._ask_from), cache(self._having)
        self._moves_from, self._plan, self._swayed = cache(self._moves), cache(self._number_plan), cache(self._sway)

    def graph(self, later: LaterWords | None) -> Graph:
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
                    places = {
                        _Place(target, end.continuation, end.marks & self._asked_from(end.continuation)): every_cell
                    }
                    writer.join(source, steps, self._state(places), weight)
                    continue
                writer.graph.arcs.append(arc)
                if target not in seen:
                    seen.add(target)
                    pending.append(target)
        while self._waiting:
            self._expand(*self._waiting.pop())
        if later:
            self._add_later_words(later)
        self._add_tags()
        return writer.graph

    def _ask_from(self, slot: str) -> Marks:
        return self._slots.asked.get(slot, Marks()).union(*map(self._asked_from, self._slots.following(slot)))

    def _having(self, needs: tuple[str, ...]) -> Cells:
        return mask_of(number for number, cell in enumerate(self._cells) if satisfies(cell, needs))

    def _choose(self, slot: str, marks: Marks) -> dict[str, tuple[Cells, str]]:
        """For the flag of each morph, the cells in which a stem with these marks gets it, and the next slot."""
        undecided, won, chosen = -1, dict[object, Cells](), dict[str, tuple[Cells, str]]()
        for morph, flag in zip(self._slots.slots[slot], self._flagged.morph_flags[slot], strict=True):
            if morph.marks <= marks and (cells := won.setdefault(morph.needs, undecided & self._with(morph.tags))):
                undecided &= ~cells
                chosen[flag] = cells | chosen.get(flag, (0,))[0], morph.continuation
        return chosen

    def _sway(self, slot: str, marks: Marks) -> Cells:
        """The cells in which the marks at the start of a stem can change the choice."""
        usual, swayed = self._chosen(slot, marks), 0
        for chosen in (self._chosen(slot, marks | early) for early in self._start_tests[slot].values()):
            for flag in usual.keys() | chosen.keys():
                swayed |= usual.get(flag, (0,))[0] ^ chosen.get(flag, (0,))[0]
        return swayed

    def _moves(self, place: _Place) -> list[tuple[_Label | None, _Place, Cells]]:
        """Where it leads and in which cells, with the label of each move that is not silent."""
        state, slot, marks, early_marks = place
        if state not in self._forks:
            return [(_label(x, y, w), _Place(target, slot, marks), -1) for _, target, x, y, w in self._outgoing[state]]
        swayed = self._swayed(slot, marks) if early_marks is None else 0
        moves: list[tuple[_Label | None, _Place, Cells]] = [
            ((flag, flag, 0.0), _Place(state, slot, marks, early), swayed)
            for flag, early in self._start_tests[slot].items()
            if swayed
        ]
        chosen = self._chosen(slot, marks.union(early_marks or ()))
        for _, target, flag, _, weight in self._outgoing[state]:
            if flag in chosen:
                cells, following = chosen[flag]
                reached = _Place(target, following, marks & self._asked_from(following))
                moves.append((_label(EPSILON, EPSILON, weight), reached, cells & ~swayed))
        return moves

    def _number_plan(self, slot: str, marks: Marks, early_marks: Marks | None, cells: Cells) -> int:
        """Stems get the same number if from this slot on they get the same morphs in these cells."""
        plan: object = cells
        if slot in self._start_tests:
            options = (self._start_tests[slot].values() or [Marks()]) if early_marks is None else [early_marks]
            plan = tuple(
                frozenset(
                    (flag, self._plan(following, marks & self._asked_from(following), None, cells & allowed))
                    for flag, (allowed, following) in self._chosen(slot, marks | early).items()
                    if cells & allowed
                )
                for early in options
            )
        return self._plans.setdefault(plan, len(self._plans))

    def _state(self, places: Places) -> int:
        key = frozenset((place.state, self._plan(*place[1:], cells)) for place, cells in places.items())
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

    def _add_later_words(self, later: LaterWords) -> None:
        allowed = mask_of(number for number, cell in enumerate(self._cells) if cell in later.cells)
        firsts: dict[Cells, int] = {}
        for state, cells, weight in [(s, cells & allowed, w) for s, cells, w in self._endings if cells & allowed]:
            if cells not in firsts:
                firsts[cells], last = later.copying(self._writer)
                self._endings.append((last, cells, 0.0))
            later.after(self._writer, state, firsts[cells], weight)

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
