"""Makes a generator of a network of words: it reads the tags after the stem, and they then choose the morphs.

One copy of the choices serves all stems, since flags remember where in the word to go on.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

from twol.fst.acyclic import AcyclicBuilder
from twol.fst.subroutines import Subroutine
from twol.fst.symbols import EPSILON
from twol.fst.transducers import Graph
from twol.fst.writing import GraphWriter, flag_steps, united
from twol.lexc.cells import Tags, Values
from twol.lexc.choosing import Choosing
from twol.lexc.entries import Lexicon
from twol.lexc.flagging import GLOSS_FLAG, START_FLAG, Flagged, class_flag, marking, tag_steps
from twol.lexc.later_words import LaterWords
from twol.lexc.network import Network
from twol.lexc.slots import SlotLexicon, has_slots
from twol.sounds.scripts import LITERAL, Script
from twol.sources.reading import Source


def with_tags_first(flagged: Flagged, words: Graph, new_cells: bool = False, later: LaterWords | None = None) -> Graph:
    """With `new_cells` it takes any row of tags that is in the order of the features."""
    choices = _choices(flagged, new_cells)
    needless = {symbol for symbol in words.symbols if GLOSS_FLAG.fullmatch(symbol) or START_FLAG.fullmatch(symbol)}
    writer = GraphWriter(Graph([], words.finals), words.size)
    choosing = Subroutine(writer, "Stem")
    writer.join(choosing.start, [], offset := writer.add(choices))
    for state in choices.finals:
        writer.join(state + offset, [], choosing.end)
    leaving = {target: writer.state() for _, target, upper, _, _ in words.arcs if upper in flagged.stem_ends}
    for place, state in leaving.items():
        choosing.call(state, back=place)
    choosing.finish()
    for arc in words.arcs:
        source, target, upper, _, weight = arc
        if end := flagged.stem_ends.get(upper):
            steps = [*flag_steps(class_flag(end.continuation)), *marking(end.marks)]
            writer.join(source, steps, leaving[target], weight)
        else:
            writer.graph.arcs.append((source, target, EPSILON, EPSILON, weight) if upper in needless else arc)
    if later:
        later.add_to_generator(writer, choosing.start, choosing.end)
    return writer.graph


def _choices(flagged: Flagged, new_cells: bool) -> Graph:
    builder, slots = AcyclicBuilder(), flagged.slots
    choosing = Choosing(flagged, builder, suffixes=True)
    starts = [choosing.any_tags(features) for features in slots.features] if new_cells else []
    for tags in slots.cells:
        if not new_cells or not any(_is_in_order(tags, features) for features in slots.features):
            checks = [] if new_cells else flagged.not_listed_whole(frozenset(tags))
            starts.append(builder.path([*tag_steps(tags), *checks], choosing.cell(frozenset(tags), builder.end)))
    return builder.graph(builder.union(starts))


def _is_in_order(tags: Tags, features: Sequence[Values]) -> bool:
    remaining = iter(features)
    return all(any(tag in values for values in remaining) for tag in tags)


class LexiconGraph(NamedTuple):
    """Analyses paired with underlying forms, which are in the letters of the `script`."""

    graph: Graph
    symbols: set[str]
    script: Script


def graph_of(lexicon: Lexicon, sources: Sequence[Source], more_symbols: Collection[str] = ()) -> LexiconGraph:
    """Any lexicon as one graph, for tools that apply the rules."""
    if not has_slots(sources):
        network = Network(lexicon, more_symbols)
        return LexiconGraph(network.graph, network.symbols, LITERAL)
    flagged = Flagged(slots := SlotLexicon(lexicon, sources))
    words = with_tags_first(flagged, Network(flagged.lexicon(lexicon.headers)).graph)
    graph = united((words, 0.0), (flagged.whole_forms(every_order=True, script=slots.script), 0.0))
    return LexiconGraph(graph, graph.symbols | set(more_symbols), slots.script)
