"""`twol-build`"""

from __future__ import annotations

import argparse

from twol.cli import grammars, terminal
from twol.cli.command import SUCCESS, TEST_FAILED, Command, Parser
from twol.compiler.grammar import rule_set_of
from twol.inflection.opening import OPEN_KINDS, is_open, open_morphology
from twol.morphology.building import LexcStyle, build_from_sources
from twol.morphology.generator import read_rules
from twol.morphology.lookup import morphology_files, transducer_paths
from twol.sources.writing import reserve_outputs, write_together

_SHOWN = 20


def add_arguments(parser: Parser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="lexc files, then the rules, as text or compiled")
    parser.add_argument("-e", "--examples", nargs="+", action="extend", metavar="FILE", help="default: as twol-comp")
    parser.add_argument(
        "-o", "--output", required=True, metavar="NAME", help="write NAME.generator.hfstol and NAME.analyser.hfstol"
    )
    parser.add_argument(
        "--strict", action="store_true", help="refuse a missing LEXICON, and exit 1 if an entry generates nothing"
    )
    grammars.add_verbatim(parser)
    grammars.add_resolving(parser)
    parser.add_verbosity(f"1 or more lists every entry that generates nothing, not {_SHOWN} groups of them")


def run(arguments: argparse.Namespace) -> int:
    rules = [
        path for path in arguments.files if path.endswith((".twol", ".twolc", ".fst", ".hfst"))
    ] or arguments.files[-1:]
    lexicons = [path for path in arguments.files if path not in rules]
    if not lexicons or rules[0].endswith(".lexc"):
        arguments.usage_error("give a lexc file and a rule file")
    inputs = [*arguments.files, *(arguments.examples or ())]
    reserve_outputs(transducer_paths(arguments.output), inputs)
    resolving = grammars.resolving(arguments)
    grammar = read_rules(rules, arguments.examples, arguments.encoding, arguments.progress, resolving)
    style = LexcStyle(arguments.verbatim, arguments.strict).beside(rule_set_of(grammar))
    sources = style.read(lexicons, arguments.encoding)
    if is_open(sources):
        reserve_outputs(transducer_paths(arguments.output, OPEN_KINDS), inputs)
    if not arguments.examples:
        grammars.note_examples(grammar)
    most = None if arguments.verbosity else _SHOWN + 1
    morphology, doubts = build_from_sources(sources, grammar, arguments.progress, style, most)
    for problem in doubts if arguments.verbosity else doubts[:_SHOWN]:
        terminal.complain(problem, "warning")
    if len(doubts) == most:
        terminal.note("There are more warnings; -v lists them")
    written = morphology_files(morphology, arguments.output)
    if opened := open_morphology(sources, rule_set_of(grammar)):
        written |= morphology_files(opened, arguments.output, OPEN_KINDS)
    write_together(written)
    terminal.note(f"Wrote {' and '.join(written)}")
    return TEST_FAILED if doubts and arguments.strict else SUCCESS


main = Command(
    "twol-build",
    "Compose a lexc lexicon with two-level rules into a generator and an analyser.",
    "twol-build nouns.lexc rules.twol -o finnish",
    add_arguments,
    run,
)
