"""`twol-export`"""

from __future__ import annotations

import argparse

from twol.cli import grammars
from twol.cli.command import SUCCESS, Command, Parser
from twol.report.twolc import to_twolc
from twol.sources.reading import STDIN
from twol.sources.writing import reserve_outputs, write_text


def add_arguments(parser: Parser) -> None:
    parser.add_argument("rules", nargs="+", metavar="RULES", help="rule files, read as one")
    parser.add_argument("-o", "--output", default=STDIN, metavar="FILE", help="default: standard output")
    grammars.add_examples(parser)


def run(arguments: argparse.Namespace) -> int:
    reserve_outputs([arguments.output])
    grammar = grammars.read_grammar(arguments)
    write_text(arguments.output, to_twolc(grammar))
    return SUCCESS


main = Command(
    "twol-export",
    "Write rules as a grammar for hfst-twolc that generates the same words.",
    "twol-export rules.twol -o rules.twolc && hfst-twolc rules.twolc -o rules.hfst",
    add_arguments,
    run,
)
