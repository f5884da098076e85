"""Results that are slow to make, kept in the user's cache folder."""

from __future__ import annotations

import hashlib
import os
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from twol.running.signals import signals_held
from twol.running.version import __version__

_DIGEST_BYTES = 32


def _folder() -> Path:
    usual = {"darwin": "~/Library/Caches", "win32": os.environ.get("LOCALAPPDATA", "~")}.get(sys.platform, "~/.cache")
    return Path(os.path.expanduser(os.environ.get("XDG_CACHE_HOME") or usual), "twol-vyakarana")


def cached(name: str, sources: Iterable[bytes], make: Callable[[], bytes]) -> bytes:
    """What `make` gives, which must follow from `sources` alone. A damaged or unwritable cache only costs time."""
    key = hashlib.sha256(__version__.encode())
    for source in sources:
        key.update(hashlib.sha256(source).digest())
    path = _folder() / f"{name}-{key.hexdigest()[:32]}"
    with suppress(OSError):
        stored = path.read_bytes()
        if hashlib.sha256(data := stored[_DIGEST_BYTES:]).digest() == stored[:_DIGEST_BYTES]:
            return data
    data = make()
    _store(path, hashlib.sha256(data).digest() + data)
    return data


def _store(path: Path, data: bytes) -> None:
    scratch = path.with_name(f".{os.urandom(16).hex()}.part")
    with signals_held(), suppress(OSError):
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            scratch.write_bytes(data)
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
