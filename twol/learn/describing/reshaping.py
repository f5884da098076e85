"""Learns which template a word has in a slot, by its tags and the shape of its root."""

from __future__ import annotations

from collections.abc import Sequence

from twol.fst.bitsets import bits
from twol.learn.describing.prices import ENTRY, LISTED_FORM
from twol.learn.search.choices import Choices, Clue, Condition, Words, entropy, words_by
from twol.learn.stems.words import OfLemma, Shape, Word
from twol.lexc.slots import Symbols

_TEMPLATE, _UNPROVEN_TAG = 5.0, 12.0
_SHAPE, _VOWELS = 3.5, 0.5
_SEVERAL = 3  # lemmas


def template_choices(words: Sequence[Word], clues: Sequence[Clue], slot: str) -> Choices[Symbols]:
    clues = [
        clue._replace(cost=_SHAPE + _VOWELS * ("V" not in clue.name.letters)) if isinstance(clue.name, Shape) else clue
        for clue in clues
    ]
    fitting = words_by([(symbol,) if symbol else () for symbol in word.templates[slot]] for word in words)
    changed = (1 << len(words)) - 1 & ~fitting.get((), 0)
    truth: dict[Symbols, Words] = {morph: having for morph, having in fitting.items() if not morph or having & changed}

    def learned(usable: Sequence[Clue]) -> Choices[Symbols]:
        return Choices(truth, (), lambda morph: ENTRY + _TEMPLATE * len(morph), LISTED_FORM).learn(usable)

    def well_shown(choices: Choices[Symbols]) -> list[Condition]:
        served = (having & truth.get(morph, 0) for morph, having in choices.outcomes())
        counts = (len({words[number].base for number in bits(having)}) for having in served)
        return [when for (when, _), count in zip(choices.listed, counts, strict=False) if count >= _SEVERAL]

    # Any tag would tell the pattern of one word, so only the tags that sort those of several lemmas stay cheap.
    proven = {name for condition in well_shown(learned(clues)) for name in condition.names}
    choices = learned(
        [c if c.name in proven or isinstance(c.name, OfLemma) else c._replace(cost=_UNPROVEN_TAG) for c in clues]
    )
    general, telling = well_shown(choices), _most_telling(clues, changed, (1 << len(words)) - 1)
    listed = []
    for (when, morph), (_, served) in zip(choices.listed, choices.outcomes(), strict=False):
        # One or two lemmas do not show that a pattern is for roots of any shape, or for every cell.
        if when in general or not morph:
            listed.append((when, morph))
        elif any(isinstance(name, Shape) for name in when.names):
            needed = [clue for clue in telling if not served & truth[morph] & changed & ~clue.words]
            listed.append((Condition(tuple(dict.fromkeys([*needed, *when.clues])), when.words), morph))
    choices.listed = listed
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


def _most_telling(clues: Sequence[Clue], changed: Words, every: Words) -> list[Clue]:
    """The tag that tells best which words change, as a plural may, if there are tags."""

    def doubt(tag: Clue) -> float:
        return sum(entropy((part & changed).bit_count(), part.bit_count()) for part in (tag.words, every & ~tag.words))

    def is_favourable(tag: Clue) -> bool:
        return (tag.words & changed).bit_count() * every.bit_count() > changed.bit_count() * tag.words.bit_count()

    return sorted((clue for clue in clues if isinstance(clue.name, str) and is_favourable(clue)), key=doubt)[:1]
