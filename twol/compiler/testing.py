"""Tests rules against examples: each rule alone, then all together."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from twol.compiler.memory import Memory
from twol.compiler.patterns import Pattern
from twol.compiler.rule import Rule, compiled
from twol.compiler.ruleset import Joint, RuleSet
from twol.compiler.scrambling import Coded, ExampleIndex, Scrambles
from twol.examples import Alphabet, Examples, HfstAlphabet, Word, input_of
from twol.fst import transducers
from twol.fst.bitsets import PairSet, merged
from twol.fst.symbols import EPSILON
from twol.fst.transducers import Graph, Transducer
from twol.running import limits
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError
from twol.sources.reading import Paths
from twol.syntax.twolc.pair_tests import PairTest, as_pair_tests, examples_in


@dataclass(frozen=True)
class Failure:
    """A word that a test got wrong. `word[start:end]` is the part at fault."""

    word: Word
    start: int
    end: int


@dataclass(frozen=True)
class Verdict:
    """One rule's failures. A test that was not run is None."""

    rule: Rule
    rejected_positives: tuple[Failure, ...]
    accepted_negatives: tuple[Failure, ...] | None


@dataclass(frozen=True)
class Lost:
    """An example, and the names of the rules that reject it."""

    word: Word
    rules: tuple[str, ...]


@dataclass(frozen=True)
class PairVerdict:
    """A pair test. It is rejected for its `absent` pairs, or by the named rules at their places."""

    test: PairTest
    absent: tuple[Failure, ...]
    rejections: tuple[tuple[str, Failure], ...]

    @property
    def passed(self) -> bool:
        return self.test.positive != bool(self.absent or self.rejections)


@dataclass(frozen=True)
class Report:
    """What testing found. `wrong` lists the first thousand of `wrong_count`, which is None if untested.

    An hfst-twolc grammar has `pair_tests`. Its lost and wrong words are those of the tests that fail.
    """

    examples: Examples
    rule_count: int
    verdicts: tuple[Verdict, ...]
    lost: tuple[Lost, ...]
    wrong: tuple[Failure, ...]
    wrong_count: int | None
    unconstrained: tuple[str, ...]
    _rules: RuleSet = field(repr=False, compare=False)
    pair_tests: tuple[PairVerdict, ...] | None = None

    def passed(self, *, strict: bool = False) -> bool:
        """No example is lost and, if `strict`, no negative example is accepted."""
        if self.pair_tests is not None:
            return all(verdict.passed for verdict in self.pair_tests)
        accepted = self.wrong_count or any(verdict.accepted_negatives for verdict in self.verdicts)
        return not self.lost and not (strict and accepted)

    def _repr_html_(self) -> str:
        from twol.display.pages import render

        return render("fragment", report=self, lost=first_faults(self))

    def lost_fst(self) -> Transducer:
        return transducers.from_paths((lost.word for lost in self.lost), "lost")

    def wrong_fst(self) -> Transducer:
        """All wrong strings, however many."""
        if self.pair_tests is not None:
            return transducers.from_paths((wrong.word for wrong in self.wrong), "wrong")
        graph = Graph()
        numbers: dict[tuple[int, int, Joint], int] = {}
        pairs = self._rules.alphabet.pairs

        def number(*node: int | Joint) -> int:
            return numbers.setdefault(node, len(numbers) + 1)  # type: ignore[arg-type]

        for word, symbols in enumerate(self.examples.by_input):
            lattice = self._rules.lattice(symbols)
            graph.arcs.append((0, number(word, 0, lattice.start), EPSILON, EPSILON, 0.0))
            for depth, layer in enumerate(lattice.layers):
                for state, moves in layer.items():
                    for pair, target in moves:
                        reached = number(word, depth + 1, target)
                        graph.arcs.append((number(word, depth, state), reached, *pairs[pair], 0.0))
                        if depth + 1 == len(symbols):
                            graph.finals[reached] = 0.0
        accepted = transducers.minimised(transducers.from_graph(graph))
        return transducers.without(accepted, transducers.from_paths(self.examples.words), "wrong")


def test_rules(
    rules: Sequence[Rule], rule_set: RuleSet, examples: Examples, negatives: bool, progress: Progress, memory: Memory
) -> Report:
    index = memory.recall("index", partial(ExampleIndex, examples))

    def recalled(rule: Rule) -> Verdict:
        key = (compiled(rule).acceptor, negatives)
        return replace(memory.recall(key, partial(_verdict, rule, examples, index, negatives)), rule=rule)

    verdicts = tuple(map(recalled, progress(rules, "Testing rules")))
    rejecting: dict[Word, list[str]] = {}
    for verdict in verdicts:
        for failure in verdict.rejected_positives:
            rejecting.setdefault(failure.word, []).append(verdict.rule.name)
    lost = tuple(Lost(word, tuple(rejecting[word])) for word in examples.words if word in rejecting)
    known = memory.recall("wrong", _KnownStrings).under(rules, examples.alphabet) if negatives else {}
    wrong, count = _wrong_strings(rule_set, examples, lost, progress, known) if negatives else ((), None)
    centres = merged(label for rule in rules for demand in compiled(rule).demands for label in demand.centre.labels)
    free = tuple(s for s in examples.alphabet.alternating() if not examples.alphabet.with_input[s] & centres)
    return Report(examples, len(rules), verdicts, lost, wrong, count, free, rule_set)


def first_faults(report: Report) -> list[tuple[Failure, list[int]]]:
    """Each lost word at its first fault, with the numbers of the rules that reject it."""
    found: dict[object, tuple[Failure, list[int]]] = {}
    for number, verdict in enumerate(report.verdicts, 1):
        for failure in verdict.rejected_positives:
            found.setdefault(failure.word, (failure, []))[1].append(number)
    return [found.get(lost.word) or (Failure(lost.word, 0, 0), []) for lost in report.lost]


def check_compiled(rules: Paths, examples: Examples) -> Report:
    """Find the lost examples and wrong strings of compiled rule files."""
    rule_set = RuleSet.read(rules, examples.alphabet.pairs)
    if isinstance(rule_set.alphabet, HfstAlphabet):
        return run_pair_tests((), rule_set, as_pair_tests(examples, rule_set.alphabet), examples.files)
    named = list(zip(rule_set.names, rule_set.acceptors, strict=True))
    lost = []
    for word in examples:
        if not rule_set.accepts(coded := rule_set.alphabet.encode(word)):
            lost.append(Lost(word, tuple(name for name, acceptor in named if not acceptor.accepts(coded))))
    wrong, count = _wrong_strings(rule_set, examples, lost, silent, {})
    return Report(examples, len(named), (), tuple(lost), wrong, count, (), rule_set)


def run_pair_tests(rules: Sequence[Rule], rule_set: RuleSet, tests: Sequence[PairTest], files: Sequence[str]) -> Report:
    """`rules` are those of `rule_set`, or none if that was read compiled."""
    alphabet, verdicts = rule_set.alphabet, []
    rejected: list[list[Failure]] = [[] for _ in rule_set.names]
    for test in tests:
        word, rejections = test.word, []
        absent = tuple(Failure(word, n, n + 1) for n, pair in enumerate(word) if not alphabet.has(pair))
        coded = alphabet.encode(word)
        for number, acceptor in enumerate(() if absent else rule_set.acceptors):
            if not acceptor.accepts(coded):
                fault = next(compiled(rules[number]).violations(word), None) if rules and test.positive else None
                failure = Failure(word, fault.start, fault.end) if fault else Failure(word, 0, len(word))
                rejections.append((rule_set.names[number], failure))
                rejected[number] += [failure] * test.positive
        verdicts.append(PairVerdict(test, absent, tuple(rejections)))
    failed = [verdict for verdict in verdicts if not verdict.passed]
    lost = (Lost(own.test.word, tuple(name for name, _ in own.rejections)) for own in failed if own.test.positive)
    wrong = tuple(Failure(own.test.word, 0, 0) for own in failed if not own.test.positive)
    by_rule = tuple(Verdict(rule, tuple(own), None) for rule, own in zip(rules, rejected, strict=False))
    examples = examples_in(tests, alphabet, files)
    return Report(examples, len(rejected), by_rule, tuple(lost), wrong, len(wrong), (), rule_set, tuple(verdicts))


def _verdict(rule: Rule, examples: Examples, index: ExampleIndex, negatives: bool) -> Verdict:
    own = compiled(rule)
    accepts = own.acceptor.accepts
    rejected = [examples.words[n] for n in index.candidates(own.selected) if not accepts(examples.encoded[n])]
    violations = ((word, next(own.violations(word))) for word in rejected)
    positives = tuple(Failure(word, violation.start, violation.end) for word, violation in violations)
    if not negatives or not own.replacements:
        return Verdict(rule, positives, None)
    accepted: dict[Coded, tuple[int, int]] = {}
    try:
        for replacement in own.replacements:
            for word, start, end in Scrambles(index, replacement):
                if accepts(word[1:-1]):
                    accepted.setdefault(word[1:-1], (max(start - 1, 0), min(end - 1, len(word) - 2)))
    except limits.LimitExceeded as excess:
        message = f"this rule cannot be tested on negative examples: {excess}; `-t 1` skips that test"
        raise InputError.at(rule.position, message) from None
    decode = examples.alphabet.decode
    return Verdict(rule, positives, tuple(Failure(decode(word), *span) for word, span in sorted(accepted.items())))


class _WrongStrings(NamedTuple):
    """Those of one input string: how many, and the first ones."""

    total: int
    listed: list[Failure]


_Wrong = dict[tuple[str, ...], _WrongStrings]


class _KnownStrings:
    """An input string keeps its wrong strings until a rule about one of its symbols changes."""

    def __init__(self) -> None:
        self._centres: dict[object, PairSet] = {}
        self._wrong: _Wrong = {}

    def under(self, rules: Sequence[Rule], alphabet: Alphabet) -> _Wrong:
        centres: dict[object, PairSet] = {
            own.acceptor: _concerned(own.selected, alphabet) for own in map(compiled, rules)
        }
        changed = merged((centres | self._centres)[rule] for rule in centres.keys() ^ self._centres.keys())
        symbols = {symbol for symbol, pairs in alphabet.with_input.items() if pairs & changed}
        whole = ((word, own) for word, own in self._wrong.items() if own.total == len(own.listed))
        self._wrong = {word: own for word, own in whole if symbols.isdisjoint(word)}
        self._centres = centres
        return self._wrong


def _concerned(selected: Pattern, alphabet: Alphabet) -> PairSet:
    """A rule has no say in a word that has none of these pairs."""
    anywhere = selected.nullable or selected.first_pairs() & alphabet.edges
    return alphabet.everything if anywhere else selected.first_pairs()


def _wrong_strings(
    rule_set: RuleSet, examples: Examples, lost: Iterable[Lost], progress: Progress, known: _Wrong
) -> tuple[tuple[Failure, ...], int]:
    lost_words = {entry.word for entry in lost}
    listed: list[Failure] = []
    count = 0
    for symbols in progress(list(examples.by_input), "Generating"):
        room = limits.LISTED_WORDS - len(listed)
        if symbols not in known:
            variants, lattice = examples.by_input[symbols], rule_set.lattice(symbols)
            extra = lattice.size - sum(word not in lost_words for word in variants)
            others = (word for word in map(rule_set.alphabet.decode, lattice) if word not in variants)
            first = [_against_nearest(word, examples) for word in islice(others, min(extra, room))]
            known[symbols] = _WrongStrings(extra, first)
        count += known[symbols].total
        listed += known[symbols].listed[:room]
    return tuple(listed), count


def _against_nearest(word: Word, examples: Examples) -> Failure:
    differences = (
        [place for place, pair in enumerate(variant) if pair != word[place]]
        for variant in examples.by_input[input_of(word)]
    )
    places = min(differences, key=len)
    return Failure(word, places[0], places[-1] + 1)
