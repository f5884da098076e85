"""Lookup results in the formats of other tools."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from types import MappingProxyType

Results = Iterable[tuple[str, list[tuple[str, float]]]]
_TAG = re.compile(r"(?<=.)(?:\+([^+<\s]+)|<([^<>]+)>)")
_APERTIUM_SPECIAL = re.compile(r"[\\^$/\[\]{}@*]")


@lru_cache(maxsize=4096)
def _weight(weight: float) -> str:
    return f"{weight:f}"


def _xerox(results: Results) -> str:
    return "".join(
        [
            f"{word}\t{answers[0][0]}\t{_weight(answers[0][1])}\n\n"
            if len(answers) == 1
            else _xerox_rows(word, answers)
            for word, answers in results
        ]
    )


def _xerox_rows(word: str, answers: list[tuple[str, float]]) -> str:
    rows = [f"{word}\t{text}\t{_weight(weight)}\n" for text, weight in answers]
    return "".join(rows) + "\n" if rows else f"{word}\t{word}+?\tinf\n\n"


def _tsv(results: Results) -> str:
    unknown = [("+?", float("inf"))]
    rows = ((word.replace("\t", " "), answers or unknown) for word, answers in results)
    return "".join([f"{word}\t{text}\t{_weight(weight)}\n" for word, answers in rows for text, weight in answers])


def _json(results: Results) -> str:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    return "".join(
        encode({"input": word, "results": [{"output": text, "weight": round(w, 6)} for text, w in answers]}) + "\n"
        for word, answers in results
    )


def _lemma_and_tags(analysis: str) -> tuple[str, list[str]]:
    lemma = _TAG.split(analysis, maxsplit=1)[0]
    return lemma, re.findall(r"[^+<>\s]+", analysis[len(lemma) :])


def _cg(results: Results) -> str:
    lines = []
    for word, answers in results:
        lines.append(f'"<{word}>"\n')
        for lemma, tags in [_lemma_and_tags(text) for text, _ in answers] or [(word, ["?"])]:
            lines.append("\t" + " ".join([f'"{lemma}"', *tags]) + "\n")
    return "".join(lines)


def _apertium(results: Results) -> str:
    def escaped(text: str) -> str:
        return _APERTIUM_SPECIAL.sub(r"\\\g<0>", text)

    lines = []
    for word, answers in results:
        surface = escaped(word).replace("<", "\\<").replace(">", "\\>")
        lines.append(f"^{surface}/{'/'.join(escaped(text) for text, _ in answers) or '*' + surface}$\n")
    return "".join(lines)


FORMATS: MappingProxyType[str, Callable[[Results], str]] = MappingProxyType(
    {"xerox": _xerox, "tsv": _tsv, "json": _json, "cg": _cg, "apertium": _apertium}
)
