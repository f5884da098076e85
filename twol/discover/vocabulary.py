"""What a context may say about some examples, and what each thing said costs."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from itertools import combinations

from twol.compiler import patterns
from twol.discover.conditions import (
    ANYWHERE,
    GAP_COST,
    LEFT,
    ONE_WORD,
    QUICK,
    THOROUGH,
    TIE_BREAK,
    Atom,
    Condition,
    View,
)
from twol.discover.sets import NamedSets
from twol.discover.syllables import syllable_conditions
from twol.examples import NO_PAIRS, ZERO, Examples
from twol.fst.bitsets import PairSet, bits, merged
from twol.sounds.changes import Inventory
from twol.sounds.classes import natural_classes
from twol.sounds.features import BACK, CONSONANT, FRONT, STRESS, VOWEL, sound_features
from twol.syntax import tree
from twol.syntax.sets import WrittenSet, single, spelled_out, written_pairs
from twol.syntax.tree import Expression, Unary

_USER_SET = 2.5
_EDGE = 3.0
_MAJOR_CLASS = 3.5
_AGREEING_CLASS = 4.6  # one that has a feature by which the centre's outputs differ
_SPREADING_CLASS = 3.3  # the same, where the centre is a plain sound
_MINOR_CLASS = 6.5
_UNDERLYING = 0.5
_ONE_OUTPUT = 6.0
_ONE_INPUT = 5.0
_ONE_PAIR = 7.5
_WORD = 12.0
_ANY_DISTANCE = 6.0
_TIER = 3.0
_COUNTING_ZEROS = 0.2
_ALSO_SPREAD = {"Voiced": ("VoicedObstruent", "Nasal"), "Stop": ("Nasal",)}
HARMONIC = "Harmonic"
_LARGE_CORPUS = 5_000
_NEAR = 4  # places on each side that the search combines freely
_NEAR_ON_A_TIER = 2
_DEAREST_SHAPE = 9.0


class Vocabulary:
    """`surcharge` adds to the cost of what is written so, and if it `lists_words`, a context may name a word.

    The `contrary` symbols are vowels that harmony takes for back if they sound front, and for front if they sound back.
    """

    def __init__(
        self,
        examples: Examples,
        sets: NamedSets,
        surcharge: Callable[[Expression], float] = lambda _: 0.0,
        lists_words: bool = True,
        contrary: Collection[str] = (),
    ) -> None:
        self._contrary = [written_pairs(examples.alphabet, symbol, None) for symbol in sorted(contrary)]
        self._surcharge, self.lists_words = surcharge, lists_words
        self.alphabet = alphabet = examples.alphabet
        self.sets = sets
        self.effort = THOROUGH if len(examples) > _LARGE_CORPUS else QUICK
        surfaces = ([pair.output for pair in word if pair.output != ZERO] for word in examples)
        self.sounds = Inventory(sound_features(surfaces, alphabet.with_output))
        self.atoms: dict[PairSet, Atom] = {}
        self.holding: list[list[Atom]] = [[] for _ in range(alphabet.end + 1)]
        self.classes: list[WrittenSet] = []
        self.majors: dict[str, WrittenSet] = {}
        self._natural = natural_classes(self.sounds)
        self._class_pairs: dict[str, PairSet] = {}
        self._agreeing: dict[tuple[Atom, float], Atom] = {}
        self._tiers: dict[PairSet, View] = {}
        self._words: dict[tuple[int, tuple[str, ...]], Condition] = {}
        self._add_atoms()
        any_pair = written_pairs(alphabet, None, None)
        self.plain = View(WrittenSet(NO_PAIRS, tree.NOTHING), any_pair.expression, 0, _COUNTING_ZEROS, _NEAR, True)
        self.silent = self._silent()
        self.near: dict[str, View] = {}
        self.boundary: WrittenSet | None = None
        skip = tree.Modified(Unary.STAR, self.silent.expression)
        self.silence = sets.define("Silence", skip) if self.silent.pairs else None
        self.views = [
            self.plain,
            View(any_pair, tree.NOTHING, _ANY_DISTANCE, 0, 0, True),
            *self._past_silence(examples),
        ]
        self.views += [self.tier(major, _TIER) for major in self.majors.values() if major.pairs != alphabet.everything]
        self.fillers = [atom for atom in self.atoms.values() if atom.cost < GAP_COST]
        self.shapes: list[Condition] = []
        if len(self.majors) == 2:
            vowel, consonant = self.majors[VOWEL], self.majors[CONSONANT]
            shapes = syllable_conditions(sets, vowel, consonant, self.silence, self.tier(vowel).skipped, self.boundary)
            self.shapes = [
                own._replace(atom=replace(own.atom, cost=own.atom.cost + surcharge(own.atom.expression)))
                for own in shapes
            ]

    def _add_atoms(self) -> None:
        alphabet = self.alphabet
        for user_set in list(self.sets.sets.values()):
            self.add_class(user_set, _USER_SET)
        self._add(single(alphabet, alphabet.begin), _EDGE)
        self._add(written_pairs(alphabet, None, ZERO), _MAJOR_CLASS + 1)
        for name, letters in self._natural.items():
            self._add_natural_class(name, letters)
        for symbol in alphabet.with_input:
            cost = _ONE_INPUT if symbol[0] == "{" or not self.sounds[symbol] else _ONE_OUTPUT + TIE_BREAK
            self._add(written_pairs(alphabet, symbol, None), cost)
        for symbol in sorted(alphabet.with_output):
            self._add(written_pairs(alphabet, None, symbol), _ONE_OUTPUT)
        for number in range(len(alphabet.pairs)):
            self._add(single(alphabet, number), _ONE_PAIR)

    def _add_natural_class(self, name: str, letters: list[str]) -> None:
        alphabet, is_major = self.alphabet, name in (VOWEL, CONSONANT)
        members = self.class_of_letters(name, letters)
        self._class_pairs[name] = members.pairs
        if is_major:
            self.add_class(members, _MAJOR_CLASS)
            self.majors[name] = members
            underlying = tree.Modified(Unary.SAME_INPUT, members.expression)
            self._add(WrittenSet(alphabet.same_input(members.pairs), underlying), _MAJOR_CLASS + TIE_BREAK)
        elif len(letters) > 1:
            self.add_class(members)
            # A rule may look at what a sound was before another rule changed it.
            parts = [written_pairs(alphabet, letter, None) for letter in letters if letter in alphabet.with_input]
            pairs = merged(part.pairs for part in parts)
            if pairs & ~members.pairs and len(parts) > 1 and pairs not in self.atoms:
                written = self.sets.add(f"Underlying{name}", tree.union(part.expression for part in parts), pairs)
                self._add(written, _MINOR_CLASS + _UNDERLYING)

    def _silent(self) -> WrittenSet:
        """Zeros and stress marks."""
        outputs = [ZERO, *(symbol for symbol in self.alphabet.with_output if STRESS in self.sounds[symbol])]
        parts = [own for output in outputs if (own := written_pairs(self.alphabet, None, output)).pairs]
        return WrittenSet(merged(part.pairs for part in parts), tree.union(part.expression for part in parts))

    def _past_silence(self, examples: Examples) -> list[View]:
        alphabet = self.alphabet
        skipped = [self.silent] if self.silent.pairs else []
        # Symbols that never sound mark boundaries. Passing over just them still sees a deleted letter.
        marks = merged(pairs for pairs in alphabet.with_input.values() if not pairs & ~self.silent.pairs)
        occurrences = sum(marks >> pair & 1 for word in examples.encoded for pair in word)
        if marks and 2 * occurrences >= len(examples):
            self.boundary = self.sets.add("Boundary", spelled_out(alphabet, marks), marks)
            skipped += [self.boundary] if marks != self.silent.pairs else []
        return [
            View(
                own,
                tree.Modified(Unary.OTHER_PAIR, own.expression),
                self._surcharge(own.expression),
                0,
                _NEAR,
                self._by_input(own.pairs),
            )
            for own in skipped
        ]

    def _by_input(self, pairs: PairSet) -> bool:
        return self.alphabet.same_input(pairs) == pairs

    def _add(self, members: WrittenSet, cost: float) -> None:
        known, cost = self.atoms.get(members.pairs), cost + self._surcharge(members.expression)
        if members.pairs and (known is None or known.cost > cost):
            atom = Atom(members.pairs, members.expression, cost, self._by_input(members.pairs))
            self.atoms[members.pairs] = atom
            for pair in bits(members.pairs):
                self.holding[pair] = [*(other for other in self.holding[pair] if other is not known), atom]

    def add_class(self, members: WrittenSet, cost: float = _MINOR_CLASS) -> None:
        self._add(members, cost)
        self.classes.append(members)

    def class_of_letters(self, name: str, letters: Iterable[str]) -> WrittenSet:
        """The set with these outputs, under its old name if it has one."""
        parts = [written_pairs(self.alphabet, None, letter) for letter in sorted(letters)]
        pairs = merged(part.pairs for part in parts)
        expression = tree.union(part.expression for part in parts)
        if name in (FRONT, BACK, HARMONIC):
            added = [vowel for vowel in self._contrary if not vowel.pairs & pairs]
            removed = [vowel for vowel in self._contrary if vowel.pairs & pairs and name != HARMONIC]
            pairs ^= merged(vowel.pairs for vowel in (*added, *removed))
            expression = tree.union(part.expression for part in (*parts, *added))
            if removed:
                expression = tree.Combination((expression, tree.union(vowel.expression for vowel in removed)), ("-",))
        known = next((other for other in self.classes if other.pairs == pairs), None)
        if known or (len(parts) == 1 and parts[0].pairs == pairs):
            return known or parts[0]
        return self.sets.add(name, expression, pairs)

    def agreeing(self, inputs: Sequence[str]) -> dict[Atom, Atom]:
        """Cheaper twins of the classes that the outputs of these symbols might assimilate to."""
        outputs = ([pair.output for pair in self.alphabet.members(self.alphabet.with_input[s])] for s in inputs)
        features = {
            feature
            for own in outputs
            for one, other in combinations(filter(None, map(self.sounds.__getitem__, own)), 2)
            for feature in one ^ other
        }
        features |= {name for feature, names in _ALSO_SPREAD.items() if feature in features for name in names}
        atoms = [self.atoms[self._class_pairs[name]] for name in sorted(features & self._class_pairs.keys())]
        base = _SPREADING_CLASS if all(self.sounds[symbol] for symbol in inputs) else _AGREEING_CLASS
        twins = {}
        for atom in (atom for atom in atoms if atom.cost > _MAJOR_CLASS + TIE_BREAK):
            cost = base + TIE_BREAK * atom.pairs.bit_count() / len(self.alphabet.pairs)  # the narrower says more
            twins[atom] = self._agreeing.setdefault((atom, base), replace(atom, cost=cost))
        return twins

    def keep_near(self, neutral: Collection[str]) -> None:
        """Leave the search only the sounds next to a place. Hints may also use the views that are `near`.

        Among thousands of noisy words some far context always fits a few by chance, and each multiplies the states.
        """
        on_tiers = set(self._tiers.values())
        adjacent = [view for view in self.views if view.skipped.pairs and view.depth and view not in on_tiers]
        self.near = {"": [*adjacent, self.plain][0], **{name: self.tier(major) for name, major in self.majors.items()}}
        if harmonic := [vowel for vowel in self._natural.get(VOWEL, []) if vowel not in neutral]:
            self.near[HARMONIC] = self.tier(self.class_of_letters(HARMONIC, harmonic), _TIER + 1)
        self.views = adjacent or [self.plain]
        self.shapes = [shape for shape in self.shapes if shape.atom.cost < _DEAREST_SHAPE]

    def atom_named(self, name: str, view: View) -> Atom | None:
        """That of a natural class, of a letter as an output, or of the `edge`, as far as the view sees it."""
        pairs = self.alphabet.edges if name == "edge" else self._class_pairs.get(name)
        pairs = pairs or self.alphabet.with_output.get(name, NO_PAIRS)
        if pairs & view.skipped.pairs and (seen := pairs & ~view.skipped.pairs):
            if seen not in self.atoms:
                expression = tree.Combination((self.atoms[pairs].expression, view.kept), ("&",))
                self.add_class(self.sets.add(f"{HARMONIC}{name}", expression, seen))
            return self.atoms[seen]
        return None if pairs & view.skipped.pairs else self.atoms.get(pairs)

    def depths_of(self, view: View) -> range:
        return range(1) if self.near else range(ANYWHERE if view.skipped.pairs else 0, view.depth)

    def word(self, side: int, inputs: tuple[str, ...]) -> Condition:
        """The condition that just these input symbols, read outwards, stand between the centre and the edge."""
        if (side, inputs) not in self._words:
            parts = [*(written_pairs(self.alphabet, s, None) for s in inputs), single(self.alphabet, self.alphabet.end)]
            outwards = patterns.concatenation([patterns.one_of(part.pairs) for part in parts])
            written = tree.sequence(part.expression for part in (parts[::-1] if side == LEFT else parts))
            self._words[side, inputs] = Condition(
                side, ONE_WORD, ANYWHERE, Atom(NO_PAIRS, written, _WORD, True, outwards)
            )
        return self._words[side, inputs]

    def tier(self, members: WrittenSet, cost: float = _TIER + _MINOR_CLASS / 2) -> View:
        """The view that sees only the pairs of `members`, at any distance."""
        others = self.alphabet.everything & ~members.pairs
        if others not in self._tiers:
            skipped = WrittenSet(others, tree.Modified(Unary.OTHER_PAIR, members.expression))
            if isinstance(members.expression, tree.Name):
                name = f"Non{members.expression.name}" if members in self.classes else "Transparent"
                skipped = self.sets.add(name, skipped.expression, others)
            cost += self._surcharge(members.expression)
            self._tiers[others] = View(skipped, members.expression, cost, 0, _NEAR_ON_A_TIER, self._by_input(others))
        return self._tiers[others]
