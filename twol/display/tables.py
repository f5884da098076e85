"""A plain table for a notebook."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape


def html_table(caption: str, rows: Sequence[Sequence[str]]) -> str:
    """The first row and the first column are headings."""
    cells = (
        (("th" if 0 in (x, y) else "td", escape(text)) for x, text in enumerate(row)) for y, row in enumerate(rows)
    )
    lines = ("".join(f'<{tag} style="text-align: left">{text}</{tag}>' for tag, text in row) for row in cells)
    return f"<table><caption>{escape(caption)}</caption>{''.join(f'<tr>{line}</tr>' for line in lines)}</table>"
