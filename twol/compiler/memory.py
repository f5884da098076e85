"""What one compilation hands to the next, so that only what changed is done again."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

T = TypeVar("T")


class Memory:
    """Keeps results for one round after their last use. They hold only as long as the examples do."""

    def __init__(self) -> None:
        self._examples: object = None
        self._new: dict[Hashable, Any] = {}
        self._old: dict[Hashable, Any] = {}

    def next_round(self, examples: object) -> None:
        self._old = self._new if examples is self._examples else {}
        self._new, self._examples = {}, examples

    def recall(self, key: Hashable, make: Callable[[], T]) -> T:
        if key not in self._new:
            self._new[key] = self._old[key] if key in self._old else make()
        result: T = self._new[key]
        return result
