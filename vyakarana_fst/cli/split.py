"""`vyakarana sandhi split`"""

from __future__ import annotations

import argparse

from twol.cli.command import Command, Parser, at_least
from twol.cli.streams import Answered
from twol.sources.errors import InputError, Position, Problem, raise_problems
from twol.sources.reading import read_source
from vyakarana_fst.cli.text import ScriptChooser, add_script, answer_lines, read_as, strangers
from vyakarana_fst.sandhi.junctions import SPLITS, Sandhi
from vyakarana_fst.sandhi.splitting import Words
from vyakarana_fst.scripts import from_slp1


def add_arguments(parser: Parser) -> None:
    parser.add_argument("text", nargs="*", metavar="TEXT", help="default: one text on each line of standard input")
    known = parser.add_mutually_exclusive_group()
    known.add_argument("--words", metavar="FILE", help="split into any number of these words")
    known.add_argument("--fst", metavar="FILE", help="split into any number of the words that this analyser knows")
    parser.add_argument("--max", type=at_least(1), default=SPLITS, metavar="N", help=f"splits (default {SPLITS:,})")
    add_script(parser)


def run(arguments: argparse.Namespace) -> int:
    words = _read_words(arguments) if arguments.words else _analysed_words(arguments.fst) if arguments.fst else None
    sandhi = Sandhi()

    def answer(text: str, script: str, position: Position) -> Answered:
        found = sandhi.split(text, words, most=arguments.max + 1)
        notes = []
        if len(found) > arguments.max:
            notes.append(f"the splits are capped at {arguments.max}; --max gives more")
        elif text.strip() and not found:
            notes.append("this has no split into known words" if words else "this has no split in two; try --words")
        shown = [from_slp1(split, script) for split in found[: arguments.max]]
        printed = "".join(f"{split}\n" for split in shown) if arguments.text else "\t".join(shown) + "\n"
        return Answered(printed, (), [Problem(note, Position(position.file, position.line)) for note in notes])

    return answer_lines([" ".join(arguments.text)] if arguments.text else [], arguments, answer)


def _analysed_words(path: str) -> Words:
    from vyakarana_fst.lexicon.vocabulary import Vocabulary
    from vyakarana_fst.lexicon.words import words_of

    return words_of(Vocabulary.of(path))


def _read_words(arguments: argparse.Namespace) -> Words:
    source = read_source(arguments.words, arguments.encoding)
    lines = [line.partition("#")[0] for line in source.lines]
    words, problems = [], []
    for number, (line, script) in enumerate(zip(lines, ScriptChooser(arguments.script)(lines), strict=True), 1):
        slp1 = read_as(line, script)
        problems += strangers(slp1, script, source.position(number))
        words += slp1.replace(",", " ").split()
    raise_problems(problems)
    if not words:
        raise InputError.at(source.name, "there are no words; write one on each line")
    return Words.of(words)


main = Command(
    "vyakarana sandhi split",
    "Undo sandhi: list the ways to cut a text in two, or into known words with the fewest first.",
    "vyakarana sandhi split tacchrutvā",
    add_arguments,
    run,
)
