"""Finds the headers of a sheet, and so cuts it into blocks of rows that have the same columns."""

from __future__ import annotations

from collections.abc import Sequence, Set
from dataclasses import dataclass, field
from itertools import compress, zip_longest

from twol.forms.row_kinds import A_HEADER, has_like_words, header_evidence, is_aside, sorted_texts, survey_below
from twol.forms.survey import Kind, Survey
from twol.forms.terms import Role, has_known_terms, is_title, role_named_by, which_are_titles
from twol.forms.titles import joined_titles
from twol.sources.cells import Cell, Row, warn_unread
from twol.sources.errors import InputError, warn

_ROWS_ABOVE, _MOST_HEADER_ROWS = 50, 4
_NO_HEADER = 1.0  # between this evidence and that for a header, the reader is in doubt


@dataclass
class Block:
    """`header` has the title of each column, which may come from several rows. It is empty if there is none."""

    header: list[Cell]
    rows: list[Row] = field(default_factory=list)


def blocks_in(rows: Sequence[Row], header_rows: int | None) -> list[Block]:
    """The rows under headers with the same titles make one block, whatever the order of their columns."""
    start, end = _first_header(rows) if header_rows is None else _given_header(rows, header_rows)
    above = [cell for row in rows[:start] if not row.is_title and not is_aside(row) for cell in row.filled]
    warn_unread(above, "it is above the header")
    blocks: dict[tuple[str, ...], Block] = {}
    while start < len(rows):
        header = joined_titles(rows[start:end])
        next_start, next_end = _next_header(rows, start, end) if header_rows != 0 else (len(rows), len(rows))
        block = blocks.setdefault(tuple(sorted(cell.text for cell in header if cell.text)), Block(header))
        below = list(rows[end:next_start])
        while next_start < len(rows) and below and below[-1].is_title and _stands_apart(below):
            below.pop()
        block.rows += _reordered(below, [cell.text for cell in header], [cell.text for cell in block.header])
        start, end = next_start, next_end
    return [block for block in blocks.values() if block.rows]


def _stands_apart(rows: Sequence[Row]) -> bool:
    """Whether the last row is a title for the next header, and not a word that has no forms yet."""
    return len(rows) < 2 or rows[-1].number > rows[-2].number + 1 or " " in rows[-1].filled[0].text


def _reordered(rows: list[Row], titles: list[str], wanted: list[str]) -> list[Row]:
    if wanted == titles:
        return rows
    titles, wanted = map(list, zip(*zip_longest(titles, wanted, fillvalue=""), strict=True))
    places = {title: [place for place, text in enumerate(titles) if text == title][::-1] for title in set(titles)}
    order = [places[title].pop() for title in wanted]
    return [Row(row.number, [*map(row.cell, order), *row.cells[len(order) :]]) for row in rows]


def _given_header(rows: Sequence[Row], header_rows: int) -> tuple[int, int]:
    start = next((place for place, row in enumerate(rows) if not row.is_title or _spans_columns(row)), len(rows))
    return start, start + header_rows


def _first_header(rows: Sequence[Row]) -> tuple[int, int]:
    """The place of its first row and of the row after it. They are the same if there is no header."""
    places = [place for place, row in enumerate(rows) if _may_be_in_the_table(row)][:_ROWS_ABOVE]
    if not places:
        return len(rows), len(rows)
    if (first := places[0]) + 1 == len(rows):
        return first, first + all(which_are_titles([cell.text for cell in rows[first].filled]))
    evidence = header_evidence(rows[first], below := survey_below(rows, first))
    if evidence >= A_HEADER and any(sorted_texts(rows[place]) == sorted_texts(rows[first]) for place in places[2:]):
        return _whole_header(rows, first)  # it comes again, which leaves no doubt
    if not _has_titles(rows[first]) and not (Kind.TAGS in below.kinds and evidence < 0):
        # Notes on the table may stand above a header whose titles we know.
        for place in (place for place in places[1:] if _has_titles(rows[place])):
            if evidence >= A_HEADER and any(map(has_like_words, rows[first + 1 : place])):
                break
            if header_evidence(rows[place], survey_below(rows, place)) >= 2 * A_HEADER:
                return _whole_header(rows, place)
    if evidence <= _NO_HEADER and not (evidence > 0 and _has_titles(rows[first])):
        return first, first
    position = rows[first].filled[0].position
    if evidence < A_HEADER:
        raise InputError.at(position, "this may be a header, or the forms of a word; give --header 1 or --header 0")
    start, end = _whole_header(rows, first)
    if not any(is_title(text) for row in rows[start:end] for text in row.texts) and Kind.TAGS not in below.kinds:
        warn(position, "this is taken for the header; if it has the forms of a word, give --header 0")
    return start, end


def _may_be_in_the_table(row: Row) -> bool:
    """A header may begin with `#`, as a comment does."""
    if row.is_title:
        return _spans_columns(row)
    return not is_aside(row) or sum(which_are_titles(row.texts[1:4])) >= min(len(row.filled) - 1, 2)


def _has_titles(row: Row) -> bool:
    titles = list(compress(row.texts, which_are_titles(row.texts)))
    return Role.LEMMA in map(role_named_by, titles) or 2 * len(titles) > len(row.filled)


def _next_header(rows: Sequence[Row], start: int, end: int) -> tuple[int, int]:
    """Only a row that has titles where the others have words is looked at closely."""
    survey = survey_below(rows, end - 1)
    header = [sorted_texts(row) for row in rows[start:end]]
    known = {text for texts in header for text in texts}
    for place in range(end, len(rows)):
        cells = rows[place].cells
        texts = [text for column in survey.word_columns if column < len(cells) and (text := cells[column].text)]
        if not _may_be_a_header(texts, known):
            continue
        if header and list(map(sorted_texts, rows[place : place + len(header)])) == header:
            return place, place + len(header)
        if _is_a_new_header(rows, place, survey, texts, known):
            top, bottom = _whole_header(rows, place)
            return max(top, end), bottom
    return len(rows), len(rows)


def _may_be_a_header(texts: Sequence[str], known: Set[str]) -> bool:
    """A quick test for each of many rows. A header has known titles, or else one among any two cells."""
    return not known.isdisjoint(texts) or any(map(is_title, texts[1:3] or texts))


def _is_a_new_header(rows: Sequence[Row], place: int, above: Survey, texts: Sequence[str], known: Set[str]) -> bool:
    """`texts` are in the row's columns of words. Among thousands of words some look like titles, so this is strict."""
    row = rows[place]
    titles = {*compress(row.texts, which_are_titles(row.texts)), *known}
    count = sum(text in titles for text in texts)
    if count < 2 or 2 * count < len(texts) or has_like_words(row) or header_evidence(row, above) < 0:
        return False
    is_in_a_list = Kind.TAGS in above.kinds and len(above.word_columns) < 3
    if is_in_a_list and Role.LEMMA not in map(role_named_by, titles.intersection(row.texts)) and not known & set(texts):
        return False
    below = survey_below(rows, place)
    return header_evidence(row, below if below.rows else above) >= 2 * A_HEADER


def _whole_header(rows: Sequence[Row], place: int) -> tuple[int, int]:
    """The header to which this row belongs. Its rows follow each other with no empty row between them."""
    start, end = place, place + 1
    while end < min(len(rows) - 1, place + _MOST_HEADER_ROWS) and _continues(rows[start:end], rows, end):
        end += 1
    while start and end - start < _MOST_HEADER_ROWS and rows[start - 1].number + 1 == rows[start].number:
        upper = rows[start - 1]
        if not _spans_columns(upper) or has_like_words(upper):
            break
        if not _has_tags_only(upper) and not (_is_incomplete(rows[start:end]) and start == 1):
            break
        start -= 1
    return start, end


def _spans_columns(row: Row) -> bool:
    """Whether it may be the upper row of a header. A title of the whole table stands in the first column."""
    return not is_aside(row) and (not row.is_title or (not row.cells[0].text and _has_tags_only(row)))


def _has_tags_only(row: Row) -> bool:
    return all(has_known_terms(cell.text) for cell in row.filled)


def _is_incomplete(header: Sequence[Row]) -> bool:
    """Whether some title is missing or comes twice."""
    titles = [cell.text for cell in joined_titles(header)[1:]]
    return len(set(titles)) < len(titles) or "" in titles


def _continues(header: Sequence[Row], rows: Sequence[Row], place: int) -> bool:
    """Whether the row is a lower one of this header: it has terms, or it tells more columns apart."""
    row, above, below = rows[place], header[-1], survey_below(rows, place)
    new = [column for column, text in enumerate(row.texts) if text not in ("", above.cell(column).text)]
    if not new or row.number != above.number + 1 or has_like_words(row):
        return False
    are_titles = which_are_titles(row.texts)
    has_a_lemma = below.anchor in new and not are_titles[below.anchor or 0]
    if has_a_lemma and any(upper.cell(below.anchor).text for upper in header):
        return False
    evidence = header_evidence(row, below)
    known = sum(are_titles[column] or row.texts[column].isdigit() for column in new if column in below.word_columns)
    if known > 1 and 2 * known >= len(new):
        return evidence >= 0
    titles = Row(above.number, [*joined_titles(header), Cell("", above.cells[0].position)])
    named = [titles.cell(column).text for column in new if column != below.anchor]
    has_repeats = len({row.texts[column] for column in new}) < len(new)
    return (named.count("") + has_repeats > 1 or len(set(named)) < len(named)) and evidence >= A_HEADER
