"""Writes a grammar for hfst-twolc that generates the same words."""

from __future__ import annotations

import re
import textwrap
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain

from twol.compiler import patterns
from twol.compiler.grammar import Grammar, source_of, statements_of
from twol.compiler.patterns import Pattern
from twol.compiler.scope import Scope
from twol.compiler.twolc.grammar import TwolcGrammar
from twol.compiler.variables import cases_of, letters_of
from twol.examples import NO_PAIRS, ZERO
from twol.fst.bitsets import PairSet, bits, merged
from twol.sources.errors import InputWarning, Problem, raise_problems
from twol.syntax import tree
from twol.syntax.printer import format_rule
from twol.syntax.sets import spelled_out
from twol.syntax.tree import Arrow, Expression, Unary

_KEYWORDS = "Alphabet Sets Definitions Rules Diacritics Variables where except matched mixed freely in and"
_MOST_CENTRES = 200
_Context = tuple[str, str]


class _Inexpressible(Exception):
    pass


def to_twolc(grammar: Grammar) -> str:
    """The text of an hfst-twolc grammar. A rule that it cannot express raises an `InputError` that names the rule."""
    return str(grammar) if isinstance(source_of(grammar), TwolcGrammar) else _Writer(grammar).text()


def _symbol(symbol: str) -> str:
    escaped = re.sub(r"[\W_]|^0$", r"%\g<0>", symbol)
    return f"%{escaped}" if escaped in _KEYWORDS.split() else escaped


def _pairs(upper: str | None, lower: str | None) -> str:
    # A `0` on the input side would be free to appear anywhere, while `Ø` is there only if the lexicon has it.
    return f"{_symbol(upper or '')}:{'0' if lower == ZERO else _symbol(lower or '')}"


def _wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(
        text,
        100,
        initial_indent=indent,
        subsequent_indent=indent + "    ",
        break_long_words=False,
        break_on_hyphens=False,
    )


class _Writer:
    def __init__(self, grammar: Grammar) -> None:
        self._statements = tree.flattened(statements_of(grammar))
        self._alphabet = alphabet = grammar.examples.alphabet
        self._scope = Scope(alphabet)
        self._taken = {*alphabet.with_input, *alphabet.with_output, *_KEYWORDS.split(), "0"}
        self._definitions: list[str] = []
        self._written: dict[str, Expression] = {}
        self._names: dict[str, str] = {}
        self._any = ""
        self._restricted = NO_PAIRS  # the pairs that already have a `=>` rule
        self._rule_names: Counter[str] = Counter()

    def text(self) -> str:
        rules, problems = list[str](), []
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", InputWarning)  # compiling has given them
            for statement in self._statements:
                try:
                    if isinstance(statement, tree.Definition):
                        self._define(statement)
                    elif isinstance(statement, tree.RuleStatement):
                        cases = cases_of(statement, self._scope)
                        rules += self._with_where(statement, cases) or chain(*map(self._rules, cases))
                except _Inexpressible as cause:
                    name = (
                        textwrap.shorten(format_rule(statement), 80)
                        if isinstance(statement, tree.RuleStatement)
                        else ""
                    )
                    problems.append(Problem(f"hfst-twolc cannot express `{name}`: {cause}", statement.position))
        raise_problems(problems)
        pairs = [_pairs(*pair) for pair in self._alphabet.pairs]
        sections = [["Alphabet", _wrapped(" ".join([*pairs, ";"]))]]
        sections += [["Definitions", *self._definitions]] if self._definitions else []
        sections += [["Rules"], *([rule] for rule in rules or [f'"no rules"\n{pairs[0]} => _ ;'])]
        return "\n\n".join("\n".join(section) for section in sections) + "\n"

    def _add(self, name: str, text: str) -> str:
        while name in self._taken:
            name += "_"
        self._taken.add(name)
        self._definitions.append(_wrapped(f"{_symbol(name)} = {text} ;"))
        return _symbol(name)

    def _define(self, definition: tree.Definition) -> None:
        try:
            name = self._add(definition.name, self._expression(definition.expression))
        except _Inexpressible:
            name = ""  # an error only if some rule uses it
        self._written[definition.name] = self._inlined(definition.expression)
        self._scope.define(definition)
        self._names[definition.name] = name

    def _inlined(self, node: Expression) -> Expression:
        match node:
            case tree.Name():
                return self._written.get(node.name, node)
            case tree.Modified():
                return tree.Modified(node.operator, self._inlined(node.operand))
            case tree.Concatenation():
                return tree.Concatenation(tuple(map(self._inlined, node.items)))
            case tree.Combination():
                return tree.Combination(tuple(map(self._inlined, node.operands)), node.operators)
        return node

    def _any_pair(self) -> str:
        """Not `?`, which there also matches the edge of the word."""
        self._any = self._any or self._add("AnyPair", " | ".join(_pairs(x, None) for x in self._alphabet.with_input))
        return self._any

    def _set(self, pairs: PairSet) -> str:
        alphabet = self._alphabet
        own, others = pairs & alphabet.everything, alphabet.everything & ~pairs

        def listed(members: PairSet) -> list[str]:
            return [
                _pairs(p.input, p.output)
                for p in tree.walk(spelled_out(alphabet, members))
                if isinstance(p, tree.Pairs)
            ]

        parts = listed(own) if own and others else [self._any_pair()] if own else []
        if own and others and len(listed(others)) + 2 < len(parts):
            parts = [f"[ {self._any_pair()} - [ {' | '.join(listed(others))} ] ]"]
        parts += [".#."] if pairs & alphabet.edges else []
        return parts[0] if len(parts) == 1 else f"[ {' | '.join(parts) or f'{self._any_pair()} - {self._any_pair()}'} ]"

    def _expression(self, node: Expression) -> str:
        match node:
            case tree.Pairs() if node.input or node.output:
                return _pairs(node.input, node.output)
            case tree.Name() if node.name in self._names:
                return self._names[node.name] or self._expression(self._written[node.name])
            case tree.Concatenation():
                return " ".join(map(self._expression, node.items))
            case tree.Modified(Unary.OPTIONAL, operand):
                return f"( {self._expression(operand)} )"
            case tree.Modified(Unary.STAR | Unary.PLUS as sign, operand):
                return f"[ {self._expression(operand)} ]{sign.value}"
            case tree.Combination() if set(node.operators) == {"|"}:
                return f"[ {' | '.join(map(self._expression, node.operands))} ]"
        if (value := self._scope.evaluate(node)).is_set:
            return self._set(value.single_pairs())
        if isinstance(node, tree.Combination):
            first, rest = node.operands[0], tree.Combination(node.operands[1:], node.operators[1:])
            second = self._expression(rest if rest.operators else rest.operands[0])
            return f"[ [ {self._expression(first)} ] {node.operators[0]} [ {second} ] ]"
        assert isinstance(node, tree.Modified)
        return self._expression(self._widened(node.operator, self._inlined(node.operand)))

    def _widened(self, operator: Unary, node: Expression) -> Expression:
        """`.m` or `.s` moved inwards, onto sets of single pairs."""
        if self._scope.evaluate(node).is_set:
            return tree.Modified(operator, node)
        match node:
            case tree.Concatenation():
                return tree.Concatenation(tuple(self._widened(operator, item) for item in node.items))
            case tree.Combination() if set(node.operators) == {"|"}:
                return tree.union(self._widened(operator, operand) for operand in node.operands)
            case tree.Modified(Unary.SAME_INPUT | Unary.SAME_OUTPUT as inner, operand):
                return self._widened(operator, self._widened(inner, operand))
            case tree.Modified():
                return tree.Modified(node.operator, self._widened(operator, node.operand))
        raise _Inexpressible(f"it has `{operator.value}` on an intersection or difference of strings")

    def _with_where(self, statement: tree.RuleStatement, cases: Sequence[tree.RuleStatement]) -> list[str]:
        """A rule with a variable as one rule, if hfst-twolc would understand it as we do."""
        variable, centre = statement.variable, statement.centre
        if not variable or not isinstance(centre, tree.Pairs) or variable.name not in (centre.input, centre.output):
            return []
        # It would take a pair that the alphabet lacks for a new one, and it has only some of our operators.
        for node in (node for case in cases for node in tree.walk(case)):
            holds_it = [child for child in tree.walk(node) if isinstance(child, tree.VariablePairs)]
            is_absent = isinstance(node, tree.VariablePairs) and not self._scope.evaluate(node).single_pairs()
            if is_absent or (holds_it and not _is_native(node)):
                return []
        pairs = merged(self._scope.evaluate(case.centre).single_pairs() for case in cases)
        restricts = statement.arrow in (Arrow.ONLY, Arrow.ALWAYS_AND_ONLY)
        if None in (centre.input, centre.output) or statement.arrow is Arrow.INPUT_COERCION or pairs & self._restricted:
            return []
        self._restricted |= pairs if restricts else NO_PAIRS
        name = variable.name
        while name in self._taken:
            name += "_"

        def written(node: Expression) -> str:
            return self._expression(tree.with_letter(node, variable.name, name))

        contexts = [(written(context.left), written(context.right)) for context in statement.contexts]
        rule = self._rule(_name_of(statement), written(centre), statement.arrow.value, contexts)
        letters = " ".join(map(_symbol, letters_of(variable, self._scope)))
        return [rule + "\n" + _wrapped(f"where {_symbol(name)} in ( {letters} ) ;", "    ")]

    def _rules(self, statement: tree.RuleStatement) -> list[str]:
        alphabet, arrow = self._alphabet, statement.arrow
        strings = _strings(self._scope.evaluate(statement.centre))
        if any(pairs & alphabet.edges for string in strings for pairs in string):
            raise _Inexpressible("its centre has the edge of the word")
        contexts = [(self._expression(context.left), self._expression(context.right)) for context in statement.contexts]
        name = _name_of(statement)
        rules = []
        restricts, coerces = arrow in (Arrow.ONLY, Arrow.ALWAYS_AND_ONLY), arrow not in (Arrow.ONLY, Arrow.NEVER)
        if [len(string) for string in strings] == [1]:
            # A centre there is a list of pairs, each with a rule to itself, and `=>` rules for one pair are merged.
            members = alphabet.members(pairs := strings[0][0])
            inputs = {pair.input for pair in members}
            native_right = restricts and not pairs & self._restricted
            native_left = coerces and arrow is not Arrow.INPUT_COERCION and len(inputs) == len(members)
            if native_right or native_left:
                rules.append(self._rule(name, pairs, "<" * native_left + "=" + ">" * native_right, contexts))
            if native_right:
                self._restricted |= pairs
            restricts, coerces = restricts and not native_right, coerces and not native_left
        for string in strings if restricts else ():
            rest = " ".join(map(self._set, string[1:]))
            rules.append(
                self._rule(
                    name, string[0], "/<=", [("", rest)], [(left, f"{rest} {right}") for left, right in contexts]
                )
            )
        forbidden = strings if arrow is Arrow.NEVER else []
        if coerces:
            centre = self._scope.evaluate(statement.centre)
            widen = alphabet.same_output if arrow is Arrow.INPUT_COERCION else alphabet.same_input
            forbidden = _strings(patterns.difference(patterns.relabelled(centre, widen), centre))
        for string in forbidden:
            rest = " ".join(map(self._set, string[1:]))
            rules.append(self._rule(name, string[0], "/<=", [(left, f"{rest} {right}") for left, right in contexts]))
        return rules

    def _rule(
        self,
        name: str,
        pairs: PairSet | str,
        arrow: str,
        contexts: Sequence[_Context],
        excepted: Sequence[_Context] = (),
    ) -> str:
        def lines(listed: Sequence[_Context]) -> Iterator[str]:
            return (_wrapped(" ".join(f"{left} _ {right} ;".split()), "    ") for left, right in listed)

        self._rule_names[name] += 1
        title = f'"{name}"' if self._rule_names[name] == 1 else f'"{name} ({self._rule_names[name]})"'
        centre = (
            pairs if isinstance(pairs, str) else " | ".join(_pairs(*pair) for pair in self._alphabet.members(pairs))
        )
        exceptions = ["  except", *lines(excepted)] if excepted else []
        return "\n".join([title, _wrapped(f"{centre} {arrow}"), *lines(contexts), *exceptions])


def _name_of(rule: tree.RuleStatement) -> str:
    return textwrap.shorten(format_rule(rule), 70).replace('"', "'").replace("%", "")


def _is_native(node: tree.Node) -> bool:
    if isinstance(node, tree.Modified):
        return node.operator in (Unary.OPTIONAL, Unary.STAR, Unary.PLUS)
    return not isinstance(node, tree.Combination) or set(node.operators) == {"|"}


def _strings(pattern: Pattern) -> list[tuple[PairSet, ...]]:
    """A centre as a few sequences of sets."""
    if pattern.is_set:
        return [(pattern.single_pairs(),)] if pattern.single_pairs() else []
    paths: list[tuple[int, ...]] = [(position,) for position in bits(pattern.first)]
    for path in paths:
        paths += [(*path, position) for position in bits(pattern.follow[path[-1]])]
        if pattern.nullable or len(paths) > _MOST_CENTRES:
            raise _Inexpressible("its centre may be empty, or is not a short list of strings")
    return [tuple(pattern.labels[position] for position in path) for path in paths if pattern.last >> path[-1] & 1]
