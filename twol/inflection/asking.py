"""What every kind of learned folder can be asked, and how a user's lemma and tags are read."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property

from twol.compiler.grammar import Grammar
from twol.compiler.rule import compiled
from twol.inflection.paradigms import Prediction, Tags, split_tags
from twol.running import limits
from twol.sources.errors import InputError, did_you_mean
from twol.sources.reading import normalise

EXAMPLES, RULES, LEXICON = "examples.pstr", "rules.twol", "lexicon.lexc"

Known = Mapping[str, str]  # forms of one word under their tags


class Predictor(ABC):
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self._read_tags = cache(self._tags_in)

    @property
    @abstractmethod
    def cells(self) -> list[Tags]:
        """The rows of tags that paradigms have."""

    @abstractmethod
    def inflect(self, lemma: str, tags: str | Sequence[str], known: Known | None = None) -> list[Prediction]: ...

    @abstractmethod
    def paradigm(self, lemma: str, known: Known | None = None) -> list[Prediction]: ...

    @abstractmethod
    def describe(self, prediction: Prediction) -> Iterator[str]:
        """Lines that tell its class and its morphs."""

    @abstractmethod
    def why_no_form(self, lemma: str, tags: str) -> str: ...

    @abstractmethod
    def classes(self) -> dict[str, list[str]]:
        """The listed lemmas of each class, with its model word first."""

    @abstractmethod
    def expected_instead(self) -> Iterator[tuple[str, Tags, str, float]]:
        """Given cells, each with a form that like words would suggest for it and how likely that is."""

    def explain(self, prediction: Prediction) -> Iterator[str]:
        yield from self.describe(prediction)
        alphabet = self.grammar.examples.alphabet
        for pair in dict.fromkeys(pair for pair in prediction.pairs if alphabet.reading(pair.input).bit_count() > 1):
            rules = [
                rule for rule in self.grammar.rules if pair in alphabet.members(compiled(rule).centre.single_pairs())
            ]
            if rules or pair.input != pair.output:
                yield f"{pair} by {rules[0].name if rules else 'default, as no rule applies'}"

    def tags(self, tags: str | Sequence[str]) -> Tags:
        """The tags as analyses have them. They may come in any order and letter case."""
        return self._read_tags(normalise(tags if isinstance(tags, str) else ";".join(tags)))

    @cached_property
    def _cells_by_words(self) -> dict[tuple[str, ...], list[Tags]]:
        found: dict[tuple[str, ...], list[Tags]] = {}
        for cell in self.cells:
            found.setdefault(tuple(sorted(words_in(" ".join(cell)))), []).append(cell)
        return found

    def _tags_in(self, text: str) -> Tags:
        if tuple(sorted(words_in(text))) not in self._cells_by_words and not set(text).isdisjoint("(|"):
            text = ";".join(split_tags(text))
        if alike := self._cells_by_words.get(tuple(sorted(words_in(text)))):
            return max(alike, key=lambda cell: (";".join(cell) == text, words_in(" ".join(cell)) == words_in(text)))
        return self._new_cell(text)

    def _new_cell(self, text: str) -> Tags:
        hint = did_you_mean(text, [";".join(cell) for cell in self.cells])
        raise InputError.at(None, f"no cell has the tags `{text}`{hint}")


def words_in(tags: str) -> list[str]:
    return re.findall(r"[^;+.\s]+", tags.upper())


def checked(lemma: str) -> str:
    lemma = " ".join(normalise(lemma).split())
    if not lemma or len(lemma) > limits.MORPH_LETTERS:
        raise InputError.at(None, f"a lemma has from 1 to {limits.MORPH_LETTERS} letters: `{lemma[:40]}`")
    return lemma
