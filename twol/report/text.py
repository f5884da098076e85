"""Test reports as lines of text, each with the style that a terminal gives it."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence

from twol.compiler.testing import Failure, PairVerdict, Report, Verdict
from twol.discover.evaluation import Evaluation
from twol.examples import input_of, spell, surface_of
from twol.morphology.explaining import Explanation
from twol.sources.errors import amount, count_of, display_width

Line = tuple[str, str]  # text, style
GOOD, BAD, DOUBTFUL, TITLE, QUIET, PLAIN = "green", "red", "yellow", "bold", "dim", ""
BLANK: Line = ("", PLAIN)


def report_lines(report: Report, most: int | None = 20, only_failures: bool = False) -> Iterator[Line]:
    """`most` bounds each list of words."""
    if report.pair_tests is not None:
        yield from _pair_test_lines(report.pair_tests, report.rule_count, most)
        return
    for verdict in report.verdicts:
        if not only_failures or verdict.rejected_positives:
            yield from _verdict_lines(verdict, most)
    yield from _summary_lines(report, most)


def _pair_test_lines(verdicts: Sequence[PairVerdict], rule_count: int, most: int | None) -> Iterator[Line]:
    failed = [verdict for verdict in verdicts if not verdict.passed]
    for verdict in failed[:most]:
        word, positive, position = verdict.test
        outcome = "a positive test is rejected" if positive else "a negative test is accepted by every rule"
        yield f"{position}: {outcome}" if position else outcome.capitalize(), BAD
        for failure in verdict.absent[:1]:
            yield from marked_word(failure, BAD)
            yield f"    the grammar has no pair `{':'.join(word[failure.start].shown)}`", PLAIN
        for name, failure in verdict.rejections:
            yield from marked_word(failure, BAD)
            yield f"    by {name}", PLAIN
        if not positive:
            yield f"    {spell(word)}", PLAIN
        yield BLANK
    yield from _more(len(failed), len(failed[:most]), most)
    yield f"Summary: {count_of(rule_count, 'rule')}, {count_of(len(verdicts), 'pair test')}", TITLE
    if verdicts:
        yield f"Failed pair tests: {len(failed):,}", BAD if failed else GOOD


def _verdict_lines(verdict: Verdict, most: int | None) -> Iterator[Line]:
    yield verdict.rule.name, TITLE
    if verdict.rule.position and (verdict.rejected_positives or verdict.accepted_negatives):
        yield f"at {verdict.rule.position}", QUIET
    # Makefiles grep for these four lines.
    if verdict.rejected_positives:
        yield "** Some positive examples were rejected:", BAD
        yield from _marked_words(verdict.rejected_positives, len(verdict.rejected_positives), most, BAD)
    else:
        yield "All positive examples accepted", GOOD
    if verdict.accepted_negatives:
        yield "** Some negative examples accepted:", DOUBTFUL
        yield from _marked_words(verdict.accepted_negatives, len(verdict.accepted_negatives), most, DOUBTFUL)
    elif verdict.accepted_negatives is not None:
        yield "All negative examples rejected", GOOD
    yield BLANK


def marked_word(failure: Failure, style: str) -> Iterator[Line]:
    indent = display_width(spell(failure.word[: failure.start])) + bool(failure.start)
    yield f"    {spell(failure.word)}", PLAIN
    yield f"    {' ' * indent}{'^' * max(display_width(spell(failure.word[failure.start : failure.end])), 1)}", style


def _marked_words(failures: Sequence[Failure], total: int, most: int | None, style: str) -> Iterator[Line]:
    for failure in failures[:most]:
        yield from marked_word(failure, style)
    yield from _more(total, len(failures[:most]), most)


def _more(total: int, shown: int, most: int | None) -> Iterator[Line]:
    if total > shown:
        yield f"    ... and {amount(total - shown)} more{' (-v lists them)' if most else ''}", QUIET


def _summary_lines(report: Report, most: int | None) -> Iterator[Line]:
    yield f"Summary: {count_of(report.rule_count, 'rule')}, {count_of(len(report.examples), 'example')}", TITLE
    if report.verdicts:
        yield f"Rules that reject an example: {sum(bool(v.rejected_positives) for v in report.verdicts)}", PLAIN
    if tested := [v.accepted_negatives for v in report.verdicts if v.accepted_negatives is not None]:
        yield f"Rules that accept a negative example: {sum(map(bool, tested))} of {len(tested)} tested", PLAIN
    yield f"Lost examples: {len(report.lost):,}", BAD if report.lost else GOOD
    for lost in report.lost[:most]:
        yield f"    {spell(lost.word)}", PLAIN
        yield from ((f"        rejected by {textwrap.shorten(name, 80)}", QUIET) for name in lost.rules)
    yield from _more(len(report.lost), len(report.lost[:most]), most)
    if report.wrong_count is not None:
        yield f"Wrong strings: {amount(report.wrong_count)}", DOUBTFUL if report.wrong_count else GOOD
        yield from _marked_words(report.wrong, report.wrong_count, most, DOUBTFUL)
    if report.unconstrained:
        yield f"Morphophonemes that no rule constrains: {' '.join(report.unconstrained)}", DOUBTFUL


def evaluation_lines(evaluation: Evaluation) -> Iterator[Line]:
    for miss in evaluation.misses:
        wanted, got = (" ".join(map(surface_of, words)) or "+?" for words in (miss.wanted, miss.generated))
        yield f"{' '.join(input_of(miss.wanted[0]))}\twanted {wanted}\tgot {got}", PLAIN
    right = f"{evaluation.tested - len(evaluation.misses):,} of {count_of(evaluation.tested, 'held-out input')}"
    yield f"Exact: {evaluation.exact:.3f} ({right}, {evaluation.folds} folds)", TITLE
    if evaluation.skipped:
        yield f"Skipped, for a pair that no other fold has: {evaluation.skipped:,}", QUIET


def explanation_lines(explanation: Explanation) -> Iterator[Line]:
    for rejection in explanation.rejections:
        rule = rejection.rule
        yield f"Rejected at position {rejection.start + 1} by the rule at {rule.position or 'no line'}", BAD
        yield f"    {textwrap.shorten(rule.name, 200)}", TITLE
        yield from marked_word(Failure(rejection.word, rejection.start, rejection.end), BAD)
        yield f"    {rejection.reason}", PLAIN
    if explanation.forms:
        yield f"Accepted, with {amount(explanation.form_count)} form{'s' * (explanation.form_count > 1)}:", GOOD
        yield from ((f"    {surface_of(form)}\t{spell(form)}", PLAIN) for form in explanation.forms)
        yield from _more(explanation.form_count, len(explanation.forms), None)
    for choice in explanation.choices:
        yield f"They differ at position {choice.place + 1}: {' or '.join(map(str, choice.pairs))}", DOUBTFUL
        for rule, reason in choice.rules:
            yield f"    {textwrap.shorten(rule.name, 200)}", TITLE
            yield f"        at {rule.position or 'no line'}: {reason}", PLAIN
        if not choice.rules:
            yield f"    no rule has `{choice.pairs[0].input}` in its centre", PLAIN
