"""The public way to inflect words by a learned grammar."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from twol.inflection.paradigms import Prediction
from twol.inflection.predicting import Predictor
from twol.sources.reading import PathLike


class Inflector:
    """Make one with `Inflector.load`, or take `Learned.inflector`."""

    def __init__(self, predictor: Predictor) -> None:
        self._predictor = predictor

    @classmethod
    def load(cls, folder: PathLike, *, encoding: str | None = None) -> Inflector:
        """From the text files in a folder of `twol-learn`."""
        return cls(Predictor.load(folder, encoding=encoding))

    def inflect(
        self, lemma: str, tags: str | Sequence[str], known: Mapping[str, str] | None = None
    ) -> list[Prediction]:
        """The likeliest form, or several that are variants. Tags are as in `N;PL`, in any order.

        `known` has forms of this word under their tags, which settle its class.
        """
        return self._predictor.inflect(lemma, tags, known)

    def paradigm(self, lemma: str, known: Mapping[str, str] | None = None) -> list[Prediction]:
        """A listed lemma gets the cells of its class. A new one gets all, or those that go with its known forms."""
        return self._predictor.paradigm(lemma, known)
