"""Shared classes, preverbs, derivatives, compounds and weights. The lists and the corpus are model-written."""

import pytest
from sampling import PREVERBS, differences, sampled_cells
from support import ROOT, run, tool, write

from twol import InputWarning, Morphology
from vyakarana_fst import Deriver, Dhatupatha, Root, Stem, compile_lexicon
from vyakarana_fst.krdantas import krt_cells
from vyakarana_fst.nouns import noun_cells, read_stems
from vyakarana_fst.verbs import verb_cells

# Each is treated in a way of its own after some preverb.
ROOTS = r"""1,1077,zWA\
1,1136,Ra\ma~
1,546,aya~\
2,40,i\R
2,41,i\N
3,10,qudA\Y
8,10,qukf\Y
"""
# Pairs that end alike, and differ in what an r reaches or in how they decline.
STEMS = """stem,stem_genders
rAma,m
soma,m
durnIti,f
prIti,f
saMkalpa,m
Atman,m
mahiman,m
garIyas,mfn
candramas,m
kAmaduh,f
muKa,n
pAda,m
vAda,m
tasTivas,mfn
pratyaYc,mfn
senAnI,m
guRin,mfn
senA,f
ja|u,mfn
nadI,x
"""
CORPUS = "".join(
    f"1\t{form}\t{lemma}\t{part}\t_\t{features}\t_\t_\t_\t_\n\n" * 30
    for form, lemma, part, features in [
        ("mukhaṃ", "mukha", "NOUN", "Case=Acc|Gender=Neut|Number=Sing"),
        ("praṇamati", "praṇam", "VERB", "Case=Loc|Gender=Masc|Number=Sing|VerbForm=Part"),
        ("guṇī", "guṇin", "NOUN", "Case=Nom|Gender=Masc|Number=Sing"),
    ]
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("for_text")
    stems = [write(folder / "stems.csv", STEMS), write(folder / "more.csv", "indeclinable\ndivAnaktam\n")]
    lists = ["--dhatupatha", write(folder / "roots.csv", ROOTS), "--counts", write(folder / "c.conllu", CORPUS)]
    write(folder / "said", run("vyakarana", "compile", *lists, "--stems", *stems, "-o", folder / "s").stderr)
    write(folder / "usable.csv", STEMS.partition("ja|u")[0])
    return folder


@pytest.fixture(scope="module")
def morphology(folder):
    return Morphology.load(folder / "s")


def test_a_seeded_sample_has_exactly_the_engines_forms(folder, morphology):
    roots = Dhatupatha(folder / "roots.csv").roots
    stems = [stem for stem in read_stems(folder / "usable.csv") if stem.text != "guRin"]
    cells = [*sampled_cells(roots, stems, 250, seed=1), *(cell for stem in stems for cell in noun_cells(stem))]
    assert not list(differences(morphology, cells))
    assert list(differences(morphology, noun_cells(Stem("deva", "pum"))))


def test_every_preverb_before_every_root(folder, morphology):
    strings = [*([name] for name in (*PREVERBS, "A")), ["pra", "ni"], ["pra", "vi", "ni"], ["pari", "A"]]
    roots = [root.derived(preverbs) for root in Dhatupatha(folder / "roots.csv") for preverbs in strings]
    cells = [list(verb_cells(root, lakara))[place] for root in roots for lakara, place in (("lan", 0), ("lot", 6))]
    cells += [next(krt_cells(root, krt)) for root in roots for krt in ("kta", "ktva", "aniyar")]
    assert not list(differences(morphology, cells))


def test_rows_that_cannot_be_used_are_counted_and_named(folder):
    said = (folder / "said").read_text(encoding="utf-8")
    assert "stems.csv:20:1: warning: `ja|u` is not a stem" in said and "stems.csv:21:1: warning: `x` is not" in said
    assert said.endswith("2 rows could not be used\n")
    assert "ERROR" in run("vyakarana", "compile", "--stems", write("s.csv", "ja|u,m\n"), "-o", "s", status=2).stderr


def test_compounds_are_a_loop_that_hfst_follows(folder, morphology):
    word = "-".join(["soma", "guRi", "kfta"] * 4) + "-muKaH"
    analysis = "soma+N+samasa#guRin+N+samasa#kf+V+08.0010+kta+samasa#" * 4 + "muKa+N+uttarapada+pum+prathama+ekavacana"
    assert morphology.analyse(word) == [analysis]
    assert morphology.generate(analysis) == [word]
    assert f"\t{analysis}\t" in run(tool("hfst-lookup"), "-q", folder / "s.analyser.hfstol", stdin=word + "\n").stdout
    assert morphology.analyse("karoti") and not morphology.analyse("soma-karoti") and not morphology.analyse("muKaH")


def test_function_words_and_every_list_are_there(morphology):
    assert morphology.analyse("kasmiMScit")[0] == "kim+P+pum+saptami+ekavacana+cit"
    assert morphology.analyse("enam") == ["ena+P+pum+dvitiya+ekavacana"]
    assert morphology.analyse("divAnaktam") == ["divAnaktam+avyaya"]


def test_counts_become_weights(morphology):
    words = [Root("Ra\\ma~", 1, 1136), Stem("muKa", "napumsaka")]
    uncounted = compile_lexicon(words, Deriver(["lat"]), for_text=True)
    assert uncounted.analyse("muKam")[0].endswith("+prathama+ekavacana")
    assert morphology.analyse("muKam")[0].endswith("+dvitiya+ekavacana")
    assert "+lat+" in uncounted.analyse("namati")[0] and "+shatr+" in morphology.analyse("namati")[0]
    assert morphology.analyse("guRI")[0] == "guRin+N+pum+prathama+ekavacana"
    with pytest.warns(InputWarning, match="endless, and are left out"):
        listed = {pair.output for pair in uncounted.generator.pairs()}
    assert {"namati", "nAmayati", "natvA", "muKam"} <= listed and "praRamati" not in listed


@pytest.mark.parametrize(
    ("corpus", "message"), [("1\tca\n", "c.conllu:1:1: ERROR: expected CoNLL-U"), ("", "no Sanskrit words")]
)
def test_a_bad_corpus_is_refused_before_the_work(corpus, message):
    assert message in run("vyakarana", "compile", "--counts", write("c.conllu", corpus), "-o", "s", status=2).stderr


def test_each_new_kind_of_analysis_is_traced(folder):
    words = "adhiṣṭhāya praṇamyamānena kārayati mahima mukhaḥ kaścit enam palāyate"
    lines = run("vyakarana", "analyse", "--fst", folder / "s", "--trace", *words.split()).stdout
    assert "adhiṣṭhāya\tadhi+upasarga#sthā+V+01.1077+ktva\n" in lines
    assert "+?" not in lines and "do not derive" not in lines
    assert all(sutra in lines for sutra in ("7.1.37", "8.4.14", "3.1.26", "7.2.103", "8.2.19"))


def test_splitting_and_phrases_use_such_an_analyser_too(folder):
    assert run("vyakarana", "sandhi", "split", "rāmaḥ praṇamya ca", "--fst", folder / "s").stdout.startswith(
        "rāmaḥ praṇamya ca\n"
    )
    grammar, analyser = ROOT / "rules/sanskrit/noun-phrases.cxx", folder / "s.analyser.hfstol"
    found = run("twol-extract", grammar, "--analyser", analyser, "--format", "tsv", stdin="karoti garIyAn rAmaH\n")
    assert found.stdout.split("\t")[3] == "garIyAn rAmaH"
