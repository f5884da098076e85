"""Tells whether a text could be a form of a lemma, with no knowledge of the language."""

from __future__ import annotations

import re
import unicodedata
from difflib import SequenceMatcher
from functools import lru_cache

ALIKE = 0.35  # the least likeness of a lemma and its form, which an irregular form may still fall below
_COMPARED_LETTERS = 60
_SAME_CONSONANTS = 0.7  # the likeness of `kataba` and `yaktubu`, which share no two letters in a row
_REMARK = re.compile(r" \(.*\)$|^\(.*?\) ")
_ETHIOPIC = {code: code & ~7 for code in range(0x1200, 0x1358)}  # each syllable as its consonant


@lru_cache(maxsize=10_000)
def _letters(text: str) -> str:
    """In lower case, with no accents or remarks, and with the syllables of Hangul taken apart."""
    text = _REMARK.sub("", text[: 2 * _COMPARED_LETTERS]) or text
    apart = unicodedata.normalize("NFD", text[:_COMPARED_LETTERS].casefold().translate(_ETHIOPIC))
    return "".join(letter for letter in apart if unicodedata.category(letter) != "Mn") or apart


@lru_cache(maxsize=10_000)
def likeness(lemma: str, text: str) -> float:
    """The share of the lemma's letters that the text has in the same order."""
    lemma, text = _letters(lemma), _letters(text)
    if not lemma or lemma in text:
        return float(bool(lemma))
    runs = [block.size for block in SequenceMatcher(None, lemma, text).get_matching_blocks()]
    if max(runs) > 1:
        return sum(runs) / len(lemma)
    consonants, remaining = re.sub("[aeiou]", "", lemma), iter(text)
    return _SAME_CONSONANTS * (len(consonants) > 1 and all(consonant in remaining for consonant in consonants))


def is_one_word(text: str) -> bool:
    """Whether it has only letters and their marks, which `str.isalpha` does not count."""
    return bool(text) and all(unicodedata.category(character)[0] in "LM" for character in text)


def is_like(lemma: str, text: str) -> bool:
    return likeness(lemma, text) >= ALIKE


def affixes(one: str, other: str) -> tuple[tuple[str, str], tuple[str, str]]:
    """What each of two words has before and after the longest run of letters that they share."""
    one, other = _letters(one), _letters(other)
    start, other_start, size = SequenceMatcher(None, one, other).find_longest_match()
    return (one[:start], one[start + size :]), (other[:other_start], other[other_start + size :])
