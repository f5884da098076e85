"""Compiles the engine's derivations into a generator and an analyser."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from twol.fst import algebra, files, transducers
from twol.fst.symbols import EPSILON
from twol.fst.transducers import Graph
from twol.lexc.entries import END_OF_WORD, Entry, Lexicon, Token
from twol.lexc.network import Network
from twol.morphology.lookup import Lookup, Morphology, finder_of, lookup_in
from twol.phrases.analysers import TAG_MAP
from twol.running.cache import cached
from twol.running.limits import WorkerDied
from twol.running.parallel import run_in_order, usable_cores
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError
from twol.sources.reading import Source
from vyakarana_fst.dhatupatha.roots import Root, built_in
from vyakarana_fst.lexicon.deriver import Deriver, morpheme_strings
from vyakarana_fst.lexicon.tracing import SOURCES, describe
from vyakarana_fst.nouns.stems import Stem, read_stems
from vyakarana_fst.phonology.cascade import Cascade
from vyakarana_fst.phonology.marks import MARKS, terms_of
from vyakarana_fst.resources import PACKAGE, RULES
from vyakarana_fst.sounds import LETTERS
from vyakarana_fst.tags import symbols_of

_CHUNK = 60
_NOWHERE = Token("", Source("", ""), 0)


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
    if derived := next((word for word in listed if isinstance(word, Root) and (word.upasargas or word.sanadi)), None):
        raise InputError.at(None, f"analyses have no tags for the preverbs or sanādi affixes of `{derived.plain}`")
    deriver.phonology.apply("")  # compiled once here, not in every worker
    chunks = [listed[start : start + _CHUNK] for start in range(0, len(listed), _CHUNK)]
    parts: list[tuple[bytes, ...]] = []
    jobs = min(jobs or min(usable_cores(), 4), len(chunks))
    sides: list[Lookup] = []
    try:
        run_in_order(partial(_compile_chunk, deriver), progress(chunks, "Deriving"), parts.append, jobs)
        halves = progress(list(zip(*parts, strict=True)), "Minimising")
        run_in_order(partial(_finish, describe(listed)), halves, sides.append, min(jobs, 2))
    except WorkerDied as death:
        raise InputError.at(None, str(death)) from None
    return Morphology(*sides)


def _compile_chunk(deriver: Deriver, words: Sequence[Root | Stem]) -> tuple[bytes, ...]:
    endings: dict[tuple[tuple[str, ...], str], set[tuple[tuple[str, ...], str]]] = {}
    for word in words:
        for cell, text in morpheme_strings(deriver, word):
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
    properties = {SOURCES: sources, TAG_MAP: (RULES / "tags.txt").read_text(encoding="utf-8")}
    return lookup_in(algebra.optimized(whole, properties), "<transducer>")


def built_in_analyser(progress: Progress = silent) -> Lookup:
    """For the built-in roots and stems. It is compiled on first use, and cached."""

    def make() -> bytes:
        deriver = Deriver(phonology=Cascade(progress=progress))
        morphology = compile_lexicon([*built_in(), *read_stems()], deriver, progress=progress)
        return finder_of(morphology.analyser).searcher.data

    paths: list[Path] = [
        *sorted(PACKAGE.rglob("*.py")),
        *sorted(PACKAGE.rglob("*.tsv")),
        RULES / "phonology.rules",
        RULES / "tags.txt",
    ]
    ((analyser, data),) = files.parse_with_bytes(cached("analyser", (path.read_bytes() for path in paths), make))
    return Lookup(analyser, _data=data)
