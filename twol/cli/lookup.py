"""`twol-lookup`"""

from __future__ import annotations

import argparse
from functools import partial
from itertools import islice

from twol.cli.command import SUCCESS, Command, Parser, at_least
from twol.cli.streams import Answered, answer_stream
from twol.morphology.lookup import Lookup, finder_of
from twol.morphology.segments import Segmented, Segmenter
from twol.report.lookups import FORMATS
from twol.running import limits
from twol.running.limits import LimitExceeded
from twol.running.recent import RecentWords
from twol.sources.errors import InputError, Problem
from twol.sources.reading import STDIN, Batch


def add_arguments(parser: Parser) -> None:
    parser.add_argument("fst", metavar="FST", help="any HFST transducer, or AT&T text")
    parser.add_argument("file", nargs="?", metavar="FILE", help="one word on each line; default: standard input")
    parser.add_argument("--format", choices=FORMATS, help="default: xerox, as hfst-lookup prints; tsv for listings")
    parser.add_argument("--best", type=at_least(1), metavar="N", help="seek only the N lightest results of each word")
    parser.add_jobs()
    listings = parser.add_mutually_exclusive_group()
    listings.add_argument("--all", action="store_true", help="list every pair of a finite transducer")
    listings.add_argument(
        "--segments", action="store_true", help="show the morphs and their tags, by a learned analyser"
    )
    listings.add_argument("--lemma", metavar="X", help="list the paradigm of one lemma")


def run(arguments: argparse.Namespace) -> int:
    listing = arguments.all or arguments.lemma is not None
    if listing and arguments.file:
        arguments.usage_error("--all and --lemma read no words")
    if arguments.best and (listing or arguments.segments or arguments.best > limits.FORMS_PER_INPUT):
        arguments.usage_error(f"--best is at most {limits.FORMS_PER_INPUT}, and goes with no listing or --segments")
    if not listing and arguments.fst == (arguments.file or STDIN) == STDIN:
        arguments.usage_error("the transducer and the words cannot both come from standard input")
    lookup = Lookup.read(arguments.fst, encoding=arguments.encoding)
    if arguments.segments:
        if arguments.format:
            arguments.usage_error("--segments has a format of its own")
        segmenting = partial(_segments, Segmenter(lookup, arguments.fst))
        return answer_stream(arguments.file or STDIN, arguments.encoding, segmenting, arguments.jobs, verbatim=True)
    if not listing:
        answer = _Answerer(lookup, arguments.format or "xerox", arguments.best or 0)
        return answer_stream(arguments.file or STDIN, arguments.encoding, answer, arguments.jobs, verbatim=True)
    readings = lookup.pairs() if arguments.all else lookup.paradigm(arguments.lemma)
    if not readings:
        raise InputError.at(arguments.fst, f"there is no lemma `{arguments.lemma}`")
    results = ((upper, [(lower, weight)]) for upper, lower, weight in readings)
    while text := "".join(FORMATS[arguments.format or "tsv"](islice(results, 5_000))):
        print(text, end="")
    return SUCCESS


def _segments(segmenter: Segmenter, batch: Batch) -> Answered:
    """A line for each analysis: the word, its morphs, their tags, the analysis and its weight."""
    lines, problems = [], []
    for index, word in enumerate(batch.lines):
        try:
            rows = segmenter.segment(word) or [Segmented("+?", "+?", "+?", float("inf"))] * bool(word)
            lines += [
                f"{word}\t{morphs}\t{gloss}\t{analysis}\t{weight:f}\n" for morphs, gloss, analysis, weight in rows
            ]
        except LimitExceeded as refusal:
            problems.append(Problem(str(refusal), batch.position(index, 1)))
    return Answered("".join(lines), problems)


class _Answerer:
    """It remembers the printed text of a word, so a word that comes again costs next to nothing."""

    def __init__(self, lookup: Lookup, style: str, best: int) -> None:
        self._lookup, self._style, self._best = lookup, style, best
        self._recent = RecentWords(self._texts)

    def __call__(self, batch: Batch) -> Answered:
        texts = self._recent(batch.lines)
        indexed = enumerate(texts) if _Refused in map(type, texts) else ()
        problems = [Problem(own.reason, batch.position(n, 1)) for n, own in indexed if isinstance(own, _Refused)]
        return Answered("".join(texts), problems)

    def _texts(self, words: list[str]) -> list[str]:
        texts: list[str] = []
        for found in finder_of(self._lookup).search(words, self._best):
            own = FORMATS[self._style](zip(found.words, found.answers, strict=True))
            for index, reason in found.refusals.items():
                own[index] = refusal = _Refused(*FORMATS[self._style]([(found.words[index], None)]))
                refusal.reason = reason
            texts += own
        return texts


class _Refused(str):
    reason: str


main = Command(
    "twol-lookup",
    "Look up a stream of words in a transducer, or list what it holds.",
    "twol-lookup finnish.analyser.hfstol words.txt --format tsv --jobs 2",
    add_arguments,
    run,
)
