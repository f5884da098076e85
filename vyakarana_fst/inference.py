"""Turns rules as they are written into complete ones, and finds which are exceptions to which."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

from twol.sources.errors import InputError, did_you_mean
from vyakarana_fst import filters, lists
from vyakarana_fst.filters import Filter
from vyakarana_fst.rules import STAGES, Rule, number_of
from vyakarana_fst.templates import Ca, Group, Na, Nityam, Option, RuleStub, Shesha, Stub, as_stub

__all__ = ["create_rules"]


def _flattened(stubs: Iterable[Stub | Group] | Group) -> Iterator[RuleStub]:
    for stub in stubs() if isinstance(stubs, Group) else stubs:
        yield from stub() if isinstance(stub, Group) else [as_stub(stub)]


def _filter(context: Any, side: int) -> Filter | None:
    if context is None or context is Shesha:
        return None
    if side == 2 and isinstance(context, str) and lists.SOUNDS.issuperset(context.split()):
        return filters.adi(context)  # "before a vowel" is before what begins with one
    return filters.auto(context)


class _RuleAmongOthers(Rule):
    """`leftovers` are those of `others` that have Shesha as a context."""

    others: Sequence[Rule]
    leftovers: set[Rule]

    @cached_property
    def utsarga(self) -> list[Rule]:
        # Worked out on first use: a derivation meets few of the rules, and should not wait for the rest.
        return _utsargas(self, self.others, self.leftovers)


def create_rules(stubs: Iterable[Stub | Group] | Group) -> list[Rule]:
    """From rule tuples, `RuleStub`s and functions decorated with `inherit`."""
    rules: list[Rule] = []
    leftovers: set[Rule] = set()
    previous: list[Any] = []
    for stub in _flattened(stubs):
        parts = [*stub.window, stub.operator]
        if not rules and (isinstance(stub, Ca) or any(part is True for part in parts)):
            raise InputError.at(None, f"rule {stub.name} refers to the rule before it, but it is the first")
        previous = parts = [previous[n] if part is True else part for n, part in enumerate(parts)]
        *contexts, operator = parts
        modifier: type | None = None if type(stub) is RuleStub else type(stub)
        optional = isinstance(stub, Option)
        if isinstance(stub, Ca):
            modifier, optional = rules[-1].modifier, rules[-1].optional
        options = dict(stub.options)
        if isinstance(operator, str) and re.match(r"\d\.\d", operator):
            modifier, options["over"] = Na, operator
        for stage in (options.get("stage"), options.get("reopens")):
            if stage is not None and stage not in STAGES:
                hint = did_you_mean(stage, STAGES)
                raise InputError.at(None, f"rule {stub.name} names no stage of {', '.join(STAGES)}{hint}")
        window = [[_filter(stub.base[side], side), _filter(contexts[side], side)] for side in range(3)]
        rule = _RuleAmongOthers(stub.name, window, operator, modifier, optional=optional, **options)
        rule.others, rule.leftovers = rules, leftovers
        rules.append(rule)
        if any(part is Shesha for part in parts):
            leftovers.add(rule)
    return rules


def _utsargas(exception: Rule, rules: Sequence[Rule], leftovers: set[Rule]) -> list[Rule]:
    def is_set_aside(rule: Rule) -> bool:
        if rule.name in exception.over:
            return True
        if rule.forbids or exception.name in rule.over or rule.name == exception.name:
            return False
        if exception.forbids:
            return rule.operator == exception.operator and rule.modifier is not Nityam
        if rule in leftovers:
            return rule.operator.conflicts_with(exception.operator)
        if exception.stage not in (rule.stage, None) or not rule.has_apavada(exception):
            return False
        # Of two rules with the same scope, the later is the exception.
        return not exception.has_apavada(rule) or rules.index(exception) > rules.index(rule)

    # Only a rule with a rival operator can be set aside without being named.
    rivals = exception.operator.rival_categories
    near = (rule for rule in rules if rule.operator.category in rivals or rule.name in exception.over)
    return [rule for rule in near if rule is not exception and is_set_aside(rule)]


def with_their_exceptions(chosen: Iterable[Rule], rules: Sequence[Rule]) -> set[Rule]:
    """These rules of one stage, and at least all the rules of other stages that could set one of them aside."""
    found = set(chosen)
    found |= {rule for rule in rules if rule.stage is None or (rule.forbids and not rule.over)}
    while True:
        names = {rule.name for rule in found}
        leftovers = [rule for rule in found if rule in getattr(rule, "leftovers", ())]
        more = {
            rule
            for rule in rules
            if rule.over & names or any(own.operator.conflicts_with(rule.operator) for own in leftovers)
        }
        if more <= found:
            return found
        found |= more


def by_rank(rules: Iterable[Rule]) -> list[Rule]:
    """Weakest first. A rule with no stage is open in all of them, and outranks the rest."""
    return sorted(rules, key=lambda r: (-STAGES.index(r.stage) if r.stage else 1, r.rank, number_of(r.name)))
