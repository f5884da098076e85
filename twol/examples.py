"""Pairs, words, and the alphabet that a file of examples defines."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from twol.fst import files, transducers
from twol.fst.bitsets import PairSet, bits, merged
from twol.fst.symbols import EPSILON, IDENTITY, WORD_EDGE, is_reserved
from twol.fst.transducers import Transducer
from twol.running import limits
from twol.sources.errors import InputError, Position, Problem, raise_problems, warn
from twol.sources.reading import PathLike, Paths, Source, decode, display_name, path_list, read_bytes

__all__ = ["Examples", "Pair"]

ZERO = "Ø"
NO_PAIRS = PairSet(0)
_PREDICTED = "! predicted pairs:"
_PAIRS_PROPERTY = "x-pair_symbols"
_PROPERTY_BYTES = 55_000
_MOST_PATHS = 5_000_000


class Pair(NamedTuple):
    """An input (morphophonemic) symbol and the output (surface) symbol it stands for."""

    input: str
    output: str

    @property
    def shown(self) -> tuple[str, str]:
        """Its two sides as a reader knows them."""
        return self.input, self.output

    @property
    def surface(self) -> str:
        """What it adds to the surface form."""
        return "" if self.output == ZERO else self.output

    def __str__(self) -> str:
        return self.input if self.input == self.output else f"{self.input}:{self.output}"


class HfstPair(Pair):
    """A pair of an hfst-twolc grammar. Either side may be nothing, which is written `0`, and `Ø` is a letter."""

    __slots__ = ()

    @property
    def shown(self) -> tuple[str, str]:
        return shown_symbol(self.input), shown_symbol(self.output)

    @property
    def surface(self) -> str:
        return "" if self.output == EPSILON else self.output

    def __str__(self) -> str:
        upper, lower = self.shown
        return upper if self.input in (self.output, WORD_EDGE) else f"{upper}:{lower}"


class SilentPair(HfstPair):
    """Its output is a mark that a later stage removes."""

    __slots__ = ()

    @property
    def surface(self) -> str:
        return ""


def shown_symbol(symbol: str) -> str:
    """A symbol of an hfst-twolc grammar, as a pair string has it."""
    special = {EPSILON: "0", IDENTITY: "?", WORD_EDGE: ".#.", "0": "\\0"}
    return special.get(symbol) or re.sub(r"[ :\\]", r"\\\g<0>", symbol)


Word = tuple[Pair, ...]


def spell(word: Iterable[Pair]) -> str:
    return " ".join(map(str, word))


def input_of(word: Iterable[Pair]) -> tuple[str, ...]:
    return tuple([pair.input for pair in word])


def surface_of(word: Iterable[Pair]) -> str:
    return "".join([pair.surface for pair in word])


class Alphabet:
    """The pairs, numbered in sorted order. The two numbers after the last pair stand for the edges of a word."""

    margin = 1  # how many numbers `frame` puts on each side of a word
    zero = ZERO

    def __init__(self, pairs: Iterable[Pair]) -> None:
        self.pairs = tuple(sorted(set(pairs)))
        self.numbers = {pair: number for number, pair in enumerate(self.pairs)}
        self.symbols = {symbol for pair in self.pairs for symbol in pair}
        self.begin, self.end = len(self.pairs), len(self.pairs) + 1
        self.everything = PairSet((1 << len(self.pairs)) - 1)
        self.edges = PairSet(1 << self.begin | 1 << self.end)
        self.with_input: dict[str, PairSet] = {}
        self.with_output: dict[str, PairSet] = {}
        for number, pair in enumerate(self.pairs):
            self.with_input[pair.input] = self.reading(pair.input) | PairSet(1 << number)
            self.with_output[pair.output] = self.writing(pair.output) | PairSet(1 << number)

    def reading(self, symbol: str | None) -> PairSet:
        """The pairs with this input symbol; for None, all."""
        return self.everything if symbol is None else self.with_input.get(symbol, NO_PAIRS)

    def writing(self, symbol: str | None) -> PairSet:
        return self.everything if symbol is None else self.with_output.get(symbol, NO_PAIRS)

    def members(self, pairs: PairSet) -> list[Pair]:
        return [self.pairs[number] for number in bits(pairs & self.everything)]

    def same_input(self, pairs: PairSet) -> PairSet:
        return pairs | merged([group for group in self.with_input.values() if group & pairs])

    def same_output(self, pairs: PairSet) -> PairSet:
        return pairs | merged([group for group in self.with_output.values() if group & pairs])

    def alternating(self) -> list[str]:
        """The input symbols that have several outputs."""
        return [symbol for symbol, group in self.with_input.items() if group.bit_count() > 1]

    def has(self, pair: Pair) -> bool:
        return pair in self.numbers

    def encode(self, word: Iterable[Pair]) -> tuple[int, ...]:
        return tuple(map(self.numbers.__getitem__, word))

    def frame(self, word: Iterable[Pair]) -> tuple[int, ...]:
        """Encoded, between the edges."""
        return (self.begin, *self.encode(word), self.end)

    def decode(self, numbers: Iterable[int]) -> Word:
        return tuple(map(self.pairs.__getitem__, numbers))


EDGE_PAIR, OTHER_PAIR = HfstPair(WORD_EDGE, EPSILON), HfstPair(IDENTITY, IDENTITY)


class HfstAlphabet(Alphabet):
    """As hfst-twolc has it: the edge of a word is a pair too, and one pair stands for every symbol that it lacks."""

    margin = 2
    zero = EPSILON

    def __init__(self, pairs: Iterable[Pair]) -> None:
        super().__init__(
            [EDGE_PAIR, OTHER_PAIR, *(own if isinstance(own, HfstPair) else HfstPair(*own) for own in pairs)]
        )
        self.edge, self.other = self.numbers[EDGE_PAIR], self.numbers[OTHER_PAIR]
        self.edges = PairSet(1 << self.edge)

    def has(self, pair: Pair) -> bool:
        return pair in self.numbers or (pair.input == pair.output and pair.input not in self.symbols)

    def encode(self, word: Iterable[Pair]) -> tuple[int, ...]:
        """Of a word whose pairs it `has`."""
        return (self.edge, *[self.numbers.get(pair, self.other) for pair in word], self.edge)

    def decode(self, numbers: Iterable[int]) -> Word:
        return tuple([self.pairs[number] for number in numbers if number != self.edge])


class Examples:
    """Distinct words as pair strings, in the order given. Their pairs are the alphabet."""

    def __init__(self, words: Iterable[Word], files: Sequence[str] = (), extra_pairs: Iterable[Pair] = ()) -> None:
        self.words = tuple(dict.fromkeys(words))
        self.files = tuple(files)
        self.alphabet = Alphabet({*extra_pairs, *(pair for word in self.words for pair in word)})

    @classmethod
    def parse(cls, text: str, name: str = "<examples>") -> Examples:
        """Read the text of a `.pstr` file."""
        source = Source.of(text, name)
        return cls(_nonempty(parse_words(source), name), extra_pairs=_predicted_pairs(source))

    @classmethod
    def read(cls, paths: Paths, *, encoding: str | None = None) -> Examples:
        """Read `.pstr` files, or transducers that hold examples, as one set."""
        words: list[Word] = []
        pairs: list[Pair] = []
        problems: list[Problem] = []
        names = path_list(paths)
        for path in names:
            try:
                data, name = read_bytes(path), display_name(path)
                if files.holds_transducers(data, name):
                    for transducer in files.parse_transducers(data, name):
                        words += _words_in(transducer, name)
                        pairs += _listed_pairs(transducer, name)
                else:
                    words += parse_words(source := decode(data, name, encoding))
                    pairs += _predicted_pairs(source)
            except InputError as error:
                problems += error.problems
        raise_problems(problems)
        return cls(_nonempty(words, ", ".join(map(display_name, names))), names, pairs)

    def __len__(self) -> int:
        return len(self.words)

    def __iter__(self) -> Iterator[Word]:
        return iter(self.words)

    def __str__(self) -> str:
        return predicted_pairs_comment(self) + "".join(spell(word) + "\n" for word in self.words)

    def __repr__(self) -> str:
        return f"<Examples: {len(self.words)} words, {len(self.alphabet.pairs)} pairs>"

    @cached_property
    def encoded(self) -> list[tuple[int, ...]]:
        return [self.alphabet.encode(word) for word in self.words]

    @cached_property
    def by_input(self) -> dict[tuple[str, ...], list[Word]]:
        variants: dict[tuple[str, ...], list[Word]] = {}
        for word in self.words:
            variants.setdefault(input_of(word), []).append(word)
        return variants

    def to_fst(self) -> Transducer:
        """One transducer with a path for each word and the alphabet in `x-pair_symbols`."""
        listed = " ".join(f"{upper}:{lower}" for upper, lower in self.alphabet.pairs)
        if len(listed.encode()) > _PROPERTY_BYTES:
            raise InputError.at(None, "the alphabet is too large to list in an HFST header; use the .pstr files")
        return transducers.from_paths(self.words, " ".join(self.files), {_PAIRS_PROPERTY: listed})

    def save_fst(self, path: PathLike) -> None:
        files.write_transducers(path, [self.to_fst()])


def _nonempty(words: list[Word], name: str) -> list[Word]:
    if not words:
        raise InputError.at(name, "there are no examples; write one word on a line, as in `c i t {yi}:i e s`")
    return words


def parse_words(source: Source) -> list[Word]:
    words: list[Word] = []
    problems: list[Problem] = []
    known: dict[str, Pair] = {}
    for number, line in enumerate(source.lines, 1):
        code = line.partition("!")[0]
        tokens = code.split()
        if len(tokens) > limits.WORD_SYMBOLS:
            message = f"the word has {len(tokens):,} symbols, and the limit is {limits.WORD_SYMBOLS:,}"
            problems.append(Problem(message, source.position(number, 1)))
        elif all(token in known for token in tokens):
            words.append(tuple([known[token] for token in tokens]))
        else:
            for match in re.finditer(r"\S+", code):
                try:
                    if match[0] not in known:
                        known[match[0]] = parse_pair(match[0], source.position(number, match.start() + 1))
                except InputError as error:
                    problems += error.problems
            words.append(tuple([known[token] for token in tokens if token in known]))
    if problems and re.search(r"^[^!\n]*(=>|<=).*\s_\s", source.text, re.MULTILINE):
        raise InputError.at(source.name, "this looks like a file of rules, where examples were expected")
    raise_problems(problems)
    words = [word for word in words if word]
    if words and all(len(word) == 1 for word in words) and any(len(word[0].input) > 3 for word in words):
        warn(source.name, "every word is a single symbol; put spaces between the symbols of a word")
    return words


def predicted_pairs_comment(examples: Examples) -> str:
    """The line that lists the pairs of the alphabet that no word has, if there are any."""
    unseen = sorted(set(examples.alphabet.pairs).difference(*examples.words))
    return f"{_PREDICTED} {spell(tuple(unseen))}\n" if unseen else ""


def _predicted_pairs(source: Source) -> list[Pair]:
    return [
        parse_pair(match[0], source.position(number, len(_PREDICTED) + match.start() + 1))
        for number, line in enumerate(source.lines, 1)
        if line.startswith(_PREDICTED)
        for match in re.finditer(r"\S+", line[len(_PREDICTED) :])
    ]


def parse_word(text: str) -> Word:
    source = Source.of(text.replace("\n", " "), "<word>")
    return tuple(parse_pair(m[0], source.position(1, m.start() + 1)) for m in re.finditer(r"\S+", source.text))


def parse_pair(token: str, position: Position) -> Pair:
    upper, colon, lower = token.partition(":")
    if ":" in lower:
        raise InputError.at(position, f"`{token}` has more than one colon; put spaces between pairs")
    if not upper or (colon and not lower):
        whole = f"{upper or ZERO}:{lower or ZERO}"
        side = "output" if upper else "input"
        raise InputError.at(position, f"`{token}` has no {side} symbol; examples need both sides, as in `{whole}`")
    pair = Pair(upper, lower or upper)
    for symbol in pair:
        if is_reserved(symbol):
            raise InputError.at(position, f"`{symbol}` has a meaning of its own in HFST and cannot be in a pair")
    if pair.output in ("∅", "⌀"):
        warn(position, f"`{pair.output}` is an ordinary symbol and stays in generated words; did you mean `{ZERO}`?")
    return pair


def _words_in(transducer: Transducer, name: str) -> list[Word]:
    paths = transducers.paths_of(transducer, _MOST_PATHS)
    if paths is None:
        raise InputError.at(name, "this transducer is not a finite list of examples; is it a rule file?")
    for symbol in sorted({symbol for path in paths for pair in path for symbol in pair}):
        if is_reserved(symbol):
            raise InputError.at(name, f"examples are plain pairs, but this transducer has `{symbol}`")
    return [tuple(map(Pair._make, path)) for path in paths if path]


def _listed_pairs(transducer: Transducer, name: str) -> list[Pair]:
    return [parse_pair(token, Position(name)) for token in transducer.get_property(_PAIRS_PROPERTY).split()]
