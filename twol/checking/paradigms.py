"""Paradigm tests: analyses with their forms."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from twol.sources.errors import Position


@dataclass(frozen=True)
class ParadigmTest:
    """The analysis must give all `generated` forms, and if `exact`, none that is not among these or the `analysed`.

    The `analysed` forms must have this analysis among theirs. The `forbidden` ones must not come in either direction.
    """

    section: str
    analysis: str
    generated: tuple[str, ...] = ()
    analysed: tuple[str, ...] = ()
    forbidden: tuple[str, ...] = ()
    exact: bool = True
    position: Position | None = None
    generates: bool = True
    analyses: bool = True

    @property
    def forms(self) -> tuple[str, ...]:
        return _united(self.generated, self.analysed)

    def with_variants(self, other: ParadigmTest) -> ParadigmTest:
        return replace(
            self,
            generated=_united(self.generated, other.generated),
            analysed=_united(self.analysed, other.analysed),
            forbidden=_united(self.forbidden, other.forbidden),
            exact=self.exact or other.exact,
        )


@dataclass
class TestFile:
    """`generator` and `analyser` are the paths that it names, from the current folder.

    `summaries` say how a file of word forms was understood.
    """

    name: str
    tests: list[ParadigmTest] = field(default_factory=list)
    generator: str | None = None
    analyser: str | None = None
    summaries: tuple[str, ...] = ()

    def one_way(self, generates: bool, analyses: bool) -> TestFile:
        tests = (
            replace(own, generates=own.generates and generates, analyses=own.analyses and analyses)
            for own in self.tests
        )
        return replace(self, tests=list(tests))


def _united(*parts: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(form for part in parts for form in part))
