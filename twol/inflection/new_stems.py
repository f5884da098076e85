"""The guesses for the stem of any lemma, as a graph."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from itertools import zip_longest

from twol.fst.acyclic import Step
from twol.fst.symbols import EPSILON, IDENTITY
from twol.fst.transducers import Graph
from twol.fst.writing import GraphWriter, inverse
from twol.inflection.pattern_search import LETTER, Pattern
from twol.inflection.patterns import Patterns
from twol.inflection.reshaping import with_template
from twol.inflection.skeletons import Skeleton, is_wildcard
from twol.lexc.flagging import Flagged
from twol.lexc.slots import Marks, Symbols
from twol.lexc.templates import Template
from twol.morphology.respelling import with_signs_as_output, with_text_as_output
from twol.morphology.slotted import UNLIKELY_LETTER

_LAST = 1  # the state in which every stem ends


class NewStems:
    """Those that continue to one slot. A lemma may have other `letters` too, which then stay as they are."""

    def __init__(self, patterns: Patterns, letters: Sequence[str], flagged: Flagged, continuation: str) -> None:
        self._patterns, self._flagged, self._continuation = patterns, flagged, continuation
        self._letters = list(map(flagged.slots.digraphs.packed, letters))

    def graph(self, templates: Sequence[Template], needs: Collection[Marks]) -> Graph:
        """As these templates reshape them. A guess is left out if it cannot have any of the sets of marks `needs`."""
        writer, script = GraphWriter(Graph(finals={_LAST: 0.0}), _LAST + 1), self._flagged.slots.script
        starts, ends = self._patterns.all()
        if any(map(Marks().union(*(pattern.marks for pattern in (*starts, *ends))).issuperset, needs)):
            self._add_by_edges(writer, starts, ends)
        branches: dict[object, int] = {}
        for skeleton, weight in self._patterns.skeletons:
            if any(map(skeleton.marks.issuperset, needs)):
                self._add_skeleton(writer, branches, skeleton, weight)
        unpacked = self._flagged.slots.digraphs.unpacked
        graph = Graph([(a, b, unpacked(x), unpacked(y), w) for a, b, x, y, w in writer.graph.arcs], writer.graph.finals)
        for template in reversed(templates):
            graph = with_template(graph, template, self._flagged.stem_ends)
        lemmas = with_signs_as_output(inverse(graph))
        return inverse(lemmas if script.is_syllabary else with_text_as_output(lemmas, script, self._flagged.stem_ends))

    def _add_by_edges(self, writer: GraphWriter, starts: Iterable[Pattern], ends: Iterable[Pattern]) -> None:
        """A pattern for the start of the lemma, any letters, and a pattern for its end."""

        def steps(letters: Sequence[str], row: tuple[Symbols, ...]) -> list[Step]:
            aligned = zip(letters, self._patterns.spelled(letters, row), strict=True)
            return [step for letter, output in aligned for step in _steps(letter, output)]

        middle, flagged = writer.state(), self._flagged
        for letters, row, marks, weight in starts:
            writer.join(0, steps(letters, row) + flagged.stem_start(marks), middle, self._patterns.shapeless + weight)
        for letter in (*self._letters, IDENTITY):
            writer.join(middle, steps([letter], ((letter,),)), middle, LETTER)
        for letters, row, marks, weight in ends:
            writer.join(middle, steps(letters, row) + flagged.stem_end(self._continuation, marks), _LAST, weight)

    def _add_skeleton(
        self, writer: GraphWriter, branches: dict[object, int], skeleton: Skeleton, weight: float
    ) -> None:
        """Skeletons that begin alike share their `branches`."""
        state, wildcard = 0, self._patterns.sorting.wildcard
        for place, wanted in enumerate(skeleton.letters):
            is_last = place == len(skeleton.letters) - 1
            if (key := (state, wanted, is_last, skeleton.seen[place], skeleton.changes.get(place))) not in branches:
                branches[key] = writer.state()
                fitting = (letter for letter in (*self._letters, IDENTITY) if wildcard(letter, is_last) == wanted)
                for letter in fitting if is_wildcard(wanted) else [wanted]:
                    output = self._patterns.in_skeleton(skeleton, place, letter)
                    doubt = UNLIKELY_LETTER * (letter not in skeleton.seen[place])
                    writer.join(state, _steps(letter, output), branches[key], doubt)
            state = branches[key]
        writer.join(state, self._flagged.stem_end(self._continuation, skeleton.marks), _LAST, weight)


def _steps(letter: str, output: Symbols) -> list[Step]:
    return list(zip_longest([letter], output, fillvalue=EPSILON))
