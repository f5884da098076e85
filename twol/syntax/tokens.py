"""Cuts rule files into statements of tokens."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from twol.sources.errors import Position
from twol.sources.reading import Source

SPECIAL = ':;,!|&-*+()[]\\=<>/_%"{}.'
_PLAIN = rf"[^\s{re.escape(SPECIAL)}]"
BRACED = r"\{[^\s{}:!]+\}"
_SYMBOL = rf'(?:{BRACED}|"(?:%\S|[^\s"%])+"|(?:%\S|{_PLAIN})+)'
_SIDES = re.compile(rf"({_SYMBOL})?(:)?({_SYMBOL})?")


def token_pattern(kinds: Mapping[str, str]) -> re.Pattern[str]:
    """The first kind that matches is the match's `lastgroup`."""
    return re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in kinds.items()))


_TOKEN = token_pattern(
    {
        "COMMENT": "!.*",
        "ARROW": "<=>|/<=|<--|<=|=>",
        "EDGE": r"\.\#\.",
        "POSTFIX": rf"[*+]|\.[ms](?!{_PLAIN})",
        "BARE": rf"{_PLAIN}+(?!{_PLAIN}|[%:])",
        "PAIR": rf"{_SYMBOL}?:{_SYMBOL}?|{_SYMBOL}",
        "BINARY": "[|&-]",
        "BACKSLASH": r"\\",
        "PLACE": "_",
        "OPEN_PAREN": r"\(",
        "_CLOSE_PAREN": r"\)",
        "_OPEN_BRACKET": r"\[",
        "_CLOSE_BRACKET": r"\]",
        "_EQUALS": "=",
        "_COMMA": ",",
        "_SEMICOLON": ";",
        "STRAY": r"\S",
    }
)


class Token(NamedTuple):
    kind: str
    text: str
    position: Position

    def after(self) -> Position:
        at = self.position
        return Position(at.file, at.line, at.column + len(self.text), at.text)


def _switch(line: str) -> str:
    word = line.partition("!")[0].strip()
    return word if word in ("STOP", "START") else ""


def live_lines(source: Source) -> Iterator[tuple[int, str]]:
    """The numbered lines that are not between `STOP` and `START`."""
    reading = True
    for number, line in enumerate(source.lines, 1):
        if switch := _switch(line):
            reading = switch == "START"
        elif reading:
            yield number, line


def ends_stopped(source: Source) -> bool:
    return next(filter(None, map(_switch, reversed(source.lines))), "") == "STOP"


def statements(sources: Iterable[Source]) -> Iterator[list[Token]]:
    """The tokens up to each `;`, then any that are left over."""
    tokens: list[Token] = []
    for source in sources:
        for number, line in live_lines(source):
            for match in _TOKEN.finditer(line):
                if match.lastgroup != "COMMENT":
                    position = Position(source.name, number, match.start() + 1, line)
                    tokens.append(Token(match.lastgroup or "", match[0], position))
                if match.lastgroup == "_SEMICOLON":
                    yield tokens
                    tokens = []
    if tokens:
        yield tokens


def sides(text: str) -> tuple[str | None, str | None]:
    """The input and output symbols of a PAIR token."""
    match = _SIDES.fullmatch(text)
    assert match is not None
    upper, colon, lower = match.groups()
    return _unescape(upper), _unescape(lower if colon else upper)


def _unescape(symbol: str | None) -> str | None:
    if symbol is None or symbol.startswith("{"):
        return symbol
    return re.sub("%(.)", r"\1", symbol[1:-1] if symbol.startswith('"') else symbol)


def is_name(text: str) -> bool:
    """Letters or digits of any script, with the marks that some scripts write them with."""
    return all(unicodedata.category(character)[0] in "LNM" for character in text)
