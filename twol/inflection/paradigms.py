"""Inflected forms, given or predicted, each with its lemma and tags."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from twol.examples import Word

Tags = tuple[str, ...]
_PARTS_OF_SPEECH = frozenset(["N", "V", "ADJ", "ADV", "PRO", "PROPN", "DET", "ART", "NUM", "ADP", "AUX"])


class Form(NamedTuple):
    lemma: str
    text: str
    tags: Tags

    @property
    def analysis(self) -> str:
        return "+".join([self.lemma, *self.tags])


@dataclass(frozen=True)
class Prediction:
    """`confidence` is 1 for a form that was given. `pairs` are its underlying symbols with their outputs.

    `word_class` is empty if the lemma is not in the lexicon. The form `is_sure` from the confidence `sure_from`,
    which depends on the kind of lexicon.
    """

    lemma: str
    tags: tuple[str, ...]
    form: str
    confidence: float
    word_class: str
    pairs: Word
    sure_from: float = field(default=0.75, compare=False, repr=False)

    @property
    def is_sure(self) -> bool:
        return self.confidence >= self.sure_from


def part_of_speech(tags: Tags) -> str:
    """By UniMorph's names, in which `V.PTCP` is a form of a verb. Empty if the tags name none."""
    return next((own for tag in tags if (own := tag.partition(".")[0]) in _PARTS_OF_SPEECH), "")
