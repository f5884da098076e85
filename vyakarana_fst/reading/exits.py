"""The ways in which a word can end at each place of a line."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from vyakarana_fst.lexicon.vocabulary import changed_ends
from vyakarana_fst.reading.lines import Gap, Letters
from vyakarana_fst.sandhi.joints import Joint, joints
from vyakarana_fst.sounds import VOWELS

_RANKS = (0.0, 0.7, 2.0)
_NO_AVAGRAHA, _NO_SANDHI_AT_GAP, _NO_SANDHI, _STRAY_SANDHI = 2.5, 2.0, 6.0, 3.0
# What it weighs that a word, or a member of a compound, ends at each kind of gap.
_AT_GAP = {Gap.NONE: (0.0, 0.0), Gap.HYPHEN: (6.0, 0.0), Gap.SPACE: (0.0, 7.0), Gap.PAUSE: (0.0, 10.0)}
_SPACE_LEFT_OUT = 3.5
_LONGEST = 4


class Start(NamedTuple):
    """Where a word begins. If sandhi has changed its first sound, that is `initial`, and `place` is after it."""

    place: int
    initial: str


class Exit(NamedTuple):
    """`final` is the rest of the word as it is in pause. With `lacks_visarga`, only sa and eṣa can end so."""

    final: str
    start: Start
    word_weight: float
    member_weight: float
    lacks_visarga: bool = False


class _Tables(NamedTuple):
    by_writing: dict[str, list[tuple[Joint, float]]]
    unchanged: set[tuple[str, str]]


@cache
def _tables() -> _Tables:
    tables = _Tables({}, set())
    for joint in joints():
        if (joint.left, joint.right) == (joint.final, joint.initial):
            tables.unchanged.add((joint.final[-1], joint.initial))
            if joint.final not in "nm":  # which would be read as the nasal of the next sound
                continue
        tables.by_writing.setdefault(joint.left + joint.right, []).append((joint, _RANKS[joint.rank]))
        if (joint.final, joint.left) == ("m", "M"):
            tables.by_writing.setdefault("m" + joint.right, []).append((joint._replace(left="m"), _NO_SANDHI_AT_GAP))
        if joint.right == "'":
            tables.by_writing.setdefault(joint.left, []).append((joint._replace(right=""), _NO_AVAGRAHA))
    return tables


def exits_at(letters: Letters, place: int) -> list[Exit]:
    """For a word whose letters before this place are as the lexicon has them."""
    text, gap = letters.text, letters.gaps[place]
    found = []
    if place:
        is_regular = gap is Gap.PAUSE or (text[place - 1], text[place : place + 1]) in _tables().unchanged
        weight = 0.0 if is_regular else _NO_SANDHI_AT_GAP if gap else _NO_SANDHI
        found.append(_exit("", Start(place, ""), weight, gap, text[place - 1]))
    lightest: dict[tuple[str, Start, bool], Exit] = {}
    for own in sorted(_changed(letters, place), key=lambda own: own.word_weight):
        lightest.setdefault((own.final, own.start, own.lacks_visarga), own)
    return found + list(lightest.values())


def _changed(letters: Letters, place: int) -> Iterator[Exit]:
    text, gaps, by_writing = letters.text, letters.gaps, _tables().by_writing
    for end in range(place + 1, min(place + _LONGEST, len(text)) + 1):
        written = text[place:end]
        for joint, weight in by_writing.get(written, ()):
            middle = place + len(joint.left)
            gap = max(gaps[place + 1 : middle + 1], default=Gap.NONE)
            if gap is not Gap.PAUSE and not any(gaps[middle + 1 : end]) and middle < len(text):
                start = Start(middle, "") if joint.right == joint.initial else Start(end, joint.initial)
                yield _exit(joint.final, start, weight, gap, joint.left[-1:] if joint.right not in "'" else "")
        if gaps[end] and not any(gaps[place + 1 : end]):
            for final in changed_ends().get(written, ()):
                is_usual = gaps[end] is Gap.PAUSE and written == "M"
                yield _exit(final, Start(end, ""), 0.0 if is_usual else _STRAY_SANDHI, gaps[end], "")
        if written == "a" and text[end : end + 1] not in tuple(VOWELS):
            yield _exit("aH", Start(end, ""), 0.0, gaps[end], written)._replace(lacks_visarga=True)


def _exit(final: str, start: Start, weight: float, gap: Gap, last_letter: str) -> Exit:
    """Editors put a space between words wherever the script lets them."""
    word, member = _AT_GAP[gap]
    if gap is Gap.NONE and last_letter and last_letter in VOWELS + "MH":
        word += _SPACE_LEFT_OUT
    return Exit(final, start, weight + word, weight + member)
