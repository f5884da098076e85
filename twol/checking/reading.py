"""Reads tests from YAML files, and from tables and lists of word forms."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator

from twol.checking.paradigms import ParadigmTest, TestFile
from twol.examples import ZERO
from twol.forms.morpheme_tables import Table, tags_of
from twol.forms.paralex import is_package
from twol.forms.reading import FormsReader, Reading, content_of
from twol.forms.roles import GUESSED, Roles
from twol.sources.errors import InputError, Position, Problem, raise_problems
from twol.sources.reading import STDIN, Paths, decode_verbatim, display_name, path_list, read_bytes

_TABLES = (".csv", ".tsv", ".xlsx", ".conllu")


def read_tests(paths: Paths, encoding: str | None, roles: Roles = GUESSED) -> list[TestFile]:
    files, problems, reader = [], list[Problem](), FormsReader(roles, encoding)
    for path in path_list(paths):
        try:
            files.append(_read(path, encoding, reader))
        except InputError as error:
            problems += error.problems
    raise_problems(problems)
    reader.require_named_columns(", ".join(file.name for file in files))
    return files


def _read(path: str, encoding: str | None, reader: FormsReader) -> TestFile:
    from twol.checking.yaml_files import is_yaml, parse_tests

    name = display_name(path)
    if not name.lower().endswith(_TABLES) and not is_package(path):
        source = decode_verbatim(read_bytes(path), name, encoding)
        if is_yaml(source) or path == STDIN or not os.path.isfile(path):  # a stream cannot be read again
            return parse_tests(source)
    cells: dict[str, ParadigmTest] = {}
    for test in _cells(reading := reader.read([path])):
        cells[test.analysis] = cells.get(test.analysis, test).with_variants(test)
    return TestFile(name, list(cells.values()), summaries=reading.summaries)


def _cells(reading: Reading) -> Iterator[ParadigmTest]:
    """With the analyses that `twol-learn` gives them. A cell with a dash must have no form."""

    def test(lemma: str, tags: Iterable[str], forms: Iterable[str], position: Position | None = None) -> ParadigmTest:
        listed = tuple(forms)
        return ParadigmTest(
            lemma, "+".join([lemma, *tags]), listed, listed, position=position or Position(reading.name)
        )

    read = content_of(reading)
    if not isinstance(read, Table):
        yield from (test(form.lemma, form.tags, [form.text]) for form in read.forms)
        yield from (test(lemma, tags, []) for lemma, tags in read.lacking)
        return
    for lexeme in read.lexemes:
        for column, forms in lexeme.cells.items():
            words = ("".join(form.morphs).replace(ZERO, "") for form in forms)
            yield test(lexeme.name, tags_of(column), words, forms[0].position if forms else None)
