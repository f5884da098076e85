"""`twol-discover`"""

from __future__ import annotations

import argparse

from twol.cli.command import SUCCESS, Command, Parser, at_least
from twol.discover import discover_rules, read_recipes, save_rules
from twol.examples import Examples
from twol.sources.writing import check_outputs


def add_arguments(parser: Parser) -> None:
    parser.add_argument("examples", nargs="+", metavar="EXAMPLES", help="files of pair strings")
    parser.add_argument("-o", "--output", metavar="RULES", help="write the rules here, not to standard output")
    parser.add_argument("-s", "--symbol", action="append", default=[], help="only this input symbol; may be repeated")
    parser.add_argument("-d", "--definitions", action="append", default=[], metavar="FILE", help="sets to prefer")
    parser.add_argument("-r", "--recipes", metavar="JSON", help="follow these recipes instead of searching")
    parser.add_argument(
        "-m", "--max-examples", type=at_least(0), default=5, metavar="N", help="words shown under a rule (default 5)"
    )
    parser.add_verbosity("0 shows no words under the rules", default=1)


def run(arguments: argparse.Namespace) -> int:
    check_outputs([arguments.output], [*arguments.examples, *arguments.definitions])
    grammar = discover_rules(
        Examples.read(arguments.examples, encoding=arguments.encoding),
        symbols=arguments.symbol,
        definitions=arguments.definitions,
        recipes=read_recipes(arguments.recipes, encoding=arguments.encoding) if arguments.recipes else (),
        samples=arguments.max_examples if arguments.verbosity else 0,
        encoding=arguments.encoding,
        progress=arguments.progress,
    )
    if arguments.output:
        save_rules(grammar, arguments.output)
    else:
        print(grammar, end="")
    return SUCCESS


main = Command(
    "twol-discover",
    "Find two-level rules for a file of examples, and print them as a complete rule file.",
    "twol-discover examples.pstr > rules.twol",
    add_arguments,
    run,
)
