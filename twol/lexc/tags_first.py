"""Makes a generator of a network of words: it reads the tags after the stem, and they then choose the morphs.

One copy of the choices serves all stems, since flags remember where in the word to go on.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from math import isqrt

from twol.fst.acyclic import AcyclicBuilder
from twol.fst.symbols import EPSILON
from twol.fst.transducers import Graph
from twol.fst.writing import GraphWriter, united
from twol.lexc.cells import Tags, Values
from twol.lexc.choosing import Choosing
from twol.lexc.entries import Lexicon
from twol.lexc.flagging import GLOSS_FLAG, START_FLAG, Flagged, class_flag, flag_steps, marking, tag_steps
from twol.lexc.network import Network
from twol.lexc.slots import SlotLexicon, has_slots
from twol.sources.reading import Source


def with_tags_first(flagged: Flagged, words: Graph, new_cells: bool = False) -> Graph:
    """With `new_cells` it takes any row of tags that is in the order of the features."""
    choices = _choices(flagged, new_cells)
    needless = {symbol for symbol in words.symbols if GLOSS_FLAG.fullmatch(symbol) or START_FLAG.fullmatch(symbol)}
    writer = GraphWriter(Graph([], words.finals), words.size)
    choosing, resuming = writer.add(choices), writer.state()
    leaving = {target: writer.state() for _, target, upper, _, _ in words.arcs if upper in flagged.stem_ends}
    for number, (place, state) in enumerate(leaving.items()):
        # A search tries the flags of a state one by one, so a place is remembered as two digits.
        row, column = divmod(number, isqrt(len(leaving)) + 1)
        writer.join(state, flag_steps(f"@P.Row.{row}@", f"@P.Column.{column}@"), choosing)
        writer.join(resuming, flag_steps(f"@R.Row.{row}@", f"@R.Column.{column}@"), place)
    for state in choices.finals:
        writer.join(state + choosing, [], resuming)
    for arc in words.arcs:
        source, target, upper, _, weight = arc
        if end := flagged.stem_ends.get(upper):
            steps = [*flag_steps(class_flag(end.continuation)), *marking(end.marks)]
            writer.join(source, steps, leaving[target], weight)
        else:
            writer.graph.arcs.append((source, target, EPSILON, EPSILON, weight) if upper in needless else arc)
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


def graph_of(lexicon: Lexicon, sources: Sequence[Source], more_symbols: Collection[str] = ()) -> tuple[Graph, set[str]]:
    """Any lexicon as analyses paired with underlying forms, and its symbols, for tools that apply the rules."""
    if not has_slots(sources):
        network = Network(lexicon, more_symbols)
        return network.graph, network.symbols
    flagged = Flagged(SlotLexicon(lexicon, sources))
    words = with_tags_first(flagged, Network(flagged.lexicon(lexicon.headers)).graph)
    graph = united((words, 0.0), (flagged.whole_forms(every_order=True), 0.0))
    return graph, graph.symbols | set(more_symbols)
