"""Lookup letter by letter, for a search that does not know where its words end.

Only the parts of the file that are reached get read, so even a large transducer opens at once.
"""

from __future__ import annotations

import struct
from operator import itemgetter

from twol.fst.optimized_format import OptimizedTables
from twol.sources.errors import InputError

_PATHS, _SILENT_STEPS = 2_000, 100_000
_Path = tuple["_State", str, float]  # with its output and weight so far


class _State(dict[str, list[_Path]]):
    """For each letter, the paths that read it and then nothing more."""

    __slots__ = ("_number", "_stepper", "final_weight")

    def __init__(self, stepper: Stepper, number: int, final_weight: float | None) -> None:
        self._stepper, self._number, self.final_weight = stepper, number, final_weight

    def __missing__(self, letter: str) -> list[_Path]:
        self[letter] = paths = self._stepper.reading(self._number, letter)
        return paths


class Prefix(dict[str, "Prefix | None"]):
    """The beginning of some words. `prefix[letters]` is a longer one, or None if no word begins so."""

    __slots__ = ("_paths", "text")

    def __init__(self, text: str, paths: list[_Path]) -> None:
        self.text, self._paths = text, paths

    def __missing__(self, letters: str) -> Prefix | None:
        longer: Prefix | None = self
        if len(letters) > 1:
            first = self[letters[0]]
            longer = None if first is None else first[letters[1:]]
        elif letters:
            paths = [
                (target, output + more, weight + added)
                for state, output, weight in self._paths
                for target, more, added in state[letters]
            ]
            if len(paths) > _PATHS:
                paths = sorted(paths, key=itemgetter(2))[:_PATHS]
            longer = Prefix(self.text + letters, paths) if paths else None
        self[letters] = longer
        return longer

    def outputs(self) -> list[tuple[str, float]]:
        """If it is a whole word. Flag diacritics stand in the outputs, and are for the caller to obey."""
        return [
            (output, weight + state.final_weight)
            for state, output, weight in self._paths
            if state.final_weight is not None
        ]


class Stepper:
    """For a transducer whose input symbols are single letters. `name` is that of its file."""

    def __init__(self, tables: OptimizedTables, name: str) -> None:
        self._tables, self._name = tables, name
        self._letters = {symbol: number for number, symbol in enumerate(tables.input_symbols) if number}
        self._outputs = ["", *tables.symbols[1:]]
        self._states: dict[int, _State] = {}
        self._closures: dict[int, list[_Path]] = {}

    def start(self) -> Prefix:
        """A new empty prefix, which remembers all that is reached from it."""
        return Prefix("", self.reading(0, ""))

    def reading(self, state: int, letter: str) -> list[_Path]:
        try:
            if not letter:
                return self._closure(state)
            steps = self._tables.steps(state, self._letters[letter]) if letter in self._letters else ()
            return [
                (end, self._outputs[symbol] + output, first + weight)
                for symbol, target, first in steps
                for end, output, weight in self._closure(target)
            ]
        except (IndexError, struct.error):
            raise InputError.at(self._name, "the transducer file is truncated or damaged; build it again") from None

    def _closure(self, start: int) -> list[_Path]:
        """The paths that read nothing, as far as states where a word can go on or end."""
        if start in self._closures:
            return self._closures[start]
        tables, found, pending = self._tables, [], [(start, "", 0.0)]
        for state, output, weight in pending:
            final_weight = tables.final_weight(state)
            if final_weight is not None or tables.may_read(state):
                if state not in self._states:
                    self._states[state] = _State(self, state, final_weight)
                found.append((self._states[state], output, weight))
            for symbol, target, more in tables.steps(state, 0):
                pending.append((target, output + self._outputs[symbol], weight + more))
            if len(pending) > _SILENT_STEPS or len(output) > _PATHS:
                raise InputError.at(self._name, "the transducer has a loop that reads no input")
        self._closures[start] = found
        return found
