"""`twol-comp`"""

from __future__ import annotations

import argparse

from twol.cli import terminal, verdicts
from twol.cli.command import SUCCESS, Command, Parser
from twol.compiler.grammar import Grammar
from twol.report.data import problem_data
from twol.sources.errors import InputError, count_of
from twol.sources.writing import check_outputs


def add_arguments(parser: Parser) -> None:
    parser.add_argument("files", nargs="*", metavar="RULES", help="rule files, read as one")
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
    parser.add_argument("--recursion", type=int, metavar="N", help="accepted for old Makefiles; never needed")


def run(arguments: argparse.Namespace) -> int:
    # -e takes every file after it, so in `-e words.pstr rules.twol` the rules are known by their name.
    examples = [path for path in arguments.examples if not path.endswith(".twol")]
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
    outputs = [arguments.output, arguments.lost, arguments.wrong]
    testing = arguments.thorough or arguments.lost or arguments.wrong
    if "-" in outputs and (testing or arguments.json):
        arguments.usage_error("the report goes to standard output, so a transducer can go there only with -t 0")
    check_outputs(outputs, [*rules, *examples])
    grammar = Grammar.read(rules, examples or None, encoding=arguments.encoding, progress=arguments.progress)
    check_outputs(outputs, grammar.examples.files)
    if not examples:
        terminal.note(f"Using examples from {', '.join(grammar.examples.files)}")
    negatives = arguments.thorough == 2
    report = grammar.test(negatives=negatives, progress=arguments.progress) if testing else None
    if arguments.output:
        grammar.save(arguments.output)
        terminal.note(f"Wrote {count_of(len(grammar.rules), 'rule')} to {arguments.output}")
    if report:
        return verdicts.conclude(report, arguments)
    if arguments.json:
        verdicts.print_json({"example_files": list(grammar.examples.files), "rule_count": len(grammar.rules)})
    return SUCCESS


main = Command(
    "twol-comp",
    "Compile two-level rules and test each against the examples.",
    "twol-comp rules.twol -o rules.fst",
    add_arguments,
    run,
)
