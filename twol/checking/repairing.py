"""Repairs a grammar by its failing paradigm tests. A change is kept only if it mends some and breaks none."""

from __future__ import annotations

import difflib
import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from twol.checking.aligning import Aligned, align_failures, repriced, right_words
from twol.checking.causes import Cause, causes_of, gathered
from twol.checking.checks import CheckReport, load_sources
from twol.checking.editing import Editor, OwnEditor, TwolcEditor, with_pairs
from twol.checking.lexical import lemma_of
from twol.checking.paradigms import ParadigmTest
from twol.checking.proposing import Change, Evidence, Proposer, Style
from twol.checking.reading import read_tests
from twol.checking.results import Result, run_test
from twol.checking.subjects import Sources
from twol.compiler.grammar import Grammar, compile_twolc, rule_set_of, source_of
from twol.compiler.memory import Memory
from twol.compiler.twolc.grammar import TwolcGrammar
from twol.examples import Examples, Pair, Word, spell, surface_of
from twol.forms.roles import GUESSED, Roles
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError, InputWarning
from twol.sources.reading import PathLike, Paths, Source, read_source
from twol.sources.writing import write_together
from twol.syntax.parser import EXAMPLES_COMMENT, parse_rules
from twol.syntax.printer import examples_comment, format_file

_ROUNDS, _SINGLE_TRIALS = 4, 8
# In the cost of the contexts found. It stands in for a clock, which would give other results on other machines.
_MOST_EFFORT, _EFFORT_OF_A_TRIAL = 2_500.0, 100.0
_RANKS = (None, 0, -1)  # which of its words is to keep a form that an earlier trial lost
# Contexts that see outputs on the right may lean on each other. They are taken only if they are much simpler.
_STYLES = (Style(leftward=False, briefly=True), Style(True, False), Style(False, False))
_PLAIN_ENOUGH, _LEFTWARD_FAVOUR = 40.0, 0.7


@dataclass(frozen=True)
class Repair:
    """`text` is the repaired grammar, and `after` what the tests give with it. `examples` bring in its new pairs."""

    original: Source
    text: str
    grammar: Grammar
    before: tuple[Result, ...]
    after: CheckReport
    examples: tuple[Word, ...]

    @property
    def mended(self) -> list[Result]:
        return [new for old, new in zip(self.before, self.after.results, strict=True) if new.passed and not old.passed]

    def difference(self, name: str = "repaired") -> str:
        """As `diff -u` gives it."""
        old, new = (text.removesuffix("\n").split("\n") for text in (self.original.text, self.text))
        return "".join(f"{line}\n" for line in difflib.unified_diff(old, new, self.original.name, name, lineterm=""))

    def save(self, path: PathLike) -> None:
        """Rules in our own language get an `! examples:` line that holds there, and new examples go beside them."""
        name, text, contents = os.fspath(path), self.text, {}
        if not isinstance(source_of(self.grammar), TwolcGrammar):
            folder, files = os.path.realpath(os.path.dirname(name)), list(self.grammar.examples.files)
            if self.examples:
                files.append(f"{os.path.splitext(name)[0]}.new-pairs.pstr")
                contents[files[-1]] = "".join(f"{spell(word)}\n" for word in self.examples).encode()
            comment = format_file([examples_comment(os.path.relpath(os.path.realpath(own), folder) for own in files)])
            lines = text.splitlines(keepends=True)
            place = next((n for n, line in enumerate(lines) if EXAMPLES_COMMENT.match(line)), None)
            lines[slice(0, 0) if place is None else slice(place, place + 1)] = [comment] * bool(files)
            text = "".join(lines)
        write_together({name: text.encode(), **contents})


def repair_rules(
    tests: Paths,
    lexicons: Paths,
    rules: PathLike | Grammar,
    *,
    roles: Roles = GUESSED,
    encoding: str | None = None,
    progress: Progress = silent,
) -> Repair:
    """Find a small change to one rule file that mends the failing tests. A `Grammar` must be one of hfst-twolc."""
    listed = [test for file in read_tests(tests, encoding, roles) for test in file.tests]
    subject = load_sources(lexicons, rules, encoding, progress)
    return repair(listed, subject, None if isinstance(rules, Grammar) else rules, encoding, progress)


def repair(
    tests: Sequence[ParadigmTest], subject: Sources, path: PathLike | None, encoding: str | None, progress: Progress
) -> Repair:
    if not isinstance(subject.grammar, Grammar):
        raise InputError.at(None, "compiled rules cannot be repaired; give their text")
    parsed = source_of(subject.grammar)
    if isinstance(parsed, TwolcGrammar):
        source = Source(parsed.parsed.sources[0].name, parsed.text)
    else:
        source = read_source(path, encoding) if path else Source("<rules>", str(subject.grammar))
    first = state = _State(source, subject.grammar, subject, [run_test(test, subject) for test in tests], ())
    repairer = _Repairer(subject.grammar, tests)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)  # each trial would repeat those of the grammar
        for _ in progress(range(_ROUNDS), "Repairing"):
            if not state.faults or (better := repairer.improved(state)) is None:
                break
            state = better
    causes = gathered((own, repairer.blamed(own, cause)) for own, cause in causes_of(state.results, state.subject))
    after = CheckReport(tuple(state.results), tuple(causes))
    return Repair(source, state.source.text, state.grammar, tuple(first.results), after, state.examples)


class _State(NamedTuple):
    source: Source
    grammar: Grammar
    subject: Sources
    results: list[Result]
    examples: tuple[Word, ...]

    @property
    def faults(self) -> int:
        return sum(len(result.lacking) + len(result.unwanted) for result in self.results)


class _Repairer:
    """The grammar's own examples and pair tests count as passing tests too, as far as they do pass."""

    def __init__(self, grammar: Grammar, tests: Sequence[ParadigmTest]) -> None:
        parsed = source_of(grammar)
        self._twolc = parsed if isinstance(parsed, TwolcGrammar) else None
        self._tests, self._examples, self._memory = tests, grammar.examples, Memory()
        self._accepted = [word for word in grammar.examples if _accepts(grammar, word)]
        negatives = [test.word for test in self._twolc.tests if not test.positive] if self._twolc else []
        self._rejected = [word for word in negatives if not _accepts(grammar, word)]
        self._lexical: set[str] = set()
        self._effort = 0.0
        self._broken: dict[ParadigmTest, Result] = {}

    def blamed(self, result: Result, cause: Cause) -> Cause:
        lemma = lemma_of(result.test.analysis)
        if cause.in_lexicon or result.test.analysis not in self._lexical:
            return cause
        return replace(
            cause, kind="string", message=f"only `{lemma}` needs this, so no rule is made for it", position=None
        )

    def improved(self, state: _State) -> _State | None:
        aligned = align_failures(state.results, state.subject)
        new_pairs = frozenset(
            pair for own in aligned for target in own.targets if target.is_near for pair in target.new_pairs
        )
        open_grammar = self._compiled(
            with_pairs(state.source, new_pairs) if self._twolc else state.source, state.examples, new_pairs
        )
        evidence, analyses = self._evidence(state, aligned, open_grammar)
        if not analyses:
            return None
        pools = self._twolc is not None and self._twolc.resolving.right
        found: list[tuple[int, float, _State]] = []
        for style in _STYLES:
            if found and style is _STYLES[-1]:
                break
            for rank in _RANKS:
                more = {} if rank is None else dict(self._settled(state, rank))
                if (rank is not None and not more) or self._effort > _MOST_EFFORT:
                    break
                proposer = Proposer(open_grammar, evidence._replace(lemmas={**more, **evidence.lemmas}), style, pools)
                changes = proposer.changes()
                self._effort += proposer.effort
                self._lexical |= {analyses[word] for word in proposer.too_narrow if word in analyses}
                editors = self._editors(state.source, proposer, open_grammar, changes)
                if better := next(filter(None, (self._best(state, own, changes, evidence) for own in editors)), None):
                    found.append((better.faults, proposer.cost * (_LEFTWARD_FAVOUR if style.leftward else 1), better))
                    break
            if found and found[0][1] <= _PLAIN_ENOUGH and not self._still_wanted(found[0][2], analyses.values()):
                break
        return min(found, key=lambda option: option[:2])[2] if found else None

    def _still_wanted(self, state: _State, analyses: Iterable[str]) -> bool:
        return not {*analyses}.isdisjoint(result.test.analysis for result in state.results if not result.passed)

    def _settled(self, state: _State, rank: int) -> Iterator[tuple[Word, str]]:
        """Words for the forms that a trial lost, where several lexical strings could keep them.

        A string with more symbols is the likelier to have the unusual form.
        """
        for result in self._broken.values():
            analysis = result.test.analysis
            strings = sorted(state.subject.strings(analysis), key=len, reverse=True)
            for form in result.lacking:
                words = [
                    word for own in strings for word in state.subject.words(own) if state.subject.form_of(word) == form
                ]
                yield from ((word, lemma_of(analysis)) for word in words[rank:][:1])

    def _editors(
        self, source: Source, proposer: Proposer, grammar: Grammar, changes: Sequence[Change]
    ) -> Iterator[Editor]:
        if self._twolc:
            yield TwolcEditor(source, proposer.dialect, grammar.rules)
            return
        for plainly in (True, False) if any(change.is_exception for change in changes) else (True,):
            yield OwnEditor(source, proposer.dialect, grammar.rules, plainly)

    def _compiled(self, source: Source, examples: Sequence[Word], pairs: frozenset[Pair] = frozenset()) -> Grammar:
        if self._twolc:
            return compile_twolc([source], None, self._twolc.resolving, memory=self._memory)
        more = Examples([*self._examples, *examples], self._examples.files, {*self._examples.alphabet.pairs, *pairs})
        return Grammar(parse_rules([source], more.alphabet), more)

    def _evidence(
        self, state: _State, aligned: Sequence[Aligned], grammar: Grammar
    ) -> tuple[Evidence, dict[Word, str]]:
        """And the analysis of each word that a failing test wants."""
        lemmas = {word: surface_of(word) for word in self._accepted}
        for result in (result for result in state.results if result.passed):
            lemmas |= dict.fromkeys(right_words(result, state.subject), lemma_of(result.test.analysis))
        rules = state.subject.under(grammar).rules
        mistakes, analyses = [], {}
        for result, targets, wrong in aligned:
            words = {
                target: target.word if target.word in state.subject.words(target.symbols) else repriced(target, rules)
                for target in targets
                if target.is_near
            }
            for word in filter(None, words.values()):
                lemmas[word], analyses[word] = lemma_of(result.test.analysis), result.test.analysis
            mistakes += [(right, word) for word, target in wrong if target and (right := words.get(target))]
        alphabet = state.subject.rules.alphabet
        lemmas = {word: lemmas[word] for word in analyses} | lemmas
        return Evidence(
            lemmas, mistakes, frozenset(p for word in analyses for p in word if not alphabet.has(p))
        ), analyses

    def _best(self, state: _State, editor: Editor, changes: Sequence[Change], evidence: Evidence) -> _State | None:
        """All the changes if they will do, or else those that help as they are added one by one."""
        if not changes or (whole := self._tried(state, editor, changes, evidence)):
            return whole if changes else None
        best, kept = state, list[Change]()
        for change in sorted(changes, key=lambda own: -len(own.words))[: _SINGLE_TRIALS * (len(changes) > 1)]:
            if (tried := self._tried(state, editor, [*kept, change], evidence)) and tried.faults < best.faults:
                best, kept = tried, [*kept, change]
        return best if kept else None

    def _tried(self, state: _State, editor: Editor, changes: Sequence[Change], evidence: Evidence) -> _State | None:
        source = editor.apply(changes)
        new = evidence.new_pairs.intersection(pair for change in changes for pair in change.centre)
        showing = (word for change in changes for word in change.words if evidence.new_pairs.intersection(word) <= new)
        examples = () if self._twolc else (*state.examples, *(word for word in showing if not new.isdisjoint(word)))
        try:
            grammar = self._compiled(source, examples)
        except InputError:
            return None
        if not all(_accepts(grammar, word) for word in self._accepted) or any(
            _accepts(grammar, own) for own in self._rejected
        ):
            return None
        subject = state.subject.under(grammar)
        results = [run_test(test, subject) for test in self._tests]
        self._effort += _EFFORT_OF_A_TRIAL
        if broken := {
            new.test: new for old, new in zip(state.results, results, strict=True) if old.passed and not new.passed
        }:
            self._broken = broken | self._broken
            return None
        tried = _State(source, grammar, subject, results, examples)
        return tried if tried.faults < state.faults else None


def _accepts(grammar: Grammar, word: Word) -> bool:
    rules = rule_set_of(grammar)
    return all(map(rules.alphabet.has, word)) and rules.accepts(rules.alphabet.encode(word))
