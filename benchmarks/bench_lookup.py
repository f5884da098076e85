"""Building from a lexicon and batch lookup, beside HFST's own tools."""

import random
from pathlib import Path

from harness import FINNISH, compare, measure, scratch, write_lines

STEM_ENDS = ["o", "u", "{td}o", "k{kØ}u", "l{ao}", "r{aØ}", "s{iieØ}"]
ENDINGS = {
    "+Nom": "0",
    "+Gen": "n",
    "+Ine": "ss{aä}",
    "+Ess": "{nrs}{aä}",
    "+Pl+Ine": "{ij}ss{aä}",
    "+Pl+Gen": "{ij}en",
}
WITH_HFST = """
hfst-lexc -q big.lexc -o lexicon.fst &&
hfst-compose-intersect -q -1 lexicon.fst -2 rules.fst | hfst-substitute -q -f Ø -t @0@ | hfst-minimize -q -o all.fst &&
hfst-fst2fst -w all.fst -o theirs.generator.hfstol && hfst-invert all.fst | hfst-fst2fst -w -o theirs.analyser.hfstol
"""


def write_lexicon() -> None:
    chance = random.Random(1)
    stems: dict[str, str] = {}
    while len(stems) < 50_000:
        start = "".join(chance.choice(letters) for letters in ("hjklmnprstv", "aeiouyä") * chance.choice((2, 3)))
        end = chance.choice(STEM_ENDS)
        stems[f"{start}{STEM_ENDS.index(end) + 1}"] = start + end
    symbols = "+Nom +Gen +Ine +Ess +Pl {td} {kØ} {ao} {aØ} {iieØ} {aä} {nrs} {ij}"
    entries = [f"{lemma}:{stem} Case ;" for lemma, stem in stems.items()]
    endings = [f"{tags}:{shape} # ;" for tags, shape in ENDINGS.items()]
    write_lines("big.lexc", [f"Multichar_Symbols {symbols}", "LEXICON Root", *entries, "LEXICON Case", *endings])


def build() -> None:
    measure(f"twol-comp -t 0 -e {FINNISH / 'ksk-examples.pstr'} -r {FINNISH / 'ksk-rules.twol'} -o rules.fst")
    compare("Build 50,000 stems", measure("twol-build big.lexc rules.fst -o ours"), "HFST", measure(WITH_HFST), "1")
    listings = []
    for name in ("theirs", "ours"):
        measure(f"twol-lookup {name}.generator.hfstol --all")
        listings.append(set(Path("output").read_text(encoding="utf-8").splitlines()))
    print(f"Both hold the same {len(listings[0]):,} pairs: {listings[0] == listings[1]}")
    words = sorted({line.split("\t")[1] for line in listings[1]})
    words += [f"{word}kin" for word in words[: max(300_000 - len(words), 0)]]
    write_lines("words", random.Random(1).sample(words, 300_000))


def look_up() -> None:
    for jobs, tool in ((1, "hfst-lookup"), (2, "hfst-optimized-lookup")):
        theirs = measure(f"{tool} -q ours.analyser.hfstol < words", 5)
        ours = measure(f"twol-lookup ours.analyser.hfstol words --jobs {jobs}", 5)
        compare(f"Look up 300,000 words, --jobs {jobs}", ours, tool, theirs, "1")
    cost = measure("for n in $(seq 34); do cat words; done | twol-lookup ours.analyser.hfstol --jobs 2 > /dev/null")
    print(f"10 million lines: {cost} (target: the memory of 300,000)")


if __name__ == "__main__":
    with scratch():
        write_lexicon()
        build()
        look_up()
