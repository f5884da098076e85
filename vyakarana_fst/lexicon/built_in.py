"""The analyser of the built-in roots and stems. It is compiled on first use, and cached."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from twol.running.cache import cached
from twol.running.progress import Progress, silent
from vyakarana_fst.resources import PACKAGE, RULES

if TYPE_CHECKING:
    from twol.morphology.lookup import Lookup


def built_in_analyser(progress: Progress = silent) -> Lookup:
    """For the built-in roots and stems. It is compiled on first use, and cached."""
    from twol.morphology.lookup import lookup_in

    return lookup_in(built_in_data(progress), "<transducer>")


def built_in_data(progress: Progress = silent) -> bytes:
    def make() -> bytes:
        from vyakarana_fst.dhatupatha.roots import built_in
        from vyakarana_fst.lexicon.compiling import compiled
        from vyakarana_fst.lexicon.deriver import Deriver
        from vyakarana_fst.nouns.stems import read_stems
        from vyakarana_fst.phonology.cascade import Cascade

        deriver = Deriver(phonology=Cascade(progress=progress))
        return compiled([*built_in(), *read_stems()], deriver, None, progress, True, None, uses=[False])[0]

    return derived_once("analyser", make)


def derived_once(name: str, make: Callable[[], bytes]) -> bytes:
    """For what follows from the grammar and the built-in lists."""
    code = (path for path in PACKAGE.rglob("*.py") if path.parent.name not in ("cli", "reading"))
    paths = [*code, *PACKAGE.rglob("*.tsv"), *RULES.glob("*.rules"), *RULES.glob("*.txt"), *RULES.glob("*.twol")]
    return cached(name, (path.read_bytes() for path in sorted(paths)), make)
