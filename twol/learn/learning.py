"""Align, discover and build: from a table to a morphology."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from functools import cached_property

from twol.compiler.grammar import Grammar, rule_set_of, statements_of
from twol.inflection.asking import EXAMPLES, LEXICON, RULES, Predictor
from twol.inflection.inflector import Inflector, predictor_for
from twol.inflection.opening import OPEN_KINDS, open_morphology
from twol.inflection.predicting import SlotPredictor
from twol.learn.aligned import AlignedTable, PlainTable, RestatedTable, align_table, analysis_of
from twol.learn.restating import restate
from twol.learn.table import tags_of
from twol.learn.table_layout import empty_columns, format_lexicon
from twol.morphology.building import build_from_sources
from twol.morphology.lookup import Morphology, morphology_files, transducer_paths
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError
from twol.sources.reading import PathLike, Source
from twol.sources.writing import write_together
from twol.syntax.parser import NEW_LETTERS, ParsedRules
from twol.syntax.printer import examples_comment, format_file


@dataclass(frozen=True)
class Learned:
    """`lexicon` is lexc text. `predictions` has the forms for the analysis of each empty cell."""

    aligned: AlignedTable = field(repr=False)
    grammar: Grammar
    lexicon: str = field(repr=False)
    morphology: Morphology = field(repr=False)
    predictions: dict[str, list[str]] = field(repr=False)

    @cached_property
    def inflector(self) -> Inflector:
        return Inflector(predictor_of(self))

    def save(self, folder: PathLike) -> None:
        """Write the examples, rules, lexicon, and four transducers. Text that would be lost is kept as `NAME.bak`."""
        rules = format_file([examples_comment([EXAMPLES]), *statements_of(self.grammar)])
        texts = {EXAMPLES: str(self.aligned), RULES: rules, LEXICON: self.lexicon}
        contents = {os.path.join(folder, name): text.encode() for name, text in texts.items()}
        inside = os.path.join(folder, "")
        transducers = morphology_files(self.morphology, inside)
        if opened := open_morphology([Source(LEXICON, self.lexicon)], rule_set_of(self.grammar)):
            transducers |= morphology_files(opened, inside, OPEN_KINDS)
        write_together(contents | transducers, contents, new_folder=folder)


def predictor_of(learned: Learned) -> Predictor:
    return predictor_for(Source(LEXICON, learned.lexicon), learned.grammar, str(learned.aligned))


def folder_paths(folder: PathLike) -> list[str]:
    """The files that `Learned.save` writes."""
    texts = [os.path.join(folder, name) for name in (EXAMPLES, RULES, LEXICON)]
    return [*texts, *transducer_paths(inside := os.path.join(folder, "")), *transducer_paths(inside, OPEN_KINDS)]


def learn_table(
    table: AlignedTable | PathLike, *, fill: bool = True, encoding: str | None = None, progress: Progress = silent
) -> Learned:
    """Without `fill`, the forms predicted for empty cells are left out of the lexicon and the transducers."""
    aligned = table if isinstance(table, AlignedTable) else align_table(table, encoding=encoding, progress=progress)
    if isinstance(aligned, PlainTable):
        return _learn_plain(aligned, fill, progress)
    analysis, grammar = restate(analysis_of(aligned), progress)
    grammar = Grammar(ParsedRules([NEW_LETTERS, *statements_of(grammar)]), grammar.examples)
    lexicon = format_lexicon(analysis, fill)
    morphology, _ = build_from_sources([Source(LEXICON, lexicon)], grammar, progress)
    predictions = {
        lexeme.name + "".join(tags_of(column)): rule_set_of(grammar).surfaces(
            analysis.input_of(analysis.spellings[lexeme].shape, column)
        )
        for lexeme in analysis.table.lexemes
        for column in empty_columns(analysis, lexeme)
    }
    return Learned(RestatedTable(analysis), grammar, lexicon, morphology, predictions)


def _learn_plain(table: PlainTable, fill: bool, progress: Progress) -> Learned:
    if not fill and not table.data.is_table:
        raise InputError.at(None, "triples have no empty cells, so there are none to leave unfilled")
    texts = table.texts
    lexicon = texts.lexicon if fill else texts.unfilled_lexicon
    morphology, _ = build_from_sources([Source(LEXICON, lexicon)], texts.grammar, progress)
    predictions = {}
    if table.data.empty:
        predictor = SlotPredictor(Source(LEXICON, texts.lexicon), texts.grammar)
        for lemma, tags in table.data.empty:
            found = predictor.inflect(lemma, tags) if tags in predictor.cells else []
            predictions["+".join([lemma, *tags])] = [prediction.form for prediction in found]
    return Learned(table, texts.grammar, lexicon, morphology, predictions)
