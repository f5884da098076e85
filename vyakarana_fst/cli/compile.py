"""`vyakarana compile`"""

from __future__ import annotations

import argparse
from dataclasses import replace

from twol.cli import terminal
from twol.cli.command import SUCCESS, Command, Parser, at_least
from twol.morphology.lookup import transducer_paths
from twol.sources.errors import count_of, raise_problems
from twol.sources.writing import reserve_outputs, write_together
from vyakarana_fst.cli import options
from vyakarana_fst.cli.text import add_script
from vyakarana_fst.lexicon.compiling import compiled
from vyakarana_fst.lexicon.corpus import Corpus
from vyakarana_fst.lexicon.deriver import Deriver
from vyakarana_fst.nouns.stems import Stem, read_stems, usable_stems


def add_arguments(parser: Parser) -> None:
    parser.add_argument(
        "-o", "--output", required=True, metavar="NAME", help="write NAME.generator.hfstol and NAME.analyser.hfstol"
    )
    options.add_verb_options(parser, "all", "all")
    parser.add_argument(
        "--stems", nargs="+", metavar="FILE", help="rows of a stem and its genders; default: the built-in list"
    )
    parser.add_argument("--counts", metavar="CORPUS", help="CoNLL-U, whose counts become the analyser's weights")
    parser.add_argument(
        "--simple", action="store_true", help="only the listed words: no preverbs, derivatives or compounds"
    )
    options.add_phonology(parser)
    parser.add_argument("-j", "--jobs", type=at_least(1), metavar="N", help="processes (default: all cores, up to 4)")
    add_script(parser)


def run(arguments: argparse.Namespace) -> int:
    outputs = transducer_paths(arguments.output)
    reserve_outputs(outputs)
    roots = options.dhatupatha(arguments).roots
    stems, unusable = _stems(arguments)
    corpus = Corpus(arguments.counts, arguments.encoding) if arguments.counts else None
    deriver = Deriver(*options.lakaras_and_prayogas(arguments), options.phonology(arguments))
    for_text = not (arguments.simple or arguments.phonology)  # discovered rules have seen no derived words
    sides = compiled([*roots, *stems], deriver, arguments.jobs, arguments.progress, for_text, corpus)
    write_together(dict(zip(outputs, sides, strict=True)))
    written = f"Wrote {count_of(len(roots), 'root')} and {count_of(len(stems), 'stem')} to {' and '.join(outputs)}"
    terminal.note(written + f"; {count_of(unusable, 'row')} could not be used" * bool(unusable))
    return SUCCESS


def _stems(arguments: argparse.Namespace) -> tuple[list[Stem], int]:
    """And the number of rows that are left out, each of which is named."""
    stems, unusable = [] if arguments.stems else read_stems(), 0
    for path in arguments.stems or ():
        own, problems = usable_stems(path, arguments.script, arguments.encoding)
        if not own:
            raise_problems(problems)
        for problem in problems:
            terminal.complain(replace(problem, message=f"{problem.message}; the row is left out"), "warning")
        stems += own
        unusable += len({problem.position and problem.position.line for problem in problems})
    return list(dict.fromkeys(stems)), unusable


main = Command(
    "vyakarana compile",
    "Compile roots and stems, with their derivatives and compounds, into a generator and an analyser, in SLP1.",
    "vyakarana compile --dhatupatha dhatupatha.tsv --stems nouns.csv particles.csv --counts corpus.conllu -o sanskrit",
    add_arguments,
    run,
)
