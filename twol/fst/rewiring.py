"""Last changes to a few arcs of a large transducer, made in its tables, where they cost next to nothing."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import compress, count
from typing import NamedTuple

from twol.fst.integrity import Tables
from twol.fst.transducers import Transducer, tables_of

_INPUT, _OUTPUT, _TARGET, _ARC_WORDS = 0, 1, 3, 4


class Wiring(NamedTuple):
    """What becomes of an arc. One that `restarts` leads back to the start state."""

    input: str
    output: str
    restarts: bool = False


def rewired(transducer: Transducer, placeholders: Mapping[str, Wiring]) -> Tables:
    """Each arc with one of these symbols on either side is replaced."""
    tables = tables_of(transducer)
    arcs, labels = tables.arcs, {symbol: label for label, symbol in tables.symbols.items()}
    wirings = {labels[symbol]: wiring for symbol, wiring in placeholders.items() if symbol in labels}
    for symbol in (symbol for wiring in wirings.values() for symbol in (wiring.input, wiring.output)):
        tables.symbols[labels.setdefault(symbol, max(tables.symbols) + 1)] = symbol
    for side in (_INPUT, _OUTPUT):
        for first in compress(count(0, _ARC_WORDS), map(wirings.__contains__, arcs[side::_ARC_WORDS])):
            wiring = wirings[arcs[first + side]]
            arcs[first + _INPUT], arcs[first + _OUTPUT] = labels[wiring.input], labels[wiring.output]
            if wiring.restarts:
                arcs[first + _TARGET] = tables.start
    return tables
