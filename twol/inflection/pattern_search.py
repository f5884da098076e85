"""Finds the letters at one edge of the listed lemmas that foretell what their stems are like."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from math import log
from typing import NamedTuple

from twol.inflection.skeletons import Row
from twol.lexc.slots import Symbols

LETTER = 3.0  # the weight of a letter that no pattern explains
_CAUTION = 2.0
_SAME_VOTERS, _WHOLE_ENDING = 2.0, 0.25
_TRAIT_CAUTION = 3.0
_WHOLE_WORD, _SHORTEST_WORD = 0.2, 3  # a listed lemma inside a compound is trusted more
_NEGLIGIBLE = 0.01
_MARGIN = 0.1
_LEAST_RIVAL = 0.2  # as a share of the best
_FEWEST_FOR_RIVALS, _FEWEST_RANKED = 3, 5


class Pattern(NamedTuple):
    """Letters at one edge of a lemma, what each is in the stem, and the marks that go with them."""

    letters: str
    row: Row
    marks: frozenset[str]
    weight: float


class Model(NamedTuple):
    """A listed stem, read inwards from one edge. Its first `cut` letters are not in the stem."""

    letters: str
    row: Row
    marks: frozenset[str]
    cut: int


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


class Search:
    """Each trait is voted on by itself, since in sparse data few stems agree in all of them."""

    def __init__(self, models: Sequence[Model], longest: int, ranked: int, rivals: int) -> None:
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

    def _narrowed(self, belief: _Belief, letters: str, voters: Sequence[Model]) -> _Belief:
        depth, by_cut = len(letters), defaultdict[int, list[Model]](list)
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
        self, letters: str, models: Sequence[Model], belief: _Belief, usual: _Outcome, ruling: Pattern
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
            narrower: defaultdict[str, list[Model]] = defaultdict(list)
            for model in models:
                narrower[model.letters[depth : depth + 1]].append(model)
            for letter, alike in narrower.items():
                if letter:
                    yield from self._below(letters + letter, alike, belief, usual, ruling)


def _changes(model: Model, depth: int) -> list[Change]:
    places = range(model.cut, min(depth, len(model.row)))
    return [(place, model.row[place]) for place in places if model.row[place] != (model.letters[place],)]


def _outcome(model: Model, depth: int) -> _Outcome:
    return _Outcome(model.cut, frozenset([*model.marks, *_changes(model, depth)]))


def _pattern(letters: str, outcome: _Outcome, weight: float) -> Pattern:
    outputs = dict(sorted(trait for trait in outcome.traits if not isinstance(trait, str)))
    row = tuple(() if place < outcome.cut else outputs.get(place, (letter,)) for place, letter in enumerate(letters))
    return Pattern(letters, row, frozenset(t for t in outcome.traits if isinstance(t, str)), round(weight, 3))
