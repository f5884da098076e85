"""Puts in the full stops that a table's cells lack.

In each row it finds the cuts at which the stems are most alike, and the affixes commonest in their columns.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations_with_replacement, pairwise
from math import log
from typing import NamedTuple

from twol.forms.morpheme_tables import STEM, Column, Form, Lexeme, Table
from twol.learn.search.alignment import Morph
from twol.sounds.spelling import splitter

_LONGEST_AFFIX = 8
_A_LETTER_APART = 1.8  # what it costs that two stems differ in a letter
_NO_AFFIX = 2.0  # where the header names one
_ANCHORS = 8
_ROUNDS = 2

_split = splitter(())


class _Parts(NamedTuple):
    prefix: Morph
    stem: Morph
    suffix: Morph


def segmented(table: Table) -> Table:
    """Cuts that the user gave stay, and show what the affixes are."""
    cells = [(column, form) for lexeme in table.lexemes for column, form in _forms(lexeme)]
    if all(len(form.morphs) == len(column) for column, form in cells):
        return table
    # At first any beginning or end counts as an affix; later only those that were chosen.
    counts = Counter(
        key for column, form in cells for key in {k for own in _options(column, form) for k in _keys(column, own)}
    )
    totals = Counter(column for column, _ in cells)
    for _ in range(_ROUNDS):
        chosen = {lexeme: _cut_row(_forms(lexeme), counts, totals) for lexeme in table.lexemes}
        rows = [lexeme for lexeme in table.lexemes if len(chosen[lexeme]) > 1] or table.lexemes
        counts = Counter(
            key
            for own in rows
            for (column, _), parts in zip(_forms(own), chosen[own], strict=True)
            for key in _keys(column, parts)
        )
    return _with_cuts(table, chosen)


def _forms(lexeme: Lexeme) -> list[tuple[Column, Form]]:
    return [(column, form) for column, forms in lexeme.cells.items() for form in forms]


def _keys(column: Column, parts: _Parts) -> list[tuple[Column, int, Morph]]:
    return [(column, 0, parts.prefix), (column, 1, parts.suffix)]


def _options(column: Column, form: Form) -> list[_Parts]:
    at = column.index(STEM)
    if len(form.morphs) == len(column):
        return [_Parts(*(_split("".join(own)) for own in (form.morphs[:at], form.morphs[at], form.morphs[at + 1 :])))]
    word = _split(form.morphs[0])
    starts = range(min(_LONGEST_AFFIX * at, len(word) - 1) + 1)
    ends = range(max(len(word) - _LONGEST_AFFIX * (len(column) - 1 - at), 1), len(word) + 1)
    return [_Parts(word[:start], word[start:end], word[end:]) for start in starts for end in ends if start < end]


def _cut_row(
    forms: Sequence[tuple[Column, Form]], counts: Counter[tuple[Column, int, Morph]], totals: Counter[Column]
) -> list[_Parts]:
    def rarity(column: Column, parts: _Parts) -> float:
        lacking = (column[0] != STEM and not parts.prefix) + (column[-1] != STEM and not parts.suffix)
        shares = ((counts[key] + 0.5 ** (2 + len(key[2]))) / totals[column] for key in _keys(column, parts))
        return _NO_AFFIX * lacking - sum(map(log, shares))

    options = [sorted((rarity(column, own), own) for own in _options(column, form)) for column, form in forms]

    def around(anchor: Morph) -> tuple[float, list[_Parts]]:
        best = [
            min((cost + _A_LETTER_APART * _distance(anchor, own.stem), own) for cost, own in cell[: 3 * _ANCHORS])
            for cell in options
        ]
        return sum(cost for cost, _ in best), [own for _, own in best]

    return min(map(around, dict.fromkeys(own.stem for cell in options for _, own in cell[:_ANCHORS])))[1]


@cache
def _distance(one: Morph, other: Morph) -> float:
    """A letter for another costs less than one lost."""
    row = list(map(float, range(len(other) + 1)))
    for letter in one:
        above, row = row, [row[0] + 1]
        for n, its in enumerate(other):
            row.append(min(above[n] + 0.7 * (letter != its), above[n + 1] + 1, row[n] + 1))
    return row[-1]


def _with_cuts(table: Table, chosen: dict[Lexeme, list[_Parts]]) -> Table:
    """A run of several affixes is cut where the pieces are most like those affixes elsewhere."""
    cells = [
        (column, form, parts)
        for own in table.lexemes
        for (column, form), parts in zip(_forms(own), chosen[own], strict=True)
    ]
    known = Counter[tuple[str, str]]()
    for column, form, parts in cells:
        if len(form.morphs) == len(column):
            known.update(zip(column, form.morphs, strict=True))
        else:
            known.update((names[0], "".join(run)) for names, run in _runs(column, parts) if len(names) == 1)
    cut = {}
    for column, form, parts in cells:
        if len(form.morphs) != len(column):
            before, after = (_pieces(names, run, known) for names, run in _runs(column, parts))
            cut[form] = replace(form, morphs=(*before, "".join(parts.stem), *after))
    lexemes = [
        Lexeme(lexeme.name, {column: [cut.get(form, form) for form in forms] for column, forms in lexeme.cells.items()})
        for lexeme in table.lexemes
    ]
    return Table(table.name, table.columns, lexemes)


def _runs(column: Column, parts: _Parts) -> Iterator[tuple[Column, Morph]]:
    yield column[: column.index(STEM)], parts.prefix
    yield column[column.index(STEM) + 1 :], parts.suffix


def _pieces(names: Column, run: Morph, known: Counter[tuple[str, str]]) -> list[str]:
    if not names:
        return []
    places = combinations_with_replacement(range(len(run) + 1), min(len(names) - 1, 4))
    ways = (["".join(run[a:b]) for a, b in pairwise([*[0] * max(len(names) - 4, 1), *own, len(run)])] for own in places)
    return max(
        ways, key=lambda way: sum(log(known[pair] + 0.1) + 0.1 * bool(pair[1]) for pair in zip(names, way, strict=True))
    )
