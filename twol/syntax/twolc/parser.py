"""Parses an hfst-twolc grammar statement by statement, so that one mistake hides no other."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import pairwise

from twol.examples import Pair
from twol.running.limits import LimitExceeded
from twol.sources.errors import InputError, Position, Problem, did_you_mean
from twol.sources.reading import Source
from twol.syntax import mistakes, tree
from twol.syntax.tokens import Token
from twol.syntax.twolc import variables
from twol.syntax.twolc.expressions import Names, checked_symbol, out_of_place
from twol.syntax.twolc.tokens import SECTIONS, sides, split_at, text_of, tokens_of


@dataclass
class ParsedTwolc:
    """`declared` has the pairs under `Alphabet`, and `set_words` the members of sets that are not themselves sets."""

    sources: Sequence[Source]
    declared: dict[Pair, Position] = field(default_factory=dict)
    diacritics: list[str] = field(default_factory=list)
    sets: dict[str, tuple[str, ...]] = field(default_factory=dict)
    set_words: list[Token] = field(default_factory=list)
    definitions: list[tree.Definition] = field(default_factory=list)
    rules: list[tree.NamedRule] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    broken_names: set[str] = field(default_factory=set)


def parse_twolc(sources: Sequence[Source]) -> ParsedTwolc:
    reader = _Reader(sources)
    tokens = [token for source in sources for token in tokens_of(source)]
    starts = [index for index, token in enumerate(tokens) if token.text in SECTIONS]
    if tokens and tokens[0].text != "Alphabet":
        hint = "" if tokens[0].text in SECTIONS else did_you_mean(tokens[0].text, ["Alphabet"])
        reader.parsed.problems.append(Problem(f"a grammar begins with `Alphabet`{hint}", tokens[0].position))
    for start, end in pairwise([*starts, len(tokens)]):
        reader.section(tokens[start], tokens[start + 1 : end])
    return reader.parsed


def rule_tokens(tokens: Sequence[Token]) -> list[Sequence[Token]]:
    """Those of each rule, from its name on."""
    starts = [index for index, token in enumerate(tokens) if token.kind == "NAME" or not index]
    return [tokens[start:end] for start, end in pairwise([*starts, len(tokens)])]


class _Reader:
    def __init__(self, sources: Sequence[Source]) -> None:
        self.parsed = ParsedTwolc(sources)
        self._names = Names()
        self._sections: list[str] = []
        self._lines = {source.name: source.lines for source in sources}

    @contextmanager
    def _going_on(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.parsed.problems += error.problems

    def _complain(self, position: Position, message: str) -> None:
        self.parsed.problems.append(Problem(message, position))

    def section(self, heading: Token, tokens: Sequence[Token]) -> None:
        if heading.text in self._sections:
            hint = "; `twol-compose` runs one grammar after another" if heading.text == "Alphabet" else ""
            self._complain(heading.position, f"a grammar has one `{heading.text}`{hint}")
        elif later := [name for name in self._sections if SECTIONS.index(name) > SECTIONS.index(heading.text)]:
            self._complain(heading.position, f"`{heading.text}` must come before `{later[0]}`")
        self._sections.append(heading.text)
        if heading.text == "Rules":
            for rule in rule_tokens(tokens):
                with self._going_on():
                    self._rule(rule)
            return
        for statement in self._statements(tokens):
            with self._going_on():
                if heading.text == "Alphabet":
                    self._declare(statement)
                elif heading.text in ("Sets", "Definitions"):
                    self._define(statement, heading.text == "Sets")
                elif (words := self._words(statement)) and heading.text == "Diacritics":
                    self.parsed.diacritics += [checked_symbol(word.text, word) for word in words if word.text != "0"]

    def _statements(self, tokens: Sequence[Token]) -> Iterator[Sequence[Token]]:
        ends = [index for index, token in enumerate(tokens) if token.kind == "SEMICOLON"]
        if tokens and tokens[-1].kind != "SEMICOLON":
            self._complain(tokens[-1].after(), "a `;` is missing here")
        return filter(None, (tokens[start + 1 : end] for start, end in pairwise([-1, *ends, len(tokens)])))

    def _words(self, tokens: Sequence[Token], allowed: Sequence[str] = ("SYMBOL",)) -> list[Token]:
        for index, token in enumerate(tokens):
            if token.kind == "EQUALS":
                where = mistakes.previous_line(token, tokens[:index])
                self._complain(token.position, f"unexpected `=`; is a `;` or a heading missing {where}?")
            elif token.kind == "PAIR" and token.kind not in allowed:
                self._complain(token.position, "this list takes symbols, not pairs")
            elif token.kind not in allowed:
                self._complain(token.position, out_of_place(token))
        return [token for token in tokens if token.kind in allowed]

    def _declare(self, tokens: Sequence[Token]) -> None:
        for token in self._words(tokens, ("SYMBOL", "PAIR")):
            upper, lower = sides(token)
            with self._going_on():
                if upper is None or lower is None:
                    raise InputError.at(token.position, "a pair of the alphabet needs both its sides")
                pair = Pair(checked_symbol(upper, token), checked_symbol(lower, token))
                self.parsed.declared.setdefault(pair, token.position)

    def _define(self, tokens: Sequence[Token], is_set: bool) -> None:
        name, body = tokens[0], tokens[2:]
        if name.kind != "SYMBOL" or [token.kind for token in tokens[1:2]] != ["EQUALS"]:
            hint = "; is the heading `Rules` missing?" if name.kind == "NAME" else did_you_mean(name.text, SECTIONS)
            raise InputError.at(name.position, f"expected `NAME = ... ;`{hint}")
        # Where a `;` is missing, the uses of the next name are not further errors.
        swallowed = {word.text for word, sign in pairwise(body) if sign.kind == "EQUALS"}
        if is_set:
            words = self._words(body)
            self.parsed.set_words += [word for word in words if word.text not in self._names.sets]
            for own in (name.text, *swallowed):
                self._names.add_set(own, words)
                self.parsed.sets[own] = self._names.symbols[own].members
            return
        try:
            self.parsed.definitions.append(tree.Definition(name.text, self._names.parse(body), position=name.position))
        except InputError:
            self.parsed.broken_names |= {name.text, *swallowed}
            raise
        finally:
            self._names.definitions |= {name.text, *swallowed}

    def _rule(self, tokens: Sequence[Token]) -> None:
        name = tokens[0]
        if name.kind != "NAME":
            cause = out_of_place(name) if name.text == '"' else "a rule begins with its name in quotes"
            raise InputError.at(name.position, cause)
        body, where, clause = split_at(tokens[1:], "where")
        choices: list[variables.Choice] = [{}]
        if where:
            values, *rest = list(self._statements(clause)) or [()]
            for extra in rest[:1]:
                self._complain(extra[0].position, "`where` ends a rule; the next begins with its name in quotes")
            try:
                choices = variables.choices(where, values, self._names)
            except LimitExceeded as excess:
                raise InputError.at(name.position, f"the rule {name.text} is too large: {excess}") from None
        known, cases = len(self.parsed.problems), []
        for choice in choices:
            cases.append(self._case(name, variables.substituted(body, choice)))
            if len(self.parsed.problems) > known:
                break
        self.parsed.rules.append(
            tree.NamedRule(
                re.sub("%(.)", r"\1", name.text[1:-1]), tuple(cases), self._written(tokens), position=name.position
            )
        )

    def _written(self, tokens: Sequence[Token]) -> str:
        first, last = tokens[0].position, tokens[-1].after()
        if first.file != last.file:
            return text_of(tokens)
        lines = self._lines[first.file][first.line - 1 : last.line]
        lines[-1] = lines[-1][: last.column - 1]
        return "\n".join(lines)[first.column - 1 :]

    def _case(self, name: Token, tokens: Sequence[Token]) -> tree.RuleStatement:
        place = next((index for index, token in enumerate(tokens) if token.kind == "ARROW"), None)
        if place is None:
            raise InputError.at(name.after(), "this rule has no arrow: `=>`, `<=`, `<=>` or `/<=`")
        centre, arrow = tokens[:place], tokens[place]
        is_string = len(centre) > 1 and (centre[0].kind, centre[-1].kind) == ("OPEN_CENTRE", "CLOSE_CENTRE")
        if not centre:
            raise InputError.at(arrow.position, "the pair is missing before the arrow")
        wanted, sign, unwanted = split_at(tokens[place + 1 :], "except")
        if not any(token.kind != "SEMICOLON" for token in wanted):
            raise InputError.at(arrow.after(), "this rule has no context; `_ ;` is one that always holds")
        if sign and not unwanted:
            raise InputError.at(sign.after(), "a context is missing after `except`")
        contexts, exceptions = tuple(self._contexts(wanted)), tuple(self._contexts(unwanted))
        return tree.RuleStatement(
            self._names.parse(centre[1:-1] if is_string else centre),
            tree.Arrow(arrow.text.replace("==", "=")),
            contexts,
            exceptions=exceptions,
            pair_by_pair=not is_string and "==" not in arrow.text,
            position=centre[0].position,
        )

    def _contexts(self, tokens: Sequence[Token]) -> Iterator[tree.Context]:
        for statement in self._statements(tokens):
            left, place, right = split_at(statement, "_")
            with self._going_on():
                if place is None:
                    self._names.parse(statement)
                    hint = did_you_mean(statement[0].text, ["where", "except"])
                    raise InputError.at(statement[0].position, f"this context has no `_` for the centre{hint}")
                both = self._names.parse(left), self._names.parse(right)
                yield tree.Context(*both, written=text_of(statement), position=statement[0].position)
