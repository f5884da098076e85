"""Finds words as people type them in a transducer."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, compress, islice
from operator import not_

from twol.core import Answers
from twol.fst.searching import Found, Searcher
from twol.running.limits import LimitExceeded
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
        self._has_marks = any(unicodedata.combining(letter) for symbol in searcher.symbols for letter in symbol)

    def answers(self, word: str, best: int = 0) -> Answers:
        """Those of one word, with as little work around the lookup as can be."""
        if "\0" in word:
            raise InputError.at(None, "a word has a NUL character")
        try:
            if not (answers := self.searcher.answers(word, best)):
                spellings = self.respellings(word.encode(errors="replace").decode())
                answers = next(filter(None, (self.searcher.answers(spelling, best) for spelling in spellings)), [])
        except LimitExceeded as refusal:
            raise InputError.at(None, f"`{word.encode(errors='replace').decode()[:40]}`: {refusal}") from None
        return answers

    def _pieces(self, words: Iterable[str]) -> Iterator[list[Answers]]:
        if isinstance(words, str):
            raise TypeError("expected several words, not one string")
        remaining, recent = iter(words), RecentWords(self._answers)
        while batch := list(islice(remaining, _BATCH)):
            joined = "".join(batch)
            if "\0" in joined:
                raise InputError.at(None, "a word has a NUL character")
            clean = batch if joined.isascii() else [word.encode(errors="replace").decode() for word in batch]
            answers = recent(clean)
            for index, refusal in refused(answers):
                yield answers[:index]
                raise InputError.at(None, f"`{clean[index][:40]}`: {refusal.reason}")
            yield answers

    def texts(self, words: Iterable[str]) -> Iterator[list[str]]:
        for piece in self._pieces(words):
            yield from [[answers[0][0]] if len(answers) == 1 else [text for text, _ in answers] for answers in piece]

    def _answers(self, words: Sequence[str]) -> Iterator[Answers]:
        return chain.from_iterable(map(with_refusals, self.search(words)))

    def search(self, words: Sequence[str], best: int = 0) -> Iterator[Found]:
        """Each word as it was typed, and failing that, as it may have been meant."""
        for found in self.searcher.search(words, best):
            unknown = compress(range(len(found.words)), map(not_, found.answers))
            retries = [(number, spelling) for number in unknown for spelling in self.respellings(found.words[number])]
            results = map(with_refusals, self.searcher.search([spelling for _, spelling in retries], best))
            for (number, _), answers in zip(retries, chain.from_iterable(results), strict=True):
                if not found.answers[number] and number not in found.refusals:
                    found.answers[number] = answers
                    found.refusals.update({number: answers.reason} if isinstance(answers, Refusal) else {})
            yield found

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
