"""A reader's page: each line, its words and their grammar, its other readings, and each word's derivation."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from twol.display.pages import environment
from vyakarana_fst import scripts
from vyakarana_fst.lexicon.tracing import Tracer
from vyakarana_fst.lexicon.vocabulary import Entry, Vocabulary
from vyakarana_fst.paradigms import step_notes, step_result
from vyakarana_fst.reading.sentences import Sentence, Token, Word, word_of

_OTHER_ANALYSES = 8
# For a student. The features are said in this order, and what every verb has is left unsaid.
_SAID = {
    "Voice": {"Cau": "causative", "Pass": "passive"},
    "VerbForm": {"Part": "participle", "Gdv": "gerundive", "Conv": "absolutive", "Inf": "infinitive"},
    "Person": {"1": "1st", "2": "2nd", "3": "3rd"},
    "Gender": {"Masc": "masc.", "Fem": "fem.", "Neut": "neut."},
    "Case": {case: f"{case.lower()}." for case in ("Nom", "Acc", "Ins", "Dat", "Abl", "Gen", "Loc", "Voc")},
    "Number": {"Sing": "sg.", "Dual": "du.", "Plur": "pl."},
    "Compound": {"Yes": "in a compound"},
}
_TENSES = {
    "lat": "present", "lit": "perfect", "lut": "periphrastic future", "lrt": "future", "lot": "imperative",
    "lan": "imperfect", "vidhilin": "optative", "ashirlin": "benedictive", "lun": "aorist", "lrn": "conditional",
    "kta": "past", "ktavatu": "past active", "shatr": "present", "shanac": "present", "avyaya": "indeclinable",
}  # fmt: skip


class _Step(NamedTuple):
    sutra: str
    words: str
    result: str
    note: str


def _grammar(word: Word) -> str:
    said = [_TENSES[tag] for tag in word.analysis.split("+") if tag in _TENSES]
    for name, values in _SAID.items():
        said += [values[value] for value in word.features.get(name, "").split(",") if value in values]
    return " ".join(said)


def _differences(other: Sentence, first: Sentence) -> list[Token]:
    """The tokens that it reads otherwise."""
    return [own for own, usual in zip(other.tokens, first.tokens, strict=True) if own != usual]


def reader_page(vocabulary: Vocabulary, lines: Sequence[Sequence[Sentence]], title: str) -> str:
    tracer = Tracer(vocabulary)

    @cache
    def derivation(form: str, analysis: str, script: str) -> list[_Step] | None:
        state = tracer.derivation(Entry(0.0, scripts.to_slp1(form, script), analysis)) if analysis else None
        if state is None:
            return None
        return [
            _Step(step.sutra, scripts.from_slp1(step.text, script), step_result(step, script), step_notes(step))
            for step in state.history
        ]

    def others(word: Word, script: str) -> list[Word]:
        entries = vocabulary.exact(scripts.to_slp1(word.form, script)) if word.analysis else []
        return [word_of(own, script) for own in entries if own.analysis != word.analysis and own.is_free][
            :_OTHER_ANALYSES
        ]

    helpers = {"grammar": _grammar, "derivation": derivation, "others": others, "differences": _differences}
    page = environment("vyakarana_fst.reading").get_template("page.html")
    return page.render(helpers, title=title, lines=list(filter(None, lines)))
