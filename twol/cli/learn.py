"""`twol-learn`"""

from __future__ import annotations

import argparse
import os

from twol.cli import align, grammars, terminal, word_forms
from twol.cli.command import SUCCESS, Command, Parser
from twol.inflection.review import review
from twol.learn import learn_table
from twol.learn.aligned import PlainTable, for_learning
from twol.learn.evaluation import FOLDS, cross_validate
from twol.learn.learning import folder_paths, predictor_of
from twol.sources.errors import InputError, count_of
from twol.sources.writing import reserve_outputs


def add_arguments(parser: Parser) -> None:
    align.add_table_arguments(parser)
    parser.add_argument("-o", "--output", metavar="DIR", help="the folder to write")
    parser.add_argument("--no-fill", action="store_true", help="an empty cell means that there is no such form")
    parser.add_argument("--evaluate", action="store_true", help="cross-validate and list the misses; writes nothing")
    grammars.add_html(parser)


def _evaluate(arguments: argparse.Namespace) -> int:
    if any(getattr(arguments, name) for name in ("output", "html", "no_fill", "alphabet", "affixes", "names")):
        arguments.usage_error("--evaluate takes no -o, --html, --no-fill or side files")
    trials = cross_validate(word_forms.read_aloud(arguments), arguments.progress)
    for trial in (trial for trial in trials if not trial.is_right):
        got = ", ".join(own.form for own in trial.predictions) or "+?"
        print(f"{'+'.join([trial.lemma, *trial.tags])}\twanted {', '.join(trial.wanted)}\tgot {got}")
    for title, own in (("Exact", trials), ("Exact when sure", [trial for trial in trials if trial.is_sure])):
        if own:
            right = sum(trial.is_right for trial in own)
            print(
                f"{title}: {right / len(own):.3f} ({right:,} of {count_of(len(own), 'held-out cell')}, {FOLDS} folds)"
            )
    return SUCCESS


def run(arguments: argparse.Namespace) -> int:
    if arguments.dry_run:
        word_forms.show_first_forms(word_forms.read_aloud(arguments))
        return SUCCESS
    if arguments.evaluate:
        return _evaluate(arguments)
    if not arguments.output:
        arguments.usage_error("the following arguments are required: -o/--output")
    if os.path.isfile(arguments.output):
        raise InputError.at(arguments.output, "this is a file, but -o names a folder")
    reserve_outputs([*folder_paths(arguments.output), arguments.html], new_folder=arguments.output)
    table = align.aligned_table(arguments)
    learned = learn_table(table, fill=not arguments.no_fill, progress=arguments.progress)
    learned.save(arguments.output)
    grammar = learned.grammar
    if arguments.html:
        title, reviewed = f"Learned from {', '.join([arguments.table, *arguments.more])}", review(predictor_of(learned))
        grammars.write_page(arguments, grammar, title=title, predictions=learned.predictions, review=reviewed)
    given = for_learning(learned.aligned, arguments.progress).data.forms
    found = f"a lexicon and {count_of(len(grammar.rules), 'rule')} from {count_of(len(given), 'form')}"
    terminal.note(f"Learned {found}, and wrote them to {arguments.output} with four transducers")
    if learned.predictions:
        left_out = ", but left out" if arguments.no_fill else ""
        terminal.note(f"Predicted for {count_of(len(learned.predictions), 'empty cell')}{left_out}:")
    for analysis, forms in learned.predictions.items():
        print(f"{analysis}\t{(', ' if isinstance(table, PlainTable) else ' ').join(forms) or '+?'}")
    return SUCCESS


main = Command(
    "twol-learn",
    "Learn a morphology from tables or lists of word forms: examples, rules, a lexicon and four transducers.",
    "twol-learn nouns.csv -o nouns && echo kissoissa | twol-lookup nouns/analyser.hfstol",
    add_arguments,
    run,
)
