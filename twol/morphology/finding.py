"""Finds words as people type them in a transducer."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, compress, islice
from operator import not_

from twol.fst.native_lookup import Answers
from twol.fst.searching import Found, Searcher
from twol.sources.errors import InputError
from twol.sources.reading import normalise

_BATCH = 2_000


class WordFinder:
    def __init__(self, searcher: Searcher) -> None:
        self.searcher = searcher
        self._has_marks = any(unicodedata.combining(letter) for symbol in searcher.symbols for letter in symbol)

    def each(self, words: Iterable[str]) -> Iterator[Answers]:
        return chain.from_iterable(self._pieces(words))

    def _pieces(self, words: Iterable[str]) -> Iterator[list[Answers]]:
        if isinstance(words, str):
            raise TypeError("expected several words, not one string")
        remaining = iter(words)
        while batch := list(islice(remaining, _BATCH)):
            joined = "".join(batch)
            if "\0" in joined:
                raise InputError.at(None, "a word has a NUL character")
            clean = batch if joined.isascii() else [word.encode(errors="replace").decode() for word in batch]
            for found in self.search(clean):
                for index, why in sorted(found.refusals.items()):
                    yield found.answers[:index]
                    raise InputError.at(None, f"`{found.words[index][:40]}`: {why}")
                yield found.answers

    def texts(self, words: Iterable[str]) -> Iterator[list[str]]:
        for piece in self._pieces(words):
            yield from [[answers[0][0]] if len(answers) == 1 else [text for text, _ in answers] for answers in piece]

    def search(self, words: Sequence[str]) -> Iterator[Found]:
        """Each word as it was typed, and failing that, as it may have been meant."""
        return map(self._retried, self.searcher.search(words))

    def _retried(self, found: Found) -> Found:
        unknown = compress(range(len(found.words)), map(not_, found.answers))
        retries = [(index, spelling) for index in unknown for spelling in self.respellings(found.words[index])]
        if retries:
            pieces = self.searcher.search([spelling for _, spelling in retries])
            results = [(own, piece.refusals.get(n)) for piece in pieces for n, own in enumerate(piece.answers)]
            for (index, _), (answers, refusal) in zip(retries, results, strict=True):
                if not found.answers[index] and index not in found.refusals:
                    found.answers[index] = answers
                    found.refusals.update({index: refusal} if refusal else {})
        return found

    def respellings(self, word: str) -> list[str]:
        """Without spaces around it, with its accents composed, and if the transducer has them so, apart."""
        if word.isalnum() and (word.isascii() or (not self._has_marks and unicodedata.is_normalized("NFC", word))):
            return []
        tidy = normalise(word).strip()
        spellings = [word.strip(" \t"), tidy, unicodedata.normalize("NFD", tidy) if self._has_marks else tidy]
        return [spelling for spelling in dict.fromkeys(spellings) if spelling != word]
