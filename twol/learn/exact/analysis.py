"""A table's morphemes as input symbols, and so its forms as pair strings."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from twol.examples import ZERO, Pair, Word, input_of
from twol.forms.morpheme_tables import STEM, Column, Form, Lexeme, Table
from twol.learn.exact.naming import numbered
from twol.learn.search.alignment import Morph, Rows

Morpheme = Lexeme | str  # a stem, or the name of an affix
Cell = tuple[Lexeme, Column]
Shape = tuple[str, ...]


class Spelling(NamedTuple):
    """The input symbols of a morpheme, and their outputs in each of its allomorphs."""

    shape: Shape
    rows: Rows


class Rival(NamedTuple):
    """A less likely shape of a stem, which gives the same known forms."""

    spelling: Spelling
    weight: float


@dataclass(frozen=True)
class Analysis:
    """`fixed` symbols were chosen by the user. `predicted` pairs are in no form, but follow from a process."""

    table: Table
    split: Callable[[str], Morph]
    spellings: Mapping[Morpheme, Spelling]
    fixed: frozenset[str] = frozenset()
    boundary: str = ""
    predicted: frozenset[Pair] = frozenset()
    rivals: Mapping[Lexeme, Sequence[Rival]] = field(default_factory=dict)

    def respelled(self, spellings: Mapping[Morpheme, Spelling]) -> Analysis:
        return replace(self, spellings={**self.spellings, **spellings})

    def symbols(self) -> set[str]:
        return {symbol for spelling in self.spellings.values() for symbol in spelling.shape}

    def known_columns(self) -> list[Column]:
        """An affix that never occurs has no shape to fill a cell with."""
        return [c for c in self.table.columns if all(name == STEM or name in self.spellings for name in c)]

    def empty_columns(self, lexeme: Lexeme) -> list[Column]:
        return [column for column in self.known_columns() if column not in lexeme.cells]

    def shape_of(self, affixes: Iterable[str], are_prefixes: bool) -> Shape:
        """Each affix has the boundary on the side of the stem."""
        boundary = (self.boundary,) if self.boundary else ()
        shapes = filter(None, (self.spellings[name].shape for name in affixes))
        return tuple(symbol for shape in shapes for symbol in (shape + boundary if are_prefixes else boundary + shape))

    def input_of(self, stem: Shape, column: Column) -> Shape:
        at = column.index(STEM)
        return self.shape_of(column[:at], True) + stem + self.shape_of(column[at + 1 :], False)

    def word(self, stem: Spelling, column: Column, form: Form) -> Word:
        at, outputs = column.index(STEM), list[str]()
        for number, (name, morph) in enumerate(zip(column, form.morphs, strict=True)):
            row = (stem if number == at else self.spellings[name]).rows[self.split(morph)]
            mark = (ZERO,) if self.boundary and row and number != at else ()
            outputs += (*row, *mark) if number < at else (*mark, *row)
        return tuple(map(Pair, self.input_of(stem.shape, column), outputs))

    def words(self, lexeme: Lexeme, column: Column) -> list[Word]:
        return [self.word(self.spellings[lexeme], column, form) for form in lexeme.cells[column]]

    def words_of(self, lexemes: Iterable[Lexeme]) -> list[Word]:
        return [word for lexeme in lexemes for column in lexeme.cells for word in self.words(lexeme, column)]


def with_homographs_marked(analysis: Analysis) -> Analysis:
    """Rules cannot tell apart two cells with one input string, so a silent morphophoneme is added to one."""
    while clashes := _clashes(analysis):
        for one, other in clashes:
            if input_of(analysis.words(*one)[0]) != input_of(analysis.words(*other)[0]):
                continue  # an earlier mark has parted them
            if affixes := [name for name in (*other[1], *one[1]) if (name in one[1]) != (name in other[1])]:
                affix = min(affixes, key=lambda name: len(analysis.spellings[name].shape))
                analysis = _marked(analysis, affix, affix)
            else:
                morpheme = other[0] if other[0] is not one[0] else next(name for name in other[1] if name != STEM)
                analysis = _marked(analysis, morpheme, "Class")
    return analysis


def _clashes(analysis: Analysis) -> list[tuple[Cell, Cell]]:
    first: dict[Shape, tuple[Cell, set[Word]]] = {}
    clashes = []
    for cell in ((lexeme, column) for lexeme in analysis.table.lexemes for column in lexeme.cells):
        if words := analysis.words(*cell):
            earlier, its_words = first.setdefault(input_of(words[0]), (cell, set(words)))
            clashes += [(earlier, cell)] if its_words != set(words) else []
    return clashes


def _marked(analysis: Analysis, morpheme: Morpheme, name: str) -> Analysis:
    marker = numbered(f"{{{name.split()[0]}}}", analysis.symbols())
    shape, rows = analysis.spellings[morpheme]
    place = 0 if isinstance(morpheme, str) else len(shape)
    widened = {morph: (*row[:place], ZERO, *row[place:]) for morph, row in rows.items()}
    return analysis.respelled({morpheme: Spelling((*shape[:place], marker, *shape[place:]), widened)})
