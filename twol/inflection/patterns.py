"""Guesses the stem of a new lemma, and its marks, from the listed stems whose lemmas begin and end most like it.

A weight is a negative logarithm. Each letter that no pattern explains costs `LETTER`, and a narrower pattern always
comes out lighter than the broader one that it corrects.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import chain, filterfalse
from operator import contains

from twol.inflection.pattern_search import LETTER, Model, Pattern, Search
from twol.inflection.skeletons import Row, Skeleton, find_skeletons, is_shape, sorting_of
from twol.inflection.votes import mistakes_by_majority
from twol.lexc.entries import Lexicon
from twol.lexc.slots import SlotLexicon, Stem, Symbols
from twol.morphology.slotted import UNLIKELY_LETTER
from twol.sounds.spelling import shared_length
from twol.sources.errors import InputError, did_you_mean
from twol.sources.reading import Source

OPEN_CLASSES = "! open to new words:"
NEW_WORD = 1.0  # so that a listed lemma keeps its own stem
_LONGEST_END, _LONGEST_START = 8, 7
_RANKED_END, _RANKED_START = 3, 2  # letters that many lemmas share get a weight, to rank analyses
# A lookup tries every pair of a start and an end, so there are few rivals.
_RIVAL_ENDS, _RIVAL_STARTS = 2, 1
_CLUE_LETTERS = 3
_FEWEST_RESPELLED = 5
_RANK = 0.001  # keeps two skeletons that fit one lemma from weighing the same
_EARLY, _OFTEN, _MOSTLY, _FEWEST_EARLY = 3, 0.3, 0.8, 3


def row_of(lemma: str, lower: Symbols) -> Row:
    """Align a lemma with its stem. A morphophoneme stands for one of the letters in its name."""
    if lower[: len(lemma)] == tuple(lemma[: len(lower)]) and len(lower) <= len(lemma):
        return (*((letter,) for letter in lower), *[()] * (len(lemma) - len(lower)))

    @cache
    def best(read: int, written: int) -> tuple[float, Row]:
        if read == len(lemma) or written == len(lower):
            rest = len(lower) - written
            return (100.0 * rest, ()) if rest else (0.0, ((),) * (len(lemma) - read))
        options = []
        is_last = read == len(lemma) - 1
        for size in (len(lower) - written,) if is_last else (1, 0, 2, 3):
            output = lower[written : written + size]
            kept = any(symbol == lemma[read] or (symbol[0] == "{" and lemma[read] in symbol) for symbol in output)
            cost, row = best(read + 1, written + len(output))
            lost = 0.4 if not written else 1.1
            options.append((cost + (lost if not output else (not kept) + 1.1 * (len(output) - 1)), (output, *row)))
        return min(options, key=lambda option: option[0])

    return best(0, 0)[1]


class Patterns:
    """`starts` and `ends` have the patterns for some letters, the lightest first.

    A lemma that fits one of the `skeletons` goes by that, since a guess by its edges then weighs `shapeless` more.
    """

    def __init__(self, stems: Sequence[Stem], vowels: Collection[str], aligned: Callable[[str, Symbols], Row]) -> None:
        rows = [aligned(stem.lemma, stem.lower) for stem in stems]
        self.sorting, self.respellings = sorting_of(stems, rows, vowels), _respellings(stems, rows)
        rows = [
            tuple((x,) if output == self.respellings.get(x) else output for x, output in zip(s.lemma, row, strict=True))
            for s, row in zip(stems, rows, strict=True)
        ]
        # What a first letter does is the same in all skeletons, so it is learned once.
        firsts = [stem._replace(lemma=stem.lemma[:1]) for stem in stems]
        self._at_the_start = _respellings(firsts, [row[:1] for row in rows], may_alternate=True)
        inner = [(tuple(s.lemma[:1]) if row[0] else (), *row[1:]) for s, row in zip(stems, rows, strict=True)]
        found = find_skeletons(stems, inner, self.sorting) if vowels else []
        self.skeletons = [(one, LETTER * one.wildcards + _RANK * rank) for rank, one in enumerate(found)]
        self.shapeless = max(
            (weight + LETTER + UNLIKELY_LETTER * len(one.letters) for one, weight in self.skeletons), default=0.0
        )
        stems = [stem._replace(marks=frozenset(filterfalse(is_shape, stem.marks))) for stem in stems]
        first = _marks_of_the_start(stems)
        starts = [
            _model(s.lemma, row, s.marks & first, True)
            for s, row in zip(stems, _with_early_changes(stems, rows), strict=True)
        ]
        ends = [_model(s.lemma[::-1], row[::-1], s.marks - first, False) for s, row in zip(stems, rows, strict=True)]
        self.starts: dict[str, list[Pattern]] = defaultdict(list)
        self.ends: dict[str, list[Pattern]] = defaultdict(list)
        for pattern in Search(starts, _LONGEST_START, _RANKED_START, _RIVAL_STARTS).patterns():
            self.starts[pattern.letters].append(pattern)
        for letters, row, marks, weight in Search(ends, _LONGEST_END, _RANKED_END, _RIVAL_ENDS).patterns():
            self.ends[letters[::-1]].append(Pattern(letters[::-1], row[::-1], marks, weight))

    def all(self) -> tuple[list[Pattern], list[Pattern]]:
        return [*chain(*self.starts.values())], [*chain(*self.ends.values())]

    def spelled(self, letters: Iterable[str], row: Row) -> Row:
        """The row with the respelling of each letter that it leaves as it is."""
        return tuple(self.respellings.get(x, out) if out == (x,) else out for x, out in zip(letters, row, strict=True))

    def in_skeleton(self, skeleton: Skeleton, place: int, letter: str) -> Symbols:
        usual = self.respellings.get(letter, (letter,))
        return skeleton.changes.get(place, usual if place else self._at_the_start.get(letter, usual))

    def guesses(self, lemma: str, continuation: str) -> list[Stem]:
        """The lightest first."""
        found = [
            Stem(
                lemma,
                start.marks | end.marks,
                tuple(chain(*self.spelled(lemma, (*start.row, *zip(lemma[left:right]), *end.row)))),
                continuation,
                NEW_WORD + self.shapeless + start.weight + end.weight + LETTER * (right - left),
            )
            for left in range(min(len(lemma), _LONGEST_START) + 1)
            for start in self.starts.get(lemma[:left], ())
            for right in range(max(left, len(lemma) - _LONGEST_END), len(lemma) + 1)
            for end in self.ends.get(lemma[right:], ())
        ]
        options = list(zip(lemma, self.sorting.wildcards(lemma), strict=True)) if self.skeletons else []
        for skeleton, weight in self.skeletons:
            if len(skeleton.letters) == len(lemma) and all(map(contains, options, skeleton.letters)):
                lower = chain(*(self.in_skeleton(skeleton, place, letter) for place, letter in enumerate(lemma)))
                weight += UNLIKELY_LETTER * (len(lemma) - sum(map(contains, skeleton.seen, lemma)))
                found.append(Stem(lemma, skeleton.marks, tuple(lower), continuation, NEW_WORD + weight))
        return sorted(found, key=lambda stem: stem.weight)


def open_classes(sources: Sequence[Source], lexicon: Lexicon) -> list[str]:
    found = []
    for source in sources:
        for number, line in enumerate(source.lines, 1):
            for name in line[len(OPEN_CLASSES) :].split() if line.startswith(OPEN_CLASSES) else ():
                if name not in lexicon.classes:
                    message = f"there is no `LEXICON {name}`{did_you_mean(name, lexicon.classes)}"
                    raise InputError.at(source.position(number, line.rindex(name) + 1), message)
                found.append(name)
    return found


class Guesser:
    """Stems that continue to one slot inflect alike, so they vote together. `lists` has the open lists of each slot."""

    def __init__(
        self,
        lexicon: SlotLexicon,
        open_lists: Sequence[str],
        left_out: Collection[str] = (),
        aligned: Callable[[str, Symbols], Row] = row_of,
    ) -> None:
        self._script, self._digraphs = lexicon.script, lexicon.digraphs
        self._models: defaultdict[str, list[Stem]] = defaultdict(list)
        self.lists: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for name in open_lists:
            # A second guess has no vote.
            for stem in (s for s in lexicon.stems.get(name, ()) if not s.weight and s.lemma not in left_out):
                lower = tuple(map(self._digraphs.packed, stem.lower))
                self._models[stem.continuation].append(stem._replace(lemma=self._letters(stem.lemma), lower=lower))
                self.lists[stem.continuation][name] = None
        vowels = set(map(self._digraphs.packed, lexicon.vowels))
        self.patterns = cache(lambda continuation: Patterns(self._models[continuation], vowels, aligned))

    def _letters(self, lemma: str) -> str:
        return self._digraphs.packed(self._script.letters(lemma))

    def guesses(self, lemma: str) -> list[tuple[str, Stem]]:
        """Each with the list that it would be in, the lightest first."""
        found = [
            (name, stem._replace(lemma=lemma, lower=self._digraphs.all_unpacked(stem.lower)))
            for slot, lists in self.lists.items()
            for stem in self.patterns(slot).guesses(self._letters(lemma), slot)
            for name in lists
        ]
        return sorted(found, key=lambda guess: guess[1].weight)

    def like_others(self, lemma: str) -> list[tuple[str, Stem]]:
        """The lemma with the marks of each listed stem whose lost letters it has, those that end most like it first."""
        found: dict[tuple[str, Stem], None] = {}
        letters, models = self._letters(lemma), chain(*self._models.values())
        for model in sorted(models, key=lambda model: -shared_length(letters[::-1], model.lemma[::-1])):
            kept = [place for place, output in enumerate(row_of(model.lemma, model.lower)) if output] or [0]
            start, end = model.lemma[: kept[0]], model.lemma[kept[-1] + 1 :]
            if letters.startswith(start) and letters.endswith(end) and len(letters) > len(start + end):
                root = letters[len(start) : len(letters) - len(end)]
                stem = Stem(lemma, model.marks, self._digraphs.all_unpacked(root), model.continuation)
                found |= dict.fromkeys((name, stem) for name in self.lists[model.continuation])
        return list(found)

    @cached_property
    def alternatives(self) -> defaultdict[str, list[str]]:
        """For each letter, the morphophonemes that stand for it in listed stems, the commonest first."""
        rows = (zip(s.lemma, row_of(s.lemma, s.lower), strict=True) for stems in self._models.values() for s in stems)
        counts = Counter((x, output[0]) for row in rows for x, output in row if len(output) == 1 and output[0][1:])
        found: defaultdict[str, list[str]] = defaultdict(list)
        for (letter, symbol), _ in counts.most_common():
            found[self._digraphs.unpacked(letter)].append(self._digraphs.unpacked(symbol))
        return found


def _respellings(stems: Sequence[Stem], rows: Sequence[Row], may_alternate: bool = False) -> dict[str, Symbols]:
    """The letters that most stems spell otherwise than their lemmas, as Hebrew `ש` is given its dot."""
    outputs: defaultdict[str, Counter[Symbols]] = defaultdict(Counter)
    for stem, row in zip(stems, rows, strict=True):
        for letter, output in zip(stem.lemma, row, strict=True):
            outputs[letter][output] += bool(output)
    return {
        letter: output
        for letter, counts in outputs.items()
        for output, count in counts.most_common(1)
        if output != (letter,) and 2 * count > counts.total()
        if may_alternate or (count >= _FEWEST_RESPELLED and all(len(symbol) == 1 for symbol in output))
    }


def _model(letters: str, row: Row, marks: frozenset[str], is_start: bool) -> Model:
    cut = next((number for number, output in enumerate(row) if output), len(row))
    # What happens at the other edge says nothing about this one.
    far = next((number for number, output in enumerate(row[::-1]) if output), len(row))
    near = len(row) - max(far + 2, (len(row) + 1) // 2) if is_start else len(row) - max(far, 1)
    near = max(near, cut, 1 if is_start and len(row) - far > 1 else 0)
    return Model(letters, (*row[:near], *((letter,) for letter in letters[near:])), marks, cut)


def _with_early_changes(stems: Sequence[Stem], rows: Sequence[Row]) -> Iterator[Row]:
    """The rows with only those morphophonemes that a letter often is near the start of a stem, and seldom elsewhere.

    A rule may wait from a morphophoneme to the end of the stem, so each at the start multiplies all that follows it.
    """
    sites = Counter(
        (place, letter, output)
        for stem, row in zip(stems, rows, strict=True)
        for place, (letter, output) in enumerate(zip(stem.lemma, row, strict=True))
    )
    letters, everywhere, early = Counter[tuple[int, str]](), Counter[Symbols](), Counter[Symbols]()
    for (place, letter, output), count in sites.items():
        letters[place, letter] += count
        everywhere[output] += count
        early[output] += count * (place < _EARLY)
    kept = {
        output
        for (place, letter, output), count in sites.items()
        if not output
        or not output[0][1:]
        or (
            place < _EARLY
            and count >= _OFTEN * letters[place, letter]
            and early[output] >= max(_MOSTLY * everywhere[output], _FEWEST_EARLY)
        )
    }
    for stem, row in zip(stems, rows, strict=True):
        yield tuple(output if output in kept else (letter,) for letter, output in zip(stem.lemma, row, strict=True))


def _marks_of_the_start(stems: Sequence[Stem]) -> frozenset[str]:
    """The marks that the first letters of a lemma predict better than its last."""

    def mistakes(mark: str, edges: Sequence[str]) -> float:
        groups: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for edge, stem in zip(edges, stems, strict=True):
            groups[edge][mark * (mark in stem.marks)] += 1
        return mistakes_by_majority(group for group in groups.values() if group[mark])

    starts, ends = [s.lemma[:_CLUE_LETTERS] for s in stems], [s.lemma[-_CLUE_LETTERS:] for s in stems]
    marks = {mark for stem in stems for mark in stem.marks}
    return frozenset(
        m for m in marks if m.endswith("-]") or (m[1] != "-" and 1.5 * mistakes(m, starts) < mistakes(m, ends))
    )
