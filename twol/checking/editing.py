"""Writes changes into the text of a grammar, and leaves all else as it was."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import NamedTuple

from twol.checking.proposing import Change
from twol.compiler.compiled_rule import context_test
from twol.compiler.rule import Rule, compiled
from twol.discover.dialects import Dialect
from twol.examples import Pair, surface_of
from twol.sources.errors import Position
from twol.sources.reading import Source
from twol.syntax import tokens, tree
from twol.syntax.printer import format_context
from twol.syntax.tokens import Token
from twol.syntax.tree import Expression, Unary
from twol.syntax.twolc.parser import rule_tokens
from twol.syntax.twolc.tokens import escaped, split_at, tokens_of

_SAMPLES, _INDENT = 3, "    "


class Edit(NamedTuple):
    start: int
    end: int
    text: str


def edited(text: str, edits: Sequence[Edit]) -> str:
    """Insertions at one place keep their order."""
    for start, end, new in sorted(edits, key=lambda edit: edit.start)[::-1]:
        text = text[:start] + new + text[end:]
    return text


def with_pairs(source: Source, pairs: Collection[Pair]) -> Source:
    """A grammar of hfst-twolc with more pairs under `Alphabet`, on the same line."""
    at = next(tokens_of(source)).after()
    offset = sum(len(line) + 1 for line in source.lines[: at.line - 1]) + at.column - 1
    listed = "".join(f" {escaped(pair.input)}:{escaped(pair.output)}" for pair in sorted(pairs))
    return Source(source.name, edited(source.text, [Edit(offset, offset, listed)]))


class Editor(ABC):
    """`statements` has the tokens of each of the `rules`."""

    def __init__(
        self, source: Source, dialect: Dialect, statements: Sequence[Sequence[Token]], rules: Sequence[Rule]
    ) -> None:
        self._source, self._dialect = source, dialect
        self._starts = [0, *accumulate(len(line) + 1 for line in source.lines)]
        self._tokens = dict(zip(rules, statements, strict=True))

    def apply(self, changes: Sequence[Change]) -> Source:
        edits = [
            *self._define(
                self._dialect.definitions(own for change in changes for own in (*change.contexts, *change.exceptions))
            )
        ]
        for rule in self._tokens:
            for is_exception in (False, True):
                if own := [c for c in changes if rule in c.rules and c.is_exception == is_exception]:
                    edits += self._except(rule, own) if is_exception else self._extend(rule, own)
        text = self._source.text
        if new := [self._new_rule(change) for change in changes if not change.rules]:
            edits.append(
                Edit(
                    len(text),
                    len(text),
                    "\n" * (text[-1:] != "\n") + self._opening() + "".join(f"\n{own}\n" for own in new),
                )
            )
        return Source(self._source.name, edited(text, edits))

    def _offset(self, position: Position) -> int:
        return self._starts[position.line - 1] + position.column - 1

    def _after(self, token: Token, lines: Sequence[str], indent: str) -> Edit:
        """On lines of their own, after any comment that ends the token's line."""
        at = token.after()
        rest = at.text[at.column - 1 :]
        ends_line = rest.strip()[:1] in ("", "!")
        offset = self._offset(at) + len(rest) * ends_line
        return Edit(offset, offset, "".join(f"\n{indent}{line}" for line in lines) + "\n" * (not ends_line))

    def _lines(self, changes: Sequence[Change], joint: str, last: str) -> list[str]:
        texts = [self._dialect.context(context) for change in changes for context in change.contexts]
        lines = [f"{text} {joint}" for text in texts[:-1]] + [f"{texts[-1]} {last}"]
        samples = dict.fromkeys(surface_of(word) for change in changes for word in change.words[:_SAMPLES])
        return [f"{lines[0]}  ! as in {', '.join(samples)}", *lines[1:]]

    @abstractmethod
    def _define(self, definitions: Sequence[str]) -> Iterator[Edit]: ...

    @abstractmethod
    def _extend(self, rule: Rule, changes: Sequence[Change]) -> Iterator[Edit]: ...

    @abstractmethod
    def _except(self, rule: Rule, changes: Sequence[Change]) -> Iterator[Edit]: ...

    @abstractmethod
    def _opening(self) -> str:
        """What must come before new rules at the end."""

    @abstractmethod
    def _new_rule(self, change: Change) -> str: ...


def _indent_of(token: Token) -> str:
    return re.sub(r"[^\t]", " ", token.position.text[: token.position.column - 1]) or _INDENT


class TwolcEditor(Editor):
    def __init__(self, source: Source, dialect: Dialect, rules: Sequence[Rule]) -> None:
        everything = list(tokens_of(source))
        self._headings = {token.text: token for token in everything if token.kind == "KEYWORD"}
        start = everything.index(self._headings["Rules"]) + 1 if "Rules" in self._headings else len(everything)
        super().__init__(source, dialect, rule_tokens(everything[start:]), rules)

    def _define(self, definitions: Sequence[str]) -> Iterator[Edit]:
        if definitions:
            offset = (
                self._offset(self._headings["Rules"].position) if "Rules" in self._headings else len(self._source.text)
            )
            heading = "" if "Definitions" in self._headings else "Definitions\n\n"
            yield Edit(
                offset,
                offset,
                "\n" * (self._source.text[offset - 1 : offset] != "\n")
                + heading
                + "".join(f"{own}\n" for own in definitions)
                + "\n",
            )

    def _before(self, rule: Rule, *words: str) -> tuple[Token, Token]:
        """The first and the last token of the last context before one of the words."""
        own, _, _ = split_at(self._tokens[rule], *words)
        openers = [
            n for n, token in enumerate(own[:-1]) if token.kind in ("ARROW", "SEMICOLON") or token.text == "except"
        ]
        return own[openers[-1] + 1], own[-1]

    def _extend(self, rule: Rule, changes: Sequence[Change]) -> Iterator[Edit]:
        first, last = self._before(rule, "except", "where")
        yield self._after(last, self._lines(changes, ";", ";"), _indent_of(first))

    def _except(self, rule: Rule, changes: Sequence[Change]) -> Iterator[Edit]:
        first, last = self._before(rule, "where")
        lines = self._lines(changes, ";", ";")
        has_some = any(token.text == "except" for token in self._tokens[rule])
        yield self._after(
            last, lines if has_some else ["except", *(_INDENT + line for line in lines)], _indent_of(first)
        )

    def _opening(self) -> str:
        return "" if "Rules" in self._headings else "\nRules\n"

    def _new_rule(self, change: Change) -> str:
        name = " and ".join(":".join(pair.shown) for pair in change.centre).replace('"', "''").replace("%", "%%")
        head = f"{self._dialect.centre(change.centre)} {change.arrow.value} "
        lines = self._lines([change], ";", ";")
        lines += ["except"] * bool(change.exceptions) + [f"{self._dialect.context(own)} ;" for own in change.exceptions]
        return f'"Repair: {name}"\n{head}' + f"\n{' ' * min(len(head), 20)}".join(lines)


class OwnEditor(Editor):
    """Our language has no exceptions, so the context at fault is narrowed: if `plainly`, in just one place."""

    def __init__(self, source: Source, dialect: Dialect, rules: Sequence[Rule], plainly: bool) -> None:
        statements = [own for own in tokens.statements([source]) if any(token.kind == "ARROW" for token in own)]
        super().__init__(source, dialect, statements, rules)
        self._plainly, self._first = plainly, statements[0][0] if statements else None

    def _define(self, definitions: Sequence[str]) -> Iterator[Edit]:
        """Before the first rule and the comments above it."""
        if definitions:
            lines, line = (
                self._source.lines,
                self._first.position.line - 1 if self._first else len(self._source.lines) - 1,
            )
            while self._first and line > 1 and lines[line - 1].lstrip().startswith("!"):
                line -= 1
            yield Edit(self._starts[line], self._starts[line], "".join(f"{own}\n" for own in definitions) + "\n")

    def _extend(self, rule: Rule, changes: Sequence[Change]) -> Iterator[Edit]:
        end = self._tokens[rule][-1]
        if _statement_of(rule).variable:
            place = self._offset(self._contexts(rule)[-1][-1].after())
            contexts = (self._dialect.context(context) for change in changes for context in change.contexts)
            yield Edit(place, place, "".join(f" , {context}" for context in contexts))
            return
        yield Edit(self._offset(end.position), self._offset(end.after()), ",")
        yield self._after(end, self._lines(changes, ",", ";"), _indent_of(self._contexts(rule)[-1][0]))

    def _contexts(self, rule: Rule) -> list[Sequence[Token]]:
        own = self._tokens[rule]
        ends = [n for n, token in enumerate(own) if token.kind in ("ARROW", "_COMMA", "_SEMICOLON")]
        if _statement_of(rule).variable:
            ends[-1] = [token.text for token in own].index("where")
        return [own[start + 1 : end] for start, end in pairwise(ends)]

    def _except(self, rule: Rule, changes: Sequence[Change]) -> Iterator[Edit]:
        (change,), written = changes, _statement_of(rule).contexts
        # With a variable, a case has the written contexts once for each of its letters.
        tests = [
            (context_test(case.contexts, case.alphabet.frame(spot.word)), spot, len(case.contexts))
            for case in compiled(rule).cases
            for spot in change.spots
        ]
        for number, (context, own) in enumerate(zip(written, self._contexts(rule), strict=True)):
            meant = ((holds, spot, n) for holds, spot, count in tests for n in range(number, count, len(written)))
            if any(holds(n, spot.start + 1, spot.end + 1) for holds, spot, n in meant):
                narrowed = [context]
                for exception in change.contexts:
                    narrowed = [part for whole in narrowed for part in self._without(whole, exception)]
                text = " , ".join(map(format_context, narrowed)) or "_ .#. .#."
                yield Edit(self._offset(own[0].position), self._offset(own[-1].after()), text)

    def _without(self, context: tree.Context, exception: tree.Context) -> Iterator[tree.Context]:
        if exception.left != tree.NOTHING:
            yield replace(context, left=self._side_without(context.left, exception.left, -1))
        if exception.right != tree.NOTHING:
            yield replace(context, right=self._side_without(context.right, exception.right, 1))

    def _side_without(self, side: Expression, excepted: Expression, outwards: int) -> Expression:
        ours, theirs = (list(_items(own)[::outwards]) for own in (side, excepted))
        sets = [n for n, item in enumerate(theirs) if self._dialect.sets.value(item).is_set]
        if (
            self._plainly
            and sets
            and len(sets)
            <= len(own_sets := [n for n, item in enumerate(ours) if self._dialect.sets.value(item).is_set])
        ):
            place = own_sets[len(sets) - 1]
            ours[place] = tree.Combination((ours[place], theirs[sets[-1]]), ("-",))
            return tree.sequence(ours[::outwards])
        to_the_edge: list[Expression] = [tree.Modified(Unary.STAR, tree.Pairs(None, None)), tree.Edge()]
        whole = tree.sequence(to_the_edge[::outwards])
        kept, taken = (
            tree.sequence([*own, tree.Modified(Unary.OPTIONAL, whole)][::outwards]) for own in (ours, theirs)
        )
        others = tree.Combination((whole, taken), ("-",))
        return tree.Combination((kept, others), ("&",)) if ours else others

    def _opening(self) -> str:
        return "START\n" if tokens.ends_stopped(self._source) else ""

    def _new_rule(self, change: Change) -> str:
        head = f"{self._dialect.centre(change.centre)} {change.arrow.value} "
        return head + f"\n{' ' * min(len(head), 20)}".join(self._lines([change], ",", ";"))


def _items(node: Expression) -> tuple[Expression, ...]:
    return node.items if isinstance(node, tree.Concatenation) else (node,)


def _statement_of(rule: Rule) -> tree.RuleStatement:
    statement = compiled(rule).statement
    assert isinstance(statement, tree.RuleStatement)
    return statement
