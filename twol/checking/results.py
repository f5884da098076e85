"""What came of one paradigm test."""

from __future__ import annotations

from dataclasses import dataclass

from twol.checking.paradigms import ParadigmTest
from twol.checking.subjects import Compiled, Sources, composed


@dataclass(frozen=True)
class Result:
    """`missing` forms are not generated and `extra` ones are. `unanalysed` ones lack the analysis, and `misanalysed`
    ones have it though they are forbidden. `generated` is None if that direction was not tested.
    """

    test: ParadigmTest
    generated: tuple[str, ...] | None
    missing: tuple[str, ...]
    extra: tuple[str, ...]
    unanalysed: tuple[str, ...]
    misanalysed: tuple[str, ...]

    @property
    def lacking(self) -> list[str]:
        return list(dict.fromkeys(map(composed, (*self.missing, *self.unanalysed))))

    @property
    def unwanted(self) -> list[str]:
        return list(dict.fromkeys(map(composed, (*self.extra, *self.misanalysed))))

    @property
    def passed(self) -> bool:
        return not (self.missing or self.extra or self.unanalysed or self.misanalysed)


def run_test(test: ParadigmTest, subject: Sources | Compiled) -> Result:
    generated = subject.generate(test.analysis) if test.generates else None
    analysed = subject.analysed(test.analysis, (*test.analysed, *test.forbidden)) if test.analyses else None
    allowed, forbidden = set(map(composed, test.forms)), set(map(composed, test.forbidden))
    return Result(
        test,
        None if generated is None else tuple(generated),
        tuple(form for form in test.generated if generated is not None and composed(form) not in generated),
        tuple(form for form in generated or () if form in forbidden or (test.exact and form not in allowed)),
        tuple(form for form in test.analysed if analysed is not None and form not in analysed),
        tuple(form for form in test.forbidden if form in (analysed or ())),
    )
