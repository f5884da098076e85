"""Inflects each lemma as if it were new, to tell which kinds of cell can be trusted."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from math import log2, sqrt

from twol.inflection.confidence import UNDISPUTED, Rate
from twol.inflection.generating import Generation, Way, forms_of
from twol.inflection.patterns import Guesser, row_of
from twol.learn.search.choices import Words, entropy, words_by
from twol.lexc.slots import SlotLexicon

_FOLDS = 4
_SAMPLE = 4_000
_SPLIT = 0.5  # the bits that a further condition must save, for each doubling of the trials
_PULL = 20.0  # as a number of trials
_DEEPEST, _FEW_FORMS, _FLATTERY = 4, 3, 0.7
_CAUTION = 1.0  # standard errors, since the grammar has seen the words that it is tested on

Cell = tuple[str, frozenset[str]]


def find_rates(
    lexicon: SlotLexicon, generation: Generation, given: Mapping[Cell, Sequence[str]], regular: Mapping[Cell, Way]
) -> list[Rate]:
    """A form counts as wrong if the grammar lists it whole, or if no other lemma shows one of its morphs."""
    lemmas_with = Counter(
        morph for morph, _ in {(m, w.stem.lemma) for w in regular.values() for m in (*w.frame.before, *w.frame.after)}
    )
    folds = {lemma: number % _FOLDS for number, lemma in enumerate(dict.fromkeys(lemma for lemma, _ in given))}
    forms, listed = Counter(lemma for lemma, _ in given), Counter(cell[0] for cell in given if cell not in regular)
    # A new word is seldom like `be`, most of whose many forms are irregular.
    cells = [cell for cell in given if listed[cell[0]] <= max(forms[cell[0]] / 2, _FEW_FORMS)]
    sample = cells[:: len(cells) // _SAMPLE + 1]
    trials, aligned = [], cache(row_of)
    for fold in range(_FOLDS):
        left_out = {lemma for lemma, its_fold in folds.items() if its_fold == fold}
        guesser = Guesser(lexicon, list(lexicon.stems), left_out, aligned)
        for lemma, tags in (cell for cell in sample if folds[cell[0]] == fold):
            ways, share = generation.lightest(guesser.guesses(lemma), tags)
            if share >= UNDISPUTED:
                is_shared = all(lemmas_with[morph] > 1 for morph in (*ways[0].frame.before, *ways[0].frame.after))
                trials.append(
                    (sorted(tags | ways[0].signs), is_shared and set(forms_of(ways)) <= set(given[lemma, tags]))
                )
    right = words_by([is_right] for _, is_right in trials).get(True, 0)
    overall = (right.bit_count() + 0.5) / (len(trials) + 1)
    leaves = _leaves(words_by(needs for needs, _ in trials), right, (1 << len(trials)) - 1, ())
    # The fewer forms a lemma has, the more its neighbours were classed by its own example.
    flattery = 1 + _FLATTERY * len(forms) / max(len(given), 1)
    shares = ((_cautious((scope & right).bit_count(), scope.bit_count(), overall), needs) for needs, scope in leaves)
    return [Rate(min(share**flattery, 0.99), needs) for share, needs in shares]


def _cautious(right: int, total: int, overall: float) -> float:
    """A small part may have been picked for its luck, so it is drawn towards the whole."""
    share = (right + _PULL * overall) / (total + _PULL)
    return max(share - _CAUTION * sqrt(share * (1 - share) / (total + _PULL)), 0)


def _leaves(
    clues: Mapping[str, Words], right: Words, scope: Words, needs: tuple[str, ...]
) -> Iterator[tuple[tuple[str, ...], Words]]:
    """Split the trials while that pays. A part that has a tag comes before the rest, which so need not deny it."""

    def cost(words: Words) -> float:
        return entropy((words & right).bit_count(), words.bit_count())

    while len(needs) < _DEEPEST and clues:
        name = min(clues, key=lambda name: cost(scope & clues[name]) + cost(scope & ~clues[name]))
        if cost(scope & clues[name]) + cost(scope & ~clues[name]) + _SPLIT * log2(scope.bit_count() + 2) > cost(scope):
            break
        yield from _leaves(clues, right, scope & clues[name], (*needs, name))
        scope &= ~clues[name]
    yield needs, scope
