"""Times whole processes and prints each figure beside its target."""

from __future__ import annotations

import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RELEASED = "fdfd6d1"
SHARED = ROOT.parent / "shared"
FINNISH = SHARED / "data" / "finnish"
OURS = Path(sys.executable).parent
PEERS = ROOT / ".peers" / "bin"

# A child's peak memory starts from its parent's, so a small process does the measuring.
_MEASURE = """
import os, subprocess, sys
child = subprocess.Popen(sys.argv[1], shell=True)
_, status, usage = os.wait4(child.pid, 0)
print(usage.ru_maxrss, file=open("peak", "w"))
sys.exit(os.waitstatus_to_exitcode(status))
"""


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


@contextmanager
def scratch() -> Iterator[None]:
    """Work in an empty folder, with an empty cache."""
    if not SHARED.is_dir() or not PEERS.is_dir():
        sys.exit(f"The benchmarks need the data in {SHARED} and the peers from `make peers`.")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["XDG_CACHE_HOME"] = f"{folder}/cache"
        os.environ["PATH"] = f"{OURS}{os.pathsep}{os.environ['PATH']}"
        yield
        os.chdir(ROOT)


def measure(command: str, repeats: int = 1) -> Cost:
    """The median run of a shell command. Its output is left in the file `output`."""
    costs = []
    for _ in range(repeats):
        with open("output", "wb") as output:
            start = time.perf_counter()
            done = subprocess.run(
                [sys.executable, "-S", "-c", _MEASURE, command], stdout=output, stderr=subprocess.PIPE
            )
            seconds = time.perf_counter() - start
        if done.returncode:
            sys.exit(f"{command} failed:\n{done.stderr.decode()}")
        costs.append(Cost(seconds, int(Path("peak").read_text()) / 1024))
    return sorted(costs)[repeats // 2]


def all_processes_megabytes(command: str) -> float:
    """The peak of the memory of a command and its workers together."""
    process, peak = subprocess.Popen(["sh", "-c", f"exec {command}"]), 0
    while process.poll() is None:
        listing = subprocess.run(
            ["ps", "-o", "rss=", "-p", str(process.pid), "--ppid", str(process.pid)], capture_output=True
        )
        peak = max(peak, sum(map(int, listing.stdout.split())))
        time.sleep(0.3)
    return peak / 1024


def compare(title: str, ours: Cost, peer_name: str, theirs: Cost, target: str) -> None:
    ratio = theirs.seconds / ours.seconds
    print(f"{title}: ours {ours}; {peer_name} {theirs}; ratio {ratio:.1f} (target: {target})", flush=True)


def released(module: str) -> str:
    """The command that runs a module of the released commit, from a copy that `python -m` finds first."""
    folders = "twol vyakarana_fst"
    measure(f"git -C {ROOT} archive {RELEASED} {folders} rules | tar -x && {sys.executable} -m compileall -q {folders}")
    return f"{sys.executable} -m {module}"


def write_lines(name: str, lines: list[str]) -> None:
    Path(name).write_text("".join(line + "\n" for line in lines), encoding="utf-8")


def finnish_words(count: int, variants: bool = False) -> list[list[str]]:
    """Pair strings: the examples of `ksk` after random syllables, with or without their free variants."""
    by_input: dict[tuple[str, ...], list[list[str]]] = {}
    for line in (FINNISH / "ksk-examples.pstr").read_text(encoding="utf-8").splitlines():
        if tokens := line.partition("!")[0].split():
            by_input.setdefault(tuple(token.partition(":")[0] for token in tokens), []).append(tokens)
    chance, groups = random.Random(1), list(by_input.values())
    found: dict[tuple[str, ...], None] = {}
    while len(found) < count:
        front = [chance.choice(letters) for letters in ("hjklmnprstv", "ei") * 2]
        found |= {(*front, *word): None for word in chance.choice(groups)[: None if variants else 1]}
    return [list(word) for word in found]
