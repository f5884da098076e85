"""Paradigm tests and the causes of their failures."""

import json
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import BIN, PLURAL_RULES, ROOT, run, write

from twol import InputError, InputWarning
from twol.checking import check_paradigms

NOUNS, RULES = ROOT / "examples/hfst/nouns.lexc", ROOT / "rules/hfst/plurals.twolc"
SOURCES = ("--lexicon", NOUNS, "--rules", RULES)


def tests_file(*lines, name="t.yaml", config=""):
    return write(name, f"{config}Tests:\n  Nouns:\n" + "".join(f"    {line}\n" for line in lines))


tests_file.__test__ = False


def verdicts(*lines, lexicon=NOUNS, **options):
    return [result.passed for result in check_paradigms(tests_file(*lines, **options), lexicon, RULES).results]


def test_variants_and_forbidden_forms():
    lexicon = write("l.lexc", "Multichar_Symbols +Pl\nLEXICON Root\nfish+Pl:fish # ;\nfish+Pl:fish%>s # ;")
    cases = {
        "[fish, fishes]": True,
        "fish": False,
        "[fish, fishes, fishs]": False,
        "~fishs": True,
        "[fish, ~fishes]": False,
        "[fish, <= fishes]": True,
        "<= fishes": True,
        "=> fishes": False,
        "[]": False,
    }
    assert {forms: verdicts(f"fish+Pl: {forms}", lexicon=lexicon)[0] for forms in cases} == cases
    assert verdicts("fish+Pl: fish", lexicon=lexicon, name="t.ana.yaml") == [True]
    assert verdicts("~fish+Pl: fish", "fish+Sg: []", lexicon=lexicon) == [False, True]


def test_forms_stay_text():
    lexicon = write("l.lexc", "LEXICON Root\nno # ;\non # ;\n%01%0 # ;\nnull # ;\n1.5%0 # ;")
    assert verdicts(*(f"{word}: {word}" for word in ("no", "on", "010", "null", "1.50")), lexicon=lexicon) == [True] * 5


def test_repeated_keys_and_empty_values_lose_nothing_in_silence():
    text = "Tests:\n  A:\n    cat+N+Pl: cats\n    cat+N+Pl: cates\n    day+N+Pl:\n"
    text += "  A:\n    fox+N+Pl: foxes\nTest:\n  a: b\n"
    with pytest.warns(InputWarning) as caught:
        results = check_paradigms(write("t.yaml", text), NOUNS, RULES).results
    assert [(result.test.forms, result.passed) for result in results] == [
        (("cats", "cates"), False),
        (("foxes",), True),
    ]
    assert [warning.message.problem.position.line for warning in caught] == [4, 5, 9]


def test_a_file_whose_indentation_has_slipped_is_read_line_by_line():
    with pytest.warns(InputWarning, match="each line is read by itself"):
        report = check_paradigms(
            write("t.yaml", "Tests:\n  A:\n    cat+N+Pl: cats\n   B:\n\tfox+N+Pl: foxes\n"), NOUNS, RULES
        )
    assert [(result.test.section, result.passed) for result in report.results] == [("A", True), ("B", True)]
    with pytest.raises(InputError, match=r"t\.yaml:3:\d+: ERROR: this is not YAML"):
        check_paradigms(tests_file("cat+N+Pl: [cats"), NOUNS, RULES)


@pytest.mark.parametrize(
    ("line", "kind", "words"),
    [
        ("dog+N+Pl: dogs", "lemma", "no lemma `dog`"),
        ("ca+N+Pl: cas", "lemma", "no lemma `ca`"),
        ("cat+N+Du: cats", "tags", "`+Du` cannot follow `+N` the path stops after `cat+N`; there can come +Pl +Sg"),
        ("cat+N: cat", "tags", "the word cannot end after `+N`"),
        (
            "cat+N+Pl: cates",
            "blocked",
            'the rule "An e comes before the ending" blocks the wanted form the lexicon gives `cat>s`',
        ),
        ("cat+N+Pl: catz", "pairs", "needs `s:z`"),
        ("cat+N+Pl: kittens", "string", "too unlike"),
    ],
)
def test_each_failure_has_its_cause(line, kind, words):
    (cause,) = check_paradigms(tests_file(line), NOUNS, RULES).causes
    assert cause.kind == kind and words in f"{cause.message} {cause.detail}"


def test_flags_and_missing_rules_are_causes():
    lexicon = write("l.lexc", "Multichar_Symbols @R.A.B@\nLEXICON Root\n@R.A.B@b # ;\nab # ;\naa # ;")
    report = check_paradigms(
        tests_file("b: b", "ab: ab", "aa: aa"), lexicon, write("g.twol", "Alphabet a a:e b ; Rules")
    )
    assert [(cause.kind, len(cause.results)) for cause in report.causes] == [("allowed", 2), ("flags", 1)]
    assert report.causes[0].message == "no rule forbids `a:e` where `a` is wanted"


def test_marks_that_a_later_stage_removes_can_be_left_out():
    sources = ["-l", write("l.lexc", "LEXICON Root\nab:a%>b # ;"), "-r", write("g.twol", "Alphabet a b %> ; Rules")]
    assert "gives a>b" in run("twol-check", tests_file("ab: ab"), *sources, status=1).stdout
    run("twol-check", "t.yaml", *sources, "--remove", ">")


def test_reports_for_people_and_for_programs():
    path = tests_file("cat+N+Pl: cats", *(f"<b>{word}+N+Pl: x" for word in "abcde"), "cat+N+Du: x", "day+N+Du: x")
    done = run("twol-check", path, *SOURCES, "--junit", "r.xml", "--html", "r.html", status=1)
    assert done.stdout.count("`+Du` cannot follow") == 1 and "8 tests, 1 passed, 7 failed" in done.stdout
    suite = ElementTree.parse("r.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures"), len(suite.findall("testcase/failure"))) == ("8", "7", 7)
    page = Path("r.html").read_text(encoding="utf-8")
    assert "7 of 8 fail" in page and "&lt;b&gt;a+N+Pl" in page and 'href="#cause-1"' in page
    data = json.loads(run("twol-check", path, *SOURCES, "--json", status=1).stdout)
    assert data["causes"][data["tests"][-1]["causes"][0]]["count"] == 2 and data["tests"][0]["generated"] == ["cats"]


def test_compiled_transducers_are_given_or_named_under_config():
    run("twol-build", NOUNS, RULES, "-o", "en")
    config = "Config:\n  hfst:\n    Gen: ../en.generator.hfst\n    Morph: ../en.analyser.hfstol\n  xerox:\n    Gen: x\n"
    path = tests_file("fox+N+Pl: foxes", "dog+N+Pl: dogs", name="tests/t.yaml", config=config)
    assert "no lemma `dog`" in run("twol-check", path, status=1).stdout
    assert "does not analyse dogs" in run("twol-check", path, "--analyser", "en.analyser.hfstol", status=1).stdout
    assert "name no transducers" in run("twol-check", tests_file("a: b"), status=2).stderr


def test_tables_and_triples_are_tests():
    files = [write("t.csv", "lemma,N;Sg,N;Pl\ncity,city,cities\n"), write("t.txt", "box\tboxes\tN;Pl\n")]
    files.append(write("m.csv", "ID,STM.N.Pl\nwolf,wolv..es\n"))
    report = check_paradigms(files, ROOT / "examples/english/nouns.lexc", PLURAL_RULES)
    assert [result.test.analysis for result in report.results] == ["city+N+Sg", "city+N+Pl", "box+N+Pl", "wolf+N+Pl"]
    assert report.passed


def test_watching_runs_again_after_a_change():
    command = [BIN / "twol-check", tests_file("cat+N+Pl: cat"), *SOURCES, "--watch"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        summaries = (line for line in process.stdout if line.startswith("Summary"))
        first = next(summaries)
        tests_file("cat+N+Pl: cats")
        second = next(summaries)
        process.kill()
    assert "1 failed" in first and "0 failed" in second


def test_the_tests_of_a_real_project(data):
    """benchmarks/bench_text.py finds the same verdicts with hfst-lookup."""
    folder = data / "hfst-projects/kaz"
    with pytest.warns(InputWarning, match="repeated"):
        report = check_paradigms(sorted(folder.glob("tests/*.yaml")), folder / "kaz.lexc", folder / "kaz.twol")
    assert (len(report.results), len(report.failed)) == (212, 33)
