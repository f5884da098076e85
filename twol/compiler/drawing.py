"""A compiled rule as a diagram, with arcs labelled by class."""

from __future__ import annotations

from collections.abc import Mapping

from twol.compiler.acceptor import Acceptor
from twol.display.graphs import Legend, check_size, dot_source
from twol.examples import NO_PAIRS, HfstAlphabet, shown_symbol
from twol.fst.bitsets import PairSet, merged
from twol.syntax import tree
from twol.syntax.sets import spelled_out


def live_states(acceptor: Acceptor) -> list[int]:
    return [state for state in range(len(acceptor.table.rows)) if state not in acceptor.dead]


def acceptor_dot(acceptor: Acceptor, sets: Mapping[str, PairSet]) -> str:
    alphabet, live = acceptor.alphabet, live_states(acceptor)
    check_size(len(live))
    names = {pairs: name for name, pairs in reversed(list(sets.items()))} | {alphabet.everything: "any pair"}
    legend, shown = Legend(), shown_symbol if isinstance(alphabet, HfstAlphabet) else str

    def listed(pairs: PairSet) -> str:
        parts = (node for node in tree.walk(spelled_out(alphabet, pairs)) if isinstance(node, tree.Pairs))
        sides = ((shown(part.input or ""), shown(part.output or "")) for part in parts)
        return " ".join(x if (x == y and x) or x == ".#." else f"{x}:{y}" for x, y in sides)

    # Classes that every state treats alike are one, and the largest needs no listing.
    columns: dict[tuple[int, ...], PairSet] = {}
    for pairs, column in zip(acceptor.classes, zip(*acceptor.table.rows, strict=True), strict=True):
        columns[column] = columns.get(column, NO_PAIRS) | pairs
    largest = max(columns.values(), key=int.bit_count, default=0)
    edges = {}
    for state in live:
        for target in sorted({column[state] for column in columns} - acceptor.dead):
            own = [pairs for column, pairs in columns.items() if column[state] == target]
            whole = names.get(merged(own))
            labels = (
                names.get(pairs) or ("other" if pairs == largest else legend.name(listed(pairs))) for pairs in own
            )
            edges[live.index(state), live.index(target)] = [whole] if whole else list(labels)
    return dot_source({n: 0.0 if acceptor.table.labels[state] else None for n, state in enumerate(live)}, edges, legend)
