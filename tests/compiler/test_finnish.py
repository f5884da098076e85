"""Kimmo Koskenniemi's grammars, and twol 0.9.1 run as a black box."""

import json
import random
import re

import pytest
from support import ROOT, read_fsts, run, spelled, write

from twol import Examples, Generator, discover_rules


def test_known_verdicts_of_ksk(finnish):
    done = run("twol-comp", finnish / "ksk-rules.twol", "-e", finnish / "ksk-examples.pstr", "--json", status=1)
    report = json.loads(done.stdout)
    tested = [rule["accepted_negatives"] for rule in report["rules"] if rule["accepted_negatives"] is not None]
    assert len(report["rules"]) == 164
    assert sum(bool(rule["rejected_positives"]) for rule in report["rules"]) == 4
    assert (len(tested), sum(map(bool, tested))) == (138, 22)
    assert (len(report["lost"]), report["wrong_count"]) == (7, 76)


@pytest.mark.slow
@pytest.mark.parametrize(("rules", "examples", "count"), [("grada", "grada", 7), ("ksk-rules", "ksk-examples", 164)])
def test_transducers_equal_the_peers(finnish, peer, rules, examples, count):
    inputs = ["-t", "0", "-e", finnish / f"{examples}.pstr", "-r", finnish / f"{rules}.twol"]
    run(peer / "twol-comp", *inputs, "-o", "theirs.fst")
    run("twol-comp", *inputs, "-o", "ours.fst")
    equal = [ours.compare(theirs) for ours, theirs in zip(read_fsts("ours.fst"), read_fsts("theirs.fst"), strict=True)]
    assert equal == [True] * count


def test_each_side_reads_the_others_files(finnish, peer):
    for maker, reader in ((peer / "twol-", "twol-"), ("twol-", peer / "twol-")):
        run(f"{maker}examples2fst", "-i", finnish / "grada.pstr", "-o", "e.fst")
        run(f"{reader}comp", "-e", "e.fst", "-r", finnish / "grada.twol", "-o", "r.fst")
        run(f"{maker}tester", "-e", "e.fst", "-r", "r.fst", "-l", "lost.fst", "-w", "wrong.fst")
        assert spelled(*read_fsts("lost.fst")) == set()
        assert len(spelled(*read_fsts("wrong.fst"))) == 3
        assert "kammalla" in run(f"{maker}generate", "r.fst", stdin="kam{pm}alla\n").stdout


def test_graderr_reports_its_three_errors(finnish):
    done = run("twol-comp", finnish / "graderr.twol", "-e", finnish / "grada.pstr", status=2)
    assert re.findall(r"twol:(\d+:\d+): ERROR", done.stderr) == ["15:23", "19:20", "27:11"]


@pytest.mark.slow
@pytest.mark.parametrize("with_recipes", [False, True])
def test_discovered_rules_give_back_the_examples(finnish, with_recipes):
    path = finnish / "ksk-examples.pstr"
    flags = ["-d", finnish / "setdefs.twol", "-r", finnish / "recips.json"] if with_recipes else []
    assert "Lost examples: 0" in run("twol-comp", write("r.twol", run("twol-discover", path, *flags).stdout)).stdout
    wanted = {
        " ".join(x for x, _ in word) + "\t" + "".join(y for _, y in word).replace("Ø", "")
        for word in Examples.read(path)
    }
    inputs = "\n".join({line.split("\t")[0] for line in wanted})
    generated = set(run("twol-generate", "r.twol", stdin=inputs).stdout.splitlines())
    assert generated >= wanted if with_recipes else generated == wanted


@pytest.mark.slow
def test_the_peer_compiles_discovered_rules_to_the_same_transducers(finnish, peer):
    part = write("part.pstr", "\n".join((finnish / "ksk-examples.pstr").read_text(encoding="utf-8").splitlines()[:300]))
    for examples in (part, finnish / "grada.pstr", *ROOT.glob("examples/[eft]*/*.pstr")):
        run("twol-discover", examples, "-o", "r.twol")
        run("twol-comp", "r.twol", "-t", "0", "-o", "ours.fst")
        assert "ERROR" not in run(peer / "twol-comp", "-t", "0", "-e", examples, "-r", "r.twol", "-o", "p.fst").stdout
        assert all(ours.compare(theirs) for ours, theirs in zip(read_fsts("ours.fst"), read_fsts("p.fst"), strict=True))


def test_discovery_generalises_to_new_words_of_ksk(finnish):
    """One fold of what benchmarks/bench_discover.py measures."""
    examples = Examples.read(finnish / "ksk-examples.pstr")
    inputs = list(examples.by_input)
    held_out = set(random.Random(1).sample(inputs, len(inputs) // 5))
    generator = Generator(
        discover_rules(Examples(w for s in inputs if s not in held_out for w in examples.by_input[s]))
    )
    wanted = {
        " ".join(s): sorted({"".join(pair.surface for pair in w) for w in examples.by_input[s]}) for s in held_out
    }
    assert sum(generator.generate(text) == forms for text, forms in wanted.items()) >= 0.85 * len(wanted)
