"""Tells what a single row is: a header, the forms of a word, or a remark that stands beside the table."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import compress, permutations

from twol.forms.likeness import is_like, is_one_word, likeness
from twol.forms.survey import Kind, Survey, kind_of
from twol.forms.terms import Role, has_known_terms, is_part_of_speech, role_named_by, which_are_titles
from twol.sources.cells import Row

A_HEADER = 2.0  # the evidence that it takes
# What a cell adds to the evidence.
_LEMMA_TITLE, _TITLE, _EMPTY_CORNER, _UNLIKE_ITS_LEMMA, _ODD_SPELLING = 4.0, 2.0, 2.0, 1.5, 1.0
_LIKE_ITS_LEMMA, _USUAL_NUMBER = -3.0, -1.0
_ROWS_BELOW, _FIRST_CELLS = 20, 8
_MOSTLY = 0.7
_SPELLINGS: list[Callable[[str], object]] = [str.istitle, str.isupper, re.compile(r"[\d._+]").search]
_FOOTNOTE_OR_HEADING = re.compile(
    r"[*†‡¹²³]+ ?\S+ .*|[*†‡¹²³]+ \S+|\[\d+\] .*|.*:(?: .*)?|```.*|(?i:nouns|verbs|adjectives|pronouns)"
)


def is_aside(row: Row) -> bool:
    """Whether it is a comment, a footnote or the heading of a section. A word may begin with `#` if its forms do."""
    first = row.cells[0].text or row.filled[0].text
    if first.startswith("#") and not row.filled[0].fault and (first != "#" or len(row.filled) < 3):
        return not any("#" in cell.text for cell in row.filled[1:]) and not re.fullmatch(r"#\d+", first)
    return _FOOTNOTE_OR_HEADING.fullmatch(first) is not None and row.is_title


def has_like_words(row: Row) -> bool:
    """Whether it has two different words that are no titles and are much alike."""
    words = list(dict.fromkeys(compress(row.texts, (not is_title for is_title in which_are_titles(row.texts)))))
    return any(
        likeness(*pair) >= _MOSTLY for pair in permutations(filter(is_one_word, words[:_FIRST_CELLS]), 2) if pair[0][1:]
    )


def sorted_texts(row: Row) -> list[str]:
    return sorted(cell.text for cell in row.filled)


def survey_below(rows: Sequence[Row], place: int) -> Survey:
    """A survey of the next rows of words. It ends at the next header, whose columns may be others."""
    found: list[list[str]] = []
    for row in rows[place + 1 : place + 1 + _ROWS_BELOW]:
        if found and sorted_texts(row) == sorted_texts(rows[place]):
            break
        are_titles = which_are_titles(texts := row.texts)
        words = sum(not is_title and kind_of(x) is Kind.WORD for x, is_title in zip(texts, are_titles, strict=True))
        if (words > 1 and words >= sum(are_titles) - 3) or (words and sum(are_titles) < 2 and not row.is_title):
            found += [texts] * (not is_aside(row))
        elif found and len(set(compress(texts, are_titles))) > 2:
            break
    return Survey(found or [row.texts for row in rows[place + 1 : place + 1 + _ROWS_BELOW] if not row.is_title])


def header_evidence(row: Row, below: Survey) -> float:
    """How much the row differs from the rows below it, in the way that a header does."""
    texts = row.texts
    are_titles, lemma = which_are_titles(texts), row.cell(below.anchor).text
    has_empty_corner = below.anchor is not None and not lemma and Kind.TAGS not in below.kinds
    total = _EMPTY_CORNER * (has_empty_corner and not has_like_words(row))
    for column, (text, is_title) in enumerate(zip(texts, are_titles, strict=True)):
        usual, kind = below.kinds[column] if column < below.width else Kind.BLANK, kind_of(text)
        role = role_named_by(text) if is_title else None
        if kind is Kind.BLANK:
            continue
        if usual is kind is Kind.TAGS and (not role or is_part_of_speech(text)):
            if not _may_head_tags(text, texts, are_titles):
                return -A_HEADER
        elif usual is kind is Kind.NUMBER:
            total += _USUAL_NUMBER
        elif usual is not Kind.WORD:
            total += _TITLE * (is_title or (usual is not Kind.BLANK and kind not in (usual, Kind.SIGN)))
        else:
            total += (_LEMMA_TITLE if role is Role.LEMMA else _TITLE * is_title) + _as_a_word(
                text, lemma, column, below
            )
    return total


def _may_head_tags(text: str, texts: Sequence[str], are_titles: Sequence[bool]) -> bool:
    """A term may stand above other terms, as `aux` does, in a row that has little but titles.

    Several tags do so only if other titles have several too. Otherwise they are those of a form in a list.
    """
    filled, signs = list(filter(None, texts)), set(re.findall(r"[^\w\s]", text))
    if signs and not any(other != text and signs <= set(other) and has_known_terms(other) for other in filled):
        return False
    return len(filled) == len(set(filled)) > 2 and sum(are_titles) >= len(filled) - 1


def _as_a_word(text: str, lemma: str, column: int, below: Survey) -> float:
    """What a cell above a column of words says, apart from being a title that we know."""
    odd = _ODD_SPELLING * any(test(text) and not below.share(column, test) for test in _SPELLINGS)
    if below.anchor in (None, column) or not lemma or below.share_alike(below.anchor or 0, column) < _MOSTLY:
        return odd
    if not is_like(lemma, text):
        return odd + _UNLIKE_ITS_LEMMA
    # Titles may be alike too, as `form1` and `form2` or `nom.sg` and `nom.pl` are.
    are_titles = (has_known_terms(text) and has_known_terms(lemma)) or (odd and not text.isalpha())
    return odd if are_titles and (text != lemma or not text.isalpha() or odd) else _LIKE_ITS_LEMMA
