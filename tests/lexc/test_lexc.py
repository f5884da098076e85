"""Reading lexicons."""

from pathlib import Path

import hfst
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import PLURAL_RULES, run, write

from twol import InputError, InputWarning, Lookup, build_morphology, compose_files

sides = st.lists(st.sampled_from(["a", "b", "0", "%0", "%;", "% ", "%:", "+N", "+Nom", "ä", "%!"]), max_size=3).map(
    "".join
)


forms = st.one_of(sides, st.tuples(sides.filter(bool), sides).map(":".join), st.just("< V (b:0) >"))


weights = st.sampled_from(["", '"weight: 1.5"', '"a gloss"'])


@settings(max_examples=40)
@given(*(st.lists(st.tuples(forms, st.sampled_from(to), weights), min_size=1, max_size=4) for to in ("A#", "#")))
def test_a_lexicon_means_what_it_does_to_hfst(root, second):
    entries = ["".join(f"{' '.join(entry)} ; ! note\n" for entry in part) for part in (root, second)]
    write(
        "l.lexc", "Multichar_Symbols +N +Nom\nDefinitions\nV = a | e ;\nLEXICON Root\n{}LEXICON A\n{}".format(*entries)
    )

    def lightest(transducer):
        return {pair[:2]: pair.weight for pair in sorted(Lookup(transducer).pairs(), key=lambda pair: -pair.weight)}

    assert lightest(compose_files("l.lexc")) == lightest(hfst.compile_lexc_file("l.lexc"))


def test_every_mistake_of_a_lexicon_is_reported_and_nothing_is_written():
    write("l.lexc", 'LEXICON Root\ncat Nuon ;\ndog Noun\nfox Noun ;\n<a|> # ;\nLEXICON Noun\n# "weight: x" ;\ns #')
    errors = run("twol-build", "l.lexc", PLURAL_RULES, "-o", "x", status=2).stderr
    assert "l.lexc:2:5: ERROR: there is no `LEXICON Nuon` to continue to; did you mean `Noun`?" in errors
    assert [line.split(":")[1] for line in errors.splitlines() if "ERROR" in line] == ["2", "3", "5", "7", "8"]
    assert not list(Path().glob("x*"))


def test_an_undeclared_morphophoneme_is_taken_as_one_symbol():
    with pytest.warns(InputWarning, match="declare it"):
        built = build_morphology(write("l.lexc", "LEXICON Root\nboxes:box{Øe}s # ;"), PLURAL_RULES)
    assert built.generate("boxes") == ["boxes"]


def test_a_regular_expression_that_aborts_hfst_is_an_error():
    with pytest.raises(InputError, match=r"l\.lexc:2:1: ERROR: HFST cannot read"):
        compose_files(write("l.lexc", "LEXICON Root\n< ~[a:b] > # ;\n< a+ > # ;"))
