"""Rules as they are written down: five parts, and the words of a sūtra that qualify them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from twol.sources.errors import InputError

__all__ = [
    "Anyatarasyam", "Artha", "Ca", "Na", "Nityam", "Opinion", "Option", "RuleStub", "RuleTuple", "Shesha", "Va",
    "Vibhasha", "inherit",
]  # fmt: skip

Shesha: Any = object()
"""As a context: wherever the rules before this one do not apply."""


class RuleStub:
    """A context is a filter, a string for `filters.auto`, `True` for that of the rule before, or `None`.

    Keywords: `over` names the rules that this one sets aside, beyond those inferred; `stage`, `rank`, `locus`;
    `reopens` is an earlier stage, whose rules get another turn after this one.
    """

    def __init__(self, name: str, left: Any, center: Any, right: Any, op: Any, **kw: Any) -> None:
        if unknown := kw.keys() - {"over", "stage", "rank", "locus", "category", "reopens"}:
            raise InputError.at(None, f"rule {name} has an unknown keyword `{min(unknown)}`")
        self.name = name
        self.window = [left, center, right]
        self.operator = op
        self.options = kw
        self.base: Sequence[Any] = (None, None, None)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name}>"


RuleTuple = RuleStub
Stub = RuleStub | tuple[Any, ...]


class Ca(RuleStub):
    """ "And": optional or forbidding if the rule before is."""


class Na(RuleStub):
    """ "Not": blocks the rules with its operator, or those whose numbers stand in the operator's place."""


class Nityam(RuleStub):
    """ "Always": ends an option that came before."""


class Option(RuleStub):
    """A rule that gives two derivations, one with it and one without."""


class Va(Option):
    """ "Or rather"."""


class Vibhasha(Option):
    """ "Optionally"."""


class Anyatarasyam(Option):
    """ "Either way"."""


class Artha(Option):
    """Only in some meaning, which the speaker need not have."""


class Opinion(Option):
    """According to some teacher."""


def as_stub(stub: Stub) -> RuleStub:
    if isinstance(stub, RuleStub):
        return stub
    if not isinstance(stub, tuple | list) or len(stub) != 5:
        raise InputError.at(None, f"a rule has five parts (name, left, center, right, operator), unlike {stub!r}")
    return RuleStub(*stub)


class Group:
    """A function that `inherit` has decorated. Calling it gives its rules, with their base filters."""

    def __init__(self, function: Callable[[], Iterable[Stub]], base: Sequence[Any], options: dict[str, Any]) -> None:
        self._function, self._base, self._options = function, base, options
        self.__doc__ = function.__doc__

    def __call__(self) -> list[RuleStub]:
        stubs = []
        for old in map(as_stub, self._function()):
            left, center, right = old.window
            stubs.append(type(old)(old.name, left, center, right, old.operator, **self._options | old.options))
            stubs[-1].base = self._base
        return stubs


def inherit(left: Any, center: Any, right: Any, **kw: Any) -> Callable[[Callable[[], Iterable[Stub]]], Group]:
    """Gives every rule that a function returns these contexts as well as its own, and these keywords."""
    return lambda function: Group(function, (left, center, right), kw)
