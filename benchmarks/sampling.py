"""Random words of the real projects in `hfst-projects`."""

from __future__ import annotations

import random
from itertools import islice

from harness import SHARED

from twol import Grammar
from twol.compiler.grammar import rule_set_of
from twol.examples import ZERO, Pair, spell
from twol.fst.symbols import WORD_EDGE, is_reserved
from twol.lexc.entries import END_OF_WORD, Lexicon
from twol.lexc.reading import parse_lexc
from twol.morphology.building import LexcStyle

_MOST_ENTRIES, _MOST_VARIANTS, _LONGEST_WORD = 12, 2, 30


def random_path(lexicon: Lexicon, chance: random.Random) -> list[tuple[str, str]]:
    """Each class is entered as often as its size suggests, so that stems are not drowned by punctuation.

    The path is empty if it does not reach the end of a word.
    """
    name, pairs = lexicon.root, list[tuple[str, str]]()
    for _ in range(_MOST_ENTRIES):
        entries = lexicon.classes.get(name, ())
        if name == lexicon.root:
            weights = [len(lexicon.classes.get(entry.continuation, ())) ** 0.5 + 1 for entry in entries]
            (entry,) = chance.choices(entries, weights)
        elif not entries or (entry := chance.choice(entries)).regex:
            return []
        pairs += entry.pairs
        if (name := entry.continuation) == END_OF_WORD:
            return pairs
    return []


def sampled_examples(project: str, count: int) -> list[str]:
    """Pair strings that a project's rules make of `count` inflected words in lower case."""
    folder = SHARED / "data" / "hfst-projects" / project
    (path,) = folder.glob(f"{project}.twol*")
    rules, chance = rule_set_of(Grammar.read(path)), random.Random(1)
    lexicon = parse_lexc(LexcStyle(True).read(folder / f"{project}.lexc", None), (), True)
    found: dict[tuple[str, ...], list[str]] = {}
    while len(found) < count:
        symbols = tuple(lower for _, lower in random_path(lexicon, chance) if not is_reserved(lower))
        is_plain = all(s.islower() or s == ">" or (s[1:] and not set(s) & set(": !")) for s in symbols)
        if is_plain and ">" in symbols and len(symbols) <= _LONGEST_WORD:
            paths = list(islice(rules.lattice([WORD_EDGE, *symbols, WORD_EDGE]), _MOST_VARIANTS + 1))
            words = (rules.alphabet.decode(path)[1:-1] for path in paths)
            if 0 < len(paths) <= _MOST_VARIANTS:
                zero = rules.alphabet.zero
                found[symbols] = [spell(tuple(Pair(x, ZERO if y == zero else y) for x, y in word)) for word in words]
    return [line for lines in found.values() for line in lines]
