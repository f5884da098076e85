"""Takes the forms out of a block whose layout is known."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, cached_property
from itertools import islice, product

from twol.forms.columns import Column
from twol.forms.cuts import cut_of
from twol.forms.layout import Layout
from twol.forms.likeness import is_like
from twol.forms.marks import Marks, has_no_form, has_superscripts, is_blank, is_unknown
from twol.forms.survey import filled_down
from twol.forms.tags import NO_TAGS, parted_analysis, tag_reader
from twol.forms.terms import Role, role_named_by
from twol.forms.word_forms import WordForms
from twol.inflection.paradigms import Form, Tags
from twol.running import limits
from twol.sources.cells import Cell, Row, warn_unread
from twol.sources.errors import Problem, count_of, warn

_GROUPED = 1 / 3  # with this share of the rows lacking their lemma, it is no slip
_FIRST_ROWS = 100
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_NOT_IN_A_TAG = re.compile(r"[@\x00-\x1f]")


class Collector:
    """`collect` adds the forms of the rows to `data`, and what is wrong with them to `problems`."""

    def __init__(self, layout: Layout, rows: Sequence[Row], is_literal: bool) -> None:
        self.data, self.problems = WordForms(is_table=not layout.is_list), list[Problem]()
        self._layout, self._rows, self._is_literal = layout, rows, is_literal
        self._tag_readers = {column.number: self._tag_reader(column) for column in layout.tags}
        lemmas = [row.cell(layout.lemmas.number).text for row in rows] if layout.lemmas else []
        self._is_grouped = bool(layout.tags) and _is_grouped(lemmas, rows, layout)
        self._has_glottal_stops = any("?" in lemma[:-1] for lemma in lemmas)
        first_forms = [row.cell(next(iter(layout.forms)).number).text for row in rows[:_FIRST_ROWS]]
        self._marks = Marks(2 * sum(map(has_superscripts, first_forms)) > len(first_forms), layout.is_list)
        self._endings: list[Cell] = []
        self._uncut: list[Cell] = []
        self._notes: list[Cell] = []
        self._spaced_tags: list[Cell] = []

    def collect(self) -> None:
        lemma = self._layout.lemma_in_header
        for row in self._rows:
            lemma = self._lemma(row, above=lemma)
            if self._has_notes(row, lemma):
                self._notes += row.filled
            elif lemma and (tags := self._tags(row)) is not None:
                for column, titled in self._layout.forms.items():
                    self._add(row, column.number, lemma, tags + titled)
        self._marks.report()
        warn_unread(self._endings, "it is an ending and not a whole form")
        warn_unread(self._notes, "these seem to be notes and no word")
        warn_unread(self._uncut, "these morphs do not spell their form")
        for column, reason in self._layout.unread.items():
            warn_unread([cell for row in self._rows if (cell := row.cell(column.number)).text], reason)
        if self._spaced_tags:
            others = count_of(len(self._spaced_tags) - 1, "other row")
            warn(self._spaced_tags[0].position, f"a space in a tag is kept as typed, here and in {others}")

    def _tag_reader(self, column: Column) -> Callable[[str], Tags]:
        def tags_of(text: str) -> str:
            return parted_analysis(text)[1] if self._layout.has_analyses else text

        read = tag_reader({tags_of(row.cell(column.number).text) for row in self._rows}, self._layout.is_unimorph)
        return cache(lambda text: () if text == NO_TAGS or is_blank(text) else read(tags_of(text)))

    def _lemma(self, row: Row, above: str) -> str:
        """Where each word has several rows, people may write the lemma only in the first."""
        if (column := self._layout.lemmas) is None:
            return above
        cell = row.cell(column.number)
        forms = [row.cell(other.number).text for other in self._layout.forms if other.number != column.number]
        if cell.text and not self._is_bad(cell):
            if self._layout.has_analyses:
                cell = cell._replace(text=parted_analysis(cell.text)[0])
            is_literal = self._is_literal or not any(forms)
            return " ".join(cell.text.split()) if is_literal else self._marks.lemma(cell, " ".join(forms))
        if not cell.text and self._is_grouped and above:
            return above
        if not cell.text and not all(map(is_blank, forms)):
            place = "column" if column.is_turned else "row"
            self.problems.append(Problem(f"{place} {row.number} has word forms but no lemma", row.filled[0].position))
        return ""

    def _has_notes(self, row: Row, lemma: str) -> bool:
        """Whether it has a title such as `Remarks` in the place of a lemma, and nothing like it beside that."""
        if self._layout.is_list or not lemma.istitle() or role_named_by(lemma) is not Role.NOTES:
            return False
        return not any(is_like(lemma, row.cell(column.number).text) for column in self._layout.forms)

    def _tags(self, row: Row) -> Tags | None:
        """Those in the columns of tags, after the part of speech. None if they are faulty."""
        cells, tags = [], tuple[str, ...]()
        for number, read in self._tag_readers.items():
            cells.append(cell := row.cell(number))
            tags += (found := read(cell.text))
            if " " in cell.text and any(" " in tag for tag in found):
                self._spaced_tags.append(cell)
        if self._layout.pos and not is_blank((cell := row.cell(self._layout.pos.number)).text) and cell.text != NO_TAGS:
            part = cell.text.upper().split()[0].rstrip(".") or cell.text
            self.data.parts_of_speech.add(part)
            tags = tags if part in map(str.upper, tags[:1]) else (part, *tags)
            cells.append(cell)
        if self._layout.is_list and not tags and NO_TAGS not in (cell.text for cell in cells):
            message = "expected three columns: a lemma, a form and tags such as `N;PL`"
            self.problems.append(Problem(message, row.filled[0].position))
            return None
        for cell in cells:
            sign = _NOT_IN_A_TAG.search(cell.text)
            if fault := f"{sign[0]!r} cannot be in a tag" if sign else cell.fault:
                self.problems.append(Problem(fault, cell.position))
                return None
        return tags

    def _is_bad(self, cell: Cell) -> bool:
        fault = cell.fault
        if len(cell.text) > limits.MORPH_LETTERS:
            fault = f"this is longer than the limit of {limits.MORPH_LETTERS} letters"
        elif sign := _CONTROL.search(cell.text):
            fault = f"{sign[0]!r} cannot be in a word"
        if fault:
            self.problems.append(Problem(fault, cell.position))
        return bool(fault)

    def _add(self, row: Row, number: int, lemma: str, tags: Tags) -> None:
        if self._is_bad(cell := row.cell(number)):
            return
        text = cell.text
        if text != lemma and (has_no_form(text) or (text == "NA" and not is_like(lemma, text))):
            self.data.lacking.append((lemma, tags))
            return
        texts = self._forms_in(row, number, lemma)
        for text in texts:
            self.data.forms.append(form := Form(lemma, text, tags))
            if self._layout.cuts:
                self._add_cut(form, row.cell(self._layout.cuts.number))
        if not texts:
            self.data.empty.append((lemma, tags))
            self.data.is_table = True

    def _forms_in(self, row: Row, number: int, lemma: str) -> list[str]:
        cell = row.cell(number)
        if cell.text != lemma and is_unknown(cell.text):
            return []
        if cell.text == lemma or self._is_literal:
            return [" ".join(cell.text.split())]
        is_an_ending = cell.text[0] in "-~" and lemma[0] != cell.text[0] and not is_like(lemma, cell.text)
        if is_an_ending and not self._layout.is_list:
            self._endings.append(cell)
            return []
        asks = self._has_glottal_stops or (cell.text[-1] == "?" and self._cell_of(row, number) in self._questions)
        return self._marks.forms(cell, lemma, "?" * asks)

    def _cell_of(self, row: Row, number: int) -> tuple[object, ...]:
        """What tells the cell of the paradigm that a form is in."""
        return number, *(read(row.cell(column).text) for column, read in self._tag_readers.items())

    @cached_property
    def _questions(self) -> set[tuple[object, ...]]:
        """The cells of the paradigm where most forms end in a question mark, which then belongs to them."""
        filled, asking = Counter[tuple[object, ...]](), Counter[tuple[object, ...]]()
        for row, column in product(self._rows, self._layout.forms):
            if not is_blank(text := row.cell(column.number).text):
                filled[key := self._cell_of(row, column.number)] += 1
                asking[key] += text.endswith("?")
        return {key for key, count in asking.items() if count > 1 and 2 * count > filled[key]}

    def _add_cut(self, form: Form, cell: Cell) -> None:
        if is_blank(cell.text):
            return
        if (cut := cut_of(form, cell.text)) is None:
            self._uncut.append(cell)
        elif cut.stem != form.text:
            self.data.cuts[form] = cut


def _is_grouped(lemmas: Sequence[str], rows: Sequence[Row], layout: Layout) -> bool:
    """Whether the rows that have no lemma are many, and mostly have forms of the lemma above them."""
    if lemmas.count("") < max(2, _GROUPED * len(rows)):
        return False
    above = filled_down(lemmas)
    later_rows = ((lemma, row) for typed, lemma, row in zip(lemmas, above, rows, strict=True) if not typed)
    are_alike = [
        any(is_like(lemma, row.cell(column.number).text) for column in layout.forms)
        for lemma, row in islice(later_rows, _FIRST_ROWS)
    ]
    return 2 * sum(are_alike) > len(are_alike)
