"""Surface forms of morphophonemic strings, straight from the rules."""

from __future__ import annotations

import re
from collections.abc import Sequence

from twol.compiler.grammar import Grammar, compile_sources, rule_set_of, rule_source
from twol.compiler.pairing import accepted_words, with_edges
from twol.compiler.ruleset import RuleSet
from twol.compiler.twolc.rules import USUAL, Resolving
from twol.examples import EDGE_PAIR, Examples, HfstAlphabet
from twol.fst import files
from twol.fst.symbols import EPSILON
from twol.morphology.new_letters import with_new_letters
from twol.morphology.symbols import UnknownSymbol, splitter_for
from twol.running import limits
from twol.running.progress import Progress, silent
from twol.sounds.spelling import splitter
from twol.sources.errors import InputError
from twol.sources.reading import PathLike, Paths, display_name, normalise, path_list, read_bytes

_FEW_PATHS = 200


def read_rules(
    paths: Paths,
    examples: Examples | Paths | None,
    encoding: str | None,
    progress: Progress,
    resolving: Resolving = USUAL,
) -> Grammar | RuleSet:
    """Rule files, all text or all compiled."""
    contents = [(read_bytes(path), display_name(path)) for path in path_list(paths)]
    if all(files.holds_transducers(*content) for content in contents):
        return RuleSet.from_fsts([(name, r) for data, name in contents for r in files.parse_transducers(data, name)])
    return compile_sources(
        [rule_source(*content, encoding) for content in contents], examples, encoding, progress, resolving
    )


class Generator:
    """Generates from a grammar's rules alone, with no lexicon."""

    def __init__(self, grammar: Grammar | RuleSet) -> None:
        self._finder = FormFinder(rule_set_of(grammar))

    @classmethod
    def read(
        cls,
        path: PathLike,
        examples: Examples | Paths | None = None,
        *,
        encoding: str | None = None,
        progress: Progress = silent,
    ) -> Generator:
        """Read a `.twol` file as `Grammar.read` does, or a compiled one, which needs no examples."""
        return cls(read_rules(path, examples, encoding, progress))

    def generate(self, text: str, *, keep_zeros: bool = False) -> list[str]:
        """The sorted forms of an input string, typed with or without spaces. An unknown symbol gives none."""
        try:
            return self._finder.forms(text if self._finder.verbatim else normalise(text), keep_zeros)
        except UnknownSymbol:
            return []
        except limits.LimitExceeded as excess:
            raise InputError.at(None, f"`{text[:40]}`: {excess}") from None


class FormFinder:
    """Raises `UnknownSymbol` and `LimitExceeded`, so that a stream can say where."""

    def __init__(self, rules: RuleSet) -> None:
        self.verbatim = isinstance(rules.alphabet, HfstAlphabet)
        self._use(rules)

    def _use(self, rules: RuleSet) -> None:
        self._rules = rules
        self._splitter = splitter_for(rules.alphabet)
        self._with_zeros = ["" if pair == EDGE_PAIR else pair.surface or pair.shown[1] for pair in rules.alphabet.pairs]
        self._without_zeros = [pair.surface for pair in rules.alphabet.pairs]

    def forms(self, text: str, keep_zeros: bool) -> list[str]:
        symbols = self._split(text)
        if len(symbols) > limits.WORD_SYMBOLS:
            raise limits.LimitExceeded(f"the word is longer than the limit of {limits.WORD_SYMBOLS:,} symbols")
        outputs = self._with_zeros if keep_zeros else self._without_zeros
        if EPSILON in self._rules.alphabet.with_input:
            return self._forms_with_insertions(symbols, outputs)
        symbols, paths = with_edges(symbols, self._rules), [("", self._rules.start())]
        for symbol in symbols:
            paths = [(form + outputs[pair], target) for form, state in paths for pair, target in state[symbol]]
            if len(paths) > _FEW_PATHS:
                return self._forms_without_dead_ends(symbols, outputs)
        return sorted({form for form, state in paths if state.final})

    def _split(self, text: str) -> Sequence[str]:
        if self.verbatim:
            symbols = self._splitter.split(text)
            if (wider := with_new_letters(self._rules, symbols)) is not self._rules:
                self._use(wider)
            return symbols
        try:
            return self._splitter.split(text)
        except UnknownSymbol:
            if not self._rules.is_open:
                raise
        letters = splitter(self._rules.alphabet.with_input)(re.sub(r"\{[^{}]*\}|\s", "", text))
        self._use(with_new_letters(self._rules, letters))
        return self._splitter.split(text)

    def _forms_with_insertions(self, symbols: Sequence[str], outputs: Sequence[str]) -> list[str]:
        words, numbers = accepted_words(self._rules, symbols), self._rules.alphabet.numbers
        forms = set()
        for count, word in enumerate(words):
            if count == limits.FORMS_PER_INPUT or len(word) > len(symbols) + limits.MORPH_LETTERS:
                raise limits.LimitExceeded(f"the word has more than the limit of {limits.FORMS_PER_INPUT:,} forms")
            forms.add("".join([outputs[numbers[pair]] for pair in word]))
        return sorted(forms)

    def _forms_without_dead_ends(self, symbols: Sequence[str], outputs: Sequence[str]) -> list[str]:
        lattice = self._rules.lattice(symbols)
        if lattice.size > limits.FORMS_PER_INPUT:
            raise limits.LimitExceeded(f"the word has more than the limit of {limits.FORMS_PER_INPUT:,} forms")
        return sorted({"".join([outputs[pair] for pair in path]) for path in lattice})
