"""Takes the affixes of all words through the stages: cut, given underlying forms, and cut again with those in hand."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from twol.examples import ZERO, Pair
from twol.learn.alternations.allomorphs import Rivals, Segment, Use, underlying_forms
from twol.learn.alternations.conditioning import Pattern
from twol.learn.alternations.morphophonemes import Morphophoneme
from twol.learn.alternations.surroundings import Surroundings
from twol.learn.morphs.cutting import Affix, cut_into_slots
from twol.learn.morphs.settling import settle_slots
from twol.learn.morphs.themes import Cell, Suffixes, find_zones, fitted
from twol.learn.search.choices import Clue, words_by
from twol.learn.search.similarity import Cost
from twol.learn.search.symbols import Codes, Names
from twol.learn.stems.features import usual_order, values_in
from twol.learn.stems.words import PREFIXES, SUFFIXES, WordClass

_ANY_VOWEL = "\0"
_NEIGHBOUR = 2.0
_ROUNDS = 2


class _Piece(NamedTuple):
    """A morph of one word, read outwards. Those with the same `kin` may be shapes of one affix."""

    shape: str
    kin: Hashable


class _Side:
    """The prefixes or the suffixes of a class of words."""

    def __init__(self, word_class: WordClass, side: int, surroundings: Surroundings) -> None:
        self._class, self._words, self._side = word_class, word_class.words, side
        self._step = 1 if side == SUFFIXES else -1
        self._cells: defaultdict[Cell, list[int]] = defaultdict(list)
        for number, word in enumerate(self._words):
            self._cells[frozenset(word.form.tags)].append(number)
        self._morphs: list[list[Sequence[Segment]]] = []
        self._alike = alike = dict.fromkeys(map(ord, surroundings.vowels), _ANY_VOWEL)
        affixes = [Affix(word_class.values(word, side), word.affix(side).translate(alike)) for word in self._words]
        order, cuts = cut_into_slots(affixes, self._likely_orders(), has_allomorphs=True)
        self._pieces = [
            [
                _Piece(word.affix(side)[a:b], affix.values[f])
                for f, (a, b) in zip(order, _spans(cuts[affix]), strict=True)
            ]
            for word, affix in zip(self._words, affixes, strict=True)
        ]
        self._first_cut = [list(map(len, cuts[affix])) for affix in affixes]

    def _likely_orders(self) -> list[list[int]]:
        """That of the tags, read outwards, and that which most languages have."""
        features = self._class.features
        return [list(range(1, len(features) + 1))[:: self._step], [number + 1 for number in usual_order(features)]]

    def rivals(self) -> Iterator[Rivals]:
        """Slot by slot, outwards."""
        for slot, pieces in enumerate(zip(*self._pieces, strict=True)):
            groups: defaultdict[Hashable, list[Use]] = defaultdict(list)
            neighbours = []  # the letters of the affixes on each side, which stand in for tags
            for number, (word, (shape, kin)) in enumerate(zip(self._words, pieces, strict=True)):
                start = sum(len(piece.shape) for piece in self._pieces[number][:slot])
                inner, outer = word.affix(self._side)[:start], word.affix(self._side)[start + len(shape) :]
                prefix, row, suffix = word.placed
                nearer = (
                    prefix + "".join(row) + inner if self._side == SUFFIXES else inner[::-1] + "".join(row) + suffix
                )
                groups[kin].append(Use(number, word.base, nearer, shape[:: self._step]))
                neighbours.append([("inner", inner[-1:]), ("outer", outer[:1].translate(self._alike))])
            clues = [*self._class.clues, *(Clue(*beside, _NEIGHBOUR) for beside in words_by(neighbours).items())]
            yield from (
                Rivals(uses, self._side == PREFIXES, clues) for uses in groups.values() if any(u.shape for u in uses)
            )

    def cut_again(self, spellings: Sequence[Mapping[int, list[Segment]]]) -> None:
        """Underlying forms vary less than shapes do, so they show the morphs more clearly."""
        outwards: list[list[Segment]] = [[] for _ in self._words]
        for spelled in spellings:
            for number, segments in spelled.items():
                outwards[number] += [segment for segment in segments[:: self._step] if segment.symbol != ZERO]
        codes = Codes()
        texts = [codes.encode([segment.symbol for segment in segments]) for segments in outwards]
        kinds = [word.kind(self._side) for word in self._words]
        distinct = {
            cell: {(self._words[n].base, texts[n]): n for n in words}.values() for cell, words in self._cells.items()
        }
        fits = find_zones({cell: Suffixes((kinds[n], texts[n]) for n in words) for cell, words in distinct.items()})
        themes: defaultdict[tuple[int, str], Counter[str]] = defaultdict(Counter)
        for cell, (zone, rest) in fits.items():
            for number in (number for number in self._cells[cell] if texts[number].endswith(rest)):
                themes[zone, kinds[number]][texts[number].removesuffix(rest)] += 1
        self._morphs = [[] for _ in self._words]
        for (cell, words), morphs in zip(
            self._cells.items(), self._slots([fits[c].rest for c in self._cells]), strict=True
        ):
            for number in words:
                self._words[number].zones[self._side] = zone = fits[cell].zone
                known = (
                    theme for theme, _ in themes[zone, kinds[number]].most_common() if texts[number].startswith(theme)
                )
                lengths = fitted(texts[number], [next(known, ""), *morphs])
                self._morphs[number] = [outwards[number][a:b] for a, b in pairwise(accumulate(lengths, initial=0))]
                shapes = ("".join(s.output for s in morph if s.output != ZERO) for morph in self._morphs[number])
                self._pieces[number] = list(map(_Piece, shapes, [(zone, kinds[number]), *morphs]))

    def _slots(self, texts: Sequence[str]) -> list[list[str]]:
        """Cut what the tags alone decide in each cell."""
        if not any(texts):
            return [[] for _ in texts]
        models = [self._words[words[0]] for words in self._cells.values()]
        affixes = [
            Affix(("", *values_in(word.form.tags, self._class.features)), text)
            for word, text in zip(models, texts, strict=True)
        ]
        _, cuts = cut_into_slots(affixes, self._likely_orders(), has_allomorphs=False)
        return [cuts[affix] for affix in affixes]

    def find_contrary_stems(self, vowels: frozenset[str]) -> None:
        """A stem whose affixes mostly have the wrong vowel is contrary, like Turkish `saat`."""
        verdicts: defaultdict[str, list[bool]] = defaultdict(list)
        for word, morphs in zip(self._words, self._morphs, strict=True):
            harmonic = [s for morph in morphs for s in morph if s.is_harmonic and s.output in vowels]
            verdicts[word.base] += [s.is_regular for s in harmonic[:1] if s.expected in vowels and s.can_vary]
        contrary = {
            base for base, regular in verdicts.items() if 2 * sum(regular) < len(regular) and self._side == SUFFIXES
        }
        for number, (word, morphs) in enumerate(zip(self._words, self._morphs, strict=True)):
            if word.base in contrary:
                word.is_contrary = True
                self._morphs[number] = morphs = [
                    [s._replace(expected=s.output) if s.output in vowels and s.can_vary else s for s in m]
                    for m in morphs
                ]
            word.is_doubtful |= any(s.output in vowels and not s.is_regular for morph in morphs for s in morph)

    def symbols(self) -> dict[Morphophoneme, None]:
        return {s.symbol: None for morphs in self._morphs for m in morphs for s in m if not isinstance(s.symbol, str)}

    def store(
        self,
        known: Collection[Morphophoneme],
        candidates: Mapping[Morphophoneme, float],
        names: Names,
        surroundings: Surroundings,
    ) -> None:
        slots, morphs = settle_slots(
            self._class, self._side, self._morphs, self._first_cut, known, candidates, surroundings
        )
        for word, of_word in zip(self._words, morphs, strict=True):
            word.morphs[self._side] = [_pairs(segments[:: self._step], names) for segments in of_word]
        self._class.lines[self._side] = [
            [(clues, tuple(_name(symbol, names) for symbol in morph[:: self._step])) for clues, morph in lines]
            for lines in slots
        ]


def _name(symbol: Morphophoneme | str, names: Names) -> str:
    return symbol if isinstance(symbol, str) else names.morphophoneme(symbol, symbol.outputs)


def _spans(morphs: Sequence[str]) -> Iterator[tuple[int, int]]:
    return pairwise(accumulate(map(len, morphs), initial=0))


def _pairs(segments: Sequence[Segment], names: Names) -> tuple[Pair, ...]:
    """Where a word breaks a pattern, its morph has the letter that is there in place of the morphophoneme."""
    pairs = (Pair(_name(s.symbol, names) if s.is_regular else s.output, s.output) for s in segments)
    return tuple(pair for pair in pairs if pair.input != ZERO)


def find_morphs(
    classes: Sequence[WordClass], surroundings: Surroundings, cost: Cost, names: Names
) -> dict[str, Morphophoneme]:
    """Fill in the `morphs` and `zones` of each word. Returns the morphophonemes under their names."""
    sides = [
        _Side(word_class, side, surroundings)
        for word_class in classes
        for side in (PREFIXES, SUFFIXES)
        if any(word.affix(side) for word in word_class.words)
    ]
    known: list[Pattern] = []
    candidates: dict[Morphophoneme, float] = {}
    for _ in range(_ROUNDS):
        groups = [(side, rivals) for side in sides for rivals in side.rivals()]
        spellings, known, unpaid = underlying_forms([rivals for _, rivals in groups], known, surroundings, cost)
        candidates |= unpaid
        for side in sides:
            side.cut_again([spelled for (of, _), spelled in zip(groups, spellings, strict=True) if of is side])
    symbols = {symbol: None for side in sides for symbol in side.symbols()}
    for side in sides:
        side.find_contrary_stems(surroundings.vowels)
        side.store(symbols, candidates, names, surroundings)
        symbols |= {thing: None for thing in names.given if isinstance(thing, Morphophoneme)}
    return {name: thing for thing, name in names.given.items() if isinstance(thing, Morphophoneme)}
