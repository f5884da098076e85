"""`vyakarana decline`"""

from __future__ import annotations

import argparse

from twol.cli.command import Command, Parser
from twol.sources.errors import InputError
from vyakarana_fst.cli import options, tables
from vyakarana_fst.cli.text import read_word
from vyakarana_fst.lists import LINGA
from vyakarana_fst.nouns.stems import CASES, KINDS, Stem, noun_cells, read_stems


def add_arguments(parser: Parser) -> None:
    parser.add_argument("stem", metavar="STEM", help="as rāma, nadī or rājan")
    parser.add_argument("--linga", help=f"some of {','.join(LINGA)}; default: those of the built-in list")
    parser.add_argument("--kind", choices=KINDS, help="how the stem was made; default: the usual for its shape")
    parser.add_argument("--vibhakti", help=f"some of {','.join(CASES)}")
    tables.add_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    text, script = read_word(arguments.stem, arguments)
    listed = {stem.linga: stem for stem in read_stems() if stem.text == text}
    if not arguments.linga and not listed:
        raise InputError.at(None, f"`{arguments.stem}` is not a built-in stem, so give --linga {'|'.join(LINGA)}")
    lingas = (
        options.chosen(arguments.linga, LINGA, "liṅga")
        if arguments.linga
        else [own for own in listed if own in LINGA] or list(listed)
    )
    stems = [
        listed[linga] if linga in listed and not arguments.kind else Stem(text, linga, arguments.kind or "")
        for linga in lingas
    ]
    groups = (list(noun_cells(stem)) for stem in stems)
    return tables.show(groups, options.chosen(arguments.vibhakti, CASES, "vibhakti"), script, arguments)


main = Command(
    "vyakarana decline",
    "Derive the forms of a noun, adjective or pronoun.",
    "vyakarana decline rājan --linga pum",
    add_arguments,
    run,
)
