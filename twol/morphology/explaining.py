"""Says why a word is rejected, or why an input has several forms."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice

from twol.compiler.grammar import Grammar
from twol.compiler.patterns import Pattern, merged
from twol.compiler.rule import Rule, context_test
from twol.examples import ZERO, Alphabet, Pair, Word, parse_word, spell
from twol.fst.tables import bits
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
    lattice = grammar._compiled.lattice(symbols)
    if not lattice.size:
        return Explanation(rejections=tuple(_blocking(grammar, symbols)))
    forms = tuple(map(alphabet.decode, islice(lattice, _SHOWN_FORMS)))
    used = [sorted({pair for moves in layer.values() for pair, _ in moves}) for layer in lattice.layers]
    choices = (_choice(grammar, forms[0], place, pairs) for place, pairs in enumerate(used) if len(pairs) > 1)
    return Explanation(forms, lattice.size, tuple(choices))


def _known_pairs(text: str, alphabet: Alphabet) -> Word:
    word = parse_word(text)
    for pair in (pair for pair in word if pair not in alphabet.numbers):
        others = ", ".join(f"`{other}`" for other in alphabet.members(alphabet.with_input.get(pair.input, 0)))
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
    rules = grammar._compiled
    blockers = rules.blockers(symbols)
    for blocker in blockers:
        others = set(range(len(grammar.rules))) - set(blockers)
        lattices = (rules.without(lifted).lattice(symbols) for lifted in ({blocker}, {blocker, *others}))
        path = next(path for lattice in lattices for path in lattice)
        yield from _rejections(grammar.rules[blocker], rules.alphabet.decode(path))


def _context(rule: Rule, number: int) -> str:
    context = rule._statement.contexts[number]
    return f"`{format_context(context)}`" + (f" (line {context.position.line})" if context.position else "")


def _rejections(rule: Rule, word: Word) -> Iterator[Rejection]:
    alphabet, framed = rule._alphabet, rule._alphabet.frame(word)
    for start, end, context in dict.fromkeys(rule._violations(word)):
        part = spell(word[start:end])
        if context is None:
            halves = [(left, Pattern(nullable=True)) for left, _ in rule._contexts]
            left_holds = context_test(halves, framed)
            sides = [
                (left_holds(n, start + 1, end + 1), bool(right.ends(framed, end + 1)))
                for n, (_, right) in enumerate(rule._contexts)
            ]
            nearest = sorted(range(len(sides)), key=lambda n: -sum(sides[n]))[:_SHOWN_CONTEXTS]
            faults = {(True, False): "its right side fails", (False, True): "its left side fails"}
            needed = [f"{_context(rule, n)}, but {faults.get(sides[n], 'both sides fail')}" for n in nearest]
            more = [f"one of {len(sides) - len(nearest)} more"] if len(sides) > len(nearest) else []
            reason = f"`{part}` needs the context {'; or '.join(needed + more)}"
        elif rule._statement.arrow is Arrow.NEVER:
            reason = f"the context {_context(rule, context)} forbids `{part}`"
        else:
            own = rule._centre.single_pairs() & alphabet.with_input[word[start].input] if end == start + 1 else 0
            forced = " or ".join(map(str, alphabet.members(own))) or format_expression(rule._statement.centre)
            reason = f"the context {_context(rule, context)} forces `{forced}`, not `{part}`"
        yield Rejection(rule, word, start, end, reason)


def _choice(grammar: Grammar, form: Word, place: int, pairs: Sequence[int]) -> Choice:
    alphabet = grammar.examples.alphabet
    rivals, framed = alphabet.same_input(1 << pairs[0]), alphabet.frame(form)
    notes = []
    for rule in grammar.rules:
        if own := merged(rule._centre.labels) & rivals:
            holds = context_test(rule._contexts, framed)
            context = next((n for n in range(len(rule._contexts)) if holds(n, place + 1, place + 2)), None)
            named = " or ".join(f"`{alphabet.pairs[pair]}`" for pair in bits(own))
            if context is None:
                notes.append((rule, "none of its contexts holds here"))
            elif rule._statement.arrow is Arrow.ONLY:
                notes.append(
                    (rule, f"the context {_context(rule, context)} allows {named}, but `=>` does not demand it")
                )
            else:
                notes.append(
                    (rule, f"the context {_context(rule, context)} holds in the first form, but leaves a choice")
                )
    return Choice(place, alphabet.decode(pairs), tuple(notes))
