"""An hfst-twolc grammar, compiled. Users get a `Grammar`, which wraps it."""

from __future__ import annotations

from collections.abc import Sequence

from twol.compiler.memory import Memory
from twol.compiler.rule import Rule
from twol.compiler.twolc.lints import lint_twolc
from twol.compiler.twolc.rules import Resolving, RuleCompiler
from twol.compiler.twolc.scope import TwolcScope
from twol.examples import Examples
from twol.fst.symbols import is_reserved
from twol.running.progress import Progress
from twol.sources.errors import Problem, raise_problems
from twol.sources.reading import Source
from twol.syntax.twolc.pair_tests import as_pair_tests, pair_tests
from twol.syntax.twolc.parser import parse_twolc


class TwolcGrammar:
    """`examples` are tested besides the pair tests in its comments."""

    def __init__(
        self,
        sources: Sequence[Source],
        examples: Examples | None,
        resolving: Resolving,
        progress: Progress,
        memory: Memory,
    ) -> None:
        memory.next_round(TwolcGrammar)  # what is remembered of these grammars holds for any alphabet
        self.parsed, self.resolving = parse_twolc(sources), resolving
        self.scope = TwolcScope(self.parsed)
        self.alphabet = self.scope.alphabet
        self._compiler = RuleCompiler(self.scope, resolving, memory)
        compiled = self._compiler.compile(self.parsed.rules, progress)
        raise_problems([*self.parsed.problems, *self.scope.problems])
        self.rules = tuple(Rule(rule, self.scope) for rule in compiled)
        self.files = [*(source.name for source in sources), *(examples.files if examples else ())]
        symbols = [symbol for symbol in self.alphabet.symbols if not is_reserved(symbol)]
        self.tests, self.unread_tests = pair_tests(sources, symbols)
        self.tests += as_pair_tests(examples, self.alphabet) if examples else []
        self._memory = memory

    @property
    def text(self) -> str:
        return "\n".join(source.text for source in self.parsed.sources)

    def lint(self) -> list[Problem]:
        return lint_twolc(self.parsed, self.scope, self._compiler, self._memory)
