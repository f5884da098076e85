"""Discovery from noisy words: each place that the rules get wrong has a price, and a context must pay for itself.

The outputs of a symbol are taken in turn, and each gives way to those before it, so that a new word always has a form.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache, cached_property, partial
from typing import NamedTuple

from twol.compiler.compiled_rule import CompiledRule
from twol.compiler.ruleset import RuleSet
from twol.discover.conditions import RULE_COST, Conjunction, cost_of
from twol.discover.cover import Coverer
from twol.discover.drafts import Draft, Drafts, Need
from twol.discover.evidence import NO_SITES, Evidence
from twol.discover.findings import as_statements
from twol.discover.growing import Candidate, gain, grow_leniently
from twol.discover.hints import Hint, context_of
from twol.discover.naming import with_named_contexts
from twol.discover.phrasing import findings_of, meeting_test
from twol.discover.sets import NamedSets
from twol.discover.sites import Corpus
from twol.discover.splits import Split, splits_of
from twol.discover.units import Unit, unit_of, unit_of_changes
from twol.discover.vocabulary import Vocabulary
from twol.discover.wording import by_process
from twol.examples import ZERO, Examples, Pair, input_of
from twol.fst.bitsets import PairSet, SiteSet, mask_of, merged
from twol.running.progress import Progress
from twol.syntax import tree
from twol.syntax.tree import Arrow

EXCEPTION_COST = 10.0
_SITES_PER_BIT = 60  # in much data a few words agree by chance, so there a context must explain more of them
_BORROWED_SHARE, _DEAREST_LOAN = 0.4, 1.0
_HINTED_SHARE, _MORPHOPHONEME = 0.05, 5.0
_GIVING_WAY = 4.0
_FEW_OUTPUTS = 6
_SAMPLES = 5


class Expectations(NamedTuple):
    """What the caller knows. The `ruled` symbols need no rule, and the pairs of each of the `processes` share one.

    Harmony passes over the `neutral` letters, and takes the `contrary` symbols for the opposite of what they sound.
    `hints` has the contexts that are likely for each symbol.
    """

    ruled: Collection[str]
    processes: Sequence[Sequence[Pair]]
    neutral: Collection[str]
    contrary: Collection[str]
    hints: Mapping[str, Sequence[Collection[Hint]]]


class _Rule(NamedTuple):
    outcome: PairSet
    contexts: tuple[Conjunction, ...]
    sites: SiteSet
    cost: float


class _Ranked(Drafts):
    def overriding(self, draft: Draft) -> PairSet:
        return draft.winners


def lenient_rules(
    examples: Examples,
    expected: Expectations,
    kept: Sequence[tree.Statement],
    progress: Progress,
) -> tuple[list[tree.Statement], Examples]:
    """Definitions and rules for the symbols that the `kept` rules leave open.

    The examples come back without the pairs that are not worth one.
    """
    leftward: set[str] = set()
    while True:
        search = _Search(examples, expected, leftward, progress)
        if search.idle:
            words = [word for word in examples if search.idle.isdisjoint(word)]
            examples = Examples(words, extra_pairs=set(examples.alphabet.pairs) - search.idle)
        elif leaning := search.leaning(kept) - leftward:
            leftward |= leaning
        else:
            return search.statements(), examples


def _oddness(expression: tree.Expression) -> float:
    """A morphophoneme in a context mostly names the affixes that happened to be seen there."""
    return _MORPHOPHONEME * (isinstance(expression, tree.Pairs) and (expression.input or "").startswith("{"))


class _Search:
    def __init__(
        self,
        examples: Examples,
        expected: Expectations,
        leftward: Collection[str],
        progress: Progress,
    ) -> None:
        self._examples, self._sets, alphabet = examples, NamedSets(examples.alphabet), examples.alphabet
        self._vocabulary = Vocabulary(examples, self._sets, _oddness, lists_words=False, contrary=expected.contrary)
        self._vocabulary.keep_near(expected.neutral)
        self._corpus = Corpus(examples, None)
        shared = (mask_of(alphabet.encode(filter(alphabet.has, pairs))) for pairs in expected.processes)
        units = [unit_of_changes(alphabet, [PairSet(pairs)]) for pairs in shared if pairs]
        placed = {*expected.ruled, *(symbol for unit in units for symbol in unit.symbols)}
        units += [unit_of(alphabet, symbol) for symbol in alphabet.alternating() if symbol not in placed]
        units.sort(key=lambda unit: -sum(len(self._corpus.places[symbol]) for symbol in unit.symbols))
        self._known: dict[Conjunction, float] = {}
        self._can_meet = meeting_test(self._sets)
        self._drafts = _Ranked(self._can_meet)
        self.idle: set[Pair] = set()
        hinted_context = cache(partial(context_of, vocabulary=self._vocabulary))
        for unit in progress(units, "Finding rules"):
            is_leftward = not set(unit.symbols).isdisjoint(leftward)
            evidence = Evidence(unit, self._corpus.sites(unit.symbols), self._vocabulary, is_leftward)
            hints = dict.fromkeys(frozenset(hint) for symbol in unit.symbols for hint in expected.hints.get(symbol, ()))
            hinted = [context for hint in hints if (context := hinted_context(hint, is_leftward))]
            self._add(evidence, list(_UnitSearch(evidence, self._known, hinted).rules()))

    def _add(self, evidence: Evidence, rules: Sequence[_Rule]) -> None:
        alphabet, coverer = self._examples.alphabet, Coverer(evidence)
        for number, (outcome, contexts, sites, _) in enumerate(rules):
            if not contexts:
                self.idle.update(alphabet.members(outcome))
                continue
            self._known |= {
                context: min(_BORROWED_SHARE * (cost_of(context) or 0), _DEAREST_LOAN) for context in contexts
            }
            earlier = (r for r in rules[:number] if any(self._can_meet(a, b) for a in r.contexts for b in contexts))
            winners, drafts = merged(rule.outcome for rule in earlier), self._drafts.rules
            alike = (d for d in drafts if set(d.contexts) == set(contexts) and bool(d.winners) == bool(winners))
            if (draft := next(alike, None)) is None:
                drafts.append(draft := Draft([], contexts))
            draft.needs.append(
                Need(coverer, outcome, Arrow.ALWAYS_AND_ONLY, evidence.allowed[outcome] & sites, NO_SITES)
            )
            draft.winners |= winners

    def leaning(self, kept: Sequence[tree.Statement]) -> set[str]:
        """The first symbols at which two forms part, where rules that read each other's outputs allow both."""
        alphabet, scope = self._examples.alphabet, self._sets.scope()
        found = [finding.statement() for finding in findings_of(self._drafts, alphabet)]
        found += [statement for statement in kept if isinstance(statement, tree.RuleStatement)]
        rules = RuleSet(alphabet, [], [CompiledRule.of(statement, scope).acceptor for statement in found])
        leaning = set()
        for symbols in map(input_of, self._examples):
            if (lattice := rules.lattice(symbols)).size > 1:
                forks = (any(moves[1:] for moves in layer.values()) for layer in lattice.layers)
                leaning.add(next(symbol for symbol, forks_here in zip(symbols, forks, strict=True) if forks_here))
        return leaning

    def statements(self) -> list[tree.Statement]:
        findings = with_named_contexts(findings_of(self._drafts, self._examples.alphabet), self._vocabulary)
        rules = as_statements(by_process(findings, self._vocabulary.sounds, self._corpus), self._examples, _SAMPLES)
        return [*self._sets.under_headings(self._sets.needed_by(rules)), *rules]


class _UnitSearch:
    """`known` has the contexts of other rules, with what it costs to use them again.

    A `hinted` context that makes no error is taken before any search.
    """

    def __init__(self, evidence: Evidence, known: dict[Conjunction, float], hinted: Sequence[Conjunction]) -> None:
        self._evidence = evidence
        self._overhead = len(evidence.sites) / _SITES_PER_BIT

        def candidates(costs: Mapping[Conjunction, float]) -> list[Candidate]:
            usable = (context for context in costs if all(map(evidence.may_use, context)))
            return [Candidate(context, costs[context], evidence.matches(context)) for context in usable]

        self._known = candidates(known)
        self._hinted = candidates({c: _HINTED_SHARE * (cost_of(c) or 0) * (c not in known) for c in hinted})

    @cached_property
    def _splits(self) -> list[Split]:
        return splits_of(self._evidence)

    def rules(self) -> Iterator[_Rule]:
        """Next comes the output that is cheapest to tell from those that are left. The last needs no rule."""
        evidence, undecided = self._evidence, self._evidence.everywhere
        waiting = sorted(evidence.unit.outcomes, key=lambda outcome: evidence.allowed[outcome].bit_count())
        zeros = evidence.vocabulary.alphabet.writing(ZERO)
        fixed = _unchanged(evidence.unit, evidence)
        while len(waiting) > 1:
            options = [outcome for outcome in waiting if outcome != fixed]
            options = options if len(waiting) <= _FEW_OUTPUTS else options[-2:-1]
            # Where a sound is lost, what it would have been is moot. So a rare loss is stated first.
            losses = [outcome for outcome in options if not outcome & ~zeros and len(waiting) > 2]
            options = (
                losses if losses and 3 * evidence.allowed[losses[0]].bit_count() < 2 * len(evidence.sites) else options
            )
            trials = [self._rule(outcome, undecided) for outcome in options]
            # An output that has no context must not leave a commoner one without the rule that it needs.
            best = min(trials, key=lambda rule: rule.cost + 0.1 * options.index(rule.outcome))
            yield best
            waiting.remove(best.outcome)
            undecided &= ~best.sites & ~evidence.allowed[best.outcome]

    def _rule(self, outcome: PairSet, undecided: SiteSet) -> _Rule:
        wanted = self._evidence.allowed[outcome] & undecided
        unwanted = undecided & ~wanted
        contexts: list[Conjunction] = []
        sites, cost = NO_SITES, RULE_COST
        while wanted:
            found = [
                candidate for candidate in self._hinted if candidate.sites & wanted and not candidate.sites & unwanted
            ]
            if found:
                # One that keeps out of the sites of earlier rules need not give way to them.
                found = [
                    c._replace(cost=c.cost + _GIVING_WAY * (c.sites & ~undecided).bit_count() / c.sites.bit_count())
                    for c in found
                ]
            else:
                splits = [split for split in self._splits if split.sites & wanted]
                found = [
                    *self._hinted,
                    *self._known,
                    *grow_leniently(self._evidence, splits, wanted, unwanted, EXCEPTION_COST),
                ]
            best = max(found, key=lambda candidate: gain(candidate, wanted, unwanted, EXCEPTION_COST))
            if gain(best, wanted, unwanted, EXCEPTION_COST) <= self._overhead * bool(contexts):
                break
            contexts.append(best.context)
            sites |= best.sites
            cost += best.cost + EXCEPTION_COST * (best.sites & unwanted).bit_count()
            wanted, unwanted = wanted & ~best.sites, unwanted & ~best.sites
        return _Rule(outcome, tuple(contexts), sites & undecided, cost + EXCEPTION_COST * wanted.bit_count())


def _unchanged(unit: Unit, evidence: Evidence) -> PairSet | None:
    """The outcome that must be the elsewhere case: a letter stays as it is unless a rule changes it."""
    members = evidence.vocabulary.alphabet.members
    plain = (outcome for outcome in unit.outcomes if all(pair.input == pair.output for pair in members(outcome)))
    return unit.unchanged or next(plain, None)
