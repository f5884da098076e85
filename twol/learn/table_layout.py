"""Writes an aligned table as a lexc lexicon."""

from __future__ import annotations

from collections.abc import Iterable

from twol.inflection.patterns import OPEN_CLASSES
from twol.learn.analysis import Analysis
from twol.learn.table import STEM, Column, Lexeme, model_word, tags_of
from twol.lexc.writing import PlainEntry, format_lexc


def columns_of(analysis: Analysis, lexeme: Lexeme, fill: bool) -> list[Column]:
    """The cells that get a form. An affix that never occurs has no shape to fill a cell with."""
    known = (c for c in analysis.table.columns if all(name == STEM or name in analysis.spellings for name in c))
    return [column for column in known if lexeme.cells.get(column, fill)]


def empty_columns(analysis: Analysis, lexeme: Lexeme) -> list[Column]:
    return [column for column in columns_of(analysis, lexeme, fill=True) if column not in lexeme.cells]


def format_lexicon(analysis: Analysis, fill: bool) -> str:
    """Stems with the same columns share a class of endings. Each series of prefixes has its own list of stems."""
    rivals = analysis.rivals if fill else {}
    tags = [tag for column in analysis.table.columns for tag in tags_of(column)]
    symbols = analysis.symbols().union([analysis.boundary], *(r.spelling.shape for own in rivals.values() for r in own))
    multichars = list(dict.fromkeys([*tags, *sorted(symbol for symbol in symbols if len(symbol) > 1)]))

    def spelled(names: Iterable[str], are_prefixes: bool = False) -> list[str]:
        return [symbol for name in names for symbol in analysis.affix_shape(name, are_prefixes)]

    stems: dict[Column, list[PlainEntry]] = {}
    endings: dict[tuple[Column, ...], str] = {}
    for lexeme in analysis.table.lexemes:
        by_prefixes: dict[Column, list[Column]] = {}
        for column in columns_of(analysis, lexeme, fill):
            by_prefixes.setdefault(column[: column.index(STEM)], []).append(column)
        for prefixes, columns in by_prefixes.items():
            name = model_word(columns) or "Endings"
            ending = endings.setdefault(
                tuple(columns), name + str(len(endings) + 1) if name in {*endings.values(), "Root"} else name
            )
            stems.setdefault(prefixes, []).append(PlainEntry(lexeme.name, analysis.spellings[lexeme].shape, ending))
            for spelling, weight in rivals.get(lexeme, ()):
                stems[prefixes].append(PlainEntry(lexeme.name, spelling.shape, ending, weight))
    classes = {"Root": stems.pop((), [])}
    for prefixes, entries in stems.items():
        name = "_".join(["Stems", *prefixes]).replace(" ", "_")
        classes["Root"].append(PlainEntry("", spelled(prefixes, are_prefixes=True), name))
        classes[name] = entries
    header = f"{OPEN_CLASSES} {' '.join(classes)}\n\n"
    for group, name in endings.items():
        classes[name] = [PlainEntry("".join(tags_of(c)), spelled(c[c.index(STEM) + 1 :])) for c in group]
    return header + format_lexc(multichars, classes)
