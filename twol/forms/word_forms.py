"""Word forms as they have been read, whatever the shape of their file was."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar

from twol.inflection.paradigms import Form, Tags

_Forms = TypeVar("_Forms", bound="WordForms")


class Cut(NamedTuple):
    """A form as what stands before its stem, the stem, and what follows."""

    prefix: str
    stem: str
    suffix: str


@dataclass
class WordForms:
    """`empty` are the cells that are to be predicted, and `lacking` those that the file says have no form.

    A file may tell more: the `cuts` of forms, the tags that are `parts_of_speech`, and the `columns`, which are then
    all the cells that there are.
    """

    forms: list[Form] = field(default_factory=list)
    empty: list[tuple[str, Tags]] = field(default_factory=list)
    lacking: list[tuple[str, Tags]] = field(default_factory=list)
    is_table: bool = False
    columns: list[Tags] = field(default_factory=list)
    cuts: dict[Form, Cut] = field(default_factory=dict)
    parts_of_speech: set[str] = field(default_factory=set)

    def without_repeats(self: _Forms) -> _Forms:
        """A cell that has a form is neither empty nor lacking."""
        filled, lemmas = {(form.lemma, form.tags) for form in self.forms}, {form.lemma for form in self.forms}
        return replace(
            self,
            forms=list(dict.fromkeys(self.forms)),
            lacking=[cell for cell in dict.fromkeys(self.lacking) if cell not in filled and cell[0] in lemmas],
            empty=[cell for cell in dict.fromkeys(self.empty) if cell not in filled],
        )
