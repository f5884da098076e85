"""States of a derivation, and their history."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from twol.display.tables import html_table
from vyakarana_fst.scripts import IAST, from_slp1
from vyakarana_fst.sutra_texts import sutra_texts
from vyakarana_fst.terms import Upadesha

__all__ = ["State", "Step"]


class Step(NamedTuple):
    """A rule, and the terms' sounds after it. `note` is `declined`, `blocks` and a rule, or empty."""

    rule: str
    result: tuple[str, ...]
    note: str = ""

    @property
    def sutra(self) -> str:
        """The rule's number, without the letters that tell its clauses apart."""
        return re.sub(r"(?<=\d)[a-z]+$", "", self.rule)

    @property
    def text(self) -> str:
        """The words of its sūtra in SLP1, or nothing if they are not built in."""
        return sutra_texts().get(self.sutra, "")

    @property
    def is_device(self) -> bool:
        """Whether the step is this grammar's own means to that sūtra's end, and not what the sūtra says."""
        return re.search(r"\dx[a-z]*$", self.rule) is not None

    @property
    def is_varttika(self) -> bool:
        """Whether the rule is a commentator's addition to that sūtra, or a gaṇasūtra."""
        return re.search(r"\dv[a-z]*$", self.rule) is not None


class State:
    """An immutable sequence of terms. `str()` joins their sounds."""

    __slots__ = ("_history", "_terms")

    def __init__(
        self, terms: Iterable[Upadesha] | None = None, history: Iterable[Step] | Callable[[], list[Step]] | None = None
    ) -> None:
        self._terms = tuple(terms or ())
        # Few callers read the history, so it may be a function that works it out.
        self._history = history if callable(history) else tuple(history or ())

    @property
    def terms(self) -> list[Upadesha]:
        return list(self._terms)

    @property
    def history(self) -> list[Step]:
        return self._history() if callable(self._history) else list(self._history)

    def __len__(self) -> int:
        return len(self._terms)

    def __iter__(self) -> Iterator[Upadesha]:
        return iter(self._terms)

    def __getitem__(self, index: int) -> Upadesha:
        return self._terms[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, State) and self._terms == other._terms

    def __hash__(self) -> int:
        return hash(self._terms)

    def __reduce__(self) -> tuple[type[State], tuple[object, ...]]:
        return State, (self._terms, self.history)

    def __str__(self) -> str:
        return "".join([term.asiddha for term in self._terms])

    def __repr__(self) -> str:
        return f"<State {' + '.join(term.asiddha for term in self._terms)}>"

    def _repr_html_(self) -> str:
        rows = [
            [step.sutra, from_slp1(" + ".join(filter(None, step.result)), IAST), step.note] for step in self.history
        ]
        return html_table(from_slp1(str(self), IAST), [["sūtra", "result", ""], *rows])

    def swap(self, index: int, *terms: Upadesha) -> State:
        """With these terms in place of the one at `index`."""
        index = range(len(self._terms))[index]
        return State((*self._terms[:index], *terms, *self._terms[index + 1 :]), self._history)

    def insert(self, index: int, term: Upadesha) -> State:
        return State((*self._terms[:index], term, *self._terms[index:]), self._history)

    def without_asiddhavat(self) -> State:
        """As the rules from 6.4.22 on see it."""
        return State([term if term.value == term.asiddhavat else term.set_value(term.value) for term in self._terms])

    def neighbour(self, index: int, step: int) -> int | None:
        """The next term on one side. An affix lost by luk or ślu is not there for this purpose (1.1.63)."""
        index += step
        while 0 <= index < len(self._terms) and "luk" in self._terms[index].samjna:
            index += step
        return index if 0 <= index < len(self._terms) else None

    def root_of(self, index: int) -> int | None:
        """The root or stem that the term follows, or else the first one."""
        roots = [n for n, term in enumerate(self._terms) if is_base(term)]
        return max((n for n in roots if n <= index), default=roots[0] if roots else None)


def is_base(term: Upadesha) -> bool:
    return "pratyaya" not in term.samjna and term.any_samjna("dhatu", "pratipadika")
