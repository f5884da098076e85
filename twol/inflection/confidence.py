"""The lines in which a lexicon tells how often each kind of cell came out right for a lemma that was left out."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from twol.lexc.cells import Tags, declared, format_line
from twol.lexc.slots import satisfies
from twol.sources.errors import InputError
from twol.sources.reading import Source

CONFIDENCE = "! confidence:"
UNDISPUTED = 0.9  # the share of the weight that a form must have among its rivals for those figures to hold
_UNTESTED = 0.5


class Rate(NamedTuple):
    """The share that was right, of the forms with these tags, marks and triggers."""

    share: float
    needs: Tags

    def __str__(self) -> str:
        return format_line(CONFIDENCE, [(f"{self.share:.2f}",), *((need,) for need in self.needs)])


class Rates:
    """The first line that fits a form counts."""

    def __init__(self, sources: Sequence[Source]) -> None:
        self._rates = []
        for places in declared(sources, CONFIDENCE):
            share, *needs = [values[0] for values in places] or [""]
            if not re.fullmatch(r"0?\.\d+", share):
                raise InputError.at(
                    sources[0].name, f"a line `{CONFIDENCE}` must begin with a number below 1, as `0.95`"
                )
            self._rates.append(Rate(float(share), tuple(needs)))
        self.of = cache(self._of)

    def _of(self, tags: frozenset[str], marks: frozenset[str]) -> float:
        return next((rate.share for rate in self._rates if satisfies(tags | marks, rate.needs)), _UNTESTED)
