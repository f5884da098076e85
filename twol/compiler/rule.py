"""One compiled rule and its three transducers."""

from __future__ import annotations

from twol.compiler import scrambling
from twol.compiler.compiled_rule import CompiledRule
from twol.compiler.memory import Memory
from twol.compiler.patterns import Pattern
from twol.compiler.places import Context
from twol.compiler.restriction import Demand, restrict
from twol.compiler.scope import Scope
from twol.examples import Alphabet, HfstAlphabet, Word, parse_word
from twol.fst.transducers import Transducer
from twol.sources.errors import Position
from twol.syntax import tree
from twol.syntax.twolc.pair_tests import parse_pair_string

_ANYWHERE = Context(Pattern(nullable=True), Pattern(nullable=True))


class Rule:
    """A two-level rule. Get these from `Grammar.rules`.

    Each of the three transducers is built anew when asked for, since HFST changes transducers in place.
    """

    def __init__(
        self, statement: tree.RuleStatement | CompiledRule, scope: Scope, memory: Memory | None = None
    ) -> None:
        self._inner = statement if isinstance(statement, CompiledRule) else CompiledRule.of(statement, scope, memory)
        self.name = self._inner.name
        self.position: Position | None = self._inner.statement.position

    def __repr__(self) -> str:
        return f"<Rule {self.name}>"

    def _repr_html_(self) -> str:
        from twol.compiler.cards import rule_fragment

        return rule_fragment(self._inner)

    @property
    def rule_fst(self) -> Transducer:
        """Accepts the pair strings that obey the rule."""
        return self._inner.acceptor.to_fst(self.name)

    @property
    def selector_fst(self) -> Transducer:
        """Accepts the pair strings that the rule has something to say about."""
        without = restrict(self._inner.alphabet, [Demand(self._inner.selected, inside=False)], [_ANYWHERE])
        return without.complement().to_fst(f"selector of {self.name}")

    @property
    def scrambler_fsa(self) -> Transducer:
        """Maps a word, in symbols `x^y`, to its near misses. That of a `/<=` rule maps nothing."""
        return scrambling.scrambler_fsa(self._inner.replacements, self._inner.alphabet, f"scrambler of {self.name}")

    def accepts(self, word: Word | str) -> bool:
        """Whether the rule allows a pair string, which may be typed as the grammar's examples are."""
        alphabet = self._inner.alphabet
        word = typed_word(word, alphabet) if isinstance(word, str) else word
        return all(map(alphabet.has, word)) and self._inner.acceptor.accepts(alphabet.encode(word))


def typed_word(text: str, alphabet: Alphabet) -> Word:
    return parse_pair_string(text) if isinstance(alphabet, HfstAlphabet) else parse_word(text)


def compiled(rule: Rule) -> CompiledRule:
    """For the other layers."""
    return rule._inner  # noqa: SLF001 - the one way into a `Rule`
