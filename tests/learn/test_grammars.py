"""Each fact that plain forms show ends up in its home: a morph, a rule, a morphophoneme, a class or an entry."""

import random
import re

import pytest
from learning_support import entries, learned_from
from support import ROOT, run

from twol import InputError, Lookup, learn_table
from twol.sounds.features import sound_features

NOUNS = ROOT / "examples/turkish/nouns.tsv"


def stems(count, *places):
    chance = random.Random(count)
    return sorted({"".join(map(chance.choice, places)) for _ in range(count)})


def form(learned, lemma, tags):
    (prediction,) = learned.inflector.inflect(lemma, tags)
    return prediction.form


def test_turkish_nouns_are_one_class_with_a_morph_for_each_tag():
    learned = learn_table(NOUNS)
    assert re.findall("LEXICON (.*)", learned.lexicon) == ["Root", "Number", "Possessor", "Case", "Nouns"]
    assert all(lemma == stem for lemma, stem in (entry.split(":") for entry in entries(learned, "Nouns")))
    assert len(entries(learned, "Case")) == 6
    wanted = {
        ("bardak", "N;ACC;SG"): "bardağı",
        ("bardak", "N;LOC;SG"): "bardakta",
        ("sürü", "N;GEN;SG"): "sürünün",
        ("çorap", "N;DAT;SG;PSS1P"): "çorabımıza",
        ("göl", "N;ABL;PL;PSS1P"): "göllerimizden",
        ("bakır", "N;NOM;SG"): "bakır",
        ("kalem", "N;LOC;PL"): "kalemlerde",
    }
    assert {cell: form(learned, *cell) for cell in wanted} == wanted


@pytest.mark.parametrize("kind", ["generator", "analyser"])
def test_a_paradigm_is_listed_from_a_transducer_with_many_flags(kind):
    learn_table(NOUNS).save("out")
    readings = Lookup.read(f"out/{kind}.hfstol").paradigm("ev")
    assert len(readings) == 24
    assert {"ev+N+LOC+PL", "evlerde"} in [set(reading[:2]) for reading in readings]


def test_a_few_slips_become_entries_and_leave_the_grammar_as_it_is():
    rows = [line.split("\t") for line in NOUNS.read_text(encoding="utf-8").splitlines()]
    slips = [("tuz", "tuzlerde", "N;LOC;PL"), ("iz", "izdan", "N;ABL;SG"), ("su", "suyun", "N;GEN;SG")]
    regular = [("tuz", "tuzu", "N;ACC;SG"), ("iz", "izde", "N;LOC;SG"), ("su", "suda", "N;LOC;SG")]
    regular += [("tuz", "tuzda", "N;LOC;SG"), ("iz", "izler", "N;NOM;PL")]
    learned = learned_from([*rows, *slips, *regular])
    assert sorted(entry.split(":")[1] for entry in entries(learned, "Irregular")) == sorted(s[1] for s in slips)
    assert sorted(entries(learned, "Case")) == sorted(entries(learn_table(NOUNS), "Case"))
    assert form(learned, "buz", "N;LOC;PL") == "buzlarda"


def test_what_some_stems_do_in_some_cells_is_a_morphophoneme_with_one_rule():
    lemmas = stems(60, "bdfgh", "aou", "lmn", "pt")
    fronted = set(lemmas[::2])
    rows = []
    for lemma in lemmas:
        plural = lemma.translate(str.maketrans("aou", "äöü")) if lemma in fronted else lemma
        rows += [(lemma, lemma, "N;NOM;SG"), (lemma, lemma + "es", "N;GEN;SG"), (lemma, plural + "e", "N;NOM;PL")]
        rows += [(lemma, plural + "en", "N;DAT;PL")] * (lemma != lemmas[0])
    learned = learned_from(rows)
    assert [rule.name for rule in learned.grammar.rules] == ["{aä}:ä | {oö}:ö | {uü}:ü <=> _ [\\%+:]* {Fronting}: ;"]
    assert {entry.split(":")[0] for entry in entries(learned, "Nouns") if "{" in entry} == fronted
    assert form(learned, lemmas[0], "N;DAT;PL") == lemmas[0].translate(str.maketrans("aou", "äöü")) + "en"


def test_a_change_before_a_vowel_does_not_reach_cells_that_its_stems_never_showed():
    rows = []
    for lemma in stems(40, "bdmst", "a", "lnr", "a", "klmn"):
        soft = lemma.replace("k", "g")
        rows += [(lemma, soft + "i", "N;ACC"), (lemma, soft + "a", "N;DAT")]
        rows += [(lemma, lemma, "N;NOM"), (lemma, lemma + "sa", "N;COM")] * (lemma == soft)
    learned = learned_from(rows)
    assert [form(learned, "pakak", f"N;{case}") for case in ("NOM", "COM", "ACC")] == ["pakak", "pakaksa", "pakagi"]
    assert len(learned.grammar.rules) == 1


@pytest.mark.parametrize("front", "eəä")
def test_harmony_is_a_rule_whatever_the_front_vowel_is_written_as(front):
    rows = []
    for lemma in stems(40, "bdkst", f"aou{front}iü", "lnrz"):
        vowel = "a" if lemma[1] in "aou" else front
        rows += [(lemma, f"{lemma}m{vowel}k", "N;PL"), (lemma, f"{lemma}d{vowel}", "N;LOC")]
    learned = learned_from(rows)
    assert (len(learned.grammar.rules), "Irregular" in learned.lexicon) == (1, False)
    assert (form(learned, "gül", "N;PL"), form(learned, "gul", "N;PL")) == (f"gülm{front}k", "gulmak")


def test_a_class_that_one_zone_shows_holds_in_the_others():
    lemmas = stems(90, "bdgmst", "aiu", "lnr", "aiu", "kpt")
    weak = {lemma for lemma in lemmas if lemma[-1] == "p"}
    rows = []
    for number, lemma in enumerate(lemmas):
        plural, genitive = ("on", "ul") if lemma in weak else ("es", "im")
        rows.append((lemma, lemma + plural, "N;NOM;PL") if number % 2 else (lemma, lemma + genitive, "N;GEN;SG"))
    learned = learned_from(rows)
    for lemma in (*lemmas, "zorap", "zorat"):
        wanted = ["on", "ul"] if lemma[-1] == "p" else ["es", "im"]
        assert [form(learned, lemma, tags)[5:] for tags in ("N;NOM;PL", "N;GEN;SG")] == wanted


def test_the_order_of_tags_does_not_matter_and_analyses_keep_the_usual_one():
    lemmas = stems(12, "bdkst", "aou", "lnr")
    rows = [(lemma, lemma + "ki", "N;NOM;PL" if n % 4 else "N;PL;NOM") for n, lemma in enumerate(lemmas)]
    rows += [(lemma, lemma + end, tags) for lemma in lemmas for end, tags in (("", "N;NOM;SG"), ("mu", "N;ACC;SG"))]
    learned = learned_from(rows)
    assert [p.tags for p in learned.inflector.paradigm("pan") if p.form == "panki"] == [("N", "NOM", "PL")]
    assert learned.morphology.analyse(lemmas[0] + "ki") == [f"{lemmas[0]}+N+NOM+PL"]
    assert learned.morphology.generate(f"{lemmas[0]}+N+PL+NOM") == [lemmas[0] + "ki"]
    learned.save("out")
    inflector = Lookup.read("out/inflector.hfstol")
    assert [inflector.lookup(f"pan+N+{tags}")[0].output for tags in ("NOM+PL", "PL+NOM")] == ["panki", "panki"]


def test_a_particle_stays_in_front_where_no_form_shows_it_there():
    verbs = ["mach", "sag", "hol", "leg"]
    rows = [(f"{v}en", v + end, tags) for v in verbs for end, tags in (("t", "V;PRS;3"), ("end", "V.PTCP;PRS"))]
    rows += [(f"auf{v}en", f"{v}t auf", "V;PRS;3") for v in verbs]
    assert "auf" in form(learned_from(rows), "aufsagen", "V.PTCP;PRS")


def test_the_main_job_runs_on_the_examples_of_a_learned_folder():
    run("twol-learn", NOUNS, "-o", "out")
    run("twol-discover", "out/examples.pstr", "-o", "rules.twol")
    assert "demands" not in run("twol-comp", "rules.twol", "-o", "rules.fst").stderr
    assert run("twol-generate", "rules.fst", stdin="yol+l{ae}r+{dt}{ae}").stdout.endswith("\tyollarda\n")


def test_a_y_that_often_precedes_one_or_two_vowels_is_still_a_vowel():
    finnish = [stem + ending for stem in stems(40, "hkmpst", "eiä", "lnrt", "y") for ending in ("ä", "ssä")]
    hungarian = stems(80, "hkmpst", "aeo", "gln", "y", "aeiouá", "kt")
    assert ["Vowel" in sound_features(words)["y"] for words in (finnish, hungarian)] == [True, False]


def test_a_title_among_the_forms_is_listed_whole_and_changes_no_stem():
    lemmas = stems(60, "pbd", "lr", "au", "r", "a", "lnm")
    rows = [(lemma, lemma + "ok", "N;PL") for lemma in lemmas[6:]] + [(lemma, lemma + "t", "N;ACC") for lemma in lemmas]
    learned = learned_from([*rows, *((lemma, "plural", "N;PL") for lemma in lemmas[:6])])
    assert [entry.split(":")[1] for entry in entries(learned, "Irregular")] == ["plural"] * 6
    assert learned.grammar.rules == ()


def test_parts_of_speech_that_inflect_alike_share_their_prefixes():
    rows = []
    for number, lemma in enumerate(stems(30, "bdkst", "aou", "lnr", "i")):
        part = ("N", "ADJ")[number % 2]
        rows += [(lemma, lemma, f"{part};SG"), (lemma, "ma" + lemma, f"{part};PL")]
    learned = learned_from(rows)
    assert learned.lexicon.count(":ma+ ") == 1
    assert [form(learned, "puli", f"{part};PL") for part in ("N", "ADJ")] == ["mapuli", "mapuli"]


def test_a_velar_that_agrees_in_voice_and_backness_is_one_morphophoneme():
    def dative(lemma):
        voiced, voiceless, vowel = "ғқа" if lemma[1] in "ао" else "гке"
        return lemma + (voiceless if lemma[-1] in "ст" else voiced) + vowel

    lemmas = [lemma for lemma in stems(90, "бдмст", "аоеө", "лнрст") if "ке" not in dative(lemma)] + ["бет"]
    learned = learned_from([(lemma, dative(lemma), "N;DAT") for lemma in lemmas])
    assert [form(learned, lemma, "N;DAT") for lemma in ("көс", "жас", "жел")] == ["көске", "жасқа", "желге"]


def test_the_tag_that_a_part_of_speech_lacks_is_the_one_that_is_blamed():
    lemmas = stems(12, "bdkst", "aou", "lnr")
    rows = [(lemma, lemma + "is", "N;GEN;PL") for lemma in lemmas] + [(lemma, lemma, "N;NOM;SG") for lemma in lemmas]
    rows += [(lemma + "e", lemma + "em", "V;PST") for lemma in lemmas]
    with pytest.raises(InputError, match="`GEN` is of another part of speech"):
        learned_from(rows).inflector.inflect("bale", "V;GEN;PL")


def test_parts_of_speech_that_end_alike_in_like_cells_share_their_slots():
    nouns, adjectives = stems(20, "bdk", "aou", "lnr"), stems(8, "st", "aou", "lnr")
    cases = {"GEN": "is", "DAT": "em", "INS": "ok"}
    rows = [(lemma, lemma + suffix, f"N;INAN;{case};SG") for lemma in nouns for case, suffix in cases.items()]
    rows += [(lemma, lemma + cases[case], f"ADJ;{case};SG") for lemma in adjectives for case in ("GEN", "DAT")]
    assert form(learned_from(rows), "tal", "ADJ;INS;SG") == "talok"


def test_a_tag_that_joins_two_others_is_learned_as_both_and_given_back_whole():
    suffixes = {"V;FORM;PRS": "da", "V;FORM+ELEV;PRS": "sida", "V;INFM;PRS": "e", "V;ELEV;NFIN": "sigi", "V;NFIN": "gi"}
    rows = [
        (lemma, lemma + suffix, tags) for lemma in stems(20, "bdk", "aou", "lnr") for tags, suffix in suffixes.items()
    ]
    learned = learned_from(rows)
    assert form(learned, "mal", "V;INFM+ELEV;PRS") == "malsie"
    assert learned.inflector.inflect("mal", "V;FORM+ELEV;PRS")[0].tags == ("V", "FORM+ELEV", "PRS")
    assert learned.morphology.generate(f"{rows[1][0]}+V+FORM+ELEV+PRS") == [rows[1][1]]
