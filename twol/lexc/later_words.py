"""Lemmas of several words of which the first inflects, as in `look up`. The others follow the suffixes unchanged."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest

from twol.fst.acyclic import AcyclicBuilder
from twol.fst.symbols import EPSILON, IDENTITY
from twol.fst.transducers import Graph
from twol.fst.writing import GraphWriter, flag_steps
from twol.lexc.choosing import Choosing
from twol.lexc.flagging import Flagged, tag_steps

_WEIGHT = 1.0  # so that a lemma which is listed with all its words keeps its own stem


class LaterWords:
    """The paths by which an open transducer copies any later words, in the declared cells that have such lemmas."""

    def __init__(self, flagged: Flagged, letters: Sequence[str]) -> None:
        self._flagged, self._letters = flagged, list(dict.fromkeys([*letters, " ", IDENTITY]))
        self.cells = {cell: tags for cell, tags in flagged.cells.items() if flagged.slots.inflects_first_word(cell)}

    def copying(self, writer: GraphWriter) -> tuple[int, int]:
        """The first and the last state of a new path for the words after the space."""
        first, last = writer.state(), writer.state()
        writer.graph.arcs += [(state, last, x, x, 0.0) for state in (first, last) for x in self._letters]
        return first, last

    def after(self, writer: GraphWriter, state: int, first: int, weight: float = 0.0) -> None:
        """Lead from the end of a word to the `first` state of a path for later ones."""
        writer.join(state, [(" ", " ")], first, _WEIGHT + weight)

    def add_to_generator(self, writer: GraphWriter, before_tags: int, after_tags: int) -> None:
        """The suffixes are written before the tags can be read. So each cell is tried, and its tags are tested last."""
        builder = AcyclicBuilder()
        choosing = Choosing(self._flagged, builder, suffixes=True)
        guesses = builder.graph(
            builder.union(
                choosing.cell(cell, builder.path(flag_steps(f"@P.Cell.{number}@"), builder.end))
                for number, cell in enumerate(self.cells)
            )
        )
        writer.join(before_tags, [(" ", EPSILON)], offset := writer.add(guesses), _WEIGHT)
        for state in guesses.finals:
            writer.join(state + offset, [], after_tags)
        (first, last), word_end, end = self.copying(writer), writer.state(), writer.state()
        for state, weight in writer.graph.finals.items():
            writer.join(state, [], word_end, weight)
        writer.join(word_end, flag_steps("@D.Cell@"), end)
        writer.join(word_end, [*flag_steps("@R.Cell@"), (EPSILON, " ")], first)
        for number, tags in enumerate(self.cells.values()):
            writer.join(last, [*tag_steps(tags), *flag_steps(f"@R.Cell.{number}@")], end)
        writer.graph.finals = {end: 0.0}

    def whole_forms(self) -> Graph:
        """The forms that are listed whole, each with any later words."""
        writer, firsts = GraphWriter(Graph(finals={1: 0.0}), 2), {}
        for (lemma, cell), forms in self._flagged.slots.whole.items():
            if cell in self.cells and cell not in firsts:
                firsts[cell], last = self.copying(writer)
                writer.join(last, tag_steps(self.cells[cell]), 1)
            for form in forms if cell in self.cells else ():
                steps = zip_longest(self._flagged.slots.digraphs.split(lemma), form, fillvalue=EPSILON)
                writer.join(0, [*steps, (" ", " ")], firsts[cell], _WEIGHT)
        return writer.graph
