"""Cross-validation: each fifth of the filled cells is hidden in turn, and predicted from the rest."""

from __future__ import annotations

import random
from collections import defaultdict
from contextlib import suppress
from typing import NamedTuple

from twol.forms.morpheme_tables import Lexeme, Table, tags_of
from twol.forms.reading import Reading, content_of
from twol.forms.word_forms import WordForms
from twol.inflection.asking import Predictor
from twol.inflection.paradigms import Prediction, Tags
from twol.learn.aligned import AlignedTable, HeaderTable, PlainTable, for_learning
from twol.learn.inputs.data import PlainData
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError

FOLDS = 5
Cell = tuple[str, Tags]


class Trial(NamedTuple):
    lemma: str
    tags: Tags
    wanted: list[str]
    predictions: list[Prediction]

    @property
    def is_right(self) -> bool:
        """Of variants, any will do."""
        return bool(self.predictions) and all(own.form in self.wanted for own in self.predictions)

    @property
    def is_sure(self) -> bool:
        return any(own.is_sure for own in self.predictions)


def cross_validate(reading: Reading, progress: Progress) -> list[Trial]:
    data = content_of(reading)
    wanted: defaultdict[Cell, list[str]] = defaultdict(list)
    for lemma, form, tags in reading.forms:
        wanted[lemma, tags].append(form)
    if len(wanted) < 2 * FOLDS:
        raise InputError.at(None, f"there are too few forms to evaluate; it takes {2 * FOLDS}")
    cells = random.Random(0).sample(list(wanted), len(wanted))
    predicted: dict[Cell, list[Prediction]] = {}
    for fold in progress(range(FOLDS), "Cross-validating"):
        hidden = cells[fold::FOLDS]
        predictor = _learned_without(data, set(hidden))
        for cell in hidden:
            predicted[cell] = []
            with suppress(InputError):  # one of its tags may have been hidden with it
                predicted[cell] = predictor.inflect(*cell)
    return [Trial(*cell, forms, predicted[cell]) for cell, forms in wanted.items()]


def _learned_without(data: Table | WordForms, hidden: set[Cell]) -> Predictor:
    if isinstance(data, WordForms):
        shown = [form for form in data.forms if (form.lemma, form.tags) not in hidden]
        table: AlignedTable = PlainTable(PlainData(shown, cuts=data.cuts, parts_of_speech=data.parts_of_speech), silent)
    else:
        rows = (
            Lexeme(row.name, {c: forms for c, forms in row.cells.items() if (row.name, tags_of(c)) not in hidden})
            for row in data.lexemes
        )
        table = HeaderTable(Table(data.name, data.columns, [row for row in rows if any(row.cells.values())]), silent)
    return for_learning(table, silent).texts.predictor()
