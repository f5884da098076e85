"""Watching `ksk`, and its discovered rules beside hfst-twolc."""

import shutil
import statistics
import subprocess
import time
from pathlib import Path

from harness import FINNISH, compare, measure, scratch, write_lines

from twol import Examples, Generator, Grammar, Lookup

EXAMPLES = FINNISH / "ksk-examples.pstr"


def watching() -> None:
    rules = Path(shutil.copyfile(FINNISH / "ksk-rules.twol", "ksk.twol"))
    text = rules.read_text()
    command = ["twol-comp", rules, "-e", EXAMPLES, "--watch"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:

        def wait_for_report() -> None:
            next(line for line in process.stdout or () if "Watching" in line)

        wait_for_report()
        times = []
        for edit in range(1, 10):
            start = time.perf_counter()
            arrows = text.split(" <=>")
            rules.write_text(" <=>".join(arrows[: 7 * edit]) + " =>" + " <=>".join(arrows[7 * edit :]))
            wait_for_report()
            times.append(time.perf_counter() - start)
        process.kill()
    print(f"From a saved edit to the report: median {statistics.median(times):.2f} s, most {max(times):.2f} s (0.5 s)")


def exporting() -> None:
    measure(f"twol-discover {EXAMPLES} -o found.twol")
    measure("twol-export found.twol -o found.twolc")
    ours = measure("twol-comp found.twol -t 0 -o found.fst", 3)
    compare("Compile", ours, "hfst-twolc", measure("hfst-twolc -q found.twolc -o found.hfst"), "over 1")
    inputs = list(Examples.read(EXAMPLES).by_input)
    arcs = []
    for word in inputs:
        states = [0, *range(len(arcs) + 1, len(arcs) + 1 + len(word))]
        arcs += [*(f"{states[n]}\t{states[n + 1]}\t{x}\t{x}" for n, x in enumerate(word)), str(states[-1])]
    write_lines("inputs.att", arcs)
    measure("twol-compose inputs.att -o inputs.fst")
    measure("hfst-compose-intersect -q -1 inputs.fst -2 found.hfst -o words.fst")
    generator = Generator(Grammar.read("found.twol"))
    wanted = {("".join(word), form) for word in inputs for form in generator.generate(" ".join(word))}
    got = {(pair.input, pair.output) for pair in Lookup.read("words.fst").pairs()}
    print(f"Words of {len(inputs):,} inputs: ours {len(wanted):,}; differing in hfst-twolc's {len(wanted ^ got)} (0)")


if __name__ == "__main__":
    with scratch():
        watching()
        exporting()
