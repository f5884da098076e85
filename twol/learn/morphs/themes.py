"""Parts each suffix into a theme, which depends on the lemma, and the rest, which depends on the tags alone.

Cells in which each kind of lemma has one and the same theme form a zone. So a lemma that is seen in one cell of a zone
is known in all of them.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from math import lgamma, log, log2
from typing import NamedTuple

from twol.sounds.spelling import shared_length

_LETTER, _KEPT_LETTER = 3.0, 1.0  # of a theme; it is cheaper where it is as in the lemma's ending
_NEW_THEME = 0.3  # as a number of words
_SHARED = 0.3  # the chance that a kind of lemma which is new to a zone has one of the themes of the others
_REST_LETTER = 2.0
_DEVIATION = 8.0
_NEW_ZONE = 6.0
_SWEEPS = 4
_NEARLY_ALL = 0.9

Cell = frozenset[str]
Suffixes = Counter[tuple[str, str]]  # of the words of a cell: the ending of the lemma, and the suffix


class Fit(NamedTuple):
    zone: int
    rest: str


class _Zone:
    def __init__(self) -> None:
        self.themes: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self.totals, self.kinds, self.tags = Counter[str](), Counter[str](), Counter[str]()
        self.cells = self.pairs = 0

    def add(self, cell: Cell, themes: Suffixes, sign: int) -> None:
        self.cells += sign
        self.tags.update(dict.fromkeys(cell, sign))
        for (ending, theme), count in themes.items():
            known = self.themes[ending]
            is_changed = not known[theme] or not known[theme] + sign * count
            known[theme] += sign * count
            self.totals[ending] += sign * count
            self.kinds[theme] += sign * is_changed
            self.pairs += sign * is_changed

    def cost(self, themes: Suffixes) -> float:
        """The cost of these themes, each coded by those that the zone has and those before it."""
        cost, added, kinds = 0.0, Counter[str](), Counter[str]()
        for (ending, theme), count in themes.items():
            known = self.themes[ending].get(theme, 0) if ending in self.themes else 0
            if not known:
                kept = shared_length(ending, theme)
                spelled = 2.0 ** -min(2 + _KEPT_LETTER * kept + _LETTER * (len(theme) - kept), 500)
                shared = (self.kinds[theme] + kinds[theme]) / (self.pairs + kinds.total() + 1)
                known = _NEW_THEME * (spelled + _SHARED * shared)
                kinds[theme] += 1
            total = self.totals[ending] + added[ending] + _NEW_THEME
            cost += lgamma(known) - lgamma(known + count) + lgamma(total + count) - lgamma(total)
            added[ending] += count
        return cost / log(2)


def find_zones(cells: Mapping[Cell, Suffixes]) -> dict[Cell, Fit]:
    """The fullest cells come first. Each then takes, again and again, the zone and the cut that cost least."""
    zones: list[_Zone] = []
    fits: dict[Cell, Fit] = {}
    rests = Counter[str]()
    options = {cell: _options(suffixes) for cell, suffixes in cells.items()}

    def belonging(cell: Cell, zone: _Zone) -> float:
        """A zone is likelier the more of the cells with each of these tags it has."""
        if not zone.cells:
            return _NEW_ZONE + log2(len(fits) + 1)
        share = zone.cells / (len(fits) + 1)
        odds = sorted(log2((zone.tags[tag] + share) / (placed[tag] + 1) / share) for tag in cell)
        return -log2(share) - sum(odds) / 2

    placed = Counter[str]()
    for _ in range(_SWEEPS):
        before = dict(fits)
        for cell in sorted(cells, key=lambda cell: -cells[cell].total()):
            if old := fits.pop(cell, None):
                zones[old.zone].add(cell, options[cell][old.rest][0], -1)
                rests[old.rest] -= 1
                placed.subtract(cell)
            if all(zone.cells for zone in zones):
                zones.append(_Zone())
            spare = next(zone for zone in zones if not zone.cells)
            priors = {n: belonging(cell, zone) for n, zone in enumerate(zones) if zone.cells or zone is spare}
            lowest, best = float("inf"), Fit(0, "")
            for rest, (themes, deviations) in options[cell].items():
                spelling = deviations + (
                    _REST_LETTER * len(rest) if not rests[rest] else min(_REST_LETTER * len(rest), 3.0)
                )
                for number, prior in priors.items():
                    if spelling + prior < lowest and (cost := spelling + prior + zones[number].cost(themes)) < lowest:
                        lowest, best = cost, Fit(number, rest)
            fits[cell] = best
            zones[best.zone].add(cell, options[cell][best.rest][0], 1)
            rests[best.rest] += 1
            placed.update(cell)
        if fits == before:
            break
    return _without_shared_ends(fits, zones)


def _without_shared_ends(fits: dict[Cell, Fit], zones: Sequence[_Zone]) -> dict[Cell, Fit]:
    """What nearly all the themes of a zone end in depends on the tags alone. Zones that have no more are one."""
    moved: list[Fit] = []
    for number, zone in enumerate(zones):
        themes = Suffixes(
            {(ending, theme): n for ending, known in zone.themes.items() for theme, n in known.items() if n}
        )
        shared = next((end for end, count in _ends(themes) if count >= _NEARLY_ALL * themes.total()), "")
        is_empty = sum(count for (_, theme), count in themes.items() if theme == shared) >= _NEARLY_ALL * themes.total()
        moved.append(Fit(len(zones) if is_empty else number, shared))
    return {cell: Fit(moved[zone].zone, moved[zone].rest + rest) for cell, (zone, rest) in fits.items()}


def _ends(suffixes: Suffixes) -> list[tuple[str, int]]:
    """Each end of a suffix with the number of words that have it, the longest first."""
    ends = Counter[str]()
    for (_, suffix), count in suffixes.items():
        ends.update(dict.fromkeys((suffix[start:] for start in range(len(suffix) + 1)), count))
    return sorted(ends.items(), key=lambda item: -len(item[0]))


def _options(suffixes: Suffixes) -> dict[str, tuple[Suffixes, float]]:
    """For each end that many of the suffixes have, the themes before it and the cost of the words that lack it."""
    options = {}
    for rest in (end for end, count in _ends(suffixes) if 2 * count >= suffixes.total()):
        themes, deviations = Suffixes(), 0.0
        for (ending, suffix), count in suffixes.items():
            if suffix.endswith(rest):
                themes[ending, suffix[: len(suffix) - len(rest)]] = count
            else:
                deviations += _DEVIATION * count + _REST_LETTER * len(suffix)
        options[rest] = themes, deviations
    return options


def fitted(text: str, morphs: Sequence[str]) -> list[int]:
    """The lengths of the morphs of an affix that is much like these. What differs goes into one slot, if it can."""
    lengths, start, end = [0] * len(morphs), 0, len(text)
    first, last = 0, len(morphs) - 1
    while last > first and text.endswith(morphs[last], start, end):
        lengths[last] = len(morphs[last])
        end, last = end - lengths[last], last - 1
    while first < last and text.startswith(morphs[first], start, end):
        lengths[first] = len(morphs[first])
        start, first = start + lengths[first], first + 1
    lengths[max(range(first, last + 1), key=lambda slot: len(morphs[slot]))] = end - start
    return lengths
