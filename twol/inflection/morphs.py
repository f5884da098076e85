"""Cuts the endings of an agglutinating language into the affixes of their tags."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from twol.inflection.paradigms import Tags
from twol.inflection.spelling import BOUNDARY, Symbols

_LONGEST = 7
_FEWEST_CELLS = 3
_TELLING = 0.55  # how much likelier an affix must be with its tag than without
_PER_SYMBOL = 0.05


def _parts(ending: Symbols) -> list[Symbols]:
    spans = ((start, end) for start in range(len(ending)) for end in range(start + 1, len(ending) + 1))
    return [ending[start:end] for start, end in spans if end - start <= _LONGEST and " " not in ending[start:end]]


def affixes_of(endings: Mapping[Tags, Symbols]) -> dict[str, Symbols]:
    """For each tag that has one, the part of an ending that goes with it and seldom without it."""
    parts = {tags: dict.fromkeys(_parts(ending)) for tags, ending in endings.items()}
    everywhere = Counter(part for own in parts.values() for part in own)
    found = {}
    for tag in dict.fromkeys(tag for tags in endings for tag in tags):
        having = [own for tags, own in parts.items() if tag in tags]
        if _FEWEST_CELLS <= len(having) < len(endings):
            counts, others = Counter(part for own in having for part in own), len(endings) - len(having)
            lead = {part: n / len(having) - (everywhere[part] - n) / others for part, n in counts.items()}
            if telling := {part: own + _PER_SYMBOL * len(part) for part, own in lead.items() if own >= _TELLING}:
                found[tag] = max(telling, key=telling.__getitem__)
    return found


def with_boundaries(ending: Symbols, tags: Tags, affixes: Mapping[str, Symbols]) -> Symbols:
    """One before the ending, and one between each two of its affixes."""
    spans: list[range] = []
    for affix in sorted((affixes[tag] for tag in tags if tag in affixes), key=len, reverse=True):
        places = [range(n, n + len(affix)) for n in range(len(ending)) if ending[n : n + len(affix)] == affix]
        free = [own for own in places if not any(set(own) & set(span) for span in spans)]
        spans += free if len(free) == 1 else []
    cuts = {0, *(place for span in spans for place in (span.start, span.stop))}
    return tuple(own for n, symbol in enumerate(ending) for own in ((BOUNDARY, symbol) if n in cuts else (symbol,)))
