"""A lexicon of slots as a network of words without tags, so that the rules are applied once to each stem and morph.

Flag diacritics tell which morphs a word has and where its stem ends. `tags_first` and `tags_last` then add the tags.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from twol.fst.acyclic import AcyclicBuilder, Step
from twol.fst.symbols import EPSILON
from twol.fst.transducers import Graph
from twol.fst.writing import flag_steps
from twol.lexc.cells import Tags
from twol.lexc.entries import END_OF_WORD, Entry, Lexicon, Token
from twol.lexc.network import Network
from twol.lexc.prefix_rows import prefix_rows
from twol.lexc.slots import LACKING, Marks, Morph, SlotLexicon, Stem, Symbols
from twol.lexc.templates import Template, reshaped
from twol.sounds.scripts import Script

GLOSS_FLAG = re.compile(r"@P\.Gloss\.([^@]*)@")  # it follows a morph, and has `,` between its tags
INSIDE = "\\"  # before the gloss of a template, as the Leipzig rules write a change inside a stem
START_FLAG = re.compile(r"@P\.Start#.*@")
CLASS_FLAG = re.compile(r"@U\.Class\.[^@]*@")  # it follows a stem


class StemEnd(NamedTuple):
    """What the slots need to know of a stem."""

    continuation: str
    marks: Marks


class StemList(NamedTuple):
    """A list of stems as some templates reshape it. A stem that gets them has at least one of these sets of `marks`."""

    name: str
    templates: tuple[Template, ...]
    marks: set[Marks]


def escaped(name: str) -> str:
    """The name without the signs that would end a part of a flag. Different names stay different."""
    return re.sub(r"[.@%#]", lambda sign: f"%{ord(sign[0]):x}", name)


def unescaped(name: str) -> str:
    return re.sub("%(..)", lambda code: chr(int(code[1], 16)), name)


def marking(marks: Iterable[str]) -> list[Step]:
    return flag_steps(*(f"@P.{escaped(mark)}.on@" for mark in sorted(marks)))


def class_flag(continuation: str) -> str:
    return f"@U.Class.{escaped(continuation)}@"


def _gloss(morph: Morph, slot: str) -> list[Step]:
    tags = [tag for tag in morph.tags if tag[0] != LACKING]
    gloss = INSIDE * bool(morph.template) + ",".join(map(escaped, tags or [slot]))
    return flag_steps(f"@P.Gloss.{gloss}@") if morph.lower else []


class Flagged:
    """`morph_flags` has a flag for each line of each slot, and `stem_ends` tells what the flag after a stem means.

    A stem may also have marks at its start. `early_marks` numbers the sets of those that each slot asks for.
    `stem_lists` has the classes of stems that `lexicon` has made.
    """

    def __init__(self, slots: SlotLexicon) -> None:
        self.slots = slots
        self.cells = {frozenset(tags): tags for tags in reversed(slots.cells)}
        self._listed: dict[str, list[frozenset[str]]] = {}
        for lemma, tags in slots.whole:
            self._listed.setdefault(lemma, []).append(tags)
        blocked = dict.fromkeys(tags for _, tags in slots.whole)
        self._blocks = {tags: f"Not{number}" for number, tags in enumerate(blocked)}
        self.morph_flags = {name: self._flags_of(name) for name in slots.slots}
        self.stem_ends: dict[str, StemEnd] = {}
        self.stem_lists = {name: StemList(name, (), {Marks()}) for name in slots.stems}
        self._end_flags: dict[StemEnd, str] = {}
        self.early_marks: dict[str, dict[Marks, int]] = {
            name: {} for name in slots.slots if name not in slots.prefix_slots
        }

    def _flags_of(self, slot: str) -> list[str]:
        """Lines that look the same in a word share a flag, so that a search follows them once."""
        numbers: dict[object, int] = {}
        looks = (
            (morph.lower, morph.continuation, morph.weight, *_gloss(morph, slot) * (not morph.is_trigger))
            for morph in self.slots.slots[slot]
        )
        return [f"@U.{escaped(slot)}.#{numbers.setdefault(look, len(numbers))}@" for look in looks]

    def suffix_starts(self, network: Network) -> list[int]:
        return [network.starts[name] for name in (*self.early_marks, END_OF_WORD)]

    def stem_start(self, marks: Marks) -> list[Step]:
        steps = marking(marks)
        for slot, known in self.early_marks.items():
            if asked := marks & self.slots.asked[slot]:
                steps += flag_steps(f"@P.Start#{escaped(slot)}.{known.setdefault(asked, len(known))}@")
        return steps

    def start_tests(self, slot: str) -> dict[str, Marks]:
        """The flags that tell which of the marks that this slot asks for a stem had at its start."""
        tests = {f"@R.Start#{escaped(slot)}.{number}@": marks for marks, number in self.early_marks[slot].items()}
        return tests | {f"@D.Start#{escaped(slot)}@": Marks()} if tests else {}

    def stem_end(self, continuation: str, marks: Marks) -> list[Step]:
        flag = self._end_flags.setdefault(end := StemEnd(continuation, marks), f"@P.Stem.{len(self._end_flags)}@")
        self.stem_ends[flag] = end
        return flag_steps(flag)

    def not_listed_whole(self, cell: frozenset[str]) -> list[Step]:
        """The test that keeps a regular form out of a cell for which its lemma has a whole one."""
        return flag_steps(f"@D.{self._blocks[cell]}@") if cell in self._blocks else []

    def lexicon(self, headers: dict[str, Token], new_cells: bool = False) -> Lexicon:
        """The words without their tags, and without those that are listed whole. Their prefixes make a trie."""
        slots, headers = self.slots, dict(headers)
        entries = {name: self._entries(name) for name in slots.slots}
        classes: dict[str, list[Entry]] = {slots.root: []}
        flags = {name: dict(zip(slots.slots[name], self.morph_flags[name], strict=True)) for name in slots.prefix_slots}
        branches: dict[tuple[str, str], str] = {}
        for row in prefix_rows(slots, new_cells):
            slot = branch = slots.root
            stems = self._stem_list(row)
            for morph in row:
                if (branch, flag := flags[slot][morph]) not in branches:
                    following = morph.continuation
                    if following in slots.prefix_slots:
                        following += f" {len(branches)}"
                        classes[following], headers[following] = [], headers[morph.continuation]
                    branches[branch, flag] = following = stems if following in slots.stems else following
                    classes[branch].append(entries[slot][flag]._replace(continuation=following))
                slot, branch = morph.continuation, branches[branch, flag]
        classes |= {name: list(entries[name].values()) for name in slots.slots if name not in slots.prefix_slots}
        for key, (name, templates, needs) in self.stem_lists.items():
            headers[key] = headers[name]
            classes[key] = [
                Entry(self._steps(stem, lower), None, stem.continuation, stem.weight, stem.token or headers[name])
                for stem in slots.stems[name]
                if any(map(stem.marks.issuperset, needs)) and (lower := reshaped(stem.lower, templates)) is not None
            ]
        return Lexicon(classes, {name: headers[name] for name in classes})

    def _stem_list(self, row: Sequence[Morph]) -> str:
        name, templates = row[-1].continuation if row else self.slots.root, self.slots.templates_in(row)
        key = " ".join([name, *(template.symbol for template in templates)])
        if templates:
            needs = Marks().union(*(morph.marks for morph in row if morph.template))
            self.stem_lists.setdefault(key, StemList(name, templates, set())).marks.add(needs)
        return key

    def _entries(self, slot: str) -> dict[str, Entry]:
        """A prefix has its flag last, since an analyser knows its letters. A generator knows the flag of a suffix."""
        entries: dict[str, Entry] = {}
        for morph, flag in zip(self.slots.slots[slot], self.morph_flags[slot], strict=True):
            steps = [*zip_longest((), morph.letters, fillvalue=EPSILON), *_gloss(morph, slot)]
            steps = [*steps, (flag, flag)] if slot in self.slots.prefix_slots else [(flag, flag), *steps]
            entries.setdefault(flag, Entry(tuple(steps), None, morph.continuation, morph.weight, morph.token))
        return entries

    def _steps(self, stem: Stem, lower: Symbols) -> tuple[Step, ...]:
        blocks = flag_steps(*(f"@P.{self._blocks[tags]}.on@" for tags in self._listed.get(stem.lemma, ())))
        letters = zip_longest(self.slots.digraphs.split(stem.lemma), lower, fillvalue=EPSILON)
        early = stem.marks & self.slots.asked_by_prefixes
        return (*letters, *blocks, *self.stem_start(early), *self.stem_end(stem.continuation, stem.marks - early))

    def whole_forms(self, every_order: bool, script: Script | None = None) -> Graph:
        """With `every_order` of a cell's tags that the lexicon declares, or else with the first.

        With a `script`, the forms are in its letters.
        """
        orders: dict[frozenset[str], list[Tags]] = {}
        for tags in self.slots.cells if every_order else self.cells.values():
            orders.setdefault(frozenset(tags), []).append(tags)
        builder = AcyclicBuilder()
        starts = [
            builder.path(
                [*zip_longest(self.slots.digraphs.split(lemma), form, fillvalue=EPSILON), *tag_steps(tags)], builder.end
            )
            for (lemma, cell), forms in self.slots.whole.items()
            for form in (map(self.slots.digraphs.split, map(script.letters, map("".join, forms))) if script else forms)
            for tags in orders[cell]
        ]
        return builder.graph(builder.union(starts))


def tag_steps(tags: Iterable[str]) -> list[Step]:
    return [(f"+{tag}", EPSILON) for tag in tags]
