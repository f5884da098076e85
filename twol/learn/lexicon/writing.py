"""Writes what was learned as a lexicon of slots: a `LEXICON` for each slot, and a line for each stem."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from twol.inflection.confidence import Rate
from twol.inflection.paradigms import Tags
from twol.inflection.patterns import OPEN_CLASSES
from twol.learn.lexicon.layout import Layout, Slot, all_lines
from twol.learn.search.symbols import Names
from twol.learn.stems.features import values_in
from twol.lexc.cells import (
    CELLS,
    FEATURES,
    FIRST_WORD,
    JOINED_TAGS,
    LETTERS,
    SCRIPT,
    UNSEEN_CELLS,
    VOWELS,
    as_products,
    format_line,
)
from twol.lexc.entries import END_OF_WORD
from twol.lexc.slots import IRREGULAR
from twol.lexc.writing import APART, PlainEntry, format_lexc
from twol.sounds.digraphs import Digraphs
from twol.sounds.scripts import Script
from twol.sounds.stand_ins import STAND_INS

_STEM_LISTS = {"N": "Nouns", "NOUN": "Nouns", "V": "Verbs", "VERB": "Verbs", "ADJ": "Adjectives", "": "Stems"}
_HOW_TO_READ = """\
! A word takes one line from each LEXICON: the first whose +TAGS it has and whose [marks] its stem has.
! The lines `cells` list the combinations of tags, in the order in which analyses have them.
"""
_HOW_SURE = """
! How often forms came out right when their lemma was left out. The first line that fits a form counts.
"""
_GROWTH = 2  # the most cells that are added, for each one that is shown

WholeForms = Mapping[tuple[str, Tags], Sequence[str]]


def format_lexicon(
    layouts: Sequence[Layout],
    cells: Sequence[Tags],
    whole: WholeForms,
    rates: Sequence[Rate],
    *,
    adds_cells: bool,
    script: Script,
    digraphs: Digraphs,
    joined: Sequence[str],
) -> str:
    """`cells` are all the rows of tags in the data. A cell that has no form is in `whole` with none.

    With `adds_cells`, the lexicon also declares the combinations of tags that are likely to exist.
    """
    names = Names(["Root", IRREGULAR, END_OF_WORD])
    root: list[PlainEntry] = []
    headed: list[str] = []
    slots: dict[str, list[PlainEntry]] = {}
    stems: dict[str, list[PlainEntry]] = {}
    symbols: dict[str, None] = dict.fromkeys(f"+{tag}" for tags in cells for tag in tags)
    for layout in layouts:
        lines = all_lines([*layout.prefixes, *layout.suffixes])
        parts = [part for part, _ in Counter(line.part_of_speech for line in layout.stems).most_common()]
        if not parts:
            continue
        title = f"{parts[0]}_" if len(layouts) > 1 and parts[0] else ""
        lists = {part: names.of(("stems", part), _STEM_LISTS.get(part.upper(), f"{part}_Stems")) for part in parts}
        entrances = {part: _tags_of(layout, part) for part in parts}
        headed += [lists[part] for part in parts if part in layout.headed]
        start = lists
        if layout.prefixes:
            fork = lists[parts[0]] if len(parts) == 1 else names.of(id(layout), f"{title}Stems")
            first = _chain(layout.prefixes, title, "Prefix", fork, names, slots)
            start = dict.fromkeys(parts, first)
            if len(parts) > 1:
                slots[fork] = [PlainEntry(tag, (), lists[part]) for part in parts for tag in entrances[part]]
        root += [PlainEntry(tag, (), start[part]) for part in parts for tag in entrances[part]]
        following = _chain(layout.suffixes, title, "Suffix", END_OF_WORD, names, slots)
        for part, lemma, marks, lower, weight in layout.stems:
            stems.setdefault(lists[part], []).append(
                PlainEntry(_spelled(lemma) + "".join(marks), lower, following, weight)
            )
        symbols |= dict.fromkeys(sorted({f"+{tag}" for line in lines for tag in line.tags}))
        symbols |= dict.fromkeys(sorted({mark for line in lines for mark in line.marks}))
        symbols |= dict.fromkeys(sorted({mark for line in layout.stems for mark in line.marks}))
    lexicons = {"Root": root + [PlainEntry("", (), IRREGULAR)] * bool(whole), **slots, **stems}
    symbols |= dict.fromkeys(
        sorted({s for entries in lexicons.values() for entry in entries for s in entry.lower if s[1:]})
    )
    symbols |= dict.fromkeys(sorted(digraphs.letters))
    if whole:
        listed = ((_spelled(lemma) + _written(tags), forms) for (lemma, tags), forms in sorted(whole.items()))
        lexicons[IRREGULAR] = [
            PlainEntry(analysis, digraphs.split(form)) for analysis, forms in listed for form in forms or [""]
        ]
    features = [
        format_line(FEATURES, [values for f in layout.features for values in f.exclusive]) for layout in layouts
    ]
    declared, unseen = _declarations(layouts if adds_cells else [], cells)
    spelling = [f"{SCRIPT} {script.name}\n"] * bool(script.units)
    if vowels := sorted(frozenset().union(*(layout.vowels for layout in layouts))):
        spelling.append(format_line(VOWELS, zip(vowels)))
    features += [format_line(JOINED_TAGS, zip(joined))] * bool(joined)
    declared += [format_line(FIRST_WORD, zip(headed))] * bool(headed)
    spelling += [format_line(LETTERS, zip(sorted(digraphs.letters)))] * bool(digraphs.letters)
    used = {symbol for name in (*slots, *stems) for entry in lexicons[name] for symbol in entry.lower}
    if signs := [f"{stand_in} for {sign}" for sign, stand_in in STAND_INS.items() if stand_in in used]:
        spelling.append(f"! The rules see {', '.join(signs)}, since such signs have a meaning to them.\n")
    header = [_HOW_TO_READ, *spelling, *features, *declared, f"{OPEN_CLASSES} {' '.join(stems)}\n\n"]
    return "".join([*header, format_lexc(list(symbols), lexicons), _HOW_SURE, *map(str, rates), *unseen])


def _spelled(lemma: str) -> str:
    """A sign in a lemma must not be read as the start of a tag, a mark, a morphophoneme or a flag."""
    return re.sub(r"[+[{]|@(?=[^@]+@)", rf"\g<0>{APART}", lemma)


def _written(tags: Iterable[str]) -> str:
    return "".join(f"+{tag}" for tag in tags)


def _tags_of(layout: Layout, part: str) -> list[str]:
    """The tags that name a part of speech, as `V` and `V.PTCP` do."""
    tags = (tag for feature in layout.features for tag in feature.values)
    return [f"+{tag}" for tag in tags if tag.partition(".")[0] == part] if part else [""]


def _chain(
    slots: Sequence[Slot], title: str, kind: str, last: str, names: Names, lexicons: dict[str, list[PlainEntry]]
) -> str:
    """Add slots that lead from one to the next, and give the name of the first."""
    chain = [*(names.of(id(slot), title + (slot.name or kind)) for slot in slots), last]
    for slot, name, following in zip(slots, chain, chain[1:], strict=False):
        lexicons[name] = []
        zones = [_chain([zone], title, kind, following, names, lexicons) for zone in slot.zones]
        for tags, marks, lower, zone in slot.lines:
            lexicons[name].append(
                PlainEntry(_written(tags) + "".join(marks), lower, following if zone is None else zones[zone])
            )
    return chain[0]


def _declarations(layouts: Sequence[Layout], cells: Sequence[Tags]) -> tuple[list[str], list[str]]:
    """The lines of cells, and the lines of those cells that are only likely."""
    products, likely, others = [], [], dict.fromkeys(cells)
    spellings: dict[frozenset[str], Tags] = {}
    for tags in cells:
        spellings.setdefault(frozenset(tags), tags)
    for layout in layouts:
        rows = dict.fromkeys(values_in(tags, layout.features) for tags in layout.cells)
        usual = [row for row in rows if spellings.get(frozenset(filter(None, row))) == tuple(filter(None, row))]
        unseen = [row for row in _likely_rows(list(rows)) if frozenset(filter(None, row)) not in spellings]
        likely += [format_line(UNSEEN_CELLS, places) for places in as_products(unseen)]
        products += [format_line(CELLS, places) for places in as_products([*usual, *unseen])]
        for row in usual:
            others.pop(tuple(filter(None, row)), None)
    return [*products, *(format_line(CELLS, [(tag,) for tag in tags]) for tags in others)], likely


def _likely_rows(rows: Sequence[Tags]) -> list[Tags]:
    """Cells that no form shows: each differs from a known one in one value, which goes with each of its others."""
    values = [list(dict.fromkeys(column)) for column in zip(*rows, strict=True)]
    together = {(one, other) for row in rows for one in enumerate(row) for other in enumerate(row)}
    neighbours: dict[Tags, int] = {}
    for row in rows:
        for place, options in enumerate(values):
            for value in options:
                if all(((place, value), other) in together for other in enumerate(row) if other[0] != place):
                    changed = (*row[:place], value, *row[place + 1 :])
                    neighbours[changed] = neighbours.get(changed, 0) + 1
    known = set(rows)
    return sorted((row for row in neighbours if row not in known), key=lambda row: -neighbours[row])[
        : _GROWTH * len(rows)
    ]
