"""What a linguist should look at: the classes, the forms that may be mistyped, and the cells worth filling in."""

from __future__ import annotations

from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from twol.inflection.asking import Predictor
from twol.inflection.paradigms import Prediction

_CLASSES, _MEMBERS, _SLIPS, _QUESTIONS = 30, 6, 40, 20
_NEARLY_CERTAIN = 0.9


class WordClass(NamedTuple):
    name: str
    size: int
    members: list[str]
    paradigm: list[Prediction]


class Slip(NamedTuple):
    analysis: str
    given: str
    expected: str


class Review(NamedTuple):
    """`questions` are predictions for the cells that would teach most."""

    class_count: int
    classes: list[WordClass]
    slips: list[Slip]
    questions: list[Prediction]


def review(predictor: Predictor) -> Review:
    members = predictor.classes()
    classes, questions = [], []
    for name in sorted(members, key=lambda name: -len(members[name]))[:_CLASSES]:
        lemmas = members[name]
        paradigm = [own for own in predictor.paradigm(lemmas[0]) if own.word_class == name or own.confidence == 1]
        classes.append(WordClass(name, len(lemmas), lemmas[:_MEMBERS], paradigm))
        # An answer teaches more, the more doubtful the cell is and the more words are inflected alike.
        doubtful = min(predictor.paradigm(lemmas[-1]), key=lambda own: own.confidence, default=None)
        if doubtful and doubtful.confidence < 1:
            questions.append(((1 - doubtful.confidence) * len(lemmas), doubtful))
    best = dict.fromkeys(own for _, own in sorted(questions, key=lambda question: -question[0]))
    slips = [slip for _, slip in sorted(_slips(predictor), reverse=True)[:_SLIPS]]
    return Review(len(members), classes, slips, list(best)[:_QUESTIONS])


def _slips(predictor: Predictor) -> Iterator[tuple[float, Slip]]:
    """Given forms that are a letter or so away from what all the like words have."""
    for lemma, tags, expected, share in predictor.expected_instead():
        forms = [prediction.form for prediction in predictor.inflect(lemma, tags)]
        if share >= _NEARLY_CERTAIN and expected not in forms:
            analysis = "+".join([lemma, *tags])
            yield from ((share, Slip(analysis, form, expected)) for form in forms if _is_a_slip(form, expected))


def _is_a_slip(form: str, expected: str) -> bool:
    kept = sum(block.size for block in SequenceMatcher(None, form, expected).get_matching_blocks())
    return max(len(form), len(expected)) - kept == 1
