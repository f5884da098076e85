"""Reads the rows of a list of stems."""

from __future__ import annotations

import re
from collections.abc import Container
from typing import NamedTuple

from twol.sources.cells import Cell, Row, named_columns, plain_title, warn_unread
from twol.sources.errors import InputError, warn
from twol.sources.reading import PathLike, display_name
from twol.sources.tables import read_sheets
from vyakarana_fst.lists import AVYAYA, LINGA

_TITLES = {
    "stem": "stem pratipadika name",
    "linga": "linga lingas gender genders stemgenders",
    "kind": "kind",
    "meaning": "meaning artha gloss translation note notes comment",
}
_ONE_COLUMN = ("name", "indeclinable", "indeclinables", AVYAYA)
_ABBREVIATED = dict(zip("mfn", LINGA, strict=True))
_ABBREVIATIONS = re.compile("(?=.)m?f?n?")


class ListedStem(NamedTuple):
    stem: Cell
    linga: Cell
    kind: Cell
    meaning: Cell


def read_listed_stems(path: PathLike, encoding: str | None, kinds: Container[str]) -> list[ListedStem]:
    sheets = read_sheets(path, encoding, _has_a_gender)
    if not sheets and (columns_of_words := read_sheets(path, encoding, _heads_indeclinables)):
        return [listed for sheet in columns_of_words for listed in _indeclinables(sheet)]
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
                if _is_other_than_kinds(row, columns.get("kind"), rows, kinds):
                    del columns["kind"]
                continue
            listed.append(ListedStem(*(row.cell(columns.get(field)) for field in _TITLES)))
            unread += [cell for column, cell in enumerate(row.cells) if cell.text and column not in columns.values()]
        warn_unread(unread, "a stem has just genders, a kind and a meaning")
    return listed


def lingas_in(text: str) -> list[str]:
    """Dictionaries write `m`, `mfn` or `ind.`. What is not understood stays as it is."""
    lingas = []
    for word in text.lower().split():
        short = word.replace(".", "")
        is_short = _ABBREVIATIONS.fullmatch(short)
        lingas += [_ABBREVIATED[letter] for letter in short] if is_short else [AVYAYA if short == "ind" else word]
    return lingas


def _has_a_gender(row: Row) -> bool:
    genders = {*LINGA, AVYAYA}
    return len(row.cells) > 1 and any(text and genders.issuperset(lingas_in(text)) for text in row.texts)


def _heads_indeclinables(row: Row) -> bool:
    title = row.filled[0].text.lower().rstrip(".:")
    return title in _ONE_COLUMN and "linga" not in named_columns(row, _TITLES)


def _indeclinables(sheet: list[Row]) -> list[ListedStem]:
    """One column of words under a header."""
    first = next(number for number, row in enumerate(sheet) if _heads_indeclinables(row))
    header = sheet[first].filled[0]
    if plain_title(header.text) == _ONE_COLUMN[0]:
        warn(header.position, "this list has no genders, so its words are taken as indeclinables")
    rows = [row for row in sheet[first + 1 :] if not row.cell(0).text.startswith("#") or row.cell(0).fault]
    above = [cell for row in sheet[:first] if not row.is_title for cell in row.filled]
    warn_unread(above + [cell for row in rows for cell in row.filled[1:]], "indeclinables stand in one column")
    words = [row.filled[0] for row in rows]
    return [ListedStem(word, *(Cell(text, word.position) for text in (AVYAYA, "", ""))) for word in words]


def _is_other_than_kinds(header: Row, column: int | None, rows: list[Row], kinds: Container[str]) -> bool:
    """Whether the usual column of the kind has a title of the user's own, and no kind below it."""
    is_titled = bool(header.cell(column).text) and "kind" not in named_columns(header, _TITLES)
    return is_titled and not any(row.cell(column).text.lower() in kinds for row in rows)


def _header(row: Row) -> dict[str, int]:
    """The column of each field. One that it does not name has its usual column, if that is free."""
    if _has_a_gender(row) or "stem" not in (named := named_columns(row, _TITLES)):
        return {}
    usual = {field: column for column, field in enumerate(_TITLES) if column not in named.values()}
    return usual | named
