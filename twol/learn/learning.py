"""Align, discover and build: from a table to a morphology."""

from __future__ import annotations

import os
from dataclasses import dataclass, field

from twol.compiler.grammar import Grammar, rule_set_of, statements_of
from twol.learn.aligned import AlignedTable, RestatedTable, align_table, analysis_of
from twol.learn.lexicon import empty_columns, format_lexicon
from twol.learn.restating import restate
from twol.learn.table import tags_of
from twol.morphology.building import build_from_sources
from twol.morphology.lookup import Morphology, morphology_files, transducer_paths
from twol.running.progress import Progress, silent
from twol.sources.reading import PathLike, Source
from twol.sources.writing import write_together
from twol.syntax.parser import NEW_LETTERS, ParsedRules
from twol.syntax.printer import examples_comment, format_file

EXAMPLES, RULES, LEXICON = "examples.pstr", "rules.twol", "lexicon.lexc"


@dataclass(frozen=True)
class Learned:
    """`lexicon` is lexc text. `predictions` has the forms for the analysis of each empty cell."""

    aligned: AlignedTable = field(repr=False)
    grammar: Grammar
    lexicon: str = field(repr=False)
    morphology: Morphology = field(repr=False)
    predictions: dict[str, list[str]] = field(repr=False)

    def save(self, folder: PathLike) -> None:
        """Write the examples, rules, lexicon, generator and analyser. Text that would be lost is kept as `NAME.bak`."""
        rules = format_file([examples_comment([EXAMPLES]), *statements_of(self.grammar)])
        texts = {EXAMPLES: str(self.aligned), RULES: rules, LEXICON: self.lexicon}
        contents = {os.path.join(folder, name): text.encode() for name, text in texts.items()}
        write_together(
            contents | morphology_files(self.morphology, os.path.join(folder, "")), contents, new_folder=folder
        )


def folder_paths(folder: PathLike) -> list[str]:
    """The files that `Learned.save` writes."""
    texts = [os.path.join(folder, name) for name in (EXAMPLES, RULES, LEXICON)]
    return [*texts, *transducer_paths(os.path.join(folder, ""))]


def learn_table(
    table: AlignedTable | PathLike, *, fill: bool = True, encoding: str | None = None, progress: Progress = silent
) -> Learned:
    """Without `fill`, the forms predicted for empty cells are left out of the lexicon and the transducers."""
    aligned = table if isinstance(table, AlignedTable) else align_table(table, encoding=encoding, progress=progress)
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
