"""Contexts about syllables and the edges of morphemes, in the rule language. A syllable has one vowel letter."""

from __future__ import annotations

from twol.compiler import patterns
from twol.discover.conditions import ANYWHERE, LEFT, RIGHT, SYLLABLES, Atom, Condition
from twol.discover.sets import NamedSets
from twol.examples import NO_PAIRS, ZERO
from twol.fst.bitsets import merged
from twol.syntax import tree
from twol.syntax.printer import format_expression
from twol.syntax.sets import WrittenSet, spelled_out

_WEIGHT, _COUNT, _PARITY = 5.0, 8.5, 10.0
_SHAPES = (
    (RIGHT, "InClosedSyllable", "{Co} [{Co} | {Edge}]", _WEIGHT),
    (RIGHT, "InOpenSyllable", "({Co}) {Vo} | {Edge}", _WEIGHT),
    (RIGHT, "ClosedSyllable", "{Vo} {InClosedSyllable}{underlying}", _WEIGHT),
    (RIGHT, "ClosedLongOrShortSyllable", "{Vo} ({Vo}) {InClosedSyllable}", _WEIGHT + 2),
    (RIGHT, "OpenSyllable", "{Vo} {InOpenSyllable}", _COUNT),
    (RIGHT, "BeforeOneSyllable", "{Syllable} {NonVowel}* .#.", _COUNT),
    (RIGHT, "BeforeTwoSyllables", "{Syllable} {Syllable} {NonVowel}* .#.", _COUNT),
    (LEFT, "AfterOneSyllable", ".#. {Syllable} {NonVowel}*", _COUNT),
    (LEFT, "AfterTwoSyllables", ".#. {Syllable} {Syllable} {NonVowel}*", _COUNT),
    (LEFT, "AfterThreeSyllables", ".#. {Syllable} {Syllable} {Syllable} {NonVowel}*", _PARITY),
    (LEFT, "AfterOddSyllables", ".#. [{Syllable} {Syllable}]* {Syllable} {NonVowel}*", _PARITY),
    (LEFT, "AfterEvenSyllables", ".#. [{Syllable} {Syllable}]* {NonVowel}*", _PARITY),
)
_AT_BOUNDARIES = (
    (RIGHT, "MorphemeFinalBeforeVowel", "{Boundary} {Vo}", _COUNT),
    (RIGHT, "MorphemeFinalInCoda", "{Boundary} {Co} | {Edge}", _COUNT),
    (LEFT, "MorphemeInitialAfterVowel", "{Vo} {Boundary}", _COUNT),
    (LEFT, "MorphemeInitialAfterCons", "{Co} {Boundary}", _COUNT),
)


def syllable_conditions(
    sets: NamedSets,
    vowel: WrittenSet,
    consonant: WrittenSet,
    silence: tree.Name | None,
    non_vowel: WrittenSet,
    boundary: WrittenSet | None,
) -> list[Condition]:
    names = {"Vowel": vowel.expression, "Cons": consonant.expression, "NonVowel": non_vowel.expression}
    names |= {"Vo": vowel.expression, "Co": consonant.expression, "Edge": tree.Edge()}
    if silence:
        names |= {name: sets.pad(name, names[name], silence) for name in ("Vo", "Co", "Edge")}
    names |= {"Boundary": boundary.expression} if boundary else {}
    texts = {name: f"[{format_expression(node)}]" for name, node in names.items()}
    texts["Syllable"] = sets.define_as("Syllable", "{NonVowel}* {Vowel}".format_map(texts)).name
    texts["underlying"] = _closed_underlyingly(sets, vowel, consonant)
    conditions = []
    for side, name, text, cost in [*_SHAPES, *(_AT_BOUNDARIES if boundary else ())]:
        defined = sets.define_as(name, text.format_map(texts))
        texts[name] = defined.name
        pattern = sets.value(defined)
        atom = Atom(NO_PAIRS, defined, cost, False, patterns.reversal(pattern) if side == LEFT else pattern)
        conditions.append(Condition(side, SYLLABLES, ANYWHERE, atom))
    return conditions


def _closed_underlyingly(sets: NamedSets, vowel: WrittenSet, consonant: WrittenSet) -> str:
    """A syllable may be closed by a consonant that is itself lost, or by a silent symbol that stands for one."""
    alphabet = sets.alphabet
    zeros, vowels = alphabet.writing(ZERO), alphabet.same_input(vowel.pairs)
    ghosts = merged(pairs for symbol, pairs in alphabet.with_input.items() if symbol[0] == "{" and not pairs & ~zeros)
    if not (ghosts | alphabet.same_input(consonant.pairs)) & zeros:
        return ""
    nucleus, margin = (f"[{format_expression(own.expression)}].m" for own in (vowel, consonant))
    marks = f" | {format_expression(spelled_out(alphabet, ghosts))}" if ghosts else ""
    coda = sets.define_as("UnderlyingCons", f"[{margin} - {nucleus}]{marks}").name
    changeable = alphabet.same_input(consonant.pairs | zeros)
    glide = f"({nucleus} & [{margin} | [:{ZERO}].m])" if vowels & changeable else ""
    lost = f"[{nucleus} & :{ZERO}]*" if vowels & zeros else ""
    text = f"{nucleus} {glide} {coda} {lost} [{coda} | .#.]"
    return f" | {sets.define_as('ClosedUnderlyingly', text).name}"
