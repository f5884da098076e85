"""Each filled cell of a table or a list is read, or named in a message."""

import datetime
import zipfile

import pytest
from support import workbook, write

from twol import InputError, InputWarning, align_table, learn_table

pytestmark = pytest.mark.filterwarnings("error::twol.InputWarning")
HEADER = ["ID", "STM.SG", "STM.PL"]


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
