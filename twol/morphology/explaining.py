"""Says why a word is rejected, or why an input has several forms."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import filterfalse, islice, zip_longest

from twol.compiler.compiled_rule import Case, Violation, context_test
from twol.compiler.grammar import Grammar, rule_set_of
from twol.compiler.pairing import accepted_words, nearest_word
from twol.compiler.patterns import Pattern
from twol.compiler.places import Context
from twol.compiler.rule import Rule, compiled, typed_word
from twol.examples import NO_PAIRS, ZERO, Alphabet, HfstAlphabet, Pair, Word, spell
from twol.fst.bitsets import merged
from twol.morphology.new_letters import with_new_letters
from twol.morphology.symbols import Splitter, UnknownSymbol, splitter_for
from twol.running import limits
from twol.sources.errors import InputError, Position, did_you_mean
from twol.sources.reading import normalise
from twol.syntax.printer import format_context, format_expression
from twol.syntax.tree import Arrow

_ALIGNMENTS, _SHOWN_CONTEXTS, _SHOWN_FORMS = 200, 3, 50
_FAULTS = {
    (False, False): "both sides fail",
    (False, True): "its left side fails",
    (True, False): "its right side fails",
    (True, True): "an exception holds",
}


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
    alphabet = grammar.examples.alphabet
    if isinstance(alphabet, HfstAlphabet):
        return _explain_twolc(grammar, word, surface)
    word = normalise(word)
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
    choices = (_choice(grammar, forms[0], n, alphabet.decode(pairs)) for n, pairs in enumerate(used) if len(pairs) > 1)
    return Explanation(forms, lattice.size, tuple(choices))


def _explain_twolc(grammar: Grammar, text: str, surface: str | None) -> Explanation:
    alphabet = grammar.examples.alphabet
    if surface is None and re.search(r"[^\s\\]:\S", text):
        return _judged(grammar, [_known_pairs(text, alphabet)])
    symbols = splitter_for(alphabet).split(text)
    if not 0 < len(symbols) <= limits.MORPH_LETTERS:
        raise InputError.at(None, f"the word must have from 1 to {limits.MORPH_LETTERS} symbols")
    rules = with_new_letters(rule_set_of(grammar), symbols)
    accepted = () if surface is not None else islice(accepted_words(rules, symbols), limits.LISTED_WORDS)
    if forms := list(dict.fromkeys(accepted)):
        return Explanation(tuple(forms[:_SHOWN_FORMS]), len(forms), tuple(_first_differences(grammar, forms)))
    for symbol in (symbol for symbol in symbols if symbol not in rules.alphabet.with_input):
        raise InputError.at(None, f"no rule is at fault: the grammar has `{symbol}` only as an output symbol")
    if (nearest := nearest_word(rules, symbols, surface)) is None:
        raise InputError.at(None, f"no rule is at fault: no pairs of the grammar make `{surface}` of `{text}`")
    return _judged(grammar, [nearest.word])


def _first_differences(grammar: Grammar, forms: Sequence[Word]) -> Iterator[Choice]:
    """Insertions put the forms out of step, so each is compared with the first as far as they agree."""
    rivals: dict[int, dict[Pair, None]] = {}
    for form in forms[1:_SHOWN_FORMS]:
        place = next(n for n, (one, other) in enumerate(zip_longest(forms[0], form)) if one != other)
        rivals.setdefault(place, {}).update(dict.fromkeys([*forms[0][place : place + 1], *form[place : place + 1]]))
    return (_choice(grammar, forms[0], place, tuple(pairs)) for place, pairs in sorted(rivals.items()))


def _known_pairs(text: str, alphabet: Alphabet) -> Word:
    word = typed_word(text, alphabet)
    lacking = "the grammar has" if isinstance(alphabet, HfstAlphabet) else "the examples have"
    for pair in filterfalse(alphabet.has, word):
        others = ", ".join(f"`{other}`" for other in alphabet.members(alphabet.reading(pair.input)))
        hint = f", only {others}" if others else did_you_mean(str(pair), map(str, alphabet.pairs))
        raise InputError.at(Position("<word>", 1, text.find(str(pair)) + 1, text), f"{lacking} no pair `{pair}`{hint}")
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


def _context(case: Case, number: int) -> str:
    context = case.statement.contexts[number]
    return f"`{format_context(context)}`" + (f" (line {context.position.line})" if context.position else "")


def _rejections(rule: Rule, word: Word) -> Iterator[Rejection]:
    for violation in dict.fromkeys(compiled(rule).violations(word)):
        yield Rejection(rule, word, violation.start, violation.end, rejection_reason(word, violation))


def rejection_reason(word: Word, violation: Violation) -> str:
    case, part = violation.case, word[violation.start : violation.end]
    if violation.context is None:
        return f"`{spell(part)}` needs the context {'; or '.join(_near_misses(word, violation))}"
    context, centre = _context(case, violation.context), case.centre.single_pairs()
    if case.statement.arrow is Arrow.NEVER:
        return f"the context {context} forbids `{spell(part)}`"
    if not part:
        return f"the context {context} forces `{' or '.join(map(str, case.alphabet.members(centre)))}` to be inserted"
    own = centre & case.alphabet.reading(part[0].input) if len(part) == 1 else NO_PAIRS
    if forced := " or ".join(map(str, case.alphabet.members(own))):
        return f"the context {context} forces `{forced}`, not `{spell(part)}`"
    whole = "its centre" if case.places else f"`{format_expression(case.statement.centre)}`"
    return f"the context {context} forces {whole}, not `{spell(part)}`"


def _near_misses(word: Word, violation: Violation) -> Iterator[str]:
    """The contexts that come nearest to holding, each with the side that fails."""
    case, margin = violation.case, violation.case.alphabet.margin
    framed, start, end = case.alphabet.frame(word), violation.start + margin, violation.end + margin
    left_holds = context_test([Context(own.left, Pattern(nullable=True)) for own in case.contexts], framed)
    sides = [(left_holds(n, start, end), bool(own.right.ends(framed, end))) for n, own in enumerate(case.contexts)]
    for number in sorted(range(len(sides)), key=lambda n: -sum(sides[n]))[:_SHOWN_CONTEXTS]:
        yield f"{_context(case, number)}, but {_FAULTS[sides[number]]}"
    if len(sides) > _SHOWN_CONTEXTS:
        yield f"one of {len(sides) - _SHOWN_CONTEXTS} more"


def _choice(grammar: Grammar, form: Word, place: int, pairs: Word) -> Choice:
    rivals = merged(grammar.examples.alphabet.reading(pair.input) for pair in pairs)
    concerned = ((rule, case) for rule in grammar.rules for case in compiled(rule).cases)
    notes = (
        (rule, _why_undecided(case, form, place)) for rule, case in concerned if merged(case.centre.labels) & rivals
    )
    return Choice(place, pairs, tuple(dict.fromkeys(notes)))


def _why_undecided(case: Case, form: Word, place: int) -> str:
    alphabet = case.alphabet
    start, centre = place + alphabet.margin, merged(case.centre.labels)
    own = centre & merged(alphabet.reading(pair.input) for pair in form[place : place + 1])
    context = case.holding_context(alphabet.frame(form))(start, start + bool(own))
    if context is None:
        return "none of its contexts holds here"
    if case.statement.arrow is not Arrow.ONLY:
        return f"the context {_context(case, context)} holds in the first form, but leaves a choice"
    named = " or ".join(f"`{pair}`" for pair in alphabet.members(own or centre))
    return f"the context {_context(case, context)} allows {named}, but `=>` does not demand it"
