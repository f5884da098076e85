"""`twol-check`"""

from __future__ import annotations

import argparse
import sys
import time

from twol.checking.checks import run_files
from twol.checking.paradigms import TestFile
from twol.checking.reading import read_tests
from twol.checking.repairing import repair
from twol.checking.subjects import Compiled, LoadedLexicon, Sources
from twol.cli import grammars, terminal, verdicts, word_forms
from twol.cli.command import SUCCESS, TEST_FAILED, Command, Parser
from twol.compiler.grammar import Grammar, rule_set_of
from twol.morphology.generator import read_rules
from twol.morphology.lookup import Lookup
from twol.report.checks import check_data, check_lines, check_page, junit_text, repair_lines
from twol.report.data import problem_data
from twol.running.changes import Stamp, stamps, wait_for_change
from twol.sources import ledger
from twol.sources.errors import InputError
from twol.sources.reading import STDIN
from twol.sources.writing import reserve_outputs, write_text


def add_arguments(parser: Parser) -> None:
    parser.add_argument("tests", nargs="+", metavar="TESTS", help="YAML test files, or tables and lists of word forms")
    parser.add_argument("-l", "--lexicon", nargs="+", action="extend", default=[], metavar="LEXC", help="read as one")
    parser.add_argument("-r", "--rules", metavar="RULES", help="ours or hfst-twolc's, as text or compiled")
    parser.add_argument("--remove", nargs="+", default=[], metavar="MARK", help="boundaries that a later stage removes")
    parser.add_argument("--generator", metavar="FST", help="in place of a lexicon and rules; default: as `Config` says")
    parser.add_argument("--analyser", metavar="FST", help="likewise")
    parser.add_argument("--only", choices=("generation", "analysis"), help="test just one direction")
    parser.add_argument("--repair", metavar="OUT", help="write the rules with a small change that mends failing tests")
    parser.add_argument("--json", action="store_true", help="print the report as JSON")
    parser.add_argument("--junit", metavar="FILE", help="write the report as JUnit XML")
    grammars.add_html(parser)
    parser.add_argument("--watch", action="store_true", help="run again whenever a file changes")
    parser.add_verbosity("1 or more lists every failing test, not three for each cause")
    grammars.add_verbatim(parser)
    grammars.add_examples(parser)
    word_forms.add_role_arguments(parser)


def _read_aloud(arguments: argparse.Namespace) -> list[TestFile]:
    files = read_tests(arguments.tests, arguments.encoding, word_forms.roles_in(arguments))
    word_forms.say_how_read(summary for file in files for summary in file.summaries)
    return files


def run(arguments: argparse.Namespace) -> int:
    if arguments.dry_run:
        tests = (test for file in _read_aloud(arguments) for test in file.tests)
        word_forms.show_first(f"{test.analysis}\t{', '.join(test.forms) or '-'}" for test in tests)
        return SUCCESS
    transducers = list(filter(None, [arguments.generator, arguments.analyser]))
    if bool(arguments.lexicon) != bool(arguments.rules) or (arguments.rules and transducers):
        arguments.usage_error("give both --lexicon and --rules, or else transducers")
    if arguments.repair and (not arguments.rules or arguments.watch or arguments.repair == STDIN):
        arguments.usage_error("--repair needs --lexicon, --rules and a file to write, and does not go with --watch")
    checker = _Checker(
        arguments, [*arguments.tests, *arguments.lexicon, *filter(None, [arguments.rules]), *transducers]
    )
    if arguments.watch and STDIN in checker.inputs:
        arguments.usage_error("--watch needs files, not standard input")
    reserve_outputs([arguments.repair, arguments.junit, arguments.html], checker.inputs)
    while True:
        before = dict(zip(checker.inputs, stamps(checker.inputs), strict=True))
        try:
            status = checker.check()
        except InputError as error:
            if arguments.json:
                verdicts.print_json({"passed": False, "errors": [problem_data(problem) for problem in error.problems]})
            if not arguments.watch:
                raise
            for problem in error.problems:
                terminal.complain(problem)
        if not arguments.watch:
            return status
        sys.stdout.flush()
        ledger.next_round()
        seen = dict(zip(checker.inputs, stamps(checker.inputs), strict=True)) | before
        terminal.note(f"{time.strftime('%X')} Watching the tests and what they test; Ctrl-C ends it\n")
        wait_for_change(list(seen), list(seen.values()))


class _Checker:
    """`inputs` grows by the files that others name. The lexicon is read again only when it or the pairs change."""

    def __init__(self, arguments: argparse.Namespace, inputs: list[str]) -> None:
        self._arguments, self.inputs = arguments, inputs
        self._lexicon: tuple[tuple[list[Stamp], object], LoadedLexicon] | None = None

    def check(self) -> int:
        arguments = self._arguments
        read = _read_aloud(arguments)
        files = [file.one_way(arguments.only != "analysis", arguments.only != "generation") for file in read]
        subject, repaired = self._subject(files), None
        if arguments.repair and isinstance(subject, Sources):
            tests = [test for file in files for test in file.tests]
            repaired = repair(tests, subject, arguments.rules, arguments.encoding, arguments.progress)
            repaired.save(arguments.repair)
            terminal.note(f"Wrote {arguments.repair}" + ", which is no different" * (not repaired.difference()))
        report = repaired.after if repaired else run_files(files, subject, arguments.progress)
        for path, writer in ((arguments.junit, junit_text), (arguments.html, check_page)):
            if path:
                write_text(path, writer(report))
        everything = bool(arguments.verbosity)
        if arguments.json:
            verdicts.print_json(check_data(report, repaired))
        elif STDIN not in (arguments.junit, arguments.html):
            terminal.show(
                repair_lines(repaired, arguments.repair, everything) if repaired else check_lines(report, everything)
            )
        return SUCCESS if report.passed else TEST_FAILED

    def _subject(self, files: list[TestFile]) -> Sources | Compiled | None:
        arguments = self._arguments
        if arguments.rules:
            return self._sources()
        paths = (arguments.generator, arguments.analyser)
        if not any(paths):
            self._watch_too([path for file in files for path in (file.generator, file.analyser) if path])
            return None
        if {"generation": not paths[0], "analysis": not paths[1]}.get(arguments.only):
            arguments.usage_error(f"--only {arguments.only} needs the transducer for that direction")
        return Compiled(*(Lookup.read(path, encoding=arguments.encoding) if path else None for path in paths))

    def _sources(self) -> Sources:
        arguments = self._arguments
        resolving = grammars.resolving(arguments)
        grammar = read_rules(arguments.rules, arguments.examples, arguments.encoding, arguments.progress, resolving)
        self._watch_too(list(grammar.examples.files) if isinstance(grammar, Grammar) else [])
        rules = rule_set_of(grammar)
        key = (stamps(arguments.lexicon), rules.alphabet.pairs)
        if self._lexicon is None or self._lexicon[0] != key:
            self._lexicon = key, LoadedLexicon(arguments.lexicon, rules, arguments.verbatim, arguments.encoding)
        return Sources(self._lexicon[1], grammar, arguments.remove)

    def _watch_too(self, paths: list[str]) -> None:
        self.inputs = list(dict.fromkeys([*self.inputs, *paths]))


main = Command(
    "twol-check",
    "Run paradigm tests in both directions, say why each fails, and find a change to the rules that mends them.",
    "twol-check tests/*.yaml --lexicon kaz.lexc --rules kaz.twol --repair mended.twol",
    add_arguments,
    run,
)
