"""Decides which column of words has the lemmas."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import combinations
from operator import eq
from statistics import fmean

from twol.forms.columns import PERHAPS, Column
from twol.forms.likeness import affixes, is_like
from twol.forms.terms import LEMMA_TITLES, VAGUE_LEMMA_TITLES, Role, terms_in
from twol.sources.errors import InputError, warn

_CANDIDATES, _COMPARED = 6, 12  # the first columns, among which lemmas are sought and with which they are compared
_NEARLY_ALL, _MOST_ROWS = 0.8, 0.6
# The evidence for the lemmas of a list being in one of two columns.
_PER_REPEAT, _PER_AFFIX, _PER_SHORTER_WORD, _MOST_COUNTED = 1.5, 0.5, 0.6, 8
_COMES_FIRST, _IN_UNIMORPH_ORDER, _CLEAR = 0.5, 1.5, 1.0
_AGAINST_UNIMORPH = 4.0  # what it takes to read a list in UniMorph's shape the other way round
_CITED = re.compile(
    "inf|infinit.*|nfin|nom|nominat.*|abs|sg|sing|singul.*|m|masc.*|pos|positive|indf|indef.*|n|noun|v|verb|adj"
)


def titled_lemmas(words: Sequence[Column]) -> Column | None:
    """The column whose title says so. One called `ID` must also be like the others."""
    titled = [column for column in words if column.named_role is Role.LEMMA]
    for column in sorted(titled, key=lambda column: LEMMA_TITLES.index(column.plain_title)):
        if column.plain_title != "id" or any(column.is_like_any([other], PERHAPS) for other in words):
            return column
    return None


def _related(words: Sequence[Column]) -> list[Column]:
    """The columns that seem to have forms of one word, or all of them if no two do."""
    anchor = max(words[:_CANDIDATES], key=lambda one: sum(one.likeness(x) for x in words[:_COMPARED] if x != one))
    related = [column for column in words if column == anchor or anchor.is_like_any([column], PERHAPS)]
    return related if related[1:] else list(words)


def _doubt(one: Column, other: Column) -> InputError:
    message = f"the lemmas may be in {one.name} or in {other.name}; give --lemma {one.label} or --lemma {other.label}"
    return InputError.at(one.position, message)


def lemmas_of_a_table(words: Sequence[Column]) -> Column:
    """Where no title says `lemma`: the first column whose title names no cell, or else the citation form.

    Another column is a rival if its words are inside all the forms, or if they come again as one of the forms.
    """
    related = _related(words)
    cited = max(related, key=_share_cited)
    fullest = max(len(column.texts) for column in related)
    untagged = [x for x in related if not x.has_tags_as_title and len(x.texts) >= _NEARLY_ALL * fullest]
    if not untagged:
        return cited
    candidates, compared = sorted(untagged, key=lambda column: bool(column.title))[:_CANDIDATES], related[:_COMPARED]
    first, *others = candidates
    if not first.title and any(column.title for column in related):
        return first
    bases = [x for x in candidates if all(_share(forms, x, str.__contains__) >= _NEARLY_ALL for forms in compared)]
    twins = [x for x in candidates if any(forms != x and _share(forms, x, eq) == 1 for forms in compared)]
    is_cited = first != cited and _share(cited, first, eq) >= _MOST_ROWS
    if first not in (*bases, *twins, related[0]) and not is_cited:
        # Its title is more likely a term that we do not know.
        if cited == related[0] and _share_cited(cited) == 1:
            return cited
        advice = f"if another has them, give --lemma, as in --lemma {related[0].label}"
        warn(first.position, f"the lemmas are taken to be in {first.titled_name}; {advice}")
    rivals = [column for column in bases or twins if column in others]
    if rivals and all(_share(first, rival, eq) < _NEARLY_ALL for rival in rivals) and first not in twins:
        raise _doubt(first, rivals[0])
    return first


def _share_cited(column: Column) -> float:
    """The share of the terms in its title that citation forms usually have."""
    return fmean([_CITED.fullmatch(term) is not None for term in terms_in(column.title)] or [0])


def _share(one: Column, other: Column, test: Callable[[str, str], bool]) -> float:
    return fmean([test(*pair) for pair in other.beside(one)] or [0])


def lemmas_and_forms(words: Sequence[Column], is_unimorph: bool) -> tuple[Column, Column]:
    """The two columns of words in a list. If it `is_unimorph` in its shape, the lemmas are expected first."""
    if titled := _by_titles(words):
        return titled
    pairs = {pair: Column.likeness(*pair) for pair in combinations(_related(words)[:_CANDIDATES], 2)}
    first, second = next(pair for pair, likeness in pairs.items() if likeness >= _NEARLY_ALL * max(pairs.values()))
    by_variety, by_length = _evidence(first, second)
    evidence = by_variety + by_length
    if is_unimorph:
        # Forms may well be shorter than their lemmas, as `come` is beside `comer`. So length only raises a doubt.
        if max(by_variety, evidence) <= -_AGAINST_UNIMORPH and first.is_like_any([second], _MOST_ROWS):
            return second, first
        if evidence <= -_CLEAR:
            advice = f"if {second.name} has them, give --lemma {second.label}"
            warn(first.position, f"the lemmas are taken to be in {first.name}, as in UniMorph; {advice}")
        return first, second
    # UniMorph's other order has the tags between the lemma and the form.
    has_tags_between = first.survey.width == second.number + 1 == first.number + 3 and not first.title
    evidence += _IN_UNIMORPH_ORDER if has_tags_between else _COMES_FIRST
    if abs(evidence) < _CLEAR:
        raise _doubt(first, second)
    return (first, second) if evidence > 0 else (second, first)


def _by_titles(words: Sequence[Column]) -> tuple[Column, Column] | None:
    """A title such as `word` names the lemmas beside `form`, but the forms beside `stem`."""
    named_forms = (column for column in words if column.named_role is Role.FORM)
    forms = min(named_forms, key=lambda column: column.plain_title == "phonform", default=None)
    lemmas = titled_lemmas([column for column in words if forms or column.plain_title not in VAGUE_LEMMA_TITLES])

    def partner_of(known: Column) -> Column:
        others = (column for column in words if column != known)
        return max(others, key=lambda column: (column.named_role is not Role.NOTES, known.likeness(column)))

    if lemmas:
        return lemmas, forms or partner_of(lemmas)
    return (partner_of(forms), forms) if forms else None


def _evidence(lemmas: Column, forms: Column) -> tuple[float, float]:
    """For these roles, or if negative for the reverse. Lemmas vary less than forms do, and secondly are shorter."""
    sample = forms.beside(lemmas)
    pairs = [pair for pair in sample if min(map(len, pair)) > 1 and (is_like(*pair) or is_like(*pair[::-1]))]
    if len(pairs) <= PERHAPS * len(sample):
        return 0.0, 0.0

    def more_on_the_right(rows: Iterable[tuple[Hashable, Hashable]]) -> int:
        left, right = map(set, zip(*rows, strict=True))
        return _counted(len(right) - len(left))

    repeats = more_on_the_right(forms.beside(lemmas, whole=True))
    kinds_of_affixes = more_on_the_right(affixes(*pair) for pair in pairs)
    shorter = _counted(sum((len(lemma) < len(text)) - (len(lemma) > len(text)) for lemma, text in pairs))
    return _PER_REPEAT * repeats + _PER_AFFIX * kinds_of_affixes, _PER_SHORTER_WORD * shorter


def _counted(number: int) -> int:
    return max(-_MOST_COUNTED, min(number, _MOST_COUNTED))
