"""Sets of small numbers, kept as the bits of an integer.

Each kind of set has its own subclass of `Bits`, so that the type checker keeps a set of pairs from meeting a set of
states. At run time they are all plain `int`, since searches spend most of their time on these operators.
"""

from __future__ import annotations

import operator
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from typing import TYPE_CHECKING, TypeVar, cast

Kind = TypeVar("Kind", bound=int)
_LONG_MASK = 20_000

if TYPE_CHECKING:

    class Bits(int):
        def __and__(self: Kind, other: Kind) -> Kind: ...  # type: ignore[override]
        def __or__(self: Kind, other: Kind) -> Kind: ...  # type: ignore[override]
        def __xor__(self: Kind, other: Kind) -> Kind: ...  # type: ignore[override]
        def __rand__(self: Kind, other: Kind) -> Kind: ...  # type: ignore[override]
        def __ror__(self: Kind, other: Kind) -> Kind: ...  # type: ignore[override]
        def __invert__(self: Kind) -> Kind: ...
        def __lshift__(self: Kind, places: int) -> Kind: ...

    class PairSet(Bits):
        """Pairs and edges, by their numbers in an `Alphabet`. A class of pairs is one of these."""

    class StateSet(Bits):
        """The positions of a `Pattern`, which are the states of its automaton."""

    class SiteSet(Bits):
        """Places in the examples."""

    class RuleBits(Bits):
        """Rules, by the bits that an index gives them."""

else:
    PairSet = StateSet = SiteSet = RuleBits = int


def merged(sets: Iterable[Kind]) -> Kind:
    return reduce(operator.or_, sets, cast(Kind, 0))


def refinement(first: Sequence[Kind], second: Sequence[Kind]) -> tuple[list[Kind], tuple[tuple[int, ...], ...]]:
    """The classes that two partitions share, and for each partition, the number of the class that each lies in."""
    shared = [(both, m, n) for m, one in enumerate(first) for n, other in enumerate(second) if (both := one & other)]
    classes, *numbers = zip(*shared, strict=True)
    return list(classes), tuple(numbers)


def bits(mask: int) -> Iterator[int]:
    """The members of a set that is kept as the bits of an integer."""
    if mask.bit_length() > _LONG_MASK:  # each step below would copy it whole
        yield from (match.start() for match in re.finditer("1", f"{mask:b}"[::-1]))
        return
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def mask_of(members: Iterable[int]) -> int:
    """The inverse of `bits`, in time linear in the size."""
    listed = list(members)
    buffer = bytearray(max(listed, default=0) // 8 + 1)
    for member in listed:
        buffer[member >> 3] |= 1 << (member & 7)
    return int.from_bytes(buffer, "little")
