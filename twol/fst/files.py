"""Reading and writing HFST's binary files without its crashes and silent failures."""

from __future__ import annotations

import errno
import os
import re
from collections.abc import Sequence

import hfst

from twol.fst import integrity, streams
from twol.fst.binary import MAGIC
from twol.fst.symbols import WORD_EDGE
from twol.fst.transducers import Transducer
from twol.sources.errors import InputError
from twol.sources.reading import PathLike, display_name, read_bytes
from twol.sources.writing import write_together

_LTTOOLBOX = b"LTTB\0"
_BINARY_SUFFIXES = (".fst", ".hfst", ".hfstol", ".ofst", ".ohfst")


def holds_transducers(data: bytes, name: str) -> bool:
    """Go by content; the name only decides what a damaged file was meant to be."""
    return data.startswith((MAGIC, _LTTOOLBOX)) or _is_foma(data) or name.endswith(_BINARY_SUFFIXES)


def _is_foma(data: bytes) -> bool:
    if not data.startswith((b"##", b"\x1f")):
        return False
    from twol.fst.foma import is_foma

    return is_foma(data)


def are_rules(transducers: Sequence[Transducer]) -> bool:
    """Compiled two-level rules are named by their text, and those of hfst-twolc by names in quotes."""
    names = [transducer.get_name() for transducer in transducers]
    if all(name.startswith('"') for name in names) and WORD_EDGE in transducers[0].get_alphabet():
        return True
    return names == ["no rules"] or all(re.search("=>|<=|<--", name) for name in names)


def read_transducers(path: PathLike) -> list[Transducer]:
    return parse_transducers(read_bytes(path), display_name(path))


def parse_transducers(data: bytes, name: str) -> list[Transducer]:
    if not data:
        raise InputError.at(name, "the file is empty, where a transducer was expected")
    if _is_foma(data):
        from twol.fst.foma import parse_foma

        return parse_foma(data, name)
    if data.startswith(_LTTOOLBOX):
        raise InputError.at(name, f"this is a dictionary of lttoolbox; convert it with `lt-print -H {name} > FILE.att`")
    if not data.startswith(MAGIC[: len(data)]):
        raise InputError.at(name, "this is not an HFST transducer file")
    damaged = InputError.at(name, "the transducer file is truncated or damaged; build it again")
    if not (checked := integrity.safe_to_load(data)):
        raise damaged
    try:
        return streams.load(checked)
    except hfst.exceptions.TransducerTypeMismatchException:
        raise InputError.at(name, "the file mixes transducer formats; give its parts separately") from None
    except hfst.exceptions.HfstException:
        raise damaged from None


def parse_with_bytes(data: bytes) -> list[tuple[Transducer, bytes]]:
    """Each transducer of a stream that we wrote, with its own part of the file."""
    parts = re.split(re.escape(MAGIC) + b"(?s:(?=..\\0version\\0))", data)[1:]
    return [(parse_transducers(own := MAGIC + part, "<cache>")[0], own) for part in parts]


def serialise(transducers: Sequence[Transducer]) -> bytes:
    data = streams.dump(transducers)
    # HFST reports no failed write, so a full disk shows only as a short file.
    if not integrity.is_complete(data, len(transducers)):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    return data


def write_transducers(path: PathLike, transducers: Sequence[Transducer]) -> None:
    write_together({os.fspath(path): serialise(transducers)})
