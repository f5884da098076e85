"""From terms to words: the engine, then the phonology."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from twol.fst.walking import unchained
from vyakarana_fst.ashtadhyayi.engine import Engine, Nodes, Trail, steps_of
from vyakarana_fst.ashtadhyayi.joining import as_stem, with_preverbs_named
from vyakarana_fst.ashtadhyayi.sealing import Seal, seal_of
from vyakarana_fst.ashtadhyayi.spelling import spell
from vyakarana_fst.derivations import State, Step
from vyakarana_fst.phonology.cascade import Cascade, Phonology
from vyakarana_fst.phonology.marks import morphs_of, unmarked
from vyakarana_fst.rules import Rule
from vyakarana_fst.terms import Upadesha


class Pipeline:
    def __init__(self, rules: Sequence[Rule], phonology: Phonology) -> None:
        self.engine, self._phonology = Engine(rules), phonology

    def states(self, terms: Sequence[Upadesha]) -> Iterator[State]:
        for text, nodes, trail in self._before_phonology(terms):
            seal = self.seal(terms, text)
            for result in self._phonology.apply(seal.opened(text) if seal else text):
                morphs = morphs_of(seal.closed(text, result) if seal else result)
                finished = [node.term.set_asiddha(morph) for node, morph in zip(nodes, morphs, strict=True)]
                yield State(finished, partial(self._history, trail, text, result, seal))

    def morpheme_strings(self, terms: Sequence[Upadesha]) -> list[str]:
        """What the engine hands to the phonology."""
        return [text for text, _, _ in self._before_phonology(terms)]

    def words(self, terms: Sequence[Upadesha]) -> list[str]:
        """The words of `states`, each once, without the cost of the states."""
        texts = dict.fromkeys(self.morpheme_strings(terms))
        return list(dict.fromkeys(word for text in texts for word in self.sounded(terms, text)))

    def sounded(self, terms: Sequence[Upadesha], text: str) -> list[str]:
        """The words for one of the `morpheme_strings`."""
        if seal := self.seal(terms, text):
            return [unmarked(seal.closed(text, result)) for result in self._phonology.apply(seal.opened(text))]
        return list(map(unmarked, self._phonology.apply(text)))

    def seal(self, terms: Sequence[Upadesha], text: str) -> Seal | None:
        """Discovered sound rules get the whole word, as in their examples."""
        if not terms or "pratipadika" not in terms[0].samjna or not isinstance(self._phonology, Cascade):
            return None
        seal = seal_of(terms[0].value)
        return seal if seal.fits(text) else None

    def refusals(self, terms: Sequence[Upadesha]) -> list[str]:
        """Why derivations ended with no word."""
        rules = (trail[1][0] for _, trail in self._derivations(terms) if _is_refused(trail))
        return list(dict.fromkeys(f"{rule.operator.params[0]} ({Step(rule.name, ()).sutra})" for rule in rules))

    def _history(self, trail: Trail, text: str, result: str, seal: Seal | None) -> list[Step]:
        if seal:
            return steps_of(trail) + seal.closed_steps(text, self._phonology.steps(seal.opened(text), result))
        return steps_of(trail) + self._phonology.steps(text, result)

    def _before_phonology(self, terms: Sequence[Upadesha]) -> Iterator[tuple[str, Nodes, Trail]]:
        for nodes, trail in self._derivations(terms):
            if not _is_refused(trail):
                yield spelled(nodes), nodes, trail

    def outcomes(self, terms: Sequence[Upadesha]) -> Iterator[tuple[Nodes, bool]]:
        """The terms at the end of each derivation, and whether they make a word."""
        return ((nodes, not _is_refused(trail)) for nodes, trail in self._derivations(terms))

    def _derivations(self, terms: Sequence[Upadesha]) -> Iterator[tuple[Nodes, Trail]]:
        terms = with_preverbs_named(terms)
        declines = len(terms) > 2 and "krt" in terms[-2].samjna and "sup" in terms[-1].samjna
        return self._declined(terms[:-1], terms[-1]) if declines else self.engine.run(terms)

    def _declined(self, terms: Sequence[Upadesha], ending: Upadesha) -> Iterator[tuple[Nodes, Trail]]:
        """The stem is finished before it meets its ending."""
        for stem, first_trail in self.engine.run(terms):
            if _is_refused(first_trail):
                yield stem, first_trail
                continue
            for rest, second_trail in self.engine.run([as_stem(stem[-1].term), ending]):
                trail = first_trail
                for rule, nodes, accepted, set_aside in unchained(second_trail):
                    trail = (trail, (rule, stem[:-1] + nodes, accepted, set_aside))
                yield stem[:-1] + rest, trail


def spelled(nodes: Nodes) -> str:
    for node in nodes:
        if node.spelled is None:
            node.spelled = spell(node.term)
    return "".join([node.spelled or "" for node in nodes])


def _is_refused(trail: Trail) -> bool:
    return bool(trail) and trail[1][0].refuses and trail[1][2]
