"""Finds the entries of a lexicon that generate nothing, and says why."""

from __future__ import annotations

import heapq
import textwrap
from collections.abc import Iterator, Sequence
from functools import cache, reduce
from itertools import compress
from operator import itemgetter
from typing import NamedTuple

from twol.compiler.ruleset import Joint, RuleSet
from twol.fst.symbols import EPSILON, FLAG
from twol.lexc.entries import END_OF_WORD, Entry, Lexicon
from twol.lexc.network import Network
from twol.morphology.intersection import Product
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
    links = list(_links(lexicon, network, product))
    if not any(link.barren for link in links) and all(lexicon.classes.values()):
        return
    known = rules.alphabet.with_input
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


def _links(lexicon: Lexicon, network: Network, product: Product) -> Iterator[_Link]:
    """An entry is fertile if it takes the rules from some state on a whole path to another."""
    live: dict[int, set[Joint]] = {state: set() for state in (*network.starts.values(), *network.regex_ends.values())}
    for state, joint in compress(product.origins, product.live):
        if state in live:
            live[state].add(joint)

    @cache
    def after(joints: frozenset[Joint], symbol: str) -> frozenset[Joint]:
        return frozenset(target for joint in joints for _, target in joint[symbol])

    is_seen = cache(lambda symbol: symbol != EPSILON and not FLAG.fullmatch(symbol))
    for name, entries in lexicon.classes.items():
        start = frozenset(live[network.starts[name]])
        for entry in entries:
            symbols = tuple(filter(is_seen, map(itemgetter(1), entry.pairs)))
            if entry.regex:
                yield _Link(name, entry, symbols, not live[network.regex_ends[entry.token]])
            else:
                ends = reduce(after, symbols, start)
                yield _Link(name, entry, symbols, ends.isdisjoint(live[network.starts[entry.continuation]]))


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
