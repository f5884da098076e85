"""Writes an aligned table as a lexc lexicon."""

from __future__ import annotations

from collections.abc import Iterable

from twol.learn.shapes import Shapes
from twol.learn.table import STEM, Column, Lexeme, tags_of
from twol.lexc.writing import PlainEntry, format_lexc


def columns_of(aligned: Shapes, lexeme: Lexeme, fill: bool) -> list[Column]:
    """The cells that get a form. An affix that never occurs has no shape to fill a cell with."""
    known = (c for c in aligned.table.columns if all(name == STEM or name in aligned.uses for name in c))
    return [column for column in known if lexeme.cells.get(column, fill)]


def format_lexicon(aligned: Shapes, fill: bool) -> str:
    """Stems with the same columns share a class of endings. Each series of prefixes has its own list of stems."""
    shapes = aligned.shapes
    tags = [tag for column in aligned.table.columns for tag in tags_of(column)]
    multichars = list(dict.fromkeys([*tags, *sorted({s for shape in shapes.values() for s in shape if len(s) > 1})]))

    def spelled(names: Iterable[str]) -> list[str]:
        return [symbol for name in names for symbol in shapes[name]]

    stems: dict[Column, list[PlainEntry]] = {}
    endings: dict[tuple[Column, ...], str] = {}
    for lexeme in aligned.table.lexemes:
        by_prefixes: dict[Column, list[Column]] = {}
        for column in columns_of(aligned, lexeme, fill):
            by_prefixes.setdefault(column[: column.index(STEM)], []).append(column)
        for prefixes, columns in by_prefixes.items():
            ending = endings.setdefault(tuple(columns), f"Endings{len(endings) + 1 if endings else ''}")
            stems.setdefault(prefixes, []).append(PlainEntry(lexeme.name, shapes[lexeme], ending))
    classes = {"Root": stems.pop((), [])}
    for prefixes, entries in stems.items():
        name = "_".join(["Stems", *prefixes])
        classes["Root"].append(PlainEntry("", spelled(prefixes), name))
        classes[name] = entries
    for group, name in endings.items():
        classes[name] = [PlainEntry("".join(tags_of(c)), spelled(c[c.index(STEM) + 1 :])) for c in group]
    return format_lexc(multichars, classes)
