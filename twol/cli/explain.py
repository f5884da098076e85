"""`twol-explain`"""

from __future__ import annotations

import argparse

from twol.cli import grammars, terminal
from twol.cli.command import SUCCESS, TEST_FAILED, Command, Parser
from twol.morphology.explaining import explain
from twol.report.text import explanation_lines


def add_arguments(parser: Parser) -> None:
    parser.add_argument("rules", metavar="RULES", help="a rule file")
    parser.add_argument("word", metavar="WORD", help="a pair string or an input string, in quotes")
    parser.add_argument("surface", nargs="?", metavar="SURFACE", help="the form that the input string should have")
    grammars.add_examples(parser)


def run(arguments: argparse.Namespace) -> int:
    explanation = explain(grammars.read_grammar(arguments), arguments.word, arguments.surface)
    terminal.show(explanation_lines(explanation))
    return SUCCESS if explanation.forms else TEST_FAILED


main = Command(
    "twol-explain",
    "Say which rules reject a word, where and why; or why an input string has several forms.",
    "twol-explain rules/english/plurals.twol 'wol{fv}{Øe}s' wolfs",
    add_arguments,
    run,
)
