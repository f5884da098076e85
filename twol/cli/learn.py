"""`twol-learn`"""

from __future__ import annotations

import argparse
import os

from twol.cli import align, grammars, terminal
from twol.cli.command import SUCCESS, Command, Parser
from twol.learn import learn_table
from twol.learn.learning import folder_paths
from twol.sources.errors import InputError, count_of
from twol.sources.writing import reserve_outputs


def add_arguments(parser: Parser) -> None:
    align.add_table_arguments(parser)
    parser.add_argument("-o", "--output", required=True, metavar="DIR", help="the folder to write")
    parser.add_argument("--no-fill", action="store_true", help="an empty cell means that there is no such form")
    grammars.add_html(parser)


def run(arguments: argparse.Namespace) -> int:
    if os.path.isfile(arguments.output):
        raise InputError.at(arguments.output, "this is a file, but -o names a folder")
    reserve_outputs([*folder_paths(arguments.output), arguments.html], new_folder=arguments.output)
    learned = learn_table(align.aligned_table(arguments), fill=not arguments.no_fill, progress=arguments.progress)
    learned.save(arguments.output)
    grammar = learned.grammar
    grammars.write_page(arguments, grammar, title=f"Learned from {arguments.table}", predictions=learned.predictions)
    found = f"{count_of(len(grammar.rules), 'rule')} from {count_of(len(grammar.examples), 'form')}"
    terminal.note(f"Learned {found}, and wrote them to {arguments.output} with a generator and an analyser")
    if learned.predictions:
        left_out = ", but left out" if arguments.no_fill else ""
        terminal.note(f"Predicted for {count_of(len(learned.predictions), 'empty cell')}{left_out}:")
    for analysis, forms in learned.predictions.items():
        print(f"{analysis}\t{' '.join(forms) or '+?'}")
    return SUCCESS


main = Command(
    "twol-learn",
    "Learn a morphology from a table of segmented word forms: examples, rules, a lexicon and two transducers.",
    "twol-learn nouns.csv -o nouns && echo kissoissa | twol-lookup nouns/analyser.hfstol",
    add_arguments,
    run,
)
