"""Derivations compiled into transducers, and the loop through discovery."""

import json

import pytest
from support import ROOT, run, tool, write

from twol import Morphology
from vyakarana_fst import Deriver, Dhatupatha, Root, compile_lexicon
from vyakarana_fst.nouns import read_stems
from vyakarana_fst.tags import analysis_of

ROOTS = "1,1,BU\n1,1137,ga\\mx~\n7,1,ru\\Di~^r\n10,1,cura~\n1,5000,Kelf~\n"
STEMS = "rāma,pum\nvana,napumsaka\nrājan,pum\npriya,pum stri napumsaka\ntudat,stri,shatr6\nca,avyaya\n"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lexicon")
    lists = ["--dhatupatha", write(folder / "roots.csv", ROOTS), "--stems", write(folder / "stems.csv", STEMS)]
    run("vyakarana", "compile", *lists, "--simple", "-o", folder / "s")
    return folder


def test_the_transducers_hold_exactly_the_engines_forms(folder):
    words, deriver = [*Dhatupatha(folder / "roots.csv"), *read_stems(folder / "stems.csv")], Deriver()
    wanted = {(analysis_of(cell), form) for word in words for cell, forms in deriver.forms(word) for form in forms}
    morphology = Morphology.load(folder / "s")
    assert {pair[:2] for pair in morphology.generator.pairs()} == wanted
    assert all(analysis in morphology.analyse(form) for analysis, form in wanted)
    assert {pair[1::-1] for pair in morphology.analyser.pairs()} == wanted


def test_a_derived_root_is_compiled_as_it_is_given():
    root = Root("ga\\mx~", 1, 1137).derived(["sam", "A"], ["san"])
    analyses = compile_lexicon([root], Deriver(["lat"], ["kartari"])).analyse("samAjigamizati")
    assert analyses == ["sam+upasarga#A+upasarga#gam+V+01.1137+san+lat+kartari+prathama+ekavacana"]


def test_hfst_lookup_reads_both(folder):
    analysis = "rAjan+N+pum+trtiya+ekavacana"
    assert "\trAjYA\t" in run(tool("hfst-lookup"), "-q", folder / "s.generator.hfstol", stdin=analysis + "\n").stdout
    assert analysis in run(tool("hfst-lookup"), "-q", folder / "s.analyser.hfstol", stdin="rAjYA\n").stdout


def test_analyses_are_traced_from_the_transducer_alone(folder):
    text = run("vyakarana", "analyse", "--fst", folder / "s", "--trace", stdin="चिखेल, xyz\ntudantī\n", status=2).stdout
    assert "tudantī\ttudat+N+stri+prathama+ekavacana" in text
    assert "7.1.80" in text
    text = run("vyakarana", "analyse", "--fst", folder / "s.analyser.hfstol", "--trace", "चिखेल", "नमति").stdout
    assert "चिखेल\tखेल्+V+01.5000+lit+kartari+prathama+ekavacana\n    1.3.78" in text
    assert text.endswith("नमति\t+?\n")


def test_short_forms_of_pronouns_are_analysed():
    lists = ["--dhatupatha", write("r.csv", "1,1,BU\n"), "--stems", write("p.tsv", "tad\tpum\nasmad\tpum\n")]
    run("vyakarana", "compile", *lists, "--lakara", "lat", "--simple", "-o", "p")
    lines = run("vyakarana", "analyse", "--fst", "p", "sa", "naḥ", "me").stdout.splitlines()
    assert lines[0] == "sa\ttad+P+pum+prathama+ekavacana"
    assert {"naḥ\tasmad+P+pum+dvitiya+bahuvacana", "me\tasmad+P+pum+sasthi+ekavacana"} <= set(lines)


def test_running_text_is_split_into_known_words(folder):
    splits = run("vyakarana", "sandhi", "split", "rāmo vanamagacchadrājā ca", "--fst", folder / "s").stdout
    assert splits == "rāmaḥ vanam agacchat rājā ca\n"


def test_agreeing_phrases_are_found_through_the_analyser(folder):
    grammar, analyser = ROOT / "rules/sanskrit/noun-phrases.cxx", folder / "s.analyser.hfstol"
    lines = run("twol-extract", grammar, "--analyser", analyser, stdin="priyeRa rAjYA priyA vanAni gacCati\n").stdout
    assert [(m["text"], m["features"]["Case"]) for m in map(json.loads, lines.splitlines())] == [
        ("priyeRa rAjYA", "Ins")
    ]


def test_sound_rules_of_format_1_have_one_mark_for_preverb_and_augment():
    roots = ["--dhatupatha", write("r.csv", "2,41,i\\N\n"), "--lakara", "lat", "--prayoga", "kartari"]
    write("old.pstr", run("vyakarana", "examples", *roots).stdout.replace("<", ">"))
    run("twol-discover", "old.pstr", "-o", "old.twol")
    assert "\taDIte\n" in run("vyakarana", "generate", *roots, "--phonology", "old.twol").stdout
    run("vyakarana", "compile", *roots, "--stems", write("s.csv", "iti,avyaya\n"), "--phonology", "old.twol", "-o", "s")
    assert "+V+02.0041+lat" in run("vyakarana", "analyse", "--fst", "s", "aDIte").stdout


@pytest.mark.slow
def test_discovered_phonology_derives_new_roots():
    def listed(name, roots):
        return ["--dhatupatha", write(name, "".join(f"1,{n},{raw}\n" for n, raw in enumerate(roots.split(), 1)))]

    seen, new = (
        listed("a.csv", "BU RI\\Y ji\\ paWa~ vada~ eDa~\\ cala~ zevf~\\ plu\\N"),
        listed("b.csv", "dala~ cyu\\N"),
    )
    lakaras, own = ["--lakara", "lat,lan"], ["--phonology", "r.twol"]
    write("e.pstr", run("vyakarana", "examples", *seen, *lakaras).stdout)
    write("c.twol", run("vyakarana", "sounds", "--twol", "e.pstr").stdout)
    run("twol-discover", "e.pstr", "-d", "c.twol", "-o", "r.twol")
    wanted = set(run("vyakarana", "generate", *seen, *lakaras).stdout.splitlines())
    assert set(run("vyakarana", "generate", *seen, *lakaras, *own, "-j", 2).stdout.splitlines()) == wanted
    assert "dalāmaḥ" in run("vyakarana", "derive", "dal", *new, *own, "--trace").stdout
    assert "lack K" in run("vyakarana", "derive", "khād", *own).stderr
    run("vyakarana", "compile", *seen, *lakaras, *own, "-o", "d")
    assert Morphology.load("d").analyse("aBavat") == ["BU+V+01.0001+lan+kartari+prathama+ekavacana"]
    write("r.twol", (ROOT / "rules/english/plurals.twol").read_text(encoding="utf-8").replace("../..", str(ROOT)))
    assert "vyakarana examples" in run("vyakarana", "derive", "gam", *own, status=2).stderr
