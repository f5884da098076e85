"""Finds words as people type them in a transducer."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, compress, islice
from operator import not_

from twol.fst.native_lookup import Answers
from twol.fst.searching import Found, Searcher
from twol.running.recent import RecentWords
from twol.sources.errors import InputError
from twol.sources.reading import normalise

_BATCH, _STEADY_LETTERS = 2_000, 20_000


class Refusal(list[tuple[str, float]]):
    """No answers, since the word was refused."""

    def __init__(self, reason: str) -> None:
        self.reason = reason


def with_refusals(found: Found) -> list[Answers]:
    for index, reason in found.refusals.items():
        found.answers[index] = Refusal(reason)
    return found.answers


def refused(answers: Sequence[Answers]) -> list[tuple[int, Refusal]]:
    if Refusal not in map(type, answers):
        return []
    return [(index, own) for index, own in enumerate(answers) if isinstance(own, Refusal)]


class WordFinder:
    def __init__(self, searcher: Searcher) -> None:
        self.searcher = searcher
        self._letters = set("".join(searcher.symbols))
        self._steady: set[str] = set()
        self._recent = RecentWords(self._answers)
        self._has_marks = any(unicodedata.combining(letter) for symbol in searcher.symbols for letter in symbol)

    def each(self, words: Iterable[str]) -> Iterator[Answers]:
        """The lists are shared with the cache, so they must not be changed."""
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
            answers = self._recent(clean)
            for index, refusal in refused(answers):
                yield answers[:index]
                raise InputError.at(None, f"`{clean[index][:40]}`: {refusal.reason}")
            yield answers

    def texts(self, words: Iterable[str]) -> Iterator[list[str]]:
        for piece in self._pieces(words):
            yield from [[answers[0][0]] if len(answers) == 1 else [text for text, _ in answers] for answers in piece]

    def _answers(self, words: Sequence[str]) -> Iterator[Answers]:
        return chain.from_iterable(map(with_refusals, self.search(words)))

    def search(self, words: Sequence[str]) -> Iterator[Found]:
        """Each word as it was typed, and failing that, as it may have been meant."""
        held: list[Found] = []
        retries: list[tuple[Found, int, str]] = []  # all in one search, since each search costs a message
        for found in self.searcher.search(words):
            unknown = compress(range(len(found.words)), map(not_, found.answers))
            retries += [(found, n, spelling) for n in unknown for spelling in self.respellings(found.words[n])]
            if retries:
                held.append(found)
            else:
                yield found
        results = chain.from_iterable(map(with_refusals, self.searcher.search([word for _, _, word in retries])))
        for (found, index, _), answers in zip(retries, results, strict=True):
            if not found.answers[index] and index not in found.refusals:
                found.answers[index] = answers
                found.refusals.update({index: answers.reason} if isinstance(answers, Refusal) else {})
        yield from held

    def respellings(self, word: str) -> list[str]:
        """Without spaces around it, with its accents composed, and if the transducer has them so, apart."""
        if self._steady.issuperset(word) and unicodedata.is_normalized("NFC", word):
            return []
        self._steady.update(filter(self._is_steady, word if len(self._steady) < _STEADY_LETTERS else ()))
        tidy = normalise(word).strip()
        spellings = [word.strip(" \t"), tidy, unicodedata.normalize("NFD", tidy) if self._has_marks else tidy]
        return [spelling for spelling in dict.fromkeys(spellings) if spelling != word]

    def _is_steady(self, letter: str) -> bool:
        """Whether no respelling that the transducer could know changes it."""
        parts = unicodedata.normalize("NFD", letter)
        may_be_apart = parts != letter and self._has_marks and self._letters.issuperset(parts)
        return normalise(letter).strip() == letter and not may_be_apart
