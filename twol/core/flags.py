"""Flag diacritics. The settings of all features are one integer, so that paths with equal settings can be merged."""

from __future__ import annotations

from array import array
from collections.abc import Mapping

from twol.core.arrays import Pairs

_READS, _EPSILON, _SET, _SET_OPPOSITE, _REQUIRE, _DISALLOW, _CLEAR, _UNIFY = range(8)
_OPERATORS = {"P": _SET, "N": _SET_OPPOSITE, "R": _REQUIRE, "D": _DISALLOW, "C": _CLEAR, "U": _UNIFY}
_ALL_SYMBOLS = 1 << 16


class Flags:
    """`flags` has the operator, the feature and the value of each symbol that is one. Symbol 0 is epsilon.

    Settings are a binary tree whose leaves are the values of the features, with 0 for none and less for an opposite.
    Equal trees have one number, and 0 is the tree in which nothing is set.
    """

    def __init__(self, flags: Mapping[int, tuple[str, str, str]]) -> None:
        size = max(flags, default=0) + 1
        self._operators = array("b", [_READS]) * _ALL_SYMBOLS
        self._features, self._values = array("i", [0]) * size, array("i", [0]) * size
        self._operators[0] = _EPSILON
        features: dict[str, int] = {}
        values: dict[str, int] = {}
        for symbol, (operator, feature, value) in flags.items():
            number = values.setdefault(value, len(values) + 1) if value or operator not in "RD" else 0
            self._add(symbol, _OPERATORS[operator], features.setdefault(feature, len(features)), number)
        self._depth = max(len(features) - 1, 1).bit_length()
        self._trees = Pairs()

    def _add(self, symbol: int, operator: int, feature: int, value: int) -> None:
        self._operators[symbol], self._features[symbol], self._values[symbol] = operator, feature, value

    def forget_settings(self) -> int:
        self._trees.size = 0
        return self._trees.number(0, 0)

    def is_silent(self, symbol: int) -> bool:
        return self._operators[symbol] != _READS

    def after(self, settings: int, flag: int) -> int:
        """The settings after a silent symbol, or -1 if it fails."""
        operator = self._operators[flag]
        if operator == _EPSILON:
            return settings
        feature = self._features[flag]
        value = self._values[flag]
        current = settings
        for level in range(self._depth):
            current = self._trees.second(current) if feature >> level & 1 else self._trees.first(current)
        if operator in (_REQUIRE, _DISALLOW):
            has_value = current == value if value else current != 0
            return settings if has_value == (operator == _REQUIRE) else -1
        if operator == _UNIFY and (current == -value or 0 < current != value):
            return -1
        value = 0 if operator == _CLEAR else -value if operator == _SET_OPPOSITE else value
        return settings if value == current else self._with_value(settings, feature, value, self._depth)

    def _with_value(self, tree: int, feature: int, value: int, depth: int) -> int:
        if depth == 0:
            return value
        left = self._trees.first(tree)
        right = self._trees.second(tree)
        if feature & 1:
            return self._trees.number(left, self._with_value(right, feature >> 1, value, depth - 1))
        return self._trees.number(self._with_value(left, feature >> 1, value, depth - 1), right)
