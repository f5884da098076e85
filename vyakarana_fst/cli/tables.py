"""What `derive` and `decline` share."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterable, Sequence
from itertools import product

from twol.cli.command import SUCCESS, Parser
from twol.sources.errors import InputError, Problem, warn
from vyakarana_fst.ashtadhyayi.grammar import Ashtadhyayi
from vyakarana_fst.cli import options
from vyakarana_fst.cli.text import add_script
from vyakarana_fst.krdantas import KrtCell
from vyakarana_fst.lists import VACANA
from vyakarana_fst.nouns.stems import NounCell
from vyakarana_fst.paradigms import AnyCell, place_of, tabulate, why_none


def add_arguments(parser: Parser) -> None:
    parser.add_argument("--vacana", help=f"some of {','.join(VACANA)}")
    parser.add_argument("--trace", action="store_true", help="show each step with its sūtra")
    parser.add_argument("--sutras", action="store_true", help="--trace, with the words of each sūtra")
    parser.add_argument("--json", action="store_true", help="print the paradigms as JSON")
    options.add_phonology(parser)
    add_script(parser)


def show(
    groups: Iterable[Sequence[AnyCell]],
    rows: list[str],
    script: str,
    arguments: argparse.Namespace,
) -> int:
    numbers = options.chosen(arguments.vacana, VACANA, "vacana")
    grammar = Ashtadhyayi(phonology=options.phonology(arguments))
    places = set(product(rows, numbers))
    paradigms, refusals = [], dict[str, None]()
    for cells in groups:
        # An indeclinable has one cell, whatever cases are asked for.
        wanted = [cell for cell in cells if place_of(cell) in places or (isinstance(cell, KrtCell) and len(cells) == 1)]
        found = tabulate(grammar, wanted) if wanted else []
        if (
            wanted
            and not found
            and not isinstance(wanted[0], NounCell)
            and (why := why_none(grammar, wanted[0], script))
        ):
            refusals[why] = None
        paradigms += found
    if refusals and not paradigms:
        raise InputError(*map(Problem, refusals))
    for message in refusals or ["there are no such forms"] * (not paradigms):
        warn(None, message)
    trace = arguments.trace or arguments.sutras
    if arguments.json:
        print(json.dumps([paradigm.data(script, trace) for paradigm in paradigms], ensure_ascii=False, indent=2))
    else:
        print("\n".join(paradigm.text(script, trace, arguments.sutras) + "\n" for paradigm in paradigms), end="")
    return SUCCESS
