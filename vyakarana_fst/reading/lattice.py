"""The ways to read a line so far, and the lightest of them once it has ended."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from twol.fst.walking import cheapest_paths
from vyakarana_fst.lexicon.vocabulary import Entry
from vyakarana_fst.reading.agreement import Setting

_NO_CODES = str.maketrans("", "", "0123456789")  # two roots that are spelled alike do not make two readings
_PATHS_PER_READING = 10  # since sandhi may lead to the same words in several ways


class Step(NamedTuple):
    """A word, the number of its chunk, and what it weighs after that node."""

    before: Node
    entry: Entry
    chunk: int
    weight: float


class Node:
    """The readings that reach one place in one setting. `weight` is that of the lightest."""

    __slots__ = ("setting", "steps", "weight")

    def __init__(self, setting: Setting, weight: float = math.inf) -> None:
        self.setting, self.weight = setting, weight
        self.steps: list[Step] = []


class Found(NamedTuple):
    weight: float
    words: list[tuple[Entry, int]]


def lightest(ends: list[Node], most: int) -> list[Found]:
    """Distinct readings, found by going back from the ends."""
    beyond = Node(Setting())

    def back(node: Node) -> Iterator[tuple[Node, Step | None, int]]:
        if node is beyond:
            yield from ((end, None, 0) for end in ends)
        steps = {(own.before, _shown(own.entry)): own for own in sorted(node.steps, key=lambda own: -own.weight)}
        yield from ((step.before, step, round(1_000 * step.weight)) for step in steps.values())

    found: dict[tuple[str, ...], Found] = {}
    for path in islice(
        cheapest_paths(beyond, back, lambda node: node is not beyond and not node.steps), _PATHS_PER_READING * most
    ):
        steps = [step for step in reversed(path) if step]
        reading = Found(sum(round(step.weight, 3) for step in steps), [(step.entry, step.chunk) for step in steps])
        found.setdefault(tuple(_shown(step.entry) for step in steps), reading)
        if len(found) == most:
            break
    return sorted(found.values(), key=lambda reading: round(reading.weight, 3))


def _shown(entry: Entry) -> str:
    return f"{entry.form} {entry.analysis.translate(_NO_CODES)}"
