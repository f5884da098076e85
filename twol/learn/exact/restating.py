"""From an aligned table to underlying forms, and to rules that hold for any word."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import log
from statistics import median

from twol.compiler.grammar import Grammar, rule_set_of
from twol.compiler.rule import compiled
from twol.compiler.ruleset import RuleSet
from twol.discover import discover_rules
from twol.examples import Examples, Pair
from twol.forms.morpheme_tables import Lexeme
from twol.learn.exact.analogy import Analogy, Guess
from twol.learn.exact.analysis import Analysis, Rival, Spelling, with_homographs_marked
from twol.learn.exact.extension import predicted_pairs
from twol.learn.exact.pricing import Pricing
from twol.learn.exact.underlying import choose_sounds
from twol.running.progress import Progress
from twol.sounds.changes import Inventory
from twol.sources.errors import InputWarning

_HEAVIEST_RIVAL = -log(0.15)  # as a share of the likeliest shape's probability
_LIGHTEST_RIVAL = 0.1
_MOST_RIVALS = 4
_TRIED = 10


def restate(aligned: Analysis, progress: Progress) -> tuple[Analysis, Grammar]:
    lexemes = aligned.table.lexemes
    telling = _telling(lexemes)
    analysis = replace(aligned, boundary="{+}" if "+" in aligned.symbols() else "+")
    pricing = Pricing(analysis.words_of(telling), analysis.words_of(lexemes))
    hypothesis = choose_sounds(analysis, pricing)
    plain = {
        morpheme: Spelling(tuple(hypothesis.sounds.get(symbol, symbol) for symbol in shape), rows)
        for morpheme, (shape, rows) in analysis.spellings.items()
    }
    analysis = replace(analysis, spellings=plain, predicted=predicted_pairs(hypothesis, pricing))
    analysis = with_homographs_marked(analysis)
    guesses: dict[Lexeme, list[Guess]] = {}
    if len(telling) < len(lexemes):
        first = rule_set_of(_discover(analysis, telling, progress))
        guesses = _guesses(analysis, telling, first, pricing.sounds, progress)
        analysis = with_homographs_marked(
            analysis.respelled({own: found[0].spelling for own, found in guesses.items()})
        )
    grammar = _discover(analysis, lexemes, progress)
    while idle := _idle_pairs(analysis, grammar):
        analysis = replace(analysis, predicted=analysis.predicted - idle)
        grammar = _discover(analysis, lexemes, progress)
    rules = rule_set_of(grammar)
    return replace(
        analysis, rivals={own: _rivals(analysis, own, found, rules) for own, found in guesses.items()}
    ), grammar


def _telling(lexemes: Sequence[Lexeme]) -> list[Lexeme]:
    """The words with enough forms to show how their stems alternate."""
    forms = {lexeme: sum(map(bool, lexeme.cells.values())) for lexeme in lexemes}
    several = [count for count in forms.values() if count > 1]
    return [lexeme for lexeme in lexemes if not several or forms[lexeme] >= max(2, median(several) / 2)]


def _discover(analysis: Analysis, lexemes: Iterable[Lexeme], progress: Progress) -> Grammar:
    """The letters of the other words are in the alphabet too, so that the rules can be tried on them."""
    letters = {pair for word in analysis.words_of(analysis.table.lexemes) for pair in word if pair.input == pair.output}
    examples = Examples(analysis.words_of(lexemes), extra_pairs=analysis.predicted | letters)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)  # a table in which nothing alternates is fine
        return discover_rules(examples, copies=True, progress=progress)


def _idle_pairs(analysis: Analysis, grammar: Grammar) -> set[Pair]:
    """Predicted changes for which discovery found no process after all."""
    alphabet, seen = grammar.examples.alphabet, {pair for word in grammar.examples for pair in word}
    centres = [set(alphabet.members(compiled(rule).centre.single_pairs())) for rule in grammar.rules]
    ruled = {pair for centre in centres if any(own.input != own.output for own in centre & seen) for pair in centre}
    return {pair for pair in analysis.predicted - seen - ruled if pair.input != pair.output}


def _guesses(
    analysis: Analysis, telling: list[Lexeme], rules: RuleSet, sounds: Inventory, progress: Progress
) -> dict[Lexeme, list[Guess]]:
    """For each word with few forms, the shapes from which the rules give those forms, if there are any."""
    analogy, known = Analogy(analysis, telling, rules.alphabet, sounds), set(telling)
    found = {}
    for lexeme in progress([lexeme for lexeme in analysis.table.lexemes if lexeme not in known], "Guessing stems"):
        if fitting := [guess for guess in analogy.guesses(lexeme) if _fits(analysis, lexeme, guess.spelling, rules)]:
            whole = [guess for guess in fitting[:_TRIED] if all(_predictions(analysis, lexeme, guess.spelling, rules))]
            found[lexeme] = whole or fitting
    return found


def _fits(analysis: Analysis, lexeme: Lexeme, spelling: Spelling, rules: RuleSet) -> bool:
    numbers = rules.alphabet.numbers
    words = (analysis.word(spelling, column, form) for column, forms in lexeme.cells.items() for form in forms)
    return all(
        all(pair in numbers for pair in word) and rules.accepts(map(numbers.__getitem__, word)) for word in words
    )


def _predictions(analysis: Analysis, lexeme: Lexeme, spelling: Spelling, rules: RuleSet) -> list[list[str]]:
    return [rules.surfaces(analysis.input_of(spelling.shape, column)) for column in analysis.empty_columns(lexeme)]


def _rivals(analysis: Analysis, lexeme: Lexeme, guesses: list[Guess], rules: RuleSet) -> list[Rival]:
    """The other likely shapes that predict something else."""
    seen = [_predictions(analysis, lexeme, analysis.spellings[lexeme], rules)]
    rivals = []
    for cost, spelling in guesses[1:]:
        if (weight := cost - guesses[0].cost) <= _HEAVIEST_RIVAL and _fits(analysis, lexeme, spelling, rules):
            forms = _predictions(analysis, lexeme, spelling, rules)
            if forms not in seen and all(forms):
                seen.append(forms)
                rivals.append(Rival(spelling, max(round(weight, 1), _LIGHTEST_RIVAL)))
    return rivals[:_MOST_RIVALS]
