"""Natural classes: the letters that share a feature."""

from __future__ import annotations

from collections.abc import Collection

from twol.sounds.changes import Inventory
from twol.sounds.features import CONSONANT, VOWEL, Features

# Where two classes have the same letters, the earlier gives its name.
_FIRST = (VOWEL, CONSONANT, "Obstruent", "Nasal", "Sonorant", "Voiceless", "Voiced", "FrontVowel", "BackVowel")


def class_names(features: Features) -> Features:
    """The classes that a sound with these features is in."""
    return features | ({"VoicedObstruent"} if features >= {"Voiced", "Obstruent"} else set())


def may_be_neutral(vowel: Features) -> bool:
    """Front vowels that are neither round nor low are often transparent to harmony."""
    return vowel & {"FrontVowel", "RoundVowel", "LowVowel"} == {"FrontVowel"}


def natural_classes(sounds: Inventory) -> dict[str, list[str]]:
    names = {letter: class_names(sounds[letter]) for letter in sounds}
    ordered = dict.fromkeys([*_FIRST, *sorted({name for own in names.values() for name in own})])
    return {name: letters for name in ordered if (letters := [x for x, own in names.items() if name in own])}


def name_of_vowels(letters: Collection[str], among: Collection[str], sounds: Inventory) -> str | None:
    """Such as `FrontUnroundVowel`, if just these letters are that `among` some."""
    for place in ("Front", "Back"):
        for lips in ("Round", "Unround"):
            members = {
                x for x in among if f"{place}Vowel" in sounds[x] and ("RoundVowel" in sounds[x]) == (lips == "Round")
            }
            if members == set(letters):
                return f"{place}{lips}Vowel"
    return None
