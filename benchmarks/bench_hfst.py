"""Apertium and GiellaLT projects, built by us and by HFST's tools. It takes about a quarter of an hour."""

from __future__ import annotations

import shutil
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from harness import SHARED, Cost, compare, measure, scratch

from twol.fst import files, transducers
from twol.fst.transducers import Graph, Transducer

PROJECTS = SHARED / "data" / "hfst-projects"
NAMES = ("grn", "tur", "kaz", "fit", "sma", "sme")
# What gives the same two files as twol-build, after hfst-twolc.
HFST_BUILD = (
    "hfst-lexc -q {lexicon} -o lexicon.hfst",
    "hfst-compose-intersect lexicon.hfst rules.hfst -o composed.hfst",
    "hfst-minimize composed.hfst -o generator.hfst",
    "hfst-fst2fst -w generator.hfst -o generator.hfstol",
    "hfst-invert generator.hfst -o analyser.hfst",
    "hfst-fst2fst -w analyser.hfst -o analyser.hfstol",
)


def without_weights(path: str) -> Transducer:
    """Minimal. Weights lie elsewhere on the paths in the two builds."""
    graph = transducers.to_graph(files.read_transducers(path)[0])
    plain = Graph([(*arc[:4], 0.0) for arc in graph.arcs], dict.fromkeys(graph.finals, 0.0))
    return transducers.minimised(transducers.from_graph(plain))


def build(name: str, grammar: Path, twolc: Cost) -> None:
    lexicon = grammar.with_suffix(".lexc")
    steps = [twolc, *(measure(command.format(lexicon=lexicon)) for command in HFST_BUILD)]
    theirs = Cost(sum(step.seconds for step in steps), max(step.megabytes for step in steps))
    ours = measure(f"twol-build {lexicon} {grammar} -o ours")
    compare(f"{name}, build", ours, "HFST", theirs, "3")
    equal = without_weights("ours.generator.hfstol").compare(without_weights("generator.hfst"))
    print(f"    memory {ours.megabytes / theirs.megabytes:.2f} of HFST's (target: 1.25); equal automata: {equal}")


def watching(grammar: Path) -> float:
    """The longest wait for a report, over edits that add a context or a pair to the last rule."""
    shutil.copy(grammar, "watched.twol")
    command = ["twol-comp", "--watch", "watched.twol"]
    waits = []
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        assert process.stderr
        for edit in ("", '"new" #:0 <=> _ # ;', '"new" #:0 <=> _ # ; # _ ;', '"new" #:0 <=> _ # ; #:%- _ ;'):
            if edit:
                Path("watched.twol").write_text(f"{grammar.read_text(encoding='utf-8')}\n{edit}\n", encoding="utf-8")
            start = time.perf_counter()
            while "Watching" not in (line := process.stderr.readline()):
                assert line and "ERROR" not in line, line
            waits.append(time.perf_counter() - start)
        process.kill()
    return max(waits[1:])


def main(names: Sequence[str]) -> None:
    totals = [0.0, 0.0]
    for name in names:
        (grammar,) = (PROJECTS / name).glob(f"{name}.twol*")
        theirs = measure(f"hfst-twolc -q {grammar} -o rules.hfst")
        ours = measure(f"twol-comp {grammar} --exit-zero -o rules.fst")
        compare(f"{name}, rules", ours, "hfst-twolc", theirs, "5")
        print(f"    a report {watching(grammar):.2f} s after an edit (target: 1)")
        totals = [totals[0] + ours.seconds, totals[1] + theirs.seconds]
        if grammar.with_suffix(".lexc").exists():
            build(name, grammar, theirs)
    ours_in_all, theirs_in_all = totals
    print(f"All rules: ours {ours_in_all:.1f} s; hfst-twolc {theirs_in_all:.1f} s (target: 10 times as fast)")


if __name__ == "__main__":
    with scratch():
        main(sys.argv[1:] or NAMES)
