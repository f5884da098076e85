"""`twol-inflect`"""

from __future__ import annotations

import argparse
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial

from twol.cli.command import SUCCESS, Command, Parser
from twol.cli.streams import Answered, answer_stream
from twol.inflection.asking import Predictor
from twol.inflection.inflector import load_predictor
from twol.sources.errors import InputError, Problem, warn
from twol.sources.reading import STDIN, Batch


def _known_form(text: str) -> tuple[str, str]:
    tags, _, form = text.partition("=")
    if not tags.strip() or not form.strip():
        raise argparse.ArgumentTypeError("expected TAGS=FORM, as in 'N;PL=geese'")
    return tags, form.strip()


def add_arguments(parser: Parser) -> None:
    parser.add_argument("folder", metavar="DIR", help="a folder from twol-learn")
    parser.add_argument(
        "lemma", nargs="?", metavar="LEMMA", help="default: read lemmas, a tab and tags from standard input"
    )
    parser.add_argument("tags", nargs="?", metavar="TAGS", help="such as 'N;PL'; default: the whole paradigm")
    parser.add_argument(
        "-k",
        "--known",
        type=_known_form,
        action="append",
        default=[],
        metavar="TAGS=FORM",
        help="a form of this word, to settle its class",
    )
    parser.add_argument(
        "--explain", action="store_true", help="show the class, the morphs with their tags, and the rules"
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.known and arguments.lemma is None:
        arguments.usage_error("--known is about one word, so it needs a LEMMA")
    predictor = load_predictor(arguments.folder, arguments.encoding)
    if arguments.lemma is None:
        return answer_stream(STDIN, arguments.encoding, partial(_answer, predictor, arguments.explain))
    lemma, tags = arguments.lemma, arguments.tags
    lines = _lines(predictor, arguments.explain, lemma, tags, dict(arguments.known))
    if not lines:
        warn(None, _why_no_form(predictor, lemma, tags))
    print("".join(lines) or _no_form(lemma, tags), end="")
    return SUCCESS


def _answer(predictor: Predictor, explain: bool, batch: Batch) -> Answered:
    """Triples will do, with their tags in either of the other columns."""
    answers, errors, warnings = [], [], []
    for index, line in enumerate(batch.lines):
        lemma, *others = line.split("\t")
        tags, position = _tags_among(others, predictor), batch.position(index, 1)
        try:
            if not (lines := _lines(predictor, explain, lemma, tags, {}) if line.strip() else [""]):
                warnings.append(Problem(_why_no_form(predictor, lemma, tags), position))
        except InputError as error:
            lines = []
            errors += [Problem(problem.message, position) for problem in error.problems]
        answers += lines or [_no_form(lemma, tags)]
    return Answered("".join(answers), errors, warnings)


def _tags_among(columns: Sequence[str], predictor: Predictor) -> str | None:
    if len(columns) < 2:
        return next(iter(columns), None)
    for text in reversed(columns):
        with suppress(InputError):
            if predictor.tags(text):
                return text
    from twol.forms.terms import looks_like_tags  # the whole reader comes with it, so only a bad line pays

    return max(reversed(columns), key=looks_like_tags)


def _lines(predictor: Predictor, explain: bool, lemma: str, tags: str | None, known: Mapping[str, str]) -> list[str]:
    lines = []
    for found in predictor.paradigm(lemma, known) if tags is None else predictor.inflect(lemma, tags, known):
        verdict = "given" if found.confidence == 1 else "sure" if found.is_sure else "guess"
        lines.append(f"{found.lemma}\t{found.form}\t{';'.join(found.tags)}\t{found.confidence:.2f}\t{verdict}\n")
        lines += (f"    {line}\n" for line in predictor.explain(found)) if explain else ()
    return lines


def _no_form(lemma: str, tags: str | None) -> str:
    return f"{lemma}\t+?\t{tags or ''}\t0.00\tguess\n"


def _why_no_form(predictor: Predictor, lemma: str, tags: str | None) -> str:
    asked = ";".join(predictor.cells[0]) if tags is None else tags
    return f"`{lemma}` has no form{'' if tags is None else f' for `{tags}`'}: {predictor.why_no_form(lemma, asked)}"


main = Command(
    "twol-inflect",
    "Inflect any word by a learned grammar. It prints the lemma, the form, the tags and how sure it is.",
    "twol-inflect spanish tuitear 'V;IND;PRS;1;SG'",
    add_arguments,
    run,
)
