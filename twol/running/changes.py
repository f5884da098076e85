"""Waits for files to change."""

from __future__ import annotations

import os
import time
from collections.abc import Sequence

Stamp = tuple[int, int, int] | None
_POLL_SECONDS = 0.03


def stamps(paths: Sequence[str]) -> list[Stamp]:
    found: list[Stamp] = []
    for path in paths:
        try:
            status = os.stat(path)
            found.append((status.st_mtime_ns, status.st_size, status.st_ino))
        except OSError:
            found.append(None)
    return found


def wait_for_change(paths: Sequence[str], seen: list[Stamp]) -> None:
    """An editor may empty a file before it writes it, so this waits until the change has settled."""
    last = seen
    while (now := stamps(paths)) == seen or now != last:
        last = now
        time.sleep(_POLL_SECONDS)
