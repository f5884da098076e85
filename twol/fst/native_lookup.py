"""HFST's own optimized lookup, which is fast but neither bounded nor always complete."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import repeat
from typing import NamedTuple

from hfst.libhfst import _libhfst

from twol.fst.optimized_format import OptimizedTables
from twol.fst.transducers import Transducer
from twol.running import limits, watchdog

Path = tuple[float, tuple[str, ...]]  # weight and output symbols, as HFST gives them
Answers = list[tuple[str, float]]  # distinct outputs with their weights, lightest first
Spell = Callable[[Sequence[Sequence[Path]]], list[Answers]]

_DEEPEST_PATH = 4_990  # HFST gives up in silence at 5,000 arcs
_ALL = -1
_SECONDS_FOR_A_CHUNK, _SECONDS_FOR_A_WORD = 0.6, 0.1
_WORTH_A_MESSAGE = 8  # words


def all_paths(transducer: Transducer, words: Sequence[str], seconds: float = 0.0) -> list[Sequence[Path]]:
    """With no `seconds`, there is no end to the wait.

    HFST's limit on results is no use: it counts alignments, so there is no telling whether it was reached.
    """
    # The binding's Python wrapper costs half as much again as the search itself.
    search = _libhfst.HfstTransducer__lookup_fd_string
    return list(map(search, repeat(transducer.this), words, repeat(_ALL), repeat(seconds)))


def paths_of(transducer: Transducer, word: str) -> Sequence[Path]:
    """As `all_paths`, for one word."""
    paths: Sequence[Path] = _libhfst.HfstTransducer__lookup_fd_string(transducer.this, word, _ALL, 0.0)
    return paths


class SilentRuns(NamedTuple):
    """Of arcs that read nothing: the most in a row, not counting the arc that closes a loop, and whether any does."""

    longest: int
    loop: bool


class NativeLookup:
    """Answers the words that HFST can be trusted with, and gives None for the others."""

    def __init__(self, transducer: Transducer, runs: SilentRuns, spell: Spell) -> None:
        self._transducer, self._spell = transducer, spell
        self._runs = runs
        self._longest_word = min(_DEEPEST_PATH // (self._runs.longest + 2) - 1, limits.LOOKUP_CHARACTERS)

    def answers(self, chunks: Sequence[Sequence[str]]) -> Iterator[list[Answers | None]]:
        fitting = list(map(self._fitting, chunks))
        for chunk, tried, found in zip(chunks, fitting, self._in_time(fitting), strict=True):
            if found is not None and len(tried) == len(chunk):
                yield found
            else:
                by_word = dict(zip(tried, found, strict=True)) if found else {}
                yield [by_word.get(word) for word in chunk]

    def _fitting(self, words: Sequence[str]) -> Sequence[str]:
        # HFST takes the name of a special symbol in a word for that symbol.
        if max(map(len, words), default=0) <= self._longest_word and "@" not in "".join(words):
            return words
        return [word for word in words if len(word) <= self._longest_word and "@" not in word]

    def _in_time(self, chunks: Sequence[Sequence[str]]) -> Iterable[list[Answers | None] | None]:
        """HFST can watch the clock itself, but is then five times slower, and not when it tests for loops."""
        if watchdog.AVAILABLE and (self._runs.loop or sum(map(len, chunks)) >= _WORTH_A_MESSAGE):
            return self._watchdog.map(chunks)
        return (None if self._runs.loop else list(map(self._by_the_clock, chunk)) for chunk in chunks)

    def _by_the_clock(self, word: str) -> Answers | None:
        deadline = time.process_time() + _SECONDS_FOR_A_WORD
        found = all_paths(self._transducer, [word], _SECONDS_FOR_A_WORD)
        whole = len(found[0]) <= limits.FORMS_PER_INPUT and time.process_time() < deadline
        return self._spell(found)[0] if whole else None

    @cached_property
    def _watchdog(self) -> watchdog.Watchdog[Sequence[str], list[Answers | None]]:
        work = partial(_unwatched, self._transducer, self._runs.loop, self._spell)
        return watchdog.Watchdog(work, _SECONDS_FOR_A_CHUNK)


def _unwatched(transducer: Transducer, may_loop: bool, spell: Spell, words: Sequence[str]) -> list[Answers | None]:
    doubtful = set(filter(transducer.is_lookup_infinitely_ambiguous, words)) if may_loop else set()
    plain = [word for word in words if word not in doubtful] if doubtful else words
    found = all_paths(transducer, plain)
    if not doubtful and max(map(len, found), default=0) <= limits.FORMS_PER_INPUT:
        return list(spell(found))
    whole = {word: paths for word, paths in zip(plain, found, strict=True) if len(paths) <= limits.FORMS_PER_INPUT}
    return [spell([whole[word]])[0] if word in whole else None for word in words]


def silent_runs(tables: OptimizedTables) -> SilentRuns:
    lengths: dict[int, int] = {}
    on_path: dict[int, list[int]] = {}
    loop = False
    pending = sorted(tables.silently_entered())
    while pending:
        state = pending[-1]
        if state in lengths:
            pending.pop()
        elif state in on_path:
            lengths[state] = 1 + max([lengths.get(target, 0) for target in on_path.pop(state)], default=0)
        else:
            targets = on_path[state] = tables.after_silent_arcs(state)
            loop = loop or not on_path.keys().isdisjoint(targets)
            pending += [target for target in targets if target not in on_path]
    return SilentRuns(max(lengths.values(), default=0), loop)
