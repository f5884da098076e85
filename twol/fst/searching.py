"""Lookup that gives what `hfst-lookup` gives, and for every word either its results or a quick refusal."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from twol.core import IS_COMPILED, Answers, Flags, Lattice, Paths, Search, Step
from twol.fst import algebra, files, transducers
from twol.fst.optimized_format import OptimizedTables
from twol.fst.symbols import EPSILON, FLAG, IDENTITY, UNKNOWN, is_reserved
from twol.fst.transducers import Transducer
from twol.running import limits
from twol.running.limits import LimitExceeded
from twol.sources.errors import InputError, warn

_CHUNK = 500  # words
_TOO_LONG = f"the word is longer than the limit of {limits.LOOKUP_CHARACTERS:,} characters"
_REFUSALS = {  # as `twol.core.paths` numbers them
    1: f"the word needs more than the limit of {limits.LOOKUP_STEPS:,} steps",
    2: f"the word has more than the limit of {limits.FORMS_PER_INPUT:,} results",
    3: "the word has endless results, since the transducer has a loop that reads no input",
}


@cache
def _warn_of_slowness() -> None:
    """Once, however many transducers are used."""
    warn(None, "lookup is slow, since no C compiler was found when this package was installed")


class Found(NamedTuple):
    """A word that was refused has no answers, and the reason under its number."""

    words: Sequence[str]
    answers: list[Answers]
    refusals: dict[int, str]


class Searcher:
    """`data` is its file in the optimized format. `source` is a file from which the same searcher can be made.

    Several threads may use it at once.
    """

    def __init__(self, transducer: Transducer, data: bytes | None = None) -> None:
        self.symbols = algebra.symbols_of(transducer)
        # Where a transducer writes `?`, HFST copies the input only if it is optimized, and else prints the symbol.
        self._copying = {IDENTITY, UNKNOWN} if transducers.is_optimized(transducer) else {IDENTITY}
        if UNKNOWN in self._copying:
            self.data = self.source = data or transducers.optimized_tables(transducer).to_bytes()
        else:
            self.data = self.source = algebra.optimized(transducer)
        self.tables = OptimizedTables.of(self.data)
        if UNKNOWN not in self._copying and UNKNOWN in self.tables.written_symbols():
            self.source = files.serialise([transducers.editable(transducer)])
        self._idle: list[Search] = []

    def editable(self) -> Transducer:
        if self.source is self.data:
            return transducers.from_optimized(self.tables)
        return files.parse_transducers(self.source, "<transducer>")[0]

    def property(self, name: str) -> str:
        return self.tables.properties.get(name, "")

    @cached_property
    def _inputs(self) -> dict[str, int]:
        return {symbol: number for number, symbol in enumerate(self.tables.input_symbols) if number}

    def _new_search(self, shows_flags: bool = False) -> Search:
        if not IS_COMPILED:
            _warn_of_slowness()
        symbols = ["" if symbol == EPSILON else symbol for symbol in ["", *self.tables.symbols[1:]]]
        flags = {number: FLAG.findall(symbol)[0] for number, symbol in enumerate(symbols) if FLAG.fullmatch(symbol)}
        letters = {symbol: number for symbol, number in self._inputs.items() if not is_reserved(symbol)}
        wildcards = [self._inputs[symbol] for symbol in (IDENTITY, UNKNOWN) if symbol in self._inputs]
        lattice = Lattice(self.tables.automaton, Flags(flags), letters, wildcards)
        texts = ["" if number in flags else symbol for number, symbol in enumerate(symbols)]
        shown = list(map(bool, symbols if shows_flags else texts))
        ranks = {symbol: rank for rank, symbol in enumerate(sorted(symbols))}
        paths = Paths(lattice, shown, [symbol in self._copying for symbol in symbols], [ranks[x] for x in symbols])
        return Search(paths, texts, limits.FORMS_PER_INPUT, limits.LOOKUP_STEPS)

    def _take_search(self) -> Search:
        """One that no other thread is using. It goes back to `_idle` afterwards."""
        try:
            return self._idle.pop()
        except IndexError:
            return self._new_search()

    def search(self, words: Sequence[str], best: int = 0) -> Iterator[Found]:
        """A few words at a time, each with its `best` few answers, or with all if that is 0."""
        done = 0
        while chunk := words[done : done + _CHUNK]:
            reasons: dict[int, int] = {}
            is_short = max(map(len, chunk)) <= limits.LOOKUP_CHARACTERS
            too_long = [] if is_short else [n for n, word in enumerate(chunk) if len(word) > limits.LOOKUP_CHARACTERS]
            if too_long[:1] == [0]:
                found = Found(chunk[:1], [[]], {0: _TOO_LONG})
            else:
                search = self._take_search()
                answers = search.answers(chunk[: too_long[0]] if too_long else chunk, best, reasons)
                self._idle.append(search)
                found = Found(chunk[: len(answers)], answers, {n: _REFUSALS[reason] for n, reason in reasons.items()})
            done += len(found.words)
            yield found

    def answers(self, word: str, best: int = 0) -> Answers:
        """The same for one word. It raises `LimitExceeded` with the reason if the word is refused."""
        answers = self._answers(search := self._take_search(), word, best)
        self._idle.append(search)
        return answers

    def _answers(self, search: Search, word: str, best: int) -> Answers:
        if len(word) > limits.LOOKUP_CHARACTERS:
            raise LimitExceeded(_TOO_LONG)
        reasons: dict[int, int] = {}
        answers = search.answers((word,), best, reasons)[0]
        if reasons:
            raise LimitExceeded(_REFUSALS[reasons[0]])
        return answers

    def outputs(self, words: Sequence[str]) -> list[str]:
        """All that any of the words gives."""
        try:
            found = [text for word in words for text, _ in self.answers(word)]
        except LimitExceeded as refusal:
            raise InputError.at(None, str(refusal)) from None
        if len(found) > limits.FORMS_PER_INPUT:
            raise InputError.at(None, _REFUSALS[2])
        return found if len(words) == 1 else list(dict.fromkeys(found))

    def path_finder(self) -> Callable[[str], list[tuple[float, list[Step]]]]:
        """A function that gives a word's paths, lightest first, as far as they differ in their outputs or flags."""
        search = self._new_search(shows_flags=True)

        def paths(word: str) -> list[tuple[float, list[Step]]]:
            self._answers(search, word, 0)
            symbols = self.tables.symbols
            return sorted(search.steps_of_last_word(), key=lambda path: (path[0], [symbols[s[1]] for s in path[1]]))

        return paths

    def joints(self, is_joint: Callable[[str], bool]) -> list[int]:
        """The numbers of the input symbols that pass the test, for `go_on`."""
        silent = self.tables.silent_symbols
        return [number for symbol, number in self._inputs.items() if number not in silent and is_joint(symbol)]

    def go_on(self, words: Sequence[str], joints: Sequence[int]) -> list[bool]:
        """Whether each word may be the beginning of a longer one, where it ends at or before one of the `joints`."""
        search, found = self._take_search(), list[bool]()
        while chunk := words[len(found) : len(found) + _CHUNK]:
            found += search.go_on(chunk, joints)
        self._idle.append(search)
        return found
