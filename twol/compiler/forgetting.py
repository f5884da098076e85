"""Lets rules forget what they remember for the sake of symbols that can no longer come.

After a stem, the rules for stems still keep track of the last letters. Without this, each suffix would be composed once
for each such memory.
"""

from __future__ import annotations

from collections.abc import Collection
from operator import getitem

from twol.compiler.acceptor import DEAD, Acceptor
from twol.compiler.ruleset import Joint, RuleSet
from twol.fst.bitsets import bits


class Forgetting(dict[Joint, Joint]):
    """Maps joint states to the first that does the same with any string of these input `symbols`."""

    def __init__(self, rules: RuleSet, symbols: Collection[str]) -> None:
        self._rules = rules
        pairs = [pair for symbol in symbols for pair in bits(rules.alphabet.with_input.get(symbol, 0))]
        self._firsts = [_first_equivalents(acceptor, pairs) for acceptor in rules.acceptors]

    def __missing__(self, joint: Joint) -> Joint:
        found = self[joint] = self._rules.joint(tuple(map(getitem, self._firsts, joint.states)))
        return found


def _first_equivalents(acceptor: Acceptor, pairs: Collection[int]) -> list[int]:
    """Moore's method: states are parted until those of each part lead to the same parts."""
    columns = {acceptor.moves[pair] for pair in pairs}
    keys: list[object] = list(acceptor.table.labels)
    firsts: list[int] = []
    while True:
        seen: dict[object, int] = {}
        parted = [*(seen.setdefault(key, state) for state, key in enumerate(keys)), DEAD]
        if parted == firsts:
            return firsts
        firsts = parted
        keys = [(firsts[state], *(firsts[column[state]] for column in columns)) for state in range(len(keys))]
