"""Reads a lexicon in the Paralex standard: its table of forms, alone or with the rest of its package."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from twol.forms.collecting import Collector
from twol.forms.columns import Column
from twol.forms.layout import Layout
from twol.forms.survey import Survey
from twol.forms.word_forms import Understood, united
from twol.sources.cells import Cell, Row
from twol.sources.errors import InputError, count_of, raise_problems
from twol.sources.reading import read_source
from twol.sources.tables import delimited_rows

_FORM_TITLES = ("orth_form", "phon_form")
_Lexemes = Mapping[str, tuple[str, str]]  # the label and the part of speech under each ID


def is_table_of_forms(rows: Sequence[Row]) -> bool:
    titles = set(rows[0].texts) if rows else set[str]()
    return {"lexeme", "cell"} <= titles and not titles.isdisjoint(_FORM_TITLES)


def is_package(path: str) -> bool:
    return os.path.isdir(path) or path.lower().endswith("package.json")


def read_package(path: str, encoding: str | None) -> Understood:
    """From its folder or its JSON file. A table of lexemes gives the lemmas and their parts of speech."""
    tables = _tables_in(Path(path))
    if not tables.get("forms"):
        raise InputError.at(path, "this is no Paralex package, since it has no table `forms`")

    def rows(file: Path) -> list[Row]:
        return list(delimited_rows(read_source(file, encoding), "\t" if file.suffix == ".tsv" else ",", strict=True))

    lexemes = {
        record["lexeme_id"]: (record.get("label", ""), record.get("POS", ""))
        for file in tables.get("lexemes", ())
        for record in _records(rows(file))
        if "lexeme_id" in record
    }
    parts = []
    for file in tables["forms"]:
        if not is_table_of_forms(table := rows(file)):
            raise InputError.at(str(file), "expected the columns `lexeme`, `cell`, and `orth_form` or `phon_form`")
        parts.append(read_table_of_forms(table, lexemes))
    data = united([part.forms for part in parts])
    return parts[0] if not parts[1:] else Understood(data, f"Paralex; {data.size} in {count_of(len(parts), 'table')}")


def _records(rows: Sequence[Row]) -> Iterator[dict[str, str]]:
    titles = rows[0].texts if rows else []
    return (dict(zip(titles, row.texts, strict=False)) for row in rows[1:])


def _tables_in(path: Path) -> dict[str, list[Path]]:
    """The files of each table. A folder with no JSON file is searched for the usual names."""
    described = [path] if not path.is_dir() else sorted(path.glob("*package.json"))
    if not described:
        return {name: sorted(path.glob(f"*{name}.csv")) for name in ("forms", "lexemes")}
    if described[1:]:
        raise InputError.at(str(path), f"it has several packages; name one: {', '.join(x.name for x in described)}")
    source, folder = read_source(described[0]), described[0].parent
    try:
        resources = {resource["name"]: resource.get("path", []) for resource in json.loads(source.text)["resources"]}
        tables = {
            name: [folder / file for file in ([files] if isinstance(files, str) else files)]
            for name, files in resources.items()
            if name in ("forms", "lexemes")
        }
    except json.JSONDecodeError as error:
        raise InputError.at(source.position(error.lineno, error.colno), f"this is not JSON: {error.msg}") from None
    except (KeyError, TypeError, AttributeError, RecursionError):
        raise InputError.at(
            source.name, "expected a Paralex package, with `resources` that have names and paths"
        ) from None
    for file in (file for files in tables.values() for file in files):
        if not Path(os.path.abspath(file)).is_relative_to(os.path.abspath(folder)):
            raise InputError.at(source.name, f"it names `{file}`, which is outside the folder of the package")
    return tables


def read_table_of_forms(rows: Sequence[Row], lexemes: _Lexemes | None = None) -> Understood:
    """It gives the written forms if it has any, and else the sounds, which it keeps apart by spaces."""
    header, *body = rows
    titles = header.texts
    spelling = next(
        (t for t in _FORM_TITLES if t in titles and any(row.cell(titles.index(t)).text for row in body)), None
    )
    if spelling is None:
        raise InputError.at(header.cells[0].position.file, "there are no word forms")
    numbers = [titles.index(title) for title in ("lexeme", spelling, "cell")]
    lemmas, forms, cells, pos = (Column(number, "", header.cells[0].position, Survey([])) for number in range(4))

    def plain(row: Row) -> Row:
        lexeme, form, cell = map(row.cell, numbers)
        label, part = (lexemes or {}).get(lexeme.text, ("", ""))
        text = re.sub(r"\s", "", form.text) if spelling == "phon_form" else form.text
        texts = [lexeme._replace(text=label or lexeme.text), form._replace(text=text), cell]
        return Row(row.number, [*texts, Cell(part, lexeme.position)])

    collector = Collector(
        Layout(lemmas, forms={forms: ()}, tags=[cells], pos=pos), list(map(plain, body)), is_literal=True
    )
    collector.collect()
    raise_problems(collector.problems)
    data = collector.data.without_repeats()
    labelled = any(label for label, _ in (lexemes or {}).values())
    lemma = "the `label` of its lexeme" if labelled else "`lexeme`"
    return Understood(data, f"Paralex; {data.size}; lemma in {lemma}; form in `{spelling}`; tags in `cell`")
