"""Forms and lemmas of several words, and letters of several characters. The words are model-written."""

import random

import pytest
from learning_support import assert_fits, assert_inflects, learned_from
from support import write

from twol import InputError, InputWarning, align_table, build_morphology, learn_table

VERBS = ["walk", "look", "jump", "pull", "talk", "kick", "turn", "pick", "hand", "work"]


def english(*others):
    rows = []
    for lemma in (*VERBS, *others):
        verb, space, rest = lemma.partition(" ")
        forms = {"V;PST": f"{verb}ed", "V;PRS": f"{verb}s", "V;FUT": f"will {verb}", "V;PRF": f"has {verb}ed"}
        rows += [(lemma, form + space + rest, tags) for tags, form in forms.items()]
    return [*rows, ("go", "went", "V;PST"), ("go", "will go", "V;FUT")]


def test_a_new_lemma_inflects_its_first_word_where_the_listed_ones_do():
    rows = english("look up", "turn down", "kick the bucket")
    nouns = [(lemma, lemma + "s", "N;PL") for lemma in ("bus stop", "tea cup", "cat", "dog")]
    learned = learned_from(rows + nouns)
    assert "! first word inflects: Verbs\n" in learned.lexicon
    assert_fits(learned.morphology, rows + nouns)
    wanted = {
        ("mark off", "V;PST"): "marked off",
        ("pull a fast one", "V;PRF"): "has pulled a fast one",
        ("go out", "V;PST"): "went out",
        ("egg cup", "N;PL"): "egg cups",
    }
    assert_inflects(learned, wanted)
    assert "marks off" in [prediction.form for prediction in learned.inflector.paradigm("mark off")]
    with pytest.raises(InputError, match="names `Verb`, which is no list of stems"):
        build_morphology(write("e.lexc", learned.lexicon.replace("inflects: Verbs", "inflects: Verb")), learned.grammar)


def test_a_reflexive_clitic_is_a_slot():
    rows = []
    for stem in ("lav", "pein", "mir", "llam", "qued", "cas"):
        for tags, clitic, suffix in (("V;1", "me", "o"), ("V;2", "te", "as"), ("V;3", "se", "a")):
            rows += [(stem + "ar", stem + suffix, tags), (stem + "arse", f"{clitic} {stem}{suffix}", tags)]
    wanted = {("ducharse", "V;2"): "te duchas", ("duchar", "V;2"): "duchas"}
    assert_inflects(learned_from(rows), wanted)


ALPHABET = "ng = Velar, Voiced, Nasal,,,\nw = ,,, Close, Back, Rounded\n"


def test_an_alphabet_tells_the_letters_and_the_vowels_of_plain_forms():
    chance = random.Random(0)
    syllables = [consonant + vowel for consonant in ("ng", "t", "s", "l", "m") for vowel in "aiw"]
    words = list(dict.fromkeys(tuple(chance.choices(syllables, k=2)) for _ in range(30)))
    rows = [("".join(word), word[0] + "".join(word), "V;FUT") for word in words]
    rows += [("".join(word), "".join(word) + "n", "V;PST") for word in words]
    table = write("t.tsv", "".join("\t".join(row) + "\n" for row in rows))
    learned = learn_table(align_table(table, alphabet=write("letters.txt", ALPHABET)))
    assert "! letters: ng\n" in learned.lexicon
    assert "Irregular" not in learned.lexicon
    assert any("ng" in (pair.input for pair in word) for word in learned.grammar.examples)
    assert_fits(learned.morphology, rows)
    assert_inflects(learned, {("ngwnga", "V;FUT"): "ngwngwnga", ("twngi", "V;FUT"): "twtwngi"})


def test_an_alphabet_whose_letters_no_form_has_gets_a_warning():
    table = write("t.tsv", "bang\tbang\tN;SG\nbang\tbangi\tN;PL\n")
    with pytest.warns(InputWarning, match='no form has any letter of the alphabet file, such as `"ng`'):
        learn_table(align_table(table, alphabet=write("letters.txt", '"ng = Velar","Voiced","Nasal","","",""\n')))


def test_a_letter_of_several_characters_alternates_as_one():
    stems = [start + end for start in ("ba", "di", "mu", "so") for end in ("ng", "t", "l", "n")]
    rows = [(stem, stem, "N;SG") for stem in stems] + [(stem, stem.replace("ng", "k") + "i", "N;PL") for stem in stems]
    table = write("t.tsv", "".join("\t".join(row) + "\n" for row in rows))
    learned = learn_table(align_table(table, alphabet=write("letters.txt", ALPHABET)))
    assert [rule.name.partition(" <=>")[0] for rule in learned.grammar.rules] == ['"ng":k']
    assert_inflects(learned, {("lung", "N;PL"): "luki", ("lun", "N;PL"): "luni"})
