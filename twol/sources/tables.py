"""CSV and `.xlsx` files as rows of cells that know their places."""

from __future__ import annotations

import csv
import io
from collections.abc import Callable, Iterator

from twol.sources.cells import Cell, Row, warn_unread
from twol.sources.errors import InputError
from twol.sources.reading import PathLike, Source, decode, display_name, read_bytes

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_sheets(path: PathLike, encoding: str | None, fits: Callable[[Row], bool]) -> list[list[Row]]:
    """The sheets with a row that `fits`, without their empty rows. That row also tells a CSV file's delimiter."""
    data, name = read_bytes(path), display_name(path)
    if data.startswith(_OLD_EXCEL):
        raise InputError.at(name, "this is an old or encrypted Excel file; save it as .xlsx or CSV")
    if data.startswith(_ZIP) or name.lower().endswith(".xlsx"):
        from twol.sources.workbooks import read_workbook

        sheets = read_workbook(data, name)
        fitting = [sheet for sheet in sheets if any(map(fits, sheet))]
        for sheet in (sheet for sheet in sheets if fitting and sheet not in fitting):
            warn_unread([cell for row in sheet for cell in row.filled], "this sheet has no table of the kind wanted")
        return fitting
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
                cells.append(Cell.of(text, source.position(line + before.count("\n"), offset - before.rfind("\n"))))
                offset += len(text) if raw.startswith(text, offset) else 0
            if any(cell.text for cell in cells) and not (number == 1 and raw.startswith("sep=")):
                yield Row(number, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError.at(source.position(line), f'this row cannot be read ({error}); is a `"` not closed?') from None


def _swallows_a_row(texts: list[str], delimiter: str) -> bool:
    return any("\n" in text and text.count(delimiter) >= max(len(texts), 3) for text in texts)
