"""Writes a syntax tree as a rule file that parses back to the same tree."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable

from twol.syntax import tokens, tree
from twol.syntax.tree import Expression, Unary

_WIDTH = 100
_COMBINATION, _CONCATENATION, _POSTFIX, _PREFIX, _ATOM = range(5)


def format_symbol(symbol: str) -> str:
    if re.fullmatch(tokens.BRACED, symbol):
        return symbol
    if len(symbol) == 1:
        return symbol if symbol.isalnum() or symbol == "'" else f"%{symbol}"
    return '"' + re.sub('([%"])', r"%\1", symbol) + '"'


def format_expression(node: Expression, tightness: int = _COMBINATION) -> str:
    text, own = _format(node)
    return text if own >= tightness else f"[{text}]"


def _format(node: Expression) -> tuple[str, int]:
    match node:
        case tree.Pairs(upper, lower):
            if upper is not None and upper == lower and not upper.startswith("{"):
                return format_symbol(upper), _ATOM
            return ":".join(format_symbol(side) if side else "" for side in (upper, lower)), _ATOM
        case tree.Name(name):
            return name, _ATOM
        case tree.Edge():
            return ".#.", _ATOM
        case tree.Modified(Unary.OPTIONAL, operand):
            return f"({format_expression(operand)})", _ATOM
        case tree.Modified(Unary.OTHER_PAIR, operand):
            return "\\" + format_expression(operand, _ATOM), _PREFIX
        case tree.Modified(operator, operand):
            # twol 0.9.1 takes one unary operator at a time, so brackets go between two.
            return format_expression(operand, _ATOM) + operator.value, _POSTFIX
        case tree.Concatenation(items):
            return " ".join(format_expression(item, _POSTFIX) for item in items), _CONCATENATION
        case tree.Combination(operands, operators):
            first, *rest = (format_expression(operand, _CONCATENATION) for operand in operands)
            return first + "".join(f" {sign} {text}" for sign, text in zip(operators, rest, strict=True)), _COMBINATION
    raise ValueError(f"our rule language has no {type(node).__name__}")


def format_context(context: tree.Context) -> str:
    return context.written or f"{format_expression(context.left)} _ {format_expression(context.right)}".strip()


def format_rule(rule: tree.RuleStatement) -> str:
    """The rule on one line, without comments: its name in reports and transducer files."""
    contexts = " , ".join(map(format_context, rule.contexts))
    return f"{format_expression(rule.centre)} {rule.arrow.value} {contexts} {_ending(rule)}"


def _ending(rule: tree.RuleStatement) -> str:
    return f"where {rule.variable.name} in {format_expression(rule.variable.expression)} ;" if rule.variable else ";"


def format_file(statements: Iterable[tree.Statement]) -> str:
    lines: list[str] = []
    previous = None
    for statement in statements:
        if previous and not (isinstance(previous, tree.Definition) and isinstance(statement, tree.Definition)):
            lines.append("")
        lines += _statement_lines(statement)
        previous = statement
    return "".join(line + "\n" for line in lines)


def _statement_lines(statement: tree.Statement) -> list[str]:
    if isinstance(statement, tree.Verbatim):
        return [statement.text]
    if isinstance(statement, tree.Comment):
        return [f"! {line}".rstrip() for line in statement.lines]
    if isinstance(statement, tree.Definition):
        return _wrap(f"{statement.name} = {format_expression(statement.expression)} ;", "")
    if len(statement.contexts) == 1 and not statement.contexts[0].comment and len(format_rule(statement)) <= _WIDTH:
        lines = [format_rule(statement)]
    else:
        lines = _wrap(f"{format_expression(statement.centre)} {statement.arrow.value}", "")
        for number, context in enumerate(statement.contexts, 1):
            lines += _wrap(
                f"{format_context(context)} {_ending(statement) if number == len(statement.contexts) else ','}", "    "
            )
            if context.comment:
                lines[-1] = f"{lines[-1]:<44} ! {context.comment}"
    gloss = textwrap.wrap(statement.gloss, _WIDTH, initial_indent="! ", subsequent_indent="! ", break_on_hyphens=False)
    return [*gloss, *lines, *(f"    ! {comment}" for comment in statement.comments)]


def _wrap(text: str, indent: str) -> list[str]:
    # A no-break space keeps the closing sign from getting a line of its own.
    lines = textwrap.wrap(
        f"{text[:-2]}\u00a0{text[-1]}" if text.endswith((" ;", " ,")) else text,
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=indent + "    ",
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [line.replace("\u00a0", " ") for line in lines]


def section_comment(heading: str) -> tree.Comment:
    return tree.Comment((f"== {heading} ==",))


def examples_comment(paths: Iterable[str]) -> tree.Comment:
    quoted = (f'"{path}"' if re.search(r"\s", path) else path for path in paths)
    return tree.Comment((f"examples: {' '.join(quoted)}",))
