"""Proposes the changes to a grammar that its failing tests call for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import groupby
from typing import NamedTuple

from twol.checking.places import Difference, RuleIndex
from twol.compiler.grammar import Grammar
from twol.compiler.rule import Rule, compiled
from twol.discover.dialects import dialect_of
from twol.discover.mending import ContextFinder, Found, Spot
from twol.examples import Pair, Word, input_of
from twol.fst.symbols import EPSILON
from twol.syntax import tree
from twol.syntax.tree import Arrow

_RULE_COST, _FRUITLESS = 4.0, 60.0
_MOST_FOR_ONE_LEMMA = 28.0  # a dearer context does little but spell the word
_MOST_CANDIDATES = 40


@dataclass(frozen=True)
class Change:
    """New `contexts` for `rules`, or exceptions to them, or else a new rule. `words` are those that call for it."""

    centre: tuple[Pair, ...]
    arrow: Arrow
    contexts: Sequence[tree.Context]
    words: Sequence[Word]
    rules: Sequence[Rule] = ()
    exceptions: Sequence[tree.Context] = ()  # those of a new rule
    is_exception: bool = False
    spots: Sequence[Spot] = field(default=(), compare=False)


class Style(NamedTuple):
    """As for `ContextFinder`."""

    leftward: bool
    briefly: bool


class Evidence(NamedTuple):
    """`lemmas` has each right word, the most telling first. `mistakes` are a right and a wrong word with one input."""

    lemmas: Mapping[Word, str]
    mistakes: Sequence[tuple[Word, Word]]
    new_pairs: frozenset[Pair]


@dataclass
class _Plan:
    changes: list[Change]
    cost: float


class Proposer:
    """`grammar` has the new pairs, with no rule about them. `too_narrow` gets the words of changes not proposed."""

    def __init__(self, grammar: Grammar, evidence: Evidence, style: Style, pools_contexts: bool) -> None:
        self._grammar, self._evidence, self._pools_contexts = grammar, evidence, pools_contexts
        self._words = list(evidence.lemmas)
        self.dialect = dialect_of(grammar, self._words)
        self._finder, self._index = ContextFinder(self.dialect, self._words, *style), RuleIndex(grammar)
        self._spots: Callable[[frozenset[str]], list[Spot]] = cache(lambda inputs: list(self._finder.spots(inputs)))
        self.too_narrow: set[Word] = set()
        self.cost, self.effort, self._leftward = 0.0, 0.0, style.leftward

    def changes(self) -> list[Change]:
        needs = {own for right, wrong in self._evidence.mistakes for own in self._index.open_differences(right, wrong)}
        fresh = frozenset(pair.input for pair in self._evidence.new_pairs)
        needs |= {Difference(spot, spot.pair) for spot in self._spots(fresh) if spot.pair in self._evidence.new_pairs}
        blocked: dict[Rule, list[Spot]] = {}
        for rule, spot, lacks_context in self._violations():
            if lacks_context:
                needs.add(Difference(spot, spot.pair))
            else:
                blocked.setdefault(rule, []).append(spot)
        exceptions = list(filter(None, (self._exception(rule, spots) for rule, spots in blocked.items())))
        excepted = {spot for change in exceptions for spot in change.spots}  # what is left open there shows next time
        unmet = [need for need in needs if need.spot not in excepted or need.spot.pair in self._evidence.new_pairs]
        return [*exceptions, *self._rules_for(sorted(unmet, key=lambda need: (need.spot, need.other or ())))]

    def _violations(self) -> Iterator[tuple[Rule, Spot, bool]]:
        alphabet = self._grammar.examples.alphabet
        for word in (word for word in self._words if all(map(alphabet.has, word))):
            coded = alphabet.encode(word)
            for rule in (rule for rule in self._grammar.rules if not compiled(rule).acceptor.accepts(coded)):
                violations = (own for own in compiled(rule).violations(word) if own.end - own.start <= 1)
                yield from ((rule, Spot(word, own.start, own.end), own.context is None) for own in violations)

    def _exception(self, rule: Rule, spots: Sequence[Spot]) -> Change | None:
        """Wherever else the rule decides, it must go on deciding."""
        inner = compiled(rule)
        centre = tuple(_centre_of(rule))
        inputs = frozenset(pair.input for pair in centre)
        wanted = set(spots).intersection(self._spots(inputs))
        margin, obeyed = inner.alphabet.margin, []
        for word, own in groupby(self._spots(inputs), lambda spot: spot.word):
            tests = (
                [(case, case.holding_context(inner.alphabet.frame(word))) for case in inner.cases]
                if all(map(inner.alphabet.has, word))
                else []
            )
            for spot in (spot for spot in own if spot.pair and spot not in wanted):
                number = inner.alphabet.numbers.get(spot.word[spot.start], 0)
                about = (holds for case, holds in tests if case.shown_by.single_pairs() >> number & 1)
                obeyed += [spot] * any(holds(spot.start + margin, spot.end + margin) is not None for holds in about)
        found = self._finder.find(centre, wanted, obeyed) if wanted else None
        words = list(dict.fromkeys(spot.word for spot in spots))
        if found is None or not self._is_general(found.cost, words, ()):
            return None
        return Change(
            centre, Arrow.NEVER, found.contexts, words, [rule], (), True, [spot for spot in spots if spot in wanted]
        )

    def _is_general(self, cost: float, words: Sequence[Word], pairs: Sequence[Pair]) -> bool:
        """What only one lemma does to a plain letter, or needs a long context for, belongs in the lexicon."""
        changes_a_letter = any(
            pair in self._evidence.new_pairs and (pair.input == EPSILON or not pair.input[1:]) for pair in pairs
        )
        if len({self._evidence.lemmas[word] for word in words}) > 1 or not (
            changes_a_letter or cost > _MOST_FOR_ONE_LEMMA
        ):
            return True
        self.too_narrow.update(words)
        return False

    def _rules_for(self, needs: list[Difference]) -> Iterator[Change]:
        """Each time the rule that meets the most needs for its cost, and one for several pairs if that is cheaper."""
        plan_for = cache(partial(self._plan, needs=needs))
        while needs:
            centres = _centres(needs)
            changing = [centre for centre in centres if centre[0].input != centre[0].output]
            options = ({centre: plan for centre in own if (plan := plan_for(centre))} for own in (changing, centres))
            plans = next(filter(None, options), {})
            for centre in (centre for centre in list(plans) if len(centre) > 1):
                singles = [plans[pair,].cost for pair in centre if (pair,) in plans]
                if plans[centre].cost < sum(singles):
                    plans = {own: plan for own, plan in plans.items() if len(own) > 1 or own[0] not in centre}
            if not plans:
                return
            best = max(plans, key=lambda centre: sum(_meets(centre, need) for need in needs) / plans[centre].cost)
            self.cost += plans[best].cost
            yield from plans[best].changes
            needs = [need for need in needs if not _meets(best, need)]
            self.too_narrow.difference_update(plans[best].changes[0].words)

    def _plan(self, centre: tuple[Pair, ...], needs: Sequence[Difference]) -> _Plan | None:
        met = [need for need in needs if _meets(centre, need)]
        restricted = {pair for pair in centre if self._index.restricting(pair)}
        if any(need.other in restricted and need.spot.pair not in centre for need in met):
            return None  # one more context cannot take back what another allows
        owners = (
            [] if self._pools_contexts else list(dict.fromkeys(r for p in centre for r in self._index.restricting(p)))
        )
        whole = tuple(dict.fromkeys([*centre, *(pair for rule in owners for pair in _centre_of(rule))]))
        spots, needed = self._spots(frozenset(pair.input for pair in whole)), {need.spot for need in met}
        wanted = [spot for spot in spots if spot.pair in centre and (spot.pair not in restricted or spot in needed)]
        others = [spot for spot in spots if spot.pair not in whole]
        words = list(dict.fromkeys(need.spot.word for need in met))
        plan = _Plan([], 0.0)
        for arrow, good, bad in self._demands(wanted, others, needed):
            hosts = (owners if arrow is not Arrow.ALWAYS else []) or self._hosts(centre, arrow)
            if found := self._contexts(
                whole, good, bad, may_except=self._leftward and self._pools_contexts and not hosts
            ):
                plan.changes.append(Change(centre, arrow, found.contexts, words, hosts, found.exceptions))
                plan.cost += found.cost + _RULE_COST
        self.effort += plan.cost or _FRUITLESS
        return plan if plan.changes and self._is_general(plan.cost, words, centre) else None

    def _demands(
        self, wanted: list[Spot], others: list[Spot], needed: Collection[Spot]
    ) -> list[tuple[Arrow, Collection[Spot], list[Spot]]]:
        """Where the pair and another are both right, it must be allowed but not demanded."""
        if not wanted:
            return [(Arrow.NEVER, needed, [])]
        free = set(map(_situation, wanted)).intersection(map(_situation, others))
        if not free:
            return [(Arrow.ALWAYS_AND_ONLY, wanted, others)]
        fixed, unwanted = ([spot for spot in own if _situation(spot) not in free] for own in (wanted, others))
        if self._pools_contexts:
            optional = [spot for spot in wanted if _situation(spot) in free]
            return [(Arrow.ALWAYS_AND_ONLY, fixed, others), (Arrow.ONLY, optional, unwanted)]
        return [(Arrow.ONLY, wanted, unwanted), (Arrow.ALWAYS, fixed, others)]

    def _contexts(
        self, centre: Sequence[Pair], wanted: Collection[Spot], unwanted: list[Spot], may_except: bool
    ) -> Found | None:
        """It may be simpler to except the places that other rules decide."""
        decided = [spot for spot in unwanted if spot.pair and self._index.restricting(spot.pair)]
        return self._finder.find(centre, wanted, unwanted, decided if may_except else None)

    def _hosts(self, centre: Sequence[Pair], arrow: Arrow) -> list[Rule]:
        """A rule that says just the same of other contexts can take these too."""
        for rule in self._grammar.rules if self._pools_contexts else ():
            statement = compiled(rule).statement
            if isinstance(statement, tree.NamedRule) and len(statement.cases) == 1:
                (case,) = statement.cases
                pairs = _centre_of(rule)
                if case.arrow is arrow and case.pair_by_pair and not case.exceptions and set(pairs) == set(centre):
                    return [rule]
        return []


def _centre_of(rule: Rule) -> list[Pair]:
    return compiled(rule).alphabet.members(compiled(rule).centre.single_pairs())


def _situation(spot: Spot) -> object:
    """Two spots in one situation with different pairs are in free variation."""
    return spot.word[: spot.start], spot.pair.input if spot.pair else EPSILON, input_of(spot.word[spot.end :])


def _meets(centre: Sequence[Pair], need: Difference) -> bool:
    """A rule meets a need by demanding the right pair, or by confining the wrong one."""
    return need.spot.pair in centre or need.other in centre


def _centres(needs: Sequence[Difference]) -> list[tuple[Pair, ...]]:
    """Each pair alone, and the changes of different letters together: all of them, and those with one output."""
    counts = Counter(pair for need in needs for pair in dict.fromkeys([need.spot.pair, need.other]) if pair)
    pairs = [pair for pair, _ in counts.most_common(_MOST_CANDIDATES)]
    changes = [pair for pair in pairs if pair.input not in (pair.output, EPSILON)]
    right = [pair for pair in changes if any(need.spot.pair == pair for need in needs)]
    groups = [right, *([pair for pair in right if pair.output == own.output] for own in right)]
    joint = (tuple(sorted(own)) for own in groups if len({pair.input for pair in own}) == len(own) > 1)
    return list(dict.fromkeys([*joint, *((pair,) for pair in pairs)]))
