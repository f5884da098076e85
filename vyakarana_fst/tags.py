"""Analyses: a lemma and its tags, as the compiled transducers have them."""

from __future__ import annotations

import re

from vyakarana_fst.lists import AVYAYA
from vyakarana_fst.nouns.stems import NounCell
from vyakarana_fst.sutras.stems import sarvadi
from vyakarana_fst.verbs import VerbCell

__all__ = ["analysis_of"]

Cell = VerbCell | NounCell
# Lookup takes time for each symbol, and a symbol for each code would swell the alphabet.
_CODE_PART = re.compile(r"\+\d+\.|\d\d?")


def symbols_of(cell: Cell) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The symbols that a whole paradigm shares, and those of the one cell."""
    if isinstance(cell, VerbCell):
        shared = (
            *cell.root.plain,
            "+V",
            *_CODE_PART.findall(f"+{cell.root.code}"),
            f"+{cell.lakara}",
            f"+{cell.prayoga}",
        )
        return shared, (f"+{cell.purusha}", f"+{cell.vacana}")
    if cell.stem.linga == AVYAYA:
        return (*cell.stem.text, f"+{AVYAYA}"), ()
    kind = "+P" if sarvadi.body(cell.stem.term) else "+A" if cell.stem.adjective else "+N"
    return (*cell.stem.text, kind, f"+{cell.stem.linga}"), (f"+{cell.vibhakti}", f"+{cell.vacana}")


def analysis_of(cell: Cell) -> str:
    """Such as `BU+V+01.0001+lat+kartari+prathama+ekavacana` or `rAma+N+pum+sasthi+ekavacana`."""
    shared, own = symbols_of(cell)
    return "".join(shared + own)
