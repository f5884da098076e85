"""Finds the sūtras that a two-level grammar cites in its comments, and where in a word they apply."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from twol.compiler.compiled_rule import context_test
from twol.compiler.places import Context
from twol.compiler.scope import Scope
from twol.examples import Examples, Word
from twol.sources.reading import read_source
from twol.syntax import tree
from twol.syntax.parser import parse_rules

_NUMBER = re.compile(r"\b[1-8]\.[1-4]\.\d+")


class Citations:
    """A comment cites for the rules below it, up to an empty line; one at the end of a line, for that context."""

    def __init__(self, rules: Path, examples: Path) -> None:
        source = read_source(rules)
        self._alphabet = alphabet = Examples.read(examples).alphabet
        scope = Scope(alphabet)
        self._rules = []
        for rule in parse_rules([source], alphabet).statements:
            if isinstance(rule, tree.Definition):
                scope.define(rule)
            elif isinstance(rule, tree.RuleStatement) and rule.position and rule.arrow is not tree.Arrow.NEVER:
                centre = alphabet.members(scope.evaluate(rule.centre).single_pairs())
                # `m | m:M <=` is there for the m that stays.
                staying = [pair for pair in centre if pair.input == pair.output and len(centre) == 2]
                heading = list(_heading(source.lines, rule.position.line))
                numbers = [heading + _NUMBER.findall(c.position.text if c.position else "") for c in rule.contexts]
                contexts = [Context(scope.evaluate(c.left), scope.evaluate(c.right)) for c in rule.contexts]
                self._rules.append((set(staying or centre), contexts, numbers))

    def at(self, word: Word) -> list[list[str]]:
        """For each pair, the sūtras that make it or keep it."""
        cited: list[list[str]] = [[] for _ in word]
        framed = self._alphabet.frame(word)
        for centre, contexts, numbers in self._rules:
            holds = context_test(contexts, framed)
            for place in (place for place, pair in enumerate(word) if pair in centre):
                cited[place] += [
                    n for k, own in enumerate(numbers) if own and holds(k, place + 1, place + 2) for n in own
                ]
        return cited


def _heading(lines: Sequence[str], line: int) -> Iterator[str]:
    while line > 1 and (text := lines[line - 2]).strip():
        yield from _NUMBER.findall(text) if text.startswith("!") else ()
        line -= 1
