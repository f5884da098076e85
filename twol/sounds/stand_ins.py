"""Some signs, such as `Ø`, mean something to rules and examples. In a word, the rules see a look-alike instead."""

from __future__ import annotations

STAND_INS = {"Ø": "Ꝋ", "+": "﹢", "{": "﹛", "}": "﹜", ":": "﹕", "!": "﹗", "␣": "⎵"}
_HIDING = str.maketrans(STAND_INS)
_REVEALING = str.maketrans({stand_in: sign for sign, stand_in in STAND_INS.items()})


def hidden(text: str) -> str:
    return text.translate(_HIDING)


def revealed(letters: str) -> str:
    return letters.translate(_REVEALING)
