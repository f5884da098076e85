"""Letters that are written with several characters, such as `ng`. Inside the learner one character stands for each."""

from __future__ import annotations

import re
from collections.abc import Iterable

_FIRST_STAND_IN = 0x20000  # rare ideographs, which count as letters but have no case and no accents


class Digraphs:
    def __init__(self, letters: Iterable[str] = ()) -> None:
        self.letters = sorted({letter for letter in letters if letter[1:]}, key=lambda letter: (-len(letter), letter))
        self._stand_ins = {letter: chr(code) for code, letter in enumerate(self.letters, _FIRST_STAND_IN)}
        self._letters_by_code = {ord(stand_in): letter for letter, stand_in in self._stand_ins.items()}
        self._pattern = re.compile("|".join(map(re.escape, self.letters)))

    def packed(self, text: str) -> str:
        """With one character for each letter. The longest letter is taken at each place."""
        return self._pattern.sub(lambda letter: self._stand_ins[letter[0]], text) if self.letters else text

    def unpacked(self, text: str) -> str:
        return text.translate(self._letters_by_code) if self.letters else text

    def split(self, text: str) -> tuple[str, ...]:
        """Into letters, as a transducer that has them as symbols will read it."""
        return self.all_unpacked(self.packed(text))

    def all_unpacked(self, symbols: Iterable[str]) -> tuple[str, ...]:
        return tuple(map(self.unpacked, symbols)) if self.letters else tuple(symbols)


NO_DIGRAPHS = Digraphs()
