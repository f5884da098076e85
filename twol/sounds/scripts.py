"""Scripts that hide their sounds. A grammar for one works on letters, while its users give and get ordinary text."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import permutations
from typing import NamedTuple

from twol.sounds.stand_ins import hidden, revealed

_SHADDA, _ARABIC_VOWELS = "\u0651", "\u064b\u064c\u064d\u064e\u064f\u0650"
_HEBREW_LETTERS = frozenset(map(chr, range(0x05D0, 0x05EB)))
_HEBREW_FINALS = ("כך", "מם", "נן", "פף", "צץ")
_ETHIOPIC_VOWELS = ("ä", "u", "i", "a", "e", "", "o")  # the seven orders, of which the sixth is a bare consonant
_CONSONANT_ALONE = _ETHIOPIC_VOWELS.index("")


class Next(NamedTuple):
    """The next letter must be among these, or must not. The end of a word is an empty string."""

    letters: frozenset[str]
    is_wanted: bool

    def allows(self, letter: str) -> bool:
        return (letter in self.letters) == self.is_wanted


ANYTHING = Next(frozenset(), is_wanted=False)


class Unit(NamedTuple):
    """Some letters, and the text that they are written as when the right kind of letter follows."""

    letters: str
    text: str
    before: Next = ANYTHING


class Script:
    """A character that is in none of the units is both a letter and text. A syllabary has one character for a unit.

    Among the letters, a sign such as `Ø` has its stand-in, unless the script `is_literal`.
    """

    def __init__(
        self, name: str = "", units: Iterable[Unit] = (), is_syllabary: bool = False, is_literal: bool = False
    ) -> None:
        self.name, self.units, self.is_syllabary = name, list(units), is_syllabary
        self._hidden: Callable[[str], str] = str if is_literal else hidden
        self._revealed: Callable[[str], str] = str if is_literal else revealed
        self.by_letters, self._by_text = defaultdict[str, list[Unit]](list), defaultdict[str, list[Unit]](list)
        for unit in self.units:
            self.by_letters[unit.letters].append(unit)
            self._by_text[unit.text].append(unit)
        self.swaps_letters = any(len(units) > 1 for units in self.by_letters.values())
        self.alphabet = frozenset("".join(self.by_letters))

    @cached_property
    def beginnings(self) -> set[str]:
        """The letters of each unit, and those that it begins with."""
        return {letters[:end] for letters in self.by_letters for end in range(1, len(letters) + 1)}

    def letters(self, text: str) -> str:
        return self.taken_apart(self._hidden(text))

    def taken_apart(self, text: str) -> str:
        """The letters of the units, and all other characters as they are."""
        if not self.units:
            return text
        return "".join(unit.letters if unit else letter for letter, unit in _cut(text, self._by_text))

    def text(self, letters: str) -> str | None:
        """None if the letters spell nothing, as a vowel without a consonant does in a syllabary."""
        letters = self._revealed(letters)
        if not self.units:
            return letters
        pieces = list(_cut(letters, self.by_letters))
        if any(letter in self.alphabet for letter, unit in pieces if not unit):
            return None
        return "".join(unit.text if unit else letter for letter, unit in pieces)

    def shown(self, letters: str) -> str:
        """A part of a word as text, as far as its letters make whole units."""
        if not self.is_syllabary:
            return self.text(letters) or letters
        return "".join(unit.text if unit else letter for letter, unit in _cut(self._revealed(letters), self.by_letters))

    def can_spell(self, text: str) -> bool:
        return self.text(self.letters(text)) == text


PLAIN, LITERAL = Script(), Script(is_literal=True)


def _cut(string: str, units: Mapping[str, Sequence[Unit]]) -> Iterator[tuple[str, Unit | None]]:
    """The longest unit at each place, with its first character. No unit has more than three."""
    place = 0
    while place < len(string):
        ends = range(min(place + 3, len(string)), place, -1)
        fitting = (
            (end, unit)
            for end in ends
            for unit in units.get(string[place:end], ())
            if unit.before.allows(string[end : end + 1])
        )
        end, unit = next(fitting, (place + 1, None))
        yield string[place], unit
        place = end


def _hangul() -> Iterator[Unit]:
    """The jamo are those that stand alone, since Unicode's normalisation would join the others into syllables."""
    conjoining = map(chr, (*range(0x1100, 0x1113), *range(0x1161, 0x1176), *range(0x11A8, 0x11C3)))
    alone = {ord(jamo): unicodedata.lookup("HANGUL LETTER " + unicodedata.name(jamo).split()[2]) for jamo in conjoining}
    no_vowel = Next(frozenset(alone[code] for code in range(0x1161, 0x1176)), is_wanted=False)
    for syllable in map(chr, range(0xAC00, 0xD7A4)):
        yield Unit(unicodedata.normalize("NFD", syllable).translate(alone), syllable, no_vowel)


def is_ethiopic_consonant(character: str) -> bool:
    is_in_the_table = "\u1200" <= character <= "\u1357" and unicodedata.category(character) == "Lo"
    return is_in_the_table and ord(character) % 8 == _CONSONANT_ALONE


def _ethiopic() -> Iterator[Unit]:
    no_vowel = Next(frozenset("".join(_ETHIOPIC_VOWELS)), is_wanted=False)
    for consonant in filter(is_ethiopic_consonant, map(chr, range(0x1200, 0x1358))):
        for order, vowel in enumerate(_ETHIOPIC_VOWELS):
            if unicodedata.category(syllable := chr(ord(consonant) - _CONSONANT_ALONE + order)) == "Lo":
                yield Unit(consonant + vowel, syllable, no_vowel)


def _arabic() -> Iterator[Unit]:
    """Unicode puts the sign that doubles a consonant after its vowel, where it would be cut off with a suffix."""
    yield Unit(_SHADDA, _SHADDA, Next(frozenset(_ARABIC_VOWELS), is_wanted=False))
    for vowel in _ARABIC_VOWELS:
        yield Unit(vowel, vowel, Next(frozenset(_SHADDA), is_wanted=False))
        yield Unit(_SHADDA + vowel, vowel + _SHADDA)


def _hebrew() -> Iterator[Unit]:
    """The two shapes of a letter change places at the end of a word, so a loan may still end in `פ`."""
    for shapes in _HEBREW_FINALS:
        for letter, other in permutations(shapes):
            yield Unit(letter, letter, Next(_HEBREW_LETTERS, is_wanted=True))
            yield Unit(letter, other, Next(_HEBREW_LETTERS, is_wanted=False))


class _Known(NamedTuple):
    units: Callable[[], Iterator[Unit]]
    is_syllabary: bool
    typical_word: str  # as a regular expression


_KNOWN = {
    "Hangul": _Known(_hangul, True, ".*[가-힣].*"),
    "Ethiopic": _Known(_ethiopic, True, ".*[\u1200-\u1357].*"),
    "Arabic": _Known(_arabic, False, f".*[{_ARABIC_VOWELS}].*"),
    "Hebrew": _Known(_hebrew, False, "(?!.*[\u05b0-\u05bb]).*[\u05d0-\u05ea].*"),  # without vowel points
}
SCRIPT_NAMES = tuple(_KNOWN)


def script_named(name: str) -> Script:
    return Script(name, _KNOWN[name].units(), _KNOWN[name].is_syllabary)


def script_of(words: Sequence[str]) -> Script:
    """The script that most of these words are in, if it is one that hides its sounds."""
    for name, known in _KNOWN.items():
        if 2 * sum(map(bool, map(re.compile(known.typical_word).fullmatch, words))) > len(words):
            return script_named(name)
    return PLAIN
