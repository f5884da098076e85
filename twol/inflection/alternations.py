"""Finds the letters of suffixes that alternate by the sounds before them, as in vowel harmony."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from twol.inflection.paradigms import Form
from twol.inflection.spelling import Trace
from twol.inflection.votes import mistakes_by_majority
from twol.sounds.changes import PLACES, Inventory
from twol.sounds.features import VOWEL

_FEWEST_IN_A_COLUMN, _FEWEST_CASES, _FEWEST_OF_A_LETTER = 2, 12, 2
_HARMONIC = ("FrontVowel", "RoundVowel")
_AGREEMENT = 0.75
_A_CLASS = 3
_STRAY = 0.03  # a letter with a smaller share of its column
_ACCURACY = 0.88
_ERRORS_LEFT = 0.3  # as a share of those that always taking the commonest letter makes

Case = tuple[str, str]  # all that comes before a letter, and the letter


@dataclass(frozen=True)
class Alternation:
    """The nearest letter to the left that is not `transparent` decides."""

    symbol: str
    transparent: frozenset[str]
    outputs: Mapping[str, str]
    usual: str

    def after(self, before: str) -> str:
        return self.outputs.get(_trigger(before, self.transparent), self.usual)

    def classes(self, sounds: Inventory) -> Iterator[tuple[str, frozenset[str]]]:
        """Named sets for its rules: the vowels that count, or the letters that call for each consonant."""
        if not self.transparent:
            for output in sorted(set(self.outputs.values())):
                yield f"Takes{output.upper()}", frozenset(own for own in sounds if self.outputs.get(own) == output)
        elif any(VOWEL in sounds[letter] for letter in self.transparent):
            yield "Harmonic", frozenset(own for own in sounds if VOWEL in sounds[own]) - self.transparent

    def extended(self, sounds: Inventory) -> Alternation:
        """A letter that no case has as its trigger does as the likest one that some case has."""
        seen = [trigger for trigger in self.outputs if sounds[trigger]]

        def likest(letter: str) -> str:
            differences = {own: sounds[own] ^ sounds[letter] for own in seen}
            return min(seen, key=lambda own: (*(f in differences[own] for f in _HARMONIC), len(differences[own])))

        outputs = {letter: self.outputs[likest(letter)] for letter in sounds if letter not in self.transparent}
        return replace(self, outputs={**outputs, **self.outputs})

    def accuracy(self, cases: Sequence[Case]) -> float:
        return sum(self.after(before) == letter for before, letter in cases) / len(cases)


def _trigger(before: str, transparent: Collection[str]) -> str:
    return next((letter for letter in reversed(before) if letter not in transparent), "")


def find_alternations(traced: Sequence[tuple[Form, Trace]], sounds: Inventory) -> list[Alternation]:
    """Those with the most letters first. A column that one of them explains founds no other."""
    vowels = frozenset(letter for letter in sounds if VOWEL in sounds[letter])
    others = frozenset(letter for form, _ in traced for letter in form.text) - vowels
    columns = list(_columns(traced, vowels))
    found = []
    for letters in sorted({letters for letters, _ in columns}, key=lambda own: (-len(own), sorted(own))):
        cases = [case for own, its_cases in columns if own <= letters for case in its_cases if case[1] in letters]
        if len(cases) < _FEWEST_CASES:
            continue
        alternation = _predictor(letters, cases, vowels, others)
        if alternation and (_is_harmony if letters <= vowels else _is_assimilation)(alternation, sounds):
            found.append(alternation.extended(sounds))
            columns = [(own, cases) for own, cases in columns if alternation.accuracy(cases) < _ACCURACY]
    return found


def _is_harmony(alternation: Alternation, sounds: Inventory) -> bool:
    """Whether each output agrees with its triggers in what sets it apart from the other outputs."""
    outputs = set(alternation.outputs.values())
    features = [own for own in _HARMONIC if len({own in sounds[output] for output in outputs}) > 1]
    pairs = [(sounds[trigger], sounds[output]) for trigger, output in alternation.outputs.items() if sounds[trigger]]
    agreeing = [
        f for f in features if sum((f in one) == (f in other) for one, other in pairs) >= _AGREEMENT * len(pairs)
    ]
    is_distinctive = len({sounds[output] & set(_HARMONIC) for output in outputs}) == len(outputs)
    return len(pairs) > len(outputs) and is_distinctive and features[:1] == agreeing[:1] != []


def _is_assimilation(alternation: Alternation, sounds: Inventory) -> bool:
    """Whether consonants of one place each follow a class of sounds, and not just some one letter."""
    triggers = Counter(alternation.outputs.values())
    places = {sounds[output] & PLACES for output in triggers}
    return len(places) == 1 and all(places) and sum(count >= _A_CLASS for count in triggers.values()) > 1


def _columns(
    traced: Iterable[tuple[Form, Trace]], vowels: frozenset[str]
) -> Iterator[tuple[frozenset[str], list[Case]]]:
    """The same place, counted from the end, in forms with the same tags whose ends have the same shape."""
    columns: defaultdict[object, list[Case]] = defaultdict(list)
    for form, own in traced:
        text = form.text
        for start in range(len(text) - len(own.rest), len(text)):
            is_first = start == len(text) - len(own.rest)
            if text[start] not in vowels and not is_first:
                continue  # two consonants after different letters of a suffix are just two suffixes
            beside = text[start - 1 : start] * (not is_first) + text[start + 1 :]
            shape = (text[start] in vowels, *(letter not in vowels and letter for letter in beside))
            columns[form.tags, shape].append((text[:start], text[start]))
    for cases in columns.values():
        counts = Counter(letter for _, letter in cases)
        letters = frozenset(letter for letter, count in counts.items() if count >= _STRAY * len(cases))
        if len(letters) > 1 and len(cases) >= _FEWEST_IN_A_COLUMN and all(map(str.isalpha, letters)):
            yield letters, cases


def _predictor(
    letters: frozenset[str], cases: list[Case], vowels: frozenset[str], others: frozenset[str]
) -> Alternation | None:
    counts = Counter(letter for _, letter in cases)
    if min(counts[letter] for letter in letters) < _FEWEST_OF_A_LETTER:
        return None
    transparent = others if letters <= vowels else frozenset()
    errors = _errors(cases, transparent)
    while transparent and errors:
        wider = min((transparent | {vowel} for vowel in sorted(vowels)), key=lambda own: _errors(cases, own))
        if _errors(cases, wider) >= errors - 1:
            break
        transparent, errors = wider, _errors(cases, wider)
    ((usual, most),) = counts.most_common(1)
    if errors > (1 - _ACCURACY) * len(cases) or errors > _ERRORS_LEFT * (len(cases) - most):
        return None
    outputs = {trigger: own.most_common(1)[0][0] for trigger, own in _tally(cases, transparent).items()}
    if set(outputs.values()) != letters:
        return None
    return Alternation("{" + "".join(sorted(letters)) + "}", transparent, outputs, usual)


def _tally(cases: Iterable[Case], transparent: frozenset[str]) -> dict[str, Counter[str]]:
    tally: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for before, letter in cases:
        tally[_trigger(before, transparent)][letter] += 1
    return tally


def _errors(cases: Iterable[Case], transparent: frozenset[str]) -> float:
    return mistakes_by_majority(_tally(cases, transparent).values())


def readings(text: str, alternations: Sequence[Alternation]) -> list[tuple[str, ...]]:
    """For each letter, the symbols that would come out as it there. The letter itself is the last."""
    return [
        (*(own.symbol for own in alternations if letter in own.symbol and own.after(text[:place]) == letter), letter)
        for place, letter in enumerate(text)
    ]
