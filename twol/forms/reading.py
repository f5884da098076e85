"""Reads word forms from files of any of the shapes that people keep them in."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from twol.forms import paralex
from twol.forms.morpheme_tables import Table, forms_in, is_header, read_table, summary_of
from twol.forms.roles import DIRECTIONS, GUESSED, Roles, named_columns
from twol.forms.sheets import rows_in
from twol.forms.tables import TableReader, may_have_forms
from twol.forms.tags import with_one_spelling
from twol.forms.treebanks import is_treebank, read_treebank
from twol.forms.word_forms import Understood, WordForms, united
from twol.inflection.paradigms import Form
from twol.sources.cells import Row, warn_unread
from twol.sources.errors import InputError, Problem, did_you_mean, raise_problems, require_known
from twol.sources.reading import Paths, decode, display_name, path_list, read_bytes
from twol.sources.tables import workbook_sheets

_NO_TABLE = (
    "no row is a header, with a column `lemma` or with `ID` and columns such as `STM.PL`, "
    "and none has forms of a word, such as `cat`, `cats`, `N;PL`"
)
_FIXED_ROLES = "in a file of this kind the roles are fixed, as the columns of forms are by `STM` in their titles"


class _Part(NamedTuple):
    """A file, or a sheet of one."""

    name: str
    content: Table | WordForms
    summary: str


@dataclass(frozen=True)
class Reading:
    """What `read_forms` has found in the files called `name`. `summaries` says how each was understood."""

    name: str
    summaries: tuple[str, ...]
    _content: Table | WordForms = field(repr=False)

    @property
    def forms(self) -> list[Form]:
        """Each has a `lemma`, a `text` and `tags`."""
        return (forms_in(self._content) if isinstance(self._content, Table) else self._content).forms


def content_of(reading: Reading) -> Table | WordForms:
    return reading._content  # noqa: SLF001 - the one way into a `Reading`


def read_forms(paths: Paths, *, roles: Roles = GUESSED, encoding: str | None = None) -> Reading:
    """Read tables, lists, treebanks in CoNLL-U or Paralex packages as one set of word forms.

    The kind of each file is told from what is in it, and so are the roles of its columns unless `roles` gives them.
    A guess is an `InputWarning`. Bad input, and a file that can be read in two ways, raise `InputError`.
    """
    reader = FormsReader(roles, encoding)
    reading = reader.read(path_list(paths))
    reader.require_named_columns(reading.name)
    return reading


class FormsReader:
    """It may read several files apart. The columns that the roles name need be in only one of them."""

    def __init__(self, roles: Roles, encoding: str | None) -> None:
        if roles.words_in is not None:
            require_known(roles.words_in, DIRECTIONS)
        if roles.header is not None and roles.header < 0:
            raise InputError.at(None, "a header has 0 rows or more")
        self._roles, self._encoding, self._tables = roles, encoding, TableReader(roles)

    def read(self, paths: Sequence[str]) -> Reading:
        parts, problems = list[_Part](), list[Problem]()
        for path in paths:
            try:
                parts += self._parts_of_package(path) or self._parts(read_bytes(path), display_name(path))
            except InputError as error:
                problems += error.problems
        raise_problems(problems)
        return _together(parts, ", ".join(map(display_name, paths)))

    def require_named_columns(self, name: str) -> None:
        for _, title in named_columns(self._roles):
            if not self._tables.has_read:
                raise InputError.at(name, _FIXED_ROLES)
            if title not in self._tables.found:
                raise InputError.at(name, f"there is no column `{title}`{did_you_mean(title, self._tables.titles)}")

    def _parts_of_package(self, path: str) -> list[_Part]:
        return [_Part(path, *paralex.read_package(path, self._encoding))] if paralex.is_package(path) else []

    def _parts(self, data: bytes, name: str) -> list[_Part]:
        if (sheets := workbook_sheets(data, name)) is None:
            if is_treebank(source := decode(data, name, self._encoding)):
                return [_Part(name, *_with_forms(read_treebank(source), name))]
            sheets = [rows_in(source)]
        return self._parts_of_sheets(sheets, name)

    def _parts_of_sheets(self, sheets: Sequence[list[Row]], name: str) -> list[_Part]:
        has_hints = bool(named_columns(self._roles)) and len(sheets) == 1
        morphemic = [sheet for sheet in sheets if any(map(is_header, sheet))]
        tables = morphemic or [sheet for sheet in sheets if sheet and (has_hints or may_have_forms(sheet))]
        if not tables:
            raise InputError.at(name, _NO_TABLE)
        for sheet in (sheet for sheet in sheets if not any(sheet is table for table in tables)):
            warn_unread([cell for row in sheet for cell in row.filled], "this sheet has no table of the kind wanted")
        if morphemic:
            return [_Part(name, table := read_table(name, morphemic), summary_of(table))]
        parts, problems = [], list[Problem]()
        for sheet in tables:
            try:
                is_paralex = paralex.is_table_of_forms(sheet) and not named_columns(self._roles)
                understood = paralex.read_table_of_forms(sheet) if is_paralex else self._tables.read(sheet)
                parts.append(_Part(sheet[0].cells[0].position.file, *understood))
            except InputError as error:
                problems += error.problems
        raise_problems(problems)
        if not any(isinstance(part.content, WordForms) and part.content.forms for part in parts):
            raise InputError.at(name, "there are no word forms")
        return parts


def _with_forms(understood: Understood, name: str) -> Understood:
    if not understood.forms.forms:
        raise InputError.at(name, "there are no word forms")
    return understood


def _together(parts: Sequence[_Part], name: str) -> Reading:
    """Tables that name their morphemes keep doing so only if all the files are of that kind."""
    if not parts:
        raise InputError.at(None, "give at least one file of word forms")
    summaries, contents = tuple(f"{part.name}: {part.summary}" for part in parts), [part.content for part in parts]
    tables = [content for content in contents if isinstance(content, Table)]
    if len(tables) == len(parts):
        columns = list(dict.fromkeys(column for table in tables for column in table.columns))
        return Reading(name, summaries, Table(name, columns, [row for table in tables for row in table.lexemes]))
    plain = [forms_in(content) if isinstance(content, Table) else content for content in contents]
    return Reading(name, summaries, with_one_spelling(united(plain) if plain[1:] else plain[0]))
