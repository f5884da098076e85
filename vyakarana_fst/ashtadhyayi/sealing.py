"""Keeps the sound rules out of the inside of a given stem, which is finished: durnīti does not become durṇīti."""

from __future__ import annotations

import re
from typing import NamedTuple

from vyakarana_fst.derivations import Step
from vyakarana_fst.phonology.marks import CLOSING
from vyakarana_fst.sounds import VOWELS, sound_pattern, with_nasals_assimilated

# From the last vowel on. The consonants before it matter if it can be lost, or if the stem may end in a root.
_OPEN = sound_pattern(f"(?:H[rlyv]?)?(?:an|VH*[^{VOWELS}ntsd])$|VH*$")
_R_REACHES = re.compile(f"[rzfF][{VOWELS}hyvkKgGNpPbBmM]*$")


class Seal(NamedTuple):
    """`head` is the part of a stem that no ending changes. `has_r` says whether it makes a later n retroflex."""

    head: str
    spelled: str
    has_r: bool
    is_before_consonant: bool

    def fits(self, text: str) -> bool:
        """Whether the engine has left the head as it was, and after it no sound that must merge with it (yūnaḥ)."""
        if not self.head or not text.startswith(self.head) or (following := text[len(self.head)]) in CLOSING:
            return False
        return not (self.is_before_consonant and self.head[-1] in VOWELS and following in VOWELS)

    def stand_in(self, text: str) -> str:
        """What the sound rules get in place of the head of this string of morphemes."""
        return "ra" * self.has_r + "k" * (text[len(self.head)] in VOWELS)

    def opened(self, text: str) -> str:
        return self.stand_in(text) + text[len(self.head) :]

    def closed(self, text: str, result: str) -> str:
        """A result of `opened(text)`, with the head back in its place."""
        return self.spelled + result[len(self.stand_in(text)) :]

    def closed_steps(self, text: str, steps: list[Step]) -> list[Step]:
        return [step._replace(result=(self.closed(text, step.result[0]), *step.result[1:])) for step in steps]


def seal_of(stem: str) -> Seal:
    cut = found.start() if (found := _OPEN.search(stem)) else 0
    head, following = stem[:cut], stem[cut : cut + 1]
    # Stems are spelled in several ways, and words in one (6.1.73, 8.3.24, 8.4.58).
    spelled = sound_pattern("(?<=V)C").sub("cC", with_nasals_assimilated(head + following)[:cut])
    return Seal(head, spelled, following != "n" and bool(_R_REACHES.search(head)), following not in VOWELS)
