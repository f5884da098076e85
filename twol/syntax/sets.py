"""Sets of pairs as expressions of the rule language."""

from __future__ import annotations

from dataclasses import dataclass, field

from twol.examples import Alphabet
from twol.fst.bitsets import PairSet, bits
from twol.syntax import tree
from twol.syntax.tree import Expression


@dataclass(frozen=True)
class WrittenSet:
    """A set of pairs, perhaps with the edges, and one way to write it."""

    pairs: PairSet
    expression: Expression = field(compare=False)


def written_pairs(alphabet: Alphabet, upper: str | None, lower: str | None) -> WrittenSet:
    pairs = alphabet.reading(upper) & alphabet.writing(lower)
    if lower is None and upper is not None and alphabet.members(pairs) == [(upper, upper)]:
        lower = upper  # a needless `e:` may be read as `e :`
    return WrittenSet(pairs, tree.Pairs(upper, lower))


def single(alphabet: Alphabet, number: int) -> WrittenSet:
    if number >= alphabet.begin:
        return WrittenSet(alphabet.edges, tree.Edge())
    return WrittenSet(PairSet(1 << number), tree.Pairs(*alphabet.pairs[number]))


def spelled_out(alphabet: Alphabet, pairs: PairSet) -> Expression:
    """A nonempty set as a union of `:y`, `x:` and single pairs."""
    by_output = [written_pairs(alphabet, None, symbol) for symbol in sorted(alphabet.with_output)]
    by_input = [written_pairs(alphabet, symbol, None) for symbol in alphabet.with_input]
    parts, rest = [], pairs
    for group in by_output + by_input:
        if group.pairs & rest and not group.pairs & ~pairs:
            parts.append(group.expression)
            rest &= ~group.pairs
    singles = dict.fromkeys(single(alphabet, number).expression for number in bits(rest))
    return tree.union([*parts, *singles])
