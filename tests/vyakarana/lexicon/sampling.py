"""Seeded cells of every kind, and those of them in which the transducers differ from the engine."""

import random

from vyakarana_fst import Ashtadhyayi
from vyakarana_fst.krdantas import INDECLINABLE, KRTS, krt_cells
from vyakarana_fst.lists import LINGA, UPASARGA
from vyakarana_fst.nouns import noun_cells
from vyakarana_fst.tags import analysis_of
from vyakarana_fst.verbs import LAKARAS, PRAYOGAS, verb_cells

PREVERBS = [name for name in UPASARGA if name not in ("nir", "dur", "A")]


def sampled_cells(roots, stems, count, seed):
    chance = random.Random(seed)
    for _ in range(count):
        preverbs = chance.sample(PREVERBS, chance.choice([0, 1, 1, 2, 3])) + ["A"] * (chance.random() < 0.15)
        root = chance.choice(roots).derived(preverbs, ["nic"] * (chance.random() < 0.3))
        yield chance.choice(list(verb_cells(root, chance.choice(list(LAKARAS)), chance.choice(PRAYOGAS))))
        krt = chance.choice(list(KRTS))
        cell = chance.choice(list(krt_cells(root, krt, chance.choice(LINGA), chance.choice(PRAYOGAS))))
        yield (
            cell._replace(linga="pum", vibhakti="samasa") if krt not in INDECLINABLE and chance.random() < 0.1 else cell
        )
        cell = chance.choice(list(noun_cells(chance.choice(stems))))
        yield (
            cell._replace(vibhakti="samasa")
            if cell.stem.linga != "avyaya" and cell.stem.text != "ena" and chance.random() < 0.1
            else cell
        )


def differences(morphology, cells):
    grammar = Ashtadhyayi()
    for cell in cells:
        analysis = analysis_of(cell)
        forms = {str(state) + "-" * analysis.endswith("+samasa") for state in grammar.derive(cell.terms)}
        generated = set(morphology.generate(analysis))
        if generated != forms or not all(analysis in morphology.analyse(form) for form in forms):
            yield analysis, sorted(forms), sorted(generated)
