"""The names that grammars and analysers have for features, in terms of Universal Dependencies."""

from __future__ import annotations

import re
from functools import cache

_UD = {
    "POS": "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X",
    "Case": "Nom Gen Dat Acc Ins Loc Abl Voc Par Erg Abs Ess Tra Com Abe Ine Ill Ela Ade All Ter Ben Cau Sub Del Lat",
    "Number": "Sing Dual Plur Ptan Coll",
    "Gender": "Masc Fem Neut Com",
    "Person": "1 2 3",
    "Animacy": "Anim Inan Hum Nhum",
    "Tense": "Pres Past Fut Imp Pqp",
    "Aspect": "Imp Perf Prog Hab",
    "Mood": "Ind Imp Cnd Sub Opt Pot Jus Prec",
    "VerbForm": "Fin Inf Part Conv Ger Sup Vnoun",
    "Voice": "Act Pass Mid Cau",
    "Degree": "Pos Cmp Sup",
    "Variant": "Short Long",
    "Definite": "Def Ind",
    "Polarity": "Neg Pos",
    "NumType": "Card Ord",
    "PronType": "Prs Dem Int Rel Tot",
    "NameType": "Giv Sur Pat Geo",
    "Subcat": "Tran Intr",
}
# Tomita's English and Russian names.
_TOMITA = """S сущ: POS=NOUN; A прил: POS=ADJ; V: POS=VERB; PR: POS=ADP; CONJ: POS=CCONJ POS=SCONJ; SPRO: POS=PRON;
    APRO: POS=DET; ANUM: NumType=Ord; nom им: Case=Nom; gen gn род: Case=Gen; dat дат: Case=Dat; acc вин: Case=Acc;
    ins твор: Case=Ins; пр loc местн: Case=Loc; abl: Case=Abl Russian=Prepositional; part парт: Case=Par;
    voc зват: Case=Voc; sg ед: Number=Sing; pl мн: Number=Plur; m муж: Gender=Masc; f жен: Gender=Fem;
    n сред: Gender=Neut; mf мж: Russian=CommonGender; 1p 1-л: Person=1; 2p 2-л: Person=2; 3p 3-л: Person=3;
    praes наст: Tense=Pres; inpraes непрош: Tense=Pres Tense=Fut; praet прош: Tense=Past; inf инф: VerbForm=Inf;
    partcp прич: VerbForm=Part; ger деепр: VerbForm=Conv; indic изъяв: Mood=Ind; imper пов: Mood=Imp;
    brev кр: Variant=Short; plen полн: Variant=Long; poss притяж: Poss=Yes; supr прев: Degree=Sup;
    comp срав: Degree=Cmp; ipf несов: Aspect=Imp; pf сов: Aspect=Perf; act действ: Voice=Act; pass страд: Voice=Pass;
    anim од: Animacy=Anim; inan неод: Animacy=Inan; tran пе: Subcat=Tran; intr нп: Subcat=Intr;
    persn имя: NameType=Giv; famn фам: NameType=Sur; patrn отч: NameType=Pat; geo гео: NameType=Geo;
    abbr сокр: Abbr=Yes"""
# What the tags of most transducers mean, where that is not plain from the names above.
_USUAL_TAGS = """n: POS=NOUN; a: POS=ADJ; v vblex vbser: POS=VERB; np prop: POS=PROPN; pr prep po: POS=ADP;
    cc cnjcoo: POS=CCONJ; cs cnjsub: POS=SCONJ; prn: POS=PRON; du: Number=Dual; msc: Gender=Masc; neu nt: Gender=Neut;
    ptv: Case=Par; prs pri: Tense=Pres; prt pst: Tense=Past; ptcp pp prsprc prfprc: VerbForm=Part; abl: Case=Abl;
    p1: Person=1; p2: Person=2; p3: Person=3; sg1: Number=Sing Person=1; sg2: Number=Sing Person=2;
    sg3: Number=Sing Person=3; pl1: Number=Plur Person=1; pl2: Number=Plur Person=2; pl3: Number=Plur Person=3"""
FEATURE = re.compile(r"[A-Za-z][\w\[\]]*=\w+")


def table_of(text: str) -> dict[str, tuple[str, ...]]:
    entries = (entry.split(":") for entry in text.split(";"))
    return {name: tuple(features.split()) for names, features in entries for name in names.split()}


@cache
def names() -> dict[str, tuple[str, ...]]:
    """For each grammeme, the features of which a reading must have one. The first is its usual meaning."""
    found: dict[str, tuple[str, ...]] = {}
    for category, values in _UD.items():
        for value in values.split():
            found[value] = (*found.get(value, ()), f"{category}={value}")
    return found | table_of(_TOMITA)


def features_named(name: str) -> tuple[str, ...]:
    """`Case=Gen` stands for itself, and `+TAG` for an analyser's own tag. Empty if the name is unknown."""
    if name.startswith("+"):
        return (f"Tag={name[1:]}",)
    return (name,) if FEATURE.fullmatch(name) else names().get(name, ())


@cache
def usual_tags() -> dict[str, tuple[str, ...]]:
    """By the tag in lower case."""
    return {name.lower(): features[:1] for name, features in names().items()} | table_of(_USUAL_TAGS)


def in_russian(features: set[str]) -> set[str]:
    """Adds what Tomita's names say of Russian words and Universal Dependencies leaves unsaid."""
    adjectival = not features.isdisjoint(("POS=ADJ", "VerbForm=Part")) and "Variant=Short" not in features
    extra = {
        "Russian=Prepositional": "Case=Loc" in features,
        "Variant=Long": adjectival and "Degree=Cmp" not in features,
    }
    return features | {feature for feature, holds in extra.items() if holds}
