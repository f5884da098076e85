"""Lines up the allomorphs of one morpheme, padding them with zeros."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from math import inf

from twol.examples import ZERO
from twol.learn.search.similarity import Cost

Morph = tuple[str, ...]
Rows = dict[Morph, Morph]  # each allomorph, and the same with zeros added

_COLUMN = 0.5
_EARLY_ZERO = 0.001  # of equal alignments, all stems should get the same one: that with the latest zeros
_STARTS = 3
_ROUNDS = 3


def align(allomorphs: Iterable[Morph], cost: Cost) -> Rows:
    """Add one allomorph at a time, then take each out and put it back. A typed zero stays where it is."""
    morphs = sorted(set(allomorphs), key=lambda morph: (-len(morph), morph))
    trials = []
    for first in morphs[: _STARTS if len(morphs) > 2 else 1]:
        rows = {first: first}
        for morph in morphs:
            rows = with_row(rows, morph, cost) if morph != first else rows
        for _ in range(_ROUNDS if len(morphs) > 2 else 0):
            before = rows
            for morph in morphs:
                rows = with_row(_without(rows, morph), morph, cost)
            if rows == before:
                break
        trials.append(rows)
    return min(trials, key=lambda rows: _total(rows, cost))


def _columns(rows: Rows) -> list[frozenset[str]]:
    return list(map(frozenset, zip(*rows.values(), strict=True)))


def _total(rows: Rows, cost: Cost) -> float:
    return sum(cost(column) + _COLUMN - _EARLY_ZERO * n * (ZERO in column) for n, column in enumerate(_columns(rows)))


def _without(rows: Rows, removed: Morph) -> Rows:
    rest = {morph: row for morph, row in rows.items() if morph != removed}
    used = sorted({place for morph, row in rest.items() for place in _places(morph, row)})
    return {morph: tuple(row[place] for place in used) for morph, row in rest.items()}


def _places(morph: Morph, row: Morph) -> list[int]:
    """Where the morph's own symbols stand in its row."""
    places: list[int] = []
    for symbol in morph:
        places.append(row.index(symbol, places[-1] + 1 if places else 0))
    return places


def with_row(rows: Rows, morph: Morph, cost: Cost) -> Rows:
    columns = _columns(rows)

    def step(column: int | None, letter: int | None) -> float:
        old = frozenset([ZERO]) if column is None else columns[column]
        new = old | {ZERO if letter is None else morph[letter]}
        return cost(new) + _COLUMN - _EARLY_ZERO * (column or letter or 0) * (ZERO in new)

    path = _cheapest_path(len(columns), len(morph), step) or []
    widened = {m: tuple(ZERO if c is None else row[c] for c, _ in path) for m, row in rows.items()}
    return {**widened, morph: tuple(ZERO if letter is None else morph[letter] for _, letter in path)}


def fit(morph: Morph, shape: Sequence[str], cost: Cost) -> Morph | None:
    """The outputs of a given shape in one allomorph. A morphophoneme prefers the letters of its name."""

    def step(slot: int | None, letter: int | None) -> float:
        output = ZERO if letter is None else morph[letter]
        if slot is None or not shape[slot].startswith("{"):
            return 0 if slot is not None and shape[slot] == output else inf
        named = frozenset(c for c in shape[slot][1:-1] if c == ZERO or not c.isupper())
        return 0 if output in named else _COLUMN + cost(named | {output}) - cost(named)

    path = _cheapest_path(len(shape), len(morph), step)
    if path is None and ZERO in morph:
        return fit(tuple(letter for letter in morph if letter != ZERO), shape, cost)
    return None if path is None else tuple(ZERO if letter is None else morph[letter] for _, letter in path)


def _cheapest_path(
    width: int, height: int, step: Callable[[int | None, int | None], float]
) -> list[tuple[int | None, int | None]] | None:
    """Edit distance: the columns and letters to pair, with None for a gap."""
    best: dict[tuple[int, int], tuple[float, int | None, int | None]] = {(0, 0): (0.0, None, None)}
    for x in range(width + 1):
        for y in range(height + 1):
            options: list[tuple[float, int | None, int | None]] = []
            if x:
                options.append((best[x - 1, y][0] + step(x - 1, None), x - 1, None))
            if y:
                options.append((best[x, y - 1][0] + step(None, y - 1), None, y - 1))
            if x and y:
                options.append((best[x - 1, y - 1][0] + step(x - 1, y - 1), x - 1, y - 1))
            if options:
                best[x, y] = min(options, key=lambda option: option[0])
    if best[width, height][0] == inf:
        return None
    path = []
    while width or height:
        _, column, letter = best[width, height]
        path.append((column, letter))
        width, height = width - (column is not None), height - (letter is not None)
    return path[::-1]
