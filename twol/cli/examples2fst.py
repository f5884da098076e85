"""`twol-examples2fst`"""

from __future__ import annotations

import argparse

from twol.cli import terminal
from twol.cli.command import SUCCESS, Command, Parser
from twol.examples import Examples
from twol.sources.errors import count_of
from twol.sources.writing import reserve_outputs


def add_arguments(parser: Parser) -> None:
    parser.add_argument("-i", "--input", nargs="+", action="extend", required=True, metavar="FILE", help="examples")
    parser.add_argument("-o", "--output", required=True, metavar="FST", help="the transducer to write")
    parser.add_verbosity("accepted for old Makefiles")


def run(arguments: argparse.Namespace) -> int:
    reserve_outputs([arguments.output], arguments.input)
    examples = Examples.read(arguments.input, encoding=arguments.encoding)
    examples.save_fst(arguments.output)
    terminal.note(f"Wrote {count_of(len(examples), 'example')} to {arguments.output}")
    return SUCCESS


main = Command(
    "twol-examples2fst",
    "Store examples as one HFST transducer.",
    "twol-examples2fst -i nouns.pstr verbs.pstr -o examples.fst",
    add_arguments,
    run,
)
