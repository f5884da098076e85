"""A table whose header names the morphemes gives the same kind of lexicon as plain forms do."""

import random
import re
from contextlib import nullcontext
from itertools import product

import pytest
from support import ROOT, run, write

from twol import InputWarning, learn_table


def test_the_affixes_of_a_header_are_slots_that_form_new_combinations():
    run("twol-learn", ROOT / "examples/finnish/nouns.csv", "-o", "out")
    assert run("twol-inflect", "out", "kala", "ESS;PL").stdout.split("\t")[:3] == ["kala", "kaloina", "PL;ESS"]
    shown = run("twol-lookup", "out/analyser.hfstol", "--segments", stdin="kaduissa").stdout
    assert shown.split("\t")[1:4] == ["kadu-i-ssa", "katu-PL-INE", "katu+PL+INE"]


def test_the_generator_has_only_the_columns_of_the_table():
    learned = learn_table(write("t.csv", "ID,STM.A,STM.A.X,STM.B\nmol,mol.a,mol.a.t,mol.u\nsim,sim.a,,sim.u\n"))
    assert learned.predictions == {"sim+A+X": ["simat"]}
    assert learned.morphology.generate("mol+B+X") == []


def test_affixes_that_change_places_keep_the_order_of_each_column():
    text = "ID,STM.A.B,STM.B.C,STM.C.A,A.STM\nmol,mol.a.bi,mol.bi.ku,mol.ku.a,a.mol\nsim,sim.a.bi,,,\n"
    learned = learn_table(write("t.csv", text))
    assert learned.predictions == {"sim+B+C": ["simbiku"], "sim+C+A": ["simkua"], "sim+A": ["asim"]}
    assert "Irregular" not in learned.lexicon


def test_columns_with_the_same_tags_get_a_warning_and_lose_no_form():
    with pytest.warns(InputWarning, match="`STM.A.B` and `STM.B.A` have the same tags"):
        learned = learn_table(write("t.csv", "ID,STM.A.B,STM.B.A\nmol,mol.a.bi,mol.bi.a\n"))
    assert sorted(learned.morphology.generate("mol+A+B")) == sorted(learned.morphology.generate("mol+B+A"))
    assert sorted(learned.morphology.generate("mol+A+B")) == ["molabi", "molbia"]


@pytest.mark.parametrize("name", ["c++", "go[1]", "[sim]", "+sim", "a+PL"])
def test_an_id_may_have_the_signs_of_tags_and_marks(name):
    learned = learn_table(write("t.csv", f"ID,STM,STM.PL\nmol,mol,mol.it\n{name},sim,\n"))
    assert learned.predictions == {f"{name}+PL": ["simit"]}
    assert learned.morphology.analyse("simit") == [f"{name}+PL"]


@pytest.mark.parametrize(("fill", "forms"), [(True, ["molit", "simit"]), (False, ["molit"])])
def test_two_rows_with_one_id_are_each_filled(fill, forms):
    learned = learn_table(write("t.csv", "ID,STM,STM.PL\nbank,mol,mol.it\nbank,sim,\n"), fill=fill)
    assert sorted(learned.morphology.generate("bank+PL")) == forms


def test_a_tag_that_would_be_read_as_the_lack_of_another_gets_a_warning():
    with pytest.warns(InputWarning, match="rename `~PL`"):
        learned = learn_table(write("t.csv", "ID,STM,STM.~PL\nmol,mol,mol.it\n"))
    assert [learned.morphology.generate(analysis) for analysis in ("mol", "mol+~PL")] == [["mol"], ["molit"]]


@pytest.mark.parametrize(("has_cuts", "has_lemmas"), [(True, True), (True, False), (False, True)])
def test_a_large_sparse_table_is_filled_by_a_morph_for_each_name(has_cuts, has_lemmas):
    chance, shapes = random.Random(4), {"PL": "lAr", "MY": "mA", "LOC": "dA", "ABL": "dAn", "COM": "sA"}
    columns = [tuple(filter(None, names)) for names in product(["", "PL"], ["", "MY"], ["", "LOC", "ABL", "COM"])]
    stems = sorted({"".join(map(chance.choice, ["bdkmst", "aeiu", "lnr", "aeiu", "lmnz"])) for _ in range(400)})

    def morphs(stem, column):
        return [stem, *(shapes[name].replace("A", "a" if stem[3] in "au" else "e") for name in column)]

    lines, wanted = [",".join(["ID", *(".".join(["STM", *column]) for column in columns)])], {}
    for number, stem in enumerate(stems):
        name, shown = stem if has_lemmas else f"w{number}", chance.sample(columns, 2)
        cells = (("." * has_cuts).join(morphs(stem, column)) * (column in shown) for column in columns)
        lines.append(",".join([name, *cells]))
        wanted |= {"+".join([name, *c]): ["".join(morphs(stem, c))] for c in columns if c not in shown}
    with nullcontext() if has_lemmas else pytest.warns(InputWarning, match="taken for names"):
        learned = learn_table(write("t.csv", "\n".join(lines)))
    assert learned.predictions == wanted
    assert len(learned.grammar.rules) == 1
    assert sorted(re.findall(r"(?m)^\+(\w+):", learned.lexicon)) == sorted(shapes)
