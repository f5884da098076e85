"""Word forms as they have been read, whatever the shape of their file was."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple, TypeVar

from twol.inflection.paradigms import Form, Tags
from twol.sources.errors import count_of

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

    @property
    def lemmas(self) -> set[str]:
        return {form.lemma for form in self.forms}

    @property
    def size(self) -> str:
        return f"{count_of(len(self.forms), 'form')} of {count_of(len(self.lemmas), 'word')}"

    def retagged(self: _Forms, new_tags: Callable[[Tags], Tags]) -> _Forms:
        new_tags = cache(new_tags)
        return replace(
            self,
            forms=list(dict.fromkeys(Form(lemma, text, new_tags(tags)) for lemma, text, tags in self.forms)),
            empty=[(lemma, new_tags(tags)) for lemma, tags in self.empty],
            lacking=[(lemma, new_tags(tags)) for lemma, tags in self.lacking],
            cuts={form._replace(tags=new_tags(form.tags)): cut for form, cut in self.cuts.items()},
            parts_of_speech={tag for part in self.parts_of_speech for tag in new_tags((part,))},
        )

    def without_repeats(self: _Forms) -> _Forms:
        """A cell that has a form is neither empty nor lacking."""
        filled, lemmas = {(form.lemma, form.tags) for form in self.forms}, self.lemmas
        return replace(
            self,
            forms=list(dict.fromkeys(self.forms)),
            lacking=[cell for cell in dict.fromkeys(self.lacking) if cell not in filled and cell[0] in lemmas],
            empty=[cell for cell in dict.fromkeys(self.empty) if cell not in filled],
        )


class Understood(NamedTuple):
    """The forms of a file or a sheet, with a line that says how it was read."""

    forms: WordForms
    summary: str


def united(parts: Sequence[WordForms]) -> WordForms:
    return WordForms(
        forms=[form for part in parts for form in part.forms],
        empty=[cell for part in parts for cell in part.empty],
        lacking=[cell for part in parts for cell in part.lacking],
        is_table=any(part.is_table for part in parts),
        cuts={form: cut for part in parts for form, cut in part.cuts.items()},
        parts_of_speech={tag for part in parts for tag in part.parts_of_speech},
    ).without_repeats()
