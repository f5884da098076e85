"""Reads a sheet of plain word forms, be it a table or a list, and says how it was understood.

1. `sideways` turns a table that has a word in each column.
2. `headers` cuts the rows into blocks, each under its header.
3. `contents` sorts the columns of a block by what they hold, and `casting` gives each its role.
4. `collecting` takes out the forms, with `marks` for what people write in cells.
5. `gaps` decides which empty cells are to be predicted.

The first three steps look only at a sample of the rows, which `survey` takes.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import dropwhile, zip_longest

from twol.forms.casting import find_layout
from twol.forms.collecting import Collector
from twol.forms.columns import Column
from twol.forms.contents import UNIMORPH_TAGS
from twol.forms.gaps import with_gaps_settled
from twol.forms.headers import blocks_in
from twol.forms.layout import Layout
from twol.forms.roles import Roles, named_columns
from twol.forms.row_kinds import is_aside
from twol.forms.sideways import is_on_its_side, turned_rows
from twol.forms.survey import Kind, Survey
from twol.forms.terms import Role, role_named_by
from twol.forms.word_forms import Understood, united
from twol.sources.cells import Cell, Row, faults
from twol.sources.errors import Problem, count_of, raise_problems

_TOP_ROWS = 60
_RELATED = 0.5


class TableReader:
    """`titles` and `found` gather the titles of all sheets, and the names in the roles that some sheet has."""

    def __init__(self, roles: Roles) -> None:
        self._roles = roles
        self.titles, self.found, self.has_read = set[str](), set[str](), False

    def read(self, rows: Sequence[Row]) -> Understood:
        roles, self.has_read = self._roles, True
        if roles.header is None and not roles.words_in and _are_triples(rows):
            roles = replace(roles, header=0, words_in="rows")
        is_turned = roles.words_in == "columns" if roles.words_in else is_on_its_side(rows)
        if is_turned:
            rows = turned_rows([row for row in dropwhile(lambda row: row.is_title, rows) if not is_aside(row)])
        parts, layouts, problems, asides = [], [], list[Problem](), 0
        for block in blocks_in(rows, roles.header):
            body = [row for row in block.rows if not is_aside(row)]
            asides += len(block.rows) - len(body)
            if body:
                layouts.append(layout := self._layout(block.header, body, is_turned))
                collector = Collector(layout, body, roles.literal)
                collector.collect()
                problems += [*faults(block.header), *collector.problems]
                parts.append(with_gaps_settled(collector.data, layout))
        raise_problems(problems)
        data = united(parts)
        words = f"{count_of(len(data.lemmas), 'word')} in {'columns' if is_turned else 'rows'}"
        size = data.size if all(layout.is_list for layout in layouts) else words
        skipped = f"; {count_of(asides, 'comment or heading', 'comments or headings')}" * bool(asides)
        return Understood(data, f"{size}; {'; then '.join(dict.fromkeys(map(str, layouts)))}{skipped}")

    def _layout(self, header: Sequence[Cell], rows: Sequence[Row], is_turned: bool) -> Layout:
        survey = Survey([row.texts for row in rows], len(header))
        untitled = (rows[0].cell(number)._replace(text="") for number in range(len(header), survey.width))
        titles = enumerate([*header, *untitled])
        columns = [Column(number, title.text, title.position, survey, is_turned) for number, title in titles]
        self.titles.update(column.title for column in columns if column.title)
        given: dict[Role, list[Column]] = {role: [] for role in Role}
        for role, name in named_columns(self._roles):
            given[role] += (named := _columns_called(name, columns))
            self.found.update([name] * bool(named))
        return find_layout(columns, given)


def _are_triples(rows: Sequence[Row]) -> bool:
    """Whether every row has UniMorph's tags in its third cell. The words then need not be alike, nor unlike titles."""
    triples = [row for row in rows if not row.is_title and not is_aside(row)]
    if not triples or any(len(row.cells) != 3 or ";" in row.cells[1].text for row in triples[:_TOP_ROWS]):
        return False
    texts = {row.cell(2).text for row in triples}
    is_all_capitals = all(row.cells[0].text.isupper() for row in triples[:_TOP_ROWS]) and ";" not in "".join(texts)
    return all(map(UNIMORPH_TAGS.fullmatch, texts)) and not any(map(role_named_by, texts)) and not is_all_capitals


def may_have_forms(rows: Sequence[Row]) -> bool:
    """Whether the sheet has a title for lemmas, tags, or words that are alike. Otherwise it is notes."""
    top = [row.texts for row in rows[:_TOP_ROWS] if not row.is_title]
    if any(role_named_by(text) is Role.LEMMA for texts in top for text in texts):
        return True
    if Kind.TAGS in Survey(top).kinds or _are_triples(rows):
        return True
    columns = list(zip_longest(*top, fillvalue=""))[:_TOP_ROWS]
    return any(3 * sum(Survey([line]).kinship >= _RELATED for line in lines) > len(lines) for lines in (top, columns))


def _columns_called(name: str, columns: Sequence[Column]) -> list[Column]:
    return (
        [column for column in columns if column.title == name]
        or [column for column in columns if column.label == name]
        or [column for column in columns if column.title.casefold() == name.casefold()]
    )
