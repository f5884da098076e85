"""Inflects any lemma by a lexicon of slots and its rules, as their transducers do, and says how sure it is."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import replace
from functools import cache, cached_property
from itertools import combinations

from twol.compiler.grammar import Grammar, rule_set_of
from twol.examples import Pair, input_of, surface_of
from twol.inflection.asking import Known, Predictor, checked, words_in
from twol.inflection.confidence import UNDISPUTED, Rates
from twol.inflection.generating import Generation, Listed, Way, forms_of
from twol.inflection.paradigms import Prediction, Tags
from twol.inflection.patterns import Guesser, open_classes
from twol.lexc.cells import JOINED_TAGS, UNSEEN_CELLS, cells_in, listed_in
from twol.lexc.flagging import INSIDE
from twol.lexc.reading import parse_lexc
from twol.lexc.slots import IRREGULAR, LACKING, Morph, SlotLexicon, Stem
from twol.morphology.new_letters import SPACE
from twol.sources.errors import InputError, did_you_mean, warn
from twol.sources.reading import Source, normalise

_SURE = 0.9
_NEW_CELL = 0.85  # a combination of tags that no form has shown is never sure
_NEW_CLASS = 0.7  # nor is a lemma that is like no listed one
_WITH_LATER_WORDS = 0.85  # nor is a new one of several words, since the others may agree with the first
_BY_KNOWN_FORMS = 0.5  # the share of the doubt that is left when other forms of the word are known
_BY_LIKE_FORMS = 0.25  # and when one of them has the same triggers


class SlotPredictor(Predictor):
    def __init__(self, source: Source, grammar: Grammar) -> None:
        super().__init__(grammar)
        parsed = parse_lexc([source], grammar.examples.alphabet.with_input)
        self._lexicon = lexicon = SlotLexicon(parsed, [source])
        self._guesser = Guesser(lexicon, open_classes([source], parsed))
        self._rates = Rates([source])
        self._generation, self._listed = Generation(lexicon, rule_set_of(grammar)), lexicon.stems_by_lemma()
        self._declared = set(map(frozenset, lexicon.cells))
        self._shown = self._declared - set(map(frozenset, cells_in([source], UNSEEN_CELLS)))
        self._classes = {(stem.marks, stem.continuation) for stems in lexicon.stems.values() for stem in stems}
        self._examples = set(grammar.examples)
        self._guesses = cache(self._guesser.guesses)
        self._joined = {tuple(tag.split("+")) for tag in listed_in([source], JOINED_TAGS)}

    @cached_property
    def cells(self) -> list[Tags]:
        return list({frozenset(tags): tags for tags in reversed(self._lexicon.cells)}.values())[::-1]

    def _new_cell(self, text: str) -> Tags:
        """Tags that no cell has together, in the order of their features."""
        names = {" ".join(words_in(tag)): tag for line in self._lexicon.features for values in line for tag in values}
        tags = set()
        for part in filter(str.strip, text.split(";")):
            for word in [" ".join(words_in(part))] if " ".join(words_in(part)) in names else words_in(part):
                if word not in names:
                    hint = did_you_mean(word, names.values())
                    raise InputError.at(None, f"no cell has the tags `{text}`, since `{word}` is not a tag{hint}")
                tags.add(names[word])
        features = self._lexicon.features_of(frozenset(tags))
        ordered = [[tag for tag in values if tag in tags] for values in features]
        if rivals := next((values for values in ordered if values[1:]), None):
            raise InputError.at(
                None, f"no cell has the tags `{text}`, since `{rivals[0]}` and `{rivals[1]}` exclude each other"
            )
        if strays := sorted(tags.difference(*ordered)):
            raise InputError.at(
                None, f"no cell has the tags `{text}`, since `{strays[0]}` is of another part of speech"
            )
        return tuple(tag for values in ordered for tag in values)

    def inflect(self, lemma: str, tags: str | Sequence[str], known: Known | None = None) -> list[Prediction]:
        lemma, cell = checked(lemma), self.tags(tags)
        head = self._inflected_word(lemma, cell)
        later = lemma[len(head) :]
        forms = {its_tags: form.removesuffix(later) for its_tags, form in (known or {}).items()}
        found = self._inflect(head, cell, *self._settled(head, forms))
        return [_with_later_words(prediction, later) for prediction in found] if later else found

    def _inflected_word(self, lemma: str, tags: Tags) -> str:
        """The first word of a new lemma, if the lexicon says that it inflects, and otherwise the whole lemma."""
        cell = frozenset(tags)
        if " " not in lemma or (lemma, cell) in self._lexicon.whole or not self._lexicon.inflects_first_word(cell):
            return lemma
        is_listed = any(self._generation.frames(stem, cell) for stem in self._listed.get(lemma, ()))
        return lemma if is_listed else lemma.partition(" ")[0]

    def forms(self, lemma: str, tags: Tags) -> list[str]:
        """The forms of a declared cell, for a lemma and tags that are spelled as in the lexicon."""
        is_declared = frozenset(tags) in self._declared
        return [prediction.form for prediction in self._inflect(lemma, tags, {}, ())] if is_declared else []

    def paradigm(self, lemma: str, known: Known | None = None) -> list[Prediction]:
        lemma = checked(lemma)
        if lemma not in self._listed and any(self._inflected_word(lemma, tags) != lemma for tags in self.cells):
            return [found for tags in self.cells for found in self.inflect(lemma, tags, known)]
        given, settled = self._settled(lemma, known or {})
        stems = settled or self._listed.get(lemma, [])
        cells = [
            tags
            for tags in self.cells
            if (lemma, frozenset(tags)) in self._lexicon.whole
            or any(self._generation.frames(s, frozenset(tags)) for s in stems)
        ]
        return [
            found for tags in (cells if stems else self.cells) for found in self._inflect(lemma, tags, given, settled)
        ]

    def _stems(self, lemma: str, cell: frozenset[str]) -> list[Listed]:
        """Those of the lexicon, if it lists the lemma for these tags, and else guesses. The lightest come first."""
        listed = [stem for stem in self._listed.get(lemma, ()) if self._generation.frames(stem, cell)]
        return sorted(listed, key=lambda stem: stem[1].weight) or self._guesses(lemma)

    def _inflect(
        self, lemma: str, tags: Tags, given: Mapping[Tags, str], settled: Sequence[Listed]
    ) -> list[Prediction]:
        cell = frozenset(tags)
        if (whole := self._lexicon.whole.get((lemma, cell))) is not None:
            found = [
                Prediction(lemma, tags, "".join(form), 1.0, IRREGULAR, tuple(map(Pair, form, form))) for form in whole
            ]
        else:
            ways, share = self._generation.lightest(settled, cell)
            ways, share = (ways, share) if ways else self._generation.lightest(self._stems(lemma, cell), cell)
            witnessed = {
                way.signs for stem in settled for t in given for way in self._generation.ways(stem, frozenset(t))
            }
            distinct = {way.form: way for way in ways}.values()
            found = [self._prediction(way, tags, share, witnessed, tags in given) for way in distinct]
        if tags in given and given[tags] not in [prediction.form for prediction in found]:
            found = [Prediction(lemma, tags, given[tags], 1.0, IRREGULAR, ())]
        return [replace(prediction, tags=self._as_given(tags)) for prediction in found] if self._joined else found

    def _as_given(self, tags: Tags) -> Tags:
        """With those joined by `+` that the data had so."""
        if not tags:
            return ()
        length = max((n for n in range(2, len(tags) + 1) if tags[:n] in self._joined), default=1)
        return ("+".join(tags[:length]), *self._as_given(tags[length:]))

    def _prediction(
        self, way: Way, tags: Tags, share: float, witnessed: Set[frozenset[str]], is_given: bool
    ) -> Prediction:
        """`witnessed` has the signs of the forms that the user knows."""
        stem, cell = way.stem, frozenset(tags)
        confidence = (
            self._rates.of(cell, way.signs) * min(share / UNDISPUTED, 1) * (1 if cell in self._shown else _NEW_CELL)
        )
        confidence *= 1 if (stem.marks, stem.continuation) in self._classes else _NEW_CLASS
        if witnessed:
            confidence = 1 - (1 - confidence) * (_BY_LIKE_FORMS if way.signs in witnessed else _BY_KNOWN_FORMS)
        written = tuple(Pair(SPACE, SPACE) if pair.input == " " else pair for pair in way.word)
        is_given |= stem.token is not None and cell in self._shown and written in self._examples
        word_class = _class_name(way.frame.stems, stem) if stem.token else ""
        return Prediction(stem.lemma, tags, way.form, 1.0 if is_given else confidence, word_class, way.word, _SURE)

    def _settled(self, lemma: str, known: Known) -> tuple[dict[Tags, str], list[Listed]]:
        """The known forms, and the likeliest stem that gives them all, if there is one."""
        given = {self.tags(tags): normalise(form) for tags, form in known.items()}
        for stem in self._candidates(lemma) if given else ():
            if all(form in forms_of(self._generation.ways(stem, frozenset(tags))) for tags, form in given.items()):
                return given, [stem]
        if given:
            warn(None, f"no class gives those forms of `{lemma}`, so the others are guessed from the lemma alone")
        return given, []

    def _candidates(self, lemma: str) -> Iterator[Listed]:
        """Stems with the marks of ever less like words, first as they are and then with letters that alternate."""
        plain = [*self._listed.get(lemma, ()), *self._guesses(lemma)[:1], *self._guesser.like_others(lemma)]
        yield from plain
        for count in (1, 2):
            for name, stem in plain[: None if count == 1 else 3]:
                options = [
                    (place, other)
                    for place, symbol in enumerate(stem.lower)
                    for other in self._guesser.alternatives[symbol]
                ]
                for changes in map(dict, combinations(options[::-1], count)):
                    lower = tuple(changes.get(place, symbol) for place, symbol in enumerate(stem.lower))
                    yield name, stem._replace(lower=lower, token=None)

    def _way_to(self, prediction: Prediction) -> Way | None:
        cell = frozenset(self.tags(prediction.tags))
        lemma = self._inflected_word(prediction.lemma, tuple(cell))
        ways = (way for stem in self._stems(lemma, cell) for way in self._generation.ways(stem, cell))
        others = (way for stem in self._candidates(lemma) for way in self._generation.ways(stem, cell))
        return next((way for found in (ways, others) for way in found if way.word == prediction.pairs), None)

    def describe(self, prediction: Prediction) -> Iterator[str]:
        if prediction.word_class == IRREGULAR or not (way := self._way_to(prediction)):
            yield f"class: {IRREGULAR}"
            return
        yield f"class: {_class_name(way.frame.stems, way.stem)}"
        yield from (f"template: {morph.template}" for morph in reversed(way.frame.before) if morph.template)
        yield f"morphs: {''.join(input_of(way.word))}"
        inside = "".join(INSIDE + self._gloss(morph) for morph in way.frame.before if morph.template)
        glosses = [*map(self._gloss, way.frame.before), way.stem.lemma + inside, *map(self._gloss, way.frame.after)]
        pieces, start = [], 0
        for symbols, gloss in zip(self._lexicon.pieces(way.frame, way.stem) or (), glosses, strict=True):
            text, start = surface_of(way.word[start : start + len(symbols)]), start + len(symbols)
            pieces += [(self._lexicon.script.shown(text), gloss)] if text.strip() else []
        yield f"gloss: {'-'.join(text for text, _ in pieces)}  {'-'.join(gloss for _, gloss in pieces)}"

    def _gloss(self, morph: Morph) -> str:
        slot = next(name for name, morphs in self._lexicon.slots.items() if morph in morphs)
        return ".".join(tag for tag in morph.tags if tag[0] != LACKING) or slot

    def why_no_form(self, lemma: str, tags: str) -> str:
        lemma, cell = checked(lemma), frozenset(self.tags(tags))
        if (lemma, cell) in self._lexicon.whole:
            return f"`LEXICON {IRREGULAR}` says that it has none"
        for listed in self._stems(lemma, cell):
            for frame in self._generation.frames(listed, cell):
                symbols, rules = self._lexicon.underlying(frame, listed[1]), self._generation.rules
                if symbols is None:
                    templates = " ".join(morph.template for morph in frame.before if morph.template)
                    return f"its stem `{''.join(listed[1].lower)}` does not have the sounds for `{templates}`"
                if unknown := [symbol for symbol in symbols if symbol not in rules.alphabet.with_input]:
                    return f"the rules know no `{unknown[0]}`, which `{''.join(symbols)}` has"
                if words := self._generation.words(symbols):
                    return f"`{surface_of(words[0])}` cannot be written in {self._lexicon.script.name}"
                blocking = " and ".join(f"`{rules.names[number]}`" for number in rules.blockers(symbols))
                return f"`{''.join(symbols)}` is blocked by {blocking}"
        stem = next((stem for _, stem in self._stems(lemma, cell)), None)
        if stem and (slot := self._lexicon.dead_end(stem, cell)):
            return f"no line of `LEXICON {slot}` fits these tags"
        return "it is not in the lexicon, and no list of stems for these tags is open to new words"

    def classes(self) -> dict[str, list[str]]:
        members: defaultdict[str, list[str]] = defaultdict(list)
        for name, stem in (listed for stems in self._listed.values() for listed in stems if not listed[1].weight):
            members[_class_name(name, stem)].append(stem.lemma)
        return {name: sorted(lemmas, key=len) for name, lemmas in members.items()}

    def expected_instead(self) -> Iterator[tuple[str, Tags, str, float]]:
        cells = {frozenset(tags): tags for tags in self.cells}
        for lemma, cell in self._lexicon.whole:
            ways, share = self._generation.lightest(self._stems(lemma, cell), cell)
            yield from ((lemma, cells[cell], form, share) for form in forms_of(ways))


def _with_later_words(prediction: Prediction, later: str) -> Prediction:
    confidence = min(prediction.confidence, _WITH_LATER_WORDS)
    return replace(prediction, lemma=prediction.lemma + later, form=prediction.form + later, confidence=confidence)


def _class_name(stems: str, stem: Stem) -> str:
    return stems + "".join(sorted(stem.marks))
