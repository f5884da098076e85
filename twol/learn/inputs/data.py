"""Word forms as the learner takes them, from a file of any kind."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from itertools import chain

from twol.forms.likeness import is_like
from twol.forms.morpheme_tables import STEM, Column, Lexeme, Table, forms_in, morphs_in
from twol.forms.survey import spread
from twol.forms.word_forms import Cut, WordForms
from twol.inflection.paradigms import Form
from twol.learn.inputs.segmenting import segmented
from twol.learn.inputs.writing_system import WritingSystem
from twol.learn.search.similarity import Weights
from twol.sounds.spelling import shared_length
from twol.sources.errors import warn

_SAMPLED_WORDS = 100
_NAMED_AFTER_THEIR_STEMS = 0.5  # the share of IDs that must be like their stems to be taken for lemmas


@dataclass
class PlainData(WordForms):
    """Where the lemmas are mere names, `stems` has a shape of each word that stands in for its lemma."""

    stems: dict[str, str] = field(default_factory=dict)
    alphabet: Weights | None = None
    joined: list[str] = field(default_factory=list)  # the tags that have been taken apart

    @classmethod
    def of(cls, forms: WordForms, alphabet: Weights | None = None) -> PlainData:
        return cls(**vars(forms), alphabet=alphabet)

    def with_tags_apart(self) -> PlainData:
        """`FORM+POL` is two tags if one of them also stands alone. An analysis has `+` between tags in any case."""
        tags = dict.fromkeys(tag for form in self.forms for tag in form.tags if not self.columns)
        compounds = {tag: tag.split("+") for tag in tags if "+" in tag}
        parts = {tag: pieces for tag, pieces in compounds.items() if all(pieces) and tags.keys() & pieces}
        apart = self.retagged(lambda row: tuple(chain(*(parts.get(tag, [tag]) for tag in row))))
        return replace(apart, joined=list(parts))

    def in_letters(self, writing: WritingSystem) -> PlainData:
        """The forms that the script can take apart. The `stems` have the letters of each lemma."""
        if writing.is_plain(form.lemma + form.text for form in self.forms):
            return self
        forms = {
            form: form._replace(text=writing.letters(form.text))
            for form in self.forms
            if writing.script.can_spell(form.lemma) and writing.script.can_spell(form.text)
        }
        cuts = {forms[form]: Cut(*map(writing.letters, cut)) for form, cut in self.cuts.items() if form in forms}
        return replace(
            self,
            forms=list(forms.values()),
            cuts={form: cut for form, cut in cuts.items() if "".join(cut) == form.text},
            stems={lemma: writing.letters(self.stems.get(lemma, lemma)) for lemma in sorted({f.lemma for f in forms})},
        )


def data_of(table: Table) -> PlainData:
    return PlainData.of(forms_in(table))


def with_stems_for_names(data: PlainData, table: Table) -> PlainData:
    """IDs such as `w17` say nothing about their words, so the stem in the fullest column stands in for the lemma."""

    def is_lemma(lexeme: Lexeme) -> bool:
        name = lexeme.name
        starts = (
            text[place:] for _, morphs in morphs_in(lexeme) for text in ["".join(morphs)] for place in range(len(text))
        )
        return any(2 * shared_length(name, start) >= max(len(name), 3) for start in starts)

    if sum(map(is_lemma, table.lexemes)) >= _NAMED_AFTER_THEIR_STEMS * len(table.lexemes):
        return data
    warn(table.name, "the IDs are not like their words, so they are taken for names; inflect a new word by its stem")
    stems, lexemes = {}, segmented(table).lexemes
    filled = Counter(column for lexeme in lexemes for column, _ in morphs_in(lexeme))
    for lexeme in lexemes:
        column, morphs = max(morphs_in(lexeme), key=lambda form: filled[form[0]])
        stems[lexeme.name] = morphs[column.index(STEM)] or "".join(morphs)
    return replace(data, stems=stems)


def with_forms_for_names(data: PlainData) -> PlainData:
    """Where the lemmas are numbers or glosses, each word's form in the fullest cell stands in for its lemma."""
    forms_by_lemma = defaultdict[str, list[Form]](list)
    for form in data.forms:
        forms_by_lemma[form.lemma].append(form)
    sample = spread(list(forms_by_lemma.values()), _SAMPLED_WORDS)
    are_names = [
        not any(is_like(form.lemma, form.text) for form in forms)
        and bool(forms[1:])
        and is_like(forms[0].text, forms[1].text)
        for forms in sample
    ]
    if sum(are_names) <= max(_NAMED_AFTER_THEIR_STEMS * len(sample), 1):
        return data
    sizes = Counter(form.tags for form in data.forms)
    cell = ";".join(max(sizes, key=sizes.__getitem__))
    warn(None, f"the lemmas are not like their forms, so they are taken for names; inflect a new word by its `{cell}`")
    ranks = {tags: rank for rank, (tags, _) in enumerate(sizes.most_common())}
    stems = {lemma: min(forms, key=lambda form: ranks[form.tags]).text for lemma, forms in forms_by_lemma.items()}
    return replace(data, stems=stems)


def warn_of_like_columns(table: Table) -> None:
    first: dict[frozenset[str], Column] = {}
    for column in table.columns:
        if (other := first.setdefault(frozenset(column), column)) != column:
            titles = f"`{'.'.join(other)}` and `{'.'.join(column)}`"
            advice = "to keep them apart, rename an affix in one"
            warn(table.name, f"{titles} have the same tags, so their forms are taken for variants; {advice}")
