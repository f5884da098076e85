"""Sandhi between words. The expected forms are model-written from the sūtras."""

import itertools
import json
import os
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import BIN, ROOT, run, write

from twol import Examples, Lookup
from vyakarana_fst import Sandhi

# The sūtra, the words, and all their variants with the usual one first.
CASES = """
1.1.11 | harI= etO | harI etO
1.1.12 | amI ISAH | amI ISAH
1.1.14 | i indraH | i indraH
1.1.15 | aho api | aho api
6.1.73 | sva CAyA | svacCAyA
6.1.74 | mA Cidat ca | mAcCidacca
6.1.76 | kuwI CAyA | kuwI CAyA, kuwIcCAyA
6.1.77 | iti api | ityapi
6.1.77 | mAtf icCA | mAtricCA
6.1.78 | vane iha | vana iha, vanayiha
6.1.78 | dvO api | dvAvapi, dvA api
6.1.87 | tava udakam | tavodakam
6.1.87 | ca fziH | carziH
6.1.88 | taTA eva | taTEva
6.1.89 | ava eti | avEti
6.1.91 | upa fcCati | upArcCati
6.1.94 | upa elayati | upelayati
6.1.95 | kA om iti | komiti
6.1.101 | su uktam | sUktam
6.1.101 | na AsIt ca | nAsIcca
6.1.101 | pitf fRam | pitFRam
6.1.109 | vane atra | vane'tra
6.1.113 | saH aham | so'ham
6.1.114 | naraH hasati | naro hasati
6.1.125 | ca u iti | co iti
6.1.132 | ezaH vizRuH | eza vizRuH
6.3.111 | niH rasam | nI rasam
8.2.30 | fc vedaH | fgvedaH
8.2.31 | maDulih asti | maDuliqasti
8.2.36 | viS patiH | viwpatiH
8.2.39 | jagat ISaH | jagadISaH
8.2.66 | agniH iva | agniriva
8.2.69 | ahaH gaRaH | ahargaRaH
8.3.2 | tAn tu | tAMstu, tA~stu
8.3.4 | kasmin cit na | kasmiMScinna, kasmiMScidna, kasmi~Scinna, kasmi~Scidna
8.3.7 | mahAn CedaH | mahAMSCedaH, mahA~SCedaH
8.3.10 | nFn pAti | nFnpAti, nFMH pAti, nF~H pAti
8.3.12 | kAn kAn | kAMskAn, kA~skAn
8.3.14 | punaH rAmaH | punA rAmaH
8.3.15 | pitar | pitaH
8.3.17 | BoH atra | Bo atra
8.3.19 | kaH Aste | ka Aste, kayAste
8.3.20 | aGoH iha | aGo iha
8.3.21 | tO u | tA u
8.3.22 | narAH yAnti | narA yAnti
8.3.23 | vanam rakzati | vanaM rakzati
8.3.25 | sam rAjI | samrAjI
8.3.26 | kim hmalati | kiM hmalati, kimhmalati
8.3.27 | kim hnotA | kiM hnotA, kinhnotA
8.3.28 | prAN Sete | prANSete, prANkSete
8.3.29 | Svaliw sAye | SvaliwsAye, SvaliwtsAye
8.3.30 | BavAn sAye | BavAnsAye, BavAntsAye
8.3.31 | tAn SatrUn | tAYCatrUn, tAYcCatrUn, tAYSatrUn, tAYcSatrUn
8.3.32 | tasmin api | tasminnapi
8.3.33 | Sam u astu | Samu astu, Samvastu
8.3.34 | namaH te | namaste
8.3.35 | puruzaH kzuram | puruzaH kzuram
8.3.36 | kaH saH | kaH saH, kassaH
8.3.37 | kaH pacati | kaH pacati
8.3.40 | puraH kftya | puraH kftya, puraskftya
8.3.41 | AviH kftam | Avizkftam
8.3.42 | tiraH kartA | tiraH kartA, tiraskartA
8.3.43 | triH pacati | triH pacati, trizpacati
8.4.40 | sat janaH | sajjanaH
8.4.41 | mahAn qAmaraH | mahARqAmaraH
8.4.45 | dik nAgaH | diNnAgaH, dignAgaH
8.4.55 | tad param | tatparam
8.4.56 | marut | marut, marud
8.4.59 | aham gacCAmi | ahaM gacCAmi, ahaNgacCAmi
8.4.60 | BavAn lunAti | BavA~llunAti, BavAMllunAti
8.4.61 | ud stamBanam | uttamBanam, utTtamBanam
8.4.62 | ud haraRam | udDaraRam, udharaRam
8.4.63 | tat SrutvA | tacCrutvA, tacSrutvA
8.4.65 | ud sTAya | utTAya, utTTAya
"""


@pytest.fixture(scope="module")
def sandhi():
    return Sandhi()


@pytest.mark.parametrize(("sutra", "words", "forms"), [line.split(" | ") for line in CASES.strip().splitlines()])
def test_sutra(sandhi, sutra, words, forms):
    variants, wanted = sandhi.explain(words), forms.split(", ")
    assert variants[0].text == wanted[0]
    assert sorted(sandhi.join(words)) == sorted(wanted)
    assert any(sutra in junction.sutras for variant in variants for junction in variant.junctions)


@pytest.mark.parametrize(
    ("words", "form"), [("zaw te", "zawte"), ("san zazWaH", "sanzazWaH")], ids=["8.4.42", "8.4.43"]
)
def test_a_sutra_that_forbids(sandhi, words, form):
    assert sandhi.join(words) == [form]


def test_each_junction_gets_its_own_sutras(sandhi):
    assert sandhi.explain("tat ca A ihi punaH")[0] == (
        "taccehi punaH",
        (
            ("tat", "ca", ("8.2.39", "8.4.40", "8.4.55")),
            ("ca", "A", ("6.1.101",)),
            ("A", "ihi", ("6.1.87",)),
            ("ihi", "punaH", ()),
            ("punaH", "", ("8.3.15",)),
        ),
    )


def test_the_first_variant_in_the_examples_is_the_usual_one(sandhi):
    for words in Examples.read(ROOT / "examples/sanskrit/sandhi.pstr").by_input.values():
        typed, usual = ("".join(pair[side] for pair in words[0]).replace("#", " ") for side in (0, 1))
        assert sandhi.join(typed.replace("{ru}", "s"))[0] == usual.replace("Ø", "") or "=" in typed


FINALS = [*"aAiIuUfFxeEoO", *(vowel + final for vowel in "aAi" for final in "kgcjwqtdDpBNRnmMHsrlyvSzh")]
INITIALS = [*"aAiIuUfFxeEoO", *(f"{initial}a" for initial in "kKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzsh"), "kza", "sTa", "hma"]


def test_every_final_joins_every_initial(sandhi):
    for final, initial in itertools.product(FINALS, INITIALS):
        assert 1 <= len(sandhi.join(f"d{final} {initial}pa")) <= 4, (final, initial)


words = st.one_of(
    st.builds("{}{}{}".format, st.sampled_from(INITIALS), st.sampled_from("tmr"), st.sampled_from(FINALS)),
    st.sampled_from(["A", "u", "a", "aH", "AH", "ir", "an", "saH", "punaH", "om", "upa", "eti", "BoH", "amI", "ud"]),
)


@settings(max_examples=300)
@given(st.lists(words, min_size=2, max_size=4))
def test_splitting_a_join_gives_back_the_words(sandhi, phrase):
    for joined in sandhi.join(phrase, most=4):
        for text in {joined, joined.replace(" ", "")}:
            assert " ".join(phrase) in sandhi.split(text, phrase if len(phrase) > 2 else None)


def test_splits_have_the_fewest_words_first():
    write("words", "रामः\napi\nrāma\nu\nu\nrāmaḥ # again\nca\napica\n")
    lines = run("vyakarana", "sandhi", "split", "rāmo 'pi ca", "--words", "words").stdout.splitlines()
    assert lines == ["rāmaḥ api ca"]
    lines = run("vyakarana", "sandhi", "split", "रामोऽपिच ।", "--words", "words").stdout.splitlines()
    assert lines == ["रामः अपिच ।", "रामः अपि च ।"]


def test_the_transducer_is_a_standard_one(sandhi):
    assert Lookup(sandhi.transducer).lookup("tat#hi")[0].output == "tadDi"


def test_a_stream_answers_each_line_in_its_script():
    lines = "रामः अपि । तत् च १२॥\n\ntat ca, 'na asti'.\nkfzRaH eva\nca eva\nqué tal\n"
    done = run("vyakarana", "sandhi", "join", "--first", stdin=lines, status=2)
    assert done.stdout == "रामोऽपि । तच्च १२॥\n\ntacca, 'nAsti'.\nkfzRa eva\ncEva\nqué tal\n"
    assert "<stdin>:6:1: ERROR: `q` is not a letter" in done.stderr


def test_variants_of_a_long_phrase_are_capped():
    done = run("vyakarana", "sandhi", "join", stdin="taṃ ca " * 3000)
    variants = done.stdout.rstrip().split("\t")
    assert (len(set(variants)), variants[0]) == (32, ("taṃ ca " * 3000).strip())
    assert "capped at 32" in done.stderr


def test_the_cache_survives_damage_and_a_home_that_cannot_be_written():
    def join(home):
        return run("vyakarana", "sandhi", "join", "ca", "eva", env={"XDG_CACHE_HOME": os.path.abspath(home)}).stdout

    assert join("home") == join(write("file", "")) == "caiva\n"
    (stored,) = Path("home").glob("*/*")
    stored.write_bytes(stored.read_bytes()[:-9])
    assert join("home") == "caiva\n"


def test_attested_junctions(data):
    cases, command = data / "sanskrit/sandhi-pancatantra.tsv", f"{BIN}/vyakarana sandhi join"
    score = json.loads(run("python", data.parent / "tools/score_sandhi.py", cases, "--command", command).stdout)
    assert score["found"] >= 0.9
    assert score["variants"] <= 2
