"""Decides what the gaps of a table mean: an empty cell is to be predicted, unless it does not apply to its word."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from twol.forms.layout import Layout
from twol.forms.terms import VERBAL_TERMS, is_part_of_speech, terms_in
from twol.forms.word_forms import WordForms
from twol.inflection.paradigms import Tags
from twol.sources.errors import warn


def with_gaps_settled(data: WordForms, layout: Layout) -> WordForms:
    """A cell is not predicted if no word has it, as with an empty column or the past tense of a noun."""
    if layout.is_list or not data.empty:
        return data
    shown, asked = {form.tags for form in data.forms}, {tags for _, tags in data.empty}
    for column, titled in layout.forms.items():
        if not column.texts and any(tags[-len(titled) :] == titled for tags in asked):
            warn(column.position, f"{column.name}, {column.shown}, has no forms, so it is left out")
    empty = [(lemma, tags) for lemma, tags in data.empty if tags in shown]
    foreign = set() if layout.pos else set(_of_another_kind(data, empty))
    if foreign:
        lemma, tags = min(foreign)
        example = f"`{lemma}` has no `{'.'.join(tags)}`"
        warn(next(iter(layout.forms)).position, f"the rows seem to be of several parts of speech, so {example}")
    lacking = data.lacking + [cell for cell in empty if cell in foreign]
    return replace(data, empty=[cell for cell in empty if cell not in foreign], lacking=lacking)


def _of_another_kind(data: WordForms, empty: list[tuple[str, Tags]]) -> Iterator[tuple[str, Tags]]:
    """With no column for the part of speech, the titles may show it, if no word has forms of two kinds."""
    kinds = {tags: _kind(tags) for tags in {form.tags for form in data.forms}}
    kinds_by_lemma = defaultdict[str, set[str]](set)
    for form in data.forms:
        kinds_by_lemma[form.lemma].add(kinds[form.tags])
    if any(len(its_kinds) > 1 for its_kinds in kinds_by_lemma.values()):
        return
    yield from (cell for cell in empty if cell[0] in kinds_by_lemma and kinds[cell[1]] not in kinds_by_lemma[cell[0]])


def _kind(tags: Tags) -> str:
    """The part of speech that the tags begin with, or else `V` for the terms of verbs."""
    if tags[1:] and is_part_of_speech(tags[0]) and (tags[0].isupper() or tags[0][1:]):
        return tags[0]
    terms = set(terms_in(" ".join(tags)))
    return "V" if terms & VERBAL_TERMS or any(tag[0] in "123" for tag in tags) else ""
