"""Compiles a lexicon of slots with flag diacritics, so that no class of stems or combination of tags is multiplied out.

The network of words has no tags. Each morph in it sets a flag for its slot, and each stem the flags of its marks. A
selector, which is built apart, pairs each row of tags with the flags of the morphs that the row gets.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cache
from itertools import zip_longest
from typing import NamedTuple

from twol.fst import algebra, transducers
from twol.fst.symbols import EPSILON
from twol.fst.transducers import Graph
from twol.lexc.cells import Tags, Values
from twol.lexc.entries import END_OF_WORD, Entry, Lexicon, Token
from twol.lexc.network import Network
from twol.lexc.slots import LACKING, Morph, SlotLexicon, Stem, Symbols, has_slots
from twol.sources.reading import Source

TAGS_GO_HERE = "@P.Tags.here@"
STEM_BEGINS = "@P.Stem.begins@"
MORPH_FLAG = re.compile(r"@U\.[^.@]+\.([^@]*)#\d+@")  # its group is the gloss, with `,` between the tags
_FREE_PREFIXES = 200

Step = tuple[str, str]


def _plain(name: str) -> str:
    """The name without the signs that would end a part of a flag. Different names stay different."""
    return re.sub(r"[.@%#]", lambda sign: f"%{ord(sign[0]):x}", name)


def unescaped(name: str) -> str:
    return re.sub("%(..)", lambda code: chr(int(code[1], 16)), name)


def _flags(*flags: str) -> list[Step]:
    return [(flag, flag) for flag in flags]


def marking(marks: Iterable[str]) -> list[Step]:
    return _flags(*(f"@P.{_plain(mark)}.on@" for mark in sorted(marks)))


def stem_end(continuation: str) -> list[Step]:
    return _flags(f"@U.Class.{_plain(continuation)}@", TAGS_GO_HERE)


class Flagged:
    def __init__(self, slots: SlotLexicon) -> None:
        self._slots = slots
        self._cells = {frozenset(tags): tags for tags in reversed(slots.cells)}
        self._listed: dict[str, list[frozenset[str]]] = {}
        for lemma, tags in slots.whole:
            self._listed.setdefault(lemma, []).append(tags)
        blocked = dict.fromkeys(tags for _, tags in slots.whole)
        self._blocks = {tags: f"Not{number}" for number, tags in enumerate(blocked)}
        self._morph_flags = {
            name: [
                f"@U.{_plain(name)}.{self._gloss(morph.tags, name)}#{number}@" for number, morph in enumerate(morphs)
            ]
            for name, morphs in slots.slots.items()
        }

    @staticmethod
    def _gloss(tags: Tags, slot: str) -> str:
        return ",".join(map(_plain, [tag for tag in tags if tag[0] != LACKING] or [slot]))

    def lexicon(self, headers: dict[str, Token]) -> Lexicon:
        """The words without their tags, and without those that are listed whole."""
        classes: dict[str, list[Entry]] = {}
        for name, morphs in self._slots.slots.items():
            spelled = (
                [*_flags(flag), *zip_longest((), m.lower, fillvalue=EPSILON)]
                for m, flag in zip(morphs, self._morph_flags[name], strict=True)
            )
            classes[name] = [
                Entry(tuple(steps), None, m.continuation, m.weight, m.token)
                for m, steps in zip(morphs, spelled, strict=True)
            ]
        for name, stems in self._slots.stems.items():
            classes[name] = [
                Entry(self._steps(s), None, s.continuation, s.weight, s.token or headers[name]) for s in stems
            ]
        root, headers = self._slots.root, dict(headers)
        if self._ways_to_stems(root) > _FREE_PREFIXES:
            self._narrow_prefixes(classes, headers)
        return Lexicon({root: classes.pop(root, []), **classes}, {name: headers[name] for name in (root, *classes)})

    def _ways_to_stems(self, root: str) -> int:
        @cache
        def ways(name: str) -> int:
            return sum(ways(morph.continuation) for morph in self._slots.slots.get(name, ())) or 1

        return ways(root)

    def _narrow_prefixes(self, classes: dict[str, list[Entry]], headers: dict[str, Token]) -> None:
        """Keep the rows of prefixes that the cells have. A generator must try every row before it reaches the tags."""
        slots, root = self._slots, self._slots.root
        before, pending = set[str](), [root]
        while pending:
            if (name := pending.pop()) in slots.slots and name not in before:
                before.add(name)
                pending += slots.following(name)
        asked = frozenset(mark for name in before for morph in slots.slots[name] for mark in morph.marks)
        kinds = dict.fromkeys([frozenset(), *(stem.marks & asked for stems in slots.stems.values() for stem in stems)])
        free = {name: dict(zip(slots.slots[name], classes.pop(name), strict=True)) for name in before}
        classes[root], branches = [], dict[tuple[str, Morph], str]()
        for row, _ in (path for cell in self._cells for marks in kinds for path in slots.paths(root, cell, marks)):
            slot = branch = root
            for morph in row:
                if (branch, morph) not in branches:
                    following = morph.continuation
                    if following in before:
                        following = f"{following} {len(branches)}"
                        classes[following], headers[following] = [], headers[morph.continuation]
                    branches[branch, morph] = following
                    classes[branch].append(free[slot][morph]._replace(continuation=following))
                slot, branch = morph.continuation, branches[branch, morph]

    def _steps(self, stem: Stem) -> tuple[Step, ...]:
        blocks = _flags(*(f"@P.{self._blocks[tags]}.on@" for tags in self._listed.get(stem.lemma, ())))
        letters = zip_longest(stem.lemma, stem.lower, fillvalue=EPSILON)
        return (*_flags(STEM_BEGINS), *letters, *blocks, *marking(stem.marks), *stem_end(stem.continuation))

    def whole_forms(self, every_order: bool) -> Graph:
        """With `every_order` of a cell's tags that the lexicon declares, or else with the first."""
        orders: dict[frozenset[str], list[Tags]] = {}
        for tags in self._slots.cells if every_order else self._cells.values():
            orders.setdefault(frozenset(tags), []).append(tags)
        builder = _Builder()
        starts = [
            builder.path(
                [*zip_longest(lemma, form, fillvalue=EPSILON), *((f"+{tag}", EPSILON) for tag in tags)], builder.end
            )
            for (lemma, cell), forms in self._slots.whole.items()
            for form in forms
            for tags in orders[cell]
        ]
        return builder.graph(starts)

    def selector(self, tags_first: bool, new_cells: bool = False) -> Graph:
        """A generator reads the tags first, and an analyser writes them last. `new_cells` are all rows of tags."""
        builder = _Builder()
        choosing = _Choosing(self._slots, self._morph_flags, builder)
        starts = [choosing.any_tags(features) for features in self._slots.features] if new_cells else []
        for tags in self._slots.cells if tags_first else self._cells.values():
            cell, written = frozenset(tags), [(f"+{tag}", EPSILON) for tag in tags]
            checks = _flags(f"@D.{self._blocks[cell]}@") if cell in self._blocks and not new_cells else []
            if not tags_first:
                starts.append(choosing.cell(cell, builder.path([*checks, *written], builder.end)))
            elif not new_cells or not any(_is_in_order(tags, features) for features in self._slots.features):
                starts.append(builder.path([*written, *checks], choosing.cell(cell, builder.end)))
        return builder.graph(starts)


def _is_in_order(tags: Tags, features: Sequence[Values]) -> bool:
    remaining = iter(features)
    return all(any(tag in values for values in remaining) for tag in tags)


class _Builder:
    """Builds an acyclic graph from its end, so that states with the same arcs are one."""

    def __init__(self) -> None:
        self._states: dict[tuple[tuple[Step, int], ...], int] = {}
        self.end, self.dead = 1, 2

    def state(self, arcs: Iterable[tuple[Step, int]]) -> int:
        live = tuple(arc for arc in arcs if arc[1] != self.dead)
        return self._states.setdefault(live, len(self._states) + 3) if live else self.dead

    def path(self, steps: Sequence[Step], target: int) -> int:
        for step in reversed(steps):
            target = self.state([(step, target)])
        return target

    def graph(self, starts: Iterable[int]) -> Graph:
        arcs = [(0, start, EPSILON, EPSILON, 0.0) for start in starts]
        arcs += [(state, target, *step, 0.0) for leaving, state in self._states.items() for step, target in leaving]
        return transducers.to_graph(algebra.compacted(transducers.from_graph(Graph(arcs, {self.end: 0.0}))))


class _Option(NamedTuple):
    """The variants that have the same needs, with the tags and marks of those that are not yet known to hold."""

    numbers: tuple[int, ...]
    tags: Tags
    marks: Symbols


class _Choosing:
    """Decision trees that test flags, slot by slot, and set the flag of the morph that is chosen."""

    def __init__(self, slots: SlotLexicon, flags: dict[str, list[str]], builder: _Builder) -> None:
        self._slots, self._flags, self._builder = slots, flags, builder
        self._options: dict[str, tuple[_Option, ...]] = {}
        for name, morphs in slots.slots.items():
            variants: dict[object, list[int]] = {}
            for number, morph in enumerate(morphs):
                variants.setdefault(morph.needs, []).append(number)
            firsts = ((tuple(numbers), morphs[numbers[0]]) for numbers in variants.values())
            self._options[name] = tuple(_Option(numbers, m.tags, tuple(sorted(m.marks))) for numbers, m in firsts)
        self._following = {name: slots.following(name) for name in slots.stems}

    def cell(self, tags: frozenset[str], end: int) -> int:
        """The tree for known tags, in which only marks are left to test."""
        return self._tree(lambda options: _given(options, None, tags), (), end)

    def any_tags(self, features: Sequence[Values]) -> int:
        """Read any tags in the order of the features, and test them afterwards."""
        declared = {tag for values in features for tag in values}
        state = self._tree(
            lambda options: _given(options, lambda tag: tag not in declared, frozenset()), features, self._builder.end
        )
        for number, values in reversed(list(enumerate(features))):
            setting = (
                (f"+{tag}", self._builder.path(_flags(f"@P.F{number}.{_plain(tag)}@"), state)) for tag in values if tag
            )
            state = self._builder.state(
                [*(((tag, EPSILON), after) for tag, after in setting), ((EPSILON, EPSILON), state)]
            )
        return state

    def _tree(
        self, narrowed: Callable[[Iterable[_Option]], tuple[_Option, ...]], features: Sequence[Values], end: int
    ) -> int:
        builder, feature_of = self._builder, {tag: number for number, values in enumerate(features) for tag in values}

        @cache
        def start_of(name: str) -> int:
            if name in self._following:
                return builder.state((stem_end(after)[0], start_of(after)) for after in self._following[name])
            if name in self._options:
                return decision(name, narrowed(self._options[name]))
            return end if name == END_OF_WORD else builder.dead

        @cache
        def decision(slot: str, options: tuple[_Option, ...]) -> int:
            if not options:
                return builder.dead
            first = options[0]
            if first.tags:
                feature = feature_of[first.tags[0].removeprefix(LACKING)]
                tests = {f"@R.F{feature}.{_plain(tag)}@": [tag] for tag in features[feature] if tag}
                tests[f"@D.F{feature}@"] = []
                is_tested = features[feature].__contains__
                branches = {flag: _given(options, is_tested, frozenset(tags)) for flag, tags in tests.items()}
            elif first.marks:
                mark = first.marks[0]
                branches = {
                    f"@R.{_plain(mark)}.on@": tuple(
                        o._replace(marks=tuple(m for m in o.marks if m != mark)) for o in options
                    ),
                    f"@D.{_plain(mark)}@": tuple(option for option in options if mark not in option.marks),
                }
            else:
                morphs, flags = self._slots.slots[slot], self._flags[slot]
                return builder.state(((flags[n], flags[n]), start_of(morphs[n].continuation)) for n in first.numbers)
            return builder.state(((flag, flag), decision(slot, _reachable(rest))) for flag, rest in branches.items())

        return start_of(self._slots.root)


def _given(
    options: Iterable[_Option], is_known: Callable[[str], bool] | None, tags: frozenset[str]
) -> tuple[_Option, ...]:
    """The options that are left if, of the tags that are known, a word has just these. None stands for all."""
    left = []
    for option in options:
        known = [tag for tag in option.tags if is_known is None or is_known(tag.removeprefix(LACKING))]
        if all(tag[1:] not in tags if tag[0] == LACKING else tag in tags for tag in known):
            left.append(option._replace(tags=tuple(tag for tag in option.tags if tag not in known)))
    return _reachable(left)


def _reachable(options: Sequence[_Option]) -> tuple[_Option, ...]:
    """Nothing after an option that is sure to fit can be chosen."""
    sure = next((number for number, option in enumerate(options) if not option.tags and not option.marks), len(options))
    return tuple(options[: sure + 1])


def with_tags_after_stems(words: Graph, selector: Graph) -> Graph:
    """One copy of the selector serves all stems, since a flag remembers where in the word to go on."""
    offset, size = words.size, words.size + selector.size
    places = dict.fromkeys(target for _, target, symbol, _, _ in words.arcs if symbol == TAGS_GO_HERE)
    leaving = {target: f"@P.Resume.{number}@" for number, target in enumerate(places)}
    resuming = {target: f"@R.Resume.{number}@" for number, target in enumerate(places)}
    arcs = [
        (source, offset, leaving[target], leaving[target], weight)
        if upper == TAGS_GO_HERE
        else (source, target, upper, lower, weight)
        for source, target, upper, lower, weight in words.arcs
    ]
    arcs += [(source + offset, target + offset, x, y, weight) for source, target, x, y, weight in selector.arcs]
    arcs += [(state + offset, size, EPSILON, EPSILON, weight) for state, weight in selector.finals.items()]
    arcs += [(size, target, flag, flag, 0.0) for target, flag in resuming.items()]
    return Graph(arcs, words.finals)


def with_tags_last(words: Graph, selector: Graph) -> Graph:
    offset = words.size
    arcs = [(*arc[:2], EPSILON, EPSILON, arc[4]) if arc[2] == TAGS_GO_HERE else arc for arc in words.arcs]
    arcs += [(source + offset, target + offset, x, y, weight) for source, target, x, y, weight in selector.arcs]
    arcs += [(state, offset, EPSILON, EPSILON, weight) for state, weight in words.finals.items()]
    return Graph(arcs, {state + offset: weight for state, weight in selector.finals.items()})


def united(*parts: tuple[Graph, float]) -> Graph:
    """Graphs side by side, each with a weight."""
    whole, offset = Graph(), 1
    for graph, weight in parts:
        whole.arcs.append((0, offset, EPSILON, EPSILON, weight))
        whole.arcs += [(source + offset, target + offset, x, y, w) for source, target, x, y, w in graph.arcs]
        whole.finals |= {state + offset: final for state, final in graph.finals.items()}
        offset += graph.size
    return whole


def graph_of(lexicon: Lexicon, sources: Sequence[Source], more_symbols: Collection[str] = ()) -> tuple[Graph, set[str]]:
    """Any lexicon as analyses paired with underlying forms, and its symbols, for tools that apply the rules."""
    if not has_slots(sources):
        network = Network(lexicon, more_symbols)
        return network.graph, network.symbols
    flagged = Flagged(SlotLexicon(lexicon, sources))
    words = with_tags_after_stems(Network(flagged.lexicon(lexicon.headers)).graph, flagged.selector(tags_first=True))
    graph = united((words, 0.0), (flagged.whole_forms(every_order=True), 0.0))
    return graph, graph.symbols | set(more_symbols)
