"""Lets rules read letters that no example has. Each behaves like the known letter that is most like it."""

from __future__ import annotations

from collections.abc import Iterable

from twol.compiler.ruleset import RuleSet
from twol.examples import OTHER_PAIR, ZERO, Alphabet, HfstAlphabet, Pair
from twol.fst.symbols import IDENTITY, UNKNOWN, is_reserved
from twol.sounds.changes import Inventory
from twol.sounds.features import CONSONANT, sound_features
from twol.sounds.spelling import take_apart

SPACE = "␣"  # examples cannot have a space, and have this for it


def with_new_letters(rules: RuleSet, symbols: Iterable[str], with_any_other: bool = False) -> RuleSet:
    """The same rules, if they are not open to new letters or know all these. A morphophoneme is never new."""
    alphabet = rules.alphabet
    if isinstance(alphabet, HfstAlphabet):  # which has a pair for them
        unknown = {*symbols} - {UNKNOWN, *alphabet.symbols}
        return rules.extended({Pair(symbol, symbol): OTHER_PAIR for symbol in unknown}) if unknown else rules
    new = [s for s in sorted(set(symbols) - alphabet.with_input.keys()) if _is_plain(s)] if rules.is_open else []
    new += [IDENTITY] if with_any_other and rules.is_open else []
    if not new:
        return rules
    sounds = Inventory(sound_features([], alphabet.with_output))
    return rules.extended(
        {pair: model for letter in new for pair, model in _pairs_of(letter, alphabet, sounds).items()}
    )


def _is_plain(symbol: str) -> bool:
    return symbol not in (ZERO, "{", "}") and not is_reserved(symbol) and (len(symbol) == 1 or bool(take_apart(symbol)))


def _pairs_of(letter: str, alphabet: Alphabet, sounds: Inventory) -> dict[Pair, Pair]:
    """Each with the known pair that it is to be like. What has no features is like a consonant that never changes."""
    if letter == " " and Pair(SPACE, SPACE) in alphabet.numbers:
        return {Pair(letter, letter): Pair(SPACE, SPACE)}
    features = sounds[letter] or frozenset([CONSONANT])
    models = [pair.input for pair in alphabet.pairs if pair.input == pair.output and sounds[pair.input]]
    models.sort(key=lambda model: (not features & sounds.major_class(model), len(features ^ sounds[model])))
    for model in models:
        changes = [pair for pair in alphabet.members(alphabet.with_input[model]) if pair.output != model]
        outputs = [sounds[letter] and sounds.changed(letter, sounds.change(*pair)) for pair in changes]
        if all(outputs) and len({letter, *outputs}) == 1 + len(changes):
            changed = {Pair(letter, str(output)): pair for output, pair in zip(outputs, changes, strict=True)}
            return {Pair(letter, letter): Pair(model, model), **changed}
    fallbacks = [
        *(Pair(model, model) for model in models),
        *(pair for pair in alphabet.pairs if pair.input == pair.output),
    ]
    return {Pair(letter, letter): model for model in fallbacks[:1]}
