"""Guesses the stem of a word that the lexicon lacks, by the endings that the rules give to the common kinds of stem."""

from __future__ import annotations

import json
from functools import cache
from typing import NamedTuple

from vyakarana_fst.lexicon.built_in import derived_once
from vyakarana_fst.lexicon.features import in_pause
from vyakarana_fst.lexicon.symbols import MEMBER_TAG
from vyakarana_fst.lexicon.vocabulary import Entry
from vyakarana_fst.sounds import VOWELS

# What an unknown stem weighs, and each of its letters.
_UNKNOWN, _LETTER = 7.0, 2.7
_USUAL_LENGTH, _FURTHER_LETTER, _UNREAD = 8, 1.5, 6.0
NEVER_FIRST = "MH~'"
_LONGEST_ENDING = 9


class _Ending(NamedTuple):
    stem_end: str
    tags: str
    weight: float


@cache
def _endings() -> dict[str, list[_Ending]]:
    def derive() -> bytes:
        from vyakarana_fst.lexicon.models import model_endings

        return json.dumps(model_endings()).encode()

    endings: dict[str, list[_Ending]] = {}
    for ending, *about in json.loads(derived_once("endings", derive)):
        endings.setdefault(ending, []).append(_Ending(*about))
    return endings


def guesses(word: str) -> list[Entry]:
    """Lightest first. The word is as in pause."""
    endings, found = _endings(), []
    for cut in range(max(len(word) - _LONGEST_ENDING, 2), len(word)):
        head = word[:cut]
        for stem_end, tags, weight in endings.get(word[cut:], ()) if _can_be_head(head) else ():
            total, is_member = weight_of(cut) + weight, tags.endswith(MEMBER_TAG)
            found.append(Entry(total, in_pause(word), head + stem_end + tags, is_member, is_guessed=True))
    return sorted(found)


def weight_of(length: int) -> float:
    """Few stems are long, so a long stretch rather has known words in it."""
    return _UNKNOWN + _LETTER * length + _FURTHER_LETTER * max(length - _USUAL_LENGTH, 0)


def _can_be_head(head: str) -> bool:
    return head[0] not in NEVER_FIRST and head[-1] not in VOWELS + "MH" and not set(VOWELS).isdisjoint(head)


def unread(word: str) -> Entry:
    """What is left when nothing fits."""
    return Entry(weight_of(len(word)) + _UNREAD, word, "", is_guessed=True)
