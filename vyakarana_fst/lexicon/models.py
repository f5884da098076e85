"""The endings of the common kinds of stem, from which an unknown stem can be guessed."""

from __future__ import annotations

import math
from itertools import product

from vyakarana_fst.lexicon.deriver import Deriver, pipeline_of
from vyakarana_fst.lexicon.features import in_pause
from vyakarana_fst.lexicon.weights import Weights
from vyakarana_fst.nouns.stems import Stem, member_cell, noun_cells
from vyakarana_fst.tags import analysis_of

# The end of a stem, its genders, and a model's estimate of its share among the stems that a lexicon lacks.
_KINDS = (
    ("a", "pum napumsaka", 0.65), ("A", "stri", 0.12), ("I", "stri", 0.05), ("i", "pum stri", 0.06),
    ("in", "pum", 0.05), ("u", "pum", 0.02), ("at", "pum", 0.01), ("an", "pum napumsaka", 0.005),
    ("as", "napumsaka", 0.005), ("f", "pum", 0.003),
)  # fmt: skip
_HEADS = ("kalav", "karav")  # after which an n stays, and after which it does not


def model_endings() -> list[tuple[str, str, str, float]]:
    """Each ending as it is in pause, with the end of the stem that it replaces, its tags and its weight."""
    pipeline, weights = pipeline_of(Deriver()), Weights()
    found = set()
    for head, (end, lingas, share) in product(_HEADS, _KINDS):
        stems = [Stem(head + end, linga) for linga in lingas.split()]
        for cell in (member_cell(stems[0]), *(cell for stem in stems for cell in noun_cells(stem))):
            analysis = analysis_of(cell)
            weight = weights.of(analysis) - weights.of(f"{head}{end}+N") - math.log(share)
            tags = analysis.removeprefix(head + end)
            found |= {(in_pause(word)[len(head) :], end, tags, round(weight, 3)) for word in pipeline.words(cell.terms)}
    return sorted(found)
