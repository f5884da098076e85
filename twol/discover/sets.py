"""Named sets of pairs that discovered rules may use."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import chain, count
from string import ascii_uppercase

from twol.compiler.patterns import Pattern
from twol.compiler.scope import Scope
from twol.examples import Alphabet
from twol.fst.bitsets import PairSet
from twol.sources.errors import raise_problems, warn
from twol.sources.reading import Source
from twol.syntax import tree
from twol.syntax.parser import ParsedRules, parse_rules
from twol.syntax.printer import format_expression, section_comment
from twol.syntax.sets import WrittenSet, spelled_out, written_pairs
from twol.syntax.tree import Expression


class NamedSets:
    """Definitions in an order that compiles, and the value of those that are sets of single pairs."""

    def __init__(self, alphabet: Alphabet) -> None:
        self.alphabet = alphabet
        self.definitions: dict[str, tree.Definition] = {}
        self.sets: dict[str, WrittenSet] = {}
        self.taken = {*tree.ANY_PAIR_NAMES, *alphabet.with_input, *alphabet.with_output}
        self.padded: dict[tuple[Expression, ...], tree.Name] = {}
        self._scope = Scope(alphabet)

    def define(self, name: str, expression: Expression) -> tree.Name:
        """Add a definition. If `name` means something else already, a letter is added to it."""
        for suffix in chain([""], ascii_uppercase[1:], map(str, count(1))):
            definition = tree.Definition(name + suffix, expression)
            if definition.name not in self.taken or self.definitions.get(definition.name) == definition:
                break
        self.taken.add(definition.name)
        self.definitions[definition.name] = definition
        return tree.Name(definition.name)

    def define_as(self, name: str, text: str) -> tree.Name:
        (definition,) = parse_rules([Source(name, f"Parsed = {text} ;")], self.alphabet).statements
        assert isinstance(definition, tree.Definition)
        return self.define(name, definition.expression)

    def pad(self, name: str, member: Expression, skip: Expression) -> tree.Name:
        """Define a member together with the silent pairs around it."""
        sides = (skip, member, skip)
        self.padded[sides] = self.define(name, tree.sequence(sides))
        return self.padded[sides]

    def scope(self) -> Scope:
        """In which all the definitions so far have their meanings."""
        for name, definition in self.definitions.items():
            if name not in self._scope.definitions:
                self._scope.define(definition)
        return self._scope

    def value(self, expression: Expression) -> Pattern:
        return self.scope().evaluate(expression)

    def add(self, name: str, expression: Expression, pairs: PairSet) -> WrittenSet:
        return WrittenSet(pairs, self.define(name, expression))

    def take(self, parsed: ParsedRules) -> None:
        """Take the definitions of rule files. Symbols that the examples lack are left out, with a warning."""
        definitions = [statement for statement in parsed.statements if isinstance(statement, tree.Definition)]
        scope = Scope(self.alphabet, parsed.broken_names)
        absent: dict[object, tree.Pairs] = {}
        for definition in definitions:
            scope.define(definition)
            for node in tree.walk(definition):
                if isinstance(node, tree.Pairs) and not written_pairs(self.alphabet, node.input, node.output).pairs:
                    absent[node.position] = node
        raise_problems([*parsed.problems, *(p for p in scope.problems if p.position not in absent)])
        if absent:
            listed = ", ".join(dict.fromkeys(f"`{format_expression(node)}`" for node in absent.values()))
            warn(next(iter(absent.values())).position, f"left out of the sets, since no example has it: {listed}")
        unsound = {name for name, times in Counter(d.name for d in definitions).items() if times > 1}
        for definition in definitions:
            name, value = definition.name, scope.definitions[definition.name]
            if tree.names_in(definition) & unsound or any(node.position in absent for node in tree.walk(definition)):
                unsound.add(name)
            self.taken.add(name)
            if value.is_set:
                self.sets[name] = WrittenSet(value.single_pairs(), tree.Name(name))
            if name not in unsound:
                self.definitions[name] = definition
            elif value.is_set and value.single_pairs():
                self.definitions[name] = tree.Definition(name, spelled_out(self.alphabet, value.single_pairs()))

    def under_headings(self, definitions: Iterable[tree.Definition]) -> list[tree.Statement]:
        classes: dict[str, tree.Definition] = {}
        contexts: dict[str, tree.Definition] = {}
        for own in definitions:
            is_class = contexts.keys().isdisjoint(tree.names_in(own)) and self.scope().definitions[own.name].is_set
            (classes if is_class else contexts)[own.name] = own
        statements: list[tree.Statement] = []
        for heading, section in (("Classes of sounds", classes), ("Contexts", contexts)):
            statements += [section_comment(heading), *section.values()] if section else []
        return statements

    def needed_by(self, nodes: Iterable[tree.Node]) -> list[tree.Definition]:
        """The definitions that these nodes use, directly or not."""
        names = {name for node in nodes for name in tree.names_in(node)}
        for name, definition in reversed(self.definitions.items()):
            if name in names:
                names |= tree.names_in(definition)
        return [definition for name, definition in self.definitions.items() if name in names]
