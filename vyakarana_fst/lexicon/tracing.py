"""What an analyser must carry so that its analyses can be derived again."""

from __future__ import annotations

import base64
import zlib
from collections.abc import Iterator, Sequence

from twol.sources.errors import InputError
from vyakarana_fst.ashtadhyayi.grammar import Ashtadhyayi
from vyakarana_fst.derivations import State
from vyakarana_fst.dhatupatha.roots import Root, built_in
from vyakarana_fst.krdantas import KRTS, KrtCell
from vyakarana_fst.lexicon.features import in_pause
from vyakarana_fst.lexicon.nominals import as_last_member
from vyakarana_fst.lexicon.symbols import BOUNDARY, INDEFINITES, LAST_MEMBER_TAG
from vyakarana_fst.lexicon.vocabulary import Entry, Vocabulary
from vyakarana_fst.lists import AVYAYA, LINGA, SAMASA, SANADI, VACANA
from vyakarana_fst.nouns.stems import CASES, NounCell, Stem
from vyakarana_fst.tags import PASSIVE, Cell
from vyakarana_fst.verbs import PRAYOGAS, VerbCell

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


class Tracer:
    """Finds the derivation behind an analysis."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._grammar = Ashtadhyayi()
        self._roots = {root.code: root.upadesha for root in built_in()}
        self._kinds: dict[str, list[str]] = {}
        try:
            text = zlib.decompress(base64.b64decode(vocabulary.tables.properties.get(SOURCES, ""))).decode()
        except (ValueError, zlib.error):
            text = ""
        for name, _, about in (line.partition(" ") for line in text.splitlines()):
            if name[:1].isdigit():
                self._roots[name] = about
            else:
                self._kinds.setdefault(name, []).append(about)

    def derivation(self, entry: Entry) -> State | None:
        """Of kaścit and the like, that of the first word. None if the built-in rules do not derive it."""
        is_indefinite = entry.analysis.rpartition("+")[2] in INDEFINITES
        try:
            states = (state for cell in self._cells(entry.analysis) for state in self._grammar.derive(cell.terms))
            fitting = [state for state in states if is_indefinite or in_pause(str(state)) == entry.form]
        except (LookupError, ValueError, TypeError, InputError):  # the analysis is not of our making
            return None
        return min(fitting, key=lambda state: str(state) != entry.form, default=None)

    def _cells(self, analysis: str) -> Iterator[Cell]:
        *preverbs, (lemma, kind, *tags) = (piece.split("+") for piece in analysis.split(BOUNDARY))
        if kind == "V":
            gana, number = map(int, (code := tags.pop(0)).split("."))
            sanadi = [tag for tag in tags if tag in SANADI]
            root = Root(self._roots[code], gana, number).derived([own[0] for own in preverbs], sanadi)
            yield _verbal(root, tags[len(sanadi) :])
        elif f"+{tags[0] if tags else ''}" == LAST_MEMBER_TAG:
            linga, case, vacana = tags[1:]
            yield from (NounCell(stem, case, vacana) for stem in as_last_member(lemma, linga))
        else:
            linga, case, vacana = _place(tags)
            for own in dict.fromkeys([*self._kinds.get(lemma, ()), ""]):
                lingas = [AVYAYA] if kind == AVYAYA else LINGA[:2] if case == SAMASA else [linga]
                yield from (NounCell(Stem(lemma, gender, own), case, vacana) for gender in lingas)


def _verbal(root: Root, tags: Sequence[str]) -> Cell:
    is_passive = f"+{tags[0]}" == PASSIVE
    affix, *rest = tags[is_passive:]
    return KrtCell(root, affix, *_place(rest), PRAYOGAS[is_passive]) if affix in KRTS else VerbCell(root, affix, *rest)


def _place(tags: Sequence[str]) -> tuple[str, str, str]:
    """Gender, case and number."""
    if not tags or tags[0] == SAMASA:
        return (LINGA[0], SAMASA, VACANA[0]) if tags else (AVYAYA, CASES[0], VACANA[0])
    return tags[0], tags[1], tags[2]
