"""The interface between a search and the rule file that is written from it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from twol.compiler.ruleset import RuleSet
from twol.discover.sets import NamedSets
from twol.examples import ZERO, Examples, Pair, Word, surface_of
from twol.running.progress import Progress
from twol.sources.errors import count_of
from twol.syntax import tree

Place = tuple[int, int]  # the number of a word, and a position in it


@dataclass(frozen=True)
class Task:
    examples: Examples
    symbols: Sequence[str]
    sets: NamedSets
    progress: Progress
    negatives: Sequence[Word] = ()
    kept: RuleSet | None = None


@dataclass(frozen=True)
class Finding:
    """A rule, with the places in the examples that speak for each of its contexts."""

    centre: tuple[Pair, ...]
    arrow: tree.Arrow
    contexts: tuple[tuple[tree.Context, tuple[Place, ...]], ...]
    overridden_by: tuple[Pair, ...] = ()

    def statement(self) -> tree.RuleStatement:
        centre = tree.union(tree.Pairs(*pair) for pair in self.centre)
        return tree.RuleStatement(centre, self.arrow, tuple(context for context, _ in self.contexts))


Search = Callable[[Task], list[Finding]]
_THIN_SUPPORT = 2


def as_statement(finding: Finding, examples: Examples, samples: int) -> tree.RuleStatement:
    """The rule with its support and up to `samples` words as comments."""
    if finding.overridden_by:
        winners = ", ".join(map(str, finding.overridden_by))
        comment = f"The rule above is obligatory, but gives way where {winners} has its context too."
        return replace(finding.statement(), comments=(comment,))
    supports = [{word for word, _ in places} for _, places in finding.contexts]
    explained = Counter(word for words in supports for word in words)
    contexts = []
    for (context, places), words in zip(finding.contexts, supports, strict=True):
        comment = count_of(len(words), "word") if len(supports) > 1 else ""
        # A context rests on the words that no other one explains.
        own = {word: place for word, place in places if explained[word] == 1} or dict(places)
        if not words:
            comment = "only for negative examples"
        elif len(own) <= _THIN_SUPPORT:
            shown = " ".join(_sample(examples.words[word], place) for word, place in own.items())
            comment = f"exception or typing error? only {shown if samples else count_of(len(own), 'word')}"
        contexts.append(tree.Context(context.left, context.right, comment))
    summary = count_of(len(set().union(*supports)), "word")
    # Take words from every context in turn, spread over the file, to show the rule's range.
    spread = [places[:: max(len(places) // max(samples, 1), 1)] for _, places in finding.contexts]
    chosen = dict.fromkeys(places[turn] for turn in range(samples) for places in spread if turn < len(places))
    shown_words = [_sample(examples.words[word], place) for word, place in list(chosen)[:samples]]
    comment = f"{summary}: {' '.join(shown_words)}" if shown_words else summary
    return replace(finding.statement(), contexts=tuple(contexts), comments=(comment,))


def _sample(word: Word, place: int) -> str:
    centre = "" if word[place].output == ZERO else word[place].output
    return f"{surface_of(word[:place])}<{centre}>{surface_of(word[place + 1 :])}"
