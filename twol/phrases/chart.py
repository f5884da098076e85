"""A chart parser. Whatever later rules cannot tell apart is kept once, so ambiguity costs polynomial time."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from twol.phrases.constraints import END_OF_SENTENCE, TERMINALS
from twol.phrases.productions import Place, Production, Productions
from twol.phrases.reading import SENTENCE_ENDS
from twol.phrases.words import Features, Reading, Token, alternatives, folded
from twol.running import limits

NO_FACTS, CAPITAL_FACTS, OTHER_FACTS = range(3)
_CLASH = None


class Look(NamedTuple):
    """All that a rule can ask about a phrase, besides where it is."""

    features: Features
    passed: frozenset[int]  # the tests that its head passes
    facts: int = NO_FACTS


class Phrase(NamedTuple):
    """A word has a `reading`. Any other phrase has a `production`, and `parts`: a chain of places and phrases."""

    symbol: str
    start: int
    end: int
    weight: float
    look: Look
    reading: Reading | None = None
    production: Production | None = None
    parts: tuple[Any, ...] = ()


class Partial(NamedTuple):
    """A rule that is matched up to `place`. Each agreement has the features agreed on so far."""

    place: Place
    agreed: tuple[Features | None, ...]
    head: Look
    has_marked_head: bool
    facts: int


_Starts = dict[int, tuple[float, tuple[Any, ...]]]  # for each start, the best weight and its parts


class Chart:
    def __init__(self, productions: Productions) -> None:
        self.productions = productions
        self._symbols = {place.symbol for place in productions.places}
        self._terminals = [(name, test) for name, test in TERMINALS.items() if name in self._symbols]
        self._has_lemmas = any(symbol[:1] in "'\"" for symbol in self._symbols)
        self.tracks_facts = any(place.production.not_hreg_fact for place in productions.places)
        self._relevant = cache(
            lambda features: frozenset(f for f in features if f.partition("=")[0] in productions.categories)
        )
        self._look = cache(lambda features, passed: Look(self._relevant(features), passed))
        self._needed_after = {symbol: _next_terminals(places) for symbol, places in productions.starting.items()}
        self.advance = lru_cache(maxsize=200_000)(self._advanced)
        self.finish = lru_cache(maxsize=200_000)(self._finished)
        self._words = lru_cache(maxsize=100_000)(self._word_phrases)

    def _word_phrases(self, word: str, readings: tuple[Reading, ...]) -> dict[str, dict[Look, Reading]]:
        found: dict[str, dict[Look, Reading]] = {}
        tests = self.productions.head_tests
        for reading in readings or (Reading(word.lower(), frozenset()),):
            symbols = [name for name, test in self._terminals if test(word, reading)]
            if self._has_lemmas:
                lemma = folded(reading.lemma)
                spellings = dict.fromkeys([f'"{lemma}"', f"'{lemma}'", f"'{folded(word)}'"])
                symbols += [symbol for symbol in spellings if symbol in self._symbols]
            if symbols:
                passed = frozenset(
                    [number for number, test in enumerate(tests) if test(word, reading)] if tests else ()
                )
                look = self._look(reading.features, passed)
                for symbol in symbols:
                    found.setdefault(symbol, {}).setdefault(look, reading)
        return found

    def _may_go_on(self, symbol: str, following: Container[str]) -> bool:
        """False if every rule that begins with the symbol needs a next word that is not there."""
        needed = self._needed_after[symbol]
        return needed is None or any(terminal in following for terminal in needed)

    def _advanced(self, before: Partial | None, place: Place, look: Look, facts: int) -> Partial | None:
        if not all(test(look.features) for test in place.gram_tests):
            return None
        if not all((number in look.passed) == wanted for number, wanted in place.head_tests):
            return None
        agreements = place.production.agreements
        agreed: list[Features | None] = list(before.agreed) if before else [frozenset()] * len(agreements)
        for number in place.agreements:
            if (so_far := agreed[number]) is not _CLASH:
                both = so_far | {f for f in look.features if f.partition("=")[0] in agreements[number].categories}
                agreed[number] = both if len({f.partition("=")[0] for f in both}) == len(both) else _CLASH
            if agreed[number] is _CLASH and not agreements[number].negated:
                return None
        keeps_head = before and (before.has_marked_head or not place.is_head)
        head, marked = (before.head, before.has_marked_head) if before and keeps_head else (look, place.is_head)
        return Partial(place, tuple(agreed), head, marked, max(facts, look.facts, before.facts if before else NO_FACTS))

    def _finished(self, partial: Partial) -> list[Look]:
        production = partial.place.production
        if production.not_hreg_fact and partial.facts == CAPITAL_FACTS:
            return []
        if any(
            own.negated and agreed is not _CLASH
            for own, agreed in zip(production.agreements, partial.agreed, strict=True)
        ):
            return []
        features = alternatives(partial.head.features | self._relevant(production.outgram))
        return [Look(own, partial.head.passed, partial.facts) for own in features]

    def parse(self, tokens: Sequence[Token], root: str) -> dict[tuple[int, int], Phrase]:
        """The heaviest phrase of `root` for each span. `tokens` end with an empty one, the end of the sentence."""
        found: dict[tuple[int, int], Phrase] = {}
        waiting: list[dict[str, list[tuple[Partial, Place, _Starts]]]] = [{}]
        steps, starting = 0, self.productions.starting
        columns = [self._words(token.text, tuple(token.readings)) for token in tokens]
        for end, (token, words) in enumerate(zip(tokens, columns, strict=True), 1):
            if END_OF_SENTENCE in self._symbols and (
                not token.text or (end == len(tokens) - 1 and token.text in SENTENCE_ENDS)
            ):
                words = {**words, END_OF_SENTENCE: {Look(frozenset(), frozenset()): Reading(token.text, frozenset())}}
            expected, following = waiting[-1], columns[end] if token.text else {}
            waiting.append({})
            if not words:
                continue
            phrases = [
                Phrase(symbol, end - 1, end, 1.0, look, reading)
                for symbol, looks in words.items()
                if symbol in expected or (symbol in starting and self._may_go_on(symbol, following))
                for look, reading in looks.items()
            ]
            if not phrases:
                continue
            column = _Column(self, tokens, end, waiting)
            for phrase in column.fill(phrases):
                if phrase.symbol == root and phrase.weight > found.get((phrase.start, end), _NOTHING).weight:
                    found[phrase.start, end] = phrase
            if (steps := steps + column.steps) > limits.CHART_STEPS:
                raise limits.LimitExceeded(
                    f"the sentence needs more than {limits.CHART_STEPS:,} steps with this grammar"
                )
        return found


def _next_terminals(places: Sequence[Place]) -> set[str] | None:
    """The terminals that can follow these places; None if something else can, or nothing need."""
    symbols = {following.symbol for place in places for following in place.follow}
    words_only = symbols <= TERMINALS.keys() - {END_OF_SENTENCE}
    return symbols if words_only and not any(place.is_last for place in places) else None


_NOTHING = Phrase("", 0, 0, -1.0, Look(frozenset(), frozenset()))


class _Column:
    """Everything that ends at one place. Short phrases come first, so each is at its best before it is used."""

    def __init__(
        self,
        chart: Chart,
        tokens: Sequence[Token],
        end: int,
        waiting: list[dict[str, list[tuple[Partial, Place, _Starts]]]],
    ) -> None:
        self._chart, self._tokens, self._end, self._waiting = chart, tokens, end, waiting
        self._partials: dict[Partial, _Starts] = {}
        self.steps = 0

    def fill(self, words: list[Phrase]) -> Iterator[Phrase]:
        start, agenda = self._end - 1, words
        while start >= 0:
            best: dict[tuple[str, Look], Phrase] = {}
            for phrase in agenda:  # which grows, as rules of one symbol add phrases with the same span
                if phrase.weight > best.get(key := (phrase.symbol, phrase.look), _NOTHING).weight:
                    best[key] = phrase
                    for place in self._chart.productions.starting.get(phrase.symbol, ()):
                        if partial := self._extend(None, place, phrase, {start: (1.0, ())}):
                            agenda += self._completed(partial, start)
            for phrase in best.values():
                for before, place, starts in self._waiting[start].get(phrase.symbol, ()):
                    self._extend(before, place, phrase, starts)
            yield from best.values()
            complete = [(partial, starts) for partial, starts in self._partials.items() if partial.place.is_last]
            start -= 1
            if not any(start in starts for _, starts in complete):
                start = max((s for _, starts in complete for s in starts if s < start), default=-1)
            agenda = [
                phrase for partial, starts in complete if start in starts for phrase in self._completed(partial, start)
            ]
        for partial, starts in self._partials.items():
            for place in partial.place.follow:
                self._waiting[self._end].setdefault(place.symbol, []).append((partial, place, starts))

    def _extend(self, before: Partial | None, place: Place, phrase: Phrase, starts: _Starts) -> Partial | None:
        tokens, facts = self._tokens, NO_FACTS
        for test, wanted in place.span_tests:
            if bool(test(tokens, phrase.start, phrase.end)) != wanted:
                return None
        if self._chart.tracks_facts and any(field.constant is None for fields in place.fields for field in fields):
            capitals = "".join(token.text for token in tokens[phrase.start : phrase.end]).isupper()
            facts = CAPITAL_FACTS if capitals else OTHER_FACTS
        partial = self._chart.advance(before, place, phrase.look, facts)
        if partial:
            known, part, factor = self._partials.setdefault(partial, {}), (place, phrase), phrase.weight
            self.steps += len(starts) + 10
            for start, (weight, parts) in starts.items():
                if start not in known or known[start][0] < weight * factor:
                    known[start] = (weight * factor, (parts, part))
        return partial

    def _completed(self, partial: Partial, start: int) -> list[Phrase]:
        production = partial.place.production
        if not partial.place.is_last or self._end - start - (not self._tokens[self._end - 1].text) >= production.count:
            return []
        weight, parts = self._partials[partial][start]
        weight *= production.weight
        return [
            Phrase(production.name, start, self._end, weight, look, None, production, parts)
            for look in self._chart.finish(partial)
        ]
