"""What a word's grammar says for or against it, given the words before it.

Neighbours often agree in case, number and gender, and a verb agrees with the last nominative.
"""

from __future__ import annotations

from functools import cache, lru_cache
from typing import NamedTuple

from vyakarana_fst.lexicon.features import features_of
from vyakarana_fst.lexicon.symbols import BOUNDARY
from vyakarana_fst.lexicon.vocabulary import Entry

_AGREES, _SAME_CASE, _HAS_SUBJECT, _OTHER_SUBJECT, _ODD_MEMBER = -1.3, -0.3, -1.2, 1.2, 4.0
_PERSONS = {"asmad": "1", "yuzmad": "2"}


class Marks(NamedTuple):
    """All that matters here of a word. A pronoun of the first or second person has no gender."""

    case: str
    number: str
    gender: str
    person: str
    is_member: bool
    is_nominal: bool


class Setting(NamedTuple):
    """`last` is the last word with a case in this clause, and `subject` the last nominative."""

    in_compound: bool = False
    last: Marks | None = None
    subject: Marks | None = None


def marks_of(entry: Entry) -> Marks:
    lemma, _, tags = entry.analysis.rpartition(BOUNDARY)[2].partition("+")
    return _marks(tags.lstrip("V+.0123456789"), _PERSONS.get(lemma, "3"), entry.is_member)


@cache
def _marks(tags: str, own_person: str, is_member: bool) -> Marks:
    part, features = features_of(tags)
    case, number, gender, person = (features.get(name, "") for name in ("Case", "Number", "Gender", "Person"))
    person = own_person if case else person
    is_nominal = bool(case or is_member) and part not in ("PRON", "ADV")
    return Marks(case, number, gender if person == "3" else "", person, is_member, is_nominal)


def _agree(one: Marks, other: Marks) -> bool:
    genders = {one.gender, other.gender} - {""}
    return (one.case, one.number) == (other.case, other.number) and len(genders) < 2


@lru_cache(maxsize=100_000)
def after(setting: Setting, marks: Marks) -> tuple[Setting, float]:
    """The next setting, and what the word weighs here beyond its own weight."""
    _, last, subject = setting
    weight = _ODD_MEMBER if setting.in_compound and not marks.is_nominal else 0.0
    if marks.is_member or not marks.person:
        return Setting(marks.is_member, last, subject), weight
    if not marks.case:
        if subject and (subject.person, subject.number) == (marks.person, marks.number):
            weight += _HAS_SUBJECT
        return Setting(), weight
    if last and last.case == marks.case:
        weight += _AGREES if _agree(last, marks) else _SAME_CASE
    marks = marks._replace(is_nominal=True)
    if marks.case != "Nom":
        return Setting(False, marks, subject), weight
    weight += _OTHER_SUBJECT if subject and not _agree(subject, marks) else 0.0
    return Setting(False, marks, marks), weight
