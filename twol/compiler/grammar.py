"""A grammar: rules compiled over the alphabet of their examples."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from twol.compiler.lints import lint
from twol.compiler.memory import Memory
from twol.compiler.new_pairs import with_pairs_of_rules
from twol.compiler.rule import Rule, compiled
from twol.compiler.ruleset import RuleSet
from twol.compiler.scope import Scope
from twol.compiler.testing import Report, run_pair_tests, test_rules
from twol.compiler.twolc.grammar import TwolcGrammar
from twol.compiler.twolc.rules import USUAL, Resolving
from twol.compiler.variables import with_pairs_of_variables
from twol.examples import Examples
from twol.fst import files
from twol.running.limits import LimitExceeded
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError, Problem, raise_problems, warn
from twol.sources.reading import (
    STDIN,
    PathLike,
    Paths,
    Source,
    as_written,
    decode_verbatim,
    display_name,
    path_list,
    read_bytes,
)
from twol.syntax import tree
from twol.syntax.parser import NEW_LETTERS, ParsedRules, named_examples, parse_rules
from twol.syntax.printer import format_file
from twol.syntax.twolc.pair_tests import examples_in
from twol.syntax.twolc.tokens import is_twolc


class Grammar:
    """Make one with `Grammar.read`, `Grammar.parse` or `discover_rules`. `str()` gives its rule file."""

    def __init__(
        self,
        parsed: ParsedRules | TwolcGrammar,
        examples: Examples,
        progress: Progress = silent,
        memory: Memory | None = None,
    ) -> None:
        is_open = isinstance(parsed, ParsedRules) and NEW_LETTERS in tree.flattened(parsed.statements)
        if is_open and isinstance(parsed, ParsedRules):
            examples = with_pairs_of_rules(examples, tree.flattened(parsed.statements))
        if isinstance(parsed, ParsedRules):
            examples = with_pairs_of_variables(examples, tree.flattened(parsed.statements))
        self._memory = memory or Memory()
        self._memory.next_round(examples)
        self.examples = examples
        self._source = parsed
        self.rules = (
            parsed.rules if isinstance(parsed, TwolcGrammar) else _compile(parsed, examples, progress, self._memory)
        )
        acceptors = [compiled(rule).acceptor for rule in self.rules]
        self._compiled = RuleSet(examples.alphabet, [rule.name for rule in self.rules], acceptors, is_open)

    @classmethod
    def parse(cls, text: str, examples: Examples | None = None, name: str = "<rules>") -> Grammar:
        """Compile the text of a rule file. Only a grammar of hfst-twolc needs no examples."""
        source = tidied(Source(name, as_written(text)))
        if examples is None and not is_twolc(source):
            raise InputError.at(name, "these rules need examples, which give them their alphabet")
        if examples is None or is_twolc(source):
            return compile_twolc([source], examples)
        return cls(parse_rules([source], examples.alphabet), examples)

    @classmethod
    def read(
        cls,
        paths: Paths,
        examples: Examples | Paths | None = None,
        *,
        encoding: str | None = None,
        progress: Progress = silent,
        resolve_left: bool = False,
        resolve_right: bool = True,
    ) -> Grammar:
        """Compile rule files as one. They may be in our language or in that of hfst-twolc.

        Without `examples`, ours use the files in a comment `! examples: FILE...`, else `NAME.pstr` or `examples.pstr`
        beside the rules. Those of hfst-twolc have their pair tests, and only their conflicts can be resolved.
        """
        return compile_sources(
            rule_sources(paths, encoding), examples, encoding, progress, Resolving(resolve_left, resolve_right)
        )

    def test(self, *, negatives: bool = True, progress: Progress = silent) -> Report:
        """Test each rule, and then the whole grammar, against the examples."""
        if isinstance(self._source, TwolcGrammar):
            tests = [test for test in self._source.tests if test.positive or negatives]
            for problem in self._source.unread_tests:
                warn(problem.position, problem.message)
            return run_pair_tests(self.rules, self._compiled, tests, self.examples.files)
        return test_rules(self.rules, self._compiled, self.examples, negatives, progress, self._memory)

    def lint(self) -> list[Problem]:
        """Rules that conflict, contexts that no example exercises or no word can match, and unused definitions.

        In a grammar of hfst-twolc: conflicts, rules that can never apply, and symbols that are probably mistyped.
        """
        if isinstance(self._source, TwolcGrammar):
            return self._source.lint()
        return lint(self._source.statements, list(map(compiled, self.rules)), self.examples, self._memory)

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_memory": Memory()}

    def save(self, path: PathLike) -> None:
        """Write the rule transducers, one after another, as an HFST stream."""
        files.write_transducers(path, self._compiled.to_fsts())

    def __str__(self) -> str:
        return self._source.text if isinstance(self._source, TwolcGrammar) else format_file(self._source.statements)

    def __repr__(self) -> str:
        return f"<Grammar: {len(self.rules)} rules, {len(self.examples)} examples>"

    def _repr_html_(self) -> str:
        from twol.compiler.cards import grammar_fragment

        return grammar_fragment(list(map(compiled, self.rules)))


def source_of(grammar: Grammar) -> ParsedRules | TwolcGrammar:
    return grammar._source  # noqa: SLF001 - the syntax tree is for the other layers, not for users


def statements_of(grammar: Grammar) -> tuple[tree.Statement, ...]:
    """A grammar of hfst-twolc has none in our language."""
    source = source_of(grammar)
    return () if isinstance(source, TwolcGrammar) else tuple(source.statements)


def rule_set_of(rules: Grammar | RuleSet) -> RuleSet:
    return rules if isinstance(rules, RuleSet) else rules._compiled  # noqa: SLF001 - and so is the rule set


def rule_sources(paths: Paths, encoding: str | None) -> list[Source]:
    return [rule_source(read_bytes(path), display_name(path), encoding) for path in path_list(paths)]


def rule_source(data: bytes, name: str, encoding: str | None) -> Source:
    if files.holds_transducers(data, ""):
        raise InputError.at(name, "this file is already compiled, where the text of rules was expected")
    return tidied(decode_verbatim(data, name, encoding))


def tidied(written: Source) -> Source:
    """In a grammar of hfst-twolc a symbol is exactly what is written."""
    return written if is_twolc(written) else Source.of(written.text, written.name)


def compile_twolc(
    sources: Sequence[Source],
    examples: Examples | None = None,
    resolving: Resolving = USUAL,
    progress: Progress = silent,
    memory: Memory | None = None,
) -> Grammar:
    twolc = TwolcGrammar(sources, examples, resolving, progress, memory or Memory())
    return Grammar(twolc, examples_in(twolc.tests, twolc.alphabet, twolc.files))


def compile_sources(
    sources: Sequence[Source],
    examples: Examples | Paths | None,
    encoding: str | None,
    progress: Progress,
    resolving: Resolving = USUAL,
) -> Grammar:
    if sources and is_twolc(sources[0]):
        if examples and not isinstance(examples, Examples):
            examples = Examples.read(examples, encoding=encoding)
        return compile_twolc(sources, examples if isinstance(examples, Examples) else None, resolving, progress)
    if sources and resolving != USUAL:
        warn(sources[0].name, "only the conflicts of hfst-twolc grammars are resolved; these rules all hold as written")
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


def _compile(parsed: ParsedRules, examples: Examples, progress: Progress, memory: Memory) -> tuple[Rule, ...]:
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
    return tuple(rules)
