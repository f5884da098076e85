"""`twol-draw`"""

from __future__ import annotations

import argparse
import os
from collections.abc import Callable, Sequence
from functools import partial

from twol.cli import grammars
from twol.cli.command import SUCCESS, Command, Parser
from twol.compiler.drawing import acceptor_dot
from twol.compiler.grammar import Grammar
from twol.compiler.ruleset import RuleSet
from twol.display.graphs import NO_DOT, to_svgs
from twol.morphology.cascade import compile_lexicon, read_stages
from twol.report import diagrams
from twol.sources.errors import InputError, warn
from twol.sources.reading import STDIN, Source
from twol.sources.writing import reserve_outputs, write_together

_LISTED = 10


def add_arguments(parser: Parser) -> None:
    parser.add_argument("file", metavar="FILE", help="a rule file, an HFST file, AT&T text or a lexicon")
    parser.add_argument(
        "rule", nargs="?", metavar="RULE", help="which rule: its number, its name, or text that only it has"
    )
    parser.add_argument("--rule", dest="named", metavar="RULE", help="as RULE")
    parser.add_argument("-o", "--output", default=STDIN, metavar="OUT", help="default: standard output")
    parser.add_argument("--format", choices=("svg", "dot"), help="default: dot for OUT.dot and OUT.gv, else svg")
    grammars.add_examples(parser)


def run(arguments: argparse.Namespace) -> int:
    reserve_outputs([arguments.output], [arguments.file, *(arguments.examples or ())])
    drawings: list[tuple[str, Callable[[], str]]] = []
    for stage in read_stages(arguments.file, arguments.examples, arguments.encoding, grammars.resolving(arguments)):
        if isinstance(stage, Source):
            drawings.append(("", partial(diagrams.draw, compile_lexicon(stage))))
        elif isinstance(stage, Grammar):
            drawings += [(rule.name, partial(diagrams.draw, rule)) for rule in stage.rules]
        elif isinstance(stage, RuleSet):
            drawings += [
                (name, partial(acceptor_dot, own, {})) for name, own in zip(stage.names, stage.acceptors, strict=True)
            ]
        else:
            drawings.append((stage.get_name(), partial(diagrams.draw, stage)))
    dot = drawings[_chosen([name for name, _ in drawings], arguments.rule or arguments.named, arguments.file)][1]()
    output, text = arguments.output, dot
    if (arguments.format or ("dot" if output.endswith((".dot", ".gv")) else "svg")) == "svg":
        if pictures := to_svgs([dot]):
            text = pictures[0] + "\n"
        else:
            output = output if output == STDIN else os.path.splitext(output)[0] + ".dot"
            warn(None, f"{NO_DOT}; writing DOT instead" + f", to {output}" * (output != STDIN))
    write_together({output: text.encode()}, backed_up=[output] if output != arguments.output else ())
    return SUCCESS


def _chosen(names: Sequence[str], wanted: str | None, file: str) -> int:
    if wanted and wanted.isdecimal():
        fitting = [int(wanted) - 1] if 0 < int(wanted) <= len(names) else []
    else:
        having = [number for number, name in enumerate(names) if (wanted or "") in name]
        beginning = [number for number in having if names[number].lstrip('"').startswith((wanted or "").lstrip('"'))]
        fitting = [number for number in having if names[number].strip('"') == wanted] or beginning or having
    if len(fitting) == 1:
        return fitting[0]
    listed = "".join(f"\n    {number + 1}  {names[number][:80]}" for number in (fitting or range(len(names)))[:_LISTED])
    raise InputError.at(
        file, f"{len(fitting) or 'none'} of its {len(names)} rules fit; choose one by number or text{listed}"
    )


main = Command(
    "twol-draw",
    "Draw a rule or a transducer as SVG or DOT, with arcs labelled by class.",
    "twol-draw rules/english/plurals.twol '{yi}:i' -o rule.svg",
    add_arguments,
    run,
)
