"""Reads a cell as people write it: with variants, optional letters, remarks, footnote marks, or a sign for no form.

A sign that the lemma has too is one of its letters, as the slash of `km/h` is.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import product

from twol.forms.likeness import is_like
from twol.sources.cells import Cell
from twol.sources.errors import count_of, warn

_NO_SUCH_FORM = re.compile(r"[-–—−―]+|n/a|n\.a\.?|\(none\)|∅|#def#", re.IGNORECASE)
_UNKNOWN_FORM = re.compile(r"\(?\?+\)?|\.\.\.|…|#missing#", re.IGNORECASE)
_MAY_HAVE_MARKS = re.compile(r"[][(),;/~*†‡?¹²³⁰-⁹\n]|\sor\s")
_SUPERSCRIPTS = "¹²³⁰⁴⁵⁶⁷⁸⁹"
_BRACKETS = re.compile(r"\(([^()]*)\)|\[([^][]*)\]")
_EMPHASIS = re.compile(r"(\*+)([^*]+)\1")
_MOST_OPTIONAL_PARTS = 4


def has_no_form(text: str) -> bool:
    return _NO_SUCH_FORM.fullmatch(text) is not None


def is_unknown(text: str) -> bool:
    return not text or _UNKNOWN_FORM.fullmatch(text) is not None


def is_blank(text: str) -> bool:
    return not text.isalpha() and (is_unknown(text) or has_no_form(text))


def has_superscripts(text: str) -> bool:
    return not set(text).isdisjoint(_SUPERSCRIPTS)


class Marks:
    """Reads cells, and remembers the marks that it takes off, so as to name each kind once.

    Raised digits are letters where the table `has_tones`. In a list, where each form has a row, a cell is parted into
    variants only if each is like the lemma.
    """

    def __init__(self, has_tones: bool = False, is_list: bool = False) -> None:
        self._footnotes, self._is_list = "*†‡?" + _SUPERSCRIPTS * (not has_tones), is_list
        self._counts = Counter[str]()
        self._examples: dict[str, tuple[Cell, list[str]]] = {}
        self._kinds: list[str] = []

    def forms(self, cell: Cell, lemma: str, more_letters: str = "") -> list[str]:
        """The forms in a cell that is not blank. The signs in `more_letters` are no marks here."""
        if not _MAY_HAVE_MARKS.search(cell.text):
            return [" ".join(cell.text.split())]
        return self._noted(cell, list(dict.fromkeys(self._forms(cell.text, lemma, lemma + more_letters))))

    def lemma(self, cell: Cell, forms: str) -> str:
        """The lemma without those remarks and footnote marks that its `forms` do not have."""
        text = " ".join(cell.text.split())
        if _MAY_HAVE_MARKS.search(text):
            bare = self._without_footnotes(self._without_remarks(text, "", forms)[0], forms)
            text = self._noted(cell, [bare or text])[0]
        return text

    def _noted(self, cell: Cell, forms: list[str]) -> list[str]:
        for kind in dict.fromkeys(self._kinds):
            self._counts[kind] += 1
            self._examples.setdefault(kind, (cell, forms))
        self._kinds.clear()
        return forms

    def report(self) -> None:
        for kind, (cell, forms) in self._examples.items():
            result = " and ".join(f"`{form}`" for form in forms) or "an empty cell"
            others = f", as in {count_of(self._counts[kind] - 1, 'other cell')}" * (self._counts[kind] > 1)
            text = " ".join(cell.text.split())
            warn(cell.position, f"`{text}` is read as {result}, since {kind}{others}; --literal keeps every sign")

    def _forms(self, text: str, lemma: str, letters: str) -> Iterator[str]:
        for variant in self._variants(text, lemma, letters):
            variant = self._without_footnotes(variant, letters)
            if (whole := _BRACKETS.fullmatch(variant)) and variant[0] not in letters:
                yield from self._forms(whole[1] or whole[2] or "", lemma, letters)
            elif variant.startswith("*") and "*" not in letters:
                self._kinds.append("a form after `*` is left out")
            elif not is_blank(variant):
                bare, rare = self._without_remarks(variant, lemma, letters)
                yield from self._spellings(self._without_footnotes(bare, letters), letters)
                yield from (form for text in rare for form in self._forms(text, lemma, letters))

    def _variants(self, text: str, lemma: str, letters: str) -> list[str]:
        signs = "".join(sign for sign in ",;/~" if sign not in letters)
        # In a list, `~` between letters is more often the sign of reduplication.
        separator = f"[{signs}]" + r"(?<!\S~)" * self._is_list if signs else "(?!)"
        variants = _split_outside_brackets(text, separator)
        if self._is_list and variants[1:]:
            variants = variants if all(is_like(lemma, variant) for variant in variants) else [text]
            self._kinds += ["it has variants"] * (len(variants) > 1)
        elif any(len(variant) < 3 < len(lemma) and not is_like(lemma, variant) for variant in variants[1:]):
            self._kinds.append("each variant is a whole form, never just an ending")
        found = []
        for variant in variants:
            parts = _split_outside_brackets(variant, r"\n|\sor\s")
            found += parts if all(is_like(lemma, part) and " " not in part.strip() for part in parts) else [variant]
        return [" ".join(variant.split()) for variant in found]

    def _without_footnotes(self, text: str, letters: str) -> str:
        # Several words with a question mark are a question, as in Turkish `geliyor mu?`.
        signs = "".join(sign for sign in self._footnotes if sign not in letters and not (sign == "?" and " " in text))
        if "*" not in letters and (emphasis := _EMPHASIS.fullmatch(text)):
            self._kinds.append("asterisks around a word are taken off")
            text = emphasis[2]
        bare = re.sub(r"\s*(?:\[\d+\]|\(\?+\))$", "", text) if not set("[(") & set(letters) else text
        bare = bare.rstrip(signs + " ").lstrip(signs.replace("*", "") + " ")
        self._kinds += ["footnote marks are taken off"] * (bare != text and not is_blank(text))
        return bare

    def _without_remarks(self, text: str, lemma: str, letters: str) -> tuple[str, list[str]]:
        """Brackets that stand apart hold a remark, or else a rare variant. Those are given second."""
        rare = []

        def kept(match: re.Match[str]) -> str:
            stands_apart = f" {text}"[match.start()] == " " == f"{text} "[match.end()]
            if not stands_apart or match[0][0] in letters:
                return match[0]
            inside = match[0][1:-1].strip()
            if is_like(lemma, inside) and inside[:1].casefold() == text[0].casefold() and " " not in inside:
                rare.append(inside)
                self._kinds.append("a like form in brackets is a variant")
            else:
                self._kinds.append("a remark in brackets is taken off")
            return ""

        return " ".join(_BRACKETS.sub(kept, text).split()), rare

    def _spellings(self, text: str, letters: str) -> list[str]:
        spellings = spellings_of(text) if not set("[(") & set(letters) else [text]
        self._kinds += ["letters in brackets are optional"] * (len(spellings) > 1)
        return list(filter(None, spellings))


def spellings_of(text: str) -> list[str]:
    """The word without and with each of its letters in brackets, so that `Hund(e)` gives `Hund` and `Hunde`."""
    pieces = re.split(r"\(([^()]+)\)|\[([^][]+)\]", text)
    fixed, optional = pieces[::3], [one or other for one, other in zip(pieces[1::3], pieces[2::3], strict=True)]
    if len(optional) > _MOST_OPTIONAL_PARTS:
        return [text]
    choices = product(*(["", *re.split("[/,]", part)] for part in optional))
    return [fixed[0] + "".join(map(str.__add__, map(str.strip, choice), fixed[1:])) for choice in choices]


def _split_outside_brackets(text: str, separator: str) -> list[str]:
    parts, start = [], 0
    for match in re.finditer(rf"\([^()]*\)|\[[^][]*\]|\b[nN]/[aA]\b|({separator})", text):
        if match[1]:
            parts.append(text[start : match.start()])
            start = match.end()
    return [part.strip() for part in (*parts, text[start:]) if part.strip()]
