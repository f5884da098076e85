"""The interface between a search and the rule file that is written from it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from twol.compiler.ruleset import RuleSet
from twol.discover.sets import NamedSets
from twol.examples import ZERO, Examples, Pair, Word, surface_of
from twol.running.progress import Progress
from twol.sources.errors import count_of
from twol.syntax import tree
from twol.syntax.printer import section_comment

Place = tuple[int, int]  # the number of a word, and a position in it


@dataclass(frozen=True)
class Task:
    examples: Examples
    symbols: Sequence[str]
    sets: NamedSets
    progress: Progress
    negatives: Sequence[Word] = ()
    kept: RuleSet | None = None
    copying: Collection[str] = ()  # the symbols that a kept rule with a variable is about


@dataclass(frozen=True)
class Finding:
    """A rule, with the places in the examples that speak for each of its contexts."""

    centre: tuple[Pair, ...]
    arrow: tree.Arrow
    contexts: tuple[tuple[tree.Context, tuple[Place, ...]], ...]
    overridden_by: tuple[Pair, ...] = ()
    listed: int = 0  # so many of the last contexts each name an exceptional word
    spared: tuple[Place, ...] = ()  # where a context would hold, had it not excepted the word
    process: str = ""  # the heading that it stands under
    gloss: str = ""
    variable: tree.Variable | None = None

    def statement(self) -> tree.RuleStatement:
        centre = tree.union(tree.Pairs(*pair) for pair in self.centre)
        return tree.RuleStatement(
            centre, self.arrow, tuple(context for context, _ in self.contexts), variable=self.variable
        )


Search = Callable[[Task], list[Finding]]
_THIN_SUPPORT = 2
_MOST_EXCEPTIONS = 6


def as_statements(findings: Sequence[Finding], examples: Examples, samples: int) -> list[tree.Statement]:
    statements: list[tree.Statement] = []
    for process, own in groupby(findings, key=lambda finding: finding.process):
        statements += [section_comment(process)] if process else []
        statements += [_as_statement(finding, examples, samples) for finding in own]
    return statements


def _as_statement(finding: Finding, examples: Examples, samples: int) -> tree.RuleStatement:
    """The rule with its support and up to `samples` words as comments."""
    if finding.overridden_by:
        winners = ", ".join(map(str, finding.overridden_by))
        comment = f"The rule above is obligatory, but gives way where {winners} has its context too."
        return replace(finding.statement(), comments=(comment,))
    supports = [{word for word, _ in places} for _, places in finding.contexts]
    explained = Counter(word for words in supports for word in words)
    contexts: list[tree.Context] = []
    for (context, places), words in zip(finding.contexts, supports, strict=True):
        comment = count_of(len(words), "word") if len(supports) > 1 else ""
        # A context rests on the words that no other one explains.
        own = {word: place for word, place in places if explained[word] == 1} or dict(places)
        if not words:
            comment = "only for negative examples"
        elif len(contexts) >= len(finding.contexts) - finding.listed:
            comment = f"exception: {_some(own.items(), examples, samples)}"
        elif len(own) <= _THIN_SUPPORT:
            comment = f"exception or typing error? only {_some(own.items(), examples, samples)}"
        contexts.append(tree.Context(context.left, context.right, comment))
    summary = count_of(len(set().union(*supports)), "word")
    # Take words from every context in turn, spread over the file, to show the rule's range.
    spread = [places[:: max(len(places) // max(samples, 1), 1)] for _, places in finding.contexts]
    chosen = dict.fromkeys(places[turn] for turn in range(samples) for places in spread if turn < len(places))
    shown_words = [_sample(examples.words[word], place) for word, place in list(chosen)[:samples]]
    comment = f"{summary}: {' '.join(shown_words)}" if shown_words else summary
    spared = [f"but not in: {_some(finding.spared, examples, samples)}"] if finding.spared else []
    return replace(finding.statement(), contexts=tuple(contexts), comments=(comment, *spared), gloss=finding.gloss)


def _some(places: Collection[Place], examples: Examples, samples: int) -> str:
    if not samples:
        return count_of(len(places), "word")
    shown = [_sample(examples.words[word], place) for word, place in places]
    return " ".join(shown[:_MOST_EXCEPTIONS]) + " ..." * (len(shown) > _MOST_EXCEPTIONS)


def _sample(word: Word, place: int) -> str:
    centre = "" if word[place].output == ZERO else word[place].output
    return f"{surface_of(word[:place])}<{centre}>{surface_of(word[place + 1 :])}"
