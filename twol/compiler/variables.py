"""Rules that say "the same sound" by a variable. Each stands for ordinary rules, one for each of its letters."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from dataclasses import replace

from twol.compiler.scope import Scope
from twol.examples import ZERO, Examples, Pair
from twol.running.limits import LimitExceeded
from twol.sources.errors import InputWarning, Problem
from twol.syntax import tree
from twol.syntax.tree import Arrow


def letters_of(variable: tree.Variable, scope: Scope) -> list[str]:
    """The outputs of its set. Mistakes go to the scope's problems."""
    known_problems, value = len(scope.problems), scope.evaluate(variable.expression)
    letters = sorted({pair.output for pair in scope.alphabet.members(value.single_pairs())} - {ZERO}) * value.is_set
    if variable.name in scope.alphabet.symbols:
        message = f"`{variable.name}` is a symbol of the examples, so it cannot be a variable; use two letters or more"
        scope.problems.append(Problem(message, variable.position))
    elif not letters and len(scope.problems) == known_problems:
        message = f"`{variable.name}` must be in a set of single pairs, whose outputs are its letters"
        scope.problems.append(Problem(message, variable.position))
    return letters


def cases_of(rule: tree.RuleStatement, scope: Scope) -> list[tree.RuleStatement]:
    """Where the centre is the same for several letters, their contexts are those of one rule."""
    if not rule.variable:
        return [rule]
    name, contexts = rule.variable.name, dict[tree.Expression, list[tree.Context]]()
    for letter in letters_of(rule.variable, scope) or [ZERO]:
        contexts.setdefault(tree.with_letter(rule.centre, name, letter), []).extend(
            replace(c, left=tree.with_letter(c.left, name, letter), right=tree.with_letter(c.right, name, letter))
            for c in rule.contexts
        )
    return [replace(rule, centre=centre, contexts=tuple(where), variable=None) for centre, where in contexts.items()]


def with_pairs_of_variables(examples: Examples, statements: Iterable[tree.Statement]) -> Examples:
    """The same examples, with the pairs that a rule allows for the letters that no example happens to show."""
    statements = list(statements)
    if not any(isinstance(statement, tree.RuleStatement) and statement.variable for statement in statements):
        return examples
    scope, added = Scope(alphabet := examples.alphabet), set[Pair]()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)  # compiling will give them, as it will the errors
        for statement in statements:
            if isinstance(statement, tree.Definition):
                scope.define(statement)
            elif isinstance(statement, tree.RuleStatement) and statement.arrow in (Arrow.ONLY, Arrow.ALWAYS_AND_ONLY):
                try:
                    centres = [node for case in cases_of(statement, scope) for node in tree.alternatives(case.centre)]
                except LimitExceeded:
                    continue
                pairs = ((node.input, node.output) for node in centres if isinstance(node, tree.VariablePairs))
                added |= {Pair(x, y) for x, y in pairs if x and y and x in alphabet.with_input}
    if added <= set(alphabet.pairs):
        return examples
    return Examples(examples.words, examples.files, [*alphabet.pairs, *added])
