"""Running text, beside hfst-proc and hfst-optimized-lookup; and the verdicts of twol-check, beside hfst-lookup."""

from __future__ import annotations

import difflib
import json
import re
import subprocess
from pathlib import Path

from harness import RELEASED, SHARED, compare, measure, released, scratch, write_lines

PROJECTS = SHARED / "data" / "hfst-projects"
_UNIT = re.compile(r"\\.|\^((?:\\.|[^$\\])*)\$")


def tokens(line: str) -> list[tuple[str, frozenset[str]]]:
    units = (re.findall(r"(?:\\.|[^/\\])+", unit) for unit in _UNIT.findall(line) if unit)
    plain = ([re.sub(r"\\(.)", r"\1", part) for part in parts] for parts in units)
    return [(surface, frozenset(readings)) for surface, *readings in plain]


def agreement(theirs: str, ours: str) -> None:
    total, differing = 0, []
    for one, other in zip(*(map(tokens, text.split("\n")) for text in (theirs, ours)), strict=True):
        total += len(one)
        for kind, start, end, _, _ in difflib.SequenceMatcher(None, one, other, False).get_opcodes() * (one != other):
            differing += one[start:end] * (kind != "equal")
    glued = sum(
        readings == {f"*{surface}"} and re.search("[ .,:’-]", surface) is not None for surface, readings in differing
    )
    print(f"Tokens with the readings of hfst-proc: {1 - len(differing) / total:.4f} of {total:,} (target: 0.99)")
    print(f"    of the {len(differing):,} others, {glued:,} are several words that it takes for one unknown word")


def running_text() -> None:
    folder = PROJECTS / "grn"
    text = (folder / "wikipedia.txt").read_text(encoding="utf-8")
    measure(f"twol-build {folder}/grn.lexc {folder}/grn.twol -o grn")
    Path("escaped.txt").write_text(re.sub(r"[][\\^$/{}@<>]", r"\\\g<0>", text), encoding="utf-8")
    theirs = measure("hfst-proc grn.analyser.hfstol < escaped.txt > theirs.txt")
    ours = measure(f"twol-analyse grn.analyser.hfstol {folder}/wikipedia.txt --format apertium > ours.txt", 3)
    compare("Running text", ours, "hfst-proc", theirs, "8")
    agreement(*(Path(name).read_text(encoding="utf-8") for name in ("theirs.txt", "ours.txt")))
    write_lines("words.txt", text.split())
    theirs = measure("hfst-optimized-lookup grn.analyser.hfstol < words.txt", 5)
    compare("Its words", measure("twol-lookup grn.analyser.hfstol words.txt", 5), "hfst-optimized-lookup", theirs, "1")
    write_lines(
        "distinct.txt", list(dict.fromkeys(word + end for end in ("", "pe", "re", "gui") for word in text.split()))
    )
    before = measure(f"{released('twol')} lookup grn.analyser.hfstol distinct.txt", 3)
    ours = measure("twol-lookup grn.analyser.hfstol distinct.txt", 3)
    compare("Words that never repeat", ours, RELEASED, before, "1")


def looked_up(transducer: str, words: list[str]) -> dict[str, set[str]]:
    done = subprocess.run(
        ["hfst-lookup", "-q", transducer], input="\n".join(words), text=True, capture_output=True, check=True
    )
    found: dict[str, set[str]] = {word: set() for word in words}
    for word, result, weight in (line.split("\t") for line in done.stdout.splitlines() if line):
        found[word] |= set() if weight == "inf" else {result}
    return found


def verdicts(name: str) -> None:
    (rules,) = (PROJECTS / name).glob(f"{name}.twol*")
    lexicon = rules.with_suffix(".lexc")
    measure(f"hfst-twolc -q {rules} -o r.hfst && hfst-lexc -q {lexicon} | hfst-compose-intersect -2 r.hfst -o g.hfst")
    measure(
        "hfst-minimize g.hfst | tee m.hfst | hfst-fst2fst -w -o g.ol && hfst-invert m.hfst | hfst-fst2fst -w -o a.ol"
    )
    cost = measure(f"twol-check {rules.parent}/tests/*.yaml -l {lexicon} -r {rules} --json; test $? -lt 2")
    tests = json.loads(Path("output").read_text(encoding="utf-8"))["tests"]
    forms = looked_up("g.ol", [test["analysis"] for test in tests])
    analyses = looked_up("a.ol", [form for test in tests for form in test["forms"]])
    same = sum(
        set(test["generated"]) == forms[test["analysis"]]
        and test["unanalysed"] == [form for form in test["forms"] if test["analysis"] not in analyses[form]]
        for test in tests
    )
    print(f"{name}: {same} of {len(tests)} tests as with hfst-lookup; {sum(t['passed'] for t in tests)} pass; {cost}")


if __name__ == "__main__":
    with scratch():
        running_text()
        for project in ("kaz", "tur", "sma"):
            verdicts(project)
