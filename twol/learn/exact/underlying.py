"""Chooses the morphophonemes that are better said as a plain sound and a rule, by the shorter description."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from math import inf
from typing import NamedTuple

from twol.examples import ZERO, Pair
from twol.learn.exact.analysis import Analysis
from twol.learn.exact.pricing import Pricing
from twol.sounds.changes import USUAL_CHANGES, Kind

# A morphophoneme costs its rule, and something for each stem that must be marked with it. An affix is one word to
# learn either way, and a plain rule for it would reach into stems that nothing is known of.
_FOR_A_SYMBOL, _FOR_A_STEM, _FOR_ALL_STEMS = 3.0, 2.0, 20.0
_FOR_AN_AFFIX = 1.0
_FOR_A_USUAL_CHANGE = 0.9
_CLEAN_JOIN = 2.0  # the most that a change may add to the contexts of a process which it plainly belongs to
_SEEDS = 3
_WORDS_PER_WITNESS = 20
_DEAREST_RULE = 16.0
_MOST_OUTPUTS = 4


class Process(NamedTuple):
    """`changes` are pairs of morphophonemes."""

    kind: Kind
    changes: frozenset[Pair]
    price: float = 0.0


@dataclass(frozen=True)
class Hypothesis:
    """The sound that each of some morphophonemes is taken for, and what that saves."""

    sounds: Mapping[str, str] = field(default_factory=dict)
    processes: tuple[Process, ...] = ()
    saving: float = 0.0

    def plain_pairs(self, process: Process) -> set[Pair]:
        return {Pair(self.sounds[symbol], output) for symbol, output in process.changes}

    def symbols(self, letters: set[str]) -> frozenset[str]:
        """All that would be written as these letters."""
        return frozenset(letters).union(symbol for symbol, sound in self.sounds.items() if sound in letters)

    def price(self, process: Process, pricing: Pricing, others: frozenset[str] = frozenset()) -> float:
        """With `others`, if those letters were open to the process too."""
        letters = {pair.input for pair in self.plain_pairs(process)} | others
        return pricing.price(process.changes, self.symbols(letters)) if process.changes else 0.0


def choose_sounds(analysis: Analysis, pricing: Pricing) -> Hypothesis:
    """Morphophonemes that would undergo the same kinds of change are tried together, and the best batch wins."""
    stems = Counter(symbol for lexeme in analysis.table.lexemes for symbol in analysis.spellings[lexeme].shape)
    triggers = pricing.triggers()
    batches: dict[frozenset[Kind], list[Pair]] = {}
    for symbol in sorted(_open_symbols(analysis, pricing), key=lambda symbol: -stems[symbol]):
        outputs = pricing.outputs(symbol)
        if not stems[symbol] and (len(outputs) > 2 or symbol in triggers):
            continue  # none of its sounds is the basic one, or it tells other rules which affix this is
        for sound in (output for output in outputs if output != ZERO):
            kinds = frozenset(pricing.sounds.kind(sound, output) for output in outputs if output != sound)
            batches.setdefault(kinds, []).append(Pair(symbol, sound))
    # The more words there are, the likelier it is that some context fits a few of them by chance.
    needed = len(analysis.table.lexemes) / _WORDS_PER_WITNESS

    def witnesses(symbols: Iterable[str]) -> float:
        return sum(stems[symbol] or inf for symbol in set(symbols))

    best = Hypothesis()
    while True:
        known = {process.kind for process in best.processes}
        hopeful = [
            batch
            for kinds, batch in batches.items()
            if kinds <= known or witnesses(symbol for symbol, _ in batch if symbol not in best.sounds) >= needed
        ]
        trials = [
            _with_batch(seed, own, pricing, stems) for own in hopeful for seed in _seeded(best, own, pricing, stems)
        ]
        attested = (
            t for t in trials if all(witnesses(pair.input for pair in own.changes) >= needed for own in t.processes)
        )
        better = max(attested, key=lambda trial: trial.saving, default=best)
        if better.saving <= best.saving:
            return best
        best = better


def _open_symbols(analysis: Analysis, pricing: Pricing) -> Iterator[str]:
    for symbol in pricing.alphabet.alternating():
        varies_freely = any(len(site.allowed) > 1 for site in pricing.sites(symbol))
        if symbol not in analysis.fixed and not varies_freely and 1 < len(pricing.outputs(symbol)) <= _MOST_OUTPUTS:
            yield symbol


def _seeded(known: Hypothesis, batch: list[Pair], pricing: Pricing, stems: Counter[str]) -> Iterator[Hypothesis]:
    choices = [choice for choice in batch if choice.input not in known.sounds][: 2 * _SEEDS]
    trials = (_with_sound(known, choice, pricing, stems, inf) for choice in choices)
    return islice((trial for trial in trials if trial.saving > -inf), _SEEDS)


def _with_batch(known: Hypothesis, batch: list[Pair], pricing: Pricing, stems: Counter[str]) -> Hypothesis:
    for choice in batch:
        if choice.input not in known.sounds:
            known = max(known, _with_sound(known, choice, pricing, stems, _CLEAN_JOIN), key=lambda own: own.saving)
    return known


def _with_sound(known: Hypothesis, choice: Pair, pricing: Pricing, stems: Counter[str], dearest: float) -> Hypothesis:
    symbol, sound = choice
    marking = min(_FOR_A_SYMBOL + _FOR_A_STEM * stems[symbol], _FOR_ALL_STEMS) if stems[symbol] else _FOR_AN_AFFIX
    trial = Hypothesis({**known.sounds, symbol: sound}, known.processes, known.saving + marking)
    for output in pricing.outputs(symbol):
        if output != sound and trial.saving > -inf:
            trial = _with_change(trial, Pair(symbol, output), pricing, dearest)
    return trial


def _with_change(known: Hypothesis, change: Pair, pricing: Pricing, dearest: float) -> Hypothesis:
    """In the process where it costs least, which may be a new one."""
    plain = Pair(known.sounds[change.input], change.output)
    kind = pricing.sounds.kind(*plain)
    hosts = [process for process in known.processes if plain in known.plain_pairs(process)]
    hosts = hosts or [*(process for process in known.processes if process.kind == kind), Process(kind, frozenset())]
    extra = {}
    for host in hosts:
        grown = Process(kind, host.changes | {change})
        price = known.price(grown, pricing)
        extra[host, grown] = max(price - host.price, 0) if price < inf else inf
    host, grown = min(extra, key=extra.__getitem__)
    if extra[host, grown] >= dearest:
        return Hypothesis(saving=-inf)
    saving = _own_price(change, pricing) - extra[host, grown]
    saving += _FOR_A_USUAL_CHANGE * (kind.name in USUAL_CHANGES and not host.changes)
    processes = (
        *(process for process in known.processes if process != host),
        grown._replace(price=known.price(grown, pricing)),
    )
    return Hypothesis(known.sounds, processes, known.saving + saving)


def _own_price(change: Pair, pricing: Pricing) -> float:
    """Of the morphophoneme's own rule, which may be stated for this output or against it."""
    others = frozenset(Pair(change.input, output) for output in pricing.outputs(change.input)) - {change}
    return min(_DEAREST_RULE, *(pricing.price(own, frozenset([change.input])) for own in (frozenset([change]), others)))
