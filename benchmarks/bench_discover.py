"""Discovery: its accuracy, its time beside twol 0.9.1 and an earlier release, and how that grows."""

from pathlib import Path

from harness import FINNISH, PEERS, ROOT, SHARED, compare, finnish_words, measure, scratch, write_lines
from sampling import sampled_examples

EARLIER = "fdfd6d1"
MAIN = "from twol.cli.discover import main; main()"
KSK = FINNISH / "ksk-examples.pstr"
PROJECTS, SAMPLE = ("kaz", "kum", "tur", "uzb", "sma", "izh", "fit", "grn"), 600


def report_other_sets() -> None:
    """The costs were chosen on `ksk` and on these, except for the last three projects."""
    for name in ("kskn", "kskv"):
        table, affixes, names = (FINNISH / f"{name}-{kind}.csv" for kind in ("table", "affixes", "newnames"))
        measure(
            f"twol-align {table} --affixes {affixes} --names {names} --alphabet {FINNISH / 'alphabet.text'} > {name}"
        )
    for name in PROJECTS:
        write_lines(name, sampled_examples(name, SAMPLE))
    for name in ("kskn", "kskv", *PROJECTS):
        measure(f"python {SHARED / 'tools/score_discovery.py'} {name} --split stems")
        print(f"{name}, split by stems: {Path('output').read_text().strip()}", flush=True)


if __name__ == "__main__":
    with scratch():
        theirs = measure(f"{PEERS}/twol-discov -d {FINNISH / 'setdefs.twol'} -r {FINNISH / 'recips.json'} {KSK}")
        compare("Discover ksk", measure(f"twol-discover {KSK}", 3), "twol 0.9.1 with recipes", theirs, "1")
        measure(f"mkdir earlier && git -C {ROOT} archive {EARLIER} twol | tar -x -C earlier")
        # One interpreter runs both, each with its bytecode cached by the first of its runs.
        run = f"PYTHONDONTWRITEBYTECODE= PYTHONPYCACHEPREFIX=$PWD/cache python -c '{MAIN}' {KSK}"
        ours, earlier = (measure(f"PYTHONPATH={path} {run}", 7) for path in (ROOT, "earlier"))
        compare("Discover ksk", ours, EARLIER, earlier, "2")
        costs = []
        for count in (2_000, 20_000):
            write_lines("words.pstr", [" ".join(word) for word in finnish_words(count, variants=True)])
            costs.append(measure("twol-discover words.pstr"))
        ratio = costs[1].seconds / costs[0].seconds
        print(f"2,000 examples {costs[0]}; 20,000 {costs[1]}; ratio {ratio:.1f} (target: at most 10)")
        for split in ("forms", "stems"):
            measure(f"python {SHARED / 'tools/score_discovery.py'} {KSK} --split {split}")
            print(f"Split by {split}: {Path('output').read_text().strip()} (target: exact 0.89, fit 1, size 900)")
        report_other_sets()
