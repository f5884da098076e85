"""Lists of roots and stems, as spreadsheets leave them."""

import pytest
from support import run, workbook, write

from twol import InputError, InputWarning
from vyakarana_fst import Dhatupatha, conjugate
from vyakarana_fst.nouns import read_stems

pytestmark = pytest.mark.filterwarnings("error::twol.InputWarning")


def roots(text):
    return [(root.code, root.upadesha, root.meaning) for root in Dhatupatha(write("d.csv", text))]


@pytest.mark.parametrize(
    "text",
    [
        "1.0,54.0,gada~,speak\n",
        "Dhātu;Artha;No.;Gaṇa\ngada~;speak;54;1\n",
        "My roots\nmeaning\troot\tCODE\nspeak\tgada~\t01.0054\n",
        "1,0054;gada~;speak\n",
        "01.54,gada~,speak\n",
    ],
)
def test_a_list_of_roots_in_any_layout(text):
    assert roots(text) == [("01.0054", "gada~", "speak")]


def test_codes_that_became_numbers_get_their_zeros_back():
    with pytest.warns(InputWarning, match="`1.005` is read as 01.0050"):
        assert [code for code, *_ in roots("1.005,ziDU~\n1.1,vada~\n1.0054,gada~")] == ["01.0050", "01.1000", "01.0054"]
    with pytest.warns(InputWarning, match="`1.1` is read as 01.0001"):
        assert [code for code, *_ in roots("1.1,BU\n1.2,eDa~\\")] == ["01.0001", "01.0002"]
    assert Dhatupatha(workbook([1.005, "ziDU~"], formats=[("A1", "00.0000")])).roots[0].code == "01.0050"


def test_no_row_of_roots_is_dropped_in_silence():
    with pytest.raises(InputError, match=r"d.csv:2:1: ERROR: `#VALUE!`"):
        roots("# a comment\n#VALUE!,2,eDa~\\\n1,1,BU")
    with pytest.warns(InputWarning, match="not read.*`seṭ`"):
        roots("1,1,BU,be,seṭ")


@pytest.mark.parametrize(
    ("row", "form"), [("6,1,liK", "liKati"), ("1,7,dṛś", "paSyati"), ("8,1,kf", "karoti"), ("1,9,kaK", "kaKati")]
)
def test_a_plain_root_is_taken_aloud_for_its_upadesha(row, form):
    with pytest.warns(InputWarning, match="not in upadeśa form"):
        (root,) = Dhatupatha(write("d.csv", row))
    assert conjugate(root)[0].forms("prathama", "ekavacana") == [form]


def test_a_list_of_stems_in_any_layout():
    (stem,) = read_stems(write("s.csv", "Nouns\nGloss,Gender,Stem\nfire,PUM,agni\n"))
    assert (stem.text, stem.linga, stem.meaning) == ("agni", "pum", "fire")
    with pytest.warns(InputWarning, match="not read.*`Vedic`"):
        read_stems(write("s.csv", "agni,pum,,fire,Vedic"))
    with pytest.raises(InputError, match=r"s.csv:1:1: ERROR: `#REF!`"):
        read_stems(write("s.csv", "#REF!,pum\nagni,pum"))


def test_genders_as_dictionaries_abbreviate_them():
    stems = read_stems(write("s.csv", "stem,stem_genders\nPala,n\nnitya,mfn\ngo,m. f.\nuccEH,ind.\n"), script="slp1")
    assert [f"{stem.text} {stem.linga}" + " A" * stem.adjective for stem in stems] == [
        "Pala napumsaka", "nitya pum A", "nitya stri A", "nitya napumsaka A", "go pum", "go stri", "uccEs avyaya",
    ]  # fmt: skip


def test_a_column_of_the_users_own_is_not_taken_for_the_kind():
    with pytest.warns(InputWarning, match="not read.*`12`"):
        assert read_stems(write("s.csv", "stem,gender,page\nagni,m,12\n"))[0].kind == ""
    assert read_stems(write("s.csv", "stem,gender,class\ntudat,m,shatr6\n"))[0].kind == "shatr6"


def test_a_word_that_is_also_an_indeclinable_is_declined_in_its_genders():
    assert "avyaya" not in run("vyakarana", "decline", "tad").stdout


def test_a_column_of_indeclinables():
    with pytest.warns(InputWarning, match="not read.*`and`"):
        assert [stem.text for stem in read_stems(write("s.csv", "Indeclinable,\nca,and\niti,\n"))] == ["ca", "iti"]
    with pytest.warns(InputWarning, match="taken as indeclinables"):
        stems = read_stems(write("s.csv", "name\nca\nsuzWu\n"))
    assert [(stem.text, stem.linga) for stem in stems] == [("ca", "avyaya"), ("suzWu", "avyaya")]
    with pytest.raises(InputError, match="a stem and its gender"):
        read_stems(write("s.csv", "stem\nagni\n"))


@pytest.mark.parametrize(
    ("rows", "stem", "script"),
    [
        ("Guru,pum\ndharma,pum", "guru", "IAST"),
        ("Kavi,pum\nrāma,pum", "kavi", "IAST"),
        ("Pala,napumsaka", "Pala", "SLP1"),
        ("guNa,pum\nbhaga,pum", "guRa", "Harvard-Kyoto"),
    ],
)
def test_a_guessed_script_is_named(rows, stem, script):
    with pytest.warns(InputWarning, match=f"read as {script}"):
        assert read_stems(write("s.csv", rows))[0].text == stem


def test_a_capital_in_an_argument_is_a_guess():
    assert "`Kavi` is read as SLP1, for khavi" in run("vyakarana", "decline", "Kavi", "--linga", "pum").stderr
    assert not run("vyakarana", "decline", "kavi", "--linga", "pum").stderr
