"""Output files that are either complete or untouched."""

from __future__ import annotations

import os
import re
import shutil
import sys
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path

from twol.running.signals import signals_held
from twol.sources import ledger
from twol.sources.errors import InputError, warn
from twol.sources.reading import STDIN, PathLike

_OPEN_FILE = re.compile(r"/dev/std(out|err)|/(dev|proc/self)/fd/\d+")


def reserve_outputs(
    outputs: Iterable[PathLike | None], inputs: Iterable[PathLike | None] = (), new_folder: PathLike | None = None
) -> None:
    """Refuse, before any work is done, outputs that cannot be written. From then on they cannot be read either.

    `inputs` are safe even if the work should end before it reads them.
    """
    for path in filter(None, inputs):
        with suppress(OSError):
            ledger.enter_input(os.fspath(path), os.stat(path))
    names = [os.fspath(output) for output in outputs if output is not None]
    if sum(name in (STDIN, "/dev/stdout") for name in names) > 1:
        raise InputError.at(None, "two outputs cannot both go to standard output")
    for name in (name for name in names if not _is_stream(name)):
        _check_writable(name, new_folder)
        ledger.enter_output(name)


def _check_writable(name: str, new_folder: PathLike | None) -> None:
    target = Path(os.path.realpath(name))
    folder = target.parent
    if new_folder is not None and os.path.isfile(new_folder):
        raise InputError.at(os.fspath(new_folder), "this is a file, where a folder is to be written")
    made = Path(os.path.realpath(new_folder)) if new_folder is not None else None
    if os.path.isdir(target) or (made and made.is_relative_to(target)):
        raise InputError.at(name, "cannot be written: it is a folder")
    while made and made.is_relative_to(folder) and not os.path.exists(folder):
        folder = folder.parent
    if not os.path.isdir(folder):
        raise InputError.at(name, f"cannot be written: there is no folder `{Path(name).parent}`")
    if not os.access(folder, os.W_OK) or (os.path.exists(target) and not os.access(target, os.W_OK)):
        raise InputError.at(name, "cannot be written: permission denied")


def _is_stream(name: str) -> bool:
    """Standard output, a device or a pipe: these must be written to, not replaced."""
    is_special = os.path.exists(name) and not os.path.isfile(name) and not os.path.isdir(name)
    return name == STDIN or is_special or _OPEN_FILE.fullmatch(name) is not None


def write_text(path: PathLike, text: str) -> None:
    write_together({os.fspath(path): text.encode()})


def write_together(
    contents: Mapping[str, bytes], backed_up: Collection[str] = (), new_folder: PathLike | None = None
) -> None:
    """No file is replaced until all are written. Those of `backed_up` that change leave a copy.

    `new_folder` is made if need be, and only if all goes well.
    """
    files = {name: data for name, data in contents.items() if not _is_stream(name)}
    for name in files:
        _check_writable(name, new_folder)
        ledger.enter_write(name)
    for name in (name for name in contents if name not in files):
        sys.stdout.flush()
        with _blaming(name), open(os.dup(1) if name == STDIN else name, "ab") as stream:
            stream.write(contents[name])
    changed = [name for name in backed_up if os.path.isfile(name) and Path(name).read_bytes() != contents[name]]
    copies = {name: _unused_name(f"{name}.bak") for name in changed}
    _replace({copy: Path(name).read_bytes() for name, copy in copies.items()} | files, new_folder)
    for name, copy in copies.items():
        warn(name, f"this file is replaced; what it held is now in {copy}")


def _unused_name(first: str) -> str:
    names = (f"{first}{number or ''}" for number in count())
    return next(name for name in names if not os.path.lexists(name))


def _replace(contents: Mapping[str, bytes], new_folder: PathLike | None) -> None:
    with signals_held() as pending, ExitStack() as undo:
        if new_folder is not None:
            _make_folder(Path(new_folder), undo)
        written = {name: _write_beside(name, data, undo) for name, data in contents.items()}
        if not pending:
            for name, scratch in written.items():
                with _blaming(name):
                    scratch.replace(os.path.realpath(name))
            undo.pop_all()
            return
    # The signal has been passed on, and its handler has let the program go on.
    _replace(contents, new_folder)


def _make_folder(folder: Path, undo: ExitStack) -> None:
    for level in (*reversed(folder.parents), folder):
        if not os.path.isdir(level):
            with _blaming(os.fspath(level)):
                level.mkdir(exist_ok=True)
            undo.callback(_remove, level)


def _write_beside(name: str, data: bytes, undo: ExitStack) -> Path:
    target = Path(os.path.realpath(name))
    scratch = target.with_name(f".{os.urandom(16).hex()}.part")
    undo.callback(_remove, scratch)
    with _blaming(name):
        scratch.write_bytes(data)
        if target.exists():
            shutil.copymode(target, scratch)
    return scratch


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.rmdir() if path.is_dir() else path.unlink()


@contextmanager
def _blaming(name: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError.at(name, f"cannot be written: {error.strerror or error}") from None
