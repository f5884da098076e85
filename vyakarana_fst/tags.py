"""Analyses: a lemma and its tags, as the compiled transducers have them."""

from __future__ import annotations

import re

from vyakarana_fst.dhatupatha.roots import Root
from vyakarana_fst.krdantas import KrtCell
from vyakarana_fst.lists import AVYAYA, SAMASA
from vyakarana_fst.nouns.stems import NounCell, Stem
from vyakarana_fst.sutras.stems import sarvadi
from vyakarana_fst.verbs import VerbCell

__all__ = ["analysis_of"]

Cell = VerbCell | NounCell | KrtCell
PASSIVE = "+yak"  # before śānac
# Lookup takes time for each symbol, and a symbol for each code would swell the alphabet.
_CODE_PART = re.compile(r"\+\d+\.|\d\d?")


def part_of_speech(stem: Stem) -> str:
    if stem.linga == AVYAYA:
        return f"+{AVYAYA}"
    return "+P" if sarvadi.body(stem.term) or stem.text == "ena" else "+A" if stem.adjective else "+N"


def preverb_symbols(preverb: str) -> tuple[str, ...]:
    return (*preverb, "+upasarga", "#")


def root_symbols(root: Root) -> tuple[str, ...]:
    """Without its sanādi affixes."""
    preverbs = (symbol for preverb in root.upasargas for symbol in preverb_symbols(preverb))
    return (*preverbs, *root.plain, "+V", *_CODE_PART.findall(f"+{root.code}"))


def affix_tags(cell: VerbCell | KrtCell) -> tuple[str, ...]:
    """Those between the root and the gender or person."""
    sanadi = [f"+{name}" for name in cell.root.sanadi]
    if isinstance(cell, VerbCell):
        return (*sanadi, f"+{cell.lakara}", f"+{cell.prayoga}")
    return (*sanadi, *[PASSIVE] * (cell.prayoga == "karmani"), f"+{cell.krt}")


def declension_tags(linga: str, vibhakti: str, vacana: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Those of the paradigm, and those of the cell."""
    if vibhakti == SAMASA:
        return (f"+{SAMASA}",), ()
    return ((), ()) if linga == AVYAYA else ((f"+{linga}",), (f"+{vibhakti}", f"+{vacana}"))


def symbols_of(cell: Cell) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The symbols that a whole paradigm shares, and those of the one cell."""
    if isinstance(cell, VerbCell):
        return (*root_symbols(cell.root), *affix_tags(cell)), (f"+{cell.purusha}", f"+{cell.vacana}")
    if isinstance(cell, KrtCell):
        lemma, linga = (*root_symbols(cell.root), *affix_tags(cell)), cell.linga
    else:
        lemma, linga = (*cell.stem.text, part_of_speech(cell.stem)), cell.stem.linga
    shared, own = declension_tags(linga, cell.vibhakti, cell.vacana)
    return lemma + shared, own


def analysis_of(cell: Cell) -> str:
    """Such as `BU+V+01.0001+lat+kartari+prathama+ekavacana` or `rAma+N+pum+sasthi+ekavacana`."""
    shared, own = symbols_of(cell)
    return "".join(shared + own)
