"""Sorts columns by what they hold: words, tags, parts of speech, or forms that are cut into morphs."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from twol.forms.columns import MOSTLY, PERHAPS, Column
from twol.forms.survey import Kind
from twol.forms.terms import VAGUE_LEMMA_TITLES, Role, has_known_terms, is_gender, is_part_of_speech

Given = Mapping[Role, Sequence[Column]]  # the columns that the user has named, for every role

PHRASE = re.compile(r"\w \w")
_BOUNDARY = re.compile(r"[-|=+.·]")
UNIMORPH_TAGS = re.compile(r"[A-Z0-9][^\sa-z;]*;.*|[A-Z0-9][A-Z0-9.]*")
_UNIMORPH_TITLES = ("tags", "features", "msd", "tag")
_TAGS_OF_A_TRIPLE = 2  # the number of their column


class Contents(NamedTuple):
    """It `is_unimorph` if its first columns are a lemma, a form and tags, as UniMorph writes them."""

    words: list[Column]
    tags: list[Column]
    pos: Column | None
    cuts: Column | None
    is_unimorph: bool


def contents_of(columns: Sequence[Column], given: Given) -> Contents:
    said_words = [*given[Role.LEMMA], *given[Role.FORM]]
    said = {column for named in given.values() for column in named}
    unsaid = [column for column in columns if column not in said]
    is_unimorph = _is_unimorph(columns) and columns[_TAGS_OF_A_TRIPLE] in (*unsaid, *given[Role.TAGS])
    words = sorted({*said_words, *_words(unsaid, is_unimorph)}, key=lambda column: column.number)
    cuts = next(iter([*given[Role.CUTS], *(x for x in words if x in unsaid and _has_cuts(x, words))]), None)
    words = [column for column in words if column != cuts]
    others = [column for column in unsaid if column not in words and column != cuts]
    pos = next(iter([*given[Role.POS], *(column for column in others if _has_pos(column, is_unimorph))]), None)
    candidates = (column for column in unsaid if column not in (pos, cuts))
    tags = [
        column for column in candidates if (_has_unimorph_tags(column) if is_unimorph else _has_tags(column, words))
    ]
    return Contents([column for column in words if column not in tags], tags, pos, cuts, is_unimorph)


def _has_semicolons(column: Column) -> bool:
    return column.share(lambda text: ";" in text) >= MOSTLY


def _is_unimorph(columns: Sequence[Column]) -> bool:
    if len(columns) < 3:
        return False
    lemmas, forms, tags, *more = columns
    if any(column.title for column in columns):
        has_roles = (lemmas.named_role, forms.named_role) == (Role.LEMMA, Role.FORM)
        has_a_rival = lemmas.plain_title in VAGUE_LEMMA_TITLES and any(x.named_role is Role.LEMMA for x in more)
        return has_roles and tags.plain_title in _UNIMORPH_TITLES and not has_a_rival
    if tags.share(UNIMORPH_TAGS.fullmatch) < MOSTLY or _has_semicolons(lemmas) or _has_semicolons(forms):
        return False
    if more:
        return _has_semicolons(tags) and forms.is_like_any([lemmas])
    return _has_semicolons(tags) or tags.kind is not Kind.WORD or lemmas.share(str.isupper) < MOSTLY


def _words(columns: Sequence[Column], is_unimorph: bool) -> list[Column]:
    """Short words may look like tags or numbers, and then their places or their titles tell."""
    if is_unimorph:
        others = (column for column in columns if column.number != _TAGS_OF_A_TRIPLE)
        return [column for column in others if column.number < _TAGS_OF_A_TRIPLE or column.kind is Kind.WORD]
    words = [column for column in columns if column.kind is Kind.WORD and not _is_named_pos(column)]
    words = [column for column in words if column.named_role is not Role.NUMBERING or column.is_like_any(words)]
    wanted = {Role.FORM} if any(column.named_role is Role.LEMMA for column in words) else {Role.FORM, Role.LEMMA}

    def is_named_words(column: Column) -> bool:
        names_a_cell = column.has_tags_as_title and not column.named_role
        return (column.named_role in wanted and column.plain_title != "id") or (names_a_cell and len(words) < 2)

    return words + [column for column in columns if column.kind in (Kind.TAGS, Kind.NUMBER) and is_named_words(column)]


def _is_named_pos(column: Column) -> bool:
    """The title `pos` may also head the positive degree of adjectives."""
    return column.named_role is Role.POS and column.share(is_part_of_speech) == 1


def _has_cuts(column: Column, words: Sequence[Column]) -> bool:
    if len(words) < 3 or column.has_tags_as_title or Kind.TAGS not in column.survey.kinds:
        return False
    if column.named_role is Role.CUTS or (column.share(lambda text: "|" in text) and column.is_like_any(words)):
        return True

    def spells(forms: Column) -> bool:
        pairs = column.beside(forms)
        return sum(cut != form == _BOUNDARY.sub("", cut) for form, cut in pairs) > PERHAPS * len(pairs)

    return any(map(spells, words[:4]))


def _has_pos(column: Column, is_unimorph: bool) -> bool:
    if is_unimorph and (column.number == _TAGS_OF_A_TRIPLE or not column.title):
        return False
    if column.named_role is Role.POS:
        return column.kind is not Kind.BLANK
    # An `n` under another title is more likely a neuter.
    may_be_gender = bool(column.title) and column.share(is_gender) == 1
    is_named_otherwise = column.named_role not in (None, Role.NOTES, Role.LEMMA)
    return column.share(is_part_of_speech) >= MOSTLY and not is_named_otherwise and not may_be_gender


def _has_unimorph_tags(column: Column) -> bool:
    """Tags may run on into later columns. A gender or a part of speech there is a note on the word."""
    is_a_note = bool(column.title) or column.share(is_gender) == 1 or column.share(is_part_of_speech) == 1
    runs_on = column.number > _TAGS_OF_A_TRIPLE and column.share(has_known_terms) == 1 and not is_a_note
    return column.number == _TAGS_OF_A_TRIPLE or runs_on


def _has_tags(column: Column, words: Sequence[Column]) -> bool:
    if column.kind is Kind.BLANK or (column in words and column.is_like_any(words)):
        return False
    if column.named_role is Role.TAGS:
        return True
    if column not in words:
        return column.kind is Kind.TAGS and column.named_role in (None, Role.POS)
    return not column.named_role and not column.has_tags_as_title and _has_unknown_tags(column, words)


def _has_unknown_tags(column: Column, words: Sequence[Column]) -> bool:
    """Tags in any language tell the forms of a word apart, and come again with other words."""
    if len(column.texts) < len(column.survey.rows) or not column.repeats_itself():
        return False
    if Kind.TAGS in column.survey.kinds and column.share(PHRASE.search):
        return False
    others = [other for other in words if other != column]
    return any(column.varies_within(lemmas) and lemmas.is_like_any(others) for lemmas in others[:4])
