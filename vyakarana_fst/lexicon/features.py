"""What an analysis says, in the terms of Universal Dependencies."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache, lru_cache, reduce
from typing import NamedTuple

from vyakarana_fst.lexicon.symbols import BOUNDARY
from vyakarana_fst.resources import RULES
from vyakarana_fst.sandhi.joints import joined

TAG_MAP_PATH = RULES / "tags.txt"
# The stem of an agent noun or an action noun, in any of its forms.
_VERBAL_NOUNS = {"lyut": (".*a[nR]", "a"), "nvul": (".*(?=[ai]k)", "aka"), "trc": (".*[twDQ](?=[aArfFu])", "f")}
# Pāṇini has one name for all indeclinables, and one for pronouns and some numerals.
_FINER_PARTS = {
    "ADV": {
        "CCONJ": "ca vA tu kintu aTavA uta",
        "SCONJ": "yadi ced yad yadyapi",
        "PART": "na no mA api eva iti iva hi Kalu kila nu nanu vE sma ha u cit cana svid",
        "ADP": "saha vinA prati anu fte sArDam sAkam A",
        "INTJ": "aho he hA hanta bata Dik Bos re are aye ayi ahaha",
    },
    "PRON": {"NUM": "eka dvi"},
    "ADJ": {"NUM": "tri catur paYcan zaz saptan azwan navan daSan"},
}
PARTICLES = frozenset(word for part, words in _FINER_PARTS["ADV"].items() if part != "ADP" for word in words.split())
_IN_PAUSE = str.maketrans("gqdbsr", "kwtpHH")


class Grammar(NamedTuple):
    lemma: str
    part_of_speech: str
    features: Mapping[str, str]


def in_pause(word: str) -> str:
    return word[:-1] + word[-1:].translate(_IN_PAUSE)


def grammar_of(analysis: str, form: str) -> Grammar:
    """A verb's lemma is its root with its preverbs."""
    *preverbs, (lemma, _, tags) = (piece.partition("+") for piece in analysis.split(BOUNDARY))
    part, features = features_of(tags)
    for affix, (shape, end) in _VERBAL_NOUNS.items():
        if f"+{affix}+" in tags and (stem := re.match(shape, form)):
            return Grammar(stem[0] + end, "NOUN", features)
    if preverbs:
        lemma = _with_preverbs([preverb for preverb, _, _ in preverbs], lemma, form)
    finer = (name for name, words in _FINER_PARTS.get(part, {}).items() if lemma in words.split())
    return Grammar(lemma, next(finer, part), features)


def _with_preverbs(preverbs: list[str], root: str, form: str) -> str:
    """The word itself shows whether they have changed the root's first sound, as in adhiṣṭhā and praṇam."""
    prefix = reduce(lambda left, right: joined(in_pause(left), right), preverbs)
    joint = form[max(len(prefix) - 1, 0) : len(prefix) + 4]
    if root[0] == "s" and prefix[-1] in "iu" and "z" in joint:
        root = "z" + root[1:2].translate(str.maketrans("tTn", "wWR")) + root[2:]
    elif root[0] == "n" and "R" in joint[:3]:
        root = "R" + root[1:]
    elif preverbs[-1] == "ud" and root.startswith(("sT", "sta")):  # 8.4.61
        root = root[1:]
    if prefix[-1] == "s" and root[0] in "kKpP":  # 8.3.41
        return f"{prefix[:-1]}z{root}"
    return prefix[:-1] + "Ar" + root[1:] if root[0] + prefix[-1] in ("fa", "fA") else joined(in_pause(prefix), root)


def features_of(tags: str) -> tuple[str, Mapping[str, str]]:
    """The part of speech, and the other features in the order of CoNLL-U."""
    return _features_of(re.sub(r"\+[\d.]+", "", tags))


@lru_cache(maxsize=10_000)
def _features_of(tags: str) -> tuple[str, Mapping[str, str]]:
    own, values = set(tags.split("+")), dict[str, set[str]]()
    for needed, features in _tag_map():
        for name, value in features if needed <= own else ():
            values.setdefault(name, set()).add(value)
    if "Cau" in values.get("Voice", ()):
        values["Voice"].discard("Act")
    part = min(values.pop("POS", {"X"}))
    return part, {name: ",".join(sorted(values[name])) for name in sorted(values)}


@cache
def _tag_map() -> list[tuple[set[str], list[list[str]]]]:
    rows = (line.split() for line in TAG_MAP_PATH.read_text(encoding="utf-8").splitlines() if line.startswith("+"))
    return [(set(tags.split("+")[1:]), [feature.split("=") for feature in features]) for tags, *features in rows]
