"""Finds words as people type them in a transducer."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, islice
from operator import not_

from twol.fst.native_lookup import Answers
from twol.fst.searching import Found, Searcher
from twol.sources.errors import InputError
from twol.sources.reading import normalise

_BATCH = 1_000


class WordFinder:
    def __init__(self, searcher: Searcher) -> None:
        self.searcher = searcher
        self._has_marks = any(unicodedata.combining(letter) for symbol in searcher.symbols for letter in symbol)

    def each(self, words: Iterable[str]) -> Iterator[Answers]:
        if isinstance(words, str):
            raise TypeError("expected several words, not one string")
        remaining = iter(words)
        while batch := list(islice(remaining, _BATCH)):
            joined = "".join(batch)
            if "\0" in joined:
                raise InputError.at(None, "a word has a NUL character")
            found = self.search(
                batch if joined.isascii() else [word.encode(errors="replace").decode() for word in batch]
            )
            for index, why in found.refusals.items():
                yield from found.answers[:index]
                raise InputError.at(None, f"`{batch[index][:40]}`: {why}")
            yield from found.answers

    def texts(self, words: Iterable[str]) -> Iterator[list[str]]:
        return ([text for text, _ in answers] for answers in self.each(words))

    def search(self, words: Sequence[str]) -> Found:
        """Each word as it was typed, and failing that, as it may have been meant."""
        found = self.searcher.search(words)
        unanswered = compress(range(len(words)), map(not_, found.answers))
        unknown = (index for index in unanswered if index not in found.refusals)
        retries = [(index, spelling) for index in unknown for spelling in self.respellings(words[index])]
        if retries:
            again = self.searcher.search([spelling for _, spelling in retries])
            for number, (index, _) in enumerate(retries):
                if not found.answers[index] and index not in found.refusals:
                    found.answers[index] = again.answers[number]
                    if number in again.refusals:
                        found.refusals[index] = again.refusals[number]
        return Found(found.answers, dict(sorted(found.refusals.items())))

    def respellings(self, word: str) -> list[str]:
        """Without spaces around it, with its accents composed, and if the transducer has them so, apart."""
        if word.isalnum() and (word.isascii() or (not self._has_marks and unicodedata.is_normalized("NFC", word))):
            return []
        tidy = normalise(word).strip()
        spellings = [word.strip(" \t"), tidy, unicodedata.normalize("NFD", tidy) if self._has_marks else tidy]
        return [spelling for spelling in dict.fromkeys(spellings) if spelling != word]
