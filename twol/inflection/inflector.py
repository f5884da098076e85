"""The public way to inflect words by a learned grammar."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence

from twol.compiler.grammar import Grammar
from twol.inflection.asking import EXAMPLES, LEXICON, RULES, Predictor
from twol.inflection.format2.predicting import EndingsPredictor
from twol.inflection.paradigms import Prediction
from twol.inflection.predicting import SlotPredictor
from twol.lexc.slots import has_slots
from twol.sources.errors import InputError
from twol.sources.reading import PathLike, read_source


def load_predictor(folder: PathLike, encoding: str | None) -> Predictor:
    if not os.path.isdir(folder):
        raise InputError.at(os.fspath(folder), "this is not a folder from `twol-learn`")
    lexicon = read_source(os.path.join(folder, LEXICON), encoding)
    grammar = Grammar.read(os.path.join(folder, RULES), encoding=encoding)
    if has_slots([lexicon]):
        return SlotPredictor(lexicon, grammar)
    return EndingsPredictor(lexicon, grammar, read_source(os.path.join(folder, EXAMPLES), encoding).text)


class Inflector:
    """Make one with `Inflector.load`, or take `Learned.inflector`."""

    def __init__(self, predictor: Predictor) -> None:
        self._predictor = predictor

    @classmethod
    def load(cls, folder: PathLike, *, encoding: str | None = None) -> Inflector:
        """From the text files in a folder of `twol-learn`."""
        return cls(load_predictor(folder, encoding))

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
