"""Shortens the description of all the slots on one side of the stem together.

One line is disturbed: it is dropped, widened or trimmed. The words that then go wrong are mended in the cheapest way,
in any slot, and the result stays if the whole is shorter. So pieces move between slots, and lines that told shapes
apart by accidents of tags give way to one line with a morphophoneme.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import chain
from math import fsum
from typing import NamedTuple

from twol.fst.bitsets import merged
from twol.learn.alternations.morphophonemes import Morphophoneme
from twol.learn.morphs.lattice import Lattice, Morph, Places, Steps, backward, forward
from twol.learn.morphs.slot_rows import Choice, Line, Slot, SlotRow, price_of_morph, special_first, symbols_in
from twol.learn.search.choices import Choices, Clue, Penalty, all_of, best_condition

WRONG_WORD = 28.0
_MEANINGLESS = 6.0  # for a morph that names no tag
_HOPELESS = 30.0
_EFFORT = 20_000
_REACH, _SELDOM = 5, 0.25
_SEEDS, _MOST_MENDS = 2, 6
_NOTHING = 0.01


def _without_doubtful(slot: Slot, right: Places, wrong: Places) -> Iterator[tuple[Line, ...]]:
    """The slot without a line that serves no `right` word, that serves a `wrong` one, or whose morph another has."""
    counts = Counter(line.morph for line in slot.lines)
    for place, (line, words) in enumerate(zip(slot.lines, slot.words, strict=True)):
        if words & wrong or not words & right or counts[line.morph] > 1:
            yield slot.lines[:place] + slot.lines[place + 1 :]


class _Spelling(NamedTuple):
    morph: Morph
    steps: Steps
    price: float
    symbols: frozenset[Morphophoneme]


class _Fit(NamedTuple):
    """A morph that a slot could have, with its price there and the words that would then be right."""

    morph: Morph
    price: float
    words: Places


def _best(fits: Sequence[_Fit], wanted: Places) -> _Fit:
    return min(fits, key=lambda fit: fit.price - WRONG_WORD * (fit.words & wanted).bit_count())


class _Disturbance(NamedTuple):
    """Lines to put in the place of the slots from `start` to `end`. The `name` keeps it from being tried again."""

    name: Hashable
    start: int
    end: int
    lines: tuple[Line, ...]


class _Focus(NamedTuple):
    """The slot that was disturbed, what it was, and what the grammar cost then."""

    number: int
    barred: Slot
    cost: float


def _shared_pieces(grammar: SlotRow) -> Iterator[_Disturbance]:
    """A piece at one edge of several morphs is taken off them all, and may come back as one morph."""
    for number, slot in enumerate(grammar.slots):
        for step in (1, -1):
            morphs = [line.morph[::step] for line in slot.lines]
            pieces = Counter(morph[:length] for morph in morphs for length in range(1, len(morph) + 1))
            longest = {
                tuple(m[: len(piece)] == piece for m in morphs): piece for piece, count in pieces.items() if count > 1
            }
            for having, piece in sorted(longest.items(), key=lambda item: -len(item[1]) * (sum(item[0]) - 1)):
                lines = tuple(
                    Line(line.clues, morph[len(piece) * has_it :][::step])
                    for line, morph, has_it in zip(slot.lines, morphs, having, strict=True)
                )
                yield _Disturbance((piece, step, sum(having)), number, number + 1, lines)


def _mergers(grammar: SlotRow) -> Iterator[_Disturbance]:
    """Morphs that hardly meet belong in one slot, so that a new cell gets one of them and not both."""
    for number in range(1, len(grammar.slots) - 2, 2):
        first, second = grammar.slots[number], grammar.slots[number + 2]
        inner, outer = (
            merged(w for w, line in zip(s.words, s.lines, strict=True) if line.morph) for s in (first, second)
        )
        if (inner & outer & grammar.right).bit_count() <= _SELDOM * min(
            (w & grammar.right).bit_count() for w in (inner, outer)
        ):
            for lines in (first.lines + second.lines, second.lines + first.lines):
                yield _Disturbance(lines[:1] + lines[-1:], number, number + 3, special_first(lines))


class Polisher:
    """`prices` has what it costs to use each morphophoneme at all. Clues hold at all the places of their words."""

    def __init__(
        self, lattice: Lattice, clues: Sequence[Clue], topics: Sequence[int], prices: Mapping[Morphophoneme, float]
    ) -> None:
        self._lattice, self._clues, self._prices = lattice, clues, prices
        self._slot = cache(lambda lines: Slot(lines, list(map(self._choice, lines))))
        self._choice, self._topics = cache(self._choice_of), topics
        self._spellings = cache(self._spell)
        self._effort = 0
        self._numbers = {clue: number for number, clue in enumerate(clues)}
        self._true_of = cache(lambda word: [clue for clue in clues if clue.words >> lattice.firsts[word] & 1])

    def _choice_of(self, line: Line) -> Choice:
        clues = [self._clues[number] for number in sorted(line.clues)]
        cost, words = price_of_morph(line.morph) + sum(clue.cost for clue in clues), all_of(clues)
        cost += _MEANINGLESS * bool(line.morph and not any(isinstance(clue.name, str) for clue in clues))
        steps = {length: here for length, starts in self._lattice.steps(line.morph).items() if (here := starts & words)}
        return Choice(cost, words, steps, frozenset(self._topics[number] for number in line.clues))

    def first_lines(self, starts: Places, ends: Places, morphs: Iterable[Morph]) -> tuple[Line, ...]:
        """Those of a slot that lies between these places."""
        truth = {morph: starts & backward(ends, self._lattice.steps(morph)) for morph in morphs}
        choices = Choices(truth, (), price_of_morph, WRONG_WORD).learn(self._clues)
        return special_first(self._line(when.clues, morph) for when, morph in choices.listed)

    def _line(self, clues: Iterable[Clue], morph: Morph) -> Line:
        return Line(frozenset(map(self._numbers.__getitem__, clues)), morph)

    def polished(
        self,
        drafts: Iterable[Iterable[tuple[Line, ...]]],
        starts: Places,
        other_starts: Mapping[Hashable, tuple[Places, float]],
    ) -> tuple[list[tuple[Line, ...]], list[Hashable]]:
        """Some words may start earlier, which saves something elsewhere. Returns the slots, and the offers taken.

        The drafts are polished in turn, the shortest first, while the effort allows.
        """

        def cost(trial: tuple[SlotRow, list[Hashable]]) -> float:
            return self._cost(trial[0]) - sum(other_starts[name][1] for name in trial[1])

        trials = sorted((self._started(draft, starts, other_starts) for draft in drafts), key=cost)
        self._effort = _EFFORT
        for number, (grammar, taken) in enumerate(trials):
            tried: set[object] = set()
            while better := next(self._improvements(grammar, tried), None):
                grammar = better
            trials[number] = grammar, taken
        grammar, taken = min(trials, key=cost)
        return [slot.lines for slot in grammar.slots if slot.lines], taken

    def _started(
        self, draft: Iterable[tuple[Line, ...]], starts: Places, other_starts: Mapping[Hashable, tuple[Places, float]]
    ) -> tuple[SlotRow, list[Hashable]]:
        grammar = self._grammar(map(self._slot, draft), starts)
        grammar, taken = self._mended(grammar, self._words_of(grammar.wrong)), []
        for name, (earlier, saving) in other_starts.items():
            words = self._words_of(earlier)
            trial = self._grammar(grammar.slots, grammar.starts & ~words | earlier)
            trial = self._mended(trial, words)
            if self._cost(trial) < self._cost(grammar) + saving:
                grammar = trial
                taken.append(name)
        return grammar, taken

    def _improvements(self, grammar: SlotRow, tried: set[object]) -> Iterator[SlotRow]:
        right, cost = self._words_of(grammar.right), self._cost(grammar)
        for name, number, end, lines in chain(_shared_pieces(grammar), _mergers(grammar), self._disturbances(grammar)):
            if self._effort < 0:
                return
            if name not in tried:
                tried.add(name)
                trial = self._grammar(
                    [*grammar.slots[:number], self._slot(lines), *grammar.slots[end:]], grammar.starts
                )
                trial = self._mended(trial, right, _Focus(number, grammar.slots[number], cost))
                if self._cost(trial) < cost - _NOTHING:
                    yield trial

    def _words_of(self, places: Places) -> Places:
        return self._lattice.whole(self._lattice.words_with(places))

    def _grammar(self, slots: Iterable[Slot], starts: Places) -> SlotRow:
        return SlotRow(slots, self._slot(()), starts, self._lattice.ends)

    def _with(self, grammar: SlotRow, number: int, slot: Slot) -> SlotRow:
        return self._grammar([*grammar.slots[:number], slot, *grammar.slots[number + 1 :]], grammar.starts)

    def _cost(self, grammar: SlotRow) -> float:
        described = sum(slot.cost for slot in grammar.slots) + self._price_of(grammar.uses)
        return described + WRONG_WORD * grammar.wrong.bit_count()

    def _price_of(self, symbols: Iterable[Morphophoneme]) -> float:
        return fsum(map(self._prices.__getitem__, symbols))

    def _disturbances(self, grammar: SlotRow) -> Iterator[_Disturbance]:
        """Lines that serve few words by many clues come first."""
        lines = [
            ((words & grammar.right).bit_count() / (1 + len(line.clues)), number, place)
            for number, slot in enumerate(grammar.slots)
            for place, (line, words) in enumerate(zip(slot.lines, slot.words, strict=True))
        ]
        for _, number, place in sorted(lines):
            when, morph = grammar.slots[number].lines[place]
            wider = dict.fromkeys(w for clue in sorted(when) for w in (frozenset([clue]), when - {clue}) if w != when)
            morphs = [morph[1:], morph[:-1]] if morph[1:] else []
            words = grammar.slots[number].words[place] & grammar.before[number]
            right = words & grammar.after[number]
            for seed in self._lattice.words_with(right & -right):
                if fits := self._fits(grammar, number, seed):
                    morphs.append(_best(fits, words).morph)
            others = [*(Line(w, morph) for w in wider if w), *(Line(when, other) for other in morphs if other != morph)]
            for instead in ((), *zip(others)):
                slot = grammar.slots[number]
                yield _Disturbance((when, morph, instead), number, number + 1, slot.with_lines(place, instead))

    def _spell(self, word: int, start: int, end: int) -> list[_Spelling]:
        morphs = self._lattice.spellings(word, start, end)
        return [
            _Spelling(morph, self._lattice.steps(morph), price_of_morph(morph), symbols_in([morph])) for morph in morphs
        ]

    def _fits(self, grammar: SlotRow, number: int, word: int) -> list[_Fit]:
        """The morphs that would make a word right in one slot."""
        before, after, used = grammar.before[number], grammar.after[number + 1], grammar.uses.keys()
        return [
            _Fit(
                morph,
                price if used >= symbols else price + self._price_of(symbols - used),
                before & backward(after, steps),
            )
            for start in self._lattice.places_in(word, before)
            for end in self._lattice.places_in(word, after)
            if start <= end
            for morph, steps, price, symbols in self._spellings(word, start, end)
        ]

    def _mended(self, grammar: SlotRow, suspects: Places, focus: _Focus | None = None) -> SlotRow:
        """Take the change of one slot that saves most, again and again. The wrong `suspects` suggest changes."""
        for _ in range(_MOST_MENDS if focus else 3 * _MOST_MENDS):
            seeds = self._lattice.words_with(grammar.wrong & suspects)
            seeds = seeds[:: len(seeds) // (_SEEDS if focus else 4 * _SEEDS) + 1]
            wrong = self._lattice.whole(seeds)
            best, lowest, right = None, -_NOTHING, grammar.right.bit_count()
            for number, slot in enumerate(grammar.slots):
                if focus and abs(number - focus.number) > (_REACH if slot.lines else 1):
                    continue
                before, after = grammar.before[number], grammar.after[number + 1]
                others = {symbol for symbol, count in grammar.uses.items() if count > (symbol in slot.symbols)}
                paid = slot.cost + self._price_of(slot.symbols - others) - WRONG_WORD * right
                mends = (lines for seed in seeds for lines in self._mends(grammar, number, seed))
                for other in map(
                    self._slot, chain(_without_doubtful(slot, before & grammar.after[number], wrong), mends)
                ):
                    self._effort -= 1 + len(other.lines) // 4
                    extra = other.cost - WRONG_WORD * (forward(before, other.steps) & after).bit_count() - paid
                    if extra < lowest and not (focus and other is focus.barred):
                        extra += self._price_of(other.symbols - others)
                        best, lowest = ((number, other), extra) if extra < lowest else (best, lowest)
            if not best:
                break
            grammar = self._with(grammar, *best)
            if focus and self._cost(grammar) + lowest * _MOST_MENDS > focus.cost + _HOPELESS:
                break
        return grammar

    def _mends(self, grammar: SlotRow, number: int, word: int) -> Iterator[tuple[Line, ...]]:
        """Ways to give a wrong word its morph in a slot: by the line that it has there, or by a new one."""
        if not (fits := self._fits(grammar, number, word)):
            return
        slot, before, right = grammar.slots[number], grammar.before[number], grammar.after[number]
        for place, words in enumerate(slot.words):
            if words >> self._lattice.firsts[word] & 1:
                yield slot.with_lines(place, [slot.lines[place]._replace(morph=_best(fits, words).morph)])
        for morph, _, fitting in dict.fromkeys([_best(fits, ~right), _best(fits, -1)]):
            spoiled = [Penalty(before & right & ~fitting, WRONG_WORD)]
            self._effort -= 3
            gain, when = best_condition(self._true_of(word), before, fitting & ~right, WRONG_WORD, spoiled)
            if gain > 0:
                yield special_first([self._line(when.clues, morph), *slot.lines])
