"""An inflector and a guesser: the lexicon with paths for any lemma, weighted by the stems that it has."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest

from twol.compiler.ruleset import RuleSet
from twol.fst.symbols import EPSILON, IDENTITY
from twol.fst.transducers import Graph, output_of
from twol.inflection.format2 import opening as format2
from twol.inflection.patterns import LETTER, NEW_WORD, OPEN_CLASSES, Guesser, Pattern, open_classes
from twol.lexc.flagging import STEM_BEGINS, Flagged, Step, marking, stem_end
from twol.lexc.network import Network
from twol.lexc.reading import parse_lexc
from twol.lexc.slots import BOUNDARY, SlotLexicon, has_slots
from twol.morphology.intersection import compose_with_rules
from twol.morphology.lookup import Morphology
from twol.morphology.new_letters import with_new_letters
from twol.morphology.slotted import in_characters, with_tags
from twol.running.limits import LimitExceeded
from twol.sources.errors import InputError
from twol.sources.reading import Source

OPEN_KINDS = ("inflector", "guesser")


def is_open(sources: Sequence[Source]) -> bool:
    return any(source.text.startswith(OPEN_CLASSES) or f"\n{OPEN_CLASSES}" in source.text for source in sources)


def open_morphology(sources: Sequence[Source], rules: RuleSet) -> Morphology | None:
    """Its generator is the inflector, and its analyser the guesser. None if the lexicon opens no class."""
    if not is_open(sources):
        return None
    try:
        return _opened(sources, rules) if has_slots(sources) else format2.open_morphology(sources, rules)
    except LimitExceeded as excess:
        raise InputError.at(sources[0].name, f"the lexicon is too large to open to new words: {excess}") from None


def _opened(sources: Sequence[Source], rules: RuleSet) -> Morphology:
    lexicon = parse_lexc(sources, rules.alphabet.with_input)
    slots = SlotLexicon(lexicon, sources)
    flagged, guesser = Flagged(slots), Guesser(slots.stems, open_classes(sources, lexicon))
    network = Network(flagged.lexicon(lexicon.headers))
    symbols = network.graph.symbols | rules.alphabet.with_input.keys()
    symbols |= {letter for (lemma, _), forms in slots.whole.items() for text in (lemma, *forms) for letter in text}
    letters = sorted(symbol for symbol in symbols - {BOUNDARY, rules.alphabet.zero} if len(symbol) == 1)
    paths = _Paths(network.graph, max(network.graph.size, len(network.starts)), [*letters, IDENTITY])
    for continuation, lists in guesser.lists.items():
        starts, ends = guesser.patterns(continuation).all()
        paths.add(
            [network.starts[name] for name in lists], starts, ends, stem_end(continuation), network.starts[continuation]
        )
    rules = with_new_letters(rules, map(output_of, network.graph.arcs), with_any_other=True)
    return with_tags(flagged, in_characters(compose_with_rules(network.graph, rules).graph), new_cells=True)


class _Paths:
    """A path is a pattern for the start of a lemma, any letters, and a pattern for its end."""

    def __init__(self, graph: Graph, size: int, letters: Sequence[str]) -> None:
        self._arcs, self._size, self._letters = graph.arcs, size, letters
        self._next: dict[tuple[int, Step], int] = {}

    def add(
        self, lists: Sequence[int], starts: Sequence[Pattern], ends: Sequence[Pattern], last: Sequence[Step], goal: int
    ) -> None:
        first, middle, finished = self._state(), self._state(), self._state()
        self._arcs += [(state, first, STEM_BEGINS, STEM_BEGINS, NEW_WORD) for state in lists]
        self._arcs += [(middle, middle, letter, letter, LETTER) for letter in self._letters]
        for source, patterns, target in ((first, starts, middle), (middle, ends, finished)):
            for letters, row, marks, weight in patterns:
                steps = [
                    step
                    for x, output in zip(letters, row, strict=True)
                    for step in zip_longest(x, output, fillvalue=EPSILON)
                ]
                self._join(source, [*steps, *marking(marks)], target, weight)
        self._join(finished, last, goal, 0.0)

    def _state(self) -> int:
        self._size += 1
        return self._size - 1

    def _join(self, state: int, steps: Sequence[Step], goal: int, weight: float) -> None:
        for step in steps:
            if (state, step) not in self._next:
                self._next[state, step] = self._state()
                self._arcs.append((state, self._next[state, step], *step, 0.0))
            state = self._next[state, step]
        self._arcs.append((state, goal, EPSILON, EPSILON, weight))
