"""HFST's optimized lookup, without its overhead and its silent limits."""

from __future__ import annotations

import time
from collections.abc import Sequence
from functools import cached_property
from itertools import repeat

import hfst
from hfst.libhfst import _libhfst

from twol.fst import algebra, files
from twol.fst.transducers import Transducer, editable, is_optimized
from twol.sources import limits

Path = tuple[float, tuple[str, ...]]  # weight, output symbols
_ENDLESS_SECONDS = 2.0
_BYTES_CHECKED_PER_WORD = 1_000


class Searcher:
    """`data` is the transducer's file, if it came from one."""

    def __init__(self, transducer: Transducer, data: bytes | None = None) -> None:
        if not is_optimized(transducer):
            transducer, data = algebra.optimized(transducer), None
        # A lookup adds the word's unknown letters to the alphabet, after which the transducer cannot be written.
        self.data = data or files.serialise([transducer])
        self.symbols = algebra.symbols_of(transducer)
        self._transducer = transducer if data else self.unused_copy()
        self._searched = 0

    def unused_copy(self) -> Transducer:
        return files.parse_transducers(self.data, "<transducer>")[0]

    @cached_property
    def _has_silent_loop(self) -> bool:
        return bool(hfst.HfstBasicTransducer(editable(self.unused_copy())).is_infinitely_ambiguous())

    def search(self, words: Sequence[str], refusals: dict[int, str]) -> list[Sequence[Path]]:
        """For each word its paths, lightest first. If they cannot be given, `refusals` gets the reason."""
        self._searched += len(words)
        # Checking each word for loops is cheaper than checking the transducer, until there have been many words.
        wary = self._searched < len(self.data) // _BYTES_CHECKED_PER_WORD or self._has_silent_loop
        if not wary and max(map(len, words), default=0) <= limits.LOOKUP_CHARACTERS:
            # The binding's Python wrapper costs half as much again as the search itself.
            arguments = repeat(self._transducer.this), words, repeat(limits.FORMS_PER_INPUT + 1), repeat(0.0)
            found = list(map(_libhfst.HfstTransducer__lookup_fd_string, *arguments))
            if max(map(len, found), default=0) <= limits.FORMS_PER_INPUT:
                return found
        found = list(map(self._search_warily, words))
        refusals.update((index, why) for index, why in enumerate(found) if isinstance(why, str))
        return [() if index in refusals else paths for index, paths in enumerate(found)]

    def _search_warily(self, word: str) -> Sequence[Path] | str:
        if len(word) > limits.LOOKUP_CHARACTERS:
            return f"the word is longer than the limit of {limits.LOOKUP_CHARACTERS:,} characters"
        patience = _ENDLESS_SECONDS * self._transducer.is_lookup_infinitely_ambiguous(word)
        deadline = time.process_time() + _ENDLESS_SECONDS
        paths: Sequence[Path] = self._transducer._lookup_fd_string(word, limits.FORMS_PER_INPUT + 1, patience)
        if patience and (paths or time.process_time() >= deadline):
            return "the word has endless results, since the transducer has a loop that reads no input"
        if len(paths) > limits.FORMS_PER_INPUT:
            return f"the word has more than the limit of {limits.FORMS_PER_INPUT:,} results"
        return paths
