"""Pairs the lexical strings of a failing test with the forms that it wants, if need be by pairs that are new."""

from __future__ import annotations

import heapq
import math
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import count, islice, product
from typing import NamedTuple

from twol.checking.results import Result
from twol.checking.subjects import Sources, composed
from twol.compiler.pairing import Price, nearest_word
from twol.compiler.ruleset import RuleSet
from twol.examples import HfstAlphabet, HfstPair, Pair, Word, surface_of
from twol.fst.symbols import EPSILON
from twol.fst.walking import Chain, unchained
from twol.morphology.new_letters import with_new_letters
from twol.running import limits

MOST_NEW_PAIRS = 2  # in one word; with more, the form is not what the lexical string stands for
_RIVAL_STRINGS, _ASSIGNMENTS = 4, 300
_MOST_STRINGS, _CHANGE, _NEW_PAIR, _OVERRULING = 20, 1.0, 3.5, 3.5


class Target(NamedTuple):
    """A lexical string paired with a wanted form. `word` is None if no pairs will do, not even new ones."""

    symbols: tuple[str, ...]
    form: str
    word: Word | None
    new_pairs: frozenset[Pair]
    price: float

    @property
    def is_near(self) -> bool:
        return self.word is not None and len(self.new_pairs) <= MOST_NEW_PAIRS


class Aligned(NamedTuple):
    """Each `wrong` word comes with the target of its lexical string, if it has one that is near."""

    result: Result
    targets: list[Target]
    wrong: list[tuple[Word, Target | None]]


def right_words(result: Result, subject: Sources) -> Iterator[Word]:
    """Those of a passing test. A string with several forms tells nothing if other strings have them all too."""
    by_string = [
        {surface_of(word): word for word in subject.words(own)} for own in subject.strings(result.test.analysis)
    ]
    counts = Counter(form for words in by_string for form in words)
    for words in by_string:
        if len(words) == 1 or any(counts[form] == 1 for form in words):
            yield from words.values()


def align_failures(results: Sequence[Result], subject: Sources) -> list[Aligned]:
    """Twice, so that a new pair that many words need is preferred in all of them."""
    aligner = Aligner(subject, (word for result in results if result.passed for word in right_words(result, subject)))
    failed = [result for result in results if not result.passed]
    found = list(map(aligner.aligned, failed))
    aligner.new_counts.update(
        pair for own in found for target in own.targets if target.is_near for pair in target.new_pairs
    )
    return [
        aligner.aligned(own.result) if aligner.new_counts and any(t.price for t in own.targets) else own
        for own in found
    ]


def repriced(target: Target, rules: RuleSet) -> Word | None:
    """Its word, or one near it that fewer rules reject. `rules` must have its new pairs."""
    if target.word is None:
        return None
    price = partial(_change, _by_input(target.word), set(target.word))
    nearest = nearest_word(with_new_letters(rules, target.symbols), target.symbols, surface_of(target.word), price)
    return nearest.word if nearest else None


def _by_input(word: Word) -> list[Pair]:
    return [pair for pair in word if pair.input != EPSILON]


def _change(near: Sequence[Pair], inserted: set[Pair], read: int, pair: Pair) -> float:
    if pair.input == EPSILON:
        return _CHANGE / 4 if pair in inserted else _CHANGE
    return 0.0 if near[read : read + 1] == [pair] else _CHANGE


class Aligner:
    """A pair costs more the rarer it is in `words`, and more where the rules now have another."""

    def __init__(self, subject: Sources, words: Iterable[Word]) -> None:
        self._subject, self._alphabet = subject, subject.rules.alphabet
        self._counts = Counter(pair for word in words for pair in word)
        self._totals: Counter[str] = Counter()
        for pair, times in self._counts.items():
            self._totals[pair.input] += times
        self.new_counts: Counter[Pair] = Counter()
        self._is_hfst = isinstance(self._alphabet, HfstAlphabet)

    def aligned(self, result: Result) -> Aligned:
        subject, forms = self._subject, list(map(composed, result.test.forms))
        strings = subject.strings(result.test.analysis)[:_MOST_STRINGS]
        options = [self._target(symbols, form) for symbols in strings for form in forms]
        options.sort(key=lambda target: target.price)
        targets = _assigned(options)
        wrong = []
        for symbols in strings:
            words = subject.words(symbols)
            bad = [word for word in words if subject.form_of(word) in result.unwanted]
            own = [target for target in targets if target.symbols == symbols and target.is_near]
            own = own or [target for target in options if target.symbols == symbols and _is_like(target, targets)][:1]
            if not forms:  # the test only forbids, so the other forms are right
                own = [Target(symbols, surface_of(word), word, frozenset(), 0.0) for word in words if word not in bad]
            targets += [target for target in own if bad and target not in targets]
            wrong += [(word, max(own, key=partial(_likeness, word), default=None)) for word in bad]
        return Aligned(result, targets, wrong)

    def _target(self, symbols: tuple[str, ...], form: str) -> Target:
        words = self._subject.words(symbols)
        if fitting := [word for word in words if self._subject.form_of(word) == form]:
            return Target(symbols, form, min(fitting, key=lambda word: sum(map(self._rarity, word))), frozenset(), 0.0)
        if max(len(symbols), len(form)) > limits.MORPH_LETTERS:
            return Target(symbols, form, None, frozenset(), math.inf)
        near = words[0] if words else ()
        change = partial(self._departure, _by_input(near), set(near)) if words else lambda _, pair: 0.0
        letters = self._subject.lexicon.script.letters(form)
        price, word = self._cheapest(symbols, "".join(map(self._spelled, letters)), change)
        return Target(
            symbols, form, word, frozenset(pair for pair in word or () if not self._alphabet.has(pair)), price
        )

    def _departure(self, near: Sequence[Pair], inserted: set[Pair], read: int, pair: Pair) -> float:
        """Where the rules now have an unusual pair, one of them has chosen it, and is likely to be right."""
        price = _change(near, inserted, read, pair)
        is_chosen = price and pair.input != EPSILON and 4 * self._counts[near[read]] < self._totals[pair.input]
        return _OVERRULING if is_chosen else price

    def _spelled(self, letter: str) -> str:
        """With its accents apart, if the rules have it only so."""
        parts, known = unicodedata.normalize("NFD", letter), self._alphabet.with_output
        return parts if letter not in known and (parts in known or known.keys() >= set(parts)) else letter

    def _rarity(self, pair: Pair) -> float:
        share = (self._counts[pair] + 0.5) / (self._totals[pair.input] + 1)
        return min(-math.log2(share), 6.0) / 8 + 0.1 * (pair.input != pair.output)

    def _novelty(self, pair: Pair) -> float:
        """A morphophoneme takes a new letter sooner than one is inserted, and a boundary or a trigger later."""
        known = self._alphabet.members(self._alphabet.reading(pair.input))
        is_mark = not any(own.surface.isalpha() for own in known) and pair.input[0] != "{" and bool(known)
        oddness = 1.0 if pair.input == EPSILON else 2.5 if is_mark and pair.surface else 0.0 if pair.input[1:] else 0.5
        return _NEW_PAIR + oddness - min(math.log2(1 + self.new_counts[pair]) / 3, 1.5)

    def _cheapest(self, symbols: Sequence[str], form: str, change: Price) -> tuple[float, Word | None]:
        """By the pairs alone, with no regard to the rules."""
        alphabet, ticket, make = self._alphabet, count(), HfstPair if self._is_hfst else Pair
        queue: list[tuple[float, int, int, int, Chain]] = [(0.0, 0, 0, 0, ())]
        seen = set()
        while queue:
            paid, _, read, written, chain = heapq.heappop(queue)
            if (read, written) == (len(symbols), len(form)):
                return paid, tuple(unchained(chain))
            if (read, written) in seen:
                continue
            seen.add((read, written))
            for symbol in [*symbols[read : read + 1], *[EPSILON] * self._is_hfst]:
                outputs = [*form[written : written + 1], *[alphabet.zero] * (symbol != EPSILON)]
                for pair in dict.fromkeys(
                    [*alphabet.members(alphabet.reading(symbol)), *(make(symbol, own) for own in outputs)]
                ):
                    if form.startswith(pair.surface, written):
                        cost = change(read, pair) + (self._rarity(pair) if alphabet.has(pair) else self._novelty(pair))
                        place = (read + (symbol != EPSILON), written + len(pair.surface))
                        heapq.heappush(queue, (round(paid + cost, 6), next(ticket), *place, (chain, pair)))
        return math.inf, None


def _assigned(options: Sequence[Target]) -> list[Target]:
    """One for each form. Variants more often come from different lexical strings than from one in free variation."""
    by_form: dict[str, list[Target]] = {}
    for target in options:
        by_form.setdefault(target.form, []).append(target)
    choices = [
        [own for own in group if own.price <= group[0].price + _CHANGE][:_RIVAL_STRINGS] for group in by_form.values()
    ]

    def cost(chosen: tuple[Target, ...]) -> float:
        return sum(own.price for own in chosen) + 2 * _CHANGE * (len(chosen) - len({own.symbols for own in chosen}))

    best = min(islice(product(*choices), _ASSIGNMENTS), key=cost)
    return list(best)


def _is_like(target: Target, chosen: Sequence[Target]) -> bool:
    """Whether another lexical string stands for a form just as well as the one that was chosen for it."""
    return any(
        target.form == own.form
        and own.is_near
        and target.new_pairs <= own.new_pairs
        and target.price <= own.price + _CHANGE
        for own in chosen
    )


def _likeness(word: Word, target: Target) -> int:
    return sum(one == other for one, other in zip(_by_input(word), _by_input(target.word or ()), strict=False))
