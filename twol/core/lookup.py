"""Looks up batches of words, without the interpreter's lock and within limits."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Sequence

import cython

from twol.core.arrays import Floats, Ints
from twol.core.paths import ENDLESS, FOUND, Paths

Answers = list[tuple[str, float]]  # distinct outputs with their weights, lightest first
Step = tuple[int, int, str]  # the number of characters read before an arc, its output symbol, and what it writes

_STEPS_IN_A_BATCH = 2_000_000  # so that Ctrl-C is soon noticed
_NATIVE_UTF_32 = f"utf-32-{sys.byteorder[0]}e"


class Search:
    """The working memory of a lookup, which serves one thread at a time. `texts` has what each symbol writes."""

    def __init__(self, paths: Paths, texts: Sequence[str], most_results: int, most_steps: int) -> None:
        self._paths = paths
        self._most_results, self._most_steps = most_results, most_steps
        self._texts, self._text_ends, self._joints = Ints(), Ints(), Ints()
        self._store(texts, self._texts, self._text_ends)
        self._words, self._word_ends, self._verdicts, self._counts = Ints(), Ints(), Ints(), Ints()
        self._written, self._written_ends, self._weights = Ints(), Ints(), Floats()
        self._sum = array("f", [0])

    def _store(self, texts: Sequence[str], characters: Ints, ends: Ints) -> int:
        characters.size = ends.size = 0
        ends.push(0)
        for text in texts:
            for character in text:
                characters.push(ord(character))
            ends.push(characters.size)
        return 0

    def answers(self, words: Sequence[str], best: int, refusals: dict[int, int]) -> list[Answers]:
        """The answers to the first words, and to fewer than all if they take long. `best` is 0 for all answers.

        For a word that is refused, `refusals` gets the reason under its number, as `twol.core.paths` numbers them.
        """
        self._store(words, self._words, self._word_ends)
        self._verdicts.size = self._counts.size = self._written.size = self._written_ends.size = self._weights.size = 0
        self._written_ends.push(0)
        if self._word_ends.size > 2:
            with cython.nogil:
                self._search(best)
        else:
            self._search(best)
        written = self._written_text()
        found, piece, result = [], 0, 0
        for number in range(self._counts.size):
            count = self._counts.items[number]
            if self._verdicts.items[number] != FOUND:
                refusals[number] = self._verdicts.items[number]
            if count == 1:
                found.append([(self._piece(written, piece), self._weights.items[result])])
            else:
                found.append(self._sorted(written, piece, result, count) if count else [])
            piece += count if count == 1 else 2 * count
            result += count
        return found

    def _written_text(self) -> str:
        characters = memoryview(self._written.items)[: self._written.size]
        return str(characters, _NATIVE_UTF_32, "surrogatepass")

    def _piece(self, written: str, number: int) -> str:
        return written[self._written_ends.items[number] : self._written_ends.items[number + 1]]

    def _sorted(self, written: str, piece: int, result: int, count: int) -> Answers:
        """Different symbols may spell the same text, which then keeps its lightest weight."""
        rows = []
        for offset in range(count):
            text, ranks = self._piece(written, piece + 2 * offset), self._piece(written, piece + 2 * offset + 1)
            rows.append((self._weights.items[result + offset], ranks, text))
        rows.sort()
        lightest: dict[str, float] = {}
        for weight, _, text in rows:
            lightest.setdefault(text, weight)
        return list(lightest.items())

    def _search(self, best: int) -> int:
        steps = 0
        for number in range(self._word_ends.size - 1):
            verdict = self._look_up(number, best)
            count = self._paths.whole.size if verdict == FOUND else 0
            for path in range(count):
                self._write(self._paths.whole.first(path))
                if count > 1:
                    self._write_ranks(self._paths.whole.first(path))
            self._verdicts.push(verdict)
            self._counts.push(count)
            steps += self._paths.lattice.steps
            if steps + self._written.size > _STEPS_IN_A_BATCH:
                break
        return 0

    def _look_up(self, number: int, best: int) -> int:
        start = self._word_ends.items[number]
        self._paths.lattice.read(self._words, start, self._word_ends.items[number + 1], self._most_steps, False)
        verdict = self._paths.find(best, self._most_results, self._most_steps)
        for path in range(self._paths.whole.size if verdict == FOUND else 0):
            if not self._has_an_end(self._paths.whole.first(path)):
                return ENDLESS
        return verdict

    def _has_an_end(self, tail: int) -> bool:
        """Rounding of huge weights could make a loop seem lighter just once, and so make a tail its own rest."""
        for _ in range(self._paths.tails.size):
            if self._paths.edges.items[tail] < 0:
                return True
            tail = self._paths.rests.items[tail]
        return False

    def _write(self, tail: int) -> int:
        """The weights are added from the start of the path and in single precision, as HFST adds them."""
        self._sum[0] = 0
        while self._paths.edges.items[tail] >= 0:
            self._write_edge(tail)
            self._sum[0] += self._paths.lattice.automaton.weight(self._arc(tail))
            tail = self._paths.rests.items[tail]
        state = self._paths.lattice.states.items[self._paths.tails.first(tail)]
        self._sum[0] += self._paths.lattice.automaton.final_weight(state)
        self._weights.push(self._sum[0])
        return self._written_ends.push(self._written.size)

    def _write_edge(self, tail: int) -> int:
        if self._paths.copies(self._paths.edges.items[tail]):
            for place in range(self._place(tail), self._place(self._paths.rests.items[tail])):
                self._written.push(self._words.items[place])
        else:
            symbol = self._paths.lattice.automaton.output(self._arc(tail))
            for place in range(self._text_ends.items[symbol], self._text_ends.items[symbol + 1]):
                self._written.push(self._texts.items[place])
        return 0

    def _write_ranks(self, tail: int) -> int:
        """Each rank is written as a character, so that paths can be compared as strings."""
        while self._paths.edges.items[tail] >= 0:
            self._written.push(self._paths.rank(self._paths.edges.items[tail]))
            tail = self._paths.rests.items[tail]
        return self._written_ends.push(self._written.size)

    def _arc(self, tail: int) -> int:
        return self._paths.lattice.arcs.items[self._paths.edges.items[tail]]

    def _place(self, tail: int) -> int:
        return self._paths.lattice.places.items[self._paths.tails.first(tail)]

    def steps_of_last_word(self) -> list[tuple[float, list[Step]]]:
        """The paths that `answers` has just found for a single word, arc by arc."""
        found = []
        for path in range(self._weights.size):
            tail, steps = self._paths.whole.first(path), []
            while self._paths.edges.items[tail] >= 0:
                self._written.size = 0
                self._write_edge(tail)
                symbol = self._paths.lattice.automaton.output(self._arc(tail))
                steps.append((self._place(tail), symbol, self._written_text()))
                tail = self._paths.rests.items[tail]
            found.append((self._weights.items[path], steps))
        return found

    def go_on(self, words: Sequence[str], joints: Sequence[int]) -> list[bool]:
        """For the first words, whether each ends in one of these symbols and can be read, or could go on with one."""
        self._store(words, self._words, self._word_ends)
        self._joints.size = 0
        for symbol in joints:
            self._joints.push(symbol)
        found, steps = [], 0
        for number in range(self._word_ends.size - 1):
            start, end = self._word_ends.items[number], self._word_ends.items[number + 1]
            self._paths.lattice.read(self._words, start, end, self._most_steps, True)
            found.append(self._is_at_a_joint())
            steps += self._paths.lattice.steps
            if steps > _STEPS_IN_A_BATCH:
                break
        return found

    def _is_at_a_joint(self) -> bool:
        if self._paths.lattice.last_layer == self._paths.lattice.states.size:
            return False
        for number in range(self._joints.size):
            joint = self._joints.items[number]
            if self._paths.lattice.last_symbol in (0, joint) or self._paths.lattice.can_read(joint):
                return True
        return False
