"""What is learned from a table holds for words that it shows in one form, or not at all."""

from pathlib import Path

import pytest
from support import run, write

from twol import Examples, Generator, Grammar, Lookup, Morphology, align_table, learn_table


def table(header, *rows):
    return write("t.csv", f"ID,{header}\n" + "".join(f"w{n},{row}\n" for n, row in enumerate(rows)))


def predicted(header, *rows):
    return [" ".join(forms) for forms in learn_table(table(header, *rows)).predictions.values()]


DEVOICING = ["rot,rod.en", "malt,mald.en", "sint,sind.en", "lup,lub.en", "fet,fet.en", "mun,mun.en"]


@pytest.mark.parametrize(
    ("rows", "forms"),
    [
        ([*DEVOICING, ",pelg.en", ",soz.en", ",tar.en"], ["pelk", "sos", "tar"]),
        (["сат,сад.ы", "прут,пруд.ы", "зуп,зуб.ы", "кот,кот.ы", "стол,стол.ы", ",глаз.ы"], ["глас"]),
        (["nuːs,nus.ak", "miːl,mil.ak", "raːn,ran.ak", "boːk,"], ["bokak"]),
        (["nūs,nus.ak", "mīl,mil.ak", "rān,ran.ak", "bōk,"], ["bokak"]),
        (["lám,lám.í", "gún,gún.í", "lam,lam.i", "gun,gun.i", "rós,", "ros,"], ["rósí", "rosi"]),
        (["sop,som.na", "kat,kan.na", "lim,lim.na", "pul,pul.na", "tik,", "meŋ,meŋ.na"], ["tiŋna"]),
        (["ˈlom,loˈm.a", "ˈsit,siˈt.a", "ˈpar,paˈr.a", "ˈkun,"], ["kuˈna"]),
    ],
    ids=["devoicing", "Cyrillic", "length", "macron", "tone", "nasalisation", "stress"],
)
def test_a_process_reaches_sounds_that_no_word_shows_in_its_context(rows, forms):
    assert predicted("STM,STM.PL", *rows) == forms


def test_vowels_drop_by_one_rule():
    rows = ["at,at.lar,at.a", "kol,kol.lar,kol.a", "gogus,gogus.lar,gogs.a", "omuz,omuz.lar,omz.a", "kasim,,kasm.a"]
    assert predicted("STM,STM.PL,STM.DAT", *rows) == ["kasimlar"]


def test_a_regular_alternation_is_a_rule_about_plain_sounds_and_an_irregular_one_is_not():
    learned = learn_table(
        table("STM,STM.PL", *DEVOICING, "lan,len.en", "pan,pan.en", "tan,tan.en", "lal,lal.en", "plan,plan.en")
    )
    assert "b:p | d:t <=> _ WordFinal ;" in str(learned.grammar)
    assert "w1:mald " in learned.lexicon
    assert "w6:l{ae}n " in learned.lexicon


def test_a_neutralised_form_gets_the_likeliest_source_and_the_other_weighs_more():
    learned = learn_table(table("STM,STM.PL", *DEVOICING, "hot,hod.en", "kit,kit.en", "bot,"))
    learned.save("out")
    readings = sorted(Lookup.read("out/generator.hfstol").lookup("w8+PL"), key=lambda reading: reading.weight)
    assert [reading[-2] for reading in readings] == ["boden", "boten"]
    assert readings[0].weight < readings[1].weight
    assert learned.predictions == {"w8+PL": ["boden"]}
    assert learned.morphology.generate("w8") == ["bot"]


def test_an_affricate_is_one_letter():
    words = align_table(table("STM,STM.VOC", "rak,ratʃ.e", "lug,ludʒ.e")).examples.words
    assert [len(word) for word in words] == [3, 4, 3, 4]


def test_the_folder_takes_new_words_with_letters_that_no_example_has():
    run("twol-learn", table("STM,STM.PL", *DEVOICING), "-o", "out")
    lexicon = Path("out/lexicon.lexc")
    new = "LEXICON Stems\nzug:zug Number ;\nx:høv Number ;\ny:a%-7 Number ;\n"
    lexicon.write_text(lexicon.read_text(encoding="utf-8").replace("LEXICON Stems\n", new), encoding="utf-8")
    run("twol-comp", "out/rules.twol", "-o", "rules.fst")
    for rules in ("out/rules.twol", "rules.fst"):
        assert "warning" not in run("twol-build", lexicon, rules, "-o", "new").stderr
        forms = Morphology.load("new").generate_many(["zug", "zug+PL", "x", "y+PL", "w0"])
        assert list(forms) == [["zuk"], ["zugen"], ["høf"], ["a-7en"], ["rot"]]
        generate = Generator.read(rules).generate
        assert [generate(text) for text in ("wag", "wag+en", "wa{g}")] == [["wak"], ["wagen"], []]


def test_rules_are_closed_to_new_letters_unless_they_say_otherwise():
    examples = Examples.parse("a d:t\na d a")
    assert Generator(Grammar.parse("d:t <=> _ .#. ;", examples)).generate("ab") == []
    assert Generator(Grammar.parse("! new letters: allowed\nd:t <=> _ .#. ;", examples)).generate("ab") == ["ap"]


def test_predicted_pairs_are_kept_in_the_examples_file():
    learned = learn_table(table("STM,STM.PL", *DEVOICING, "gam,gam.en"))
    assert str(learned.aligned).startswith("! predicted pairs: g:k\n")
    assert Examples.parse(str(learned.aligned)).alphabet.pairs == learned.grammar.examples.alphabet.pairs
