"""The words that an analyser knows, for splitting text into them."""

from __future__ import annotations

from twol.fst import algebra, files, transducers
from twol.fst.transducers import Graph, Transducer
from twol.morphology.lookup import Lookup, finder_of
from twol.running.cache import cached


def words_of(analyser: Lookup) -> Graph:
    """The words that an analyser knows, as a deterministic graph. Of `tat` and `tad`, only the first is kept."""

    def make() -> bytes:
        words: Transducer = algebra.inputs_of(finder_of(analyser).searcher.editable())
        voicing = algebra.from_regex("?* [k:g | w:q | t:d | p:b]", {})
        voiced = algebra.inputs_of(algebra.inverted(algebra.composed(words, voicing)))
        return files.serialise([transducers.without(words, voiced, "words")])

    return transducers.graph_in(cached("words", [finder_of(analyser).searcher.data], make))
