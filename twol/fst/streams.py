"""Transducers to and from bytes, with no checks. HFST reads and writes only named files."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import hfst

_OPEN_FILES = Path("/proc/self/fd")


@contextmanager
def _scratch_path() -> Iterator[Path]:
    """On Linux the file is in no folder, so that no signal can leave it behind."""
    if _OPEN_FILES.is_dir():
        with tempfile.TemporaryFile() as file:
            yield _OPEN_FILES / str(file.fileno())
    else:
        with tempfile.TemporaryDirectory() as folder:
            yield Path(folder, "scratch")


def dump(transducers: Sequence[hfst.HfstTransducer]) -> bytes:
    with _scratch_path() as path:
        stream = hfst.HfstOutputStream(filename=os.fspath(path), type=transducers[0].get_type())
        for transducer in transducers:
            stream.write(transducer)
        stream.close()
        return path.read_bytes()


def load(data: bytes | bytearray) -> list[hfst.HfstTransducer]:
    with _scratch_path() as path:
        path.write_bytes(data)
        stream = hfst.HfstInputStream(os.fspath(path))
        try:
            return list(stream.read_all())
        finally:
            stream.close()
