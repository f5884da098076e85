"""The options and the ending that `twol-comp` and `twol-tester` share."""

from __future__ import annotations

import argparse
import json
from typing import Any

from twol.cli import terminal
from twol.cli.command import SUCCESS, TEST_FAILED, Parser
from twol.compiler.testing import Report
from twol.fst.files import write_transducers
from twol.report.data import report_data
from twol.report.text import report_lines


def add_arguments(parser: Parser) -> None:
    parser.add_argument("-l", "--lost", metavar="FST", help="write the examples that some rule rejects")
    parser.add_argument("-w", "--wrong", metavar="FST", help="write the non-examples that all rules accept")
    parser.add_argument("--json", action="store_true", help="print the report as JSON")
    parser.add_argument("--strict", action="store_true", help="exit 1 also when a negative example is accepted")
    parser.add_argument("--exit-zero", action="store_true", help="exit 0 even when a test fails")
    parser.add_verbosity("1 or more lists every failing word, not the first 20")


def print_json(data: dict[str, Any]) -> None:
    print(json.dumps(data, ensure_ascii=False, indent=2))


def conclude(report: Report, arguments: argparse.Namespace, only_failures: bool = False) -> int:
    if arguments.lost:
        write_transducers(arguments.lost, [report.lost_fst()])
    if arguments.wrong:
        write_transducers(arguments.wrong, [report.wrong_fst()])
    if arguments.json:
        print_json(report_data(report, arguments.strict))
    else:
        terminal.show(report_lines(report, None if arguments.verbosity else 20, only_failures))
    return SUCCESS if arguments.exit_zero or report.passed(strict=arguments.strict) else TEST_FAILED
