"""A paradigm table as examples."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from twol.examples import Examples, predicted_pairs_comment, spell
from twol.forms.morpheme_tables import Table, tags_of
from twol.forms.reading import Reading, content_of, read_forms
from twol.forms.roles import Roles
from twol.forms.word_forms import WordForms
from twol.learn.exact.analysis import Analysis
from twol.learn.exact.declensions import with_classes
from twol.learn.exact.shapes import Shapes
from twol.learn.inputs.data import PlainData, data_of, warn_of_like_columns, with_forms_for_names, with_stems_for_names
from twol.learn.inputs.segmenting import segmented
from twol.learn.inputs.side_files import Affixes, read_affixes, read_names
from twol.learn.search.similarity import Weights, read_weights
from twol.learn.stages import Texts, learn, learn_exactly
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError
from twol.sources.reading import PathLike, Paths

# Exact rules for more than these take minutes to find, and then list accidents.
_MOST_ROWS, _MOST_AFFIX_PAIRS = 200, 40


def align_table(
    table: Paths | Reading,
    *,
    alphabet: PathLike | None = None,
    affixes: PathLike | None = None,
    names: PathLike | None = None,
    forms: Sequence[str] = (),
    notes: Sequence[str] = (),
    encoding: str | None = None,
    progress: Progress = silent,
) -> AlignedTable:
    """Align the word forms in some files, or those that `read_forms` has read. An `alphabet` describes their letters.

    `affixes` and `names` are hints for a table with `STM` columns.
    `forms` and `notes` are titles of a plain table's columns, as in `Roles`. `read_forms` takes the other roles.
    """
    if not isinstance(table, Reading):
        table = read_forms(table, roles=Roles(forms=forms, notes=notes), encoding=encoding)
    elif forms or notes:
        raise InputError.at(table.name, "these forms have been read already; give the roles to `read_forms`")
    read = content_of(table)
    if isinstance(read, WordForms):
        if affixes or names:
            raise InputError.at(table.name, "affixes and names are for a table with columns such as `STM.PL`")
        data = PlainData.of(read, read_weights(alphabet, encoding) if alphabet else None)
        return PlainTable(with_forms_for_names(data), progress)
    if not (alphabet or affixes or names):
        return HeaderTable(read, progress)
    read = segmented(read) if affixes or names else with_classes(segmented(read))
    return AlignedTable(
        read,
        read_weights(alphabet, encoding) if alphabet else None,
        read_affixes(affixes, read, encoding) if affixes else Affixes(),
        read_names(names, encoding) if names else {},
        progress,
    )


class AlignedTable:
    """Made by `align_table`. It has `examples`, and `str()` gives their file."""

    def __init__(
        self, table: Table, weights: Weights | None, affixes: Affixes, names: dict[str, str], progress: Progress
    ) -> None:
        self._analysis = Shapes(table, weights, affixes, names, progress).analysis()

    @cached_property
    def examples(self) -> Examples:
        return Examples(self._analysis.words_of(self._analysis.table.lexemes), extra_pairs=self._analysis.predicted)

    def __str__(self) -> str:
        paragraphs = (
            "".join(
                f"{spell(word):<48} ! {'+'.join([lexeme.name, *tags_of(column)])}\n"
                for column in lexeme.cells
                for word in dict.fromkeys(self._analysis.words(lexeme, column))
            )
            for lexeme in self._analysis.table.lexemes
        )
        return "\n".join(filter(None, [predicted_pairs_comment(self.examples), *paragraphs]))


class HeaderTable(AlignedTable):
    """A table with `STM` columns and no side files. It is aligned only when that is needed."""

    def __init__(self, table: Table, progress: Progress) -> None:
        self.table, self._progress = table, progress

    @cached_property
    def _analysis(self) -> Analysis:  # type: ignore[override]
        return Shapes(with_classes(segmented(self.table)), None, Affixes(), {}, self._progress).analysis()


class PlainTable(AlignedTable):
    """Forms whose morphs are known only once their grammar is. With an `analysis`, that is learned exactly."""

    def __init__(self, data: PlainData, progress: Progress, analysis: Analysis | None = None) -> None:
        self.data, self._progress, self._aligned = data, progress, analysis

    @cached_property
    def texts(self) -> Texts:
        if self._aligned:
            return learn_exactly(self.data, self._aligned, self._progress)
        return learn(self.data, self._progress)

    @cached_property
    def examples(self) -> Examples:
        return self.texts.grammar.examples

    def __str__(self) -> str:
        return self.texts.examples


def for_learning(aligned: AlignedTable, progress: Progress) -> PlainTable:
    """A table is learned exactly if the user has given side files, or if it is small and its affixes vary little."""
    if isinstance(aligned, PlainTable):
        return aligned
    if isinstance(aligned, HeaderTable):
        table = aligned.table
        if len(table.lexemes) > _MOST_ROWS or _affix_pairs(_analysis_of(aligned)) > _MOST_AFFIX_PAIRS:
            warn_of_like_columns(table)
            return PlainTable(with_stems_for_names(data_of(table), table), progress)
    analysis = _analysis_of(aligned)
    warn_of_like_columns(analysis.table)
    return PlainTable(data_of(analysis.table), progress, analysis)


def _analysis_of(aligned: AlignedTable) -> Analysis:
    return aligned._analysis  # noqa: SLF001 - the one way into an `AlignedTable`


def _affix_pairs(analysis: Analysis) -> int:
    """The number of outputs that the morphophonemes of the affixes have."""
    spellings = analysis.spellings.items()
    rows = ((shape, row) for name, (shape, rows) in spellings if isinstance(name, str) for row in rows.values())
    return len({pair for shape, row in rows for pair in zip(shape, row, strict=True) if pair[0] != pair[1]})
