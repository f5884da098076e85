"""Word forms as the learner takes them, from a file of any kind."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import NamedTuple

from twol.examples import ZERO
from twol.inflection.paradigms import Form, Tags
from twol.learn.inputs.segmenting import segmented
from twol.learn.inputs.table import STEM, Column, Lexeme, Table, tags_of
from twol.learn.inputs.writing_system import WritingSystem
from twol.learn.search.similarity import Weights
from twol.sounds.spelling import shared_length
from twol.sources.errors import warn

_NAMED_AFTER_THEIR_STEMS = 0.5  # the share of IDs that must be like their stems to be taken for lemmas


class Cut(NamedTuple):
    """A form as what stands before its stem, the stem, and what follows."""

    prefix: str
    stem: str
    suffix: str


@dataclass
class PlainData:
    """`empty` are a table's cells that are to be predicted, and `lacking` those that it says have no form.

    A header may tell more: the `columns`, which are then all the cells that there are, and the `cuts` of forms. Where
    its IDs are mere names, `stems` has a shape of each word that stands in for its lemma.
    """

    forms: list[Form] = field(default_factory=list)
    empty: list[tuple[str, Tags]] = field(default_factory=list)
    lacking: list[tuple[str, Tags]] = field(default_factory=list)
    is_table: bool = False
    columns: list[Tags] = field(default_factory=list)
    cuts: dict[Form, Cut] = field(default_factory=dict)
    stems: dict[str, str] = field(default_factory=dict)
    alphabet: Weights | None = None
    joined: list[str] = field(default_factory=list)  # the tags that have been taken apart

    def without_repeats(self) -> PlainData:
        """A cell that has a form is neither empty nor lacking."""
        filled, lemmas = {(form.lemma, form.tags) for form in self.forms}, {form.lemma for form in self.forms}
        return replace(
            self,
            forms=list(dict.fromkeys(self.forms)),
            lacking=[cell for cell in dict.fromkeys(self.lacking) if cell not in filled and cell[0] in lemmas],
            empty=[cell for cell in dict.fromkeys(self.empty) if cell not in filled],
        )

    def with_tags_apart(self) -> PlainData:
        """`FORM+POL` is two tags if one of them also stands alone. An analysis has `+` between tags in any case."""
        tags = dict.fromkeys(tag for form in self.forms for tag in form.tags if not self.is_table)
        compounds = {tag: tag.split("+") for tag in tags if "+" in tag}
        parts = {tag: pieces for tag, pieces in compounds.items() if all(pieces) and tags.keys() & pieces}
        forms = (form._replace(tags=tuple(chain(*(parts.get(t, [t]) for t in form.tags)))) for form in self.forms)
        return replace(self, forms=list(dict.fromkeys(forms)), joined=list(parts))

    def in_letters(self, writing: WritingSystem) -> PlainData:
        """The forms that the script can take apart. The `stems` have the letters of each lemma."""
        if writing.is_plain:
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
    """A column with an affix that no form shows is left out, since nothing could be predicted for it."""
    shown = {name for lexeme in table.lexemes for column, forms in lexeme.cells.items() if forms for name in column}
    columns = [column for column in table.columns if shown.issuperset(column)]
    data = PlainData(is_table=True, columns=list(dict.fromkeys(map(tags_of, columns))))
    for lexeme in table.lexemes:
        possible = {tags_of(column) for column in columns if lexeme.cells.get(column, True)}
        data.lacking += [(lexeme.name, tags) for tags in data.columns if tags not in possible]
        data.empty += [(lexeme.name, tags_of(column)) for column in columns if column not in lexeme.cells]
        for column, morphs in _forms(lexeme):
            data.forms.append(form := Form(lexeme.name, "".join(morphs), tags_of(column)))
            if len(morphs) == len(column) and morphs[at := column.index(STEM)]:
                data.cuts[form] = Cut("".join(morphs[:at]), morphs[at], "".join(morphs[at + 1 :]))
    # A row may leave empty what another row with the same ID fills.
    return replace(data.without_repeats(), empty=list(dict.fromkeys(data.empty)))


def with_stems_for_names(data: PlainData, table: Table) -> PlainData:
    """IDs such as `w17` say nothing about their words, so the stem in the fullest column stands in for the lemma."""

    def is_lemma(lexeme: Lexeme) -> bool:
        name = lexeme.name
        starts = (
            text[place:] for _, morphs in _forms(lexeme) for text in ["".join(morphs)] for place in range(len(text))
        )
        return any(2 * shared_length(name, start) >= max(len(name), 3) for start in starts)

    if sum(map(is_lemma, table.lexemes)) >= _NAMED_AFTER_THEIR_STEMS * len(table.lexemes):
        return data
    warn(table.name, "the IDs are not like their words, so they are taken for names; inflect a new word by its stem")
    stems, lexemes = {}, segmented(table).lexemes
    filled = Counter(column for lexeme in lexemes for column, _ in _forms(lexeme))
    for lexeme in lexemes:
        column, morphs = max(_forms(lexeme), key=lambda form: filled[form[0]])
        stems[lexeme.name] = morphs[column.index(STEM)] or "".join(morphs)
    return replace(data, stems=stems)


def warn_of_like_columns(table: Table) -> None:
    first: dict[frozenset[str], Column] = {}
    for column in table.columns:
        if (other := first.setdefault(frozenset(column), column)) != column:
            titles = f"`{'.'.join(other)}` and `{'.'.join(column)}`"
            advice = "to keep them apart, rename an affix in one"
            warn(table.name, f"{titles} have the same tags, so their forms are taken for variants; {advice}")


def _forms(lexeme: Lexeme) -> Iterable[tuple[Column, list[str]]]:
    for column, forms in lexeme.cells.items():
        yield from ((column, [morph.replace(ZERO, "") for morph in form.morphs]) for form in forms)
