"""Operations on whole transducers. Each leaves its arguments as they were."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence

import hfst

from twol.fst.optimizing import optimized_bytes
from twol.fst.symbols import EPSILON, FLAG, IDENTITY, UNKNOWN, is_reserved
from twol.fst.transducers import (
    Graph,
    Transducer,
    editable,
    from_graph,
    has_weights,
    input_of,
    tables_of,
    to_graph,
)

_WILDCARDS = frozenset([IDENTITY, UNKNOWN])
_FINAL = "@_FINAL_@"


def symbols_of(transducer: Transducer) -> set[str]:
    return set(transducer.get_alphabet())


def flags_of(transducer: Transducer) -> set[str]:
    return set(filter(FLAG.fullmatch, transducer.get_alphabet()))


def compacted(transducer: Transducer) -> Transducer:
    """Minimal. Determinising weights on loops may never end, so in such a transducer they stay where they are."""
    result = editable(transducer)
    result.remove_epsilons()
    if result.is_cyclic() and has_weights(result):
        graph, symbols = to_graph(result), symbols_of(result)
        del result
        return from_graph(_minimal_with_fixed_weights(graph), symbols=symbols)
    result.minimize()
    return result


def _minimal_with_fixed_weights(graph: Graph) -> Graph:
    """Each weight becomes part of the input symbol of its arc. A final weight gets an arc."""
    end, marks = graph.size, dict[tuple[str, float], str]()
    graph.arcs += [(state, end, _FINAL, _FINAL, weight) for state, weight in graph.finals.items() if weight]
    graph.finals = dict.fromkeys([end, *(state for state, weight in graph.finals.items() if not weight)], 0.0)
    for index, (source, target, upper, lower, weight) in enumerate(graph.arcs):
        if weight:
            graph.arcs[index] = (source, target, marks.setdefault((upper, weight), f"@_W{len(marks)}_@"), lower, 0.0)
    unweighted = from_graph(graph)
    graph.arcs.clear()
    unweighted.minimize()
    small, meanings = to_graph(unweighted), {mark: meaning for meaning, mark in marks.items()}
    for index, (source, target, mark, lower, _) in enumerate(small.arcs):
        if mark in meanings:
            small.arcs[index] = (source, target, meanings[mark][0], lower, meanings[mark][1])
    small.finals |= {source: weight for source, _, upper, _, weight in small.arcs if upper == _FINAL}
    return Graph([arc for arc in small.arcs if input_of(arc) != _FINAL], small.finals)


def inverted(transducer: Transducer) -> Transducer:
    result = editable(transducer)
    result.invert()
    return result


def united(parts: Sequence[Transducer]) -> Transducer:
    result = editable(parts[0])
    for part in parts[1:]:
        result.disjunct(editable(part))
    return result


def composed(first: Transducer, second: Transducer) -> Transducer:
    """Each side's flag diacritics pass through the other."""
    result, other = editable(first), editable(second)
    of_first, of_second = flags_of(result), flags_of(other)
    result = _passing(result, of_second - of_first)
    result.compose(_passing(other, of_first - of_second))
    return result


def _passing(transducer: Transducer, flags: set[str]) -> Transducer:
    """With a loop for each flag at each state. `HfstTransducer.insert_freely` would double the states for each."""
    if not flags:
        return transducer
    graph = hfst.HfstBasicTransducer(transducer)
    for flag in sorted(flags):
        graph.insert_freely((flag, flag), 0.0)
    return hfst.HfstTransducer(graph, transducer.get_type())


def is_empty(transducer: Transducer) -> bool:
    trimmed = editable(transducer)
    trimmed.remove_epsilons()  # which also drops the states that lead nowhere
    return not trimmed.number_of_arcs() and not hfst.HfstBasicTransducer(trimmed).is_final_state(0)


def without_symbol(transducer: Transducer, symbol: str) -> Transducer:
    """The paths that have it on neither side."""
    graph = to_graph(transducer)
    return from_graph(Graph([arc for arc in graph.arcs if symbol not in arc[2:4]], graph.finals))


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


def harmonised(graph: Graph, known: Collection[str], symbols: Iterable[str]) -> Graph:
    """`?` matches what is not `known`. It gets an arc for each new one of `symbols`, so that those can be known too."""
    new = sorted(symbol for symbol in set(symbols) if symbol not in known and not is_reserved(symbol))
    arcs = list(graph.arcs)
    for source, target, upper, lower, weight in graph.arcs if new else ():
        if upper == IDENTITY:
            arcs += [(source, target, symbol, symbol, weight) for symbol in new]
        elif UNKNOWN in (upper, lower):
            uppers, lowers = ([side, *new] if side == UNKNOWN else [side] for side in (upper, lower))
            pairs = [(x, y) for x in uppers for y in lowers if x != y or upper != lower]
            arcs += [(source, target, x, y, weight) for x, y in pairs if (x, y) != (upper, lower)]
    return Graph(arcs, graph.finals)


def optimized(transducer: Transducer, properties: Mapping[str, str] | None = None) -> bytes:
    """Its file in the weighted format for fast lookup."""
    tables = tables_of(transducer)
    if not _WILDCARDS.isdisjoint(tables.symbols[label] for label in {*tables.arcs[0::4], *tables.arcs[1::4]}):
        tables = tables_of(with_alphabet_on_arcs(transducer))
    return optimized_bytes(tables, {"name": transducer.get_name(), **(properties or {})})


def from_regex(text: str, definitions: Mapping[str, Transducer]) -> Transducer | None:
    """None after a syntax error."""
    compiler = hfst.XreCompiler()
    for name, transducer in definitions.items():
        compiler.define_transducer(name, transducer)
    try:
        return hfst.libhfst.hfst_regex(compiler, text, "")  # `hfst.regex` prints to standard output
    except hfst.exceptions.HfstException:
        return None
