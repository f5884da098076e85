"""Lookup in bounded time, for the words that HFST's own would hang on or silently cut short.

HFST follows each path on its own, to a depth of 5,000 arcs. Here paths that meet go on as one, and dead ends are
removed before any output is spelled. The results are the same where HFST gives any, but come some 50 times slower.
"""

from __future__ import annotations

import re
import struct
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from twol.fst.native_lookup import Path
from twol.fst.optimized_format import OptimizedTables
from twol.fst.symbols import EPSILON, FLAG, IDENTITY, UNKNOWN, Settings, after_flag, is_reserved
from twol.running import limits
from twol.running.limits import LimitExceeded

_SINGLE = struct.Struct("f")
_LARGEST_SINGLE = 3e38


class _Node(NamedTuple):
    read: int
    state: int
    settings: Settings


class _Step(NamedTuple):
    target: int
    output: str
    weight: float


class _Lattice(NamedTuple):
    """The nodes on a word's whole paths, by number, with the steps between them. Node 0 is the start."""

    steps: dict[int, list[_Step]]
    finals: dict[int, float]


class _TooMany(LimitExceeded):
    def __init__(self) -> None:
        super().__init__(f"the word has more than the limit of {limits.FORMS_PER_INPUT:,} results")


class _Budget:
    def __init__(self) -> None:
        self._left = limits.LOOKUP_STEPS

    def spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise LimitExceeded(f"the word needs more than the limit of {limits.LOOKUP_STEPS:,} steps")


class CarefulLookup:
    """If it `places_flags`, each flag in a path comes after the number of symbols read so far and a NUL."""

    def __init__(self, tables: OptimizedTables, places_flags: bool = False) -> None:
        self._tables, self._places_flags = tables, places_flags
        inputs = {symbol: number for number, symbol in enumerate(tables.input_symbols) if number}
        self._wildcards = [inputs[symbol] for symbol in (IDENTITY, UNKNOWN) if symbol in inputs]
        self._letters = {symbol: number for symbol, number in inputs.items() if not is_reserved(symbol)}
        longest_first = sorted((symbol for symbol in self._letters if len(symbol) > 1), key=len, reverse=True)
        self._splitter = re.compile("|".join([*map(re.escape, longest_first), "(?s:.)"]))
        self._outputs = ["", *("" if symbol == EPSILON else symbol for symbol in tables.symbols[1:])]

    def paths(self, word: str) -> list[Path]:
        """Lightest first. Raises `LimitExceeded` with the reason why they cannot be given."""
        if len(word) > limits.LOOKUP_CHARACTERS:
            raise LimitExceeded(f"the word is longer than the limit of {limits.LOOKUP_CHARACTERS:,} characters")
        budget = _Budget()
        lattice = self._lattice(self._splitter.findall(word), budget)
        if not lattice.finals:
            return []
        if looping := _after_loops(lattice):
            _refuse_endless(lattice, looping, budget)
        else:
            try:
                return _spelled(lattice, budget)
            except _TooMany:
                pass  # many paths may still differ only in what does not show
        return _spelled(_visible(lattice), budget)

    def _lattice(self, symbols: list[str], budget: _Budget) -> _Lattice:
        nodes = [_Node(0, 0, frozenset())]
        numbers = {nodes[0]: 0}
        steps: list[list[_Step]] = []
        finals = {}
        for number, node in enumerate(nodes):
            steps.append([])
            for target, output, weight in self._leaving(node, symbols):
                if target not in numbers:
                    numbers[target] = len(nodes)
                    nodes.append(target)
                steps[-1].append(_Step(numbers[target], output, weight))
            budget.spend(2 * len(steps[-1]))
            if node.read == len(symbols) and (final := self._tables.final_weight(node.state)) is not None:
                finals[number] = final
        live = _leading_to(finals, steps)
        return _Lattice({node: [step for step in steps[node] if step.target in live] for node in sorted(live)}, finals)

    def _leaving(self, node: _Node, symbols: list[str]) -> Iterator[tuple[_Node, str, float]]:
        tables = self._tables
        for arc in tables.arcs(node.state, 0):
            settings = after_flag(node.settings, tables.symbols[arc.input]) if arc.input else node.settings
            if settings is not None:
                place = f"{node.read}\0" if self._places_flags and arc.input else ""
                yield _Node(node.read, arc.target, settings), place + self._outputs[arc.output], arc.weight
        if node.read < len(symbols):
            letter = symbols[node.read]
            for number in [self._letters[letter]] if letter in self._letters else self._wildcards:
                for arc in tables.arcs(node.state, number):
                    output = self._outputs[arc.output]
                    copies = output in (IDENTITY, UNKNOWN)
                    yield _Node(node.read + 1, arc.target, node.settings), letter if copies else output, arc.weight


def _leading_to(finals: dict[int, float], steps: list[list[_Step]]) -> set[int]:
    sources: list[list[int]] = [[] for _ in steps]
    for node, own in enumerate(steps):
        for step in own:
            sources[step.target].append(node)
    live, pending = set(finals), list(finals)
    while pending:
        new = set(sources[pending.pop()]) - live
        live |= new
        pending += new
    return live


def _in_order(lattice: _Lattice) -> list[int]:
    """Each node after all that lead to it. Those on or after a loop are left out."""
    waiting = dict.fromkeys(lattice.steps, 0)
    for steps in lattice.steps.values():
        for step in steps:
            waiting[step.target] += 1
    ready = [] if waiting[0] else [0]
    for node in ready:
        for step in lattice.steps[node]:
            waiting[step.target] -= 1
            if not waiting[step.target]:
                ready.append(step.target)
    return ready


def _after_loops(lattice: _Lattice) -> list[int]:
    return sorted(lattice.steps.keys() - _in_order(lattice))


def _shows(output: str) -> bool:
    return bool(output) and not FLAG.fullmatch(output)


def _refuse_endless(lattice: _Lattice, suspects: list[int], budget: _Budget) -> None:
    for node in suspects:
        reached = {step.target for step in lattice.steps[node] if _shows(step.output)}
        pending = list(reached)
        while pending and node not in reached:
            new = {step.target for step in lattice.steps[pending.pop()]} - reached
            budget.spend(1)
            reached |= new
            pending += new
        if node in reached:
            raise LimitExceeded("the word has endless results, since the transducer has a loop that reads no input")


def _visible(lattice: _Lattice) -> _Lattice:
    """With `EPSILON`, which leaves no trace in a path, for each output that does not show."""
    steps = {
        node: [step if _shows(step.output) else step._replace(output=EPSILON) for step in own]
        for node, own in lattice.steps.items()
    }
    return _Lattice(steps, lattice.finals)


def _add(first: float, second: float) -> float:
    """In single precision, as HFST adds."""
    total = first + second
    return total if abs(total) > _LARGEST_SINGLE else float(_SINGLE.unpack(_SINGLE.pack(total))[0])


def _spelled(lattice: _Lattice, budget: _Budget) -> list[Path]:
    """An output so far is a number, so that adding a symbol to it takes one step however long it is."""
    numbers: dict[tuple[int, str], int] = {}
    lightest: dict[int, dict[int, float]] = {node: {} for node in lattice.steps}
    lightest[0][0] = 0.0
    pending = deque([(0, 0)])
    while pending:
        node, output = pending.popleft()
        budget.spend(len(lattice.steps[node]))
        for step in lattice.steps[node]:
            longer = output if step.output == EPSILON else numbers.setdefault((output, step.output), len(numbers) + 1)
            weight, known = _add(lightest[node][output], step.weight), lightest[step.target]
            if longer not in known or weight < known[longer]:
                known[longer] = weight
                pending.append((step.target, longer))
            if len(known) > limits.FORMS_PER_INPUT:
                raise _TooMany
    ended = [
        (_add(weight, final), output)
        for node, final in lattice.finals.items()
        for output, weight in lightest[node].items()
    ]
    if len({output for _, output in ended}) > limits.FORMS_PER_INPUT:
        raise _TooMany
    origins = list(numbers)
    return sorted((weight, _symbols(output, origins)) for weight, output in ended)


def _symbols(output: int, origins: list[tuple[int, str]]) -> tuple[str, ...]:
    symbols = []
    while output:
        output, symbol = origins[output - 1]
        symbols.append(symbol)
    return tuple(reversed(symbols))
