"""Compiling for text, and reading it: accuracy, speed beside sanskrit_parser, growth, and the engine's forms."""

from __future__ import annotations

import re
import sys
import time
from pathlib import Path

from harness import ROOT, SHARED, all_processes_megabytes, compare, measure, scratch, write_lines

from twol import Morphology
from vyakarana_fst import Dhatupatha, Reader
from vyakarana_fst.lexicon.compiling import with_function_words
from vyakarana_fst.lexicon.corpus import Corpus
from vyakarana_fst.nouns.stems import usable_stems

sys.path.append(str(ROOT / "tests/vyakarana/lexicon"))
from sampling import differences, sampled_cells

DATA = SHARED / "data" / "sanskrit"
ROOTS, STEMS, COUNTS = DATA / "dhatupatha.tsv", DATA / "mw-stems.csv", DATA / "dcs-counts.conllu"
SCORE = f"{sys.executable} {SHARED / 'tools/score_reading.py'}"
# With no spaces, so that a word may begin anywhere.
VERSE = "udyamenahisiDyantikAryARinamanoraTErnahisuptasyasiMhasyapraviSantimuKemfgAs"


def pancatantra() -> list[str]:
    return re.findall("(?m)^# text = (.*)", (DATA / "pancatantra.conllu").read_text(encoding="utf-8"))


def compiling() -> None:
    print(f"First word, with an empty cache: {measure('vyakarana analyse rāmeṇa')} (target: 120 s)")
    for options in ("", "--format json"):
        print(
            f"A word after that, {options or 'as text'}: {measure(f'vyakarana analyse वनेषु {options}', 5)} (target: 1 s)"
        )
    start = time.perf_counter()
    lists = f"--dhatupatha {ROOTS} --stems {STEMS} {DATA / 'mw-indeclinables.csv'} --counts {COUNTS}"
    memory = all_processes_megabytes(f"vyakarana compile {lists} -o all --jobs 2 2> said")
    print(f"With the dictionary: {time.perf_counter() - start:.0f} s, {memory:.0f} MB (target: 600 s, 4,000 MB)")
    print(Path("said").read_text(encoding="utf-8").splitlines()[-1], flush=True)


def accuracy() -> None:
    for options, targets in (("", ("0.65", "none")), ("--fst all", ("0.88, 15 readings", "0.87, 0.65"))):
        for job, gold, target in zip(("words", "sentences"), ("dcs-shatakatraya", "pancatantra"), targets, strict=True):
            measure(f"{SCORE} {job} {DATA / gold}.conllu --options '{options}'")
            print(
                f"{options or 'Built-in'}, {job}: {Path('output').read_text().strip()} (target: {target})", flush=True
            )


def speed() -> None:
    """The peer needs 400 MB of packages, so it is installed here and not by `make peers`."""
    write_lines("text", pancatantra())
    measure(f"{sys.executable} -m venv parser && parser/bin/pip install --quiet sanskrit_parser==0.2.6")
    peer = f"parser/bin/python {ROOT / 'benchmarks/with_sanskrit_parser.py'}"
    measure(f"head -1 text | {peer}")
    theirs = measure(f"{peer} < text")
    for options in ("--fst all", ""):
        compare(f"read {options}", measure(f"vyakarana read text {options}", 3), "sanskrit_parser", theirs, "10")


def growth() -> None:
    prose = re.sub("[^\u0900-\u0963]", "", "".join(pancatantra()))
    for name, text in (("one verse repeated", VERSE * 130), ("prose without spaces", prose), ("pra", "prA" * 3_300)):
        for length in (len(VERSE) * times for times in (1, 10, 100)):
            write_lines("line", [text[:length]])
            reader, start = Reader("all"), time.perf_counter()
            reader.read(text[:length], script="slp1")
            seconds, whole = time.perf_counter() - start, measure("vyakarana read line --fst all --script slp1")
            print(f"{name}, {len(text[:length]):,} letters: {seconds:.2f} s; the whole process {whole}", flush=True)


def exactness() -> None:
    stems = with_function_words(usable_stems(STEMS, None, None)[0], Corpus(COUNTS).nouns())
    rarer = [stem for stem in stems if stem.text[-1] not in "aA"]
    cells = list(sampled_cells(Dhatupatha(ROOTS).roots, rarer + stems[::8], 10_000, seed=1))
    wrong = list(differences(Morphology.load("all"), cells))
    print(f"Of {len(cells):,} seeded cells, {len(wrong)} differ from the engine's (target: 0)", *wrong[:5], sep="\n")


if __name__ == "__main__":
    with scratch():
        for part in (compiling, accuracy, speed, growth, exactness):
            part()
