"""Align, discover and build: from a table to a morphology."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from functools import cached_property

from twol.compiler.grammar import Grammar, rule_set_of, statements_of
from twol.forms import Reading
from twol.inflection.asking import EXAMPLES, LEXICON, RULES
from twol.inflection.inflector import Inflector
from twol.inflection.opening import OPEN_KINDS, open_morphology
from twol.inflection.predicting import SlotPredictor
from twol.learn.aligned import AlignedTable, align_table, for_learning
from twol.learn.inputs.writing_system import warn_of_two_alphabets, warn_of_unused_alphabet
from twol.lexc.slots import LACKING
from twol.morphology.building import build_from_sources
from twol.morphology.lookup import Morphology, morphology_files, transducer_paths
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError, warn
from twol.sources.reading import PathLike, Paths, Source
from twol.sources.writing import write_together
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


def predictor_of(learned: Learned) -> SlotPredictor:
    return SlotPredictor(Source(LEXICON, learned.lexicon), learned.grammar)


def folder_paths(folder: PathLike) -> list[str]:
    """The files that `Learned.save` writes."""
    texts = [os.path.join(folder, name) for name in (EXAMPLES, RULES, LEXICON)]
    return [*texts, *transducer_paths(inside := os.path.join(folder, "")), *transducer_paths(inside, OPEN_KINDS)]


def learn_table(
    table: AlignedTable | Reading | Paths,
    *,
    fill: bool = True,
    encoding: str | None = None,
    progress: Progress = silent,
) -> Learned:
    """Without `fill`, the forms predicted for empty cells are left out of the lexicon and the transducers."""
    aligned = table if isinstance(table, AlignedTable) else align_table(table, encoding=encoding, progress=progress)
    plain = for_learning(aligned, progress)
    if not fill and not plain.data.is_table:
        raise InputError.at(None, "triples have no empty cells, so there are none to leave unfilled")
    for tag in sorted({tag for form in plain.data.forms for tag in form.tags if tag.startswith(LACKING)}):
        warn(None, f"in a lexicon `{LACKING}` means that a tag is lacking, so rename `{tag}` to get right predictions")
    warn_of_two_alphabets(dict.fromkeys(form.lemma for form in plain.data.forms))
    warn_of_unused_alphabet(plain.data.alphabet, [form.text for form in plain.data.forms])
    texts = plain.texts
    lexicon = texts.lexicon if fill else texts.unfilled_lexicon
    morphology, _ = build_from_sources([Source(LEXICON, lexicon)], texts.grammar, progress)
    predictions = {}
    if plain.data.empty:
        predictor = texts.predictor()
        for lemma, tags in progress(plain.data.empty, "Filling the empty cells"):
            predictions["+".join([lemma, *tags])] = predictor.forms(lemma, tags)
    return Learned(plain, texts.grammar, lexicon, morphology, predictions)
