"""Cross-validation: how well discovery does on words that it has not seen."""

from __future__ import annotations

import warnings
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

from twol.compiler.grammar import Grammar, rule_set_of
from twol.discover.discovery import discover_rules
from twol.examples import Examples, Word
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError, InputWarning

_SHOWN_FORMS = 20


@dataclass(frozen=True)
class Miss:
    """The examples of one input string, and what rules learned without them generate."""

    wanted: tuple[Word, ...]
    generated: tuple[Word, ...]


@dataclass(frozen=True)
class Evaluation:
    """Input strings with a pair that occurs in no other fold are `skipped`, not `tested`."""

    folds: int
    tested: int
    skipped: int
    misses: tuple[Miss, ...]

    @property
    def exact(self) -> float:
        return 1 - len(self.misses) / self.tested


def evaluate(
    examples: Examples,
    discover: Callable[[Examples], Grammar] = discover_rules,
    *,
    folds: int = 5,
    progress: Progress = silent,
) -> Evaluation:
    """Hold out each fold of input strings in turn, and see whether `discover` on the rest gets them exactly."""
    fold_of = {symbols: zlib.crc32(" ".join(symbols).encode()) % folds for symbols in examples.by_input}
    tested, misses = 0, []
    for fold in progress(range(folds), "Cross-validating"):
        training = [word for symbols, words in examples.by_input.items() if fold_of[symbols] != fold for word in words]
        seen = {pair for word in training for pair in word}
        held_out = {
            symbols: words
            for symbols, words in examples.by_input.items()
            if fold_of[symbols] == fold and all(seen.issuperset(word) for word in words)
        }
        if not held_out:
            continue
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", InputWarning)  # they would be about a part of the user's examples
            # The whole alphabet, so that the user's own rules and sets still compile.
            rules = rule_set_of(discover(Examples(training, extra_pairs=examples.alphabet.pairs)))
        for symbols, words in held_out.items():
            forms = (word for word in map(rules.alphabet.decode, rules.lattice(symbols)) if seen.issuperset(word))
            generated = tuple(islice(forms, len(words) + _SHOWN_FORMS))
            tested += 1
            if set(generated) != set(words):
                misses.append(Miss(tuple(words), generated))
    if not tested:
        raise InputError.at(None, "there are too few examples to evaluate: no held-out word has only known pairs")
    return Evaluation(folds, tested, len(fold_of) - tested, tuple(misses))
