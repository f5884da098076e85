"""The roles of a table's columns.

All tables have one shape: a column of lemmas, columns of forms whose titles may be tags, and columns of further tags.
A list is the case of a single column of forms, whose title says nothing.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from twol.forms.columns import Column
from twol.inflection.paradigms import Tags
from twol.sources.errors import count_of, listed


@dataclass
class Layout:
    """`forms` has the tags that each title gives. With no column of `lemmas`, the one lemma is a title.

    The cells of the `unread` columns are named in a warning, with the reason that is given here.
    """

    lemmas: Column | None = None
    lemma_in_header: str = ""
    forms: dict[Column, Tags] = field(default_factory=dict)
    tags: list[Column] = field(default_factory=list)
    pos: Column | None = None
    cuts: Column | None = None
    numbering: list[Column] = field(default_factory=list)
    notes: list[Column] = field(default_factory=list)
    unread: dict[Column, str] = field(default_factory=dict)
    is_unimorph: bool = False

    @property
    def is_list(self) -> bool:
        return not any(self.forms.values())

    @property
    def has_analyses(self) -> bool:
        """Whether one column has both the lemmas and their tags."""
        return self.lemmas in self.tags

    def __str__(self) -> str:
        return "; ".join(self._clauses())

    def _clauses(self) -> Iterator[str]:
        first = next(iter(self.forms))
        line = "row" if first.is_turned else "column"
        yield f"lemma in {self.lemmas.name}" if self.lemmas else "lemma in the header"
        yield f"form in {first.name}" if self.is_list else f"{count_of(len(self.forms), line)} of forms"
        if self.tags:
            yield f"tags in {line}{'s' * (len(self.tags) > 1)} {listed([column.label for column in self.tags])}"
        if self.pos:
            yield f"part of speech in {self.pos.name}"
        if self.cuts:
            yield f"cuts in {self.cuts.name}"
        for role, columns in (("numbering", self.numbering), ("notes", self.notes)):
            if columns:
                yield f"{listed([column.shown for column in columns])} {'are' if columns[1:] else 'is'} {role}"
