"""The rules. Discovery finds those that sounds condition. A mark that triggers a change is its own context."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain, takewhile
from typing import cast

from twol.compiler.grammar import Grammar
from twol.discover.conditions import LEFT, RIGHT
from twol.discover.hints import JUNCTION, MORPHS, Hint
from twol.discover.lenient import Expectations, lenient_rules
from twol.discover.vocabulary import HARMONIC
from twol.examples import ZERO, Examples, Pair, Word, surface_of
from twol.learn.alternations.conditioning import looks_at
from twol.learn.alternations.morphophonemes import Morphophoneme
from twol.learn.alternations.processes import Process
from twol.learn.alternations.surroundings import HARMONIC_BEFORE, PLACES_AFTER, VOWEL_BEFORE, Around, Surroundings
from twol.learn.describing.description import Description, StemChange
from twol.lexc.slots import BOUNDARY
from twol.morphology.new_letters import SPACE
from twol.running.progress import Progress
from twol.sounds.features import VOWEL
from twol.syntax import tree
from twol.syntax.parser import NEW_LETTERS, ParsedRules
from twol.syntax.printer import section_comment
from twol.syntax.tree import Arrow, Unary

_SAMPLE, _FOILS = 400, 8
_WITNESSES = 4
_PLACES = {
    "before": (LEFT, "", 0),
    "two before": (LEFT, "", 1),
    VOWEL_BEFORE: (LEFT, VOWEL, 0),
    HARMONIC_BEFORE: (LEFT, HARMONIC, 0),
    "syllables before": (LEFT, "", 0),
    "after": (RIGHT, "", 0),
    "after the root": (RIGHT, MORPHS, 0),
    "two after": (RIGHT, "", 1),
    "vowel after": (RIGHT, VOWEL, 0),
    "syllable after": (RIGHT, "", 0),
}
_SHAPES = {"syllables before": "AfterOneSyllable", "syllable after": "ClosedSyllable"}
_AT_THE_END_OF_A_MORPH = [[Hint(RIGHT, "", 0, shape)] for shape in ("MorphemeFinalBeforeVowel", "MorphemeFinalInCoda")]
_FEWEST_STEMS, _STEMS_PER_EXCEPTION = 2, 30
_WINDOWS_SEEN = 2  # how often each pair is shown between each two sounds, if the words have it so often


def writable(word: Word) -> Word | None:
    """The word as a file of examples can hold it, if it can."""
    if not word:
        return None
    return tuple(Pair(SPACE, SPACE) if pair.input == " " else pair for pair in word)


def find_rules(
    descriptions: Sequence[Description],
    morphophonemes: Mapping[str, Morphophoneme],
    words: Sequence[Word],
    letters: Collection[str],
    surroundings: Surroundings,
    unpacked: Callable[[str], str],
    progress: Progress,
) -> Grammar:
    """The examples of the result are a sample of the words, with each letter `unpacked` into its characters."""

    def spelled(packed: Iterable[Pair]) -> Word:
        return tuple(Pair(unpacked(symbol), unpacked(output)) for symbol, output in packed)

    changes = {symbol: change for description in descriptions for symbol, change in description.changes.items()}
    triggers = {process: mark for description in descriptions for process, mark in description.triggers.items()}
    plain = plain_letters(changes, words, surroundings)
    for description in descriptions:
        description.plain = plain
    words, foils = (
        [tuple(Pair(plain.get(symbol, symbol), output) for symbol, output in word) for word in of_kind]
        for of_kind in (
            words,
            [
                *_foils(changes, plain, words, surroundings),
                *_unseen_outputs(morphophonemes, words, surroundings),
            ],
        )
    )
    pairs = {Pair(BOUNDARY, ZERO), *(Pair(mark, ZERO) for mark in triggers.values()), *chain(*words, *foils)}
    pairs |= {Pair(letter, letter) for letter in letters if letter.isalpha()}
    triggered: defaultdict[tuple[str, ...], list[Pair]] = defaultdict(list)
    processes: defaultdict[tuple[Process, bool], list[Pair]] = defaultdict(list)
    ruled = set()
    for symbol, (usual, others) in changes.items():
        symbol = plain.get(symbol, symbol)
        pairs |= {Pair(symbol, output or ZERO) for output in (usual, *(other.output for other in others))}
        if all(other.process in triggers for other in others):
            ruled.add(symbol)
            for rank, other in enumerate(others):
                marks = (triggers[earlier.process] for earlier in others[: rank + 1])
                triggered[tuple(marks)].append(Pair(symbol, other.output or ZERO))
        elif len(others) == 1:
            processes[others[0].process, symbol[0] == "{"].append(Pair(symbol, others[0].output or ZERO))
    sample = [*_telling(words, ruled, surroundings.vowels), *foils]
    examples = Examples(map(spelled, sample or [(Pair(BOUNDARY, ZERO),)]), extra_pairs=spelled(pairs))
    statements: list[tree.Statement] = list(_trigger_rules({marks: spelled(p) for marks, p in triggered.items()}))
    statements[:0] = [section_comment("Changes in stems, where a mark triggers them")] if statements else []
    hints = {symbol: _hints(found.pattern.contexts) for symbol, found in morphophonemes.items()}
    for symbol, change in changes.items():
        terms = (term for other in change.others if other.process.is_phonological for term, _ in other.process.terms)
        suggested = _hints(cast(Around, term.names) for term in terms)
        adjacent = [[hint._replace(tier="") if hint.tier == MORPHS else hint for hint in found] for found in suggested]
        final = [
            [hint._replace(tier=JUNCTION) if hint[:3] == _PLACES["after"] else hint for hint in found]
            for found in adjacent
            if symbol in plain
        ]
        hints[plain.get(symbol, symbol)] = [*_AT_THE_END_OF_A_MORPH, *final, *adjacent, *suggested]
    contrary = [symbol for symbol, change in changes.items() if not change.others]
    expected = Expectations(
        set(map(unpacked, ruled)),
        list(map(spelled, processes.values())),
        set(map(unpacked, surroundings.neutral)),
        contrary,
        {
            unpacked(s): [[h._replace(kind=unpacked(h.kind)) for h in hint] for hint in found]
            for s, found in hints.items()
        },
    )
    found, examples = lenient_rules(examples, expected, statements, progress)
    return Grammar(ParsedRules([NEW_LETTERS, *found, *statements]), examples)


def _foils(
    changes: Mapping[str, StemChange], plain: Collection[str], words: Sequence[Word], surroundings: Surroundings
) -> Iterator[Word]:
    """Made-up words in which a stem does not change, so that its rule is no wider than its process.

    Each is a stem that changes, with an ending of another word. A plain letter also stays as it is inside a morph.
    """
    endings = (surface_of(word[place:]) for word in words for place, pair in enumerate(word) if pair.input == BOUNDARY)
    kinds = {(ending[:1], ending[1:2] in surroundings.vowels): ending for ending in endings if ending.isalpha()}
    models = {pair: (word, place) for word in words for place, pair in enumerate(word) if pair.input in changes}
    for symbol, (usual, others) in changes.items():
        process = others[0].process if len(others) == 1 else None
        model = process and models.get(Pair(symbol, others[0].output or ZERO))
        if not process or not model or not process.is_phonological or process.looks_left:
            continue
        word, place = model
        rest = "".join(pair.output for pair in takewhile(lambda pair: pair.input == pair.output, word[place + 1 :]))
        if word[place + 1 + len(rest) :][:1] != (Pair(BOUNDARY, ZERO),):
            continue
        stem = (*word[:place], Pair(symbol, usual or ZERO), *map(Pair, rest, rest))
        for ending in list(kinds.values())[:_FOILS]:
            if not any(term.names <= surroundings.after_a_site(rest, ending) for term, _ in process.terms):
                yield (*stem, Pair(BOUNDARY, ZERO), *map(Pair, ending, ending))
            if symbol in plain:
                yield (*stem, *map(Pair, ending, ending))


def _unseen_outputs(
    morphophonemes: Mapping[str, Morphophoneme], words: Sequence[Word], surroundings: Surroundings
) -> Iterator[Word]:
    """Made-up words for the outputs that a pattern implies but few words show: the start of a word, and that pair."""
    counts = Counter(pair for word in words for pair in word)
    texts = (text for word in words[:: len(words) // _SAMPLE + 1] if (text := surface_of(word)).isalpha())
    starts = {surroundings.left(text[:end]): text[:end] for text in texts for end in range(3, len(text))}
    for symbol, found in morphophonemes.items():
        if any(counts[Pair(symbol, o)] for o in found.outputs) and not looks_at(found.pattern, *PLACES_AFTER):
            for around, text in starts.items():
                output = found.pattern.output(around)
                if output in found.outputs and counts[pair := Pair(symbol, output)] < _WITNESSES:
                    counts[pair] += 1
                    yield (*map(Pair, text, text), Pair(BOUNDARY, ZERO), pair)


def _hints(contexts: Iterable[Around]) -> list[list[Hint]]:
    return [
        [Hint(*_PLACES[place], _SHAPES.get(place, kind)) for place, kind, _ in context]
        for context in contexts
        if all(sound.place in _PLACES for sound in context)
    ]


def plain_letters(
    changes: Mapping[str, StemChange], words: Sequence[Word], surroundings: Surroundings
) -> dict[str, str]:
    """A morphophoneme is an ordinary letter if that letter, at the end of any morph, changes where it does."""
    final: defaultdict[Pair, list[tuple[Word, str]]] = defaultdict(list)  # with the start of the word, and the rest
    inner = set()
    for word in words:
        for place, pair in enumerate(word):
            rest = word[place + 1 :]
            if not rest or (rest[0].output == ZERO and (rest[0].input == BOUNDARY or rest[0].input[1:2].isupper())):
                final[pair].append((word[:place], surface_of(rest)))
            else:
                inner.add(pair.input)
    plain: dict[str, str] = {}
    for symbol, (letter, others) in changes.items():
        if len(others) != 1 or not others[0].process.is_phonological or others[0].process.looks_left or symbol in inner:
            continue
        terms = [term.names for term, _ in others[0].process.terms]
        changed = {start for start, _ in final[Pair(symbol, others[0].output or ZERO)]}
        stable = {
            start
            for start, rest in final[Pair(letter, letter)]
            if any(t <= surroundings.after_a_site("", rest) for t in terms)
        }
        if (
            len(changed) >= _FEWEST_STEMS + _STEMS_PER_EXCEPTION * len(stable)
            and letter not in plain.values()
            and len(letter) == 1
        ):
            plain[symbol] = letter
    return plain


def _trigger_rules(triggered: Mapping[tuple[str, ...], Sequence[Pair]]) -> Iterable[tree.RuleStatement]:
    """The last of each row of marks triggers its pairs, unless the word has one of the others.

    Triggers stand before the first suffix. A rule that looked further would keep all the suffixes waiting for it, and
    multiply them in the transducers.
    """
    contexts: defaultdict[Pair, list[tree.Context]] = defaultdict(list)
    end_of_stem = tree.union([tree.Pairs(BOUNDARY, None), tree.Edge()])
    for (*winners, mark), pairs in triggered.items():
        stops = tree.union(tree.Pairs(symbol, None) for symbol in (*winners, BOUNDARY))
        skip = tree.Modified(Unary.STAR, tree.Modified(Unary.OTHER_PAIR, stops))
        right = tree.sequence([skip, tree.Pairs(mark, None), *([skip, end_of_stem] if winners else ())])
        for pair in pairs:
            contexts[pair].append(tree.Context(tree.NOTHING, right))
    centres: defaultdict[tuple[tree.Context, ...], list[Pair]] = defaultdict(list)
    for pair in sorted(contexts):
        centres[tuple(contexts[pair])].append(pair)
    for where, pairs in sorted(centres.items(), key=lambda item: -len(item[1])):
        yield tree.RuleStatement(tree.union(tree.Pairs(*pair) for pair in pairs), Arrow.ALWAYS_AND_ONLY, where)


def _telling(words: Sequence[Word], ruled: Collection[str], vowels: Collection[str]) -> list[Word]:
    """Words that show each morphophoneme after each sound and each vowel, and before each sound, and some others."""
    seen: defaultdict[object, int] = defaultdict(int)
    telling = []
    for word in words:
        windows: list[object] = []
        last = vowel = ""
        for place, pair in enumerate(word):
            if pair.input != pair.output and pair.input != BOUNDARY and pair.input not in ruled:
                following = next((other.output for other in word[place + 1 :] if other.output != ZERO), "")
                windows += [(pair, 0, last), (pair, 1, vowel), (pair, 2, following)]
            if pair.output != ZERO:
                last, vowel = pair.output, pair.output if pair.output in vowels else vowel
        if any(seen[window] < _WINDOWS_SEEN for window in windows):
            telling.append(word)
            for window in windows:
                seen[window] += 1
    return [*telling, *words[:: len(words) // _SAMPLE + 1]]
