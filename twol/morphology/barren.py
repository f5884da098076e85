"""Finds the entries of a lexicon that generate nothing, and says why."""

from __future__ import annotations

import heapq
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial, reduce
from operator import itemgetter
from typing import NamedTuple

from twol.compiler.pairing import nearest_word
from twol.compiler.ruleset import Joint, RuleSet
from twol.examples import HfstAlphabet
from twol.fst.symbols import EPSILON
from twol.lexc.entries import END_OF_WORD, Entry, Lexicon
from twol.lexc.network import Network
from twol.morphology.intersection import Product, is_seen
from twol.sources.errors import Position, Problem, count_of, did_you_mean

_FEW, _EXPLAINED = 3, 200
_AVOID = 1_000_000  # a sample word takes barren entries only if it must


class _Link(NamedTuple):
    origin: str
    entry: Entry
    symbols: tuple[str, ...]
    barren: bool


def barren_entries(
    lexicon: Lexicon, network: Network, product: Product, places: Sequence[Position | None], every: bool
) -> Iterator[Problem]:
    """Causes come before consequences: unknown symbols, classes that lead nowhere, blocked entries.

    Many problems with one cause are summed up in the first of them. If `every` is wanted, the rest come at the end.
    """
    rules = product.rules
    links = list(_links(lexicon, network, product))
    if not any(link.barren for link in links) and all(lexicon.classes.values()):
        return
    known, is_hfst = rules.alphabet.with_input, isinstance(rules.alphabet, HfstAlphabet)
    unknown: dict[str, list[Entry]] = {}
    for link in links:
        for symbol in dict.fromkeys(link.symbols if link.barren else ()):
            if symbol not in known:
                unknown.setdefault(symbol, []).append(link.entry)
    for symbol, entries in sorted(unknown.items(), key=lambda item: -len(item[1])):
        lacking = "the grammar has no pair with the" if is_hfst else "the examples have no"
        message = f"{lacking} input symbol `{symbol}`, so nothing comes of "
        message += (
            "this entry"
            if len(entries) == 1
            else f"this and {count_of(len(entries) - 1, 'other entry', 'other entries')}"
        )
        yield Problem(message + did_you_mean(symbol, known), entries[0].token.position)
    reached, ending = _shortest(links, lexicon.root, True), _shortest(links, END_OF_WORD, False)
    unreached = sorted(lexicon.headers.keys() - reached, key=lambda name: (-len(lexicon.classes[name]), name))
    cut_off = [
        Problem(f"no entry leads from `{lexicon.root}` to `LEXICON {n}`", lexicon.headers[n].position)
        for n in unreached
    ]
    yield from _summed_up(cut_off, "nor to", "other class", "other classes")
    for name, header in lexicon.headers.items():
        if name in reached and name not in ending:
            yield Problem(f"no entry leads from `LEXICON {name}` to the end of a word, `#`", header.position)
    links = [link for link in links if unknown.keys().isdisjoint(link.symbols)]
    before, after = _shortest(links, lexicon.root, True), _shortest(links, END_OF_WORD, False)
    blocked = [own for own in links if own.barren and own.origin in before and own.entry.continuation in after]
    words = ((*before[own.origin], *own.symbols, *after[own.entry.continuation]) for own in blocked)
    groups = list(_blocked(blocked[:_EXPLAINED], words, rules, places))
    for group in groups:
        yield from _summed_up(group, "and so it is with", "other entry", "other entries")
    yield from (problem for group in (*groups, cut_off) if len(group) > _FEW for problem in group[1:] if every)
    yield from (Problem("this entry generates nothing", link.entry.token.position) for link in blocked[_EXPLAINED:])


def _summed_up(problems: list[Problem], joint: str, noun: str, plural: str) -> list[Problem]:
    if len(problems) <= _FEW:
        return problems
    return [
        Problem(f"{problems[0].message}, {joint} {count_of(len(problems) - 1, noun, plural)}", problems[0].position)
    ]


def _blocked(
    links: Sequence[_Link], words: Iterable[Sequence[str]], rules: RuleSet, places: Sequence[Position | None]
) -> Iterator[list[Problem]]:
    """Those of the entries that the same rules block, the largest group first."""
    groups: dict[tuple[int, ...], list[tuple[Entry, Sequence[str]]]] = {}
    for link, word in zip(links, words, strict=False):
        groups.setdefault(() if link.entry.regex else _blockers(rules, word), []).append((link.entry, word))
    for blockers, members in sorted(groups.items(), key=lambda item: -len(item[1])):
        names = " and ".join(
            f"`{textwrap.shorten(rules.names[n], 80)}`" + (f" ({places[n]})" if places and places[n] else "")
            for n in blockers
        )
        reasons = ((entry, f": `{''.join(word)}` is blocked by {names}" if blockers else "") for entry, word in members)
        yield [Problem(f"this entry generates nothing{reason}", entry.token.position) for entry, reason in reasons]


def _blockers(rules: RuleSet, word: Sequence[str]) -> tuple[int, ...]:
    if not isinstance(rules.alphabet, HfstAlphabet):
        return tuple(rules.blockers(word))
    return nearest.rejecting if (nearest := nearest_word(rules, word)) else ()


def _links(lexicon: Lexicon, network: Network, product: Product) -> Iterator[_Link]:
    """An entry is fertile if it takes the rules from some state on a whole path to another."""
    live = product.live_joints([*network.starts.values(), *network.regex_ends.values()])
    inserts = EPSILON in product.rules.alphabet.with_input

    @cache
    def after(joints: frozenset[Joint], symbol: str) -> frozenset[Joint]:
        reached = [*{target for joint in joints for _, target in joint[symbol]}]
        for joint in reached if inserts else ():
            reached += [target for _, target in joint[EPSILON] if target not in reached]
        return frozenset(reached)

    seen = cache(partial(is_seen, rules=product.rules))
    for name, entries in lexicon.classes.items():
        start = frozenset(live[network.starts[name]])
        for entry in entries:
            symbols = tuple(filter(seen, map(itemgetter(1), entry.pairs)))
            if entry.regex:
                yield _Link(name, entry, symbols, not live[network.regex_ends[entry.token]])
            else:
                goal = network.starts[entry.continuation]
                ends = product.arriving(goal, reduce(after, symbols, start))
                yield _Link(name, entry, symbols, ends.isdisjoint(live[goal]))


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
