"""The pair tests in the comments of a grammar, read as hfst-pair-test reads them.

GiellaLT writes the two sides on two lines, after `!!€` if the rules must accept them and `!!$` if they must not.
Apertium writes a pair string after `!@`.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from twol.examples import ZERO, Alphabet, Examples, HfstAlphabet, HfstPair, Word
from twol.fst.symbols import EPSILON
from twol.running import limits
from twol.sources.errors import InputError, Position, Problem
from twol.sources.reading import Source

_TEST = re.compile(r"[ \t]*(!!€|!!\$|!@)[ \t]*(.*?)[ \t]*")
_PAIR = re.compile(r"((?:\\.|[^:\\])+)(?::((?:\\.|[^:\\])+))?")
_UNESCAPED_COLON = re.compile(r"(?:%.|[^:%])*:")


class PairTest(NamedTuple):
    word: Word
    positive: bool
    position: Position | None


def pair_tests(sources: Sequence[Source], symbols: Collection[str]) -> tuple[list[PairTest], list[Problem]]:
    """The tests, and why any others cannot be run."""
    longest_first = sorted((s for s in symbols if len(s) > 1), key=lambda symbol: (-len(symbol), symbol))
    spellings = ("".join(f"%?{re.escape(letter)}" for letter in symbol) for symbol in longest_first)
    splitter = re.compile("|".join([*spellings, "%?."]))

    def side(text: str) -> list[str]:
        return [EPSILON if part == "0" else re.sub("%(.)", r"\1", part) for part in splitter.findall(text)]

    tests, unread = [], []
    waiting: dict[str, tuple[str, Position]] = {}
    for mark, text, position in _marked_lines(sources):
        if len(text) > limits.WORD_SYMBOLS:
            unread.append((position, f"it is longer than the limit of {limits.WORD_SYMBOLS:,} symbols"))
        elif mark == "!@" or (_UNESCAPED_COLON.match(text) and " " in text):
            try:
                word = parse_pair_string(text if mark == "!@" else text.partition(" !")[0], position)
                tests.append(PairTest(word, mark != "!!$", position))
            except InputError as error:
                unread.append((position, error.problems[0].message))
        elif mark in waiting:
            upper, first = waiting.pop(mark)
            pairs = zip_longest(side(upper), side(text), fillvalue=EPSILON)
            tests.append(PairTest(tuple(HfstPair(*pair) for pair in pairs), mark == "!!€", first))
        else:
            waiting[mark] = (text, position)
    for mark, (_, position) in waiting.items():
        unread.append((position, f"a second `{mark}` line, with the surface form, is missing"))
    return tests, [Problem(f"this test is not run: {cause}", position) for position, cause in unread]


def as_pair_tests(examples: Examples, alphabet: HfstAlphabet) -> list[PairTest]:
    """In a file of examples `0` is nothing, and so is `Ø` unless the grammar has that letter."""
    zeros = dict.fromkeys({"0", ZERO} - (alphabet.symbols & {ZERO}), EPSILON)
    words = ([HfstPair(*(zeros.get(symbol, symbol) for symbol in pair)) for pair in word] for word in examples)
    return [PairTest(tuple(pair for pair in word if set(pair) != {EPSILON}), True, None) for word in words]


def examples_in(tests: Sequence[PairTest], alphabet: Alphabet, files: Sequence[str]) -> Examples:
    """The positive tests that have no pair outside the alphabet."""
    examples = Examples((test.word for test in tests if test.positive and all(map(alphabet.has, test.word))), files)
    examples.alphabet = alphabet
    return examples


def _marked_lines(sources: Sequence[Source]) -> Iterator[tuple[str, str, Position]]:
    for source in sources:
        for number, line in enumerate(source.lines, 1):
            if (match := _TEST.fullmatch(line.rstrip(" \t"))) and match[2]:
                yield match[1], match[2], source.position(number, match.start(2) + 1)


def parse_pair_string(text: str, position: Position | None = None) -> Word:
    """Pairs between spaces. `0` is nothing, and a backslash makes a space or a colon a symbol."""
    word = []
    for token in re.findall(r"(?:\\.|[^ \t])+", text):
        if not (match := _PAIR.fullmatch(token)):
            raise InputError.at(position, f"`{token}` is not a pair; write `0` for nothing, and `\\:` for a colon")
        both = (match[1], match[2] or match[1])
        word.append(HfstPair(*(EPSILON if own == "0" else re.sub(r"\\(.)", r"\1", own) for own in both)))
    return tuple(word)
