"""One set of forms gives the same reading in any layout, encoding and delimiter."""

import random
import re
import warnings

import pytest
from forms.layouts import written_at_random

from twol import InputError
from twol.forms import read_forms

NAMES_TWO_READINGS = re.compile(r"may (be|have) .*; give --\S+ \S+ or --\S+ \S+")


@pytest.mark.parametrize(
    "first_seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(300, 1800, 300))]
)
def test_any_layout_gives_the_same_forms_or_names_its_doubt(first_seed):
    doubts = []
    for seed in range(first_seed, first_seed + 300):
        written = written_at_random(random.Random(seed))
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                reading = read_forms(written.path, encoding=written.encoding)
        except InputError as error:
            doubts.append(str(error))
            continue
        forms = {(lemma, text, frozenset(map(str.upper, tags))) for lemma, text, tags in reading.forms}
        assert forms == written.forms, f"seed {seed}: {reading.summaries}"
    assert all(map(NAMES_TWO_READINGS.search, doubts)) and len(doubts) < 3, doubts
