"""Files of regular expressions, as `hfst-regexp2fst` reads them."""

from __future__ import annotations

import re
from collections.abc import Iterator

from twol.fst.regexes import RegexCompiler
from twol.fst.transducers import Transducer
from twol.running import limits
from twol.sources.errors import InputError, Problem, raise_problems
from twol.sources.reading import Source

_SUFFIXES = (".regex", ".regexp", ".xre", ".spellrelax")
_PIECE = re.compile(r'%.|"(?:\\.|[^"\\\n])*"|\{[^}\n]*\}|\.#\.|(?P<comment>[!#].*)|(?s:.)')
_OWN_OPERATOR = re.compile(r"(?<![%<-])(?:->|\.o\.)")


def looks_like_regexes(source: Source) -> bool:
    code = re.sub(r'%.|"[^"\n]*"|\{[^}\n]*\}|!.*', " ", source.text)
    return source.name.endswith(_SUFFIXES) or _OWN_OPERATOR.search(code) is not None


def parse_regexes(source: Source) -> list[Transducer]:
    """Each expression ends in `;`. If none does, each is one line."""
    compiler, compiled = RegexCompiler(limits.REGEX_FILE_SECONDS), []
    problems: list[Problem] = []
    for offset, text in _expressions(source.text):
        try:
            compiled.append(compiler.compile(text, source.position_at(offset)))
        except InputError as error:
            problems += error.problems
    raise_problems(problems)
    if not compiled:
        raise InputError.at(source.name, "there is no regular expression in this file")
    return compiled


def _expressions(text: str) -> Iterator[tuple[int, str]]:
    pieces = [piece for piece in _PIECE.finditer(text) if not piece["comment"]]
    separator = ";" if any(piece[0] == ";" for piece in pieces) else "\n"
    current: list[re.Match[str]] = []
    for piece in [*pieces, None]:
        if piece is not None and piece[0] != separator:
            current += [piece] if current or piece[0] not in " \t\n" else []
        elif current:
            yield current[0].start(), "".join(own[0] for own in current)
            current = []
