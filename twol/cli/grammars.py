"""The arguments of commands that read one rule file, and the page that several can write."""

from __future__ import annotations

import argparse
from typing import Any

from twol.cli import terminal
from twol.cli.command import Parser
from twol.compiler.grammar import Grammar
from twol.compiler.testing import Report
from twol.sources.writing import write_text


def add_examples(parser: Parser) -> None:
    parser.add_argument("-e", "--examples", action="append", metavar="FILE", help="default: as for twol-comp")


def read_grammar(arguments: argparse.Namespace) -> Grammar:
    return Grammar.read(arguments.rules, arguments.examples, encoding=arguments.encoding, progress=arguments.progress)


def add_html(parser: Parser) -> None:
    parser.add_argument("--html", metavar="FILE", help="write the report as one page that works offline")


def write_page(arguments: argparse.Namespace, grammar: Grammar, report: Report | None = None, **details: Any) -> None:
    if arguments.html:
        from twol.report.page import page_of

        write_text(arguments.html, page_of(grammar, report or grammar.test(progress=arguments.progress), **details))
        terminal.note(f"Wrote the report to {arguments.html}")
