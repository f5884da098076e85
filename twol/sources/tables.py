"""CSV and `.xlsx` files as rows of cells that know their places."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator

from twol.sources.cells import Cell, Row, warn_unread
from twol.sources.errors import InputError, Position
from twol.sources.reading import PathLike, Source, decode, display_name, read_bytes

DELIMITERS = "\t;,"
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_sheets(path: PathLike, encoding: str | None, fits: Callable[[Row], bool]) -> list[list[Row]]:
    """The sheets with a row that `fits`, without their empty rows. That row also tells a CSV file's delimiter."""
    data, name = read_bytes(path), display_name(path)
    if (sheets := workbook_sheets(data, name)) is not None:
        fitting = [sheet for sheet in sheets if any(map(fits, sheet))]
        for sheet in (sheet for sheet in sheets if fitting and sheet not in fitting):
            warn_unread([cell for row in sheet for cell in row.filled], "this sheet has no table of the kind wanted")
        return fitting
    source = decode(data, name, encoding)
    for delimiter in DELIMITERS:
        if any(map(fits, delimited_rows(source, delimiter, strict=False))):
            return [list(delimited_rows(source, delimiter, strict=True))]
    return []


def workbook_sheets(data: bytes, name: str) -> list[list[Row]] | None:
    """None if the file is text."""
    if data.startswith(_OLD_EXCEL):
        raise InputError.at(name, "this is an old or encrypted Excel file; save it as .xlsx or CSV")
    if not data.startswith(_ZIP) and not name.lower().endswith(".xlsx"):
        return None
    from twol.sources.workbooks import read_workbook

    return read_workbook(data, name)


def delimited_rows(source: Source, delimiter: str, strict: bool) -> Iterator[Row]:
    """The rows that are not empty. If `strict`, a quotation mark that is not closed is an error."""
    reader = csv.reader(io.StringIO(source.text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for number, texts in enumerate(reader, 1):
            raw = "\n".join(source.lines[line - 1 : reader.line_num])
            if strict and reader.line_num > line and (raw.count('"') % 2 or _swallows_a_row(texts, delimiter)):
                raise InputError.at(source.position(line, raw.find('"') + 1), 'a `"` in this row is not closed')
            if '"' in raw and reader.line_num == line:
                texts = _with_inner_quotes(raw, delimiter)
            cells = _cells(texts, raw, source, line)
            if any(cell.text for cell in cells) and not (number == 1 and raw.startswith("sep=")):
                yield Row(number, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError.at(source.position(line), f'this row cannot be read ({error}); is a `"` not closed?') from None


def _cells(texts: list[str], raw: str, source: Source, line: int) -> list[Cell]:
    """Each text with the place where the row, which begins on this line, has it."""
    cells, offset, is_one_line = [], 0, "\n" not in raw
    for text in map(str.strip, texts):
        offset = max(raw.find(text, offset), offset)
        if is_one_line:
            position = Position(source.name, line, offset + 1, raw)
        else:
            position = source.position(line + raw.count("\n", 0, offset), offset - raw.rfind("\n", 0, offset))
        cells.append(Cell.of(text, position))
        offset += len(text) if raw.startswith(text, offset) else 0
    return cells


def _with_inner_quotes(line: str, delimiter: str) -> list[str]:
    """Quotation marks that are not around a whole cell are part of its text, as in `"air" quote`."""
    sign = re.escape(delimiter)
    fields = re.findall(rf'{sign}(?: *"((?:[^"]|"")*)"(?:(?!{sign})\s)*(?={sign}|$)|([^{sign}]*))', delimiter + line)
    return [quoted.replace('""', '"') or plain for quoted, plain in fields]


def _swallows_a_row(texts: list[str], delimiter: str) -> bool:
    return any("\n" in text and text.count(delimiter) >= max(len(texts), 3) for text in texts)
