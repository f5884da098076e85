"""CSV and `.xlsx` files as rows of cells that know their places."""

from __future__ import annotations

import csv
import io
import warnings
from collections.abc import Callable, Iterator
from typing import NamedTuple

from twol.sources.errors import InputError, Position
from twol.sources.reading import PathLike, Source, decode, display_name, normalise, read_bytes

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class Cell(NamedTuple):
    text: str
    position: Position


class Row(NamedTuple):
    """`number` is the one that a spreadsheet shows."""

    number: int
    cells: list[Cell]

    @property
    def texts(self) -> list[str]:
        return [cell.text for cell in self.cells]


def read_sheets(path: PathLike, encoding: str | None, fits: Callable[[Row], bool]) -> list[list[Row]]:
    """The sheets with a row that `fits`, without their empty rows. That row also tells a CSV file's delimiter."""
    data, name = read_bytes(path), display_name(path)
    if data.startswith(_OLD_EXCEL):
        raise InputError.at(name, "this is an old or encrypted Excel file; save it as .xlsx or CSV")
    if data.startswith(_ZIP) or name.lower().endswith(".xlsx"):
        return [sheet for sheet in _workbook(data, name) if any(map(fits, sheet))]
    source = decode(data, name, encoding)
    for delimiter in "\t;,":
        if any(map(fits, _csv_rows(source, delimiter, strict=False))):
            return [list(_csv_rows(source, delimiter, strict=True))]
    return []


def _csv_rows(source: Source, delimiter: str, strict: bool) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(source.text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for number, texts in enumerate(reader, 1):
            raw = "\n".join(source.lines[line - 1 : reader.line_num])
            if strict and reader.line_num > line and (raw.count('"') % 2 or _swallows_a_row(texts, delimiter)):
                raise InputError.at(source.position(line, raw.find('"') + 1), 'a `"` in this row is not closed')
            cells, offset = [], 0
            for text in map(str.strip, texts):
                offset = max(raw.find(text, offset), offset)
                before = raw[:offset]
                cells.append(Cell(text, source.position(line + before.count("\n"), offset - before.rfind("\n"))))
                offset += len(text) if raw.startswith(text, offset) else 0
            if any(cell.text for cell in cells):
                yield Row(number, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError.at(source.position(line), f'this row cannot be read ({error}); is a `"` not closed?') from None


def _swallows_a_row(texts: list[str], delimiter: str) -> bool:
    return any("\n" in text and text.count(delimiter) >= max(len(texts), 3) for text in texts)


def _workbook(data: bytes, name: str) -> list[list[Row]]:
    import openpyxl

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            for sheet in book.worksheets:
                sheet.reset_dimensions()
            sheets = {sheet.title: list(sheet.iter_rows(values_only=True)) for sheet in book.worksheets}
    except Exception:  # a damaged workbook can raise nearly anything
        raise InputError.at(name, "this is not a readable .xlsx workbook; save it again, as .xlsx or CSV") from None
    found = []
    for title, values in sheets.items():
        file = f"{name}[{title}]" if len(sheets) > 1 else name
        rows = (
            Row(number, [Cell(_text(value), Position(file, number, column)) for column, value in enumerate(row, 1)])
            for number, row in enumerate(values, 1)
        )
        found.append([row for row in rows if any(row.texts)])
    return found


def _text(value: object) -> str:
    return "" if value is None else normalise(str(value)).strip()
