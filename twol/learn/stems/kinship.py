"""Finds the parts of speech that inflect alike, as nouns and adjectives may, so that they share their slots."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from twol.inflection.paradigms import Form, part_of_speech

_LIKE_CELL = 0.6  # the share of their tags that two cells must have in common to be compared
_COMPARABLE, _ALIKE = 0.5, 0.4  # the shares of its forms that must have such a cell, and must then end as it does
_LIKE_LEMMAS = 0.8  # the share whose lemma must end as one of the others does
_END = 2  # letters


def by_part_of_speech(forms: Sequence[Form]) -> list[list[Form]]:
    parts: defaultdict[str, list[Form]] = defaultdict(list)
    for form in forms:
        parts[part_of_speech(form.tags)].append(form)
    groups: list[list[Form]] = []
    for name, part in sorted(parts.items(), key=lambda item: -len(item[1])):
        named = (group for group in groups if name and part_of_speech(group[0].tags))
        if host := next((group for group in named if _ends_alike(part, group)), None):
            host += part
        else:
            groups.append(part)
    return groups


def _cell(form: Form) -> frozenset[str]:
    return frozenset(tag for tag in form.tags if not part_of_speech((tag,)))


def _ends_alike(part: Sequence[Form], group: Sequence[Form]) -> bool:
    last_letters = {form.lemma[-1] for form in group}
    if sum(form.lemma[-1] in last_letters for form in part) < _LIKE_LEMMAS * len(part):
        return False
    ends: defaultdict[frozenset[str], set[str]] = defaultdict(set)
    for form in group:
        ends[_cell(form)].add(form.text[-_END:])

    @cache
    def ends_near(cell: frozenset[str]) -> set[str]:
        near = (
            other
            for other in ends
            if len(cell & other) >= _LIKE_CELL * len(cell | other) or (len(cell) > 1 and cell < other)
        )
        return set().union(*map(ends.__getitem__, near))

    verdicts = [form.text[-_END:] in expected for form in part if (expected := ends_near(_cell(form)))]
    return len(verdicts) >= _COMPARABLE * len(part) and sum(verdicts) >= _ALIKE * len(verdicts)
