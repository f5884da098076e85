"""Holds back the signals that end a program, while it has something to tidy."""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_ENDING_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP")


@contextmanager
def signals_held() -> Iterator[list[int]]:
    """Signals that would end the program wait in the list until the block is over."""
    pending: list[int] = []
    numbers = [getattr(signal, name) for name in _ENDING_SIGNALS if hasattr(signal, name)]
    in_main_thread = threading.current_thread() is threading.main_thread()
    held = [number for number in numbers if in_main_thread and signal.getsignal(number) not in (None, signal.SIG_IGN)]
    handlers = {number: signal.signal(number, lambda number, _: pending.append(number)) for number in held}
    try:
        yield pending
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for number in pending:
            signal.raise_signal(number)
