"""Made-up languages with known grammars, for testing discovery on words it has not seen."""

import random
import re
from dataclasses import dataclass
from itertools import product

from twol import Examples, Generator, Grammar


@dataclass(frozen=True)
class Language:
    """A word is syllables, a stem-final sound and suffixes. `-` is a choice of nothing."""

    onsets: str
    vowels: str
    finals: str
    suffixes: str
    pairs: str
    rules: str

    def grammar(self):
        used = f"{self.onsets} {self.vowels} {self.finals} {self.suffixes.replace('.', ' ')}".split()
        alternating = {pair.split(":")[0] for pair in self.pairs.split()}
        plain = [symbol for symbol in used if symbol not in alternating and symbol != "-"]
        return Grammar.parse(self.rules, Examples.parse(" ".join([self.pairs, *plain])))

    def inputs(self, seed, count, longest):
        chance = random.Random(seed)
        found = {}
        while len(found) < count:
            parts = [self.onsets, self.vowels] * chance.randint(max(1, longest - 2), longest) + [self.finals]
            parts += [self.suffixes] * chance.randint(0, longest - 1)
            word = ".".join(chance.choice(part.split()) for part in parts)
            found[tuple(symbol for symbol in word.split(".") if symbol != "-")] = None
        return list(found)

    def examples(self, seed, count=200):
        grammar = self.grammar()
        pairs = grammar.examples.alphabet.pairs
        generator = Generator(grammar)
        words = []
        for symbols in self.inputs(seed, count, 3):
            forms = generator.generate(" ".join(symbols), keep_zeros=True)
            options = product(*([pair for pair in pairs if pair.input == symbol] for symbol in symbols))
            words += [word for word in options if "".join(pair.output for pair in word) in forms]
        return Examples(words)

    def exact(self, found, seed, count=300):
        """The share of fresh, longer words that get just the true forms."""
        true, ours = Generator(self.grammar()), Generator(found)
        inputs = [" ".join(symbols) for symbols in self.inputs(f"fresh {seed}", count, 5)]
        return sum(true.generate(text) == ours.generate(text) for text in inputs) / count


def size(grammar):
    """The symbols and names in the rules and definitions."""
    return len(re.sub(r"!.*|<=>|/<=|<=|=>|(?<!\S)_(?!\S)|[=;,|&\[\]()*+\\-]", " ", str(grammar)).split())


LANGUAGES = {
    "harmony with neutral vowels": Language(
        "p t k s l m n r",
        "a o u ä ö y e i",
        "- n s l",
        "s.{A} l.{O} n.{A}.t k.i t.{O}.n",
        "{A}:a {A}:ä {O}:o {O}:ö",
        "Back = :a | :o | :u ; Front = :ä | :ö | :y ; {A}:a | {O}:o <=> Back [\\[Back | Front]]* _ ;",
    ),
    "harmony in an unknown script": Language(
        "ბ გ დ ლ მ ნ ს",
        "ა ო უ ე ი",
        "- ნ ს",
        "ლ.{A} მ.{A}.ს დ.ი",
        "{A}:ა {A}:ე",
        "Dark = :ა | :ო | :უ ; {A}:ა <=> Dark [\\[Dark | :ე]]* _ ;",
    ),
    "fourfold harmony": Language(
        "b d k l m s y",
        "a ı o u e i ö ü",
        "- n t z",
        "l.{A}.r m.{I} s.{I}.z d.{A}",
        "{A}:a {A}:e {I}:ı {I}:i {I}:u {I}:ü",
        "Cons = b | d | k | l | m | s | y | n | t | z | r ; {A}:a <=> [:a | :ı | :o | :u] Cons* _ ;"
        "{I}:ı <=> [:a | :ı] Cons* _ ; {I}:u <=> [:o | :u] Cons* _ ; {I}:ü <=> [:ö | :ü] Cons* _ ;",
    ),
    "sibilant harmony": Language(
        "p t k m n l s ʃ z ʒ",
        "a i u",
        "- n",
        "{S}.a m.i t.u.{S}",
        "{S}:s {S}:ʃ",
        "{S}:ʃ <=> [:ʃ | :ʒ] [\\[:s | :z]]* _ ;",
    ),
    "final devoicing": Language(
        "p t k b d g m n l",
        "a e i o u",
        "b d g n t",
        "a o.m e.d i",
        "b b:p d d:t g g:k",
        "b:p | d:t | g:k <=> _ .#. ;",
    ),
    "voicing assimilation": Language(
        "п т к б д з с м н л",
        "а е и о у",
        "{D} {Z} м -",
        "к.а б.ы н.о с.я г.и а т.е л.и д.у",
        "{D}:д {D}:т {Z}:з {Z}:с",
        "{D}:т | {Z}:с <=> _ [:п | :т | :к | :с | .#.] ;",
    ),
    "epenthesis": Language(
        "p t k m n l s",
        "a i o u",
        "- - t k m l s n",
        "{E}.t {E}.m.a {E}.s.k.o",
        "{E}:e {E}:Ø",
        "Cons = p | t | k | m | n | l | s ; {E}:e <=> Cons _ ;",
    ),
    "nasal assimilation": Language(
        "p t k b d g s l",
        "a e i o u",
        "{N} {N} -",
        "p.a b.e t.i d.o k.u g.a s.e a l.i.{N}",
        "{N}:n {N}:m {N}:ŋ",
        "{N}:m <=> _ [p | b] ; {N}:ŋ <=> _ [k | g] ;",
    ),
    "an optional rule": Language(
        "p t k m n l s",
        "a e i o u",
        "- t n",
        "a i.t k.o e.n",
        "t t:d",
        "Vowel = a | e | i | o | u ; t:d => Vowel _ Vowel ;",
    ),
    "deletion feeds voicing": Language(
        "p t k m n l s",
        "a i o u",
        "{K} {K} n -",
        "{H}.a {H}.i.n t.o m.u",
        "{K}:k {K}:g {H}:h {H}:Ø",
        "Vowel = a | i | o | u ; {H}:h <=> Vowel _ ; {K}:g <=> _ :Ø* Vowel ;",
    ),
}
