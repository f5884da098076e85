"""The grammar's sets of sounds as definitions for two-level rules."""

from __future__ import annotations

from collections.abc import Iterator

from twol.examples import NO_PAIRS, Examples
from twol.syntax import tree
from twol.syntax.printer import format_file
from vyakarana_fst.scripts import SLP1, from_slp1
from vyakarana_fst.sounds import LETTERS, classes


def twol_definitions(examples: Examples, script: str = SLP1) -> str:
    """`ac` is the pairs that come out as a vowel, and `acIn` those that go in as one."""
    return format_file(_definitions(examples, script))


def _definitions(examples: Examples, script: str) -> Iterator[tree.Definition]:
    alphabet = examples.alphabet
    for name, sounds in classes():
        letters = [from_slp1(sound, script) for sound in LETTERS if sound in sounds]
        if outputs := [tree.Pairs(None, letter) for letter in letters if letter in alphabet.with_output]:
            yield tree.Definition(name, tree.union(outputs))
        groups = [alphabet.members(alphabet.with_input.get(letter, NO_PAIRS)) for letter in letters]
        # A lone pair is written whole, since `e:` can be read as `e :`.
        inputs = [tree.Pairs(pairs[0].input, None if pairs[1:] else pairs[0].output) for pairs in groups if pairs]
        if inputs:
            yield tree.Definition(f"{name}In", tree.union(inputs))
