"""Inflected forms, given or predicted, each with its lemma and tags."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from twol.examples import Word

Tags = tuple[str, ...]
PARTS_OF_SPEECH = frozenset(["N", "V", "ADJ", "ADV", "PRO", "PROPN", "DET", "ART", "NUM", "ADP", "AUX"])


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


def part_of_speech(tags: Tags, names: Collection[str] = PARTS_OF_SPEECH) -> str:
    """The first of the `names` among the tags, or an empty string. As in UniMorph, `V.PTCP` is a form of a verb."""
    return next((name for tag in tags if (name := tag.partition(".")[0]) in names), "")


def split_tags(text: str) -> Tags:
    """The tags of `N;PL`, of `Case=Nom|Number=Plur`, or of UniMorph's nested `N;ABL(PL;PSS(2,SG))`.

    The case of a nominal is taken off what it encloses, so the last gives `N`, `ABL`, `PL` and `PSS(2,SG)`. Any other
    group is one tag, such as the agreement `NOM(3,SG)` of a verb.
    """
    tags = _outermost(text, ";|")
    if "(" in text and part_of_speech(tuple(map(str.upper, tags))) != "V":
        tags = [part for tag in tags for part in _without_case(tag)]
    return tuple(dict.fromkeys(re.sub(r"\s*[;,]\s*", ",", tag) for tag in tags))


def _outermost(text: str, separators: str) -> list[str]:
    parts, depth = [""], 0
    for character in text:
        depth += (character == "(") - (character == ")")
        if character in separators and depth <= 0:
            parts.append("")
        else:
            parts[-1] += character
    return [part.strip() for part in parts if part.strip()]


def _without_case(tag: str) -> list[str]:
    group = re.fullmatch(r"([^()=]+)\((.+)\)", tag)
    return [group[1], *_outermost(group[2], ";,")] if group and group[1].upper() != "PSS" else [tag]
