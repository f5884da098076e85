"""From a lexicon of slots and rules to transducers. The rules are applied once, to words that have no tags yet."""

from __future__ import annotations

from collections import defaultdict

from twol.fst import algebra, transducers
from twol.fst.symbols import EPSILON, is_reserved
from twol.fst.transducers import Arc, Graph, output_of, target_of
from twol.fst.writing import inverse, united
from twol.lexc.flagging import Flagged
from twol.lexc.later_words import LaterWords
from twol.lexc.slots import BOUNDARY
from twol.lexc.tags_first import with_tags_first
from twol.lexc.tags_last import with_tags_last
from twol.morphology.lookup import Lookup, Morphology
from twol.morphology.respelling import with_signs_as_output, with_text_as_output
from twol.morphology.syllabaries import with_syllables

UNLIKELY_LETTER = 0.625  # the weight of a letter that an inflector takes, but that a guesser does not suppose unseen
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


def _for_guessing(graph: Graph) -> Graph:
    """Where a template drops the vowels of a root, the lemma could have had any, but only some are likely."""
    arcs = [arc for arc in graph.arcs if arc[3:] != (EPSILON, UNLIKELY_LETTER)]
    return _without_silent_loops(Graph(arcs, graph.finals))


def _without_silent_loops(graph: Graph) -> Graph:
    """Where a rule deletes a letter, a guesser must not suppose an endless row of that letter."""
    silent: defaultdict[int, list[Arc]] = defaultdict(list)
    for arc in (arc for arc in graph.arcs if output_of(arc) == EPSILON):
        silent[arc[0]].append(arc)
    closing: set[Arc] = set()
    is_on_the_path: dict[int, bool] = {}
    for start in (start for start in sorted(silent) if start not in is_on_the_path):
        is_on_the_path[start], path = True, [(start, iter(silent[start]))]
        while path:
            if (step := next(path[-1][1], None)) is None:
                is_on_the_path[path.pop()[0]] = False
            elif (target := target_of(step)) not in is_on_the_path:
                is_on_the_path[target] = True
                path.append((target, iter(silent[target])))
            elif is_on_the_path[target]:
                closing.add(step)
    return Graph([arc for arc in graph.arcs if arc not in closing], graph.finals) if closing else graph


def with_tags(flagged: Flagged, words: Graph, new_cells: bool = False, later: LaterWords | None = None) -> Morphology:
    """`words` have been through the rules. The forms that are listed whole need none."""

    script = flagged.slots.script
    takes_any_syllable = new_cells and script.is_syllabary

    def lookup(regular: Graph, weight: float, is_generator: bool) -> Lookup:
        if later:
            regular, weight = in_characters(united((regular, weight), (later.whole_forms(), 0.0))), 0.0
        parts = regular, in_characters(flagged.whole_forms(every_order=is_generator))
        graph, whole = parts if is_generator else map(inverse, parts)
        graph = united((with_syllables(graph, script) if takes_any_syllable else graph, weight), (whole, 0.0))
        # A `+` that begins no known tag must not pass for a letter.
        return Lookup(transducers.from_graph(graph, symbols=[BOUNDARY]))

    words = with_signs_as_output(in_characters(words))
    words = words if takes_any_syllable else with_text_as_output(words, script)
    if not new_cells:  # the loops of an open lexicon would grow
        words = transducers.to_graph(algebra.compacted(transducers.from_graph(words)))
    return Morphology(
        lookup(with_tags_first(flagged, words, new_cells, later), _NOT_LISTED_WHOLE * new_cells, is_generator=True),
        lookup(with_tags_last(flagged, _for_guessing(words) if new_cells else words, later), 0.0, is_generator=False),
    )
