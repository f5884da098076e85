"""How far to trust a stem: the share of like words, among those whose forms were given, that do the same."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache

from twol.inflection.format2.cells import Frame
from twol.inflection.format2.reading import Home, Listed, Stems
from twol.inflection.format2.shapes import End, head_and_end, stem_from
from twol.inflection.format2.spelling import Head, Stem
from twol.inflection.paradigms import Tags
from twol.inflection.votes import Votes, from_the_end, from_the_start

_SEEN_STEM = 0.98
_PRIOR = 0.5
_UNSEEN_CELL = 0.3  # as a number of irregular forms


class Witnesses:
    def __init__(
        self,
        stems: Stems,
        frames: Mapping[Tags, Sequence[Frame]],
        regular: Collection[tuple[str, Tags]],
        irregular: Iterable[tuple[str, Tags]],
    ) -> None:
        self._stems = stems
        self._regular, self._irregular = (Counter(tags for _, tags in cells) for cells in (regular, irregular))
        homes = {tags: {frame.home for frame in own} for tags, own in frames.items()}
        self.seen: defaultdict[Home, set[str]] = defaultdict(set)
        for lemma, tags in regular:
            for home in homes.get(tags, ()):
                self.seen[home].add(lemma)
        self.votes = cache(self._votes_in)

    def _votes_in(self, home: Home) -> tuple[Votes[Head], Votes[End]]:
        heads, ends = Votes[Head](), Votes[End]()
        for lemma, head, end in self._stems.doings(home):
            if lemma in self.seen[home]:
                heads.add(from_the_start(lemma), head)
                ends.add(from_the_end(lemma), end)
        return heads, ends

    def confidence(self, lemma: str, tags: Tags, home: Home, stem: Stem) -> float:
        regular = self._regular[tags] + 1
        of_the_cell = regular / (regular + self._irregular[tags] + _UNSEEN_CELL * (regular == 1))
        if lemma in self.seen[home]:
            return _SEEN_STEM * of_the_cell
        (heads, ends), (head, end) = self.votes(home), head_and_end(lemma, stem)
        of_the_head = heads.probability(from_the_start(lemma), head, _PRIOR)
        return min(of_the_cell * of_the_head * ends.probability(from_the_end(lemma), end, _PRIOR), _SEEN_STEM)

    def without_its_own_vote(self, listed: Listed, home: Home) -> tuple[Stem, float]:
        """The stem that the others would give a word, and their agreement."""
        lemma, (_, ends), (head, end) = listed.lemma, self.votes(home), head_and_end(listed.lemma, listed.stem)
        own_votes = int(lemma in self.seen[home] and not listed.weight)
        ends.add(from_the_end(lemma), end, -own_votes)
        shares = ends.ranking(from_the_end(lemma), lambda own: not own.edits and lemma.endswith(own.link.cut))
        best = max(shares, key=shares.__getitem__, default=end)
        share = ends.probability(from_the_end(lemma), best, _PRIOR)
        ends.add(from_the_end(lemma), end, own_votes)
        return stem_from(lemma, head, best), share
