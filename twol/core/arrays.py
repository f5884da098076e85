"""Lists and tables of numbers that grow as needed, and that can be used without the interpreter's lock."""

from __future__ import annotations

from array import array

import cython

_FIRST_SIZE = 64


class Ints:
    """A list of which the first `size` of the `items` count. Setting `size` to 0 empties it."""

    def __init__(self) -> None:
        self.size = 0
        self.items = array("i", [0]) * _FIRST_SIZE

    def push(self, value: int) -> int:
        """Add the value, and give its place."""
        if self.size == len(self.items):
            self._grow()
        self.items[self.size] = value
        self.size += 1
        return self.size - 1

    def _grow(self) -> int:
        with cython.gil:
            self.items = array("i", bytes(self.items)) * 2
        return 0


class Floats:
    """The same as `Ints`, for weights."""

    def __init__(self) -> None:
        self.size = 0
        self.items = array("d", [0]) * _FIRST_SIZE

    def push(self, value: float) -> int:
        if self.size == len(self.items):
            self._grow()
        self.items[self.size] = value
        self.size += 1
        return self.size - 1

    def _grow(self) -> int:
        with cython.gil:
            self.items = array("d", bytes(self.items)) * 2
        return 0


class Pairs:
    """Numbers pairs of integers from 0, in the order in which they come. Setting `size` to 0 forgets them all.

    It is a hash table. A slot counts as taken only if the pair that it names has that slot as its home, so that the
    slots never need clearing.
    """

    def __init__(self) -> None:
        self.size = 0
        self._rows = array("i", [0]) * (3 * _FIRST_SIZE)  # the two integers and the home of each pair
        self._slots = array("i", [0]) * (4 * _FIRST_SIZE)

    def first(self, number: int) -> int:
        return self._rows[3 * number]

    def second(self, number: int) -> int:
        return self._rows[3 * number + 1]

    def find(self, first: int, second: int) -> int:
        """The number of the pair, or if it is not there, -1 less the slot that it would take."""
        mask = len(self._slots) - 1
        mixed = first
        mixed = (mixed * 0x3779B1F1) >> 12
        spread = second
        slot = (mixed + ((spread * 0x25EBCA77) >> 9)) & mask
        while True:
            number = self._slots[slot]
            if number >= self.size or self._rows[3 * number + 2] != slot:
                return -1 - slot
            if self._rows[3 * number] == first and self._rows[3 * number + 1] == second:
                return number
            slot = (slot + 1) & mask

    def number(self, first: int, second: int) -> int:
        """The number of the pair, which is added if it is new."""
        found = self.find(first, second)
        if found >= 0:
            return found
        if 3 * self.size == len(self._rows):
            self._grow()
            found = self.find(first, second)
        self._rows[3 * self.size] = first
        self._rows[3 * self.size + 1] = second
        self._rows[3 * self.size + 2] = -1 - found
        self._slots[-1 - found] = self.size
        self.size += 1
        return self.size - 1

    def _grow(self) -> int:
        with cython.gil:
            self._rows = array("i", bytes(self._rows)) * 2
            self._slots = array("i", [0]) * (2 * len(self._slots))
        count, self.size = self.size, 0
        for number in range(count):
            self.number(self.first(number), self.second(number))
        return 0


class Heap:
    """A queue of integers, from which the one with the least key comes first."""

    def __init__(self) -> None:
        self._keys, self._values = Floats(), Ints()

    def clear(self) -> None:
        self._keys.size = self._values.size = 0

    def is_empty(self) -> bool:
        return self._keys.size == 0

    def push(self, key: float, value: int) -> int:
        self._values.push(value)
        place = self._keys.push(key)
        while place and self._keys.items[(place - 1) >> 1] > key:
            place = self._move((place - 1) >> 1, place)
        self._keys.items[place] = key
        self._values.items[place] = value
        return 0

    def pop(self) -> int:
        least = self._values.items[0]
        last = self._keys.size - 1
        self._keys.size = self._values.size = last
        place = 0
        while 2 * place + 1 < last:
            child = 2 * place + 1
            if child + 1 < last and self._keys.items[child + 1] < self._keys.items[child]:
                child += 1
            if self._keys.items[child] >= self._keys.items[last]:
                break
            place = self._move(child, place)
        self._move(last, place)
        return least

    def _move(self, source: int, target: int) -> int:
        self._keys.items[target] = self._keys.items[source]
        self._values.items[target] = self._values.items[source]
        return source
