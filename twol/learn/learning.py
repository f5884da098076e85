"""Align, discover and build: from a table to a morphology."""

from __future__ import annotations

import os
import warnings
from dataclasses import dataclass, field

from twol.compiler.grammar import Grammar, statements_of
from twol.discover import discover_rules
from twol.learn.aligned import AlignedTable, align_table, shapes_of
from twol.learn.lexicon import columns_of, format_lexicon
from twol.learn.table import tags_of
from twol.morphology.building import build_from_sources
from twol.morphology.lookup import Morphology, morphology_files, transducer_paths
from twol.running.progress import Progress, silent
from twol.sources.errors import InputWarning
from twol.sources.reading import PathLike, Source
from twol.sources.writing import write_together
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
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)  # a table in which nothing alternates is fine
        grammar = discover_rules(aligned.examples, progress=progress)
    shapes = shapes_of(aligned)
    lexicon = format_lexicon(shapes, fill=True)
    morphology, _ = build_from_sources([Source(LEXICON, lexicon)], grammar, progress)
    lexemes = shapes.table.lexemes
    filled = {(lexeme.name, column) for lexeme in lexemes for column in lexeme.cells}
    empty = [
        lexeme.name + "".join(tags_of(column))
        for lexeme in lexemes
        for column in columns_of(shapes, lexeme, fill=True)
        if (lexeme.name, column) not in filled
    ]
    predictions = dict(zip(empty, morphology.generate_many(empty), strict=True))
    if not fill:
        lexicon = format_lexicon(shapes, fill=False)
        morphology, _ = build_from_sources([Source(LEXICON, lexicon)], grammar, progress)
    return Learned(aligned, grammar, lexicon, morphology, predictions)
