"""Sources of readings: any transducer, or pymorphy3 for Russian."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from twol.morphology.lookup import Lookup, finder_of
from twol.phrases import grammemes
from twol.phrases.words import Features, Reading, alternatives
from twol.running import limits
from twol.sources.errors import InputError, Problem, did_you_mean, raise_problems
from twol.sources.reading import PathLike, Source, read_source

TAG_MAP = "x-tag-map"  # a transducer's property, which may hold its own tag map
_REMEMBERED_WORDS = 100_000
_STRESS = "\u0301"
_OPENCORPORA = """NOUN: POS=NOUN; ADJF: POS=ADJ; ADJS: POS=ADJ Variant=Short; COMP: POS=ADJ Degree=Cmp;
    VERB: POS=VERB VerbForm=Fin; INFN: POS=VERB VerbForm=Inf; PRTF: POS=VERB VerbForm=Part;
    PRTS: POS=VERB VerbForm=Part Variant=Short; GRND: POS=VERB VerbForm=Conv; NUMR NUMB ROMN: POS=NUM;
    ADVB PRED: POS=ADV; NPRO: POS=PRON; PREP: POS=ADP; CONJ: POS=CCONJ; PRCL: POS=PART; INTJ: POS=INTJ;
    PNCT: POS=PUNCT; LATN UNKN: POS=X; Anum: NumType=Ord; nomn: Case=Nom; gent gen1: Case=Gen; gen2: Case=Gen Case=Par;
    datv: Case=Dat; accs acc2: Case=Acc; ablt: Case=Ins; loct loc1 loc2: Case=Loc; voct: Case=Voc; sing: Number=Sing;
    plur: Number=Plur; masc: Gender=Masc; femn: Gender=Fem; neut: Gender=Neut;
    ms-f: Gender=Masc Gender=Fem Russian=CommonGender; 1per: Person=1; 2per: Person=2; 3per: Person=3;
    anim: Animacy=Anim; inan: Animacy=Inan; perf: Aspect=Perf; impf: Aspect=Imp; tran: Subcat=Tran; intr: Subcat=Intr;
    pres: Tense=Pres; past: Tense=Past; futr: Tense=Fut; indc: Mood=Ind; impr: Mood=Imp; actv: Voice=Act;
    pssv: Voice=Pass; Supr: Degree=Sup; Poss: Poss=Yes; Name: NameType=Giv; Surn: NameType=Sur; Patr: NameType=Pat;
    Geox: NameType=Geo; Abbr: Abbr=Yes"""


class FstAnalyser:
    """Reads analyses such as `cat+N+Pl` and `cat<n><pl>`. Calling it gives the readings of a word."""

    def __init__(
        self, analyser: Lookup | PathLike, tag_map: PathLike | None = None, *, encoding: str | None = None
    ) -> None:
        self._lookup = analyser if isinstance(analyser, Lookup) else Lookup.read(analyser)
        own = finder_of(self._lookup).searcher.property(TAG_MAP)
        self._map = _read_map(read_source(tag_map, encoding) if tag_map else Source.of(own, "<tag map>"))
        self._features = lru_cache(maxsize=_REMEMBERED_WORDS)(self._features_of)
        self._readings = lru_cache(maxsize=_REMEMBERED_WORDS)(self._readings_of)

    def __call__(self, word: str) -> Sequence[Reading]:
        return self._readings(word)

    def _readings_of(self, word: str) -> list[Reading]:
        if len(word) > limits.LOOKUP_CHARACTERS:
            return []
        readings = []
        for _, analysis, _ in self._lookup.lookup(word) or self._lookup.lookup(word.lower()):
            # A compound has the tags of its last part.
            parts = [re.split(r"(?<=.)(?=[+<\[])", part, maxsplit=1) for part in re.split("(?<=.)#", analysis)]
            lemma = "".join(part[0] for part in parts)
            readings += [Reading(lemma, features) for features in self._features("".join(parts[-1][1:]))]
        return list(dict.fromkeys(readings))

    def _features_of(self, text: str) -> list[Features]:
        tags = _tags(text)
        features, unmapped = {f"Tag={tag}" for tag in tags}, set(tags)
        for needed, given in self._map:
            if needed <= tags:
                features.update(given)
                unmapped -= needed
        for tag in unmapped:
            features.update([tag] if grammemes.FEATURE.fullmatch(tag) else grammemes.usual_tags().get(tag.lower(), ()))
        return list(alternatives(features))


def _tags(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^+<>\[\]\s]+", text))


def _read_map(source: Source) -> list[tuple[frozenset[str], list[str]]]:
    """Each line is tags with nothing between them, and then the features of a reading that has them all."""
    entries, problems = [], []
    for number, line in enumerate(source.lines, 1):
        if words := re.findall(r"[^\s,;|]+", line.partition("#")[0]):
            named = {word: grammemes.features_named(word) for word in words[1:]}
            entries.append((_tags(words[0]), [features[0] for features in named.values() if features]))
            for word in (word for word, features in named.items() if not features):
                message = (
                    f"`{word}` is no grammeme, nor a feature such as Case=Gen{did_you_mean(word, grammemes.names())}"
                )
                problems.append(Problem(message, source.position(number, line.index(word) + 1)))
    raise_problems(problems)
    return entries


class RussianAnalyser:
    """By pymorphy3, likeliest reading first. Calling it gives the readings of a word."""

    def __init__(self) -> None:
        try:
            import pymorphy3
        except ImportError:
            raise InputError.at(None, "Russian needs pymorphy3: run `pip install '.[russian]'` in a clone") from None
        self._parse = pymorphy3.MorphAnalyzer(result_type=None).parse
        self._readings = lru_cache(maxsize=_REMEMBERED_WORDS)(self._readings_of)
        self._names = grammemes.table_of(_OPENCORPORA)
        self._features = cache(self._features_of)

    def __call__(self, word: str) -> Sequence[Reading]:
        return self._readings(word.lower().replace(_STRESS, ""))

    def _readings_of(self, word: str) -> list[Reading]:
        parses = self._parse(word) if len(word) < limits.MORPH_LETTERS else ()
        return [Reading(lemma, features) for _, tag, lemma, _, _ in parses for features in self._features(tag)]

    def _features_of(self, tag: Any) -> list[Features]:
        features = {feature for name in tag.grammemes for feature in self._names.get(name, ())}
        return list(alternatives(grammemes.in_russian(features)))
