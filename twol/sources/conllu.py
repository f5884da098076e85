"""The lines of a file in CoNLL-U or CoNLL-U Plus."""

from __future__ import annotations

import re
from collections.abc import Sequence

COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
UNSPECIFIED = "_"
_DECLARATION = re.compile(r"#\s*global\.columns\s*=(.*)")


def declared_columns(line: str) -> list[str] | None:
    """The columns that a line of CoNLL-U Plus declares, if it is that line."""
    return match[1].upper().split() if (match := _DECLARATION.match(line)) else None


def fields_in(line: str, columns: Sequence[str]) -> dict[str, str]:
    """Runs of spaces part the fields of a line whose tabs have been lost."""
    cells = line.strip("\t ").split("\t") if "\t" in line else re.split(" {2,}", line.strip())
    return dict(zip(columns, (cell.strip(" ") for cell in cells), strict=False))
