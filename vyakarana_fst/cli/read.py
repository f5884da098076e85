"""`vyakarana read`"""

from __future__ import annotations

import argparse
import os

from twol.cli import terminal
from twol.cli.command import Command, Parser, at_least
from twol.cli.streams import Answered, answer_stream
from twol.sources.errors import InputError, Position, Problem, count_of
from twol.sources.reading import STDIN, Batch
from twol.sources.writing import reserve_outputs, write_together
from vyakarana_fst.cli.text import ScriptChooser, add_analyser, add_script, analyser_of
from vyakarana_fst.reading.reader import READINGS, Reader
from vyakarana_fst.reading.sentences import Sentence, Token, Word

_READINGS_ON_A_PAGE = 6


def add_arguments(parser: Parser) -> None:
    parser.add_argument("file", nargs="?", default=STDIN, metavar="FILE", help="lines of text; default: standard input")
    add_analyser(parser)
    parser.add_argument("--best", type=at_least(1), metavar="N", help=f"readings of each line, up to {READINGS}")
    parser.add_argument(
        "--html", nargs="?", const=STDIN, metavar="PAGE", help="write a reader's page; default: to standard output"
    )
    add_script(parser)


def run(arguments: argparse.Namespace) -> int:
    best = arguments.best or (_READINGS_ON_A_PAGE if arguments.html else 1)
    if best > READINGS:
        raise InputError.at(None, f"--best can be at most {READINGS}")
    if arguments.html and os.path.isfile(arguments.html) and not arguments.html.lower().endswith((".html", ".htm")):
        raise InputError.at(
            arguments.html, "the page would replace this file; write `vyakarana read TEXT --html PAGE.html`"
        )
    reserve_outputs([arguments.html], [arguments.file])
    reader, choose = Reader(analyser_of(arguments)), ScriptChooser(arguments.script)
    for_page: list[list[Sentence]] = []

    def answer(batch: Batch) -> Answered:
        texts, problems, doubts = [], [], []
        for number, (line, script) in enumerate(zip(batch.lines, choose(batch.lines), strict=True), batch.first_line):
            try:
                readings = reader.read(line, best, script) if line.strip() else []
            except InputError as error:
                problems += [
                    Problem(own.message, own.position or Position(batch.name, number)) for own in error.problems
                ]
                readings = [_unread(line, script)]
            if readings and _is_foreign(readings[0]):
                message = f"most of this line is not Sanskrit in {script}; is --script right?"
                doubts.append(Problem(message, Position(batch.name, number)))
            if arguments.html:
                for_page.append(readings)
            else:
                texts += [own.conllu(f"{number}.{n}" if best > 1 else str(number)) for n, own in enumerate(readings, 1)]
        return Answered("".join(texts), problems, doubts)

    status = answer_stream(arguments.file, arguments.encoding, answer)
    if arguments.html:
        title = "Sanskrit" if arguments.file == STDIN else os.path.basename(arguments.file)
        write_together({arguments.html: reader.html(for_page, title).encode(errors="replace")})
        if arguments.html != STDIN:
            terminal.note(f"Wrote {count_of(sum(map(bool, for_page)), 'line')} to {arguments.html}")
    return status


def _is_foreign(sentence: Sentence) -> bool:
    return sum("Foreign" in word.features for word in sentence.words) > sum(
        bool(word.analysis) for word in sentence.words
    )


def _unread(line: str, script: str) -> Sentence:
    """A refused line still has its sentence, so that nothing of the text is lost."""
    pieces = line.split()
    return Sentence(" ".join(pieces), script, tuple(Token(own, (Word(own, own, "X"),)) for own in pieces), 0.0)


main = Command(
    "vyakarana read",
    "Undo sandhi, split compounds and give each word's grammar: a CoNLL-U sentence for each line, or a page.",
    "vyakarana read verse.txt --html verse.html",
    add_arguments,
    run,
)
