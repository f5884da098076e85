"""The rows of prefixes that words can have. A generator must try every row before it reaches the tags."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from twol.lexc.slots import LACKING, Marks, Morph, SlotLexicon

Row = tuple[Morph, ...]
_MOST_ROWS = 500


def prefix_rows(slots: SlotLexicon, new_cells: bool) -> list[Row]:
    """Those of the declared cells, or with `new_cells` those of any tags, unless that makes too many."""
    if new_cells and len(rows := list(islice(_possible_rows(slots), _MOST_ROWS + 1))) <= _MOST_ROWS:
        return rows
    asked = slots.asked_by_prefixes
    kinds = dict.fromkeys([Marks(), *(stem.marks & asked for stems in slots.stems.values() for stem in stems)])
    return [
        row for cell in slots.cells for marks in kinds for row, _ in slots.paths(slots.root, frozenset(cell), marks)
    ]


def _possible_rows(slots: SlotLexicon) -> Iterator[Row]:
    """The needs of a row's lines must not clash, nor entail those of a line that goes before one of them."""
    groups = [set(values) for line in slots.features for values in line]

    def entailed(morph: Morph) -> set[str]:
        rivals = (
            rival
            for tag in morph.tags
            if (holding := [group for group in groups if tag in group])
            for rival in set.intersection(*holding) - {tag}
        )
        return {*morph.tags, *morph.marks, *(LACKING + rival for rival in rivals)}

    facts = {morph: entailed(morph) for name in slots.prefix_slots for morph in slots.slots[name]}

    def rows(slot: str, known: set[str], passed_over: list[Morph]) -> Iterator[Row]:
        if slot not in slots.prefix_slots:
            yield ()
            return
        for number, morph in enumerate(morphs := slots.slots[slot]):
            now = known | facts[morph]
            earlier = [*passed_over, *(other for other in morphs[:number] if other.needs != morph.needs)]
            clashes = any(LACKING + fact in now for fact in now)
            if not clashes and not any(now.issuperset(other.tags) and other.marks <= now for other in earlier):
                yield from ((morph, *rest) for rest in rows(morph.continuation, now, earlier))

    return rows(slots.root, set(), [])
