"""Under valgrind: every path that converts an optimized transducer back, and the fuzz test of binary files."""

from pathlib import Path

from harness import ROOT, measure, scratch, write_lines

EVERY_CONVERSION = """
from twol import Lookup, Morphology, compose_files
from twol.report import draw
import hfst
lookup = Lookup.read("t.hfstol")
assert all(lookup.lookup("a")[0].output == "t0" for _ in range(50))
assert len(list(lookup.pairs())) == len(lookup.paradigm("a")) == 300
compose_files(["t.hfstol"])
own = hfst.HfstInputStream("t.hfstol").read()
draw(own), Morphology.from_fst(own)
"""

if __name__ == "__main__":
    with scratch():
        # Many symbols that are only written are what makes HFST read past its index.
        write_lines("t.att", [*(f"0\t1\ta\tt{number}" for number in range(300)), "1"])
        write_lines("convert.py", [EVERY_CONVERSION])
        measure("twol-compose t.att -o t.hfstol")
        for script in ("convert.py", f"{ROOT}/tests/fuzzing.py 150 binary.hfst"):
            measure(f"PYTHONMALLOC=malloc valgrind -q --undef-value-errors=no --log-file=log python {script}")
            errors = [error for error in Path("log").read_text().split("Invalid ")[1:] if "_dl_" not in error]
            print(
                f"{script}: {len(errors)} invalid reads and writes outside the dynamic loader (target: 0)", flush=True
            )
