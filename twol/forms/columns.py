"""A column of a table: what messages and options call it, what its title says, and what its cells are like."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import islice
from string import ascii_uppercase

from twol.forms.survey import Kind, Survey
from twol.forms.terms import Role, has_known_terms, role_named_by
from twol.sources.cells import plain_title
from twol.sources.errors import Position

MOSTLY = 0.7  # the share of its cells by which a column is judged
PERHAPS = 0.3  # the share that leaves a doubt, as in a column with many irregular forms
_COMPARED_COLUMNS = 4
_FEW_ROWS = 3  # too few to tell whether the values of a column come again


@dataclass(frozen=True)
class Column:
    """`number` counts from 0. In a table that `is_turned`, the user sees this column as a row."""

    number: int
    title: str
    position: Position = field(compare=False)
    survey: Survey = field(compare=False, repr=False)
    is_turned: bool = False

    @property
    def label(self) -> str:
        """The letter or the number that a spreadsheet shows."""
        return str(self.number + 1) if self.is_turned else _letters(self.number)

    @property
    def name(self) -> str:
        return f"{'row' if self.is_turned else 'column'} {self.label}"

    @property
    def shown(self) -> str:
        return f"`{self.title}`" if self.title else self.name

    @property
    def titled_name(self) -> str:
        return self.name.replace(self.label, self.shown) if self.title else self.name

    @property
    def option(self) -> str:
        """How to name it on a command line."""
        return f"'{self.title}'" if self.title and "'" not in self.title else self.label

    @property
    def plain_title(self) -> str:
        return plain_title(self.title)

    @property
    def named_role(self) -> Role | None:
        return role_named_by(self.title)

    @property
    def has_tags_as_title(self) -> bool:
        return has_known_terms(self.title) and self.named_role is not Role.NOTES

    @property
    def kind(self) -> Kind:
        return self.survey.kinds[self.number]

    @property
    def texts(self) -> list[str]:
        return self.survey.texts(self.number)

    def share(self, test: Callable[[str], object]) -> float:
        return self.survey.share(self.number, test)

    def beside(self, lemmas: Column, whole: bool = False) -> list[tuple[str, str]]:
        """Its cells, each after that of the `lemmas`. They are a sample, unless the `whole` column is wanted."""
        return self.survey.pairs(lemmas.number, self.number, whole)

    def share_like(self, lemmas: Column) -> float:
        return self.survey.share_alike(lemmas.number, self.number)

    def likeness(self, other: Column) -> float:
        """The mean likeness of their cells, whichever of the two has the lemmas."""
        return max(self.survey.likeness(self.number, other.number), self.survey.likeness(other.number, self.number))

    def is_like_any(self, others: Iterable[Column], least: float = MOSTLY) -> bool:
        """Whether one of the first few others has forms of the same words."""
        compared = islice((other for other in others if other != self), _COMPARED_COLUMNS)
        return any(max(self.share_like(other), other.share_like(self)) >= least for other in compared)

    def repeats_itself(self) -> bool:
        texts = self.texts
        return len(texts) > _FEW_ROWS and 2 * len(set(texts)) <= len(texts)

    def varies_within(self, lemmas: Column) -> bool:
        """Whether most rows have a lemma that another row has with another value in this column."""
        values = Counter(lemma for lemma, _ in set(self.beside(lemmas, whole=True)))
        return 2 * sum(count for count in values.values() if count > 1) > values.total()


def _letters(number: int) -> str:
    before, last = divmod(number, len(ascii_uppercase))
    return (_letters(before - 1) if before else "") + ascii_uppercase[last]
