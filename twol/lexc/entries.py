"""A lexicon as classes of entries that know their lines."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from twol.fst.transducers import Transducer
from twol.sources.errors import Position, Problem
from twol.sources.reading import Source

END_OF_WORD = "#"


class Token(NamedTuple):
    text: str
    source: Source
    offset: int

    @property
    def position(self) -> Position:
        return self.source.position_at(self.offset)


class Entry(NamedTuple):
    """Either `pairs` or `regex` says what it spells."""

    pairs: tuple[tuple[str, str], ...]
    regex: Transducer | None
    continuation: str
    weight: float
    token: Token


@dataclass
class Lexicon:
    """`doubts` are the warnings that reading it gave, the weightiest first."""

    classes: dict[str, list[Entry]] = field(default_factory=dict)
    headers: dict[str, Token] = field(default_factory=dict)
    multichars: set[str] = field(default_factory=set)
    doubts: list[Problem] = field(default_factory=list)

    @property
    def root(self) -> str:
        return "Root" if "Root" in self.classes else next(iter(self.classes))
