"""Learning from paradigm tables: time, fit, the recovery of blanked cells, and new words."""

import csv
import random
import re
from pathlib import Path

from harness import FINNISH, SHARED, measure, scratch

from twol import Morphology, learn_table

SEEDS = (1, 2, 3)


def filled_cells(rows: list[list[str]]) -> dict[tuple[int, int], tuple[str, set[str]]]:
    """For each row and column, the analysis and its words."""
    cells = {}
    for y, row in enumerate(rows):
        for x, (title, text) in enumerate(zip(rows[0], row, strict=False)):
            words = {re.sub(r"[][().Ø]", "", form) for form in text.split() if "*" not in form and form != "-"}
            if y and words and "STM" in (names := title.split(".")) and not row[0].startswith("?"):
                cells[y, x] = (row[0] + "".join(f"+{name}" for name in names if name != "STM"), words)
    return cells


def read_rows(table: Path) -> list[list[str]]:
    with table.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def exact_share(morphology: Morphology, table: Path) -> float:
    cells = filled_cells(read_rows(table)).values()
    return sum(set(morphology.generate(analysis)) == words for analysis, words in cells) / len(cells)


def recovered(table: Path, seed: int) -> float:
    rows = read_rows(table)
    cells = filled_cells(rows)
    blanked = random.Random(seed).sample(sorted(cells), round(0.15 * len(cells)))
    for y, x in blanked:
        rows[y][x] = ""
    with open("blanked.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    morphology = learn_table("blanked.csv").morphology
    return sum(set(morphology.generate(cells[at][0])) == cells[at][1] for at in blanked) / len(blanked)


if __name__ == "__main__":
    with scratch():
        textbook = sorted((SHARED / "data/phonology").glob("*.csv"))
        measure(f"python {SHARED / 'tools/score_tables.py'} {' '.join(map(str, textbook))}")
        print(f"New words from one form: {Path('output').read_text().strip()} (target: 0.83)")
        measure(f"python {SHARED / 'tools/score_tables.py'} --unsegmented {' '.join(map(str, textbook))}")
        print(f"The same without full stops: {Path('output').read_text().strip()} (target: 0.75)")
        worst = min(exact_share(learn_table(table).morphology, table) for table in textbook)
        print(f"Filled cells exact in the worst of those tables: {worst:.3f} (target: 1)")
        for table in (FINNISH / "kskn-table.csv", FINNISH / "kskv-table.csv"):
            cost = measure(f"twol-learn {table} -o {table.stem}")
            exact = exact_share(Morphology.load(table.stem), table)
            shares = ", ".join(f"{recovered(table, seed):.3f}" for seed in SEEDS)
            print(f"{table.name}: {cost} (target: 30 s); exact cells {exact:.3f} (0.97); recovered {shares} (0.75)")
