"""Output files that are either complete or untouched."""

from __future__ import annotations

import os
import shutil
import tempfile
import uuid
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path

from twol.sources.errors import InputError, warn
from twol.sources.reading import STDIN, PathLike


def check_outputs(outputs: Iterable[PathLike | None], inputs: Iterable[PathLike] = ()) -> None:
    """Refuse, before any work is done, outputs that cannot be written or would destroy an input."""
    taken = {os.path.realpath(path): "an input" for path in inputs}
    for output in outputs:
        if output is None or _is_stream(output):
            continue
        name, target = os.fspath(output), Path(os.path.realpath(output))
        if str(target) in taken:
            raise InputError.at(name, f"cannot be written: it is also {taken[str(target)]} of this command")
        if target.is_dir():
            raise InputError.at(name, "cannot be written: it is a folder")
        if not target.parent.is_dir():
            raise InputError.at(name, f"cannot be written: there is no folder `{Path(name).parent}`")
        if not os.access(target.parent, os.W_OK) or (target.exists() and not os.access(target, os.W_OK)):
            raise InputError.at(name, "cannot be written: permission denied")
        taken[str(target)] = "another output"


def _is_stream(path: PathLike) -> bool:
    """Standard output, a device or a pipe: these must be written to, not replaced."""
    return path == STDIN or (os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path))


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Give a scratch file that takes the place of `path` only if the block succeeds."""
    check_outputs([path])
    target = Path(os.path.realpath(path))
    folder = Path(tempfile.gettempdir()) if _is_stream(path) else target.parent
    scratch = folder / f".{uuid.uuid4().hex}.part"
    try:
        scratch.touch(exist_ok=False)
        yield scratch
        if _is_stream(path):
            with open(os.dup(1) if path == STDIN else path, "wb") as stream:
                stream.write(scratch.read_bytes())
        else:
            if target.exists():
                shutil.copymode(target, scratch)
            scratch.replace(target)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError.at(os.fspath(path), f"cannot be written: {error.strerror or error}") from None
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_text(path: PathLike, text: str) -> None:
    write_together({os.fspath(path): text.encode()})


def write_together(contents: Mapping[str, bytes], backed_up: Collection[str] = ()) -> None:
    """No file is replaced until all are written. Those of `backed_up` that change leave a copy."""
    with ExitStack() as stack:
        for path, data in contents.items():
            stack.enter_context(replacing(path)).write_bytes(data)
        for path in backed_up:
            if os.path.isfile(path) and Path(path).read_bytes() != contents[path]:
                copies = (f"{path}.bak{number or ''}" for number in count())
                shutil.copyfile(path, copy := next(name for name in copies if not os.path.exists(name)))
                warn(path, f"this file is replaced; what it held is now in {copy}")
