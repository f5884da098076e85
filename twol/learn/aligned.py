"""A paradigm table as examples."""

from __future__ import annotations

from functools import cached_property

from twol.examples import Examples, predicted_pairs_comment, spell
from twol.learn.analysis import Analysis
from twol.learn.shapes import Shapes
from twol.learn.side_files import Affixes, read_affixes, read_names
from twol.learn.similarity import Weights, read_weights
from twol.learn.table import Table, read_table, tags_of
from twol.running.progress import Progress, silent
from twol.sources.reading import PathLike


def align_table(
    table: PathLike,
    *,
    alphabet: PathLike | None = None,
    affixes: PathLike | None = None,
    names: PathLike | None = None,
    encoding: str | None = None,
    progress: Progress = silent,
) -> AlignedTable:
    """Align a CSV or `.xlsx` table of segmented forms. The other files are optional hints."""
    read = read_table(table, encoding)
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
                f"{spell(word):<48} ! {lexeme.name}{''.join(tags_of(column))}\n"
                for column in lexeme.cells
                for word in dict.fromkeys(self._analysis.words(lexeme, column))
            )
            for lexeme in self._analysis.table.lexemes
        )
        return "\n".join(filter(None, [predicted_pairs_comment(self.examples), *paragraphs]))


class RestatedTable(AlignedTable):
    """With the underlying forms that learning has chosen."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis


def analysis_of(aligned: AlignedTable) -> Analysis:
    return aligned._analysis  # noqa: SLF001 - the one way into an `AlignedTable`
