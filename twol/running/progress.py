"""How long work tells its caller how far it has come."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Protocol, TypeVar

T = TypeVar("T")


class Progress(Protocol):
    """Wraps the items of a loop; `tqdm` and `rich.progress.track` both fit."""

    def __call__(self, items: Sequence[T], label: str, /) -> Iterable[T]: ...


def silent(items: Sequence[T], label: str, /) -> Iterable[T]:
    return items


@contextmanager
def stages(progress: Progress, label: str, count: int) -> Iterator[Callable[[], object]]:
    """For work that is a few long steps, not a loop. Call what this gives between the steps."""
    steps = iter(progress(range(count), label))
    next(steps)
    try:
        yield lambda: next(steps, None)
    finally:
        for _ in steps:
            pass
