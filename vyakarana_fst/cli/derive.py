"""`vyakarana derive`"""

from __future__ import annotations

import argparse
from itertools import product

from twol.cli.command import Command, Parser
from twol.sources.errors import InputError, did_you_mean, warn
from vyakarana_fst.cli import options, tables
from vyakarana_fst.cli.text import read_word
from vyakarana_fst.dhatupatha.roots import Root, as_upadesha, not_in_upadesha_form
from vyakarana_fst.krdantas import krt_cells
from vyakarana_fst.lists import LINGA, PURUSHA
from vyakarana_fst.nouns.stems import CASES
from vyakarana_fst.scripts import from_slp1
from vyakarana_fst.verbs import verb_cells


def add_arguments(parser: Parser) -> None:
    parser.add_argument("root", metavar="ROOT", help="plain (bhū), in upadeśa form (qukf\\Y) or a code (01.0001)")
    parser.add_argument("--gana", type=int, metavar="N", help="the root's class; with it, the root need not be listed")
    options.add_verb_options(parser, "lat", "kartari")
    parser.add_argument("--purusha", help=f"some of {','.join(PURUSHA)}")
    options.add_derivation_options(parser)
    parser.add_argument("--linga", default="pum", help=f"with --krt, some of {','.join(LINGA)} (default: pum)")
    parser.add_argument("--vibhakti", help=f"with --krt, some of {','.join(CASES)}")
    tables.add_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    lakaras, prayogas = options.lakaras_and_prayogas(arguments)
    name, script = read_word(arguments.root, arguments)
    roots = options.derived(_roots(name, script, arguments), arguments)
    if krts := options.krts(arguments):
        lingas, cases = (
            options.chosen(arguments.linga, LINGA, "liṅga"),
            options.chosen(arguments.vibhakti, CASES, "vibhakti"),
        )
        stems = dict.fromkeys(tuple(krt_cells(*choice)) for choice in product(roots, krts, lingas, prayogas))
        return tables.show(stems, cases, script, arguments)
    groups = (list(verb_cells(*choice)) for choice in product(roots, lakaras, prayogas))
    return tables.show(groups, options.chosen(arguments.purusha, PURUSHA, "puruṣa"), script, arguments)


def _roots(name: str, script: str, arguments: argparse.Namespace) -> list[Root]:
    listed = options.dhatupatha(arguments)
    if found := listed.find(name, arguments.gana):
        return found
    if arguments.gana is None or not name[:1].isalpha():
        hint = did_you_mean(arguments.root, {from_slp1(root.plain, script) for root in listed})
        advice = "An unlisted root needs its upadeśa and --gana, or --dhatupatha"
        raise InputError.at(None, f"the list has no root `{arguments.root}`{hint or '.'} {advice}")
    if (upadesha := as_upadesha(name, arguments.gana)) != name:
        warn(None, not_in_upadesha_form(arguments.root, upadesha))
    return [Root(upadesha, arguments.gana)]


main = Command(
    "vyakarana derive",
    "Derive the forms of a verb, sūtra by sūtra.",
    "vyakarana derive bhū --lakara lit --purusha prathama --vacana ekavacana --trace",
    add_arguments,
    run,
)
