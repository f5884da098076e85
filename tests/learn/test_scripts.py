"""A script that hides its sounds is learned as letters, while users give and get ordinary text. All model-written."""

import random

import pytest
from learning_support import assert_fits, assert_inflects, learned_from
from support import run, write

from twol import InputError, InputWarning, Lookup, Morphology, build_morphology


def korean_rows():
    rows = []
    for stem, formal, noun in zip("가오보자주타쓰서", "갑옵봅잡줍탑씁섭", "감옴봄잠줌탐씀섬", strict=True):
        rows += [(stem + "다", formal + "니다", "V;FORM"), (stem + "다", noun, "V;NMLZ")]
    for stem in "먹읽잡받웃씻앉찾":
        rows += [(stem + "다", stem + "습니다", "V;FORM"), (stem + "다", stem + "음", "V;NMLZ")]
    return rows + [(lemma, lemma[0] + "고", "V;CVB") for lemma, _, _ in rows[::2]]


def test_hangul_is_learned_as_jamo_and_any_syllable_can_be_read_and_written():
    learned = learned_from(korean_rows())
    assert "! script: Hangul\n" in learned.lexicon
    assert "Irregular" not in learned.lexicon
    assert_fits(learned.morphology, korean_rows())
    wanted = {("뛰다", "V;FORM"): "뜁니다", ("배우다", "V;NMLZ"): "배움", ("뽑다", "V;FORM"): "뽑습니다"}
    assert_inflects(learned, wanted)


def test_the_other_commands_give_and_take_hangul_text():
    learned_from(korean_rows()).save("out")
    assert {"가다+V+FORM", "갑니다"} in [set(r[:2]) for r in Lookup.read("out/generator.hfstol").paradigm("가다")]
    assert run("twol-lookup", "out/analyser.hfstol", "--segments", stdin="먹고\n").stdout.startswith(
        "먹고\t먹-고\t먹다-CVB"
    )
    run("twol-check", "t.tsv", "--lexicon", "out/lexicon.lexc", "--rules", "out/rules.twol")


def test_a_stem_that_the_user_adds_may_be_written_in_syllables():
    learned = learned_from(korean_rows())
    line = next(line for line in learned.lexicon.splitlines() if line.startswith("가다"))
    edited = learned.lexicon.replace(line, line + "\n" + line.replace("가다", "만나다").replace("ㄱㅏ", "만나"))
    assert build_morphology(write("edited.lexc", edited), learned.grammar).generate("만나다+V+FORM") == ["만납니다"]
    with pytest.raises(InputError, match="names `Korean`, but the scripts are Hangul, "):
        build_morphology(write("wrong.lexc", edited.replace("Hangul", "Korean")), learned.grammar)


def test_a_word_that_the_script_cannot_take_apart_is_listed_whole():
    odd = [("ㅋ하다", "ㅋ합니다", "V;FORM")]
    learned = learned_from(korean_rows() + odd)
    learned.save("out")
    assert_fits(Morphology.load("out"), korean_rows() + odd)


def test_an_ethiopic_suffix_may_begin_inside_a_syllable():
    chance, rows = random.Random(0), []
    for _ in range(20):
        start, last = "".join(chance.choices("ሀሊማሩሶቤ", k=2)), ord(chance.choice("ልምርትንድ"))
        lemma = start + chr(last)
        rows += [(lemma, start + chr(last + 1) + "ች", "N;PL"), (lemma, start + chr(last - 4), "N;DEF")]
    learned = learned_from(rows)
    assert "+PL:+oች" in learned.lexicon
    assert_fits(learned.morphology, rows)
    assert_inflects(learned, {("ጠረጴዝ", "N;PL"): "ጠረጴዞች", ("ወንበር", "N;DEF"): "ወንበሩ"})


def test_the_sign_that_doubles_an_arabic_consonant_stays_with_the_stem():
    rows = [(lemma, lemma + "ُ", "N;NOM") for lemma in ("قَلَم", "بَيْت", "كِتاب", "وَلَد")]
    rows += [(lemma, lemma + "ِ", "N;GEN") for lemma, _, _ in rows]
    learned = learned_from([*rows, ("حَقّ", "حَق\u064f\u0651", "N;NOM")])
    assert "Irregular" not in learned.lexicon
    assert_inflects(learned, {("خَطّ", "N;GEN"): "خَط\u0650\u0651"})


def test_the_final_shapes_of_hebrew_letters_need_no_rule_and_no_class():
    rows = [(lemma, lemma + "ים", "N;PL") for lemma in ("ספר", "סוס", "דוד", "ילד")] + [("מלך", "מלכים", "N;PL")]
    learned = learned_from(rows + [(lemma, lemma, "N;SG") for lemma, _, _ in rows])
    assert not learned.grammar.rules
    assert_inflects(learned, {("עץ", "N;PL"): "עצים", ("גן", "N;PL"): "גנים", ("עץ", "N;SG"): "עץ"})


def test_lemmas_in_two_alphabets_get_a_warning():
    rows = [(lemma, lemma + "i", "N;PL") for lemma in ("grad", "zub")] + [("град", "гради", "N;PL")]
    with pytest.warns(InputWarning, match="two alphabets, Latin and Cyrillic"):
        learned_from(rows)
