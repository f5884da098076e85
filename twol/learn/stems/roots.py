"""Takes the ending off each lemma, and finds the root that is left in each of its forms."""

from __future__ import annotations

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from functools import cache
from math import inf, log2
from typing import NamedTuple

from twol.inflection.paradigms import Form
from twol.sounds.changes import Inventory
from twol.sounds.features import VOWEL
from twol.sounds.spelling import shared_length

Row = tuple[str, ...]  # what each letter of a root is in one form: itself, nothing, or other letters

_LONGEST_OUTPUT = 3
_ACCENT, _LIKE_LETTER, _UNLIKE_LETTER, _LOST_LETTER, _ADDED_LETTER = 3.0, 5.5, 10.0, 5.5, 5.5
_PER_FEATURE = 0.25
_OUTSIDE = 2.0  # for a letter of the lemma or the form that is left unmatched, before affixes are known
_DOUBT, _RAREST = 3.0, 0.002
_LONGEST_ENDING = 5
_LOST_VOWEL, _LOST_CONSONANT = 0.15, 0.35  # the share of forms without it that puts a letter into the lemma's ending
_ONE_PARTNER, _NEARLY_ALWAYS = 0.8, 0.85
_FEWEST_FIXED, _TYPICAL, _PRODUCTIVE = 4, 0.3, 0.02
_ROUNDS = 2


class Placed(NamedTuple):
    """A form as what stands before its root, the root's letters, and what follows."""

    prefix: str
    row: Row
    suffix: str


class Aligner:
    """Finds the letters of a root in a form, by the changes that are likely between such sounds."""

    def __init__(self, sounds: Inventory) -> None:
        self._sounds = sounds
        self.change_cost = cache(self._change_cost)

    def _change_cost(self, letter: str, output: str) -> float:
        if len(output) > 1:
            # A vowel is added to the next letter, as in `k:ek`, and a consonant to the last, as in `b:bh`.
            added = _ADDED_LETTER + 0.1 * (VOWEL in self._sounds[output[-1]]) + _UNLIKE_LETTER * (" " in output)
            after = self.change_cost(letter, output[:-1]) + added + 0.2 * self._is_unlike(letter, output[-1])
            before = self.change_cost(letter, output[1:]) + _ADDED_LETTER + 0.05
            return min(after, before + 0.2 * (VOWEL not in self._sounds[output[0]]) + _UNLIKE_LETTER * (" " in output))
        if letter == output or not output:
            return 0.0 if output else _LOST_LETTER
        if _base(letter) == _base(output):
            return _ACCENT
        if self._is_unlike(letter, output):
            return _UNLIKE_LETTER
        return _LIKE_LETTER + _PER_FEATURE * len(self._sounds[letter] ^ self._sounds[output])

    def _is_unlike(self, one: str, other: str) -> bool:
        return (VOWEL in self._sounds[one]) != (VOWEL in self._sounds[other]) or " " in (one, other)

    def place(
        self,
        root: str,
        text: str,
        prefix_cost: Callable[[str], float],
        suffix_cost: Callable[[str], float],
        change_cost: Callable[[str, str], float],
        dropping: float = inf,
    ) -> Placed:
        """The cheapest way. With a cost for `dropping` each, the root's last letters may be left out of the row."""
        size = len(text)
        costs = [[prefix_cost(text[:start]) for start in range(size + 1)]]
        lengths: list[list[int]] = []
        endings = [suffix_cost(text[end:]) for end in range(size + 1)]
        best = (inf, 0, 0)
        for count, letter in enumerate(root, 1):
            above, line, taken = costs[-1], [inf] * (size + 1), [0] * (size + 1)
            limit = min(above) + 3 * _UNLIKE_LETTER
            growing = _ADDED_LETTER * (count == len(root))  # what follows the last letter is mostly a suffix
            doubled = 0.5 * (root[count - 2 : count] == 2 * letter)  # of two like letters, it is the second that goes
            for start in (start for start, cost in enumerate(above) if cost < limit):
                for end in range(start, min(start + _LONGEST_OUTPUT, size) + 1):
                    cost = above[start] + change_cost(letter, text[start:end]) + growing * max(end - start - 1, 0)
                    cost -= doubled * (start == end)
                    if growing and end - start > 1 and text[start] == letter != text[end - 1]:
                        break
                    if cost < line[end]:
                        line[end], taken[end] = cost, end - start
            costs.append(line)
            lengths.append(taken)
            if count == len(root) or dropping < inf:
                dropped = dropping * (len(root) - count) if count < len(root) else 0.0
                best = min(best, *((cost + endings[end] + dropped, count, end) for end, cost in enumerate(line)))
        _, count, end = best
        row, start = [], end
        for taken in reversed(lengths[:count]):
            row.append(text[start - taken[start] : start])
            start -= taken[start]
        return Placed(text[:start], tuple(row[::-1]), text[end:])


def _base(letter: str) -> str:
    return unicodedata.normalize("NFD", letter.casefold())[0]


def _outside(text: str) -> float:
    return _OUTSIDE * len(text)


def lemma_endings(forms: Sequence[Form], aligner: Aligner, sounds: Inventory) -> dict[str, str]:
    """For each lemma, its last letters from the first that like lemmas often lose, as `ar` in `cantar`."""
    totals, changed, lemmas = Counter[str](), Counter[str](), defaultdict[str, set[str]](set)
    partners: defaultdict[str, Counter[str]] = defaultdict(Counter)  # what stands in the place of a lost letter
    for lemma, text, _ in forms:
        row, rest = _kept(lemma, text, aligner)
        for start in range(max(len(lemma) - _LONGEST_ENDING, 1), len(lemma)):
            totals[lemma[start:]] += 1
            if start >= len(row):
                partners[lemma[start:]][rest[:1] if start == len(row) else ""] += 1
            if start >= len(row) or bare(row[start]) != bare(lemma[start]):
                changed[lemma[start:]] += 1
                lemmas[lemma[start:]].add(lemma)

    def ending_of(lemma: str) -> str:
        ending = ""
        for longer in (lemma[-length:] for length in range(1, min(_LONGEST_ENDING + 1, len(lemma)))):
            lost = partners[longer].total()
            if len(lemmas[longer]) < 2 + (len(longer) > 2):
                continue
            # A letter that gives way to one and the same other is a sound that alternates, as `k` does with `ğ`.
            alternates = any(count >= _ONE_PARTNER * lost for letter, count in partners[longer].items() if letter)
            needed = _LOST_VOWEL if VOWEL in sounds[longer[0]] else _LOST_CONSONANT
            is_lost = lost >= needed * totals[longer] and not alternates
            if (is_lost or changed[longer] >= _NEARLY_ALWAYS * totals[longer]) and (
                ending or (is_lost and not longer[1:])
            ):
                ending = longer
        return ending

    return {lemma: ending_of(lemma) for lemma in dict.fromkeys(form.lemma for form in forms)}


def with_fixed_changes(forms: Sequence[Form], placed: Sequence[Placed], endings: dict[str, str]) -> dict[str, str]:
    """A change that comes only before one and the same end of a lemma is part of its ending, as `o:u` of `ować` is."""
    rests: defaultdict[tuple[str, str], defaultdict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for (lemma, _, _), (_, row, _) in zip(forms, placed, strict=True):
        for place, output in enumerate(row):
            if output != lemma[place] and bare(output) != bare(lemma[place]):
                rests[lemma[place], output][lemma[place:] if place else ""].add(lemma)
    having = Counter(lemma[-n:] for lemma in endings for n in range(2, min(_LONGEST_ENDING + 1, len(lemma))))
    fixed = {
        rest
        for by_rest in rests.values()
        for rest, lemmas in by_rest.items()
        if 1 < len(rest) <= _LONGEST_ENDING
        and len(lemmas) >= max(_FEWEST_FIXED, _ONE_PARTNER * sum(map(len, by_rest.values())))
        if len(lemmas) >= max(_TYPICAL * having[rest], _PRODUCTIVE * len(endings))
    }
    return {
        lemma: max([ending, *(lemma[-n:] for n in range(2, len(lemma)) if lemma[-n:] in fixed)], key=len)
        for lemma, ending in endings.items()
    }


def bare(letters: str) -> str:
    """The letters without their accents and capitals."""
    return "".join(x for x in unicodedata.normalize("NFD", letters.casefold()) if not unicodedata.combining(x))


def _kept(lemma: str, text: str, aligner: Aligner) -> tuple[Row, str]:
    """What becomes of the letters of the lemma up to the last that the form still has, and what follows that one."""
    if lemma in text:
        return tuple(lemma), ""
    skipped = _safely_shared(lemma, text)
    before = _anchored if skipped else _outside
    placed = aligner.place(lemma[skipped:], text[skipped:], before, _outside, aligner.change_cost, _OUTSIDE)
    row = (*lemma[:skipped], *placed.row)
    kept = max((count for count, output in enumerate(row, 1) if output == lemma[count - 1]), default=0)
    return row[:kept], "".join(row[kept:]) + placed.suffix


def _safely_shared(one: str, other: str) -> int:
    """The length of a common start that needs no search. Its last letters may yet belong to a change."""
    return max(shared_length(one, other) - 2, 0)


def _anchored(prefix: str) -> float:
    return inf if prefix else 0.0


class _Affixes:
    """How likely an affix is, letter by letter from its outer end, among all forms and among those with its tags."""

    def __init__(self) -> None:
        self._following: defaultdict[Hashable, Counter[str]] = defaultdict(Counter)
        self._totals: Counter[Hashable] = Counter()

    @staticmethod
    def _contexts(groups: Sequence[Hashable], outer: str) -> list[Hashable]:
        return [outer[:1], (outer[:2],), *((group, outer) for group in groups)]

    def add(self, groups: Sequence[Hashable], affix: str, count: int) -> None:
        for start in range(len(affix) + 1):
            for context in self._contexts(groups, affix[start:]):
                self._following[context][affix[start - 1 : start] if start else ""] += count
                self._totals[context] += count

    def costs(self, groups: Sequence[Hashable], text: str) -> dict[str, float]:
        """The cost of each end of the text as an affix."""
        costs, spent = {}, 0.0
        for start in range(len(text), -1, -1):
            stop, go_on = 0.1, 0.03
            for context in self._contexts(groups, text[start:]):
                if total := self._totals.get(context):
                    counts = self._following[context]
                    stop = (counts.get("", 0) + _DOUBT * stop) / (total + _DOUBT)
                    go_on = (counts.get(text[start - 1], 0) + _DOUBT * go_on) / (total + _DOUBT)
            costs[text[start:]] = spent - log2(max(stop, _RAREST))
            spent -= log2(max(go_on, _RAREST))
        return costs


def place_roots(forms: Sequence[Form], endings: dict[str, str], aligner: Aligner) -> list[Placed]:
    """Where a root has changed, its place is that which leaves the commonest affixes and changes."""
    roots = [lemma[: len(lemma) - len(endings[lemma])] for lemma, _, _ in forms]
    groups = [((), form.tags, (form.tags, endings[form.lemma])) for form in forms]
    placed: list[Placed | None] = [None] * len(forms)
    prefixes, suffixes, changes = _Affixes(), _Affixes(), Counter[tuple[str, str]]()

    def count(number: int, times: int) -> None:
        if found := placed[number]:
            prefixes.add(groups[number], found.prefix[::-1], times)
            suffixes.add(groups[number], found.suffix, times)
            for change in zip(roots[number], found.row, strict=True):
                changes[change] += times

    def change_cost(letter: str, output: str) -> float:
        cost = aligner.change_cost(letter, output)
        return cost if not cost or (letter, output) not in changes else cost - log2(1 + changes[letter, output]) / 2

    doubtful = []
    for number, (root, form) in enumerate(zip(roots, forms, strict=True)):
        if form.text.count(root) == 1:
            prefix, _, suffix = form.text.partition(root)
            placed[number] = Placed(prefix, tuple(root), suffix)
            count(number, 1)
        else:
            doubtful.append(number)
    for number in doubtful * _ROUNDS:
        count(number, -1)
        root, text, group = roots[number], forms[number].text, groups[number]
        skipped = _safely_shared(root, text)
        starts = {} if skipped else {end[::-1]: cost for end, cost in prefixes.costs(group, text[::-1]).items()}
        before, after = _anchored if skipped else starts.__getitem__, suffixes.costs(group, text[skipped:]).__getitem__
        found = aligner.place(root[skipped:], text[skipped:], before, after, change_cost)
        placed[number] = found._replace(row=(*root[:skipped], *found.row))
        count(number, 1)
    return [found for found in placed if found]
