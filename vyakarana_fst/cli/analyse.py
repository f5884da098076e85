"""`vyakarana analyse`"""

from __future__ import annotations

import argparse
import os
import re
from collections.abc import Callable, Iterator

from twol.cli.command import Command, Parser
from twol.cli.streams import Answered
from twol.morphology.lookup import Lookup, transducer_paths
from twol.sources.errors import Position
from vyakarana_fst.ashtadhyayi.grammar import Ashtadhyayi
from vyakarana_fst.cli.text import add_script, answer_lines
from vyakarana_fst.lexicon.compiling import built_in_analyser
from vyakarana_fst.lexicon.tracing import Sources
from vyakarana_fst.paradigms import trace_lines
from vyakarana_fst.scripts import from_slp1
from vyakarana_fst.sounds import LETTERS

_WORD = re.compile(f"[{LETTERS}]+")
_WITHOUT_VISARGA = ("sa", "eza")  # as they stand before a consonant (6.1.132)


def add_arguments(parser: Parser) -> None:
    parser.add_argument("words", nargs="*", metavar="WORD", help="default: the words of standard input")
    parser.add_argument(
        "--fst", metavar="FILE", help="an analyser from `vyakarana compile`; default: the built-in lists"
    )
    parser.add_argument("--trace", action="store_true", help="derive each analysis")
    add_script(parser)


def read_analyser(name: str) -> Lookup:
    """From its file, or from the NAME that was given to `compile`."""
    beside = transducer_paths(name)[1]
    return Lookup.read(beside if not os.path.isfile(name) and os.path.isfile(beside) else name)


def run(arguments: argparse.Namespace) -> int:
    analyser = read_analyser(arguments.fst) if arguments.fst else built_in_analyser(arguments.progress)
    trace = _tracer(analyser) if arguments.trace else None

    def answer(text: str, script: str, position: Position) -> Answered:
        lines = []
        for typed in _WORD.findall(text):
            word, shown = re.sub("M$", "m", re.sub("[sr]$", "H", typed)), from_slp1(typed, script)
            readings = analyser.lookup(typed) or analyser.lookup(word)
            if typed in _WITHOUT_VISARGA:
                readings = [*analyser.lookup(f"{typed}H"), *readings]
            for reading in readings:
                lemma, plus, tags = reading.output.partition("+")
                lines.append(f"{shown}\t{from_slp1(lemma, script)}{plus}{tags}")
                lines += trace(reading.input, reading.output, script) if trace else ()
            lines += [] if readings else [f"{shown}\t+?"]
        return Answered("".join(line + "\n" for line in lines))

    return answer_lines(arguments.words, arguments, answer)


def _tracer(analyser: Lookup) -> Callable[[str, str, str], Iterator[str]]:
    sources, grammar = Sources(analyser), Ashtadhyayi()

    def trace(word: str, analysis: str, script: str) -> Iterator[str]:
        cell = sources.cell(analysis)
        state = next((state for state in grammar.derive(cell.terms) if str(state) == word), None) if cell else None
        return trace_lines(state, script) if state else iter(["    the built-in rules do not derive this"])

    return trace


main = Command(
    "vyakarana analyse",
    "Give the root or stem and the tags of each word. An unknown word gets +?.",
    "vyakarana analyse babhūva rāmeṇa --trace",
    add_arguments,
    run,
)
