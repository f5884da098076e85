"""What the sounds around a place are like, as clues to what happens there."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from twol.inflection.paradigms import Form
from twol.learn.search.choices import Clue
from twol.sounds.changes import Inventory
from twol.sounds.classes import class_names, may_be_neutral
from twol.sounds.features import BACK, CONSONANT, ROUND, VOWEL
from twol.sounds.spelling import shared_length

VOWEL_BEFORE, HARMONIC_BEFORE = "vowel before", "harmonic before"
ADJACENT = ("before", "after")
PLACES_AFTER = ("after", "two after", "vowel after", "syllable after")
_MAJOR_CLASS, _CLASS, _LETTER, _FAR = 2.0, 4.5, 7.0, 2.0
_AGREEMENT = 2.0
_HEIGHT, _HEIGHTS = 5.0, ("HighVowel", "MidVowel", "LowVowel")  # they seldom decide a neighbour, but often seem to
_EDGE = "edge"
_FORMS_PER_COINCIDENCE = 3_000


class Sound(NamedTuple):
    """The sound at some place, such as the last vowel, is this letter or is in this class."""

    place: str
    kind: str
    cost: float


Around = frozenset[Sound]
Sites = Counter[tuple[Around, str]]  # how many words have each output in each surrounding
NOTHING_AROUND = Around()


class Surroundings:
    """`size` is the number of forms. Up to `by_chance` lemmas may agree in their sounds without there being a rule."""

    def __init__(self, sounds: Inventory, letters: Iterable[str], forms: Sequence[Form]) -> None:
        self.sounds, self.size = sounds, len(forms)
        self.by_chance = 1 + len(forms) // _FORMS_PER_COINCIDENCE
        self.vowels = frozenset(letter for letter in letters if VOWEL in sounds[letter])
        self.neutral = self._transparent(forms)
        self._left, self._right, self.both = cache(self._left_of), cache(self._right_of), cache(Around.union)

    def _transparent(self, forms: Iterable[Form]) -> set[str]:
        """The vowels that harmony passes over: the next vowel agrees with the one before, where those two differ."""
        passed, blocked = Counter[str](), Counter[str]()
        lemmas: defaultdict[tuple[str, bool], set[str]] = defaultdict(set)  # those whose last vowel it is
        for lemma, text, _ in forms:
            vowels = [(letter, BACK in self.sounds[letter]) for letter in text if letter in self.vowels]
            in_stem = sum(letter in self.vowels for letter in text[: shared_length(lemma, text)])
            for count, ((_, first), (vowel, second), (_, third)) in enumerate(
                zip(vowels, vowels[1:], vowels[2:], strict=False), 2
            ):
                (passed if third == first else blocked)[vowel] += first != second
                if count == in_stem and first != second:
                    lemmas[vowel, third == first].add(lemma)

        # Vowels are mostly neutral for lack of a back partner, such as Turkish `ı`.
        have_partners = any(self.sounds[vowel] & {BACK, ROUND, "LowVowel"} == {BACK} for vowel in self.vowels)

        def is_neutral(vowel: str) -> bool:
            if have_partners and not passed[vowel]:
                return False
            if not lemmas[vowel, True] and len(lemmas[vowel, False]) > self.by_chance:
                return False  # loans may mix their vowels, but the suffixes tell
            if may_be_neutral(self.sounds[vowel]):
                return 2 * passed[vowel] >= blocked[vowel]
            return "HighVowel" in self.sounds[vowel] and passed[vowel] > 2 * blocked[vowel] + 1

        return set(filter(is_neutral, self.vowels))

    def left(self, text: str) -> Around:
        """The surroundings of a place that follows this text."""
        vowels = [letter for letter in text if letter in self.vowels]
        harmonic = next((vowel for vowel in reversed(vowels) if vowel not in self.neutral), "")
        second = text[-2:-1] if text[-1:] in self.vowels and text[-2:-1] not in self.vowels else ""
        return self._left(text[-1:], self._major(text[-2:-1]), second, "".join(vowels[-1:]), harmonic, len(vowels) == 1)

    def right(self, text: str) -> Around:
        """The surroundings of a place that this text follows."""
        at = next((number for number, letter in enumerate(text) if letter in self.vowels), len(text))
        after = [self._major(text[place : place + 1]) for place in (at + 1, at + 2)]
        is_closed = at == 0 and after[0] == CONSONANT and after[1] != VOWEL
        return self._right(text[:1], self._major(text[1:2]), text[at : at + 1], is_closed)

    def after_a_site(self, rest_of_root: str, suffix: str) -> Around:
        """The surroundings of a place near the end of a root, with the kind of sound that follows the root."""
        return self.both(
            self.right(rest_of_root + suffix), Around([Sound("after the root", self._major(suffix[:1]), _CLASS - 1.5)])
        )

    def _major(self, letter: str) -> str:
        return VOWEL if letter in self.vowels else CONSONANT if self.sounds[letter] else letter or _EDGE

    def _described(self, place: str, letter: str, surcharge: float = 0.0) -> list[Sound]:
        classes = class_names(self.sounds[letter]) if letter else [_EDGE]
        costs = {name: _MAJOR_CLASS if name in (VOWEL, CONSONANT, _EDGE) else _CLASS for name in classes}
        costs |= {letter: _LETTER} if letter else {}
        costs |= {} if letter in self.vowels else {f"not {VOWEL}": _CLASS}
        return [Sound(place, kind, cost + surcharge) for kind, cost in costs.items()]

    def _left_of(
        self, last: str, second: str, onset: str, vowel: str, harmonic: str, is_first_syllable: bool
    ) -> Around:
        found = [*self._described("before", last), Sound("two before", second, _CLASS + _FAR)]
        found += [Sound("two before", onset, _LETTER + _FAR)] if onset else []
        found += self._described(VOWEL_BEFORE, vowel, -1.0) + self._described(HARMONIC_BEFORE, harmonic, _FAR)
        return Around([*found, *[Sound("syllables before", "one", _CLASS + _FAR)] * is_first_syllable])

    def _right_of(self, first: str, second: str, vowel: str, is_closed: bool) -> Around:
        found = [*self._described("after", first, 0.5), Sound("two after", second, _CLASS + _FAR)]
        found += self._described("vowel after", vowel, _FAR)
        return Around([*found, *[Sound("syllable after", "closed", _CLASS)] * is_closed])


def sound_clues(
    words_by_surrounding: Iterable[tuple[Around, int]], outputs: Iterable[str], sounds: Inventory
) -> list[Clue]:
    """Of clues that hold of the same words, only the cheapest is kept. One that the outputs agree with is cheaper."""
    letters = [sounds[output[:1]] for output in outputs if sounds[output[:1]]]
    spreading = {feature for one in letters for other in letters for feature in one ^ other}
    of_vowels = all(VOWEL in letter for letter in letters)

    def cost(sound: Sound) -> float:
        if sound.cost < _CLASS - 1 or sound.kind.startswith("not "):
            return sound.cost
        if sound.kind in spreading or ("Voiced" in spreading and sound.kind == "Nasal"):
            return sound.cost - _AGREEMENT
        if sound.kind in _HEIGHTS and sound.place in ADJACENT:
            return sound.cost + _HEIGHT
        # The quality of a vowel seldom decides a consonant, and nothing but its neighbours decides a zero.
        return sound.cost + _AGREEMENT * (
            sound.place.startswith(("vowel", "harmonic")) and not (of_vowels and spreading)
        )

    having: defaultdict[Sound, int] = defaultdict(int)
    for around, words in words_by_surrounding:
        for sound in around:
            having[sound] |= words
    cheapest = {having[sound]: sound for sound in sorted(having, key=lambda sound: (cost(sound), sound), reverse=True)}
    return [Clue(sound, words, cost(sound)) for words, sound in reversed(cheapest.items())]
