"""`twol-extract`"""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator

from twol.cli.command import Command, Parser
from twol.cli.streams import Answered, Printer
from twol.phrases import FstAnalyser, Match, PhraseGrammar, RussianAnalyser, Sentence, read_conllu, read_text
from twol.sources.errors import InputError, Position, Problem
from twol.sources.reading import STDIN, display_name


def add_arguments(parser: Parser) -> None:
    parser.add_argument("grammar", metavar="GRAMMAR", help="a file of phrase rules")
    parser.add_argument("file", nargs="?", default=STDIN, metavar="FILE", help="the text; default: standard input")
    words = parser.add_mutually_exclusive_group()
    words.add_argument("--analyser", metavar="FST", help="analyse the words with this transducer")
    words.add_argument("--conllu", action="store_true", help="the text is CoNLL-U; the default for FILE.conllu")
    words.add_argument("--russian", action="store_true", help="analyse the words with pymorphy3")
    parser.add_argument("--tags", metavar="FILE", help="what the analyser's tags mean")
    parser.add_argument("--keywords", action="append", default=[], metavar="FILE", help="word lists for kwtype")
    parser.add_argument("--wrapped", action="store_true", help="a line break ends no sentence; an empty line does")
    parser.add_argument("--all", action="store_true", help="keep matches that overlap")
    parser.add_argument("--format", choices=("json", "tsv"), help="default: a line of JSON for each match")
    parser.add_argument("--tree", action="store_true", help="show each match's tree; with --format json, as a field")


def run(arguments: argparse.Namespace) -> int:
    if arguments.tags and not arguments.analyser:
        arguments.usage_error("--tags describes the tags of --analyser")
    if arguments.grammar == arguments.file == STDIN:
        arguments.usage_error("the grammar and the text cannot both come from standard input")
    grammar = PhraseGrammar.read(arguments.grammar, arguments.keywords, encoding=arguments.encoding)
    printer = Printer()
    for number, sentence in enumerate(_sentences(arguments, printer), 1):
        try:
            matches = grammar.find(sentence, overlapping=arguments.all)
        except InputError as error:
            printer.report(Problem(error.problems[0].message, Position(display_name(arguments.file), sentence.line)))
            continue
        if matches:
            printer(Answered("".join(_shown(number, sentence, match, arguments) + "\n" for match in matches)))
    return printer.status


def _sentences(arguments: argparse.Namespace, printer: Printer) -> Iterator[Sentence]:
    encoding = arguments.encoding
    if arguments.analyser or arguments.russian:
        analyser = (
            FstAnalyser(arguments.analyser, arguments.tags, encoding=encoding)
            if arguments.analyser
            else RussianAnalyser()
        )
        return read_text(arguments.file, analyser, wrapped=arguments.wrapped, encoding=encoding, report=printer.report)
    if not arguments.conllu and not arguments.file.endswith((".conllu", ".conllup")):
        arguments.usage_error("say where the readings of words come from: --analyser, --conllu or --russian")
    return read_conllu(arguments.file, encoding=encoding, report=printer.report)


def _shown(number: int, sentence: Sentence, match: Match, arguments: argparse.Namespace) -> str:
    if arguments.format == "tsv":
        features = "|".join(f"{name}={value}" for name, value in match.features.items())
        facts = "; ".join(f"{fact}.{name}={text}" for fact, fields in match.facts for name, text in fields.items())
        cells = [number, match.start, match.end, match.text, " ".join(match.lemmas), features, facts]
        row = "\t".join(str(cell).replace("\t", " ") for cell in cells)
        return f"{row}\n{match.tree}" if arguments.tree else row
    if arguments.tree and not arguments.format:
        return f"sentence {number}\n{match.tree}\n"
    data = {"sentence": number, "line": sentence.line}
    data |= {name: getattr(match, name) for name in ("start", "end", "text", "lemmas", "head", "features", "weight")}
    facts_data = {"facts": [{"fact": fact, "fields": fields} for fact, fields in match.facts]}
    return json.dumps({**data, **facts_data, **({"tree": match.tree} if arguments.tree else {})}, ensure_ascii=False)


main = Command(
    "twol-extract",
    "Find phrases and facts in analysed text, by rules with agreement.",
    "twol-extract rules/russian/people.cxx examples/russian/news.txt --russian",
    add_arguments,
    run,
)
