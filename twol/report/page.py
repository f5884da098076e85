"""A test report as one HTML page that needs nothing else, and its parts for notebooks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from importlib import resources
from typing import TYPE_CHECKING, Any

from twol.compiler.grammar import Grammar
from twol.compiler.patterns import merged
from twol.compiler.rule import Rule
from twol.compiler.scrambling import ExampleIndex
from twol.compiler.testing import Failure, Report, Verdict
from twol.examples import Examples, surface_of
from twol.report import diagrams
from twol.report.text import amount
from twol.sources.errors import Problem, warn
from twol.syntax import tree
from twol.syntax.printer import format_file

if TYPE_CHECKING:
    import jinja2

_SMALL_DIAGRAM, _WORDS_PER_RULE, _FAILURES_PER_RULE = 10, 8, 200


@dataclass
class _Card:
    number: int
    rule: Rule
    verdict: Verdict | None = None
    words: Sequence[Failure] = ()
    word_count: int = 0
    dot: str = ""
    svg: str = ""

    @property
    def source(self) -> str:
        return format_file([self.rule._statement]).rstrip()

    @property
    def symbols(self) -> list[str]:
        """Those of its centre, and those that its contexts name."""
        centre = self.rule._alphabet.members(merged(self.rule._centre.labels))
        named = [(node.input, node.output) for node in tree.walk(self.rule._statement) if isinstance(node, tree.Pairs)]
        return sorted(
            {symbol for pair in (*centre, *named) for symbol in pair if symbol} | tree.names_in(self.rule._statement)
        )

    @property
    def states(self) -> int:
        return len(diagrams.live_states(self.rule._acceptor))

    @property
    def severity(self) -> int:
        return (
            0
            if not self.verdict
            else 2
            if self.verdict.rejected_positives
            else int(bool(self.verdict.accepted_negatives))
        )


@cache
def _template() -> jinja2.Template:
    import jinja2

    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    environment.globals.update(surface=surface_of, amount=amount, most=_FAILURES_PER_RULE, no_dot=diagrams.NO_DOT)
    return environment.from_string(resources.files("twol.report").joinpath("page.html").read_text(encoding="utf-8"))


def _with_words(card: _Card, examples: Examples, index: ExampleIndex) -> _Card:
    centre, found = card.rule._shown_by, []
    for number in index.candidates(centre):
        framed = index.words[number]
        spans = ((start, ends[-1]) for start in range(len(framed)) if (ends := centre.ends(framed, start)))
        if span := next(spans, None):
            found.append(Failure(examples.words[number], max(span[0] - 1, 0), span[1] - 1))
    # Each output of the centre is shown, however rare.
    by_part: dict[object, list[Failure]] = {}
    for word in found:
        by_part.setdefault(word.word[word.start : word.end], []).append(word)
    share = max(_WORDS_PER_RULE // max(len(by_part), 1), 1)
    card.words = [word for own in by_part.values() for word in own[:: max(len(own) // share, 1)][:share]][
        : 3 * _WORDS_PER_RULE
    ]
    card.word_count = len(found)
    return card


def _illustrate(cards: Sequence[_Card], most_states: int = _SMALL_DIAGRAM) -> bool:
    small = [card for card in cards if card.states <= most_states]
    for card in small:
        card.dot = diagrams.draw(card.rule)
    pictures = diagrams.to_svgs([card.dot for card in small]) if small else []
    for card, picture in zip(small, pictures or (), strict=False):
        card.svg = picture
    return pictures is not None


def _render(part: str, **values: Any) -> str:
    defaults: dict[str, Any] = {
        "report": None,
        "cards": (),
        "lints": (),
        "lost": (),
        "title": "",
        "definitions": "",
        "predictions": {},
    }
    return _template().render(defaults | values, part=part)


def _lost(report: Report) -> list[tuple[Failure, list[int]]]:
    """Each lost word at its first fault, with the numbers of the rules that reject it."""
    found: dict[object, tuple[Failure, list[int]]] = {}
    for number, verdict in enumerate(report.verdicts, 1):
        for failure in verdict.rejected_positives:
            found.setdefault(failure.word, (failure, []))[1].append(number)
    return [found.get(lost.word) or (Failure(lost.word, 0, 0), []) for lost in report.lost]


def html_report(
    grammar: Grammar,
    report: Report | None = None,
    *,
    title: str = "Two-level rules",
    predictions: dict[str, list[str]] | None = None,
) -> str:
    """The page for a grammar: summary and failures first, then each rule with its words and diagram."""
    report = report or grammar.test()
    index = ExampleIndex(grammar.examples)
    cards = [_with_words(_Card(n, v.rule, v), grammar.examples, index) for n, v in enumerate(report.verdicts, 1)]
    if not _illustrate(cards):
        warn(None, f"{diagrams.NO_DOT}; the page has the DOT source instead")
    definitions = format_file(s for s in tree.flattened(grammar._statements) if isinstance(s, tree.Definition))
    lints: list[Problem] = grammar.lint()
    cards.sort(key=lambda card: -card.severity)
    extras = {"definitions": definitions, "predictions": predictions or {}, "lints": lints}
    return _render("page", title=title, report=report, lost=_lost(report), cards=cards, **extras)


def fragment(shown: Rule | Report | Grammar) -> str:
    if isinstance(shown, Report):
        return _render("fragment", report=shown, lost=_lost(shown))
    cards = [_Card(number, rule) for number, rule in enumerate([shown] if isinstance(shown, Rule) else shown.rules, 1)]
    _illustrate(cards, 4 * _SMALL_DIAGRAM if isinstance(shown, Rule) else 0)
    return _render("fragment", cards=cards)
