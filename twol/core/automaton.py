"""The two tables of a transducer in HFST's optimized format, which `twol.fst.optimized_format` describes.

Here a state is a place in the index, or the size of the index plus a place among the arcs. An arc is its place.
"""

from __future__ import annotations

_NO_SYMBOL, _NO_TARGET, _IN_ARC_TABLE = 0xFFFF, 0xFFFFFFFF, 0x80000000
_MOST_ENTRIES = 1 << 28  # so that no place in a table overflows


class Automaton:
    """It raises `ValueError` unless every symbol and target is within its table, and each run of arcs has an end."""

    def __init__(self, index: bytes, arcs: bytes, is_weighted: bool, symbol_count: int) -> None:
        self._stride = 3 if is_weighted else 2  # the words of an arc
        self._index_size, arc_count = len(index) // 6, len(arcs) // (4 * self._stride)
        if not 0 < self._index_size < _MOST_ENTRIES or arc_count >= _MOST_ENTRIES or symbol_count > _NO_SYMBOL:
            raise ValueError
        arcs = arcs if arc_count else b"\xff" * (4 * self._stride)
        self.no_arc, self.symbol_count = max(arc_count - 1, 0), symbol_count
        self.state_count = self._index_size + self.no_arc + 1
        self._index = memoryview(index).cast("H")
        self._halves, self._words = memoryview(arcs).cast("H"), memoryview(arcs).cast("I")
        self._weights = memoryview(arcs).cast("f")
        # The final weight of a state in the index may lie at either half of a word.
        self._even_finals = memoryview(index[: len(index) // 4 * 4]).cast("f")
        self._odd_finals = memoryview(index[2 : 2 + (len(index) - 2) // 4 * 4]).cast("f")
        if not (self._has_sound_arcs() and self._has_a_sound_index(arc_count)):
            raise ValueError

    def _has_sound_arcs(self) -> bool:
        for arc in range(self.no_arc + 1):
            if self.output(arc) >= self.symbol_count and self.output(arc) != _NO_SYMBOL:
                return False
            if self.input(arc) == _NO_SYMBOL:
                continue
            if self.input(arc) >= self.symbol_count or self.output(arc) == _NO_SYMBOL:
                return False
            target = self._words[self._stride * arc + 1]
            if target < _IN_ARC_TABLE:
                if target >= self._index_size - 1:
                    return False
            elif target - _IN_ARC_TABLE >= self.no_arc or not self._is_a_state(target - _IN_ARC_TABLE):
                return False
        return self.input(self.no_arc) == _NO_SYMBOL

    def _has_a_sound_index(self, arc_count: int) -> bool:
        for entry in range(self._index_size):
            if self._index[3 * entry] != _NO_SYMBOL and not 0 <= self._pointer(entry) - _IN_ARC_TABLE < arc_count:
                return False
        return True

    def _is_a_state(self, place: int) -> bool:
        return self.input(place) == _NO_SYMBOL and self.output(place) == _NO_SYMBOL

    def _pointer(self, entry: int) -> int:
        high = self._index[3 * entry + 2]
        return high << 16 | self._index[3 * entry + 1]

    def is_indexed(self, state: int) -> bool:
        """Whether the state may have arcs with several inputs."""
        return state < self._index_size

    def first_arc(self, state: int, symbol: int) -> int:
        """Where the state's arcs with this input begin, if it has any. Those of flags are filed under epsilon, 0.

        The caller goes on from there while the arcs have the input that it wants.
        """
        if state >= self._index_size:
            return state - self._index_size + 1
        entry = state + 1 + symbol
        if entry >= self._index_size or self._index[3 * entry] != symbol:
            return self.no_arc
        return self._pointer(entry) - _IN_ARC_TABLE

    def input(self, arc: int) -> int:
        return self._halves[2 * self._stride * arc]

    def output(self, arc: int) -> int:
        return self._halves[2 * self._stride * arc + 1]

    def target(self, arc: int) -> int:
        target = self._words[self._stride * arc + 1]
        return target if target < _IN_ARC_TABLE else target - _IN_ARC_TABLE + self._index_size

    def weight(self, arc: int) -> float:
        return self._weights[3 * arc + 2] if self._stride == 3 else 0.0

    def is_final(self, state: int) -> bool:
        if state >= self._index_size:
            return self._words[self._stride * (state - self._index_size) + 1] == 1
        return self._index[3 * state] == _NO_SYMBOL and self._pointer(state) != _NO_TARGET

    def final_weight(self, state: int) -> float:
        if state >= self._index_size or self._stride == 2:
            return self.weight(state - self._index_size)
        return self._even_finals[(3 * state + 1) >> 1] if state & 1 else self._odd_finals[(3 * state) >> 1]
