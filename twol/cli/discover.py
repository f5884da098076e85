"""`twol-discover`"""

from __future__ import annotations

import argparse
from functools import partial

from twol.cli import grammars, terminal
from twol.cli.command import SUCCESS, Command, Parser, at_least
from twol.discover import discover_rules, evaluate, read_recipes, save_rules
from twol.examples import Examples
from twol.report.text import evaluation_lines
from twol.sources.writing import reserve_outputs


def add_arguments(parser: Parser) -> None:
    parser.add_argument("examples", nargs="+", metavar="EXAMPLES", help="files of pair strings")
    parser.add_argument("-o", "--output", metavar="RULES", help="write the rules here, not to standard output")
    parser.add_argument("-s", "--symbol", action="append", default=[], help="only this input symbol; may be repeated")
    parser.add_argument("-d", "--definitions", action="append", default=[], metavar="FILE", help="sets to prefer")
    parser.add_argument("--negative", action="append", default=[], metavar="FILE", help="pair strings to forbid")
    parser.add_argument("--keep", action="append", default=[], metavar="RULES", help="find only what these rules lack")
    parser.add_argument("--copies", action="store_true", help="also find rules with `where`, for the same sound")
    parser.add_argument("--evaluate", action="store_true", help="cross-validate and list the misses, instead of rules")
    parser.add_argument("-r", "--recipes", metavar="JSON", help="follow these recipes instead of searching")
    parser.add_argument(
        "-m", "--max-examples", type=at_least(0), default=5, metavar="N", help="words shown under a rule (default 5)"
    )
    grammars.add_html(parser)
    parser.add_verbosity("0 shows no words under the rules", default=1)


def run(arguments: argparse.Namespace) -> int:
    encoding = arguments.encoding
    if arguments.evaluate and (arguments.output or arguments.symbol or arguments.html):
        arguments.usage_error("--evaluate judges whole words and writes no rules, so it takes no -o, -s or --html")
    reserve_outputs(
        [arguments.output, arguments.html], [*arguments.examples, *arguments.definitions, *arguments.negative]
    )
    examples = Examples.read(arguments.examples, encoding=encoding)
    discover = partial(
        discover_rules,
        symbols=arguments.symbol,
        definitions=arguments.definitions,
        recipes=read_recipes(arguments.recipes, encoding=encoding) if arguments.recipes else (),
        negatives=Examples.read(arguments.negative, encoding=encoding) if arguments.negative else None,
        keep=arguments.keep,
        copies=arguments.copies,
        samples=arguments.max_examples if arguments.verbosity else 0,
        encoding=encoding,
    )
    if arguments.evaluate:
        terminal.show(evaluation_lines(evaluate(examples, discover, progress=arguments.progress)))
        return SUCCESS
    grammar = discover(examples, progress=arguments.progress)
    if arguments.output:
        save_rules(grammar, arguments.output)
    else:
        print(grammar, end="")
    grammars.write_page(arguments, grammar, title=f"Rules discovered from {', '.join(arguments.examples)}")
    return SUCCESS


main = Command(
    "twol-discover",
    "Find two-level rules for a file of examples, and print them as a complete rule file.",
    "twol-discover examples.pstr > rules.twol",
    add_arguments,
    run,
)
