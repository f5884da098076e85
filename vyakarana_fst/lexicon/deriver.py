"""Derivations in bulk, as forms and as examples."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from twol.examples import Word
from vyakarana_fst import sutras
from vyakarana_fst.ashtadhyayi.pipeline import Pipeline
from vyakarana_fst.dhatupatha.roots import Root
from vyakarana_fst.inference import create_rules
from vyakarana_fst.krdantas import krt_cells
from vyakarana_fst.nouns.stems import NounCell, Stem, noun_cells
from vyakarana_fst.phonology.cascade import Cascade, Phonology
from vyakarana_fst.phonology.discovered import aligned
from vyakarana_fst.verbs import LAKARAS, PRAYOGAS, VerbCell, verb_cells

Cell = VerbCell | NounCell


@dataclass
class Deriver:
    """Derives whole paradigms in the given lakāras and prayogas. It can be sent to other processes."""

    lakaras: Sequence[str] = tuple(LAKARAS)
    prayogas: Sequence[str] = PRAYOGAS
    phonology: Phonology = field(default_factory=Cascade)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_pipeline"}

    @cached_property
    def _pipeline(self) -> Pipeline:
        return Pipeline(create_rules(sutras.groups()), self.phonology)

    def cells(self, word: Root | Stem) -> Iterator[Cell]:
        if isinstance(word, Stem):
            return noun_cells(word)
        return (
            cell for lakara in self.lakaras for prayoga in self.prayogas for cell in verb_cells(word, lakara, prayoga)
        )

    def forms(self, word: Root | Stem) -> Iterator[tuple[Cell, list[str]]]:
        return ((cell, self._pipeline.words(cell.terms)) for cell in self.cells(word))

    def krdanta(self, root: Root, krt: str) -> list[str]:
        """The masculine nominative singular, or the indeclinable. Nothing if the root cannot take the affix."""
        cells = (next(krt_cells(root, krt, prayoga=prayoga)) for prayoga in self.prayogas)
        return list(dict.fromkeys(word for cell in dict.fromkeys(cells) for word in self._pipeline.words(cell.terms)))

    def examples(self, word: Root | Stem) -> Iterator[Word]:
        """Each morpheme string, aligned with each word that the phonology makes of it."""
        texts = (text for cell in self.cells(word) for text in self._pipeline.morpheme_strings(cell.terms))
        for text in dict.fromkeys(texts):
            yield from dict.fromkeys(aligned(text, result) for result in self.phonology.apply(text))


def pipeline_of(deriver: Deriver) -> Pipeline:
    return deriver._pipeline  # noqa: SLF001 - compiling needs the strings between the engine and the phonology
