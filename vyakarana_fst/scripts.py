"""Devanagari, IAST and Harvard-Kyoto, to and from SLP1."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from twol.sources.errors import InputError, did_you_mean
from twol.sources.reading import normalise
from vyakarana_fst.sounds import LETTERS

__all__ = ["SCRIPTS", "detect", "from_slp1", "to_slp1"]

SCRIPTS = SLP1, IAST, DEVANAGARI, HK = "slp1", "iast", "devanagari", "hk"

# The romanisations are tables here: indic-transliteration takes 0.3 s to import, and reads IAST `om` as `AUM`.
_CONSONANTS = "k kh g gh {} c ch j jh {} {} {}h {} {}h {} t th d dh n p ph b bh m y r l v"
_SPELLINGS = {
    IAST: f"a ā i ī u ū ṛ ṝ ḷ ḹ e ai o au {_CONSONANTS.format(*'ṅñṭṭḍḍṇ')} ś ṣ s h ḻ ṃ ḥ m̐",
    HK: f"a A i I u U R RR lR lRR e ai o au {_CONSONANTS.format(*'GJTTDDN')} z S s h L M H ~",
}
_ALSO_IAST = {"ṁ": "M", "r̥": "f", "r̥̄": "F", "l̥": "x", "ē": "e", "ō": "o", "ï": "i", "ü": "u", "l̐": "~l", "\u0303": "~"}
_DEVANAGARI_RUN = re.compile("[\u0900-\u0963\u200c\u200d]+")
_DEVANAGARI_MARKS = str.maketrans({"\u200c": "", "\u200d": "", "ॐ": "ओम्", "\u0952": "\\", "\u0951": "^"})
_SLP1_RUN = re.compile(f"[{LETTERS}]+(?:'[{LETTERS}]+)*|(?<=[eoA] )'[{LETTERS}]+")

_VOWEL = "aAiIuUeo"
_ONLY_SLP1 = re.compile(r"[fFxXEOKCwWqQYPB\\^]")
_NOT_SLP1 = re.compile("[kgcjTDtdpb]h|a[iu]")
_LIKE_HK = re.compile(rf"(?<![{_VOWEL}r])R(?![{_VOWEL}])|S[TN]|kS|[jc]J|J[cj]|G[kg]|zc|N[TD]|zr")
_LIKE_SLP1 = re.compile(rf"[{_VOWEL}rzR]R[{_VOWEL}]|kz|N[kg]|Sc|Sr|[st]T|[dn]D|G[{_VOWEL}]")
_READ_DIFFERENTLY = re.compile(r"\b[A-Za-z]*?[RSzTDNGJ][A-Za-z]*")
_CAPITALISED = re.compile(r"\b[A-Z][a-z]+\b")
_NOT_CAPITALISED_IAST = re.compile(r"[A-Za-z][A-Z]|[fqwxzFQWXZ~\\^]")
_CLEAR_LEAD = 2
_NAMES = {SLP1: "SLP1", IAST: "IAST", HK: "Harvard-Kyoto"}


@cache
def _tables(script: str) -> tuple[re.Pattern[str], dict[str, str], dict[int, str]]:
    if script not in _SPELLINGS:
        raise InputError.at(None, f"`{script}` is not one of {', '.join(SCRIPTS)}{did_you_mean(script, SCRIPTS)}")
    writing = dict(zip(LETTERS, _SPELLINGS[script].split(), strict=True))
    reading = {spelled: letter for letter, spelled in writing.items()} | (_ALSO_IAST if script == IAST else {})
    pattern = re.compile("|".join([*map(re.escape, sorted(reading, key=len, reverse=True)), "[A-Za-z]"]))
    return pattern, reading, str.maketrans(writing)


@lru_cache(maxsize=20_000)
def _transliterate(text: str, source: str, target: str) -> str:
    from indic_transliteration import sanscript

    return str(sanscript.transliterate(text, source, target))


def to_slp1(text: str, script: str) -> str:
    """Punctuation and digits stay as they are. A Latin letter that the script lacks is put in full width."""
    text = normalise(text)
    if script == SLP1:
        return text
    if script == DEVANAGARI:
        text = re.sub("[A-Za-z]", lambda match: _foreign(match[0]), text).translate(_DEVANAGARI_MARKS)
        return _DEVANAGARI_RUN.sub(lambda run: _read_devanagari(run[0]), text)
    pattern, reading, _ = _tables(script)
    return pattern.sub(lambda m: reading.get(m[0]) or _foreign(m[0]), text.lower() if script == IAST else text)


def _read_devanagari(run: str) -> str:
    read = _transliterate(run, DEVANAGARI, SLP1)
    return read if _SLP1_RUN.fullmatch(read.strip("'")) else run


def _foreign(letter: str) -> str:
    return chr(ord(letter) + 0xFEE0)


def from_slp1(text: str, script: str) -> str:
    if script == SLP1:
        return text
    if script == DEVANAGARI:
        text = _SLP1_RUN.sub(lambda run: _transliterate(run[0], SLP1, DEVANAGARI), text)
    else:
        text = text.translate(_tables(script)[2])
    return re.sub("[Ａ-Ｚａ-ｚ]", lambda match: unicodedata.normalize("NFKC", match[0]), text)


def detect(text: str) -> str | None:
    """The script, or None if the text does not tell."""
    if _DEVANAGARI_RUN.search(text):
        return DEVANAGARI
    if not text.isascii() and any(not c.isascii() and unicodedata.category(c)[0] in "LM" for c in text):
        return IAST
    if _ONLY_SLP1.search(text):
        return SLP1
    if not (lead := _lead_of_hk(text)) or text.islower():
        return None
    return HK if lead > 0 else SLP1


def written_in(text: str, script: str) -> str:
    """That script, unless the text is plainly in another."""
    if not text.isascii():
        return detect(text) or script
    return choose_scripts([text], None).scripts[0] if script == DEVANAGARI else script


def _lead_of_hk(text: str) -> int:
    return len(_LIKE_HK.findall(text)) + len(_NOT_SLP1.findall(text)) - len(_LIKE_SLP1.findall(text))


class Choice(NamedTuple):
    """The script of each text; that of plain Latin letters, if it is now known; and a warning, if it was a guess."""

    scripts: list[str]
    known: str | None
    doubt: str = ""


def choose_scripts(texts: Iterable[str], before: str | None) -> Choice:
    """`before` is the script of plain Latin letters, if that is known already."""
    found = [(text, None if text.isascii() else detect(text)) for text in texts]
    latin = " ".join(text for text, script in found if script is None)
    if before:
        return Choice([script or before for _, script in found], before)
    known = detect(latin)
    assumed = known or (IAST if latin.islower() else SLP1)
    # A capital that begins a word may be a letter of its own, or just a capital.
    capitalised = _CAPITALISED.search(latin) and not _NOT_CAPITALISED_IAST.search(latin)
    if capitalised and (_NOT_SLP1.search(latin.lower()) or any(script == IAST for _, script in found)):
        assumed = IAST
    scripts = [script or assumed for _, script in found]
    if capitalised:
        return Choice(scripts, None, _doubt(_CAPITALISED.findall(latin)[0], assumed))
    differing = None if _ONLY_SLP1.search(latin) or latin.islower() else _READ_DIFFERENTLY.search(latin)
    is_thin = not known or abs(_lead_of_hk(latin)) < _CLEAR_LEAD
    return Choice(scripts, known, _doubt(differing[0], assumed) if differing and is_thin else "")


def _doubt(word: str, script: str) -> str:
    meant = from_slp1(to_slp1(word, script), IAST)
    return f"by a guess, `{word[:40]}` is read as {_NAMES[script]}, for {meant[:40]}; say which with --script"
