"""The grammatical terms and the titles of columns that people commonly use. They are evidence, never a requirement."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from enum import Enum
from functools import lru_cache

from twol.forms.marks import is_blank
from twol.sounds.spelling import shared_length
from twol.sources.cells import plain_title


class Role(Enum):
    """What a column holds."""

    LEMMA = "lemmas"
    FORM = "forms"
    TAGS = "tags"
    POS = "parts of speech"
    CUTS = "cuts"
    NUMBERING = "numbering"
    NOTES = "notes"


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_PARTS_OF_SPEECH = _words("""
    n v adj adv pro pron propn det art num adp aux conj cconj sconj intj part prep postp vb nn np vblex a subst
    noun verb adjective adverb pronoun numeral article determiner preposition postposition conjunction particle
    interjection nomen substantiv substantive adjektiv verbe adjectif sustantivo verbo adjetivo
""")
_GENDERS = _words("m f n c nt mf masc fem neut masculine feminine neuter common anim inan animate inanimate")
VERBAL_TERMS = _words("""
    prs pres present pst past fut future aor aorist pret preterite preterit impf imperf imperfect perf prf pf perfect
    pluperfect pqp ipfv pfv perfective imperfective prog progressive hab habitual prosp ind indic indicative sbjv subj
    subjunctive imp impv imperative cond conditional pot potential opt optative juss jussive act active pass passive
    mid middle caus causative inf infinitive nfin fin ptcp ptc pp participle ger gerund cvb converb supine msdr
""")
_OTHER_TERMS = _words("""
    sg sing singular s pl plur plural p du dual pauc first second third st nd rd th person pers incl excl
    nom acc akk gen dat abl loc ins inst instr voc ess erg abs com prt par ptv part prep trans tra term all ine ill
    ela ade abe obl dir ben priv frml nominative accusative genitive dative ablative locative instrumental vocative
    essive ergative absolutive comitative partitive prepositional translative terminative allative inessive illative
    elative adessive abessive instructive oblique direct benefactive construct def indf indef ndef definite indefinite
    pos positive comp cmp cmpr comparative sup superl sprl superlative neg negative aff affirmative poss possessive pss
    px dim diminutive refl reflexive formal informal polite pol infm strong weak simple
""")
_TERMS = _PARTS_OF_SPEECH | _GENDERS | VERBAL_TERMS | _OTHER_TERMS
# The Latin terms, as other languages spell them.
_BORROWED_TERM = re.compile(
    "(?:(?:nomina|gen[ie]|da|a[ck]+usa|abla|[lv]o[ck]a|indi[ck]a|impera|infini|[ck]on[ij]un[ck]|subjo?un[ck]?|"
    "[ck]ompara|superla)t+i+[vfw]|singul|plur[ai][el]?l?|pra?esente?$|pra?esens|pra?eterit|prateri|(?:im)?perfe[ckt]|"
    "futur|parti[cz]ip|mas[ck]ulin|femi?e?nin)[a-z]{0,3}"
)
_COMPARED_WORDS, _LONG_STEM = 20, 6
_LETTER_RUNS = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)*")
_MARK = re.compile(r"[*†‡]+$|\s?[(\[].*")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")
_SYNTAX_OF_TAGS = re.compile(r"[A-Z0-9][^\sa-z;|]*(?:\s?[;|]\s?[^\s;]*)+|[A-Z0-9][A-Z0-9._+]*|[\w\[\]]+=\w\S*")

# Where a table has several of these titles, the first one names its lemmas.
LEMMA_TITLES = (
    *("lemma", "lexeme", "headword", "citationform", "dictionaryform", "word", "id", "infinitive", "verb", "noun"),
    *("lemmas", "lemmata", "lemme", "lema", "лемма", "lexemeid", "baseform", "basicform", "grundform", "citation"),
    *("entry", "base", "words", "verbs", "nouns", "adjective", "adjectives", "stem", "root"),
)
VAGUE_LEMMA_TITLES = _words("word words id verb verbs noun nouns adjective adjectives")  # these may head forms too
FEATURE_TITLES = _words("case number person tense mood aspect voice gender degree polarity definiteness possessor")
_ROLES_BY_TITLE = {
    title: role
    for role, titles in {
        Role.LEMMA: LEMMA_TITLES,
        Role.FORM: _words("form forms wordform inflected inflectedform inflection surface token orthform phonform"),
        Role.TAGS: FEATURE_TITLES | _words("tags tag features feats msd cell cellid analysis grammar morphology slot"),
        Role.POS: _words("pos upos partofspeech wordclass category"),
        Role.CUTS: _words("segmentation segmented morphs morphemes cuts analysedorthform"),
        Role.NUMBERING: _words("no nr index row formid"),
    }.items()
    for title in titles
}
_TITLE_OF_NOTES = re.compile(
    "(?:note|comment|remark|gloss|meaning|translation|english|source)(?!e?d$|ing$)|"
    "(?:ipa|pronunciation|transcription|transliteration|examples?|etymology|definition|freq|frequency|count|"
    "class|declension|conjugation|paradigm|type|speaker|page|date)$"
)


def terms_in(text: str) -> list[str]:
    """The runs of letters in lower case and without accents, so that `3SgPrät.` gives `sg` and `prat`."""
    bare = text if text.isascii() else "".join(c for c in unicodedata.normalize("NFD", text) if not _is_accent(c))
    return [run.lower() for run in _LETTER_RUNS.findall(_HUMP.sub(" ", bare))]


def _is_accent(character: str) -> bool:
    return unicodedata.category(character) == "Mn"


@lru_cache(maxsize=10_000)
def has_known_terms(text: str) -> bool:
    """Whether most of its words are grammatical terms. Half will do, unless those are single letters as in `cat|s`."""
    terms = terms_in(text[:200])
    known = [term for term in terms if term in _TERMS or _BORROWED_TERM.fullmatch(term)]
    return 2 * len(known) > len(terms) or 0 < len(terms) <= 2 * sum(len(term) > 1 for term in known)


def looks_like_tags(text: str) -> bool:
    return has_known_terms(text) or _SYNTAX_OF_TAGS.fullmatch(text[:200]) is not None


def is_part_of_speech(text: str) -> bool:
    return len(terms := terms_in(text)) == 1 and terms[0] in _PARTS_OF_SPEECH and not re.search(r"\d", text)


def is_gender(text: str) -> bool:
    return _GENDERS.issuperset(terms_in(text))


@lru_cache(maxsize=10_000)
def role_named_by(title: str) -> Role | None:
    plain = plain_title(title[:100])
    if not plain:
        return Role.NUMBERING if title in ("#", "№") else None
    return _ROLES_BY_TITLE.get(plain) or (Role.NOTES if _TITLE_OF_NOTES.match(plain) else None)


def is_title(text: str) -> bool:
    """Whether it names a role or a cell of a paradigm, as the cells of a header do."""
    return role_named_by(text) is not None or (has_known_terms(text) and not is_blank(text))


def which_are_titles(texts: Sequence[str]) -> list[bool]:
    """Titles are words too. One that stands in a row with its own inflected form, as in `note, notes`, is no title."""
    found = list(map(is_title, texts))
    if not any(found):
        return found
    words = list(dict.fromkeys(filter(str.isalpha, (_MARK.sub("", text) for text in texts))))[:_COMPARED_WORDS]
    pairs = ((title, word) for title in filter(is_title, words) for word in words if title != word)
    inflected = {text for pair in pairs if _are_one_word(*pair) for text in pair}
    return [is_known and text not in inflected for text, is_known in zip(texts, found, strict=True)]


def _are_one_word(one: str, other: str) -> bool:
    one, other = ("".join(terms_in(text)) for text in (one, other))
    shared, shorter, longer = shared_length(one, other), *sorted(map(len, (one, other)))
    is_one_stem = shared >= _LONG_STEM or (shared >= max(shorter - 1, 3) and longer - shorter <= 3)
    return is_one_stem and not {one, other} <= _TERMS
