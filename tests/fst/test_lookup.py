"""Lookup in transducers that others built: faithful, and bounded."""

import gzip
import itertools
import json
import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import hfst
import pytest
from support import run, tool, write

from twol import InputError, InputWarning, Lookup, Morphology, compose_files
from twol.report import draw

ANY, OTHER = "@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"
FLAGS = ["@P.F.a@", "@P.F.b@", "@N.F.a@", "@R.F.a@", "@R.F@", "@D.F.b@", "@D.F@", "@C.F@", "@U.F.a@", "@U.F.b@"]
WORDS = [
    "".join(word) for size in range(1, 4) for word in itertools.product(["a", "b", "c", "x", "+N", "ж"], repeat=size)
]


def att(text, name="t.att"):
    return write(name, text.replace(" ", "\t").replace(";", "\n") + "\n")


def outputs(lookup, word):
    return [reading.output for reading in lookup.lookup(word)]


def random_att(chance):
    """Arcs that read nothing lead only forwards, so that no word has endless results."""
    size, lines = chance.randint(2, 5), []
    for number in range(chance.randint(3, 12)):
        source, target = chance.randrange(size) if number else 0, chance.randrange(size)
        upper = chance.choice(
            ["a", "a", "b", "ab", "+N", ANY, OTHER, *["@0@", chance.choice(FLAGS)] * 2 * (source < target)]
        )
        lower = upper if upper in (ANY, *FLAGS) else chance.choice(["a", "c", "x", "+N", "@0@", OTHER])
        lines.append(f"{source} {target} {upper} {lower} {chance.choice([0, 0, 0.5, 2])}")
    lines += [f"{state} {chance.choice([0, 1.25])}" for state in chance.sample(range(size), 2)]
    return ";".join(lines)


def lightest(printed):
    found = {}
    for word, output, weight in (line.split("\t") for line in printed.splitlines() if line):
        found[word, output] = min(float(weight), found.get((word, output), float("inf")))
    return found


@pytest.mark.slow
@pytest.mark.parametrize("seed", [*range(20), 282])
def test_random_transducers_answer_as_with_hfst_lookup(seed):
    run(tool("hfst-txt2fst"), att(random_att(random.Random(seed))), "-o", "t.hfst")
    run(tool("hfst-fst2fst"), "-w", "t.hfst", "-o", "t.hfstol")
    stdin = "".join(word + "\n" for word in WORDS)
    for file in ("t.hfst", "t.hfstol"):
        theirs = lightest(run(tool("hfst-lookup"), "-q", file, stdin=stdin).stdout)
        assert lightest(run("twol-lookup", file, stdin=stdin).stdout) == theirs


@pytest.mark.parametrize("seed", range(40))
def test_the_best_results_are_the_lightest_of_all_and_a_pickled_lookup_agrees(seed):
    lookup = Lookup.read(att(random_att(random.Random(seed))))
    copy = pickle.loads(pickle.dumps(lookup))
    for word in WORDS:
        readings, best = lookup.lookup(word), lookup.lookup(word, best=2)
        assert copy.lookup(word) == readings and set(best) <= set(readings)
        assert [reading.weight for reading in best[:1]] == [reading.weight for reading in readings[:1]]


def test_the_best_results_are_found_among_countless_ones():
    transducer = att("0 0 a a 1;0 0 a b 0;0")
    found = Lookup.read(transducer).lookup("a" * 200, best=3)
    assert [(reading.output.count("a"), reading.weight) for reading in found] == [(0, 0), (1, 1), (1, 1)]
    printed = run("twol-lookup", transducer, "--best", "1", "--format", "tsv", stdin="a" * 50).stdout
    assert printed == f"{'a' * 50}\t{'b' * 50}\t0.000000\n"


def test_threads_may_share_a_morphology():
    lookup = Lookup.read(att("0 0 a x;0 0 a y 1;0 0 b z;0"))
    morphology, words = (
        Morphology(lookup, lookup),
        [f"{number:b}".translate({48: "a", 49: "b"}) for number in range(999)],
    )
    wanted = list(map(morphology.analyse, words))
    with ThreadPoolExecutor(4) as pool:
        assert all(found == wanted for found in pool.map(lambda _: list(morphology.analyse_many(words)), range(4)))


WITHOUT_THE_COMPILED_CORE = """
import importlib.util, sys
find_spec = importlib.util.find_spec
importlib.util.find_spec = lambda name, *rest: None if name == "twol.core.compiled" else find_spec(name, *rest)
from twol.cli.lookup import main
sys.exit(main())
"""


@pytest.mark.parametrize("seed", [3, 282])
def test_the_source_of_the_core_answers_as_the_compiled_core_does(seed):
    transducer, stdin = att(random_att(random.Random(seed))), "\n".join(WORDS)
    compiled = run("twol-lookup", transducer, stdin=stdin)
    interpreted = run("python", "-c", WITHOUT_THE_COMPILED_CORE, transducer, stdin=stdin)
    assert interpreted.stdout == compiled.stdout
    assert "no C compiler" in interpreted.stderr and not compiled.stderr


@pytest.mark.parametrize("many", [1, 5])
def test_every_word_ends_in_results_or_a_refusal(many):
    doubling = "0 0 a a;0 0 a b;0 1 c c;1 1 a a;1 1 a b;1 2 d d;0;2"
    words = ["a" * 60, "c" + "a" * 60, "aa"] * many
    done = run("twol-lookup", att(doubling), "--format", "json", stdin="\n".join(words), status=2)
    refused, dead_end, plain = map(json.loads, done.stdout.splitlines()[-3:])
    assert refused["refused"] and "<stdin>:1:1: ERROR: the word has more than the limit of 10,000" in done.stderr
    assert dead_end == {"input": words[1], "results": []}
    assert [result["output"] for result in plain["results"]] == ["aa", "ab", "ba", "bb"]


@pytest.mark.parametrize("style", ["xerox", "tsv", "cg", "apertium"])
def test_a_refused_word_is_not_called_unknown(style):
    printed = run("twol-lookup", att("0 0 a a;0 0 a b;0"), "--format", style, stdin="a" * 20, status=2).stdout
    assert not {"?", "*"} & set(printed)


def test_countless_paths_with_one_result_give_it():
    assert outputs(Lookup.read(att("0 0 a x;0 1 a @0@;1 0 @0@ x;0")), "a" * 80) == ["x" * 80]


@pytest.mark.parametrize(("silent", "length"), [(7, 800), (6000, 1)])
def test_a_path_may_be_longer_than_hfst_follows(silent, length):
    chain = "".join(f"{n} {(n + 1) % (silent + 1)} @0@ y;" for n in range(1, silent + 1))
    lookup = Lookup.read(att(f"0 1 k k;{chain}0"))
    for _ in range(20):
        assert outputs(lookup, "k" * length) == [("k" + "y" * silent) * length]


def test_a_loop_is_endless_only_if_it_writes_and_can_be_taken():
    silent = "0 0 @0@ @0@ 1;0 0 @P.F.a@ @P.F.a@;0 1 a a;1"
    guarded = "0 1 b b;1 2 @D.G@ @D.G@;2 3 @P.G.a@ @P.G.a@;3 1 @0@ x;1"
    dead, live = "0 1 c c;1 1 @0@ x;1 1 @0@ y;1 2 c c;2 3 q q;3", "0 1 d d;1 2 @P.F.a@ @P.F.a@;2 1 @0@ x;1"
    lookup = Lookup.read(att(";--;".join([silent, guarded, dead, live])))
    assert [outputs(lookup, word) for word in ("a", "b", "cc")] == [["a"], ["b", "bx"], []]
    with pytest.raises(InputError, match="endless"):
        lookup.lookup("d")


@pytest.mark.parametrize(
    "word", ["\u0644\u0651\u064f", "a\u00a0b", "1\u202f0", "\u0387", "\u095b", "e\u0301", "a ", "a\u200b"]
)
def test_a_word_is_tried_and_echoed_as_typed(word):
    arcs = "".join(f"{n}\t{n + 1}\t{letter}\tx\n" for n, letter in enumerate(word))
    done = run("twol-lookup", write("t.att", f"{arcs}{len(word)}\n"), stdin=f"\ufeff{word}\r\n")
    assert done.stdout == f"{word}\t{'x' * len(word)}\t0.000000\n\n"


def test_a_word_that_fails_as_typed_is_tidied():
    assert run("twol-lookup", att("0 1 é x;1"), "--format", "tsv", stdin=" e\u0301").stdout == " e\u0301\tx\t0.000000\n"


@pytest.mark.parametrize("stored", ["t.hfst", "t.hfstol", "t.att"])
def test_any_symbol_does_not_match_a_known_one(stored):
    run(tool("hfst-regexp2fst"), "-o", "made.hfst", stdin="~$[k] .o. m -> n")
    run("twol-compose", "made.hfst", "-o", stored)
    lookup = Lookup.read(stored)
    assert [outputs(lookup, word) for word in ("oko", "omo")] == [[], ["ono"]]
    assert outputs(Lookup(compose_files([att("0 1 a k;0 1 b o;1", "before.att"), stored])), "a") == []


DICTIONARY = """<dictionary><alphabet/><sdefs><sdef n="n"/><sdef n="v"/></sdefs>
<section id="a" type="standard"><e><p><l>up<b/>to</l><r>up<s n="n"/><j/>to<s n="v"/></r></p></e></section>
<section id="b" type="standard"><e><p><l>&lt;</l><r>&lt;<s n="n"/></r></p></e></section></dictionary>"""


@pytest.mark.parametrize("flags", [[], ["-H"]])
def test_lttoolbox_text_has_its_epsilons_and_sections_in_every_command(flags):
    run(tool("lt-comp"), "lr", write("d.dix", DICTIONARY), "d.bin")
    write("d.att", run(tool("lt-print"), *flags, "d.bin").stdout)
    wanted = [("<", "<<n>", 0), ("up to", "up<n>+to<v>", 0)]
    assert sorted(Lookup.read("d.att").pairs()) == sorted(Lookup(compose_files("d.att")).pairs()) == wanted
    assert "<v>" in run("twol-draw", "d.att", "--format", "dot").stdout
    assert "lt-print" in run("twol-lookup", "d.bin", status=2).stderr


def test_epsilon_is_a_letter_in_greek():
    run("twol-compose", att("0 1 ε e;1 2 ν @0@;2"), "-o", "greek.att")
    assert outputs(Lookup.read("greek.att"), "εν") == ["e"]
    assert outputs(Lookup.read(att("0 1 ε e;1 2 ν n;2")), "εν") == ["en"]
    with pytest.warns(InputWarning, match="read as epsilon"):
        assert outputs(Lookup.read(att("0 1 ε e;1 2 v n;2")), "v") == ["en"]


@pytest.mark.parametrize("file", ["f.foma", "plain.foma", "f.att"])
def test_the_files_of_foma(file):
    run(tool("foma"), "-q", stdin='regex [a:b " " ? 0:c "+N"] | d;\nsave stack f.foma\nwrite att f.att\n')
    with gzip.open("f.foma") as zipped:
        write("plain.foma", text := zipped.read())
    lookup = Lookup.read(file)
    assert [outputs(lookup, word) for word in ("a ж+N", "d", "a")] == [["b жc+N"], ["d"], []]
    with pytest.raises(InputError, match="foma's is truncated"):
        Lookup.read(write("cut.foma", text[:-20]))


def formatted(style, word, analysis):
    hfst.fst({word: analysis}).write_to_file("t.hfst")
    return run("twol-lookup", "t.hfst", "--format", style, stdin=word).stdout


@pytest.mark.parametrize(
    ("word", "analysis"),
    [
        ("zum", "zu<pr>+der<det><def>"),
        ("got up", "get<v><past># up"),
        (">", "><rpar>"),
        ("a/b", "a/b$<n>"),
        ("\\", "\\<x>"),
    ],
)
def test_apertium_streams_convert_to_our_cg(word, analysis):
    converted = run(tool("cg-conv"), "-a", stdin=formatted("apertium", word, analysis)).stdout
    assert converted.strip() == formatted("cg", word, analysis).strip()
    assert converted.startswith(f'"<{word}>"\n')


@pytest.mark.parametrize("analysis", ["yö+N+Sg#juna+N+Pl", "a+N+Cmp#b#c+N", "#+Punct", "++Punct", "go+V+Der/er"])
def test_compounds_are_sub_readings_as_cg_conv_gives_them(analysis):
    converted = run(tool("cg-conv"), "-f", stdin=formatted("xerox", "w", analysis)).stdout
    assert converted.replace(" <W:0.000000>", "").strip() == formatted("cg", "w", analysis).strip()


def test_an_optimized_transducer_may_have_been_used_before():
    used = hfst.regex("a:b")
    used.convert(hfst.ImplementationType.HFST_OLW_TYPE)
    used.lookup("unknown letters")
    assert outputs(Lookup(used), "a") == ["b"] and "a:b" in draw(used)
