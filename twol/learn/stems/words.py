"""The forms of one part of speech while they are being taken apart."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from twol.examples import Pair
from twol.forms.word_forms import Cut
from twol.fst.bitsets import merged
from twol.inflection.paradigms import Form, Tags, part_of_speech
from twol.learn.search.choices import Clue, words_by
from twol.learn.stems.edges import Rooted, undo_edges
from twol.learn.stems.features import Feature, find_features, values_in
from twol.learn.stems.kinship import by_part_of_speech
from twol.learn.stems.particles import find_particles, without_particle
from twol.learn.stems.roots import Aligner, Placed, lemma_endings, place_roots, with_fixed_changes
from twol.learn.stems.vocalism import Patterns, find_patterns
from twol.lexc.slots import Symbols
from twol.sounds.changes import Inventory
from twol.sounds.features import VOWEL
from twol.sources.reading import normalise

PREFIXES, SUFFIXES = 0, 1
PATTERN = "Pattern"
_PLAIN_VOWELS = ("aeiou", "\u0430\u0435\u0438\u043e\u0443")  # Latin and Cyrillic
_TAG_COST, _LACK_COST, _ENDING_COST = 2.5, 4.5, 3.5
_SHAPE_COST = 16.0  # so that one word does not pay for a line, since any of its many shapes would fit it
_WHOLE_FEATURE = 0.5
_COMMON, _CITED = 0.08, 0.9
_FEWEST_FOR_A_CHANGE, _FEW_WORDS = 2, 100
_MOST_HOMOGRAPHS, _RARELY = 3, 2


class Ending(NamedTuple):
    """The end of a lemma that its forms do not have, as a clue."""

    letters: str


class Shape(NamedTuple):
    """The row of consonants and vowels of a root, such as `CVCVC` or `CaCaC`, as a clue."""

    letters: str


OfLemma = Ending | Shape


class Lack(NamedTuple):
    """The clue that a form has none of these tags."""

    tags: Tags


@dataclass(eq=False)
class Word:
    """`base` is the lemma without a separable `particle`. `morphs` are the prefixes and the suffixes, each outwards.

    A word `is_doubtful` if it breaks harmony, or if a rare change in its root may have taken a letter from its suffix.
    It then tells about its stem, not about its cell.

    The root is `placed` as if no template had reshaped it. `templates` has those that fit the word in each of their
    slots, where an empty string is none.
    """

    form: Form
    base: str
    particle: str
    is_particle_last: bool
    ending: str
    placed: Placed
    templates: dict[str, list[str]] = field(default_factory=dict)
    shapes: tuple[str, ...] = ()
    morphs: list[list[tuple[Pair, ...]]] = field(default_factory=lambda: [[], []])
    zones: list[int] = field(default_factory=lambda: [0, 0])
    is_doubtful: bool = False
    is_contrary: bool = False

    def kind(self, side: int) -> str:
        """What of its lemma the affixes on this side are most likely to depend on."""
        return self.ending if side == SUFFIXES else "".join(self.shapes[-1:])

    def affix(self, side: int) -> str:
        """Read outwards from the root."""
        return self.placed.suffix if side == SUFFIXES else self.placed.prefix[::-1]


@dataclass(eq=False)
class WordClass:
    """One part of speech, or several that inflect alike. `forms` also has those that are too odd to be `words`.

    `vowels` are the letters that its templates take for such.
    """

    forms: list[Form]
    features: list[Feature]
    words: list[Word]
    vowels: frozenset[str]
    parts_of_speech: frozenset[str]  # the tags that name one
    lines: list[list[list[tuple[tuple[Clue, ...], Symbols]]]] = field(default_factory=lambda: [[], []])

    @cached_property
    def clues(self) -> list[Clue]:
        return clues_of(self.words, self.features)

    def part_of_speech(self, word: Word) -> str:
        return part_of_speech(word.form.tags, self.parts_of_speech)

    def citation_forms(self) -> list[Word]:
        """If some cell has the lemma itself, that is one more form of each word whose root changes."""
        verdicts: defaultdict[Tags, list[bool]] = defaultdict(list)
        for word in self.words:
            verdicts[word.form.tags].append(word.form.text == word.form.lemma)
        cited = [tags for tags, same in verdicts.items() if sum(same) >= max(_CITED * len(same), 2)]
        changing = {word.base: word for word in self.words if not word.base.startswith("".join(word.placed.row))}
        return [
            replace(
                word,
                form=word.form._replace(tags=tags),
                placed=Placed("", tuple(base[: len(word.placed.row)]), word.ending),
            )
            for base, word in changing.items()
            for tags in [max(cited, key=lambda tags: sum(verdicts[tags]), default=())]
            if cited
        ]

    def values(self, word: Word, side: int) -> tuple[str, ...]:
        """Its ending or its shape, and then its value of each feature."""
        return (word.kind(side) or word.ending, *values_in(word.form.tags, self.features))


def clues_of(words: Sequence[Word], features: Sequence[Feature]) -> list[Clue]:
    """Each tag and each ending, and the lack of a common tag or of a whole feature, as in a form without aspect."""
    tags, endings = words_by(word.form.tags for word in words), words_by([word.ending] for word in words)
    lacks = [(tag,) for tag in tags] + [values for feature in features for values in feature.exclusive if values[1:]]
    clues = [Clue(tag, having, _TAG_COST) for tag, having in tags.items()]
    for lack in lacks:
        having = merged(tags.get(tag, 0) for tag in lack)
        others = (1 << len(words)) - 1 & ~having
        if others and having.bit_count() >= _COMMON * len(words) and all(others != clue.words for clue in clues):
            clues.append(Clue(Lack(lack), others, _LACK_COST + _WHOLE_FEATURE * (len(lack) > 1)))
    shapes = words_by(dict.fromkeys(word.shapes) for word in words)
    clues += [Clue(Shape(shape), having, _SHAPE_COST) for shape, having in shapes.items()]
    return clues + [Clue(Ending(letters), having, _ENDING_COST) for letters, having in endings.items()]


def word_classes(
    forms: Sequence[Form], cuts: Mapping[Form, Cut], sounds: Inventory, parts_of_speech: frozenset[str]
) -> list[WordClass]:
    """Where a form is in `cuts`, its root is sought only within the stem that the user has marked."""
    aligner = Aligner(sounds)
    return [
        _word_class(group, cuts, aligner, sounds, parts_of_speech)
        for group in by_part_of_speech(forms, parts_of_speech)
    ]


def _word_class(
    forms: list[Form], cuts: Mapping[Form, Cut], aligner: Aligner, sounds: Inventory, parts_of_speech: frozenset[str]
) -> WordClass:
    particles = find_particles([form for form in forms if form not in cuts])
    bare, kept = [], []
    for form in forms:
        inner = form._replace(text=cuts[form].stem) if form in cuts else form
        if parted := without_particle(inner, particle := particles.get(form.lemma, "")):
            bare.append(parted[0])
            kept.append((form, parted[0].lemma, particle, parted[1]))
    endings = lemma_endings(bare, aligner, sounds)
    vowels = frozenset(letter for letter in sounds if VOWEL in sounds[letter])
    tags = [Clue(tag, having, _TAG_COST) for tag, having in words_by(form.tags for form in bare).items()]
    undone = undo_edges(_rooted(bare, endings), tags, vowels)
    if (plain := [form._replace(text=found.text) for form, found in zip(bare, undone, strict=True)]) != bare:
        bare, endings = plain, lemma_endings(plain, aligner, sounds)
    placed = place_roots(bare, endings, aligner)
    patterns = find_patterns(_rooted(bare, endings), vowels, [x for x in sounds if "Glide" in sounds[x]])
    if not patterns and (longer := with_fixed_changes(bare, placed, endings)) != endings:
        endings, placed = longer, place_roots(bare, longer, aligner)
    words = [
        Word(*known, endings[known[1]], parts, found.fitting)
        for known, parts, found in zip(kept, placed, undone, strict=True)
    ]
    if patterns:
        words, vowels = _in_patterns(words, patterns), patterns.vowels
    for word in words:
        if cut := cuts.get(word.form):
            word.placed = Placed(cut.prefix + word.placed.prefix, word.placed.row, word.placed.suffix + cut.suffix)
    features = find_features([form.tags for form in forms])
    words = _without_lone_prefixes(_without_suppletion(words))
    return WordClass(forms, features, words, vowels | _unseen(vowels, sounds), parts_of_speech)


def _unseen(vowels: frozenset[str], sounds: Inventory) -> frozenset[str]:
    """The plain vowels of the alphabet that no form has. A template must still know them in a new lemma."""
    return frozenset(chain(*(plain for plain in _PLAIN_VOWELS if vowels.intersection(plain)))).difference(sounds)


def _rooted(forms: Sequence[Form], endings: Mapping[str, str]) -> list[Rooted]:
    return [Rooted(form.lemma.removesuffix(endings[form.lemma]), form.text) for form in forms]


def _in_patterns(words: Sequence[Word], patterns: Patterns) -> list[Word]:
    """A word whose pattern is not found stays only if nothing but the edges of its root has changed."""
    kept = []
    for word, found, shapes in zip(words, patterns.found, patterns.shapes, strict=True):
        word.shapes, word.templates[PATTERN] = shapes, found.templates if found else [""]
        word.placed = found.placed if found else word.placed
        if found or "".join(word.placed.row[1:-1]) == word.base[1 : len(word.placed.row) - 1]:
            kept.append(word)
    return kept


def _without_lone_prefixes(words: list[Word]) -> list[Word]:
    """Letters before the root that only one lemma has, in a cell where others have none, are no prefix.

    The root has been found there by chance, as the `s` of Spanish `ser` is in `eres`.
    """
    lemmas = Counter(prefix for prefix, _ in {(word.placed.prefix, word.base) for word in words})
    forms = Counter((word.form.tags, bool(word.placed.prefix)) for word in words)
    return [
        word
        for word in words
        if not word.placed.prefix
        or lemmas[word.placed.prefix] > 1
        or forms[word.form.tags, False] <= _RARELY * forms[word.form.tags, True]
    ]


def _without_suppletion(words: list[Word]) -> list[Word]:
    """A form is better listed whole if most of its root has changed, in ways that no other lemma shows.

    So is one that many lemmas share whatever their roots are, as a title that has slipped into the data is.
    """

    def changes(word: Word) -> list[tuple[str, str]]:
        return [change for change in zip(word.base, word.placed.row, strict=False) if change[0] != change[1]]

    sharing = Counter(text for _, text in {(word.base, word.form.text) for word in words})
    words = [word for word in words if sharing[word.form.text] <= _MOST_HOMOGRAPHS or not changes(word)]
    lemmas = Counter(change for _, change in {(word.base, change) for word in words for change in changes(word)})

    def is_regular(word: Word) -> bool:
        rare = sum(lemmas[change] < _FEWEST_FOR_A_CHANGE for change in changes(word))
        unwritable = any(" " in letter + output for letter, output in changes(word))
        unwritable |= any(normalise(output) != output for _, output in changes(word))
        return not unwritable and (not rare or rare + len(changes(word)) <= min(len(word.placed.row) - 1, 4))

    for word in (word for word in words if word.placed.row):
        last = word.base[len(word.placed.row) - 1], word.placed.row[-1]
        word.is_doubtful = last[0] != last[1] and lemmas[last] <= _FEWEST_FOR_A_CHANGE and len(words) > _FEW_WORDS
    return list(filter(is_regular, words))
