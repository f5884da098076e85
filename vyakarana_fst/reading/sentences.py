"""A line as it has been read, and its form in CoNLL-U."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from vyakarana_fst import scripts
from vyakarana_fst.lexicon.features import grammar_of
from vyakarana_fst.lexicon.vocabulary import Entry


@dataclass(frozen=True)
class Word:
    """`form` is free of sandhi. It and `lemma` are in the script of the text, and `analysis` is the analyser's.

    The lighter its `weight`, the likelier it is. If it is a whole compound, it has `members`.
    """

    form: str
    lemma: str
    pos: str
    features: Mapping[str, str] = field(default_factory=dict)
    analysis: str = ""
    weight: float = 0.0
    guessed: bool = False
    members: tuple[Word, ...] = ()

    def data(self) -> dict[str, Any]:
        """For JSON."""
        own = {**vars(self), "features": dict(self.features), "weight": round(self.weight, 2)}
        return own | {"members": [member.data() for member in self.members]}


def word_of(entry: Entry, script: str) -> Word:
    lemma, part, features = grammar_of(entry.analysis, entry.form)
    form, lemma = (scripts.from_slp1(text, script) for text in (entry.form, lemma or entry.form))
    return Word(form, lemma, part, dict(features), entry.analysis, entry.weight, entry.is_guessed)


@dataclass(frozen=True)
class Token:
    """A chunk of the line as it is written, and the words in it."""

    text: str
    words: tuple[Word, ...]
    space_after: bool = True


@dataclass(frozen=True)
class Sentence:
    """One reading of a line. The lighter its `weight`, the likelier it is."""

    text: str
    script: str
    tokens: tuple[Token, ...]
    weight: float

    @property
    def words(self) -> list[Word]:
        return [word for token in self.tokens for word in token.words]

    def conllu(self, name: str = "1") -> str:
        """With `name` as its sent_id, and the empty line that ends it."""
        comments = [f"# sent_id = {name}", f"# text = {self.text}", f"# weight = {self.weight:.2f}"]
        return "\n".join([*comments, *("\t".join(cell or "_" for cell in row) for row in self._rows()), "", ""])

    def _rows(self) -> Iterator[list[str]]:
        number = 0
        for token in self.tokens:
            spacing = [] if token.space_after else ["SpaceAfter=No"]
            is_multiword = len(token.words) > 1
            if is_multiword:
                yield [f"{number + 1}-{number + len(token.words)}", token.text, *[""] * 7, "|".join(spacing)]
            for word in token.words:
                number += 1
                # The tokens must spell the text, so a word that is a whole token keeps its sandhi.
                form, misc = (word.form, []) if is_multiword else (token.text, list(spacing))
                misc += [f"Unsandhied={word.form}"] * (word.form != form) + ["Guessed=Yes"] * word.guessed
                features = "|".join(f"{name}={value}" for name, value in word.features.items())
                yield [
                    str(number),
                    form,
                    word.lemma,
                    word.pos,
                    word.analysis,
                    features,
                    "",
                    "",
                    "",
                    "|".join(sorted(misc)),
                ]
