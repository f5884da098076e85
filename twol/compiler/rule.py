"""One compiled rule and its three transducers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from twol.compiler import patterns, scrambling
from twol.compiler.memory import Memory
from twol.compiler.patterns import Pattern
from twol.compiler.restriction import Context, Demand, restrict
from twol.compiler.scope import Scope
from twol.examples import Word, parse_word
from twol.fst.transducers import Transducer
from twol.sources.display import Displayed
from twol.sources.errors import Position
from twol.syntax import tree
from twol.syntax.printer import format_rule
from twol.syntax.tree import Arrow

_ANYWHERE = Pattern(nullable=True)


class Violation(NamedTuple):
    """Where a word breaks a rule, and the context that forbids it there; None if a context is lacking."""

    start: int
    end: int
    context: int | None


def context_test(contexts: Sequence[Context], framed: Sequence[int]) -> Callable[[int, int, int], bool]:
    """Tells whether the context of some number holds around `framed[start:end]`."""

    @cache
    def left_ends(number: int) -> set[int]:
        return {stop for origin in range(len(framed)) for stop in contexts[number][0].ends(framed, origin)}

    return lambda number, start, end: bool(contexts[number][1].ends(framed, end)) and start in left_ends(number)


class Rule(Displayed):
    """A two-level rule. Get these from `Grammar.rules`.

    Each of the three transducers is built anew when asked for, since HFST changes transducers in place.
    """

    def __init__(self, statement: tree.RuleStatement, scope: Scope, memory: Memory | None = None) -> None:
        alphabet, centre = scope.alphabet, scope.evaluate(statement.centre)
        contexts = tuple(
            (scope.evaluate(context.left), scope.evaluate(context.right)) for context in statement.contexts
        )
        self._definitions = dict(scope.definitions)
        self.name = format_rule(statement)
        self.position: Position | None = statement.position
        self._statement = statement
        self._alphabet = alphabet
        self._centre, self._contexts = centre, contexts
        arrow = statement.arrow
        widen = alphabet.same_output if arrow is Arrow.INPUT_COERCION else alphabet.same_input
        rivals = patterns.relabelled(centre, widen)
        self._selected = centre if arrow in (Arrow.ONLY, Arrow.NEVER) else rivals
        # In the examples, a prohibition shows as some other output.
        self._shown_by = rivals if arrow is Arrow.NEVER else centre
        self._demands: list[Demand] = []
        self._replacements: list[scrambling.Replacement] = []
        if arrow in (Arrow.ONLY, Arrow.ALWAYS_AND_ONLY):
            self._demands.append(Demand(centre, inside=True))
            self._replacements.append((rivals, centre))
        if arrow in (Arrow.ALWAYS, Arrow.ALWAYS_AND_ONLY, Arrow.INPUT_COERCION):
            self._demands.append(Demand(patterns.difference(rivals, centre), inside=False))
            self._replacements.append((centre, rivals))
        if arrow is Arrow.NEVER:
            self._demands.append(Demand(centre, inside=False))
        self._acceptor = (memory or Memory()).recall(
            (arrow, centre, contexts), lambda: restrict(alphabet, self._demands, contexts)
        )

    @property
    def _sets(self) -> dict[str, int]:
        """The named sets of single pairs that it could use."""
        return {name: value.single_pairs() for name, value in self._definitions.items() if value.is_set}

    def __repr__(self) -> str:
        return f"<Rule {self.name}>"

    @property
    def rule_fst(self) -> Transducer:
        """Accepts the pair strings that obey the rule."""
        return self._acceptor.to_fst(self.name)

    @property
    def selector_fst(self) -> Transducer:
        """Accepts the pair strings that the rule has something to say about."""
        without = restrict(self._alphabet, [Demand(self._selected, inside=False)], [(_ANYWHERE, _ANYWHERE)])
        return without.complement().to_fst(f"selector of {self.name}")

    @property
    def scrambler_fsa(self) -> Transducer:
        """Maps a word, in symbols `x^y`, to its near misses. That of a `/<=` rule maps nothing."""
        return scrambling.scrambler_fsa(self._replacements, self._alphabet, f"scrambler of {self.name}")

    def accepts(self, word: Word | str) -> bool:
        """Whether the rule allows a pair string, which may be typed as in a `.pstr` file."""
        word = parse_word(word) if isinstance(word, str) else word
        numbers = self._alphabet.numbers
        return all(pair in numbers for pair in word) and self._acceptor.accepts(self._alphabet.encode(word))

    def _violations(self, word: Word) -> Iterator[Violation]:
        framed = self._alphabet.frame(word)
        holds = context_test(self._contexts, framed)
        for start in range(len(framed)):
            for demand in self._demands:
                for end in filter(None, demand.centre.ends(framed, start)):
                    context = next((n for n in range(len(self._contexts)) if holds(n, start, end)), None)
                    if (context is not None) != demand.inside:
                        yield Violation(max(start - 1, 0), min(end - 1, len(word)), context)
