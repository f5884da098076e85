"""Two-level rules in place of the built-in sound rules, and the examples to discover them from."""

from __future__ import annotations

from functools import cache, lru_cache
from itertools import islice

from twol.compiler.grammar import rule_set_of
from twol.examples import ZERO, Pair, Word
from twol.fst import algebra, transducers
from twol.fst.symbols import EPSILON
from twol.fst.transducers import Graph, Transducer
from twol.morphology.cascade import then
from twol.morphology.generator import read_rules
from twol.running import limits
from twol.running.progress import Progress, silent
from twol.sources.errors import InputError, warn
from twol.sources.reading import PathLike, display_name
from vyakarana_fst.derivations import Step
from vyakarana_fst.phonology.marks import AFFIX, AUGMENT, CLOSING, MARKS, PREVERB, ROOT, morphs_of, terms_of
from vyakarana_fst.phonology.renaming import renamed
from vyakarana_fst.sounds import VOWELS

__all__ = ["TwoLevelPhonology"]

_LONGEST_OUTPUT = 3


class TwoLevelPhonology:
    """A rule file, as text or compiled, over the symbols of `vyakarana examples`."""

    def __init__(self, path: PathLike, *, encoding: str | None = None, progress: Progress = silent) -> None:
        self._name = display_name(path)
        grammar = read_rules(path, None, encoding, progress)
        self._rules = rule_set_of(grammar)
        pairs = self._rules.alphabet.pairs
        if not {ROOT, AFFIX} <= self._rules.alphabet.with_input.keys():
            message = (
                f"these rules know no `{ROOT}` and `{AFFIX}`; discover them from the output of `vyakarana examples`"
            )
            raise InputError.at(self._name, message)
        # Rules of format 1 have the augment's mark after a preverb too.
        self._preverb = PREVERB if PREVERB in self._rules.alphabet.with_input else AUGMENT
        self._reported: set[str] = set()
        self._outputs = [y.replace(ZERO, "").replace(x * (x in MARKS), "") + x * (x in CLOSING) for x, y in pairs]

    def apply(self, text: str) -> list[str]:
        text = text.replace(PREVERB, self._preverb)
        if unknown := set(text) - self._rules.alphabet.with_input.keys() - self._reported:
            self._reported |= unknown
            warn(self._name, f"its examples lack {' '.join(sorted(unknown))} (SLP1), so such words get no forms")
        paths = islice(self._rules.lattice(text), limits.FORMS_PER_INPUT)
        return list(dict.fromkeys("".join([self._outputs[pair] for pair in path]) for path in paths))

    def steps(self, text: str, result: str) -> list[Step]:
        return [Step(self._name, morphs_of(result))]

    def after(self, lexicon: Transducer) -> Transducer:
        if self._preverb != PREVERB:
            lexicon = renamed(lexicon, {PREVERB: self._preverb})
        # An output such as `av` must become letters, or lookup would take it for one symbol wherever it occurs.
        letters = Graph(finals={0: 0.0})
        for output in sorted(self._rules.alphabet.with_output.keys() - {ZERO}):
            states = [0, *range(letters.size, letters.size + len(output) - 1), 0]
            letters.arcs += [(states[n], states[n + 1], EPSILON if n else output, y, 0.0) for n, y in enumerate(output)]
        return algebra.composed(then(lexicon, self._rules), transducers.from_graph(letters))


def aligned(text: str, result: str) -> Word:
    """Pairs each symbol of a morpheme string with what the phonology made of it. Marks become zeros."""
    return tuple(
        pair for term, morph in zip(terms_of(text), morphs_of(result), strict=True) for pair in _aligned(term, morph)
    )


@lru_cache(maxsize=100_000)
def _aligned(term: str, morph: str) -> Word:
    @cache
    def best(read: int, written: int) -> tuple[float, Word]:
        if read == len(term):
            return (0.0 if written == len(morph) else float("inf")), ()
        options = []
        for end in range(written, min(written + _LONGEST_OUTPUT, len(morph)) + 1):
            cost, rest = best(read + 1, end)
            options.append(
                (cost + _cost(term[read], morph[written:end]), (Pair(term[read], morph[written:end] or ZERO), *rest))
            )
        return min(options, key=lambda option: option[0])

    return best(0, 0)[1]


def _cost(symbol: str, output: str) -> float:
    if symbol in MARKS:
        return 100.0 * len(output)
    if output in (symbol, ""):
        return float(not output)
    unlike = (symbol in VOWELS) != (output[0] in VOWELS)
    return 0.8 * (len(output) - 1) + (0.2 if symbol in output else 1.0 + 0.5 * unlike)
