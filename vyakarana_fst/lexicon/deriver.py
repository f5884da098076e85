"""Derivations in bulk, as forms and as examples."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from twol.examples import Word
from vyakarana_fst.ashtadhyayi.grammar import Ashtadhyayi
from vyakarana_fst.dhatupatha.roots import Root
from vyakarana_fst.nouns.stems import Stem, noun_cells
from vyakarana_fst.phonology.cascade import Cascade, Phonology
from vyakarana_fst.phonology.discovered import aligned
from vyakarana_fst.tags import Cell
from vyakarana_fst.verbs import LAKARAS, PRAYOGAS, verb_cells


@dataclass
class Deriver:
    """Derives whole paradigms in the given lakāras and prayogas. It can be sent to other processes."""

    lakaras: Sequence[str] = tuple(LAKARAS)
    prayogas: Sequence[str] = PRAYOGAS
    phonology: Phonology = field(default_factory=Cascade)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_grammar"}

    @cached_property
    def _grammar(self) -> Ashtadhyayi:
        return Ashtadhyayi(phonology=self.phonology)

    def cells(self, word: Root | Stem) -> Iterator[Cell]:
        if isinstance(word, Stem):
            return noun_cells(word)
        return (
            cell for lakara in self.lakaras for prayoga in self.prayogas for cell in verb_cells(word, lakara, prayoga)
        )

    def forms(self, word: Root | Stem) -> Iterator[tuple[Cell, list[str]]]:
        return ((cell, self._grammar._words(cell.terms)) for cell in self.cells(word))

    def examples(self, word: Root | Stem) -> Iterator[Word]:
        """Each morpheme string, aligned with each word that the phonology makes of it."""
        for text in dict.fromkeys(text for _, text in self._strings(word)):
            yield from dict.fromkeys(aligned(text, result) for result in self.phonology.apply(text))

    def _strings(self, word: Root | Stem) -> Iterator[tuple[Cell, str]]:
        return ((cell, text) for cell in self.cells(word) for text, _, _ in self._grammar._before_phonology(cell.terms))
