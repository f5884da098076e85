"""Transducer files, whole and damaged."""

import hfst
import pytest
from support import PLURALS, run, write

from twol import Examples, InputError


def test_examples_survive_a_transducer_file():
    examples = Examples.parse('a {x}:Ø +PL:% " \\ 0 ?\nb')
    examples.save_fst("e.fst")
    assert set(Examples.read("e.fst")) == set(examples)


def test_every_truncation_of_a_transducer_is_an_error():
    Examples.parse("a b:c\nd").save_fst("whole.fst")
    with open("whole.fst", "rb") as stream:
        whole = stream.read()
    for length in range(len(whole)):
        with pytest.raises(InputError, match=r"truncated|empty"):
            Examples.read(write("cut.fst", whole[:length]))


@pytest.mark.parametrize("kind", ["FOMA_TYPE", "SFST_TYPE", "HFST_OL_TYPE", "HFST_OLW_TYPE"])
def test_other_transducer_formats_are_read_whole_or_refused(kind):
    examples = Examples.read(PLURALS)
    fst = examples.to_fst()
    fst.convert(getattr(hfst.ImplementationType, kind))
    stream = hfst.HfstOutputStream(filename="e.fst", type=fst.get_type())
    stream.write(fst)
    stream.close()
    assert set(Examples.read("e.fst")) == set(examples)
    with open("e.fst", "rb") as file:
        whole = file.read()
    write("cut.fst", whole[: len(whole) // 2])
    assert "truncated" in run("twol-examples2fst", "-i", "cut.fst", "-o", "out.fst", status=2).stderr
