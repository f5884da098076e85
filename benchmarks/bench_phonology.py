"""Phonology discovered from four fifths of the roots, tried on the rest."""

import random
from pathlib import Path

from harness import SHARED, measure, scratch, write_lines

LAKARAS = "--lakara lat,lan,lot"


def cells(command: str) -> dict[tuple[str, ...], set[str]]:
    measure(command)
    found: dict[tuple[str, ...], set[str]] = {}
    for *cell, form in (line.split("\t") for line in Path("output").read_text().splitlines()):
        found.setdefault(tuple(cell), set()).add(form)
    return found


if __name__ == "__main__":
    with scratch():
        roots = (SHARED / "data/sanskrit/dhatupatha.tsv").read_text().splitlines()[1:]
        random.Random(1).shuffle(roots)
        write_lines("test.tsv", roots[: len(roots) // 5])
        write_lines("train.tsv", roots[len(roots) // 5 :])
        measure(f"vyakarana examples --dhatupatha train.tsv {LAKARAS} --jobs 2 > verbs.pstr")
        measure("vyakarana sounds --twol verbs.pstr > classes.twol")
        print("Discovery:", measure("twol-discover verbs.pstr -d classes.twol -o rules.twol"))
        wanted = cells(f"vyakarana generate --dhatupatha test.tsv {LAKARAS}")
        got = cells(f"vyakarana generate --dhatupatha test.tsv {LAKARAS} --phonology rules.twol")
        share = sum(got.get(cell) == forms for cell, forms in wanted.items()) / len(wanted)
        print(f"Held-out cells that equal the built-in cascade's: {share:.3f} of {len(wanted):,} (target: 0.95)")
