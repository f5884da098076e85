"""The phonetic features of letters. Each feature is named as the class of the sounds that have it.

`linse` describes a sound as the Cross-Linguistic Transcription Systems do, and `soundvectors` turns that into
distinctive features.
"""

from __future__ import annotations

import re
import unicodedata
import warnings
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import pairwise

from twol.sounds.scripts import is_ethiopic_consonant
from twol.sounds.spelling import MARKS, STRESS_MARKS, Letter, is_greek, notation_of, take_apart

Features = frozenset[str]
VOWEL, CONSONANT, STRESS = "Vowel", "Cons", "Stress"
BACK, FRONT, ROUND = "BackVowel", "FrontVowel", "RoundVowel"
TONES = ("HighTone", "LowTone", "FallingTone", "RisingTone")

_EITHER = "y"  # a vowel in some spellings, and the glide `j` in others
_BEFORE_VOWELS, _FEW_WORDS, _FEW_VOWELS = 0.4, 10, 4
_OF_VOWELS = {"front": FRONT, "round": ROUND, "hi": "HighVowel", "lo": "LowVowel"}
_DESCRIPTORS = {
    "stop": "Stop", "implosive": "Stop", "affricate": "Affricate", "fricative": "Fricative", "nasal": "Nasal",
    "sibilant": "Sibilant", "retroflex": "Retroflex", "glottal": "Glottal", "pharyngeal": "Glottal",
    "palatal": "Palatal", "post-alveolar": "Palatal", "alveolo-palatal": "Palatal", "velar": "Velar", "uvular": "Velar",
}  # fmt: skip
_MARKED_VOWELS = {"Long": "LongVowel", "Nasalised": "NasalVowel"} | {tone: tone for tone in TONES}


def sound_features(words: Iterable[Sequence[str]], others: Iterable[str] = ()) -> dict[str, Features]:
    """Of each letter in `words` and `others`. Where the letter does not tell if it is a vowel, its neighbours do."""
    neighbours: Counter[tuple[str, str]] = Counter()
    symbols = set(others)
    for word in words:
        symbols.update(word)
        neighbours.update(pairwise(word))
    letters = {symbol: letter for symbol in sorted(symbols) if (letter := take_apart(symbol))}
    greek = is_greek(letters)
    known = {symbol: own for symbol, letter in letters.items() if (own := features_of(letter, greek))}
    known |= {s: _with_marks(kind, letters[s]) for s in letters.keys() - known if (kind := _by_unicode_name(s[0]))}
    open_cases = [symbol for symbol, letter in letters.items() if symbol not in known or letter.base == _EITHER]
    vowels = {symbol for symbol, own in known.items() if VOWEL in own and symbol not in open_cases}
    _add_vowels_by_alternation(vowels, open_cases, {p: n for p, n in neighbours.items() if letters.keys() >= set(p)})
    for symbol in (symbol for symbol in open_cases if symbol in known and symbol in vowels):
        # As the second letter of a consonant, as in Hungarian `ny`, it follows consonants but precedes vowels.
        # A vowel may also precede others, as Finnish `y` does, but only a few different ones.
        following = Counter({after: n for (before, after), n in neighbours.items() if before == symbol != after})
        counts = [following[vowel] for vowel in vowels if following[vowel]]
        if len(counts) > _FEW_VOWELS and sum(counts) > _BEFORE_VOWELS * following.total() > _FEW_WORDS:
            vowels.remove(symbol)
    for symbol in open_cases:
        if symbol not in known:
            known[symbol] = _with_marks(frozenset([VOWEL if symbol in vowels else CONSONANT]), letters[symbol])
        elif symbol not in vowels:
            known[symbol] = features_of(letters[symbol]._replace(base="j"))
    return dict(sorted(known.items())) | dict.fromkeys(sorted(symbols & STRESS_MARKS), frozenset([STRESS]))


def _by_unicode_name(character: str) -> Features:
    """In the scripts of India and its neighbours, and for the marks of Arabic and Hebrew, the name tells a vowel."""
    name = unicodedata.name(character, "")
    if re.search(r"VOWEL|^ARABIC (FATHA|DAMMA|KASRA|SUKUN)", name) or "\u05b0" <= character <= "\u05bb":
        return frozenset([VOWEL])
    if name.startswith(("ARABIC SHADDA", "HEBREW POINT")) or is_ethiopic_consonant(character):
        return frozenset([CONSONANT])
    if name.endswith(("SOFT SIGN", "HARD SIGN")):  # in Cyrillic they belong to the consonant before them
        return frozenset([CONSONANT])
    if "\u0900" <= character <= "\u0d7f" and (letter := name.partition(" LETTER ")[2]):
        return frozenset([VOWEL if re.fullmatch(r"VOCALIC \w+|(\w+ )?[AEIOU]+", letter) else CONSONANT])
    return frozenset()


def features_of(letter: Letter, greek: bool = False) -> Features:
    """Empty if its base is unknown."""
    notation = notation_of(letter.base, greek)
    own = _of_ipa(notation[letter.base] if notation else letter.base)
    return _with_marks(own, letter) if own else own


def _with_marks(own: Features, letter: Letter) -> Features:
    marked = {MARKS[mark] for mark in letter.marks if mark in MARKS} | ({"Long"} if letter.is_doubled else set())
    if VOWEL in own:
        return own | {_MARKED_VOWELS[mark] for mark in marked if mark in _MARKED_VOWELS}
    if "Stop" in own and letter.marks.startswith("h"):
        marked.add("Aspirated")
    if "Voiceless" in marked:
        own -= {"Voiced"}
    return own | {"Geminate" if mark == "Long" else mark for mark in marked - {"Nasalised", *TONES}}


@cache
def _descriptions() -> dict[str, str]:
    """Not by `linse.annotate`, which reads a file in the locale's encoding, and so fails in some."""
    from linse.util import get_CLTS

    return dict(get_CLTS()[1])


@cache
def _of_ipa(ipa: str) -> Features:
    from soundvectors import SoundVectors

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of sounds that they do not know
        description: str = _descriptions().get(ipa, "")
        if not description.endswith((" vowel", " consonant")):
            return frozenset()
        values = SoundVectors().get_vec(description, vectorize=False)
    plus = {name for name, value in values.items() if value > 0}
    words = set(description.split())
    return frozenset(_of_vowel(plus, words) if "vowel" in words else _of_consonant(plus, words))


def _of_vowel(plus: set[str], words: set[str]) -> set[str]:
    found = {VOWEL, *(name for feature, name in _OF_VOWELS.items() if feature in plus)}
    found |= set() if "front" in plus else {BACK}
    if "open-mid" in words or not plus & {"hi", "lo"}:
        found = found - {"LowVowel"} | {"MidVowel"}
    return found | ({"LaxVowel"} if words & {"near-close", "open-mid"} else set())


def _of_consonant(plus: set[str], words: set[str]) -> set[str]:
    found = {CONSONANT, *(name for descriptor, name in _DESCRIPTORS.items() if descriptor in words)}
    found.add("Voiced" if "voi" in plus else "Voiceless")
    found.add("Obstruent" if found & {"Stop", "Affricate", "Fricative"} else "Sonorant")
    if "Sonorant" in found and "Nasal" not in found:
        is_glide = "approximant" in words and not words & {"lateral", "alveolar", "retroflex"}
        found.add("Glide" if is_glide else "Liquid")
    found |= {"Uvular"} if "uvular" in words else set()
    found |= {"Labial"} if plus & {"lab", "round"} else set()
    return found | ({"Coronal"} if "cor" in plus and not found & {"Palatal", "Retroflex"} else set())


def _add_vowels_by_alternation(vowels: set[str], open_cases: list[str], neighbours: dict[tuple[str, str], int]) -> None:
    """Sukhotin's method: a vowel stands next to consonants more often than next to vowels."""
    beside: dict[str, Counter[str]] = {symbol: Counter() for symbol in open_cases}
    for pair, count in neighbours.items():
        for one, other in (pair, pair[::-1]):
            if one != other and one in beside:
                beside[one][other] += count
    lead = {s: sum(-n if other in vowels else n for other, n in beside[s].items()) for s in open_cases}
    while lead and lead[best := max(lead, key=lead.__getitem__)] > 0:
        vowels.add(best)
        del lead[best]
        for other in beside[best].keys() & lead.keys():
            lead[other] -= 2 * beside[best][other]
