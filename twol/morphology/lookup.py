"""Looking words up in finished transducers."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from twol.fst import algebra, att, files, listing, transducers
from twol.fst.searching import Searcher
from twol.fst.symbols import EPSILON, LOOP_SYMBOL, is_reserved
from twol.fst.transducers import Graph, Transducer
from twol.morphology.finding import WordFinder
from twol.running import limits
from twol.sources.errors import InputError, warn
from twol.sources.reading import PathLike, decode_verbatim, display_name, read_bytes
from twol.sources.writing import write_together

_new_tuple = tuple.__new__  # three times as fast as the constructor of a named tuple
_KINDS = ("generator", "analyser")


class Reading(NamedTuple):
    input: str
    output: str
    weight: float


class Lookup:
    """One transducer, ready for fast lookup. It can be pickled."""

    def __init__(self, transducer: Transducer, name: str = "<transducer>", *, _data: bytes | None = None) -> None:
        self._name = name
        self._finder = WordFinder(Searcher(transducer, _data))

    @classmethod
    def read(cls, path: PathLike, *, encoding: str | None = None) -> Lookup:
        """Read any HFST file, or AT&T text. Several transducers in one file are united."""
        return lookup_in_file(read_bytes(path), display_name(path), encoding)

    def __reduce__(self) -> tuple[object, tuple[bytes, str]]:
        return lookup_in, (self._finder.searcher.source, self._name)

    def lookup(self, word: str, *, best: int | None = None) -> list[Reading]:
        """The distinct outputs for a word, lightest first. With `best`, no more than so many are sought."""
        if best is not None and not 0 < best <= limits.FORMS_PER_INPUT:
            raise InputError.at(None, f"`best` must be from 1 to {limits.FORMS_PER_INPUT:,}")
        return [_new_tuple(Reading, (word, text, weight)) for text, weight in self._finder.answers(word, best or 0)]

    def pairs(self) -> Iterator[Reading]:
        """Every path of a finite transducer. If its header names the symbol of its loops, every path without that."""
        transducer = self._finder.searcher.editable()
        if loop := self._finder.searcher.property(LOOP_SYMBOL):
            warn(self._name, f"the words with `{loop}` in their analyses are endless, and are left out")
            transducer = algebra.without_symbol(transducer, loop)
        try:
            return map(Reading._make, listing.string_pairs(transducer))
        except listing.Endless:
            raise InputError.at(self._name, "its words are endless; --lemma lists one paradigm") from None

    def paradigm(self, lemma: str) -> list[Reading]:
        """The pairs that have this lemma and its tags on one side, be this a generator or an analyser."""
        transducer = self._finder.searcher.editable()
        spellings = dict.fromkeys([lemma, *self._finder.respellings(lemma)])
        for analyses in (analyses for spelling in spellings for analyses in self._analyses_of(spelling)):
            for sides in ((analyses, transducer), (transducer, analyses)):
                try:
                    found = list(map(Reading._make, listing.string_pairs(algebra.composed(*sides))))
                except listing.Endless:
                    raise InputError.at(self._name, f"the paradigm of `{lemma}` is endless") from None
                if found:
                    heaviest_first = sorted(found, key=lambda reading: -reading.weight)
                    return sorted({(own.input, own.output): own for own in heaviest_first}.values())
        return []

    def _analyses_of(self, lemma: str) -> Iterator[Transducer]:
        """The lemma with tags that are symbols; with tags that are spelled out; and bare."""
        symbols = sorted(symbol for symbol in self._finder.searcher.symbols if not is_reserved(symbol))
        tags = [s for s in symbols if len(s) > 1 and not all(unicodedata.category(c)[0] in "LM" for c in s)]
        end = len(lemma) + 1
        spelling = [(0, 1, EPSILON)]
        spelling += [(n + 1, n + 1 + len(s), s) for n in range(len(lemma)) for s in symbols if lemma.startswith(s, n)]
        for first, further in ((tags, tags), (["+", "<", "["], [s for s in symbols if s != "#"]), ([EPSILON], [])):
            arcs = [*spelling, *((0, 0, tag) for tag in tags if first is tags)]
            arcs += [*((end, end + 1, s) for s in first), *((end + 1, end + 1, s) for s in further)]
            yield transducers.from_graph(Graph([(a, b, s, s, 0.0) for a, b, s in arcs], {end + 1: 0.0}))


def finder_of(lookup: Lookup) -> WordFinder:
    return lookup._finder  # noqa: SLF001 - the one way into a `Lookup`


def lookup_in_file(data: bytes, name: str, encoding: str | None = None) -> Lookup:
    if files.holds_transducers(data, name) or (0 in data[:100] and not name.endswith(".att")):
        return lookup_in(data, name)
    source = decode_verbatim(data, name, encoding)
    if not att.looks_like_att(source):
        raise InputError.at(name, "this is not a transducer; `twol-build` makes one from a lexicon and rules")
    return Lookup(att.parse_att(source), name)


def lookup_in(data: bytes, name: str) -> Lookup:
    parts = files.parse_transducers(data, name)
    if files.are_rules(parts):
        warn(name, "these are two-level rules, which must hold all at once; `twol-generate` applies them so")
    return Lookup(parts[0], name, _data=data) if len(parts) == 1 else Lookup(algebra.united(parts), name)


class Morphology:
    """A generator and its analyser. It can be pickled, and so sent to the workers of a cluster."""

    def __init__(self, generator: Lookup, analyser: Lookup) -> None:
        self.generator, self.analyser = generator, analyser

    @classmethod
    def from_fst(cls, generator: Transducer) -> Morphology:
        """From an HFST transducer that maps analyses to words."""
        return cls(Lookup(generator), Lookup(algebra.inverted(generator)))

    @classmethod
    def load(cls, name: PathLike) -> Morphology:
        """Read `NAME.generator.hfstol` and `NAME.analyser.hfstol`, or the two in a folder from `twol-learn`."""
        return cls(*map(Lookup.read, transducer_paths(name)))

    def save(self, name: PathLike) -> None:
        """Write the two files that `load` reads."""
        write_together(morphology_files(self, name))

    def generate(self, analysis: str) -> list[str]:
        """The words for an analysis, lightest first."""
        return [text for text, _ in finder_of(self.generator).answers(analysis)]

    def analyse(self, word: str) -> list[str]:
        """The analyses of a word, lightest first."""
        return [text for text, _ in finder_of(self.analyser).answers(word)]

    def generate_many(self, analyses: Iterable[str]) -> Iterator[list[str]]:
        """`generate` for each analysis in turn, faster and in constant memory."""
        return finder_of(self.generator).texts(analyses)

    def analyse_many(self, words: Iterable[str]) -> Iterator[list[str]]:
        """`analyse` for each word in turn, faster and in constant memory."""
        return finder_of(self.analyser).texts(words)


def morphology_files(morphology: Morphology, name: PathLike, kinds: Sequence[str] = _KINDS) -> dict[str, bytes]:
    contents = (finder_of(side).searcher.data for side in (morphology.generator, morphology.analyser))
    return dict(zip(transducer_paths(name, kinds), contents, strict=True))


def transducer_paths(name: PathLike, kinds: Sequence[str] = _KINDS) -> list[str]:
    """A name that is a folder gets the files inside it, unless they already stand beside it."""
    stem = os.fspath(name)
    inside = stem.endswith(("/", os.sep)) or (os.path.isdir(stem) and not os.path.exists(f"{stem}.{_KINDS[0]}.hfstol"))
    return [os.path.join(stem, f"{kind}.hfstol") if inside else f"{stem}.{kind}.hfstol" for kind in kinds]
