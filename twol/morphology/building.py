"""From a lexicon and rules to a generator and an analyser."""

from __future__ import annotations

import gc
from collections.abc import Callable, Sequence
from itertools import chain, islice
from typing import NamedTuple

from twol.compiler.grammar import Grammar, rule_set_of
from twol.compiler.ruleset import RuleSet
from twol.examples import ZERO, Examples, HfstAlphabet, Pair
from twol.fst import algebra, transducers
from twol.fst.symbols import IDENTITY, UNKNOWN, WORD_EDGE
from twol.fst.transducers import Graph, output_of
from twol.lexc.entries import Lexicon
from twol.lexc.flagging import Flagged
from twol.lexc.network import Network
from twol.lexc.reading import parse_lexc
from twol.lexc.slots import SlotLexicon, has_slots
from twol.morphology.barren import barren_entries
from twol.morphology.generator import read_rules
from twol.morphology.intersection import compose_with_rules
from twol.morphology.lookup import Morphology
from twol.morphology.new_letters import with_new_letters
from twol.morphology.slotted import with_tags
from twol.running.limits import LimitExceeded
from twol.running.progress import Progress, silent, stages
from twol.sources.errors import InputError, Problem, count_of, warn
from twol.sources.reading import Paths, Source, decode, decode_verbatim, display_name, path_list, read_bytes


def build_morphology(
    lexicons: Paths,
    rules: Grammar | Paths,
    examples: Examples | Paths | None = None,
    *,
    encoding: str | None = None,
    progress: Progress = silent,
    verbatim: bool = False,
) -> Morphology:
    """Compose lexc files with rules, which may be text or compiled. Entries that generate nothing get warnings.

    `verbatim` reads the lexicon just as `hfst-lexc` does, as it always is beside rules of hfst-twolc.
    """
    compiled = rules if isinstance(rules, Grammar) else read_rules(rules, examples, encoding, progress)
    style = LexcStyle(verbatim).beside(rule_set_of(compiled))
    morphology, doubts = build_from_sources(style.read(lexicons, encoding), compiled, progress, style)
    for problem in doubts:
        warn(problem.position, problem.message)
    return morphology


class LexcStyle(NamedTuple):
    """How lexicons are read: as `hfst-lexc` reads them, and with a missing class as an error."""

    verbatim: bool = False
    strict: bool = False

    def beside(self, rules: RuleSet) -> LexcStyle:
        return self._replace(verbatim=True) if isinstance(rules.alphabet, HfstAlphabet) else self

    def read(self, paths: Paths, encoding: str | None) -> list[Source]:
        decoded = decode_verbatim if self.verbatim else decode
        return [decoded(read_bytes(path), display_name(path), encoding) for path in path_list(paths)]


USUAL_STYLE = LexcStyle()


def build_from_sources(
    sources: Sequence[Source],
    grammar: Grammar | RuleSet,
    progress: Progress,
    style: LexcStyle = USUAL_STYLE,
    most_doubts: int | None = None,
) -> tuple[Morphology, list[Problem]]:
    """With the warnings about the lexicon, the most useful first."""
    with stages(progress, "Building", 4) as next_stage:
        graph, symbols, doubts, flagged = _composed(sources, grammar, style, most_doubts, next_stage)
        if flagged:
            return with_tags(flagged, graph), doubts
        gc.collect()  # the lexicon and the search, before HFST needs the room
        generator = transducers.from_graph(graph, symbols=symbols)
        del graph
        next_stage()
        generator = algebra.compacted(generator)
        next_stage()
        return Morphology.from_fst(generator), doubts


def _composed(
    sources: Sequence[Source],
    grammar: Grammar | RuleSet,
    style: LexcStyle,
    most_doubts: int | None,
    next_stage: Callable[[], object],
) -> tuple[Graph, set[str], list[Problem], Flagged | None]:
    """A lexicon of slots comes back without its tags, and with what it takes to add them."""
    rules = rule_set_of(grammar)
    places = [rule.position for rule in grammar.rules] if isinstance(grammar, Grammar) else []
    lexicon = parse_lexc(sources, rules.alphabet.with_input, *style)
    first_doubts = [*deleted_letters(lexicon, rules), *lexicon.doubts]
    flagged = Flagged(SlotLexicon(lexicon, sources)) if has_slots(sources) else None
    if flagged:
        first_doubts += flagged.slots.doubts
        lexicon = flagged.lexicon(lexicon.headers)
    network = Network(lexicon, rules.alphabet.symbols - {WORD_EDGE})
    rules = with_new_letters(rules, map(output_of, network.graph.arcs)) if rules.is_open else rules
    next_stage()
    try:
        product = compose_with_rules(network.graph, rules, forgetful=flagged.suffix_starts(network) if flagged else ())
    except LimitExceeded as excess:
        raise InputError.at(sources[0].name, f"the lexicon is too large for these rules: {excess}") from None
    barren = barren_entries(lexicon, network, product, places, every=most_doubts is None)
    doubts = chain(first_doubts, barren)
    if not product.graph.finals and not (flagged and flagged.slots.whole):
        raise InputError(*islice(doubts, 20), Problem("the lexicon and the rules generate no word at all"))
    listed = list(islice(doubts, most_doubts))
    product.rules.forget()
    symbols = network.symbols if {IDENTITY, UNKNOWN} & product.graph.symbols else set()
    return product.graph, symbols, listed, flagged


def deleted_letters(lexicon: Lexicon, rules: RuleSet) -> list[Problem]:
    """A `Ø` that stands in an analysis too is a letter, but our rules take it for nothing."""
    if Pair(ZERO, ZERO) not in rules.alphabet.numbers or rules.alphabet.zero != ZERO:
        return []
    entries = (entry for own in lexicon.classes.values() for entry in own)
    spelling = [entry for entry in entries if (ZERO, ZERO) in entry.pairs]
    message = f"`{ZERO}` stands for nothing in these rules, so the letter is deleted from "
    return [Problem(message + count_of(len(spelling), "entry", "entries"), own.token.position) for own in spelling[:1]]
