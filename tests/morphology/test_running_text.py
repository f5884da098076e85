"""Tokenising and analysing running text."""

import json
import pickle
import subprocess

import pytest
from support import run, tool, write

from twol import Lookup, TextAnalyser

ENTRIES = """cat<n>:cat Cat<np>:Cat Paris<np>:Paris ice%~cream<n>:ice%~cream ice<n>:ice l'<pr>:l' .<sent>:.
...<sent>:... ,<cm>:, e.g.<adv>:e.g. go<v>:went de<pr>+el<n>:del -ka<x>:-ka ılık<n>:ılık il<n>:il café<n>:café"""
TAGS = "<n> <np> <pr> <sent> <cm> <adv> <v> <x>"


@pytest.fixture(scope="module")
def analyser(tmp_path_factory):
    folder = tmp_path_factory.mktemp("text")
    text = f"Multichar_Symbols {TAGS}\nLEXICON Root\n" + "".join(f"{entry} # ;\n" for entry in ENTRIES.split())
    lexicon = write(folder / "l.lexc", text.replace("~", " ").replace("<", "%<").replace(">", "%>"))
    run("twol-compose", lexicon, "--invert", "-o", folder / "a.hfstol")
    return folder / "a.hfstol"


@pytest.fixture
def guesser():
    any_letter = "0\t0\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n"
    return write("g.att", any_letter + "0\t1\ts\t<pl>\n1\n")


def test_tokens_and_readings_are_those_of_hfst_proc(analyser):
    text = "cat Cat CAT cAT paris PARIS\nIce Cream ice  cream ice creams\tice\ncream cats xcat .cat cat.cat l'cat\n"
    text += "e.g.cat .... Went WENT Del DEL cat-ka (ж中) 21cat, x_y\n"
    theirs = subprocess.run([tool("hfst-proc"), analyser], input=text, capture_output=True, text=True).stdout
    assert run("twol-analyse", analyser, "--format", "apertium", stdin=text).stdout == theirs


@pytest.mark.parametrize("flags", [[], ["-O"]])
def test_any_format_of_transducer_will_do(analyser, flags):
    subprocess.run([tool("hfst-fst2fst"), *(flags or ["-t"]), analyser, "-o", "a.hfst"], check=True)
    tokens = TextAnalyser.read("a.hfst").analyse("Ice cream... ice")
    assert [(token.text, len(token.readings)) for token in tokens] == [("Ice cream", 1), ("...", 1), ("ice", 1)]


def test_capitals_and_accents_are_as_the_language_has_them(analyser):
    tokens = TextAnalyser.read(analyser).analyse("ILIK İl cafe\u0301")
    assert [token.readings[0].output for token in tokens] == ["ILIK<n>", "İl<n>", "café<n>"]


def test_apertium_format_escapes_the_blanks(analyser):
    assert (
        run("twol-analyse", analyser, "--format", "apertium", stdin="[cat] / $").stdout
        == "\\[^cat/cat<n>$\\] \\/ \\$\n"
    )


def test_offsets_point_into_the_text_and_guesses_are_marked(analyser, guesser):
    text = "é dogs,\n\n ice cream dog\n"
    lines = run("twol-analyse", analyser, "--guesser", guesser, "--format", "json", stdin=text).stdout.splitlines()
    tokens = list(map(json.loads, lines))
    assert [text[token["start"] : token["end"]] for token in tokens] == ["é", "dogs", ",", "ice cream", "dog"]
    assert [(token["line"], token["guessed"]) for token in tokens[1:4]] == [(1, True), (1, False), (3, False)]
    from_python = pickle.loads(pickle.dumps(TextAnalyser.read(analyser, guesser))).analyse(text.splitlines())
    assert [(own.start, own.guessed) for own in from_python] == [(own["start"], own["guessed"]) for own in tokens]
    assert run("twol-analyse", analyser, "--guesser", guesser, "--format", "cg", stdin="dogs").stdout.endswith(
        " pl guessed\n"
    )


def test_coverage_lists_the_commonest_unknown_words(analyser):
    done = run("twol-analyse", analyser, "--coverage", "--top", "1", stdin="dog cat, owl dog?\n")
    assert done.stdout == "Coverage: 0.4000 (2 of 5 tokens are known)\nThe commonest unknown words:\n2\tdog\n"
    assert TextAnalyser.read(analyser).coverage("dog cat, owl dog?").unknown == {"dog": 2, "owl": 1}


def test_jobs_keep_the_order_and_the_offsets(analyser):
    write("t.txt", "".join(f"ice cream w{number} Cat.\n" for number in range(20_000)))
    one, two = (run("twol-analyse", analyser, "t.txt", "--format", "json", "-j", jobs).stdout for jobs in (1, 2))
    assert one == two and one.count("\n") == 80_000


def test_a_word_with_endless_analyses_is_reported_each_time_and_the_rest_go_on():
    write("a.att", "0\t1\ta\ta\n1\t1\t@0@\tx\n0\t2\tb\tB\n1\n2\n")
    done = run("twol-analyse", "a.att", "--format", "tsv", stdin="b a\na b\n", status=2)
    assert (
        done.stdout.count("b\tB") == 2 and "<stdin>:1:3: ERROR" in done.stderr and "<stdin>:2:1: ERROR" in done.stderr
    )
    assert run("twol-lookup", "a.att", stdin="a\nb\na\n", status=2).stderr.count("ERROR") == 2


def test_remembered_answers_cannot_be_changed_by_a_caller(analyser):
    lookup = Lookup.read(analyser)
    lookup.lookup("cat").clear()
    assert len(lookup.lookup("cat")) == 1
