"""Inflects any lemma by a learned folder's text files, as its `inflector.hfstol` does, and says how sure it is."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from twol.compiler.grammar import Grammar, rule_set_of
from twol.examples import Word, input_of, surface_of
from twol.fst.symbols import FLAG, flags_allow
from twol.inflection.asking import Predictor, checked
from twol.inflection.format2.cells import Frame, frames_of, whole_words
from twol.inflection.format2.confidence import Witnesses
from twol.inflection.format2.reading import Home, Listed, Stems
from twol.inflection.format2.shapes import LETTER, End, head_and_end, stem_from
from twol.inflection.format2.spelling import Head
from twol.inflection.paradigms import Prediction, Tags
from twol.inflection.patterns import NEW_WORD, OPEN_CLASSES, open_classes
from twol.lexc.reading import parse_lexc
from twol.lexc.slots import IRREGULAR
from twol.morphology.new_letters import with_new_letters
from twol.sounds.spelling import shared_length
from twol.sources.errors import InputError, warn
from twol.sources.reading import Source, normalise

_BY_KNOWN_FORMS = 0.9


class _Way(NamedTuple):
    """A stem in a frame, with a word that they make."""

    listed: Listed
    frame: Frame
    word: Word


class EndingsPredictor(Predictor):
    def __init__(self, lexicon: Source, grammar: Grammar, examples: str) -> None:
        super().__init__(grammar)
        self._rules, sources, name = rule_set_of(grammar), [lexicon], lexicon.name
        parsed = parse_lexc(sources, self._rules.alphabet.with_input)
        if not (lists := open_classes(sources, parsed)):
            raise InputError.at(
                name, f"no class is open to new words; learn again, or add a line `{OPEN_CLASSES} Root`"
            )
        self.stems = Stems(parsed, lists)
        self._frames, self._whole = frames_of(self.stems), whole_words(parsed)
        self._listed = cache(self._listed_in)
        self._patterns = cache(self._patterns_in)
        cells = {"+".join(tags): tags for tags in self.cells}  # a tag such as `IN+ESS` has a `+` of its own
        analyses = (own.partition("+") for own in re.findall(r"(?m)^[^!\n]+! (.+)$", examples))
        self.attested = dict.fromkeys((lemma, cells[tags]) for lemma, _, tags in analyses if tags in cells)
        self.given = list(dict.fromkeys([*self.attested, *self._whole]))
        self.witnesses = Witnesses(self.stems, self._frames, self.attested, self._whole)

    @property
    def cells(self) -> list[tuple[str, ...]]:
        """The tags of every cell that has endings or entries."""
        return list(dict.fromkeys([*self._frames, *(tags for _, tags in self._whole)]))

    def inflect(
        self, lemma: str, tags: str | Sequence[str], known: Mapping[str, str] | None = None
    ) -> list[Prediction]:
        lemma = checked(lemma)
        return self._inflect(lemma, self.tags(tags), *self._settled(lemma, known or {}))

    def paradigm(self, lemma: str, known: Mapping[str, str] | None = None) -> list[Prediction]:
        lemma = checked(lemma)
        given, model = self._settled(lemma, known or {})
        own = [tags for tags in self.cells if self._is_listed(model or lemma, tags)]
        return [found for tags in own or self.cells for found in self._inflect(lemma, tags, given, model)]

    def _is_listed(self, lemma: str, tags: Tags) -> bool:
        return (lemma, tags) in self._whole or any(
            lemma in self._listed(own.home) for own in self._frames.get(tags, ())
        )

    def _inflect(self, lemma: str, tags: Tags, given: Mapping[Tags, str], model: str | None) -> list[Prediction]:
        found = [
            Prediction(lemma, tags, surface_of(word), 1.0, IRREGULAR, word)
            for symbols in self._whole.get((lemma, tags), ())
            for word in self._words(symbols)
        ]
        for listed, frame, word in self._ways(lemma, tags, model):
            confidence = self.witnesses.confidence(lemma, tags, frame.home, listed.stem)
            if (lemma, tags) in self.attested or tags in given:
                confidence = 1.0
            elif model:
                confidence = max(
                    confidence, _BY_KNOWN_FORMS * self.witnesses.confidence(model, tags, frame.home, listed.stem)
                )
            found.append(Prediction(lemma, tags, surface_of(word), confidence, listed.class_name, word))
        if tags in given and given[tags] not in [own.form for own in found]:
            return [Prediction(lemma, tags, given[tags], 1.0, IRREGULAR, ())]
        return list({own.form: own for own in reversed(found)}.values())[::-1]

    def _ways(self, lemma: str, tags: Tags, model: str | None) -> list[_Way]:
        """The lightest. With a `model`, the lemma does as that word does."""
        frames = self._frames.get(tags, ())
        homes = dict.fromkeys(frame.home for frame in frames)
        if model and self._is_listed(model, tags):
            stems = {
                home: [own for listed in self._listed(home).get(model, ()) if (own := _like(lemma, listed))]
                for home in homes
            }
        elif self._is_listed(lemma, tags):
            stems = {home: self._listed(home).get(lemma, []) for home in homes}
        else:
            stems = {home: self._guesses(lemma, home) for home in homes}
        ways: list[_Way] = []
        for listed, home in sorted(((own, at) for at in homes for own in stems[at]), key=lambda own: own[0].weight):
            if ways and listed.weight > ways[0].listed.weight:
                break
            for frame in (frame for frame in frames if frame.home == home):
                if flags_allow(symbols := (*frame.before, *listed.flags, *listed.stem.symbols, *frame.after)):
                    ways += [_Way(listed, frame, word) for word in self._words(symbols)]
        return ways

    def _words(self, symbols: Sequence[str]) -> list[Word]:
        seen = [symbol for symbol in symbols if not FLAG.fullmatch(symbol)]
        self._rules = rules = with_new_letters(self._rules, seen)
        return [rules.alphabet.decode(path) for path in rules.lattice(seen)]

    def _listed_in(self, home: Home) -> dict[str, list[Listed]]:
        found: defaultdict[str, list[Listed]] = defaultdict(list)
        for listed in self.stems.listed[home]:
            found[listed.lemma].append(listed)
        return dict(found)

    def _patterns_in(
        self, home: Home
    ) -> tuple[dict[str, list[tuple[Head, float]]], dict[str, list[tuple[End, float]]]]:
        heads, ends = defaultdict(list), defaultdict(list)
        for head in self.stems.patterns(home)[0]:
            heads[head.letters].append((head.outcome, head.weight))
        for end in self.stems.patterns(home)[1]:
            ends[end.letters].append((end.outcome, end.weight))
        return dict(heads), dict(ends)

    def _guesses(self, lemma: str, home: Home) -> list[Listed]:
        heads, ends = self._patterns(home)
        return [
            Listed(lemma, stem_from(lemma, head, end), (), "", NEW_WORD + weight + its_weight + LETTER * (stop - start))
            for start in range(len(lemma) + 1)
            for head, weight in heads.get(lemma[:start], ())
            for stop in range(start, len(lemma) + 1)
            for end, its_weight in ends.get(lemma[stop:], ())
        ]

    def _settled(self, lemma: str, known: Mapping[str, str]) -> tuple[dict[Tags, str], str | None]:
        """The known forms, and if they are not what the lemma would get anyway, the likest word that explains them."""
        given = {self.tags(tags): normalise(form) for tags, form in known.items()}

        def explains(model: str | None) -> bool:
            return all(
                form in [surface_of(way.word) for way in self._ways(lemma, tags, model)] for tags, form in given.items()
            )

        if not given:
            return given, None
        for model in self._kin(lemma, list(given)):
            if explains(model):
                return given, model
        if not explains(None):
            warn(None, f"no class gives those forms of `{lemma}`, so the others are guessed from the lemma alone")
        return given, None

    def _kin(self, lemma: str, cells: Sequence[Tags]) -> list[str]:
        """The lemmas with all these cells, those that end most like this one first."""
        lemmas = (self._listed(frame.home) for frame in self._frames.get(cells[0], ()))
        kin = [
            own
            for own in dict.fromkeys(x for own in lemmas for x in own)
            if all(self._is_listed(own, tags) for tags in cells)
        ]
        return sorted(kin, key=lambda own: -shared_length(own[::-1], lemma[::-1]))

    def expected_instead(self) -> Iterator[tuple[str, Tags, str, float]]:
        for lemma, tags in self.given:
            for frame in self._frames.get(tags, ()):
                for listed in self._listed(frame.home).get(lemma, [])[:1]:
                    stem, share = self.witnesses.without_its_own_vote(listed, frame.home)
                    if flags_allow(symbols := (*frame.before, *stem.symbols, *frame.after)):
                        yield from ((lemma, tags, surface_of(word), share) for word in self._words(symbols))

    def classes(self) -> dict[str, list[str]]:
        members: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for stem in (stem for listed in self.stems.listed.values() for stem in listed if not stem.weight):
            members[stem.class_name][stem.lemma] = None
        return {name: sorted(lemmas, key=name.partition("/")[0].__ne__) for name, lemmas in members.items()}

    def describe(self, prediction: Prediction) -> Iterator[str]:
        yield f"class: {self._class_of(prediction) or 'none; no word is like it'}"
        if prediction.pairs:
            yield f"morphs: {''.join(input_of(prediction.pairs))}"

    def why_no_form(self, lemma: str, tags: str) -> str:
        return "the lexicon keeps it out of this cell, or the rules block it"

    def _class_of(self, prediction: Prediction) -> str:
        """Also for a new word: the class of the likest word that would give it this form."""
        if prediction.word_class:
            return prediction.word_class
        lemma, tags = prediction.lemma, prediction.tags
        ways = (way for model in self._kin(lemma, [tags]) for way in self._ways(lemma, tags, model))
        return next((way.listed.class_name for way in ways if surface_of(way.word) == prediction.form), "")


def _like(lemma: str, model: Listed) -> Listed | None:
    """The stem that the lemma has if it does as the model does, as far as their letters are the same."""
    head, end = head_and_end(model.lemma, model.stem)
    if not lemma.endswith(end.link.cut):
        return None
    edits = tuple((n, output) for n, output in end.edits if lemma[-n:][:1] == model.lemma[-n] and n <= len(lemma))
    stem = stem_from(lemma, head if head.fits(lemma) else Head(), end._replace(edits=edits))
    return Listed(lemma, stem, (), model.class_name, model.weight)
