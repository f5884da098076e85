"""`twol-align`"""

from __future__ import annotations

import argparse

from twol.cli import word_forms
from twol.cli.command import SUCCESS, Command, Parser
from twol.learn import AlignedTable, align_table
from twol.sources.reading import STDIN
from twol.sources.writing import reserve_outputs, write_text


def add_table_arguments(parser: Parser) -> None:
    parser.add_argument("table", metavar="TABLE", help="a table or a list of forms, CoNLL-U or Paralex")
    parser.add_argument("more", nargs="*", default=[], metavar="TABLE", help="more files, which are read with it")
    word_forms.add_role_arguments(parser)
    parser.add_argument("--alphabet", metavar="FILE", help="features and weights of letters")
    parser.add_argument("--affixes", metavar="FILE", help="principal forms, marked +, and the shapes of affixes")
    parser.add_argument("--names", metavar="FILE", help="old and new names of morphophonemes")


def aligned_table(arguments: argparse.Namespace) -> AlignedTable:
    hints = {name: getattr(arguments, name) for name in ("alphabet", "affixes", "names")}
    reading = word_forms.read_aloud(arguments)
    return align_table(reading, **hints, encoding=arguments.encoding, progress=arguments.progress)


def add_arguments(parser: Parser) -> None:
    add_table_arguments(parser)
    parser.add_argument("-o", "--output", default=STDIN, metavar="FILE", help="default: standard output")


def run(arguments: argparse.Namespace) -> int:
    if arguments.dry_run:
        word_forms.show_first_forms(word_forms.read_aloud(arguments))
        return SUCCESS
    reserve_outputs([arguments.output])
    write_text(arguments.output, str(aligned_table(arguments)))
    return SUCCESS


main = Command(
    "twol-align",
    "Turn a table of word forms into examples.",
    "twol-align nouns.csv > examples.pstr",
    add_arguments,
    run,
)
