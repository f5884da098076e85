"""Format version 2 opens, whole. The files are model-written, or made of those by commit 90b1425.

`answers.json` has what `twol-inflect` of that commit answered from each learned folder.
"""

import json
import shutil
from pathlib import Path

import pytest
from support import run

from twol import Generator, Inflector, InputWarning, Lookup, Morphology, learn_table

FILES = Path(__file__).parent / "files-2"
ANSWERS = json.loads((FILES / "answers.json").read_text(encoding="utf-8"))
KINDS = ("generator", "analyser", "inflector", "guesser")


@pytest.fixture(autouse=True)
def _stored(_scratch_folder):
    shutil.copytree(FILES, ".", dirs_exist_ok=True)


def weighed(path, words):
    lookup = Lookup.read(path)
    return [{(reading.output, round(reading.weight, 2)) for reading in lookup.lookup(word)} for word in words]


@pytest.mark.parametrize("folder", ANSWERS)
def test_a_learned_folder_inflects_as_it_did(folder):
    for arguments, wanted in ANSWERS[folder].items():
        rows = (line.split("\t") for line in run("twol-inflect", folder, *arguments.split()).stdout.splitlines())
        assert [f"{tags} = {form}" for _, form, tags, _, _ in rows] == wanted, arguments


@pytest.mark.parametrize("folder", ANSWERS)
def test_a_learned_folder_builds_as_it_did(folder):
    run("twol-comp", f"{folder}/rules.twol")
    run("twol-build", f"{folder}/lexicon.lexc", f"{folder}/rules.twol", "-o", "again")
    cells = [(asked.split()[0], *line.split(" = ")) for asked, lines in ANSWERS[folder].items() for line in lines]
    analyses = ["+".join([lemma, *filter(None, tags.split(";"))]) for lemma, tags, _ in cells]
    for kind, words in zip(KINDS, [analyses, [form for _, _, form in cells]] * 2, strict=True):
        stored = weighed(f"{folder}/{kind}.hfstol", words)
        assert any(stored) and weighed(f"again.{kind}.hfstol", words) == stored
    assert set(Morphology.load("again").generator.pairs()) == set(Morphology.load(folder).generator.pairs())


def test_the_inflector_of_a_stored_folder_tells_given_forms_from_guesses():
    inflector = Inflector.load("verbs")
    (given,), (new,) = (inflector.inflect(lemma, "V;past") for lemma in ("holen", "wachen"))
    assert (given.form, given.confidence, given.word_class) == ("holte", 1, "sagen")
    assert (new.form, new.word_class) == ("wachte", "") and 0 < new.confidence < 1
    with pytest.warns(InputWarning, match="no class gives those forms"):
        assert inflector.inflect("sehen", "V;past", {"V;past": "sah"})[0].form == "sah"


def test_a_stored_folder_calls_forms_sure_from_the_same_confidence():
    (prediction,) = Inflector.load("nouns").inflect("sapı", "N;LOC;SG")
    assert (round(prediction.confidence, 2), prediction.is_sure) == (0.83, True)


def test_plain_tables_and_triples_are_learned_from():
    generate = learn_table("verbs.csv").morphology.generate
    assert sorted(generate("backen+V+present")) == ["backt", "bäckt"]
    assert [generate(f"{lemma}+V+participle") for lemma in ("aufsagen", "regnen")] == [["aufgesagt"], []]
    generate = learn_table("nouns.tsv").morphology.generate
    for lemma, form, tags in (line.split("\t") for line in Path("nouns.tsv").read_text("utf-8").splitlines()):
        assert generate("+".join([lemma, *tags.split(";")])) == [form]


def test_compiled_rules_stay_open_to_new_letters():
    assert Generator.read("open.fst").generate("wag") == ["wak"]


@pytest.mark.parametrize("rules", ["plurals.twolc", "plurals.fst"])
def test_twolc_rules_and_yaml_tests(rules):
    assert "9 passed, 0 failed" in run("twol-check", "english.yaml", "-l", "english.lexc", "-r", rules).stdout


def test_a_sanskrit_analyser_keeps_its_preverbs_compounds_and_weights():
    read = run("vyakarana", "read", "--fst", "sanskrit.analyser.hfstol", stdin="rājanaraḥ prakakhati").stdout
    assert [line.split("\t")[2] for line in read.splitlines() if line[:1].isdigit()] == [
        "_",
        "rājan",
        "nara",
        "prakakh",
    ]
    analyser = Lookup.read("sanskrit.analyser.hfstol")
    assert 0 < analyser.lookup("naraH")[0].weight < analyser.lookup("naram")[0].weight
    with pytest.warns(InputWarning, match="endless"):
        assert "naraH" in {reading.input for reading in analyser.pairs()}
