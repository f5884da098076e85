"""`vyakarana sounds`"""

from __future__ import annotations

import argparse

from twol.cli.command import SUCCESS, Command, Parser
from twol.examples import Examples
from twol.sources.errors import InputError
from vyakarana_fst import scripts
from vyakarana_fst.cli.text import add_script, read_as
from vyakarana_fst.phonology.classes import twol_definitions
from vyakarana_fst.sounds import LETTERS, Sounds, classes


def add_arguments(parser: Parser) -> None:
    parser.add_argument("names", nargs="*", metavar="NAME", help="as ac, ku~ or at; default: all pratyāhāras")
    parser.add_argument("--twol", nargs="+", metavar="EXAMPLES", help="print definitions over these examples' symbols")
    add_script(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.twol:
        examples = Examples.read(arguments.twol, encoding=arguments.encoding)
        script = arguments.script or (scripts.IAST if "ā" in examples.alphabet.with_output else scripts.SLP1)
        if not (text := twol_definitions(examples, script)):
            raise InputError.at(arguments.twol[0], f"no symbol is a sound of Sanskrit in {script}")
        print(text, end="")
        return SUCCESS
    script = arguments.script or scripts.detect(" ".join(arguments.names)) or scripts.SLP1
    names = [read_as(name, script) for name in arguments.names]
    for name, sounds in [(name, Sounds(name)) for name in names] or classes():
        print(scripts.from_slp1(f"{name}\t{' '.join(sound for sound in LETTERS if sound in sounds)}", script))
    return SUCCESS


main = Command(
    "vyakarana sounds",
    "Show the sounds that a pratyāhāra or another name stands for.",
    "vyakarana sounds ik yaṇ\nvyakarana sounds --twol examples.pstr > classes.twol",
    add_arguments,
    run,
)
