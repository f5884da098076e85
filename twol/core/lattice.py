"""The first half of a lookup: all that a word can reach in a transducer, with paths that meet going on as one.

A node is a state with the settings of the flags, after some symbols of the word. Each node keeps the edges that lead
to it. So the paths can be followed back from the end of the word, and that way there are no dead ends.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import chain

from twol.core.arrays import Ints, Pairs
from twol.core.automaton import Automaton
from twol.core.flags import Flags
from twol.core.outlook import ANYTHING, END, Outlook, bit_of


class Lattice:
    """`letters` has the number of each symbol that a word may have, and `wildcards` those that match any other.

    After `read`, the nodes from `last_layer` on are those at the end of the word. Node 0 is the start.
    """

    def __init__(
        self, automaton: Automaton, flags: Flags, letters: Mapping[str, int], wildcards: Sequence[int]
    ) -> None:
        self.automaton, self.flags = automaton, flags
        self._outlook = Outlook(automaton, flags, max(chain(letters.values(), wildcards), default=0) + 1)
        self._wildcards, self._spellings, self._symbols_by_spelling = Ints(), Pairs(), Ints()
        for symbol in wildcards:
            self._wildcards.push(symbol)
        for text, symbol in letters.items():
            spelling = -1
            for character in text:
                spelling = self._spellings.number(spelling, ord(character))
                if spelling == self._symbols_by_spelling.size:
                    self._symbols_by_spelling.push(0)
            self._symbols_by_spelling.items[spelling] = symbol
        self.states, self.places, self.last_edges, self._settings = Ints(), Ints(), Ints(), Ints()
        self.sources, self.arcs, self.earlier_edges = Ints(), Ints(), Ints()
        self._layer = Pairs()
        self.last_layer = self.last_symbol = self.steps = self._place = self._next_symbol = self._next_place = 0
        self._wanted = ANYTHING

    def read(self, text: Ints, start: int, end: int, most_steps: int, may_go_on: bool) -> int:
        """Read the characters of `text` from `start` to `end`. It stops early if it takes more than `most_steps`.

        Unless the word `may_go_on`, nodes from which it cannot end are left out at its end.
        """
        self.states.size = self.places.size = self.last_edges.size = self._settings.size = 0
        self.sources.size = self.arcs.size = self.earlier_edges.size = 0
        self.last_layer = self._layer.size = self.last_symbol = self.steps = 0
        self._place = start
        self._look_ahead(text, end, may_go_on)
        self.flags.forget_settings()
        self._node(0, 0)
        self._follow_silent_arcs(most_steps)
        while self._place < end and self.last_layer < self.states.size and self.steps <= most_steps:
            self.last_symbol = self._next_symbol
            self._place = self._next_place
            self._look_ahead(text, end, may_go_on)
            first = self.last_layer
            self.last_layer = self.states.size
            self._layer.size = 0
            for node in range(first, self.last_layer):
                if self.steps > most_steps:
                    break
                if self.last_symbol:
                    self._follow(node, self.last_symbol)
                else:
                    for wildcard in range(self._wildcards.size):
                        self._follow(node, self._wildcards.items[wildcard])
            self._follow_silent_arcs(most_steps)
        return 0

    def _look_ahead(self, text: Ints, end: int, may_go_on: bool) -> None:
        """Find the longest symbol that comes next, which is 0 for a character that the transducer does not know."""
        self._next_symbol = 0
        self._next_place = self._place + 1
        spelling = -1
        for place in range(self._place, end):
            spelling = self._spellings.find(spelling, text.items[place])
            if spelling < 0:
                break
            if self._symbols_by_spelling.items[spelling]:
                self._next_symbol = self._symbols_by_spelling.items[spelling]
                self._next_place = place + 1
        if self._place == end:
            self._wanted = ANYTHING if may_go_on else END
        else:
            self._wanted = bit_of(self._next_symbol) if self._next_symbol else ANYTHING

    def _follow(self, node: int, symbol: int) -> int:
        arc = self.automaton.first_arc(self.states.items[node], symbol)
        while self.automaton.input(arc) == symbol:
            if self._leads_on(arc):
                self._edge(node, arc, self._settings.items[node])
            arc += 1
        return 0

    def _follow_silent_arcs(self, most_steps: int) -> int:
        node = self.last_layer
        while node < self.states.size and self.steps <= most_steps:
            arc = self.automaton.first_arc(self.states.items[node], 0)
            symbol = self.automaton.input(arc)
            while self.flags.is_silent(symbol):
                if self._leads_on(arc):
                    settings = self.flags.after(self._settings.items[node], symbol)
                    if settings >= 0:
                        self._edge(node, arc, settings)
                arc += 1
                symbol = self.automaton.input(arc)
            node += 1
        return 0

    def _leads_on(self, arc: int) -> bool:
        self.steps += (arc & 15) == 0  # a look at an arc costs far less than an edge does
        return self._outlook.symbols_after_arc(arc) & self._wanted != 0

    def _edge(self, source: int, arc: int, settings: int) -> int:
        target = self._node(self.automaton.target(arc), settings)
        self.steps += 1
        self.sources.push(source)
        self.arcs.push(arc)
        self.last_edges.items[target] = self.earlier_edges.push(self.last_edges.items[target])
        return 0

    def _node(self, state: int, settings: int) -> int:
        node = self.last_layer + self._layer.number(state, settings)
        if node == self.states.size:
            self.states.push(state)
            self.places.push(self._place)
            self.last_edges.push(-1)
            self._settings.push(settings)
        return node

    def can_read(self, symbol: int) -> bool:
        """Whether the word that has been read could go on with this symbol."""
        for node in range(self.last_layer, self.states.size):
            if self.automaton.input(self.automaton.first_arc(self.states.items[node], symbol)) == symbol:
                return True
        return False
