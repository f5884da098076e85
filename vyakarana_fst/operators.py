"""Operators: changes to a place in a state."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from functools import wraps
from typing import Any

from vyakarana_fst import lists
from vyakarana_fst.derivations import State
from vyakarana_fst.dhatupatha.roots import after_last_vowel
from vyakarana_fst.filters import NAMES
from vyakarana_fst.sounds import Sounds, closest, sound_pattern
from vyakarana_fst.terms import Upadesha, altered

__all__ = [
    "DataOperator", "Operator", "TermOperator", "add_samjna", "adesha", "adi", "agama", "al", "al_tasya", "dirgha",
    "guna", "hrasva", "insert", "lopa", "luk", "refuse", "replace", "samprasarana", "tasya", "ti", "upadha", "vrddhi",
]  # fmt: skip

# Two operators of one group are rivals for the same sounds, or undo each other.
_RIVALS = ({"insert"}, {"hrasva", "dirgha"}, {"guna", "vrddhi"}, {"tasya", "ti", "adesha", "luk"}, {"al"})
_GROUP_OF = {category: group for group in _RIVALS for category in group}


class Operator:
    """`body` takes a state and an index, and returns a state."""

    def __init__(self, body: Callable[..., Any], category: str = "", params: tuple[Any, ...] | None = None) -> None:
        self.body, self.params = body, params
        self.category = category or body.__name__
        self.name = self.category if params is None else f"{self.category}({', '.join(map(repr, params))})"
        self._key = (self.category, params) if category else body

    @classmethod
    def no_params(cls, fn: Callable[..., Any]) -> Operator:
        """Makes an operator of a function; use it as a decorator."""
        return cls(fn)

    @classmethod
    def parameterized(cls, fn: Callable[..., Callable[..., Any]]) -> Callable[..., Operator]:
        """Makes a family of operators of a function that takes the parameters and returns the body."""

        @wraps(fn)
        def make(*params: Any) -> Operator:
            return cls(fn(*params), fn.__name__, params)

        return make

    def __call__(self, state: State, index: int, locus: str = "value") -> State:
        result: State = self.body(state, index)
        return result

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Operator) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        return f"<Operator {self.name}>"

    def __and__(self, other: Operator) -> Operator:
        """This, and then the other."""
        return _Both(self, other)

    def conflicts_with(self, other: Operator) -> bool:
        """Whether both insert, or one prevents or undoes the other."""
        if self.category != other.category:
            return other.category in self.rival_categories
        if self.category == "add_samjna":
            return self == other or {*(self.params or ()), *(other.params or ())} >= set(lists.PADA)
        if self.category == "replace":
            return (self.params or ())[:1] == (other.params or ())[:1]
        return self == other or self.category in _GROUP_OF

    @property
    def rival_categories(self) -> Collection[str]:
        """Those of the operators that it may conflict with."""
        return _GROUP_OF.get(self.category, (self.category,))

    @property
    def is_local(self) -> bool:
        """Whether what it does follows from its own term alone."""
        return self.category in ("insert", "prefix")


class TermOperator(Operator):
    """`body` takes a term and returns a term."""

    def __call__(self, state: State, index: int, locus: str = "value") -> State:
        old = state[index]
        new: Upadesha = self.body(old)
        return state.swap(index, new if locus == "value" else altered(new, value=old.value))

    @property
    def is_local(self) -> bool:
        return True


class DataOperator(TermOperator):
    """`body` takes a term's sounds and returns new ones."""

    def __call__(self, state: State, index: int, locus: str = "value") -> State:
        term = state[index]
        old = term.asiddha if locus == "asiddha" else term.asiddhavat
        new = self.body(old)
        return state if new == old else state.swap(index, term.set_at(locus, new))


class _Both(Operator):
    def __init__(self, first: Operator, second: Operator) -> None:
        super().__init__(self.__call__, first.category, (first, second))
        self._first, self._second = first, second

    def __call__(self, state: State, index: int, locus: str = "value") -> State:
        return self._second(self._first(state, index, locus), index, locus)

    @property
    def is_local(self) -> bool:
        return self._first.is_local and self._second.is_local


@DataOperator.parameterized
def tasya(new: str) -> Callable[[str], str]:
    """Replaces the whole term (1.1.55)."""
    return lambda old: new


@DataOperator.parameterized
def al(new: str) -> Callable[[str], str]:
    """Replaces the last sound (1.1.52)."""
    return lambda old: old[:-1] + new


@DataOperator.parameterized
def adi(new: str) -> Callable[[str], str]:
    """Replaces the first sound (1.1.54)."""
    return lambda old: new + old[1:]


@DataOperator.parameterized
def upadha(new: str) -> Callable[[str], str]:
    """Replaces the last sound but one (1.1.65)."""
    return lambda old: old[:-2] + new + old[-1:]


@DataOperator.parameterized
def ti(new: str) -> Callable[[str], str]:
    """Replaces the last vowel and what follows it (1.1.64)."""
    return lambda old: sound_pattern("VH*$").sub(new, old)


@DataOperator.parameterized
def replace(pattern: str, new: str) -> Callable[[str], str]:
    """Replaces what a regular expression matches. In it, `V` is a vowel and `H` a consonant."""
    return lambda old: sound_pattern(pattern).sub(new, old)


@DataOperator.parameterized
def al_tasya(target: str, result: str) -> Callable[[str], str]:
    """Replaces the first of some sounds by the closest of others (1.1.50)."""
    pattern = f"[{''.join(Sounds(target))}]"
    return lambda old: re.sub(pattern, lambda match: closest(match[0], Sounds(result)), old, count=1)


def _last_vowel(name: str, old: str, new: str) -> Operator:
    changes = dict(zip(old, new.split(), strict=True))
    return DataOperator(lambda text: sound_pattern("V(?=H*$)").sub(lambda m: changes.get(m[0], m[0]), text), name)


# An a for ṛ brings an r with it (1.1.51).
guna = _last_vowel("guna", "iIuUfFxX", "e e o o ar ar al al")
vrddhi = _last_vowel("vrddhi", "aiIuUfFxXeo", "A E E O O Ar Ar Al Al E O")
dirgha = _last_vowel("dirgha", "aiufx", "A I U F X")
hrasva = _last_vowel("hrasva", "AIUFXeEoO", "a i u f x i i u u")  # 1.1.48
lopa = al("")


@DataOperator.no_params
def samprasarana(text: str) -> str:
    """The last semivowel before a vowel becomes a vowel (1.1.45, 6.1.37), and absorbs that one (6.1.108)."""
    return sound_pattern("([yvr])V(?=H*$)").sub(lambda match: "iuf"["yvr".index(match[1])], text)


@TermOperator.parameterized
def add_samjna(*names: str) -> Callable[[Upadesha], Upadesha]:
    return lambda term: term.add_samjna(*names)


@TermOperator.parameterized
def remove_samjna(*names: str) -> Callable[[Upadesha], Upadesha]:
    return lambda term: term.remove_samjna(*names)


@TermOperator.parameterized
def refuse(reason: str) -> Callable[[Upadesha], Upadesha]:
    """Ends the derivation with no word, because the affix cannot be used here."""
    return lambda term: term.add_samjna("refused")


@TermOperator.parameterized
def adesha(raw: str) -> Callable[[Upadesha], Upadesha]:
    """Replaces the term by another upadeśa."""
    return lambda term: term.set_raw(raw)


@TermOperator.parameterized
def respectively(old: str, new: str) -> Callable[[Upadesha], Upadesha]:
    """Replaces each upadeśa of one list by its counterpart in the other (1.3.10)."""
    counterparts = dict(zip(old.split(), new.split(), strict=True))
    return lambda term: term.set_raw(counterparts[term.raw])


@TermOperator.parameterized
def luk(kind: str = "luk") -> Callable[[Upadesha], Upadesha]:
    """Removes an affix by luk, ślu or lup, so that it causes nothing in what precedes (1.1.63)."""
    return lambda term: term.set_value("").add_samjna("luk", kind)


@TermOperator.parameterized
def agama(raw: str) -> Callable[[Upadesha], Upadesha]:
    """Adds an augment: at the start if it has ṭ as it-letter, at the end if k (1.1.46), else after the last vowel."""
    added = re.sub(".~", "", raw[:-1])

    def add(term: Upadesha) -> Upadesha:
        old = term.asiddhavat
        new = {"w": added + old, "k": old + added}.get(raw[-1]) or after_last_vowel(old, added)
        return term.set_value(new).add_part(raw)

    return add


@Operator.parameterized
def insert(term: Upadesha) -> Callable[[State, int], State]:
    """Puts a term after this one (3.1.2)."""
    return lambda state, index: state.insert(index + 1, term)


@Operator.parameterized
def prefix(term: Upadesha) -> Callable[[State, int], State]:
    return lambda state, index: state.insert(index, term)


def auto(data: Any) -> Operator:
    """The obvious operator: names are given, `lu~k` and `Slu~` remove, a term is added, and other text is put in."""
    if isinstance(data, Upadesha):
        return agama(data.raw) if data.raw[-1:] in "wkm" and "pratyaya" not in data.samjna else insert(data)
    if not isinstance(data, str):
        return data if isinstance(data, Operator) else Operator(data)
    if data in ("guna", "vrddhi"):
        return guna if data == "guna" else vrddhi
    if data.replace("~", "") in ("luk", "Slu", "lup"):
        return luk(data.replace("~", ""))
    return add_samjna(*data.split()) if data and NAMES.issuperset(data.split()) else tasya(data)
