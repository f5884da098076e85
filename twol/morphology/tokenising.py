"""Cuts text into the longest tokens that an analyser knows.

Text is first cut into *pieces*: runs of letters and digits, and single other characters. A token is one piece or
several. The analyser also tells whether any entry goes on after a piece, so that longer tokens are sought only there.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from functools import cache, reduce
from itertools import chain, compress
from operator import attrgetter, iadd, itemgetter
from typing import Any

from twol.core import Answers
from twol.fst.searching import Searcher
from twol.fst.symbols import is_reserved
from twol.morphology.capitals import Capitals
from twol.morphology.finding import Refusal
from twol.running import limits

_SIGN = re.compile("([_ºª¹²³¼½¾])")  # which Python counts among the letters and digits
_REMEMBERED_UNITS, _REMEMBERED_ANSWERS = 150_000, 500_000
_LAST_MARK = 0x1F000  # but for the variation selectors


class Unit:
    """A token with its analyses, or else a blank. `onward` has the spellings of it after which some entry goes on."""

    __slots__ = ("answers", "guessed", "is_token", "onward", "printed", "text")

    def __init__(self, text: str) -> None:
        self.text, self.printed = text, ""
        self.answers: Answers = []
        self.onward: Sequence[str] = ()
        self.is_token = self.guessed = False


NOTHING = Unit("")  # in place of the later pieces of a token


class _Units(dict[Any, Unit]):
    """By a piece, or by a unit and the piece after it. Those that are `new` have yet to be looked up."""

    def __init__(self) -> None:
        self.new: list[tuple[Any, Unit]] = []

    def __missing__(self, key: str | tuple[Unit, str]) -> Unit:
        unit = self[key] = Unit(key if isinstance(key, str) else key[0].text + key[1])
        self.new.append((key, unit))
        return unit


@cache
def _word_pattern() -> str:
    marks = [code for code in range(0x300, _LAST_MARK) if unicodedata.category(chr(code))[0] == "M"]
    known = set(marks)
    firsts, lasts = ([chr(code) for code in marks if code + step not in known] for step in (-1, 1))
    return rf"\w+(?:[{''.join(map('{}-{}'.format, firsts, lasts))}\u200c\u200d]\w*)*"


class Tokeniser:
    """`on_new` is given the units that have just been looked up, and may fill in what is `printed` for them."""

    def __init__(
        self, analyser: Searcher, guesser: Searcher | None, on_new: Callable[[Sequence[Unit]], None] | None = None
    ) -> None:
        self._analyser, self._guesser, self._on_new = analyser, guesser, on_new
        self._word = re.compile(_word_pattern())
        self._piece = re.compile(rf" |{self._word.pattern}|.", re.DOTALL)
        self._joints = analyser.joints(lambda symbol: is_reserved(symbol) or not self._is_word(symbol))
        self._capitals = Capitals(analyser.symbols | (guesser.symbols if guesser else set()))
        self._known, self._answer_count = _Units(), 0
        self.has_refused = False

    def _is_word(self, piece: str) -> bool:
        return self._word.fullmatch(piece) is not None and not _SIGN.search(piece)

    def units(self, text: str) -> list[Unit]:
        """Their texts in a row are `text`. No token goes on over the end of a line."""
        if len(self._known) > _REMEMBERED_UNITS or self._answer_count > _REMEMBERED_ANSWERS:
            self._known, self._answer_count = _Units(), 0
        pieces: list[str] = reduce(iadd, map(self._piece.findall, _SIGN.split(text + "\n")))
        units = self._units_of(pieces)
        done = 0
        for start, (end, unit) in sorted(self._longest(pieces, units).items()):
            if start >= done:
                units[start:end], done = [unit, *[NOTHING] * (end - start - 1)], end
        units.pop()
        return units

    def _longest(self, pieces: Sequence[str], units: Sequence[Unit]) -> dict[int, tuple[int, Unit]]:
        """For each start of a token of several pieces, its end. All such tokens grow together, a piece at a time."""
        found = {}
        starts: Sequence[int] = range(len(units))
        for length in range(1, limits.TOKEN_PIECES):
            goes_on = list(map(attrgetter("onward"), units))
            if not (starts := list(compress(starts, goes_on))):
                break
            following = map(pieces.__getitem__, map(length.__add__, starts))
            units = self._units_of(zip(compress(units, goes_on), following, strict=True))
            for start, unit in compress(zip(starts, units, strict=True), map(attrgetter("is_token"), units)):
                found[start] = (start + length + 1, unit)
        return found

    def _units_of(self, keys: Iterable[str | tuple[Unit, str]]) -> list[Unit]:
        units = list(map(self._known.__getitem__, keys))
        new, self._known.new = self._known.new, []
        if new:
            fresh = [unit for _, unit in new]
            if isinstance(new[0][0], str):
                self._look_up(fresh, [[] if own.text.isspace() else self._spellings(own.text) for own in fresh])
                self._guess([own for own in fresh if not own.is_token and (own.text[1:] or self._is_word(own.text))])
            else:
                self._look_up(fresh, [self._longer_spellings(*key) for key, _ in new])
            if self._on_new:
                self._on_new(fresh)
        return units

    def _longer_spellings(self, begun: Unit, piece: str) -> list[str]:
        return [start + end for end in self._spellings(piece) for start in begun.onward] if piece != "\n" else []

    def _spellings(self, piece: str) -> list[str]:
        spellings = [piece] if piece.islower() else self._capitals.spellings(piece)
        if piece.isascii() or unicodedata.is_normalized("NFC", piece):
            return spellings
        return [*spellings, *self._capitals.spellings(unicodedata.normalize("NFC", piece))]

    def _look_up(self, units: Sequence[Unit], spellings: Sequence[Sequence[str]]) -> None:
        words = list(dict.fromkeys(chain.from_iterable(spellings)))
        answers = _answers(self._analyser, words)
        goes_on = set(compress(words, self._analyser.go_on(words, self._joints)))
        for unit, own in zip(units, spellings, strict=True):
            if not answers.keys().isdisjoint(own):
                self._answer(unit, [answers[spelling] for spelling in own if spelling in answers])
            if not goes_on.isdisjoint(own):
                unit.onward = [spelling for spelling in own if spelling in goes_on]

    def _guess(self, units: Sequence[Unit]) -> None:
        for unit in units:
            unit.is_token = True
        if self._guesser:
            spellings = [self._spellings(unit.text) for unit in units]
            guesses = _answers(self._guesser, chain.from_iterable(spellings))
            for unit, own in zip(units, spellings, strict=True):
                self._answer(unit, [guesses[spelling] for spelling in own if spelling in guesses])
                unit.guessed = bool(unit.answers)

    def _answer(self, unit: Unit, found: Sequence[Answers]) -> None:
        lightest: dict[str, float] = {}
        for analysis, weight in sorted(chain.from_iterable(found), key=itemgetter(1)):
            lightest.setdefault(self._capitals.like(unit.text, analysis), weight)
        unit.answers, unit.is_token = list(lightest.items()), True
        self._answer_count += len(lightest)
        for refusal in (own for own in found if isinstance(own, Refusal)):
            unit.answers, self.has_refused = refusal, True


def _answers(searcher: Searcher, words: Iterable[str]) -> dict[str, Answers]:
    """Of the words that have some, or were refused."""
    answers: dict[str, Answers] = {}
    for found in searcher.search(list(dict.fromkeys(words))):
        answers.update(compress(zip(found.words, found.answers, strict=True), found.answers))
        answers.update({found.words[index]: Refusal(reason) for index, reason in found.refusals.items()})
    return answers
