"""The cells of a table, and the messages that account for those that are not read."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from twol.sources.errors import Position, Problem, warn

_ERROR_VALUE = re.compile(r"#[A-ZÀ-ÞА-Я/0_¡¿]+[!?]|#N/?[AVD]|#Н/Д|#{4,}|Err:\d{3}")
_NAMED_CELLS = 5


class Cell(NamedTuple):
    """`fault` says why the text is not what the user meant it to be, if it is not."""

    text: str
    position: Position
    fault: str = ""

    @classmethod
    def of(cls, text: str, position: Position) -> Cell:
        is_error = text[:1] in "#E" and _ERROR_VALUE.fullmatch(text)
        return cls(text, position, f"`{text}` is a spreadsheet's error value; mend its formula" if is_error else "")

    @property
    def address(self) -> str:
        return f"`{self.text[:30]}` (line {self.position.line})"


class Row(NamedTuple):
    """`number` is the one that a spreadsheet shows."""

    number: int
    cells: list[Cell]

    @property
    def texts(self) -> list[str]:
        return [cell.text for cell in self.cells]

    @property
    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.text]

    @property
    def is_title(self) -> bool:
        return len(self.filled) == 1 and not self.filled[0].fault

    def cell(self, column: int | None) -> Cell:
        """An empty one, if the row has no such column."""
        has_it = column is not None and column < len(self.cells)
        return self.cells[column or 0] if has_it else Cell("", self.cells[-1].position)


def faults(cells: Iterable[Cell]) -> list[Problem]:
    return [Problem(cell.fault, cell.position) for cell in cells if cell.fault]


def warn_unread(cells: Sequence[Cell], reason: str) -> None:
    if cells:
        named = ", ".join(cell.address for cell in cells[:_NAMED_CELLS])
        more = f" and {len(cells) - _NAMED_CELLS:,} more" if len(cells) > _NAMED_CELLS else ""
        warn(cells[0].position, f"not read, since {reason}: {named}{more}")


def plain_title(text: str) -> str:
    """In lower case, without accents or punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFD", text.casefold())))


def named_columns(header: Row, titles: Mapping[str, str]) -> dict[str, int]:
    """The column of each field that the header names. `titles` has each field's names, with spaces between."""
    found: dict[str, int] = {}
    for column, text in enumerate(header.texts):
        for field, names in titles.items():
            if plain_title(text) in names.split():
                found.setdefault(field, column)
    return found
