"""Names the places where a morpheme alternates, so that those which alternate alike share a name."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from twol.examples import ZERO
from twol.forms.morpheme_tables import Column


@dataclass(eq=False)
class Slot:
    """One place in a stem, with its letter in each variant of each filled cell."""

    letters: dict[Column, tuple[str, ...]]

    @cached_property
    def outputs(self) -> frozenset[str]:
        return frozenset(letter for letters in self.letters.values() for letter in letters)

    @cached_property
    def pattern(self) -> frozenset[tuple[Column, frozenset[str]]]:
        return frozenset((column, frozenset(letters)) for column, letters in self.letters.items())

    def spelled(self, columns: Sequence[Column]) -> str:
        return "{" + "".join(letter for column in columns for letter in self.letters.get(column, ())) + "}"


@dataclass(eq=False)
class _Family:
    pattern: dict[Column, frozenset[str]] = field(default_factory=dict)
    members: list[Slot] = field(default_factory=list)

    @property
    def outputs(self) -> frozenset[str]:
        return frozenset().union(*self.pattern.values())

    def admits(self, slot: Slot) -> bool:
        return slot.outputs <= self.outputs and all(self.pattern.get(c, own) == own for c, own in slot.pattern)


def name_from(outputs: Sequence[str]) -> str:
    return "{" + "".join(sorted(dict.fromkeys(outputs), key=lambda letter: letter == ZERO)) + "}"


def numbered(name: str, taken: set[str]) -> str:
    """The name, with a number if it is taken, which it then is."""
    number, free = 1, name
    while free in taken:
        number += 1
        free = f"{name[:-1]}{number}}}"
    taken.add(free)
    return free


def name_slots(
    slots: Sequence[Slot],
    columns: Sequence[Column],
    principal: Sequence[Column],
    names: Mapping[str, str],
    taken: set[str],
) -> dict[Slot, str]:
    """With `principal` forms, a name is the slot's letters in them. Else slots that agree in all columns share one."""
    found = {}
    for slot in slots:
        raw = slot.spelled(principal or columns)
        if raw in names:
            found[slot] = names[raw]
        elif principal:
            found[slot] = raw if len(set(raw[1:-1])) > 1 else raw[:-1] + "".join(sorted(slot.outputs - set(raw))) + "}"
    taken.update(found.values())
    for family in _families([slot for slot in slots if slot not in found]):
        counts = Counter(letter for slot in family.members for letters in slot.letters.values() for letter in letters)
        name = numbered(name_from([letter for letter, _ in counts.most_common()]), taken)
        found |= dict.fromkeys(family.members, names.get(name, name))
    return found


def _families(slots: Sequence[Slot]) -> list[_Family]:
    """Slots with the most to show come first; one with empty cells joins the largest family that it fits."""
    alike: dict[object, list[Slot]] = {}
    for slot in slots:
        alike.setdefault(slot.pattern, []).append(slot)
    families: list[_Family] = []
    for group in sorted(alike.values(), key=lambda group: (-len(group[0].outputs), -len(group[0].letters))):
        slot = group[0]
        fitting = (family for family in families if family.admits(slot))
        family = max(fitting, key=lambda own: len(own.members), default=None)
        if family is None:
            families.append(family := _Family())
        family.pattern = dict(slot.pattern) | family.pattern
        family.members += group
    return sorted(families, key=lambda family: -len(family.members))
