"""Lookup that gives what `hfst-lookup` gives, and for every word either its results or a quick refusal."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING, NamedTuple

from twol.fst import algebra, files, streams, transducers
from twol.fst.native_lookup import Answers, NativeLookup, Path, SilentRuns, paths_of, silent_runs
from twol.fst.optimized_format import OptimizedTables
from twol.fst.symbols import FLAG, UNKNOWN
from twol.fst.transducers import Transducer
from twol.running import limits
from twol.running.limits import LimitExceeded
from twol.sources.errors import InputError

if TYPE_CHECKING:
    from twol.fst.careful_lookup import CarefulLookup

# Optimized lookup would copy the input where a transducer writes `?`. Under this name it is left alone.
_HIDDEN = "\U0010fffd"
_ANY_OUTPUT = UNKNOWN + _HIDDEN
_UNSHOWN = re.compile(f"{FLAG.pattern}|(?<={UNKNOWN}){_HIDDEN}")
BEGUN = 2.0**100
_CHUNK = 200
# Before HFST can be trusted, the whole transducer must be surveyed. For a few words, that would not pay.
_FEW_WORDS, _BYTES_SURVEYED_PER_WORD = 10, 10_000


class Found(NamedTuple):
    """A word that was refused has no answers, and the reason under its number."""

    words: Sequence[str]
    answers: list[Answers]
    refusals: dict[int, str]


class Searcher:
    """`data` is its file in the optimized format. `source` is a file from which the same searcher can be made."""

    def __init__(self, transducer: Transducer, data: bytes | None = None) -> None:
        self.symbols = algebra.symbols_of(transducer)
        self._loaded = transducer if data and transducers.is_optimized(transducer) else None
        if transducers.is_optimized(transducer):
            self.data = self.source = self._searched = data or transducers.optimized_tables(transducer).to_bytes()
        else:
            self.data = self.source = self._searched = algebra.optimized(transducer)
            if UNKNOWN in OptimizedTables.of(self.data).written_symbols():
                self.source = files.serialise([transducers.editable(transducer)])
                self._searched = algebra.optimized(algebra.writing(transducer, UNKNOWN, _ANY_OUTPUT))
        self._tables = OptimizedTables.of(self._searched)
        self._spell = partial(_spelled, any(map(_UNSHOWN.search, self._tables.symbols)))
        self._words_seen = 0
        self._survey: Callable[[], SilentRuns] = cache(partial(silent_runs, self._tables))

    @classmethod
    def of(cls, data: bytes, name: str = "<transducer>") -> Searcher:
        """From a file with one transducer."""
        return cls(files.parse_transducers(data, name)[0], data)

    def editable(self) -> Transducer:
        if self.source is self.data:
            return transducers.from_optimized(self._tables)
        return files.parse_transducers(self.source, "<transducer>")[0]

    def with_beginnings(self, is_joint: Callable[[str], bool]) -> Searcher:
        """One that also answers the beginnings of inputs that end at or before a joint, with the weight `BEGUN`.

        That weight may hide the true answers to such a beginning.
        """
        if not self._tables.is_weighted:
            return Searcher(self.editable()).with_beginnings(is_joint)
        inputs = self._tables.input_symbols
        joints = {
            number for number, own in enumerate(inputs) if number not in self._tables.silent_symbols and is_joint(own)
        }
        if not joints:
            return self
        data = self._tables.final_beside(joints, BEGUN)
        other = Searcher(streams.load(data)[0], data)
        other.share_survey(self._survey)
        return other

    def share_survey(self, survey: Callable[[], SilentRuns]) -> None:
        """Of a transducer with the same arcs."""
        self._survey = survey

    def property(self, name: str) -> str:
        return self._tables.properties.get(name, "")

    @cached_property
    def _transducer(self) -> Transducer:
        return self._loaded or files.parse_transducers(self._searched, "<transducer>")[0]

    @cached_property
    def _careful(self) -> CarefulLookup:
        from twol.fst.careful_lookup import CarefulLookup

        return CarefulLookup(self._tables)

    @cached_property
    def _native(self) -> NativeLookup:
        return NativeLookup(self._transducer, self._survey(), self._spell)

    def search(self, words: Sequence[str]) -> Iterator[Found]:
        """A few words at a time, so that the caller can use them while the next are looked up."""
        self._words_seen += len(words)
        chunks = [words[start : start + _CHUNK] for start in range(0, len(words), _CHUNK)]
        if self._words_seen > _FEW_WORDS + len(self.data) // _BYTES_SURVEYED_PER_WORD:
            return map(self._completed, chunks, self._native.answers(chunks))
        return (self._completed(chunk, [None] * len(chunk)) for chunk in chunks)

    def _completed(self, words: Sequence[str], answers: list[Answers | None]) -> Found:
        refusals = {}
        for index in [index for index, own in enumerate(answers) if own is None] if None in answers else ():
            try:
                answers[index] = self._spell([self._careful.paths(words[index])])[0]
            except LimitExceeded as refusal:
                answers[index], refusals[index] = [], str(refusal)
        return Found(words, answers, refusals)  # type: ignore[arg-type]

    def trusted_outputs(self, words: Sequence[str]) -> list[str]:
        """All that any of the words gives. Only for a transducer of our own, with no flags and few dead ends."""
        found = []
        for word in words:
            if len(word) > limits.LOOKUP_CHARACTERS:
                limit = f"{limits.LOOKUP_CHARACTERS:,}"
                raise InputError.at(None, f"the word is longer than the limit of {limit} characters")
            for _, symbols in paths_of(self._transducer, word):
                found.append("".join(symbols))
        if len(found) > limits.FORMS_PER_INPUT:
            raise InputError.at(None, f"the word has more than the limit of {limits.FORMS_PER_INPUT:,} results")
        return found if len(found) == 1 else list(dict.fromkeys(found))


def _spelled(has_unshown: bool, found: Sequence[Sequence[Path]]) -> list[Answers]:
    def distinct(paths: Sequence[Path]) -> Answers:
        lightest: dict[str, float] = {}
        for weight, symbols in paths:
            text = "".join(symbols)
            lightest.setdefault(_UNSHOWN.sub("", text) if has_unshown else text, weight)
        return list(lightest.items())

    if has_unshown:
        return list(map(distinct, found))
    # Most words have one path, and this is where lookup spends its time.
    return [[("".join(paths[0][1]), paths[0][0])] if len(paths) == 1 else distinct(paths) for paths in found]
