"""Runs paradigm tests."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from twol.checking.causes import Cause, causes_of, gathered
from twol.checking.paradigms import TestFile
from twol.checking.reading import read_tests
from twol.checking.results import Result, run_test
from twol.checking.subjects import Compiled, LoadedLexicon, Sources
from twol.compiler.grammar import Grammar, rule_set_of
from twol.forms.roles import GUESSED, Roles
from twol.morphology.generator import read_rules
from twol.morphology.lookup import Lookup, Morphology
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError
from twol.sources.reading import Paths


@dataclass(frozen=True)
class CheckReport:
    """Each result that failed is under one of the `causes` or more. The commonest cause comes first."""

    results: tuple[Result, ...]
    causes: tuple[Cause, ...]

    @property
    def failed(self) -> list[Result]:
        return [result for result in self.results if not result.passed]

    @property
    def passed(self) -> bool:
        return not self.failed


def check_paradigms(
    tests: Paths,
    lexicons: Paths = (),
    rules: Grammar | Paths = (),
    *,
    morphology: Morphology | None = None,
    roles: Roles = GUESSED,
    encoding: str | None = None,
    progress: Progress = silent,
) -> CheckReport:
    """Run YAML tests, tables or triples on lexicons and rules, or a `morphology`, or else what their `Config` names.

    `roles` says what the columns of a table hold, as in `read_forms`.
    """
    files = read_tests(tests, encoding, roles)
    if morphology:
        return run_files(files, Compiled(morphology.generator, morphology.analyser), progress)
    return run_files(files, load_sources(lexicons, rules, encoding, progress) if lexicons or rules else None, progress)


def load_sources(lexicons: Paths, rules: Grammar | Paths, encoding: str | None, progress: Progress) -> Sources:
    if not lexicons or not rules:
        raise InputError.at(None, "a lexicon and rules must be given together")
    grammar = rules if isinstance(rules, Grammar) else read_rules(rules, None, encoding, progress)
    return Sources(LoadedLexicon(lexicons, rule_set_of(grammar), False, encoding), grammar)


def run_files(files: Sequence[TestFile], subject: Sources | Compiled | None, progress: Progress) -> CheckReport:
    read = cache(Lookup.read)
    named = cache(lambda *paths: Compiled(*(read(path) if path else None for path in paths)))
    by_subject: dict[Sources | Compiled, list[Result]] = {}
    results = []
    for file in progress(files, "Running tests"):
        own = subject or named(*_configured(file))
        results += (found := [run_test(test, own) for test in file.tests])
        by_subject.setdefault(own, []).extend(found)
    return CheckReport(
        tuple(results), tuple(gathered(c for own, found in by_subject.items() for c in causes_of(found, own)))
    )


def _configured(file: TestFile) -> list[str | None]:
    """GiellaLT's files say `.hfst` where its builds have `.hfstol`."""
    advice = "give --lexicon and --rules, or --generator and --analyser"
    needed = (any(test.generates for test in file.tests), any(test.analyses for test in file.tests))
    paths = [
        path if is_needed else None for path, is_needed in zip((file.generator, file.analyser), needed, strict=True)
    ]
    if not any(paths):
        raise InputError.at(file.name, f"these tests name no transducers; {advice}")
    for path in (path for path in paths if path and not os.path.exists(path) and not os.path.exists(f"{path}ol")):
        raise InputError.at(file.name, f"its `Config` names `{path}`, which does not exist; build it, or {advice}")
    return [path if path is None or os.path.exists(path) else f"{path}ol" for path in paths]
