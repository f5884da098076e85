"""The arguments of commands that read one rule file, and the page that several can write."""

from __future__ import annotations

import argparse
from typing import Any

from twol.cli import terminal
from twol.cli.command import Parser
from twol.compiler.grammar import Grammar, compile_sources, rule_sources
from twol.compiler.ruleset import RuleSet
from twol.compiler.testing import Report
from twol.compiler.twolc.rules import Resolving
from twol.examples import HfstAlphabet
from twol.sources.reading import Paths
from twol.sources.writing import write_text


def add_examples(parser: Parser) -> None:
    parser.add_argument("-e", "--examples", action="append", metavar="FILE", help="default: as for twol-comp")
    add_resolving(parser)


def add_resolving(parser: Parser) -> None:
    group = parser.add_argument_group("for grammars of hfst-twolc")
    group.add_argument("-R", "--resolve", action="store_true", help="a `<=` rule gives way to a more specific one")
    group.add_argument(
        "-D", "--dont-resolve-right", action="store_true", help="`=>` rules for one pair do not share their contexts"
    )


def add_verbatim(parser: Parser) -> None:
    explanation = "read lexc just as hfst-lexc does; this is always so beside rules of hfst-twolc"
    parser.add_argument("--verbatim", action="store_true", help=explanation)


def resolving(arguments: argparse.Namespace) -> Resolving:
    return Resolving(arguments.resolve, not arguments.dont_resolve_right)


def read_grammar(arguments: argparse.Namespace) -> Grammar:
    return read_files(arguments.rules, arguments.examples, arguments)


def read_files(rules: Paths, examples: Paths | None, arguments: argparse.Namespace) -> Grammar:
    sources = rule_sources(rules, arguments.encoding)
    return compile_sources(sources, examples, arguments.encoding, arguments.progress, resolving(arguments))


def note_examples(grammar: Grammar | RuleSet) -> None:
    """Say which examples were found, if they give the rules their alphabet."""
    if isinstance(grammar, Grammar) and not isinstance(grammar.examples.alphabet, HfstAlphabet):
        terminal.note(f"Using examples from {', '.join(grammar.examples.files)}")


def add_html(parser: Parser) -> None:
    parser.add_argument("--html", metavar="FILE", help="write the report as one page that works offline")


def write_page(arguments: argparse.Namespace, grammar: Grammar, report: Report | None = None, **details: Any) -> None:
    if arguments.html:
        from twol.report.page import page_of

        write_text(arguments.html, page_of(grammar, report or grammar.test(progress=arguments.progress), **details))
        terminal.note(f"Wrote the report to {arguments.html}")
