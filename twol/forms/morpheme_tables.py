"""Reads a table whose header names the morphemes, as `STM.PL` does."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher
from itertools import pairwise

from twol.examples import ZERO
from twol.forms.marks import has_no_form, is_unknown, spellings_of
from twol.forms.terms import Role, role_named_by
from twol.forms.word_forms import Cut, WordForms
from twol.inflection import paradigms
from twol.running import limits
from twol.sources.cells import Cell, Row, faults, warn_unread
from twol.sources.errors import InputError, Position, Problem, count_of, listed, raise_problems, warn

STEM = "STM"
_VARIANTS_ALIKE = 0.55
_FOOTNOTES = "*†‡"
_RARE_MARKS = str.maketrans("", "", "()[]")
_UNWRITABLE = re.compile(r"[:!{}∅\x00-\x1f]")
_INSTEAD = {":": "; for length there is `ː`", "∅": f"; did you mean `{ZERO}`?", "!": "; for a click there is `ǃ`"}

Column = tuple[str, ...]  # the names of its morphemes


def tags_of(names: Iterable[str]) -> tuple[str, ...]:
    """The tags of a column, or of some of its affixes."""
    return tuple(name.split()[0] for name in names if name != STEM)


def of_class(affix: str, model: str, number: int) -> str:
    """The name of an affix as one inflection class has it. No header can have a space in a name."""
    return f"{affix} {number} {model}"


def model_word(names: Iterable[str]) -> str | None:
    """The word after which the class of these affixes is named, if they belong to one."""
    return next((name.split(" ", 2)[2] for name in names if " " in name), None)


@dataclass(frozen=True)
class Form:
    morphs: tuple[str, ...]
    place: str
    position: Position

    def problem(self, message: str) -> Problem:
        return Problem(f"{self.place}: {message}", self.position)


@dataclass(eq=False)
class Lexeme:
    """An empty cell is not in `cells`. One that says there is no such form is, with no forms."""

    name: str
    cells: dict[Column, list[Form]] = field(default_factory=dict)


@dataclass
class Table:
    name: str
    columns: list[Column] = field(default_factory=list)
    lexemes: list[Lexeme] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # the titles of the other columns


def read_table(name: str, sheets: list[list[Row]]) -> Table:
    """A form with no full stop has one morph, whatever its column."""
    table = Table(name)
    problems: list[Problem] = []
    for sheet in sheets:
        starts = [number for number, row in enumerate(sheet) if is_header(row)]
        above = [cell for row in sheet[: starts[0]] if not row.is_title for cell in row.filled]
        warn_unread(above, "it is above the header")
        for start, end in pairwise([*starts, len(sheet)]):
            header, *rows = sheet[start:end]
            table.columns += [c for c in dict.fromkeys(map(_column, header.texts)) if c and c not in table.columns]
            table.notes += [title for title in header.texts if title.upper() not in ("", "ID") and not _column(title)]
            problems += _header_problems(header)
            table.lexemes += filter(None, [_lexeme(row, header, problems) for row in rows])
            _warn_of_other_columns(header, rows)
    raise_problems(problems)
    if not table.lexemes:
        raise InputError.at(table.name, "the table has no word forms")
    return table


def summary_of(table: Table) -> str:
    notes = [f"`{title}`" for title in dict.fromkeys(table.notes)]
    words, columns = count_of(len({row.name for row in table.lexemes}), "word"), count_of(len(table.columns), "column")
    unread = f"; {listed(notes)} {'are' if notes[1:] else 'is'} notes" if notes else ""
    return f"{words} in rows; lemma in `ID`; {columns} of forms, whose titles name their morphemes{unread}"


def _column(title: str) -> Column:
    """Empty for a column of notes."""
    names = tuple(STEM if name.strip().upper() == STEM else name.strip() for name in title.split("."))
    return names if STEM in names else ()


def is_header(row: Row) -> bool:
    return any(cell.text.upper() == "ID" for cell in row.cells) and any(map(_column, row.texts))


def _header_problems(header: Row) -> Iterator[Problem]:
    yield from faults(header.cells)
    for title, position, _ in header.cells:
        column = _column(title)
        if len(set(column)) < len(column) or not all(re.fullmatch(r"[^\s:!{}@]+", name) for name in column):
            yield Problem(
                f"`{title}` must be one `{STEM}` and different names of affixes, with `.` between them", position
            )


def _warn_of_other_columns(header: Row, rows: list[Row]) -> None:
    names = _id_column(header)
    for number in range(max((len(row.cells) for row in rows), default=0)):
        title = header.cell(number).text
        if number != names and not _column(title) and role_named_by(title) is not Role.NOTES:
            reason = f"column `{title}` has no `{STEM}`, and so is notes" if title else "the column has no header"
            warn_unread([row.cell(number) for row in rows if row.cell(number).text], reason)


def _id_column(header: Row) -> int:
    return list(map(str.upper, header.texts)).index("ID")


def _lexeme(row: Row, header: Row, problems: list[Problem]) -> Lexeme | None:
    named = row.cell(_id_column(header))
    name = " ".join(named.text.split())
    if name.startswith("?"):
        return None
    read = [cell for title, cell in zip(header.texts, row.cells, strict=False) if _column(title)]
    if broken := faults([named, *read]):
        problems += broken
        return None
    lexeme = Lexeme(name)
    for title, cell in zip(header.texts, row.cells, strict=False):
        if (column := _column(title)) and has_no_form(cell.text):
            lexeme.cells.setdefault(column, [])
        elif column and not is_unknown(cell.text):
            for form in _forms(cell, f"row {row.number} ({name or 'no ID'}), column {title}"):
                lexeme.cells.setdefault(column, []).append(form)
                problems += _form_problems(form, column)
    first = row.filled[0]
    if not any(lexeme.cells.values()):
        if name:
            warn(first.position, f"row {row.number} has no word forms, so it is left out")
        return None
    if not name:
        problems.append(Problem(f"row {row.number} has word forms but no ID", first.position))
    return lexeme


def _are_unlike(one: str, other: str) -> bool:
    return one[0] != other[0] and SequenceMatcher(None, one, other).ratio() < _VARIANTS_ALIKE


def _forms(cell: Cell, place: str) -> list[Form]:
    typed = [text.rstrip(",;") for text in cell.text.split() if "*" not in text.rstrip(",;" + _FOOTNOTES)]
    if any(text != text.rstrip(_FOOTNOTES) for text in typed):
        warn(cell.position, f"{place}: `{cell.text}` is read without its footnote mark")
    bare = (text.rstrip(_FOOTNOTES) for text in typed)
    variants = [spelling.translate(_RARE_MARKS) for text in bare for spelling in spellings_of(text)]
    words = filter(None, (word.replace(".", "").translate(_RARE_MARKS).strip("*/~") for word in cell.text.split()))
    if any(_are_unlike(*pair) for pair in pairwise(words)):
        warn(
            cell.position,
            f"{place}: `{cell.text}` is read as variants; for a form of several words, write `_` or use a plain table",
        )
    return [Form(tuple(text.split(".")), place, cell.position) for text in dict.fromkeys(variants) if text.strip("/~")]


def _form_problems(form: Form, column: Column) -> Iterator[Problem]:
    text = ".".join(form.morphs)
    if len(form.morphs) not in (1, len(column)):
        yield form.problem(f"`{text}` has {count_of(len(form.morphs), 'morph')}, but the column names {len(column)}")
    elif not text.strip("." + ZERO):
        yield form.problem(f"`{text}` has no letters")
    elif max(map(len, form.morphs)) > limits.MORPH_LETTERS:
        yield form.problem(f"a morph is longer than the limit of {limits.MORPH_LETTERS} letters")
    if found := _UNWRITABLE.search(text):
        yield form.problem(f"`{found[0]}` cannot be a symbol of the examples{_INSTEAD.get(found[0], '')}")


def forms_in(table: Table) -> WordForms:
    """A column with an affix that no form shows is left out, since nothing could be predicted for it."""
    shown = {name for lexeme in table.lexemes for column, forms in lexeme.cells.items() if forms for name in column}
    columns = [column for column in table.columns if shown.issuperset(column)]
    data = WordForms(is_table=True, columns=list(dict.fromkeys(map(tags_of, columns))))
    for lexeme in table.lexemes:
        possible = {tags_of(column) for column in columns if lexeme.cells.get(column, True)}
        data.lacking += [(lexeme.name, tags) for tags in data.columns if tags not in possible]
        data.empty += [(lexeme.name, tags_of(column)) for column in columns if column not in lexeme.cells]
        for column, morphs in morphs_in(lexeme):
            data.forms.append(form := paradigms.Form(lexeme.name, "".join(morphs), tags_of(column)))
            if len(morphs) == len(column) and morphs[at := column.index(STEM)]:
                data.cuts[form] = Cut("".join(morphs[:at]), morphs[at], "".join(morphs[at + 1 :]))
    # A row may leave empty what another row with the same ID fills.
    return replace(data.without_repeats(), empty=list(dict.fromkeys(data.empty)))


def morphs_in(lexeme: Lexeme) -> Iterable[tuple[Column, list[str]]]:
    """Each form of a row, without its zeros."""
    for column, forms in lexeme.cells.items():
        yield from ((column, [morph.replace(ZERO, "") for morph in form.morphs]) for form in forms)
