"""A part of a transducer that many states use. Flags remember the state to which a search returns."""

from __future__ import annotations

from math import isqrt

from twol.fst.writing import GraphWriter, flag_steps


class Subroutine:
    """The caller joins `start` to `end`, and calls `finish` after the last `call`."""

    def __init__(self, writer: GraphWriter, name: str) -> None:
        self._writer, self._name = writer, name
        self.start, self.end = writer.state(), writer.state()
        self._returns: dict[int, int] = {}

    def call(self, state: int, back: int | None = None) -> int:
        """Gives the state at which a search that leaves this one comes `back`. By default that is a new one."""
        if state not in self._returns:
            self._returns[state] = self._writer.state() if back is None else back
        return self._returns[state]

    def finish(self) -> None:
        for number, (state, back) in enumerate(self._returns.items()):
            # A search tries the flags of a state one by one, so a place is remembered as two digits.
            row, column = divmod(number, isqrt(len(self._returns)) + 1)
            digits = (f"{self._name}Row.{row}", f"{self._name}Column.{column}")
            self._writer.join(state, flag_steps(*(f"@P.{digit}@" for digit in digits)), self.start)
            self._writer.join(self.end, flag_steps(*(f"@R.{digit}@" for digit in digits)), back)
