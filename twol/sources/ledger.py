"""The files that one command reads and writes, so that none of them is used as two things.

Reading and writing enter files here themselves, so no option of any command can be forgotten. Outside a command
nothing is entered: a program may well read a file and then replace it.
"""

from __future__ import annotations

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field

from twol.sources.errors import InputError

Identity = tuple[int, int] | str  # a file's device and number, or the place where it will be
_STANDARD_OUTPUT = "standard output"


@dataclass
class _Ledger:
    inputs: dict[Identity, str] = field(default_factory=dict)
    outputs: dict[Identity, str] = field(default_factory=dict)
    written: set[Identity] = field(default_factory=set)


_current: ContextVar[_Ledger | None] = ContextVar("ledger", default=None)


@contextmanager
def one_run() -> Iterator[None]:
    ledger = _Ledger()
    with suppress(OSError):
        if stat.S_ISREG((status := os.fstat(1)).st_mode):
            ledger.outputs[status.st_dev, status.st_ino] = _STANDARD_OUTPUT
    token = _current.set(ledger)
    try:
        yield
    finally:
        _current.reset(token)


def _identities(path: str) -> list[Identity]:
    place = os.path.realpath(path)
    found: list[Identity] = [place.casefold() if sys.platform in ("darwin", "win32") else place]
    with suppress(OSError):
        status = os.stat(path)
        found.append((status.st_dev, status.st_ino))
    return found


def _also(name: str, other: str, role: str) -> InputError:
    spelling = "" if other == name else f", as {other}" if other == _STANDARD_OUTPUT else f", as `{other}`"
    return InputError.at(name, f"cannot be written: it is also {role} of this command{spelling}")


def enter_input(name: str, status: os.stat_result) -> None:
    if (ledger := _current.get()) and stat.S_ISREG(status.st_mode):
        identity = (status.st_dev, status.st_ino)
        if identity in ledger.outputs:
            raise _also(ledger.outputs[identity], name, "an input")
        ledger.inputs[identity] = name


def enter_output(name: str) -> None:
    """Before the work, and once for each output."""
    if ledger := _current.get():
        identities = _identities(name)
        for identity in identities:
            if identity in ledger.inputs:
                raise _also(name, ledger.inputs[identity], "an input")
            if identity in ledger.outputs:
                raise _also(name, ledger.outputs[identity], "another output")
        ledger.outputs |= dict.fromkeys(identities, name)


def enter_write(name: str) -> None:
    """Just before a file is replaced. If it was not entered under this name, it is now."""
    if ledger := _current.get():
        place = _identities(name)[0]
        if place in ledger.written:
            raise _also(name, ledger.outputs[place], "another output")
        if ledger.outputs.get(place) != name:
            enter_output(name)
        ledger.written.add(place)


def next_round() -> None:
    """For a command that writes its outputs again and again."""
    if ledger := _current.get():
        ledger.written.clear()
        # The outputs are new files by now, and a number that is no longer in use may go to any other.
        names = set(ledger.outputs.values()) - {_STANDARD_OUTPUT}
        kept = {identity: name for identity, name in ledger.outputs.items() if name not in names}
        ledger.outputs = kept | {identity: name for name in names for identity in _identities(name)}
        ledger.inputs.clear()
