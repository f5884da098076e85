"""Gives expressions their meaning over an alphabet and the definitions made so far."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby

from twol.compiler import patterns
from twol.compiler.patterns import Pattern
from twol.examples import ZERO, Alphabet, Pair
from twol.fst.bitsets import PairSet
from twol.running.limits import LimitExceeded
from twol.sources.errors import Problem, did_you_mean, warn
from twol.syntax import tree
from twol.syntax.printer import format_expression, format_symbol
from twol.syntax.tree import Expression, Unary


class Scope:
    """Collects mistakes in `problems` and goes on, so that one run finds them all."""

    def __init__(self, alphabet: Alphabet, broken_names: Iterable[str] = ()) -> None:
        self.alphabet = alphabet
        self.problems: list[Problem] = []
        self.any_pair = patterns.one_of(alphabet.everything)
        self.definitions = dict.fromkeys(broken_names, Pattern())
        self.definitions |= dict.fromkeys(tree.ANY_PAIR_NAMES, self.any_pair)

    def define(self, definition: tree.Definition) -> None:
        name = definition.name
        if len(name) == 1 and (name in self.alphabet.with_input or name in self.alphabet.with_output):
            message = f"`{name}` is a symbol of the examples, so it cannot be a name; use two letters or more"
            self.problems.append(Problem(message, definition.position))
        self.bind(definition)

    def bind(self, definition: tree.Definition) -> None:
        name = definition.name
        try:
            self.definitions[name] = self.evaluate(definition.expression)
        except LimitExceeded as excess:
            self.definitions[name] = Pattern()
            self.problems.append(Problem(f"`{name}` is too large: {excess}", definition.position))

    def evaluate(self, node: Expression) -> Pattern:
        match node:
            case tree.Pairs():
                return patterns.one_of(self._pairs(node))
            case tree.SymbolPairs():
                return self._symbol_pairs(node)
            case tree.Edge():
                return patterns.one_of(self.alphabet.edges)
            case tree.Name():
                return self._named(node)
            case tree.Modified():
                return self._modified(node.operator, self.evaluate(node.operand))
            case tree.Repetition():
                return patterns.repetition(self.evaluate(node.operand), node.least, node.most)
            case tree.Ignoring():
                return patterns.ignoring(self.evaluate(node.operand), self.evaluate(node.ignored))
            case tree.Concatenation():
                return patterns.concatenation([self.evaluate(item) for item in node.items])
            case tree.Combination():
                return self._combination(node)

    def _modified(self, operator: Unary, operand: Pattern) -> Pattern:
        match operator:
            case Unary.OPTIONAL:
                return patterns.optional(operand)
            case Unary.STAR:
                return patterns.optional(patterns.repeated(operand))
            case Unary.PLUS:
                return patterns.repeated(operand)
            case Unary.SAME_INPUT:
                return patterns.relabelled(operand, self.alphabet.same_input)
            case Unary.SAME_OUTPUT:
                return patterns.relabelled(operand, self.alphabet.same_output)
            case Unary.OTHER_PAIR:
                return patterns.other_pair(operand, self.any_pair)
            case Unary.OTHER_STRING:
                return patterns.difference(self._modified(Unary.STAR, self.any_pair), operand)
            case Unary.CONTAINING:
                return patterns.containing(operand, self._modified(Unary.STAR, self.any_pair))
            case Unary.CONTAINING_ONCE:
                return patterns.containing_once(operand, self._modified(Unary.STAR, self.any_pair))

    def _symbol_pairs(self, node: tree.SymbolPairs) -> Pattern:
        raise NotImplementedError("only the scope of an hfst-twolc grammar knows sets of symbols")

    def _combination(self, node: tree.Combination) -> Pattern:
        known_problems = len(self.problems)
        operands = [self.evaluate(operand) for operand in node.operands]
        result = _fold(operands[::-1], node.operators[::-1], from_right=True)
        ambiguous = len(node.operators) > 1 and set(node.operators) not in ({"|"}, {"&"})
        if ambiguous and len(self.problems) == known_problems and not _same_from_left(operands, node, result):
            rest = tree.Combination(node.operands[1:], node.operators[1:])
            grouped = format_expression(tree.Combination((node.operands[0], rest), node.operators[:1]))
            warn(node.position, f"`|`, `&` and `-` group to the right, so this is `{grouped}`; add brackets")
        return result

    def _named(self, node: tree.Name) -> Pattern:
        if node.name not in self.definitions:
            if Pair(node.name, node.name) in self.alphabet.numbers:
                hint = f"; for the symbol, write `{format_symbol(node.name)}`"
            elif all(Pair(letter, letter) in self.alphabet.numbers for letter in node.name):
                hint = did_you_mean(node.name, self.definitions) or f"; did you mean `{' '.join(node.name)}`?"
            else:
                hint = did_you_mean(node.name, self.definitions)
            self.problems.append(Problem(f"`{node.name}` is not defined{hint}", node.position))
        return self.definitions.get(node.name, Pattern())

    def _pairs(self, node: tree.Pairs) -> PairSet:
        inputs, outputs = self.alphabet.reading(node.input), self.alphabet.writing(node.output)
        if not inputs & outputs and not isinstance(node, tree.VariablePairs):
            self.problems.append(Problem(self._why_absent(node, inputs, outputs), node.position))
        return inputs & outputs

    def _why_absent(self, node: tree.Pairs, inputs: PairSet, outputs: PairSet) -> str:
        alphabet = self.alphabet
        if node.input is not None and not inputs:
            hint = did_you_mean(node.input, alphabet.with_input)
            if node.input in self.definitions:
                hint = f"; a name takes no colon, but there is `{node.input}.m`"
            elif node.input == node.output and outputs:
                hint = f"; did you mean `:{format_symbol(node.input)}`?"
            elif node.input == node.output and not hint:
                hint = did_you_mean(node.input, {ZERO} & alphabet.with_output.keys()).replace("`", "`:", 1)
            return f"the examples have no input symbol `{node.input}`{hint}"
        if node.output is not None and not outputs and node.input != node.output:
            hint = did_you_mean(node.output, alphabet.with_output)
            if node.output in self.definitions:
                hint = f"; a name takes no colon, but there is `{node.output}.s`"
            return f"the examples have no output symbol `{node.output}`{hint}"
        present = ", ".join(f"`{format_expression(tree.Pairs(*pair))}`" for pair in alphabet.members(inputs))
        return f"the examples have no pair `{format_expression(node)}`, only {present}"


def _fold(operands: Sequence[Pattern], operators: Sequence[str], from_right: bool) -> Pattern:
    result = operands[0]
    for sign, run in groupby(zip(operators, operands[1:], strict=True), key=lambda step: step[0]):
        others = [operand for _, operand in run]
        if sign == "|":
            result = patterns.union([result, *others])
            continue
        combine = patterns.intersection if sign == "&" else patterns.difference
        for other in others:
            result = combine(other, result) if from_right else combine(result, other)
    return result


def _same_from_left(operands: Sequence[Pattern], node: tree.Combination, result: Pattern) -> bool:
    try:
        return patterns.equivalent(result, _fold(operands, node.operators, from_right=False))
    except LimitExceeded:
        return False
