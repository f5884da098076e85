"""Sorts the changes in stems into processes, each of which happens beside certain sounds or in certain cells.

Sparse data shows a stem in one or two forms, so a stem that is seen unchanged may yet alternate. Where its forms do not
tell, it does as the stems do that are most like it around that letter.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import log2
from typing import NamedTuple, cast

from twol.fst.bitsets import bits, mask_of, merged
from twol.inflection.votes import EDGE, Shape, Votes
from twol.learn.alternations.surroundings import Around, Sound, Surroundings, sound_clues
from twol.learn.search.choices import Clue, Condition, Words
from twol.learn.search.regions import UNEXPLAINED, Habit, Region, find_region, region_cost, words_in
from twol.learn.stems.roots import Placed, bare
from twol.learn.stems.words import Lack

FIRST, INNER, LAST = "first", "inner", "last"
_NEW_PROCESS, _TRIGGER, _LISTING = 4.0, 10.0, 3.0
_NEW_PAIR, _ADDED_LETTER = 2.0, 3.0
_SEEDS, _ROUNDS = 10, 3
_NO_PROCESS = 1000.0
_LEMMAS_PER_LOOK = 2.5
_FARTHEST_FROM_SOUNDS = 3  # letters from the end of the root, for a change that sounds beyond it may cause
_FEWEST_FOR_SOUNDS, _FEWEST_RESPELLED = 2, 4
_OF_VOICE = ("voicing", "devoicing")


class Change(NamedTuple):
    letter: str
    output: str
    zone: str

    @property
    def is_of_spelling(self) -> bool:
        return bare(self.letter) == bare(self.output)


class Shown(NamedTuple):
    """One form of a lemma, whose root is the start of it."""

    lemma: str
    placed: Placed


@dataclass(eq=False)
class Process:
    """It happens where one of its `terms` holds. They are about sounds, or else about tags and marks."""

    terms: Region
    is_phonological: bool
    looks_left: bool = False
    members: list[_Evidence] = field(default_factory=list)
    is_usual: bool = False  # so common among languages that one word is enough to show it

    @cached_property
    def words(self) -> Words:
        """Those in its cells, if it is not phonological."""
        return words_in(self.terms)

    @property
    def price(self) -> float:
        return region_cost(self.terms) + _NEW_PROCESS * (not self.is_usual) + _TRIGGER * (not self.is_phonological)

    @property
    def is_everywhere(self) -> bool:
        """Then the stem is simply spelled otherwise than the lemma."""
        return bool(self.terms) and not self.terms[0][0].clues and self.terms[0][1]

    @property
    def size(self) -> int:
        return sum(member.habit.witnesses.bit_count() for member in self.members)


Site = tuple[str, int]  # a lemma, and a place in its root


@dataclass(eq=False)
class _Evidence:
    """`sites` has, for each word that could show the change, the place where it would."""

    change: Change
    sites: dict[int, Site]
    habit: Habit
    arounds: dict[Around, Words]
    others: list[Site]  # further places at which the lemmas could have it


class Alternating(NamedTuple):
    output: str
    process: Process


class Processes:
    def __init__(self, words: Sequence[Shown], clues: Sequence[Clue], surroundings: Surroundings) -> None:
        self._words, self._clues, self._surroundings = words, clues, surroundings
        self._roots = {lemma: lemma[: len(placed.row)] for lemma, placed in words}
        self._forms: defaultdict[str, list[int]] = defaultdict(list)
        shown: defaultdict[Change, list[tuple[int, Site]]] = defaultdict(list)
        for number, (lemma, placed) in enumerate(words):
            self._forms[lemma].append(number)
            for place, output in enumerate(placed.row):
                if output != lemma[place]:
                    shown[Change(lemma[place], output, self._zone((lemma, place)))].append((number, (lemma, place)))
        self._sites: defaultdict[tuple[str, str], list[Site]] = defaultdict(list)
        for lemma, root in self._roots.items():
            for place in reversed(range(len(root))):
                self._sites[root[place], self._zone((lemma, place))].append((lemma, place))
        self.found = self._sorted([self._evidence(change, its_words) for change, its_words in shown.items()])

    def _zone(self, site: Site) -> str:
        return LAST if site[1] == len(self._roots[site[0]]) - 1 else INNER if site[1] else FIRST

    def _shape(self, site: Site) -> Shape:
        """What a place is like, the most telling first."""
        (lemma, place), vowels = site, self._surroundings.vowels
        before, after = lemma[:place][::-1], lemma[place + 1 :]
        if not place:
            return (after[:1] in vowels, *after, EDGE)
        rank = sum((letter in vowels) == (lemma[place] in vowels) for letter in self._roots[lemma][place + 1 :])
        letters = [(before[n : n + 1], after[n : n + 1]) for n in range(1, 6)]
        syllables = min(sum(letter in vowels for letter in before), 2)
        nearest = (before[0] in vowels, syllables, before[0], after[:1]) if not rank else (after[:1], before[0])
        return (rank, *nearest, *(letter for pair in letters for letter in pair[::-1]))

    def _evidence(self, change: Change, shown: list[tuple[int, Site]]) -> _Evidence:
        def look(site: Site) -> Hashable:
            return (self._shape(site)[0], site[0][site[1] - 1]) if site[1] else None

        sites = dict(shown)
        suspects, looks = dict(sites.values()), {look(site) for _, site in shown}
        ranks = {self._shape(site)[0] for _, site in shown}
        possible = [site for site in self._sites[change.letter, change.zone] if self._shape(site)[0] in ranks]
        is_vague = len(suspects) < _LEMMAS_PER_LOOK * len(looks)
        like = {lemma: place for lemma, place in reversed(possible) if is_vague or look((lemma, place)) in looks}
        for lemma, place in (like | suspects).items():
            unchanged = (word for word in self._forms[lemma] if self._words[word].placed.row[place] == change.letter)
            sites |= {word: (lemma, place) for word in unchanged if word not in sites}
        witnesses = mask_of(word for word, _ in shown)
        denials = mask_of(word for word, (lemma, _) in sites.items() if lemma in suspects) & ~witnesses
        arounds: defaultdict[Around, Words] = defaultdict(int)
        if all(
            not place or len(self._roots[lemma]) - place <= _FARTHEST_FROM_SOUNDS for lemma, place in suspects.items()
        ):
            for word, (_, place) in sites.items():
                arounds[self._around(word, place, change.zone)] |= 1 << word
        return _Evidence(
            change,
            sites,
            Habit(witnesses, denials, mask_of(sites) & ~witnesses & ~denials, len(set(sites.values())) / len(sites)),
            arounds,
            possible,
        )

    def _around(self, word: int, place: int, zone: str) -> Around:
        prefix, row, suffix = self._words[word].placed
        return (
            self._surroundings.left(prefix)
            if zone == FIRST
            else self._surroundings.after_a_site("".join(row[place + 1 :]), suffix)
        )

    def _region(self, process: Process, evidence: _Evidence) -> Words:
        if not process.is_phonological:
            return process.words
        if (evidence.change.zone == FIRST) != process.looks_left:
            return 0
        terms = [term.names for term, _ in process.terms]
        return merged(words for around, words in evidence.arounds.items() if any(names <= around for names in terms))

    def _cost(self, process: Process) -> float:
        return process.price + sum(member.habit.cost(self._region(process, member)) for member in process.members)

    def _learned(self, members: list[_Evidence]) -> Process:
        """The region that fits these changes together."""
        habits = [member.habit for member in members]
        trials = [Process(find_region(habits, self._clues, may_except=True), False, members=members)]
        main = max(members, key=lambda member: member.habit.witnesses.bit_count())
        looks_left = main.change.zone == FIRST
        arounds = [item for m in members if (m.change.zone == FIRST) == looks_left for item in m.arounds.items()]
        is_usual = main.change.zone == LAST and self._surroundings.sounds.change(*main.change[:2]).name in _OF_VOICE
        lemmas = {member.sites[word][0] for member in members for word in bits(member.habit.witnesses)}
        witnesses = sum(habit.witnesses.bit_count() for habit in habits)
        if arounds and (is_usual or (witnesses >= _FEWEST_FOR_SOUNDS and len(lemmas) >= self._surroundings.by_chance)):
            clues = sound_clues(arounds, main.change[:2], self._surroundings.sounds)
            if main.change.zone == INNER:  # the next letter is the same in all forms, so it cannot be the cause
                clues = [clue for clue in clues if cast(Sound, clue.name).place != "after"]
            trials.append(Process(find_region(habits, clues, may_except=False), True, looks_left, members, is_usual))
        return min(trials, key=lambda trial: self._cost(trial) + _NO_PROCESS * trial.is_everywhere)

    def _is_spelling(self, evidence: _Evidence) -> bool:
        """An accent or a capital may be, and so is a first letter that never stays, not even without a prefix."""
        witnesses, denials, bystanders, _ = evidence.habit
        bare_words = sum(not self._words[word].placed.prefix for word in bits(witnesses))
        never_stays = evidence.change.zone == FIRST and not denials | bystanders and bare_words >= _FEWEST_RESPELLED
        return evidence.change.is_of_spelling or never_stays

    def _sorted(self, changes: list[_Evidence]) -> list[Process]:
        """Start from the commonest changes and from each kind of change. Then let each go where it fits, and again."""
        changes.sort(key=lambda evidence: -evidence.habit.witnesses.bit_count())
        kinds: defaultdict[Hashable, list[_Evidence]] = defaultdict(list)
        for evidence in (evidence for evidence in changes if not self._is_spelling(evidence)):
            letter, output, zone = evidence.change
            kinds[zone, letter in self._surroundings.vowels, len(output) > 1].append(evidence)
        common = [[evidence] for evidence in changes[:_SEEDS] if evidence.habit.witnesses.bit_count() > 2]
        groups = [*kinds.values(), *common]
        for _ in range(_ROUNDS):
            learned = [self._learned(group) for group in groups]
            found = self._assigned(
                changes, [process for process in learned if process.terms and not process.is_everywhere]
            )
            groups = [process.members for process in found if process.terms and not process.is_everywhere]
        return [process for process in found if process.terms]

    def _assigned(self, changes: list[_Evidence], processes: list[Process]) -> list[Process]:
        """Put each change where it costs least, and drop the processes that then do not pay for themselves."""
        everywhere, nowhere = Process([(Condition((), -1), True)], False), Process([], False)
        costs = {}
        for evidence in changes:
            habit, zone = evidence.habit, evidence.change.zone
            kin = {
                p: 0.5 + sum(m.habit.witnesses.bit_count() for m in p.members if m.change.zone == zone)
                for p in processes
            }
            costs[evidence] = {
                p: habit.cost(self._region(p, evidence)) + log2(sum(kin.values()) / kin[p]) for p in processes
            }
            # A lemma may lack the accents and capitals of its forms. Otherwise it shows that the stem alternates.
            lemmas = len({evidence.sites[word] for word in bits(habit.witnesses)})
            costs[evidence][everywhere] = habit.cost(-1) + UNEXPLAINED * lemmas * (not self._is_spelling(evidence))
            costs[evidence][everywhere] *= evidence.change.letter.casefold() != evidence.change.output.casefold()
            pair = _NEW_PAIR + _ADDED_LETTER * max(len(evidence.change.output) - 1, 0)
            costs[evidence][nowhere] = _LISTING * habit.witnesses.bit_count() + habit.cost(0) - pair
        while True:
            ranked = {e: sorted([*processes, everywhere, nowhere], key=costs[e].__getitem__) for e in changes}
            savings = {process: -process.price for process in processes}
            for evidence, (best, second, *_) in ranked.items():
                if best in savings:
                    savings[best] += costs[evidence][second] - costs[evidence][best]
            if not savings or savings[worst := min(savings, key=savings.__getitem__)] > 0:
                break
            processes.remove(worst)
        for process in (*processes, everywhere):
            process.members = [evidence for evidence in changes if ranked[evidence][0] is process]
        return [everywhere, *processes]

    def alternating_sites(self) -> dict[Site, list[Alternating]]:
        """What each place of a root may become. Where two processes meet, the first wins, which is the rarer."""
        found: defaultdict[Site, list[Alternating]] = defaultdict(list)
        for process in sorted(self.found, key=lambda process: (process.is_everywhere, process.size)):
            for evidence in process.members:
                for site in self._sites_with(evidence, process):
                    if all(known.process is not process for known in found[site]):
                        found[site].append(Alternating(evidence.change.output, process))
        return found

    def _sites_with(self, evidence: _Evidence, process: Process) -> list[Site]:
        change, labels, votes = evidence.change, dict[Site, bool](), Votes[bool]()
        names = [term.names for term, _ in process.terms]
        region = -1 if process.is_phonological else self._region(process, evidence)
        for lemma, place in evidence.others:
            inside = [
                self._words[word].placed.row[place]
                for word in self._forms[lemma]
                if region >> word & 1
                and (not process.is_phonological or any(n <= self._around(word, place, change.zone) for n in names))
            ]
            if inside:
                has_it = inside.count(change.output) > inside.count(change.letter)
                labels[lemma, place] = has_it
                votes.add(self._shape((lemma, place)), has_it)
        spreads = process.is_usual or process.is_everywhere or sum(labels.values()) > 1  # one stem may be an exception
        return [
            site
            for site in evidence.others
            if (labels[site] if site in labels else spreads and votes.probability(self._shape(site), True, 0.1) > 0.5)
            and self._can_reach(process, site[0])
        ]

    def _can_reach(self, process: Process, lemma: str) -> bool:
        """A process that is only for some classes leaves no morphophoneme in the stems of others."""
        word = self._forms[lemma][0]
        return process.is_phonological or any(
            all(isinstance(clue.name, str | Lack) or clue.words >> word & 1 for clue in term.clues)
            for term, is_inside in process.terms
            if is_inside
        )

    def applies(self, process: Process, word: int, place: int) -> bool:
        if not process.is_phonological:
            return bool(process.words >> word & 1)
        around = self._around(word, place, self._zone((self._words[word].lemma, place)))
        return any(term.names <= around for term, _ in process.terms)
