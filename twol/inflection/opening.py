"""An inflector and a guesser: the lexicon with paths for any lemma, weighted by the stems that it has."""

from __future__ import annotations

from collections.abc import Sequence
from math import log

from twol.compiler.ruleset import RuleSet
from twol.fst.transducers import output_of
from twol.fst.writing import GraphWriter
from twol.inflection.format2 import opening as format2
from twol.inflection.new_stems import NewStems
from twol.inflection.patterns import NEW_WORD, OPEN_CLASSES, Guesser, open_classes
from twol.lexc.cells import has_directive
from twol.lexc.flagging import Flagged
from twol.lexc.later_words import LaterWords
from twol.lexc.network import Network
from twol.lexc.reading import parse_lexc
from twol.lexc.slots import BOUNDARY, SlotLexicon, has_slots
from twol.morphology.intersection import compose_with_rules
from twol.morphology.lookup import Morphology
from twol.morphology.new_letters import with_new_letters
from twol.morphology.slotted import with_tags
from twol.running.limits import LimitExceeded
from twol.sounds.stand_ins import revealed
from twol.sources.errors import InputError
from twol.sources.reading import Source

OPEN_KINDS = ("inflector", "guesser")


def is_open(sources: Sequence[Source]) -> bool:
    return has_directive(sources, OPEN_CLASSES)


def open_morphology(sources: Sequence[Source], rules: RuleSet) -> Morphology | None:
    """Its generator is the inflector, and its analyser the guesser. None if the lexicon opens no class."""
    if not is_open(sources):
        return None
    try:
        return _opened(sources, rules) if has_slots(sources) else format2.open_morphology(sources, rules)
    except LimitExceeded as excess:
        raise InputError.at(sources[0].name, f"the lexicon is too large to open to new words: {excess}") from None


def _opened(sources: Sequence[Source], rules: RuleSet) -> Morphology:
    lexicon = parse_lexc(sources, rules.alphabet.with_input)
    slots = SlotLexicon(lexicon, sources)
    flagged, guesser = Flagged(slots), Guesser(slots, open_classes(sources, lexicon))
    network = Network(flagged.lexicon(lexicon.headers, new_cells=True))
    symbols = (network.graph.symbols | rules.alphabet.with_input.keys() | slots.vowels) - {
        BOUNDARY,
        rules.alphabet.zero,
    }
    texts = (text for (lemma, _), forms in slots.whole.items() for text in (lemma, *map("".join, forms)))
    symbols |= {letter for text in texts for letter in text}
    symbols = {letter for symbol in symbols if len(symbol) == 1 for letter in slots.script.letters(symbol)}
    letters = sorted(symbols.union(slots.script.alphabet, slots.digraphs.letters))
    writer = GraphWriter(network.graph, max(network.graph.size, len(network.starts)))
    # A new word is more likely of a part of speech that has many, so a guesser tries nouns before pronouns.
    sizes = {name: len(slots.stems[name]) for lists in guesser.lists.values() for name in lists}
    rarities = {name: round(log(max(sizes.values()) / size), 2) for name, size in sizes.items()}
    for continuation, lists in guesser.lists.items():
        new_stems = NewStems(guesser.patterns(continuation), letters, flagged, continuation)
        for key, (name, templates, needs) in flagged.stem_lists.items():
            if name in lists and key in network.starts and all(template.is_regular for template in templates):
                offset = writer.add(stems := new_stems.graph(templates, needs))
                writer.join(network.starts[key], [], offset, NEW_WORD + rarities[name])
                for state in stems.finals:
                    writer.join(state + offset, [], network.starts[continuation])
    rules = with_new_letters(rules, map(output_of, network.graph.arcs), with_any_other=True)
    words = compose_with_rules(network.graph, rules, forgetful=flagged.suffix_starts(network)).graph
    later = LaterWords(flagged, list(map(revealed, letters)))
    return with_tags(flagged, words, new_cells=True, later=later if later.cells else None)
