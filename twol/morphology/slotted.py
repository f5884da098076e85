"""From a lexicon of slots and rules to transducers. The rules are applied once, to words that have no tags yet."""

from __future__ import annotations

from twol.fst import algebra, transducers
from twol.fst.symbols import EPSILON, is_reserved
from twol.fst.transducers import Graph, output_of
from twol.lexc.flagging import Flagged, united, with_tags_after_stems, with_tags_last
from twol.lexc.slots import BOUNDARY
from twol.morphology.lookup import Lookup, Morphology

_NOT_LISTED_WHOLE = 0.5  # where new cells are allowed, no flag keeps the regular form out of an irregular cell


def in_characters(graph: Graph) -> Graph:
    """An output of several letters, as `ie` is of `{e~ie}`, must not become a symbol that an analyser looks for."""
    long = {symbol for symbol in map(output_of, graph.arcs) if symbol[1:] and not is_reserved(symbol)}
    arcs, size = [arc for arc in graph.arcs if output_of(arc) not in long], graph.size
    for source, target, upper, lower, weight in (arc for arc in graph.arcs if output_of(arc) in long):
        states = [source, *range(size, size := size + len(lower) - 1), target]
        arcs.append((source, states[1], upper, lower[0], weight))
        arcs += [(states[n], states[n + 1], EPSILON, lower[n], 0.0) for n in range(1, len(lower))]
    return Graph(arcs, graph.finals)


def compacted(graph: Graph) -> Graph:
    return transducers.to_graph(algebra.compacted(transducers.from_graph(graph)))


def with_tags(flagged: Flagged, words: Graph, new_cells: bool = False) -> Morphology:
    """`words` have been through the rules. The forms that are listed whole need none."""
    generating = with_tags_after_stems(words, flagged.selector(tags_first=True, new_cells=new_cells))
    generating = united(
        (generating, _NOT_LISTED_WHOLE * new_cells), (in_characters(flagged.whole_forms(every_order=True)), 0.0)
    )
    analysing = with_tags_last(words, flagged.selector(tags_first=False))
    analysing = united((analysing, 0.0), (in_characters(flagged.whole_forms(every_order=False)), 0.0))
    # A `+` that begins no known tag must not pass for a letter.
    generator, analyser = (transducers.from_graph(graph, symbols=[BOUNDARY]) for graph in (generating, analysing))
    return Morphology(Lookup(generator), Lookup(algebra.inverted(analyser)))
