"""Cuts a line as it is written into chunks of Sanskrit, numbers, punctuation and whatever else there is."""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import Enum, IntEnum
from typing import NamedTuple

from vyakarana_fst import scripts
from vyakarana_fst.lexicon.vocabulary import sounds_of
from vyakarana_fst.sounds import LETTERS, VOWELS

_LETTER = r"(?:[^\W\d_]|[\u0300-\u036f\u0900-\u0963\u200c\u200d~])"
_APOSTROPHE = "['’‘ʼ]"
_DANDA = "[।॥|/]"
# An apostrophe is an avagraha after e, o or ā. A colon after Devanagari is how many people type the visarga.
_AVAGRAHA = f"(?:^|(?<=[eoAāेोा])|(?<=[eoAāेोा] )){_APOSTROPHE}+(?={_LETTER})"
_TOKEN = re.compile(
    rf"(?P<sanskrit>(?:{_LETTER}|{_AVAGRAHA}|(?<=[\u0905-\u094c]):)+(?:-(?:{_LETTER}|{_AVAGRAHA})+)*-?)"
    rf"|(?P<verse>{_DANDA}+ ?\d[\d.,]* ?{_DANDA}+)|(?P<number>\d+(?:[.,]\d+)*)|{_DANDA}+|\.+|\S"
)
_SANSKRIT = re.compile(f"(?=.*[{VOWELS}'yv])[{LETTERS}'-]+")
_NOT_SOUNDS = re.compile(r"[\\^]|(?<=A)'+|(?<=')'+")  # accents, and the marks of a vowel that has merged in ā


class Kind(Enum):
    """Each but the first is its part of speech."""

    SANSKRIT, NUMBER, PUNCTUATION, FOREIGN = "", "NUM", "PUNCT", "X"


class Gap(IntEnum):
    """What stands before a letter."""

    NONE, HYPHEN, SPACE, PAUSE = range(4)


class Chunk(NamedTuple):
    text: str
    kind: Kind
    slp1: str
    has_space_after: bool


def chunks_of(line: str, script: str) -> list[Chunk]:
    chunks = []
    for found in _TOKEN.finditer(line):
        kind, slp1 = Kind.NUMBER if found["number"] else Kind.PUNCTUATION, ""
        if found["sanskrit"]:
            slp1 = _NOT_SOUNDS.sub("", scripts.to_slp1(re.sub(_APOSTROPHE, "'", found[0]).replace(":", "ः"), script))
            kind = Kind.SANSKRIT if _SANSKRIT.fullmatch(slp1) else Kind.FOREIGN
        chunks.append(Chunk(found[0], kind, slp1, line[found.end() : found.end() + 1].strip() == ""))
    return chunks


class Letters:
    """The Sanskrit of a line without its spaces. `gaps` has one more place, for the end."""

    def __init__(self, chunks: Sequence[Chunk]) -> None:
        self.gaps = [Gap.PAUSE]
        self.sounds: list[str] = []
        self.chunk_at: list[int] = []
        parts = []
        for number, chunk in enumerate(chunks):
            if chunk.kind is not Kind.SANSKRIT:
                self.gaps[-1] = Gap.PAUSE
                continue
            for part in filter(None, chunk.slp1.split("-")):
                parts.append(part)
                self.sounds += sounds_of(part)
                self.chunk_at += [number] * len(part)
                self.gaps += [*[Gap.NONE] * (len(part) - 1), Gap.HYPHEN]
            self.gaps[-1] = Gap.HYPHEN if chunk.slp1.endswith("-") else Gap.SPACE
        if self.gaps[-1] is Gap.SPACE:
            self.gaps[-1] = Gap.PAUSE
        self.text = "".join(parts)
