"""Inflected forms, given or predicted, each with its lemma and tags."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from twol.examples import Word

SURE = 0.9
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

    `word_class` is empty if the lemma is not in the lexicon.
    """

    lemma: str
    tags: tuple[str, ...]
    form: str
    confidence: float
    word_class: str
    pairs: Word

    @property
    def is_sure(self) -> bool:
        return self.confidence >= SURE


def part_of_speech(tags: Tags) -> str:
    """By UniMorph's names, in which `V.PTCP` is a form of a verb. Empty if the tags name none."""
    return next((own for tag in tags if (own := tag.partition(".")[0]) in _PARTS_OF_SPEECH), "")
