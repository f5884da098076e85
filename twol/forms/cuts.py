"""Finds the stem in a form that a file has cut into morphs."""

from __future__ import annotations

import re
from itertools import combinations, islice

from twol.forms.likeness import likeness
from twol.forms.word_forms import Cut
from twol.inflection.paradigms import Form

_MOST_RUNS = 100  # of morphs that are tried as the stem


def cut_of(form: Form, segmented: str) -> Cut | None:
    """The stem is the run of morphs that is most like the lemma. None if the morphs do not spell the form."""
    signs = "|" if "|" in segmented else "".join(sign for sign in "-=+.·" if sign not in form.text)
    morphs = list(filter(None, re.split(f"[{signs}]", segmented))) if signs else [segmented]
    if "".join(morphs) != form.text:
        return None
    runs = islice(combinations(range(len(morphs) + 1), 2), _MOST_RUNS)
    cuts = (Cut("".join(morphs[:start]), "".join(morphs[start:end]), "".join(morphs[end:])) for start, end in runs)
    return max(cuts, key=lambda cut: likeness(form.lemma, cut.stem) + likeness(cut.stem, form.lemma))
