"""Checks the grammar as a whole, and mends it until it lets no wrong string through.

Each rule is learned from words in which everything else is right. Two rules that read each
other's output can therefore agree on a word in which both are wrong.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count, islice
from typing import NamedTuple

from twol.compiler.acceptor import Acceptor
from twol.compiler.compiled_rule import CompiledRule
from twol.compiler.ruleset import RuleSet
from twol.discover.cover import Coverer
from twol.discover.drafts import Drafts
from twol.discover.evidence import Evidence
from twol.discover.findings import Task
from twol.discover.phrasing import findings_of_draft
from twol.discover.sites import Coded, Corpus, Site, combined
from twol.discover.units import unit_of
from twol.discover.vocabulary import Vocabulary

_GENTLE_ROUNDS = 6
_WRONG_PER_INPUT = 4


class _Wrong(NamedTuple):
    suspects: list[Site]  # for each place where it differs from the nearest example, what that place should learn
    first_astray: str  # the symbol at which it stops being the beginning of any example


class Repair:
    def __init__(
        self, task: Task, corpus: Corpus, vocabulary: Vocabulary, coverers: list[Coverer], drafts: Drafts
    ) -> None:
        self._task, self._corpus, self._vocabulary = task, corpus, vocabulary
        self._coverers = {symbol: coverer for coverer in coverers for symbol in coverer.evidence.unit.symbols}
        self._drafts = drafts
        self._alphabet = corpus.alphabet
        self._scope = task.sets.scope()
        self._compiled: dict[object, list[Acceptor]] = {}
        self._numbers = {word: number for number, word in enumerate(task.examples.words)}
        self._ruled_out: dict[str, list[Site]] = {}

    def run(self) -> None:
        """After a change, only the words with a changed symbol can have gone wrong, or still be."""
        suspect_inputs = list(self._task.examples.by_input)
        for round_number in count():
            rules = self._rule_set()
            wrongs = list(self._wrong_strings(rules, suspect_inputs))
            if round_number < _GENTLE_ROUNDS:
                changed = self._teach_one_suspect(wrongs)
            else:
                changed = self._stop_leaning({wrong.first_astray for wrong in wrongs})
            changed |= self._rule_out_negatives(rules)
            if not changed:
                return
            before = self._contexts_by_symbol()
            for coverer in self._task.progress(
                list(dict.fromkeys(map(self._coverers.__getitem__, sorted(changed)))), "Repairing"
            ):
                self._drafts.place(coverer, share=True)
            touched = {symbol for symbol, _ in before ^ self._contexts_by_symbol()}
            touched |= {self._symbol(site) for wrong in wrongs for site in wrong.suspects[:1]}
            suspect_inputs = [symbols for symbols in self._task.examples.by_input if not touched.isdisjoint(symbols)]

    def _contexts_by_symbol(self) -> set[tuple[str, object]]:
        winners = {draft: self._drafts.overriding(draft) for draft in self._drafts.rules}
        return {
            (
                symbol,
                (
                    need.pairs,
                    draft.arrow,
                    frozenset(draft.contexts),
                    winners[draft] & self._alphabet.with_input[symbol],
                ),
            )
            for draft in self._drafts.rules
            for need in draft.needs
            for symbol in need.evidence.unit.symbols
        }

    def _rule_set(self) -> RuleSet:
        acceptors = list(self._task.kept.acceptors) if self._task.kept else []
        for draft in self._drafts.rules:
            meaning = (draft.pairs, draft.arrow, frozenset(draft.contexts), self._drafts.overriding(draft))
            if meaning not in self._compiled:
                findings = findings_of_draft(draft, self._drafts, self._alphabet)
                self._compiled[meaning] = [CompiledRule.of(f.statement(), self._scope).acceptor for f in findings]
            acceptors += self._compiled[meaning]
        return RuleSet(self._alphabet, [], acceptors)

    def _wrong_strings(self, rules: RuleSet, inputs: list[tuple[str, ...]]) -> Iterator[_Wrong]:
        by_input = self._task.examples.by_input
        for symbols in self._task.progress(inputs, "Checking the grammar"):
            variants = {self._corpus.words[self._numbers[word]]: self._numbers[word] for word in by_input[symbols]}
            others = (word for word in map(self._framed, rules.lattice(symbols)) if word not in variants)
            for word in islice(others, _WRONG_PER_INPUT):
                differences = {v: [n for n, pair in enumerate(word) if pair != v[n]] for v in variants}
                # A copy goes wrong only because its original does, and has no context that could be mended.
                differences = {v: [n for n in at if self._is_sought(symbols[n - 1])] for v, at in differences.items()}
                right = min(differences, key=lambda variant: len(differences[variant]))
                if not differences[right]:
                    continue
                suspects = [
                    Site(word, n, frozenset([right[n]]), frozenset([word[n]]), ((right[n], (variants[right], n - 1)),))
                    for n in differences[right]
                ]
                yield _Wrong(suspects, symbols[max(places[0] for places in differences.values()) - 1])

    def _is_sought(self, symbol: str) -> bool:
        return symbol in self._coverers or symbol not in self._task.copying

    def _framed(self, word: Coded) -> Coded:
        return (self._alphabet.begin, *word, self._alphabet.end)

    def _symbol(self, site: Site) -> str:
        return self._alphabet.pairs[site.word[site.index]].input

    def _teach_one_suspect(self, wrongs: list[_Wrong]) -> set[str]:
        """Of symbols that go wrong together, the one with the simplest rules learns to stand alone."""
        groups: dict[frozenset[str], list[Site]] = {}
        for wrong in wrongs:
            groups.setdefault(frozenset(map(self._symbol, wrong.suspects)), []).extend(wrong.suspects)
        lessons: dict[str, list[Site]] = {}
        handled: list[frozenset[str]] = []
        for symbols in sorted(groups, key=len):
            # A larger group is mostly a smaller one with its consequences.
            if not any(smaller <= symbols for smaller in handled):
                handled.append(symbols)
                pupil = min(sorted(symbols), key=lambda symbol: self._drafts.price(self._coverers[symbol]))
                lessons.setdefault(pupil, []).extend(site for site in groups[symbols] if self._symbol(site) == pupil)
        changed: set[str] = set()
        for symbol, sites in lessons.items():
            changed |= self._adopt(self._taught(symbol, sites))
        return changed

    def _stop_leaning(self, symbols: set[str]) -> set[str]:
        """The sure cure: a symbol that reads no output to its right is never the first to go astray."""
        changed: set[str] = set()
        for symbol in sorted(symbols):
            if self._task.copying and symbol in self._coverers and self._coverers[symbol].evidence.leftward:
                continue  # it leans on a copy of itself
            sites = [*self._corpus.sites([symbol], leftward=True), *self._ruled_out.get(symbol, [])]
            changed |= self._adopt(Coverer(self._alone(symbol).revised(sites, leftward=True)))
        return changed

    def _rule_out_negatives(self, rules: RuleSet) -> set[str]:
        """Forbid each accepted negative example at the place where that costs least."""
        alphabet, examples = self._alphabet, self._task.examples
        known = (word for word in self._task.negatives if all(pair in alphabet.numbers for pair in word))
        groups: dict[Coded, list[list[Site]]] = {}
        for word in known:
            coded = self._framed(alphabet.encode(word))
            # One with an example's input string is a wrong string like any other.
            if tuple(pair.input for pair in word) not in examples.by_input and rules.accepts(coded[1:-1]):
                places = [n for n, pair in enumerate(word, 1) if alphabet.with_input[pair.input].bit_count() > 1]
                sites = [Site(coded, n, frozenset(), frozenset([coded[n]])) for n in places or range(1, len(word) + 1)]
                groups.setdefault(tuple(coded[site.index] for site in sites), []).append(sites)
        changed: set[str] = set()
        for group in groups.values():
            options = [list(sites) for sites in zip(*group, strict=True)]
            if changed.isdisjoint(self._symbol(sites[0]) for sites in options):
                lessons = {self._taught(self._symbol(sites[0]), sites): sites for sites in options}
                coverer = min(lessons, key=self._extra_price)
                symbol = self._symbol(lessons[coverer][0])
                self._ruled_out.setdefault(symbol, []).extend(lessons[coverer])
                changed |= self._adopt(coverer)
        return changed

    def _extra_price(self, coverer: Coverer) -> float:
        before = self._coverers.get(coverer.evidence.unit.symbols[0])
        return self._drafts.price(coverer) - (self._drafts.price(before) if before else 0)

    def _taught(self, symbol: str, sites: list[Site]) -> Coverer:
        if symbol in self._coverers:
            old = self._coverers[symbol].evidence
            evidence = old.revised(combined([*old.sites, *sites], self._alphabet), old.leftward)
            if old.unit.unchanged is None or evidence.is_consistent():
                return Coverer(evidence, self._coverers[symbol])
        old = self._alone(symbol)
        return Coverer(old.revised(combined([*old.sites, *sites], self._alphabet), old.leftward))

    def _alone(self, symbol: str) -> Evidence:
        """What is known of one symbol, apart from any letters that it was learned with."""
        unit = unit_of(self._alphabet, symbol)
        if symbol not in self._coverers:
            return Evidence(unit, self._corpus.sites([symbol]), self._vocabulary)
        old = self._coverers[symbol].evidence
        return old.revised([site for site in old.sites if self._symbol(site) == symbol], old.leftward, unit)

    def _adopt(self, coverer: Coverer) -> set[str]:
        """Returns the symbols that need new rules. If one leaves its unit, each of the others stands alone too."""
        unit = coverer.evidence.unit
        old = self._coverers.get(unit.symbols[0], coverer).evidence.unit
        if old != unit:
            self._drafts.withdraw(old)
            self._coverers |= {symbol: Coverer(self._alone(symbol)) for symbol in old.symbols}
        self._coverers |= dict.fromkeys(unit.symbols, coverer)
        return set(old.symbols)
