"""Counts of analyses, made into weights: the negative logarithm of how likely each analysis is.

A lemma is as likely as it is frequent. Each tag after it is as likely as it is after that lemma and those tags, and
where that has been seen too seldom, as it is after the one tag before it.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cache

from twol.fst.symbols import is_reserved
from twol.fst.transducers import Graph
from vyakarana_fst.dhatupatha.roots import built_in
from vyakarana_fst.lexicon.symbols import BOUNDARY, PLACEHOLDERS, PREVERB_TAG, VERB
from vyakarana_fst.nouns.stems import function_words, read_stems
from vyakarana_fst.resources import RULES
from vyakarana_fst.tags import part_of_speech, root_symbols

PRIORS_PATH = RULES / "priors.txt"
# How often a word counts as seen before any corpus is.
_ANY_WORD, _BUILT_IN_STEM, _FUNCTION_WORD, _BUILT_IN_ROOT = 0.04, 0.6, 1.5, 2.0
_UNSEEN_LETTER = 1.0  # so that a long stem of the dictionary, which is mostly a compound, yields to its members
_RARE_TAG = 0.01
# How many sightings the more general estimate is worth, and how many a lemma's own tags need to get their own state.
_TRUST_IN_TAGS, _TRUST_IN_PRIORS, _TRUST_IN_CODES, _OFTEN = 4.0, 20.0, 0.2, 4.0
_SYMBOL = re.compile(r"\+\d+\.|\d\d?|\+[a-z]+|\+[A-Z]|.")
_NOMINAL = {"+A": "+N", "+P": "+N"}  # lists and corpora differ in which of these a stem is

_Symbols = tuple[str, ...]
_State = tuple[_Symbols | None, _Symbols]  # what has been read, if that was counted; its class and its last tag
_START: _State = ((), ())


def _is_code(symbol: str) -> bool:
    return symbol[-1].isdigit() or symbol[-1] == "."


class Weights:
    """`counts` are of analyses, or of their beginnings. The built-in guesses are added to them."""

    def __init__(self, counts: Iterable[tuple[str, float]] = ()) -> None:
        self._seen: dict[_Symbols, float] = defaultdict(float)
        self._continued: dict[_Symbols, float] = defaultdict(float)
        self._tags: dict[_Symbols, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        self._classes: dict[str, float] = defaultdict(float)
        rows = [line.partition("#")[0].split() for line in PRIORS_PATH.read_text(encoding="utf-8").splitlines()]
        priors = [(name, float(row[0])) for row in rows for name in row[1:]]
        self._shares = {name: share for name, share in priors if name[0] == "+"}
        for analysis, count in (*_built_in_counts(), *(prior for prior in priors if prior[0][0] != "+")):
            self._count(analysis, count, with_tags=False)
        for analysis, count in counts:
            self._count(analysis, count, with_tags=True)
        self._words = sum(self._classes.values()) - self._classes[PREVERB_TAG]

    def _count(self, analysis: str, count: float, with_tags: bool) -> None:
        for piece in analysis.split(BOUNDARY):
            read: _Symbols = ()
            context: _Symbols = ()
            for symbol in (_NOMINAL.get(own, own) for own in _SYMBOL.findall(piece)):
                self._continued[read] += count
                self._seen[read := (*read, symbol)] += count
                if symbol[0] == "+" and not context:
                    self._classes[symbol] += count
                elif context and with_tags and not _is_code(symbol):
                    self._tags[context][symbol] += count
                context = _context_after(context, symbol)

    def of(self, analysis: str) -> float:
        state, total = _START, 0.0
        for symbol in _SYMBOL.findall(analysis):
            state, weight = self._step(state, symbol)
            total += weight
        return total

    def acceptor(self, symbols: Collection[str]) -> Graph:
        """Of all analyses that are made of these symbols, each with its weight."""
        own = sorted(symbol for symbol in symbols if not is_reserved(symbol))
        everywhere = [symbol for symbol in own if symbol in (BOUNDARY, *PLACEHOLDERS) or symbol[0] == "+"]
        codes = [symbol for symbol in own if _is_code(symbol)]
        letters = [symbol for symbol in own if symbol not in (*everywhere, *codes)]
        tags = [symbol for symbol in everywhere if symbol not in codes]
        classes = [tag for tag in tags if tag in ("+N", "+avyaya", VERB, PREVERB_TAG, *_NOMINAL, *PLACEHOLDERS)]
        graph, numbers = Graph(), {_START: 0}
        for state in (states := [_START]):
            context, source = state[1], numbers[state]
            graph.finals[source] = 0.0
            for symbol in letters + classes if not context else tags + codes if context[-1] == VERB else tags:
                target, weight = self._step(state, symbol)
                if target not in numbers:
                    numbers[target] = len(numbers)
                    states.append(target)
                graph.arcs.append((source, numbers[target], symbol, symbol, weight))
        return graph

    def _step(self, state: _State, symbol: str) -> tuple[_State, float]:
        if symbol == BOUNDARY or symbol in PLACEHOLDERS:
            return _START if symbol == BOUNDARY else state, 0.0
        read, context = state
        symbol = _NOMINAL.get(symbol, symbol)
        longer = None if read is None else (*read, symbol)
        count = self._seen.get(longer, 0.0) if longer else 0.0
        if not context and symbol[0] != "+":
            return ((longer, ()), 0.0) if count else ((None, ()), _UNSEEN_LETTER)
        if not context:
            share, enough = (count + _ANY_WORD) / (self._classes[VERB] if symbol == PREVERB_TAG else self._words), 0.0
        else:
            general, trust, enough = (
                (1.0, _TRUST_IN_CODES, 0.0)
                if _is_code(symbol)
                else (self._share(context, symbol), _TRUST_IN_TAGS, _OFTEN)
            )
            share = (count + trust * general) / (self._continued.get(read or ("",), 0.0) + trust)
        return (longer if count > enough else None, _context_after(context, symbol)), max(-math.log(share), 0.0)

    def _share(self, context: _Symbols, tag: str) -> float:
        seen = self._tags.get(context, {})
        prior = self._shares.get(context[-1] + tag) or self._shares.get(tag, _RARE_TAG)
        return (seen.get(tag, 0.0) + _TRUST_IN_PRIORS * prior) / (sum(seen.values()) + _TRUST_IN_PRIORS)


def _context_after(context: _Symbols, symbol: str) -> _Symbols:
    if symbol[0] != "+" or _is_code(symbol):
        return context
    return (context[0] if context else symbol), symbol


@cache
def _built_in_counts() -> tuple[tuple[str, float], ...]:
    counts = {stem.text + part_of_speech(stem): _BUILT_IN_STEM for stem in read_stems()}
    counts |= {stem.text + part_of_speech(stem): _FUNCTION_WORD for stem in function_words()}
    counts |= {"".join(root_symbols(root)): _BUILT_IN_ROOT for root in built_in()}
    return tuple(counts.items())
