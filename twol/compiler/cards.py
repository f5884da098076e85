"""What a page or a notebook shows of a rule: its source and its diagram."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from twol.compiler.compiled_rule import CompiledRule
from twol.compiler.drawing import acceptor_dot, live_states
from twol.display.graphs import to_svgs
from twol.display.pages import render
from twol.examples import shown_symbol
from twol.fst.bitsets import merged
from twol.syntax import tree
from twol.syntax.printer import format_file

_STATES_IN_A_NOTEBOOK = 40


@dataclass
class Card:
    number: int
    rule: CompiledRule
    dot: str = ""
    svg: str = ""

    @property
    def title(self) -> str:
        return self.rule.name if isinstance(self.rule.statement, tree.NamedRule) else f"Rule {self.number}"

    @property
    def source(self) -> str:
        statement = self.rule.statement
        return statement.written if isinstance(statement, tree.NamedRule) else format_file([statement]).rstrip()

    @property
    def symbols(self) -> list[str]:
        """Those of its centre, and those that its contexts name."""
        centre = self.rule.alphabet.members(merged(self.rule.centre.labels))
        symbols = {symbol for pair in centre for symbol in pair.shown}
        for node in tree.walk(self.rule.statement):
            if isinstance(node, tree.Pairs):
                symbols.update(filter(None, (node.input, node.output)))
            elif isinstance(node, tree.SymbolPairs):
                sides = filter(None, (node.input, node.output))
                symbols.update(side.set_name or shown_symbol(side.members[0]) for side in sides)
        return sorted(symbols | tree.names_in(self.rule.statement))

    @property
    def states(self) -> int:
        return len(live_states(self.rule.acceptor))


def illustrate(cards: Sequence[Card], most_states: int) -> bool:
    """Give the small rules their diagrams. False if these must stay DOT, for want of Graphviz."""
    small = [card for card in cards if card.states <= most_states]
    for card in small:
        card.dot = acceptor_dot(card.rule.acceptor, card.rule.named_sets)
    pictures = to_svgs([card.dot for card in small]) if small else []
    for card, picture in zip(small, pictures or (), strict=False):
        card.svg = picture
    return pictures is not None


def rule_fragment(rule: CompiledRule) -> str:
    cards = [Card(1, rule)]
    illustrate(cards, _STATES_IN_A_NOTEBOOK)
    return render("fragment", cards=cards)


def grammar_fragment(rules: Sequence[CompiledRule]) -> str:
    return render("fragment", cards=[Card(number, rule) for number, rule in enumerate(rules, 1)])
