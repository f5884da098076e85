"""Tells whether words are roots of consonants in patterns of vowels, as in Arabic, and finds the pattern of each."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from itertools import product
from operator import ne
from typing import NamedTuple

from twol.learn.stems.edges import Rooted
from twol.learn.stems.roots import Placed
from twol.lexc.templates import CONSONANT, MARK, VOWEL, can_be_added, kind_of

_MOST_CONSONANTS = 6
_OFTEN_LOST, _FEWEST_ROOTS = 0.2, 3
_SOME, _NEARLY_ALL = 0.04, 0.9  # as shares of the roots
_SKELETONS, _TYPICAL = 8, 0.7  # so many rows of consonants and vowels must cover this share of the roots that change
_SECOND_PLACE = 0.3  # the changes in the second commonest place, as a share of those in the first
_GAIN_BY_GLIDES = 1.02
_FEWEST_OF_A_SHAPE = 2


class Patterned(NamedTuple):
    """A form as if its root had not changed, and the templates that would give it. An empty string is none."""

    placed: Placed
    templates: list[str]


class Patterns(NamedTuple):
    """For each word its pattern, if its consonants are `found`, and the `shapes` of its root that other words have."""

    found: list[Patterned | None]
    shapes: list[tuple[str, ...]]
    vowels: frozenset[str]


class _Root(NamedTuple):
    """`gaps` are the vowels before each consonant, and those after the last. A consonant includes its marks."""

    consonants: list[str]
    gaps: list[str]


class _Found(NamedTuple):
    """Where the consonants of a root are in a form, after the first `lost` ones. `gaps` are as in `_Root`."""

    prefix: str
    root: _Root
    suffix: str
    lost: int


class _Matcher:
    def __init__(self, words: Sequence[Rooted], vowels: frozenset[str]) -> None:
        self.vowels, letters = vowels, sorted({letter for word in words for letter in word.root + word.text})
        self._kinds = {letter: kind_of(letter, vowels) for letter in letters}
        self._vowel, self._mark = (self._any(kind) for kind in (VOWEL, MARK))
        self.roots = {root: self._parted(root) for root in dict.fromkeys(word.root for word in words)}
        self.found = [self._find(word, 0) for word in words]
        shorter = {n: found for n, word in enumerate(words) if not self.found[n] and (found := self._find(word, 1))}
        firsts, losses = Counter(word.root[:1] for word in words), Counter(words[n].root[:1] for n in shorter)
        losing = Counter(root[:1] for root in {words[number].root for number in shorter})
        self.weak = {x for x in losses if losses[x] >= _OFTEN_LOST * firsts[x] and losing[x] >= _FEWEST_ROOTS}
        # A letter in whose place nearly every form has one and the same other is only spelled otherwise.
        replaced = Counter((words[n].root[0], x) for n in shorter for x in set(shorter[n].prefix[-2:]))
        self.weak -= {letter for (letter, _), count in replaced.items() if count >= _NEARLY_ALL * firsts[letter]}
        for number in (number for number in shorter if words[number].root[:1] in self.weak):
            self.found[number] = shorter[number]

    def _any(self, kind: str) -> str:
        return "[" + re.escape("".join(letter for letter in self._kinds if self._kinds[letter] == kind)) + r"\0]"

    def _parted(self, root: str) -> _Root:
        pieces = re.split(f"({self._any(CONSONANT)}{self._mark}*)", root)
        return _Root(pieces[1::2], pieces[::2])

    def _find(self, word: Rooted, lost: int) -> _Found | None:
        """The nearest to the root, where the consonants are found in several places. A gap may double a consonant."""
        consonants, gaps = self.roots[word.root]
        if len(consonants) - lost < 2 or len(consonants) > _MOST_CONSONANTS:
            return None
        groups = [f"({re.escape(consonant)}{self._mark}*)" for consonant in consonants[lost:]]
        sources = (
            "".join(
                f"{group}({re.escape(c[0])}{doubling}{self._vowel}*)"
                for group, c in zip(groups[:-1], consonants[lost:], strict=False)
            )
            for doubling in ("??", "?")
        )
        patterns = [re.compile(source + groups[-1]) for source in sources]
        trials = []
        for match in filter(None, (p.match(word.text, start) for p in patterns for start in range(len(word.text)))):
            before, after = word.text[: match.start()], word.text[match.end() :]
            first, last = gaps[lost] * before.endswith(gaps[lost]), gaps[-1] * after.startswith(gaps[-1])
            root = _Root(list(match.groups()[::2]), [first * (not lost), *match.groups()[1::2], last])
            trials.append(_Found(before.removesuffix(root.gaps[0]), root, after.removeprefix(last), lost))

        def distance(found: _Found) -> tuple[int, int]:
            """The vowels that have changed, and then the consonants that are doubled."""
            vowels = [gap.lstrip("".join(consonants)) for gap in found.root.gaps]
            return sum(map(ne, gaps[-2:0:-1], vowels[-2:0:-1])), sum(map(ne, vowels, found.root.gaps))

        return min(trials, key=distance, default=None)

    def changes(self, word: Rooted, found: _Found) -> list[int]:
        """The gaps between consonants that differ, counted from the last."""
        pairs = zip(self.roots[word.root].gaps[-2:0:-1], found.root.gaps[-2:0:-1], strict=False)
        return [number for number, (usual, shown) in enumerate(pairs) if usual != shown]

    def shapes(self, root: str) -> tuple[str, str]:
        """As `CVCVC` and `CaCaC`. A first consonant that is often lost is part of the shape."""
        shown = [x if self._kinds[x] != CONSONANT or (not n and x in self.weak) else "C" for n, x in enumerate(root)]
        return "".join("V" if letter in self.vowels else letter for letter in shown), "".join(shown)


def find_patterns(words: Sequence[Rooted], vowels: frozenset[str], glides: Collection[str]) -> Patterns | None:
    """None if these words are not of that kind."""
    if not _has_patterns(words, matcher := _Matcher(words, vowels)):
        return None
    # Glides count as vowels where they come and go with the patterns, as the letters for long vowels do.
    with_glides = _Matcher(words, vowels.union(glides))
    if sum(map(bool, with_glides.found)) > _GAIN_BY_GLIDES * sum(map(bool, matcher.found)):
        matcher = with_glides
    shapes = [matcher.shapes(word.root) for word in words]
    counts = Counter(shape for of_word in shapes for shape in set(of_word))
    return Patterns(
        [found and _patterned(word.root, found, matcher) for word, found in zip(words, matcher.found, strict=True)],
        [tuple(shape for shape in of_word if counts[shape] >= _FEWEST_OF_A_SHAPE) for of_word in shapes],
        matcher.vowels,
    )


def _has_patterns(words: Sequence[Rooted], matcher: _Matcher) -> bool:
    """Umlaut and the like change one vowel of some roots of any shape. Patterns change several, in a few shapes."""
    places: defaultdict[str, set[int]] = defaultdict(set)
    for word, found in zip(words, matcher.found, strict=True):
        for place in matcher.changes(word, found) if found else ():
            places[word.root].add(place)
    skeletons = Counter(matcher.shapes(root)[0] for root in places)
    if len(places) < max(_SOME * len(matcher.roots), _FEWEST_ROOTS):
        return False
    if sum(count for _, count in skeletons.most_common(_SKELETONS)) < _TYPICAL * len(places):
        return False
    typical = (changed for root, changed in places.items() if matcher.shapes(root)[0] == skeletons.most_common(1)[0][0])
    counts = [count for _, count in Counter(place for changed in typical for place in changed).most_common(2)]
    is_everywhere = len(places) >= _NEARLY_ALL * len(matcher.roots)
    return is_everywhere or (len(counts) > 1 and counts[1] >= _SECOND_PLACE * counts[0])


def _patterned(root: str, found: _Found, matcher: _Matcher) -> Patterned:
    consonants, gaps = matcher.roots[root]
    numbers = range(found.lost + 1, len(consonants) + 1)

    def spellings(number: int, shown: str) -> list[str]:
        """Vowels that are as in the root may be the pattern's, or be kept from the root."""
        doubled = str(number) * (number in numbers and shown[:1] == consonants[number - 1][0])
        vowels, is_inner = shown[len(doubled) :], number in numbers[:-1]
        kept = [doubled + "V"] if vowels == gaps[number] != "" else []
        return [doubled + vowels] * (can_be_added(vowels) and (is_inner or not kept)) + kept

    options = [spellings(number, shown) for number, shown in enumerate(found.root.gaps, found.lost)]
    templates = [
        f"({first}{''.join(f'{number}{gap}' for number, gap in zip(numbers, rest, strict=True))})"
        for first, *rest in product(*options)
    ]
    row = [*gaps[0]]
    for consonant, shown, gap in zip(
        consonants, consonants[: found.lost] + found.root.consonants, gaps[1:], strict=True
    ):
        row += [*consonant[:-1], shown[len(consonant) - 1 :], *gap]
    return Patterned(Placed(found.prefix, tuple(row), found.suffix), [""] * (found.root.gaps == gaps) + templates)
