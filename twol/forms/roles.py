"""What a user may say about a table, in place of the reader's guesses."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from twol.forms.terms import Role

DIRECTIONS = ("rows", "columns")


@dataclass(frozen=True, kw_only=True)
class Roles:
    """The roles of a table's columns. Those that are not given are found from what the cells hold.

    A column is named by its title or by its letter. In a table on its side, a row is named by its title or its number.
    `pos` is the part of speech, and `cuts` has the forms cut into morphs, as in `cat|s`. `notes` are not read.

    `header` is the number of rows that the header has, which may be 0. `words_in` is `rows`, or `columns` for a table
    on its side. With `literal`, a cell that has a word is one form exactly as typed, with no variants or marks.
    """

    lemma: str | None = None
    forms: Sequence[str] = ()
    tags: Sequence[str] = ()
    pos: str | None = None
    cuts: str | None = None
    notes: Sequence[str] = ()
    header: int | None = None
    words_in: str | None = None
    literal: bool = False


GUESSED = Roles()


def named_columns(roles: Roles) -> list[tuple[Role, str]]:
    """Each column that the user has named, with its role."""
    given = {
        Role.LEMMA: roles.lemma,
        Role.FORM: roles.forms,
        Role.TAGS: roles.tags,
        Role.POS: roles.pos,
        Role.CUTS: roles.cuts,
        Role.NOTES: roles.notes,
    }
    return [
        (role, name) for role, names in given.items() for name in ([names] if isinstance(names, str) else names or ())
    ]
