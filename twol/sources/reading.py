"""Text files and streams, read as people save them."""

from __future__ import annotations

import codecs
import os
import re
import sys
import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from io import BufferedIOBase
from itertools import accumulate
from pathlib import Path
from typing import cast

from twol.running import limits
from twol.sources import ledger
from twol.sources.encodings import choose_encoding
from twol.sources.errors import InputError, Position, Problem, UncertainEncoding, did_you_mean

PathLike = str | os.PathLike[str]
Paths = PathLike | Sequence[PathLike]

STDIN = "-"
_CHUNK_BYTES = 1 << 17
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000\x0b\x0c]")
_INVISIBLE = re.compile("[\ufeff\u200b\u2060\u200e\u200f\x1a]")
_LINE_BREAK = re.compile("\r\n?|[\x85\u2028\u2029]")
_TO_TIDY = re.compile(f"[\r\x85\u2028\u2029{_ODD_SPACE.pattern[1:-1]}{_INVISIBLE.pattern[1:-1]}]")
_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f\ufffd\ud800-\udfff]")


@dataclass(frozen=True)
class Source:
    """Decoded text in NFC, with plain spaces and line ends, and the name to report it under."""

    name: str
    text: str

    @classmethod
    def of(cls, text: str, name: str = "<text>") -> Source:
        return cls(name, normalise(text))

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def position(self, line: int, column: int = 0) -> Position:
        return Position(self.name, line, column, self.lines[line - 1])

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.lines)]

    def position_at(self, offset: int) -> Position:
        line = bisect_right(self._line_starts, offset)
        return self.position(line, offset - self._line_starts[line - 1] + 1)


def normalise(text: str) -> str:
    if sys.getfilesystemencoding() == "ascii":  # such a locale leaves the bytes of arguments undecoded
        text = text.encode(errors="surrogateescape").decode(errors="surrogateescape")
    if _TO_TIDY.search(text):
        text = _INVISIBLE.sub("", _ODD_SPACE.sub(" ", _LINE_BREAK.sub("\n", text)))
    return unicodedata.normalize("NFC", text)


def as_written(text: str, is_start: bool = True) -> str:
    """With plain line ends and no byte-order mark, but every other character as it is."""
    text = text.removeprefix("\ufeff") if is_start else text
    return text.replace("\r\n", "\n").replace("\r", "\n")


def path_list(paths: Paths) -> list[str]:
    return [os.fspath(paths)] if isinstance(paths, str | os.PathLike) else [os.fspath(path) for path in paths]


def display_name(path: PathLike) -> str:
    return "<stdin>" if path == STDIN else os.fspath(path)


@contextmanager
def _opened(path: PathLike) -> Iterator[BufferedIOBase]:
    if path == STDIN:
        if sys.stdin is None:
            raise InputError.at(display_name(path), "standard input is closed")
        with suppress(OSError):  # it need not be a real file
            ledger.enter_input(display_name(path), os.fstat(sys.stdin.fileno()))
        yield cast(BufferedIOBase, sys.stdin.buffer)
        return
    try:
        stream = Path(path).open("rb")  # noqa: SIM115 - only the opening's errors are the user's
    except FileNotFoundError:
        folder = Path(path).parent
        hint = did_you_mean(Path(path).name, os.listdir(folder)) if folder.is_dir() else ""
        raise InputError.at(os.fspath(path), f"no such file{hint}") from None
    except OSError as error:
        raise InputError.at(os.fspath(path), f"cannot be read: {error.strerror}") from None
    with stream:
        ledger.enter_input(os.fspath(path), os.fstat(stream.fileno()))
        yield stream


def read_bytes(path: PathLike) -> bytes:
    with _opened(path) as stream:
        return stream.read()


def read_source(path: PathLike, encoding: str | None = None) -> Source:
    return decode(read_bytes(path), display_name(path), encoding)


def decode(data: bytes, name: str, encoding: str | None = None) -> Source:
    return Source.of(decode_verbatim(data, name, encoding).text, name)


def decode_verbatim(data: bytes, name: str, encoding: str | None = None) -> Source:
    """For the files of other HFST tools, where a symbol is exactly what is written."""
    encoding = choose_encoding(data, name, encoding)
    source = Source(name, as_written(data.decode(encoding, "replace")))
    if _NOT_TEXT.search(source.text):
        lines = enumerate(source.lines, 1)
        raise InputError(*(p for number, line in lines if (p := _damage(name, number, line, encoding))))
    return source


def _damage(name: str, number: int, line: str, encoding: str) -> Problem | None:
    found = _NOT_TEXT.search(line)
    if found is None:
        return None
    message = f"this is not {encoding} text; retype it, or name the file's encoding with --encoding"
    return Problem(message, Position(name, number, found.start() + 1, line))


@dataclass(frozen=True)
class Batch:
    """The lines of a stream that had arrived together. A bad line is left empty, so numbers hold."""

    name: str
    first_line: int
    lines: list[str]

    def position(self, index: int, column: int = 0) -> Position:
        return Position(self.name, self.first_line + index, column, self.lines[index])


def stream_batches(
    path: PathLike, encoding: str | None, report: Callable[[Problem], None], verbatim: bool = False
) -> Iterator[Batch]:
    """Read in constant memory, handing over lines as soon as they arrive."""
    name = display_name(path)
    number = 1
    with _opened(path) as stream:
        for text, used in _whole_lines(stream, name, encoding, report):
            lines = (as_written(text, number == 1) if verbatim else normalise(text)).removesuffix("\n").split("\n")
            if len(text) > limits.LINE_BYTES or _NOT_TEXT.search(text):
                for index, line in enumerate(lines):
                    problem = _damage(name, number + index, line, used)
                    if len(line) > limits.LINE_BYTES:
                        message = f"the line is longer than the limit of {limits.LINE_BYTES:,} characters"
                        problem = Problem(message, Position(name, number + index))
                    if problem:
                        report(problem)
                        lines[index] = ""
            yield Batch(name, number, lines)
            number += len(lines)


def _whole_lines(
    stream: BufferedIOBase, name: str, encoding: str | None, report: Callable[[Problem], None]
) -> Iterator[tuple[str, str]]:
    decoder = None
    used, pending, after_return = "utf-8", "", False
    while chunk := stream.read1(_CHUNK_BYTES):
        # Plain ASCII tells nothing of the encoding, so the choice waits for the first other byte.
        if decoder is None and (encoding or not chunk.isascii() or 0 in chunk):
            try:
                used = choose_encoding(chunk, name, encoding)
            except UncertainEncoding as doubt:  # the lines in doubt are then reported, and the rest go on
                report(doubt.problems[0])
            decoder = codecs.getincrementaldecoder(used)("replace")
        text = decoder.decode(chunk) if decoder else chunk.decode("ascii")
        if after_return:
            text = text.removeprefix("\n")
        after_return = text.endswith("\r")
        end = max(text.rfind("\n"), text.rfind("\r")) + 1
        if end:
            yield pending + text[:end], used
            pending = text[end:]
        elif len(pending) <= limits.LINE_BYTES:
            pending += text
    if pending := pending + (decoder.decode(b"", True) if decoder else ""):
        yield pending, used
