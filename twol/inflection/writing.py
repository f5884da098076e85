"""Writes a model as a lexc lexicon: stems, classes named after a model word, and groups of endings.

Flag diacritics tie a prefix to its endings, move a particle, and keep the regular form out of an irregular cell.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from twol.fst.symbols import FLAG
from twol.inflection.fitting import Cell, Group
from twol.inflection.paradigms import Form, Tags
from twol.inflection.spelling import PARTICLE, Stem, Symbols
from twol.lexc.entries import END_OF_WORD
from twol.lexc.writing import PlainEntry, format_lexc

STEMS, IRREGULAR, _PARTICLES = "Stems", "Irregular", "Particles"
OPEN_CLASSES = "! open to new words:"


class Word(NamedTuple):
    """`barred` are the cells in which its stems must not be used."""

    lemma: str
    stems: Mapping[Group, Stem]
    barred: Sequence[Tags]


_Class = tuple[str, tuple[tuple[Symbols, Group], ...]]  # the end of the lemma, and what takes its place in each group


class _Names:
    """Distinct names that lexc and flags can hold."""

    def __init__(self, *reserved: str) -> None:
        self._given: dict[object, str] = {}
        self._taken = set(reserved)

    def of(self, thing: object, *wishes: str) -> str:
        if thing not in self._given:
            names = [re.sub(r"[\s.@!;:%#<>\"]", "_", wish) for wish in wishes]
            while names[-1] in self._taken:
                names[-1] += "'"
            self._given[thing] = next(name for name in names if name not in self._taken)
            self._taken.add(self._given[thing])
        return self._given[thing]


def tag_symbols(tags: Tags) -> list[str]:
    return [f"+{tag}" for tag in tags]


def format_model(cells: Mapping[Tags, Cell], words: Sequence[Word], irregular: Sequence[Form]) -> str:
    """The first of the `words` that has a class gives it its name."""
    names, flags = _Names("Root", STEMS, IRREGULAR, _PARTICLES, END_OF_WORD), _Names()
    groups: dict[Group, list[Tags]] = {}
    for tags, cell in cells.items():
        groups.setdefault(cell.group, []).append(tags)
    for group, own in groups.items():
        names.of(group, "_".join(_shared(own)), "_".join(own[0]))
    prefixes = {cell.prefix: flags.of(cell.prefix, "".join(cell.prefix)) for cell in cells.values() if cell.prefix}
    bars = {tags: flags.of(("not", tags), "_".join(["Not", *tags])) for word in words for tags in word.barred}
    stems, classes = _stems(words, names, bars)
    particles = sorted({flag for entry in stems for flag in entry.flags if flag.startswith(f"@P.{PARTICLE}.")})
    lexicons = {"Root": [PlainEntry("", (), IRREGULAR)] * bool(irregular) + [PlainEntry("", (), STEMS)]}
    lexicons["Root"] += [
        PlainEntry("", prefix, STEMS, flags=(f"@P.Prefix.{name}@",)) for prefix, name in prefixes.items()
    ]
    for own_class, _ in classes.most_common():
        lexicons[names.of(own_class)] = [
            PlainEntry(own_class[0], link, names.of(group)) for link, group in own_class[1]
        ]
    for group, own in groups.items():
        lexicons[names.of(group)] = [
            PlainEntry(
                "".join(tag_symbols(tags)),
                cells[tags].ending,
                _PARTICLES if particles else END_OF_WORD,
                flags=tuple(_conditions(cells[tags], prefixes, bars.get(tags))),
            )
            for tags in own
        ]
    lexicons |= {_PARTICLES: _particles(particles)} if particles else {}
    lexicons[STEMS] = sorted(stems, key=lambda entry: entry.upper)
    lexicons |= {IRREGULAR: [PlainEntry(form.analysis, form.text) for form in irregular]} if irregular else {}
    return f"{OPEN_CLASSES} {STEMS}\n\n" + format_lexc(
        _multichars([*cells, *(f.tags for f in irregular)], lexicons), lexicons
    )


def _shared(cells: Sequence[Tags]) -> list[str]:
    return [tag for tag in cells[0] if all(tag in tags for tags in cells)] or list(cells[0])


def _stems(words: Iterable[Word], names: _Names, bars: Mapping[Tags, str]) -> tuple[list[PlainEntry], Counter[_Class]]:
    """A word has an entry for each shape of its root, which is all of the lemma that no link replaces."""
    entries, classes = [], Counter[_Class]()
    for lemma, stems, barred in words:
        length = min(len(stem.outputs) for stem in stems.values())
        links: dict[Symbols, list[tuple[Symbols, Group]]] = {}
        for group, stem in stems.items():
            # What is added after the root's last letter goes with the link, and so makes no new shape of the root.
            outputs = [*stem.outputs[:length][:-1], *(own[:1] for own in stem.outputs[:length][-1:])]
            root = (*stem.lead, *(symbol for output in outputs for symbol in output))
            links.setdefault(root, []).append((stem.symbols[len(root) :], group))
        for root, own in links.items():
            classes[own_class := (lemma[length:], tuple(own))] += 1
            letters = [symbol for symbol in root if not FLAG.fullmatch(symbol)]
            name = names.of(own_class, lemma if len(links) == 1 else f"{lemma}/{''.join(letters)}")
            flags = (*filter(FLAG.fullmatch, root), *(f"@P.{bars[tags]}.on@" for tags in barred))
            entries.append(PlainEntry(lemma[:length], letters, name, flags=flags))
    return entries, classes


def _conditions(cell: Cell, prefixes: Mapping[Symbols, str], bar: str | None) -> Iterator[str]:
    if prefixes:
        yield f"@R.Prefix.{prefixes[cell.prefix]}@" if cell.prefix else "@D.Prefix@"
    if bar:
        yield f"@D.{bar}@"


def _particles(flags: Collection[str]) -> list[PlainEntry]:
    moved = [PlainEntry("", " " + FLAG.findall(flag)[0][2], flags=(flag.replace("@P.", "@R."),)) for flag in flags]
    return [PlainEntry("", (), flags=(f"@D.{PARTICLE}@",)), *moved]


def _multichars(cells: Iterable[Tags], lexicons: Mapping[str, Sequence[PlainEntry]]) -> list[str]:
    longer = {
        own for entries in lexicons.values() for entry in entries for own in (*entry.lower, *entry.flags) if own[1:]
    }
    return [*dict.fromkeys(tag for tags in cells for tag in tag_symbols(tags)), *sorted(longer)]
