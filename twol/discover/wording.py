"""Groups rules by process, and says in plain words what each does."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from twol.discover.findings import Finding
from twol.discover.naming import UNLESS_EXCEPTED
from twol.discover.sites import Corpus
from twol.examples import ZERO, Pair
from twol.fst.bitsets import PairSet, bits
from twol.sounds.changes import CHANGE_OF_PLACE, DELETION, REPLACEMENT, Inventory
from twol.sounds.features import VOWEL
from twol.syntax import tree
from twol.syntax.tree import Arrow

_VERBS = {Arrow.ALWAYS_AND_ONLY: "", Arrow.ONLY: "only ", Arrow.NEVER: "never "}
_PLACES = {
    "WordFinal": "at the end of a word", "WordInitial": "at the start of a word",
    "ClosedSyllable": "at the start of a closed syllable", "OpenSyllable": "at the start of an open syllable",
    "ClosedLongOrShortSyllable": "at the start of a closed syllable with one vowel or two",
    "InClosedSyllable": "in a closed syllable", "InOpenSyllable": "in an open syllable",
    "UnderlyinglyFinal": "as the last sound of the underlying word",
    "UnderlyinglyInitial": "as the first sound of the underlying word",
    "MorphemeFinalBeforeVowel": "at the end of a morpheme before a vowel",
    "MorphemeFinalInCoda": "at the end of a morpheme unless a vowel follows",
    "MorphemeInitialAfterVowel": "at the start of a morpheme after a vowel",
    "MorphemeInitialAfterCons": "at the start of a morpheme after a consonant",
    "AfterVowelOrEdge": "after a vowel or at the start of a word",
    "BeforeConsOrEdge": "before a consonant or at the end of a word",
}  # fmt: skip
_WORDS = {"cons": "consonant", "first": "the first", **{own: f"{own} sound" for own in ("voiceless", "voiced")}}
_HARMONIES = ("fronting", "backing", "rounding", "unrounding", "raising", "lowering")
_MOST_PLACES = 3
_OTHER = "Other alternations"
_ALTERNATIONS = {
    "voicing": "Voicing", "devoicing": "Voicing", "lengthening": "Vowel length", "shortening": "Vowel length",
    "change of tone": "Tone", "loss of tone or accent": "Tone", CHANGE_OF_PLACE: "Place of articulation",
}  # fmt: skip


def by_process(findings: Sequence[Finding], sounds: Inventory, corpus: Corpus) -> list[Finding]:
    """The best attested process comes first, and its best attested rule."""
    groups: list[list[Finding]] = []  # a rule, with the one that makes it obligatory
    for finding in findings:
        if finding.overridden_by:
            groups[-1].append(finding)
        else:
            groups.append([replace(finding, gloss=_gloss(finding))])
    groups.sort(key=lambda group: -sum(len(places) for _, places in group[0].contexts))
    sections: dict[str, list[Finding]] = {}
    for group in groups:
        sections.setdefault(_shared_heading(group[0], sounds, corpus), []).extend(group)
    return [replace(finding, process=heading) for heading, own in sections.items() for finding in own]


def _shared_heading(finding: Finding, sounds: Inventory, corpus: Corpus) -> str:
    headings = {_heading(pair, finding, sounds, corpus) for pair in finding.centre}
    of_vowels = {VOWEL in sounds[pair.output] for pair in finding.centre if pair.output != ZERO}
    if len(headings) == 1:
        return headings.pop()
    if of_vowels == {False} and any(re.match("Closed|Open", name) for name in tree.names_in(finding.contexts[0][0])):
        return "Consonant gradation"
    return f"{'Vowel' if True in of_vowels else 'Consonant'} alternations" if len(of_vowels) == 1 else _OTHER


def _heading(pair: Pair, finding: Finding, sounds: Inventory, corpus: Corpus) -> str:
    alphabet = corpus.alphabet
    numbers = sorted(bits(alphabet.with_input[pair.input]), key=lambda number: -corpus.count(PairSet(1 << number)))
    outputs = [alphabet.pairs[number].output for number in numbers]
    letters = [output for output in outputs if output != ZERO]
    if not all(sounds[letter] for letter in letters) or not letters:
        return _OTHER
    kind = "Vowel" if VOWEL in sounds[letters[0]] else "Consonant"
    left = {name for context, _ in finding.contexts for name in tree.names_in(context.left)}
    looks_at_vowels = any(re.search(r"After.+Vowel$|LastVowel|Non.*Vowel|Transparent|Trigger", name) for name in left)
    is_harmonic = any(sounds.change(letters[0], other).name in _HARMONIES for other in letters[1:])
    if is_harmonic and looks_at_vowels and pair.output != ZERO:
        return "Vowel harmony"
    if pair.input in outputs and pair.input != pair.output:
        name = sounds.change(*pair).name
        return f"{kind} {name}" if name in (DELETION, REPLACEMENT) else name.capitalize()
    if len(letters) == 1:
        return f"{kind}s that come and go"
    names = {_ALTERNATIONS.get(sounds.change(letters[0], other).name) for other in letters[1:]}
    if len(names) == 1 and (shared := names.pop()):
        return shared
    return f"{kind} alternations"


def _gloss(finding: Finding) -> str:
    """Empty if the contexts are too many or too intricate to be said better in words."""
    general = [context for context, _ in finding.contexts[: len(finding.contexts) - finding.listed]]
    places = [_in_words(context) for context in general]
    if not places or not all(places) or len(places) > _MOST_PLACES:
        return ""
    changes = [f"{pair.input} is {'silent' if pair.output == ZERO else pair.output}" for pair in finding.centre]
    listed = ", ".join(changes[:-1]) + " and " * (len(changes) > 1) + changes[-1]
    if all(pair.output == ZERO for pair in finding.centre) and len(changes) > 1:
        listed = f"{', '.join(pair.input for pair in finding.centre)} are silent"
    sentence = f"{_VERBS[finding.arrow]}{', or '.join(places)}: {listed}."
    return sentence[0].upper() + sentence[1:]


def _in_words(context: tree.Context) -> str:
    sides = [
        _side_in_words(own, side)
        for side, own in enumerate((context.left, context.right))
        if own not in (tree.NOTHING, tree.Name(UNLESS_EXCEPTED))
    ]
    return " and ".join(sides) if all(sides) else ""


def _side_in_words(node: tree.Expression, side: int) -> str:
    if len(options := tree.alternatives(node)) > 1:
        parts = [_side_in_words(option, side) for option in options]
        return " or ".join(parts) if all(parts) else ""
    if node == tree.Edge():
        node = tree.Name(("WordInitial", "WordFinal")[side])
    if not isinstance(node, tree.Name):
        return ""
    if node.name.endswith(UNLESS_EXCEPTED):
        general = node.name.removesuffix(UNLESS_EXCEPTED)
        return general and _side_in_words(tree.Name(general), side)
    if node.name in _PLACES:
        return _PLACES[node.name]
    is_class = not re.match("(Right|Directly|Somewhere|Not)?(After|Before|In|Last|Next)[A-Z]", node.name)
    name = ("After", "Before")[side] * is_class + node.name
    spaced = "".join(f" {letter.lower()}" if letter.isupper() else letter for letter in name).strip()
    text = " ".join(_WORDS.get(word, word) for word in spaced.split()).replace("sound obstruent", "obstruent")
    text = re.sub(r"^(last|next) ", r"where the \1 ", text.replace("in last", "in the last"))
    return re.sub(r"\b(after|before|is|or) (?=\w{4})(?!three|\w+ syllable)([aeiou])?", _with_article, text)


def _with_article(match: re.Match[str]) -> str:
    return f"{match[1]} an {match[2]}" if match[2] else f"{match[1]} a "
