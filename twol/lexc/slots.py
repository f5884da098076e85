"""A lexicon of slots, in which a word is a stem with one morph from each `LEXICON` that it passes.

The upper side of a morph has the tags and the marks of stems that it needs. Of the morphs of a slot that fit a word,
the first is chosen, though a special case wins over a general one wherever it stands. So a morph need not name all
tags of a word, one tag may be named in several slots, and the order of the tags is stated apart.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, groupby, pairwise
from typing import NamedTuple

from twol.fst.symbols import EPSILON, FLAG
from twol.lexc.cells import (
    CELLS,
    FEATURES,
    FIRST_WORD,
    LETTERS,
    VOWELS,
    Tags,
    Values,
    cells_in,
    declared,
    has_directive,
    listed_in,
    script_in,
)
from twol.lexc.entries import END_OF_WORD, Entry, Lexicon, Token
from twol.lexc.templates import Template, is_template, reshaped
from twol.sounds.digraphs import Digraphs
from twol.sources.errors import Position, Problem, did_you_mean, raise_problems
from twol.sources.reading import Source

IRREGULAR = "Irregular"
BOUNDARY = "+"
LACKING = "~"  # before a tag that a word must not have
Symbols = tuple[str, ...]
Marks = frozenset[str]


class Morph(NamedTuple):
    """`tags` are without their `+`, and `marks` are with their brackets."""

    tags: Tags
    marks: Marks
    lower: Symbols
    continuation: str
    weight: float
    token: Token

    def fits(self, tags: frozenset[str], marks: Marks) -> bool:
        return self.marks <= marks and satisfies(tags, self.tags)

    @property
    def is_trigger(self) -> bool:
        """Whether it is one symbol in braces with no boundary, which only tells the rules something."""
        return len(self.lower) == 1 and self.lower[0].startswith("{")

    @property
    def template(self) -> str:
        """The symbol by which it reshapes the stem, if it has one. It then has no letters."""
        return self.lower[0] if self.lower and is_template(self.lower[0]) else ""

    @property
    def letters(self) -> Symbols:
        return () if self.template else self.lower

    @property
    def needs(self) -> tuple[frozenset[str], frozenset[str]]:
        return frozenset(self.tags), self.marks


class Stem(NamedTuple):
    """One that is only guessed has no `token`."""

    lemma: str
    marks: Marks
    lower: Symbols
    continuation: str
    weight: float = 0.0
    token: Token | None = None


class Frame(NamedTuple):
    """The morphs around a stem of the list called `stems`."""

    stems: str
    before: tuple[Morph, ...]
    after: tuple[Morph, ...]


def satisfies(tags: frozenset[str], needs: Tags) -> bool:
    return all(need[1:] not in tags if need[0] == LACKING else need in tags for need in needs)


def has_slots(sources: Sequence[Source]) -> bool:
    return has_directive(sources, CELLS)


def is_tag(symbol: str) -> bool:
    return symbol[0] == "+" and len(symbol) > 1


def is_mark(symbol: str) -> bool:
    return symbol[0] + symbol[-1] == "[]"


def upper_of(entry: Entry) -> list[str]:
    return [symbol for symbol, _ in entry.pairs if symbol != EPSILON and not FLAG.fullmatch(symbol)]


def lower_of(entry: Entry) -> Symbols:
    """The lower side, with any flags."""
    return tuple(symbol for _, symbol in entry.pairs if symbol != EPSILON)


class SlotLexicon:
    """`whole` has the forms that are listed with their lemma and tags. They replace those that morphs would give.

    `asked` has the marks that the lines of each slot name.
    """

    def __init__(self, lexicon: Lexicon, sources: Sequence[Source]) -> None:
        self.root = lexicon.root
        self.slots: dict[str, list[Morph]] = {} if lexicon.classes[lexicon.root] else {lexicon.root: []}
        self.stems: dict[str, list[Stem]] = {}
        self.whole: dict[tuple[str, frozenset[str]], list[Symbols]] = {}
        self.cells, self.features = cells_in(sources), list(declared(sources, FEATURES))
        self.script = script_in(sources)
        self.vowels = frozenset(listed_in(sources, VOWELS))
        self.digraphs, self._headed = Digraphs(listed_in(sources, LETTERS)), set(listed_in(sources, FIRST_WORD))
        self.templates: dict[str, Template] = {}
        self.doubts: list[Problem] = []
        self._problems: list[Problem] = []
        self._written: dict[frozenset[str], Tags] = {}  # the tags of whole forms, which need not be declared
        for name, entries in lexicon.classes.items():
            for entry in entries:
                self._add(name, entry)
        declared_cells = set(map(frozenset, self.cells))
        self.cells += [tags for cell, tags in self._written.items() if cell not in declared_cells]
        for name, morphs in self.slots.items():
            self.slots[name] = _special_first([morph for morph in morphs if self._leads_on(morph.continuation)])
            if name in self.stems:
                message = f"`LEXICON {name}` has stems, so this morph belongs in a slot before or after it"
                self._problems.append(Problem(message, morphs[0].token.position))
        self._check_paths(self.root, (), lexicon)
        self.prefix_slots, pending = set[str](), [self.root]
        while pending:
            if (name := pending.pop()) in self.slots and name not in self.prefix_slots:
                self.prefix_slots.add(name)
                pending += self.following(name)
        self._read_templates()
        for name in sorted(self._headed - self.stems.keys()):
            message = f"`{FIRST_WORD}` names `{name}`, which is no list of stems{did_you_mean(name, self.stems)}"
            self._problems.append(Problem(message, Position(sources[0].name)))
        raise_problems(self._problems)
        self._check_needs()
        # A tag that a user has added to the cells but not to the features excludes no other.
        for cell in self.cells:
            features = self.features_of(frozenset(cell))
            features += [(tag,) for tag in cell if not any(tag in values for values in features)]
        self.frames = cache(self._frames)
        self.asked = {name: Marks().union(*(morph.marks for morph in morphs)) for name, morphs in self.slots.items()}
        self.asked_by_prefixes = Marks().union(*map(self.asked.__getitem__, self.prefix_slots))

    def _leads_on(self, name: str) -> bool:
        return name == END_OF_WORD or name in self.slots or name in self.stems

    def _add(self, name: str, entry: Entry) -> None:
        upper, lower = upper_of(entry), lower_of(entry)
        tags, marks = tuple(symbol[1:] for symbol in upper if is_tag(symbol)), frozenset(filter(is_mark, upper))
        lemma = "".join(symbol for symbol in upper if not is_tag(symbol) and not is_mark(symbol))
        # With a `0` after it, a sign is a letter of the lemma.
        openings = {symbol for (symbol, _), (following, _) in pairwise(entry.pairs) if following != EPSILON}
        if entry.regex or any(map(FLAG.fullmatch, lower)):
            message = "a lexicon of slots has no flags or expressions; a mark such as `[weak]` on a stem chooses morphs"
            self._problems.append(Problem(message, entry.token.position))
        elif "+" in openings or (("[" in openings and lemma.endswith("]") and lower != tuple(lemma)) and not tags):
            undeclared = lemma[lemma.index("+" if "+" in lemma else "[") :]
            self._problems.append(Problem(f"declare `{undeclared}` in Multichar_Symbols", entry.token.position))
        elif not lemma:
            self.slots.setdefault(name, []).append(
                Morph(tags, marks, self._in_letters(lower), entry.continuation, entry.weight, entry.token)
            )
        elif tags or name == IRREGULAR:
            self.whole.setdefault((lemma, frozenset(tags)), []).extend([lower] if lower else [])
            self._written.setdefault(frozenset(tags), tags)
        else:
            self.stems.setdefault(name, []).append(
                Stem(lemma, marks, self._in_letters(lower), entry.continuation, entry.weight, entry.token)
            )

    def _in_letters(self, lower: Symbols) -> Symbols:
        """A user may write a stem in syllables, and Unicode's normalisation reorders the marks of Arabic."""
        if not self.script.units or self.script.swaps_letters:
            return lower
        runs = ((is_long, list(run)) for is_long, run in groupby(lower, key=lambda symbol: len(symbol) > 1))
        return tuple(chain(*(run if is_long else self.script.taken_apart("".join(run)) for is_long, run in runs)))

    def _read_templates(self) -> None:
        for name, morph in ((name, morph) for name, morphs in self.slots.items() for morph in morphs):
            if re.fullmatch(r"\(.*(\.\.\.|[1-9]).*\)", text := "".join(morph.lower)) and not morph.template:
                self._problems.append(Problem(f"declare `{text}` in Multichar_Symbols", morph.token.position))
            elif any(map(is_template, morph.lower)):
                try:
                    if morph.lower[1:] or name not in self.prefix_slots:
                        raise ValueError("a template is the whole of its morph, in a slot before the stems")
                    if not self.vowels:
                        raise ValueError(f"a template needs a line such as `{VOWELS} a e i o u`")
                    self.templates.setdefault(morph.template, Template(morph.template, self.vowels))
                except ValueError as reason:
                    self._problems.append(Problem(str(reason), morph.token.position))

    def inflects_first_word(self, tags: frozenset[str]) -> bool:
        """Whether a new lemma of several words with these tags inflects the first of them, and not the last."""
        return bool(self._headed) and any(stems in self._headed for _, stems in self.paths(self.root, tags, Marks()))

    def templates_in(self, morphs: Iterable[Morph]) -> tuple[Template, ...]:
        return tuple(self.templates[morph.template] for morph in morphs if morph.template)

    def following(self, name: str) -> list[str]:
        entries: Sequence[Morph | Stem] = self.slots.get(name) or self.stems.get(name, [])
        return list(dict.fromkeys(entry.continuation for entry in entries))

    def _check_paths(self, start: str, path: tuple[str, ...], lexicon: Lexicon) -> None:
        seen: set[tuple[str, bool]] = set()
        pending = [(start, path)]
        while pending:
            name, path = pending.pop()
            is_after_a_stem = not self.stems.keys().isdisjoint(path)
            if name in path or (name in self.stems and is_after_a_stem):
                message = f"a word comes back to `LEXICON {name}` or has two stems, but slots allow no compounds"
                self._problems.append(Problem(message, lexicon.headers[name].position))
            elif (name, is_after_a_stem) not in seen:
                seen.add((name, is_after_a_stem))
                pending += [(following, (*path, name)) for following in self.following(name)]

    def _check_needs(self) -> None:
        tags = {tag for cell in self.cells for tag in cell}
        for morph in (morph for morphs in self.slots.values() for morph in morphs):
            for tag in (tag for tag in morph.tags if tag.removeprefix(LACKING) not in tags):
                message = f"no cell has `{tag}`{did_you_mean(tag, tags) or f'; add it to a line `{CELLS}`'}"
                self.doubts.append(Problem(message, morph.token.position))

    def chosen(self, slot: str, tags: frozenset[str], marks: Marks) -> list[Morph]:
        """The morph that a word gets in a slot, or several with the same needs, which are variants."""
        morphs = self.slots[slot]
        first = next((morph for morph in morphs if morph.fits(tags, marks)), None)
        return [morph for morph in morphs if morph.needs == first.needs] if first else []

    def paths(self, name: str, tags: frozenset[str], marks: Marks) -> Iterator[tuple[tuple[Morph, ...], str]]:
        """The morphs from here to a list of stems or to the end of the word, and which of these they reach."""
        if name not in self.slots:
            yield (), name
            return
        for morph in self.chosen(name, tags, marks):
            yield from (((morph, *rest), end) for rest, end in self.paths(morph.continuation, tags, marks))

    def _frames(self, marks: Marks, continuation: str, tags: frozenset[str]) -> list[Frame]:
        after = [morphs for morphs, end in self.paths(continuation, tags, marks) if end == END_OF_WORD]
        starts = self.paths(self.root, tags, marks)
        return [Frame(stems, before, morphs) for before, stems in starts if stems in self.stems for morphs in after]

    def dead_end(self, stem: Stem, tags: frozenset[str]) -> str | None:
        """A slot that has no morph for this stem with these tags."""
        pending = [stem.continuation, self.root]
        while pending:
            if (name := pending.pop()) in self.slots:
                if not (morphs := self.chosen(name, tags, stem.marks)):
                    return name
                pending += [morph.continuation for morph in morphs]
        return None

    def pieces(self, frame: Frame, stem: Stem) -> list[Symbols] | None:
        """The symbols of each prefix, of the stem and of each suffix. None if a template does not fit the stem."""
        if (shaped := reshaped(stem.lower, self.templates_in(frame.before))) is None:
            return None
        return [*(morph.letters for morph in frame.before), shaped, *(morph.lower for morph in frame.after)]

    def underlying(self, frame: Frame, stem: Stem) -> Symbols | None:
        return None if (pieces := self.pieces(frame, stem)) is None else tuple(chain(*pieces))

    def features_of(self, tags: frozenset[str]) -> list[Values]:
        """The line of features for the part of speech of these tags, or else the one that has most of them."""
        parts_of_speech = {tag for morph in self.slots.get(self.root, ()) for tag in morph.tags}

        def likeness(line: list[Values]) -> tuple[bool, int]:
            shared = {tag for values in line for tag in values if tag in tags}
            return not parts_of_speech.isdisjoint(shared), len(shared)

        return max(self.features, key=likeness, default=[])

    def stems_by_lemma(self) -> dict[str, list[tuple[str, Stem]]]:
        found: defaultdict[str, list[tuple[str, Stem]]] = defaultdict(list)
        for name, stems in self.stems.items():
            for stem in stems:
                found[stem.lemma].append((name, stem))
        return dict(found)


def _special_first(morphs: list[Morph]) -> list[Morph]:
    ordered: list[Morph] = []
    for morph in morphs:
        tags, marks = needs = morph.needs
        general = (
            n
            for n, other in enumerate(ordered)
            if tags.issuperset(other.tags) and other.marks <= marks and other.needs != needs
        )
        ordered.insert(next(general, len(ordered)), morph)
    return ordered
