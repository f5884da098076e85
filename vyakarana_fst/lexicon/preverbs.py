"""Preverbs as a loop before the roots, and which of them the rules tell apart before a given verb.

The rules see only the last preverb, and whether an r stands before it. So a few settings stand for every string of
preverbs. Most verbs are the same in most settings, and the rules themselves show where they may differ.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from vyakarana_fst.ashtadhyayi.joining import WITH_R, with_preverbs_named
from vyakarana_fst.filters import Filter, allow_all, dhatu, leaves_of
from vyakarana_fst.lexicon.pieces import START, Piece, Pieces
from vyakarana_fst.lists import UPASARGA
from vyakarana_fst.phonology.marks import PREVERB
from vyakarana_fst.rules import Rule
from vyakarana_fst.tags import preverb_symbols
from vyakarana_fst.terms import Upadesha

Setting = tuple[str, ...]  # the shortest string of preverbs that is so
Fact = tuple[str, str]  # a kind of filter, and a name that some term of the word has for it

ALONE: Setting = ()
LOOPED = tuple(name for name in UPASARGA if name not in ("nir", "dur"))  # which would only repeat nis and dus
_LAST_ONLY = "A"  # It can vanish into a vowel after it, and a loop that reads nothing would make lookup endless.
_AN_R, _NO_R = "pra", "sam"


def _next_setting(setting: Setting, preverb: str) -> Setting:
    if preverb in WITH_R or WITH_R.isdisjoint(setting):
        return (preverb,)
    return (_AN_R, _NO_R, preverb) if preverb == "ni" and setting[-1] not in WITH_R else (_AN_R, preverb)  # 8.4.17


def _moves() -> Iterator[tuple[Setting, str, Setting]]:
    for setting in (reached := [ALONE]):
        for preverb in LOOPED if setting[-1:] != (_LAST_ONLY,) else ():
            if (preverb,) != setting[-1:]:
                yield setting, preverb, (following := _next_setting(setting, preverb))
                reached += [following] * (following not in reached)


SETTINGS = (ALONE, *dict.fromkeys(following for _, _, following in _moves()))


@cache
def terms_in(setting: Setting) -> tuple[Upadesha, ...]:
    return tuple(Upadesha(name, upasarga=True) for name in setting)


def add_loop(pieces: Pieces) -> None:
    """Each class `before(setting)` is entered where the last preverb of that setting may come."""
    for setting, _, following in _moves():
        pieces.add(f"after {setting}" if setting else START, Piece((), "", before(following)))
    for setting in SETTINGS[1:]:
        if setting[-1] != _LAST_ONLY:
            pieces.add(before(setting), last_preverb(setting, setting[-1] + PREVERB, f"after {setting}"))


def before(setting: Setting) -> str:
    return f"before {setting}"


def last_preverb(setting: Setting, sounds: str, following: str) -> Piece:
    return Piece(preverb_symbols(setting[-1]), sounds, following)


def facts_of(term: Upadesha) -> Iterator[Fact]:
    yield from (("samjna", name) for name in term.samjna)
    yield from (("raw", name) for name in (term.raw, *term.lakshana))
    yield from (("part", name) for name in term.parts)
    if not term.any_samjna("auxiliary", "abhyasa"):  # which are never told of the preverbs
        yield from (("dhatu", name) for name in dhatu.reads(term))


class Sensitivity:
    """Finds the settings that no rule can tell apart, in a word of which some facts are known."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        # A rule that changes only the preverb leaves the verb the same.
        self._rules = [rule for rule in rules if _tests_preverbs(rule.filters) and not _changes_preverb(rule)]
        leaves = [leaf for rule in self._rules for own in rule.filters for leaf in leaves_of(own)]
        self._telling = frozenset(fact for leaf in leaves for fact in _wanted(leaf))
        self._groups: dict[frozenset[Fact], list[list[Setting]]] = {}

    def groups(self, facts: set[Fact]) -> list[list[Setting]]:
        if (known := self._telling & facts) not in self._groups:
            tests = [test for rule in self._rules for test in _all_of(rule.filters, known) or ()]
            alike: dict[tuple[bool, ...], list[Setting]] = {}
            for setting in SETTINGS:
                alike.setdefault(tuple(not test.domain.isdisjoint(_names(setting)) for test in tests), []).append(
                    setting
                )
            self._groups[known] = list(alike.values())
        return self._groups[known]


@cache
def _names(setting: Setting) -> frozenset[str]:
    """The last preverb, and the names that the root gets."""
    return with_preverbs_named([*terms_in(setting), Upadesha()])[-1].samjna.union(setting[-1:])


def _is_preverb_test(leaf: Filter) -> bool:
    if leaf.category == "samjna":
        return any(name.startswith("after_") for name in leaf.domain)
    return leaf.category == "raw" and leaf.domain <= set(UPASARGA) and leaf.domain != {"ni"}  # also an ending


def _tests_preverbs(filters: Sequence[Filter]) -> bool:
    return any(_is_preverb_test(leaf) for own in filters for leaf in leaves_of(own))


def _changes_preverb(rule: Rule) -> bool:
    return any(
        own.category == "samjna" and own.domain == {"upasarga"} for own in (rule.window[1] or allow_all).supersets
    )


def _wanted(leaf: Filter) -> set[Fact]:
    """The facts of which it needs one. None, if it does not go by these."""
    kind = "raw" if leaf.category == "lakshana" else leaf.category
    if kind not in ("samjna", "raw", "part", "dhatu") or _is_preverb_test(leaf) or "upasarga" in leaf.domain:
        return set()
    return {(kind, name) for name in leaf.domain}


def _live_tests(test: Filter, facts: frozenset[Fact]) -> list[Filter] | None:
    """The tests of preverbs on which its answer may hang. None if it passes no term of this word."""
    if test.category == "and":
        return _all_of(test.domain, facts)
    if test.category in ("or", "not"):
        live = [own for part in test.domain if (own := _live_tests(part, facts)) is not None]
        return [leaf for own in live for leaf in own] if live or test.category == "not" else None
    if isinstance(test.domain, Filter):
        return _live_tests(test.domain, facts)
    if _is_preverb_test(test):
        return [test]
    return None if (wanted := _wanted(test)) and wanted.isdisjoint(facts) else []


def _all_of(tests: Sequence[Filter], facts: frozenset[Fact]) -> list[Filter] | None:
    live = [_live_tests(test, facts) for test in tests]
    return None if None in live else [leaf for own in live for leaf in own or ()]
