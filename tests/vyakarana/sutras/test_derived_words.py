"""Preverbs, derived roots and kṛt affixes. The expected forms are model-written; vidyut is run as a judge."""

import json
import random
from pathlib import Path

import pytest
from support import run, write

from twol import InputError
from vyakarana_fst import Ashtadhyayi, Dhatupatha, conjugate, decline_krdanta
from vyakarana_fst.derivations import Step
from vyakarana_fst.phonology.sound_rules import SoundRules

KRTS = "kta,ktavatu,ktva,tumun,tavya,aniyar,yat,nyat,shatr,shanac,trc,nvul,lyut"
SANADI = ("nic", "san", "yan")


@pytest.fixture(scope="module")
def grammar():
    return Ashtadhyayi()


def root_of(text):
    """`sam+A+gam+nic`: the first built-in root of that name, with its preverbs and affixes."""
    parts = text.split("+")
    *upasargas, name = (part for part in parts if part not in SANADI)
    return Dhatupatha().find(name)[0].derived(upasargas, [part for part in parts if part in SANADI])


@pytest.mark.parametrize(
    "case",
    [
        "pra+BU lan prABavat/prABavad",
        "sam+A+gam lit samAjagAma",
        "pra+nam lat praRamati",
        "pra+nI lit praRinAya/praRinye",
        "pra+ni+pat lat praRipatati",
        "aBi+sic lan aByaziYcat/aByaziYcad/aByaziYcata",
        "ni+sad lit nizasAda",
        "ni+viS lat niviSate",
        "vi+ram lat viramati",
        "ud+sTA lut utTAtA",
        "upa+i lat upEti",
        "upa+A+i lat upEti",
        "nis+kram lut nizkramitA",
        "BU+nic lun abIBavat/abIBavad/abIBavata",
        "sTA+nic lun atizWipat/atizWipad/atizWipata",
        "han+nic lat GAtayati/GAtayate",
        "gam+nic lat gamayati/gamayate",
        "kf+san lat cikIrzati/cikIrzate",
        "Ap+san lat Ipsati",
        "Sru+san lat SuSrUzate",
        "laB+san lrt lipsizyate",
        "BU+nic+san lat biBAvayizati/biBAvayizate",
        "BU+san+nic lat buBUzayati/buBUzayate",
        "BU+yan lat boBUyate",
        "nft+yan lut narInftitA",
        "gam+yan lat jaMgamyate/jaNgamyate",
    ],
)
def test_verb(grammar, case):
    root, lakara, forms = case.split()
    paradigms = conjugate(root_of(root), lakara, grammar=grammar)
    assert {form for own in paradigms for form in own.forms("prathama", "ekavacana")} == set(forms.split("/"))


@pytest.mark.parametrize(
    ("root", "lakara", "vacana", "form", "wrong"),
    [
        ("han", "lrt", "ekavacana", "GAnizyate", "GAtizyate"),
        ("han", "lut", "ekavacana", "GAnitA", "GAtitA"),
        ("gam", "lun", "dvivacana", "agasAtAm", "akzAtAm"),
    ],
)
def test_passive(grammar, root, lakara, vacana, form, wrong):
    (paradigm,) = conjugate(root_of(root), lakara, "karmani", grammar)
    assert form in paradigm.forms("prathama", vacana)
    assert wrong not in paradigm.forms("prathama", vacana)


@pytest.mark.parametrize(
    "case",
    [
        "gam kta pum prathama gataH",
        "Bid kta stri trtiya BinnayA",
        "yaj kta napumsaka prathama izwam",
        "kf ktavatu stri prathama kftavatI",
        "dfS ktva pum prathama dfzwvA",
        "A+gam ktva pum prathama Agamya/Agatya",
        "pra+nam+nic ktva pum prathama praRamayya",
        "vah tumun pum prathama voQum",
        "BU yat stri prathama BavyA",
        "kf nyat napumsaka trtiya kAryeRa",
        "pra+yA aniyar pum prathama prayARIyaH",
        "pra+BU lyut napumsaka trtiya praBavanena",
        "BU lyut stri prathama BavanI",
        "kf nvul stri prathama kArikA",
        "kf trc pum dvitiya kartAram",
        "gam shatr stri prathama gacCantI",
        "tud shatr stri prathama tudantI/tudatI",
        "hu shatr pum dvitiya juhvatam",
        "kf+san shanac pum prathama cikIrzamARaH",
        "As shanac pum prathama AsInaH",
    ],
)
def test_krdanta(grammar, case):
    root, krt, linga, vibhakti, forms = case.split()
    paradigm = decline_krdanta(root_of(root), krt, linga, grammar=grammar)
    assert set(paradigm.forms(vibhakti, "ekavacana")) == set(forms.split("/"))
    for state in (state for states in paradigm.cells.values() for state in states):
        assert "".join(state.history[-1].result) == str(state)


def test_the_passive_participle_is_shanac_with_yak():
    output = run("vyakarana", "derive", "kṛ", "--krt", "śānac", "--prayoga", "karmani", "--linga", "stri").stdout
    assert "kriyamāṇā" in output


def test_preverbs_are_read_in_any_script():
    for typed in ("sam,A", "sam,ā", "सम्,आ"):
        assert "samAgacCati" in run("vyakarana", "derive", "01.1137", "--upasarga", typed).stdout


def test_what_cannot_be_derived_is_explained(grammar):
    assert "did you mean `abhi`" in run("vyakarana", "derive", "bhū", "--upasarga", "abi", status=2).stderr
    assert "(3.1.22)" in run("vyakarana", "derive", "edh", "--sanadi", "yan", status=2).stderr
    partly = run("vyakarana", "derive", "bhū", "--krt", "shatr,shanac")
    assert "bhavan" in partly.stdout and "śānac is ātmanepada" in partly.stderr
    with pytest.raises(InputError, match="try nyat"):
        decline_krdanta(root_of("kf"), "yat", grammar=grammar)
    with pytest.raises(InputError, match="no preverb"):
        root_of("abhi+BU")


def test_a_trace_has_the_words_of_its_sutras_and_owns_up_to_devices(grammar):
    assert all(Step(rule.name, ()).text for rule in (*grammar.rules, *SoundRules.read().rules))
    trace = run("vyakarana", "derive", "bhū", "--krt", "shatr", "--vibhakti", "prathama", "--sutras").stdout
    assert "kartari śap" in trace
    assert "(our own device)" in trace


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "target"),
    [
        ("--sanadi nic", 0.97),
        ("--sanadi san", 0.95),
        ("--sanadi yan", 0.93),
        ("--upasarga pra", 0.97),
        ("--upasarga sam,A", 0.97),
        (f"--krt {KRTS}", 0.95),
        (f"--krt {KRTS} --upasarga ni", 0.95),
    ],
)
def test_a_sample_of_roots_agrees_with_vidyut(data, options, target):
    header, *rows = (data / "sanskrit/dhatupatha.tsv").read_text(encoding="utf-8").splitlines()
    write("dhatupatha.tsv", "\n".join([header, *sorted(random.Random(1).sample(rows, 40))]) + "\n")
    forms = run("vyakarana", "generate", "--dhatupatha", "dhatupatha.tsv", *options.split()).stdout
    scorer = data.parent / "tools/score_verbs.py"
    score = json.loads(run("python", scorer, Path("dhatupatha.tsv").absolute(), *options.split(), stdin=forms).stdout)
    assert score["all"] >= target
