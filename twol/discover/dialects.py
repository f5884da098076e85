"""A user's grammar as the search needs it: its sets and contexts to build on, and its language to answer in."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from twol.compiler import patterns
from twol.compiler.grammar import Grammar, source_of
from twol.compiler.patterns import Pattern
from twol.compiler.twolc.grammar import TwolcGrammar
from twol.discover.conditions import LEFT, RIGHT
from twol.discover.sets import NamedSets
from twol.examples import NO_PAIRS, ZERO, Examples, Pair, Word
from twol.fst.bitsets import PairSet, bits, merged
from twol.fst.symbols import EPSILON
from twol.sources.reading import Source
from twol.syntax import tree
from twol.syntax.parser import ParsedRules
from twol.syntax.printer import format_context, format_expression, format_file
from twol.syntax.sets import WrittenSet, spelled_out
from twol.syntax.tree import Expression, Unary
from twol.syntax.twolc.printer import TwolcPrinter, side_text
from twol.syntax.twolc.tokens import escaped, split_at, text_of, tokens_of

_SKIPPED_SETS = 5
_NOTHING_READ = "{0}"  # the input symbol of an insertion


def dialect_of(grammar: Grammar, words: Sequence[Word]) -> Dialect:
    source = source_of(grammar)
    return TwolcDialect(grammar, source, words) if isinstance(source, TwolcGrammar) else Dialect(grammar, source, words)


class Dialect:
    """Our own language. `sides` are those of the grammar's contexts, and `skipped` the sets in its loops."""

    def __init__(self, grammar: Grammar, parsed: ParsedRules, words: Sequence[Word]) -> None:
        self.examples = Examples(words, extra_pairs=grammar.examples.alphabet.pairs)
        self.sets = NamedSets(self.examples.alphabet)
        self.sets.take(parsed)
        self._given = set(self.sets.taken)
        statements = [
            s for s in tree.flattened(parsed.statements) if isinstance(s, tree.RuleStatement) and not s.variable
        ]
        contexts = [context for statement in statements for context in statement.contexts]
        written = dict.fromkeys(own for c in contexts for own in ((LEFT, c.left), (RIGHT, c.right)))
        self.sides = [(side, node, self.sets.value(node)) for side, node in written]
        self.skipped = _commonest((node, self.sets.value(node)) for node in _looped([*parsed.statements]))

    def pair(self, pair: Pair) -> Pair:
        """As the search knows it."""
        return pair

    def context(self, context: tree.Context) -> str:
        return format_context(context)

    def centre(self, pairs: Sequence[Pair]) -> str:
        return format_expression(tree.union(tree.Pairs(*pair) for pair in pairs))

    def definitions(self, contexts: Iterable[tree.Context]) -> list[str]:
        """Those that the contexts need and the grammar lacks."""
        return [format_file([own]).rstrip() for own in self.sets.needed_by(contexts) if own.name not in self._given]


class TwolcDialect(Dialect):
    """The search gets plain names for symbols and sets, and the answer has the user's own again."""

    def __init__(self, grammar: Grammar, twolc: TwolcGrammar, words: Sequence[Word]) -> None:
        self._theirs = theirs = twolc.alphabet
        pairs = {*theirs.pairs, *(pair for word in words for pair in word)} - {*theirs.members(theirs.edges)}
        pairs.remove(theirs.pairs[theirs.other])
        symbols = enumerate(sorted({symbol for pair in pairs for symbol in pair} - {EPSILON}), 1)
        self._plain = {own: own if own.isalnum() and own != ZERO else f"{{{number}}}" for number, own in symbols}
        self._written = {plain: own for own, plain in self._plain.items()} | {ZERO: EPSILON, _NOTHING_READ: EPSILON}
        self.examples = Examples((tuple(map(self.pair, word)) for word in words), extra_pairs=map(self.pair, pairs))
        self._images = [NO_PAIRS] * len(theirs.pairs)
        self._images[theirs.edge] = self.examples.alphabet.edges
        for pair in pairs:
            number = self.examples.alphabet.numbers[self.pair(pair)]
            self._images[theirs.numbers.get(pair, theirs.other)] |= PairSet(1 << number)
        self.sets = NamedSets(self.examples.alphabet)
        self.sets.taken |= {*twolc.parsed.sets, *twolc.scope.definitions, *filter(str.isalnum, theirs.symbols)}
        self._texts: dict[str, str] = {}
        self._numbers, self._printer = count(), TwolcPrinter(self._leaf)
        self._add_sets(twolc)
        self.sides = list(self._sides(twolc))
        looped = _looped([*twolc.parsed.definitions, *twolc.parsed.rules])
        self.skipped = [
            WrittenSet(own.pairs, self._named(_set_text(own.expression), own.pairs))
            for own in _commonest((node, self._image(twolc.scope.evaluate(node))) for node in looped)
            if _set_text(own.expression)
        ]

    def pair(self, pair: Pair) -> Pair:
        return Pair(self._plain.get(pair.input, _NOTHING_READ), self._plain.get(pair.output, ZERO))

    def _image(self, pattern: Pattern) -> Pattern:
        return patterns.relabelled(pattern, lambda label: merged(map(self._images.__getitem__, bits(label))))

    def _named(self, text: str, pairs: PairSet = NO_PAIRS) -> tree.Name:
        """A name for the search that stands for the user's text."""
        name = self.sets.define(
            f"Given{next(self._numbers)}", spelled_out(self.examples.alphabet, pairs) if pairs else tree.NOTHING
        )
        self._texts[name.name] = text
        return name

    def _add_sets(self, twolc: TwolcGrammar) -> None:
        theirs, found = self._theirs, dict[str, Pattern]()
        for name, members in twolc.parsed.sets.items():
            outputs, inputs = (merged(map(side, members)) & ~theirs.edges for side in (theirs.writing, theirs.reading))
            found |= {
                f":{name}": patterns.one_of(outputs),
                f"{name}:": patterns.one_of(inputs),
                name: twolc.scope.sets[name],
            }
        for text, pattern in (found | twolc.scope.definitions).items():
            pairs = self._image(pattern).single_pairs()
            if pattern.is_set and pairs and not pairs & self.examples.alphabet.edges:
                self.sets.sets.setdefault(str(pairs), WrittenSet(pairs, self._named(text, pairs)))

    def _sides(self, twolc: TwolcGrammar) -> Iterator[tuple[int, Expression, Pattern]]:
        cases = [case for rule in twolc.parsed.rules for case in rule.cases]
        seen = set()
        for context in (context for case in cases for context in (*case.contexts, *case.exceptions)):
            left, _, right = split_at(list(tokens_of(Source("", context.written))), "_")
            for side, node, tokens in ((LEFT, context.left, left), (RIGHT, context.right, right)):
                if (side, node) not in seen:
                    seen.add((side, node))
                    text = f"[ {text_of(tokens)} ]" if isinstance(node, tree.Combination) else text_of(tokens)
                    yield side, self._named(text), self._image(twolc.scope.evaluate(node))

    def _leaf(self, node: Expression) -> str | Expression:
        match node:
            case tree.Name(name) if name in self._texts:
                return self._texts[name]
            case tree.Name(name):
                body = self.sets.definitions[name].expression
                return body if _is_short(body) else name
            case tree.Pairs(upper, lower):
                symbols = [self._written[side] if side else None for side in (upper, lower)]
                unknown = [own for own in symbols if own and own not in self._theirs.symbols]
                first, second = (escaped(own) if own else "" for own in symbols)
                return escaped(unknown[0]) if unknown else first if first == second else f"{first}:{second}"
        return spelled_out(self.examples.alphabet, self.sets.value(node).single_pairs())

    def context(self, context: tree.Context) -> str:
        return f"{self._printer.format(context.left)} _ {self._printer.format(context.right)}".strip()

    def centre(self, pairs: Sequence[Pair]) -> str:
        return " | ".join(f"{escaped(pair.input)}:{escaped(pair.output)}" for pair in pairs)

    def definitions(self, contexts: Iterable[tree.Context]) -> list[str]:
        needed = (own for own in self.sets.needed_by(contexts) if own.name not in self._texts)
        return [
            f"{own.name} = {self._printer.format(own.expression)} ;" for own in needed if not _is_short(own.expression)
        ]


def _is_short(node: Expression) -> bool:
    return sum(1 for _ in tree.walk(node)) <= 2


def _looped(statements: Sequence[tree.Node]) -> Iterator[Expression]:
    """Of a rule with variables, those of its first case."""
    for statement in statements:
        for node in tree.walk(statement.cases[0] if isinstance(statement, tree.NamedRule) else statement):
            if isinstance(node, tree.Ignoring):
                yield node.ignored
            elif isinstance(node, tree.Modified) and node.operator in (Unary.STAR, Unary.PLUS):
                yield node.operand


def _commonest(found: Iterable[tuple[Expression, Pattern]]) -> list[WrittenSet]:
    sets = Counter(
        WrittenSet(pattern.single_pairs(), node) for node, pattern in found if pattern.is_set and pattern.labels
    )
    return [own for own, _ in sets.most_common(_SKIPPED_SETS)]


def _set_text(node: Expression) -> str:
    """A set in the tree of an hfst-twolc grammar, as that language writes it."""
    match node:
        case tree.SymbolPairs(upper, lower):
            first, second = side_text(upper), side_text(lower)
            return (first or "?") if first == second else f"{first}:{second}"
        case tree.Name(name):
            return name
        case tree.Combination(operands, operators) if all(parts := list(map(_set_text, operands))):
            return f"[ {f' {operators[0]} '.join(parts)} ]"
    return ""
