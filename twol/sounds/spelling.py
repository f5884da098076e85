"""How letters are read: cut from text, taken apart into a base and its marks, and put into IPA."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from types import MappingProxyType
from typing import NamedTuple

from twol.examples import ZERO

STRESS_MARKS = frozenset("ˈˌ")
_TIES = "\u0361\u035c"
_ACCENTS = "\u0300\u0301\u0302\u0304\u030c"  # grave, acute, circumflex, macron and caron
_AFFRICATE = "[tʈ][ʃɕʂ]|[dɖ][ʒʑʐ]"  # `ts` and `dz` are as often two sounds, and need a tie
_MODIFIERS = "\u0300-\u036f\u093cːˑʰʲʷˠˤʱʼ˥-˩"


def _notation(text: str) -> MappingProxyType[str, str]:
    """From entries such as `š=ʃ`, or `p` for a letter that is its own IPA."""
    entries = (entry.partition("=") for entry in text.split())
    return MappingProxyType({letter: ipa or letter for letter, _, ipa in entries})


# Each notation's letters, with what they usually stand for. A sound that a rule makes is spelled in the notation of
# the sound that it is made from, the first here that has that letter.
NOTATIONS = (
    _notation("p b t d k g f v s z m n ŋ l r h x ɣ w j a=ɑ e i o u y ä=æ ö=ø ü=y ı=ɯ å=ɔ õ=ɤ ő=ø ű=y"),
    _notation("š=ʃ ž=ʒ č=tʃ ǰ=dʒ ǧ=dʒ ǯ=dʒ ñ=ɲ ň=ɲ ľ=ʎ ř=r ď=ɟ ť=c ś=ɕ ź=ʑ ć=tɕ ń=ɲ ł=ɫ ż=ʐ đ=dʑ ɩ=ɪ ɷ=ʊ ß=s þ=θ"),
    _notation("ṭ=ʈ ḍ=ɖ ṇ=ɳ ṣ=ʂ ẓ=ʐ ṅ=ŋ ḥ=h ş=ʃ ș=ʃ ç=tʃ ț=ts ğ=ɣ ă=ə ʦ=ts ʣ=dz ʧ=tʃ ʤ=dʒ"),
    _notation("ʃ ʒ tʃ dʒ ts dz ɕ ʑ tɕ dʑ ʂ ʐ ʈʂ ɖʐ ʈ ɖ ɳ c ɟ ɲ ʝ q ɢ ɴ χ ʁ ɸ β θ ð ɬ ɮ ɡ ɦ ħ ʕ ʔ ɪ ʊ ʏ ɛ ɔ œ ø ɨ ɯ"),
    _notation(
        "п=p б=b т=t д=d к=k г=g ф=f в=v с=s з=z ш=ʃ ж=ʒ щ=ɕ х=x ц=ts ч=tʃ џ=dʒ ћ=tɕ ђ=dʑ ѕ=dz м=m н=n ң=ŋ њ=ɲ л=l љ=ʎ "
        "р=r й=j ј=j ў=w ґ=g қ=q ҡ=q ғ=ʁ һ=h ҫ=θ ҙ=ð а=ɑ э=e е=e є=e и=i і=i ї=i ы=ɨ о=o у=u ұ=ʊ "
        "я=ɑ ю=u ё=o ә=æ ө=ø ү=y"
    ),
    _notation(
        "ㅂ=p ㅃ=p ㅍ=p ㄷ=t ㄸ=t ㅌ=t ㄱ=k ㄲ=k ㅋ=k ㅈ=tɕ ㅉ=tɕ ㅊ=tɕ ㅅ=s ㅆ=s ㅎ=h ㅁ=m ㄴ=n ㅇ=ŋ ㄹ=l "
        "ㄳ=k ㄵ=tɕ ㄶ=h ㄺ=k ㄻ=m ㄼ=p ㄽ=s ㄾ=t ㄿ=p ㅀ=h ㅄ=p "
        "ㅏ=ɑ ㅑ=ɑ ㅘ=ɑ ㅗ=o ㅛ=o ㅓ=ɤ ㅕ=ɤ ㅝ=ɤ ㅜ=u ㅠ=u ㅡ=ɯ ㅣ=i ㅢ=i ㅟ=y ㅔ=e ㅖ=e ㅞ=e ㅐ=ɛ ㅒ=ɛ ㅙ=ɛ ㅚ=ø"
    ),
    _notation(
        "ب=b ت=t ث=θ ج=dʒ ح=ħ خ=x د=d ذ=ð ر=r ز=z س=s ش=s ص=s ض=d ط=t ظ=ð ع=ʕ غ=ɣ ف=f ق=q ك=k ل=l م=m ن=n ه=h ة=h "
        "و=w ي=j ء=ʔ أ=ʔ إ=ʔ آ=ʔ ؤ=ʔ ئ=ʔ ٱ=ʔ ا=ɑ ى=ɑ"
    ),
    # Hebrew `ו` and `י` are left to their neighbours, since without points they mostly stand for vowels.
    _notation("א=ʔ ב=b ג=g ד=d ה=h ז=z ח=ħ ט=t כ=k ך=k ל=l מ=m ם=m נ=n ן=n ס=s ע=ʕ פ=p ף=p צ=ts ץ=ts ק=q ר=r ש=ʃ ת=t"),
    _notation("π=p τ=t κ=k φ=f β=v θ δ=ð χ=x γ=ɣ σ=s ς=s ζ=z ξ=s ψ=s μ=m ν=n λ=l ρ=r α=ɑ ε=e η=i ι=i ο=o ω=o υ=i"),
)
_GREEK = NOTATIONS[-1]
MARKS = MappingProxyType(
    {
        "ː": "Long", "\u0304": "Long", "ˑ": "Long", "\u0303": "Nasalised", "\u0328": "Nasalised",
        "\u0301": "HighTone", "˥": "HighTone", "˦": "HighTone", "\u0300": "LowTone", "˩": "LowTone", "˨": "LowTone",
        "\u0302": "FallingTone", "\u030c": "RisingTone",
        "ʰ": "Aspirated", "ʱ": "Aspirated", "ʲ": "Palatalised", "ʷ": "Labialised", "ˤ": "Pharyngealised",
        "ʼ": "Ejective", "\u031a": "Unreleased", "\u0325": "Voiceless", "\u030a": "Voiceless",
    }
)  # fmt: skip


class Letter(NamedTuple):
    """`base` is in lower case, and `marks` are the accents and modifiers that it does not include."""

    base: str
    marks: str
    is_doubled: bool = False

    def __str__(self) -> str:
        return unicodedata.normalize("NFC", self.base * (1 + self.is_doubled) + self.marks)


def take_apart(symbol: str) -> Letter | None:
    """None if the symbol is no letter."""
    text = re.sub(f"[{_TIES}]", "", symbol.lower())
    if not text or symbol == ZERO or unicodedata.category(text[0]) not in ("Ll", "Lo", "Mn", "Mc"):
        return None
    if text[0] == text[1:2]:
        return Letter(text[0], text[2:], is_doubled=True)
    apart = unicodedata.normalize("NFD", text)
    bases = (unicodedata.normalize("NFC", apart[:end]) for end in range(len(apart), 0, -1))
    base = next((base for base in bases if notation_of(base)), apart[0])
    return Letter(base, apart[len(unicodedata.normalize("NFD", base)) :])


def notation_of(base: str, is_greek: bool = False) -> MappingProxyType[str, str] | None:
    """IPA has a few Greek letters too, in other senses."""
    return next((own for own in ([_GREEK] if is_greek else []) + list(NOTATIONS) if base in own), None)


def is_greek(symbols: Iterable[str]) -> bool:
    return any(symbol in "αεηιοωυπτκσμνλρ" for symbol in symbols)


def splitter(known: Iterable[str]) -> Callable[[str], tuple[str, ...]]:
    """Cuts text into letters: those `known`, longest first, or a character with its accents and modifiers."""
    longer = sorted((letter for letter in known if len(letter) > 1), key=len, reverse=True)
    marked = f"(?:.[{_TIES}].|{_AFFRICATE}|.)[{_MODIFIERS}]*"
    pattern = re.compile("|".join([ZERO, *map(re.escape, longer), marked]))
    return cache(lambda morph: tuple(pattern.findall(morph)))


@cache
def with_accent(letter: str, accent: str) -> str:
    """The letter with this combining mark in place of those that it has for tone, stress or length."""
    kept = (part for part in unicodedata.normalize("NFD", letter) if part not in _ACCENTS + accent)
    return unicodedata.normalize("NFC", "".join(kept) + accent)


def shared_length(one: Sequence[str], other: Sequence[str]) -> int:
    """The number of letters with which both begin."""
    return next((n for n, (x, y) in enumerate(zip(one, other, strict=False)) if x != y), min(len(one), len(other)))
