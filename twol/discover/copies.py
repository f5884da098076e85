"""Finds the symbols that copy a sound near them, and the letters that are lost beside the same letter.

One rule with a variable says either for all sounds, where the search would need a rule for each that it has seen.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from twol.discover.findings import Finding, Place
from twol.discover.sets import NamedSets
from twol.examples import ZERO, Examples, Pair, Word
from twol.sounds.features import CONSONANT, VOWEL, sound_features
from twol.syntax import tree
from twol.syntax.tree import Arrow, Unary

_FEWEST_LETTERS = 3
_KINDS = {CONSONANT: "consonant", VOWEL: "vowel"}
_VARIABLE = "X"


class _Source(NamedTuple):
    """The sound that is `skipped` + 1 from a place, going by `step`. With a `tier`, only sounds of that kind count."""

    skipped: int
    tier: str
    step: int
    is_across_silence: bool = False


_NEIGHBOURS = [_Source(0, "", step, is_across) for is_across in (False, True) for step in (1, -1)]
_SOURCES = [_Source(*parts) for parts in product((0, 1), ("", CONSONANT, VOWEL), (-1, 1))]


class Copy(NamedTuple):
    """A `symbol` is the same letter as its source. Without one, a letter is lost where its source is the same.

    That holds for the letters of one `kind`, apart from the `exceptions`. `classes` has the letters of each kind.
    """

    symbol: str | None
    source: _Source
    kind: str
    exceptions: list[str]
    classes: dict[str, list[str]]
    places: tuple[Place, ...]

    @property
    def pairs(self) -> list[Pair]:
        letters = (letter for letter in self.classes[self.kind] if letter not in self.exceptions)
        return [Pair(self.symbol, letter) if self.symbol else Pair(letter, ZERO) for letter in letters]

    def finding(self, sets: NamedSets) -> Finding:
        def named(kind: str) -> tree.Name:
            return sets.define(kind, tree.union(tree.Pairs(None, letter) for letter in self.classes[kind]))

        name = _VARIABLE if _VARIABLE not in sets.taken else sets.define("Same", tree.NOTHING).name
        skipped, tier, step, is_across_silence = self.source
        silent = tree.Pairs(None, ZERO)
        counted = named(tier) if tier else tree.Modified(Unary.OTHER_PAIR, silent)
        passed = tree.Modified(Unary.OTHER_PAIR, counted) if tier else silent
        gap = [tree.Modified(Unary.PLUS if is_across_silence else Unary.STAR, passed)]
        gap *= bool(tier) or ZERO in sets.alphabet.with_output or not self.symbol
        side = tree.sequence([*[*gap, counted] * skipped, *gap, tree.Pairs(None, name)][::step])
        letters: tree.Expression = named(self.kind)
        if self.exceptions:
            letters = tree.Combination((letters, tree.union(tree.Pairs(None, x) for x in self.exceptions)), ("-",))
        return Finding(
            (Pair(self.symbol, name) if self.symbol else Pair(name, ZERO),),
            Arrow.ALWAYS_AND_ONLY,
            ((tree.Context(tree.NOTHING, side) if step > 0 else tree.Context(side, tree.NOTHING), self.places),),
            process="Copies" if self.symbol else "Loss beside the same sound",
            gloss=self._gloss(),
            variable=tree.Variable(name, letters),
        )

    def _gloss(self) -> str:
        skipped, tier, step, _ = self.source
        side = "after" if step > 0 else "before"
        if not self.symbol:
            return f"A {_KINDS[self.kind]} is lost where the same one stands {side} it."
        return f"{self.symbol} is the same as the {'second ' * skipped}{_KINDS.get(tier, 'sound')} {side} it."


def find_copies(examples: Examples, symbols: Collection[str]) -> list[Copy]:
    """Only those of `symbols` that no example speaks against."""
    return list(_Finder(examples).copies(symbols))


class _Finder:
    def __init__(self, examples: Examples) -> None:
        self._words, self._alphabet = examples.words, examples.alphabet
        outputs = self._alphabet.with_output
        features = sound_features(([pair.output for pair in word if pair.output != ZERO] for word in examples), outputs)
        self._classes = {kind: [letter for letter in features if kind in features[letter]] for kind in _KINDS}
        self._kinds = {letter: kind for kind, letters in self._classes.items() for letter in letters}
        self._places: defaultdict[str, list[Place]] = defaultdict(list)
        for number, word in enumerate(self._words):
            for place, pair in enumerate(word):
                self._places[pair.input].append((number, place))

    def copies(self, symbols: Collection[str]) -> Iterator[Copy]:
        for symbol in (symbol for symbol in symbols if symbol not in self._kinds):
            if self._alphabet.with_input[symbol].bit_count() >= _FEWEST_LETTERS:
                trials = (self._copy(symbol, source, kind) for source in _SOURCES for kind in _KINDS)
                yield from islice(filter(None, trials), 1)
        for kind, letters in self._classes.items():
            lost = [letter for letter in letters if letter in symbols and self._alphabet.has(Pair(letter, ZERO))]
            if len(lost) >= _FEWEST_LETTERS:
                yield from islice(filter(None, (self._loss(lost, source, kind) for source in _NEIGHBOURS)), 1)

    def _letter_at(self, word: Word, place: int, source: _Source) -> str | None:
        outputs = [pair.output for pair in (word[place + 1 :] if source.step > 0 else word[:place][::-1])]
        if source.is_across_silence and outputs[:1] != [ZERO]:
            return None
        counted = (x for x in outputs if (self._kinds.get(x) == source.tier if source.tier else x != ZERO))
        return next(islice(counted, source.skipped, None), None)

    def _sites(self, symbol: str, source: _Source) -> Iterator[tuple[Place, str, str | None]]:
        """Each place of a symbol, with its output there and the letter of its source."""
        for number, place in self._places[symbol]:
            word = self._words[number]
            yield (number, place), word[place].output, self._letter_at(word, place, source)

    def _copy(self, symbol: str, source: _Source, kind: str) -> Copy | None:
        """Where the source is of another kind, the symbol may have one other output, which needs no rule."""
        copying, others = dict[Place, str](), set[str]()
        for place, output, letter in self._sites(symbol, source):
            if self._kinds.get(letter or "") != kind:
                others.add(output)
            elif output != letter:
                return None
            else:
                copying[place] = output
        shown = {place: letter for place, letter in copying.items() if letter not in others}
        exceptions = [letter for letter in self._classes[kind] if letter in others]
        possible = {pair.output for pair in self._alphabet.members(self._alphabet.with_input[symbol])}
        if len(set(shown.values())) < _FEWEST_LETTERS or len(others | possible.difference(self._classes[kind])) > 1:
            return None
        return Copy(symbol, source, kind, exceptions, self._classes, tuple(shown))

    def _loss(self, lost: Sequence[str], source: _Source, kind: str) -> Copy | None:
        """A letter that is also lost elsewhere, or that stays doubled, is an exception."""
        places, exceptions = list[Place](), []
        for letter in self._classes[kind]:
            sites = list(self._sites(letter, source))
            is_asked = letter in lost or not self._alphabet.has(Pair(letter, ZERO))
            if sites and is_asked and all((output == ZERO) == (beside == letter) for _, output, beside in sites):
                places += [place for place, output, _ in sites if output == ZERO]
            else:
                exceptions.append(letter)
        shown = len({self._words[number][place].input for number, place in places})
        if shown < max(_FEWEST_LETTERS, 2 * sum(map(bool, map(self._places.get, exceptions)))):
            return None
        return Copy(None, source, kind, exceptions, self._classes, tuple(sorted(places)))
