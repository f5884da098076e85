"""Cascades of transducers, regular expressions, lexicons and rule files."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import reduce
from typing import TypeAlias

from twol.compiler.grammar import Grammar, compile_sources, rule_set_of, tidied
from twol.compiler.ruleset import RuleSet
from twol.compiler.twolc.rules import USUAL, Resolving
from twol.examples import Examples
from twol.fst import algebra, att, files, transducers
from twol.fst.regex_files import looks_like_regexes, parse_regexes
from twol.fst.symbols import EPSILON, IDENTITY, UNKNOWN, WORD_EDGE
from twol.fst.transducers import Graph, Transducer
from twol.lexc.reading import is_lexc, parse_lexc
from twol.lexc.tags_first import graph_of
from twol.morphology.building import USUAL_STYLE, LexcStyle, deleted_letters
from twol.morphology.intersection import compose_with_rules
from twol.running import limits
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError, warn
from twol.sources.reading import STDIN, PathLike, Paths, Source, decode_verbatim, display_name, path_list, read_bytes
from twol.sources.writing import write_text, write_together
from twol.syntax.twolc.tokens import is_twolc

FORMATS = ("hfst", "hfstol", "att")
_SHOWN_DOUBTS = 20


Stage: TypeAlias = Transducer | RuleSet | Grammar


def compose_files(
    paths: Paths,
    examples: Examples | Paths | None = None,
    *,
    invert: bool = False,
    keep_zeros: bool = False,
    encoding: str | None = None,
    progress: Progress = silent,
    verbatim: bool = False,
    strict: bool = False,
    resolve_left: bool = False,
    resolve_right: bool = True,
) -> Transducer:
    """Compose HFST files, AT&T text, regular expressions, lexc files and rule files in order, into one transducer.

    `verbatim` is as for `build_morphology`, and `strict` refuses a lexicon that continues to a class that it lacks.
    """
    resolving = Resolving(resolve_left, resolve_right)
    read = [(display_name(path), read_stages(path, examples, encoding, resolving)) for path in path_list(paths)]
    rule_sets = [rule_set_of(stage) for _, own in read for stage in own if isinstance(stage, RuleSet | Grammar)]
    style = reduce(LexcStyle.beside, rule_sets, LexcStyle(verbatim, strict))
    result = None
    for name, stages in progress(read, "Composing"):
        for stage in stages:
            if isinstance(stage, Source):
                stage = compile_lexicon(stage, style, () if keep_zeros else rule_sets)
            try:
                result = then(result, rule_set_of(stage) if isinstance(stage, Grammar) else stage, keep_zeros)
            except limits.LimitExceeded as excess:
                raise InputError.at(name, f"{excess}; put a lexicon before these rules") from None
            result = algebra.compacted(result)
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
    alphabet = stage.alphabet
    symbols = alphabet.symbols - {WORD_EDGE}
    if first is None:
        loops = [(0, 0, own, own, 0.0) for own in alphabet.with_input if own not in (EPSILON, WORD_EDGE)]
        graph = compose_with_rules(Graph(loops, {0: 0.0}), stage, keep_zeros, limits.JOINT_STATES).graph
    else:
        known = algebra.symbols_of(first)
        graph = compose_with_rules(
            algebra.harmonised(transducers.to_graph(first), known, symbols), stage, keep_zeros
        ).graph
        symbols |= known
    return transducers.from_graph(graph, symbols=symbols if {IDENTITY, UNKNOWN} & graph.symbols else ())


def compile_lexicon(written: Source, style: LexcStyle = USUAL_STYLE, later_rules: Sequence[RuleSet] = ()) -> Transducer:
    sources = [written if style.verbatim else Source.of(written.text, written.name)]
    lexicon = parse_lexc(sources, (), *style)
    doubts = [*(problem for rules in later_rules for problem in deleted_letters(lexicon, rules)[:1]), *lexicon.doubts]
    for problem in doubts[:_SHOWN_DOUBTS]:
        warn(problem.position, problem.message)
    if len(doubts) > _SHOWN_DOUBTS:
        warn(written.name, f"there are {len(doubts) - _SHOWN_DOUBTS:,} more such warnings; `twol-build -v` lists them")
    graph, symbols, script = graph_of(lexicon, sources)
    if script.units:
        warn(written.name, f"the words come out as separate letters; `twol-build` writes them as {script.name} text")
    return transducers.from_graph(graph, symbols=symbols)


def read_stages(
    path: PathLike, examples: Examples | Paths | None, encoding: str | None, resolving: Resolving = USUAL
) -> Sequence[Stage | Source]:
    """A lexicon is left as its text, since how it is read depends on the rules beside it."""
    data, name = read_bytes(path), display_name(path)
    if files.holds_transducers(data, name):
        parts = files.parse_transducers(data, name)
        return [RuleSet.from_fsts([(name, part) for part in parts])] if files.are_rules(parts) else parts
    written = decode_verbatim(data, name, encoding)
    if att.looks_like_att(written):
        return [att.parse_att(written)]
    if is_lexc(Source.of(written.text, name)):
        return [written]
    if not is_twolc(written) and not name.endswith(".twol") and looks_like_regexes(written):
        return parse_regexes(written)
    return [compile_sources([tidied(written)], examples, encoding, silent, resolving)]


def save_transducer(transducer: Transducer, path: PathLike, style: str | None = None) -> None:
    """Without a `style`, the name decides: AT&T text for `.att` and `-`, optimized lookup for `.hfstol`."""
    style = style or ("att" if path == STDIN else os.path.splitext(path)[1][1:])
    if style == "att":
        write_text(path, att.format_att(transducer))
    elif style == "hfstol":
        write_together({os.fspath(path): algebra.optimized(transducer)})
    else:
        files.write_transducers(path, [transducer])
