"""Repairing rules by their tests."""

import random
from pathlib import Path

import pytest
from support import run, write
from twolc_peer import agrees

from twol import Generator, Grammar
from twol.checking import repair_rules

SYLLABLES = [consonant + vowel for consonant in "ptkmnsl" for vowel in "aoie"]
STEMS = sorted({"".join(random.Random(n).choices(SYLLABLES, k=2)) + "ptkmsl"[n % 7 : n % 7 + 1] for n in range(90)})
TWOLC = """! A language of our own.
Alphabet a o i e p t k m n s l b d g %{A%}:a %>:0 ;
Sets
Vow = a o i e ;   ! all four
Front = i e ;
Stop = p t k ;
Cns = p t k m n s l b d g ;
Rules
"""
HARMONY = '"Harmony"\n%{A%}:e <=> :Front [ :Cns | :0 ]* _ ;  ! front after front\n'
VOICING = '"Voicing"\nX:Y <=> _ %>: :Vow ;\n    where X in (p t k) Y in (b d g) matched ;\n'


def forms(stem):
    vowel = "e" if stem.rstrip("ptkmsl")[-1] in "ie" else "a"
    voiced = stem[:-1] + stem[-1].translate(str.maketrans("ptk", "bdg"))
    return {"+Nom": stem, "+Dat": voiced + vowel, "+Pl": f"{stem}l{vowel}s"}


def project(*more_tests, entries=""):
    stems = "".join(f"{stem} Case ;\n" for stem in STEMS)
    endings = "+Nom: # ;\n+Dat:%>%{A%} # ;\n+Pl:%>l%{A%}s # ;"
    write("l.lexc", f"Multichar_Symbols +Nom +Dat +Pl %{{A%}}\nLEXICON Root\n{stems}{entries}\nLEXICON Case\n{endings}")
    lines = [f"{stem}{tag}: {form}" for stem in STEMS[::2] for tag, form in forms(stem).items()]
    return write("t.yaml", "Tests:\n  All:\n" + "".join(f"    {line}\n" for line in [*lines, *more_tests])), "l.lexc"


def assert_right_on_new_words(grammar):
    generator = Generator(grammar)
    for stem in STEMS[1::2]:
        got = [generator.generate(stem + ending) for ending in ("", ">{A}", ">l{A}s")]
        assert got == [[form] for form in forms(stem).values()]


def added(repair):
    lines = repair.difference().splitlines()[2:]
    return "\n".join(line[1:] for line in lines if line[0] == "+"), [line for line in lines if line[0] == "-"]


@pytest.mark.parametrize(
    ("rules", "addition"),
    [
        (VOICING, "%{A%}:e <=> :Front"),
        (HARMONY, "k:g | p:b | t:d <=> _"),
        (HARMONY.replace(":Front", ":i") + VOICING, "            :"),
        (HARMONY + VOICING.replace(" :Vow", ""), "except"),
    ],
    ids=["a new rule", "one rule for several new pairs", "a new context", "an exception"],
)
def test_twolc_grammars_are_repaired_by_adding_lines(rules, addition):
    repair = repair_rules(*project(), write("g.twol", TWOLC + rules))
    new, removed = added(repair)
    assert repair.after.passed and addition in new and not removed and len(new.split("\n")) <= 4
    assert_right_on_new_words(repair.grammar)
    repair.save("mended.twol")
    assert agrees("mended.twol")


def test_an_insertion_is_found():
    lexicon = write("l.lexc", "LEXICON Root\n" + "".join(f"{stem}:{stem}%>s # ;\n" for stem in STEMS))
    lines = "".join(f"    {stem}: {stem}{'i' * (stem[-1] not in 'aoie')}s\n" for stem in STEMS)
    repair = repair_rules(write("t.yaml", f"Tests:\n  All:\n{lines}"), lexicon, write("g.twol", TWOLC))
    assert repair.after.passed and "0:i <=> " in repair.text
    assert [Generator(repair.grammar).generate(word) for word in ("sin>s", "so>s")] == [["sinis"], ["sos"]]


def test_free_variation_is_allowed_but_not_demanded():
    words = {f"{stem}n": [f"{stem}n", stem] for stem in STEMS[:20]} | {f"n{stem}": [f"n{stem}"] for stem in STEMS[:20]}
    lexicon = write("l.lexc", "LEXICON Root\n" + "".join(f"{word} # ;\n" for word in words))
    path = write("t.yaml", "Tests:\n  All:\n" + "".join(f"    {word}: {own}\n" for word, own in words.items()))
    repair = repair_rules(path, lexicon, write("g.twol", TWOLC))
    assert repair.after.passed and "n:0 => _ " in repair.text
    assert Generator(repair.grammar).generate("nanan") == ["nana", "nanan"]


OWN = """! examples: words.pstr
Vow = :a | :o | :i | :e ;
Front = :i | :e ;

! Harmony
{A}:e <=> Front [\\Vow]* _ ;  ! front after front
"""
WORDS = "m i s >:Ø {A}:e\nn o l >:Ø {A}:a\np e t k\n"


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        (OWN, WORDS),
        (
            OWN.replace("Front [", ":i [") + "p:b | t:d | k:g <=> _ %>: Vow ;\n",
            WORDS + "p:b >:Ø a\nt:d >:Ø a\nk:g >:Ø a",
        ),
        (OWN + "p:b | t:d | k:g <=> _ %>: : ;\n", WORDS + "p:b >:Ø a\nt:d >:Ø a\nk:g >:Ø a"),
    ],
    ids=["new pairs", "a new context", "a narrower context"],
)
def test_our_own_grammars_are_repaired_into_another_folder(rules, words):
    tests, lexicon = project()
    write("words.pstr", words)
    write("out/keep", "")
    done = run("twol-check", tests, "-l", lexicon, "-r", write("g.twol", rules), "--repair", "out/mended.twol")
    assert "0 failed" in done.stdout and "\n+" in done.stdout
    assert "! front after front" in Path("out/mended.twol").read_text(encoding="utf-8")
    assert Path("g.twol").read_text(encoding="utf-8") == rules
    assert Grammar.read("out/mended.twol").test().passed()
    assert_right_on_new_words(Grammar.read("out/mended.twol"))


def test_faults_of_the_lexicon_are_said_to_be_so_and_get_no_rule():
    tests, lexicon = project("man+Pl: men", "go+Pl: wenten", "absent+Pl: x", entries="man Case ;\ngo Case ;")
    done = run(
        "twol-check", tests, "-l", lexicon, "-r", write("g.twol", TWOLC + HARMONY), "--repair", "m.twol", status=1
    )
    assert "The fault of 3 lies in the lexicon" in done.stdout and "3 failed" in done.stdout
    assert Path("m.twol").read_text(encoding="utf-8").count("Repair") == 1


def test_no_passing_test_is_broken_for_a_failing_one():
    stem = next(stem for stem in STEMS[::2] if stem[-1] == "k")
    tests, lexicon = project(f"x{stem}+Dat: {forms(stem)['+Dat'].replace('g', 'k')}", entries=f"x{stem}:{stem} Case ;")
    rules = write("g.twol", TWOLC + HARMONY + VOICING)
    repair = repair_rules(tests, lexicon, rules)
    assert (repair.difference(), len(repair.after.failed)) == ("", 1)
    assert "g.twol" in run("twol-check", tests, "-l", lexicon, "-r", rules, "--repair", rules, status=2).stderr
