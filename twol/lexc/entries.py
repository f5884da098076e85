"""A lexicon as classes of entries that know their lines."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from twol.fst.transducers import Transducer
from twol.sources.errors import Position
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
    classes: dict[str, list[Entry]] = field(default_factory=dict)
    headers: dict[str, Token] = field(default_factory=dict)

    @property
    def root(self) -> str:
        return "Root" if "Root" in self.classes else next(iter(self.classes))
