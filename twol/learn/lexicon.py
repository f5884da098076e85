"""Writes an aligned table as a lexc lexicon."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Sequence

from twol.learn.aligned import AlignedTable
from twol.learn.table import STEM, Column, Lexeme, tags_of
from twol.morphology.lexc import escape


def columns_of(aligned: AlignedTable, lexeme: Lexeme, fill: bool) -> list[Column]:
    """The cells that get a form. An affix that never occurs has no shape to fill a cell with."""
    known = (c for c in aligned._table.columns if all(name == STEM or name in aligned._uses for name in c))
    return [column for column in known if lexeme.cells.get(column, fill)]


def format_lexicon(aligned: AlignedTable, fill: bool) -> str:
    """Stems with the same columns share a class of endings. Each series of prefixes has its own list of stems."""
    shapes = aligned._shapes
    tags = [tag for column in aligned._table.columns for tag in tags_of(column)]
    multichars = dict.fromkeys([*tags, *sorted({s for shape in shapes.values() for s in shape if len(s) > 1})])

    def spelled(names: Iterable[str]) -> str:
        return _side([symbol for name in names for symbol in shapes[name]], multichars)

    stems: dict[Column, list[str]] = {}
    endings: dict[tuple[Column, ...], str] = {}
    for lexeme in aligned._table.lexemes:
        by_prefixes: dict[Column, list[Column]] = {}
        for column in columns_of(aligned, lexeme, fill):
            by_prefixes.setdefault(column[: column.index(STEM)], []).append(column)
        for prefixes, columns in by_prefixes.items():
            ending = endings.setdefault(tuple(columns), f"Endings{len(endings) + 1 if endings else ''}")
            stems.setdefault(prefixes, []).append(
                f"{escape(lexeme.name)}:{_side(shapes[lexeme], multichars)} {ending} ;"
            )
    classes = {"Root": stems.pop((), [])}
    for prefixes, entries in stems.items():
        name = escape("_".join(["Stems", *prefixes]))
        classes["Root"].append(f"0:{spelled(prefixes)} {name} ;")
        classes[name] = entries
    for group, name in endings.items():
        classes[name] = [f"{escape(''.join(tags_of(c))) or 0}:{spelled(c[c.index(STEM) + 1 :])} # ;" for c in group]
    declared = textwrap.wrap(" ".join(map(escape, multichars)), 100, break_long_words=False, break_on_hyphens=False)
    sections = {"Multichar_Symbols": declared} if declared else {}
    sections |= {f"LEXICON {name}": entries for name, entries in classes.items()}
    return "\n".join("".join(f"{line}\n" for line in [title, *lines]) for title, lines in sections.items())


def _side(symbols: Sequence[str], multichars: Iterable[str]) -> str:
    """A `0`, which is nothing, keeps two symbols from being read as a longer one."""
    parts = []
    for index, symbol in enumerate(symbols):
        rest = "".join(symbols[index:])
        merges = symbol[0] != "{" and any(len(other) > len(symbol) and rest.startswith(other) for other in multichars)
        parts.append(escape(symbol) + "0" * merges)
    return "".join(parts) or "0"
