"""Building, composing and looking up."""

import json
import multiprocessing
import pickle
import subprocess
from operator import methodcaller
from pathlib import Path

import hfst
import pytest
from support import BIN, PLURAL_RULES, ROOT, run, tool, write

from twol import InputError, Lookup, Morphology, build_morphology, compose_files

NOUNS = ROOT / "examples/english/nouns.lexc"
FLAGGED = """Multichar_Symbols +Pl +Neg {Øe} @P.UN.ON@ @R.UN.ON@ @D.UN@
LEXICON Root
@P.UN.ON@un Stems ;
Stems ;
LEXICON Stems
box End "weight: 2" ;
LEXICON End
+Neg@R.UN.ON@:@R.UN.ON@ # ;
+Pl@D.UN@:{Øe}s@D.UN@ # "weight: 0.5" ;
"""


@pytest.fixture(scope="module")
def english():
    return build_morphology(NOUNS, PLURAL_RULES)


def test_generation_and_analysis_with_compounds(english):
    assert english.generate("wolf+N+Pl") == ["wolves"]
    assert english.analyse("citybookshelves") == ["city#book#shelf+N+Pl"]
    assert english.analyser.lookup("bookshelf") == [("bookshelf", "book#shelf+N+Sg", 10)]
    assert list(english.analyse_many(iter(["wolfs", "days", "ж"]))) == [[], ["day+N+Pl"], []]


def test_flags_and_weights_hold_in_both_directions():
    built = build_morphology(write("f.lexc", FLAGGED), PLURAL_RULES)
    assert sorted(built.generator.pairs()) == [("box+Pl", "boxes", 2.5), ("unbox+Neg", "unbox", 2)]
    assert list(built.analyse_many(["unboxes", "unbox", "box"])) == [[], ["unbox+Neg"], []]
    assert built.generate("box+Neg") == []


def test_weighted_loops_that_cannot_be_determinised_still_build():
    lexicon = 'LEXICON Root\nA ;\nB ;\nLEXICON A\na A "weight: 1" ;\nb # ;\nLEXICON B\na B "weight: 2" ;\nc # ;'
    assert build_morphology(write("l.lexc", lexicon), PLURAL_RULES).generator.lookup("aaac")[0].weight == 6


def test_compiled_rules_and_several_lexicons_give_the_same(english):
    head, tail = NOUNS.read_text(encoding="utf-8").split("LEXICON Noun")
    run("twol-comp", PLURAL_RULES, "-o", "r.fst")
    run("twol-build", write("a.lexc", head), write("b.lexc", "LEXICON Noun" + tail), "r.fst", "-o", "en")
    assert Morphology.load("en").generator.paradigm("city") == english.generator.paradigm("city") != []


def test_entries_that_generate_nothing_are_named_with_the_cause():
    write("r.pstr", "a {x}:b c\nc {x}:d a\na a")
    write("r.twol", "{x}:b <=> a _ ;\n{x}:d <=> _ a ;")
    write("l.lexc", "Multichar_Symbols {x} {y}\nLEXICON Root\na{x}c # ;\na{x}a # ;\nc{y} # ;\nLEXICON Lost\na # ;")
    messages = run("twol-build", "l.lexc", "r.twol", "-o", "x", "--strict", status=1).stderr
    assert "l.lexc:5:1: warning: the examples have no input symbol `{y}`" in messages
    assert "l.lexc:6:9: warning: no entry leads from `Root` to `LEXICON Lost`" in messages
    blockers = "`{x}:b <=> a _ ;` (r.twol:1:1) and `{x}:d <=> _ a ;` (r.twol:2:1)"
    assert f"l.lexc:4:1: warning: this entry generates nothing: `a{{x}}a` is blocked by {blockers}" in messages
    assert messages.count("warning") == 3
    assert Morphology.load("x").generate("a{x}c") == ["abc"]
    with pytest.raises(InputError, match="generate no word at all"):
        build_morphology(write("l.lexc", "LEXICON Root\nq # ;"), "r.twol")


def test_hfst_lookup_gives_the_same_answers(english):
    english.save("en")
    build_morphology(write("f.lexc", FLAGGED), PLURAL_RULES).save("f")
    words = "wolves\nbookshelves\n\nnone\nunbox\nunboxes\nboxes\ncity+N+Pl\nbox+Pl\nbox+Neg\n"
    for file in Path().glob("*.hfstol"):
        assert run("twol-lookup", file, stdin=words).stdout == run(tool("hfst-lookup"), "-q", file, stdin=words).stdout


@pytest.mark.parametrize("kind", ["openfst-tropical", "foma", "optimized-lookup-unweighted"])
def test_lookup_reads_what_other_tools_built(kind):
    run(tool("hfst-regexp2fst"), "-o", "a.fst", stdin="a -> b || c _")
    run(tool("hfst-fst2fst"), "-f", kind, "-i", "a.fst", "-o", "b.fst")
    assert run("twol-lookup", "b.fst", "--format", "tsv", stdin="caж").stdout == "caж\tcbж\t0.000000\n"


def test_formats(english):
    english.save("en")

    def shown(style):
        return run("twol-lookup", "en.analyser.hfstol", "--format", style, stdin="days\n$/\n").stdout

    assert shown("tsv") == "days\tday+N+Pl\t0.000000\n$/\t+?\tinf\n"
    assert shown("cg") == '"<days>"\n\t"day" N Pl\n"<$/>"\n\t"$/" ?\n'
    assert shown("apertium") == "^days/day+N+Pl$\n^\\$\\//*\\$\\/$\n"
    assert json.loads(shown("json").split("\n")[0]) == {
        "input": "days",
        "results": [{"output": "day+N+Pl", "weight": 0}],
    }


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_stream_keeps_its_order_and_survives_bad_lines(english, jobs):
    english.save("en")
    words = [f"{'book' * (n % 50)}days" for n in range(5000)]
    write("w", "\n".join([*words[:7], "day" * 2000, *words[7:]]))
    done = run("twol-lookup", "en.analyser.hfstol", "w", "--format", "tsv", "--jobs", jobs, status=2)
    assert [line.split("\t")[0] for line in done.stdout.splitlines() if "+N" in line] == words
    assert "w:8:1: ERROR: the word is longer than the limit" in done.stderr


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_word_is_answered_before_the_next_arrives(english, jobs):
    english.save("en")
    command = [BIN / "twol-lookup", "en.analyser.hfstol", "-j", jobs]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
        process.stdin.write(b"days\n")
        assert process.stdout.readline().startswith(b"days\tday+N+Pl")


def test_listings(english):
    english.save("en")
    assert "endless" in run("twol-lookup", "en.generator.hfstol", "--all", status=2).stderr
    assert "no lemma `boo`" in run("twol-lookup", "en.generator.hfstol", "--lemma", "boo", status=2).stderr
    assert [pair.input for pair in english.analyser.paradigm("wolf")] == ["wolf", "wolves"]
    assert run("twol-lookup", write("f.lexc", "0 1 a b 2\n1"), "--all").stdout == "a\tb\t2.000000\n"


def test_endless_results_are_refused():
    loop = Lookup.read(write("l.att", "0 1 a a\n1 1 @0@ x\n1\n0 2 b b\n2"))
    assert loop.lookup("b")[0].output == "b"
    with pytest.raises(InputError, match="endless results"):
        loop.lookup("a")


def test_a_transducer_may_spell_accents_apart():
    assert Lookup(hfst.fst({"a\u0308": "x"})).lookup("ä")[0].output == "x"


def test_a_cascade_of_lexicon_rules_and_att_text():
    capitals = "".join(f"0\t0\t{c}\t{c.upper()}\n" for c in "boxesun") + "0\t0.25\n"
    run("twol-compose", write("f.lexc", FLAGGED), PLURAL_RULES, write("up.att", capitals), "--invert", "-o", "c.att")
    run(tool("hfst-txt2fst"), "c.att", "-o", "c.fst")
    assert sorted(Lookup.read("c.fst").pairs()) == [("BOXES", "box+Pl", 2.75), ("UNBOX", "unbox+Neg", 2.25)]


def test_one_rule_file_feeds_the_next():
    for name, words, rule in (("a", "n:m p\nn a", "n:m <=> _ p ;"), ("b", "m p:Ø\nn a p", "p:Ø <=> m _ ;")):
        write(f"{name}.pstr", words)
        run("twol-comp", write(f"{name}.twol", rule), "-o", f"{name}.fst")
    assert Lookup(compose_files(["a.twol", "b.fst"])).lookup("napanpa")[0].output == "napama"


def test_mistakes_in_att_text_and_an_empty_cascade():
    assert "x.att:2:1: ERROR: expected" in run("twol-compose", write("x.att", "0 1 a b\n1 2 a\n2"), status=2).stderr
    assert "nothing passes" in run("twol-compose", write("x.att", "0 1 a b\n1"), "x.att", "-o", "o.fst").stderr


def test_a_morphology_travels_to_other_processes(english):
    assert pickle.loads(pickle.dumps(english)).generate("box+N+Pl") == ["boxes"]
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(methodcaller("analyse", "boxes"), [english]) == [["box+N+Pl"]]


def test_a_morphology_runs_on_a_dask_cluster(english):
    from distributed import Client, LocalCluster

    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        analyses = client.gather(client.map(english.analyse, ["wolves", "cities"]))
    assert analyses == [["wolf+N+Pl"], ["city+N+Pl"]]
