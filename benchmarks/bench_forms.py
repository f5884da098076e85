"""Reading word forms: a grammar from a treebank, and the time that large files take."""

import random
import sys
from collections import Counter
from pathlib import Path

from harness import SHARED, measure, scratch, write_lines

from twol import Lookup

TREEBANK = SHARED / "data" / "russian" / "ru_gsd-ud-dev.conllu"
HELD_OUT = 5  # every fifth sentence
CELLS = {"N;NOM;SG": "", "N;NOM;PL": "lar", "N;ABL;SG": "dan", "N;ABL;PL": "lardan"}


def words_of(sentences: list[str]) -> list[tuple[str, str]]:
    """The form and the lemma of each token that has letters."""
    rows = (line.split("\t") for sentence in sentences for line in sentence.splitlines() if line[:1].isdigit())
    return [(row[1], row[2]) for row in rows if row[0].isdigit() and any(map(str.isalpha, row[1]))]


def treebank() -> None:
    print(f"The whole treebank: {measure(f'twol-learn {TREEBANK} -o whole')} (target: 60 s)", flush=True)
    sentences = TREEBANK.read_text(encoding="utf-8").strip().split("\n\n")
    training = [sentence for number, sentence in enumerate(sentences) if number % HELD_OUT]
    write_lines("training.conllu", [sentence + "\n" for sentence in training])
    measure("twol-learn training.conllu -o part")
    guesser, seen = Lookup.read("part/guesser.hfstol"), words_of(training)
    forms, lemmas = {form.lower() for form, _ in seen}, {lemma.lower() for _, lemma in seen}
    tokens, right, unchanged = Counter[str](), Counter[str](), Counter[str]()
    for form, lemma in words_of(sentences[::HELD_OUT]):
        # A capital may be that of a name or of the sentence, so both spellings compete.
        readings = [reading for spelling in dict.fromkeys([form.lower(), form]) for reading in guesser.lookup(spelling)]
        first = min(readings, key=lambda reading: reading.weight).output.partition("+")[0] if readings else ""
        kinds = (
            ["all tokens"]
            + ["new forms"] * (form.lower() not in forms)
            + ["new lemmas"] * (lemma.lower() not in lemmas)
        )
        tokens.update(kinds)
        right.update(kinds * (first.lower() == lemma.lower()))
        unchanged.update(kinds * (form.lower() == lemma.lower()))
    for kind, count in tokens.items():
        shares = f"{right[kind] / count:.3f}; the form itself would get {unchanged[kind] / count:.3f}"
        print(f"Lemma first from the guesser, {kind}: {right[kind]:,} of {count:,}, {shares}", flush=True)


def large_file(shape: str, rows: int) -> list[str]:
    chance = random.Random(1)
    stems = ("".join(map(chance.choice, ["bdkmst", "aiou", "lnprv", "aiou"] * 3)) for _ in range(rows))
    if shape == "table":
        return [
            ",".join(["lemma", *CELLS]),
            *(",".join([stem, *(stem + end for end in CELLS.values())]) for stem in stems),
        ]
    cells = [(stem, *chance.choice(list(CELLS.items()))) for stem in stems]
    if shape == "list":
        return [f"{stem}\t{stem}{ending}\t{tags}" for stem, tags, ending in cells]
    return [f"1\t{stem}{ending}\t{stem}\tNOUN\t_\tCell={tags[2:5]}\t0\troot\t_\t_\n" for stem, tags, ending in cells]


def sizes() -> None:
    for shape in ("list", "table", "treebank"):
        costs = []
        for rows in (50_000, 500_000):
            write_lines("large.txt", large_file(shape, rows))
            costs.append(measure("twol-learn large.txt --dry-run"))
        ratio = costs[1].seconds / costs[0].seconds
        print(
            f"A {shape}: 50,000 rows {costs[0]}; 500,000 rows {costs[1]}; ratio {ratio:.1f} (target: about 10)",
            flush=True,
        )
        Path("large.txt").unlink()


if __name__ == "__main__":
    with scratch():
        for part in (treebank, sizes):
            if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
                part()
