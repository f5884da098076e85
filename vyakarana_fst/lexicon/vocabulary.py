"""The words of an analyser: letter by letter for a search, or whole and as texts spell them."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from twol.fst.optimized_format import OptimizedTables, is_one_optimized
from twol.fst.stepping import Prefix, Stepper
from twol.fst.symbols import flags_allow
from twol.sources.reading import PathLike, display_name, read_bytes
from vyakarana_fst.lexicon.features import in_pause
from vyakarana_fst.lexicon.symbols import HYPHEN, JOINED
from vyakarana_fst.sandhi.joints import joints
from vyakarana_fst.sounds import VOWELS, with_nasals_assimilated

if TYPE_CHECKING:
    from twol.morphology.lookup import Lookup

WITHOUT_VISARGA = ("saH", "ezaH")  # before a consonant (6.1.132)
CHANGED_END = 2.0  # what it weighs that sandhi has changed a word, with no next word to show why
_FLAG = re.compile(r"(@[A-Z]\.[^@]+@)")
_DOUBLED_SIBILANT = re.compile(r"([Szs])(?=\1)")
_SINGLE_CH = re.compile(f"(?<=[{VOWELS}])C")


class Entry(NamedTuple):
    """One analysis of a word as it is in pause. `is_member` says that more of a compound follows it.

    It may stand at the start of a word if `is_free`, and after a member of a compound if it `can_follow`.
    """

    weight: float
    form: str
    analysis: str
    is_member: bool = False
    is_free: bool = True
    can_follow: bool = True
    is_guessed: bool = False


def sounds_of(text: str) -> list[str]:
    """For each letter of a text, what the lexicon would have there."""
    sounds = list(_DOUBLED_SIBILANT.sub("H", with_nasals_assimilated(text)).replace("'", "a"))
    for single in _SINGLE_CH.finditer(text):
        sounds[single.start()] = "cC"
    return sounds


@cache
def changed_ends() -> dict[str, list[str]]:
    """For each way in which sandhi may leave the end of a word, what that end is in pause."""
    ends: dict[str, dict[str, None]] = {}
    for joint in joints():
        if joint.left not in ("", joint.final) and (joint.rank < 2 or joint.left[-1] in "rsz"):
            ends.setdefault(joint.left, {})[joint.final] = None
    return {written: list(finals) for written, finals in ends.items()}


class Vocabulary:
    def __init__(self, data: bytes, name: str = "<transducer>") -> None:
        self.tables = OptimizedTables.of(data)
        self._stepper = Stepper(self.tables, name)
        self.forget()

    @classmethod
    def of(cls, analyser: Vocabulary | Lookup | PathLike) -> Vocabulary:
        """Also from the NAME that was given to `vyakarana compile`."""
        if isinstance(analyser, Vocabulary):
            return analyser
        if isinstance(analyser, str | os.PathLike):
            return cls._read(analyser)
        from twol.morphology.lookup import finder_of

        return cls(finder_of(analyser).searcher.data)

    @classmethod
    def _read(cls, path: PathLike) -> Vocabulary:
        if not os.path.isfile(path):
            from twol.morphology.lookup import transducer_paths

            path = next(filter(os.path.isfile, transducer_paths(path)[1:]), path)
        data, name = read_bytes(path), display_name(path)
        if is_one_optimized(data):
            return cls(data, name)
        from twol.morphology.lookup import lookup_in_file  # which knows the other formats, and says what is wrong

        return cls.of(lookup_in_file(data, name))

    def forget(self) -> None:
        """Frees what has been remembered of the words so far."""
        self.start = self._stepper.start()
        self._entries: dict[str, list[Entry]] = {}

    @property
    def remembered(self) -> int:
        return len(self._entries)

    def entries(self, word: Prefix) -> list[Entry]:
        """As a word and as a member of a compound, lightest first."""
        if (found := self._entries.get(word.text)) is None:
            every = [*_entries(word, word.text, False), *_entries(word[HYPHEN], word.text, True)]
            found = self._entries[word.text] = _lightest_of_each(every)
        return found

    def exact(self, word: str) -> list[Entry]:
        prefix = self.start
        for letter in word:
            if (longer := prefix[letter]) is None:
                return []
            prefix = longer
        return self.entries(prefix)

    def as_spelled(self, word: str) -> list[Entry]:
        """Of every word that a text may spell so, lightest first."""
        return in_any_spelling(word, self.exact)


def in_any_spelling(word: str, entries_of: Callable[[str], Iterable[Entry]]) -> list[Entry]:
    """Those of each word that a text may spell so, lightest first."""
    spelled = ((entry, more) for text, more in _spellings(word) for entry in entries_of(text))
    return _lightest_of_each(entry._replace(weight=entry.weight + more) for entry, more in spelled)


def _lightest_of_each(entries: Iterable[Entry]) -> list[Entry]:
    """One for each analysis, lightest first."""
    lightest: dict[str, Entry] = {}
    for entry in sorted(entries):
        lightest.setdefault(entry.analysis, entry)
    return list(lightest.values())


def _spellings(word: str) -> Iterator[tuple[str, float]]:
    """What it may be in pause, each with a weight."""
    for start, weight in [(word, 0.0), *[("S" + word[1:], CHANGED_END)] * word.startswith("C")]:  # 8.4.63
        yield start, weight
        yield in_pause("".join(sounds_of(re.sub("M$", "m", start)))), weight
        for length in range(1, 4):
            for final in changed_ends().get(start[-length:], ()) if length <= len(start) else ():
                restored = "".join(sounds_of(start[:-length] + final))
                yield restored, weight + CHANGED_END * (restored not in WITHOUT_VISARGA)


def _entries(word: Prefix | None, form: str, is_member: bool) -> Iterator[Entry]:
    for output, weight in () if word is None else word.outputs():
        parts = _FLAG.split(output) if "@" in output else [output]
        is_free, can_follow = _allowed(tuple(parts[1::2]))
        if is_free or can_follow:
            yield Entry(weight, in_pause(form), "".join(parts[::2]), is_member, is_free, can_follow)


@lru_cache(maxsize=1_000)
def _allowed(flags: tuple[str, ...]) -> tuple[bool, bool]:
    """A path that has gone on from a member to the next word is no entry."""
    return JOINED not in flags and flags_allow(flags), JOINED not in flags and flags_allow((JOINED, *flags))
