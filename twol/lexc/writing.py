"""Writes lexc files."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from twol.lexc.entries import END_OF_WORD

APART = "\0"  # in an upper side, it keeps two characters from being read as one symbol
_WIDTH = 100


class PlainEntry(NamedTuple):
    """`upper` is text, which the reader cuts into symbols. `lower` is symbols, which stay apart."""

    upper: str
    lower: Sequence[str]
    continuation: str = END_OF_WORD
    weight: float = 0.0
    flags: Sequence[str] = ()


def format_lexc(multichars: Sequence[str], classes: Mapping[str, Iterable[PlainEntry]]) -> str:
    declared = " ".join(map(_escape, multichars))
    lines = textwrap.wrap(declared, _WIDTH, break_long_words=False, break_on_hyphens=False)
    sections = [["Multichar_Symbols", *lines]] if lines else []
    by_initial = {initial: list(own) for initial, own in groupby(sorted(multichars), key=lambda symbol: symbol[0])}
    for name, entries in classes.items():
        sections.append([f"LEXICON {_escape(name)}", *(_line(entry, by_initial) for entry in entries)])
    return "\n".join("".join(f"{line}\n" for line in section) for section in sections)


def _line(entry: PlainEntry, multichars: Mapping[str, Sequence[str]]) -> str:
    continuation = END_OF_WORD if entry.continuation == END_OF_WORD else _escape(entry.continuation)
    weight = f' "weight: {entry.weight:g}"' if entry.weight else ""
    flags = "".join(map(_escape, entry.flags))
    upper, lower = flags + _escape(entry.upper).replace(APART, "0"), flags + _side(entry.lower, multichars)
    return f"{upper or 0}:{lower or 0} {continuation}{weight} ;"


def _escape(text: str) -> str:
    """So that lexc takes every character as itself."""
    escaped = re.sub(r'[\s!"#%0:;<>]', r"%\g<0>", text)
    return f"%{escaped}" if escaped in ("END", "LEXICON", "Lexicon") else escaped


def _side(symbols: Sequence[str], multichars: Mapping[str, Sequence[str]]) -> str:
    """A `0`, which is nothing, keeps two symbols from being read as a longer one."""
    parts = []
    for index, symbol in enumerate(symbols):
        longer = multichars.get(symbol[0], ()) if symbol[0] != "{" else ()
        merges = any(len(other) > len(symbol) and "".join(symbols[index:]).startswith(other) for other in longer)
        merges |= symbol == "{" or (symbol == "@" and "@" in symbols[index + 2 :] and symbols[index + 1] != "@")
        parts.append(_escape(symbol) + "0" * merges)
    return "".join(parts)
