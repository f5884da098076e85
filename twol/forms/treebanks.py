"""Reads the words of a treebank in CoNLL-U as forms, each with its lemma, part of speech and features."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from twol.forms.word_forms import Understood, WordForms
from twol.inflection.paradigms import Form, split_tags
from twol.running import limits
from twol.sources.conllu import COLUMNS, UNSPECIFIED, declared_columns, fields_in
from twol.sources.errors import InputError, Problem, count_of, raise_problems
from twol.sources.reading import Source

_NEEDED = ("FORM", "LEMMA", "UPOS", "FEATS")
_ID = re.compile(r"\d+(?:[-.]\d+)?")
_FIRST_LINES = 200


def is_treebank(source: Source) -> bool:
    """Ten columns of which the first numbers the rows could also be a table, but that would have no UD features."""
    if declared_columns(source.lines[0]) or source.name.lower().endswith((".conllu", ".conllup")):
        return True
    lines = [line for line in source.lines[:_FIRST_LINES] if line.strip() and not line.startswith("#")]
    rows = [fields_in(line, COLUMNS) for line in lines]
    fitting = (
        len(row) == len(COLUMNS) and _ID.fullmatch(row["ID"]) and (row["FEATS"] == UNSPECIFIED or "=" in row["FEATS"])
        for row in rows
    )
    return 2 * sum(map(bool, fitting)) > len(rows)


def read_treebank(source: Source) -> Understood:
    columns: Sequence[str] = declared_columns(source.lines[0]) or COLUMNS
    if not {"FORM", "LEMMA"} <= set(columns):
        raise InputError.at(source.position(1, 1), "these columns have no FORM or no LEMMA, and so no word forms")
    data, problems, left_out = WordForms(), [], Counter[str]()
    for number, line in enumerate(source.lines, 1):
        if not line.strip() or line.startswith("#"):
            continue
        row = fields_in(line, columns)
        if not all(row.get(name) for name in _NEEDED if name in columns) or not _ID.fullmatch(row.get("ID", "1")):
            message = f"expected CoNLL-U, with tabs between the columns {' '.join(columns)}"
            problems.append(Problem(message, source.position(number, 1)))
        elif not row.get("ID", "1").isdigit():  # a token of several words, which follow it, or a word that is not said
            continue
        elif reason := _why_left_out(row):
            left_out[reason] += 1
        else:
            part, features = (row.get(name, UNSPECIFIED) for name in ("UPOS", "FEATS"))
            tags = tuple(tag for tag in (part, *split_tags(features)) if tag != UNSPECIFIED)
            data.forms.append(Form(row["LEMMA"], _in_the_case_of(row["LEMMA"], row["FORM"]), tags))
            data.parts_of_speech.update({part} - {UNSPECIFIED})
    raise_problems(problems)
    data = data.without_repeats()
    reasons = ", ".join(f"{count_of(count, 'token')} {reason}" for reason, count in left_out.most_common())
    return Understood(data, f"CoNLL-U; {data.size}" + f"; left out: {reasons}" * bool(reasons))


def _why_left_out(row: dict[str, str]) -> str:
    if row.get("UPOS") == "PUNCT" or not any(map(str.isalpha, row["FORM"])):
        return "of punctuation or digits"
    if row["LEMMA"] == UNSPECIFIED:
        return "with no lemma"
    if "Typo=Yes" in row.get("FEATS", ""):
        return "with a typo"
    if max(len(row["FORM"]), len(row["LEMMA"])) > limits.MORPH_LETTERS:
        return f"of over {limits.MORPH_LETTERS} letters"
    return ""


def _in_the_case_of(lemma: str, form: str) -> str:
    """A capital that a word has only at the start of a sentence, or in a heading, is no part of its inflection."""
    if lemma.islower():
        return form.lower() if "İ" not in form else form.replace("İ", "i").lower()
    if lemma.istitle() and (form.isupper() or form.islower()) and lemma.isalpha():
        return form.capitalize()
    return form
