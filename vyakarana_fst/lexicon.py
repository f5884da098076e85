"""Derivations in bulk: as forms, as examples, and compiled into a generator and an analyser."""

from __future__ import annotations

import base64
import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path

from twol.examples import Word
from twol.fst import algebra, files, transducers
from twol.fst.symbols import EPSILON
from twol.fst.transducers import Graph, Transducer
from twol.lexc.entries import END_OF_WORD, Entry, Lexicon, Token
from twol.lexc.network import Network
from twol.morphology.lookup import Lookup, Morphology
from twol.phrases.analysers import TAG_MAP
from twol.running.cache import cached
from twol.running.limits import WorkerDied
from twol.running.parallel import run_in_order, usable_cores
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError
from twol.sources.reading import Source
from vyakarana_fst.ashtadhyayi import Ashtadhyayi
from vyakarana_fst.dhatupatha import Root, built_in
from vyakarana_fst.nouns import Stem, noun_cells, read_stems
from vyakarana_fst.phonology.cascade import Cascade, Phonology
from vyakarana_fst.phonology.discovered import aligned
from vyakarana_fst.phonology.marks import MARKS, terms_of
from vyakarana_fst.resources import PACKAGE, RULES
from vyakarana_fst.sounds import LETTERS
from vyakarana_fst.tags import Cell, analysis_of, symbols_of
from vyakarana_fst.verbs import LAKARAS, PRAYOGAS, verb_cells

__all__ = ["Deriver", "built_in_analyser", "compile_lexicon"]

_CHUNK = 60
_SOURCES, _SOURCES_BYTES = "x-vyakarana-sources-1", 50_000
_NOWHERE = Token("", Source("", ""), 0)


@dataclass
class Deriver:
    """Derives whole paradigms in the given lakāras and prayogas. It can be sent to other processes."""

    lakaras: Sequence[str] = tuple(LAKARAS)
    prayogas: Sequence[str] = PRAYOGAS
    phonology: Phonology = field(default_factory=Cascade)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_grammar"}

    @cached_property
    def _grammar(self) -> Ashtadhyayi:
        return Ashtadhyayi(phonology=self.phonology)

    def cells(self, word: Root | Stem) -> Iterator[Cell]:
        if isinstance(word, Stem):
            return noun_cells(word)
        return (
            cell for lakara in self.lakaras for prayoga in self.prayogas for cell in verb_cells(word, lakara, prayoga)
        )

    def forms(self, word: Root | Stem) -> Iterator[tuple[Cell, list[str]]]:
        return ((cell, self._grammar._words(cell.terms)) for cell in self.cells(word))

    def examples(self, word: Root | Stem) -> Iterator[Word]:
        """Each morpheme string, aligned with each word that the phonology makes of it."""
        for text in dict.fromkeys(text for _, text in self._strings(word)):
            yield from dict.fromkeys(aligned(text, result) for result in self.phonology.apply(text))

    def _strings(self, word: Root | Stem) -> Iterator[tuple[Cell, str]]:
        return ((cell, text) for cell in self.cells(word) for text, _, _ in self._grammar._before_phonology(cell.terms))


def compile_lexicon(
    words: Iterable[Root | Stem],
    deriver: Deriver | None = None,
    *,
    jobs: int | None = None,
    progress: Progress = silent,
) -> Morphology:
    """The engine's morpheme strings, composed with the phonology. `jobs` is by default all cores, up to four."""
    listed, deriver = list(dict.fromkeys(words)), deriver or Deriver()
    if not listed:
        raise InputError.at(None, "there are no roots or stems to compile")
    deriver.phonology.apply("")  # compiled once here, not in every worker
    chunks = [listed[start : start + _CHUNK] for start in range(0, len(listed), _CHUNK)]
    parts: list[tuple[bytes, ...]] = []
    jobs = min(jobs or min(usable_cores(), 4), len(chunks))
    sides: list[Lookup] = []
    try:
        run_in_order(partial(_compile_chunk, deriver), progress(chunks, "Deriving"), parts.append, jobs)
        halves = progress(list(zip(*parts, strict=True)), "Minimising")
        run_in_order(partial(_finish, _describe(listed)), halves, sides.append, min(jobs, 2))
    except WorkerDied as death:
        raise InputError.at(None, str(death)) from None
    return Morphology(*sides)


def _compile_chunk(deriver: Deriver, words: Sequence[Root | Stem]) -> tuple[bytes, ...]:
    endings: dict[tuple[tuple[str, ...], str], set[tuple[tuple[str, ...], str]]] = {}
    for word in words:
        for cell, text in deriver._strings(word):
            shared, own = symbols_of(cell)
            ending = terms_of(text)[-1]
            endings.setdefault((shared, text[: -len(ending)]), set()).add((own, ending))
    unmark = [(0, 0, symbol, EPSILON if symbol in MARKS else symbol, 0.0) for symbol in (*LETTERS, *MARKS)]
    compiled = []
    for generating in (True, False):
        lexicon = algebra.compacted(transducers.from_graph(Network(_lexicon(endings, generating)).graph))
        words_of = algebra.composed(deriver.phonology.after(lexicon), transducers.from_graph(Graph(unmark, {0: 0.0})))
        compiled.append(files.serialise([algebra.compacted(words_of if generating else algebra.inverted(words_of))]))
    return tuple(compiled)


def _lexicon(endings: dict[tuple[tuple[str, ...], str], set[tuple[tuple[str, ...], str]]], tags_first: bool) -> Lexicon:
    """Lookup is fast only if it reads before it writes, so each direction has its own order of tags and sounds."""

    def entry(tags: tuple[str, ...], sounds: str, continuation: str) -> Entry:
        upper, lower = [(tag, EPSILON) for tag in tags], [(EPSILON, sound) for sound in sounds]
        return Entry(tuple(upper + lower if tags_first else lower + upper), None, continuation, 0.0, _NOWHERE)

    names: dict[frozenset[tuple[tuple[str, ...], str]], str] = {}
    stems = [entry(*stem, names.setdefault(frozenset(own), str(len(names)))) for stem, own in endings.items()]
    classes = {name: [entry(*ending, END_OF_WORD) for ending in sorted(own)] for own, name in names.items()}
    return Lexicon({"Root": stems, **classes})


def _finish(sources: str, parts: Sequence[bytes]) -> Lookup:
    whole = algebra.compacted(algebra.united([files.parse_transducers(part, "<part>")[0] for part in parts]))
    optimized = algebra.optimized(whole)
    optimized.set_property(_SOURCES, sources)
    optimized.set_property(TAG_MAP, (RULES / "tags.txt").read_text(encoding="utf-8"))
    return Lookup(optimized)


def _describe(words: Sequence[Root | Stem]) -> str:
    """What tracing needs and an analysis does not say. It travels in the transducer's header, if it fits."""
    lines = [
        f"{w.code} {w.upadesha}" if isinstance(w, Root) else f"{w.text} {w.kind}"
        for w in words
        if isinstance(w, Root) or w.kind
    ]
    packed = base64.b64encode(zlib.compress("\n".join(lines).encode())).decode()
    return packed if len(packed) < _SOURCES_BYTES else ""


class Sources:
    """Finds the cell behind an analysis."""

    def __init__(self, analyser: Lookup) -> None:
        self._known = {root.code: root.upadesha for root in built_in()}
        try:
            text = zlib.decompress(base64.b64decode(analyser._searcher.property(_SOURCES))).decode()
        except (ValueError, zlib.error):
            text = ""
        self._known |= {name: about for name, _, about in (line.partition(" ") for line in text.splitlines())}

    def cell(self, analysis: str) -> Cell | None:
        lemma, kind, third, *_ = *analysis.split("+"), "", ""
        try:
            if kind == "V":
                word: Root | Stem = Root(self._known[third], *map(int, third.split(".")))  # type: ignore[arg-type]
            else:
                word = Stem(lemma, third or kind, self._known.get(lemma, ""), adjective=kind == "A")
        except (KeyError, InputError):
            return None
        return next((cell for cell in Deriver().cells(word) if analysis_of(cell) == analysis), None)


def built_in_analyser(progress: Progress = silent) -> Lookup:
    """For the built-in roots and stems. It is compiled on first use, and cached."""

    def make() -> bytes:
        deriver = Deriver(phonology=Cascade(progress=progress))
        return compile_lexicon([*built_in(), *read_stems()], deriver, progress=progress).analyser._searcher.data

    paths: list[Path] = [
        *sorted(PACKAGE.rglob("*.py")),
        *sorted(PACKAGE.glob("*.tsv")),
        RULES / "phonology.rules",
        RULES / "tags.txt",
    ]
    ((analyser, data),) = files.parse_with_bytes(cached("analyser", (path.read_bytes() for path in paths), make))
    return Lookup(analyser, _data=data)


def words_of(analyser: Lookup) -> Graph:
    """The words that an analyser knows, as a deterministic graph. Of `tat` and `tad`, only the first is kept."""

    def make() -> bytes:
        words: Transducer = algebra.inputs_of(analyser._searcher.editable())
        voicing = algebra.from_regex("?* [k:g | w:q | t:d | p:b]", {})
        voiced = algebra.inputs_of(algebra.inverted(algebra.composed(words, voicing)))
        return files.serialise([transducers.without(words, voiced, "words")])

    return transducers.graph_in(cached("words", [analyser._searcher.data], make))
