"""The stems' part of the lexicon. Stems that no rule tells apart are derived once, and share their endings."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

from vyakarana_fst.ashtadhyayi.pipeline import Pipeline
from vyakarana_fst.ashtadhyayi.sealing import Seal, seal_of
from vyakarana_fst.filters import leaves_of
from vyakarana_fst.lexicon.features import PARTICLES, in_pause
from vyakarana_fst.lexicon.pieces import END, START, Piece, Pieces
from vyakarana_fst.lexicon.symbols import FOR_ONLY_JOINED, INDEFINITES, INTERROGATIVE, LAST_MEMBER_TAG
from vyakarana_fst.lists import AVYAYA, LINGA, SAMASA
from vyakarana_fst.nouns.stems import NounCell, Stem, member_cell, noun_cells
from vyakarana_fst.sandhi.joints import joined
from vyakarana_fst.sounds import sound_pattern, with_nasals_assimilated
from vyakarana_fst.tags import part_of_speech, symbols_of

# What the rules may look at once they have changed a stem: the last syllable, if it is closed.
_END = sound_pattern(".?.?VH+$|V$")
_SHORT = 3  # letters: such stems are few, and often irregular


def as_last_member(text: str, linga: str) -> list[Stem]:
    """The stems that a noun has at the end of a compound of this gender."""
    if linga != "stri" and sound_pattern("V.*A$").search(text):  # 1.2.48
        return [Stem(text[:-1] + "a", linga)]
    if sound_pattern("V.*[IU]$").search(text):  # which takes kap (5.4.153)
        return []
    # After a part of the body and much else, the feminine is in ī (4.1.15, 4.1.54).
    return [Stem(text, linga), *([Stem(text, linga, "nip")] if linga == "stri" and text[-1] == "a" else [])]


class _Use(NamedTuple):
    """Cells of a stem that share the tags after the lemma."""

    tags: tuple[str, ...]
    cells: list[NounCell]


def _uses(stems: Sequence[Stem], compounds: bool) -> Iterator[_Use]:
    def use(cells: Iterable[NounCell]) -> _Use:
        first, *_ = listed = list(cells)
        return _Use(symbols_of(first)[0][len(first.stem.text) :], listed)

    yield from (use(noun_cells(stem)) for stem in stems)
    if not compounds:
        return
    declined = [stem for stem in stems if stem.linga != AVYAYA]
    yield from (
        use([member_cell(stem)]) for stem in {part_of_speech(own): own for own in stems if _can_lead(own)}.values()
    )
    if declined and not _is_numeral_or_pronoun(first := declined[0]):
        listed = {(stem.linga, stem.term) for stem in declined}
        for stem in (own for linga in LINGA for own in as_last_member(first.text, linga)):
            if (stem.linga, stem.term) not in listed and (stem.kind or stem.linga not in dict(listed)):
                tags = (part_of_speech(first), FOR_ONLY_JOINED, LAST_MEMBER_TAG, f"+{stem.linga}")
                yield _Use(tags, list(noun_cells(stem)))


def _can_lead(stem: Stem) -> bool:
    """Whether a compound can begin with it."""
    return stem.text == "na" or stem.text not in (PARTICLES if stem.linga == AVYAYA else ["ena"])


def _is_numeral_or_pronoun(stem: Stem) -> bool:
    return part_of_speech(stem) == "+P" or "sankhya" in stem.term.samjna


class Nominals:
    """With `compounds`, each stem also has the forms that it has inside and at the end of one."""

    def __init__(self, pipeline: Pipeline, compounds: bool) -> None:
        self._pipeline, self._compounds = pipeline, compounds
        self.pieces = Pieces()
        self._classes: dict[Hashable, str] = {}
        self._endings: dict[Hashable, str] = {}

    def add(self, stems: Sequence[Stem]) -> None:
        """All that are listed under one lemma."""
        lemma, seal = stems[0].text, seal_of(stems[0].term.value)
        likeness, cut = self._likeness(stems[0], seal), len(seal.head)
        key = (
            likeness,
            lemma[cut:],
            *[(stem.linga, stem.adjective, stem.term.samjna, _can_lead(stem)) for stem in stems],
        )
        if key not in self._classes:
            uses = list(_uses(stems, self._compounds))
            endings = [self._after_head(use, likeness, seal) for use in uses]
            if None in endings or (self._compounds and lemma == INTERROGATIVE):
                return self._add_whole(lemma, uses)
            tagged = (Piece((*lemma[cut:], *use.tags), "", own or END) for use, own in zip(uses, endings, strict=True))
            self._classes[key] = self.pieces.shared(tagged)
        return self.pieces.add(START, Piece((), "", self._classes[key], lemma[:cut], seal.spelled))

    def _likeness(self, stem: Stem, seal: Seal) -> Hashable:
        """Equal for stems that the engine and the phonology treat alike."""
        text = stem.term.value
        if len(text) <= _SHORT or not self._named.isdisjoint([text, text[:-1] + "a"]) or not seal.head:
            return text
        is_long = bool(sound_pattern("V").search(seal.head))
        return *_END.findall(text), seal.has_r, is_long, *self._pipeline.engine.index.of_term(stem.term)

    @cached_property
    def _named(self) -> set[str]:
        leaves = (leaf for rule in self._pipeline.engine.index.bit for own in rule.filters for leaf in leaves_of(own))
        return {name for leaf in leaves if leaf.category in ("raw", "lakshana", "value") for name in leaf.domain}

    def _after_head(self, use: _Use, likeness: Hashable, seal: Seal) -> str | None:
        """The class of what follows the stem's head. None if some rule changes the head."""
        first = use.cells[0]
        key = (likeness, first.stem.text[len(seal.head) :], first.stem.linga, first.stem.term.samjna, first.vibhakti)
        if key not in self._endings:
            pieces = []
            for cell in use.cells:
                for text in self._pipeline.morpheme_strings(terms := cell.terms):
                    if not self._pipeline.seal(terms, text):
                        return None
                    pieces += [
                        self._ending(cell, word[len(seal.spelled) :]) for word in self._pipeline.sounded(terms, text)
                    ]
            self._endings[key] = self.pieces.shared(pieces)
        return self._endings[key]

    def _ending(self, cell: NounCell, sounds: str) -> Piece:
        return Piece(symbols_of(cell)[1], sounds, self.pieces.after_member() if cell.vibhakti == SAMASA else END)

    def _add_whole(self, lemma: str, uses: Iterable[_Use]) -> None:
        for use in uses:
            words = [self._ending(cell, word) for cell in use.cells for word in self._pipeline.words(cell.terms)]
            if self._compounds and lemma == INTERROGATIVE:
                words += _indefinite(word for word in list(words) if word.following == END)
            head = os.path.commonprefix([lemma, *(word.sounds for word in words)])  # noqa: RUF071 - these are words
            endings = self.pieces.shared(word._replace(sounds=word.sounds[len(head) :]) for word in words)
            self.pieces.add(START, Piece((*lemma[len(head) :], *use.tags), "", endings, head, head))


def _indefinite(words: Iterable[Piece]) -> Iterator[Piece]:
    """kaścit and kaścana, which are two words to the grammar and one to dictionaries."""
    for word, particle in product(words, INDEFINITES):
        yield Piece((*word.tags, f"+{particle}"), with_nasals_assimilated(joined(in_pause(word.sounds), particle)))
