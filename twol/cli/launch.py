"""The console scripts. Nothing slow is imported until Ctrl-C can no longer print a traceback."""

from __future__ import annotations

import importlib
import os
import signal
from collections.abc import Callable
from functools import partial

INTERRUPTED = 130


def launch(module: str) -> int:
    """Run the `main` of a module as the whole program.

    Ctrl-C ends it on the spot, as SIGTERM does. There is nothing to tidy: the writing layer holds both back while it
    has scratch files, and child processes end with their parent.
    """
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, lambda *_: os._exit(INTERRUPTED))
    status: int = importlib.import_module(module).main()
    return status


def __getattr__(name: str) -> Callable[[], int]:
    """`twol.cli.launch:comp` is the script for `twol.cli.comp`."""
    if name.startswith("_"):
        raise AttributeError(name)
    return partial(launch, f"twol.cli.{name}")
