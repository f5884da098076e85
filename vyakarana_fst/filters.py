"""Filters: tests on a place in a state. They combine with `&`, `|` and `~`."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property, reduce
from operator import attrgetter, or_
from typing import Any, ClassVar

from twol.sources.errors import InputError
from vyakarana_fst import lists
from vyakarana_fst.derivations import State
from vyakarana_fst.dhatupatha import ganas
from vyakarana_fst.dhatupatha.roots import built_in
from vyakarana_fst.sounds import Sounds, sound_pattern
from vyakarana_fst.terms import Upadesha, unaccented

__all__ = [
    "AlFilter", "Filter", "TermFilter", "adi", "after", "al", "allow_all", "auto", "before", "contains", "dhatu",
    "ekac", "ending", "gana", "lakshana", "part", "preverb", "raw", "root", "samjna", "samyoga", "samyogadi",
    "samyogapurva", "shape", "upadha", "value",
]  # fmt: skip


class Filter:
    """`body` takes a state and an index. Filters with the same `name` are the same test."""

    def __init__(self, body: Callable[..., object], name: str = "", category: str = "", domain: Any = None) -> None:
        self.body, self.domain = body, domain
        self.name = name or body.__name__
        self.category = category or self.name
        # Two unnamed functions are different tests, whatever they are called.
        self._key: Hashable = name or body

    @classmethod
    def no_params(cls, fn: Callable[..., object]) -> Filter:
        """Makes a filter of a function; use it as a decorator."""
        return cls(fn)

    def __call__(self, state: State, index: int) -> bool:
        return 0 <= index < len(state) and bool(self.body(state, index))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Filter) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        return f"<Filter {self.name}>"

    def __and__(self, other: Filter | str) -> Filter:
        return _Combined("and", (self, auto(other)))

    def __or__(self, other: Filter | str) -> Filter:
        return _Combined("or", (self, auto(other)))

    def __invert__(self) -> Filter:
        return _Combined("not", (self,))

    @cached_property
    def supersets(self) -> frozenset[Filter]:
        """The filters whose intersection this is."""
        return frozenset(self.domain if self.category == "and" else [self])

    def subset_of(self, other: Filter) -> bool:
        """Whether `other` passes whatever this passes, as far as their parts show."""
        if self == other or other == allow_all:
            return True
        if other.category == "and":
            return all(self.subset_of(part) for part in other.domain)
        if self.category == "or":
            return all(part.subset_of(other) for part in self.domain)
        if other.category == "or" and any(self.subset_of(part) for part in other.domain):
            return True
        if self.category == "and":
            return any(part.subset_of(other) for part in self.domain)
        if self.category == other.category == "not":
            return bool(other.domain[0].subset_of(self.domain[0]))
        if self.category in ("dhatu", "gana") and other.category == "samjna":
            return "dhatu" in other.domain
        if self.category == other.category or (self.category, other.category) == ("raw", "lakshana"):
            if isinstance(self.domain, Filter):
                return self.domain.subset_of(other.domain)
            return isinstance(self.domain, frozenset) and self.domain <= other.domain
        return False


class _Combined(Filter):
    def __init__(self, category: str, filters: Iterable[Filter]) -> None:
        parts = tuple(p for f in filters for p in (f.domain if f.category == category != "not" else (f,)))
        name = f"~{parts[0].name}" if category == "not" else f"({f' {category} '.join(p.name for p in parts)})"
        super().__init__(self._test, name, category, parts)
        self._key = (category, frozenset(parts))

    def _test(self, state: State, index: int) -> bool:
        results = (part(state, index) for part in self.domain)
        return all(results) if self.category == "and" else any(results) == (self.category == "or")


class TermFilter(Filter):
    """`body` takes a term. Its answer for a term never changes, so the engine asks only once."""

    reads: ClassVar[Any] = staticmethod(lambda term: term)  # what the answer depends on

    def __call__(self, state: State, index: int) -> bool:
        return 0 <= index < len(state) and bool(self.body(state[index]))

    def passes(self, read: Any) -> object:
        """The answer, from what `reads` takes of a term."""
        return self.body(read)


class _Among(TermFilter):
    """Whether something about a term is among the arguments, which may also be given with spaces between them."""

    def __init__(self, *names: str) -> None:
        words = [word for name in names for word in name.split() or [""]]
        kind, reads = type(self).__name__, type(self).reads
        domain = self._domain(words)
        super().__init__(lambda term: self.passes(reads(term)), f"{kind}({' '.join(sorted(domain))})", kind, domain)

    def _domain(self, words: list[str]) -> frozenset[str]:
        return frozenset(words)

    def passes(self, read: Any) -> object:
        return read in self.domain


class Overlapping(_Among):
    def passes(self, read: Any) -> object:
        return not self.domain.isdisjoint(read)


class AlFilter(_Among):
    """Its arguments name sounds, as `ac` or `ku~ h` do."""

    def _domain(self, words: list[str]) -> frozenset[str]:
        return frozenset(Sounds(" ".join(words)))


class adi(AlFilter):
    """The first sound."""

    reads = attrgetter("adi")


class al(AlFilter):
    """The last sound."""

    reads = attrgetter("antya")


class upadha(AlFilter):
    """The last sound but one."""

    reads = attrgetter("upadha")


_sounds = attrgetter("asiddhavat")


class contains(AlFilter, Overlapping):
    """Any sound."""

    reads = _sounds


class value(_Among):
    """The term's sounds as they are now."""

    reads = _sounds


class shape(TermFilter):
    """A regular expression for the end of the term's sounds, in which `V` is a vowel and `H` a consonant."""

    reads = _sounds

    def __init__(self, pattern: str) -> None:
        self._pattern = pattern
        super().__init__(lambda term: self.passes(term.asiddhavat), f"shape({pattern})", "shape")

    def passes(self, read: Any) -> object:
        return self._compiled.search(read)

    @cached_property
    def _compiled(self) -> re.Pattern[str]:
        return sound_pattern(f"(?:{self._pattern})$")


class raw(_Among):
    """The upadeśa."""

    reads = attrgetter("raw")


class lakshana(_Among):
    """The upadeśa, or one that it has replaced."""

    reads = attrgetter("raw", "lakshana")

    def passes(self, read: Any) -> object:
        return read[0] in self.domain or not self.domain.isdisjoint(read[1])


class samjna(Overlapping):
    """Names and it-letters."""

    reads = attrgetter("samjna")


class part(Overlapping):
    """Augments."""

    reads = attrgetter("parts")


class weighed(Overlapping):
    """Rules that have been applied to the term, declined or blocked."""

    reads = attrgetter("ops")


def _identity(term: Upadesha) -> tuple[str, ...]:
    if "dhatu" not in term.samjna or "pratyaya" in term.samjna:
        return ()
    number = term.gana or next((root.gana for root in built_in().roots if root.upadesha == term.raw), 0)
    return term.raw, (bare := unaccented(term.raw)), f"{term.raw}/{number}", f"{bare}/{number}", f"/{number}"


class dhatu(Overlapping):
    """Roots by their upadeśa. Accents may be left out. `vida~/2` is a root of one gaṇa, and `/2` any of that gaṇa."""

    reads = staticmethod(_identity)


def gana(start: str, end: str | None = None) -> Filter:
    """The roots from `start` to `end`, or to the end of the gaṇa."""
    if end is None and unaccented(start) in ganas.FIRST_ROOTS:
        return dhatu(f"/{ganas.FIRST_ROOTS.index(unaccented(start)) + 1}")
    for _, number, roots in ganas.runs():
        if start in roots and end in (later := roots[roots.index(start) :]):
            return dhatu(*(f"{root}/{number}" for root in later[: later.index(end) + 1]))
    return dhatu(*built_in().dhatu_list(start, end))


class _Elsewhere(Filter):
    """Tests the term that `find` leads to."""

    def __init__(self, kind: str, find: Callable[[State, int], int | None], tests: tuple[Filter | str, ...]) -> None:
        test = auto(*tests)

        def body(state: State, index: int) -> bool:
            return (place := find(state, index)) is not None and test(state, place)

        super().__init__(body, f"{kind}({test.name})", kind, test)
        self._key = (kind, test)


def leaves_of(test: Filter) -> Iterator[Filter]:
    """The simple filters that it is made of."""
    if isinstance(test, _Combined | _Elsewhere):
        for part in test.domain if isinstance(test, _Combined) else [test.domain]:
            yield from leaves_of(part)
    else:
        yield test


def ending(*tests: Filter | str) -> Filter:
    """Tests the last term of the word."""
    return _Elsewhere("ending", lambda state, index: len(state) - 1, tests)


def root(*tests: Filter | str) -> Filter:
    """Tests the root or stem that the term belongs to."""
    return _Elsewhere("root", State.root_of, tests)


def before(*tests: Filter | str) -> Filter:
    """Tests the next term."""
    return _Elsewhere("before", lambda state, index: state.neighbour(index, 1), tests)


def after(*tests: Filter | str) -> Filter:
    """Tests the previous term."""
    return _Elsewhere("after", lambda state, index: state.neighbour(index, -1), tests)


def preverb(*names: str) -> Filter:
    """Tests a root for the preverb right before it, across any augment or abhyāsa. With no name, any preverb."""
    return samjna(*[f"after_{word}" for name in names or ["upasarga"] for word in name.split()])


allow_all = TermFilter(lambda term: True, "allow_all")
ekac = shape("^H*VH*")
samyoga = shape("HH|VC")  # ch after a vowel is doubled (6.1.73)
samyogadi = shape("^HH.*")
samyogapurva = shape("HH.")

# Names that the sūtras here give, beyond those of `lists`.
_OTHER_NAMES = """vibhakti karmani ashis ghu cinvat aglopin pratipadika sambodhana sambuddhi sarvanamasthana sarvanaman
    nadi ghi bha sat upasarga Adit Idit edit irit YIt zit
    ap nip prefix auxiliary sluvat samprasarana first_syllable second_syllable adesha_s final_s
    hetu mit nopadesha natva was_t as_root as_nic no_abhyasa sankhya anc takes_nip"""
NAMES = frozenset({*lists.SAMJNA, *lists.IT, *lists.LINGA, *ganas.NAMES, *_OTHER_NAMES.split()})
_AFFIXES = frozenset({*lists.PRATYAYA, *lists.TIN, *lists.SUP, "si~c", "tAsi~", "cli~"})


def auto(*data: Any) -> Filter:
    """The obvious filter for each argument, joined by "or": a name, a final sound, an affix or a root."""
    groups: dict[type[_Among], list[str]] = {}
    found: list[Filter] = []
    for item in data:
        if isinstance(item, str):
            for word in item.split():
                groups.setdefault(_kind_of(word), []).append(word)
        elif isinstance(item, list | tuple | set | frozenset):
            found.append(auto(*item))
        elif callable(item):
            found.append(item if isinstance(item, Filter) else Filter(item))
        elif item is not None:
            raise InputError.at(None, f"{item!r} cannot be a filter")
    found += [kind(*words) for kind, words in groups.items()]
    return reduce(or_, found) if found else allow_all


def _kind_of(word: str) -> type[_Among]:
    if word in NAMES:
        return samjna
    if word in lists.SOUNDS:
        return al
    return lakshana if word in _AFFIXES or not set(word) & set("~\\^/") else dhatu
