"""From terms to words: the engine, then the phonology."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from vyakarana_fst.ashtadhyayi.engine import Engine, Nodes, Trail, steps_of
from vyakarana_fst.ashtadhyayi.spelling import spell
from vyakarana_fst.derivations import State, Step
from vyakarana_fst.phonology.cascade import Phonology
from vyakarana_fst.phonology.marks import morphs_of, unmarked
from vyakarana_fst.rules import Rule
from vyakarana_fst.terms import Upadesha


class Pipeline:
    def __init__(self, rules: Sequence[Rule], phonology: Phonology) -> None:
        self.engine, self._phonology = Engine(rules), phonology

    def states(self, terms: Sequence[Upadesha]) -> Iterator[State]:
        for text, nodes, trail in self._before_phonology(terms):
            for result in self._phonology.apply(text):
                finished = [node.term.set_asiddha(morph) for node, morph in zip(nodes, morphs_of(result), strict=True)]
                yield State(finished, partial(self._history, trail, text, result))

    def morpheme_strings(self, terms: Sequence[Upadesha]) -> list[str]:
        """What the engine hands to the phonology."""
        return [text for text, _, _ in self._before_phonology(terms)]

    def words(self, terms: Sequence[Upadesha]) -> list[str]:
        """The words of `states`, each once, without the cost of the states."""
        texts = dict.fromkeys(self.morpheme_strings(terms))
        return list(dict.fromkeys(unmarked(result) for text in texts for result in self._phonology.apply(text)))

    def _history(self, trail: Trail, text: str, result: str) -> list[Step]:
        return steps_of(trail) + self._phonology.steps(text, result)

    def _before_phonology(self, terms: Sequence[Upadesha]) -> Iterator[tuple[str, Nodes, Trail]]:
        for nodes, trail in self.engine.run(terms):
            for node in nodes:
                if node.spelled is None:
                    node.spelled = spell(node.term)
            yield "".join([node.spelled or "" for node in nodes]), nodes, trail
