"""Puts what was learned for one part of speech into named slots with lines, in the order of the morphs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator

from twol.examples import ZERO
from twol.inflection.skeletons import SHAPE_MARK
from twol.learn.alternations.processes import Process
from twol.learn.describing.description import Description
from twol.learn.describing.marks import Mark
from twol.learn.describing.prices import ENTRY, LISTED_FORM
from twol.learn.lexicon.layout import Layout, Line, Slot, StemLine, all_lines, says_something, with_default
from twol.learn.search.choices import Choices, Condition, words_by
from twol.learn.search.symbols import Names
from twol.learn.stems.particles import as_last_word
from twol.learn.stems.words import PREFIXES, SUFFIXES, Ending, Lack, OfLemma, Shape
from twol.lexc.slots import BOUNDARY, LACKING, Symbols
from twol.sounds.scripts import Script

_ALWAYS = Condition((), 0)


def lay_out(description: Description, names: Names, script: Script) -> Layout:
    return _Planner(description, names, script).layout()


class _Planner:
    def __init__(self, description: Description, names: Names, script: Script) -> None:
        self._shown = script.shown
        self._class, self._description, self._names = description.word_class, description, names
        self._words, self._filling = self._class.words, description.filling
        self._tags = [tag for feature in self._class.features for tag in feature.values]
        self._cells = {frozenset(word.form.tags) for word in self._words}

    def layout(self) -> Layout:
        prefixes = [*map(self._slot, self._filling.slots[PREFIXES][::-1]), self._theme(PREFIXES)]
        # A particle stands after any separate words, and before the prefixes that are part of the word.
        spaced = [n for n, slot in enumerate(prefixes, 1) if any(" " in line.lower for line in all_lines([slot]))]
        prefixes.insert(max(spaced, default=0), self._particle_slot(is_last=False))
        suffixes = [self._theme(SUFFIXES), *map(self._slot, self._filling.slots[SUFFIXES])]
        suffixes.append(self._particle_slot(is_last=True))
        prefixes = [_bounded(slot, PREFIXES) for slot in prefixes if says_something(slot)]
        templates = (self._slot(choices)._replace(name=name) for name, choices in self._filling.templates.items())
        prefixes += (reshaping := list(filter(says_something, templates)))
        suffixes = [_bounded(slot, SUFFIXES) for slot in suffixes if says_something(slot)]
        suffixes[:0] = [self._trigger_slot(process, mark) for process, mark in self._description.triggers.items()]
        stems = sorted(self._stems(all_lines([*prefixes, *suffixes])), key=lambda line: line.lemma)
        cells = list(dict.fromkeys(form.tags for form in self._class.forms))
        vowels = self._class.vowels if reshaping else frozenset()
        return Layout(self._class.features, cells, prefixes, suffixes, stems, vowels, self._headed())

    def _headed(self) -> frozenset[str]:
        """Forms that are just the lemma tell nothing about which of its words inflects."""
        telling = (w for w in self._words if " " in w.form.lemma and w.form.text != w.form.lemma)
        lemmas = {(self._class.part_of_speech(w), w.form.lemma): w.particle.startswith(" ") for w in telling}
        votes = Counter((part, is_first) for (part, _), is_first in lemmas.items())
        return frozenset(part for part, _ in votes if votes[part, True] > votes[part, False])

    def _stems(self, lines: Iterable[Line]) -> Iterator[StemLine]:
        """Where endings are classes, each stem shows its class, even that which the last line of each slot serves."""
        needed = {mark for line in lines for mark in line.marks}
        endings = {self._mark_name(Ending(word.ending)) for word in self._words if word.ending}
        needed |= endings if needed & endings else set()
        for word in {(self._class.part_of_speech(word), word.form.lemma): word for word in self._words}.values():
            marks = [self._mark_name(Ending(word.ending)), *map(self._particle_mark, filter(None, [word.particle]))]
            marks += [self._mark_name(Shape(shape)) for shape in dict.fromkeys(word.shapes)]
            marks += [self._mark_name(mark) for mark, lemmas in self._filling.marked.items() if word.base in lemmas]
            shown = tuple(mark for mark in marks if mark in needed)
            yield StemLine(self._class.part_of_speech(word), word.form.lemma, shown, self._description.stem(word.base))

    def _mark_name(self, name: Hashable) -> str:
        """A mark is named after the ending, or after its shortest lemma."""
        if isinstance(name, Ending):
            return self._names.of(name, f"-{self._shown(name.letters) or ZERO}", "[]")
        if isinstance(name, Shape):
            return self._names.of((Shape, name), SHAPE_MARK[1:] + name.letters, "[]")
        assert isinstance(name, Mark)
        lemmas = (lemma for lemma, has_it in name.labels.items() if has_it)
        return self._names.given.get(name) or self._names.of(name, self._shown(min(lemmas, key=len)), "[]")

    def _particle_mark(self, particle: str) -> str:
        return self._names.of(("particle", particle), f"-{particle}" if particle[0] == " " else f"{particle}-", "[]")

    def _line(self, condition: Condition, lower: Symbols) -> Line:
        """Of a feature that must be lacking, only the values that go with the other tags are named."""
        needed = [tag for tag in self._tags if tag in condition.names]
        possible = {tag for cell in self._cells if cell.issuperset(needed) for tag in cell}
        lacks = [clue.name.tags for clue in condition.clues if isinstance(clue.name, Lack)]
        lacking = {tag for lack in lacks for tag in lack if tag in possible or not lack[1:]}
        marks = [self._mark_name(clue.name) for clue in condition.clues if isinstance(clue.name, OfLemma | Mark)]
        return Line((*needed, *(LACKING + tag for tag in self._tags if tag in lacking)), tuple(marks), lower)

    def _slot(self, choices: Choices[Symbols]) -> Slot:
        """It is named after the features that most of its lines mention."""
        lines = with_default([self._line(condition, morph) for condition, morph in choices.listed], choices.default)
        uses = Counter(f.name for line in lines for f in self._class.features if set(f.values) & set(line.tags))
        return Slot("".join(name for name, count in uses.most_common(2) if 2 * count >= len(lines)), lines)

    def _theme(self, side: int) -> Slot:
        zones = self._filling.zones[side]
        slots = {zone: self._slot(themes)._replace(name="Theme") for zone, themes in self._filling.themes[side].items()}
        chosen = [*zones.listed, (_ALWAYS, zones.default)]
        used = list(dict.fromkeys(zone for _, zone in chosen[::-1] if zone in slots and says_something(slots[zone])))
        if not zones.listed or not used:
            return slots[used[0]] if used else Slot("", [])
        numbers = {zone: number for number, zone in enumerate(used)}
        lines = [self._line(when, ())._replace(zone=numbers.get(zone)) for when, zone in chosen]
        titles = {line.zone: "_".join(["Theme", *(t for t in line.tags if t[0] != LACKING)]) for line in lines}
        return Slot("Zone", lines, tuple(slots[zone]._replace(name=titles[numbers[zone]]) for zone in used))

    def _trigger_slot(self, process: Process, trigger: str) -> Slot:
        lines = [self._line(when, (trigger,) * holds) for when, holds in process.terms]
        return Slot(trigger[1:-1], with_default(lines))

    def _particle_slot(self, is_last: bool) -> Slot:
        """A particle is a mark on the stem, which one slot spells before the word and another after it."""
        particles = sorted({word.particle for word in self._words} - {""})
        moving = [particle for particle in particles if particle[0] != " "]
        truth = words_by([word.is_particle_last == is_last] if word.particle in moving else [] for word in self._words)
        tags = [clue for clue in self._class.clues if not isinstance(clue.name, OfLemma)]
        choices = Choices(truth, True, lambda is_here: ENTRY * (1 + len(moving) * is_here), LISTED_FORM).learn(tags)

        def spelled(needs: tuple[str, ...], particle: str) -> Line:
            return Line(needs, (self._particle_mark(particle),), tuple(as_last_word(particle) if is_last else particle))

        lines = [spelled((), particle) for particle in particles if is_last and particle not in moving]
        for condition, is_here in [*choices.listed, (_ALWAYS, True)] if moving else ():
            line = self._line(condition, ())
            lines += [spelled(line.tags, particle) for particle in moving] if is_here else [line]
            if not condition.clues:
                break
        return Slot("Particle", with_default(lines))


def _bounded(slot: Slot, side: int) -> Slot:
    """With a boundary on the side of the stem."""

    def lower(line: Line) -> Symbols:
        return line.lower and ((BOUNDARY, *line.lower) if side == SUFFIXES else (*line.lower, BOUNDARY))

    zones = tuple(_bounded(zone, side) for zone in slot.zones)
    return Slot(slot.name, [line._replace(lower=lower(line)) for line in slot.lines], zones)
