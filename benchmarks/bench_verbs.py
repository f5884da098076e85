"""The derivation engine and its compiled transducers, beside vidyut."""

import time
from itertools import product
from pathlib import Path

from harness import RELEASED, SHARED, all_processes_megabytes, compare, measure, released, scratch
from vidyut import prakriya

from twol import Morphology
from vyakarana_fst.krdantas import KRTS

ROOTS = SHARED / "data/sanskrit/dhatupatha.tsv"
SCORE = f"python {SHARED / 'tools/score_verbs.py'} {ROOTS}"
CELLS_PER_LAKARA = 9 * 2229


def vidyut_speed(lakaras: list[prakriya.Lakara]) -> float:
    grammar, active = prakriya.Vyakarana(log_steps=False), prakriya.Prayoga.Kartari
    roots = [entry.dhatu for entry in prakriya.Data(str(ROOTS.parent)).load_dhatu_entries()]
    cells = list(product(roots, lakaras, prakriya.Purusha.choices(), prakriya.Vacana.choices()))
    start = time.perf_counter()
    for root, lakara, purusha, vacana in cells:
        [derivation.text for derivation in grammar.derive(prakriya.Pada.Tinanta(root, active, lakara, purusha, vacana))]
    return len(cells) / (time.perf_counter() - start)


def engine() -> None:
    print("First call, which compiles the sound rules:", measure("vyakarana derive bhū"))
    print("One call:", measure("vyakarana derive bhū", 5), "; Devanagari:", measure("vyakarana derive भू", 5), "(1 s)")
    ours = 3 * CELLS_PER_LAKARA / measure(f"vyakarana generate --dhatupatha {ROOTS} --lakara lat,lit,lrt").seconds
    theirs = vidyut_speed([prakriya.Lakara.Lat, prakriya.Lakara.Lit, prakriya.Lakara.Lrt])
    print(f"Engine: {ours:,.0f} cells/s (target: 1,500); vidyut {theirs:,.0f}; ratio {ours / theirs:.3f}")
    for prayoga, target in (("kartari", "0.98, each 0.95"), ("karmani", "0.95")):
        measure(f"vyakarana generate --dhatupatha {ROOTS} --prayoga {prayoga} --jobs 2 > {prayoga}.tsv")
        measure(f"{SCORE} --prayoga {prayoga} < {prayoga}.tsv")
        print(f"{prayoga}: {Path('output').read_text().strip()} (target: {target})", flush=True)


def beside_the_release() -> None:
    job, old = f"generate --dhatupatha {ROOTS} --lakara lat,lit,lun", released("vyakarana_fst")
    measure(f"{old} derive bhū && vyakarana derive bhū")  # each compiles its sound rules
    compare("Simple verbs", measure(f"vyakarana {job}", 2), RELEASED, measure(f"{old} {job}", 2), "1")


def derived_words() -> None:
    krts = f"--krt {','.join(KRTS)}"
    targets = {
        "--sanadi nic": 0.97,
        "--sanadi san": 0.95,
        "--sanadi yan": 0.93,
        krts: 0.95,
        f"{krts} --upasarga pra": 0.95,
    }
    targets |= {f"--upasarga {preverbs}": 0.97 for preverbs in ("pra", "sam", "ni", "aBi", "sam,A")}
    for options, target in targets.items():
        measure(f"vyakarana generate --dhatupatha {ROOTS} {options} --jobs 2 | {SCORE} {options}")
        print(f"{options}: {Path('output').read_text().strip()} (target: {target})", flush=True)


def transducers() -> None:
    start = time.perf_counter()
    memory = all_processes_megabytes(f"vyakarana compile --dhatupatha {ROOTS} --simple -o all --jobs 2")
    print(f"Compile both voices: {time.perf_counter() - start:.0f} s, {memory:.0f} MB (target: 300 s, 2,000 MB)")
    morphology = Morphology.load("all")
    lemmas = {
        pair.input.split("+")[2]: pair.input.split("+")[0]
        for pair in morphology.generator.pairs()
        if "+V+" in pair.input
    }
    wanted: dict[str, set[str]] = {}
    for line in (line for name in ("kartari", "karmani") for line in Path(f"{name}.tsv").read_text().splitlines()):
        code, _, *tags, form = line.split("\t")
        wanted.setdefault("+".join([lemmas[code], "V", code, *tags]), set()).add(form)
    same = all(set(forms) == own for forms, own in zip(morphology.generate_many(wanted), wanted.values(), strict=True))
    back = all(analysis in morphology.analyse(form) for analysis, forms in wanted.items() for form in forms)
    print(f"The generator gives the engine's forms: {same}; the analyser returns them: {back}")
    active = [analysis for analysis in wanted if "+kartari" in analysis]
    start = time.perf_counter()
    for _ in morphology.generate_many(active):
        pass
    ours = len(active) / (time.perf_counter() - start)
    theirs = vidyut_speed([lakara for lakara in prakriya.Lakara.choices() if lakara != prakriya.Lakara.Let])
    print(f"Generator: {ours:,.0f} cells/s; vidyut {theirs:,.0f}; ratio {ours / theirs:.1f} (target: 3)")


if __name__ == "__main__":
    with scratch():
        engine()
        beside_the_release()
        derived_words()
        transducers()
