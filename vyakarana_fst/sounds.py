"""The sounds of Sanskrit in SLP1, and the grammar's names for sets of them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache

from twol.sources.errors import InputError, did_you_mean

__all__ = ["Sounds", "pratyahara", "savarna"]

# The last letter of each is its it-letter.
SHIVA_SUTRAS = "aiuR fxk eoN EOc hyvrw lR YmNRnm JBY GQDz jbgqdS KPCWTcwtv kpy Szsr hl"
_ALIKE = ("aA", "iI", "uU", "fF", "xX", "kKgGN", "cCjJY", "wWqQR", "tTdDn", "pPbBm")
_PLACES = ("aAkKgGNh", "iIcCjJYySeE", "fFwWqQRrz", "xXtTdDnls", "uUpPbBmvoO")
_NASAL_BEFORE = {sound: row[-1] for row in _ALIKE[5:] for sound in row}
_UNASSIMILATED = re.compile("M(?=[NYRnm])|[nmM](?=[kKgGcCjJwWqQtTdDpPbBSzsh])")
# The pratyāhāras that the Aṣṭādhyāyī uses.
PRATYAHARAS = """aR ak ik uk eN ac ic ec Ec aw iR yaR am yam Nam yaY Jaz Baz aS haS
vaS JaS jaS baS Cav yay may Jay Kay yar Jar Kar car Sar al hal val ral Jal Sal"""
VOWELS = "aAiIuUfFxXeEoO"
LETTERS = VOWELS + "kKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzshLMH~"


def savarna(sound: str) -> frozenset[str]:
    """The sounds with the same place and effort (1.1.9)."""
    return frozenset(next((row for row in _ALIKE if sound in row), sound))


def pratyahara(name: str, *, second_R: bool = False) -> frozenset[str]:
    """From a sound to an it-letter of the Śiva sūtras (1.1.71), with the long vowels (1.1.69).

    `R` ends two sūtras. `iR` always means the second; `aR` does so with `second_R`.
    """
    sounds = _span(name, second_R or name == "iR")
    if not sounds:
        raise InputError.at(None, f"`{name}` is not a pratyāhāra{did_you_mean(name, PRATYAHARAS.split())}")
    return frozenset(long for sound in sounds for long in (savarna(sound) if sound in VOWELS else sound))


def _span(name: str, second: bool) -> str:
    if name[1:-1] != ("" if name[:1] in VOWELS else "a") or len(name) < 2:
        return ""
    found = ""
    for sutra in SHIVA_SUTRAS.split():
        found += sutra[:-1] if found else "".join(sutra[:-1].partition(name[0])[1:])
        if found and sutra[-1] == name[-1]:
            if not second:
                return found
            second = False
    return ""


def _named(name: str) -> frozenset[str]:
    if len(name) == 1 and name in LETTERS:
        return savarna(name) if name in "aiufx" else frozenset(name)
    if name[0] in "kcwtp" and name[1:] in ("u", "u~"):
        return savarna(name[0])
    if name[0] in VOWELS and name[1:] == "t":  # 1.1.70
        return frozenset(name[0])
    return pratyahara(name)


class Sounds(frozenset[str]):
    """The sounds that a phrase such as `"ac"`, `"ku~ h"` or `"at"` names."""

    def __new__(cls, phrase: str) -> Sounds:
        return super().__new__(cls, _phrase(phrase))

    def __reduce__(self) -> tuple[type[Sounds], tuple[str]]:
        return Sounds, (" ".join(sound + "t" * (sound in VOWELS) for sound in sorted(self)),)


@cache
def _phrase(phrase: str) -> frozenset[str]:
    return frozenset().union(*map(_named, phrase.split()))


@cache
def sound_pattern(pattern: str) -> re.Pattern[str]:
    """A regular expression in which `V` is any vowel and `H` any other sound."""
    return re.compile(pattern.replace("H", f"[^{VOWELS}]").replace("V", f"[{VOWELS}]"))


def with_nasals_assimilated(text: str) -> str:
    """A nasal is that of the stop after it, or before a fricative an anusvāra (8.3.24, 8.4.58). The length stays."""
    return _UNASSIMILATED.sub(lambda nasal: _NASAL_BEFORE.get(text[nasal.end()], "M"), text)


def classes() -> Iterator[tuple[str, Sounds]]:
    for name in [*PRATYAHARAS.split(), "ku", "cu", "wu", "tu", "pu"]:
        yield name, Sounds(name)


def closest(sound: str, choices: frozenset[str]) -> str:
    """The substitute that is most like the original (1.1.50)."""
    return max(sorted(choices), key=lambda choice: sum(sound in kind and choice in kind for kind in _kinds()))


@cache
def _kinds() -> list[frozenset[str]]:
    short, voiceless, aspirated = frozenset("aiufx"), Sounds("Kar"), frozenset("KGCJWQTDPBSzsh")
    manners = [short, voiceless, aspirated, Sounds("Yam")]
    return [*map(frozenset, _PLACES * 3), *manners, *(frozenset(LETTERS) - kind for kind in manners)]
