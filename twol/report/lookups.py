"""Lookup results in the formats of other tools."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from types import MappingProxyType

from twol.core import Answers

Results = Iterable[tuple[str, Answers | None]]  # None for a word that was refused, which is not the same as unknown

_ANGLE_TAG = r"<[^<>\s]+>"
# In `de<pr>+el<det>` a `+` joins words, and in `take<vblex># out` a `#` begins the rest of the lemma.
_APERTIUM_JOINT = re.compile(r"(?<=>)(?:\+|#(?=[^<>]+<))(?=.)")
_APERTIUM_PIECE = re.compile(rf"({_ANGLE_TAG})")
_APERTIUM_SPECIAL = re.compile(r"[\\^$/\[\]{}@*<>]")
_SPECIAL_IN_A_TAG = re.compile(r"[\\^$/]")
_NEEDS_NO_ESCAPE = re.compile(r"[\w -]*(?:<\w+>[\w +#-]*)*")
_PLUS_TAGS = re.compile(r"(?<=.)\+(?=[^+\s])")
_COMPOUND_JOINT = re.compile(r"(?<=.)#(?=[^+])")


@lru_cache(maxsize=4096)
def _weight(weight: float) -> str:
    return f"{weight:f}"


def _xerox(results: Results) -> list[str]:
    # Most words have one answer with no weight, and this is where a stream spends its time.
    return [
        f"{word}\t{answers[0][0]}\t0.000000\n\n"
        if answers and len(answers) == 1 and not answers[0][1]
        else _xerox_block(word, answers)
        for word, answers in results
    ]


def _xerox_block(word: str, answers: Answers | None) -> str:
    if answers == []:
        return f"{word}\t{word}+?\tinf\n\n"
    if answers and not answers[0][1] and not answers[-1][1]:  # they are sorted, so none has a weight
        return f"{word}\t" + f"\t0.000000\n{word}\t".join([text for text, _ in answers]) + "\t0.000000\n\n"
    return "".join([f"{word}\t{text}\t{_weight(weight)}\n" for text, weight in answers or ()]) + "\n"


def _tsv(results: Results) -> list[str]:
    unknown = [("+?", float("inf"))]
    rows = ((word.replace("\t", " "), () if answers is None else answers or unknown) for word, answers in results)
    return ["".join([f"{word}\t{text}\t{_weight(weight)}\n" for text, weight in answers]) for word, answers in rows]


def _json(results: Results) -> list[str]:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    lines = []
    for word, answers in results:
        listed = [{"output": text, "weight": round(weight, 6)} for text, weight in answers or ()]
        lines.append(encode({"input": word, "results": listed, **({"refused": True} if answers is None else {})}))
    return [line + "\n" for line in lines]


def with_tag(analysis: str, name: str) -> str:
    """In the style of the tags that it has."""
    return analysis + (f"<{name}>" if re.search(_ANGLE_TAG, analysis) else f"+{name.capitalize()}")


def _parts(analysis: str) -> list[tuple[str, list[str]]]:
    """The lemma and tags of each joined word or part of a compound."""
    if re.search(f".{_ANGLE_TAG}", analysis):
        pieces = [_APERTIUM_PIECE.split(part) for part in _APERTIUM_JOINT.split(analysis)]
        return [("".join(own[::2]), [tag[1:-1] for tag in own[1::2]]) for own in pieces]
    pieces = [_PLUS_TAGS.split(part) for part in _COMPOUND_JOINT.split(analysis)]
    return [(lemma, tags) for lemma, *tags in pieces]


def _cg(results: Results) -> list[str]:
    return [_cohort(word, answers) if word else "" for word, answers in results]


def _cohort(word: str, answers: Answers | None) -> str:
    """The last part is the reading, and each earlier one a sub-reading of the part after it."""
    lines = [f'"<{word}>"\n']
    for parts in [[(word, ["?"])]] if answers == [] else [_parts(text) for text, _ in answers or ()]:
        for depth, (lemma, tags) in enumerate(reversed(parts), 1):
            lines.append("\t" * depth + " ".join([f'"{lemma}"', *tags]) + "\n")
    return "".join(lines)


def apertium_escaped(text: str) -> str:
    return text if text.isalnum() else _APERTIUM_SPECIAL.sub(r"\\\g<0>", text)


def _escaped_analysis(analysis: str) -> str:
    """Tags stay as they are. With such tags, a `+` in a lemma would join words."""
    if _NEEDS_NO_ESCAPE.fullmatch(analysis):
        return analysis
    pieces = _APERTIUM_PIECE.split(analysis)
    pieces[::2] = map(apertium_escaped, pieces[::2])
    if len(pieces) > 1:
        pieces[0] = pieces[0].replace("+", "\\+")
        pieces[1::2] = [_SPECIAL_IN_A_TAG.sub(r"\\\g<0>", tag) for tag in pieces[1::2]]
    return "".join(pieces)


def _apertium(results: Results) -> list[str]:
    lines = []
    for word, answers in results:
        surface = apertium_escaped(word)
        readings = "".join(["/" + _escaped_analysis(text) for text, _ in answers]) if answers else ""
        lines.append(f"^{surface}{f'/*{surface}' if answers == [] else readings}$\n" if word else "\n")
    return lines


# Each gives one piece of text for each word.
FORMATS: MappingProxyType[str, Callable[[Results], list[str]]] = MappingProxyType(
    {"xerox": _xerox, "tsv": _tsv, "json": _json, "cg": _cg, "apertium": _apertium}
)
