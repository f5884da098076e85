"""`twol-tester`"""

from __future__ import annotations

import argparse

from twol.cli import verdicts
from twol.cli.command import Command, Parser
from twol.compiler.testing import check_compiled
from twol.examples import Examples
from twol.sources.writing import reserve_outputs


def add_arguments(parser: Parser) -> None:
    parser.add_argument("-e", "--examples", nargs="+", action="extend", required=True, metavar="FILE", help="examples")
    parser.add_argument(
        "-r", "--rules", nargs="+", action="extend", required=True, metavar="FST", help="from twol-comp"
    )
    verdicts.add_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    reserve_outputs([arguments.lost, arguments.wrong], [*arguments.examples, *arguments.rules])
    examples = Examples.read(arguments.examples, encoding=arguments.encoding)
    return verdicts.conclude(check_compiled(arguments.rules, examples), arguments)


main = Command(
    "twol-tester",
    "Test compiled rules, all together, against examples.",
    "twol-tester -e examples.fst -r nouns.fst verbs.fst -l lost.fst -w wrong.fst",
    add_arguments,
    run,
)
