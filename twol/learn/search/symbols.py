"""Names for morphophonemes and marks, and single characters that stand for them in strings."""

from __future__ import annotations

import re
from collections.abc import Collection, Hashable, Sequence
from itertools import count

from twol.examples import ZERO
from twol.sounds.digraphs import NO_DIGRAPHS, Digraphs
from twol.sources.reading import normalise


class Names:
    """Distinct names for things. One that is taken gets a number."""

    def __init__(self, reserved: Collection[str] = (), digraphs: Digraphs = NO_DIGRAPHS) -> None:
        self._unpacked = digraphs.unpacked
        self.given: dict[Hashable, str] = {}
        self._taken = set(reserved)

    def of(self, thing: Hashable, wish: str, brackets: str = "") -> str:
        if thing not in self.given:
            plain = re.sub(r'[\s.@!;:%#<>"{}\[\]]', "_", normalise(self._unpacked(wish)))  # as it will be read
            numbered = (f"{brackets[:1]}{plain}{number if number > 1 else ''}{brackets[1:]}" for number in count(1))
            self.given[thing] = next(name for name in numbered if name not in self._taken)
            self._taken.add(self.given[thing])
        return self.given[thing]

    def morphophoneme(self, thing: Hashable, outputs: Sequence[str]) -> str:
        """Named by its outputs, as `{kğ}`, or as `{e~ie}` where they have several letters."""
        letters = sorted(
            dict.fromkeys(self._unpacked(output) or ZERO for output in outputs), key=lambda output: output == ZERO
        )
        return self.of(thing, ("~" if any(output[1:] for output in letters) else "").join(letters), "{}")


class Codes:
    """One character for each symbol, so that a row of symbols can be cut and compared as text."""

    def __init__(self) -> None:
        self._codes: dict[Hashable, str] = {}

    def encode(self, symbols: Sequence[Hashable]) -> str:
        return "".join(self._codes.setdefault(symbol, chr(len(self._codes) + 1)) for symbol in symbols)
