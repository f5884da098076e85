"""Reads tests from YAML files, paradigm tables and UniMorph triples."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator

from twol.checking.paradigms import ParadigmTest, TestFile
from twol.examples import ZERO
from twol.sources.errors import InputError, Position, Problem, raise_problems
from twol.sources.reading import STDIN, Paths, decode_verbatim, display_name, path_list, read_bytes

_TABLES = (".csv", ".tsv", ".xlsx")


def read_tests(paths: Paths, encoding: str | None) -> list[TestFile]:
    files, problems = [], list[Problem]()
    for path in path_list(paths):
        try:
            files.append(_read(path, encoding))
        except InputError as error:
            problems += error.problems
    raise_problems(problems)
    return files


def _read(path: str, encoding: str | None) -> TestFile:
    from twol.checking.yaml_files import is_yaml, parse_tests

    name = display_name(path)
    if not name.lower().endswith(_TABLES):
        source = decode_verbatim(read_bytes(path), name, encoding)
        if is_yaml(source) or path == STDIN or not os.path.isfile(path):  # a stream cannot be read again
            return parse_tests(source)
    cells: dict[str, ParadigmTest] = {}
    for test in _cells(path, encoding):
        cells[test.analysis] = cells.get(test.analysis, test).with_variants(test)
    return TestFile(name, list(cells.values()))


def _cells(path: str, encoding: str | None) -> Iterator[ParadigmTest]:
    """With the analyses that `twol-learn` gives them. A cell with a dash must have no form."""
    from twol.forms.morpheme_tables import tags_of
    from twol.learn.aligned import read_forms
    from twol.learn.inputs.data import PlainData
    from twol.learn.inputs.plain_files import Columns

    def test(lemma: str, tags: Iterable[str], forms: Iterable[str], position: Position | None = None) -> ParadigmTest:
        listed = tuple(forms)
        return ParadigmTest(
            lemma, "+".join([lemma, *tags]), listed, listed, position=position or Position(display_name(path))
        )

    read = read_forms(path, Columns(), encoding)
    if isinstance(read, PlainData):
        yield from (test(form.lemma, form.tags, [form.text]) for form in read.forms)
        yield from (test(lemma, tags, []) for lemma, tags in read.lacking)
        return
    for lexeme in read.lexemes:
        for column, forms in lexeme.cells.items():
            words = ("".join(form.morphs).replace(ZERO, "") for form in forms)
            yield test(lexeme.name, tags_of(column), words, forms[0].position if forms else None)
