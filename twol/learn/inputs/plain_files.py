"""Reads plain inflected forms: UniMorph's triples, or a table with a column of lemmas."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from twol.examples import ZERO
from twol.forms.morpheme_tables import NO_SUCH_FORM, NOTES
from twol.inflection.paradigms import Form
from twol.learn.inputs.data import PlainData
from twol.running import limits
from twol.sounds.scripts import script_of
from twol.sources.cells import Cell, Row, faults, plain_title, warn_unread
from twol.sources.errors import InputError, Problem, count_of, did_you_mean, raise_problems, warn

_LEMMA_TITLES = (
    "lemma",
    "lexeme",
    "headword",
    "citationform",
    "dictionaryform",
    "word",
    "id",
    "infinitive",
    "verb",
    "noun",
)
_CLASS_TITLES = ("pos", "partofspeech", "wordclass")
_FORM_TITLES, _TAG_TITLES = ("form", "wordform", "inflected", "inflectedform"), ("tags", "features", "msd", "tag")
_TAGS = re.compile(r"[A-Z0-9][^\sa-z;]*(;[^\s;]*)+|[A-Z0-9][A-Z0-9.]*")
UNWRITABLE = re.compile(rf"[{ZERO}+{{}}@␣\x00-\x1f]")
_SURELY_FORMS, _SURELY_NOTES = 0.7, 0.3  # the share of a column's cells that look like their lemmas
_ALIKE = 0.35


@dataclass(frozen=True)
class Columns:
    """The titles of the columns whose kind the user has decided."""

    forms: Collection[str] = ()
    notes: Collection[str] = ()


def _lemma_column(row: Row) -> int | None:
    titles = list(map(plain_title, row.texts))
    return next((titles.index(title) for title in _LEMMA_TITLES if title in titles), None)


def _is_triple(row: Row) -> bool:
    return (len(row.filled) == 3 or ";" in row.cell(2).text) and _TAGS.fullmatch(row.cell(2).text) is not None


def is_plain(row: Row) -> bool:
    """Whether this is a triple, or the header of a plain table."""
    return len(row.filled) > 1 and (_lemma_column(row) is not None or _is_triple(row))


def read_plain(name: str, sheets: Sequence[Sequence[Row]], columns: Columns) -> PlainData:
    data, problems = PlainData(), list[Problem]()
    titles = set()
    for sheet in sheets:
        start = next(number for number, row in enumerate(sheet) if is_plain(row))
        header = sheet[start]
        if _lemma_column(header) is None or (
            _is_triple(header) and ";" in header.cell(2).text and ";" not in header.cell(1).text
        ):
            _read_triples(sheet, data, problems)
            continue
        warn_unread(
            [cell for row in sheet[:start] if not row.is_title for cell in row.filled], "it is above the header"
        )
        titles.update(header.texts)
        if plain_title(header.cell(1).text) in _FORM_TITLES and plain_title(header.cell(2).text) in _TAG_TITLES:
            _read_triples(sheet[start + 1 :], data, problems)
        else:
            _read_table(header, sheet[start + 1 :], columns, data, problems)
    for title in (title for title in (*columns.forms, *columns.notes) if title not in titles):
        raise InputError.at(name, f"there is no column `{title}`{did_you_mean(title, titles)}")
    raise_problems(problems)
    if not data.forms:
        raise InputError.at(name, "there are no word forms")
    return data.without_repeats()


def _text(cell: Cell) -> str:
    return " ".join(cell.text.split())


def _problems(cells: Sequence[Cell]) -> Iterator[Problem]:
    yield from faults(cells)
    for cell in cells:
        if found := UNWRITABLE.search(_text(cell)):
            yield Problem(f"`{found[0]}` has a meaning of its own in a grammar, and cannot be in a word", cell.position)
        elif len(cell.text) > limits.MORPH_LETTERS:
            yield Problem(f"this is longer than the limit of {limits.MORPH_LETTERS} letters", cell.position)


def _read_triples(rows: Sequence[Row], data: PlainData, problems: list[Problem]) -> None:
    for row in (row for row in rows if not row.filled[0].text.startswith("#")):
        lemma, text, tags = map(row.cell, range(3))
        if not (lemma.text and text.text and tags.text.strip(";")):
            problems.append(
                Problem("expected three columns: a lemma, a form and tags such as `N;PL`", row.filled[0].position)
            )
        elif found := re.search(r"[@\x00-\x1f]", tags.text):
            problems.append(Problem(f"{found[0]!r} cannot be in a tag", tags.position))
        else:
            problems += _problems([lemma, text])
            data.forms.append(Form(_text(lemma), _text(text), tuple(filter(None, tags.text.split(";")))))
    warn_unread([cell for row in rows for cell in row.cells[3:] if cell.text], "a triple has three columns")
    if spaced := [row.cell(2) for row in rows if " " in row.cell(2).text]:
        message = f"a space in a tag is kept as typed, here and in {count_of(len(spaced) - 1, 'other row')}"
        warn(spaced[0].position, message)


def _read_table(header: Row, rows: Sequence[Row], columns: Columns, data: PlainData, problems: list[Problem]) -> None:
    data.is_table = True
    at = _lemma_column(header) or 0
    word_class = next((n for n, title in enumerate(header.texts) if plain_title(title) in _CLASS_TITLES), None)
    others = (n for n in range(max(len(row.cells) for row in [header, *rows])) if n not in (at, word_class))
    tagged = {
        n: tuple(re.findall(r"[^\s.,;:/+_@()-]+", header.cell(n).text))
        for n in others
        if _has_forms(n, at, header, rows, columns)
    }
    if plain_title(header.cell(at).text) == "infinitive":
        tagged[at] = (header.cell(at).text,)
    problems += faults(header.cells)
    for row in rows:
        lemma, cells = _text(row.cell(at)), {tags: row.cell(n) for n, tags in tagged.items()}
        problems += _problems([row.cell(at), *(row.cell(n) for n in tagged if n != at)])
        if not lemma and any(cell.text for cell in cells.values()):
            problems.append(Problem(f"row {row.number} has word forms but no lemma", row.filled[0].position))
        for number, own_tags in tagged.items() if lemma else ():
            tags, text = (*row.cell(word_class).text.upper().split()[:1], *own_tags), _text(row.cell(number))
            if text in NO_SUCH_FORM:
                data.lacking.append((lemma, tags))
            elif variants := [
                own.strip("()[] ") for own in re.split("[,;/~]", text) if own.strip("()[] ") and "*" not in own
            ]:
                data.forms += [Form(lemma, variant, tags) for variant in variants]
            else:
                data.empty.append((lemma, tags))


def _has_forms(number: int, lemmas: int, header: Row, rows: Sequence[Row], columns: Columns) -> bool:
    title = header.cell(number)
    filled = [row for row in rows if row.cell(number).text not in ("", *NO_SUCH_FORM)]
    if not plain_title(title.text):
        warn_unread([row.cell(number) for row in filled], "the column has no header")
        return False
    if title.text in columns.forms or title.text in columns.notes or NOTES.match(plain_title(title.text)):
        return title.text in columns.forms
    alike = sum(_is_form_of(row.cell(lemmas).text, row.cell(number).text) for row in filled)
    if alike < _SURELY_NOTES * len(filled):
        warn(
            title.position,
            f"column `{title.text}` is taken for notes; if it has word forms, give --forms '{title.text}'",
        )
        return False
    if alike < _SURELY_FORMS * len(filled):
        warn(
            title.position,
            f"column `{title.text}` is taken for word forms; if it has notes, give --notes '{title.text}'",
        )
    return True


def _is_form_of(lemma: str, text: str) -> bool:
    script = script_of([lemma])
    lemma, text = script.letters(lemma), script.letters(text)
    blocks = SequenceMatcher(None, lemma.casefold(), text.casefold()).get_matching_blocks()
    return sum(block.size for block in blocks) >= _ALIKE * len(lemma) and max(block.size for block in blocks) >= min(
        2, len(lemma)
    )
