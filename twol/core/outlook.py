"""Tells in one step whether a state is worth entering, by the symbols that can be read next from it.

An analyser writes its tags on arcs that read nothing, and most rows of those lead to another letter than the word has.
"""

from __future__ import annotations

from twol.core.automaton import Automaton
from twol.core.flags import Flags

_SYMBOL_BITS = 61
END, ANYTHING = 0x2000_0000_0000_0000, 0x7FFF_FFFF_FFFF_FFFF
_KNOWN = 0x4000_0000_0000_0000  # so that no set which has been worked out is 0
_DEEPEST = 200  # silent arcs in a row, beyond which anything is supposed


def bit_of(symbol: int) -> int:
    """Symbols share bits, so a set may allow more than it has."""
    bit = 1
    return bit << symbol % _SYMBOL_BITS


class Outlook:
    """It works out each state's set when that is first needed."""

    def __init__(self, automaton: Automaton, flags: Flags, input_symbols: int) -> None:
        self._automaton, self._flags, self._input_symbols = automaton, flags, input_symbols
        self._sets = memoryview(bytearray(8 * self._automaton.state_count)).cast("q")
        self._sets_by_arc = memoryview(bytearray(8 * (self._automaton.no_arc + 1))).cast("q")

    def symbols_after_arc(self, arc: int) -> int:
        """The set of the arc's target. It is kept by arc too, so that those of one state lie together in memory."""
        if not self._sets_by_arc[arc]:
            self._sets_by_arc[arc] = self.symbols_after(self._automaton.target(arc), 0)
        return self._sets_by_arc[arc]

    def symbols_after(self, state: int, depth: int) -> int:
        """The bits of the symbols that can be read next, and `END` if a word can end. Flags are supposed to pass."""
        if self._sets[state]:
            return self._sets[state]
        if depth > _DEEPEST:
            return ANYTHING
        self._sets[state] = ANYTHING  # which is what a loop back to this state gets
        found = _KNOWN | END if self._automaton.is_final(state) else _KNOWN
        if self._automaton.is_indexed(state):
            for symbol in range(1, self._input_symbols):
                if self._automaton.input(self._automaton.first_arc(state, symbol)) == symbol:
                    found |= bit_of(symbol)
        arc = self._automaton.first_arc(state, 0)
        if not self._flags.is_silent(self._automaton.input(arc)) and self._automaton.input(arc) < self._input_symbols:
            found |= bit_of(self._automaton.input(arc))
        while self._flags.is_silent(self._automaton.input(arc)):
            found |= self.symbols_after(self._automaton.target(arc), depth + 1)
            arc += 1
        self._sets[state] = found
        return found
