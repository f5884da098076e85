"""Reads lines and words of Sanskrit as people write them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from typing import TYPE_CHECKING

from twol.sources.errors import InputError, require_known
from twol.sources.reading import PathLike, normalise
from vyakarana_fst import scripts
from vyakarana_fst.lexicon.built_in import built_in_data
from vyakarana_fst.lexicon.features import grammar_of
from vyakarana_fst.lexicon.symbols import BOUNDARY
from vyakarana_fst.lexicon.vocabulary import Entry, Vocabulary, in_any_spelling
from vyakarana_fst.reading.guessing import guesses
from vyakarana_fst.reading.lattice import Found
from vyakarana_fst.reading.lines import Chunk, Kind, Letters, chunks_of
from vyakarana_fst.reading.search import Searcher
from vyakarana_fst.reading.sentences import Sentence, Token, Word, word_of
from vyakarana_fst.sandhi.joints import joined

if TYPE_CHECKING:
    from twol.morphology.lookup import Lookup

LINE_CHARACTERS, READINGS = 10_000, 100
_UNLIKELY = 12.0  # a reading of a word that is so much heavier than the lightest is left out
_SPLITS, _GUESSES = 8, 6


class Reader:
    """`analyser` is from `vyakarana compile`: its file, its NAME, or a `Lookup`. By default it is the built-in one."""

    def __init__(self, analyser: Vocabulary | Lookup | PathLike | None = None) -> None:
        self._searcher = Searcher(Vocabulary(built_in_data()) if analyser is None else Vocabulary.of(analyser))

    def read(self, line: str, best: int = 1, script: str | None = None) -> list[Sentence]:
        """Up to `best` readings, the likeliest first. The script is told from the line unless it is given."""
        if not 1 <= best <= READINGS:
            raise InputError.at(None, f"there can be from 1 to {READINGS} readings of a line, not {best}")
        line, script, chunks = _cut(line, script)
        found = self._searcher.search(Letters(chunks), best)
        return [Sentence(line, script, tuple(_tokens(chunks, own, script)), own.weight) for own in found]

    def analyse(self, word: str, script: str | None = None) -> list[Word]:
        """What one word can be, the likeliest first: a word of the lexicon, a compound of some, or else a guess."""
        word, script, chunks = _cut(word, script)
        if [chunk.kind for chunk in chunks] != [Kind.SANSKRIT]:
            return []
        slp1 = chunks[0].slp1
        words = [word_of(entry, script) for entry in _without_repeats(self._searcher.vocabulary.as_spelled(slp1))]
        compounds = [own for own in self._searcher.search(Letters(chunks), _SPLITS) if _is_compound(own)]
        lightest = min((own.weight for own in words), default=float("inf"))
        words = _likely(words) + _likely([_compound(own, script) for own in compounds if own.weight < lightest])
        if not words:
            words = [word_of(entry, script) for entry in in_any_spelling(slp1, guesses)[:_GUESSES]]
        return sorted(words, key=lambda own: own.weight)

    def html(self, sentences: Sequence[Sequence[Sentence]], title: str = "Sanskrit") -> str:
        """A reader's page, from what `read` gave for each line."""
        from vyakarana_fst.reading.page import reader_page

        return reader_page(self._searcher.vocabulary, sentences, title)


def _cut(line: str, script: str | None) -> tuple[str, str, list[Chunk]]:
    if len(line) > LINE_CHARACTERS:
        raise InputError.at(None, f"the line is longer than the limit of {LINE_CHARACTERS:,} characters")
    line = " ".join(normalise(line).split())
    script = script or scripts.choose_scripts([line], None).scripts[0]
    require_known(script, scripts.SCRIPTS)
    return line, script, chunks_of(line, scripts.written_in(line, script))


def _tokens(chunks: Sequence[Chunk], found: Found, script: str) -> Iterator[Token]:
    words: dict[int, list[Word]] = {}
    for entry, number in found.words:
        words.setdefault(number, []).append(word_of(entry, script))
    for number, chunk in enumerate(chunks):
        other = Word(
            chunk.text, chunk.text, chunk.kind.value or "X", {"Foreign": "Yes"} if chunk.kind is Kind.FOREIGN else {}
        )
        yield Token(chunk.text, tuple(words.get(number, [other])), chunk.has_space_after)


def _likely(words: Sequence[Word]) -> list[Word]:
    return [own for own in words if own.weight <= words[0].weight + _UNLIKELY]


def _without_repeats(entries: Sequence[Entry]) -> list[Entry]:
    """The gender that a word has only at the end of a compound is of no use, unless it gives it another case."""

    def place(entry: Entry) -> tuple[str | None, ...]:
        lemma, _, features = grammar_of(entry.analysis, entry.form)
        return lemma, features.get("Case"), features.get("Number")

    taken = {place(entry) for entry in entries if entry.is_free}
    kept = []
    for entry in entries:
        if entry.is_free or place(entry) not in taken:
            taken.add(place(entry))
            kept.append(entry)
    return kept


def _is_compound(found: Found) -> bool:
    *members, _ = entries = [entry for entry, _ in found.words]
    return bool(members) and all(own.is_member for own in members) and not any(own.is_guessed for own in entries)


def _compound(found: Found, script: str) -> Word:
    """With the grammar of its last member."""
    *members, last = entries = [entry for entry, _ in found.words]
    start, words = reduce(joined, (own.form for own in members)), tuple(word_of(own, script) for own in entries)
    ends = (last.form, grammar_of(last.analysis, last.form).lemma)
    form, lemma = (scripts.from_slp1(joined(start, end), script) for end in ends)
    analysis = BOUNDARY.join(own.analysis for own in entries)
    return replace(words[-1], form=form, lemma=lemma, analysis=analysis, weight=found.weight, members=words)
