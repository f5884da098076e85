"""Test reports as plain data, ready for JSON."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from twol.compiler.testing import Failure, PairVerdict, Report, Verdict
from twol.examples import spell
from twol.sources.errors import Position, Problem


def report_data(report: Report, strict: bool = False) -> dict[str, Any]:
    return {
        "passed": report.passed(strict=strict),
        "example_files": list(report.examples.files),
        "example_count": len(report.examples),
        "rule_count": report.rule_count,
        "rules": [_verdict_data(verdict) for verdict in report.verdicts],
        "lost": [{"word": spell(lost.word), "rules": list(lost.rules)} for lost in report.lost],
        "wrong": _failures(report.wrong),
        "wrong_count": report.wrong_count,
        "unconstrained": list(report.unconstrained),
        **({} if report.pair_tests is None else {"pair_tests": list(map(_pair_test_data, report.pair_tests))}),
    }


def problem_data(problem: Problem) -> dict[str, Any]:
    return {**position_data(problem.position), "message": problem.message}


def position_data(position: Position | None) -> dict[str, Any]:
    at = position or Position("")
    return {"file": at.file or None, "line": at.line or None, "column": at.column or None}


def _verdict_data(verdict: Verdict) -> dict[str, Any]:
    negatives = verdict.accepted_negatives
    return {
        "rule": verdict.rule.name,
        **position_data(verdict.rule.position),
        "rejected_positives": _failures(verdict.rejected_positives),
        "accepted_negatives": None if negatives is None else _failures(negatives),
    }


def _pair_test_data(verdict: PairVerdict) -> dict[str, Any]:
    return {
        "word": spell(verdict.test.word),
        **position_data(verdict.test.position),
        "positive": verdict.test.positive,
        "passed": verdict.passed,
        "rejected_by": [name for name, _ in verdict.rejections],
        "absent_pairs": [str(failure.word[failure.start]) for failure in verdict.absent],
    }


def _failures(failures: Iterable[Failure]) -> list[dict[str, Any]]:
    return [{"word": spell(failure.word), "start": failure.start, "end": failure.end} for failure in failures]
