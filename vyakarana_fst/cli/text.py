"""Sanskrit text from arguments and streams, in whatever script."""

from __future__ import annotations

import argparse
import re
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from twol.cli.command import Parser
from twol.cli.streams import Answered, Printer, answer_stream
from twol.sources.errors import InputError, Position, Problem, warn
from twol.sources.reading import STDIN, Batch, normalise
from vyakarana_fst import scripts
from vyakarana_fst.sounds import LETTERS

if TYPE_CHECKING:
    from vyakarana_fst.lexicon.vocabulary import Vocabulary

_STRANGER = re.compile(rf"[^\W\d_{LETTERS}]|[\u0300-\u036f\u0900-\u0963]")
Answer = Callable[[str, str, Position], Answered]  # from the SLP1 text, its script and its place


def add_script(parser: Parser) -> None:
    parser.add_argument("--script", type=str.lower, choices=scripts.SCRIPTS, help="default: told from the input")


def add_analyser(parser: Parser) -> None:
    parser.add_argument(
        "--fst", metavar="FILE", help="an analyser from `vyakarana compile`; default: the built-in lists"
    )


def analyser_of(arguments: argparse.Namespace) -> Vocabulary:
    from vyakarana_fst.lexicon.built_in import built_in_data
    from vyakarana_fst.lexicon.vocabulary import Vocabulary

    return Vocabulary.of(arguments.fst) if arguments.fst else Vocabulary(built_in_data(arguments.progress))


class ScriptChooser:
    """Remembers the script of earlier lines, for those that do not show theirs."""

    def __init__(self, given: str | None) -> None:
        self._given = given
        self._known: str | None = None
        self._warned = False

    def __call__(self, texts: Sequence[str]) -> list[str]:
        if self._given:
            return [self._given] * len(texts)
        choice = scripts.choose_scripts(texts, self._known)
        self._known = choice.known
        if choice.doubt and not self._warned:
            warn(None, choice.doubt)
            self._warned = True
        return choice.scripts


def read_as(text: str, script: str) -> str:
    """SLP1. Text that is plainly in another script is read as that, so --script can ask for a transliteration."""
    return scripts.to_slp1(text, scripts.written_in(text, script))


def strangers(slp1: str, script: str, position: Position) -> list[Problem]:
    if not (found := _STRANGER.search(slp1)):
        return []
    letter = scripts.from_slp1(found[0], scripts.IAST)
    place = Position(position.file, position.line, position.text.find(letter) + 1, position.text)
    return [Problem(f"`{letter}` is not a letter of Sanskrit in {script}; is --script right?", place)]


def read_word(text: str, arguments: argparse.Namespace) -> tuple[str, str]:
    """An argument in SLP1, and the script to answer in."""
    (script,) = ScriptChooser(arguments.script)([text := normalise(text).strip()])
    slp1 = read_as(text, script)
    if problems := strangers(slp1, script, Position("<argument>", text=text)):
        raise InputError(*problems)
    return slp1, script


def answer_lines(
    lines: Sequence[str],
    arguments: argparse.Namespace,
    answer: Answer,
    unanswered: Callable[[str], str] = "{}\n".format,
) -> int:
    """Answer these lines, or if there are none, standard input. By default a bad line comes out as it went in."""
    choose = ScriptChooser(arguments.script)

    def answer_batch(batch: Batch) -> Answered:
        texts: list[str] = []
        errors: list[Problem] = []
        warnings: list[Problem] = []
        for index, (line, script) in enumerate(zip(batch.lines, choose(batch.lines), strict=True)):
            slp1, position = read_as(line, script), batch.position(index)
            try:
                problems = strangers(slp1, script, position)
                answered = Answered(unanswered(line), problems) if problems else answer(slp1, script, position)
            except InputError as error:
                answered = Answered(
                    unanswered(line), [Problem(problem.message, position) for problem in error.problems]
                )
            texts.append(answered.text)
            errors += answered.errors
            warnings += answered.warnings
        return Answered("".join(texts), errors, warnings)

    if not lines or list(lines) == [STDIN]:
        return answer_stream(STDIN, arguments.encoding, answer_batch)
    printer = Printer()
    printer(answer_batch(Batch("<argument>", 1, [" ".join(normalise(line).split()) for line in lines])))
    return printer.status
