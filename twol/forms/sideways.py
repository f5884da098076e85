"""Finds out whether a table has a word in each row or in each column, and turns one that is on its side."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress, zip_longest
from operator import and_
from statistics import fmean
from typing import TypeVar

from twol.forms.likeness import ALIKE
from twol.forms.survey import Survey, filled_down
from twol.forms.tags import is_an_analysis
from twol.forms.terms import VAGUE_LEMMA_TITLES, Role, has_known_terms, is_title, role_named_by, which_are_titles
from twol.running import limits
from twol.sources.cells import Cell, Row, plain_title
from twol.sources.errors import InputError

T = TypeVar("T")

_MOSTLY, _MORE_TITLES = 0.7, 0.5
_CORNER = 24  # the rows and the columns that are looked at
_ONE_WORD = 0.5  # the least kinship of the forms of one word
_PER_KINSHIP, _PER_TITLES = 4.0, 2.0
_SURELY, _PERHAPS = 1.0, 0.5


def is_on_its_side(rows: Sequence[Row]) -> bool:
    """The forms of a word are alike, and their titles stand at one edge. An even match is an error."""
    top_rows = [row.texts[:_CORNER] for row in rows[: 2 * _CORNER] if not row.is_title][:_CORNER]
    if len(top_rows) < 2 or _is_a_header(top_rows[0], top_rows[2:]):
        return False
    if sum(any(map(is_an_analysis, texts[:2])) for texts in top_rows) >= _MOSTLY * len(top_rows):
        return False
    corner = _Corner(top_rows)
    if corner.words.kinship < _ONE_WORD and corner.titles_at_the_top < _MOSTLY and corner.has_a_column_of_titles():
        return True
    if corner.is_a_list() or corner.has_lemmas_at_the_left():
        return False
    along, down = corner.words.kinship, Survey(_turned(corner.words.rows)).kinship
    more_titles = corner.titles_at_the_left - corner.titles_at_the_top
    if more_titles >= _MORE_TITLES and along < _ONE_WORD and (down >= ALIKE or corner.names_a_row_of_lemmas):
        return True
    if down < _ONE_WORD or down <= along:
        return False
    evidence = _PER_KINSHIP * (down - along) + _PER_TITLES * more_titles
    if _PERHAPS <= evidence < _SURELY:
        message = "each row may have the forms of a word, or each column; give --words-in rows or --words-in columns"
        raise InputError.at(rows[0].filled[0].position, message)
    return evidence >= _SURELY


class _Corner:
    """The top left corner of a sheet. `words` surveys those of its cells that are no titles."""

    def __init__(self, rows: Sequence[Sequence[str]]) -> None:
        self._columns = [column for column in zip_longest(*rows, fillvalue="") if any(column)]
        rows = _turned(self._columns)
        # A cell is a title only if it is one both in its row and in its column.
        both = zip(map(which_are_titles, rows), _turned(list(map(which_are_titles, self._columns))), strict=True)
        are_titles = [list(map(and_, *verdicts)) for verdicts in both]
        self.words = Survey([list(map(_unless_a_title, *row)) for row in zip(rows, are_titles, strict=True)])
        self._titles_by_column = list(map(_share_of_titles, self._columns, _turned(are_titles)))
        self.titles_at_the_top = max(map(_share_of_titles, rows[:2], are_titles[:2]))
        self.titles_at_the_left = max(self._titles_by_column[:2])
        self.names_a_row_of_lemmas = Role.LEMMA in map(role_named_by, self._columns[0])
        texts = {number: self.words.texts(number) for number in self.words.word_columns}
        self._full = {number: words for number, words in texts.items() if len(words) > _MOSTLY * (len(rows) - 1)}

    def has_a_column_of_titles(self) -> bool:
        return any(map(_is_a_column_of_titles, self._columns))

    def is_a_list(self) -> bool:
        """Whether it has tags that are no titles of rows: they stand after words, or they or the lemmas come again."""
        tagging = [number for number, share in enumerate(self._titles_by_column) if share >= _MOSTLY]
        if not tagging:
            return False
        edge = [0] * (self._titles_by_column[0] >= 1 - _MOSTLY) + tagging
        if any(number < edge[0] for number in self._full) or _come_again([self._columns[number] for number in edge]):
            return True
        # Under a row of lemmas, a column that repeats itself is a word that does not change.
        may_repeat = self.names_a_row_of_lemmas or not self._columns[0][0] or len(self._full) > 2
        return not may_repeat and any(2 * len(set(words[1:])) <= len(words[1:]) > 1 for words in self._full.values())

    def has_lemmas_at_the_left(self) -> bool:
        """Whether the first column is like another, under a header."""
        is_alike = 0 in self._full and any(
            self.words.likeness(0, number) >= _ONE_WORD for number in self._full if number
        )
        return is_alike and bool(self.titles_at_the_top or not self.words.rows[0][0])


def _unless_a_title(text: str, is_title: bool) -> str:
    return "" if is_title else text


def _is_a_header(texts: Sequence[str], later_rows: Sequence[Sequence[str]]) -> bool:
    """Whether the first row names the columns of a list, or comes again as a header does."""
    roles = set(map(role_named_by, compress(texts, which_are_titles(texts))))
    is_repeated = any(set(row) - {""} == set(texts) - {""} for row in later_rows)
    return is_repeated or ({Role.LEMMA, Role.FORM} <= roles and Role.TAGS in roles)


def _is_a_column_of_titles(texts: Sequence[str]) -> bool:
    """Whether it has the title `lemma` and then only terms, each once. It need not stand at the edge."""
    title, *terms = list(filter(None, texts)) or [""]
    is_titled = role_named_by(title) is Role.LEMMA and plain_title(title) not in VAGUE_LEMMA_TITLES
    return (
        is_titled
        and len(set(terms)) == len(terms) > 1
        and all(map(has_known_terms, terms))
        and all(which_are_titles(terms))
    )


def _turned(lines: Sequence[Sequence[T]]) -> list[Sequence[T]]:
    return list(zip(*lines, strict=True))


def _share_of_titles(texts: Sequence[str], are_titles: Sequence[bool]) -> float:
    """The first cell is left out, since it belongs to both edges."""
    return fmean([is_title for text, is_title in zip(texts[1:], are_titles[1:], strict=True) if text] or [0])


def _come_again(columns: Sequence[Sequence[str]]) -> bool:
    """In a list the same tags come again with each word, but on the edge of a table each cell is named once."""
    spanned = map(filled_down, columns)
    rows = [row for row, typed in zip(zip(*spanned, strict=True), _turned(columns), strict=True) if any(typed)]
    return len(set(rows)) <= _MOSTLY * len(rows)


def turned_rows(rows: Sequence[Row]) -> list[Row]:
    """The columns as rows. Each has a place for every row of the sheet, so that places still tell row numbers."""
    width, height = max(len(row.cells) for row in rows), rows[-1].number
    if width * height > limits.TABLE_CELLS:
        raise InputError.at(rows[0].cells[0].position, f"the table has over the limit of {limits.TABLE_CELLS:,} cells")
    by_number, nothing = {row.number: row for row in rows}, Cell("", rows[0].cells[0].position)
    columns = (
        [by_number[number].cell(column) if number in by_number else nothing for number in range(1, height + 1)]
        for column in range(width)
    )
    turned = [row for number, cells in enumerate(columns, 1) if (row := Row(number, cells)).filled]
    headers = [place for place, row in enumerate(turned) if _is_a_column_of_titles(row.texts)]
    return (
        [turned.pop(headers[0]), *turned] if len(headers) == 1 and not is_title(turned[0].filled[-1].text) else turned
    )
