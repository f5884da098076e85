"""Analysed text and its coverage, as `twol-analyse` prints them."""

from __future__ import annotations

import json
from collections.abc import Sequence
from itertools import accumulate
from operator import attrgetter

from twol.core import Answers
from twol.morphology.finding import Refusal
from twol.morphology.running_text import Coverage
from twol.morphology.tokenising import Unit
from twol.report.lookups import FORMATS, apertium_escaped, with_tag


def prepare(style: str, units: Sequence[Unit]) -> None:
    """Fill in what is printed for each. Only Apertium's format has the blanks."""
    tokens = [unit for unit in units if unit.is_token]
    for unit, text in zip(tokens, FORMATS[style]([(own.text, _answers(own, style)) for own in tokens]), strict=True):
        if style == "json":
            text = f'{text[:-2]}, "guessed": {json.dumps(unit.guessed)}'
        unit.printed = text[:-1] if style == "apertium" else text
    for unit in units if style == "apertium" else ():
        unit.printed = unit.printed or apertium_escaped(unit.text)


def _answers(unit: Unit, style: str) -> Answers | None:
    if unit.guessed and style != "json":
        return [(with_tag(analysis, "guessed"), weight) for analysis, weight in unit.answers]
    return None if isinstance(unit.answers, Refusal) else unit.answers


def printed(style: str, units: Sequence[Unit], line: int, offset: int) -> str:
    """The first unit is at this line and offset of the whole text."""
    if style != "json":
        return "".join(map(attrgetter("printed"), units))
    lines = []
    for unit, start in zip(units, accumulate((len(own.text) for own in units), initial=offset), strict=False):
        line += unit.text == "\n"
        if unit.is_token:
            lines.append(f'{unit.printed}, "line": {line}, "start": {start}, "end": {start + len(unit.text)}}}\n')
    return "".join(lines)


def coverage_text(coverage: Coverage, most: int, as_json: bool) -> str:
    commonest = sorted(coverage.unknown.items(), key=lambda item: (-item[1], item[0]))[:most]
    if as_json:
        unknown = [{"word": word, "count": count} for word, count in commonest]
        data = {"tokens": coverage.tokens, "known": coverage.known, "coverage": coverage.share, "unknown": unknown}
        return json.dumps(data, ensure_ascii=False) + "\n"
    lines = [f"Coverage: {coverage.share:.4f} ({coverage.known:,} of {coverage.tokens:,} tokens are known)"]
    lines += ["The commonest unknown words:"] * bool(commonest)
    return "".join(f"{line}\n" for line in (*lines, *(f"{count}\t{word}" for word, count in commonest)))
