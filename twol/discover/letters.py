"""What letters usually stand for in IPA and in Latin and Cyrillic spelling."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise

VOWEL, CONSONANT = "Vowel", "Cons"

_VOWELS = {
    "Front": "ieäöüyæøœɛɪʏɶиеэіїєәөү",
    "Back": "aouıåõɑɒɔʊɯɤʌɨʉɐаоуыяюёұ",
    "Round": "ouöüyøœåɒɔʊʏʉɶоуюёөүұ",
    "High": "iuüyıɪʊʏɯɨʉиуыюіїүұ",
    "Mid": "eoöõåøœɛɔəɤʌɜеэоёєө",
    "Low": "aäæɑɒɐɶаяә",
    "Lax": "ɪʊʏɛɔ",
}
_MANNERS = {
    "Stop": "pbtdkgɡqcʈɖɟɢʔпбтдкгґқ",
    "Affricate": "čçćǯʦʣʧʤцчџћђ",
    "Fricative": "fvszšžşśźxhğθðþßʃʒʂʐɕʑɸβɣχʁħʕɦʝфвсзшжщхғһ",
    "Nasal": "mnŋñňɲɳɴɱмнңњ",
    "Liquid": "lrłřɫɭʎɾɹɽɻʀлрљ",
    "Glide": "jwyʋɥɰйўј",
}
_OTHER_CONSONANT_FEATURES = {
    "Sibilant": "szšžşśźßʃʒʂʐɕʑčçćǯʦʣʧʤсзшжщцчџћђ",
    "Voiceless": "ptkqcʈʔčçćʦʧfsšşśxhθþßʃʂɕɸχħпткқцчћфсшщхһ",
    "Labial": "pbfvmwɸβɱʋɥпбфвмў",
    "Coronal": "tdsznlrθðþßłřɫɾɹʦʣтдсзнлрц",
    "Palatal": "cjyčçćǯšžşśźñňɟʃʒɕʑʧʤʝɲʎшжщчџћђйјњљ",
    "Retroflex": "ʈɖʂʐɳɭɽɻ",
    "Velar": "kgɡqxŋğɢɣχʁɴʀɰкгґқхғң",
    "Glottal": "hʔɦħʕһ",
}
_MARKS = {"\u0304": "Long", "ː": "Long", "ʰ": "Aspirated", "ʲ": "Palatalised", "\u0303": "Nasalised"}
_DOT_BELOW = "\u0323"
_EITHER = "y"
_KNOWN = frozenset("".join([*_VOWELS.values(), *_MANNERS.values()]))


def sound_features(words: Iterable[Sequence[str]]) -> dict[str, frozenset[str]]:
    """The features of every symbol that is a letter. Where the letter does not tell, its neighbours do."""
    neighbours: Counter[tuple[str, str]] = Counter()
    symbols: set[str] = set()
    for word in words:
        symbols.update(word)
        neighbours.update(pairwise(word))
    bases = {symbol: base for symbol in sorted(symbols) if (base := _base_letter(symbol))}
    open_cases = [symbol for symbol, base in bases.items() if base in _EITHER or base not in _KNOWN]
    vowels = {s for s, base in bases.items() if s not in open_cases and any(base in v for v in _VOWELS.values())}
    _add_vowels_by_alternation(vowels, open_cases, {p: n for p, n in neighbours.items() if bases.keys() >= set(p)})
    return {symbol: _features(symbol, base, symbol in vowels) for symbol, base in bases.items()}


def _base_letter(symbol: str) -> str:
    first = symbol[0].lower()[0]
    if unicodedata.category(first)[0] not in "LM":
        return ""
    return first if first in _KNOWN else unicodedata.normalize("NFD", first)[0]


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


def _features(symbol: str, base: str, is_vowel: bool) -> frozenset[str]:
    decomposed = unicodedata.normalize("NFD", symbol.lower())
    found = {feature for mark, feature in _MARKS.items() if mark in decomposed}
    if is_vowel:
        found |= {VOWEL, *(feature for feature, letters in _VOWELS.items() if base in letters)}
        return frozenset(found | ({"Long"} if symbol.lower() == base * 2 else set()))
    found -= {"Nasalised"}
    found |= {feature for feature, letters in (_MANNERS | _OTHER_CONSONANT_FEATURES).items() if base in letters}
    second = symbol[1:2]
    if "Stop" in found and second and second in _OTHER_CONSONANT_FEATURES["Sibilant"]:
        found = found - {"Stop"} | {"Affricate", "Sibilant"}
    if "Stop" in found and second == "h":
        found.add("Aspirated")
    if "Coronal" in found and _DOT_BELOW in decomposed:
        found = found - {"Coronal"} | {"Retroflex"}
    if base in _KNOWN:
        found.add("Obstruent" if found & {"Stop", "Affricate", "Fricative"} else "Sonorant")
        found |= set() if "Voiceless" in found else {"Voiced"}
    return frozenset({CONSONANT, *found})
