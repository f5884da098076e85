"""`twol-analyse`"""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from operator import attrgetter
from typing import NamedTuple

from twol.cli.command import Command, Parser, at_least
from twol.cli.streams import Answered, Printer
from twol.morphology.finding import refused
from twol.morphology.lookup import Lookup
from twol.morphology.running_text import Coverage, coverage_of, tokeniser_for
from twol.morphology.tokenising import Tokeniser, Unit
from twol.report.lookups import FORMATS
from twol.report.running_text import coverage_text, prepare, printed
from twol.running.parallel import run_in_order
from twol.sources.errors import Problem
from twol.sources.reading import STDIN, Batch, stream_batches


def add_arguments(parser: Parser) -> None:
    parser.add_argument("fst", metavar="FST", help="an analyser: any HFST transducer, or AT&T text")
    parser.add_argument("file", nargs="?", default=STDIN, metavar="FILE", help="raw text; default: standard input")
    parser.add_argument("--format", choices=FORMATS, default="xerox", help="default: xerox, as twol-lookup prints")
    parser.add_argument("--guesser", metavar="FST", help="answers for unknown words; its answers are marked")
    parser.add_argument("--coverage", action="store_true", help="print the share of known tokens, not the analyses")
    parser.add_argument("--top", type=at_least(0), default=30, metavar="N", help="unknown words to list (default 30)")
    parser.add_jobs()


class _Placed(NamedTuple):
    batch: Batch
    offset: int


def run(arguments: argparse.Namespace) -> int:
    if [arguments.fst, arguments.guesser, arguments.file].count(STDIN) > 1:
        arguments.usage_error("only one file can come from standard input")
    read = partial(Lookup.read, encoding=arguments.encoding)
    style = None if arguments.coverage else arguments.format
    guesser = read(arguments.guesser) if arguments.guesser and style else None
    tokeniser = tokeniser_for(read(arguments.fst), guesser, partial(prepare, style) if style else None)
    printer, coverage = Printer(), Coverage()

    def consume(result: tuple[Answered, Coverage]) -> None:
        printer(result[0])
        coverage.add(result[1])

    batches = _placed(stream_batches(arguments.file, arguments.encoding, printer.report, verbatim=True))
    work = partial(_analysed, tokeniser, style)
    run_in_order(work, batches, consume, arguments.jobs)
    if arguments.coverage:
        print(coverage_text(coverage, arguments.top, arguments.format == "json"), end="")
    return printer.status


def _placed(batches: Iterable[Batch]) -> Iterator[_Placed]:
    offset = 0
    for batch in batches:
        yield _Placed(batch, offset)
        offset += sum(map(len, batch.lines)) + len(batch.lines)


def _analysed(tokeniser: Tokeniser, style: str | None, placed: _Placed) -> tuple[Answered, Coverage]:
    batch, offset = placed
    units = tokeniser.units("\n".join(batch.lines) + "\n")
    text = printed(style, units, batch.first_line, offset) if style else ""
    return Answered(
        text, list(_refusals(units, batch)) if tokeniser.has_refused else []
    ), Coverage() if style else coverage_of(units)


def _refusals(units: Sequence[Unit], batch: Batch) -> Iterator[Problem]:
    line = column = done = 0
    for index, refusal in refused(list(map(attrgetter("answers"), units))):
        for unit in units[done:index]:
            line, column = (line + 1, 0) if unit.text == "\n" else (line, column + len(unit.text))
        done = index
        yield Problem(refusal.reason, batch.position(line, column + 1))


main = Command(
    "twol-analyse",
    "Cut running text into the longest tokens that an analyser knows, and analyse them.",
    "twol-analyse finnish.analyser.hfstol novel.txt --coverage",
    add_arguments,
    run,
)
