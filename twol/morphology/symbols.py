"""Cuts typed text into the symbols of an alphabet."""

from __future__ import annotations

import re
from collections.abc import Iterable

from twol.examples import Alphabet, HfstAlphabet
from twol.fst.symbols import FLAG, is_reserved
from twol.sources.errors import did_you_mean


class UnknownSymbol(Exception):
    def __init__(self, message: str, column: int) -> None:
        super().__init__(message, column)
        self.message, self.column = message, column


class Splitter:
    """Takes the longest symbol that lets the rest be read. A space always separates symbols."""

    def __init__(self, symbols: Iterable[str], letter: str = r"\S") -> None:
        self._symbols = frozenset(symbols)
        longer = sorted((s for s in self._symbols if len(s) > 1), key=lambda symbol: (-len(symbol), symbol))
        self._lengths = sorted({len(symbol) for symbol in self._symbols})
        starts = re.escape("".join({symbol[0] for symbol in longer}))
        alternatives = f"(?=[{starts}])(?:{'|'.join(map(re.escape, longer))})|" if longer else ""
        self._greedy = re.compile(alternatives + letter)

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


class HfstSplitter(Splitter):
    """Takes the longest symbol, and any other letter as it is. Spaces separate only if one follows every symbol."""

    def split(self, text: str) -> list[str]:
        symbols = text.split(" ")
        if len(symbols) > 1 and all(len(symbol) == 1 or symbol in self._symbols for symbol in symbols):
            return symbols
        return self.longest(text)

    def longest(self, text: str) -> list[str]:
        return self._greedy.findall(text)


def splitter_for(alphabet: Alphabet) -> Splitter:
    if isinstance(alphabet, HfstAlphabet):
        return HfstSplitter(
            {symbol for symbol in alphabet.symbols if not is_reserved(symbol) or FLAG.fullmatch(symbol)}, "."
        )
    return Splitter(alphabet.with_input)
