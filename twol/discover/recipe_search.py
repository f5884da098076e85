"""The search that follows recipes, one pair at a time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from twol.discover.contexts import ContextIndex, ContextSets, Seen, as_context, general_contexts, occurrences, sets_for
from twol.discover.findings import Finding, Place, Task
from twol.discover.recipes import Recipe
from twol.fst.bitsets import bits
from twol.syntax.tree import Arrow


@dataclass(frozen=True)
class RecipeSearch:
    recipes: Sequence[Recipe]

    def __call__(self, task: Task) -> list[Finding]:
        found = occurrences(task.examples)
        findings = []
        for symbol in task.progress(task.symbols, "Trying recipes"):
            pairs = [pair for pair in found if pair.input == symbol and found[pair]]
            results = [sets_for(pair, found, task.sets).simplest(self.recipes) for pair in pairs]
            results.sort(key=lambda result: result.size)
            if all(result.forced for result in results):
                del results[-1:]  # the other rules leave the longest one just its own contexts
            findings += [_finding(result, found[result.pair]) for result in results]
        return findings


def _finding(result: ContextSets, seen: dict[Seen, Place]) -> Finding:
    index, places = ContextIndex(list(seen)), list(seen.values())
    matched = {context: index.matching(context) for context in general_contexts(result)}
    widest_first = sorted(matched, key=lambda context: -matched[context].bit_count())
    contexts = tuple((as_context(own), tuple(places[n] for n in bits(matched[own]))) for own in widest_first)
    return Finding((result.pair,), Arrow.ALWAYS_AND_ONLY if result.forced else Arrow.ONLY, contexts)
