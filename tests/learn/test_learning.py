"""Paradigm tables: aligning them, and learning from them."""

import csv
import random
import re
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, run, write

from twol import InputError, InputWarning, Morphology, align_table, learn_table

NOUNS = ROOT / "examples/finnish/nouns.csv"


def examples(text, **files):
    return str(align_table(write("t.csv", text), **{k: write(f"{k}.txt", v) for k, v in files.items()}).examples)


def rows_of(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def cells_of(rows):
    return {
        (y, x): (row[0] + title[3:].replace(".", "+"), words)
        for y, row in enumerate(rows[1:], 1)
        for x, title in enumerate(rows[0])
        if title.startswith("STM") and not row[0].startswith("?")
        if (words := {re.sub(r"[][().Ø]", "", form) for form in row[x].split() if "*" not in form})
    }


def test_learning_fills_the_empty_cells_and_can_be_rebuilt():
    predicted = run("twol-learn", NOUNS, "-o", "out").stdout.splitlines()
    assert " ".join(line.split("\t")[1] for line in predicted) == "sadussa saduissa sukassa sukkana vedessä vetenä"
    assert Morphology.load("out").analyse("vedessä") == ["vesi+INE"]
    run("twol-comp", "out/rules.twol")
    run("twol-build", "out/lexicon.lexc", "out/rules.twol", "-o", "again", "--strict")
    assert list(Morphology.load("again").generator.pairs()) == list(Morphology.load("out").generator.pairs())


def test_no_fill_predicts_but_leaves_out():
    learned = learn_table(NOUNS, fill=False)
    assert learned.predictions["vesi+INE"] == ["vedessä"]
    assert learned.morphology.analyse("vedessä") == []
    assert learned.morphology.analyse("veden") == ["vesi+GEN"]


def test_learning_again_keeps_the_users_edits():
    learned = learn_table(NOUNS)
    learned.save("out")
    write("out/rules.twol", "! mine")
    with pytest.warns(InputWarning, match="rules.twol.bak"):
        learned.save("out")
    assert [path.read_text() for path in Path("out").glob("*.bak*")] == ["! mine"]


def test_vowels_go_with_vowels_and_like_stems_share_a_name():
    text = examples("ID,STM,STM.GEN\nA,joki,joe.n\nB,väki,väe.n\nC,рука,руц.ы\nD,kampa,kamma.n")
    assert "j o {kØ}:Ø {ie}:e" in text
    assert "v ä {kØ}:k {ie}:i" in text
    assert "р у {кц}:ц {аØ}:Ø" in text
    assert "k a m {pm}:m a" in text


def test_the_conventions_of_a_table():
    table = 'Nouns;;;\n;;;\nnote; id ;Stm;stm.PL\nx;A;"ta (tå) *to";[ta.t]\ny;?B;bad.form;\n;C;ki;–\n'
    learned = learn_table(write("t.csv", table))
    assert [pair[:2] for pair in sorted(learned.morphology.generator.pairs())] == [
        ("A", "ta"),
        ("A", "tå"),
        ("A+PL", "tat"),
        ("C", "ki"),
    ]


def test_a_typed_zero_fixes_the_alignment():
    assert "a k {kØ}:Ø a" in examples("ID,STM,STM.G\nA,akka,aka.n")
    assert "a {kØ}:Ø k a" in examples("ID,STM,STM.G\nA,akka,aØka.n")


def test_every_wrong_cell_is_named_by_row_and_column():
    with pytest.raises(InputError) as caught:
        examples('ID,STM,STM.PL.INE\nA,"a\nb",a.ssa\nB,b:,b.i.ssa\n,c,\n')
    assert [f"{p.position}: {p.message}" for p in caught.value.problems] == [
        "t.csv:3:4: row 2 (A), column STM.PL.INE: `a.ssa` has 2 morphs, but the column names 3",
        "t.csv:4:3: row 3 (B), column STM: `:` cannot be a symbol of the examples; for length there is `ː`",
        "t.csv:5:2: row 4 has word forms but no ID",
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Dear reader,\nthis is a letter, with no table.", "no row is a header"),
        ("ID,STM\n", "no word forms"),
        ('ID,STM,note\nA,a,"open\nB,b,x\n', "not closed"),
        (b"PK\x03\x04 cut", "not a readable .xlsx"),
        ("ID,STM.STM\nA,a.b", "must be one `STM`"),
    ],
)
def test_a_bad_table_is_refused(content, message):
    with pytest.raises(InputError, match=message):
        examples(content)


def test_a_workbook_reads_as_its_csv_does():
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    sheet = book.create_sheet("nouns")
    for row in [["A title"], [], *rows_of(NOUNS)]:
        sheet.append([text or None for text in row])
    book.save("t.xlsx")
    assert run("twol-align", "t.xlsx").stdout == run("twol-align", NOUNS).stdout != ""


def test_side_files_give_shapes_names_and_weights():
    table = "ID,STM,STM.GEN,STM.INE\nA,joki,joe.n,joe.ssa\n"
    text = examples(table, affixes=",+\nINE,+\nINE,s s {aä}\n", names="{kØ},{K},a comment\n")
    assert "j o {K}:Ø {ie}:e s s {aä}:a" in text
    with pytest.raises(InputError, match=r"column STM.INE: `ssa` does not fit `l l \{A\}`"):
        examples(table, affixes="INE,l l {A}")
    letters = (
        "a = ,,, Open, Back, Flat\nk = Velar, Hard, Stop,,,\nt = Dental, Hard, Stop,,,\ns = Dental, Hard, Hiss,,,\n"
    )
    for weights, wanted in (("5 = ks", "{ks}:s {tØ}:Ø"), ("5 = ts", "{kØ}:Ø {ts}:s")):
        assert wanted in examples("ID,STM,STM.G\nA,akt,as.a", alphabet=letters + weights)


morphs = st.text("ak0<ä#+", max_size=3)
titles = st.lists(st.sampled_from(["STM", "STM.A", "STM.AB", "P.STM", "P.STM.A"]), min_size=1, max_size=3, unique=True)


@pytest.mark.slow
@settings(max_examples=40)
@given(
    titles, st.lists(st.sampled_from(["x", "x 0", "END", "a!", "#"]), min_size=1, max_size=3, unique=True), st.data()
)
def test_any_table_gives_back_exactly_its_cells(titles, names, data):
    rows, wanted = [["ID", *titles]], set()
    for name in names:
        forms = [[data.draw(morphs.filter(bool) if part == "STM" else morphs) for part in t.split(".")] for t in titles]
        rows.append([name, *map(".".join, forms)])
        tags = ("".join(f"+{part}" for part in title.split(".") if part != "STM") for title in titles)
        wanted |= {(name + tag, "".join(form)) for tag, form in zip(tags, forms, strict=True)}
    morphology = learn_table(write("t.csv", "\n".join(map(",".join, rows)))).morphology
    assert {pair[:2] for pair in morphology.generator.pairs()} == wanted


@pytest.mark.slow
@pytest.mark.parametrize("name", ["kskn", "kskv"])
def test_a_real_table_is_learned_and_blanked_cells_come_back(finnish, name):
    rows = rows_of(finnish / f"{name}-table.csv")
    cells = cells_of(rows)
    blanked = random.Random(7).sample(sorted(cells), round(0.15 * len(cells)))
    for y, x in blanked:
        rows[y][x] = ""
    with open("t.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    morphology = learn_table("t.csv").morphology
    exact = {at for at, (analysis, words) in cells.items() if set(morphology.generate(analysis)) == words}
    assert exact >= cells.keys() - blanked
    assert all(cells[at][0] in morphology.analyse(word) for at in exact for word in cells[at][1])
    assert len(exact.intersection(blanked)) >= 0.75 * len(blanked)


@pytest.mark.parametrize("name", ["demo", "kskn", "kskv"])
def test_the_published_side_files_are_read(finnish, name):
    table, affixes, names = (finnish / f"{name}-{kind}.csv" for kind in ("table", "affixes", "newnames"))
    text = run(
        "twol-align", table, "--affixes", affixes, "--names", names, "--alphabet", finnish / "alphabet.text"
    ).stdout
    assert "{tds}:d" in text
    assert "{aä}:ä" in text
