"""How a form is spelled from its lemma: what comes before it, what becomes of each letter, and what follows."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from twol.sounds.features import VOWEL, features_of
from twol.sounds.spelling import take_apart

Symbols = tuple[str, ...]
HEAD = 2  # letters at the start of a lemma whose changes go with the prefix

BOUNDARY = "+"
PARTICLE = "Particle"

_ACCENTED, _SIMILAR, _DISSIMILAR, _GAP = 0.4, -0.8, -1.6, -1.1  # a letter that is kept scores 1
_LEAD = -0.01


class Trace(NamedTuple):
    """`kept` has what each letter of the lemma becomes, up to the last that the form still has."""

    lead: Symbols
    kept: tuple[Symbols, ...]
    rest: Symbols


class Link(NamedTuple):
    """What takes the place of the lemma's last letters."""

    cut: str
    added: Symbols


class Head(NamedTuple):
    """`changes` are for the first letters: None for one that stays, else the letter, or "" for any, and its output."""

    lead: Symbols = ()
    changes: tuple[tuple[str, Symbols] | None, ...] = ()

    def fits(self, lemma: str) -> bool:
        changes = zip(self.changes, lemma, strict=False)
        return len(self.changes) <= len(lemma) and all(not own or own[0] in ("", x) for own, x in changes)

    def outputs(self, lemma: str) -> list[Symbols]:
        pairs = zip(self.changes, lemma, strict=False)
        return [(x,) if own is None else own[1] if own[0] else (x, *own[1]) for own, x in pairs]

    def spelled(self, letters: str) -> list[Symbols]:
        """The outputs of all these first letters."""
        return [*self.outputs(letters), *((letter,) for letter in letters[len(self.changes) :])]


class Stem(NamedTuple):
    """`outputs` are of the letters before the link."""

    lead: Symbols
    outputs: tuple[Symbols, ...]
    link: Link

    @property
    def symbols(self) -> Symbols:
        return (*self.lead, *(symbol for output in self.outputs for symbol in output), *self.link.added)


def head_of(lemma: str, lead: Symbols, kept: Sequence[Symbols]) -> Head:
    changes = [
        None if output == (letter,) else ("", output[1:]) if output[:1] == (letter,) else (letter, output)
        for letter, output in zip(lemma[: head_length(kept)], kept, strict=False)
    ]
    while changes and changes[-1] is None:
        changes.pop()
    return Head(lead, tuple(changes))


@cache
def _score(letter: str, symbol: str) -> float:
    if letter == symbol:
        return 1.0
    if unicodedata.normalize("NFD", letter)[0] == unicodedata.normalize("NFD", symbol)[0] or (
        symbol[0] == "{" and letter in symbol
    ):
        return _ACCENTED
    one, other = (VOWEL in features_of(own) if (own := take_apart(x)) else None for x in (letter, symbol))
    return _SIMILAR if one == other else _DISSIMILAR


def trace(lemma: str, form: Symbols) -> Trace:
    """The best alignment of a beginning of the lemma with any part of the form."""
    if form[: len(lemma)] == tuple(lemma):
        return Trace((), tuple((letter,) for letter in lemma), form[len(lemma) :])
    rows = [[_LEAD * n for n in range(len(form) + 1)]]
    best, end = 0.0, (0, 0)
    for y, letter in enumerate(lemma, 1):
        above, row = rows[-1], [rows[-1][0] + _GAP]
        for x, symbol in enumerate(form):
            paired = above[x] + _score(letter, symbol)
            if letter == symbol and paired > best + 1e-9:
                best, end = paired, (y, x + 1)
            row.append(max(paired, above[x + 1] + _GAP, row[x] + _GAP))
        rows.append(row)
    return _traced_back(lemma, form, rows, *end)


def _traced_back(lemma: str, form: Symbols, rows: list[list[float]], y: int, x: int) -> Trace:
    """Gaps go as late as they can, so that of a doubled letter it is the second that is lost."""
    rest, kept, inserted = form[x:], [], Symbols()
    is_last = True
    while y:
        if not is_last and abs(rows[y][x] - rows[y - 1][x] - _GAP) < 1e-9:
            kept.append(inserted)
            y, inserted = y - 1, ()
        elif not is_last and x and abs(rows[y][x] - rows[y][x - 1] - _GAP) < 1e-9:
            x, inserted = x - 1, (form[x - 1], *inserted)
        else:
            kept.append((form[x - 1], *inserted))
            y, x, inserted = y - 1, x - 1, ()
        is_last = False
    lead = form[:x]
    if kept and kept[-1] and _score(lemma[0], kept[-1][0]) < 0:  # a new first letter is rather a prefix
        lead, kept[-1] = (*lead, *kept[-1]), ()
    return Trace(lead, tuple(reversed(kept)), rest)


def head_length(kept: Sequence[Symbols]) -> int:
    """All the letters that are lost from the start belong to the head."""
    return max(HEAD, next((n for n, output in enumerate(kept) if output), len(kept)))
