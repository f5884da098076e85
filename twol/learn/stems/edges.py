"""Finds what happens at an edge of the root whatever its sounds are: a copy, an infix, or an accent on a vowel."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from twol.fst.bitsets import bits, mask_of, merged
from twol.learn.search.choices import Clue, Words, all_of
from twol.learn.search.regions import Habit, find_region
from twol.lexc.templates import NO_ACCENT, REST, Role, Template, can_be_added, reshaped
from twol.sounds.spelling import shared_length

INFIX, COPY, ACCENT = "Infix", "Copy", "Accent"  # in the order of their slots: an infix may stand inside a copy
_COPIES = (
    "CVCV...", "CV°CV...", "CV2CV2...", "CV2WCV2W...", "CCV...", "VCV...", "...1VC1VC", "...VCVC", "...W1VCW1VC",
    "...CC", "...VCV",
)  # fmt: skip
_LONGEST_ADDITION = 3
_FEWEST_SOUNDS = 3  # that a template must be seen with, or it is only an affix or a change of certain sounds
_NEARLY_ALL, _MANY, _MOSTLY_ONE = 0.85, 0.2, 0.75
_MAY_CHANGE, _MUST_STAY = 2, 3  # letters at the end of a root that a suffix may alter, and letters before those

Regions = dict[str, dict[Template, Words]]  # for each template of each slot, the words of the cells that have it


class Rooted(NamedTuple):
    """A form, and the root that it should have somewhere."""

    root: str
    text: str


class Undone(NamedTuple):
    """A form as it would be without its templates, and those that would give it in each slot, or an empty string."""

    text: str
    fitting: dict[str, list[str]]


def undo_edges(words: Sequence[Rooted], tags: Sequence[Clue], vowels: frozenset[str]) -> list[Undone]:
    regions: Regions = {INFIX: {}, COPY: {}, ACCENT: {}}
    for slot in (INFIX, COPY):
        regions[slot] = _find(slot, regions, words, tags, vowels)
    if regions[INFIX] and regions[COPY]:  # more cells show the infix once the copy is known
        regions[INFIX] = _find(INFIX, regions, words, tags, vowels)
    regions[ACCENT] = _find(ACCENT, regions, words, tags, vowels)
    slots = {slot: known for slot, known in regions.items() if known}
    return [_undone(word, number, slots) if slots else Undone(word.text, {}) for number, word in enumerate(words)]


def _find(
    slot: str, known: Regions, words: Sequence[Rooted], tags: Sequence[Clue], vowels: frozenset[str]
) -> dict[Template, Words]:
    """The templates of one slot, which may be seen together with the `known` ones of the others."""
    witnesses = {}
    for template in (Template(f"({text})", vowels) for text in _candidates(slot, words, vowels)):
        options = ([template] if name == slot else [None, *others] for name, others in known.items())
        rows = [list(filter(None, row)) for row in product(*options)]
        witnesses[template] = _witnesses(template, rows, words)
    found, claimed = {}, 0
    for template in sorted(witnesses, key=lambda template: -witnesses[template].bit_count() * _weight(template)):
        if region := _region(template, slot, witnesses[template] & ~claimed, words, tags):
            found[template] = region
            claimed |= witnesses[template] & region
    return found


def _weight(template: Template) -> float:
    """Of two templates that as many words show, the one that explains more letters is the right one."""
    return 1 + sum(not part.reads for part in template.ways[0]) / 10


def _candidates(slot: str, words: Sequence[Rooted], vowels: frozenset[str]) -> list[str]:
    """Those that enough roots suggest."""
    suggest = {INFIX: _infixes, COPY: _copies_with_letters, ACCENT: _accents}[slot]
    roots = Counter(text for _, text in {(word.root, text) for word in words for text in suggest(word, vowels)})
    return [*_COPIES * (slot == COPY), *sorted(text for text, count in roots.items() if count >= _FEWEST_SOUNDS)]


def _vowel_places(root: str, vowels: Collection[str]) -> list[int]:
    return [place for place, letter in enumerate(root) if letter in vowels]


def _infixes(word: Rooted, vowels: frozenset[str]) -> Iterator[str]:
    root, text = word
    if root in text or not (nuclei := _vowel_places(root, vowels)):
        return
    places = {
        "C{}...": 1,
        "CV{}...": nuclei[0] + 1,
        "...{}1VC": nuclei[-1] - 1,
        "...{}VC": nuclei[-1],
        "...{}C": len(root) - 1,
    }
    for frame, place in places.items():
        split = f"{re.escape(root[:place])}(.{{1,{_LONGEST_ADDITION}}}){re.escape(root[place:])}"
        if 0 < place < len(root) and root[place:] in text and (found := re.search(split, text)):
            yield from [frame.format(found[1])] * can_be_added(found[1])


def _copies_with_letters(word: Rooted, vowels: frozenset[str]) -> Iterator[str]:
    """The whole root twice, or its first consonant with a fixed vowel, as in Greek `le-lu`."""
    before, root, after = word.text.partition(word.root)
    if root and 0 <= (length := after.find(root)) <= _LONGEST_ADDITION and can_be_added(after[:length]):
        yield REST + after[:length] + REST
    if root and root[0] not in vowels and before[-2:-1] == root[0] and before[-1] in vowels:
        yield f"C{before[-1]}C..."


def _accents(word: Rooted, vowels: frozenset[str]) -> Iterator[str]:
    root, text = word
    nuclei = [] if root in text else _vowel_places(root, vowels)
    for frame, place in zip(("CV{}...", "...V{}C"), nuclei[:1] + nuclei[-1:], strict=False):
        if found := re.search(f"{re.escape(root[:place])}(.){re.escape(root[place + 1 :])}", text):
            shown = unicodedata.normalize("NFD", found[1])
            if shown[0] == unicodedata.normalize("NFD", root[place])[0]:
                yield unicodedata.normalize("NFC", frame.format(shown[1:][-1:] or NO_ACCENT))


def _sought(root: str, templates: Sequence[Template]) -> tuple[str, str] | None:
    """What to look for in a form, and what would stand there without the templates."""
    if (result := reshaped(tuple(root), templates)) is None:
        return None
    shown, is_at_the_start = "".join(result), all(template.symbol.endswith(f"{REST})") for template in templates)
    kept = shared_length(root[::-1], shown[::-1]) if is_at_the_start else 0
    spared = min(max(kept - _MUST_STAY, 0), _MAY_CHANGE)
    return shown[: len(shown) - spared], root[: len(root) - spared]


def _witnesses(template: Template, rows: Sequence[Sequence[Template]], words: Sequence[Rooted]) -> Words:
    @cache
    def signs(root: str) -> list[str]:
        does_something = template.applied(tuple(root)) != tuple(root)
        return [sought[0] for row in rows if does_something and (sought := _sought(root, row))]

    return mask_of(number for number, (root, text) in enumerate(words) if any(map(text.__contains__, signs(root))))


def _region(template: Template, slot: str, witnesses: Words, words: Sequence[Rooted], tags: Sequence[Clue]) -> Words:
    """The words of the cells that have this template, or none if it is more likely to be something else."""
    if witnesses.bit_count() < _FEWEST_SOUNDS:
        return 0
    sounds_of = cache(lambda root: _sounds(root, template, slot))
    shown = [sounds_of(root) for root in {words[number].root for number in bits(witnesses)}]
    sounds = [Counter(side) for side in zip(*shown, strict=True)]
    if any(len(side) < _FEWEST_SOUNDS or max(side.values()) > _MOSTLY_ONE * len(shown) for side in sounds):
        return 0
    able = mask_of(number for number, word in enumerate(words) if sounds_of(word.root))
    terms = find_region([Habit(witnesses, 0, able & ~witnesses)], tags, may_except=False)
    # One letter may well be there by chance, by harmony or by a change of certain sounds. So it must be the rule.
    telling = (part for part in template.ways[0] if part.role is (Role.COPY if slot == COPY else Role.ADD))
    needed = _MANY if sum(1 + (part.name == REST) for part in telling) > 1 else _NEARLY_ALL

    def is_usual(cells: Words, fewest: float) -> bool:
        return (witnesses & cells).bit_count() >= max(needed * (able & cells).bit_count(), fewest)

    region = merged(cells for when, _ in terms if is_usual(cells := all_of(when.clues), _FEWEST_SOUNDS))
    # Where chance adds witnesses in other cells, a single tag may still have most of them.
    single = (tag.words for tag in tags if needed == _NEARLY_ALL and is_usual(tag.words, witnesses.bit_count() / 2))
    return region | merged(single)


def _sounds(root: str, template: Template, slot: str) -> tuple[str, ...]:
    """What is copied, the vowel that gets an accent, or the two sounds beside an infix. Empty if nothing changes."""
    shown = "".join(template.applied(tuple(root)) or root)
    place = shared_length(root, shown)
    if shown == root:
        return ()
    if slot == INFIX:
        return root[place - 1 : place], root[place : place + 1]
    return (shown.replace(root, "", 1) if slot == COPY else root[place : place + 1],)


def _undone(word: Rooted, number: int, slots: Regions) -> Undone:
    """The row of templates that explains most letters is taken. Other rows that give the same fit too."""
    possible = ([None, *(t for t, region in known.items() if region >> number & 1)] for known in slots.values())
    found = {
        row: ((Counter(sought[0]) - Counter(sought[1])).total(), word.text.replace(*sought, 1))
        for row in product(*possible)
        if (sought := _sought(word.root, list(filter(None, row)))) and sought[0] in word.text
    }
    best = max(found.values(), key=lambda outcome: outcome[0], default=(0, word.text))
    rows = [row for row, outcome in found.items() if outcome == best] or [(None,) * len(slots)]
    fitting = {}
    for (slot, known), *templates in zip(slots.items(), *rows, strict=True):
        idle = [template for template in known if template.applied(tuple(word.root)) == tuple(word.root)]
        options = [*templates, *idle * (None in templates)]
        fitting[slot] = list(dict.fromkeys(template.symbol if template else "" for template in options))
    return Undone(best[1], fitting)
