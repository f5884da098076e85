"""From a lexicon and rules to a generator and an analyser."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from twol.compiler.grammar import Grammar, rule_set_of
from twol.compiler.ruleset import RuleSet
from twol.examples import Examples
from twol.fst import algebra, transducers
from twol.lexc.network import Network
from twol.lexc.reading import parse_lexc
from twol.morphology.barren import barren_entries
from twol.morphology.generator import read_rules
from twol.morphology.intersection import compose_with_rules
from twol.morphology.lookup import Morphology
from twol.morphology.new_letters import with_new_letters
from twol.running.limits import LimitExceeded
from twol.running.progress import Progress, silent, stages
from twol.sources.errors import InputError, Problem, warn
from twol.sources.reading import Paths, Source, path_list, read_source


def build_morphology(
    lexicons: Paths,
    rules: Grammar | Paths,
    examples: Examples | Paths | None = None,
    *,
    encoding: str | None = None,
    progress: Progress = silent,
) -> Morphology:
    """Compose lexc files with rules, which may be text or compiled. Entries that generate nothing get warnings."""
    compiled = rules if isinstance(rules, Grammar) else read_rules(rules, examples, encoding, progress)
    sources = [read_source(path, encoding) for path in path_list(lexicons)]
    morphology, barren = build_from_sources(sources, compiled, progress)
    for problem in barren:
        warn(problem.position, problem.message)
    return morphology


def build_from_sources(
    sources: Sequence[Source], grammar: Grammar | RuleSet, progress: Progress
) -> tuple[Morphology, Iterator[Problem]]:
    rules = rule_set_of(grammar)
    places = [rule.position for rule in grammar.rules] if isinstance(grammar, Grammar) else []
    with stages(progress, "Building", 4) as next_stage:
        lexicon = parse_lexc(sources, rules.alphabet.with_input)
        network = Network(lexicon, rules.alphabet.with_input)
        rules = with_new_letters(rules, {lower for _, _, _, lower, _ in network.graph.arcs} if rules.is_open else ())
        next_stage()
        try:
            product = compose_with_rules(network.graph, rules)
        except LimitExceeded as excess:
            raise InputError.at(sources[0].name, f"the lexicon is too large for these rules: {excess}") from None
        barren = barren_entries(lexicon, network, product, rules, places)
        if not product.graph.finals:
            raise InputError(*islice(barren, 20), Problem("the lexicon and the rules generate no word at all"))
        next_stage()
        generator = algebra.compacted(transducers.from_graph(product.graph))
        next_stage()
        return Morphology.from_fst(generator), barren
