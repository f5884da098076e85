"""Each filled cell of a table or a list is read, or named in a message."""

import datetime
import zipfile

import openpyxl
import pytest
from support import run, write

from twol import InputError, InputWarning, align_table, learn_table
from vyakarana_fst import Dhatupatha, conjugate
from vyakarana_fst.nouns import read_stems

pytestmark = pytest.mark.filterwarnings("error::twol.InputWarning")
HEADER = ["ID", "STM.SG", "STM.PL"]


def workbook(*rows, merged=(), formats=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for area in merged:
        book.active.merge_cells(area)
    for address, style in formats:
        book.active[address].number_format = style
    book.save("t.xlsx")
    return "t.xlsx"


def forms(table):
    return sorted(pair[:2] for pair in learn_table(table).morphology.generator.pairs())


@pytest.mark.parametrize(
    ("table", "named"),
    [
        ("ID,STM\nox,ox,oxen\n", "t.csv:2:7: .* no header: `oxen`"),
        ("ID,,STM\nox,oxen,ox\n", "no header: `oxen`"),
        ("ID,STM,SMT.PL\nox,ox,ox.en\n", "column `SMT.PL` has no `STM`.*`ox.en`"),
        ("Nouns\nyak,yak\nID,STM,gloss\nox,ox,a beast\n", "above the header: `yak`"),
    ],
)
def test_a_cell_that_is_not_read_is_named(table, named):
    with pytest.warns(InputWarning, match=named) as caught:
        assert str(align_table(write("t.csv", table)).examples) == "o x\n"
    assert len(caught) == 1


def test_a_merged_cell_fills_all_its_places_but_a_title_stays_one():
    rows = [["Nouns"], [*HEADER, None], ["ox", "ox.", "ox.en", "ox.es"], ["elk", "elk."]]
    table = workbook(*rows, merged=["A1:D1", "C2:D2", "B4:C4"])
    assert forms(table) == [("elk+PL", "elk"), ("elk+SG", "elk"), ("ox+PL", "oxen"), ("ox+PL", "oxes"), ("ox+SG", "ox")]


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ('=B2&"en"', "cell C2: the formula"),
        ("#NAME?", "cell C2: `#NAME.` is a spreadsheet's error value"),
        (datetime.date(2001, 3, 1), "cell C2: .* a date"),
        (True, "cell C2: .* a truth value"),
    ],
)
def test_a_cell_that_has_lost_its_text_is_an_error(value, message):
    with pytest.raises(InputError, match=message):
        align_table(workbook(HEADER, ["ox", "ox.", value]))


def test_an_error_value_in_csv_is_an_error():
    with pytest.raises(InputError, match=r"t.csv:2:8: ERROR: `#N/A` is a spreadsheet's error value"):
        align_table(write("t.csv", "ID,STM,STM.PL\nelk,el,#N/A"))


@pytest.mark.parametrize(("stored", "plural"), [("ox.en", [("ox+PL", "oxen")]), ("", [])])
def test_a_formula_counts_for_its_stored_value(stored, plural):
    with zipfile.ZipFile(workbook(HEADER, ["ox", "ox.", "=D2"])) as old, zipfile.ZipFile("u.xlsx", "w") as new:
        for name in old.namelist():
            text = old.read(name).decode().replace('<c r="C2">', '<c r="C2" t="str">')
            new.writestr(name, text.replace("<v />", "<v></v>").replace("<v></v>", f"<v>{stored}</v>"))
    assert forms("u.xlsx") == [*plural, ("ox+SG", "ox")]


def test_escaped_line_breaks_are_white_space_and_numbers_are_as_shown():
    table = workbook(["ID", "STM"], [7, "ax_x000D_\naks"], [2.0, "ox"], formats=[("A2", "000")])
    assert forms(table) == [("007", "aks"), ("007", "ax"), ("2", "ox")]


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
