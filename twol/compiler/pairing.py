"""Pairs an input string with outputs, where rules may insert symbols too."""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from itertools import count
from operator import getitem
from typing import NamedTuple

from twol.compiler.acceptor import DEAD
from twol.compiler.ruleset import Joint, RuleSet
from twol.examples import HfstAlphabet, Word
from twol.fst.bitsets import bits
from twol.fst.symbols import EPSILON, WORD_EDGE
from twol.fst.walking import Chain, cheapest_paths, unchained

_SEARCHED = 30_000


def with_edges(symbols: Sequence[str], rules: RuleSet) -> Sequence[str]:
    """As the rules read them."""
    return [WORD_EDGE, *symbols, WORD_EDGE] if isinstance(rules.alphabet, HfstAlphabet) else symbols


def accepted_words(rules: RuleSet, symbols: Sequence[str]) -> Iterator[Word]:
    """Those with the fewest insertions first. There may be no end to them, and some may come twice."""
    framed = with_edges(symbols, rules)

    def steps(node: tuple[int, Joint]) -> Iterator[tuple[tuple[int, Joint], int, int]]:
        read, joint = node
        yield from (((read + 1, after), pair, 0) for own in framed[read : read + 1] for pair, after in joint[own])
        yield from (((read, after), pair, 1) for pair, after in joint[EPSILON])

    paths = cheapest_paths((0, rules.start()), steps, lambda node: node[0] == len(framed) and node[1].final)
    return map(rules.alphabet.decode, paths)


class Nearest(NamedTuple):
    """A word, and the numbers of the rules that reject it."""

    word: Word
    rejecting: tuple[int, ...]


def nearest_word(rules: RuleSet, symbols: Sequence[str], surface: str | None = None) -> Nearest | None:
    """The pairing, with `surface` if that is given, which the fewest rules reject. None if the pairs allow none."""
    alphabet, framed, ticket = rules.alphabet, with_edges(symbols, rules), count()
    finals = [[*acceptor.table.labels, False] for acceptor in rules.acceptors]
    columns = {}  # with a last row, which `DEAD` indexes
    for symbol in {*framed, EPSILON}:
        columns[symbol] = [
            (pair, [(*acceptor.moves[pair], DEAD) for acceptor in rules.acceptors])
            for pair in bits(alphabet.reading(symbol))
        ]
    done = len(framed) + 1
    # Rules that reject, pairs that change something, minus the symbols read, a tie-break, letters written, ...
    queue: list[tuple[int, int, int, int, int, tuple[int, ...], Chain]] = [(0, 0, 0, 0, 0, (0,) * len(finals), ())]
    seen: set[tuple[int, int, tuple[int, ...]]] = set()
    while queue:
        _, changes, unread, _, written, states, chain = heapq.heappop(queue)
        if (read := -unread) == done:
            rejecting = tuple(number for number, state in enumerate(states) if state == DEAD)
            return Nearest(alphabet.decode(unchained(chain)), rejecting)
        # Past the limit, one way to each place is enough to find some pairing.
        if (key := (read, written, states if len(seen) < _SEARCHED else ())) in seen:
            continue
        seen.add(key)
        if read == len(framed) and written == len(surface or ""):
            ended = tuple(state if own[state] else DEAD for own, state in zip(finals, states, strict=True))
            heapq.heappush(queue, (ended.count(DEAD), changes, -done, next(ticket), written, ended, chain))
        for symbol, step in [*((own, 1) for own in framed[read : read + 1]), (EPSILON, 0)]:
            for number, targets in columns[symbol] if step or 0 < read < len(framed) else ():
                pair = alphabet.pairs[number]
                if surface is None or surface.startswith(pair.surface, written):
                    after = tuple(map(getitem, targets, states))
                    cost = (after.count(DEAD), changes + (not step if surface is None else pair.input != pair.output))
                    end = 0 if surface is None else written + len(pair.surface)
                    heapq.heappush(queue, (*cost, -read - step, next(ticket), end, after, (chain, number)))
    return None
