"""Guesses the legacy code page of a text, or says that it cannot be told."""

from __future__ import annotations

import codecs
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from math import inf
from typing import NamedTuple

import chardet

from twol.sources.errors import UncertainEncoding, warn

_CODE_PAGES = (
    "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "iso8859-2", "koi8-r", "mac-roman",
    "cp850", "cp866", "cp874", "cp932", "gb18030", "big5hkscs", "cp949",
)  # fmt: skip
_SAMPLE_BYTES = 20_000
_USUAL_SIGNS = "\xa0‘’‚“”„–—…°§«»¿¡·•€£©"
_ZERO = re.compile(r":Ø|\{\w*Ø\w*\}")
# How many times likelier than the next the likeliest reading must be, with one word to go by, two, and some.
_LEAD_BY_ONE_WORD, _CLEAR_LEAD, _LEAD = 5.0, 1.7, 1.1
_SOME_WORDS = 3
_SHOWN_READINGS, _SHOWN_WORDS = 4, 5


class _Reading(NamedTuple):
    encoding: str
    text: str
    confidence: float


def guess_code_page(data: bytes, name: str) -> str:
    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE_BYTES]
    words = _words(sample)
    readings = _readings(sample, b" ".join(words))
    if not readings:
        return "utf-8"  # so that each line at fault is shown
    best, *others = readings
    lead = best.confidence / max(others[0].confidence, 1e-9) if others else inf
    evidence = sum(not word.isascii() for word in words)
    is_ahead = lead >= _LEAD and evidence >= _SOME_WORDS and _readings(sample, sample)[0].text == best.text
    if is_ahead or lead >= (_CLEAR_LEAD if evidence > 1 else _LEAD_BY_ONE_WORD):
        shown = _telling_words(best, readings)
        warn(name, f"not UTF-8, so read as {best.encoding}: {shown}; if that is wrong, give --encoding")
        return best.encoding
    table = "".join(f"\n    {own.encoding:<11}{_telling_words(own, readings)}" for own in readings[:_SHOWN_READINGS])
    raise UncertainEncoding.at(
        name, f"not UTF-8, and it could be several others; name the right one with --encoding{table}"
    )


def _words(sample: bytes) -> list[bytes]:
    """The text as a detector knows language: without repeats, marks between morphs, or spaces between letters."""
    words: list[bytes] = []
    for line in sample.splitlines():
        own = re.findall(rb"[A-Za-z\x80-\xff]+", line.replace(b".", b""))
        words += [b"".join(own)] if 2 * sum(len(word) == 1 for word in own) > len(own) else own
    return list(dict.fromkeys(words))


def _readings(sample: bytes, evidence: bytes) -> list[_Reading]:
    """The different texts that `sample` may be, likeliest first. Only those with the fewest oddities count."""
    verdicts = chardet.detect_all(evidence, ignore_threshold=True, include_encodings=_CODE_PAGES, compat_names=False)
    confidence = {codecs.lookup(own["encoding"]).name: own["confidence"] for own in verdicts if own["encoding"]}
    by_text: dict[str, _Reading] = {}
    for encoding in _CODE_PAGES:
        with suppress(UnicodeDecodeError):
            text = codecs.getincrementaldecoder(encoding)().decode(sample)
            reading = _Reading(encoding, text, confidence.get(encoding, 0.0))
            first = by_text.setdefault(text, reading)
            by_text[text] = first._replace(confidence=max(first.confidence, reading.confidence))
    oddities = {text: sum(_oddities(text)) - 2 * len(_ZERO.findall(text)) for text in by_text}
    fewest = min(oddities.values(), default=0)
    plausible = (reading for text, reading in by_text.items() if oddities[text] == fewest)
    return sorted(plausible, key=lambda reading: -reading.confidence)


def _oddities(text: str) -> Iterator[bool]:
    """Signs among letters, capitals after small letters, and words in two scripts."""
    for before, letter in pairwise(" " + text):
        if not (before.isascii() and letter.isascii()):
            yield not (letter.isascii() or unicodedata.category(letter)[0] in "LM" or letter in _USUAL_SIGNS)
            yield before.islower() and letter.isupper() and letter != "Ø"
            yield before.isalpha() and letter.isalpha() and _is_latin(before) != _is_latin(letter)


def _is_latin(letter: str) -> bool:
    return unicodedata.name(letter, "").startswith("LATIN")


def _telling_words(reading: _Reading, readings: list[_Reading]) -> str:
    """Words that are not plain ASCII, first those that the other readings lack."""
    words = dict.fromkeys(word[:20] for word in re.split(r"[\s,;]+", reading.text) if not word.isascii())
    return " ".join(sorted(words, key=lambda word: sum(word in other.text for other in readings))[:_SHOWN_WORDS])
