"""What an analyser must carry so that its analyses can be derived again."""

from __future__ import annotations

import base64
import zlib
from collections.abc import Sequence

from twol.morphology.lookup import Lookup, finder_of
from twol.sources.errors import InputError
from vyakarana_fst.dhatupatha.roots import Root, built_in
from vyakarana_fst.lexicon.deriver import Deriver
from vyakarana_fst.nouns.stems import Stem
from vyakarana_fst.tags import Cell, analysis_of

SOURCES = "x-vyakarana-sources-1"
_SOURCES_BYTES = 50_000


def describe(words: Sequence[Root | Stem]) -> str:
    """What tracing needs and an analysis does not say. It travels in the transducer's header, if it fits."""
    lines = [
        f"{w.code} {w.upadesha}" if isinstance(w, Root) else f"{w.text} {w.kind}"
        for w in words
        if isinstance(w, Root) or w.kind
    ]
    packed = base64.b64encode(zlib.compress("\n".join(lines).encode())).decode()
    return packed if len(packed) < _SOURCES_BYTES else ""


class Sources:
    """Finds the cell behind an analysis."""

    def __init__(self, analyser: Lookup) -> None:
        self._known = {root.code: root.upadesha for root in built_in()}
        try:
            text = zlib.decompress(base64.b64decode(finder_of(analyser).searcher.property(SOURCES))).decode()
        except (ValueError, zlib.error):
            text = ""
        self._known |= {name: about for name, _, about in (line.partition(" ") for line in text.splitlines())}

    def cell(self, analysis: str) -> Cell | None:
        lemma, kind, third, *_ = *analysis.split("+"), "", ""
        try:
            if kind == "V":
                word: Root | Stem = Root(self._known[third], *map(int, third.split(".")))  # type: ignore[arg-type]
            else:
                word = Stem(lemma, third or kind, self._known.get(lemma, ""), adjective=kind == "A")
        except (KeyError, InputError):
            return None
        return next((cell for cell in Deriver().cells(word) if analysis_of(cell) == analysis), None)
