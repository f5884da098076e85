"""The comment lines in which a lexicon of slots declares its tags: which exclude each other, and which go together."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from math import prod

from twol.running import limits
from twol.sounds.scripts import PLAIN, SCRIPT_NAMES, Script, script_named
from twol.sources.errors import InputError
from twol.sources.reading import Source

FEATURES, CELLS, UNSEEN_CELLS = "! features:", "! cells:", "! cells that no form shows:"
SCRIPT, VOWELS, JOINED_TAGS = "! script:", "! vowels:", "! joined tags:"
LETTERS, FIRST_WORD = "! letters:", "! first word inflects:"

Tags = tuple[str, ...]
Values = tuple[str, ...]  # tags of which a word has one. An empty string stands for none.

_FEW_CELLS = 16
_TAG = r"(?:%.|[^\s%|()])+"
_VALUES = re.compile(rf"\s*(?:(?P<required>{_TAG}(?:\|{_TAG})*)|\((?P<optional>(?:{_TAG}(?:\|{_TAG})*)?)\))")


def has_directive(sources: Sequence[Source], directive: str) -> bool:
    return any(source.text.startswith(directive) or f"\n{directive}" in source.text for source in sources)


def declared(sources: Sequence[Source], directive: str) -> Iterator[list[Values]]:
    """Each line such as `! cells: N SG|PL (POSS)`, as the alternatives at each of its places."""
    for source in sources:
        for number, line in enumerate(source.lines, 1):
            if not line.startswith(directive):
                continue
            places, offset = [], len(directive)
            while line[offset:].strip():
                if not (match := _VALUES.match(line, offset)):
                    message = "expected tags such as `N SG|PL (POSS)`, with `%` before a space or bracket in a tag"
                    raise InputError.at(source.position(number, len(line) - len(line[offset:].lstrip()) + 1), message)
                tags = [re.sub("%(.)", r"\1", tag) for tag in re.findall(_TAG, match["required"] or match["optional"])]
                places.append((*tags, *[""] * (not match["required"])))
                offset = match.end()
            if directive in (CELLS, UNSEEN_CELLS) and prod(map(len, places)) > limits.CELLS:
                raise InputError.at(
                    source.position(number, 1), f"this is more than the limit of {limits.CELLS:,} cells"
                )
            yield places


def cells_in(sources: Sequence[Source], directive: str = CELLS) -> list[Tags]:
    rows = (row for places in declared(sources, directive) for row in product(*places))
    return list(dict.fromkeys(tuple(filter(None, row)) for row in rows))


def listed_in(sources: Sequence[Source], directive: str) -> list[str]:
    return [item for places in declared(sources, directive) for values in places for item in values if item]


def script_in(sources: Sequence[Source]) -> Script:
    for places in declared(sources, SCRIPT):
        if (name := " ".join("|".join(values) for values in places)) not in SCRIPT_NAMES:
            message = f"the line `{SCRIPT}` names `{name}`, but the scripts are {', '.join(SCRIPT_NAMES)}"
            raise InputError.at(sources[0].name, message)
        return script_named(name)
    return PLAIN


def format_line(directive: str, places: Iterable[Values]) -> str:
    def written(values: Values) -> str:
        text = "|".join(re.sub(r"[\s%|()]", r"%\g<0>", tag) for tag in values if tag)
        return f"({text})" if "" in values else text

    return f"{directive} {' '.join(written(values) for values in places if any(values)) or '()'}\n"


def as_products(rows: Iterable[Values]) -> list[list[Values]]:
    """Rows of one length, with those that differ in one place joined. A few rows, as a table has, keep their order."""
    joined: list[list[Values]] = [[(value,) for value in row] for row in rows]
    keeps_order = len(joined) <= _FEW_CELLS
    for place in [*reversed(range(len(joined[0])))] * 2 if joined else ():
        alike: dict[object, list[Values]] = {}
        shorter: list[list[Values]] = []
        for row in joined:
            key = tuple(frozenset(values) for number, values in enumerate(row) if number != place)
            if key in alike and (
                not keeps_order or (alike[key] is shorter[-1] and all(len(v) == 1 for v in row[:place]))
            ):
                alike[key][place] += row[place]
            else:
                shorter.append(row)
                alike[key] = row
        joined = shorter
    return joined
