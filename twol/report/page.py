"""A test report as one HTML page that needs nothing else."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from twol.compiler.cards import Card, illustrate
from twol.compiler.grammar import Grammar, statements_of
from twol.compiler.patterns import Pattern
from twol.compiler.rule import compiled
from twol.compiler.scrambling import ExampleIndex
from twol.compiler.testing import Failure, Report, Verdict, first_faults
from twol.display.graphs import NO_DOT
from twol.display.pages import render
from twol.examples import Examples, Word
from twol.sources.errors import warn
from twol.syntax import tree
from twol.syntax.printer import format_file

if TYPE_CHECKING:
    from twol.inflection.review import Review

_SMALL_DIAGRAM, _WORDS_PER_RULE = 10, 8


class _TestedCard(Card):
    def __init__(self, number: int, verdict: Verdict, examples: Examples, index: ExampleIndex) -> None:
        super().__init__(number, compiled(verdict.rule))
        self.verdict = verdict
        found = list(_words_with(self.rule.shown_by, examples, index))
        self.words, self.word_count = _sample(found), len(found)

    @property
    def severity(self) -> int:
        return 2 if self.verdict.rejected_positives else 1 if self.verdict.accepted_negatives else 0


def _words_with(centre: Pattern, examples: Examples, index: ExampleIndex) -> Iterator[Failure]:
    """Each at its first occurrence."""
    for number in index.candidates(centre):
        framed = index.words[number]
        for start in range(len(framed)):
            if ends := centre.ends(framed, start):
                margin = examples.alphabet.margin
                yield Failure(examples.words[number], max(start - margin, 0), max(ends[-1] - margin, 0))
                break


def _sample(words: Sequence[Failure]) -> list[Failure]:
    """Each output of the centre is shown, however rare."""
    by_part: dict[Word, list[Failure]] = {}
    for word in words:
        by_part.setdefault(word.word[word.start : word.end], []).append(word)
    share = max(_WORDS_PER_RULE // max(len(by_part), 1), 1)
    spread = (own[:: max(len(own) // share, 1)][:share] for own in by_part.values())
    return [word for own in spread for word in own][: 3 * _WORDS_PER_RULE]


def html_report(
    grammar: Grammar,
    report: Report | None = None,
    *,
    title: str = "Two-level rules",
    predictions: dict[str, list[str]] | None = None,
) -> str:
    """The page for a grammar: summary and failures first, then each rule with its words and diagram."""
    return page_of(grammar, report, title, predictions)


def page_of(
    grammar: Grammar,
    report: Report | None = None,
    title: str = "Two-level rules",
    predictions: dict[str, list[str]] | None = None,
    review: Review | None = None,
) -> str:
    report = report or grammar.test()
    index = ExampleIndex(grammar.examples)
    cards = [_TestedCard(number, own, grammar.examples, index) for number, own in enumerate(report.verdicts, 1)]
    if not illustrate(cards, _SMALL_DIAGRAM):
        warn(None, f"{NO_DOT}; the page has the DOT source instead")
    definitions = (own for own in tree.flattened(statements_of(grammar)) if isinstance(own, tree.Definition))
    return render(
        "page",
        title=title,
        report=report,
        lost=first_faults(report),
        cards=sorted(cards, key=lambda card: -card.severity),
        definitions=format_file(definitions),
        predictions=predictions or {},
        review=review,
        lints=grammar.lint(),
    )
