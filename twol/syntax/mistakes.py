"""Says, in a grammar writer's terms, why a statement cannot be parsed."""

from __future__ import annotations

from collections.abc import Sequence

from twol.running import limits
from twol.sources.errors import Problem
from twol.syntax.tokens import Token

_CLOSERS = {"[": "]", "(": ")", "{": "}"}


def too_deep(tokens: Sequence[Token]) -> Problem | None:
    depth = 0
    for token in tokens:
        depth += (token.text in _CLOSERS) - (token.text in _CLOSERS.values())
        if depth > limits.NESTING:
            return Problem(f"brackets are nested more than {limits.NESTING} deep", token.position)
    return None


def unfinished(tokens: Sequence[Token]) -> Problem:
    return Problem("the last statement does not end in `;`", tokens[-1].after())


def unexpected(tokens: Sequence[Token], index: int) -> Problem:
    token, before = tokens[index], tokens[:index]
    return Problem(_cause(token, before), token.position)


def _cause(token: Token, before: Sequence[Token]) -> str:
    text = token.text
    if token.kind == "STRAY":
        if text in '{"':
            return f"this `{text}` is not closed; a symbol cannot hold a space or a colon"
        return f"`{text}` has no meaning here; write `%{text}` for the symbol itself"
    if before and before[-1].text.endswith(":") and before[-1].after() == token.position and text in "_-=,;":
        return f"unexpected `{text}`; write `{before[-1].text}%{text}` for the symbol itself"
    if not before or before[-1].kind in ("BINARY", "BACKSLASH") or before[-1].text in ("[", "(", "=") or _is_in(before):
        place = f"after `{before[-1].text}`" if before else f"before `{text}`"
        return f"a pair or a name is missing {place}"
    if cause := unclosed(before):
        return cause
    if text in ("]", ")"):
        return f"this `{text}` closes nothing"
    kinds = [earlier.kind for earlier in before]
    if token.kind in ("ARROW", "_EQUALS") and ("ARROW" in kinds or "_EQUALS" in kinds):
        return f"unexpected `{text}`; is a `;` missing {previous_line(token, before)}?"
    if token.kind == "_EQUALS":
        return "a definition starts with one name, of letters and digits, before `=`"
    if "_EQUALS" in kinds:
        return f"unexpected `{text}` in a definition"
    if "ARROW" not in kinds:
        return f"expected `=` or one of `=>`, `<=`, `<=>`, `<--`, `/<=` before `{text}`"
    if token.kind == "PLACE":
        return f"a second `_` in one context; is a `,` missing {previous_line(token, before)}?"
    if text in (",", ";"):
        return "this context has no `_` to show where the centre stands"
    return f"a pair or a name is missing before `{text}`"


def _is_in(before: Sequence[Token]) -> bool:
    """Whether these tokens end in `where X in`."""
    return [token.text for token in before[-3::2]] == ["where", "in"]


def unclosed(tokens: Sequence[Token]) -> str:
    """Words about the last bracket that is still open, if one is."""
    stack = []
    for token in tokens:
        if token.text in _CLOSERS:
            stack.append(token)
        elif stack and token.text in _CLOSERS.values():
            stack.pop()
    if not stack:
        return ""
    opener, at = stack[-1].text, stack[-1].position
    return f"expected `{_CLOSERS[opener]}` to close the `{opener}` at line {at.line}, column {at.column}"


def previous_line(token: Token, before: Sequence[Token]) -> str:
    earlier = [other.position.line for other in before if other.position.line != token.position.line]
    return f"at the end of line {earlier[-1]}" if earlier else "before it"
