"""Operations on whole transducers. Each leaves its arguments as they were."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import hfst

from twol.fst.symbols import EPSILON, FLAG, IDENTITY, UNKNOWN, is_reserved
from twol.fst.transducers import Arc, Graph, Transducer, editable, from_graph, optimized_tables, to_graph

_WILDCARDS = frozenset([IDENTITY, UNKNOWN])


def symbols_of(transducer: Transducer) -> set[str]:
    return set(transducer.get_alphabet())


def flags_of(transducer: Transducer) -> set[str]:
    return set(filter(FLAG.fullmatch, transducer.get_alphabet()))


def compacted(transducer: Transducer) -> Transducer:
    """Minimal, unless it has both weights and loops: determinising such a transducer may never end."""
    result = editable(transducer)
    result.remove_epsilons()
    if not (result.is_cyclic() and _has_weights(result)):
        result.minimize()
    return result


def _has_weights(transducer: Transducer) -> bool:
    basic = hfst.HfstBasicTransducer(transducer)
    return any(arc.get_weight() for state in basic.states() for arc in basic.transitions(state))


def inverted(transducer: Transducer) -> Transducer:
    result = editable(transducer)
    result.invert()
    return result


def inputs_of(transducer: Transducer) -> Transducer:
    """A deterministic acceptor of its input strings."""
    result = editable(transducer)
    result.eliminate_flags()
    result.input_project()
    return compacted(result)


def united(parts: Sequence[Transducer]) -> Transducer:
    result = editable(parts[0])
    for part in parts[1:]:
        result.disjunct(editable(part))
    return result


def composed(first: Transducer, second: Transducer) -> Transducer:
    """Each side's flag diacritics pass through the other."""
    result, other = editable(first), editable(second)
    own, others = flags_of(result), flags_of(other)
    for transducer, missing in ((result, others - own), (other, own - others)):
        for flag in sorted(missing):
            transducer.insert_freely((flag, flag))
    result.compose(other)
    return result


def is_empty(transducer: Transducer) -> bool:
    trimmed = editable(transducer)
    trimmed.remove_epsilons()  # which also drops the states that lead nowhere
    return not trimmed.number_of_arcs() and not hfst.HfstBasicTransducer(trimmed).is_final_state(0)


def writing(transducer: Transducer, old: str, new: str) -> Transducer:
    """With one output symbol in place of another."""
    graph = to_graph(transducer)
    arcs = [(a, b, x, new if y == old else y, weight) for a, b, x, y, weight in graph.arcs]
    return from_graph(Graph(arcs, graph.finals), symbols=sorted(symbols_of(transducer)))


def with_alphabet_on_arcs(transducer: Transducer) -> Transducer:
    """The same, for formats that know only the symbols on arcs, where `?` would come to match the others.

    The added arcs lie on no path. Those of single letters read them, since optimized lookup takes any letter that no
    arc reads for `?`. Longer symbols are only written, so that words are cut into symbols as before.
    """
    graph = to_graph(transducer)
    if _WILDCARDS.isdisjoint(graph.symbols):
        return editable(transducer)
    read, apart = {upper for _, _, upper, _, _ in graph.arcs}, graph.size
    for symbol in sorted(symbol for symbol in symbols_of(transducer) - read if not is_reserved(symbol)):
        graph.arcs.append((apart, apart + 1, symbol if len(symbol) == 1 else EPSILON, symbol, 0.0))
    return from_graph(graph, transducer.get_name())


def without_wildcards(graph: Graph, own_symbols: Iterable[str], symbols: Iterable[str]) -> Graph:
    """Spell out `?` on the output side as those of `symbols` that it stands for."""
    others = sorted(set(symbols) - set(own_symbols))
    arcs: list[Arc] = []
    for arc in graph.arcs:
        source, target, upper, lower, weight = arc
        if lower in (IDENTITY, UNKNOWN):
            arcs += [(source, target, other if upper == IDENTITY else upper, other, weight) for other in others]
        else:
            arcs.append(arc)
    return Graph(arcs, graph.finals)


def optimized(transducer: Transducer) -> Transducer:
    """In the weighted format for fast lookup."""
    result = editable(transducer)
    result.convert(hfst.ImplementationType.HFST_OLW_TYPE)
    tables = optimized_tables(result)
    if _WILDCARDS.isdisjoint(tables.read_symbols() | tables.written_symbols()):
        return result
    result = with_alphabet_on_arcs(transducer)
    result.convert(hfst.ImplementationType.HFST_OLW_TYPE)
    return result


def from_regex(text: str, definitions: Mapping[str, Transducer]) -> Transducer | None:
    """None after a syntax error."""
    compiler = hfst.XreCompiler()
    for name, transducer in definitions.items():
        compiler.define_transducer(name, transducer)
    try:
        return hfst.libhfst.hfst_regex(compiler, text, "")  # `hfst.regex` prints to standard output
    except hfst.exceptions.HfstException:
        return None
