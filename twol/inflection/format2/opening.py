"""An inflector and a guesser: a lexicon with paths for any lemma, weighted by the lemmas that it has."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from twol.compiler.ruleset import RuleSet
from twol.examples import ZERO
from twol.fst import transducers
from twol.fst.acyclic import Step
from twol.fst.symbols import EPSILON, FLAG, IDENTITY
from twol.fst.transducers import Graph
from twol.fst.writing import GraphWriter
from twol.inflection.format2.reading import Home, Stems
from twol.inflection.format2.shapes import LETTER
from twol.inflection.format2.spelling import BOUNDARY, Symbols
from twol.inflection.patterns import NEW_WORD, open_classes
from twol.lexc.entries import Entry
from twol.lexc.network import Network
from twol.lexc.reading import parse_lexc
from twol.lexc.slots import lower_of
from twol.morphology.intersection import compose_with_rules
from twol.morphology.lookup import Morphology
from twol.morphology.new_letters import with_new_letters
from twol.sounds.spelling import take_apart
from twol.sources.reading import Source

_PREFIX_TESTS = ("@R.Prefix.", "@D.Prefix@")


def open_morphology(sources: Sequence[Source], rules: RuleSet) -> Morphology:
    lexicon = parse_lexc(sources, rules.alphabet.with_input)
    lists = open_classes(sources, lexicon)
    network, stems = Network(lexicon, rules.alphabet.with_input), Stems(lexicon, lists)
    symbols = network.graph.symbols | rules.alphabet.with_input.keys()
    letters = sorted(own for own in symbols - {BOUNDARY, ZERO} if len(own) == 1 or take_apart(own))
    paths = _Paths(network.graph, max(network.graph.size, len(network.starts)), [*letters, IDENTITY])
    for home in stems.listed:
        paths.add_home(stems, home, network.starts[home.stems], network.starts[home.group])
    rules = with_new_letters(rules, [*(lower for _, _, _, lower, _ in network.graph.arcs)], with_any_other=True)
    graph = compose_with_rules(network.graph, rules).graph
    # A `+` that begins no known tag must not pass for a letter.
    return Morphology.from_fst(transducers.from_graph(graph, symbols=[BOUNDARY]))


def _steps(letters: str, outputs: Iterable[Symbols], before: Symbols = (), after: Symbols = ()) -> list[Step]:
    steps = [(symbol if FLAG.fullmatch(symbol) else EPSILON, symbol) for symbol in before]
    for letter, output in zip_longest(letters, outputs, fillvalue=()):
        steps += zip_longest([str(letter)], output, fillvalue=EPSILON)
    return [*steps, *((EPSILON, symbol) for symbol in after)]


class _Paths(GraphWriter):
    """A path is a pattern for the start of a lemma, any letters, and a pattern for its end."""

    def __init__(self, graph: Graph, size: int, letters: Sequence[str]) -> None:
        super().__init__(graph, size)
        self._letters = letters

    def add_home(self, stems: Stems, home: Home, start: int, goal: int) -> None:
        heads, ends = stems.patterns(home)
        start = self._gate(start, stems.lexicon.classes.get(home.group, ()))
        for words in dict.fromkeys(end.outcome.words for end in ends):
            middle = self.state()
            self.graph.arcs += [(middle, middle, letter, letter, LETTER) for letter in self._letters]
            for head in heads:
                steps = _steps(head.letters, head.outcome.spelled(head.letters), (*words, *head.outcome.lead))
                self._join(start, steps, middle, NEW_WORD + head.weight)
            for end in (end for end in ends if end.outcome.words == words):
                steps = _steps(end.letters, end.outcome.outputs(end.letters), after=end.outcome.link.added)
                self._join(middle, steps, goal, end.weight)

    def _gate(self, start: int, endings: Iterable[Entry]) -> int:
        """A search that began with a prefix which none of these endings takes should stop at once."""
        flags = [[own for own in lower_of(entry) if own.startswith(_PREFIX_TESTS)] for entry in endings]
        if not flags or not all(flags):
            return start
        gate = self.state()
        self.graph.arcs += [(start, gate, flag, flag, 0.0) for flag in dict.fromkeys(own[0] for own in flags)]
        return gate

    def _join(self, state: int, steps: Sequence[Step], goal: int, weight: float) -> None:
        self.join(state, [*steps, (EPSILON, EPSILON)], goal, round(weight, 3))
