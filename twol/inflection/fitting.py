"""From plain forms to a model: an affix for each cell, and for each lemma a stem in every group of cells."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple, TypeVar, cast

from twol.inflection.aspects import (
    END,
    START,
    Sample,
    beside_shape,
    edit_cut,
    edit_shape,
    ending_cuts,
    head_shape,
    letter_at,
    link_shape,
    prefix_cuts,
)
from twol.inflection.paradigms import Tags
from twol.inflection.spelling import HEAD, Head, Link, Stem, Symbols, head_length
from twol.inflection.votes import Votes
from twol.inflection.zones import Zone, find_zones, with_longest_affixes

Outcome = TypeVar("Outcome", bound=Hashable)
_UNCHANGED = Link("", ())
_CAUTION = 2.0  # a change at the start or inside needs more witnesses than a link does
_SETTINGS_OF_A_RULE = 3
_SELDOM = 0.05
_KIN = 2.0  # how many words it takes before what one zone says of another is believed


class Group(NamedTuple):
    """The cells that are in the same three zones, and so have the same stem in every word."""

    links: Zone
    heads: Zone
    edits: Zone


class Cell(NamedTuple):
    prefix: Symbols
    group: Group
    ending: Symbols


class Choices:
    """What each lemma is seen to do in each zone of one aspect, and how the zones bear on each other."""

    def __init__(self, seen: Iterable[tuple[str, Zone, Hashable]]) -> None:
        counts: defaultdict[str, defaultdict[Zone, Counter[Hashable]]] = defaultdict(lambda: defaultdict(Counter))
        for lemma, zone, outcome in seen:
            counts[lemma][zone][outcome] += 1
        self.known = {
            lemma: {zone: own.most_common(1)[0][0] for zone, own in zones.items()} for lemma, zones in counts.items()
        }
        self._together: defaultdict[object, Counter[Hashable]] = defaultdict(Counter)
        for known in self.known.values():
            for zone, outcome in known.items():
                for other, its_outcome in known.items():
                    self._together[zone, other, its_outcome][outcome] += 1
                    self._together[zone, other][outcome] += 1

    def best(
        self, lemma: str, zone: Zone, by_shape: Callable[[], Mapping[Outcome, float]], default: Outcome
    ) -> Outcome:
        known = self.known.get(lemma, {})
        if zone in known:
            return cast(Outcome, known[zone])
        scores = dict(by_shape())
        for other, its_outcome in known.items() if len(scores) > 1 else ():
            if alike := self._together.get((zone, other, its_outcome)):
                every = self._together[zone, other]
                alike_total, total = (sum(own[outcome] for outcome in scores) for own in (alike, every))
                for outcome in scores:
                    usual = (every[outcome] + 1 / len(scores)) / (total + 1)
                    ratio = (alike[outcome] + _KIN * usual) / (alike_total + _KIN) / usual
                    scores[outcome] *= ratio ** (len(known) ** -0.5)
        return max(scores, key=scores.__getitem__, default=default)


class Model:
    """Of one part of speech."""

    def __init__(self, samples: Sequence[Sample]) -> None:
        by_tags: defaultdict[Tags, list[Sample]] = defaultdict(list)
        for sample in samples:
            by_tags[sample.form.tags].append(sample)
        cuts = {tags: ending_cuts(own) for tags, own in by_tags.items()}
        links = with_longest_affixes(find_zones(cuts), cuts)
        parts = {
            tags: [(sample, found) for sample in own if (found := sample.parted(links[tags].cells[tags].affix))]
            for tags, own in by_tags.items()
        }
        kept = {tags: [(sample, found[0]) for sample, found in own] for tags, own in parts.items()}
        heads = find_zones({tags: prefix_cuts(own) for tags, own in kept.items()})
        self._changing = {
            letter
            for own in kept.values()
            for sample, outputs in own
            for letter, output in zip(sample.form.lemma[HEAD:], outputs[HEAD:], strict=False)
            if output != (letter,)
        }
        edits = find_zones({tags: [edit_cut(own, self._changing)] for tags, own in kept.items()})
        self.cells = {
            tags: Cell(
                heads[tags].cells[tags].affix,
                Group(links[tags], heads[tags], edits[tags]),
                links[tags].cells[tags].affix,
            )
            for tags in by_tags
        }
        self.counts = {tags: len(own) for tags, own in kept.items()}
        self._links = Choices((s.form.lemma, links[tags], link) for tags, own in parts.items() for s, (_, link) in own)
        seen_heads = [
            (sample.form.lemma, heads[tags], head)
            for tags, own in kept.items()
            for sample, outputs in own
            if (head := sample.head(self.cells[tags].prefix, outputs)) is not None
        ]
        self._heads = Choices(seen_heads)
        self._cuts = Votes[int]()
        self._beside: defaultdict[Zone, Votes[Symbols | None]] = defaultdict(Votes)
        for tags, own_parts in parts.items():
            for sample, (outputs, _) in own_parts:
                lemma = sample.form.lemma
                self._cuts.add(link_shape(lemma), len(lemma) - len(sample.trace.kept))
                for n in (n for n in range(head_length(outputs), len(outputs)) if lemma[n] in self._changing):
                    self._beside[edits[tags]].add(
                        beside_shape(lemma, n), None if outputs[n] == (lemma[n],) else outputs[n]
                    )
        self._edits: defaultdict[tuple[str, Zone], defaultdict[int, Counter[Symbols]]] = defaultdict(
            lambda: defaultdict(Counter)
        )
        for tags, own in kept.items():
            for sample, outputs in own:
                for place in range(head_length(outputs), len(outputs)):
                    self._edits[sample.form.lemma, edits[tags]][place][outputs[place]] += 1
        self._link, self._head, self._body = cache(self._link_in), cache(self._head_in), cache(self._body_in)

    def stem(self, lemma: str, group: Group) -> Stem:
        link, head = self._link(lemma, group.links), self._head(lemma, group.heads)
        outputs = (*head.outputs(lemma), *self._body(lemma, group.edits)[len(head.changes) :])
        return Stem(head.lead, outputs[: len(lemma) - len(link.cut)], link)

    def _link_in(self, lemma: str, zone: Zone) -> Link:
        votes = cast(Votes[Link], zone.votes)

        def ranked(word: str) -> dict[Link, float]:
            return votes.ranking(link_shape(word), lambda link: word.endswith(link.cut))

        def depth(word: str) -> int:
            return len(list(votes.along(link_shape(word))))

        link = self._links.best(lemma, zone, lambda: ranked(lemma), _UNCHANGED)
        if zone in self._links.known.get(lemma, ()):
            return link
        # If this zone has no such word, and all the others take more off it, the excess may be a clitic.
        lost = self._cuts.ranking(link_shape(lemma))
        if sum(share for length, share in lost.items() if length <= len(link.cut)) < _SELDOM:
            bare = max((lemma[:-n] for n in range(1, max(lost, key=lost.__getitem__) + 1)), key=depth, default=lemma)
            if depth(bare) > depth(lemma) and (shares := ranked(bare)):
                cut, added = max(shares, key=shares.__getitem__)
                return Link(cut + lemma[len(bare) :], added)
        return link

    def _head_in(self, lemma: str, zone: Zone) -> Head:
        def by_both_ends() -> dict[Head, float]:
            votes, by_end_votes = (cast(Votes[Head], zone.votes.narrower[side]) for side in (START, END))
            shares = votes.ranking(head_shape(lemma), lambda head: head.fits(lemma), _CAUTION)
            if len(shares) > 1:
                by_end = by_end_votes.ranking(link_shape(lemma), shares.__contains__, _CAUTION)
                return {head: share * by_end[head] / votes.counts[head] for head, share in shares.items()}
            return shares

        return self._heads.best(lemma, zone, by_both_ends, Head())

    def _body_in(self, lemma: str, zone: Zone) -> tuple[Symbols, ...]:
        seen, votes = self._edits[lemma, zone], cast(Votes[Symbols | None], zone.votes)
        outputs: list[Symbols] = [(letter,) for letter in lemma]
        for place in range(HEAD, len(lemma)):
            if place in seen:
                outputs[place] = seen[place].most_common(1)[0][0]
            elif (node := votes.narrower.get(letter_at(lemma, place))) and node.counts.keys() - {None}:
                shares = node.ranking(edit_shape(lemma, place)[1:], caution=_CAUTION)
                beside = (
                    self._beside[zone]
                    .narrower[letter_at(lemma, place)]
                    .ranking(beside_shape(lemma, place)[1:], caution=_CAUTION)
                )
                shares = {
                    output: share * beside[output] / node.counts[output] ** 0.5 for output, share in shares.items()
                }
                likeliest = max(shares, key=shares.__getitem__)
                if likeliest and _is_borne_out(node, likeliest, lemma[place + 1 :]):
                    outputs[place] = likeliest
        return tuple(outputs)


def _is_borne_out(letter: Votes[Symbols | None], edit: Symbols, following: str) -> bool:
    """An edit that is seen before only one or two ends of words belongs to those ends, and not to the letter."""
    ends = [
        f"{first}{rest}"
        for first, node in letter.narrower.items()
        for rest, votes in node.narrower.items()
        if edit in votes.counts
    ]
    return following in ends or len(ends) >= _SETTINGS_OF_A_RULE
