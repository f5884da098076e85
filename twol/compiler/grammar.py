"""A grammar: rules compiled over the alphabet of their examples."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from twol.compiler.lints import lint
from twol.compiler.memory import Memory
from twol.compiler.rule import Rule, compiled
from twol.compiler.ruleset import RuleSet
from twol.compiler.scope import Scope
from twol.compiler.testing import Report, test_rules
from twol.examples import Examples
from twol.fst import files
from twol.running.limits import LimitExceeded
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError, Problem, raise_problems, warn
from twol.sources.reading import STDIN, PathLike, Paths, Source, decode, display_name, path_list, read_bytes
from twol.syntax import tree
from twol.syntax.parser import NEW_LETTERS, ParsedRules, named_examples, parse_rules
from twol.syntax.printer import format_file


class Grammar:
    """Make one with `Grammar.read`, `Grammar.parse` or `discover_rules`. `str()` gives its rule file."""

    def __init__(
        self, parsed: ParsedRules, examples: Examples, progress: Progress = silent, memory: Memory | None = None
    ) -> None:
        self._memory = memory or Memory()
        self._memory.next_round(examples)
        self.examples = examples
        self._statements = tuple(parsed.statements)
        self.rules = tuple(_compile(parsed, examples, progress, self._memory))
        acceptors = [compiled(rule).acceptor for rule in self.rules]
        is_open = NEW_LETTERS in tree.flattened(parsed.statements)
        self._compiled = RuleSet(examples.alphabet, [rule.name for rule in self.rules], acceptors, is_open)

    @classmethod
    def parse(cls, text: str, examples: Examples, name: str = "<rules>") -> Grammar:
        """Compile the text of a rule file."""
        return cls(parse_rules([Source.of(text, name)], examples.alphabet), examples)

    @classmethod
    def read(
        cls,
        paths: Paths,
        examples: Examples | Paths | None = None,
        *,
        encoding: str | None = None,
        progress: Progress = silent,
    ) -> Grammar:
        """Compile rule files as one.

        Without `examples`, they are the files in a comment `! examples: FILE...`,
        else `NAME.pstr` or `examples.pstr` beside the rules.
        """
        sources = [rule_source(read_bytes(path), display_name(path), encoding) for path in path_list(paths)]
        return compile_sources(sources, examples, encoding, progress)

    def test(self, *, negatives: bool = True, progress: Progress = silent) -> Report:
        """Test each rule, and then the whole grammar, against the examples."""
        return test_rules(self.rules, self._compiled, self.examples, negatives, progress, self._memory)

    def lint(self) -> list[Problem]:
        """Rules that conflict, contexts that no example exercises or no word can match, and unused definitions."""
        return lint(self._statements, list(map(compiled, self.rules)), self.examples, self._memory)

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_memory": Memory()}

    def save(self, path: PathLike) -> None:
        """Write the rule transducers, one after another, as an HFST stream."""
        files.write_transducers(path, self._compiled.to_fsts())

    def __str__(self) -> str:
        return format_file(self._statements)

    def __repr__(self) -> str:
        return f"<Grammar: {len(self.rules)} rules, {len(self.examples)} examples>"

    def _repr_html_(self) -> str:
        from twol.compiler.cards import grammar_fragment

        return grammar_fragment(list(map(compiled, self.rules)))


def statements_of(grammar: Grammar) -> tuple[tree.Statement, ...]:
    return grammar._statements  # noqa: SLF001 - the syntax tree is for the other layers, not for users


def rule_set_of(rules: Grammar | RuleSet) -> RuleSet:
    return rules if isinstance(rules, RuleSet) else rules._compiled  # noqa: SLF001 - and so is the rule set


def rule_source(data: bytes, name: str, encoding: str | None) -> Source:
    if files.holds_transducers(data, ""):
        raise InputError.at(name, "this file is already compiled, where the text of rules was expected")
    return decode(data, name, encoding)


def compile_sources(
    sources: Sequence[Source], examples: Examples | Paths | None, encoding: str | None, progress: Progress
) -> Grammar:
    if not isinstance(examples, Examples):
        if sources and all(source.name.endswith(".pstr") for source in sources):
            raise InputError.at(sources[0].name, "these are examples, where rules were expected; give them with -e")
        try:
            examples = Examples.read(examples or find_examples(sources), encoding=encoding)
        except InputError as error:
            raise InputError(*parse_rules(sources).problems, *error.problems) from None
    grammar = Grammar(parse_rules(sources, examples.alphabet), examples, progress)
    if sources and not grammar.rules and examples.alphabet.alternating():
        warn(sources[-1].name, "there are no rules, so every pair is allowed everywhere")
    return grammar


def find_examples(sources: Sequence[Source]) -> list[str]:
    found = []
    for source in sources:
        names, line = named_examples(source) or ([], 0)
        for name in names:
            # Rules printed by twol-discover cannot know which folder they are redirected to.
            places = [Path(source.name).parent / name, Path(name)]
            path = next((place for place in places if os.path.exists(place)), None)
            if path is None:
                raise InputError.at(source.position(line, source.lines[line - 1].find(name) + 1), f"no file `{name}`")
            short = os.path.normpath(path)
            found.append(short if os.path.realpath(short) == os.path.realpath(path) else str(path))
    if found:
        return list(dict.fromkeys(found))
    rule_files = [Path(source.name) for source in reversed(sources) if source.name != display_name(STDIN)]
    guesses = [*(f.with_suffix(".pstr") for f in rule_files), *(f.with_name("examples.pstr") for f in rule_files)]
    for guess in guesses:
        if os.path.exists(guess):
            return [str(guess)]
    tried = f" (no {' or '.join(dict.fromkeys(map(str, guesses)))})" if guesses else ""
    raise InputError.at(None, f"no examples found{tried}; give them with -e, or in a comment `! examples: FILE`")


def _compile(parsed: ParsedRules, examples: Examples, progress: Progress, memory: Memory) -> Iterable[Rule]:
    scope = Scope(examples.alphabet, parsed.broken_names)
    rules = []
    for statement in progress(tree.flattened(parsed.statements), "Compiling rules"):
        if isinstance(statement, tree.Definition):
            scope.define(statement)
        elif isinstance(statement, tree.RuleStatement):
            try:
                rules.append(Rule(statement, scope, memory))
            except LimitExceeded as excess:
                scope.problems.append(Problem(f"this rule is too large: {excess}", statement.position))
    raise_problems([*parsed.problems, *scope.problems])
    for rule in rules:
        if not compiled(rule).selected.labels and not compiled(rule).selected.nullable:
            warn(rule.position, "the centre of this rule matches nothing, so the rule has no effect")
    return rules
