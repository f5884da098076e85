"""Moves the boundaries between morphs while that shortens the description. A move holds for many words at once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache

from twol.fst.bitsets import bits, merged
from twol.learn.search.choices import Words, words_by

_PASSES = 6

Slot = dict[str, Words]  # the words that have each morph. The empty morph is one too.
Changes = dict[tuple[int, str], Words]  # the new words of some morphs in some slots
MorphCost = Callable[[int, str, Words], float]  # of a morph in a slot, if these words have it


class Recutter:
    """`cuts` has the morphs of each word, read outwards. A slot that is empty in all words is a spare one."""

    def __init__(self, cuts: Sequence[Sequence[str]], cost: MorphCost) -> None:
        self._size = len(cuts)
        self._slots: list[Slot] = [words_by([morph] for morph in morphs) for morphs in zip(*cuts, strict=True)]
        self._cost = cache(lambda slot, morph, words: cost(slot, morph, words) if words else 0.0)

    @property
    def cost(self) -> float:
        return sum(self._cost(n, morph, words) for n, slot in enumerate(self._slots) for morph, words in slot.items())

    def cuts(self) -> list[list[str]]:
        for _ in range(_PASSES):
            moves = [self._improve(number, step) for number in range(len(self._slots)) for step in (-1, 1)]
            if not any(moves):
                break
        cuts: list[list[str]] = [[] for _ in range(self._size)]
        for slot in self._slots:
            for morph, words in slot.items():
                for word in bits(words):
                    cuts[word].append(morph)
        return cuts

    def _improve(self, number: int, step: int) -> bool:
        """Try to move each piece at one edge of this slot's morphs to a slot on that side."""
        slot, improved = self._slots[number], False
        pieces = (morph[:n] if step < 0 else morph[-n:] for morph in slot for n in range(len(morph), 0, -1))
        for piece in list(dict.fromkeys(pieces)):
            having = [morph for morph in slot if (morph.startswith if step < 0 else morph.endswith)(piece)]
            options = [
                changes
                for morphs in ([having] if having[1:] else []) + [[morph] for morph in having]
                for changes in self._moves(number, step, piece, morphs)
            ]
            if options and self._saving(best := max(options, key=self._saving)) > 0.01:
                improved = True
                for (at, morph), words in best.items():
                    self._slots[at][morph] = words
                    if not words:
                        del self._slots[at][morph]
        return improved

    def _moves(self, number: int, step: int, piece: str, morphs: list[str]) -> Iterator[Changes]:
        slot = self._slots[number]
        movable = merged(slot[morph] for morph in morphs)
        rest = morphs[0][len(piece) :] if step < 0 else morphs[0][: -len(piece)]
        is_hopeful = len(morphs) > 1 or not rest or rest in slot
        for target in range(number + step, len(self._slots) if step > 0 else -1, step):
            there = self._slots[target]
            if not any(there):
                if is_hopeful:
                    yield self._moved(number, target, piece, morphs, movable)
                continue
            hosts = {host: words & movable for host, words in there.items() if words & movable}
            known = merged(words for host, words in hosts.items() if _joined(host, piece, step) in there)
            subsets = [known, *([movable] if is_hopeful else ())]
            subsets += [words for host, words in hosts.items() if host and not rest and len(morphs) == 1]
            for words in dict.fromkeys(filter(None, subsets)):
                yield self._moved(number, target, piece, morphs, words)
            if not (movable := movable & there.get("", 0)):
                return

    def _moved(self, number: int, target: int, piece: str, morphs: list[str], words: Words) -> Changes:
        step = 1 if target > number else -1
        lost, gained = defaultdict[tuple[int, str], int](int), defaultdict[tuple[int, str], int](int)
        for morph in morphs:
            lost[number, morph] |= (moving := self._slots[number][morph] & words)
            gained[number, morph[len(piece) :] if step < 0 else morph[: -len(piece)]] |= moving
        for host, its_words in self._slots[target].items():
            if moving := its_words & words:
                lost[target, host] |= moving
                gained[target, _joined(host, piece, step)] |= moving
        return {key: self._slots[key[0]].get(key[1], 0) & ~lost[key] | gained[key] for key in [*lost, *gained]}

    def _saving(self, changes: Changes) -> float:
        return sum(
            self._cost(at, morph, self._slots[at].get(morph, 0)) - self._cost(at, morph, words)
            for (at, morph), words in changes.items()
        )


def _joined(host: str, piece: str, step: int) -> str:
    return host + piece if step < 0 else piece + host
