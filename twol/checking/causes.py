"""Why paradigm tests fail. Failures with one cause are gathered under it."""

from __future__ import annotations

import textwrap
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from twol.checking.aligning import Aligned, Target, align_failures, repriced
from twol.checking.lexical import LexiconWalker, lemma_of, lemma_span, tag_around
from twol.checking.places import Difference, RuleIndex, differences
from twol.checking.results import Result
from twol.checking.subjects import Compiled, Sources
from twol.compiler.grammar import Grammar
from twol.compiler.rule import compiled
from twol.examples import Word, input_of, spell, surface_of
from twol.fst.symbols import EPSILON
from twol.morphology.explaining import rejection_reason
from twol.sources.errors import Position, did_you_mean

Kind = Literal["lemma", "tags", "flags", "string", "pairs", "blocked", "allowed", "transducer"]
_IN_LEXICON = ("lemma", "tags", "flags", "string")
_EXPECTED = 8


@dataclass
class Cause:
    """`detail` is about the first of its `results`, and `position` is that of the rule at fault, if there is one."""

    kind: Kind
    message: str
    detail: str = ""
    position: Position | None = None
    results: list[Result] = field(default_factory=list)

    @property
    def in_lexicon(self) -> bool:
        return self.kind in _IN_LEXICON


def gathered(found: Iterable[tuple[Result, Cause]]) -> list[Cause]:
    """The commonest first."""
    causes: dict[Hashable, Cause] = {}
    for result, cause in found:
        results = causes.setdefault((cause.message, cause.position), cause).results
        results += [result] * (not results or results[-1] is not result)
    return sorted(causes.values(), key=lambda cause: -len(cause.results))


def causes_of(results: Sequence[Result], subject: Sources | Compiled) -> Iterator[tuple[Result, Cause]]:
    if isinstance(subject, Compiled):
        yield from ((own, _of_transducers(own, subject)) for own in results if not own.passed)
        return
    index = RuleIndex(subject.grammar) if isinstance(subject.grammar, Grammar) else None
    for aligned in align_failures(results, subject):
        yield from ((aligned.result, cause) for cause in _of_sources(aligned, subject, index))


def _of_transducers(result: Result, subject: Compiled) -> Cause:
    analysis = result.test.analysis
    if result.generated == () and subject.walker and not subject.walker.strings(analysis):
        return _no_path(analysis, subject.walker)
    if result.generated is not None and not (result.missing or result.extra):
        return Cause("transducer", "the analyser differs from the generator")
    return Cause("transducer", "the forms are not those wanted; with --lexicon and --rules the cause can be found")


def _no_path(analysis: str, walker: LexiconWalker) -> Cause:
    stop, (start, end) = walker.stop(analysis), lemma_span(analysis)
    tags = [symbol for symbol in stop.expected if len(symbol) > 1]
    if start <= len(stop.read) < end or (len(stop.read) == end and not tags and not {"<", "+"} & {*stop.expected}):
        return Cause("lemma", f"the lexicon has no lemma `{lemma_of(analysis)}`")
    first, last = tag_around(analysis, len(stop.read))
    expected = [symbol for symbol in stop.expected if symbol in tags or not symbol.isalnum()] or stop.expected
    listed = " ".join(expected[:_EXPECTED]) + " ..." * (len(expected) > _EXPECTED)
    hint = did_you_mean(analysis[first:last], tags) or (f"; there can come {listed}" if listed else "")
    last = len(analysis) if analysis[first:last] == "+" else last
    before = f"`{analysis[end:first]}`" if first > end else f"`{analysis[:first]}`" if first else "the start"
    fault = f"`{analysis[first:last]}` cannot follow {before}" if stop.rest else f"the word cannot end after {before}"
    return Cause("tags", f"the tags have no path: {fault}", f"the path stops after `{analysis[:first]}`{hint}")


def _text(word: Word) -> str:
    return "".join(symbol for symbol in input_of(word) if symbol != EPSILON)


def _of_sources(aligned: Aligned, subject: Sources, index: RuleIndex | None) -> Iterator[Cause]:
    result = aligned.result
    analysis = result.test.analysis
    if not subject.lexicon.strings(analysis):
        yield _no_path(analysis, subject.walker)
        return
    causes = []
    for form in result.lacking:
        target = next((own for own in aligned.targets if own.form == form), None)
        is_accepted = target is not None and target.word in subject.words(target.symbols)
        by_flags = Cause("flags", f"flag diacritics rule out these tags of `{lemma_of(analysis)}`")
        causes.append(by_flags if target is None or is_accepted else _lacking(target, analysis, subject))
    for word, target in aligned.wrong:
        if target and target.word and target.form not in result.lacking:
            found = index.open_differences(target.word, word) if index else list(differences(target.word, word))
            causes += [_allowed(word, found[0])] if found else []
        elif not result.lacking:
            gives = f"the lexicon gives `{_text(word)}`, which becomes `{surface_of(word)}`"
            causes.append(
                Cause("string", f"the lexicon gives `{lemma_of(analysis)}` a string that is not wanted", gives)
            )
    yield from causes or [Cause("flags", f"flag diacritics make `{lemma_of(analysis)}` differ in the two directions")]


def _lacking(target: Target, analysis: str, subject: Sources) -> Cause:
    gives = f"the lexicon gives `{''.join(target.symbols)}`"
    if target.word is None or not target.is_near:
        message = f"the lexicon gives `{lemma_of(analysis)}` a string that is too unlike the wanted form"
        return Cause("string", message, f"{gives}, for `{target.form}`")
    if target.new_pairs:
        pairs = " and ".join(f"`{':'.join(pair.shown)}`" for pair in sorted(target.new_pairs))
        return Cause(
            "pairs", f"the wanted form needs {pairs}, which the rules lack", f"{gives}: `{spell(target.word)}`"
        )
    word = repriced(target, subject.rules) or target.word
    coded, rules = subject.rules.alphabet.encode(word), subject.rules
    number = next((n for n, acceptor in enumerate(rules.acceptors) if not acceptor.accepts(coded)), None)
    if number is None:
        return Cause("allowed", "the rules allow too many forms to list", gives)
    message = f"the rule {textwrap.shorten(rules.names[number], 100)} blocks the wanted form"
    if not isinstance(subject.grammar, Grammar):
        return Cause("blocked", message, f"{gives}: `{spell(word)}`")
    rule = subject.grammar.rules[number]
    violations = compiled(rule).violations(word) if all(map(compiled(rule).alphabet.has, word)) else ()
    reason = next((f"; {rejection_reason(word, own)}" for own in violations), "")
    return Cause("blocked", message, f"{gives}: `{spell(word)}`{reason}", rule.position)


def _allowed(word: Word, difference: Difference) -> Cause:
    wanted, other = difference.spot.pair, difference.other
    fault = f"forbids `{other}`" if other else f"demands `{wanted}`"
    place = f" where `{wanted}` is wanted" if wanted and other else ""
    return Cause(
        "allowed", f"no rule {fault}{place}", f"the lexicon gives `{_text(word)}`, and the rules allow `{spell(word)}`"
    )
