"""`vyakarana sandhi join`"""

from __future__ import annotations

import argparse

from twol.cli.command import Command, Parser, at_least
from twol.cli.streams import Answered
from twol.sources.errors import Position, Problem
from vyakarana_fst.cli.text import add_script, answer_lines
from vyakarana_fst.sandhi.junctions import VARIANTS, Sandhi, Variant
from vyakarana_fst.scripts import from_slp1


def add_arguments(parser: Parser) -> None:
    parser.add_argument("words", nargs="*", metavar="WORD", help="default: one phrase on each line of standard input")
    parser.add_argument("--first", action="store_true", help="give only the usual variant")
    parser.add_argument("--explain", action="store_true", help="give the sūtras at each junction")
    parser.add_argument("--max", type=at_least(1), default=VARIANTS, metavar="N", help=f"variants (default {VARIANTS})")
    add_script(parser)


def run(arguments: argparse.Namespace) -> int:
    sandhi = Sandhi()
    shown = 1 if arguments.first else arguments.max
    sought = shown + (not arguments.first)

    def answer(text: str, script: str, position: Position) -> Answered:
        text = text.replace("\t", " ")
        if arguments.explain:
            found = [_explained(variant, script) for variant in sandhi.explain(text, most=sought)]
            printed = "".join(found[:shown])
        else:
            found = sandhi.join(text, most=sought)
            printed = from_slp1("\t".join(found[:shown]), script) + "\n"
        if len(found) <= shown:
            return Answered(printed)
        place = Position(position.file, position.line)
        return Answered(printed, (), [Problem(f"the variants are capped at {shown}; --max gives more", place)])

    return answer_lines([" ".join(arguments.words)] if arguments.words else [], arguments, answer)


def _explained(variant: Variant, script: str) -> str:
    lines = [from_slp1(variant.text, script)]
    for left, right, sutras in variant.junctions:
        place = (
            f"{from_slp1(left, script)} + {from_slp1(right, script)}"
            if right
            else f"{from_slp1(left, script)} in pause"
        )
        lines.append(f"    {place}: {' '.join(sutras) or 'no change'}")
    return "\n".join(lines) + "\n"


main = Command(
    "vyakarana sandhi join",
    "Join words by sandhi. Each phrase gets one line of variants, with tabs between them, the usual one first.",
    "vyakarana sandhi join tat śrutvā rāmaḥ api --explain",
    add_arguments,
    run,
)
