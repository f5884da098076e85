"""Decision trees that test flags, slot by slot, and name the flag of the morph that a word gets."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import NamedTuple

from twol.fst.acyclic import AcyclicBuilder
from twol.fst.writing import flag_steps
from twol.lexc.cells import Values
from twol.lexc.entries import END_OF_WORD
from twol.lexc.flagging import Flagged, class_flag, escaped, tag_steps
from twol.lexc.slots import LACKING, Symbols, satisfies


class _Option(NamedTuple):
    """The variants that have the same needs, with the tags and marks of those that are not yet known to hold."""

    numbers: tuple[int, ...]
    tags: tuple[str, ...]
    marks: Symbols


class Choosing:
    """Without `suffixes`, the trees end at the stem."""

    def __init__(self, flagged: Flagged, builder: AcyclicBuilder, suffixes: bool) -> None:
        self._slots, self._flags, self._builder, self._suffixes = flagged.slots, flagged.morph_flags, builder, suffixes
        self._options: dict[str, tuple[_Option, ...]] = {}
        for name, morphs in self._slots.slots.items():
            variants: dict[object, list[int]] = {}
            for number, morph in enumerate(morphs):
                variants.setdefault(morph.needs, []).append(number)
            firsts = ((tuple(numbers), morphs[numbers[0]]) for numbers in variants.values())
            self._options[name] = tuple(_Option(numbers, m.tags, tuple(sorted(m.marks))) for numbers, m in firsts)
        self._following = {name: self._slots.following(name) for name in self._slots.stems}

    def cell(self, tags: frozenset[str], end: int) -> int:
        """The tree for known tags, in which only marks are left to test."""
        return self._tree(lambda options: _given(options, lambda _: True, tags), (), end)

    def any_tags(self, features: Sequence[Values]) -> int:
        """Read any tags in the order of the features, and test them afterwards."""
        builder, declared = self._builder, {tag for values in features for tag in values}
        choices = self._tree(
            lambda options: _given(options, lambda tag: tag not in declared, frozenset()), features, builder.end
        )
        # The tags do not say where they end, so a search tries to go on wherever they may.
        last_tags = {cell[-1] for cell in self._slots.cells if cell and declared.issuperset(cell)}
        may_end = [not last_tags.isdisjoint(values) for values in features]
        first_end = may_end.index(True) if any(may_end) else 0
        onward = builder.dead
        for number, values in reversed(list(enumerate(features))):
            after = builder.union([onward, choices if number >= first_end else builder.dead])
            settings = ([*tag_steps([tag]), *flag_steps(f"@P.F{number}.{escaped(tag)}@")] for tag in values if tag)
            onward = builder.union([*(builder.path(steps, after) for steps in settings), onward])
        return builder.union([onward, choices if () in self._slots.cells else builder.dead])

    def _tree(
        self, narrowed: Callable[[Iterable[_Option]], tuple[_Option, ...]], features: Sequence[Values], end: int
    ) -> int:
        builder, feature_of = self._builder, {tag: number for number, values in enumerate(features) for tag in values}

        @cache
        def start_of(name: str) -> int:
            if name in self._following:
                if not self._suffixes:
                    return end
                classes = self._following[name]
                return builder.union(builder.path(flag_steps(class_flag(after)), start_of(after)) for after in classes)
            if name in self._options:
                return decision(name, narrowed(self._options[name]))
            return end if name == END_OF_WORD else builder.dead

        @cache
        def decision(slot: str, options: tuple[_Option, ...]) -> int:
            if not options:
                return builder.dead
            first = options[0]
            if first.tags:
                feature = feature_of[first.tags[0].removeprefix(LACKING)]
                tests = {f"@R.F{feature}.{escaped(tag)}@": [tag] for tag in features[feature] if tag}
                tests[f"@D.F{feature}@"] = []
                is_tested = features[feature].__contains__
                branches = {flag: _given(options, is_tested, frozenset(tags)) for flag, tags in tests.items()}
            elif first.marks:
                mark = first.marks[0]
                branches = {
                    f"@R.{escaped(mark)}.on@": tuple(
                        o._replace(marks=tuple(m for m in o.marks if m != mark)) for o in options
                    ),
                    f"@D.{escaped(mark)}@": tuple(option for option in options if mark not in option.marks),
                }
            else:
                morphs, flags = self._slots.slots[slot], self._flags[slot]
                return builder.union(
                    builder.path(flag_steps(flags[n]), start_of(morphs[n].continuation)) for n in first.numbers
                )
            return builder.state(((flag, flag), decision(slot, _reachable(rest))) for flag, rest in branches.items())

        return start_of(self._slots.root)


def _given(options: Iterable[_Option], is_known: Callable[[str], bool], tags: frozenset[str]) -> tuple[_Option, ...]:
    """The options that are left if, of the tags that are known, a word has just these."""
    left = []
    for option in options:
        known = tuple(tag for tag in option.tags if is_known(tag.removeprefix(LACKING)))
        if satisfies(tags, known):
            left.append(option._replace(tags=tuple(tag for tag in option.tags if tag not in known)))
    return _reachable(left)


def _reachable(options: Sequence[_Option]) -> tuple[_Option, ...]:
    """Nothing after an option that is sure to fit can be chosen."""
    sure = next((number for number, option in enumerate(options) if not option.tags and not option.marks), len(options))
    return tuple(options[: sure + 1])
