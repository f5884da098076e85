"""What tests are run on: a lexicon with its rules, or compiled transducers."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from functools import cache, cached_property
from itertools import islice

from twol.checking.lexical import LexicalString, LexiconWalker
from twol.compiler.grammar import Grammar, rule_set_of
from twol.compiler.pairing import accepted_words
from twol.compiler.ruleset import RuleSet
from twol.examples import HfstAlphabet, Word, surface_of
from twol.fst import transducers
from twol.fst.symbols import WORD_EDGE
from twol.fst.transducers import output_of
from twol.lexc.reading import parse_lexc
from twol.lexc.tags_first import graph_of
from twol.morphology.building import LexcStyle
from twol.morphology.intersection import is_seen
from twol.morphology.lookup import Lookup, finder_of
from twol.morphology.new_letters import with_new_letters
from twol.sources.errors import InputError
from twol.sources.reading import Paths

_MOST_WORDS = 200  # of one lexical string


def composed(text: str) -> str:
    """Forms are compared with their accents composed."""
    return unicodedata.normalize("NFC", text)


class LoadedLexicon:
    def __init__(self, paths: Paths, rules: RuleSet, verbatim: bool, encoding: str | None) -> None:
        style = LexcStyle(verbatim).beside(rules)
        sources = style.read(paths, encoding)
        lexicon = parse_lexc(sources, rules.alphabet.with_input, *style)
        graph, _, self.script = graph_of(lexicon, sources, rules.alphabet.symbols - {WORD_EDGE})
        self.outputs = set(map(output_of, graph.arcs))
        self.walker = LexiconWalker(graph)
        self.strings = cache(self._strings)

    def _strings(self, analysis: str) -> list[LexicalString]:
        spellings = dict.fromkeys([analysis, composed(analysis), unicodedata.normalize("NFD", analysis)])
        return next(filter(None, map(self.walker.strings, spellings)), [])


class Sources:
    """Nothing is built: an analysis is followed through the lexicon, and its lexical strings through the rules.

    `marks` are left out of the forms.
    """

    def __init__(self, lexicon: LoadedLexicon, grammar: Grammar | RuleSet, marks: Sequence[str] = ()) -> None:
        self.lexicon, self.grammar, self.walker = lexicon, grammar, lexicon.walker
        rules = rule_set_of(grammar)
        self._unseen = {symbol for symbol in lexicon.outputs if not is_seen(symbol, rules)}
        self.rules = with_new_letters(rules, lexicon.outputs - self._unseen)
        if marks and not isinstance(rules.alphabet, HfstAlphabet):
            raise InputError.at(None, "marks are removed only after rules of hfst-twolc; ours pair them with `Ø`")
        self.marks, self.rules = marks, self.rules.silencing(marks) if marks else self.rules
        self.words = cache(self._words)

    def under(self, grammar: Grammar) -> Sources:
        return Sources(self.lexicon, grammar, self.marks)

    def strings(self, analysis: str, generating: bool = True, analysing: bool = True) -> list[tuple[str, ...]]:
        """As the rules see them."""
        found = self.lexicon.strings(analysis)
        passing = (own.symbols for own in found if (generating and own.generates) or (analysing and own.analyses))
        return list(dict.fromkeys(tuple(own for own in symbols if own not in self._unseen) for symbols in passing))

    def _words(self, symbols: tuple[str, ...]) -> list[Word]:
        return list(dict.fromkeys(islice(accepted_words(with_new_letters(self.rules, symbols), symbols), _MOST_WORDS)))

    def _forms(self, strings: Sequence[tuple[str, ...]]) -> list[str]:
        return sorted({self.form_of(word) for symbols in strings for word in self.words(symbols)})

    def form_of(self, word: Word) -> str:
        return composed(self.lexicon.script.shown(surface_of(word)))

    def generate(self, analysis: str) -> list[str] | None:
        return self._forms(self.strings(analysis, analysing=False))

    def analysed(self, analysis: str, forms: Sequence[str]) -> list[str] | None:
        """Those of the forms that have this analysis."""
        having = self._forms(self.strings(analysis, generating=False))
        return [form for form in forms if composed(form) in having]


class Compiled:
    """A direction that has no transducer gives None."""

    def __init__(self, generator: Lookup | None, analyser: Lookup | None) -> None:
        self._generator, self._analyser = generator, analyser

    @cached_property
    def walker(self) -> LexiconWalker | None:
        if self._generator is None:
            return None
        return LexiconWalker(transducers.to_graph(finder_of(self._generator).searcher.editable()))

    def generate(self, analysis: str) -> list[str] | None:
        if self._generator is None:
            return None
        return sorted({composed(reading.output) for reading in self._generator.lookup(analysis)})

    def analysed(self, analysis: str, forms: Sequence[str]) -> list[str] | None:
        if self._analyser is None:
            return None
        readings = ((form, self._analyser.lookup(form)) for form in forms)
        return [form for form, own in readings if any(composed(r.output) == composed(analysis) for r in own)]
