"""Cuts typed text into the symbols of an alphabet."""

from __future__ import annotations

import re
from collections.abc import Iterable

from twol.sources.errors import did_you_mean


class UnknownSymbol(Exception):
    def __init__(self, message: str, column: int) -> None:
        super().__init__(message, column)
        self.message, self.column = message, column


class Splitter:
    """Takes the longest symbol that lets the rest be read. A space always separates symbols."""

    def __init__(self, symbols: Iterable[str]) -> None:
        self._symbols = frozenset(symbols)
        longer = sorted((s for s in self._symbols if len(s) > 1), key=lambda symbol: (-len(symbol), symbol))
        self._lengths = sorted({len(symbol) for symbol in self._symbols})
        starts = re.escape("".join({symbol[0] for symbol in longer}))
        alternatives = f"(?=[{starts}])(?:{'|'.join(map(re.escape, longer))})|" if longer else ""
        self._greedy = re.compile(rf"{alternatives}\S")

    def split(self, text: str) -> list[str]:
        symbols = text.split()
        if not self._symbols.issuperset(symbols):
            symbols = self._greedy.findall(text)
            if not self._symbols.issuperset(symbols):
                symbols = [s for run in re.finditer(r"\S+", text) for s in self._search(run[0], run.start())]
        return symbols

    def _search(self, run: str, offset: int) -> list[str]:
        starts = {0: 0}
        for start in range(len(run)):
            if start in starts:
                for length in self._lengths:
                    if start + length <= len(run) and run[start : start + length] in self._symbols:
                        starts.setdefault(start + length, start)
        end = max(starts)
        if end < len(run):
            unknown = re.findall(r"\{[^{}]*\}|.", run[end : end + 100])[0]
            hint = did_you_mean(unknown, self._symbols)
            raise UnknownSymbol(f"the rules have no input symbol `{unknown}`{hint}", offset + end + 1)
        symbols = []
        while end:
            symbols.append(run[starts[end] : end])
            end = starts[end]
        return symbols[::-1]
