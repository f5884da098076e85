"""Positions in users' files, and the errors and warnings that point at them."""

from __future__ import annotations

import difflib
import unicodedata
import warnings
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

_SHOWN_COLUMNS = 160
_LOOKALIKES = str.maketrans("∅ø⌀0’‘ʼ′´–—−", "ØØØØ'''''---", "{}")


@dataclass(frozen=True, slots=True)
class Position:
    """A place in a file. Lines and columns count from 1; 0 means unknown."""

    file: str
    line: int = 0
    column: int = 0
    text: str = ""

    def __str__(self) -> str:
        return ":".join([self.file, *(str(number) for number in (self.line, self.column) if number)])

    def excerpt(self) -> str:
        """The line, shortened around the column if it is long, above a caret."""
        index = max(self.column - 1, 0)
        start = max(0, index - _SHOWN_COLUMNS // 2) if len(self.text) > _SHOWN_COLUMNS else 0
        shown = self.text[start : start + _SHOWN_COLUMNS].replace("\t", " ")
        shown = "".join("\ufffd" if unicodedata.category(c) in ("Cc", "Cs") else c for c in shown)
        indent = display_width(shown[: index - start])
        return f"    {shown}\n    {' ' * indent}^" if self.column else f"    {shown}"


def display_width(text: str) -> int:
    return sum(map(_width, text))


def _width(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


@dataclass(frozen=True, slots=True)
class Problem:
    """One thing that is wrong with the input, in the user's terms."""

    message: str
    position: Position | None = None

    def render(self, severity: str = "ERROR") -> str:
        if self.position is None:
            return f"{severity}: {self.message}"
        headline = f"{self.position}: {severity}: {self.message}"
        return f"{headline}\n{self.position.excerpt()}" if self.position.text else headline


class InputError(Exception):
    """Bad input. `problems` holds everything that was found, not just the first."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    @classmethod
    def at(cls, where: Position | str | None, message: str) -> InputError:
        return cls(Problem(message, Position(where) if isinstance(where, str) else where))

    def __str__(self) -> str:
        return "\n".join(problem.render() for problem in self.problems)


class InputWarning(UserWarning):
    """Input that was read, but perhaps not as the user meant it."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.problem = problem

    def __str__(self) -> str:
        return self.problem.render("warning")


def warn(where: Position | str | None, message: str) -> None:
    problem = Problem(message, Position(where) if isinstance(where, str) else where)
    warnings.warn(InputWarning(problem), stacklevel=2)


def raise_problems(problems: Iterable[Problem]) -> None:
    """Raise all the problems at once, file by file and line by line, if there are any."""
    unique = list(dict.fromkeys(problems))
    files = list(dict.fromkeys(problem.position and problem.position.file for problem in unique))

    def order(problem: Problem) -> tuple[int, int, int]:
        at = problem.position
        return (files.index(at.file), at.line, at.column) if at else (files.index(None), 0, 0)

    if unique:
        raise InputError(*sorted(unique, key=order))


def _skeleton(text: str) -> str:
    letters = unicodedata.normalize("NFD", text.translate(_LOOKALIKES))
    return "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Cf")).casefold()


def require_known(given: str, known: Collection[str], phrase: str = "not one") -> None:
    if given not in known:
        raise InputError.at(None, f"`{given}` is {phrase} of {', '.join(known)}{did_you_mean(given, known)}")


def did_you_mean(typed: str, known: Iterable[str]) -> str:
    """A clause that offers the nearest known word, or nothing."""
    candidates = sorted(known)
    skeleton = _skeleton(typed)
    close = [word for word in candidates if _skeleton(word) == skeleton]
    close = close or difflib.get_close_matches(typed[:100], candidates, n=1, cutoff=0.7)
    return f"; did you mean `{close[0]}`?" if close else ""


def count_of(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Sequence[str]) -> str:
    """The items as a sentence has them: `a, b and c`."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def amount(number: int) -> str:
    return f"{number:,}" if number < 10**18 else "more than 10^18"


class UncertainEncoding(InputError):
    """Several code pages fit, and the text is too short to choose by."""
