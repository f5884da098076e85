"""What words of some shape do, counted for ever narrower shapes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Generic, TypeVar

Outcome = TypeVar("Outcome", bound=Hashable)
Shape = Sequence[Hashable]  # each item narrows the one before, as the letters of a lemma do from its end
EDGE = ""

_DOUBT = 1.0  # how many words the broader shape counts for, for each different outcome of the narrower


def from_the_end(lemma: str) -> Shape:
    return (*lemma[::-1], EDGE)


def from_the_start(lemma: str) -> Shape:
    return (*lemma, EDGE)


def mistakes_by_majority(groups: Iterable[Counter[str]]) -> float:
    """Of guessing the commonest in each group. A group of one predicts nothing, and counts for half a mistake."""
    return sum(own.total() - max(own.values()) + (own.total() == 1) / 2 for own in groups)


class Votes(Generic[Outcome]):
    """A trie of shapes. Probabilities are smoothed from the broad to the narrow, as by Witten and Bell."""

    __slots__ = ("counts", "narrower", "total")

    def __init__(self) -> None:
        self.counts: dict[Outcome, int] = {}
        self.narrower: dict[Hashable, Votes[Outcome]] = {}
        self.total = 0

    def add(self, shape: Shape, outcome: Outcome, count: int = 1) -> None:
        """A negative count takes votes back."""
        node = self
        for item in (*shape, None):
            node.total += count
            if now := node.counts.get(outcome, 0) + count:
                node.counts[outcome] = now
            else:
                node.counts.pop(outcome, None)
            if item is not None:
                node = node.narrower.get(item) or node.narrower.setdefault(item, Votes())

    def along(self, shape: Shape) -> Iterator[Votes[Outcome]]:
        node: Votes[Outcome] | None = self
        for item in (*shape, None):
            if node is None or not node.total:
                return
            yield node
            node = node.narrower.get(item)

    def probability(self, shape: Shape, outcome: Outcome, prior: float) -> float:
        previous = 0
        for node in self.along(shape):
            if node.total != previous:  # the same words would only vote again
                doubt, previous = _DOUBT * len(node.counts), node.total
                prior = (node.counts.get(outcome, 0) + doubt * prior) / (node.total + doubt)
        return prior

    def ranking(
        self, shape: Shape, fits: Callable[[Outcome], bool] | None = None, caution: float = _DOUBT
    ) -> dict[Outcome, float]:
        """The probability of each outcome that fits. Those that do not fit have no say."""
        shares: dict[Outcome, float] = {}
        candidates: Iterable[Outcome] = ()
        previous = 0
        for node in self.along(shape):
            if not previous:
                candidates = list(filter(fits, node.counts) if fits else node.counts)
            counts = {outcome: node.counts[outcome] for outcome in candidates if outcome in node.counts}
            total, candidates = sum(counts.values()), counts
            if total and (total != previous or len(counts) == 1):
                doubt = caution * len(counts) if shares else 0
                shares = {o: (counts.get(o, 0) + doubt * shares.get(o, 0)) / (total + doubt) for o in shares or counts}
            if not (previous := total):
                break
        return shares
