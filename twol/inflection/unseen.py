"""Cells that no form shows, made from three that are shown: `PL;GEN` is to `PL;DAT` as `SG;GEN` to `SG;DAT`."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import permutations

from twol.inflection.fitting import Cell, Group
from twol.inflection.paradigms import Tags
from twol.inflection.spelling import Symbols

_GROWTH = 2  # the most cells that are added, for each one that is shown

Swap = tuple[Tags, Tags]  # the tags that go, and those that come


def unseen_cells(cells: Mapping[Tags, Cell], counts: Mapping[Tags, int]) -> dict[Tags, Cell]:
    """`counts` are of the forms in each cell. Two tags that no cell has together are not put together."""
    swaps: defaultdict[Swap, list[tuple[Tags, Tags]]] = defaultdict(list)
    for one, other in permutations(cells, 2):
        if (
            len(one) == len(other)
            and len(changed := [pair for pair in zip(one, other, strict=True) if pair[0] != pair[1]]) == 1
        ):
            swaps[changed[0][:1], changed[0][1:]].append((one, other))
    together = {pair for tags in cells for pair in permutations(tags, 2)}
    votes: defaultdict[Tags, Counter[Cell]] = defaultdict(Counter)
    for ((old,), (new,)), models in swaps.items():
        for source in (tags for tags in cells if old in tags):
            target = tuple(new if tag == old else tag for tag in source)
            if target not in cells and together.issuperset(permutations(target, 2)):
                for one, other in models:
                    support = min(counts[one], counts[other], counts[source], 3) * len(set(one) & set(source)) ** 2
                    for cell in _by_analogy(cells[one], cells[other], cells[source]):
                        votes[target][cell] += support
    best = sorted(votes, key=lambda tags: -max(votes[tags].values()))[: _GROWTH * len(cells)]
    return {tags: votes[tags].most_common(1)[0][0] for tags in best}


def _by_analogy(one: Cell, other: Cell, source: Cell) -> Iterator[Cell]:
    zones = [
        b if a is c else c for a, b, c in zip(one.group, other.group, source.group, strict=True) if a is b or a is c
    ]
    prefix, ending = _fourth(one.prefix, other.prefix, source.prefix), _fourth(one.ending, other.ending, source.ending)
    if len(zones) == len(Group._fields) and prefix is not None and ending is not None:
        yield Cell(prefix, Group(*zones), ending)


def _fourth(one: Symbols, other: Symbols, source: Symbols) -> Symbols | None:
    """What is to `source` as `other` is to `one`, if those two change different parts of `one`."""
    if one in (other, source):
        return source if one == other else other
    for first, second in ((other, source), (source, other)):
        for cut in range(len(one) + 1):
            start, end = one[:cut], one[cut:]
            if second[:cut] == start and first[len(first) - len(end) :] == end and len(first) >= len(end):
                return first[: len(first) - len(end)] + second[cut:]
    return None
