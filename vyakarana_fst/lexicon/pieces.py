"""A lexicon of shared classes, from which both a generator and an analyser can be made."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import zip_longest
from typing import NamedTuple

from twol.fst import algebra, transducers
from twol.fst.symbols import EPSILON
from twol.fst.transducers import Transducer
from twol.lexc.entries import END_OF_WORD, Entry, Lexicon, Token
from twol.lexc.network import Network
from twol.sources.reading import Source
from vyakarana_fst.lexicon.symbols import BOUNDARY, FOR_HYPHEN, FOR_JOINED

START, END = "Root", END_OF_WORD
_NOWHERE = Token("", Source("", ""), 0)


class Piece(NamedTuple):
    """Part of an analysis, the sounds that go with it, and the class that follows.

    Before them may come letters of the lemma, each paired with its own sound.
    """

    tags: tuple[str, ...]
    sounds: str
    following: str = END
    lemma: str = ""
    lemma_sounds: str = ""


class Pieces:
    def __init__(self) -> None:
        self._classes: dict[str, list[Piece]] = {START: []}
        self._names: dict[frozenset[Piece], str] = {}

    def add(self, name: str, piece: Piece) -> None:
        self._classes.setdefault(name, []).append(piece)

    def shared(self, pieces: Iterable[Piece]) -> str:
        """The name of the one class that has just these."""
        if (members := frozenset(pieces)) not in self._names:
            self._names[members] = name = str(len(self._names))
            self._classes[name] = sorted(members)
        return self._names[members]

    def after_member(self) -> str:
        """A hyphen, and then perhaps another word."""
        return self.shared([Piece((FOR_HYPHEN,), ""), Piece((FOR_HYPHEN, BOUNDARY, FOR_JOINED), "")])

    def transducer(self, generating: bool) -> Transducer:
        """From analyses to sounds. Lookup is fast only if it reads before it writes, so each use has its own order."""

        def entry(piece: Piece) -> Entry:
            upper, lower = [(tag, EPSILON) for tag in piece.tags], [(EPSILON, sound) for sound in piece.sounds]
            paired = zip_longest(piece.lemma, piece.lemma_sounds, fillvalue=EPSILON)
            return Entry(
                (*paired, *(upper + lower if generating else lower + upper)), None, piece.following, 0.0, _NOWHERE
            )

        lexicon = Lexicon({name: list(map(entry, pieces)) for name, pieces in self._classes.items()})
        return algebra.compacted(transducers.from_graph(Network(lexicon).graph))
