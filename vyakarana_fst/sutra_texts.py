"""The words of the sūtras that the rules are named after."""

from __future__ import annotations

from functools import cache

from vyakarana_fst.resources import RULES
from vyakarana_fst.scripts import IAST, to_slp1


@cache
def sutra_texts() -> dict[str, str]:
    """By number, in SLP1."""
    lines = (RULES / "sutras.txt").read_text(encoding="utf-8").splitlines()
    rows = (line.partition(" ") for line in lines if line[:1].isdigit())
    return {number: to_slp1(text, IAST) for number, _, text in rows}
