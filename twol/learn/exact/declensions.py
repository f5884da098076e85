"""Sorts a table's words into inflection classes, where no sound tells which affixes a word takes."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from twol.forms.morpheme_tables import STEM, Column, Lexeme, Table, of_class
from twol.inflection.votes import Votes, from_the_end, mistakes_by_majority
from twol.sounds.changes import Inventory
from twol.sounds.features import VOWEL, sound_features

_FEWEST_WORDS, _WORDS_PER_CLASS = 12, 4
_UNEXPLAINED = 0.6  # of the errors that the commonest allomorph makes, the share that the best sound leaves

Place = tuple[Column, int]  # an affix in a column


class _Use(NamedTuple):
    before: str
    morph: str
    after: str


def with_classes(table: Table) -> Table:
    """Each class has columns of its own, in which the affixes that differ by class are named for it."""
    lexical = _lexical_affixes(table)
    if len(lexical) < 2:
        return table
    signatures = {
        lexeme: {
            (c, n): forms[0].morphs[n]
            for c, forms in lexeme.cells.items()
            if forms
            for n, name in enumerate(c)
            if name in lexical
        }
        for lexeme in table.lexemes
    }
    classes: dict[Lexeme, dict[Place, str]] = {}
    models, votes = {}, Votes[Lexeme]()
    for lexeme in sorted(table.lexemes, key=lambda own: -len(signatures[own])):
        own = signatures[lexeme]
        fitting = [
            model for model, known in classes.items() if all(known.get(at, morph) == morph for at, morph in own.items())
        ]
        shares = votes.ranking(from_the_end(lexeme.name), fitting.__contains__)
        models[lexeme] = model = max(shares, key=shares.__getitem__, default=lexeme)
        classes[model] = own | classes.get(model, {})
        votes.add(from_the_end(lexeme.name), model)
    if len(classes) * _WORDS_PER_CLASS > len(table.lexemes):
        return table
    columns = {
        model: {
            c: tuple(of_class(name, model.name, n) if name in lexical else name for name in c) for c in table.columns
        }
        for n, model in enumerate(classes)
    }
    every = list(dict.fromkeys(column for own in columns.values() for column in own.values()))
    lexemes = []
    for lexeme in table.lexemes:
        renamed = columns[models[lexeme]]
        cells = {renamed[column]: forms for column, forms in lexeme.cells.items()}
        lexemes.append(Lexeme(lexeme.name, cells | {column: [] for column in every if column not in renamed.values()}))
    return Table(table.name, every, lexemes)


def _lexical_affixes(table: Table) -> set[str]:
    uses: defaultdict[str, list[_Use]] = defaultdict(list)
    varying = set()
    for column, forms in ((column, forms) for lexeme in table.lexemes for column, forms in lexeme.cells.items()):
        for n, name in enumerate(column):
            varying |= {name} if len({form.morphs[n] for form in forms}) > 1 or name == STEM else set()
            uses[name] += [_Use("".join(f.morphs[:n]), f.morphs[n], "".join(f.morphs[n + 1 :])) for f in forms[:1]]
    if len(table.lexemes) < _FEWEST_WORDS:
        return set()
    sounds = Inventory(sound_features("".join(use) for use in uses[STEM]))
    found = {name for name, own in uses.items() if name not in varying and own and not _follows_sounds(own, sounds)}
    # Allomorphs that are all but the same are a matter of sounds, even if of none that are simple to name.
    return found if any(len({len(use.morph) for use in uses[name]}) > 1 for name in found) else set()


def _follows_sounds(uses: Sequence[_Use], sounds: Inventory) -> bool:
    def vowels(text: str) -> str:
        return "".join(letter for letter in text if VOWEL in sounds[letter])

    def errors(clue: Callable[[_Use], object]) -> float:
        tally: defaultdict[object, Counter[str]] = defaultdict(Counter)
        for use in uses:
            tally[clue(use)][use.morph] += 1
        return mistakes_by_majority(tally.values())

    clues: list[Callable[[_Use], object]] = [
        lambda use: use.before[-1:],
        lambda use: use.after[:1],
        lambda use: vowels(use.after)[:1],
        lambda use: len(vowels(use.before)),
        lambda use: vowels(use.before)[-1:],
        lambda use: (vowels(use.before)[-1:], sounds.major_class(use.before[-1:])),
    ]
    return min(map(errors, clues)) <= _UNEXPLAINED * errors(lambda _: None) + 1
