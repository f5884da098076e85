"""Joining and splitting words. All text here is SLP1."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from operator import itemgetter
from typing import TYPE_CHECKING, NamedTuple

from twol.examples import ZERO, Pair
from twol.fst import transducers
from twol.fst.symbols import EPSILON
from twol.fst.transducers import Graph, Transducer
from twol.fst.walking import Chain, Walker, unchained
from twol.sources.errors import InputError
from vyakarana_fst.resources import SANDHI_STAGES
from vyakarana_fst.sandhi.compiled import sandhi_graph
from vyakarana_fst.sandhi.splitting import GAP, PRAGRHYA_GAP, Splitter, Words, surface
from vyakarana_fst.sounds import LETTERS

if TYPE_CHECKING:
    from vyakarana_fst.sandhi.citations import Citations

VARIANTS, SPLITS = 32, 1_000
_WORD = rf"[{LETTERS}]+(?:(?<=[eoA]) ?'[{LETTERS}]+)*"
_PHRASE = re.compile(rf"({_WORD}(?:(?:=\s*|\s+){_WORD})*)")
_JOINED_PHRASE = re.compile(rf"([{LETTERS}](?:\s*[{LETTERS}]|(?<=[eo]) ?')*)")  # may end in an avagraha
_GAPS = re.compile(r"=\s*|\s+")


class Junction(NamedTuple):
    """Two words and the sūtras that act between them. At the end of a phrase, `right` is empty."""

    left: str
    right: str
    sutras: tuple[str, ...]


class Variant(NamedTuple):
    text: str
    junctions: tuple[Junction, ...]


class Sandhi:
    """Sandhi between words, by one transducer that is compiled on first use and cached."""

    def __init__(self) -> None:
        self._graph = sandhi_graph()
        self._walker = Walker(self._graph)
        self._surfaces = {label: surface(label) for label in set(map(transducers.output_of, self._graph.arcs))}

    def __reduce__(self) -> tuple[type[Sandhi], tuple[()]]:
        return Sandhi, ()

    @property
    def transducer(self) -> Transducer:
        """From words with `#` between them to joined text. Lighter paths are the more usual ones."""
        arcs = [(a, b, x, self._surfaces[label] or EPSILON, weight) for a, b, x, label, weight in self._graph.arcs]
        return transducers.from_graph(Graph(arcs, self._graph.finals), "sandhi")

    def join(self, words: str | Sequence[str], *, most: int = VARIANTS) -> list[str]:
        """Up to `most` variants, the usual one first. Anything but letters and spaces is kept, and makes a pause."""
        spell = self._surfaces.get
        return list(dict.fromkeys(["".join(map(spell, labels, labels)) for labels in self._paths(_parts(words), most)]))

    def explain(self, words: str | Sequence[str], *, most: int = VARIANTS) -> list[Variant]:
        """As `join`, with the sūtras at each junction."""
        parts, variants = _parts(words), []
        for labels in self._paths(parts, most):
            junctions: list[Junction] = []
            remaining = iter(labels)
            for index, part in enumerate(parts):
                own = list(islice(remaining, len(part) if index % 2 else bool(part)))
                junctions += self._junctions(part, own) if index % 2 else []
            variants.append(Variant("".join(map(self._surfaces.get, labels, labels)), tuple(junctions)))
        return variants

    def split(self, text: str, words: Iterable[str] | Words | None = None, *, most: int = SPLITS) -> list[str]:
        """Ways to cut the text in two; or with `words`, into any number of those, fewest first.

        A space in the text must be at a junction, but a junction needs no space.
        """
        known = words if words is None or isinstance(words, Words) else Words.of(words)
        phrases = _PHRASE if text.lstrip().startswith("'") else _JOINED_PHRASE
        parts = [re.sub(r"\s+", " ", part) for part in phrases.split(text.strip().replace(PRAGRHYA_GAP, " "))]
        parts[1::2] = [re.sub("M$", "m", phrase) for phrase in parts[1::2]]
        if len(parts) == 1:
            return []
        found: dict[str, None] = {}
        splits = self._splitter.split(parts[1:-1], known or Words.any(), -1 if known else 1)
        # A few splits come by two paths.
        for split in islice(splits, 10 * most):
            found[parts[0] + split + parts[-1]] = None
            if len(found) == most:
                break
        return list(found)

    @cached_property
    def _splitter(self) -> Splitter:
        return Splitter(self._graph)

    def _paths(self, parts: Sequence[str], most: int) -> list[list[str]]:
        """For each variant, the labels of the phrases' symbols and the text between the phrases."""
        if len(parts) == 3 and not parts[0] and not parts[2]:
            return [labels for _, labels in self._phrase(parts[1], most)]
        lines: list[tuple[float, Chain]] = [(0.0, ())]
        for index, part in enumerate(parts):
            options = self._phrase(part, most) if index % 2 else [(0.0, [part] if part else [])]
            longer = [(cost + more, (line, labels)) for cost, line in lines for more, labels in options]
            lines = sorted(longer, key=itemgetter(0))[:most]
        return [[label for labels in unchained(line) for label in labels] for _, line in lines]

    def _phrase(self, symbols: str, most: int) -> list[tuple[float, list[str]]]:
        paths = self._walker.cheapest(symbols, most)
        if not paths and most:
            raise InputError.at(None, f"the rules of sandhi allow no form of `{symbols[:60].replace(GAP, ' ')}`")
        return paths

    @cached_property
    def _citations(self) -> list[Citations]:
        from vyakarana_fst.sandhi.citations import Citations

        return [Citations(*stage) for stage in SANDHI_STAGES]

    def _junctions(self, symbols: str, labels: Sequence[str]) -> Iterator[Junction]:
        second = [Pair(*label.split(":")) for label in labels]
        cited = self._citations[0].at(tuple(Pair(x, pair.input) for x, pair in zip(symbols, second, strict=True)))
        places = [place for place, pair in enumerate(second) if pair.input != ZERO]
        for place, numbers in zip(places, self._citations[1].at(tuple(second[n] for n in places)), strict=True):
            cited[place] += numbers
        words = re.split(f"[{GAP}{PRAGRHYA_GAP}]", symbols)
        start = end = 0
        for left, right in zip(words, [*words[1:], ""], strict=True):
            end += len(left) + 1
            # The first sound of the next word changes here, unless it is the whole word and meets another vowel.
            stop = end + (len(right) > 1 or (right != "" and second[end].output not in ("v", ZERO)))
            sutras = tuple(sorted({n for numbers in cited[start:stop] for n in numbers}, key=_order))
            if right or sutras:
                yield Junction(left, right, sutras)
            start = stop


def _order(sutra: str) -> list[int]:
    return list(map(int, sutra.split(".")))


def _parts(words: str | Sequence[str]) -> list[str]:
    """Other text and phrases by turns, the phrases in the symbols of the grammar."""
    parts = _PHRASE.split((words if isinstance(words, str) else " ".join(words)).strip())
    parts[1::2] = [_GAPS.sub(_gap, phrase) for phrase in parts[1::2]]
    return parts


def _gap(match: re.Match[str]) -> str:
    return PRAGRHYA_GAP if match[0][0] == PRAGRHYA_GAP else "" if match.string[match.end()] == "'" else GAP
