"""Finds the entries of a lexicon that generate nothing, and says why."""

from __future__ import annotations

import heapq
import textwrap
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from twol.compiler.ruleset import RuleSet
from twol.fst.transducers import EPSILON, FLAG
from twol.morphology.intersection import Product
from twol.morphology.lexc import END_OF_WORD, Entry, Lexicon
from twol.morphology.network import Network
from twol.sources.errors import Position, Problem, count_of, did_you_mean

_AVOID = 1_000_000  # a sample word takes barren entries only if it must


class _Link(NamedTuple):
    origin: str
    entry: Entry
    symbols: tuple[str, ...]
    barren: bool


def barren_entries(
    lexicon: Lexicon, network: Network, product: Product, rules: RuleSet, places: Sequence[Position | None]
) -> Iterator[Problem]:
    """Causes come before consequences: unknown symbols, classes that lead nowhere, blocked entries."""
    fertile = {origin for origin, live in zip(product.origins, product.live, strict=True) if live}
    if all(state in fertile for _, _, state in network.exits) and all(lexicon.classes.values()):
        return
    known = rules.alphabet.with_input
    links = [_Link(name, entry, _rule_input(entry), state not in fertile) for name, entry, state in network.exits]
    unknown: dict[str, list[Entry]] = {}
    for link in links:
        for symbol in dict.fromkeys(link.symbols if link.barren else ()):
            if symbol not in known:
                unknown.setdefault(symbol, []).append(link.entry)
    for symbol, entries in unknown.items():
        message = f"the examples have no input symbol `{symbol}`, so nothing comes of "
        message += (
            "this entry"
            if len(entries) == 1
            else f"this and {count_of(len(entries) - 1, 'other entry', 'other entries')}"
        )
        yield Problem(message + did_you_mean(symbol, known), entries[0].token.position)
    reached, ending = _shortest(links, lexicon.root, True), _shortest(links, END_OF_WORD, False)
    for name, header in lexicon.headers.items():
        if name not in reached:
            yield Problem(f"no entry leads from `{lexicon.root}` to `LEXICON {name}`", header.position)
        elif name not in ending:
            yield Problem(f"no entry leads from `LEXICON {name}` to the end of a word, `#`", header.position)
    links = [link for link in links if unknown.keys().isdisjoint(link.symbols)]
    before, after = _shortest(links, lexicon.root, True), _shortest(links, END_OF_WORD, False)
    for origin, entry, symbols, barren in links:
        if barren and origin in before and entry.continuation in after:
            word = (*before[origin], *symbols, *after[entry.continuation])
            blockers = " and ".join(
                f"`{textwrap.shorten(rules.names[n], 80)}`" + (f" ({places[n]})" if places and places[n] else "")
                for n in (() if entry.regex else rules.blockers(word))
            )
            reason = f": `{''.join(word)}` is blocked by {blockers}" if blockers else ""
            yield Problem(f"this entry generates nothing{reason}", entry.token.position)


def _rule_input(entry: Entry) -> tuple[str, ...]:
    return tuple([x for _, x in entry.pairs if len(x) == 1 or not (x == EPSILON or FLAG.fullmatch(x))])


def _shortest(links: Sequence[_Link], start: str, forward: bool) -> dict[str, tuple[str, ...]]:
    """For each class, a short string that leads to it from `start`, or from it to `start`."""
    leaving: dict[str, dict[str, tuple[int, tuple[str, ...]]]] = {}
    for origin, entry, symbols, barren in links:
        source, target = (origin, entry.continuation) if forward else (entry.continuation, origin)
        step = (len(symbols) + _AVOID * (barren or entry.regex is not None), symbols)
        steps = leaving.setdefault(source, {})
        steps[target] = min(steps.get(target, step), step)
    found: dict[str, tuple[str, ...]] = {}
    queue: list[tuple[int, str, tuple[str, ...]]] = [(0, start, ())]
    while queue:
        cost, name, word = heapq.heappop(queue)
        if name not in found:
            found[name] = word
            for target, (more, symbols) in leaving.get(name, {}).items():
                heapq.heappush(queue, (cost + more, target, word + symbols if forward else symbols + word))
    return found
