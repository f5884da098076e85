"""Joins the rows of a header into one title for each column."""

from __future__ import annotations

from collections.abc import Sequence

from twol.forms.terms import Role, has_known_terms, role_named_by
from twol.sources.cells import Cell, Row


def joined_titles(header: Sequence[Row]) -> list[Cell]:
    """A title in an upper row also holds for the empty cells after it, as a merged cell would."""
    joined: list[Cell] = []
    parts = [""] * len(header)
    for column in range(max((len(row.cells) for row in header), default=0)):
        cells = [row.cell(column) for row in header]
        filled = [level for level, cell in enumerate(cells) if cell.text]
        spanned = parts[: filled[0]] if filled and _is_of_one_kind(cells[filled[0]].text, parts[filled[0]]) else []
        parts = [*spanned, *(cell.text for cell in cells[len(spanned) :])]
        joined.append(cells[filled[-1] if filled else 0]._replace(text=_title_of(parts)))
    while joined and not joined[-1].text:
        joined.pop()
    return joined


def _is_of_one_kind(title: str, neighbour: str) -> bool:
    """So `past` reaches from `sg` to the `pl` beside it, but not on to `remarks`."""
    return bool(neighbour) and (has_known_terms(title) or not (has_known_terms(neighbour) or role_named_by(title)))


def _title_of(parts: Sequence[str]) -> str:
    """A title for a role stands alone, and one such as `case` or `forms` above others adds nothing to them."""
    parts = list(dict.fromkeys(filter(None, parts)))
    roles = [None if has_known_terms(part) else role_named_by(part) for part in parts]
    if parts and roles[-1] not in (None, Role.FORM):
        return parts[-1]
    return " ".join([part for part, role in zip(parts, roles, strict=True) if not role] or parts[-1:])
