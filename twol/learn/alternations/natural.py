"""Alternations that are so common in the world's languages that one word may be enough to show them."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from twol.examples import ZERO
from twol.learn.alternations.conditioning import Conditioning, is_harmonic
from twol.learn.alternations.morphophonemes import Morphophoneme
from twol.learn.alternations.surroundings import ADJACENT, Around, Sound, Surroundings
from twol.sounds.changes import PLACES
from twol.sounds.features import BACK, CONSONANT, VOWEL

_PRICE = 6.0


class _BySide(NamedTuple):
    """The output is `special` next to a kind of sound, and otherwise what the `usual` conditioning says."""

    place: str
    kind: str
    special: Conditioning
    usual: Conditioning

    def output(self, around: Around) -> str:
        is_beside = any(sound.place == self.place and sound.kind == self.kind for sound in around)
        return (self.special if is_beside else self.usual).output(around)

    @property
    def contexts(self) -> list[Around]:
        beside = Around([Sound(self.place, self.kind, 0.0)])
        return [beside, *(beside | context for context in self.special.contexts), *self.usual.contexts]


class _Agreeing(NamedTuple):
    """The output is `back` where a vowel that follows the `harmony` would be a back one."""

    harmony: Conditioning
    back_vowels: frozenset[str]
    back: str
    front: str

    def output(self, around: Around) -> str:
        # The same pattern may drop its vowel after a vowel, so it is asked without the adjacent sound.
        distant = Around(sound for sound in around if sound.place not in ADJACENT)
        return self.back if self.harmony.output(distant) in self.back_vowels else self.front

    @property
    def contexts(self) -> list[Around]:
        return self.harmony.contexts


class _Always(NamedTuple):
    letter: str

    def output(self, around: Around) -> str:
        return self.letter

    @property
    def contexts(self) -> list[Around]:
        return []


def natural_alternations(
    letters: Collection[str], known: Collection[Morphophoneme], is_prefix: bool, surroundings: Surroundings
) -> Mapping[Morphophoneme, float]:
    """For the `letters` of affixes, with their prices."""
    return dict.fromkeys(
        _alternations(sorted(letters), known, "after" if is_prefix else "before", surroundings), _PRICE
    )


def _alternations(
    letters: Collection[str], known: Collection[Morphophoneme], place: str, surroundings: Surroundings
) -> Iterator[Morphophoneme]:
    sounds = surroundings.sounds

    def symbol(conditioning: Conditioning, *outputs: str) -> Morphophoneme:
        return Morphophoneme(conditioning, outputs, not surroundings.vowels.isdisjoint(outputs))

    def nearest(letter: str, *features: str) -> str:
        """The letter with the same place and these features that is most like it."""
        alike = (x for x in sounds if x.islower() and sounds[x] & PLACES == sounds[letter] & PLACES)
        having = (x for x in alike if all((f[0] == "-") != (f.lstrip("-") in sounds[x]) for f in features))
        return min(having, key=lambda x: (x not in letters, len(sounds[x] ^ sounds[letter])), default="")

    # A vowel is lost or becomes a glide beside a vowel, or a consonant keeps the two apart.
    harmonies = [one for one in known if surroundings.vowels.issuperset(one.outputs) and is_harmonic(one.pattern)]
    vowels: list[tuple[Conditioning, tuple[str, ...]]] = [(harmony.pattern, harmony.outputs) for harmony in harmonies]
    vowels += [(_Always(letter), (letter,)) for letter in letters if VOWEL in sounds[letter]]
    for rest in [ZERO, *(letter for letter in letters if "Glide" in sounds[letter])]:
        yield from (symbol(_BySide(place, VOWEL, _Always(rest), usual), *outputs, rest) for usual, outputs in vowels)
    for letter in letters:
        if CONSONANT in sounds[letter]:
            yield symbol(_BySide(place, VOWEL, _Always(letter), _Always(ZERO)), letter, ZERO)
    # A stop takes on the voice or the nasality of its neighbour.
    for letter in (letter for letter in letters if sounds[letter] >= {"Voiced", "Stop"}):
        if hard := nearest(letter, "Voiceless", "Stop"):
            yield symbol(voicing := _BySide(place, "Voiceless", _Always(hard), _Always(letter)), letter, hard)
            if nasal := nearest(letter, "Nasal"):
                yield symbol(_BySide(place, "Nasal", _Always(nasal), voicing), letter, hard, nasal)
    # Where the spelling tells velars from uvulars, they take part in the harmony of vowels.
    back_vowels = frozenset(vowel for vowel in surroundings.vowels if BACK in sounds[vowel])
    for uvular in [letter for letter in letters if "Uvular" in sounds[letter]][:1]:
        for pattern in [harmony.pattern for harmony in sorted(harmonies, key=lambda one: len(one.outputs))][:1]:
            voiced, voiceless = (
                _Agreeing(
                    pattern, back_vowels, nearest(uvular, voice, "Uvular"), nearest(uvular, voice, "-Uvular", "Stop")
                )
                for voice in ("Voiced", "Voiceless")
            )
            if all(outputs := (voiced.back, voiced.front, voiceless.back, voiceless.front)):
                yield symbol(voiceless, *outputs[2:])
                yield symbol(_BySide(place, "Voiceless", voiceless, voiced), *outputs)
