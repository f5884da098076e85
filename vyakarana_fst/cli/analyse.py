"""`vyakarana analyse`"""

from __future__ import annotations

import argparse
import json
import re
from collections.abc import Callable, Iterator

from twol.cli.command import Command, Parser
from twol.cli.streams import Answered
from twol.sources.errors import InputError, Position
from vyakarana_fst.cli.text import add_analyser, add_script, analyser_of, answer_lines
from vyakarana_fst.lexicon.vocabulary import WITHOUT_VISARGA, Entry, Vocabulary
from vyakarana_fst.reading.reader import Reader
from vyakarana_fst.scripts import from_slp1
from vyakarana_fst.sounds import LETTERS

_WORD = re.compile(f"[{LETTERS}]+")
_WRITTEN_WORD = re.compile(f"['’]?[{LETTERS}]+(?:['’-][{LETTERS}]+)*")
_Trace = Callable[[Entry, str], Iterator[str]]


def add_arguments(parser: Parser) -> None:
    parser.add_argument("words", nargs="*", metavar="WORD", help="default: the words of standard input")
    add_analyser(parser)
    parser.add_argument(
        "--format", choices=("text", "json"), default="text", help="json also splits compounds and guesses stems"
    )
    parser.add_argument("--trace", action="store_true", help="derive each analysis")
    add_script(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.format == "json":
        if arguments.trace:
            raise InputError.at(None, "--trace is for --format text; `vyakarana read --html` also shows derivations")
        return _as_json(Reader(analyser_of(arguments)), arguments)
    vocabulary = analyser_of(arguments)
    trace = _tracer(vocabulary) if arguments.trace else None

    def answer(text: str, script: str, position: Position) -> Answered:
        lines = []
        for typed in _WORD.findall(text):
            shown, entries = from_slp1(typed, script), _plainest(vocabulary, typed)
            for entry in entries:
                lines.append(f"{shown}\t{_in_script(entry.analysis, script)}")
                lines += trace(entry, script) if trace else ()
            lines += [] if entries else [f"{shown}\t+?"]
        return Answered("".join(line + "\n" for line in lines))

    return answer_lines(arguments.words, arguments, answer)


def _plainest(vocabulary: Vocabulary, typed: str) -> list[Entry]:
    """If it is a word as it stands, just that."""
    exact = [*(vocabulary.exact(f"{typed}H") if f"{typed}H" in WITHOUT_VISARGA else ()), *vocabulary.exact(typed)]
    if whole := _whole_words(exact):
        return whole
    every = vocabulary.as_spelled(typed)
    return _whole_words(every) or every


def _whole_words(entries: list[Entry]) -> list[Entry]:
    return [entry for entry in entries if entry.is_free and not entry.is_member]


def _in_script(analysis: str, script: str) -> str:
    return re.sub("(?:^|(?<=#))[^+]+", lambda lemma: from_slp1(lemma[0], script), analysis)


def _as_json(reader: Reader, arguments: argparse.Namespace) -> int:
    def line(word: str, results: list[object]) -> str:
        return json.dumps({"word": word, "results": results}, ensure_ascii=False) + "\n"

    def answer(text: str, script: str, position: Position) -> Answered:
        words = [from_slp1(word.replace("’", "'"), script) for word in _WRITTEN_WORD.findall(text)]
        return Answered("".join(line(word, [own.data() for own in reader.analyse(word, script)]) for word in words))

    return answer_lines(arguments.words, arguments, answer, lambda text: "".join(line(w, []) for w in text.split()))


def _tracer(vocabulary: Vocabulary) -> _Trace:
    from vyakarana_fst.lexicon.tracing import Tracer
    from vyakarana_fst.paradigms import trace_lines

    tracer = Tracer(vocabulary)

    def trace(entry: Entry, script: str) -> Iterator[str]:
        state = tracer.derivation(entry)
        return trace_lines(state, script) if state else iter(["    the built-in rules do not derive this"])

    return trace


main = Command(
    "vyakarana analyse",
    "Give the root or stem and the tags of each word. An unknown word gets +?, or in JSON a guess.",
    "vyakarana analyse babhūva rāmeṇa --trace",
    add_arguments,
    run,
)
