"""Sandhi, beside the `sandhi` package."""

import random
from pathlib import Path

from harness import PEERS, SHARED, measure, scratch, write_lines

from vyakarana_fst.scripts import from_slp1, to_slp1

CASES = SHARED / "data/sanskrit/sandhi-pancatantra.tsv"
PEER = """
import sys, sandhi
joiner = sandhi.Sandhi()
for line in sys.stdin:
    print(joiner.sandhi(*line.split(), input_scheme=sys.argv[1]))
"""

if __name__ == "__main__":
    with scratch():
        measure(f"python {SHARED / 'tools/score_sandhi.py'} {CASES}")
        print(f"{Path('output').read_text().strip()} (target: found 0.90, at most 2 variants)")
        text = to_slp1(CASES.read_text(encoding="utf-8"), "devanagari")
        words = sorted({word for line in text.splitlines() for word in line.split("\t")[1].split() if word.isascii()})
        chance = random.Random(1)
        pairs = [" ".join(chance.sample(words, 2)) for _ in range(100_000)]
        write_lines("peer.py", [PEER])
        for script, target in (("slp1", 50), ("devanagari", 10)):
            write_lines("pairs", [from_slp1(pair, script) for pair in pairs])
            ours = len(pairs) / measure("vyakarana sandhi join < pairs").seconds
            theirs = 3000 / measure(f"head -3000 pairs | {PEERS}/python peer.py {script}").seconds
            print(
                f"{script}: {ours:,.0f} junctions/s; sandhi {theirs:,.0f}; ratio {ours / theirs:.0f} (target: {target})"
            )
            print("One call:", measure(f"vyakarana sandhi join {from_slp1('rAmaH api', script)}", 5), "(target: 1 s)")
        for count in (2_000, 20_000):
            write_lines("line", [" ".join(pairs[: count // 2])])
            print(f"One line of {count:,} words:", measure("vyakarana sandhi join < line"))
