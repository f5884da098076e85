"""`twol-inflect`"""

from __future__ import annotations

import argparse
from collections.abc import Iterator, Mapping
from functools import partial

from twol.cli.command import SUCCESS, Command, Parser
from twol.cli.streams import Answered, answer_stream
from twol.compiler.rule import compiled
from twol.examples import input_of
from twol.inflection.paradigms import Prediction
from twol.inflection.predicting import Predictor
from twol.sources.errors import InputError, Problem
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
    parser.add_argument("--explain", action="store_true", help="show the class, the morphs and the rules")


def run(arguments: argparse.Namespace) -> int:
    if arguments.known and arguments.lemma is None:
        arguments.usage_error("--known is about one word, so it needs a LEMMA")
    predictor = Predictor.load(arguments.folder, encoding=arguments.encoding)
    if arguments.lemma is None:
        return answer_stream(STDIN, arguments.encoding, partial(_answer, predictor, arguments.explain))
    print("".join(_lines(predictor, arguments.explain, arguments.lemma, arguments.tags, dict(arguments.known))), end="")
    return SUCCESS


def _answer(predictor: Predictor, explain: bool, batch: Batch) -> Answered:
    """The tags are in the last column, so that triples will do."""
    answers, errors = [], []
    for index, line in enumerate(batch.lines):
        lemma, *others = line.split("\t")
        try:
            answers += _lines(predictor, explain, lemma, others[-1] if others else None, {}) if line.strip() else []
        except InputError as error:
            errors += [Problem(problem.message, batch.position(index, 1)) for problem in error.problems]
            answers.append(f"{lemma}\t+?\t{''.join(others[-1:])}\t0.00\tguess\n")
    return Answered("".join(answers), errors)


def _lines(predictor: Predictor, explain: bool, lemma: str, tags: str | None, known: Mapping[str, str]) -> list[str]:
    predictions = predictor.paradigm(lemma, known) if tags is None else predictor.inflect(lemma, tags, known)
    lines = []
    for own in predictions:
        verdict = "given" if own.confidence == 1 else "sure" if own.is_sure else "guess"
        lines.append(f"{own.lemma}\t{own.form}\t{';'.join(own.tags)}\t{own.confidence:.2f}\t{verdict}\n")
        lines += (f"    {line}\n" for line in _explanation(predictor, own)) if explain else ()
    return lines or [f"{lemma}\t+?\t{tags or ''}\t0.00\tguess\n"]


def _explanation(predictor: Predictor, prediction: Prediction) -> Iterator[str]:
    yield f"class: {predictor.class_of(prediction) or 'none; no word is like it'}"
    if prediction.pairs:
        yield f"morphs: {''.join(input_of(prediction.pairs))}"
    alphabet = predictor.grammar.examples.alphabet
    for pair in dict.fromkeys(own for own in prediction.pairs if alphabet.reading(own.input).bit_count() > 1):
        rules = [
            own for own in predictor.grammar.rules if pair in alphabet.members(compiled(own).centre.single_pairs())
        ]
        if rules or pair.input != pair.output:
            yield f"{pair} by {rules[0].name if rules else 'default, as no rule applies'}"


main = Command(
    "twol-inflect",
    "Inflect any word by a learned grammar. It prints the lemma, the form, the tags and how sure it is.",
    "twol-inflect spanish tuitear 'V;IND;PRS;1;SG'",
    add_arguments,
    run,
)
