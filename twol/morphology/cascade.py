"""Cascades of transducers, lexicons and rule files."""

from __future__ import annotations

import os
from collections.abc import Sequence

from twol.compiler.grammar import Grammar, compile_sources, rule_set_of
from twol.compiler.ruleset import RuleSet
from twol.examples import Examples
from twol.fst import algebra, att, files, transducers
from twol.fst.algebra import without_wildcards
from twol.fst.transducers import Graph, Transducer
from twol.lexc.network import Network
from twol.lexc.reading import is_lexc, parse_lexc
from twol.morphology.intersection import compose_with_rules
from twol.running import limits
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError, warn
from twol.sources.reading import STDIN, PathLike, Paths, Source, decode_verbatim, display_name, path_list, read_bytes
from twol.sources.writing import write_text

FORMATS = ("hfst", "hfstol", "att")


def compose_files(
    paths: Paths,
    examples: Examples | Paths | None = None,
    *,
    invert: bool = False,
    keep_zeros: bool = False,
    encoding: str | None = None,
    progress: Progress = silent,
) -> Transducer:
    """Compose HFST files, AT&T text, lexc files and rule files in order, into one HFST transducer."""
    result = None
    for path in progress(path_list(paths), "Composing"):
        name = display_name(path)
        for stage in read_stages(path, examples, encoding):
            try:
                result = algebra.compacted(
                    then(result, rule_set_of(stage) if isinstance(stage, Grammar) else stage, keep_zeros)
                )
            except limits.LimitExceeded as excess:
                raise InputError.at(name, f"{excess}; put a lexicon before these rules") from None
        if algebra.is_empty(result):
            warn(name, "nothing passes this stage, so the result is empty; does it read what the one before writes?")
            break
    if result is None:
        raise InputError.at(None, "there is nothing to compose")
    return algebra.inverted(result) if invert else result


def then(first: Transducer | None, stage: Transducer | RuleSet, keep_zeros: bool = False) -> Transducer:
    """`first`, if there is one, composed with the next stage."""
    if not isinstance(stage, RuleSet):
        return stage if first is None else algebra.composed(first, stage)
    symbols = stage.alphabet.with_input
    if first is None:
        anything = Graph([(0, 0, symbol, symbol, 0.0) for symbol in symbols], {0: 0.0})
        return transducers.from_graph(compose_with_rules(anything, stage, keep_zeros, limits.JOINT_STATES).graph)
    graph = without_wildcards(transducers.to_graph(first), algebra.symbols_of(first), symbols)
    return transducers.from_graph(compose_with_rules(graph, stage, keep_zeros).graph)


def read_stages(
    path: PathLike, examples: Examples | Paths | None, encoding: str | None
) -> Sequence[Transducer | RuleSet | Grammar]:
    data, name = read_bytes(path), display_name(path)
    if files.holds_transducers(data, name):
        parts = files.parse_transducers(data, name)
        return [RuleSet.from_fsts([(name, part) for part in parts])] if files.are_rules(parts) else parts
    written = decode_verbatim(data, name, encoding)
    if att.looks_like_att(written):
        return [att.parse_att(written)]
    source = Source.of(written.text, name)
    if is_lexc(source):
        return [transducers.from_graph(Network(parse_lexc([source])).graph)]
    return [compile_sources([source], examples, encoding, silent)]


def save_transducer(transducer: Transducer, path: PathLike, style: str | None = None) -> None:
    """Without a `style`, the name decides: AT&T text for `.att` and `-`, optimized lookup for `.hfstol`."""
    style = style or ("att" if path == STDIN else os.path.splitext(path)[1][1:])
    if style == "att":
        write_text(path, att.format_att(transducer))
    else:
        files.write_transducers(path, [algebra.optimized(transducer) if style == "hfstol" else transducer])
