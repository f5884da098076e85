"""From examples to a complete grammar."""

from __future__ import annotations

import os
from collections.abc import Sequence

from twol.compiler.grammar import Grammar
from twol.discover.contexts import ContextSets, occurrences, sets_for
from twol.discover.findings import Search, Task, as_statement
from twol.discover.recipe_search import RecipeSearch
from twol.discover.recipes import Recipe, Step
from twol.discover.sets import NamedSets
from twol.examples import Examples, Pair, parse_pair
from twol.sources.errors import InputError, Position, did_you_mean, warn
from twol.sources.progress import Progress, silent
from twol.sources.reading import STDIN, PathLike, Paths, normalise, path_list, read_source
from twol.sources.writing import write_text
from twol.syntax.parser import ParsedRules
from twol.syntax.printer import examples_comment, format_file

_TRUNCATIONS = (Step("truncate", "left"), Step("truncate", "right"))
_PLAIN_RECIPES = tuple(
    Recipe("", (*before, *cuts))
    for before in ((), (Step("surface", ":"),), (Step("mphon", ":"),))
    for cuts in (_TRUNCATIONS, _TRUNCATIONS[::-1])
)


def discover_rules(
    examples: Examples,
    *,
    symbols: Sequence[str] = (),
    definitions: Paths = (),
    recipes: Sequence[Recipe] = (),
    samples: int = 5,
    encoding: str | None = None,
    progress: Progress = silent,
) -> Grammar:
    """Find rules for `symbols`, by default every input symbol that has several outputs.

    `definitions` are rule files whose sets may be used. `samples` is the number of words
    shown under each rule. `str()` of the result is a complete rule file.
    """
    sets = _read_sets(examples, definitions, encoding)
    search: Search = RecipeSearch(recipes or _PLAIN_RECIPES)
    findings = search(Task(examples, _chosen_symbols(examples, symbols), sets, progress))
    rules = [as_statement(finding, examples, samples) for finding in findings]
    header = [examples_comment(examples.files)] if examples.files and STDIN not in examples.files else []
    return Grammar(ParsedRules([*header, *sets.needed_by(rules), *rules]), examples, progress)


def save_rules(grammar: Grammar, path: PathLike) -> None:
    """Write a grammar's rule file, with an `! examples:` line that holds from the folder of `path`."""
    files = grammar.examples.files
    statements = list(grammar._statements)
    if statements[:1] == [examples_comment(files)]:
        statements[0] = examples_comment(os.path.relpath(file, os.path.dirname(path) or ".") for file in files)
    write_text(path, format_file(statements))


def context_sets(examples: Examples, pair: Pair | str, *, definitions: Paths = ()) -> ContextSets:
    """The positive and negative contexts of a pair such as `{tds}:s`, to generalise step by step."""
    wanted = parse_pair(normalise(pair), Position("<pair>")) if isinstance(pair, str) else pair
    found = occurrences(examples)
    if not found.get(wanted):
        hint = did_you_mean(str(wanted), map(str, found))
        raise InputError.at(None, f"`{wanted}` is not one of several outputs of a symbol in the examples{hint}")
    return sets_for(wanted, found, _read_sets(examples, definitions, None))


def _read_sets(examples: Examples, definitions: Paths, encoding: str | None) -> NamedSets:
    sets = NamedSets(examples.alphabet)
    sets.read([read_source(path, encoding) for path in path_list(definitions)])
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
