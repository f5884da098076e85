"""Learns which template a word has in a slot, by its tags and the shape of its root."""

from __future__ import annotations

from collections.abc import Sequence

from twol.fst.bitsets import bits
from twol.learn.describing.prices import ENTRY, LISTED_FORM
from twol.learn.search.choices import Choices, Clue, Condition, Words, all_of, words_by
from twol.learn.stems.words import OfLemma, Shape, Word
from twol.lexc.slots import Symbols

_TEMPLATE, _UNPROVEN_TAG = 5.0, 12.0
_SHAPE, _VOWELS = 3.5, 0.5
_SEVERAL = 3  # lemmas
_MOST, _FEW = 0.7, 0.4


def template_choices(words: Sequence[Word], clues: Sequence[Clue], slot: str) -> Choices[Symbols]:
    clues = [
        clue._replace(cost=_SHAPE + _VOWELS * ("V" not in clue.name.letters)) if isinstance(clue.name, Shape) else clue
        for clue in clues
    ]
    fitting = words_by([(symbol,) if symbol else () for symbol in word.templates[slot]] for word in words)
    changed = (1 << len(words)) - 1 & ~fitting.get((), 0)
    truth: dict[Symbols, Words] = {morph: having for morph, having in fitting.items() if not morph or having & changed}
    required = _required(clues, changed, len(words))
    scope = all_of(required)

    def learned(usable: Sequence[Clue]) -> Choices[Symbols]:
        inside = {morph: having & scope for morph, having in truth.items()}
        return Choices(inside, (), lambda morph: ENTRY + _TEMPLATE * len(morph), LISTED_FORM).learn(usable)

    def well_shown(choices: Choices[Symbols]) -> list[Condition]:
        served = (having & truth.get(morph, 0) for morph, having in choices.outcomes())
        counts = (len({words[number].base for number in bits(having)}) for having in served)
        return [when for (when, _), count in zip(choices.listed, counts, strict=False) if count >= _SEVERAL]

    # Any tag would tell the pattern of one word, so only the tags that sort those of several lemmas stay cheap.
    proven = {name for condition in well_shown(learned(clues)) for name in condition.names}
    choices = learned(
        [c if c.name in proven or isinstance(c.name, OfLemma) else c._replace(cost=_UNPROVEN_TAG) for c in clues]
    )
    # A line for roots of any shape must rest on several of them.
    general = well_shown(choices)
    choices.listed = [
        (Condition((*required, *when.clues), when.words), morph)
        for when, morph in choices.listed
        if when in general or any(isinstance(name, Shape) for name in when.names)
    ]
    return choices.applied_to(truth)


def name_shapes(choices: Choices[Symbols], words: Sequence[Word], clues: Sequence[Clue]) -> None:
    """A line with a pattern becomes one for each shape that it serves, so that roots of other shapes stay whole."""
    shapes = {clue.name.letters: clue for clue in clues if isinstance(clue.name, Shape)}
    listed = []
    for (when, morph), (_, served) in zip(choices.listed, choices.outcomes(), strict=False):
        if not morph or any(isinstance(name, Shape) for name in when.names):
            listed.append((when, morph))
            continue
        right = (words[number] for number in bits(served & choices.truth[morph]))
        for clue in map(shapes.__getitem__, dict.fromkeys(shape for word in right for shape in word.shapes[:1])):
            listed.append((Condition((*when.clues, clue), when.words & clue.words), morph))
    choices.listed, choices.right = listed, choices.right_by(listed)


def _required(clues: Sequence[Clue], changed: Words, total: int) -> list[Clue]:
    """A tag that few words have, but most of those that change, is a condition of every line, as a plural may be."""
    tags = (clue for clue in clues if isinstance(clue.name, str) and clue.words.bit_count() <= _FEW * total)
    best = max(tags, key=lambda clue: (clue.words & changed).bit_count(), default=None)
    if not best or (best.words & changed).bit_count() < _MOST * changed.bit_count():
        return []
    # Where the other cells that change do so as a rule, they need lines too.
    others = (clue.words & ~best.words for clue in clues if isinstance(clue.name, str))
    is_shared = any((having & changed).bit_count() >= max(_FEW * having.bit_count(), _SEVERAL) for having in others)
    return [] if is_shared else [best]
