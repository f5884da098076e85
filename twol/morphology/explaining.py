"""Says why a word is rejected, or why an input has several forms."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice

from twol.compiler.compiled_rule import CompiledRule, Violation, context_test
from twol.compiler.grammar import Grammar, rule_set_of
from twol.compiler.patterns import Pattern
from twol.compiler.restriction import Context
from twol.compiler.rule import Rule, compiled
from twol.examples import NO_PAIRS, ZERO, Alphabet, Pair, Word, parse_word, spell
from twol.fst.bitsets import merged
from twol.morphology.symbols import Splitter, UnknownSymbol
from twol.running import limits
from twol.sources.errors import InputError, Position, did_you_mean
from twol.sources.reading import normalise
from twol.syntax.printer import format_context, format_expression
from twol.syntax.tree import Arrow

_ALIGNMENTS, _SHOWN_CONTEXTS, _SHOWN_FORMS = 200, 3, 50


@dataclass(frozen=True)
class Rejection:
    """`rule` does not allow `word[start:end]`."""

    rule: Rule
    word: Word
    start: int
    end: int
    reason: str


@dataclass(frozen=True)
class Choice:
    """A place where the forms differ, and each rule about it with the reason why it does not decide."""

    place: int
    pairs: tuple[Pair, ...]
    rules: tuple[tuple[Rule, str], ...]


@dataclass(frozen=True)
class Explanation:
    """`forms` are the first accepted pair strings of `form_count`. If there are none, `rejections` says why."""

    forms: tuple[Word, ...] = ()
    form_count: int = 0
    choices: tuple[Choice, ...] = ()
    rejections: tuple[Rejection, ...] = ()


def explain(grammar: Grammar, word: str, surface: str | None = None) -> Explanation:
    """`word` is a pair string, or an input string with or without the `surface` form that it should have."""
    alphabet, word = grammar.examples.alphabet, normalise(word)
    if ":" in word and surface is not None:
        raise InputError.at(None, "a pair string has its surface form in it; give an input string, or no surface form")
    if ":" in word:
        return _judged(grammar, [_known_pairs(word, alphabet)])
    try:
        symbols = Splitter(alphabet.with_input).split(word)
    except UnknownSymbol as unknown:
        raise InputError.at(Position("<word>", 1, unknown.column, word), unknown.message) from None
    if not 0 < len(symbols) <= limits.MORPH_LETTERS:
        raise InputError.at(None, f"the word must have from 1 to {limits.MORPH_LETTERS} symbols")
    if surface is not None:
        return _judged(grammar, _alignments(symbols, normalise(surface), alphabet))
    lattice = rule_set_of(grammar).lattice(symbols)
    if not lattice.size:
        return Explanation(rejections=tuple(_blocking(grammar, symbols)))
    forms = tuple(map(alphabet.decode, islice(lattice, _SHOWN_FORMS)))
    used = [sorted({pair for moves in layer.values() for pair, _ in moves}) for layer in lattice.layers]
    choices = (_choice(grammar, forms[0], place, pairs) for place, pairs in enumerate(used) if len(pairs) > 1)
    return Explanation(forms, lattice.size, tuple(choices))


def _known_pairs(text: str, alphabet: Alphabet) -> Word:
    word = parse_word(text)
    for pair in (pair for pair in word if pair not in alphabet.numbers):
        others = ", ".join(f"`{other}`" for other in alphabet.members(alphabet.reading(pair.input)))
        hint = f", only {others}" if others else did_you_mean(str(pair), map(str, alphabet.pairs))
        raise InputError.at(
            Position("<word>", 1, text.find(str(pair)) + 1, text), f"the examples have no pair `{pair}`{hint}"
        )
    return word


def _alignments(symbols: Sequence[str], surface: str, alphabet: Alphabet) -> list[Word]:
    text = "".join(surface.split()).replace(ZERO, "")
    furthest = (0, 0)

    @cache
    def rest(read: int, written: int) -> list[Word]:
        nonlocal furthest
        furthest = max(furthest, (written, read))
        if read == len(symbols):
            return [()] if written == len(text) else []
        outputs = (
            (pair, pair.output.replace(ZERO, "")) for pair in alphabet.members(alphabet.with_input[symbols[read]])
        )
        fitting = ((pair, written + len(output)) for pair, output in outputs if text.startswith(output, written))
        return [(pair, *more) for pair, end in fitting for more in rest(read + 1, end)][:_ALIGNMENTS]

    if not rest(0, 0):
        written, read = furthest
        cause = f"no pair of `{symbols[read]}` fits here" if read < len(symbols) else "the input ends here"
        raise InputError.at(
            Position("<surface>", 1, written + 1, text), f"no rule is at fault: with the examples' pairs, {cause}"
        )
    return rest(0, 0)


def _judged(grammar: Grammar, words: Sequence[Word]) -> Explanation:
    """Of several ways to pair the input with the surface form, the one that the fewest rules reject."""
    word = min(words, key=lambda word: sum(not rule.accepts(word) for rule in grammar.rules))
    rejections = tuple(found for rule in grammar.rules if not rule.accepts(word) for found in _rejections(rule, word))
    return Explanation(rejections=rejections) if rejections else Explanation((word,), 1)


def _blocking(grammar: Grammar, symbols: Sequence[str]) -> Iterator[Rejection]:
    """For each rule that helps to block the input, a word that the others of them would let through."""
    rules = rule_set_of(grammar)
    blockers = rules.blockers(symbols)
    for blocker in blockers:
        others = set(range(len(grammar.rules))) - set(blockers)
        lattices = (rules.without(lifted).lattice(symbols) for lifted in ({blocker}, {blocker, *others}))
        path = next(path for lattice in lattices for path in lattice)
        yield from _rejections(grammar.rules[blocker], rules.alphabet.decode(path))


def _context(rule: CompiledRule, number: int) -> str:
    context = rule.statement.contexts[number]
    return f"`{format_context(context)}`" + (f" (line {context.position.line})" if context.position else "")


def _rejections(rule: Rule, word: Word) -> Iterator[Rejection]:
    for violation in dict.fromkeys(compiled(rule).violations(word)):
        yield Rejection(rule, word, violation.start, violation.end, _reason(compiled(rule), word, violation))


def _reason(rule: CompiledRule, word: Word, violation: Violation) -> str:
    part = word[violation.start : violation.end]
    if violation.context is None:
        return f"`{spell(part)}` needs the context {'; or '.join(_near_misses(rule, word, violation))}"
    context = _context(rule, violation.context)
    if rule.statement.arrow is Arrow.NEVER:
        return f"the context {context} forbids `{spell(part)}`"
    own = rule.centre.single_pairs() & rule.alphabet.reading(part[0].input) if len(part) == 1 else NO_PAIRS
    forced = " or ".join(map(str, rule.alphabet.members(own))) or format_expression(rule.statement.centre)
    return f"the context {context} forces `{forced}`, not `{spell(part)}`"


def _near_misses(rule: CompiledRule, word: Word, violation: Violation) -> Iterator[str]:
    """The contexts that come nearest to holding, each with the side that fails."""
    framed, start, end = rule.alphabet.frame(word), violation.start + 1, violation.end + 1
    left_holds = context_test([Context(own.left, Pattern(nullable=True)) for own in rule.contexts], framed)
    sides = [(left_holds(n, start, end), bool(own.right.ends(framed, end))) for n, own in enumerate(rule.contexts)]
    faults = {(True, False): "its right side fails", (False, True): "its left side fails"}
    for number in sorted(range(len(sides)), key=lambda n: -sum(sides[n]))[:_SHOWN_CONTEXTS]:
        yield f"{_context(rule, number)}, but {faults.get(sides[number], 'both sides fail')}"
    if len(sides) > _SHOWN_CONTEXTS:
        yield f"one of {len(sides) - _SHOWN_CONTEXTS} more"


def _choice(grammar: Grammar, form: Word, place: int, pairs: Sequence[int]) -> Choice:
    alphabet = grammar.examples.alphabet
    rivals = alphabet.reading(form[place].input)
    concerned = [rule for rule in grammar.rules if merged(compiled(rule).centre.labels) & rivals]
    notes = tuple((rule, _why_undecided(compiled(rule), form, place)) for rule in concerned)
    return Choice(place, alphabet.decode(pairs), notes)


def _why_undecided(rule: CompiledRule, form: Word, place: int) -> str:
    holds = context_test(rule.contexts, rule.alphabet.frame(form))
    context = next((n for n in range(len(rule.contexts)) if holds(n, place + 1, place + 2)), None)
    if context is None:
        return "none of its contexts holds here"
    if rule.statement.arrow is not Arrow.ONLY:
        return f"the context {_context(rule, context)} holds in the first form, but leaves a choice"
    own = merged(rule.centre.labels) & rule.alphabet.reading(form[place].input)
    named = " or ".join(f"`{pair}`" for pair in rule.alphabet.members(own))
    return f"the context {_context(rule, context)} allows {named}, but `=>` does not demand it"
