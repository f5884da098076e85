"""What all commands share: help, errors, exit codes and quiet endings."""

from __future__ import annotations

import argparse
import gc
import importlib
import io
import os
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NoReturn

from twol.cli import terminal
from twol.cli.launch import INTERRUPTED
from twol.running.limits import WorkerDied
from twol.running.version import __version__
from twol.sources import ledger
from twol.sources.errors import InputError, InputWarning, Problem, did_you_mean

SUCCESS, TEST_FAILED, BAD_INPUT = 0, 1, 2
_PIPE_CLOSED = 141


class Parser(argparse.ArgumentParser):
    """An abbreviation that fitted one option in an earlier release keeps its meaning beside the `later_options`."""

    @cached_property
    def later_options(self) -> list[str]:
        return []

    def _get_option_tuples(self, option_string: str) -> list[Any]:
        matches = super()._get_option_tuples(option_string)
        return [match for match in matches if match[1] not in self.later_options] or matches

    def error(self, message: str) -> NoReturn:
        if message.startswith("unrecognized arguments"):
            message += did_you_mean(message.split()[2], self._option_string_actions)
        self.print_usage(sys.stderr)
        self.exit(BAD_INPUT, f"{self.prog}: ERROR: {message}\n")

    def add_verbosity(self, explanation: str, default: int = 0) -> None:
        self.add_argument("-v", "--verbosity", type=int, default=default, metavar="N", help=explanation)

    def add_jobs(self) -> None:
        self.add_argument("-j", "--jobs", type=at_least(1), default=1, metavar="N", help="processes to use (default 1)")


def at_least(minimum: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if int(text) < minimum:
            raise argparse.ArgumentTypeError(f"must be {minimum} or more")
        return int(text)

    return number


@dataclass(frozen=True)
class Command:
    """Calling it runs the command, so it can be a console script."""

    name: str
    description: str
    example: str
    add_arguments: Callable[[Parser], None]
    run: Callable[[argparse.Namespace], int]

    def __call__(self, argv: Sequence[str] | None = None) -> int:
        return guarded(lambda: self.run(self._parse(sys.argv[1:] if argv is None else argv)))

    def _parse(self, argv: Sequence[str]) -> argparse.Namespace:
        parser = Parser(
            self.name,
            description=self.description,
            epilog="example:\n  " + self.example.replace("\n", "\n  "),
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        self.add_arguments(parser)
        parser.add_argument("--encoding", help="encoding of text files that are not UTF-8 or UTF-16, as in cp1252")
        parser.add_argument("--version", action="version", version=f"{self.name} (twol-vyakarana) {__version__}")
        # twol 0.9.1 wants a number after -v; most people type it bare.
        words = [
            "-v1" if word == "-v" and not following.isdigit() else word
            for word, following in zip(argv, [*argv[1:], ""], strict=False)
        ]
        arguments = parser.parse_intermixed_args(words)
        arguments.progress = terminal.ProgressBars()
        arguments.usage_error = parser.error
        return arguments


@dataclass(frozen=True)
class CommandGroup:
    """`commands` maps each name to its module and a line of help. Only the one asked for is imported."""

    name: str
    description: str
    example: str
    commands: Mapping[str, tuple[str, str]]
    aliases: Mapping[str, str]

    def __call__(self, argv: Sequence[str] | None = None) -> int:
        words = list(sys.argv[1:] if argv is None else argv)
        name = self.aliases.get(words[0], words[0]) if words else ""
        if name in self.commands:
            status: int = importlib.import_module(self.commands[name][0]).main(words[1:])
            return status
        return guarded(lambda: self._answer(name))

    def _answer(self, name: str) -> int:
        if name == "--version":
            print(f"{self.name} (twol-vyakarana) {__version__}")
        elif name in ("-h", "--help", ""):
            listing = "".join(f"  {command:<14}{text}\n" for command, (_, text) in self.commands.items())
            usage = f"usage: {self.name} COMMAND [--help] ...\n\n{self.description}\n\ncommands:\n{listing}"
            print(f"{usage}\nexample:\n  {self.example}", file=sys.stdout if name else sys.stderr)
        else:
            raise InputError.at(None, f"`{self.name}` has no command `{name}`{did_you_mean(name, self.commands)}")
        return SUCCESS if name else BAD_INPUT


def guarded(work: Callable[[], int]) -> int:
    gc.set_threshold(2_000_000, 20, 100)  # automata are millions of tuples, and few of them are garbage
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        with ledger.one_run(), warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = _show_warning
            status = work()
        sys.stdout.flush()
    except InputError as error:
        for problem in error.problems:
            terminal.complain(problem)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except (MemoryError, WorkerDied) as error:
        terminal.complain(Problem(str(error) if isinstance(error, WorkerDied) else "out of memory"))
        return BAD_INPUT
    except OSError as error:
        if not isinstance(error, BrokenPipeError):
            terminal.complain(Problem(f"{error.filename or 'input or output failed'}: {error.strerror}"))
        # Python flushes standard output once more on exit, and would fail aloud.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        return _PIPE_CLOSED if isinstance(error, BrokenPipeError) else BAD_INPUT
    return status


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    terminal.complain(message.problem if isinstance(message, InputWarning) else Problem(str(message)), "warning")
