"""A cache for words, which in real text come again and again."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence, Sized
from itertools import filterfalse
from typing import Generic, TypeVar

Value = TypeVar("Value", bound=Sized)

_LEAST_WORDS, _MOST_WORDS = 20_000, 160_000
_LENGTH_PER_WORD = 100


class RecentWords(Generic[Value]):
    """It is emptied when it is full. It grows, up to a bound, only while words do come again."""

    def __init__(self, compute: Callable[[list[str]], Iterable[Value]]) -> None:
        self._compute = compute
        self._known: dict[str, Value] = {}
        self._room, self._length, self._asked = _LEAST_WORDS, 0, 0

    def __call__(self, words: Sequence[str]) -> list[Value]:
        if len(self._known) > self._room or self._length > _LENGTH_PER_WORD * self._room:
            self._make_room()
        known = self._known
        if new := list(dict.fromkeys(filterfalse(known.__contains__, words))):
            values = list(self._compute(new))
            known.update(zip(new, values, strict=True))
            self._length += sum(map(len, values))
        self._asked += len(words)
        return list(map(known.__getitem__, words))

    def _make_room(self) -> None:
        if self._room < _MOST_WORDS and self._asked > 1.2 * len(self._known):
            self._room *= 2
        else:
            self._known, self._length, self._asked = {}, 0, 0
