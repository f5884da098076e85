"""`vyakarana generate`"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Callable
from functools import partial

from twol.cli.command import SUCCESS, Command, Parser
from twol.running.parallel import run_in_order
from vyakarana_fst.cli import options
from vyakarana_fst.dhatupatha.roots import Root
from vyakarana_fst.lexicon.deriver import Deriver
from vyakarana_fst.scripts import SCRIPTS, SLP1, from_slp1


def add_arguments(parser: Parser) -> None:
    options.add_verb_options(parser, "all", "kartari")
    options.add_derivation_options(parser)
    options.add_phonology(parser)
    parser.add_argument("--script", type=str.lower, choices=SCRIPTS, default=SLP1, help="of the forms (default: slp1)")
    parser.add_jobs()


def for_each_root(arguments: argparse.Namespace, text_of: Callable[[Deriver, Root], str]) -> int:
    deriver = Deriver(*options.lakaras_and_prayogas(arguments), options.phonology(arguments))
    roots = options.dhatupatha(arguments).roots
    roots = options.derived(roots, arguments) if "upasarga" in arguments else roots
    deriver.phonology.apply("")  # compiled once here, not in every worker
    tracked = roots if sys.stdout.isatty() else arguments.progress(roots, "Deriving")
    run_in_order(partial(text_of, deriver), tracked, sys.stdout.write, arguments.jobs)
    return SUCCESS


def _rows(script: str, deriver: Deriver, root: Root) -> str:
    start = f"{root.code}\t{root.upadesha}\t"
    cells = ((start + "\t".join(cell[1:]), forms) for cell, forms in deriver.forms(root))
    return "".join([f"{cell}\t{from_slp1(form, script)}\n" for cell, forms in cells for form in forms])


def _krt_rows(script: str, krts: list[str], deriver: Deriver, root: Root) -> str:
    forms = ((krt, form) for krt in krts for form in deriver.krdanta(root, krt))
    return "".join([f"{root.code}\t{root.upadesha}\t{krt}\t{from_slp1(form, script)}\n" for krt, form in forms])


def run(arguments: argparse.Namespace) -> int:
    krts = options.krts(arguments)
    return for_each_root(
        arguments, partial(_krt_rows, arguments.script, krts) if krts else partial(_rows, arguments.script)
    )


main = Command(
    "vyakarana generate",
    "Print every form of every root: code, root, lakāra, prayoga, puruṣa, vacana and form, with tabs between."
    " With --krt: code, root, affix, and the masculine nominative singular or the indeclinable.",
    "vyakarana generate --lakara lat,lit --jobs 2 > forms.tsv",
    add_arguments,
    run,
)
