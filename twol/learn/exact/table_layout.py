"""Puts the morphemes that a table's header names into slots."""

from __future__ import annotations

from collections.abc import Sequence

from twol.forms.morpheme_tables import STEM, Column, model_word, tags_of
from twol.learn.exact.analysis import Analysis
from twol.learn.lexicon.layout import Layout, Line, Slot, StemLine, says_something, with_default
from twol.learn.search.symbols import Names
from twol.learn.stems.features import find_features


def table_layout(analysis: Analysis) -> Layout:
    columns = analysis.known_columns()
    cells = list(dict.fromkeys(map(tags_of, columns)))
    features, names = find_features(cells), Names()

    def marks(affixes: Sequence[str]) -> tuple[str, ...]:
        return (names.of(model, model, "[]"),) if (model := model_word(affixes)) else ()

    def slots(is_prefix: bool) -> list[Slot]:
        runs = {column: _affixes(column, is_prefix) for column in columns}
        on_this_side = {tag for run in runs.values() for tag in tags_of(run)}
        in_order = [tag for feature in features for tag in feature.values if tag in on_this_side]
        # A slot for each feature must give each column just its run of affixes.
        if any(tuple(filter(tags_of(c).__contains__, in_order)) != tags_of(run) for c, run in runs.items()):
            fused = (Line(tags_of(c), marks(c), analysis.shape_of(run, is_prefix)) for c, run in runs.items())
            return [Slot("", list(dict.fromkeys(fused)))]
        affixes = dict.fromkeys(name for run in runs.values() for name in run)
        lines = [Line(tags_of([name]), marks([name]), analysis.shape_of([name], is_prefix)) for name in affixes]
        return [
            Slot(feature.name, with_default([line for line in lines if line.tags[0] in feature.values]))
            for feature in features
        ]

    stems = []
    for lexeme in analysis.table.lexemes:
        of_class = marks([name for column in columns if lexeme.cells.get(column, True) for name in column])
        stems.append(StemLine("", lexeme.name, of_class, analysis.spellings[lexeme].shape))
        rivals = analysis.rivals.get(lexeme, ())
        stems += [StemLine("", lexeme.name, of_class, spelling.shape, weight) for spelling, weight in rivals]
    prefixes, suffixes = (list(filter(says_something, slots(is_prefix))) for is_prefix in (True, False))
    return Layout(features, cells, prefixes, suffixes, stems)


def _affixes(column: Column, is_prefix: bool) -> Column:
    return column[: column.index(STEM)] if is_prefix else column[column.index(STEM) + 1 :]
