"""The slots and the stems of one part of speech, as the lexicon will have them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from twol.inflection.paradigms import Tags
from twol.learn.stems.features import Feature
from twol.lexc.slots import Symbols


class Line(NamedTuple):
    """An entry of a slot."""

    tags: tuple[str, ...]
    marks: tuple[str, ...]
    lower: Symbols
    zone: int | None = None


class Slot(NamedTuple):
    """A line that has a `Line.zone` continues to that one of the `zones`, and only then to the next slot."""

    name: str
    lines: list[Line]
    zones: tuple[Slot, ...] = ()


class StemLine(NamedTuple):
    """A stem that has a `weight` is a second guess."""

    part_of_speech: str
    lemma: str
    marks: tuple[str, ...]
    lower: Symbols
    weight: float = 0.0


class Layout(NamedTuple):
    """`cells` are the rows of tags that its forms show. The slots are in the order of the morphs.

    It has `vowels` if it has templates. `headed` are the parts of speech whose lemmas mostly inflect their first word.
    """

    features: list[Feature]
    cells: list[Tags]
    prefixes: list[Slot]
    suffixes: list[Slot]
    stems: list[StemLine]
    vowels: frozenset[str] = frozenset()
    headed: frozenset[str] = frozenset()


def all_lines(slots: Iterable[Slot]) -> list[Line]:
    return [line for slot in slots for line in (*slot.lines, *all_lines(slot.zones))]


def respelled(layout: Layout, spelled: Callable[[str], str]) -> Layout:
    """With each symbol of its morphs and stems, and each of its vowels, spelled anew."""

    def slot(old: Slot) -> Slot:
        lines = [line._replace(lower=tuple(map(spelled, line.lower))) for line in old.lines]
        return Slot(old.name, lines, tuple(map(slot, old.zones)))

    return layout._replace(
        prefixes=list(map(slot, layout.prefixes)),
        suffixes=list(map(slot, layout.suffixes)),
        stems=[line._replace(lower=tuple(map(spelled, line.lower))) for line in layout.stems],
        vowels=frozenset(map(spelled, layout.vowels)),
    )


def with_default(lines: list[Line], lower: Symbols = ()) -> list[Line]:
    return lines if any(not line.tags and not line.marks for line in lines) else [*lines, Line((), (), lower)]


def says_something(slot: Slot) -> bool:
    return bool(slot.zones) or any(line.lower for line in slot.lines)
