"""Learns which morph each slot has, by the tags of a word and by the ending and the marks of its stem."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from functools import cache

from twol.examples import input_of
from twol.fst.bitsets import bits, mask_of
from twol.inflection.votes import EDGE, Shape
from twol.learn.describing.marks import Marker
from twol.learn.describing.prices import ENTRY, LISTED_FORM
from twol.learn.describing.realising import Realiser
from twol.learn.describing.reshaping import name_shapes, template_choices
from twol.learn.search.choices import Choices, Clue, Condition, Words, words_by
from twol.learn.stems.words import PATTERN, PREFIXES, SUFFIXES, Ending, OfLemma, WordClass
from twol.lexc.slots import Symbols

_PER_SYMBOL, _DEAREST_ENTRY, _VARYING = 0.7, 9.0, 0.1
_WITHIN_A_ZONE = 12.0
_SIDES = (PREFIXES, SUFFIXES)


class Filling:
    """On each side of the stem, `zones` picks one of the `themes`, and the other `slots` follow it outwards.

    `templates` has the slots that reshape the stem, the outermost first. `marked` has the lemmas with each mark.
    """

    def __init__(self, word_class: WordClass, realiser: Realiser, vowels: frozenset[str]) -> None:
        self._words, self._clues = words, clues = word_class.words, word_class.clues
        self._lines = word_class.lines
        self._fitting = [realiser.fitting(words, side, 0) if words and words[0].morphs[side] else [] for side in _SIDES]
        self.slots = [self._slots(side) for side in _SIDES]
        self.zones = [self._zones(side) for side in _SIDES]
        self.themes = [self._themes(side) for side in _SIDES]
        self._all = [choices for side in _SIDES for choices in (*self.themes[side].values(), *self.slots[side])]
        self.templates = {slot: template_choices(words, clues, slot) for word in words[:1] for slot in word.templates}
        self._all += self.templates.values()

        def shape(letters: str) -> Shape:
            return (*(item for letter in letters for item in (letter in vowels, letter)), EDGE)

        lemmas = [word.base for word in words]
        endings: set[Hashable] = {clue.name for clue in clues if isinstance(clue.name, OfLemma)}
        marker = Marker(lemmas, clues, endings, [cache(lambda lemma: shape(lemma[::-1])), cache(shape)])
        marker.explain(self._all, [choices for side in self.themes for choices in side.values()])
        self.marked = {mark: set(filter(mark.is_on, set(lemmas))) for mark in marker.marks}
        if PATTERN in self.templates:
            name_shapes(self.templates[PATTERN], words, clues)
        self._take_chosen_morphs()
        for themes in self.themes[SUFFIXES].values():
            self._fill_gaps(themes)

    @property
    def right(self) -> Words:
        """The words that get their morphs in every slot."""
        right = (1 << len(self._words)) - 1
        for wrong in [choices.wrong for choices in self._all] + [choices.wrong for choices in self.zones]:
            right &= ~wrong
        return right

    def _slots(self, side: int) -> list[Choices[Symbols]]:
        found = []
        for slot, lines in enumerate(self._lines[side], 1):
            choices = Choices[Symbols]({}, (), _price, LISTED_FORM)
            choices.listed = [(Condition(clues, 0), morph) for clues, morph in lines]
            found.append(choices.applied_to(words_by([tuple(input_of(w.morphs[side][slot]))] for w in self._words)))
        return found

    def _zones(self, side: int) -> Choices[int]:
        truth = words_by([word.zones[side]] for word in self._words)
        cells = Counter(zone for zone, _ in {(word.zones[side], word.form.tags) for word in self._words})
        widest = max(sorted(cells), key=cells.__getitem__, default=0)
        tags = [clue for clue in self._clues if not isinstance(clue.name, OfLemma)]
        return Choices(truth, widest, lambda _: ENTRY, LISTED_FORM).learn(tags)

    def _themes(self, side: int) -> dict[int, Choices[Symbols]]:
        themes = words_by(self._fitting[side] or [[()]] * len(self._words))
        endings = [clue for clue in self._clues if isinstance(clue.name, OfLemma)]
        # Tags that matter within a zone are an afterthought, since the cells have been sorted by their themes.
        clues = [clue if clue in endings else clue._replace(cost=_WITHIN_A_ZONE) for clue in self._clues]
        found = {}
        for zone, scope in self.zones[side].truth.items():
            truth = {theme: words & scope for theme, words in themes.items() if words & scope}
            spread = {
                theme: (sum(bool(ending.words & words) for ending in endings), words.bit_count())
                for theme, words in truth.items()
            }
            found[zone] = self._learned(truth, max(spread, key=spread.__getitem__), clues)
        return found

    def _learned(self, truth: dict[Symbols, Words], default: Symbols, clues: Sequence[Clue]) -> Choices[Symbols]:
        usual = mask_of(number for number, word in enumerate(self._words) if not word.is_doubtful)
        choices = Choices({morph: words & usual for morph, words in truth.items()}, default, _price, LISTED_FORM)
        return choices.learn(clues).applied_to(truth)

    def _take_chosen_morphs(self) -> None:
        """Of the morphs that fit a word, it is given the one that its slot has chosen."""
        for side, fitting in enumerate(self._fitting):
            for choices in self.themes[side].values() if fitting else ():
                for morph, words in choices.outcomes():
                    for number in bits(words & choices.right):
                        self._words[number].morphs[side][0] = fitting[number][morph]

    def _fill_gaps(self, themes: Choices[Symbols]) -> None:
        """An ending that no word of the zone has is taken as its first letters and a shorter ending."""
        endings = {clue.name.letters: clue for clue in self._clues if isinstance(clue.name, Ending)}
        shown = {letters: words for letters, clue in endings.items() if (words := clue.words & themes.scope)}
        for letters in (letters for letters in endings if letters not in shown):
            if shorter := max((other for other in shown if letters.endswith(other)), key=len, default=""):
                theme = max(themes.truth, key=lambda theme: (themes.truth[theme] & shown[shorter]).bit_count())
                themes.listed.append((Condition((endings[letters],), 0), (*letters.removesuffix(shorter), *theme)))


def _price(morph: Symbols) -> float:
    """Of two morphs that fit the same words, the one that can vary is cheaper, since it will fit more new ones."""
    return min(ENTRY + _PER_SYMBOL * len(morph), _DEAREST_ENTRY) - _VARYING * sum(len(symbol) > 1 for symbol in morph)
