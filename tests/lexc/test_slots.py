"""Lexicons of slots, written by hand: what their lines mean, and that every tool reads them alike."""

from pathlib import Path

import pytest
from support import run, write

from twol import Inflector, InputError, Lookup, Morphology

LEXICON = """\
! features: N NOM|DAT|LOC SG|PL DEF
! cells: N NOM|DAT SG|PL
! cells: N LOC SG (DEF)
! open to new words: Nouns
Multichar_Symbols +N +NOM +DAT +LOC +SG +PL +DEF +~PL [weak] {ae}
LEXICON Root
+N:0 Article ;
0:0 Irregular ;
LEXICON Article
+DEF:i+ Nouns ;
0:0 Nouns ;
LEXICON Nouns
tal:tal Number ;
kel:kel Number ;
mon[weak]:mon Number ;
LEXICON Number
0:0 Case ;
+PL:+l{ae} Case ;
+PL[weak]:+s Case ;
LEXICON Case
+DAT+~PL:+n{ae} # ;
+DAT:+m # ;
+LOC:+t # ;
+LOC:+st # ;
0:0 # ;
LEXICON Irregular
tal+N+NOM+PL:tul # ;
kel+N+DAT+PL:0 # ;
"""
RULES = "! examples: examples.pstr\n! new letters: allowed\n{ae}:e <=> :e \\[:a | :o]* _ ;\n"
FORMS = {
    "tal+N+NOM+SG": ["tal"],
    "tal+N+DAT+SG": ["talna"],
    "kel+N+DAT+SG": ["kelne"],
    "tal+N+DAT+PL": ["tallam"],
    "mon+N+DAT+PL": ["monsm"],
    "mon+N+LOC+SG+DEF": ["imonst", "imont"],
    "tal+N+NOM+PL": ["tul"],
    "kel+N+DAT+PL": [],
}


def built(lexicon=LEXICON, rules=RULES, status=0):
    write("g/examples.pstr", "t a l +:Ø n {ae}:a\nk e l +:Ø l {ae}:e\ni +:Ø m o n +:Ø s t\n")
    files = write("g/lexicon.lexc", lexicon), write("g/rules.twol", rules)
    return run("twol-build", *files, "-o", "g/", status=status)


def lightest(kind, text):
    results = Lookup.read(f"g/{kind}.hfstol").lookup(text)
    return sorted({result.output for result in results if result.weight <= results[0].weight + 1e-4})


def inflected(analysis):
    lemma, *tags = analysis.split("+")
    return sorted(prediction.form for prediction in Inflector.load("g").inflect(lemma, tags))


def test_each_word_takes_the_line_that_fits_it_in_all_transducers_and_in_the_inflector():
    built()
    morphology = Morphology.load("g")
    for analysis, forms in FORMS.items():
        assert sorted(morphology.generate(analysis)) == inflected(analysis) == forms
        assert all(analysis in morphology.analyse(form) for form in forms)
        assert not forms or lightest("inflector", analysis) == forms
    assert morphology.analyse("talla") == []


def test_new_lemmas_and_new_combinations_get_the_same_forms_from_both():
    built()
    for analysis, forms in {"ren+N+DAT+SG": ["renne"], "samon+N+DAT+PL+DEF": ["isamonsm"]}.items():
        assert lightest("inflector", analysis) == inflected(analysis) == forms
    assert Morphology.load("g").generate("mon+N+DAT+PL+DEF") == []


def test_composing_reads_slots_too():
    built()
    run("twol-compose", "g/lexicon.lexc", "g/rules.twol", "-o", "whole.hfst")
    assert [result.output for result in Lookup.read("whole.hfst").lookup("tal+N+DAT+PL")] == ["tallam"]


def test_segments_show_morphs_with_their_tags():
    built()
    done = run("twol-lookup", "g/analyser.hfstol", "--segments", stdin="tallam\nxyz\n")
    assert [line.split("\t")[1:4] for line in done.stdout.splitlines()] == [
        ["tal-la-m", "tal-PL-DAT", "tal+N+DAT+PL"],
        ["+?", "+?", "+?"],
    ]
    assert "analyser" in run("twol-lookup", "g/generator.hfstol", "--segments", stdin="tal\n", status=2).stderr


def test_a_guesser_supposes_no_endless_row_of_deleted_letters():
    built(rules=RULES + "n:Ø <=> _ :Ø* l ;\n")
    guesses = {reading.output for reading in Lookup.read("g/guesser.hfstol").lookup("sola")}
    assert {"so+N+NOM+PL", "son+N+NOM+PL"} <= guesses
    assert not any("nnnn" in guess for guess in guesses)


def test_a_rule_that_is_added_needs_no_example():
    assert "no example has `l:r`" in built(rules=RULES + "l:r <=> _ %+: l ;\n").stderr
    assert Morphology.load("g").generate("tal+N+DAT+PL") == inflected("tal+N+DAT+PL") == ["tarlam"]


@pytest.mark.parametrize(
    ("lexicon", "rules", "asked", "reason"),
    [
        (LEXICON, RULES, ("kel", "N;DAT;PL"), "`LEXICON Irregular` says that it has none"),
        (LEXICON.replace("0:0 # ;\n", ""), RULES, ("kel", "N;NOM;SG"), "no line of `LEXICON Case` fits"),
        (LEXICON, RULES + "s /<= _ %+: m ;\n", ("mon", "N;DAT;PL"), "`mon+s+m` is blocked by `s /<="),
    ],
)
def test_a_word_without_a_form_is_told_why(lexicon, rules, asked, reason):
    built(lexicon, rules)
    assert reason in run("twol-inflect", "g", *asked).stderr


@pytest.mark.parametrize(("tags", "message"), [("N;SG;PL", "exclude each other"), ("N;DAT;PLL", "did you mean `PL`")])
def test_tags_that_cannot_be_are_refused(tags, message):
    built()
    with pytest.raises(InputError, match=message):
        Inflector.load("g").inflect("tal", tags)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("mon[weak]", "mon[week]", "15:1: ERROR: declare `[week]` in Multichar_Symbols"),
        ("+LOC:+t # ;", "+LOC:+t Nouns ;", "slots allow no compounds"),
        ("kel:kel Number ;", "+PL:+k Number ;", "has stems, so this morph belongs in a slot"),
    ],
)
def test_a_line_that_slots_cannot_have_is_an_error(old, new, message):
    assert message in built(LEXICON.replace(old, new), status=2).stderr
    assert not Path("g/generator.hfstol").exists()


def test_many_slots_of_prefixes_give_the_forms_of_their_cells_and_no_others():
    slots = "".join(
        f"LEXICON P{n}\n+PL:{'tk'[n % 2]}+ P{n + 1} ;\n+DAT:m+ P{n + 1} ;\n+LOC[weak]:s+ P{n + 1} ;\n0:0 P{n + 1} ;\n"
        for n in range(5)
    )
    built(LEXICON.replace("+N:0 Article ;", "+N:0 P0 ;").replace("LEXICON Article", slots + "LEXICON P5"))
    wanted = {
        "kel+N+NOM+PL": ["tktktkelle"],
        "tal+N+DAT+SG": ["mmmmmtalna"],
        "mon+N+LOC+SG": ["sssssmonst", "sssssmont"],
    }
    for analysis, forms in wanted.items():
        assert sorted(Morphology.load("g").generate(analysis)) == lightest("inflector", analysis) == forms
    assert Morphology.load("g").analyse("tmkelle") == []
