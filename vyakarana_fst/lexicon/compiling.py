"""Compiles the engine's derivations into a generator and an analyser."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import zip_longest

from twol.fst import algebra, files, transducers
from twol.fst.optimizing import optimized_bytes
from twol.fst.rewiring import Wiring, rewired
from twol.fst.symbols import EPSILON, LOOP_SYMBOL
from twol.fst.transducers import Transducer
from twol.morphology.lookup import Morphology, lookup_in
from twol.phrases.analysers import TAG_MAP
from twol.running.limits import WorkerDied
from twol.running.parallel import run_in_order, usable_cores
from twol.running.progress import Progress, silent, stages
from twol.sources.errors import InputError
from twol.sources.reading import PathLike
from vyakarana_fst.dhatupatha.roots import Root
from vyakarana_fst.lexicon import symbols
from vyakarana_fst.lexicon.corpus import Corpus
from vyakarana_fst.lexicon.deriver import Deriver, pipeline_of
from vyakarana_fst.lexicon.features import TAG_MAP_PATH
from vyakarana_fst.lexicon.nominals import Nominals
from vyakarana_fst.lexicon.tracing import SOURCES, describe
from vyakarana_fst.lexicon.verbals import Verbals
from vyakarana_fst.lexicon.vocabulary import Vocabulary
from vyakarana_fst.lexicon.weights import Weights
from vyakarana_fst.lists import AVYAYA
from vyakarana_fst.nouns.stems import Stem, function_words

_ROOTS_IN_CHUNK, _LEMMAS_IN_CHUNK = 70, 6_000
_Chunk = tuple[Sequence[Root], Sequence[Sequence[Stem]]]


def compile_lexicon(
    words: Iterable[Root | Stem],
    deriver: Deriver | None = None,
    *,
    jobs: int | None = None,
    progress: Progress = silent,
    for_text: bool = False,
    counts: PathLike | None = None,
) -> Morphology:
    """The engine's forms of these words. `jobs` is by default all cores, up to four.

    `for_text` adds what reading needs: preverbs, causatives, kṛt stems, compounds, the function words and weights.
    `counts` is a corpus in CoNLL-U to take the weights from.
    """
    corpus = Corpus(counts) if counts else None
    sides = compiled(words, deriver or Deriver(), jobs, progress, for_text, corpus)
    return Morphology(*(lookup_in(data, "<transducer>") for data in sides))


def compiled(
    words: Iterable[Root | Stem],
    deriver: Deriver,
    jobs: int | None,
    progress: Progress,
    for_text: bool,
    corpus: Corpus | None,
    uses: Sequence[bool] = (True, False),
) -> list[bytes]:
    """For each of `uses`, the file of the generator if it is true, and else that of the analyser."""
    listed = list(dict.fromkeys(words))
    if not listed:
        raise InputError.at(None, "there are no roots or stems to compile")
    roots = [word for word in listed if isinstance(word, Root)]
    stems = [word for word in listed if isinstance(word, Stem)]
    stems = with_function_words(stems, corpus.nouns() if corpus else set()) if for_text else stems
    deriver.phonology.apply("")  # compiled once here, not in every worker
    parts = _compile_chunks(partial(_compile_chunk, deriver, for_text, uses), _chunks(roots, stems), jobs, progress)
    properties = {SOURCES: describe([*roots, *stems]), TAG_MAP: TAG_MAP_PATH.read_text(encoding="utf-8")}
    properties |= {LOOP_SYMBOL: symbols.BOUNDARY} if for_text else {}
    sides = []
    for generating, own in zip(uses, zip(*parts, strict=True), strict=True):
        with stages(progress, "Minimising", 1):
            whole = algebra.compacted(algebra.united([files.parse_transducers(part, "<part>")[0] for part in own]))
        if not generating and (for_text or corpus):
            whole = _weighted(whole, corpus, progress)
        sides.append(_finished(whole, generating, properties))
    return sides


def with_function_words(stems: Sequence[Stem], nouns: set[str]) -> list[Stem]:
    """Dictionaries list these in ways of their own, or not at all. And they call many a noun an adjective too."""
    built_in = function_words()
    declined = {stem.text for stem in built_in if stem.linga != AVYAYA}
    taken = {(stem.text, stem.linga) for stem in built_in}
    others = (stem for stem in stems if (stem.text, stem.linga) not in taken)
    others = (stem for stem in others if stem.linga == AVYAYA or stem.text not in declined)
    return built_in + [
        replace(stem, adjective=False) if stem.adjective and stem.text in nouns else stem for stem in others
    ]


def _chunks(roots: Sequence[Root], stems: Sequence[Stem]) -> list[_Chunk]:
    """Stems that end alike go together, since they share their classes."""
    by_lemma: dict[str, dict[tuple[str, str], Stem]] = {}
    for stem in stems:
        by_lemma.setdefault(stem.text, {}).setdefault((stem.linga, stem.kind), stem)
    lemmas = [[own[key] for key in sorted(own)] for _, own in sorted(by_lemma.items(), key=lambda item: item[0][::-1])]
    of_roots = [roots[start : start + _ROOTS_IN_CHUNK] for start in range(0, len(roots), _ROOTS_IN_CHUNK)]
    size = min(_LEMMAS_IN_CHUNK, len(lemmas) // max(len(of_roots), 1) + 1)
    of_stems = [lemmas[start : start + size] for start in range(0, len(lemmas), size)]
    return [(own or [], others or []) for own, others in zip_longest(of_roots, of_stems)]


def _compile_chunks(
    work: Callable[[_Chunk], list[bytes]], chunks: Sequence[_Chunk], jobs: int | None, progress: Progress
) -> list[list[bytes]]:
    parts = []
    # Chunks are handed out at once, so progress is told by their results.
    with stages(progress, "Deriving", len(chunks)) as advance:

        def keep(part: list[bytes]) -> None:
            parts.append(part)
            advance()

        try:
            run_in_order(work, chunks, keep, min(jobs or min(usable_cores(), 4), len(chunks)))
        except WorkerDied as death:
            raise InputError.at(None, str(death)) from None
    return parts


def _compile_chunk(deriver: Deriver, for_text: bool, uses: Sequence[bool], chunk: _Chunk) -> list[bytes]:
    roots, lemmas = chunk
    verbals, nominals = Verbals(deriver, for_text), Nominals(pipeline_of(deriver), for_text)
    for root in roots:
        verbals.add(root)
    for stems in lemmas:
        nominals.add(stems)
    parts = []
    for generating in uses:
        both = [nominals.pieces.transducer(generating), *([verbals.transducer(generating)] if roots else [])]
        whole = algebra.united(both)
        parts.append(files.serialise([whole if generating else algebra.inverted(whole)]))
    return parts


def _weighted(analyser: Transducer, corpus: Corpus | None, progress: Progress) -> Transducer:
    weights = corpus.weights(Vocabulary(_finished(analyser, False, {})), progress) if corpus else Weights()
    with stages(progress, "Weighing", 1):
        return algebra.composed(analyser, transducers.from_graph(weights.acceptor(algebra.symbols_of(analyser))))


def _finished(transducer: Transducer, generating: bool, properties: dict[str, str]) -> bytes:
    placeholders = {
        symbols.FOR_HYPHEN: Wiring(EPSILON, symbols.HYPHEN) if generating else Wiring(symbols.HYPHEN, EPSILON),
        symbols.FOR_JOINED: Wiring(symbols.JOINED, symbols.JOINED, restarts=True),
        symbols.FOR_ONLY_JOINED: Wiring(symbols.ONLY_JOINED, symbols.ONLY_JOINED),
        symbols.FOR_NOT_JOINED: Wiring(symbols.NOT_JOINED, symbols.NOT_JOINED),
    }
    return optimized_bytes(rewired(transducer, placeholders), {"name": "", **properties})
