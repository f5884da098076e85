"""Analysing running text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from twol.morphology.finding import Refusal
from twol.morphology.lookup import Lookup, Reading, finder_of
from twol.morphology.tokenising import Tokeniser, Unit
from twol.sources.errors import InputError
from twol.sources.reading import PathLike

_LINES = 500
_COUNTED_WORDS = 200_000


class Token(NamedTuple):
    """`start` and `end` count characters of the whole text. An unknown word has no readings, or guessed ones."""

    text: str
    start: int
    end: int
    readings: list[Reading]
    guessed: bool


@dataclass
class Coverage:
    """A guessed word is unknown. Of more than 200,000 unknown words, the rarer half is forgotten."""

    tokens: int = 0
    known: int = 0
    unknown: Counter[str] = field(default_factory=Counter)

    @property
    def share(self) -> float:
        return self.known / self.tokens if self.tokens else 0.0

    def add(self, other: Coverage) -> None:
        self.tokens, self.known = self.tokens + other.tokens, self.known + other.known
        self.unknown.update(other.unknown)
        if len(self.unknown) > _COUNTED_WORDS:
            self.unknown = Counter(dict(self.unknown.most_common(_COUNTED_WORDS // 2)))


def coverage_of(units: Sequence[Unit]) -> Coverage:
    tokens = [unit for unit in units if unit.is_token]
    unknown = [unit.text for unit in tokens if unit.guessed or not unit.answers]
    return Coverage(len(tokens), len(tokens) - len(unknown), Counter(unknown))


class TextAnalyser:
    """Cuts text into the longest tokens that `analyser` knows. `guesser` answers for the other words."""

    def __init__(self, analyser: Lookup, guesser: Lookup | None = None) -> None:
        self._lookups = (analyser, guesser)
        self._tokeniser = tokeniser_for(analyser, guesser)

    @classmethod
    def read(cls, path: PathLike, guesser: PathLike | None = None) -> TextAnalyser:
        """From any files that `Lookup.read` takes."""
        return cls(Lookup.read(path), Lookup.read(guesser) if guesser else None)

    def __reduce__(self) -> tuple[type[TextAnalyser], tuple[Lookup, Lookup | None]]:
        return TextAnalyser, self._lookups

    def analyse(self, text: str | Iterable[str]) -> Iterator[Token]:
        """The tokens of a text, or of its lines as a file gives them, in constant memory."""
        end = 0
        for unit in (unit for units in self._units(text) for unit in units):
            start, end = end, end + len(unit.text)
            if isinstance(unit.answers, Refusal):
                raise InputError.at(None, f"`{unit.text[:40]}`: {unit.answers.reason}")
            if unit.is_token:
                yield Token(unit.text, start, end, [Reading(unit.text, *own) for own in unit.answers], unit.guessed)

    def coverage(self, text: str | Iterable[str]) -> Coverage:
        """How many of its tokens are known, and how often each unknown word comes."""
        whole = Coverage()
        for units in self._units(text):
            whole.add(coverage_of(units))
        return whole

    def _units(self, text: str | Iterable[str]) -> Iterator[list[Unit]]:
        lines = iter(text.splitlines(keepends=True) if isinstance(text, str) else text)
        while batch := list(islice(lines, _LINES)):
            joined = "".join(line if isinstance(text, str) or line.endswith("\n") else line + "\n" for line in batch)
            yield self._tokeniser.units(joined.replace("\0", " ").encode(errors="replace").decode())


def tokeniser_for(
    analyser: Lookup, guesser: Lookup | None, on_new: Callable[[Sequence[Unit]], None] | None = None
) -> Tokeniser:
    return Tokeniser(finder_of(analyser).searcher, finder_of(guesser).searcher if guesser else None, on_new)
