"""`twol-comp`"""

from __future__ import annotations

import argparse
import sys
import time
from contextlib import suppress

from twol.cli import grammars, terminal, verdicts
from twol.cli.command import SUCCESS, Command, Parser
from twol.compiler.grammar import Grammar
from twol.compiler.watching import watch
from twol.report.data import problem_data
from twol.sources import ledger
from twol.sources.errors import InputError, count_of
from twol.sources.writing import reserve_outputs

_SHOWN_LINTS = 10


def add_arguments(parser: Parser) -> None:
    parser.add_argument("files", nargs="*", metavar="RULES", help="rule files, ours or hfst-twolc's, read as one")
    parser.add_argument("-r", "--rules", nargs="+", action="extend", default=[], metavar="FILE", help="as RULES")
    parser.add_argument(
        "-e",
        "--examples",
        nargs="+",
        action="extend",
        default=[],
        metavar="FILE",
        help="default: the rules' `! examples:` comment, else NAME.pstr or examples.pstr beside them",
    )
    parser.add_argument("-o", "--output", metavar="FST", help="write the compiled rules")
    parser.add_argument(
        "-t",
        "--thorough",
        type=int,
        choices=(0, 1, 2),
        default=2,
        help="0: no tests, 1: positive examples, 2: negative examples too (default)",
    )
    verdicts.add_arguments(parser)
    grammars.add_html(parser)
    grammars.add_resolving(parser)
    parser.add_argument("--watch", action="store_true", help="compile and test again whenever a file changes")
    parser.add_argument("--no-lint", action="store_true", help="give no warnings of conflicts and of unused parts")
    parser.add_argument("--recursion", type=int, metavar="N", help="accepted for old Makefiles; never needed")


def run(arguments: argparse.Namespace) -> int:
    # -e takes every file after it, so in `-e words.pstr rules.twol` the rules are known by their name.
    examples = [path for path in arguments.examples if not path.endswith((".twol", ".twolc"))]
    rules = [*arguments.rules, *arguments.files] or [path for path in arguments.examples if path not in examples]
    if not rules:
        arguments.usage_error("give a rule file")
    if arguments.rules or arguments.files:
        examples = arguments.examples
    try:
        return _compile(rules, examples, arguments)
    except InputError as error:
        if arguments.json:
            verdicts.print_json({"passed": False, "errors": [problem_data(problem) for problem in error.problems]})
        raise


def _compile(rules: list[str], examples: list[str], arguments: argparse.Namespace) -> int:
    outputs = [arguments.output, arguments.lost, arguments.wrong, arguments.html]
    if "-" in outputs and (arguments.thorough or any(outputs[1:]) or arguments.json):
        arguments.usage_error("the report goes to standard output, so a transducer can go there only with -t 0")
    if arguments.watch and "-" in [*rules, *examples, *outputs]:
        arguments.usage_error("--watch needs files, not standard input or output")
    reserve_outputs(outputs, [*rules, *examples])
    if not arguments.watch:
        grammar = grammars.read_files(rules, examples or None, arguments)
        if not examples:
            grammars.note_examples(grammar)
        return _conclude(grammar, arguments)
    for result in watch(rules, examples, encoding=arguments.encoding, resolving=grammars.resolving(arguments)):
        try:
            if isinstance(result, InputError):
                raise result
            _conclude(result, arguments)
        except InputError as error:
            for problem in error.problems:
                terminal.complain(problem)
        sys.stdout.flush()
        ledger.next_round()
        terminal.note(f"{time.strftime('%X')} Watching {', '.join(rules)} and the examples; Ctrl-C ends it\n")
    return SUCCESS


def _conclude(grammar: Grammar, arguments: argparse.Namespace) -> int:
    outputs = [arguments.output, arguments.lost, arguments.wrong, arguments.html]
    testing = arguments.thorough or any(outputs[1:])
    report = grammar.test(negatives=arguments.thorough == 2, progress=arguments.progress) if testing else None
    lints = grammar.lint() if arguments.thorough and not arguments.no_lint else []
    for problem in lints[: None if arguments.verbosity else _SHOWN_LINTS]:
        terminal.complain(problem, "warning")
    if len(lints) > _SHOWN_LINTS and not arguments.verbosity:
        terminal.note(f"... and {count_of(len(lints) - _SHOWN_LINTS, 'more warning')} (-v lists them)")
    try:
        if report:
            return verdicts.conclude(report, arguments, only_failures=arguments.watch)
        if arguments.json:
            verdicts.print_json({"example_files": list(grammar.examples.files), "rule_count": len(grammar.rules)})
        return SUCCESS
    finally:
        # The files come after the report, which is so seen sooner, but do not depend on anyone reading it.
        with suppress(BrokenPipeError):
            sys.stdout.flush()
        if arguments.output:
            grammar.save(arguments.output)
            terminal.note(f"Wrote {count_of(len(grammar.rules), 'rule')} to {arguments.output}")
        grammars.write_page(
            arguments,
            grammar,
            report,
            title=", ".join(dict.fromkeys(str(r.position.file) for r in grammar.rules if r.position)) or "Rules",
        )


main = Command(
    "twol-comp",
    "Compile two-level rules and test each against the examples.",
    "twol-comp rules.twol -o rules.fst",
    add_arguments,
    run,
)
