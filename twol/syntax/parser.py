"""Parses rule files statement by statement, so that one mistake hides no other."""

from __future__ import annotations

import re
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from importlib import resources
from itertools import pairwise
from typing import Any

import lark

from twol.examples import Alphabet
from twol.running import limits
from twol.sources.errors import InputError, Position, Problem, warn
from twol.sources.reading import Source
from twol.syntax import mistakes, tokens, tree
from twol.syntax.tokens import Token
from twol.syntax.tree import Expression
from twol.syntax.twolc.tokens import is_twolc

EXAMPLES_COMMENT = re.compile(r"\s*!+\s*examples:(.*)")
NEW_LETTERS = tree.Comment(("new letters: allowed",))


@dataclass
class ParsedRules:
    statements: list[tree.Statement] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    # Uses of a definition that failed to parse are not further errors.
    broken_names: set[str] = field(default_factory=set)


def parse_rules(sources: Sequence[Source], alphabet: Alphabet | None = None) -> ParsedRules:
    message = "this file is in hfst-twolc syntax, where rules in our own language were expected"
    parsed = ParsedRules(problems=[Problem(message, Position(own.name)) for own in sources if is_twolc(own)])
    if parsed.problems:
        return parsed
    if any(f"! {NEW_LETTERS.lines[0]}" in source.lines for source in sources):
        parsed.statements.append(NEW_LETTERS)
    defined: set[str] = set()
    plain_symbols_alternate = alphabet is None or any(x != y and x[0] != "{" for x, y in alphabet.pairs)
    for written in tokens.statements(sources):
        statement = written if plain_symbols_alternate else list(_split_letter_and_colon(written, defined))
        names = {name.text for name, sign in pairwise(statement) if sign.text == "="}
        try:
            parsed.statements.append(_parse_statement(statement, defined))
        except InputError as error:
            parsed.problems += error.problems
            parsed.broken_names |= names
        defined |= names
    return parsed


def named_examples(source: Source) -> tuple[list[str], int] | None:
    """The files in the first `! examples: FILE...` comment, and its line."""
    for number, line in tokens.live_lines(source):
        if match := EXAMPLES_COMMENT.match(line):
            words = shlex.shlex(match[1], posix=True)
            words.whitespace_split, words.commenters, words.escape, words.quotes = True, "", "", '"'
            try:
                return list(words), number
            except ValueError:
                raise InputError.at(source.position(number, match.start(1) + 1), 'a `"` is not closed') from None
    return None


def _split_letter_and_colon(statement: list[Token], defined: set[str]) -> Iterator[Token]:
    """twol 0.9.1 reads `e:` as `e :`. Its grammars keep that sense where `e:` could only mean `e`."""
    for token in statement:
        letter = token.text[0]
        if token.text == f"{letter}:" and letter.isalpha() and letter not in defined:
            reading = f"`{token.text}` is read as `{letter}` followed by any pair, as in twol 0.9.1"
            warn(token.position, f"{reading}; write `{letter}` for the pair alone, or `{letter} :` for both")
            yield token._replace(text=letter)
            yield token._replace(text=":")
        else:
            yield token


def _parse_statement(statement: list[Token], defined: set[str]) -> tree.Statement:
    if problem := mistakes.too_deep(statement):
        raise InputError(problem)
    parser = _parser().parse_interactive()
    clause = _variable_clause(statement, defined)
    for index, token in enumerate(statement):
        kind = clause.get(index, token.kind)
        # Only here is it known whether `V` is a name or the pair V:V.
        is_symbol = token.text not in defined and (len(token.text) == 1 or not tokens.is_name(token.text))
        is_named = index in clause or [other.text for other in statement[index + 1 : index + 2]] == ["="]
        if kind == "BARE" and is_symbol and not is_named:
            kind = "PAIR"
        fed = lark.Token(kind, token.text)
        fed.value = token
        try:
            parser.feed_token(fed)
        except lark.UnexpectedToken:
            raise InputError(mistakes.unexpected(statement, index)) from None
    if statement[-1].text != ";":
        raise InputError(mistakes.unfinished(statement))
    result: tree.Statement = parser.feed_token(lark.Token("$END", ""))
    if tree.depth(result) > 3 * limits.NESTING:
        raise InputError.at(statement[0].position, f"operators are nested more than {limits.NESTING} deep")
    return result


def _variable_clause(statement: list[Token], defined: set[str]) -> dict[int, str]:
    """The kinds of the tokens of `where X in`. A grammar that has a definition called `where` keeps that."""
    texts = [token.text for token in statement]
    if "where" not in texts or "where" in defined or "_" not in texts[: (start := texts.index("where"))]:
        return {}
    if texts[start + 2 : start + 3] != ["in"] or not tokens.is_name(texts[start + 1]):
        raise InputError.at(statement[start].position, "expected one variable and its set, as in `where X in Cons ;`")
    if texts[start + 1] in defined:
        raise InputError.at(
            statement[start + 1].position, f"`{texts[start + 1]}` is defined, so it cannot be a variable"
        )
    return {start: "_WHERE", start + 1: "BARE", start + 2: "_IN"}


@cache
def _parser() -> lark.Lark:
    grammar = resources.files("twol.syntax").joinpath("rules.lark").read_text(encoding="utf-8")
    return lark.Lark(grammar, start="statement", parser="lalr", lexer="basic", transformer=_TreeBuilder())


@lark.v_args(inline=True)
class _TreeBuilder(lark.Transformer[lark.Token, tree.Statement]):
    """One method for each rule of rules.lark. A lark token's value is our own token."""

    def statement(self, statement: tree.Statement) -> tree.Statement:
        return statement

    def definition(self, name: lark.Token, expression: Expression) -> tree.Definition:
        if not tokens.is_name(name):
            raise InputError.at(name.value.position, f"`{name}` cannot be a name, which is letters and digits only")
        return tree.Definition(name.value.text, expression, position=name.value.position)

    def rule(self, centre: Expression, arrow: lark.Token, *rest: Any) -> tree.RuleStatement:
        contexts, variable = rest[:-1], rest[-1]
        rule = tree.RuleStatement(centre, tree.Arrow(arrow.value.text), contexts, position=centre.position)
        sides = (centre, *(side for context in contexts for side in (context.left, context.right)))
        if variable and all(tree.with_letter(side, variable.name, "") == side for side in sides):
            raise InputError.at(variable.position, f"the rule does not use its variable `{variable.name}`")
        return replace(rule, variable=variable)

    def variable(self, name: lark.Token, expression: Expression) -> tree.Variable:
        return tree.Variable(name.value.text, expression, position=name.value.position)

    def context(self, left: Expression | None, place: lark.Token, right: Expression | None) -> tree.Context:
        position = left.position if left else place.value.position
        return tree.Context(left or tree.NOTHING, right or tree.NOTHING, position=position)

    def expression(self, *parts: Any) -> Expression:
        first: Expression = parts[0]
        operators = tuple(operator.value.text for operator in parts[1::2])
        return tree.Combination(parts[::2], operators, position=first.position) if operators else first

    def concatenation(self, *items: Expression) -> Expression:
        return tree.Concatenation(items, position=items[0].position) if len(items) > 1 else items[0]

    def postfix(self, operand: Expression, operator: lark.Token) -> Expression:
        return tree.Modified(tree.Unary(operator.value.text), operand, position=operand.position)

    def other_pair(self, sign: lark.Token, operand: Expression) -> Expression:
        return tree.Modified(tree.Unary.OTHER_PAIR, operand, position=sign.value.position)

    def optional(self, bracket: lark.Token, operand: Expression) -> Expression:
        return tree.Modified(tree.Unary.OPTIONAL, operand, position=bracket.value.position)

    def pair(self, token: lark.Token) -> Expression:
        return tree.Pairs(*tokens.sides(token.value.text), position=token.value.position)

    def bare(self, token: lark.Token) -> Expression:
        return tree.Name(token.value.text, position=token.value.position)

    def edge(self, token: lark.Token) -> Expression:
        return tree.Edge(position=token.value.position)
