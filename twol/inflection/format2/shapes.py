"""What the lemmas of a lexicon do, by how they end and begin: the patterns that rank the classes for a new word.

A weight is a negative logarithm. Each letter that no pattern explains costs `LETTER`, and a narrower pattern always
comes out lighter than the broader one that it corrects.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from math import log
from typing import Generic, NamedTuple, TypeVar

from twol.inflection.format2.spelling import Head, Link, Stem, Symbols, head_length, head_of

LETTER = 3.0
_LONGEST_END, _LONGEST_START = 8, 7
_LONE_LETTERS = 2  # how far a shape that only one word has is followed
_CAUTION = 2.0
_MARGIN = 0.1
_LEAST_RIVAL, _FEWEST_FOR_RIVALS = 0.15, 5

Outcome = TypeVar("Outcome", bound=Hashable)


class End(NamedTuple):
    """`edits` are of letters counted from the end. `words` stand before the stem, but depend on how the lemma ends."""

    link: Link
    edits: tuple[tuple[int, Symbols], ...] = ()
    words: Symbols = ()

    def within(self, depth: int) -> End | None:
        if len(self.link.cut) > depth:
            return None
        return End(self.link, tuple(own for own in self.edits if own[0] <= depth), self.words) if self.edits else self

    def outputs(self, letters: str) -> list[Symbols]:
        """Of the last letters of a lemma, apart from the link."""
        edits = dict(self.edits)
        return [edits.get(len(letters) - n, (x,)) for n, x in enumerate(letters[: len(letters) - len(self.link.cut)])]


@dataclass(frozen=True)
class Pattern(Generic[Outcome]):
    letters: str
    outcome: Outcome
    weight: float


def head_and_end(lemma: str, stem: Stem) -> tuple[Head, End]:
    spaced = max((n + 1 for n, symbol in enumerate(stem.lead) if symbol == " "), default=0)
    edits = (
        (len(lemma) - n, own)
        for n, own in enumerate(stem.outputs)
        if n >= head_length(stem.outputs) and own != (lemma[n],)
    )
    return head_of(lemma, stem.lead[spaced:], stem.outputs), End(stem.link, tuple(edits), stem.lead[:spaced])


def stem_from(lemma: str, head: Head, end: End) -> Stem:
    outputs = end.outputs(lemma)
    return Stem(
        (*end.words, *head.lead), (*head.outputs(lemma), *outputs[len(head.changes) :])[: len(outputs)], end.link
    )


def end_patterns(ends: Sequence[tuple[str, End]], total: int) -> list[Pattern[End]]:
    """`total` is the number of lemmas in all classes."""
    backwards = [(lemma[::-1], end) for lemma, end in ends]
    found = _Search(End.within, _LONGEST_END, total).patterns(backwards, End(Link("", ())))
    return [replace(pattern, letters=pattern.letters[::-1]) for pattern in found]


def head_patterns(heads: Sequence[tuple[str, Head]]) -> list[Pattern[Head]]:
    search = _Search[Head](lambda head, depth: head if len(head.changes) <= depth else None, _LONGEST_START, len(heads))
    return search.patterns(heads, Head())


class _Search(Generic[Outcome]):
    """`within` gives the part of an outcome that so many letters show, or None if they are too few."""

    def __init__(self, within: Callable[[Outcome, int], Outcome | None], longest: int, total: int) -> None:
        self._within, self._longest, self._total = within, longest, total

    def patterns(self, words: Sequence[tuple[str, Outcome]], default: Outcome) -> list[Pattern[Outcome]]:
        """A word that is like no other gets the `default`."""
        fallback = Pattern("", default, log(self._total) + LETTER)
        found = list(self._below("", words, {}, fallback, 0))
        return found if any(not pattern.letters for pattern in found) else [fallback, *found]

    def _below(
        self,
        letters: str,
        words: Sequence[tuple[str, Outcome]],
        shares: Mapping[Outcome, float],
        ruling: Pattern[Outcome],
        lone: int,
    ) -> Iterator[Pattern[Outcome]]:
        depth, whole = len(letters), Counter(outcome for _, outcome in words)
        counts = Counter[Outcome]()
        for outcome, count in whole.items():
            if (shown := self._within(outcome, depth)) is not None:
                counts[shown] += count
        if counts:
            doubt, total = _CAUTION * len(counts) * bool(shares), counts.total()
            shares = {own: (counts[own] + doubt * shares.get(own, 0)) / (total + doubt) for own in (*shares, *counts)}
            best = max(shares, key=shares.__getitem__)
            if best != ruling.outcome or not depth or (depth <= 2 and total >= _FEWEST_FOR_RIVALS):
                heaviest = ruling.weight + LETTER * (depth - len(ruling.letters)) - _MARGIN
                ruling = Pattern(letters, best, min(-log(shares[best] * total / self._total), heaviest))
                rivals = [
                    own for own in counts if shares[own] >= _LEAST_RIVAL and own != best and total >= _FEWEST_FOR_RIVALS
                ]
                yield ruling
                for own in rivals:
                    yield Pattern(letters, own, ruling.weight + max(log(shares[best] / shares[own]), _MARGIN))
        if depth < self._longest and lone <= _LONE_LETTERS and (whole.keys() != {ruling.outcome} or depth < 2):
            narrower: defaultdict[str, list[tuple[str, Outcome]]] = defaultdict(list)
            for word in words:
                narrower[word[0][depth : depth + 1]].append(word)
            shares = {own: share for own, share in shares.items() if share > 0.01}
            for letter, own_words in narrower.items():
                if letter:
                    yield from self._below(letters + letter, own_words, shares, ruling, lone + (len(own_words) == 1))
