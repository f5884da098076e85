"""Guesses the stem of a new lemma, and its marks, from the listed stems whose lemmas begin and end most like it.

A weight is a negative logarithm. Each letter that no pattern explains costs `LETTER`, and a narrower pattern always
comes out lighter than the broader one that it corrects.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from itertools import chain, filterfalse
from math import log
from operator import contains
from typing import NamedTuple

from twol.inflection.skeletons import Row, Skeleton, find_skeletons, is_shape, sorting_of
from twol.inflection.votes import mistakes_by_majority
from twol.lexc.entries import Lexicon
from twol.lexc.slots import SlotLexicon, Stem, Symbols
from twol.morphology.slotted import UNLIKELY_LETTER
from twol.sounds.spelling import shared_length
from twol.sources.errors import InputError, did_you_mean
from twol.sources.reading import Source

OPEN_CLASSES = "! open to new words:"
LETTER = 3.0
NEW_WORD = 1.0  # so that a listed lemma keeps its own stem
_LONGEST_END, _LONGEST_START = 8, 7
_RANKED_END, _RANKED_START, _FEWEST_RANKED = 3, 2, 5  # letters that many lemmas share get a weight, to rank analyses
_CAUTION = 2.0
_SAME_VOTERS, _WHOLE_ENDING = 2.0, 0.25
_TRAIT_CAUTION = 3.0
_WHOLE_WORD, _SHORTEST_WORD = 0.2, 3  # a listed lemma inside a compound is trusted more
_NEGLIGIBLE = 0.01
_MARGIN = 0.1
# A lookup tries every pair of a start and an end, so there are few rivals. The first is a share of the best.
_LEAST_RIVAL, _RIVAL_ENDS, _RIVAL_STARTS, _FEWEST_FOR_RIVALS = 0.2, 2, 1, 3
_CLUE_LETTERS = 3
_FEWEST_RESPELLED = 5
_RANK = 0.001  # keeps two skeletons that fit one lemma from weighing the same
_EARLY, _OFTEN, _MOSTLY, _FEWEST_EARLY = 3, 0.3, 0.8, 3


class Pattern(NamedTuple):
    """Letters at one edge of a lemma, what each is in the stem, and the marks that go with them."""

    letters: str
    row: Row
    marks: frozenset[str]
    weight: float


class _Model(NamedTuple):
    """A listed stem, read inwards from one edge. Its first `cut` letters are not in the stem."""

    letters: str
    row: Row
    marks: frozenset[str]
    cut: int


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
        self._at_the_start = _respellings(
            [s._replace(lemma=s.lemma[:1]) for s in stems], [row[:1] for row in rows], True
        )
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
        for pattern in _Search(starts, _LONGEST_START, _RANKED_START, _RIVAL_STARTS).patterns():
            self.starts[pattern.letters].append(pattern)
        for letters, row, marks, weight in _Search(ends, _LONGEST_END, _RANKED_END, _RIVAL_ENDS).patterns():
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


def _model(letters: str, row: Row, marks: frozenset[str], is_start: bool) -> _Model:
    cut = next((number for number, output in enumerate(row) if output), len(row))
    # What happens at the other edge says nothing about this one.
    far = next((number for number, output in enumerate(row[::-1]) if output), len(row))
    near = len(row) - max(far + 2, (len(row) + 1) // 2) if is_start else len(row) - max(far, 1)
    near = max(near, cut, 1 if is_start and len(row) - far > 1 else 0)
    return _Model(letters, (*row[:near], *((letter,) for letter in letters[near:])), marks, cut)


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


Change = tuple[int, Symbols]  # a place, and what its letter is in the stem
Trait = Change | str  # or a mark
Chances = Mapping[Trait, float]


class _Outcome(NamedTuple):
    """The first `cut` letters are not in the stem."""

    cut: int
    traits: frozenset[Trait]


class _Belief(NamedTuple):
    """The share of each cut, and with each the chances of the traits. `voters` is the number of stems behind it."""

    cuts: Mapping[int, float]
    traits: Mapping[int, Chances]
    voters: int

    def ranking(self) -> list[tuple[float, _Outcome]]:
        """The likeliest outcome, and those that differ from it in the cut or in one trait, with their shares."""
        found = []
        for cut, share in self.cuts.items():
            chances = self.traits[cut]
            usual: set[Trait] = {trait for trait, chance in chances.items() if isinstance(trait, str) and chance > 0.5}
            rivals: list[tuple[float, set[Trait]]] = [
                (min(p, 1 - p) / max(p, 1 - p), {trait}) for trait, p in chances.items() if isinstance(trait, str)
            ]
            for options in _by_place(chances):
                # Morphophonemes of one letter mostly share an output, so they stand together against no change.
                best, is_likely = max(options, key=options.__getitem__), sum(options.values()) > 0.5
                usual |= {best} if is_likely else set()
                unchanged, chosen = 1 - sum(options.values()), {best} if is_likely else set()
                lead = sum(options.values()) if is_likely else unchanged
                rivals += [
                    (chance / lead, {other} ^ chosen) for other, chance in options.items() if other not in chosen
                ]
                rivals += [(unchanged / lead, chosen)] * is_likely
            found.append((share, _Outcome(cut, frozenset(usual))))
            found += [(share * ratio, _Outcome(cut, frozenset(usual ^ changed))) for ratio, changed in rivals]
        return sorted(found, key=lambda option: -option[0])


def _by_place(chances: Chances) -> Iterable[dict[Trait, float]]:
    places: defaultdict[int, dict[Trait, float]] = defaultdict(dict)
    for trait, chance in chances.items():
        if not isinstance(trait, str):
            places[trait[0]][trait] = chance
    return places.values()


class _Search:
    """Each trait is voted on by itself, since in sparse data few stems agree in all of them."""

    def __init__(self, models: Sequence[_Model], longest: int, ranked: int, rivals: int) -> None:
        self._models, self._longest, self._ranked, self._rivals = models, longest, ranked, rivals
        self._letters = Counter(site for model in models for site in enumerate(model.letters) if site[0] >= model.cut)
        self._changes: defaultdict[tuple[int, str], Counter[Trait]] = defaultdict(Counter)
        for model in models:
            for place, output in _changes(model, longest):
                self._changes[place, model.letters[place]][place, output] += 1

    def patterns(self) -> list[Pattern]:
        """A lemma that is like no other stays as it is."""
        fallback = Pattern("", (), frozenset(), log(max(len(self._models), 1)) + LETTER)
        found = list(self._below("", self._models, _Belief({}, {}, 0), _Outcome(0, frozenset()), fallback))
        return found if any(not pattern.letters for pattern in found) else [fallback, *found]

    def _narrowed(self, belief: _Belief, letters: str, voters: Sequence[_Model]) -> _Belief:
        depth, by_cut = len(letters), defaultdict[int, list[_Model]](list)
        for model in voters:
            by_cut[model.cut].append(model)
        caution = _SAME_VOTERS if len(voters) == belief.voters else 1.0
        caution *= _WHOLE_WORD if depth >= _SHORTEST_WORD and any(m.letters == letters for m in voters) else 1
        doubt = (
            _CAUTION
            * caution
            * len(by_cut)
            * bool(belief.cuts)
            * (_WHOLE_ENDING if depth > 1 and depth in by_cut else 1)
        )
        cuts = {
            cut: share
            for cut in (*belief.cuts, *by_cut)
            if (share := (len(by_cut.get(cut, ())) + doubt * belief.cuts.get(cut, 0)) / (len(voters) + doubt))
            > _NEGLIGIBLE
        }
        site = (depth - 1, letters[-1:])
        # The letter that has just been read is likely to change if it often does at this place.
        newly = {change: count / self._letters[site] for change, count in self._changes[site].items()}
        traits: dict[int, Chances] = {}
        for cut in cuts:
            alike = by_cut.get(cut, ())
            counts = Counter[Trait](
                trait for model in alike for trait in chain[Trait](sorted(model.marks), _changes(model, depth))
            )
            priors = {**belief.traits.get(cut, {}), **(newly if cut < depth else {})}
            doubt = _TRAIT_CAUTION * caution if cut in belief.traits else 0.0
            chances = {t: (counts[t] + doubt * priors.get(t, 0)) / (len(alike) + doubt) for t in (*priors, *counts)}
            traits[cut] = {trait: chance for trait, chance in chances.items() if chance > _NEGLIGIBLE}
        return _Belief(cuts, traits, len(voters))

    def _below(
        self, letters: str, models: Sequence[_Model], belief: _Belief, usual: _Outcome, ruling: Pattern
    ) -> Iterator[Pattern]:
        depth = len(letters)
        if voters := [model for model in models if model.cut <= depth]:
            belief = self._narrowed(belief, letters, voters)
            (share, best), *others = belief.ranking()
            if best != usual or not depth or (depth <= self._ranked and len(voters) >= _FEWEST_RANKED):
                heaviest = ruling.weight + LETTER * (depth - len(ruling.letters)) - _MARGIN
                usual, weight = best, min(-log(share * len(voters) / len(self._models)), heaviest)
                yield (ruling := _pattern(letters, best, weight))
                for its_share, rival in others[: self._rivals * (len(voters) >= _FEWEST_FOR_RIVALS)]:
                    if its_share >= _LEAST_RIVAL * share:
                        yield _pattern(letters, rival, weight + max(log(share / its_share), _MARGIN))
        if depth < self._longest and (depth < 2 or any(_outcome(model, self._longest) != usual for model in models)):
            narrower: defaultdict[str, list[_Model]] = defaultdict(list)
            for model in models:
                narrower[model.letters[depth : depth + 1]].append(model)
            for letter, alike in narrower.items():
                if letter:
                    yield from self._below(letters + letter, alike, belief, usual, ruling)


def _changes(model: _Model, depth: int) -> list[Change]:
    places = range(model.cut, min(depth, len(model.row)))
    return [(place, model.row[place]) for place in places if model.row[place] != (model.letters[place],)]


def _outcome(model: _Model, depth: int) -> _Outcome:
    return _Outcome(model.cut, frozenset([*model.marks, *_changes(model, depth)]))


def _pattern(letters: str, outcome: _Outcome, weight: float) -> Pattern:
    outputs = dict(sorted(trait for trait in outcome.traits if not isinstance(trait, str)))
    row = tuple(() if place < outcome.cut else outputs.get(place, (letter,)) for place, letter in enumerate(letters))
    return Pattern(letters, row, frozenset(t for t in outcome.traits if isinstance(t, str)), round(weight, 3))
