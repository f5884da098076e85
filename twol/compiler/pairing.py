"""Pairs an input string with outputs, where rules may insert symbols too."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from operator import getitem
from typing import NamedTuple

from twol.compiler.acceptor import DEAD
from twol.compiler.ruleset import Joint, RuleSet
from twol.examples import HfstAlphabet, Pair, Word
from twol.fst.symbols import EPSILON, WORD_EDGE
from twol.fst.walking import Chain, cheapest_paths, unchained

_FEW_PATHS, _SEARCHED, _REJECTION = 200, 10_000, 3.0


def with_edges(symbols: Sequence[str], rules: RuleSet) -> Sequence[str]:
    """As the rules read them."""
    return [WORD_EDGE, *symbols, WORD_EDGE] if isinstance(rules.alphabet, HfstAlphabet) else symbols


def accepted_words(rules: RuleSet, symbols: Sequence[str]) -> Iterator[Word]:
    """Those with the fewest insertions first. There may be no end to them, and some may come twice."""
    framed = with_edges(symbols, rules)
    if (few := _few_paths(rules, framed)) is not None:
        return map(rules.alphabet.decode, sorted(map(unchained, few), key=len))

    def steps(node: tuple[int, Joint]) -> Iterator[tuple[tuple[int, Joint], int, int]]:
        read, joint = node
        yield from (((read + 1, after), pair, 0) for own in framed[read : read + 1] for pair, after in joint[own])
        yield from (((read, after), pair, 1) for pair, after in joint[EPSILON])

    paths = cheapest_paths((0, rules.start()), steps, lambda node: node[0] == len(framed) and node[1].final)
    return map(rules.alphabet.decode, paths)


def _few_paths(rules: RuleSet, framed: Sequence[str]) -> list[Chain] | None:
    """By trying every way, which is the fastest where there are few. None if there are many."""
    paths: list[tuple[Chain, Joint]] = [((), rules.start())]
    for symbol in (*framed, None):
        for chain, joint in paths:  # which grows by the insertions
            if joint[EPSILON]:
                paths += [((chain, pair), after) for pair, after in joint[EPSILON]]
            if len(paths) > _FEW_PATHS:
                return None
        if symbol is not None:
            paths = [((chain, pair), after) for chain, joint in paths for pair, after in joint[symbol]]
    return [chain for chain, joint in paths if joint.final]


class _Partial(NamedTuple):
    read: int
    written: int
    states: tuple[int, ...]
    paid: float
    chain: Chain


class Nearest(NamedTuple):
    """A word, and the numbers of the rules that reject it."""

    word: Word
    rejecting: tuple[int, ...]


Price = Callable[[int, Pair], float]  # of a pair after so many input symbols


def _usual_price(read: int, pair: Pair) -> float:
    return 0.0 if pair.input == pair.output else 0.02 if pair.input == EPSILON else 0.01


def nearest_word(
    rules: RuleSet, symbols: Sequence[str], surface: str | None = None, price: Price = _usual_price
) -> Nearest | None:
    """The cheapest pairing, with `surface` if that is given. Each rule that rejects it adds to its price.

    None if the pairs allow none.
    """
    alphabet, framed, ticket = rules.alphabet, with_edges(symbols, rules), count()
    finals, margin = [[*acceptor.table.labels, False] for acceptor in rules.acceptors], alphabet.margin - 1
    queue = [(0.0, 0, 0, _Partial(0, 0, (0,) * len(finals), 0.0, ()))]
    seen: set[tuple[int, int, tuple[int, ...]]] = set()

    def push(way: _Partial) -> None:
        heapq.heappush(queue, (way.paid + _REJECTION * way.states.count(DEAD), -way.read, next(ticket), way))

    while queue:
        read, written, states, paid, chain = way = heapq.heappop(queue)[-1]
        if read > len(framed):
            return Nearest(alphabet.decode(unchained(chain)), tuple(n for n, at in enumerate(states) if at == DEAD))
        # Past the limit, one way to each place is enough to find some pairing.
        if (key := (read, written, states if len(seen) < _SEARCHED else ())) in seen:
            continue
        seen.add(key)
        if read == len(framed) and written == len(surface or ""):
            ended = tuple(state if own[state] else DEAD for own, state in zip(finals, states, strict=True))
            push(way._replace(read=read + 1, states=ended))
        for symbol in [*framed[read : read + 1], *[EPSILON] * (0 < read < len(framed))]:
            for number, columns in rules.steps.get(symbol, ()):
                pair = alphabet.pairs[number]
                if surface is None or surface.startswith(pair.surface, written):
                    end = 0 if surface is None else written + len(pair.surface)
                    cost = paid + (symbol != WORD_EDGE and price(read - margin, pair))
                    push(
                        _Partial(
                            read + (symbol != EPSILON), end, tuple(map(getitem, columns, states)), cost, (chain, number)
                        )
                    )
    return None
