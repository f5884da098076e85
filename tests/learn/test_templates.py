"""Copies, infixes, accents and patterns of vowels, in invented languages."""

import random
import re
import unicodedata

import pytest
from learning_support import assert_fits, assert_inflects, entries, learned_from
from support import ROOT, needs, run, write

from twol import InputError, Lookup, build_morphology, learn_table

CONSONANTS, VOWELS = "ptkbdgmnslrh", "aiueo"


def stressed(vowel):
    return unicodedata.normalize("NFC", vowel + "\u0301")


# For a root CVCVC or CVCV, and two letters that are drawn for each language.
KINDS = {
    "first syllable": lambda r, v, c: r[:2] + r,
    "first closed syllable": lambda r, v, c: r[:3] + r,
    "two syllables": lambda r, v, c: r[:4] + r,
    "last syllable": lambda r, v, c: r + r[2:],
    "first consonant": lambda r, v, c: r[0] + v + r,
    "last consonant": lambda r, v, c: r + r[-1] + v,
    "first vowel": lambda r, v, c: r[1] + r,
    "last vowel": lambda r, v, c: r + r[3],
    "infix after a consonant": lambda r, v, c: r[0] + v + c + r[1:],
    "infix after a vowel": lambda r, v, c: r[:2] + c + v + r[2:],
    "infix before the end": lambda r, v, c: r[:-1] + c + v + r[-1],
    "infix in a copy": lambda r, v, c: r[0] + v + c + r[1] + r,
    "copy after a prefix": lambda r, v, c: c + v + r[:2] + r,
    "stress at the start": lambda r, v, c: r[0] + stressed(r[1]) + r[2:],
    "stress at the end": lambda r, v, c: r[:3] + stressed(r[3]) + r[4:],
    "pattern": lambda r, v, c: c + v + r[0] + r[2] + v + r[4],
    "pattern that keeps vowels": lambda r, v, c: r[:3] + r[2:],
}


def roots(chance, count, shape="CVCVC"):
    drawn = ("".join(chance.choice(CONSONANTS if kind == "C" else VOWELS) for kind in shape) for _ in range(3 * count))
    return list(dict.fromkeys(drawn))[:count]


def language(kind, seed):
    """Sixty forms to learn from, and the forms of ten further roots."""
    chance = random.Random(f"{kind} {seed}")
    vowel, consonant, suffix = chance.choice(VOWELS), chance.choice(CONSONANTS), chance.choice(["ik", "en", "ot"])
    cells = {"V;PRS": lambda root: root + suffix, "V;PST": lambda root: KINDS[kind](root, vowel, consonant)}
    if kind == "infix in a copy":
        cells = {
            "V;PRS;PFV": lambda root: root[0] + vowel + consonant + root[1:],
            "V;FUT;IPFV": lambda root: root[:2] + root,
            "V;PRS;IPFV": cells["V;PST"],
        }
    lemmas = roots(chance, 60 // len(cells) + 10)
    rows = [(lemma, inflected(lemma), tags) for lemma in lemmas for tags, inflected in cells.items()]
    known = set("".join(lemmas[:-10]))
    return rows[:60], {(lemma, tags): form for lemma, form, tags in rows[60:] if known >= set(lemma)}


@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=pytest.mark.slow), pytest.param(2, marks=pytest.mark.slow)])
@pytest.mark.parametrize("kind", KINDS)
def test_a_language_with_one_kind_of_template_is_learned_exactly_from_sixty_words(kind, seed):
    rows, wanted = language(kind, seed)
    learned = learned_from(rows)
    assert "Irregular" not in learned.lexicon
    assert len(re.findall(r"(?m)^\S+:\(", learned.lexicon)) == 1 + (kind == "infix in a copy")
    assert_fits(learned.morphology, rows)
    assert len(wanted) >= 10
    assert_inflects(learned, wanted)


def test_a_whole_copy_is_in_the_transducers_for_listed_lemmas_and_in_python_for_all():
    rows = [
        (root, form, tags)
        for root in roots(random.Random(0), 20)
        for form, tags in [(root, "N;SG"), (f"{root}-{root}", "N;PL")]
    ]
    learned = learned_from(rows)
    assert entries(learned, "Copy") == ["+PL:(...-...)", "0:0"]
    assert_fits(learned.morphology, rows)
    assert [prediction.form for prediction in learned.inflector.inflect("rumah", "N;PL")] == ["rumah-rumah"]
    learned.save("out")
    inflector = Lookup.read("out/inflector.hfstol")
    assert [reading.output for reading in inflector.lookup(f"{rows[1][0]}+N+PL")] == [rows[1][1]]
    assert not inflector.lookup("rumah+N+PL")


def test_a_copy_and_an_infix_suit_roots_that_begin_with_a_vowel_or_a_cluster():
    learned = learned_from(rows := language("infix in a copy", 0)[0])
    infix = rows[0][1][1:3]
    wanted = {
        ("alis", "V;FUT;IPFV"): "aalis",
        ("alis", "V;PRS;IPFV"): f"{infix}aalis",
        ("tradi", "V;FUT;IPFV"): "tatradi",
    }
    assert_inflects(learned, wanted)


def test_a_template_knows_a_vowel_that_no_form_had():
    learned = learned_from([row for row in language("first syllable", 0)[0] if "e" not in row[0] + row[1]])
    assert_inflects(learned, {("tepok", "V;PST"): "tetepok", ("elis", "V;PST"): "eelis"})
    assert [prediction.form for prediction in learned.inflector.inflect("tíra", "V;PST")] == ["títíra"]


def test_a_template_is_glossed_and_explained():
    rows, _ = language("first syllable", 0)
    learned_from(rows).save("out")
    lemma, form, _ = rows[1]
    assert f"\t{form}\t{lemma}\\PST\t" in run("twol-lookup", "out/analyser.hfstol", "--segments", stdin=form).stdout
    explained = run("twol-inflect", "out", "sulat", "V;PST", "--explain").stdout
    assert "template: (CVCV...)\n    morphs: susulat\n    gloss: susulat  sulat\\PST\n" in explained
    assert (
        "its stem `pst` does not have the sounds for `(CVCV...)`" in run("twol-inflect", "out", "pst", "V;PST").stderr
    )


def test_harmony_is_not_taken_for_a_copy_of_the_last_vowel():
    high = dict(zip("aeiuo", "iiiuu", strict=True))
    rows = [(root, root + high[root[3]], "N;ACC") for root in roots(random.Random(0), 60)]
    assert "..." not in learned_from(rows).lexicon


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("(CVCV...)", "(C...V)", "must be the first or the last thing"),
        ("(CVCV...)", "(2a1)", "numbers the consonants of the stem in order"),
        ("(CVCV...)", "(1VV2)", "only once between two consonants"),
        ("(CVCV...)", "(VC2...)", "`C` is the consonant at the edge"),
        (":(CVCV...)", ":(Cum...)", r"declare `\(Cum...\)` in Multichar_Symbols"),
        (":(CVCV...)", ":ma(CVCV...)", "is the whole of its morph"),
        ("! vowels:", "!", "needs a line such as `! vowels: a e i o u`"),
    ],
)
def test_a_template_that_makes_no_sense_is_refused(old, new, message):
    learned = learned_from(language("first syllable", 0)[0])
    with pytest.raises(InputError, match=message):
        build_morphology(write("edited.lexc", learned.lexicon.replace(old, new)), learned.grammar)


@pytest.mark.parametrize("name", ["template", "infix", "redup-cv", "redup-full"])
def test_the_shared_languages_with_templates_are_learned_exactly(name):
    folder = ROOT.parent / "shared/faults/learning"
    needs(folder.exists(), "the shared inputs are absent")
    inflector = learn_table(folder / f"{name}.tsv").inflector
    rows = [line.split("\t") for line in (folder / f"{name}.gold").read_text(encoding="utf-8").splitlines()]
    assert [[p.form for p in inflector.inflect(lemma, tags)] for lemma, _, tags in rows] == [[row[1]] for row in rows]
