"""Parses the regular expressions of hfst-twolc."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from importlib import resources
from typing import Any

import lark

from twol.fst.symbols import FLAG, is_reserved
from twol.running import limits
from twol.sources.errors import InputError
from twol.syntax import mistakes, tree
from twol.syntax.tokens import Token
from twol.syntax.tree import Expression, Symbols
from twol.syntax.twolc.tokens import sides, symbol_of

_ATOMS = ("SYMBOL", "PAIR", "EDGE")


class Names:
    """The sets and definitions made so far. Any other word is a symbol."""

    def __init__(self) -> None:
        self.sets: dict[str, tuple[str, ...]] = {}  # with their members as written
        self.symbols: dict[str, Symbols] = {}  # the same sets, as sides of pairs
        self.definitions: set[str] = set()

    def add_set(self, name: str, words: Sequence[Token]) -> None:
        self.sets[name] = self.expanded(words)
        self.symbols[name] = Symbols(tuple(map(symbol_of, self.sets[name])), name)

    def expanded(self, words: Sequence[Token]) -> tuple[str, ...]:
        return tuple(member for word in words for member in self.sets.get(word.text, [word.text]))

    def parse(self, tokens: Sequence[Token]) -> Expression:
        if problem := mistakes.too_deep(tokens):
            raise InputError(problem)
        parser = _parser().parse_interactive()
        for index, token in enumerate(tokens):
            fed = lark.Token("ATOM" if token.kind in _ATOMS else token.kind, token.text)
            fed.value = self._atom(token) if token.kind in _ATOMS else token
            try:
                parser.feed_token(fed)
            except lark.UnexpectedToken:
                raise InputError.at(token.position, _cause(token, tokens[:index])) from None
        try:
            result: Expression = parser.feed_token(lark.Token("$END", ""))
        except lark.UnexpectedToken:
            cause = mistakes.unclosed(tokens) or f"a pair or a name is missing after `{tokens[-1].text}`"
            raise InputError.at(tokens[-1].after(), cause) from None
        if len(tokens) > limits.NESTING and tree.depth(result) > 3 * limits.NESTING:
            raise InputError.at(tokens[0].position, f"operators are nested more than {limits.NESTING} deep")
        return result

    def _atom(self, token: Token) -> Expression:
        if token.kind == "EDGE":
            return tree.Edge(position=token.position)
        if token.kind == "SYMBOL" and token.text in self.definitions:
            return tree.Name(token.text, position=token.position)
        upper, lower = sides(token)
        return tree.SymbolPairs(
            self._side(upper, token), self._side(lower, token), upper == "#", position=token.position
        )

    def _side(self, written: str | None, token: Token) -> Symbols | None:
        if written is None:
            return None
        if written in self.definitions:
            raise InputError.at(token.position, f"`{written}` is a definition, which takes no colon; a set does")
        return self.symbols.get(written) or Symbols((checked_symbol(written, token),))


def checked_symbol(written: str, token: Token) -> str:
    symbol = symbol_of(written)
    if written != "0" and is_reserved(symbol) and not FLAG.fullmatch(symbol):
        raise InputError.at(token.position, f"`{symbol}` has a meaning of its own in HFST and cannot be in a pair")
    return symbol


def out_of_place(token: Token) -> str:
    if token.text == '"':
        return 'this `"` is not closed; write `%"` for the symbol itself'
    if token.kind == "NAME":
        return "a rule's name can stand only under `Rules`"
    return f"`{token.text}` has no meaning here; write `%{token.text}` for the symbol itself"


def _cause(token: Token, before: Sequence[Token]) -> str:
    if token.text in ("]", ")", "}"):
        if before and before[-1].kind in ("PREFIX", "_SLASH"):
            return f"a pair or a name is missing after `{before[-1].text}`"
        return mistakes.unclosed(before) or f"this `{token.text}` closes nothing"
    if token.kind in ("POSTFIX", "POWER", "_SLASH", "BINARY"):
        return f"a pair or a name is missing before `{token.text}`; write `%{token.text[0]}` for the symbol itself"
    if token.kind == "PLACE":
        return f"a second `_` in one context; is a `;` missing {mistakes.previous_line(token, before)}?"
    if token.kind == "EQUALS":
        return f"unexpected `=`; is a `;` missing {mistakes.previous_line(token, before)}?"
    if token.kind == "ARROW":
        return f"a second arrow, `{token.text}`; each rule begins with its name in quotes"
    return out_of_place(token)


@cache
def _parser() -> lark.Lark:
    grammar = resources.files("twol.syntax.twolc").joinpath("expressions.lark").read_text(encoding="utf-8")
    return lark.Lark(grammar, start="expression", parser="lalr", lexer="basic", transformer=_TreeBuilder())


@lark.v_args(inline=True)
class _TreeBuilder(lark.Transformer[lark.Token, Expression]):
    """One method for each rule of expressions.lark. A lark token's value is our own token, or the node of an atom."""

    def expression(self, first: Expression, *rest: Any) -> Expression:
        """Here `|`, `&` and `-` group to the left."""
        alternatives = [first]
        for sign, operand in zip(rest[::2], rest[1::2], strict=True):
            if sign == "|":
                alternatives.append(operand)
            else:
                operands = (tree.union(alternatives), operand)
                alternatives = [tree.Combination(operands, (sign.value.text,), position=sign.value.position)]
        return tree.union(alternatives)

    def concatenation(self, *items: Expression) -> Expression:
        return tree.sequence(items)

    def ignoring(self, operand: Expression, ignored: Expression) -> Expression:
        return tree.Ignoring(operand, ignored)

    def postfix(self, operand: Expression, sign: lark.Token) -> Expression:
        return tree.Modified(tree.Unary(sign.value.text), operand)

    def power(self, operand: Expression, sign: lark.Token) -> Expression:
        counts = [int(digits[:9]) for digits in sign.value.text[1:].split(",")]
        if counts[0] > counts[-1]:
            raise InputError.at(sign.value.position, "the smaller number comes first")
        return tree.Repetition(operand, counts[0], counts[-1])

    def prefix(self, sign: lark.Token, operand: Expression) -> Expression:
        return tree.Modified(tree.Unary(sign.value.text), operand)

    def optional(self, bracket: lark.Token, operand: Expression) -> Expression:
        return tree.Modified(tree.Unary.OPTIONAL, operand)

    def atom(self, token: lark.Token) -> Expression:
        node: Expression = token.value
        return node
