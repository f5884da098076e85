"""Which pairs an hfst-twolc grammar has, and which of them each of its expressions matches."""

from __future__ import annotations

from dataclasses import replace

from twol.compiler import patterns
from twol.compiler.patterns import Pattern
from twol.compiler.scope import Scope
from twol.examples import NO_PAIRS, HfstAlphabet, Pair
from twol.fst.bitsets import PairSet, mask_of, merged
from twol.fst.symbols import EPSILON, is_reserved
from twol.sources.errors import Position, Problem, did_you_mean
from twol.syntax import tree
from twol.syntax.tree import Symbols
from twol.syntax.twolc.parser import ParsedTwolc
from twol.syntax.twolc.printer import side_text
from twol.syntax.twolc.tokens import escaped

NOTHING = Pair(EPSILON, EPSILON)


def _written_pairs(parsed: ParsedTwolc) -> dict[Pair, Position | None]:
    """Those that definitions and rules spell out, each with its first place. They are thereby in the alphabet."""
    found: dict[Pair, Position | None] = {}
    for statement in (*parsed.definitions, *parsed.rules):
        for node in tree.walk(statement):
            if isinstance(node, tree.SymbolPairs) and (pair := _spelled(node)):
                found.setdefault(pair, node.position)
    return found


def _spelled(node: tree.SymbolPairs) -> Pair | None:
    if node.input and node.output and not node.input.set_name and not node.output.set_name:
        return Pair(node.input.members[0], node.output.members[0])
    return None


class TwolcScope(Scope):
    """`diacritics` are pairs with nothing.

    A grammar that writes `0` by itself has the pair `0:0`. That is the empty string, which `?` then matches too.
    """

    alphabet: HfstAlphabet

    def __init__(self, parsed: ParsedTwolc) -> None:
        self.written = _written_pairs(parsed)
        pairs = {*parsed.declared, *self.written}
        self._has_nothing = NOTHING in pairs
        marks = {Pair(symbol, EPSILON) for symbol in parsed.diacritics}
        pairs -= {NOTHING, *(Pair(symbol, symbol) for symbol in parsed.diacritics)}
        alphabet = HfstAlphabet(pairs | marks)
        super().__init__(alphabet)
        self.diacritics = PairSet(mask_of(alphabet.numbers[pair] for pair in marks))
        self.any_pair = replace(patterns.one_of(alphabet.everything), nullable=self._has_nothing)
        self.definitions = dict.fromkeys(parsed.broken_names, Pattern())
        self._names = {*parsed.sets, *(definition.name for definition in parsed.definitions)}
        self._named_diacritics: dict[str, PairSet] = {}
        self._atoms: dict[tree.SymbolPairs, Pattern] = {}
        self.sets = {name: self._matched(Symbols(own), Symbols(own)) for name, own in parsed.sets.items()}
        for definition in parsed.definitions:
            self.bind(definition)
            self._named_diacritics[definition.name] = self.diacritics_in(definition)

    def diacritics_in(self, statement: tree.Node) -> PairSet:
        """Those that it names: by themselves, in a set or in a definition."""
        found = NO_PAIRS
        for node in tree.walk(statement) if self.diacritics else ():
            if isinstance(node, tree.Name):
                found |= self._named_diacritics.get(node.name, NO_PAIRS)
            elif isinstance(node, tree.SymbolPairs) and node.input:
                found |= merged(map(self.alphabet.reading, node.input.members)) & self.diacritics
        return found

    def _symbol_pairs(self, node: tree.SymbolPairs) -> Pattern:
        if node not in self._atoms:
            found = self._matched(node.input, node.output)
            if node.or_edge:
                found = patterns.one_of(found.single_pairs() | self.alphabet.edges)
            if found == Pattern():
                self.problems.append(Problem(self._why_empty(node), node.position))
                return found
            self._atoms[node] = found
        return self._atoms[node]

    def _matched(self, upper: Symbols | None, lower: Symbols | None) -> Pattern:
        if upper is None and lower is None:
            return self.any_pair
        alphabet = self.alphabet
        inputs = merged(map(alphabet.reading, upper.members)) if upper else alphabet.everything
        outputs = merged(map(alphabet.writing, lower.members)) if lower else alphabet.everything
        named = inputs & self.diacritics if upper else NO_PAIRS
        pairs = inputs & outputs & ~(alphabet.edges | self.diacritics) | named
        nullable = self._has_nothing and all(side is None or EPSILON in side.members for side in (upper, lower))
        return replace(patterns.one_of(pairs), nullable=nullable)

    def _why_empty(self, node: tree.SymbolPairs) -> str:
        upper, lower = side_text(node.input), side_text(node.output)
        text = upper if upper == lower else f"{upper}:{lower}"
        symbols = {*self._names, *(escaped(symbol) for symbol in self.alphabet.symbols if not is_reserved(symbol))}
        unknown = [side for side in (upper, lower) if side and side != "0" and side not in symbols]
        hint = did_you_mean(unknown[0], symbols) if unknown else ""
        return f"`{text}` matches no pair{hint or '; declare one under `Alphabet`'}"
