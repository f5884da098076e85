"""Reads the YAML test files of Apertium and GiellaLT. Every scalar is text, and repeated keys are kept."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from typing import NamedTuple

import yaml

from twol.checking.paradigms import ParadigmTest, TestFile
from twol.running import limits
from twol.sources.errors import InputError, Position, Problem, did_you_mean, raise_problems, warn
from twol.sources.reading import Source

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_MARKED = re.compile(r"(?s)(?:(?P<arrow><=>|=>|<=) +)?(?P<not>~)?(?P<text>.*)")
_HAS_TAG = re.compile(r"\S<\w+>|\S\+[A-Z]")
_TOP_KEYS = ("Config", "Tests")


class _Line(NamedTuple):
    """A key under its headings. `values` is None if it has neither values nor other keys under it."""

    headings: tuple[str, ...]
    key: str
    values: list[str] | None
    position: Position


def is_yaml(source: Source) -> bool:
    return source.name.endswith((".yaml", ".yml")) or re.search(r"(?m)^Tests *:", source.text) is not None


def parse_tests(source: Source) -> TestFile:
    try:
        lines = list(_lines(source.text, source, 0))
    except yaml.YAMLError as error:
        lines = _line_by_line(source)
        warn(_place(error, source, 0), f"this is not YAML ({_cause(error)}), so each line is read by itself")
    file, tests = TestFile(source.name), dict[tuple[str, str], ParadigmTest]()
    for line in lines:
        top = (*line.headings, line.key)[0]
        if top == "Config" and line.key in ("Gen", "Morph") and line.values and "xerox" not in line.headings:
            path = os.path.normpath(os.path.join(os.path.dirname(source.name), line.values[0]))
            file.generator, file.analyser = (path, file.analyser) if line.key == "Gen" else (file.generator, path)
        elif top not in _TOP_KEYS:
            warn(line.position, f"this is not under `Tests`, so it is not run{did_you_mean(top, _TOP_KEYS)}")
        elif top == "Tests" and line.values is None and len(line.headings) > 1:
            warn(line.position, f"`{line.key}` has no form, so it is not run; `[]` says that it must have none")
        elif top == "Tests" and line.values is not None:
            test = _test(line)
            if earlier := tests.get(key := (test.section, test.analysis)):
                same = earlier.with_variants(test) == earlier
                warn(line.position, f"this key is repeated{'' if same else ', so its forms are taken as variants'}")
            tests[key] = earlier.with_variants(test) if earlier else test
    file.tests = list(tests.values())
    if not file.tests:
        raise InputError.at(source.name, "there are no tests; they stand under `Tests:` and the name of a paradigm")
    return file.one_way(not source.name.endswith(".ana.yaml"), not source.name.endswith(".gen.yaml"))


def _test(line: _Line) -> ParadigmTest:
    key, *forms = filter(None, map(_MARKED.fullmatch, [line.key, *(line.values or ())]))
    wanted = [(form["text"], form["arrow"] or key["arrow"]) for form in forms if form["not"] == key["not"]]
    generated = tuple(text for text, arrow in wanted if arrow != "<=")
    return ParadigmTest(
        " / ".join(line.headings[1:]),
        key["text"],
        generated,
        tuple(text for text, arrow in wanted if arrow != "=>"),
        tuple(form["text"] for form in forms if form["not"] != key["not"]),
        bool(generated) or not forms,
        line.position,
    )


def _lines(text: str, source: Source, first_line: int) -> Iterator[_Line]:
    depth = 0
    for event in yaml.parse(text, _LOADER):  # first, since the composer recurses
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if depth > limits.NESTING:
            raise InputError.at(source.name, f"lists and keys are nested more than {limits.NESTING} deep")
    for document in yaml.compose_all(text, _LOADER):
        if not isinstance(document, yaml.MappingNode):
            raise yaml.MarkedYAMLError(problem="expected `KEY: VALUE`", problem_mark=document.start_mark)
        yield from _under(document, (), source, first_line, set())


def _under(node: yaml.Node, headings: tuple[str, ...], source: Source, first: int, seen: set[int]) -> Iterator[_Line]:
    """A mapping that an alias repeats is read once."""
    seen.add(id(node))
    for key, value in node.value:
        items = value.value if isinstance(value, yaml.SequenceNode) else [value]
        for odd in (own for own in (key, *items) if not isinstance(own, yaml.ScalarNode)):
            if odd is key or isinstance(odd, yaml.SequenceNode):
                raise yaml.MarkedYAMLError(problem="text with `[` or `{` needs quotes", problem_mark=odd.start_mark)
            if id(odd) not in seen:
                yield from _under(odd, (*headings, key.value), source, first, seen)
        if all(isinstance(item, yaml.ScalarNode) for item in items):
            is_empty = isinstance(value, yaml.ScalarNode) and not value.value and not value.style
            position = source.position(
                min(first + key.start_mark.line + 1, len(source.lines)), key.start_mark.column + 1
            )
            yield _Line(headings, key.value, None if is_empty else [item.value for item in items], position)


def _line_by_line(source: Source) -> list[_Line]:
    """For files whose indentation has slipped. A key with no value is a heading."""
    lines: list[_Line] = []
    problems: list[Problem] = []
    headings: tuple[str, ...] = ()
    for number, text in enumerate(source.lines):
        try:
            own = [] if text.strip() in ("---", "...") else list(_lines(text.replace("\t", " "), source, number))
        except yaml.YAMLError as error:
            problems.append(Problem(f"this is not YAML: {_cause(error)}", _place(error, source, number)))
            continue
        for line in own:
            if line.values is not None:
                lines.append(line._replace(headings=(*headings, *line.headings)))
            elif line.position.column == 1 and line.key in _TOP_KEYS:
                headings = (line.key,)
            elif _HAS_TAG.search(line.key) and len(headings) > 1:
                lines.append(line._replace(headings=headings))
            else:
                headings = (*headings[:1], line.key)
    raise_problems(problems)
    return lines


def _cause(error: yaml.YAMLError) -> str:
    return str(getattr(error, "problem", None) or getattr(error, "reason", error))


def _place(error: yaml.YAMLError, source: Source, first_line: int) -> Position:
    mark = getattr(error, "problem_mark", None)
    line, column = (mark.line, mark.column) if mark else (0, 0)
    if first_line and line:  # the end of a single line
        line, column = 0, len(source.lines[first_line])
    return source.position(min(first_line + line + 1, len(source.lines)), column + 1)
