"""The sandhi transducer read backwards, composed with a list of words as far as one text needs."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from twol.examples import ZERO
from twol.fst.transducers import Graph
from twol.fst.walking import cheapest_paths
from vyakarana_fst.sounds import LETTERS, VOWELS

GAP, PRAGRHYA_GAP, AVAGRAHA = "#", "=", "'"
_WORD = 1_000  # more than all the small costs of a phrase together
_IN_PAUSE = VOWELS + "kwtpNRnmH"

_Node = tuple[int, int, int, int, int]  # phrase, place in it, state of sandhi, state of the words, gaps left


@dataclass(frozen=True)
class Words:
    """A deterministic automaton of SLP1 words."""

    rows: Sequence[dict[str, int]] | Mapping[int, dict[str, int]]
    finals: Container[int]

    @classmethod
    def of(cls, words: Iterable[str]) -> Words:
        rows: list[dict[str, int]] = [{}]
        finals = set()
        for word in filter(None, words):
            state = 0
            for letter in word:
                if (state := rows[state].setdefault(letter, len(rows))) == len(rows):
                    rows.append({})
            finals.add(state)
        return cls(rows, frozenset(finals))

    @classmethod
    def any(cls) -> Words:
        """Whatever has a vowel, and ends in at most one consonant, or in r and one (8.2.23, 8.2.24)."""
        no_vowel_yet, vowel, one_consonant, cluster, after_r = range(5)

        def row(consonant: int, **others: int) -> dict[str, int]:
            return {
                letter: vowel if letter in VOWELS else consonant for letter in LETTERS if letter not in "MH~"
            } | others

        after_vowel = row(one_consonant, r=after_r, M=one_consonant, H=one_consonant) | {"~": vowel}
        rows = [row(no_vowel_yet), after_vowel, row(cluster), row(cluster), row(one_consonant)]
        return cls(rows, frozenset([vowel, one_consonant, after_r]))


def surface(label: str) -> str:
    return label.partition(":")[2].replace(ZERO, "").replace(GAP, " ")


class Splitter:
    def __init__(self, graph: Graph) -> None:
        self._finals = graph.finals
        # For each state, its arcs by the first letter that they write.
        self._arcs: list[dict[str, list[tuple[int, str, str]]]] = [{} for _ in range(graph.size)]
        for source, target, symbol, label, _ in graph.arcs:
            text = surface(label).strip()
            if symbol != PRAGRHYA_GAP or label.startswith(PRAGRHYA_GAP):
                for written in (text, "") if text == AVAGRAHA != symbol else (text,):
                    self._arcs[source].setdefault(written[:1], []).append((target, symbol, written))

    def split(self, parts: Sequence[str], words: Words, gaps: int = -1) -> Iterator[str]:
        """`parts` are phrases with punctuation between them. If `gaps` is not negative, there are just so many."""

        def ends(node: _Node) -> bool:
            return node[1] == len(parts[node[0]]) and node[2] in self._finals and node[3] in words.finals

        def steps(node: _Node) -> Iterator[tuple[_Node, str, int]]:
            part, place, state, word, left = node
            text, arcs = parts[part], self._arcs[state]
            if part + 1 < len(parts) and ends(node):
                yield (part + 2, 0, 0, 0, left), parts[part + 1], 0
            for target, symbol, written in (*arcs.get("", ()), *arcs.get(text[place : place + 1] or "none", ())):
                if not text.startswith(written, place):
                    continue
                after = place + len(written)
                if symbol in (GAP, PRAGRHYA_GAP):
                    if word in words.finals and left:
                        after += text.startswith(" ", after)
                        yield (part, after, target, 0, max(left - 1, -1)), " ", _WORD + (symbol != GAP)
                elif symbol in words.rows[word]:
                    odd_final = written != symbol and symbol not in _IN_PAUSE
                    yield (part, after, target, words.rows[word][symbol], left), symbol, odd_final

        def is_final(node: _Node) -> bool:
            return node[0] == len(parts) - 1 and node[4] <= 0 and ends(node)

        return map("".join, cheapest_paths((0, 0, 0, 0, gaps), steps, is_final))
