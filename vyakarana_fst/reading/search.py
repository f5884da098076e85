"""Finds the lightest ways to read a line, by walking the lexicon from each place where a word can begin.

It goes once from left to right and keeps few readings at each place, so time and memory grow in step with the line.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import NamedTuple

from twol.fst.stepping import Prefix
from vyakarana_fst.lexicon.vocabulary import WITHOUT_VISARGA, Entry, Vocabulary
from vyakarana_fst.reading import agreement, guessing
from vyakarana_fst.reading.agreement import Marks, Setting
from vyakarana_fst.reading.exits import Exit, Start, exits_at
from vyakarana_fst.reading.lattice import Found, Node, Step, lightest
from vyakarana_fst.reading.lines import Letters
from vyakarana_fst.sounds import VOWELS

_LONGEST_WORD, _LONGEST_UNKNOWN = 60, 32
_SETTINGS, _ANALYSES = 6, 12  # kept at one place, and of one word
_BEAM = 5.5  # how much heavier a reading may be than one that has come as far
_CUT = 4.0  # that a word with no ending stops inside a chunk
_NEGATIVE = "na+avyaya+samasa"
_OTHER_N = {"n": "R", "R": "n"}
_UNWEIGHTED = 10.0  # a word of an analyser that has no weights
_REMEMBERED_WORDS = 50_000

_Analysis = tuple[Entry, Marks]


class _Unknown(NamedTuple):
    """A word that the lexicon may lack, which has begun and not yet ended."""

    start: Start
    nodes: Sequence[Node]

    def weight_at(self, place: int) -> float:
        return self.nodes[0].weight + guessing.weight_of(place - self.start.place + len(self.start.initial))


class Searcher:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.analyses: dict[str, list[_Analysis]] = {}

    def search(self, letters: Letters, best: int) -> list[Found]:
        if self.vocabulary.remembered > _REMEMBERED_WORDS:
            self.vocabulary.forget()
            self.analyses.clear()
        return _Search(self, letters, best).run()


def _marked(entries: Sequence[Entry]) -> list[_Analysis]:
    """The lightest few of those that can begin a word, and of those that can only end a compound."""
    kept = [own for own in entries if own.is_free][:_ANALYSES] + [own for own in entries if not own.is_free][:_ANALYSES]
    return [(entry, agreement.marks_of(entry)) for entry in sorted(kept)]


class _Search:
    def __init__(self, searcher: Searcher, letters: Letters, best: int) -> None:
        self._searcher, self._letters, self._best = searcher, letters, best
        self._size = size = len(letters.text)
        self._exits = [exits_at(letters, place) for place in range(size + 1)]
        # At each place, for each changed initial, how what comes before can be read.
        self._waiting: list[dict[str, dict[Setting, Node]]] = [{} for _ in range(size + 1)]
        self._waiting[0][""] = {Setting(): Node(Setting(), 0.0)}
        self._lightest = [0.0, *[math.inf] * size]
        self._lightest_at: dict[Start, float] = {}
        self._beam = _BEAM + 1.5 * math.log(best)

    def run(self) -> list[Found]:
        unknown: list[_Unknown] = []
        for place in range(self._size + 1):
            self._end_unknown(unknown, place)
            unknown = [own for own in unknown if not self._must_end(own, place)]
            for initial in [*filter(None, self._waiting[place]), *[""] * (place < self._size)]:
                if nodes := self._kept(Start(place, initial)):
                    self._walk(Start(place, initial), nodes)
                    unknown = self._begin_unknown(unknown, _Unknown(Start(place, initial), nodes))
        return lightest(list(self._waiting[-1][""].values()), self._best)

    def _kept(self, start: Start) -> list[Node]:
        """Lightest first."""
        further = min(self._lightest[start.place + 1 : start.place + _LONGEST_WORD], default=math.inf)
        limit = min(further, self._lightest_at.get(start, 0.0)) + self._beam
        nodes = sorted(self._waiting[start.place].pop(start.initial, {}).values(), key=attrgetter("weight"))
        return [node for node in nodes[: _SETTINGS + self._best // 4] if node.weight <= limit]

    def _walk(self, start: Start, nodes: Sequence[Node]) -> None:
        letters, vocabulary, known = self._letters, self._searcher.vocabulary, self._searcher.analyses
        prefix = vocabulary.start[start.initial]
        for place in range(start.place, min(start.place + _LONGEST_WORD, self._size) + 1):
            if prefix is None:
                break
            is_over = letters.gaps[place] and prefix.text
            for way in self._exits[place][:1] if is_over else self._exits[place]:
                if (word := prefix[way.final]) is not None and _advances(start, way.start):
                    if word.text not in known:
                        known[word.text] = _marked(vocabulary.entries(word))
                    if known[word.text] and (not way.lacks_visarga or word.text in WITHOUT_VISARGA):
                        self._add(start, nodes, known[word.text], way)
            prefix = None if is_over or place == self._size else _longer(prefix, letters.sounds[place])

    def _begin_unknown(self, unknown: list[_Unknown], new: _Unknown) -> list[_Unknown]:
        """Two are enough: the oldest, and the lightest of the others."""
        place = new.start.place
        if new.start.initial and self._letters.gaps[place]:
            return unknown
        if unknown and not new.start.initial and self._letters.text[place] in guessing.NEVER_FIRST:
            return unknown
        return [*unknown[:1], min([*unknown[1:], new], key=lambda own: own.weight_at(place))]

    def _must_end(self, unknown: _Unknown, place: int) -> bool:
        """Even in a long chunk, so that the rest of it is still read."""
        return bool(self._letters.gaps[place]) or place - unknown.start.place >= _LONGEST_UNKNOWN

    def _end_unknown(self, unknown: Iterable[_Unknown], place: int) -> None:
        letters, ways = self._letters, self._exits[place]
        for own in unknown:
            may_end = own.weight_at(place) < min(self._lightest[place : place + 4]) + 2 * _BEAM
            if may_end:
                begun = own.start.initial + "".join(letters.sounds[own.start.place : place])
                for way in ways[:1] if letters.gaps[place] else ways:
                    if not way.lacks_visarga:
                        self._add(own.start, own.nodes, self._guesses(begun + way.final), way)
            if may_end or self._must_end(own, place):
                whole = guessing.unread(own.start.initial + letters.text[own.start.place : place])
                self._add(
                    own.start,
                    own.nodes,
                    _marked([whole]),
                    Exit("", Start(place, ""), 0.0 if letters.gaps[place] else _CUT, 0.0),
                )

    def _guesses(self, word: str) -> list[_Analysis]:
        listed = {entry.analysis.partition("+")[0] for entry, _ in self._searcher.analyses.get(word, ())}
        return _marked([own for own in guessing.guesses(word) if own.analysis.partition("+")[0] not in listed])

    def _add(self, start: Start, nodes: Sequence[Node], analyses: Sequence[_Analysis], way: Exit) -> None:
        target, chunk = way.start, self._letters.chunk_at[start.place - bool(start.initial)]
        waiting = self._waiting[target.place].setdefault(target.initial, {})
        least = self._lightest_at.get(target, math.inf)
        for entry, marks in analyses:
            own = (entry.weight or _UNWEIGHTED) + (way.member_weight if entry.is_member else way.word_weight)
            if nodes[0].weight + own > least + self._beam or (
                entry.analysis == _NEGATIVE and not self._fits(entry, way)
            ):
                continue
            for before in nodes:
                if entry.can_follow if before.setting.in_compound else entry.is_free:
                    setting, more = agreement.after(before.setting, marks)
                    node = waiting.get(setting) or waiting.setdefault(setting, Node(setting))
                    total = before.weight + (weight := max(own + more, 0.0))
                    if total < (node.weight if self._best == 1 else node.weight + self._beam):
                        node.steps.append(Step(before, entry, chunk, weight))
                        node.weight, least = min(node.weight, total), min(least, total)
        self._lightest_at[target] = least
        if not target.initial:  # from where there is always a way on
            self._lightest[target.place] = least

    def _fits(self, negative: Entry, way: Exit) -> bool:
        """It is a before a consonant, and an before a vowel (6.3.74)."""
        following = self._letters.text[way.start.place : way.start.place + 1]
        return not way.start.initial and way.final != "a" and (negative.form == "an") == (following in VOWELS)


def _longer(prefix: Prefix, sound: str) -> Prefix | None:
    """In a compound, the r of one member may or may not reach the n of the next (8.4.11 to 8.4.13)."""
    longer = prefix[sound]
    return prefix[_OTHER_N[sound]] if longer is None and sound in _OTHER_N and len(prefix.text) > 2 else longer


def _advances(start: Start, following: Start) -> bool:
    return following.place > start.place or (bool(start.initial) and not following.initial)
