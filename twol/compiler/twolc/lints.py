"""Things in an hfst-twolc grammar that are allowed, but probably not meant."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, permutations

from twol.compiler.memory import Memory
from twol.compiler.twolc.rules import Part, RuleCompiler
from twol.compiler.twolc.scope import NOTHING, TwolcScope
from twol.compiler.witnesses import Surroundings, can_match, common_place
from twol.examples import shown_symbol, spell
from twol.fst.symbols import EPSILON, is_reserved
from twol.running.limits import LimitExceeded
from twol.sources.errors import Position, Problem, did_you_mean
from twol.syntax.twolc.parser import ParsedTwolc
from twol.syntax.twolc.tokens import escaped, symbol_of


def lint_twolc(parsed: ParsedTwolc, scope: TwolcScope, compiler: RuleCompiler, memory: Memory) -> list[Problem]:
    """The likeliest mistakes first."""
    found = [
        *_undeclared(parsed, scope),
        *_idle(compiler, memory),
        *_unpaired_members(parsed, scope),
        *_right_conflicts(compiler, memory),
        *_left_conflicts(compiler, memory),
    ]
    return list(dict.fromkeys(found))


def _near_miss(symbol: str, parsed: ParsedTwolc) -> str:
    if any(map(str.isspace, symbol.replace(" ", ""))):
        return "; it has a no-break space or the like, which does not separate symbols"
    declared = (own for pair in parsed.declared for own in pair if not is_reserved(own))
    known = {*parsed.sets, *(own.name for own in parsed.definitions), *declared}
    return did_you_mean(symbol, known) if len(symbol) > 1 else ""


def _undeclared(parsed: ParsedTwolc, scope: TwolcScope) -> Iterator[Problem]:
    known = {EPSILON, "#", *parsed.diacritics, *(symbol for pair in parsed.declared for symbol in pair)}
    if position := (scope.written | parsed.declared).get(NOTHING):
        effect = "`?` and `:0` match nothing too, and hfst-twolc ignores every `<=`"
        yield Problem(f"`0` by itself is a pair of nothing, so {effect}; the digit is `%0`", position)
    for pair, position in scope.written.items():
        for symbol in (symbol for symbol in pair if symbol not in known):
            known.add(symbol)
            message = f"`{escaped(symbol)}` is not a set, a definition or in the `Alphabet`, so it is a new symbol"
            hint = "; put a space before the arrow" if symbol[1:].endswith("<") else _near_miss(symbol, parsed)
            yield Problem(message + hint, position)


def _unpaired_members(parsed: ParsedTwolc, scope: TwolcScope) -> Iterator[Problem]:
    known = set(scope.alphabet.symbols)
    for word in parsed.set_words:
        if (symbol := symbol_of(word.text)) not in known:
            known.add(symbol)
            hint = "; define that set before this one" if word.text in parsed.sets else _near_miss(symbol, parsed)
            yield Problem(f"no pair has `{word.text}`, so this set does not match it{hint}", word.position)


def _idle(compiler: RuleCompiler, memory: Memory) -> Iterator[Problem]:
    for parts in filter(None, compiler.parts):
        rule, alphabet = parts[0].rule, parts[0].places.alphabet
        if not any(common_place(part.places, part.places, memory) for part in parts):
            matches = any(can_match(context, alphabet) for part in parts for context in part.contexts)
            cause = "its exceptions or other rules leave it no place" if matches else "no word can match its contexts"
            yield Problem(f'the rule "{rule.name}" can never apply: {cause}', rule.position)
            continue
        matching: dict[Position | None, bool] = {}  # in some case of the rule
        for part in parts if len(parts[0].contexts) > 1 else ():
            for written, context in zip(part.statement.contexts, part.contexts, strict=True):
                matching[written.position] = matching.get(written.position) or can_match(context, alphabet)
        message = f'no word can match this context of "{rule.name}"'
        yield from (Problem(message, position) for position, matches in matching.items() if not matches)


def _left_conflicts(compiler: RuleCompiler, memory: Memory) -> Iterator[Problem]:
    reported = set()
    for symbol, parts in compiler.coercions.items():
        for earlier, later in combinations(parts, 2):
            rules = (earlier.rule.position, later.rule.position)
            if earlier.centre == later.centre or rules in reported:
                continue
            if place := common_place(earlier.places, later.places, memory):
                reported.add(rules)
                word = _word(place, shown_symbol(symbol), later)
                demands = f"demands `{_pair(later)}` where {_called(earlier, later)} demands `{_pair(earlier)}`"
                yield Problem(f'"{later.rule.name}" {demands}, as in `{word}`', later.rule.position)


def _right_conflicts(compiler: RuleCompiler, memory: Memory) -> Iterator[Problem]:
    for parts in () if compiler.resolving.right else compiler.restrictions.values():
        for one, other in permutations(parts, 2):
            with suppress(LimitExceeded):
                only_one = one.places.combined(other.places, operator.gt, memory)
                if place := common_place(only_one, only_one, memory):
                    forbids = f"{_called(other, one)} forbids it, as in `{_word(place, _pair(one), one)}`"
                    yield Problem(f'"{one.rule.name}" allows `{_pair(one)}` where {forbids}', one.rule.position)
                    break


def _pair(part: Part) -> str:
    return str(part.places.alphabet.pairs[part.pair])


def _called(part: Part, beside: Part) -> str:
    line = f" (line {part.rule.position.line})" if part.rule.position else ""
    return "another of its cases" if part.rule is beside.rule else f'"{part.rule.name}"{line}'


def _word(place: Surroundings, centre: str, part: Part) -> str:
    left, right = (spell(part.places.alphabet.decode(side)) for side in place)
    return " ".join(filter(None, (left, centre, right)))
