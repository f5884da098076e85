"""Finds the parts of speech that inflect alike, as nouns and adjectives may, so that they share their slots."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Sequence
from functools import cache

from twol.forms.terms import is_part_of_speech
from twol.inflection.paradigms import PARTS_OF_SPEECH, Form, part_of_speech

_LIKE_CELL = 0.6  # the share of their tags that two cells must have in common to be compared
_COMPARABLE = 0.5  # the share of its forms that must have something to be compared with
_ALIKE_BY_CELL, _ALIKE_BY_TAG = 0.4, 0.65  # and the share of those that must end alike
_LIKE_LEMMAS = 0.8  # the share whose lemma must end as one of the others does
_USUAL = 0.04  # the share of a cell that must end so, since in much data anything is seen once
_NEARLY_ALL = 0.95
_END = 2  # letters


def parts_of_speech_in(forms: Sequence[Form], given: Collection[str]) -> frozenset[str]:
    """UniMorph's names and the `given` ones. Other usual names count if nearly every form has one of them.

    A lone `n` is thus a noun in `n;pl` and `v;pst`, but not in `m.sg`, `f.sg` and `n.sg`.
    """
    names, cells = PARTS_OF_SPEECH | {name.partition(".")[0] for name in given}, Counter(form.tags for form in forms)
    counts, others = Counter[str](), set[str]()
    for tags, count in cells.items():
        counts.update(dict.fromkeys(filter(is_part_of_speech, tags), count * (not part_of_speech(tags, names))))
    for name, _ in (+counts).most_common():
        others.update([name] * (not any(name in tags and part_of_speech(tags, names | others) for tags in cells)))
    covered = sum(count for tags, count in cells.items() if part_of_speech(tags, names | others))
    return names | others if covered >= _NEARLY_ALL * len(forms) else names


def by_part_of_speech(forms: Sequence[Form], names: Collection[str]) -> list[list[Form]]:
    parts: defaultdict[str, list[Form]] = defaultdict(list)
    for form in forms:
        parts[part_of_speech(form.tags, names)].append(form)
    groups: list[list[Form]] = []
    for name, part in sorted(parts.items(), key=lambda item: -len(item[1])):
        named = (group for group in groups if name and part_of_speech(group[0].tags, names))
        if host := next((group for group in named if _ends_alike(part, group, names)), None):
            host += part
        else:
            groups.append(part)
    return groups


def _ends_alike(part: Sequence[Form], group: Sequence[Form], names: Collection[str]) -> bool:
    def cell_of(form: Form) -> frozenset[str]:
        return frozenset(tag for tag in form.tags if not part_of_speech((tag,), names))

    last_letters = {form.lemma[-1] for form in group}
    if sum(form.lemma[-1] in last_letters for form in part) < _LIKE_LEMMAS * len(part):
        return False
    has_prefixes = 2 * sum(form.text[0] != form.lemma[0] for form in group) > len(group)

    def end_of(form: Form) -> str:
        """Where most forms have prefixes, the other end of a form counts too."""
        return form.text[:_END] * has_prefixes + form.text[-_END:]

    ends: defaultdict[frozenset[str], set[str]] = defaultdict(set)
    sizes = Counter(map(cell_of, group))
    for (cell, end), count in Counter((cell_of(form), end_of(form)) for form in group).items():
        ends[cell].update([end] * (count >= _USUAL * sizes[cell]))

    @cache
    def ends_near(cell: frozenset[str]) -> set[str]:
        near = (
            other
            for other in ends
            if len(cell & other) >= _LIKE_CELL * len(cell | other) or (len(cell) > 1 and cell < other)
        )
        return set().union(*map(ends.__getitem__, near))

    counts = Counter(tag for cell in ends for tag in cell)

    @cache
    def ends_by_tag(cell: frozenset[str]) -> set[str]:
        """Where the two have different cells, the rarest tag of each is the likeliest to have a morph."""
        rarest = min(sorted(cell), key=counts.__getitem__, default="")
        return set().union(*(found for other, found in ends.items() if rarest in other))

    def is_enough(expected_ends: Callable[[frozenset[str]], set[str]], share: float) -> bool:
        verdicts = [end_of(form) in expected for form in part if (expected := expected_ends(cell_of(form)))]
        return len(verdicts) >= _COMPARABLE * len(part) and sum(verdicts) >= share * len(verdicts)

    return is_enough(ends_near, _ALIKE_BY_CELL) or is_enough(ends_by_tag, _ALIKE_BY_TAG)
