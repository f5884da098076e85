"""Terms: roots, stems and affixes, as the grammar teaches them and as they stand in a derivation."""

from __future__ import annotations

import re
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple

from twol.sources.errors import InputError
from vyakarana_fst import lists
from vyakarana_fst.sounds import LETTERS, VOWELS

__all__ = ["DataSpace", "Upadesha"]

LOCI = ("value", "asiddhavat", "asiddha")
_ACCENTS = str.maketrans("", "", "\\^")
_NASAL_VOWEL = re.compile(rf"([{VOWELS}])([\\^]?)~([\\^]?)")
_KINDS = frozenset(["pratyaya", "vibhakti", "taddhita", "pratipadika", "upasarga"])  # they decide which letters are its
_NONE: frozenset[str] = frozenset()


class DataSpace(NamedTuple):
    """Each space starts as a copy of the one before, and a change to one is a change to those after it."""

    raw: str
    clean: str
    value: str
    asiddhavat: str
    asiddha: str


class _Fields(NamedTuple):
    raw: str
    clean: str
    value: str
    asiddhavat: str
    asiddha: str
    samjna: frozenset[str]
    lakshana: frozenset[str]
    ops: frozenset[str]
    parts: frozenset[str]
    gana: int


def unaccented(raw: str) -> str:
    return raw.translate(_ACCENTS)


@lru_cache(maxsize=10_000)
def _parse(raw: str, kinds: frozenset[str]) -> tuple[str, frozenset[str]]:
    """The sounds that remain when the it-letters go (1.3.9), and the names that those and the accents give."""
    if wrong := set(raw) - set(LETTERS + "\\^"):
        raise InputError.at(None, f"`{raw}` is not SLP1: it has `{min(wrong)}`")
    if "pratipadika" in kinds:
        return raw, _NONE
    if "upasarga" in kinds:
        return raw.removesuffix("N"), _NONE
    names = set()
    text = raw
    if ir := re.search(r"i~([\\^]?)r$", text):  # one it-letter, by a vārttika
        names |= {"irit", *_pada_accent(ir[1])}
        text = text[: ir.start()]
    elif len(text) > 1 and text[-1] not in VOWELS + "~\\^HM" and not ("vibhakti" in kinds and text[-1] in "tTdDnsm"):
        names.add(f"{text[-1]}it")  # 1.3.3, 1.3.4
        text = text[:-1]
    if "pratyaya" in kinds:
        # Ch and jh stay, because rules replace them (7.1.2, 7.1.3).
        if text[:1] in tuple("zcjYwqR" + ("" if "taddhita" in kinds else "SkKgGNl")) and raw not in lists.LA:
            names.add(f"{text[0]}it")  # 1.3.6 to 1.3.8
            text = text[1:]
    elif name := {"Yi": "YIt", "wu": "wvit", "qu": "qvit"}.get(text[:2]):  # 1.3.5
        names.add(name)
        text = text[2:]
    for vowel, before, after in _NASAL_VOWEL.findall(text):  # 1.3.2
        names |= {f"{vowel}dit", *_pada_accent(before + after)}
    text = _NASAL_VOWEL.sub("", text)
    names |= {name for mark, name in (("\\", "anudatta"), ("^", "svarita")) if mark in text}
    return unaccented(text), frozenset(names)


def _pada_accent(mark: str) -> list[str]:
    return ["anudattet" if "\\" in mark else "svaritet"] if mark else []


class Upadesha:
    """An immutable term. Keywords such as `pratyaya=True` give it names; `gana` is a root's class."""

    __slots__ = ("_fields",)
    _fields: _Fields

    def __init__(self, raw: str | None = None, *, gana: int = 0, **names: bool) -> None:
        raw = raw or ""
        samjna = {name for name, given in names.items() if given}
        if samjna & {"vibhakti", "taddhita", "krt"} or (raw in lists.PRATYAYA - {"u"} and "dhatu" not in samjna):
            samjna.add("pratyaya")
        clean, its = _parse(raw, _KINDS & samjna)
        fields = _Fields(raw, clean, clean, clean, clean, its | samjna, _NONE, _NONE, _NONE, gana)
        object.__setattr__(self, "_fields", fields)

    @staticmethod
    def as_anga(*arguments: Any, **names: Any) -> Upadesha:
        return Upadesha(*arguments, **names, anga=True)

    @staticmethod
    def as_dhatu(*arguments: Any, **names: Any) -> Upadesha:
        return Upadesha(*arguments, **names, anga=True, dhatu=True)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("an Upadesha cannot be changed; its methods return new ones")

    def __reduce__(self) -> tuple[object, tuple[_Fields]]:
        return _from_fields, (self._fields,)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Upadesha) and self._fields == other._fields

    def __hash__(self) -> int:
        return hash(self._fields)

    def __repr__(self) -> str:
        return f"<Upadesha {self.raw!r}: {self.asiddha!r}>"

    def _with(self, **changes: Any) -> Upadesha:
        return _from_fields(self._fields._replace(**changes))

    @property
    def data(self) -> DataSpace:
        return DataSpace(*self._fields[:5])

    @property
    def raw(self) -> str:
        """With its accents and it-letters."""
        return self._fields.raw

    @property
    def clean(self) -> str:
        """Without them."""
        return self._fields.clean

    @property
    def value(self) -> str:
        """As the rules of the asiddhavat section see it, which is without each other's changes (6.4.22)."""
        return self._fields.value

    @property
    def asiddhavat(self) -> str:
        """With those changes."""
        return self._fields.asiddhavat

    @property
    def asiddha(self) -> str:
        """With all changes, and so in a finished word, its share of that word."""
        return self._fields.asiddha

    @property
    def samjna(self) -> frozenset[str]:
        """Its names and it-letters, such as `dhatu` and `kit`."""
        return self._fields.samjna

    @property
    def lakshana(self) -> frozenset[str]:
        """What it has replaced."""
        return self._fields.lakshana

    @property
    def ops(self) -> frozenset[str]:
        """The rules that have been applied to it, declined or blocked."""
        return self._fields.ops

    @property
    def parts(self) -> frozenset[str]:
        """Its augments."""
        return self._fields.parts

    @property
    def gana(self) -> int:
        """The class of a root, or 0."""
        return self._fields.gana

    @property
    def adi(self) -> str | None:
        return self._fields.asiddhavat[:1] or None

    @property
    def antya(self) -> str | None:
        return self._fields.asiddhavat[-1:] or None

    @property
    def upadha(self) -> str | None:
        return self._fields.asiddhavat[-2:-1] or None

    def any_samjna(self, *names: str) -> bool:
        return not self.samjna.isdisjoint(names)

    def add_samjna(self, *names: str) -> Upadesha:
        if (_KINDS - self.samjna).intersection(names) and self.value == self.clean and not self.lakshana:
            old = _parse(self.raw, _KINDS & self.samjna)[1]
            fresh = Upadesha(self.raw, **dict.fromkeys((self.samjna - old).union(names), True))
            return fresh._with(ops=self.ops, parts=self.parts, gana=self.gana)
        return self._with(samjna=self.samjna.union(names))

    def remove_samjna(self, *names: str) -> Upadesha:
        return self._with(samjna=self.samjna.difference(names))

    def add_lakshana(self, *names: str) -> Upadesha:
        return self._with(lakshana=self.lakshana.union(names))

    def add_op(self, *names: str) -> Upadesha:
        return self._with(ops=self.ops.union(names))

    def add_part(self, *names: str) -> Upadesha:
        return self._with(parts=self.parts.union(names))

    def get_at(self, locus: str) -> str:
        return self.data[DataSpace._fields.index(locus)]

    def set_at(self, locus: str, value: str) -> Upadesha:
        return self._with(**dict.fromkeys(LOCI[LOCI.index(locus) :], value))

    def set_value(self, value: str) -> Upadesha:
        return self.set_at("value", value)

    def set_asiddhavat(self, asiddhavat: str) -> Upadesha:
        return self.set_at("asiddhavat", asiddhavat)

    def set_asiddha(self, asiddha: str) -> Upadesha:
        return self.set_at("asiddha", asiddha)

    def set_raw(self, raw: str) -> Upadesha:
        """Put another upadeśa in its place, which keeps its names (1.1.56) but has its own accent."""
        clean, its = _parse(raw, _KINDS & self.samjna)
        samjna = self.samjna - {"anudatta", "svarita"} | its
        return self._with(raw=raw, clean=clean, samjna=samjna, lakshana=self.lakshana | {self.raw}).set_value(clean)


key_of = attrgetter("_fields")
"""Equal for equal terms, and much quicker to hash than the term."""


def _from_fields(fields: _Fields) -> Upadesha:
    term = object.__new__(Upadesha)
    object.__setattr__(term, "_fields", fields)
    return term


def altered(term: Upadesha, **changes: Any) -> Upadesha:
    """With just these fields changed, where the public methods would change those that follow from them too."""
    return term._with(**changes)  # noqa: SLF001 - users must not make a term whose spaces disagree
