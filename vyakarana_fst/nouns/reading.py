"""Reads the rows of a list of stems."""

from __future__ import annotations

from typing import NamedTuple

from twol.sources.cells import Cell, Row, named_columns, warn_unread
from twol.sources.errors import InputError
from twol.sources.reading import PathLike, display_name
from twol.sources.tables import read_sheets
from vyakarana_fst.lists import AVYAYA, LINGA

_TITLES = {
    "stem": "stem pratipadika",
    "linga": "linga lingas gender genders",
    "kind": "kind",
    "meaning": "meaning artha gloss translation note notes comment",
}


class ListedStem(NamedTuple):
    stem: Cell
    linga: Cell
    kind: Cell
    meaning: Cell


def read_listed_stems(path: PathLike, encoding: str | None) -> list[ListedStem]:
    sheets = read_sheets(path, encoding, _has_a_gender)
    if not sheets:
        raise InputError.at(display_name(path), f"expected rows of a stem and its gender: {', '.join(LINGA)}")
    listed = []
    for sheet in sheets:
        rows = [row for row in sheet if not row.cell(0).text.startswith("#") or row.cell(0).fault]
        first = next((number for number, row in enumerate(rows) if _header(row)), 0)
        warn_unread([cell for row in rows[:first] if not row.is_title for cell in row.filled], "it is above the header")
        columns, unread = {field: column for column, field in enumerate(_TITLES)}, []
        for row in rows[first:]:
            if header := _header(row):
                columns = header
                continue
            listed.append(ListedStem(*(row.cell(columns.get(field)) for field in _TITLES)))
            unread += [cell for column, cell in enumerate(row.cells) if cell.text and column not in columns.values()]
        warn_unread(unread, "a stem has just genders, a kind and a meaning")
    return listed


def _has_a_gender(row: Row) -> bool:
    genders = {*LINGA, AVYAYA}
    return len(row.cells) > 1 and any(text and genders.issuperset(text.lower().split()) for text in row.texts)


def _header(row: Row) -> dict[str, int]:
    """The column of each field. One that it does not name has its usual column, if that is free."""
    named = named_columns(row, _TITLES)
    if "stem" not in named or _has_a_gender(row):
        return {}
    usual = {field: column for column, field in enumerate(_TITLES) if column not in named.values()}
    return usual | named
