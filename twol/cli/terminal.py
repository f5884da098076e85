"""Colour and progress bars. `rich` is imported only when there is a terminal to use it on."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from typing import TextIO, TypeVar

from twol.sources.errors import Problem

T = TypeVar("T")
_PATIENCE_SECONDS = 1.0


def show(lines: Iterable[tuple[str, str]], stream: TextIO | None = None) -> None:
    """Print lines of `(text, style)`."""
    stream = stream or sys.stdout
    if not stream.isatty() or os.environ.get("NO_COLOR"):
        stream.writelines(text + "\n" for text, _ in lines)
        return
    from rich.console import Console

    console = Console(file=stream)
    for text, style in lines:
        console.out(text, style=style or None, highlight=False)


def note(text: str) -> None:
    show([(text, "dim")], sys.stderr)


def complain(problem: Problem, severity: str = "ERROR") -> None:
    headline, *excerpt = problem.render(severity).split("\n")
    show([(headline, "red" if severity == "ERROR" else "yellow"), *((line, "") for line in excerpt)], sys.stderr)


class ProgressBars:
    """Shows a bar for each loop that is still running a second after the command began."""

    def __init__(self) -> None:
        self._due = time.monotonic() + _PATIENCE_SECONDS

    def __call__(self, items: Sequence[T], label: str, /) -> Iterable[T]:
        return self._track(items, label) if sys.stderr.isatty() else items

    def _track(self, items: Sequence[T], label: str) -> Iterator[T]:
        done = 0
        while done < len(items) and time.monotonic() < self._due:
            yield items[done]
            done += 1
        if done < len(items):
            from rich.console import Console
            from rich.progress import Progress

            with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
                bar.console.show_cursor(True)  # a signal would leave it hidden
                task = bar.add_task(label, total=len(items), completed=done)
                for item in items[done:]:
                    yield item
                    bar.advance(task)
