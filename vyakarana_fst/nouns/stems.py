"""Noun stems and their paradigms."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import product
from types import MappingProxyType
from typing import NamedTuple

from twol.sources.cells import faults
from twol.sources.errors import InputError, Problem, raise_problems, require_known, warn
from twol.sources.reading import PathLike, display_name
from vyakarana_fst import scripts
from vyakarana_fst.lists import AVYAYA, LINGA, SAMASA, SUP, VACANA, VIBHAKTI
from vyakarana_fst.nouns.reading import lingas_in, read_listed_stems
from vyakarana_fst.resources import PACKAGE
from vyakarana_fst.sounds import LETTERS, sound_pattern
from vyakarana_fst.terms import Upadesha

BUILT_IN = PACKAGE / "nouns" / "stems.tsv"
FUNCTION_WORDS = BUILT_IN.with_name("function_words.tsv")
CASES = (*VIBHAKTI, "sambodhana")
# How a stem was made, where its declension depends on that, and the names that it so has.
KINDS = MappingProxyType(
    {
        "plain": "",
        "feminine": "",
        "root": "root",
        "kvin": "root kvin",
        "matup": "matup udit",
        "shatr": "fdit",
        "shatr1": "fdit bhvadi",
        "shatr6": "fdit tudadi",
        "shatr3": "fdit abhyasta",
        "anc": "kvin anc udit",
        "numeral": "sankhya",
        "vasu": "vasu udit",
        "iyasun": "udit",
        "nip": "takes_nip",
    }
)
_NUMERAL = ".*[dq]aSan|pa[YMn]can|zaz|saptan|azwan|navan|kati|tati"
_USUAL_KINDS = (
    ("mahat|bfhat|jagat|pfzat|sat", "shatr"),
    (".*(dadat|daDat|juhvat|biBrat|biByat|jahat|jAgrat|SAsat|jakzat|daridrat|cakAsat)", "shatr3"),
    (".*(A|ya|va|uda)[YMn]c|(pr|par|av|arv|ap)Ac|(praty|samy|tiry|ny|anv|vizv|ud)ac", "anc"),
    (_NUMERAL, "numeral"),
    (".*[mv]at", "matup"),
    (".*V.*at", "shatr1"),
    ("vidvas|.*ivas", "vasu"),
    (".*[IeAU]yas", "iyasun"),
    ("diS|.*dfS|ftvij|sraj|uzRih", "kvin"),
    ("strI", "feminine"),
    ("H*[IU]|H*V[rDh]|.*(rAj|vAh|duh|lih|druh|buD)|ASis", "root"),
)
_ONLY_NUMBER = {"dvi uBa": "dvivacana", "tri catur ap": "bahuvacana"}
# Where ena stands for idam or etad (2.4.34).
_MENTIONED_AGAIN = (
    *product(["dvitiya"], VACANA), ("trtiya", "ekavacana"), *product(["sasthi", "saptami"], ["dvivacana"]),
)  # fmt: skip


@dataclass(frozen=True)
class Stem:
    """A stem in SLP1. Without a `kind`, it is the usual one for the stem's shape."""

    text: str
    linga: str
    kind: str = ""
    meaning: str = ""
    adjective: bool = False

    def __post_init__(self) -> None:
        for given, known in ((self.linga, (*LINGA, AVYAYA)), (self.kind or "plain", KINDS)):
            require_known(given, known)
        if not re.fullmatch(f"[{LETTERS}]{{1,100}}", self.text) or not sound_pattern("V").search(self.text):
            raise InputError.at(None, f"`{self.text[:100]}` is not a stem: it must be up to 100 letters, with a vowel")
        if self.text[-1] in "HM":
            raise InputError.at(None, f"`{self.text}` is an inflected word; give its stem, such as `rAma` or `manas`")

    @cached_property
    def term(self) -> Upadesha:
        last = self.text[-1]
        usual = (kind for shape, kind in _USUAL_KINDS if sound_pattern(shape).fullmatch(self.text))
        kind = self.kind or next(usual, "feminine" if self.linga == "stri" else "root" if last == "A" else "plain")
        if kind == "plain" and re.fullmatch(_NUMERAL, self.text):  # as lists of format 1 may call a numeral
            kind = "numeral"
        names = KINDS[kind].split() if self.linga != AVYAYA else []
        if kind == "feminine" and last in "AI":
            names.append("ap" if last == "A" else "nip")
        return Upadesha(_before_sandhi(self.text), pratipadika=True).add_samjna(*names)


def _before_sandhi(text: str) -> str:
    """The nasal before a last consonant is n or m to the grammar, however it is spelled (8.3.24, 8.4.58)."""
    return sound_pattern("[MYN](?=H$)").sub("n", re.sub("(?<=pu)M(?=s$)|M(?=[pPbB]$)", "m", text))


class NounCell(NamedTuple):
    stem: Stem
    vibhakti: str
    vacana: str

    @property
    def terms(self) -> list[Upadesha]:
        """What its derivations start from."""
        return [self.stem.term, case_ending(self.vibhakti, self.vacana, self.stem.linga)]


@cache
def case_ending(case: str, vacana: str, linga: str) -> Upadesha:
    if case == SAMASA:  # with no gender, since an adjective is then as in the masculine (6.3.42)
        return Upadesha(SUP[0], vibhakti=True, sup=True).add_samjna(SAMASA)
    row = CASES.index(case) % len(VIBHAKTI)  # the vocative is the first case (2.3.47)
    return Upadesha(SUP[3 * row + VACANA.index(vacana)], vibhakti=True, sup=True).add_samjna(
        case, VIBHAKTI[row], vacana, linga
    )


def member_cell(stem: Stem) -> NounCell:
    """The form that it has before the next member of a compound."""
    return NounCell(stem, SAMASA, VACANA[0])


def noun_cells(stem: Stem) -> Iterator[NounCell]:
    """Eight cases by three numbers, or by the one number that a numeral has."""
    if stem.linga == AVYAYA:
        return iter([NounCell(stem, CASES[0], VACANA[0])])
    numbers = [number for words, number in _ONLY_NUMBER.items() if stem.text in words.split()] or VACANA
    numbers = ["bahuvacana"] if "sankhya" in stem.term.samjna else numbers
    places = _MENTIONED_AGAIN if stem.text == "ena" else product(CASES, numbers)
    return (NounCell(stem, case, vacana) for case, vacana in places)


def read_stems(path: PathLike | None = None, *, script: str | None = None, encoding: str | None = None) -> list[Stem]:
    """The built-in stems, or rows of a stem, its genders with spaces between, and perhaps a kind and a meaning.

    A stem that is listed in all three genders is an adjective.
    """
    if not path:
        return [*read_stems(BUILT_IN, script=scripts.SLP1), *function_words()]
    stems, problems = usable_stems(path, script, encoding)
    raise_problems(problems)
    return stems


def function_words() -> list[Stem]:
    """The built-in pronouns, numerals and indeclinables."""
    return read_stems(FUNCTION_WORDS, script=scripts.SLP1)


def usable_stems(path: PathLike, script: str | None, encoding: str | None) -> tuple[list[Stem], list[Problem]]:
    """The stems of the good rows, and what is wrong with each of the others."""
    rows = read_listed_stems(path, encoding, KINDS)
    choice = scripts.choose_scripts([row.stem.text for row in rows], script)
    if choice.doubt:
        warn(display_name(path), choice.doubt)
    stems, problems = [], []
    for row, own in zip(rows, choice.scripts, strict=True):
        if broken := faults([row.stem, row.linga, row.kind]):
            problems += broken
            continue
        try:
            text, lingas = scripts.to_slp1(row.stem.text, own), lingas_in(row.linga.text) or [""]
            if lingas == [AVYAYA]:  # which has no other form to be listed in
                text = re.sub("M$", "m", re.sub("H$", "s", text))
            stems += [Stem(text, linga, row.kind.text.lower(), row.meaning.text) for linga in lingas]
        except InputError as error:
            problems += [Problem(problem.message, row.stem.position) for problem in error.problems]
    listed = {(stem.text, stem.linga) for stem in stems}
    adjectives = {text for text, _ in listed if all((text, linga) in listed for linga in LINGA)}
    return [replace(stem, adjective=True) if stem.text in adjectives else stem for stem in stems], problems
