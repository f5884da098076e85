"""Verbs, nouns and their sound rules. The expected forms are model-written; vidyut is run as a judge."""

import json
import random
from pathlib import Path
from string import ascii_lowercase

import pytest
from support import run, write

from twol import Lookup
from vyakarana_fst import Ashtadhyayi, Dhatupatha, Root, Stem, conjugate, decline
from vyakarana_fst.nouns import NounCell, noun_cells, read_stems
from vyakarana_fst.phonology.sound_rules import SoundRules
from vyakarana_fst.verbs import LAKARAS, verb_cells


@pytest.fixture(scope="module")
def grammar():
    return Ashtadhyayi()


def test_each_sound_rule_has_examples_and_obeys_them():
    rules = SoundRules.read()
    for rule, transducer in zip(rules.rules, rules.compiled(), strict=True):
        lookup = Lookup(transducer)
        assert rule.changes and rule.keeps, rule.name
        for text, wanted in [*rule.changes, *((text, [text]) for text in rule.keeps)]:
            assert {reading.output for reading in lookup.lookup(text)} == set(wanted), rule.name


# The sūtra that a derivation must cite, the root's code, the lakāra, the number of the cell, and all its forms.
VERBS = """
8.4.54 01.0001 lit 0 baBUva
7.4.62 08.0010 lit 0 cakAra cakre
7.1.91 08.0010 lit 6 cakAra cakara cakre
1.2.5 08.0010 lit 5 cakra cakfQve
3.1.68 01.0640 lat 0 carati
3.1.80 01.0677 lat 0 Dinoti
6.4.77 05.0016 lat 2 Apnuvanti
3.1.73 05.0001 lat 0 sunoti sunute
6.4.101 02.0070 lot 3 SADi SizwAt SizwAd
6.4.35 02.0070 lot 3 SADi SizwAt SizwAd
6.4.36 02.0002 lot 3 jahi hatAt hatAd
3.1.40 01.0002 lit 0 eDAYcakre eDAmbaBUva eDAmAsa
6.4.120 01.1151 lit 2 pecuH pecire
6.1.15 02.0058 lit 2 UcuH
8.2.38 03.0011 lat 1 DattaH daDAte
6.4.110 08.0010 lat 2 kurvanti kurvate
8.3.13 02.0006 lat 0 leQi lIQe
2.4.85 01.1137 lut 0 gantA
7.2.58 01.1137 lrt 0 gamizyati
7.2.80 01.0001 vidhilin 2 BaveyuH
3.4.104 01.0001 ashirlin 1 BUyAstAm
6.1.90 01.0002 lrn 0 EDizyata
2.4.77 01.0001 lun 2 aBUvan
3.1.55 01.1137 lun 2 agaman
3.1.48 10.0001 lun 2 acUcuran acUcuranta
7.2.1 01.1049 lun 2 anEzuH anezata
7.2.35 01.0381 lun 2 apaWizuH apAWizuH
7.2.73 02.0044 lun 2 ayAsizuH
3.1.45 06.0003 lun 2 adikzan adikzanta
"""


@pytest.mark.parametrize("case", VERBS.strip().splitlines())
def test_verb(grammar, case):
    sutra, code, lakara, cell, *forms = case.split()
    roots = Dhatupatha().find(code) or [Root("Divi~", 1)]
    states = list(grammar.derive(list(verb_cells(roots[0], lakara))[int(cell)].terms))
    assert set(map(str, states)) == set(forms)
    assert sutra in {step.sutra for state in states for step in state.history}


@pytest.mark.parametrize(
    "case",
    [
        "rAma pum trtiya rAmeRa rAmAByAm rAmEH",
        "vAri napumsaka dvitiya vAri vAriRI vArIRi",
        "mati stri caturthi mataye/matyE matiByAm matiByaH",
        "DI stri prathama DIH DiyO DiyaH",
        "kartf pum dvitiya kartAram kartArO kartFn",
        "pitf pum dvitiya pitaram pitarO pitFn",
        "guRin stri saptami guRinyAm guRinyoH guRinIzu",
        "asTi napumsaka trtiya asTnA asTiByAm asTiBiH",
        "akzi napumsaka sasthi akzRaH akzRoH akzRAm",
        "mAsa pum trtiya mAsA/mAsena mAByAm/mAsAByAm mABiH/mAsEH",
        "havis napumsaka prathama haviH havizI havIMzi",
        "Danus napumsaka trtiya DanuzA DanurByAm DanurBiH",
        "Bagavat pum prathama BagavAn BagavantO BagavantaH",
        "mahat pum sambodhana mahan mahAntO mahAntaH",
        "gacCat stri prathama gacCantI gacCantyO gacCantyaH",
        "vidvas pum trtiya viduzA vidvadByAm vidvadBiH",
        "diS stri saptami diSi diSoH dikzu",
        "idam napumsaka prathama idam ime imAni",
        "adas napumsaka prathama adaH amU amUni",
        "adas pum prathama asO amU amI",
        "asmad pum sasthi mama/me AvayoH/nO asmAkam/naH",
        "yuzmad pum dvitiya tvA/tvAm vAm/yuvAm vaH/yuzmAn",
        "puMs pum trtiya puMsA pumByAm pumBiH",
        "prAYc pum prathama prAN prAYcO prAYcaH",
        "pratyaYc pum trtiya pratIcA pratyagByAm pratyagBiH",
        "tiryac stri prathama tiraScI tiraScyO tiraScyaH",
        "udaYc napumsaka prathama udag/udak udIcI udaYci",
        "krozwu pum prathama krozwA krozwArO krozwAraH",
        "dadat pum prathama dadad/dadat dadatO dadataH",
        "ekAdaSan pum prathama - - ekAdaSa",
        "zoqaSan stri sasthi - - zoqaSAnAm",
        "viSvavAh pum trtiya viSvOhA viSvavAqByAm viSvavAqBiH",
        "dvipAd pum sasthi dvipadaH dvipadoH dvipadAm",
        "ASis stri trtiya ASizA ASIrByAm ASIrBiH",
    ],
)
def test_noun(grammar, case):
    text, linga, vibhakti, *forms = case.split()
    paradigm = decline(Stem(text, linga), grammar)
    numbers = ("ekavacana", "dvivacana", "bahuvacana")
    assert ["/".join(sorted(paradigm.forms(vibhakti, number))) or "-" for number in numbers] == forms


@pytest.mark.parametrize(
    ("stem", "linga", "vibhakti", "forms"),
    [
        ("durnIti", "stri", "trtiya", ["durnItyA"]),
        ("rUpamAnin", "pum", "prathama", ["rUpamAnI"]),
        ("vAkstamBa", "pum", "prathama", ["vAkstamBaH"]),
        ("yuvan", "pum", "trtiya", ["yUnA"]),
        ("maGavan", "pum", "trtiya", ["maGonA"]),
        ("puzkara", "napumsaka", "trtiya", ["puzkareRa"]),
        ("saMkalpa", "pum", "prathama", ["saNkalpaH"]),
        ("kAmaduh", "stri", "prathama", ["kAmaDuk", "kAmaDug"]),
    ],
)
def test_the_inside_of_a_stem_is_finished(grammar, stem, linga, vibhakti, forms):
    paradigm = decline(Stem(stem, linga), grammar)
    assert paradigm.forms(vibhakti, "ekavacana") == forms
    assert "".join(paradigm.cells[vibhakti, "ekavacana"][0].history[-1].result) == forms[0]


@pytest.mark.parametrize(
    "case",
    ["rAjan rAja", "manas manaH", "guRin guRi", "mahat mahA mahad mahat", "tad tad tat", "div dyu", "pums pum",
     "yuzmad tvad tvat yuzmad yuzmat", "pratyaYc pratyag pratyak", "senA senA", "adas adaH", "azwan azwA azwa"],
)  # fmt: skip
def test_2_4_71_a_stem_before_the_next_member_of_a_compound(grammar, case):
    stem, *forms = case.split()
    assert {str(state) for state in grammar.derive(NounCell(Stem(stem, "pum"), "samasa", "ekavacana").terms)} == {
        *forms
    }


def test_a_numeral_that_is_listed_as_plain_is_still_a_numeral(grammar):
    assert decline(Stem("paYcan", "pum", "plain"), grammar).grid()[:2] == [["", "bahuvacana"], ["prathama", "paYca"]]


def test_tuk_comes_before_guna(grammar):
    (paradigm,) = conjugate(Root("fCa~", 6), "lit", grammar=grammar)
    assert set(paradigm.forms("prathama", "ekavacana")) == {"AnarcCa", "AnarCa"}


def test_every_rule_has_the_number_of_a_sutra(grammar, data):
    lines = (data / "sanskrit/sutrapatha.tsv").read_text(encoding="utf-8").splitlines()
    names = {rule.name for rule in (*grammar.rules, *SoundRules.read().rules)}
    assert {name.rstrip(ascii_lowercase) for name in names} <= {line.split("\t")[0] for line in lines}
    assert {name for rule in grammar.rules for name in rule.over} <= names


def test_a_history_ends_in_its_word_and_shows_itself(grammar):
    for lakara in LAKARAS:
        for paradigm in conjugate(Root("ru\\Di~^r", 7), lakara, grammar=grammar):
            for state in (state for states in paradigm.cells.values() for state in states):
                assert "".join(state.history[-1].result) == str(state)
    assert "arotsyāmahi" in paradigm._repr_html_()
    assert "3.1.33" in state._repr_html_()


@pytest.mark.slow
@pytest.mark.parametrize(("prayoga", "overall", "each"), [("kartari", 0.98, 0.95), ("karmani", 0.95, 0.9)])
def test_a_sample_of_roots_agrees_with_vidyut(data, prayoga, overall, each):
    header, *rows = (data / "sanskrit/dhatupatha.tsv").read_text(encoding="utf-8").splitlines()
    write("dhatupatha.tsv", "\n".join([header, *sorted(random.Random(1).sample(rows, 150))]) + "\n")
    forms = run("vyakarana", "generate", "--dhatupatha", "dhatupatha.tsv", "--prayoga", prayoga, "-j", 2).stdout
    scorer = data.parent / "tools/score_verbs.py"
    score = json.loads(
        run("python", scorer, Path("dhatupatha.tsv").absolute(), "--prayoga", prayoga, stdin=forms).stdout
    )
    assert score["all"] >= overall
    assert min(score[lakara] for lakara in LAKARAS) >= each


def test_built_in_stems_of_every_shape_have_all_their_forms(grammar):
    shapes = {(stem.text[-2:], stem.linga, stem.kind): stem for stem in read_stems()}
    assert all(list(grammar.derive(cell.terms)) for stem in shapes.values() for cell in noun_cells(stem))


def test_roots_are_found_by_any_name_and_answered_in_its_script():
    def forms(*arguments):
        paradigms = json.loads(run("vyakarana", "derive", *arguments, "--json", "--purusha", "prathama").stdout)
        return [paradigm["cells"][0]["forms"][0] for paradigm in paradigms]

    assert forms("नम्") == ["नमति"]
    assert forms("01.0001", "--lakara", "lṛṭ") == ["Bavizyati"]
    assert forms("vid") == ["veda", "vidyate", "vindati", "vindate"]
    assert forms("wuBrASf~\\", "--gana", 1, "--prayoga", "karmani") == ["BrASyate"]
    assert "did you mean `gam`" in run("vyakarana", "derive", "gamm", status=2).stderr
    assert "did you mean `ashirlin`" in run("vyakarana", "derive", "gam", "--lakara", "ashirling", status=2).stderr
    assert "inflected" in run("vyakarana", "decline", "rāmaḥ", "--linga", "pum", status=2).stderr


@pytest.mark.parametrize("linga", ["pum", "stri", "napumsaka"])
def test_regular_nouns_agree_with_vidyut(grammar, linga):
    from vidyut import prakriya

    stems = {
        "pum": "deva muni saKi BAnu pitf go rAjan Atman Svan hastin paTin candramas marut vaRij sarva tad idam adas",
        "stri": "senA nadI mati Denu mAtf nO vAc sarit apsaras yad kim",
        "napumsaka": "vana maDu nAman karman ahan manas anya etad",
    }
    judge = prakriya.Vyakarana(log_steps=False)
    for text in stems[linga].split():
        theirs = prakriya.Pratipadika.nyap(text) if text[-1] in "AI" else prakriya.Pratipadika.basic(text)
        paradigm = decline(Stem(text, linga), grammar)
        for case, number in paradigm.cells:
            pada = prakriya.Pada.Subanta(
                theirs,
                getattr(prakriya.Linga, linga.title()),
                getattr(prakriya.Vibhakti, case.replace("pancami", "panchami").title()),
                getattr(prakriya.Vacana, number.removesuffix("vacana").title()),
            )
            assert set(paradigm.forms(case, number)) == {found.text for found in judge.derive(pada)}
