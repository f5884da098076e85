"""What `derive` and `decline` share."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterable, Sequence
from itertools import product

from twol.cli.command import SUCCESS, Parser
from twol.sources.errors import warn
from vyakarana_fst.ashtadhyayi.grammar import Ashtadhyayi
from vyakarana_fst.cli import options
from vyakarana_fst.cli.text import add_script
from vyakarana_fst.lists import VACANA
from vyakarana_fst.nouns.stems import NounCell
from vyakarana_fst.paradigms import place_of, tabulate
from vyakarana_fst.verbs import VerbCell


def add_arguments(parser: Parser) -> None:
    parser.add_argument("--vacana", help=f"some of {','.join(VACANA)}")
    parser.add_argument("--trace", action="store_true", help="show each step with its sūtra")
    parser.add_argument("--json", action="store_true", help="print the paradigms as JSON")
    options.add_phonology(parser)
    add_script(parser)


def show(
    groups: Iterable[Sequence[VerbCell] | Sequence[NounCell]],
    rows: list[str],
    script: str,
    arguments: argparse.Namespace,
) -> int:
    numbers = options.chosen(arguments.vacana, VACANA, "vacana")
    grammar = Ashtadhyayi(phonology=options.phonology(arguments))
    places = set(product(rows, numbers))
    wanted = ([cell for cell in cells if place_of(cell) in places] for cells in groups)
    paradigms = [paradigm for cells in wanted if cells for paradigm in tabulate(grammar, cells)]  # type: ignore[arg-type]
    if not paradigms:
        warn(None, "there are no such forms")
    if arguments.json:
        print(json.dumps([p.data(script, arguments.trace) for p in paradigms], ensure_ascii=False, indent=2))
    else:
        print("\n".join(paradigm.text(script, arguments.trace) + "\n" for paradigm in paradigms), end="")
    return SUCCESS
