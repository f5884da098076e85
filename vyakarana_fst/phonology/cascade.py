"""The sound rules inside a word, composed in order. That order is what asiddha means (8.2.1)."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, reduce
from itertools import groupby
from typing import Protocol

from twol.fst import algebra, files
from twol.fst.searching import Searcher
from twol.fst.transducers import Transducer
from twol.running.cache import cached
from twol.running.progress import Progress, silent
from vyakarana_fst.derivations import Step
from vyakarana_fst.phonology import sound_rules
from vyakarana_fst.phonology.marks import PREVERB, morphs_of
from vyakarana_fst.resources import PACKAGE


class Phonology(Protocol):
    """Maps a string of morphemes to finished words, which keep their closing marks."""

    def apply(self, text: str) -> list[str]: ...

    def steps(self, text: str, result: str) -> list[Step]: ...

    def after(self, lexicon: Transducer) -> Transducer: ...


def _sources() -> list[bytes]:
    code = ("phonology/sound_rules.py", "phonology/cascade.py", "phonology/marks.py", "sounds.py")
    return [path.read_bytes() for path in (sound_rules.PATH, *(PACKAGE / name for name in code))]


class Cascade:
    """The built-in phonology, or those of its rules that `keep` accepts by name."""

    def __init__(self, keep: Callable[[str], bool] | None = None, progress: Progress = silent) -> None:
        self._keep, self._progress = keep, progress

    def __reduce__(self) -> tuple[type[Cascade], tuple[object]]:
        return Cascade, (self._keep,)

    @cached_property
    def _transducers(self) -> list[Transducer]:
        def compile_all() -> bytes:
            rules = sound_rules.SoundRules.read()
            steps = zip(self._progress(rules.rules, "Compiling sound rules"), rules.compiled(), strict=True)
            return files.serialise([transducer for _, transducer in steps])

        compiled = files.parse_transducers(cached("sound-rules", _sources(), compile_all), "sound rules")
        return [rule for rule in compiled if not self._keep or self._keep(rule.get_name().split()[0])]

    @cached_property
    def rules(self) -> list[tuple[str, Searcher]]:
        return [(rule.get_name().split()[0], Searcher(rule)) for rule in self._transducers]

    @cached_property
    def _blocks(self) -> list[Searcher]:
        """One transducer of all the rules would be far larger than these few together."""
        if self._keep:
            return [searcher for _, searcher in self.rules]

        def compose_all() -> bytes:
            groups = [list(rules) for _, rules in groupby(self._transducers, lambda rule: rule.get_name().split()[1])]
            blocks = (reduce(_then, rules) for rules in self._progress(groups, "Composing sound rules"))
            return b"".join(map(algebra.optimized, blocks))

        data = cached("sound-blocks", _sources(), compose_all)
        return [Searcher(block, own) for block, own in files.parse_with_bytes(data)]

    @cached_property
    def _inner_blocks(self) -> list[Searcher]:
        """Those that a word with no preverb needs."""
        if self._keep:
            return self._blocks
        places = sound_rules.SoundRules.read().blocks_at_preverbs()
        return [block for number, block in enumerate(self._blocks, 1) if number not in places]

    def apply(self, text: str) -> list[str]:
        texts = [text]
        for block in self._blocks if PREVERB in text else self._inner_blocks:
            texts = block.outputs(texts)
        return texts

    def steps(self, text: str, result: str) -> list[Step]:
        """How the rules, one at a time, lead to one of the results of `apply`."""
        paths: dict[str, list[Step]] = {text: []}
        for name, rule in self.rules:
            following: dict[str, list[Step]] = {}
            for old, steps in paths.items():
                for new in rule.outputs([old]):
                    following.setdefault(new, steps if new == old else [*steps, Step(name, morphs_of(new))])
            paths = following
        return paths[result]

    def after(self, lexicon: Transducer) -> Transducer:
        return reduce(_then, self._editable_blocks, lexicon)

    @cached_property
    def _editable_blocks(self) -> list[Transducer]:
        return [block.editable() for block in self._blocks]


def _then(first: Transducer, second: Transducer) -> Transducer:
    return algebra.compacted(algebra.composed(first, second))
