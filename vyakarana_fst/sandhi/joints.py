"""Every way in which the end of a word can meet the start of the next, read off the transducer of sandhi."""

from __future__ import annotations

import json
from collections.abc import Iterator
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

from twol.fst.walking import Walker
from twol.running.cache import cached
from vyakarana_fst.sandhi.compiled import sandhi_graph, sources
from vyakarana_fst.sandhi.splitting import GAP, surface
from vyakarana_fst.sounds import LETTERS, VOWELS

_VARIANTS = 8
_COMMON_VOWELS = "aAiIuUfeEoO"
_INITIALS = [letter for letter in LETTERS if letter not in "FxXNYRLMH~"]
# The end of a word as it is in pause, and words that end so. Some are there for a rule that names them.
_FINALS = {
    **{vowel: [f"kat{vowel}"] for vowel in _COMMON_VOWELS},
    **{f"{vowel}H": [f"kat{vowel}H"] for vowel in _COMMON_VOWELS},
    **{consonant: [f"katA{consonant}", f"kata{consonant}"] for consonant in "kwtpNRnm"},
}
_OTHER_WORDS = {"aH": ["punaH", "namaH"], "AH": ["dvAr"], "iH": ["niH"], "uH": ["duH"], "oH": ["BoH"]}


class Joint(NamedTuple):
    """`final` is written as `left`, and `initial` as `right`. Where two vowels become one, that is `right`.

    `rank` is 0 for the usual way, 1 for an option, and 2 for what only a few words do.
    """

    final: str
    left: str
    initial: str
    right: str
    rank: int


@cache
def joints() -> tuple[Joint, ...]:
    """The usual ones first."""
    data = cached("joints", [*sources(), Path(__file__).read_bytes()], lambda: json.dumps(_all_joints()).encode())
    return tuple(map(Joint._make, json.loads(data)))


def _all_joints() -> list[Joint]:
    walker, found = Walker(sandhi_graph()), dict[tuple[str, ...], Joint]()
    probes = [(final, word, 0) for final, words in _FINALS.items() for word in words]
    probes += [(final, word, 2) for final, words in _OTHER_WORDS.items() for word in words]
    every = (own for probe, initial in product(probes, _INITIALS) for own in _joints_of(walker, *probe, initial))
    for joint in sorted(every, key=lambda own: own.rank):
        found.setdefault(joint[:-1], joint)
    return list(found.values())


def _joints_of(walker: Walker, final: str, word: str, rank: int, initial: str) -> Iterator[Joint]:
    following = initial + ("kata" if initial in VOWELS else "arata")
    for number, (_, labels) in enumerate(walker.cheapest(word + GAP + following, _VARIANTS)):
        written = [surface(label).strip() for label in labels]
        left = "".join(written[len(word) - len(final) : len(word) + 1])
        yield Joint(final, left, initial, written[len(word) + 1], max(rank, min(number, 1)))


@cache
def _usual() -> dict[tuple[str, str], str]:
    return {(joint.final, joint.initial): joint.left + joint.right for joint in reversed(joints())}


def joined(left: str, right: str) -> str:
    """The usual way to write the two as one word. `left` is as in pause."""
    for length in (2, 1):
        if (written := _usual().get((left[-length:], right[:1]))) is not None:
            return left[:-length] + written + right[1:]
    return left + right
