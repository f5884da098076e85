"""The words that an analyser knows, for splitting text into them."""

from __future__ import annotations

from twol.fst.stepping import Prefix
from twol.fst.symbols import LOOP_SYMBOL
from vyakarana_fst.lexicon.vocabulary import Vocabulary
from vyakarana_fst.sandhi.splitting import Words
from vyakarana_fst.sounds import LETTERS


class _Rows(dict[int, dict[str, int]]):
    """The moves of each state, found when they are first asked for."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._prefixes: list[Prefix] = [vocabulary.start]

    def __missing__(self, state: int) -> dict[str, int]:
        self[state] = row = {}
        for letter in LETTERS:
            if (longer := self._prefixes[state][letter]) is not None:
                row[letter] = len(self._prefixes)
                self._prefixes.append(longer)
        return row

    def is_word(self, state: int) -> bool:
        """Of `tat` and `tad`, only the first."""
        entries = self._vocabulary.entries(word := self._prefixes[state])
        if len(word.text) == 1 and LOOP_SYMBOL in self._vocabulary.tables.properties:
            return False  # such an analyser always has ā and u, which could hide in any long vowel
        return any(entry.is_free and not entry.is_member and entry.form == word.text for entry in entries)


class _Finals:
    def __init__(self, rows: _Rows) -> None:
        self._rows = rows

    def __contains__(self, state: object) -> bool:
        return isinstance(state, int) and self._rows.is_word(state)


def words_of(vocabulary: Vocabulary) -> Words:
    return Words(rows := _Rows(vocabulary), _Finals(rows))
