"""`vyakarana compile`"""

from __future__ import annotations

import argparse

from twol.cli import terminal
from twol.cli.command import SUCCESS, Command, Parser, at_least
from twol.morphology.lookup import transducer_paths
from twol.sources.errors import count_of
from twol.sources.writing import reserve_outputs
from vyakarana_fst.cli import options
from vyakarana_fst.cli.text import add_script
from vyakarana_fst.lexicon.compiling import compile_lexicon
from vyakarana_fst.lexicon.deriver import Deriver
from vyakarana_fst.nouns.stems import read_stems


def add_arguments(parser: Parser) -> None:
    parser.add_argument(
        "-o", "--output", required=True, metavar="NAME", help="write NAME.generator.hfstol and NAME.analyser.hfstol"
    )
    options.add_verb_options(parser, "all", "all")
    parser.add_argument("--stems", metavar="FILE", help="rows of a stem and its genders; default: the built-in list")
    options.add_phonology(parser)
    parser.add_argument("-j", "--jobs", type=at_least(1), metavar="N", help="processes (default: all cores, up to 4)")
    add_script(parser)


def run(arguments: argparse.Namespace) -> int:
    outputs = transducer_paths(arguments.output)
    reserve_outputs(outputs)
    roots = options.dhatupatha(arguments).roots
    stems = read_stems(
        arguments.stems, script=arguments.script, encoding=arguments.encoding if arguments.stems else None
    )
    deriver = Deriver(*options.lakaras_and_prayogas(arguments), options.phonology(arguments))
    compile_lexicon([*roots, *stems], deriver, jobs=arguments.jobs, progress=arguments.progress).save(arguments.output)
    terminal.note(f"Wrote {count_of(len(roots), 'root')} and {count_of(len(stems), 'stem')} to {' and '.join(outputs)}")
    return SUCCESS


main = Command(
    "vyakarana compile",
    "Compile all forms of some roots and stems into a generator and an analyser, in SLP1.",
    "vyakarana compile --dhatupatha dhatupatha.tsv -o sanskrit",
    add_arguments,
    run,
)
