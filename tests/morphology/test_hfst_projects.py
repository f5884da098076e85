"""Lexicons with grammars of hfst-twolc, built as HFST's tools build them."""

import random
import subprocess

import hfst
import pytest
from support import ROOT, read_fsts, run, tool, write
from twolc_peer import compiled_by_hfst, random_grammar

from twol import InputError, InputWarning, Lookup, Morphology, build_morphology, compose_files

NOUNS, PLURALS = ROOT / "examples/hfst/nouns.lexc", ROOT / "rules/hfst/plurals.twolc"
pytestmark = pytest.mark.filterwarnings("ignore::twol.InputWarning")


def by_hfst(command, *arguments):
    subprocess.run([tool(command), "-q", *arguments, "-o", f"{command}.hfst"], check=True, capture_output=True)
    return f"{command}.hfst"


def same(ours, path):
    (theirs,) = read_fsts(path)
    return ours.compare(theirs)


def pairs(fst):
    return sorted((reading.input, reading.output) for reading in Lookup(fst).pairs())


def test_published_lexicons_equal_those_of_hfst_lexc(data):
    paths = [*(data / "hfst-projects/format-tests/lexc").iterdir(), *(data.parent / "faults/hfst").glob("*.lexc")]
    assert len(paths) > 50
    assert [p.name for p in paths if not same(compose_files(p, verbatim=True), by_hfst("hfst-lexc", p))] == []


# With seed 5 a rule forbids the edge of the word, which HFST then forgets to add.
@pytest.mark.parametrize("seed", sorted(set(range(15)) - {5}))
def test_random_projects_equal_those_of_hfst_compose_intersect(seed):
    chance, (text, _) = random.Random(seed), random_grammar(1000 + seed)

    def side():
        return "".join(chance.choices([*"aabbcc0xØ#m", "@P.F.on@", "+T"], k=chance.randint(1, 4)))

    entries = "".join(f"{side()}:{side()} {chance.choice(['#', '#', 'Root'])} ;\n" for _ in range(8))
    lexicon = by_hfst("hfst-lexc", write("l.lexc", f"Multichar_Symbols +T @P.F.on@\nLEXICON Root\n{entries}# ;"))
    assert compiled_by_hfst(write("g.twol", text), "theirs.hfst")
    wanted = by_hfst("hfst-compose-intersect", lexicon, "theirs.hfst")
    assert same(compose_files(["l.lexc", "g.twol"]), wanted)
    assert same(compose_files([lexicon, "theirs.hfst"]), wanted)
    run("twol-comp", "g.twol", "-t", "0", "-o", "ours.fst")
    assert same(read_fsts(wanted)[0], by_hfst("hfst-compose-intersect", lexicon, "ours.fst"))


def test_a_project_is_built_from_text_or_from_compiled_rules():
    compiled_by_hfst(PLURALS, "rules.hfst")
    for rules in (PLURALS, "rules.hfst"):
        assert "warning" not in run("twol-build", NOUNS, rules, "-o", "en").stderr
        built = Morphology.load("en")
        assert [built.generate(f"{noun}+N+Pl") for noun in ("wolf", "ice cream")] == [["wolves"], ["ice creams"]]
        assert built.analyse("churches") == ["church+N+Pl"]


def test_a_real_project_analyses_its_words(data):
    folder = data / "hfst-projects/tur"
    analyses = build_morphology(folder / "tur.lexc", folder / "tur.twol").analyse("kitabımızda")
    assert "kitap<n><px1pl><loc>" in analyses


@pytest.mark.parametrize(
    ("entries", "wanted"),
    [
        ("a% b: c% d # ;\nx% y :z # ;", [("a b", "c d"), ("x y", "z")]),
        ("a:Next ;\nLEXICON Next\nb # ;", [("ab", "b")]),
        ("x A:B ;\nLEXICON A:B\nb # ;", [("xb", "xb")]),
        ("ab:a@0@ # ;", [("ab", "a")]),
    ],
)
def test_entries_that_hfst_reads_are_read_in_any_style(entries, wanted):
    assert pairs(compose_files(write("l.lexc", f"LEXICON Root\n{entries}"))) == wanted


def test_any_symbol_matches_those_of_other_entries_and_of_the_rules():
    lexicon = write("l.lexc", "LEXICON Root\n< a ? > # ;\nxy # ;")
    assert [reading.output for reading in Lookup(compose_files(lexicon)).lookup("ax")] == ["ax"]
    built = build_morphology(lexicon, write("g.twol", 'Alphabet a b ; Rules "r" b:c <=> _ ;'))
    assert [built.generate(word) for word in ("ab", "ax", "aq")] == [["ac"], ["ax"], ["aq"]]


def test_verbatim_keeps_accents_spaces_and_flags_as_written():
    text = "Multichar_Symbols @P.A.X@ @R.A.X@\nLEXICON Root\ne\u0301\u00a0@R.A.X@:@P.A.X@@R.A.X@x # ;"
    run("twol-compose", "--verbatim", write("l.lexc", text), "-o", "l.fst")
    (path,) = read_fsts("l.fst")[0].extract_paths(output="raw", filter_flags=False, obey_flags=False)
    assert path[1] == (("e", "@P.A.X@"), ("\u0301", "@R.A.X@"), ("\u00a0", "x"), ("@R.A.X@", hfst.EPSILON))


def test_a_missing_class_is_a_counted_warning_unless_strict():
    write("l.lexc", "LEXICON Root\ncat Rare ;\nfox # ;\nhen Later ;\nowl Later ;")
    warnings = run("twol-build", "l.lexc", PLURALS, "-o", "x").stderr
    assert warnings.startswith("l.lexc:4:5: warning: there is no `LEXICON Later` to continue to (2 uses)")
    assert (
        "ERROR: there is no `LEXICON Rare`"
        in run("twol-build", "l.lexc", PLURALS, "--strict", "-o", "y", status=2).stderr
    )
    with pytest.raises(InputError, match="LEXICON Later"):
        compose_files("l.lexc", strict=True)


def test_entries_with_one_cause_get_one_warning():
    write("l.lexc", "LEXICON Root\nb # ;\n" + "".join(f"{'b' * n}a # ;\n" for n in range(1, 31)))
    write("g.twol", 'Alphabet a b ; Rules "No final a" a /<= _ .#. ;')
    few, every = (run("twol-build", "l.lexc", "g.twol", "-o", "x", *flags).stderr for flags in ([], ["-v"]))
    assert few.count("warning") == 1 and every.count("warning") == 30
    assert '`ba` is blocked by `"No final a"` (g.twol:1:22), and so it is with 29 other entries' in few


def test_the_letter_o_slash_is_a_letter_to_twolc_and_a_warning_with_our_rules():
    lexicon = write("l.lexc", "LEXICON Root\nØst # ;")
    assert build_morphology(lexicon, PLURALS).generate("Øst") == ["Øst"]
    with pytest.warns(InputWarning, match="the letter is deleted from 1 entry"):
        build_morphology(lexicon, write("r.twol", "s => _ ;"), write("e.pstr", "Ø s t\n"))


def test_filters_second_grammars_and_relaxations_fit_in_one_command():
    write("filter.regex", '~$"+Sg" ! only plurals\n;')
    write("capitals.twol", 'Alphabet i ; Rules "Capital" i:I <=> .#. _ ;')
    stages = ["filter.regex", NOUNS, PLURALS, "capitals.twol", ROOT / "examples/hfst/spelling.regex"]
    run("twol-compose", *stages, "--invert", "-o", "en.hfstol")
    analyser = Lookup.read("en.hfstol")
    assert [len(analyser.lookup(word)) for word in ("Ice-creams", "Ice creams", "cities", "city")] == [1, 1, 1, 0]


def test_each_faulty_regular_expression_is_reported():
    write("r.regex", "a -> b\n[ a |\n# a comment\nb ->> (\n")
    errors = run("twol-compose", "r.regex", status=2).stderr
    assert [line.split(": ")[0] for line in errors.splitlines() if "ERROR" in line] == ["r.regex:2:1", "r.regex:4:1"]
