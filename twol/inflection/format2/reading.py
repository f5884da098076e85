"""Reads the stems of a lexicon as what each lemma does in each group of endings.

The lexicon names its lists of stems in a comment. From a stem, continuation classes without tags lead to a group of
endings, which is any class with tags.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from twol.fst.symbols import FLAG
from twol.inflection.format2.shapes import End, Pattern, end_patterns, head_and_end, head_patterns
from twol.inflection.format2.spelling import PARTICLE, Head, Link, Stem, Symbols, trace
from twol.lexc.entries import END_OF_WORD, Lexicon
from twol.lexc.slots import is_tag, lower_of, upper_of
from twol.sounds.spelling import shared_length


class Home(NamedTuple):
    """A list of stems, and a group of endings that they may take."""

    stems: str
    group: str


class Listed(NamedTuple):
    """A stem as the lexicon has it. `flags` are all but that of a particle, which is part of the stem."""

    lemma: str
    stem: Stem
    flags: Symbols
    class_name: str
    weight: float


class Stems:
    def __init__(self, lexicon: Lexicon, lists: Sequence[str]) -> None:
        self.lexicon, self._lists = lexicon, lists
        self._links = cache(self._links_from)
        self.patterns = cache(self._patterns_of)
        self.doings = cache(self._doings_of)

    @cached_property
    def listed(self) -> dict[Home, list[Listed]]:
        found: defaultdict[Home, list[Listed]] = defaultdict(list)
        for name in self._lists:
            for entry in self.lexicon.classes[name]:
                if entry.regex or entry.continuation in self._lists or any(map(is_tag, root := upper_of(entry))):
                    continue
                lower = sorted(lower_of(entry), key=lambda symbol: not FLAG.fullmatch(symbol))  # flags first
                flags = tuple(own for own in lower if FLAG.fullmatch(own) and f".{PARTICLE}." not in own)
                lead, outputs = _aligned("".join(root), tuple(own for own in lower if own not in flags))
                for end, kept, link, group in self._links(entry.continuation, ()):
                    stem = Stem(lead, outputs + kept, link)
                    found[Home(name, group)].append(
                        Listed("".join(root) + end, stem, flags, entry.continuation, entry.weight)
                    )
        return dict(found)

    def _links_from(self, name: str, passed: tuple[str, ...]) -> list[tuple[str, tuple[Symbols, ...], Link, str]]:
        """The end of the lemma, the letters of it that stay, the link, and the group."""
        found: list[tuple[str, tuple[Symbols, ...], Link, str]] = []
        for end, lower, group in self._paths(name, passed):
            same = shared_length(end, lower)
            found.append((end, tuple((letter,) for letter in end[:same]), Link(end[same:], lower[same:]), group))
        return found

    def _paths(self, name: str, passed: tuple[str, ...]) -> Iterator[tuple[str, Symbols, str]]:
        entries = self.lexicon.classes.get(name, [])
        if any(is_tag(symbol) for entry in entries for symbol in upper_of(entry)) or name == END_OF_WORD:
            yield "", (), name
        elif name not in passed:
            for entry in entries:
                for end, lower, group in self._paths(entry.continuation, (*passed, name)):
                    yield "".join(upper_of(entry)) + end, lower_of(entry) + lower, group

    @cached_property
    def lemma_count(self) -> int:
        return len({own.lemma for listed in self.listed.values() for own in listed})

    def _doings_of(self, home: Home) -> list[tuple[str, Head, End]]:
        """A stem with a weight is only a second guess, and has no vote."""
        return [(own.lemma, *head_and_end(own.lemma, own.stem)) for own in self.listed[home] if not own.weight]

    def _patterns_of(self, home: Home) -> tuple[list[Pattern[Head]], list[Pattern[End]]]:
        doings = self.doings(home) or [("", Head(), End(Link("", ())))]
        heads = head_patterns([(lemma, head) for lemma, head, _ in doings])
        return heads, end_patterns([(lemma, end) for lemma, _, end in doings], self.lemma_count)


def _aligned(root: str, lower: Symbols) -> tuple[Symbols, tuple[Symbols, ...]]:
    """What comes before the first letter of a root, and what each letter becomes."""
    if lower and FLAG.fullmatch(lower[0]):
        moved = len(FLAG.findall(lower[0])[0][2])
        lead, outputs = _aligned(root[moved:], lower[1:])
        return (lower[0], *lead), ((),) * min(moved, len(root)) + outputs
    lead, kept, rest = trace(root, lower)
    left = len(root) - len(kept)
    if not left:
        return (lead, (*kept[:-1], kept[-1] + rest)) if kept else (rest, ())
    return lead, (*kept, *((symbol,) for symbol in rest[: left - 1]), rest[left - 1 :], *[()] * left)[: len(root)]
