"""The optional files of affix shapes and of names for morphophonemes."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from twol.forms.morpheme_tables import STEM, Column, Table
from twol.sources.cells import Row, faults, warn_unread
from twol.sources.errors import InputError, Position, Problem, did_you_mean, raise_problems, warn
from twol.sources.reading import PathLike, display_name
from twol.sources.tables import read_sheets

_NAME = re.compile(r"\{[^\s{}:!]+\}")


@dataclass
class Affixes:
    principal: list[Column] = field(default_factory=list)
    shapes: dict[str, tuple[str, ...]] = field(default_factory=dict)


def _rows(path: PathLike, encoding: str | None, expected: str) -> list[Row]:
    def fits(row: Row) -> bool:
        return len(row.cells) > 1 and "," not in row.cells[0].text

    sheets = read_sheets(path, encoding, fits)
    if not sheets:
        raise InputError.at(display_name(path), f"expected rows such as {expected}")
    rows = [row for sheet in sheets for row in sheet]
    raise_problems(faults(cell for row in rows for cell in row.cells[:2]))
    return rows


def read_affixes(path: PathLike, table: Table, encoding: str | None) -> Affixes:
    affixes, problems = Affixes(), []
    titles = {".".join(name for name in column if name != STEM): column for column in table.columns}
    names = {name for column in table.columns for name in column} - {STEM}
    rows = _rows(path, encoding, "`PL.INE,+` or `INE,s s {aä}`")
    warn_unread([cell for row in rows for cell in row.cells[2:] if cell.text], "an affix has just one shape")
    for row in rows:
        name, shape, *_ = *row.texts, ""
        position = row.cells[0].position
        symbols = tuple(re.findall(r"\{[^\s{}]*\}|[^\s{]+|\S", shape))
        if name not in (known := titles if shape == "+" else names):
            warn(
                position,
                f"the table has no {'column' if shape == '+' else 'affix'} `{name}`{did_you_mean(name, known)}",
            )
        elif shape == "+":
            affixes.principal.append(titles[name])
        elif any(re.search("[{}:!]", symbol) and not _NAME.fullmatch(symbol) for symbol in symbols):
            problems.append(Problem(f"`{shape}` must be letters and names in braces, with spaces between", position))
        elif affixes.shapes.setdefault(name, symbols) != symbols:
            problems.append(Problem(f"`{name}` already has another shape", position))
    raise_problems(problems)
    affixes.principal.sort(key=table.columns.index)
    return affixes


def read_names(path: PathLike, encoding: str | None) -> dict[str, str]:
    """A row with no new name keeps the old one."""
    names: dict[str, str] = {}
    problems = []
    for row in _rows(path, encoding, "`{kØkØ},{kØ}`"):
        old, new, *_ = *row.texts, ""
        position: Position = row.cells[0].position
        if not names and not any("{" in text for text in row.texts):
            continue  # a title or a header
        if (old or new) and not (_NAME.fullmatch(old) and _NAME.fullmatch(new or old)):
            problems.append(Problem("expected an old and a new name, both in braces, as in `{kØkØ},{kØ}`", position))
        elif old and names.setdefault(old, new or old) != (new or old):
            warn(position, f"`{old}` already has the name `{names[old]}`, which it keeps")
    raise_problems(problems)
    return names
