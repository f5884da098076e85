"""Counts the analyses that the words of an annotated corpus have."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from twol.phrases.treebanks import read_conllu
from twol.running.progress import Progress
from twol.sources.errors import InputError, Problem, raise_problems, warn
from twol.sources.reading import PathLike, display_name
from vyakarana_fst import scripts
from vyakarana_fst.lexicon.features import Grammar, grammar_of, in_pause
from vyakarana_fst.lexicon.vocabulary import Vocabulary
from vyakarana_fst.lexicon.weights import Weights
from vyakarana_fst.sounds import LETTERS, with_nasals_assimilated

_NOUNS, _VERBS = ("NOUN", "PROPN"), ("VERB", "AUX")
_ROUNDS = 2
_Candidate = tuple[str, Grammar]


class Annotated(NamedTuple):
    form: str
    lemma: str
    features: frozenset[str]


class Corpus:
    """The words of a CoNLL-U file in SLP1, each with its count."""

    def __init__(self, path: PathLike, encoding: str | None = None) -> None:
        problems: list[Problem] = []
        tokens = (token for own in read_conllu(path, encoding=encoding, report=problems.append) for token in own.tokens)
        written = Counter((token.text, *token.readings[0]) for token in tokens if token.readings)
        raise_problems(problems)
        choice = scripts.choose_scripts([f"{form} {lemma}" for form, lemma, _ in written], None)
        self.words: Counter[Annotated] = Counter()
        for ((form, lemma, features), count), script in zip(written.items(), choice.scripts, strict=True):
            form, lemma = (scripts.to_slp1(text.replace("’", "'"), script).strip("-") for text in (form, lemma))
            if form and set(form) <= set(LETTERS + "'"):
                self.words[Annotated(form, lemma, frozenset(features))] += count
        if not self.words:
            raise InputError.at(display_name(path), "there are no Sanskrit words to count")
        if choice.doubt:
            warn(display_name(path), choice.doubt.partition(";")[0])

    def nouns(self) -> set[str]:
        """The lemmas that it takes for nouns more often than for adjectives."""
        lead: Counter[str] = Counter()
        for word, count in self.words.items():
            lead[word.lemma] += count * (_is(word, _NOUNS) - _is(word, ["ADJ"]))
        return set(+lead)

    def weights(self, vocabulary: Vocabulary, progress: Progress) -> Weights:
        """A word with several fitting analyses is shared among them, each round by the weights of the last."""
        fitting: Counter[tuple[str, ...]] = Counter()
        for word in progress(list(self.words), "Counting"):
            fitting[_fitting(word, vocabulary)] += self.words[word]
        weights = Weights()
        for _ in range(_ROUNDS):
            weights = Weights([own for analyses, count in fitting.items() for own in _shared(analyses, count, weights)])
        return weights


def _is(word: Annotated, parts: Iterable[str]) -> bool:
    return any(f"POS={part}" in word.features for part in parts)


def _shared(analyses: Sequence[str], count: int, weights: Weights) -> Iterator[tuple[str, float]]:
    shares = [math.exp(-min(weights.of(own), 100)) for own in analyses] if len(analyses) > 1 else [1.0] * len(analyses)
    return ((analysis, count * share / sum(shares)) for analysis, share in zip(analyses, shares, strict=True))


def _fitting(word: Annotated, vocabulary: Vocabulary) -> tuple[str, ...]:
    """Corpora differ in their lemmas of verbs and pronouns, and in the genders of compounds, so those may give way."""
    wanted = dict(feature.partition("=")[::2] for feature in word.features)
    every = [(entry.analysis, grammar_of(entry.analysis, entry.form)) for entry in vocabulary.as_spelled(word.form)]
    agreeing = [own for own in every if _agrees(wanted, own[1].features)]
    kinds: list[Callable[[_Candidate], bool]] = [
        lambda own: _is(word, _VERBS) and own[1].part_of_speech == "VERB",
        lambda own: "+V" not in own[0] and _loose(own[1].lemma) == _loose(word.lemma),
        lambda own: _loose(own[1].lemma) == _loose(word.lemma),
        lambda own: "+P" in own[0] or "+avyaya" in own[0],
    ]
    found = next(filter(None, (list(filter(kind, agreeing)) for kind in kinds)), [])
    found = [own for own in found if own[1].lemma == word.lemma] or found
    found = [own for own in found if own[1].features.get("Gender") == wanted.get("Gender")] or found
    if not found and _is(word, (*_NOUNS, "ADJ")) and set(word.lemma) <= set(LETTERS):
        return (f"{word.lemma}+N",)
    return tuple(analysis for analysis, _ in found)


def _agrees(wanted: Mapping[str, str], features: Mapping[str, str]) -> bool:
    if "Compound" in wanted:
        return "Compound" in features
    names = ("Case", "Number") if "Case" in wanted else ("Case", "Number", "Person")
    is_inflected = "Compound" not in features or "Gender" not in wanted
    return is_inflected and all(wanted.get(name) == features.get(name) for name in names)


def _loose(lemma: str) -> str:
    return in_pause(with_nasals_assimilated(lemma))
