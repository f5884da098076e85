"""What is learned as one: a symbol with its outputs, or letters that undergo the same changes."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from twol.examples import Alphabet
from twol.fst.bitsets import PairSet, bits, merged


class Unit(NamedTuple):
    """Each outcome has at most one pair for each symbol. `unchanged`, if any, is the outcome that needs no rule."""

    symbols: tuple[str, ...]
    outcomes: tuple[PairSet, ...]
    unchanged: PairSet | None = None


def unit_of(alphabet: Alphabet, symbol: str) -> Unit:
    return Unit((symbol,), tuple(PairSet(1 << pair) for pair in bits(alphabet.with_input[symbol])))


def unit_of_changes(alphabet: Alphabet, changes: Iterable[PairSet]) -> Unit:
    """With whatever else their inputs may become as the last outcome."""
    outcomes = tuple(changes)
    changed = merged(outcomes)
    unchanged = alphabet.same_input(changed) & ~changed
    symbols = tuple(dict.fromkeys(pair.input for pair in alphabet.members(changed)))
    return Unit(symbols, (*outcomes, unchanged), unchanged)
