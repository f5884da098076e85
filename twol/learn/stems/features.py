"""Sorts tags into features, such as case, and finds the order in which the data writes them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from twol.inflection.paradigms import Tags

# What UniMorph and Universal Dependencies call their values is only a hint: tags that meet in a word stay apart.
_USUAL_VALUES = {
    "Number": "SG PL DU SING PLUR DUAL",
    "Person": "1 2 3 4 P1 P2 P3",
    "Gender": "MASC FEM NEUT",
    "Case": "NOM ACC GEN DAT ABL LOC INS VOC ESS ERG ABS COM PRT PRIV TRANS FRML TERM ALL INE ILL ELA ADE PTV",
    "Tense": "PRS PRES PST PAST FUT AOR",
    "Mood": "IND SBJV SUBJ IMP COND POT OPT",
    "Aspect": "PFV IPFV PRF PROG HAB PROSP",
    "Voice": "ACT PASS MID",
    "Polarity": "POS NEG",
    "Definiteness": "DEF INDF NDEF",
}
_OUTWARDS = (
    "Voice",
    "Polarity",
    "Aspect",
    "Tense",
    "Mood",
    "Gender",
    "Number",
    "Possessor",
    "Case",
    "Definiteness",
    "Person",
)
_USUAL_FEATURE = {tag: name for name, tags in _USUAL_VALUES.items() for tag in tags.split()}
_CHANCE_MEETINGS = 2.0  # two tags that chance would bring together this often, and that never meet, exclude each other


class Feature(NamedTuple):
    """Tags of which no word has two. `name` is empty if they are not known by any.

    In little data that may be chance, so `exclusive` parts them into the groups that surely exclude each other.
    """

    name: str
    values: tuple[str, ...]
    exclusive: tuple[tuple[str, ...], ...]


def usual_feature(tag: str) -> str:
    """The name of the feature that this tag is a value of, if that is known or the tag says it, as `Case=Nom` does."""
    upper, (name, _, value) = tag.upper(), tag.partition("=")
    if name and value:
        return name
    return "Possessor" if upper.startswith(("PSS", "PX")) else _USUAL_FEATURE.get(upper.rpartition("+")[2], "")


def usual_order(features: Sequence[Feature]) -> list[int]:
    """The numbers of the features, from those that most languages mark next to the stem to those that come last."""
    names = [feature.name for feature in features]
    outwards = [name for name in _OUTWARDS if name != "Number"] + ["Number"] if "Person" in names else _OUTWARDS
    ranks: list[float] = []
    for name in names:  # one that has no known name stays beside the one before it
        ranks.append(outwards.index(name) if name in outwards else ranks[-1] if ranks else -1)
    return sorted(range(len(names)), key=ranks.__getitem__)


def values_in(tags: Tags, features: Sequence[Feature]) -> Tags:
    """The value of each feature among these tags, or an empty string."""
    return tuple(next((tag for tag in tags if tag in feature.values), "") for feature in features)


def in_order(items: Iterable[str], before: Mapping[tuple[str, str], float]) -> list[str]:
    """Sort by how often one item stands before another. Next comes the one that the rest are least often before."""
    waiting, ordered = list(items), []
    while waiting:
        losses = [sum(max(before.get((y, x), 0) - before.get((x, y), 0), 0) for y in waiting) for x in waiting]
        ordered.append(waiting.pop(losses.index(min(losses))))
    return ordered


def find_features(cells: Sequence[Tags]) -> list[Feature]:
    """The features of the words with these tags, in the data's order."""
    counts = Counter(tag for tags in cells for tag in dict.fromkeys(tags))
    before = Counter(pair for tags in cells for pair in combinations(tags, 2))
    neighbours: dict[str, set[tuple[int, str]]] = {tag: set() for tag in counts}
    for first, second in (pair for tags in set(cells) for pair in pairwise(("", *tags, ""))):
        neighbours.get(first, set()).add((1, second))
        neighbours.get(second, set()).add((-1, first))

    def affinity(tag: str, group: list[str]) -> float:
        if any(before[tag, other] or before[other, tag] for other in group):
            return 0.0
        around = set().union(*(neighbours[other] for other in group))
        name, names = usual_feature(tag), set(map(usual_feature, group)) - {""}
        # A feature has one place among the tags, so nothing may follow one of its values and precede another.
        is_apart = any(
            (before[tag, x] and before[x, y]) or (before[y, x] and before[x, tag]) for x in counts for y in group
        )
        if name not in names and (is_apart or (name and names)):
            return 0.0
        meetings = counts[tag] * sum(map(counts.__getitem__, group)) / len(cells)
        return (
            (name in names)
            + len(neighbours[tag] & around) / len(neighbours[tag])
            + min(meetings / _CHANCE_MEETINGS, 1) / 2
        )

    groups: list[list[str]] = []
    for tag, _ in counts.most_common():
        host = max(groups, key=lambda group: affinity(tag, group), default=None)
        if host and affinity(tag, host):
            host.append(tag)
        else:
            groups.append([tag])
    heads = {tag: group[0] for group in groups for tag in group}
    precedence = Counter[tuple[str, str]]()
    for (first, second), count in before.items():
        precedence[heads[first], heads[second]] += count
    by_head = {group[0]: group for group in groups}
    distinct = list(dict.fromkeys(cells))
    in_cells = Counter(tag for tags in distinct for tag in dict.fromkeys(tags))
    return [_feature(by_head[head], in_cells, len(distinct)) for head in in_order(by_head, precedence)]


def _feature(values: list[str], counts: Counter[str], total: int) -> Feature:
    """`values` come with the commonest first, and `counts` has the cells of each tag, in the data's order."""
    name = next(filter(None, map(usual_feature, values)), "")
    together = sum(map(counts.__getitem__, values))

    def is_sure(tag: str) -> bool:
        meetings = counts[tag] * (together - counts[tag]) / total
        return usual_feature(tag) == name != "" or meetings >= 2 * _CHANCE_MEETINGS

    ordered = [tag for tag in counts if tag in values]
    exclusive = [tuple(filter(is_sure, ordered)), *((tag,) for tag in ordered if not is_sure(tag))]
    return Feature(name, tuple(ordered), tuple(filter(None, exclusive)))
