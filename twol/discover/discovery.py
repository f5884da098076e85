"""From examples to a complete grammar."""

from __future__ import annotations

import os
from collections.abc import Sequence

from twol.compiler.compiled_rule import CompiledRule
from twol.compiler.grammar import Grammar, rule_set_of, statements_of
from twol.compiler.rule import compiled
from twol.compiler.ruleset import RuleSet
from twol.discover.contexts import ContextSets, occurrences, sets_for
from twol.discover.copies import find_copies
from twol.discover.findings import Search, Task, as_statements
from twol.discover.recipe_search import RecipeSearch
from twol.discover.recipes import Recipe
from twol.discover.search import shortest_description
from twol.discover.sets import NamedSets
from twol.examples import Examples, Pair, parse_pair, spell
from twol.fst.bitsets import merged
from twol.running.limits import LimitExceeded
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError, Position, Problem, count_of, did_you_mean, raise_problems, warn
from twol.sources.reading import STDIN, PathLike, Paths, Source, normalise, path_list, read_source
from twol.sources.writing import write_text
from twol.syntax import tree
from twol.syntax.parser import EXAMPLES_COMMENT, ParsedRules, parse_rules
from twol.syntax.printer import examples_comment, format_file
from twol.syntax.tokens import ends_stopped


def discover_rules(
    examples: Examples,
    *,
    symbols: Sequence[str] = (),
    definitions: Paths = (),
    recipes: Sequence[Recipe] = (),
    negatives: Examples | None = None,
    keep: Paths = (),
    copies: bool = False,
    samples: int = 5,
    encoding: str | None = None,
    progress: Progress = silent,
) -> Grammar:
    """Find rules for `symbols`, by default every input symbol that has several outputs.

    `definitions` are rule files whose sets are preferred, and `keep` are rule files to complete.
    `negatives` are pair strings to forbid. `samples` is the number of words shown under each rule.
    With `copies`, a rule may have a variable, which `twol` 0.9.1 cannot compile.
    `str()` of the result is a complete rule file.
    """
    if recipes and (negatives or keep):
        raise InputError.at(None, "recipes cannot take negative examples or kept rules; the default search can")
    if recipes and copies:
        raise InputError.at(None, "recipes cannot find copies; the default search can")
    _check_negatives(examples, negatives)
    kept_sources = [read_source(path, encoding) for path in path_list(keep)]
    kept = Grammar(parse_rules(kept_sources, examples.alphabet), examples) if kept_sources else None
    chosen = _chosen_symbols(examples, symbols)
    found = []
    if copies:
        ruled = _ruled_symbols(kept)
        found = find_copies(examples, [symbol for symbol in chosen if symbol not in ruled])
    # A rule with a variable also holds for the letters that no example shows.
    pairs = {*(kept.examples if kept else examples).alphabet.pairs, *(pair for copy in found for pair in copy.pairs)}
    if (found or kept) and len(pairs) > len(examples.alphabet.pairs):
        examples = Examples(examples.words, examples.files, pairs)
        kept = kept and Grammar(ParsedRules(list(statements_of(kept))), examples)
    sets = _read_sets(examples, definitions, encoding, kept)
    if kept and (lost := kept.test(negatives=False).lost):
        first = next(rule for rule in kept.rules if rule.name == lost[0].rules[0])
        message = f"the kept rules reject {count_of(len(lost), 'example')}, which no added rule can bring back"
        warn(first.position, f"{message}; this one rejects `{spell(lost[0].word)}`")
    copying = [copy.finding(sets) for copy in found]
    acceptors = [CompiledRule.of(finding.statement(), sets.scope()).acceptor for finding in copying]
    acceptors += rule_set_of(kept).acceptors if kept else ()
    given = RuleSet(examples.alphabet, [], acceptors) if kept or found else None
    copied = {pair.input for copy in found for pair in copy.pairs} | _ruled_symbols(kept, by_variables=True)
    task = Task(examples, chosen, sets, progress, negatives.words if negatives else (), given, copied)
    search: Search = RecipeSearch(recipes) if recipes else shortest_description
    try:
        rules = as_statements([*copying, *search(task)], examples, samples)
    except LimitExceeded as excess:
        raise InputError.at(
            None, f"the examples are too irregular: a rule for them is too large, as {excess}"
        ) from None
    header = [examples_comment(examples.files)] if examples.files and STDIN not in examples.files else []
    statements: list[tree.Statement] = [*header]
    needed = sets.needed_by(rules)
    if kept:
        statements.append(tree.Verbatim(_as_written(kept_sources), statements_of(kept)))
        last = {s.name: s for s in statements_of(kept) if isinstance(s, tree.Definition)}
        needed = [definition for definition in needed if last.get(definition.name) != definition]
        statements.append(tree.Comment(("Discovered rules" if rules else "No rule is missing.",)))
    return Grammar(
        ParsedRules([*statements, *(needed if recipes else sets.under_headings(needed)), *rules]), examples, progress
    )


def _ruled_symbols(kept: Grammar | None, by_variables: bool = False) -> set[str]:
    if not kept:
        return set()
    rules = (
        rule for rule in map(compiled, kept.rules) if not by_variables or getattr(rule.statement, "variable", None)
    )
    centres = merged(label for rule in rules for label in rule.centre.labels)
    return {pair.input for pair in kept.examples.alphabet.members(centres)}


def _check_negatives(examples: Examples, negatives: Examples | None) -> None:
    words = set(examples.words)
    where = Position(", ".join(negatives.files)) if negatives and negatives.files else None
    raise_problems(
        Problem(f"`{spell(w)}` is both an example and forbidden", where) for w in negatives or () if w in words
    )
    if negatives and (unknown := set(negatives.alphabet.pairs) - set(examples.alphabet.pairs)):
        warn(where, f"no example has {', '.join(f'`{p}`' for p in sorted(unknown))}, so no rule is needed to forbid it")


def _as_written(sources: Sequence[Source]) -> str:
    """Kept rules with their comments and layout. Their `! examples:` line and any last `STOP` would mislead."""
    lines = []
    for source in sources:
        lines += [line for line in source.text.strip("\n").split("\n") if not EXAMPLES_COMMENT.match(line)]
        lines += ["START"] if ends_stopped(source) else []
    return "\n".join(lines).strip("\n")


def save_rules(grammar: Grammar, path: PathLike) -> None:
    """Write a grammar's rule file, with an `! examples:` line that holds from the folder of `path`."""
    files = grammar.examples.files
    statements = list(statements_of(grammar))
    if statements[:1] == [examples_comment(files)]:
        folder = os.path.realpath(os.path.dirname(path))
        statements[0] = examples_comment(
            file if os.path.isabs(file) else os.path.relpath(os.path.realpath(file), folder) for file in files
        )
    write_text(path, format_file(statements))


def context_sets(examples: Examples, pair: Pair | str, *, definitions: Paths = ()) -> ContextSets:
    """The positive and negative contexts of a pair such as `{tds}:s`, to generalise step by step."""
    wanted = parse_pair(normalise(pair), Position("<pair>")) if isinstance(pair, str) else pair
    found = occurrences(examples)
    if not found.get(wanted):
        hint = did_you_mean(str(wanted), map(str, found))
        raise InputError.at(None, f"`{wanted}` is not one of several outputs of a symbol in the examples{hint}")
    return sets_for(wanted, found, _read_sets(examples, definitions, None))


def _read_sets(examples: Examples, definitions: Paths, encoding: str | None, kept: Grammar | None = None) -> NamedSets:
    parsed = parse_rules([read_source(path, encoding) for path in path_list(definitions)], examples.alphabet)
    for rule in [statement for statement in parsed.statements if isinstance(statement, tree.RuleStatement)][:1]:
        warn(rule.position, "only the definitions of this file are used; --keep would use its rules too")
    parsed.statements[:0] = statements_of(kept) if kept else ()
    sets = NamedSets(examples.alphabet)
    sets.take(parsed)
    return sets


def _chosen_symbols(examples: Examples, symbols: Sequence[str]) -> list[str]:
    alphabet = examples.alphabet
    alternating = alphabet.alternating()
    wanted = list(dict.fromkeys(map(normalise, [symbols] if isinstance(symbols, str) else symbols)))
    for symbol in wanted:
        if symbol not in alphabet.with_input:
            hint = did_you_mean(symbol, alphabet.with_input)
            raise InputError.at(None, f"the examples have no input symbol `{symbol}`{hint}")
        if symbol not in alternating:
            warn(None, f"`{symbol}` has only one output, so it needs no rule")
    if not alternating:
        warn(None, "no input symbol has several outputs, so no rule is needed")
    return [symbol for symbol in wanted or alternating if symbol in alternating]
