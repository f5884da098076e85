"""The symbols to which HFST gives a meaning of its own."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

EPSILON = "@_EPSILON_SYMBOL_@"
UNKNOWN = "@_UNKNOWN_SYMBOL_@"
IDENTITY = "@_IDENTITY_SYMBOL_@"
WORD_EDGE = "@#@"
LOOP_SYMBOL = "x-loop-symbol"  # a property: the symbol that every loop of the transducer has
FLAG = re.compile(r"@([PNDRCU])\.([^.@]+)(?:\.([^@]+))?@")
_RESERVED = re.compile(rf"@0@|@#@|.*@_.+_@.*|{FLAG.pattern}")


def is_reserved(symbol: str) -> bool:
    return "@" in symbol and _RESERVED.fullmatch(symbol) is not None


def is_silent(symbol: str) -> bool:
    return symbol == EPSILON or (symbol[0] == "@" and FLAG.fullmatch(symbol) is not None)


class Setting(NamedTuple):
    """A feature of the flag diacritics is set to `value`, or if not `positive`, to its opposite."""

    feature: str
    value: str
    positive: bool


Settings = frozenset[Setting]


def after_flag(settings: Settings, flag: str) -> Settings | None:
    """None if the flag fails."""
    operator, feature, value = FLAG.findall(flag)[0]
    current = next((setting for setting in settings if setting.feature == feature), None)
    others = settings - {current}
    has_value = current == Setting(feature, value, True) if value else current is not None
    if operator == "C":
        return others
    if operator in "RD":
        return settings if has_value == (operator == "R") else None
    if operator == "U" and current and (current.value == value) != current.positive:
        return None
    return others | {Setting(feature, value, operator != "N")}


def flags_allow(symbols: Iterable[str]) -> bool:
    """Whether the flags among these symbols let a path through."""
    settings: Settings | None = frozenset()
    for symbol in symbols:
        if settings is not None and symbol[0] == "@" and FLAG.fullmatch(symbol):
            settings = after_flag(settings, symbol)
    return settings is not None
