"""Extends a process to the members of a natural class that no word shows in its context."""

from __future__ import annotations

from twol.examples import ZERO, Pair
from twol.learn.exact.pricing import Pricing
from twol.learn.exact.underlying import Hypothesis, Process
from twol.sounds.changes import BROAD_CHANGES, Inventory

_SLACK = 2.0  # that a context may grow by, to spare the places where the new members do not change
_FEWEST_DELETED = 2
_MANY_MEMBERS = 5


def predicted_pairs(hypothesis: Hypothesis, pricing: Pricing) -> frozenset[Pair]:
    seen = {(process.kind, pair.input) for process in hypothesis.processes for pair in hypothesis.plain_pairs(process)}
    predicted: set[Pair] = set()
    for process in sorted(hypothesis.processes, key=lambda process: -len(process.changes)):
        for pair in _extension(process, hypothesis, pricing):
            if (process.kind, pair.input) not in seen:
                seen.add((process.kind, pair.input))
                predicted |= {pair, Pair(pair.input, pair.input)}
    return frozenset(predicted)


def _extension(process: Process, hypothesis: Hypothesis, pricing: Pricing) -> list[Pair]:
    """To the whole major class if nothing speaks against it, else to what shares all that the known members do."""
    sounds, known = pricing.sounds, sorted(hypothesis.plain_pairs(process))
    members = {pair.input for pair in known}
    if known[0].output == ZERO and len(members) < _FEWEST_DELETED:
        return []
    shared = frozenset.intersection(*map(sounds.__getitem__, members))
    major = frozenset.intersection(*map(sounds.major_class, members))
    outputs = {letter: _changed(letter, known, sounds) for letter in sounds if major and major <= sounds[letter]}
    possible = [Pair(letter, output) for letter, output in outputs.items() if output and letter not in members]
    limit = process.price + _SLACK

    def fits(pairs: list[Pair]) -> bool:
        return hypothesis.price(process, pricing, frozenset(pair.input for pair in pairs)) <= limit

    if (process.kind.name in BROAD_CHANGES or len(members) >= _MANY_MEMBERS) and fits(possible):
        return possible
    accepted: list[Pair] = []
    for pair in possible:
        if shared <= sounds[pair.input] and fits([*accepted, pair]):
            accepted.append(pair)
    return accepted


def _changed(letter: str, known: list[Pair], sounds: Inventory) -> str | None:
    """What the letter becomes, by analogy with the member most like it."""
    models = sorted(known, key=lambda pair: len(sounds[pair.input] ^ sounds[letter]))
    return next(filter(None, (sounds.changed(letter, sounds.change(*pair)) for pair in models)), None)
