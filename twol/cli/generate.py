"""`twol-generate`"""

from __future__ import annotations

import argparse
from functools import partial

from twol.cli import grammars
from twol.cli.command import Command, Parser
from twol.cli.streams import Answered, answer_stream
from twol.compiler.grammar import rule_set_of
from twol.morphology.generator import FormFinder, read_rules
from twol.morphology.symbols import UnknownSymbol
from twol.running.limits import LimitExceeded
from twol.sources.errors import Problem
from twol.sources.reading import STDIN, Batch


def add_arguments(parser: Parser) -> None:
    parser.add_argument("rules", metavar="RULES", help="a .twol file, or rules compiled by twol-comp")
    parser.add_argument("file", nargs="?", default=STDIN, metavar="FILE", help="one input string on each line")
    grammars.add_examples(parser)
    parser.add_argument("--keep-zeros", action="store_true", help="leave Ø or 0 in the forms")


def run(arguments: argparse.Namespace) -> int:
    if arguments.rules == arguments.file == STDIN:
        arguments.usage_error("the rules and the words cannot both come from standard input")
    encoding = arguments.encoding
    rules = read_rules(arguments.rules, arguments.examples, encoding, arguments.progress, grammars.resolving(arguments))
    finder = FormFinder(rule_set_of(rules))
    return answer_stream(
        arguments.file, encoding, partial(_answer, finder, arguments.keep_zeros), verbatim=finder.verbatim
    )


def _answer(finder: FormFinder, keep_zeros: bool, batch: Batch) -> Answered:
    answers, errors, warnings = [], [], []
    for index, line in enumerate(batch.lines):
        code = line.partition("!")[0].replace("\t", " ")
        if text := code.strip():
            forms = []
            try:
                forms = finder.forms(text if finder.verbatim else code, keep_zeros)
            except UnknownSymbol as unknown:
                warnings.append(Problem(unknown.message, batch.position(index, unknown.column)))
            except LimitExceeded as excess:
                errors.append(Problem(str(excess), batch.position(index, 1)))
            answers += [f"{text}\t{form}\n" for form in forms or ["+?"]]
    return Answered("".join(answers), errors, warnings)


main = Command(
    "twol-generate",
    "Generate the surface forms of morphophonemic strings, typed with or without spaces.",
    "echo 'cit{yi}{Øe}s' | twol-generate rules/english/plurals.twol",
    add_arguments,
    run,
)
