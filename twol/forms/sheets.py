"""Opens a file as sheets of rows. Of a text file it finds what parts the cells."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import combinations, islice
from statistics import mode

from twol.forms.likeness import is_like
from twol.forms.morpheme_tables import is_header
from twol.forms.row_kinds import has_like_words
from twol.forms.terms import is_title, looks_like_tags
from twol.sources.cells import Cell, Row
from twol.sources.errors import InputError, Problem, raise_problems
from twol.sources.reading import Source
from twol.sources.tables import DELIMITERS, delimited_rows

_GAP, _SPACE = "  ", " "
# What each delimiter gains for a row. Tabs are seldom there for another reason, and spaces often are.
_HEAD_START = {"\t": 0.6, ";": 0.0, ",": 0.0, "|": -0.1, _GAP: -0.3, _SPACE: -0.6}
_FIRST_ROWS, _FIRST_CELLS = 60, 6
_A_HEADER = 3.0  # it counts as much as this many rows


def rows_in(source: Source) -> list[Row]:
    if re.search("(?i)stm", source.text):
        for delimiter in DELIMITERS:
            if any(map(is_header, delimited_rows(source, delimiter, strict=False))):
                return list(delimited_rows(source, delimiter, strict=True))
    has_tabs = any("\t" in line.strip() for line in source.lines[:_FIRST_ROWS])
    candidates = [delimiter for delimiter in _HEAD_START if delimiter.strip(" ") or not has_tabs]
    delimiter = max(candidates, key=lambda delimiter: _fitness(source, delimiter))
    rows = list(_rows(source, delimiter, strict=True))
    if delimiter == _SPACE and (problems := _rows_of_other_widths(rows)):
        if sum(map(has_like_words, rows[:_FIRST_ROWS])) < 2:
            return []  # it is prose
        raise_problems(problems)
    return rows


def _rows(source: Source, delimiter: str, strict: bool) -> Iterator[Row]:
    if delimiter not in (_GAP, _SPACE):
        # A row of dashes is the line under the header of a table in Markdown.
        rows = delimited_rows(source, delimiter, strict)
        yield from (row for row in rows if delimiter != "|" or "".join(row.texts).strip("-: "))
        return
    cell = re.compile(r"\S+(?: \S+)*" if delimiter == _GAP else r"\S+")
    for number, line in enumerate(source.lines, 1):
        matches = re.finditer(".+", line) if line.startswith("# ") else cell.finditer(line)
        if cells := [Cell.of(match[0], source.position(number, match.start() + 1)) for match in matches]:
            yield Row(number, cells)


def _fitness(source: Source, delimiter: str) -> float:
    """A good delimiter gives rows with several cells, some of them alike, and few with other delimiters in them."""
    if delimiter not in source.text:
        return -1.0
    try:
        rows = [
            [cell.text for cell in row.filled] for row in islice(_rows(source, delimiter, strict=False), _FIRST_ROWS)
        ]
    except InputError:  # a quotation mark that is not closed, which is reported if this is the delimiter
        return 0.0
    total = 0.0
    for number, texts in enumerate(texts for texts in rows if texts[1:]):
        words = [text for text in texts if not looks_like_tags(text)][:_FIRST_CELLS]
        clean = (text for text in texts if not re.search(r"[\t;,]", text) or (text not in words and "\t" not in text))
        total += 1 + _HEAD_START[delimiter] + sum(map(len, clean)) / sum(map(len, texts)) / 2
        total += any(is_like(one, other) for one, other in combinations(words, 2))
        total += _A_HEADER * (not number and all(map(is_title, texts[:2])) and not re.search(r"[\t,]", "".join(texts)))
    return total


def _rows_of_other_widths(rows: list[Row]) -> list[Problem]:
    """Spaces cannot show an empty cell, nor a form of several words."""
    table = [row for row in rows if row.cells[1:] and not row.cells[0].text.startswith("#")]
    width = mode(len(row.cells) for row in table) if table else 0
    message = f"with spaces between the cells, each row must have {width} of them; put tabs or commas between them"
    return [Problem(message, row.cells[0].position) for row in table[1:] if len(row.cells) != width]
