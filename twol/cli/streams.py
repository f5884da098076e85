"""Commands that answer a stream line by line. A bad line is reported, and the rest go on."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from typing import NamedTuple

from twol.cli import terminal
from twol.cli.command import BAD_INPUT, SUCCESS
from twol.running.parallel import run_in_order
from twol.sources.errors import Problem
from twol.sources.reading import Batch, PathLike, stream_batches


class Answered(NamedTuple):
    text: str
    errors: Sequence[Problem] = ()
    warnings: Sequence[Problem] = ()


class Printer:
    """Prints answers as they come, and remembers whether some line was bad."""

    def __init__(self) -> None:
        self.status = SUCCESS

    def report(self, problem: Problem) -> None:
        terminal.complain(problem)
        self.status = BAD_INPUT

    def __call__(self, answered: Answered) -> None:
        for problem in answered.warnings:
            terminal.complain(problem, "warning")
        for problem in answered.errors:
            self.report(problem)
        sys.stdout.write(answered.text)
        sys.stdout.flush()


def answer_stream(
    path: PathLike, encoding: str | None, answer: Callable[[Batch], Answered], jobs: int = 1, verbatim: bool = False
) -> int:
    printer = Printer()
    run_in_order(answer, stream_batches(path, encoding, printer.report, verbatim), printer, jobs)
    return printer.status
