"""Changes from one sound to another: what they are called, and what they make of other sounds."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from twol.examples import ZERO
from twol.sounds.features import CONSONANT, TONES, VOWEL, Features, features_of
from twol.sounds.spelling import MARKS, NOTATIONS, Letter, is_greek, notation_of, take_apart

DELETION, INSERTION, REPLACEMENT, CHANGE_OF_PLACE = "deletion", "insertion", "replacement", "change of place"
PLACES = frozenset(["Labial", "Coronal", "Palatal", "Retroflex", "Velar", "Glottal"])
# A change is named for the first of these that it gains (+) or loses (-). Later ones often come along with earlier.
_NAMES = (
    ("+Vowel", "vocalisation"), ("-Vowel", "gliding"), ("+Nasal", "nasalisation"), ("-Nasal", "denasalisation"),
    *((f"+{tone}", "change of tone") for tone in TONES), *((f"-{tone}", "loss of tone or accent") for tone in TONES),
    ("+LongVowel", "lengthening"), ("-LongVowel", "shortening"), ("+Geminate", "gemination"),
    ("-Geminate", "degemination"), ("+NasalVowel", "nasalisation"), ("+Sonorant", "sonorisation"),
    ("+Voiceless", "devoicing"), ("+Voiced", "voicing"), ("+Palatal", "palatalisation"),
    ("+Palatalised", "palatalisation"), ("+Fricative", "spirantisation"), ("+Affricate", "affrication"),
    ("+Stop", "hardening"), ("+Aspirated", "aspiration"), ("-Aspirated", "deaspiration"),
    *((f"+{place}", CHANGE_OF_PLACE) for place in sorted(PLACES)),
    ("+FrontVowel", "fronting"), ("+BackVowel", "backing"), ("+RoundVowel", "rounding"), ("-RoundVowel", "unrounding"),
    ("+HighVowel", "raising"), ("+LowVowel", "lowering"), ("-HighVowel", "lowering"), ("-LowVowel", "raising"),
)  # fmt: skip
# These are far commoner in the world's languages than their reverses.
USUAL_CHANGES = frozenset(["devoicing", "shortening", "degemination", "palatalisation", "nasalisation", "deaspiration"])
# These tend to reach every sound that they can.
BROAD_CHANGES = USUAL_CHANGES - {"palatalisation"} | {
    "voicing",
    "lengthening",
    "change of tone",
    "loss of tone or accent",
}
_MARKS_OF = {"LongVowel": "Long", "Geminate": "Long", "NasalVowel": "Nasalised"}


class Change(NamedTuple):
    name: str
    gained: Features = frozenset()
    lost: Features = frozenset()


class Kind(NamedTuple):
    """Changes of one kind may be one process."""

    name: str
    of_vowels: bool


class Inventory:
    """The letters of some words, with their features."""

    def __init__(self, features: Mapping[str, Features]) -> None:
        self._features = features
        self._greek = is_greek(features)

    def __iter__(self) -> Iterator[str]:
        return iter(self._features)

    def __getitem__(self, symbol: str) -> Features:
        """Empty for what is no letter."""
        if symbol not in self._features and (letter := take_apart(symbol)):
            return features_of(letter, self._greek)
        return self._features.get(symbol, frozenset())

    def change(self, old: str, new: str) -> Change:
        if ZERO in (old, new):
            return Change(DELETION if new == ZERO else INSERTION)
        gained, lost = self[new] - self[old], self[old] - self[new]
        signed = {f"+{feature}" for feature in gained} | {f"-{feature}" for feature in lost}
        names = (name for feature, name in _NAMES if feature in signed and self[old] and self[new])
        name = next(names, REPLACEMENT)
        if "Nasal" in self[old] & self[new] and gained & PLACES:
            name = CHANGE_OF_PLACE
        return Change(name, gained, lost)

    def kind(self, old: str, new: str) -> Kind:
        return Kind(self.change(old, new).name, VOWEL in self[new if old == ZERO else old])

    def changed(self, symbol: str, change: Change) -> str | None:
        """The letter that `change` makes of this one, if there is such a letter."""
        if change.name == DELETION:
            return ZERO
        own, letter = self[symbol], take_apart(symbol)
        wanted = own - change.lost | change.gained
        if not letter or wanted == own or not change.lost <= own:
            return None
        exact = [other for other in [*self._respellings(letter, change), *self._features] if self[other] == wanted]
        # A change of manner may bring others with it: the nasal of an aspirate is no aspirate.
        near = [other for other in self._features if "Nasal" in change.gained & self[other]]
        near = [other for other in near if self[other] & PLACES == own & PLACES and "Obstruent" in own]
        return min([*exact, *near], key=lambda other: other not in self._features, default=None)

    def _respellings(self, letter: Letter, change: Change) -> Iterator[str]:
        """With the marks that these words use for the features, on each base of its notation, itself first."""
        lost = {_MARKS_OF.get(feature, feature) for feature in change.lost}
        gained = {_MARKS_OF.get(feature, feature) for feature in change.gained} - {"Voiceless"}
        used = dict.fromkeys(mark for other in map(take_apart, self._features) if other for mark in other.marks)
        added = {MARKS[mark]: mark for mark in used if MARKS.get(mark) in gained}
        marks = "".join(mark for mark in letter.marks if MARKS.get(mark) not in lost) + "".join(added.values())
        marks = "".join(sorted(marks, key=lambda mark: not "\u0300" <= mark <= "\u036f"))  # accents go on the base
        is_doubled = (letter.is_doubled and "Long" not in lost) or ("Long" in gained and "Long" not in added)
        notation = notation_of(letter.base, self._greek) or NOTATIONS[0]
        for base in dict.fromkeys([letter.base, *notation]):
            yield str(Letter(base, marks, is_doubled))

    def major_class(self, symbol: str) -> Features:
        return self[symbol] & {VOWEL, CONSONANT, "Obstruent", "Sonorant"}
