"""Reads the rows of a list of roots, as spreadsheets leave them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from twol.sources.cells import Cell, Row, faults, named_columns, warn_unread
from twol.sources.errors import InputError, Problem, warn
from twol.sources.reading import PathLike, display_name
from twol.sources.tables import read_sheets

_TITLES = {
    "code": "code id",
    "gana": "gana class conjugation",
    "number": "number no nr num index",
    "root": "root dhatu upadesha upadesa aupadeshika",
    "meaning": "meaning artha gloss translation",
}
_CODE = re.compile(r"([0-9]{1,2})[.,]([0-9]{1,4})")
_WHOLE_NUMBER = re.compile(r"(\d{1,4})(?:[.,]0+)?")
_EXPECTED = "`gaṇa,number,root`, or a code like 01.0001 and a root"
_LONGEST_GANA = 1_200


class Listed(NamedTuple):
    gana: int
    number: int
    root: Cell
    meaning: str


def read_listed(path: PathLike, encoding: str | None, problems: list[Problem]) -> list[Listed]:
    sheets = read_sheets(path, encoding, lambda row: bool(_header(row) or _usual_columns(row)))
    listed = []
    for sheet in sheets:
        rows = list(_rows_with_columns(sheet, problems))
        lost_zeros = _have_lost_zeros([row.cell(columns["code"]) for row, columns in rows if "code" in columns])
        for row, columns in rows:
            if entry := _listed(row, columns, lost_zeros):
                listed.append(entry)
            else:
                problems.append(Problem(f"expected {_EXPECTED}", row.cells[0].position))
        unread = [
            cell for row, columns in rows if columns for n, cell in enumerate(row.cells) if n not in columns.values()
        ]
        warn_unread([cell for cell in unread if cell.text], "a root has just a code and a meaning")
    if not listed and not problems:
        raise InputError.at(display_name(path), f"expected rows of {_EXPECTED}")
    return listed


def _header(row: Row) -> dict[str, int]:
    """The columns that it names, if they are enough. Any column after the root is the meaning, unless another is."""
    columns = named_columns(row, _TITLES)
    if {"gana", "number"} <= columns.keys():
        columns.pop("code", None)
    elif "code" not in columns and "number" in columns:
        columns["code"] = columns.pop("number")
    if "root" not in columns or not ("code" in columns or "number" in columns):
        return {}
    return columns if columns["root"] + 1 in columns.values() else {"meaning": columns["root"] + 1} | columns


def _usual_columns(row: Row) -> dict[str, int]:
    if _WHOLE_NUMBER.fullmatch(row.cell(0).text) and _WHOLE_NUMBER.fullmatch(row.cell(1).text):
        return {"gana": 0, "number": 1, "root": 2, "meaning": 3}
    return {"code": 0, "root": 1, "meaning": 2} if len(row.cells) > 1 and _CODE.fullmatch(row.cell(0).text) else {}


def _rows_with_columns(sheet: list[Row], problems: list[Problem]) -> Iterator[tuple[Row, dict[str, int]]]:
    named: dict[str, int] = {}
    has_begun = False
    for row in sheet:
        columns = named or _usual_columns(row)
        needed = [row.cell(n) for field, n in columns.items() if field != "meaning"] if columns else row.cells[:2]
        if row.cell(0).text.startswith("#") and not row.cell(0).fault:
            continue
        if header := _header(row):
            named, has_begun = header, True
        elif broken := faults(needed):
            problems += broken
        elif columns or has_begun or _has_a_number(row):
            has_begun = True
            yield row, columns
        elif not row.is_title:
            warn(row.cells[0].position, f"this row is taken as a header, and the others as {_EXPECTED}")


def _has_a_number(row: Row) -> bool:
    """So it is a row of data, if a damaged one. A title may have digits, but fills only one cell."""
    return row.filled[0].text[0].isdigit() or (not row.is_title and any(map(str.isdigit, "".join(row.texts[:2]))))


def _have_lost_zeros(codes: list[Cell]) -> bool:
    """Whether a spreadsheet has taken the codes for numbers, and so made 1.038 of 01.0380."""
    parts = {cell: match.groups() for cell in codes if (match := _CODE.fullmatch(cell.text))}
    short = {cell: number for cell, (_, number) in parts.items() if len(number) < 4}
    if any(gana.startswith("0") or number.endswith("0") for gana, number in parts.values()):
        return False
    lost = any(number.startswith("0") for _, number in parts.values())
    doubtful = [cell for cell, number in short.items() if int(number.ljust(4, "0")) < _LONGEST_GANA]
    if doubtful:
        gana, number = parts[doubtful[0]]
        taken = f"{gana:0>2}.{number:0<4}" if lost else f"{gana:0>2}.{number:0>4}"
        cause = "a spreadsheet seems to have dropped the zeros of the codes" if lost else "a code has four digits"
        warn(doubtful[0].position, f"{cause}, so `{doubtful[0].text}` is read as {taken}, and others likewise")
    return lost


def _listed(row: Row, columns: dict[str, int], lost_zeros: bool) -> Listed | None:
    root, meaning = row.cell(columns.get("root")), row.cell(columns.get("meaning"))
    if code := _CODE.fullmatch(row.cell(columns.get("code")).text):
        numbers = [code[1], code[2].ljust(4, "0") if lost_zeros else code[2]]
    else:
        cells = (row.cell(columns.get(field)) for field in ("gana", "number"))
        numbers = [match[1] for cell in cells if (match := _WHOLE_NUMBER.fullmatch(cell.text))]
    if len(numbers) < 2 or not root.text:
        return None
    if meaning.fault:
        warn(meaning.position, meaning.fault)
    return Listed(int(numbers[0]), int(numbers[1]), root, "" if meaning.fault else meaning.text)
