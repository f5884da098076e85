"""The sheets of an `.xlsx` workbook, as its user sees them."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

import openpyxl
from openpyxl.utils import get_column_letter, range_boundaries
from openpyxl.utils.escape import unescape

from twol.running import limits
from twol.running.limits import LimitExceeded
from twol.sources.cells import Cell, Row
from twol.sources.errors import InputError, Position
from twol.sources.reading import normalise

_Grid = dict[tuple[int, int], Cell]  # the filled cells by row and column, which count from 1
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)["']""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_LAST_ROW = 1 << 20
_FIXED_DIGITS = re.compile(r"(0+)(?:\.(0+))?")


def read_workbook(data: bytes, name: str) -> list[list[Row]]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            return _sheets(data, name)
    except LimitExceeded:
        raise InputError.at(name, f"the workbook has more than the limit of {limits.TABLE_CELLS:,} cells") from None
    except Exception:  # a damaged workbook can raise nearly anything
        raise InputError.at(name, "this is not a readable .xlsx workbook; save it again, as .xlsx or CSV") from None


def _sheets(data: bytes, name: str) -> list[list[Row]]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            raise LimitExceeded
    sheets, found = _worksheets(data, values=True), []
    for number, sheet in enumerate(sheets):
        file = f"{name}[{sheet.title}]" if len(sheets) > 1 else name
        with sheet._get_source() as stream:  # noqa: SLF001 - openpyxl offers no merged cells of a streamed sheet
            markup = stream.read()
        formulas = _formulas(_worksheets(data, values=False)[number]) if _FORMULA.search(markup) else {}
        grid = _grid(sheet, file, formulas)
        _fill_merged(grid, [area.decode() for area in _MERGED.findall(markup)])
        found.append(_rows(grid, file))
    return found


def _worksheets(data: bytes, values: bool) -> list[Any]:
    sheets: list[Any] = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values).worksheets
    for sheet in sheets:
        sheet.reset_dimensions()
    return sheets


def _stored_cells(sheet: Any) -> Iterator[tuple[int, int, Any]]:
    size = 0
    for y, row in enumerate(sheet.iter_rows(), 1):
        size += len(row)
        if size > limits.TABLE_CELLS or y > _LAST_ROW:
            raise LimitExceeded
        yield from ((y, x, stored) for x, stored in enumerate(row, 1))


def _formulas(sheet: Any) -> dict[tuple[int, int], str]:
    found = ((y, x, stored.value) for y, x, stored in _stored_cells(sheet) if stored.data_type == "f")
    return {(y, x): formula if isinstance(formula, str) else "=…" for y, x, formula in found}


def _grid(sheet: Any, file: str, formulas: dict[tuple[int, int], str]) -> _Grid:
    grid = {}
    for y, x, stored in _stored_cells(sheet):
        text, fault = _shown(stored, formulas.get((y, x), ""))
        if text:
            cell = Cell.of(text, Position(file, y, x))
            fault = fault or cell.fault
            grid[y, x] = cell._replace(fault=fault and f"cell {get_column_letter(x)}{y}: {fault}")
    return grid


def _shown(stored: Any, formula: str) -> tuple[str, str]:
    """A cell's text, and its fault."""
    value, retype = stored.value, "format the cell as text and type it again"
    if value is None:
        has_no_value = formula and stored.data_type != "str"  # a value of type `str` may be the empty text
        fault = f"the formula `{formula}` has no stored value; open the workbook in a spreadsheet and save it"
        return (formula, fault) if has_no_value else ("", "")
    if stored.data_type == "e":
        return value, f"`{value}` is a spreadsheet's error value; mend its formula"
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return str(value).removesuffix(" 00:00:00"), f"the spreadsheet has made this a date or a time; {retype}"
    if isinstance(value, bool):
        return str(value).upper(), f"the spreadsheet has made this a truth value; {retype}"
    if isinstance(value, int | float):
        return _number(value, stored.number_format), ""
    return normalise(unescape(value)).encode(errors="replace").decode().strip(), ""


def _number(value: float, style: str | None) -> str:
    """With the zeros that its format shows, as in `01.0380`."""
    if digits := _FIXED_DIGITS.fullmatch(style or ""):
        padded = f"{value:0{len(digits[0])}.{len(digits[2] or '')}f}"
        if float(padded) == value:
            return padded
    return str(int(value)) if float(value).is_integer() else repr(value)


def _fill_merged(grid: _Grid, areas: list[str]) -> None:
    """A merged cell stands in all its places, unless it is alone in its row, and so a title."""
    last_row, last_column = (max((place[axis] for place in grid), default=0) for axis in (0, 1))
    rows = [y for y, _ in grid]
    alone = {y for y, before, after in zip(rows, [0, *rows], [*rows[1:], 0], strict=False) if before != y != after}
    for area in areas:
        left, top, right, bottom = (bound or 0 for bound in range_boundaries(area))
        if (cell := grid.get((top, left))) and top not in alone:
            for y in range(top, min(bottom, last_row) + 1):
                for x in range(left, min(right, last_column) + 1):
                    grid.setdefault((y, x), cell._replace(position=Position(cell.position.file, y, x)))
                if len(grid) > limits.TABLE_CELLS:
                    raise LimitExceeded


def _rows(grid: _Grid, file: str) -> list[Row]:
    widths = dict(sorted(grid))
    return [
        Row(y, [grid.get((y, x)) or Cell("", Position(file, y, x)) for x in range(1, width + 1)])
        for y, width in widths.items()
    ]
