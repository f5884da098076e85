"""What users stored with a release opens, whole. The files are model-written, or made of those by commit fdfd6d1."""

import shutil
from pathlib import Path

import pytest
from support import run

from twol import Examples, Generator, Grammar, Lookup, Morphology, check_compiled, learn_table
from vyakarana_fst import Dhatupatha
from vyakarana_fst.nouns import read_stems

FORMS = {"hunt": "hunt", "hunt+PL": "hunde", "bunt": "bunt", "bunt+PL": "bunte", "tak": "tak", "tak+PL": "tage"}


@pytest.fixture(autouse=True)
def _stored(_scratch_folder):
    shutil.copytree(Path(__file__).parent / "files", ".", dirs_exist_ok=True)


def pairs(lookup):
    return {reading.input: reading.output for reading in lookup.pairs()}


def test_examples_as_text_and_compiled():
    assert set(Examples.read("words.fst")) == set(words := Examples.read("words.pstr"))
    assert str(words).splitlines()[1] == "h u n {dt}:d +:Ø e" and len(words) == 5


@pytest.mark.parametrize("rules", ["words.twol", "discovered.twol", "rules.fst"])
def test_rules_as_written_discovered_and_compiled(rules):
    generator = Generator.read(rules)
    assert [generator.generate(word) for word in ("ta{dt}", "ta{dt}+e")] == [["tat"], ["tade"]]


def test_stored_rules_pass_their_tests():
    assert Grammar.read("words.twol").test().passed(strict=True)
    assert check_compiled("rules.fst", Examples.read("words.fst")).passed(strict=True)


def test_a_table_and_the_folder_learned_from_it():
    assert pairs(learn_table("table.csv").morphology.generator) == FORMS
    assert pairs(Morphology.load("learned").generator) == FORMS
    assert Morphology.load("learned").analyse("tage") == ["tak+PL"]
    run("twol-comp", "learned/rules.twol", "--strict")
    run("twol-build", "learned/lexicon.lexc", "learned/rules.twol", "-o", "again", "--strict")
    assert pairs(Lookup.read("again.generator.hfstol")) == FORMS


def test_lists_of_roots_and_stems():
    assert [(root.code, root.upadesha) for root in Dhatupatha("roots.csv")] == [("01.0009", "kaKa~")]
    stems = [(stem.text, stem.linga, stem.kind, stem.adjective) for stem in read_stems("stems.tsv")]
    assert stems == [("DImat", "pum", "matup", False), ("nara", "pum", "", False)]


def test_an_analyser_keeps_its_sources_and_its_tag_map():
    """kakh is no built-in root, so only the analyser's header can tell how to derive it."""
    traced = run("vyakarana", "analyse", "kakhati", "--fst", "sanskrit.analyser.hfstol", "--trace").stdout
    assert traced.startswith("kakhati\tkakh+V+01.0009+lat+kartari+prathama+ekavacana\n") and "3.1.68" in traced
    text = "DImAn naraH kaKati, DImatA naraH"
    found = run("twol-extract", "phrases.cxx", "--analyser", "sanskrit.analyser.hfstol", "--format", "tsv", stdin=text)
    assert [line.split("\t")[3::3] for line in found.stdout.splitlines()] == [["DImAn naraH", "Agent.Name=naraH"]]
