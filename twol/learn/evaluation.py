"""Cross-validation: each fifth of the filled cells is hidden in turn, and predicted from the rest."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from twol.examples import ZERO
from twol.inflection.asking import LEXICON, Predictor
from twol.inflection.paradigms import Prediction, Tags
from twol.inflection.predicting import SlotPredictor
from twol.learn.aligned import AlignedTable
from twol.learn.declensions import with_classes
from twol.learn.learning import learn_table, predictor_of
from twol.learn.plain_files import PlainData
from twol.learn.segmenting import segment
from twol.learn.side_files import Affixes
from twol.learn.stages import learn
from twol.learn.table import Lexeme, Table, tags_of
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError
from twol.sources.reading import Source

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


def cross_validate(data: Table | PlainData, progress: Progress) -> list[Trial]:
    wanted: defaultdict[Cell, list[str]] = defaultdict(list)
    for cell, form in _forms(data):
        wanted[cell].append(form)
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


def _tags(column: tuple[str, ...]) -> Tags:
    return tuple(tag[1:] for tag in tags_of(column))


def _forms(data: Table | PlainData) -> Iterator[tuple[Cell, str]]:
    if isinstance(data, PlainData):
        yield from (((lemma, tags), text) for lemma, text, tags in data.forms)
        return
    for lexeme in data.lexemes:
        for column, forms in lexeme.cells.items():
            yield from (((lexeme.name, _tags(column)), "".join(form.morphs).replace(ZERO, "")) for form in forms)


def _learned_without(data: Table | PlainData, hidden: set[Cell]) -> Predictor:
    if isinstance(data, PlainData):
        shown = PlainData([form for form in data.forms if (form.lemma, form.tags) not in hidden])
        texts = learn(shown, silent)
        return SlotPredictor(Source(LEXICON, texts.lexicon), texts.grammar)
    rows = (
        Lexeme(
            own.name, {column: forms for column, forms in own.cells.items() if (own.name, _tags(column)) not in hidden}
        )
        for own in data.lexemes
    )
    segment(table := Table(data.name, data.columns, [own for own in rows if any(own.cells.values())]))
    return predictor_of(learn_table(AlignedTable(with_classes(table), None, Affixes(), {}, silent)))
