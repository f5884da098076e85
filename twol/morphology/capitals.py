"""Capitals in running text, which may stand for the small letters of a lexicon."""

from __future__ import annotations

import re
from collections.abc import Collection

from twol.fst.symbols import is_reserved

_DOTTED, _DOTLESS = str.maketrans("İ", "i"), str.maketrans("İI", "iı")


class Capitals:
    """`symbols` are those of the analyser. If they have `ı`, then `I` may be its capital."""

    def __init__(self, symbols: Collection[str]) -> None:
        self._tables = [_DOTTED, _DOTLESS] if "ı" in symbols else [_DOTTED]
        tags = sorted((own for own in symbols if len(own) > 1 and not own.isalpha() and not is_reserved(own)), key=len)
        self._tags = re.compile(f"({'|'.join(map(re.escape, reversed(tags))) or '(?!)'})")

    def spellings(self, word: str) -> list[str]:
        """As it is, and as the lexicon may have it."""
        if word.lower() == word:
            return [word]
        smalls = [word.translate(table).lower() for table in self._tables]
        if word[1:] == smalls[0][1:]:
            return list(dict.fromkeys([word, *smalls]))
        others = (own for small in smalls for own in (word[0] + small[1:], small[0] + word[1:], small))
        return list(dict.fromkeys([word, *others]))

    def like(self, word: str, analysis: str) -> str:
        """With a capital first if the word has one, and in capitals if the word's first two letters are."""
        if not word[0].isupper():
            return analysis
        if word[:2].isupper() and word[:2].isalpha():
            parts = self._tags.split(analysis)
            dotted = "İ" if "İ" in word else "I"
            parts[::2] = [part.replace("i", dotted).upper() for part in parts[::2]]
            return "".join(parts)
        if self._tags.match(analysis):
            return analysis
        first = word[0] if analysis[:1] == word[0].translate(_DOTTED).lower() else analysis[:1].upper()
        return first + analysis[1:]
