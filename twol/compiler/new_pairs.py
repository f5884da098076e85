"""Lets a rule file that is open to new letters bring pairs of its own, so that a rule needs no example."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from twol.examples import ZERO, Alphabet, Examples, Pair
from twol.sources.errors import warn
from twol.syntax import tree


def with_pairs_of_rules(examples: Examples, statements: Iterable[tree.Statement]) -> Examples:
    """The same examples, with the pairs that these statements name and they lack. A warning tells of each."""
    added: dict[Pair, None] = {}
    for statement in statements:
        if not isinstance(statement, tree.Definition | tree.RuleStatement):
            continue
        centre = list(tree.walk(statement.centre)) if isinstance(statement, tree.RuleStatement) else []
        variables = {node.name for node in tree.walk(statement) if isinstance(node, tree.Variable)}
        for node in tree.walk(statement):
            if not isinstance(node, tree.Pairs) or variables & {node.input, node.output}:
                continue
            alphabet = Alphabet([*examples.alphabet.pairs, *added]) if added else examples.alphabet
            if not alphabet.reading(node.input) & alphabet.writing(node.output):
                pairs = [
                    pair for pair in dict.fromkeys(_implied(node, node in centre, alphabet)) if not alphabet.has(pair)
                ]
                if pairs:
                    warn(node.position, f"no example has {', '.join(f'`{pair}`' for pair in pairs)}; taken as new")
                added |= dict.fromkeys(pairs)
    return Examples(examples.words, examples.files, [*examples.alphabet.pairs, *added]) if added else examples


def _implied(node: tree.Pairs, is_ruled: bool, alphabet: Alphabet) -> Iterator[Pair]:
    """A change that no rule limits would happen anywhere, so outside a centre only what cannot vary is taken."""
    symbol, output = node.input, node.output
    if symbol and output and is_ruled:
        yield Pair(symbol, output)
        if symbol not in alphabet.with_input:  # it must be something where the rule does not apply
            named = symbol[1:-1].split("~") if "~" in symbol else list(symbol[1:-1])
            yield from (Pair(symbol, other) for other in ([symbol] if symbol[0] != "{" else named * (output in named)))
    elif symbol and symbol not in alphabet.with_input and output in (None, ZERO, symbol):
        yield Pair(symbol, output or (symbol if symbol.isalpha() else ZERO))
    elif output and not symbol and output != ZERO and output not in alphabet.with_input:
        yield Pair(output, output)
