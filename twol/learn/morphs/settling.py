"""Gives the slots on one side of the stem their final lines, and each word the morphs that those lines choose."""

from __future__ import annotations

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from itertools import accumulate, count, pairwise
from math import log2

from twol.examples import ZERO
from twol.learn.alternations.allomorphs import Segment
from twol.learn.alternations.morphophonemes import Morphophoneme
from twol.learn.alternations.natural import natural_alternations
from twol.learn.alternations.surroundings import Surroundings
from twol.learn.morphs.lattice import Affixed, Lattice, Morph, Places
from twol.learn.morphs.polishing import WRONG_WORD, Polisher
from twol.learn.search.choices import Clue
from twol.learn.stems.words import PREFIXES, Lack, OfLemma, Word, WordClass

_MOST_WORDS, _FEWEST_OF_A_CELL = 1_000, 4
_KNOWN_SYMBOL = 1.0
_ZONE, _THEME = 6.0, 8.0

Morphs = Sequence[Sequence[Segment]]  # of one word: its theme and then one for each slot, all read outwards
Lines = list[tuple[tuple[Clue, ...], Morph]]


def settle_slots(
    word_class: WordClass,
    side: int,
    cuts: Sequence[Morphs],
    first_cut: Sequence[Sequence[int]],
    known: Collection[Morphophoneme],
    candidates: Mapping[Morphophoneme, float],
    surroundings: Surroundings,
) -> tuple[list[Lines], list[Morphs]]:
    """A zone whose themes do not depend on the lemma may be given up, and its words then have no theme."""
    words, sample = word_class.words, _sample(word_class.words)
    letters = {letter for word in words for letter in word.affix(side)}
    prices = dict.fromkeys(known, _KNOWN_SYMBOL)
    offers = [*natural_alternations(letters, known, side == PREFIXES, surroundings).items(), *candidates.items()]
    for symbol, price in offers:
        if all(set(symbol.outputs) != set(other.outputs) for other in prices):
            prices[symbol] = price

    def lattice_of(numbers: Sequence[int]) -> Lattice:
        return Lattice([_affixed(words[n], side) for n in numbers], side == PREFIXES, prices, surroundings)

    lattice = lattice_of(sample)
    clues = [
        Clue(name, lattice.whole(at for at, n in enumerate(sample) if having >> n & 1), cost)
        for name, having, cost in word_class.clues
    ]
    clues = [clue._replace(cost=WRONG_WORD) if isinstance(clue.name, OfLemma) else clue for clue in clues]
    polisher = Polisher(lattice, clues, [_topic(clue, word_class) for clue in clues], prices)
    drafts = []
    for rival in (cuts, list(map(_recut, cuts, first_cut))):
        lengths = zip(*(accumulate(map(_length, rival[n])) for n in sample), strict=True)
        borders = list(map(lattice.at, lengths))
        morphs_by_slot = (dict.fromkeys(_underlying(rival[n][slot]) for n in sample) for slot in count(1))
        drafts.append(
            [
                polisher.first_lines(*span, morphs)
                for span, morphs in zip(pairwise(borders), morphs_by_slot, strict=False)
            ]
        )
    earlier = _without_themes([words[n] for n in sample], side, [cuts[n][0] for n in sample], lattice)
    slots, given_up = polisher.polished(drafts, borders[0], earlier)
    lines = [[(tuple(word_class.clues[n] for n in sorted(when)), morph) for when, morph in slot] for slot in slots]
    themed = {word.zones[side] for word, morphs in zip(words, cuts, strict=True) if morphs[0]}
    bare_zone = min({word.zones[side] for word in words} - themed, default=-1)
    lattice = lattice if len(sample) == len(words) else lattice_of(range(len(words)))
    settled = []
    for number, (word, morphs) in enumerate(zip(words, cuts, strict=True)):
        segments = [segment for morph in morphs for segment in morph]
        if word.zones[side] in given_up:
            word.zones[side], morphs = bare_zone, [[]]
        chosen = [next((m for when, m in slot if all(c.words >> number & 1 for c in when)), ()) for slot in lines]
        settled.append(_cut(lattice, number, morphs[0], chosen, segments[len(morphs[0]) :]))
    return lines, settled


def _recut(morphs: Morphs, lengths: Sequence[int]) -> Morphs:
    """The theme stays, and the rest is cut where morphs of these lengths would end."""
    theme, *others = morphs
    pieces: list[list[Segment]] = [[] for _ in lengths]
    ends, place = list(accumulate(lengths)), _length(theme)
    for segment in (segment for morph in others for segment in morph):
        pieces[min(bisect(ends, place), len(pieces) - 1)].append(segment)
        place += segment.output != ZERO
    return [theme, *pieces]


def _topic(clue: Clue, word_class: WordClass) -> int:
    """The number of the feature that a clue is about."""
    tag = clue.name.tags[0] if isinstance(clue.name, Lack) else clue.name
    return next((number for number, feature in enumerate(word_class.features) if tag in feature.values), -1)


def _sample(words: Sequence[Word]) -> list[int]:
    """Some words of each cell."""
    cells: defaultdict[frozenset[str], list[int]] = defaultdict(list)
    for number, word in enumerate(words):
        cells[frozenset(word.form.tags)] += [number] * (not word.is_doubtful)
    step = len(words) // _MOST_WORDS + 1
    return sorted(
        n for of_cell in cells.values() for n in of_cell[:: min(step, len(of_cell) // _FEWEST_OF_A_CELL + 1)]
    ) or [0]


def _affixed(word: Word, side: int) -> Affixed:
    prefix, row, suffix = word.placed
    inner = "".join([*row, suffix] if side == PREFIXES else [prefix, *row])
    return Affixed(inner, word.affix(side), word.is_contrary)


def _length(morph: Sequence[Segment]) -> int:
    return sum(segment.output != ZERO for segment in morph)


def _underlying(morph: Sequence[Segment]) -> Morph:
    return tuple(s.symbol if s.is_regular else s.output for s in morph if s.is_regular or s.output != ZERO)


def _without_themes(
    words: Sequence[Word], side: int, themes: Sequence[Sequence[Segment]], lattice: Lattice
) -> dict[Hashable, tuple[Places, float]]:
    """For each zone in which the lemmas end alike, the places before its themes, and what those themes cost."""
    zones: defaultdict[int, list[int]] = defaultdict(list)
    for number, word in enumerate(words):
        zones[word.zones[side]].append(number)
    offers: dict[Hashable, tuple[Places, float]] = {}
    for zone, numbers in zones.items():
        counts = Counter(_underlying(themes[number]) for number in numbers)
        if any(counts) and len({words[number].kind(side) for number in numbers}) == 1:
            cost = sum(_THEME * bool(theme) - n * log2(n / len(numbers)) for theme, n in counts.items())
            offers[zone] = lattice.whole(numbers) & lattice.at([0] * len(words)), _ZONE + cost
    return offers


def _cut(
    lattice: Lattice, number: int, theme: Sequence[Segment], chosen: Sequence[Morph], rest: Sequence[Segment]
) -> Morphs:
    """The `chosen` morphs where they fit the word. What differs goes into one slot, as the `rest` has it spelled."""
    size = len(lattice.words[number].affix)

    def fitted(start: int, morphs: Sequence[Morph]) -> tuple[list[list[Segment]], list[int]]:
        found, borders = [], [start]
        for morph in morphs:
            if (outputs := lattice.outputs(number, borders[-1], morph)) is None:
                break
            found.append(list(map(Segment, morph, outputs, outputs)))
            borders.append(borders[-1] + _length(found[-1]))
        return found, borders

    inner, starts = fitted(_length(theme), chosen)
    if len(inner) == len(chosen) and starts[-1] == size:
        return [theme, *inner]
    if not chosen:
        return [[*theme, *rest]]
    offsets = list(accumulate((s.output != ZERO for s in rest), initial=starts[0]))
    slots = range(min(len(inner) + 1, len(chosen)))
    for slot in sorted(slots, key=lambda slot: -len(chosen[slot])):
        for end in range(starts[slot], size + 1):
            outer, borders = fitted(end, chosen[slot + 1 :])
            if slot + 1 + len(outer) == len(chosen) and borders[-1] == size:
                odd = [segment for segment, at in zip(rest, offsets, strict=False) if starts[slot] <= at < end]
                return [theme, *inner[:slot], odd, *outer]
    odd = [segment for segment, at in zip(rest, offsets, strict=False) if at >= starts[slots[-1]]]
    return [theme, *inner[: slots[-1]], odd, *[[]] * (len(chosen) - len(slots))]
