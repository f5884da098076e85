"""Deletes rules of real grammars, and has `twol-check --repair` make up for each from 2,000 test forms.

    bench_repair.py [SEED [COUNT]]

The repaired grammars are compiled by hfst-twolc, or by our own compiler if a COUNT is given.
"""

from __future__ import annotations

import json
import random
import sys
import warnings
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from harness import SHARED, measure, scratch
from sampling import random_path

from twol import Grammar, InputError, InputWarning
from twol.checking.subjects import LoadedLexicon, Sources
from twol.compiler.grammar import rule_set_of
from twol.compiler.rule import compiled
from twol.compiler.ruleset import RuleSet
from twol.fst.symbols import is_reserved
from twol.lexc.entries import Lexicon
from twol.lexc.reading import parse_lexc
from twol.morphology.building import LexcStyle

NAMES = ("grn", "tur", "kaz", "fit", "sma")
TESTS, UNSEEN, LEAST_AFFECTED = 2_000, 4_000, 20


def random_analysis(lexicon: Lexicon, chance: random.Random) -> str:
    return "".join(upper for upper, _ in random_path(lexicon, chance) if not is_reserved(upper))


class Project:
    def __init__(self, name: str, seed: int) -> None:
        (self.path,) = (SHARED / "data" / "hfst-projects" / name).glob(f"{name}.twol*")
        self.lexicon_path, self.grammar = self.path.with_suffix(".lexc"), Grammar.read(self.path)
        self._lexicon = LoadedLexicon(self.lexicon_path, rule_set_of(self.grammar), True, None)
        entries, chance = parse_lexc(LexcStyle(True).read(self.lexicon_path, None), (), True), random.Random(seed)
        subject, self.forms = Sources(self._lexicon, self.grammar), dict[str, list[str]]()
        while len(self.forms) < TESTS + UNSEEN:
            if (analysis := random_analysis(entries, chance)) and 0 < len(
                forms := subject.generate(analysis) or []
            ) < 5:
                self.forms[analysis] = forms
        analyses = chance.sample(list(self.forms), len(self.forms))
        self.tests, self.unseen = analyses[:TESTS], analyses[TESTS:]

    def wrong(self, rules: Grammar | RuleSet, analyses: Sequence[str]) -> set[str]:
        subject = Sources(self._lexicon, rules)
        return {analysis for analysis in analyses if subject.generate(analysis) != self.forms[analysis]}

    def without(self, number: int) -> str:
        statement = compiled(self.grammar.rules[number]).statement
        assert statement.position
        lines = str(self.grammar).split("\n")
        before, after = (
            "\n".join(own) for own in (lines[: statement.position.line - 1], lines[statement.position.line - 1 :])
        )
        return f"{before}\n{after.replace(statement.written, '', 1)}"  # type: ignore[union-attr]


def trial(project: Project, number: int, by_hfst: bool) -> tuple[float, float, float] | None:
    Path("damaged.twol").write_text(project.without(number), encoding="utf-8")
    try:
        damaged = Grammar.read("damaged.twol")
    except InputError:  # another rule names a pair that only this one had
        return None
    if len(affected := project.wrong(damaged, project.tests)) < LEAST_AFFECTED:
        return None
    lines = (
        f"    {json.dumps(own, ensure_ascii=False)}: {json.dumps(project.forms[own], ensure_ascii=False)}\n"
        for own in project.tests
    )
    Path("tests.yaml").write_text("Tests:\n  all:\n" + "".join(lines), encoding="utf-8")
    cost = measure(
        f"twol-check tests.yaml -l {project.lexicon_path} -r damaged.twol --repair repaired.twol; test $? -lt 2"
    )
    print(Path("output").read_text(encoding="utf-8")[:1500])
    if by_hfst:
        measure("hfst-twolc -q repaired.twol -o repaired.hfst")
    spoiled = project.wrong(damaged, project.unseen)
    wrong = project.wrong(RuleSet.read("repaired.hfst") if by_hfst else Grammar.read("repaired.twol"), project.unseen)
    restored, harmed = 1 - len(spoiled & wrong) / len(spoiled), len(wrong - spoiled) / max(UNSEEN - len(spoiled), 1)
    title = f"{project.path.name} {project.grammar.rules[number].name}, {len(affected)} tests"
    print(f"== {title}: restored {restored:.3f}, harmed {harmed:.4f}, {cost}", flush=True)
    return restored, harmed, cost.seconds


def main(seed: int = 1, count: int | None = None) -> None:
    project = cache(lambda name: Project(name, seed))
    rules = [(name, number) for name in NAMES for number in range(len(project(name).grammar.rules))]
    random.Random(seed).shuffle(rules)
    scores = []
    while rules and len(scores) < (count or 10):
        name, number = rules.pop()
        scores += filter(None, [trial(project(name), number, by_hfst=count is None)])
    restored, harmed, seconds = zip(*scores, strict=True)
    print(f"Right again: {sum(restored) / len(scores):.3f} (target: 0.95)")
    print(f"Others spoiled: {sum(harmed) / len(scores):.4f} (target: 0.005)")
    print(f"Slowest repair: {max(seconds):.0f} s (target: 60)")


if __name__ == "__main__":
    warnings.simplefilter("ignore", InputWarning)
    with scratch():
        main(*map(int, sys.argv[1:]))
