"""The three things that may happen to a lemma in a cell: at its end, at its start, and inside it.

Each has its own zones, so that `lupa` may share its weak `v` with some cells, and its plural `i` with others.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from math import log

from twol.inflection.paradigms import Form
from twol.inflection.spelling import HEAD, Head, Link, Symbols, Trace, head_length, head_of, split_link
from twol.inflection.votes import EDGE, Shape, from_the_end, from_the_start
from twol.inflection.zones import Cut, Vote

_SYMBOL = 0.04  # the probability of one symbol that nothing predicts
_SYMBOL_COST = -log(_SYMBOL)
_IRREGULAR = 8.0
_DEEPEST = 9  # letters of a lemma that are looked at
_MAJORITY = 0.5
_INTO_THE_STEM = 2
_LAST_LETTERS = 2
_AN_EDIT = 0.002
START, END = "start", "end"


@dataclass(frozen=True)
class Sample:
    """`readings` has, for each letter of the form, the symbols that would give it."""

    form: Form
    trace: Trace
    readings: Sequence[Symbols]

    def parted(self, ending: Symbols) -> tuple[tuple[Symbols, ...], Link] | None:
        """The outputs of the letters before the link, and the link. None if the form has not this ending."""
        end = len(self.readings) - len(ending)
        if end < 0 or any(symbol not in own for symbol, own in zip(ending, self.readings[end:], strict=True)):
            return None
        if not (parts := split_link(self.form.lemma, self.trace, len(ending))):
            return None
        kept, (cut, added) = parts
        return kept, Link(cut, tuple(own[0] for own in self.readings[end - len(added) : end]))

    def head(self, prefix: Symbols, kept: Sequence[Symbols]) -> Head | None:
        lead = self.trace.lead
        return head_of(self.form.lemma, lead[len(prefix) :], kept) if lead[: len(prefix)] == prefix else None


def link_shape(lemma: str) -> Shape:
    return from_the_end(lemma)[:_DEEPEST] if len(lemma) < _DEEPEST else (*from_the_end(lemma)[:_DEEPEST], lemma)


def head_shape(lemma: str) -> Shape:
    return (*from_the_start(lemma)[:6], lemma)


def letter_at(lemma: str, place: int) -> tuple[str, bool]:
    """What happens to the last letters says little of the same letters further in."""
    return lemma[place], len(lemma) - place <= _LAST_LETTERS


def edit_shape(lemma: str, place: int) -> Shape:
    """The letter, the next, the rest of the lemma, and then what comes before."""
    return (
        letter_at(lemma, place),
        lemma[place + 1 : place + 2],
        lemma[place + 2 :],
        *lemma[place - 1 :: -1][:3],
        EDGE + lemma,
    )


def beside_shape(lemma: str, place: int) -> Shape:
    """The letter, its distance from the end, and its neighbours on both sides in turn."""
    return (
        letter_at(lemma, place),
        lemma[place - 1],
        len(lemma) - place,
        lemma[place + 1 : place + 2],
        lemma[place - 2],
        lemma[place + 2 :],
    )


def ending_cuts(samples: Sequence[Sample]) -> list[Cut]:
    """By each suffix of the longest ending that most of the forms have."""
    longest = sorted(len(sample.trace.rest) for sample in samples)[len(samples) // 2]
    cuts = []
    for ending in _endings(samples, longest + _INTO_THE_STEM):
        votes, cost = [], _SYMBOL_COST * len(ending)
        for sample in samples:
            if parts := sample.parted(ending):
                link = parts[1]
                votes.append(
                    [Vote(link_shape(sample.form.lemma), link, 0.3 ** (1 + len(link.cut)) * _SYMBOL ** len(link.added))]
                )
            else:
                cost += _IRREGULAR + _SYMBOL_COST * len(sample.trace.rest)
        if votes:
            cuts.append(Cut(ending, cost, votes, len(ending) <= longest))
    return cuts


def _endings(samples: Sequence[Sample], longest: int) -> Iterator[Symbols]:
    ending, having = Symbols(), [sample.readings for sample in samples]
    while len(having) > _MAJORITY * len(samples) and len(ending) <= longest:
        yield ending
        having = [readings for readings in having if len(readings) > len(ending)]
        counts = Counter(symbol for readings in having for symbol in readings[-len(ending) - 1])
        # Of equals, the first is a morphophoneme, which will serve more words than the letter.
        symbol = max(counts, key=lambda own: (counts[own], len(own) > 1), default="")
        having = [readings for readings in having if symbol in readings[-len(ending) - 1]]
        ending = (symbol, *ending)


def prefix_cuts(parted: Sequence[tuple[Sample, Sequence[Symbols]]]) -> list[Cut]:
    leads = [sample.trace.lead for sample, _ in parted]
    shared = Counter(lead[:end] for lead in leads for end in range(len(lead) + 1))
    cuts = []
    for prefix in (own for own, count in shared.items() if count > _MAJORITY * len(leads)):
        votes, cost = [], _SYMBOL_COST * len(prefix)
        for sample, kept in parted:
            if (head := sample.head(prefix, kept)) is None:
                cost += _IRREGULAR + _SYMBOL_COST * len(sample.trace.lead)
            else:
                size = len(head.lead) + sum(1 + len(change[1]) for change in head.changes[:HEAD] if change)
                lemma, prior = sample.form.lemma, _SYMBOL**size / 2
                votes.append(
                    [Vote((START, *head_shape(lemma)), head, prior), Vote((END, *link_shape(lemma)), head, prior)]
                )
        cuts.append(Cut(prefix, cost, votes))
    return cuts


def edit_cut(parted: Sequence[tuple[Sample, Sequence[Symbols]]], changing: Collection[str]) -> Cut:
    votes = []
    for sample, kept in parted:
        lemma = sample.form.lemma
        places = (place for place in range(head_length(kept), len(kept)) if lemma[place] in changing)
        votes.append(
            [
                Vote(edit_shape(lemma, n), *((None, 0.97) if kept[n] == (lemma[n],) else (kept[n], _AN_EDIT)))
                for n in places
            ]
        )
    return Cut((), 0, votes)
