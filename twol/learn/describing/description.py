"""What is learned for one part of speech: the underlying form of each stem, and each regular form as pairs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from twol.examples import ZERO, Pair
from twol.examples import Word as PairString
from twol.fst.bitsets import bits
from twol.inflection.paradigms import Form
from twol.learn.alternations.processes import Alternating, Process, Processes, Shown
from twol.learn.alternations.surroundings import Surroundings
from twol.learn.describing.filling import Filling
from twol.learn.describing.realising import Realiser
from twol.learn.search.choices import Clue, words_by
from twol.learn.search.symbols import Names
from twol.learn.stems.particles import as_last_word
from twol.learn.stems.words import PREFIXES, SUFFIXES, Word, WordClass, clues_of
from twol.lexc.slots import BOUNDARY, Symbols

_MARK_COST = 4.0
_SILENT_BOUNDARY = (Pair(BOUNDARY, ZERO),)


class StemChange(NamedTuple):
    """A morphophoneme of stems has a usual output. Of the others, the first whose process applies wins."""

    usual: str
    others: tuple[Alternating, ...]


class Description:
    """`triggers` has the silent symbol that sets off each process which sounds do not condition."""

    def __init__(self, word_class: WordClass, realiser: Realiser, surroundings: Surroundings, names: Names) -> None:
        self.word_class, self._words = word_class, word_class.words
        self._surroundings, self._names = surroundings, names
        self.filling = Filling(word_class, realiser, surroundings.vowels)
        self._shown = shown = [*self._words, *word_class.citation_forms()]
        marked = self.filling.marked.items()
        having = words_by([mark for mark, lemmas in marked if word.base in lemmas] for word in shown)
        clues = clues_of(shown, word_class.features) + [Clue(*mark, _MARK_COST) for mark in having.items()]
        self._processes = Processes([Shown(word.base, word.placed) for word in shown], clues, surroundings)
        self._sites = self._processes.alternating_sites()
        self.changes: dict[str, StemChange] = {}
        self.plain: dict[str, str] = {}  # the morphophonemes that have turned out to be ordinary letters
        self._stems = {word.base: self._symbols(word) for word in self._words}
        used = {other.process for change in self.changes.values() for other in change.others}
        triggered = (process for process in self._processes.found if process in used and not process.is_phonological)
        self.triggers = {process: self._trigger_name(process) for process in triggered}

    def stem(self, lemma: str) -> Symbols:
        symbols = (self.plain.get(symbol, symbol) for symbol in self._stems[lemma])
        return tuple(part for symbol in symbols for part in ([symbol] if symbol in self.changes else symbol))

    def _symbols(self, word: Word) -> Symbols:
        """For each letter of the root, its morphophoneme, or else what it always is."""
        root, symbols, vowels = word.base[: len(word.placed.row)], [], self._surroundings.vowels
        for place, letter in enumerate(root):
            found = self._sites.get((word.base, place), [])
            usual = next((output for output, process in found if process.is_everywhere), letter)
            if others := tuple(other for other in found if not other.process.is_everywhere and other.output != usual):
                change = StemChange(usual, others)
                symbols.append(self._names.morphophoneme(change, [usual, *(other.output for other in others)]))
                self.changes[symbols[-1]] = change
            else:
                symbols.append(usual)
        deciding = (place for place, letter in enumerate(root) if letter in vowels)
        last = max(deciding, key=lambda place: (root[place] not in self._surroundings.neutral, place), default=0)
        if word.is_contrary and (vowel := symbols[last]) in vowels:
            symbols[last] = self._names.of(("contrary", vowel), f"{vowel}'", "{}")
            self.changes[symbols[last]] = StemChange(vowel, ())
        return tuple(symbols)

    def _trigger_name(self, process: Process) -> str:
        """It is named after the commonest kind of change."""
        kinds = Counter[str]()
        for member in process.members:
            letter, output, _ = member.change
            name = "insertion" if output[1:] else self._surroundings.sounds.change(letter, output or ZERO).name
            kinds[name.title().replace(" ", "")] += member.habit.witnesses.bit_count()
        return self._names.of(process, kinds.most_common(1)[0][0], "{}")

    def examples(self) -> Iterator[tuple[Form, PairString]]:
        """The forms that have the morphs that their slots choose, and the changes that their cells call for."""
        for number in bits(self.filling.right):
            word = self._words[number]
            if (stem := self._stem_pairs(number)) is None:
                continue
            letters = as_last_word(word.particle) if word.is_particle_last else word.particle
            particle = tuple(map(Pair, letters, letters))
            prefixes = [particle * (not word.is_particle_last), *word.morphs[PREFIXES][::-1]]
            suffixes = [*word.morphs[SUFFIXES], particle * word.is_particle_last]
            pairs = [pair for morph in prefixes if morph for pair in morph + _SILENT_BOUNDARY] + stem
            pairs += [Pair(mark, ZERO) for p, mark in self.triggers.items() if self._processes.applies(p, number, 0)]
            yield word.form, (*pairs, *(pair for morph in suffixes if morph for pair in _SILENT_BOUNDARY + morph))

        # A lemma that is a form without affixes shows the stem unchanged, where perhaps no given form does.
        for number, word in enumerate(self._shown[len(self._words) :], len(self._words)):
            if not word.ending and (stem := self._stem_pairs(number)):
                yield word.form, tuple(stem)

    def _stem_pairs(self, number: int) -> list[Pair] | None:
        word = self._shown[number]
        pairs: list[Pair] = []
        for place, (symbol, output) in enumerate(zip(self._stems[word.base], word.placed.row, strict=True)):
            usual, others = self.changes.get(symbol, (symbol, ()))
            if output != next((o.output for o in others if self._processes.applies(o.process, number, place)), usual):
                return None
            pairs += [Pair(symbol, output or ZERO)] if symbol in self.changes else map(Pair, symbol, symbol)
        return pairs
