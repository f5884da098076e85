"""Morphs that reshape a stem: copies, infixes, accents and the patterns of a root.

A template is one symbol in parentheses, which shows what the stem becomes. One with `...` works at an edge, as the
infix `(Cum...)` and the copy `(CVCV...)` do. One without sets all the consonants in a pattern, as `(1u2i3)` does.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from enum import Enum
from functools import cache
from typing import NamedTuple

from twol.sounds.spelling import with_accent

REST, NO_ACCENT = "...", "°"
CONSONANT, VOWEL, MARK = "c", "v", "m"  # a mark, such as a dot that is a character of its own, goes with its letter
_ANY = CONSONANT + VOWEL + MARK
_TOKEN = re.compile(rf"(?P<name>[VW])(?P<accent>[\u0300-\u036f{NO_ACCENT}]?)|(?P<other>\.\.\.|.)")
_OPTIONAL_CONSONANT, _VOWELS, _NUMBERS = "C", ("V", "W"), tuple("123456789")


class Span(NamedTuple):
    """What a part of a stem is made of: the kinds that its `first` symbol may be of, and those of the `others`."""

    first: str
    others: str
    may_be_empty: bool = False


_ONE_CONSONANT, _ONE_VOWEL = Span(CONSONANT, MARK), Span(VOWEL, MARK)
_CLUSTER, _GAP = Span(CONSONANT, CONSONANT + MARK, may_be_empty=True), Span(VOWEL, VOWEL + MARK, may_be_empty=True)
_ANYTHING = Span(CONSONANT + VOWEL, _ANY, may_be_empty=True)


class Role(Enum):
    KEEP = "keep"
    DROP = "drop"
    COPY = "copy"
    ADD = "add"


class Part(NamedTuple):
    """A part of the stem has a `span`. The `name` of a part that is added is its letter."""

    role: Role
    name: str
    span: Span = _ANYTHING
    accent: str = ""

    @property
    def reads(self) -> bool:
        return self.role in (Role.KEEP, Role.DROP)

    def accented(self, symbol: str) -> str:
        return with_accent(symbol, self.accent.strip(NO_ACCENT)) if self.accent and not symbol[1:] else symbol


def is_template(symbol: str) -> bool:
    return len(symbol) > 2 and symbol[0] + symbol[-1] == "()"


def can_be_added(letters: str) -> bool:
    """Whether a template can name these letters without their being taken for its signs."""
    return unicodedata.is_normalized("NFC", letters) and not re.search(rf"[CVW0-9.(){NO_ACCENT}\u0300-\u036f]", letters)


def kind_of(symbol: str, vowels: Collection[str]) -> str:
    """A morphophoneme is what the first letter in its name is. A vowel with an accent is a vowel too."""
    letter = symbol[1] if symbol[1:] and symbol[0] == "{" else symbol[0]
    if symbol in vowels or letter in vowels or with_accent(letter, "") in vowels:
        return VOWEL
    return MARK if unicodedata.category(letter) == "Mn" else CONSONANT


class Template:
    """A stem fits at most one of the `ways`. It raises `ValueError` with the reason if the symbol makes no sense."""

    def __init__(self, symbol: str, vowels: Collection[str]) -> None:
        self.symbol, self.vowels = symbol, vowels
        # Unicode joins `V` and `W` with some accents.
        text = re.sub("[ṼṾẀẂẄẆŴ]", lambda letter: unicodedata.normalize("NFD", letter[0]), symbol[1:-1])
        parts = [_part(token["name"] or token["other"], token["accent"] or "") for token in _TOKEN.finditer(text)]
        self.is_at_an_edge = any(part.name == REST for part in parts)
        self.ways = _at_an_edge(parts) if self.is_at_an_edge else [list(_in_a_pattern(parts))]
        self._matchers = [re.compile("".join(_regex(part.span) for part in way if part.reads)) for way in self.ways]
        self.applied = cache(self._applied)

    @property
    def is_regular(self) -> bool:
        """No transducer can copy any stem whole."""
        return not any(part.role is Role.COPY and part.name == REST for part in self.ways[0])

    def _applied(self, stem: tuple[str, ...]) -> tuple[str, ...] | None:
        """None if the stem does not have the sounds that the template names."""
        kinds = "".join(kind_of(symbol, self.vowels) for symbol in stem)
        for way, matcher in zip(self.ways, self._matchers, strict=True):
            if match := matcher.fullmatch(kinds):
                read = (part.name for part in way if part.reads)
                pieces = {name: stem[slice(*match.span(number))] for number, name in enumerate(read, 1)}
                return tuple(symbol for part in way for symbol in _written(part, pieces.get(part.name, ())))
        return None


def reshaped(stem: tuple[str, ...], templates: Sequence[Template]) -> tuple[str, ...] | None:
    """The last of the templates stands next to the stem, and so works first."""
    result: tuple[str, ...] | None = stem
    for template in reversed(templates):
        result = None if result is None else template.applied(result)
    return result


def _written(part: Part, piece: tuple[str, ...]) -> tuple[str, ...]:
    if part.role in (Role.ADD, Role.DROP):
        return (part.name,) if part.role is Role.ADD else ()
    is_one_letter = part.role is Role.COPY and part.name != REST
    return (*map(part.accented, piece[:1]), *(() if is_one_letter else piece[1:]))


def _regex(span: Span) -> str:
    return f"((?:[{span.first}][{span.others}]*){'?' * span.may_be_empty})"


def _part(name: str, accent: str) -> Part:
    if name in (_OPTIONAL_CONSONANT, *_NUMBERS):
        return Part(Role.KEEP, name, _ONE_CONSONANT)
    if name in _VOWELS:
        return Part(Role.KEEP, name, _ONE_VOWEL, accent)
    return Part(Role.KEEP if name == REST else Role.ADD, name)


def _at_an_edge(parts: list[Part]) -> list[list[Part]]:
    """Where a name comes twice, the one nearer to the rest of the stem is the original, and the other is its copy."""
    if REST not in (parts[0].name, parts[-1].name):
        raise ValueError(f"`{REST}` must be the first or the last thing in a template")
    step = 1 if parts[0].name == REST else -1
    outwards = parts[::step]
    for number, part in enumerate(outwards):
        if part.reads and any(earlier.name == part.name for earlier in outwards[:number]):
            outwards[number] = part._replace(role=Role.COPY)
    read = [part for part in outwards if part.reads]
    if any(part.name == _OPTIONAL_CONSONANT for part in read[:-1]):
        raise ValueError("`C` is the consonant at the edge of a stem; number the others, as in `(1V21V2...)`")
    if read[-1].name != _OPTIONAL_CONSONANT:
        return [outwards[::step]]
    # `C` may be the outermost of several consonants, or be lacking where the stem has a vowel at that edge.
    without = [part for part in outwards if part.name != _OPTIONAL_CONSONANT]
    if read[-2].name in _VOWELS:
        outwards.insert(outwards.index(read[-2]) + 1, Part(Role.KEEP, "cluster", _CLUSTER))
    elif read[-2].name == REST:
        without.insert(1, Part(Role.KEEP, "vowel", _ONE_VOWEL))
    else:
        return [outwards[::step]]
    return [outwards[::step], without[::step]]


def _in_a_pattern(parts: list[Part]) -> Iterator[Part]:
    """`V` keeps the vowels that the stem has at that place. Its others go, as does a consonant that is skipped."""
    numbers = [int(part.name) for part in parts if part.name in _NUMBERS]
    if not numbers or numbers != sorted(numbers) or any(part.name in ("C", "W") for part in parts):
        raise ValueError(f"a template without `{REST}` numbers the consonants of the stem in order, as `(1u2i3)` does")
    sides = (
        (Part(Role.DROP, f"gap {n}", _GAP), Part(Role.DROP, str(n + 1), _ONE_CONSONANT)) for n in range(numbers[-1])
    )
    unread = [*(part for pair in sides for part in pair), Part(Role.DROP, f"gap {numbers[-1]}", _GAP)]
    last = numbers[0] - 1
    for part in parts:
        name = f"gap {last}" if part.name == "V" else part.name
        last = int(part.name) if part.name in _NUMBERS else last
        names = [waiting.name for waiting in unread]
        if part.role is Role.ADD:
            yield part
        elif name in names:
            *dropped, kept = unread[: names.index(name) + 1]
            yield from (*dropped, kept._replace(role=Role.KEEP, accent=part.accent))
            del unread[: names.index(name) + 1]
        elif part.name == "V":
            raise ValueError("a template has `V` only once between two consonants")
        else:
            yield part._replace(role=Role.COPY)
    yield from unread
