"""Rules as small automata: each item is a place, and knows which places may follow it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from twol.phrases import constraints
from twol.phrases.constraints import AGREEMENTS, TERMINALS, SpanTest, WordTest
from twol.phrases.parser import lacking
from twol.phrases.reading import ways_to_cut
from twol.phrases.tree import Alternative, Field, Item, Parsed, Tag
from twol.phrases.words import Features, folded
from twol.sources.errors import InputError, Position, Problem, did_you_mean, warn

_POSSIBLE_HEADS = 8
_CONDITIONS = ("outgram", "count", "weight", "trim", "not_hreg_fact")


@dataclass(eq=False)
class Agreement:
    categories: tuple[str, ...]
    negated: bool = False


@dataclass(eq=False)
class Production:
    name: str
    agreements: list[Agreement] = field(default_factory=list)
    outgram: Features = frozenset()
    count: float = float("inf")
    weight: float = 1.0
    trim: bool = False
    not_hreg_fact: bool = False


@dataclass(eq=False)
class Place:
    """`head_tests` maps the number of a test in `Productions.head_tests` to its wanted answer."""

    production: Production
    symbol: str  # "lemma"; 'word' for a lemma or a form; [list] for its entries of several words
    is_head: bool = False
    is_last: bool = False
    follow: list[Place] = field(default_factory=list)
    gram_tests: list[Callable[[Features], bool]] = field(default_factory=list)
    head_tests: list[tuple[int, bool]] = field(default_factory=list)
    span_tests: list[tuple[SpanTest, bool]] = field(default_factory=list)
    agreements: list[int] = field(default_factory=list)
    fields: list[list[Field]] = field(default_factory=list)  # those of the item, and of each group around it


_Fragment = tuple[list[Place], list[Place], bool]  # first places, last places, whether it may be empty


class Productions:
    """`categories` are those that some rule looks at. Readings that differ in no other way are one to the chart."""

    def __init__(self, parsed: Parsed) -> None:
        self.starting: dict[str, list[Place]] = {}
        self.places: list[Place] = []
        self.head_tests: list[WordTest] = []
        self.categories: set[str] = set()
        self.problems: list[Problem] = []
        self._parsed = parsed
        self._has_entries: dict[str, bool] = {}
        self._members: dict[tuple[str, object], list[tuple[Place, Tag, bool]]] = {}
        for rule in parsed.rules:
            if rule.name in TERMINALS:
                self._complain(rule.position, f"`{rule.name}` is a terminal, so it cannot have a rule")
            # Conditions at the end hold for every alternative, unless another has its own.
            shared = [] if any(choice.conditions for choice in rule.choices[:-1]) else rule.choices[-1].conditions
            for items, conditions in rule.choices:
                self._add(
                    Production(rule.name), items, conditions or shared, items[0].position if items else rule.position
                )

    def _complain(self, position: Position, message: str) -> None:
        self.problems.append(Problem(message, position))

    def _add(self, production: Production, items: list[Item], conditions: list[Tag], position: Position) -> None:
        self._members = {}
        first, last, may_be_empty = self._sequence(production, items, ())
        if may_be_empty:
            self._complain(
                position, f"this right side of `{production.name}` can be empty; one symbol must be obligatory"
            )
        for place in last:
            place.is_last = True
        for place in first:
            self.starting.setdefault(place.symbol, []).append(place)
        for (name, number), members in self._members.items():
            if name == "rt":
                for _, tag, _ in members[1:] if len({tag.position for _, tag, _ in members}) > 1 else ():
                    self._complain(tag.position, "the rule already has a head")
                continue
            _, first_tag, repeats = members[0]
            if sum(not place.symbol.startswith("[") for place, _, _ in members) == 1 and not repeats:
                self._complain(first_tag.position, f"`{name}[{number}]` has nothing to agree with in this rule")
            for place, _, _ in members:
                place.agreements.append(len(production.agreements))
            production.agreements.append(Agreement(AGREEMENTS[name], any(tag.negated for _, tag, _ in members)))
            self.categories.update(AGREEMENTS[name])
        for condition in conditions:
            try:
                self._condition(production, condition)
            except InputError as error:
                self.problems += error.problems

    def _sequence(self, production: Production, items: Sequence[Item], around: tuple[Item, ...]) -> _Fragment:
        first: list[Place] = []
        last: list[Place] = []
        may_be_empty = True
        for item in items:
            own_first, own_last, optional = self._item(production, (*around, item))
            for place in last:
                place.follow += own_first
            first += own_first if may_be_empty else []
            last = last + own_last if optional else own_last
            may_be_empty &= optional
        return first, last, may_be_empty

    def _item(self, production: Production, nest: tuple[Item, ...]) -> _Fragment:
        item = nest[-1]
        parts = [self._choice(production, choice, nest) for choice in item.choices]
        if not parts:
            places = [self._place(production, nest), *self._for_long_entries(production, nest)]
            parts = [(places, places, False)]
        first, last = [p for part in parts for p in part[0]], [p for part in parts for p in part[1]]
        for place in last if item.repeat else ():
            place.follow += first
        optional = item.repeat == "*" or any(part[2] for part in parts) or bool(item.choices and not item.repeat)
        return first, last, optional

    def _choice(self, production: Production, choice: Alternative, nest: tuple[Item, ...]) -> _Fragment:
        if choice.conditions or not choice.items:
            self._complain(nest[-1].position, "brackets must hold symbols, and no conditions")
        return self._sequence(production, choice.items, nest)

    def _place(self, production: Production, nest: tuple[Item, ...]) -> Place:
        item, known = nest[-1], {*TERMINALS, *self._parsed.names}
        lemma = folded(" ".join(item.name.split()))
        place = Place(production, f'"{lemma}"' if item.quoted else item.name)
        if item.quoted and not lemma:
            self._complain(item.position, "there is no word between these quotation marks")
        elif item.quoted:
            self._add_entries(place.symbol, [lemma])
        elif item.name not in known:
            self._complain(
                item.position, lacking(item.name) or f"`{item.name}` has no rule{did_you_mean(item.name, known)}"
            )
        return self._tagged(place, nest)

    def _for_long_entries(self, production: Production, nest: tuple[Item, ...]) -> Iterator[Place]:
        """A terminal with `kwtype` also matches an entry of several words, if it matches one of them: the head."""
        for tag in (tag for outer in nest for tag in outer.tags if tag.name == "kwtype"):
            symbol, terminal = f"[{tag.value}]", None if nest[-1].quoted else TERMINALS.get(nest[-1].name)
            if not self._add_entries(symbol, sorted(self._parsed.keywords.get(tag.value or "", ()))):
                continue
            if terminal is None or tag.negated:
                warn(tag.position, "entries of several words count only in a plain `kwtype` on a terminal, as `Word`")
                continue
            place = self._tagged(Place(production, symbol), nest, skipped=tag)
            place.head_tests.append((len(self.head_tests), True))
            self.head_tests.append(terminal)
            yield place

    def _add_entries(self, symbol: str, entries: Sequence[str]) -> bool:
        """Rules for the entries that are several words, with each word in turn as the head. False if none is."""
        if symbol not in self._has_entries:
            cuts = [words for entry in entries for words in ways_to_cut(entry)]
            self._has_entries[symbol] = bool(cuts)
            for words, head in [(cut, head) for cut in cuts for head in range(min(len(cut), _POSSIBLE_HEADS))]:
                production = Production(symbol)
                places = [Place(production, f"'{word}'", is_head=n == head) for n, word in enumerate(words)]
                for place, following in pairwise(places):
                    place.follow.append(following)
                places[-1].is_last = True
                self.places += places
                self.starting.setdefault(places[0].symbol, []).append(places[0])
        return self._has_entries[symbol]

    def _tagged(self, place: Place, nest: tuple[Item, ...], skipped: Tag | None = None) -> Place:
        """The tags of a group hold for everything in it."""
        self.places.append(place)
        repeats = any(outer.repeat for outer in nest)
        for outer in nest:
            place.fields += [outer.fields] if outer.fields else []
            copies = [tag._replace(number=f"copies {id(outer)}") for tag in outer.between_copies]
            for tag in (tag for tag in (*outer.tags, *copies) if tag is not skipped):
                try:
                    self._tag(place, tag, repeats)
                except InputError as error:
                    self.problems += error.problems
        return place

    def _tag(self, place: Place, tag: Tag, repeats: bool) -> None:
        constraints.check_form(tag)
        if tag.name == "rt" or tag.name in AGREEMENTS:
            place.is_head |= tag.name == "rt"
            self._members.setdefault((tag.name, tag.number), []).append((place, tag, repeats))
        elif tag.name == "gram":
            place.gram_tests.append(constraints.gram_test(tag))
            self.categories.update(
                f.partition("=")[0] for features, _ in constraints.named_features(tag) for f in features
            )
        elif test := constraints.head_test(tag, self._parsed.keywords):
            place.head_tests.append((len(self.head_tests), not tag.negated))
            self.head_tests.append(test)
        elif of_span := constraints.span_test(tag):
            place.span_tests.append((of_span, not tag.negated))

    def _condition(self, production: Production, tag: Tag) -> None:
        number = float(tag.value) if tag.value and tag.value.replace(".", "", 1).isdecimal() else -1.0
        if tag.name == "outgram":
            production.outgram = frozenset(features[0] for features, _ in constraints.named_features(tag))
        elif tag.name == "count" and number >= 2 and number.is_integer():
            production.count = number
        elif tag.name == "weight" and 0 <= number <= 1:
            production.weight = number
        elif tag.name in _CONDITIONS[3:] and tag.value is None:
            setattr(production, tag.name, True)
        else:
            wanted = {"count": "a whole number above 1", "weight": "a number from 0 to 1"}.get(tag.name, "no value")
            unknown = f"`{tag.name}` is no condition{did_you_mean(tag.name, _CONDITIONS)}"
            raise InputError.at(tag.position, f"`{tag.name}` takes {wanted}" if tag.name in _CONDITIONS else unknown)
