"""`twol-compose`"""

from __future__ import annotations

import argparse

from twol.cli import grammars
from twol.cli.command import SUCCESS, Command, Parser
from twol.morphology.cascade import FORMATS, compose_files, save_transducer
from twol.sources.reading import STDIN
from twol.sources.writing import reserve_outputs


def add_arguments(parser: Parser) -> None:
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="HFST files, AT&T text, regular expressions, lexc or rules"
    )
    parser.add_argument("-o", "--output", default=STDIN, metavar="OUT", help="default: AT&T text on standard output")
    grammars.add_examples(parser)
    parser.add_argument("--format", choices=FORMATS, help="default: by the ending of OUT, else hfst")
    parser.add_argument("--invert", action="store_true", help="swap input and output of the result")
    parser.add_argument("--keep-zeros", action="store_true", help="leave Ø in the output of rule files")
    parser.add_argument("--strict", action="store_true", help="refuse a lexicon that continues to a missing LEXICON")
    grammars.add_verbatim(parser)


def run(arguments: argparse.Namespace) -> int:
    reserve_outputs([arguments.output], [*arguments.files, *(arguments.examples or ())])
    result = compose_files(
        arguments.files,
        arguments.examples,
        invert=arguments.invert,
        keep_zeros=arguments.keep_zeros,
        encoding=arguments.encoding,
        progress=arguments.progress,
        verbatim=arguments.verbatim,
        strict=arguments.strict,
        resolve_left=arguments.resolve,
        resolve_right=not arguments.dont_resolve_right,
    )
    save_transducer(result, arguments.output, arguments.format)
    return SUCCESS


main = Command(
    "twol-compose",
    "Compose a cascade: each file reads what the one before it writes.",
    "twol-compose nouns.lexc rules.twol spelling.att --invert -o analyser.hfstol",
    add_arguments,
    run,
)
