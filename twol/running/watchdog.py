"""Calls into C++ that cannot be interrupted, made in a process that is ended if one takes too long."""

from __future__ import annotations

import faulthandler
import gc
import marshal
import os
import signal
import time
import weakref
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Generic, NoReturn, TypeVar

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

Item = TypeVar("Item")
Result = TypeVar("Result")

AVAILABLE = hasattr(os, "fork")
_SECONDS_BETWEEN_MESSAGES = 0.005  # waking the parent costs more than a small item does
_NO_SHARING = 2  # the fastest version of marshal, which does not look for equal objects


class Watchdog(Generic[Item, Result]):
    """`work` gets `seconds` of processor time for each item. Items and results must be plain built-in values."""

    def __init__(self, work: Callable[[Item], Result], seconds: float) -> None:
        self._work, self._seconds = work, seconds
        self._idle: list[_Child] = []

    def map(self, items: Sequence[Item]) -> Iterator[Result | None]:
        """None for each item that ran out of time, or on which the child died. The child works ahead of the caller."""
        done, patience = 0, _SECONDS_BETWEEN_MESSAGES
        while done < len(items):
            child = self._take_child()  # one that is left in the middle of its work is not used again
            try:
                child.end.send_bytes(marshal.dumps((items[done:], patience), _NO_SHARING))  # type: ignore[arg-type]
                while done < len(items):
                    results = marshal.loads(child.end.recv_bytes())
                    done += len(results)
                    if done == len(items):
                        self._idle.append(child)
                    yield from results
            except (EOFError, OSError):
                if not patience or done == len(items) - 1:
                    done += 1
                    yield None
                patience = 0.0  # only a message for each item tells which one is at fault

    def _take_child(self) -> _Child:
        with suppress(IndexError):
            if (child := self._idle.pop()).owner == os.getpid():
                return child
        return _Child(self._serve)

    def _serve(self, end: Connection) -> None:
        while True:
            items, patience = marshal.loads(end.recv_bytes())
            results, sent = [], time.monotonic()
            for left, item in zip(reversed(range(len(items))), items, strict=True):
                signal.setitimer(signal.ITIMER_PROF, self._seconds)
                results.append(self._work(item))
                signal.setitimer(signal.ITIMER_PROF, 0)
                if not left or time.monotonic() - sent >= patience:
                    end.send_bytes(marshal.dumps(results, _NO_SHARING))
                    results, sent = [], time.monotonic()


class _Child:
    """A copy of this process. It ends when this object is dropped, or its parent ends."""

    def __init__(self, serve: Callable[[Connection], None]) -> None:
        from multiprocessing.connection import Pipe

        self.owner = os.getpid()
        self.end, theirs = Pipe()
        if not (pid := os.fork()):
            _live_as_child(serve, theirs)
        theirs.close()
        weakref.finalize(self, _stop, pid, self.owner)


def _live_as_child(serve: Callable[[Connection], None], end: Connection) -> NoReturn:
    try:
        faulthandler.disable()
        gc.disable()  # the parent's objects are not ours to finalise
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGPROF, signal.SIG_DFL)
        # Whoever waits for one of the parent's pipes to close must not wait for us.
        nowhere = os.open(os.devnull, os.O_RDWR)
        for standard in {0, 1, 2} - {end.fileno()}:
            os.dup2(nowhere, standard)
        os.closerange(3, end.fileno())
        os.closerange(max(end.fileno() + 1, 3), os.sysconf("SC_OPEN_MAX"))
        serve(end)
    finally:
        os._exit(0)


def _stop(pid: int, owner: int) -> None:
    if os.getpid() == owner:
        with suppress(OSError):
            os.kill(pid, signal.SIGKILL)
            os.waitpid(pid, 0)
