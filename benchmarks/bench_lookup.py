"""Building from a lexicon and batch lookup, beside HFST's own tools."""

import random
import time
from itertools import product
from pathlib import Path

import hfst
from harness import FINNISH, SHARED, compare, measure, scratch, write_lines
from sampling import random_path

from twol import Lookup
from twol.fst.symbols import is_reserved
from twol.lexc.reading import parse_lexc
from twol.morphology.building import LexcStyle

KAZAKH, ANALYSER, WORDS = SHARED / "data" / "hfst-projects" / "kaz", "kaz.analyser.hfstol", 300_000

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


def write_kazakh_words() -> list[str]:
    """Different words of apertium-kaz: the nouns and verbs of its lexicon, with the tags of random paths."""
    measure(f"twol-build {KAZAKH}/kaz.lexc {KAZAKH}/kaz.twol -o kaz")
    lexicon, chance = parse_lexc(LexcStyle(True).read(KAZAKH / "kaz.lexc", None), (), True), random.Random(1)
    paths = ("".join(x for x, _ in random_path(lexicon, chance) if not is_reserved(x)) for _ in range(100_000))
    parts = {tag: (list[str](), list[str]()) for tag in ("<n>", "<v><tv>", "<v><iv>")}
    for analysis, (tag, (lemmas, endings)) in product(sorted(set(paths)), parts.items()):
        if (lemma := analysis.partition(tag)[0]).isalpha():
            lemmas.append(lemma)
            endings.append(analysis.removeprefix(lemma))
    generate, words = Lookup.read("kaz.generator.hfstol").lookup, dict[str, None]()
    while len(words) < WORDS:
        forms = generate("".join(map(chance.choice, chance.choice(list(parts.values())))))
        words.update((form.output, None) for form in forms[:1] if form.output.isalpha())
    write_lines("words", list(words))
    return list(words)


def one_at_a_time(words: list[str]) -> None:
    lookups = {"ours": Lookup.read(ANALYSER).lookup, "hfst": hfst.HfstInputStream(ANALYSER).read().lookup}
    seconds = {}
    for name, lookup in lookups.items():
        start = time.perf_counter()
        for word in words:
            lookup(word)
        seconds[name] = time.perf_counter() - start
    each = {name: f"{1e6 * total / len(words):.1f} µs" for name, total in seconds.items()}
    ratio = seconds["hfst"] / seconds["ours"]
    print(f"One word at a time: ours {each['ours']}; hfst {each['hfst']}; ratio {ratio:.1f} (target: 1.5)", flush=True)


def look_up() -> None:
    words = write_kazakh_words()
    theirs = measure(f"hfst-optimized-lookup -q {ANALYSER} < words", 3)
    compare(
        f"Look up {WORDS:,} words", measure(f"twol-lookup {ANALYSER} words", 3), "hfst-optimized-lookup", theirs, "1.5"
    )
    one_at_a_time(words)
    cost = measure(f"for n in $(seq 10); do cat words; done | twol-lookup {ANALYSER} --jobs 2 > /dev/null")
    print(f"3 million lines with --jobs 2: {cost} (target: the memory of 300,000)")


if __name__ == "__main__":
    with scratch():
        write_lexicon()
        build()
        look_up()
