"""Cuts an hfst-twolc grammar into tokens, where hfst-twolc cuts it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from twol.fst.symbols import EPSILON
from twol.sources.errors import Position
from twol.sources.reading import Source
from twol.syntax.tokens import Token, token_pattern

SECTIONS = ("Alphabet", "Diacritics", "Rule-variables", "Sets", "Definitions", "Rules")
KEYWORDS = (*SECTIONS, "where", "except", "in", "and", "matched", "mixed", "freely")
_SPECIAL = r'!"$&()*+\-/=\\^_{}|~?\[\]:;% \t'
_LETTER = rf"(?:%.|[^{_SPECIAL}])"
_SIDE = rf"(?:{_LETTER}+|\?)"
_SIDES = re.compile(rf"({_SIDE})?:({_SIDE})?")
_TOKEN = token_pattern(
    {
        "COMMENT": "!.*",
        "NAME": '"[^"]*"',
        "ARROW": "<==?>|/<==?|<==?|==?>",
        "OPEN_CENTRE": r"<\[",
        "CLOSE_CENTRE": r"\]>",
        "KEYWORD": rf"(?:{'|'.join(KEYWORDS)})(?!{_LETTER})",
        "EDGE": rf"\.\#\.(?!{_LETTER})",
        "PAIR": rf"{_SIDE}?:{_SIDE}?|\?",
        "SYMBOL": f"{_LETTER}+",
        "POSTFIX": "[*+]",
        "POWER": r"\^ *[0-9]+(?:,[0-9]+)?",
        "PREFIX": r"\$\.|[$~\\]",
        "BINARY": "[|&-]",
        "_SLASH": "/",
        "OPEN_PAREN": r"\(",
        "_CLOSE_PAREN": r"\)",
        "_OPEN_BRACKET": r"\[",
        "_CLOSE_BRACKET": r"\]",
        "_OPEN_BRACE": r"\{",
        "_CLOSE_BRACE": r"\}",
        "PLACE": "_",
        "EQUALS": "=",
        "SEMICOLON": ";",
        "STRAY": r"[^ \t]",
    }
)
_LATER_SECTION = re.compile(r'(?m)^[ \t]*(?:Rules|Sets|Definitions)\s*(?:!.*\s*)*(?:"|[^\s=<!]+[ \t]*=[^>])')


def tokens_of(source: Source) -> Iterator[Token]:
    for number, line in enumerate(source.lines, 1):
        for match in _TOKEN.finditer(line):
            if match.lastgroup != "COMMENT":
                yield Token(match.lastgroup or "", match[0], Position(source.name, number, match.start() + 1, line))


def is_twolc(source: Source) -> bool:
    """Files in both languages end in `.twol`, so the sections tell them apart. Ours may define `Alphabet`."""
    first = [token.text for token in islice(tokens_of(source), 2)]
    if first[:1] and first[0] in SECTIONS and first[1:] != ["="]:
        return True
    return '"' in source.text and _LATER_SECTION.search(source.text) is not None and "Rules =" not in source.text


def sides(token: Token) -> tuple[str | None, str | None]:
    """The two sides of a SYMBOL or a PAIR, as written. None stands for any symbol."""
    if token.kind == "SYMBOL":
        return token.text, token.text
    upper, lower = match.groups() if (match := _SIDES.fullmatch(token.text)) else (None, None)
    return None if upper == "?" else upper, None if lower == "?" else lower


def symbol_of(written: str) -> str:
    if "%" in written:
        return re.sub("%(.)", r"\1", written)
    return EPSILON if written == "0" else written


def escaped(symbol: str) -> str:
    """The inverse of `symbol_of`."""
    if symbol == EPSILON:
        return "0"
    text = re.sub(f"[{_SPECIAL}<>#]", r"%\g<0>", symbol)
    return f"%{text}" if text in ("0", *KEYWORDS) else text


def text_of(tokens: Sequence[Token]) -> str:
    """On one line, with a space wherever the author left any."""
    parts = []
    for token in tokens:
        at = token.position
        parts.append(" " * (at.column == 1 or at.text[at.column - 2] in " \t") + token.text)
    return "".join(parts).lstrip(" ")


def split_at(tokens: Sequence[Token], *texts: str) -> tuple[Sequence[Token], Token | None, Sequence[Token]]:
    """Like `str.partition`."""
    for index, token in enumerate(tokens):
        if token.text in texts:
            return tokens[:index], token, tokens[index + 1 :]
    return tokens, None, ()
