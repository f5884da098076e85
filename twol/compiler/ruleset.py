"""All the rules of a grammar, run side by side. They are never intersected."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import getitem

from twol.compiler.acceptor import DEAD, Acceptor
from twol.examples import EDGE_PAIR, OTHER_PAIR, Alphabet, HfstAlphabet, Pair, SilentPair, surface_of
from twol.fst import algebra, files, transducers
from twol.fst.bitsets import PairSet, bits, mask_of
from twol.fst.symbols import WORD_EDGE, is_reserved
from twol.fst.transducers import Moves, Transducer
from twol.sources.errors import InputError
from twol.sources.reading import Paths, display_name, path_list

_OPEN_PROPERTY = "x-new-letters"
_REMEMBERED_CELLS = 8_000_000

Move = tuple[int, "Joint"]  # the number of a pair, and where it leads


class Joint(dict[str, tuple[Move, ...]]):
    """The states of all rules at once. It maps an input symbol to its moves, found on first use."""

    __slots__ = ("_owner", "final", "states")
    __hash__ = object.__hash__  # type: ignore[assignment]
    __eq__ = object.__eq__

    def __init__(self, owner: RuleSet, states: tuple[int, ...], final: bool) -> None:
        self._owner, self.states, self.final = owner, states, final

    def __missing__(self, symbol: str) -> tuple[Move, ...]:
        moves = self[symbol] = self._owner.moves(self.states, symbol)
        return moves


@dataclass(frozen=True)
class Lattice:
    """Every accepted pair string of one input string. Each path through `layers` is one."""

    start: Joint
    layers: list[dict[Joint, list[Move]]]
    size: int

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        stack: list[tuple[tuple[int, ...], Joint]] = [((), self.start)] if self.size else []
        while stack:
            path, state = stack.pop()
            if len(path) == len(self.layers):
                yield path
            else:
                stack += [((*path, pair), target) for pair, target in reversed(self.layers[len(path)][state])]


class RuleSet:
    """If it `is_open`, generation may add letters that are not in its alphabet."""

    def __init__(
        self, alphabet: Alphabet, names: Sequence[str], acceptors: Sequence[Acceptor], is_open: bool = False
    ) -> None:
        self.alphabet, self.names, self.acceptors, self.is_open = alphabet, names, acceptors, is_open
        self._finals = [acceptor.table.labels for acceptor in acceptors]
        self._joints: dict[tuple[int, ...], Joint] = {}

    @classmethod
    def read(cls, paths: Paths, pairs: Sequence[Pair] = ()) -> RuleSet:
        named = [(display_name(path), rule) for path in path_list(paths) for rule in files.read_transducers(path)]
        return cls.from_fsts(named, pairs)

    @classmethod
    def from_fsts(cls, rules: Sequence[tuple[str, Transducer]], pairs: Sequence[Pair] = ()) -> RuleSet:
        """`rules` come with the names of their files. The alphabet is their pairs and `pairs`."""
        tables = [transducers.moves_of(rule) for _, rule in rules]
        if any(EDGE_PAIR in moves.targets for moves in tables):
            return cls._of_hfst(rules, tables)
        seen = set(pairs)
        for (file, rule), moves in zip(rules, tables, strict=True):
            own = set(map(Pair._make, moves.targets.keys() - seen))
            if special := sorted({symbol for pair in own for symbol in pair if is_reserved(symbol)}):
                message = f"`{rule.get_name()}` is not a rule compiled by twol-comp, since it has `{special[0]}`"
                raise InputError.at(file, message)
            seen |= own
        alphabet = Alphabet(seen)
        acceptors = [Acceptor.from_moves(moves, alphabet) for moves in tables]
        is_open = all(rule.get_property(_OPEN_PROPERTY) for _, rule in rules)
        return cls(alphabet, [rule.get_name() for _, rule in rules], acceptors, is_open)

    @classmethod
    def _of_hfst(cls, rules: Sequence[tuple[str, Transducer]], tables: Sequence[Moves]) -> RuleSet:
        """A symbol that a rule knows passes only in its own pairs. The others pass as the pair of unknown symbols."""
        known = [algebra.symbols_of(rule) for _, rule in rules]
        pairs = {Pair(*pair) for moves in tables for pair in moves.targets}
        unpaired = set().union(*known).difference(*pairs)
        alphabet = HfstAlphabet([*pairs, *(Pair(s, s) for s in unpaired if not is_reserved(s) and "__HFST" not in s)])
        acceptors = []
        for (file, rule), moves, symbols in zip(rules, tables, known, strict=True):
            if WORD_EDGE not in symbols and not rule.get_name().startswith('"'):
                raise InputError.at(file, f"`{rule.get_name()}` cannot hold together with rules of hfst-twolc")
            if other := moves.targets.get(OTHER_PAIR):
                moves.targets.update({(symbol, symbol): other for symbol in alphabet.symbols - symbols})
            acceptors.append(Acceptor.from_moves(moves, alphabet))
        # hfst-twolc cuts the closing quote off the name of a rule with variables.
        names = [re.sub(r'^("[^"]*?) ?$', r'\1"', rule.get_name()) for _, rule in rules]
        return cls(alphabet, names, acceptors)

    def without(self, removed: Collection[int]) -> RuleSet:
        kept = [number for number in range(len(self.acceptors)) if number not in removed]
        return RuleSet(self.alphabet, [self.names[n] for n in kept], [self.acceptors[n] for n in kept])

    def extended(self, models: Mapping[Pair, Pair]) -> RuleSet:
        """With more pairs, each of which the rules take for its model."""
        alphabet = type(self.alphabet)([*self.alphabet.pairs, *models])
        old = [self.alphabet.numbers[models.get(pair, pair)] for pair in alphabet.pairs]

        def widened(pairs: PairSet) -> PairSet:
            return PairSet(mask_of(number for number, model in enumerate(old) if pairs >> model & 1))

        acceptors = [Acceptor(alphabet, list(map(widened, own.classes)), own.table) for own in self.acceptors]
        return RuleSet(alphabet, self.names, acceptors, self.is_open)

    def silencing(self, marks: Collection[str]) -> RuleSet:
        """The same rules of hfst-twolc, whose words leave these output symbols out of their surface forms."""
        alphabet = HfstAlphabet(SilentPair(*pair) if pair.output in marks else pair for pair in self.alphabet.pairs)
        return RuleSet(alphabet, self.names, [Acceptor(alphabet, own.classes, own.table) for own in self.acceptors])

    def __reduce__(self) -> tuple[type[RuleSet], tuple[object, ...]]:
        return RuleSet, (self.alphabet, self.names, self.acceptors, self.is_open)

    def to_fsts(self) -> list[Transducer]:
        fsts = [acceptor.to_fst(name) for name, acceptor in zip(self.names, self.acceptors, strict=True)]
        if not fsts:  # an HFST stream cannot be empty
            fsts = [Acceptor.of_everything(self.alphabet).to_fst("no rules")]
        for fst in fsts if self.is_open else ():
            fst.set_property(_OPEN_PROPERTY, "allowed")
        return fsts

    @cached_property
    def steps(self) -> dict[str, list[tuple[int, list[tuple[int, ...]]]]]:
        """For each input symbol its pairs, each with the column of next states from every rule."""
        by_rule = [acceptor.moves for acceptor in self.acceptors]
        return {
            symbol: [(pair, [columns[pair] for columns in by_rule]) for pair in bits(group)]
            for symbol, group in self.alphabet.with_input.items()
        }

    def start(self) -> Joint:
        if len(self._joints) * (len(self.acceptors) + 100) > _REMEMBERED_CELLS:
            self._joints = {}
        return self.joint((0,) * len(self.acceptors))

    def forget(self) -> None:
        """Free the joint states at once. They point to each other, so they would wait for the garbage collector."""
        for joint in self._joints.values():
            joint.clear()
        self._joints = {}

    def joint(self, states: tuple[int, ...]) -> Joint:
        joint = self._joints.get(states)
        if joint is None:
            joint = self._joints[states] = Joint(self, states, all(map(getitem, self._finals, states)))
        return joint

    @cached_property
    def _guards(self) -> list[int]:
        """For each pair, the rule that rejects it in most of its states. Asking that one first spares the others."""
        shares = zip(*(acceptor.rejected_shares for acceptor in self.acceptors), strict=True)
        return [own.index(max(own)) for own in shares]

    def moves(self, states: tuple[int, ...], symbol: str) -> tuple[Move, ...]:
        found, guards = [], self._guards
        for pair, columns in self.steps.get(symbol, ()):
            if not states or columns[guards[pair]][states[guards[pair]]] != DEAD:
                target = tuple(map(getitem, columns, states))
                if DEAD not in target:
                    found.append((pair, self.joint(target)))
        return tuple(found)

    def accepts(self, word: Iterable[int]) -> bool:
        state: Joint | None = self.start()
        for pair in word:
            if state is not None:
                state = dict(state[self.alphabet.pairs[pair].input]).get(pair)
        return state is not None and state.final

    def lattice(self, symbols: Sequence[str]) -> Lattice:
        start = self.start()
        reached = [{start: None}]
        for symbol in symbols:
            reached.append({target: None for state in reached[-1] for _, target in state[symbol]})
        counts = {state: 1 for state in reached.pop() if state.final}
        layers = []
        for symbol in reversed(symbols):
            layer = {}
            for state in reached.pop():
                if moves := [(pair, target) for pair, target in state[symbol] if target in counts]:
                    layer[state] = moves
            counts = {state: sum([counts[target] for _, target in moves]) for state, moves in layer.items()}
            layers.append(layer)
        return Lattice(start, layers[::-1], counts.get(start, 0))

    def surfaces(self, symbols: Sequence[str]) -> list[str]:
        return sorted({surface_of(self.alphabet.decode(path)) for path in self.lattice(symbols)})

    def blockers(self, symbols: Sequence[str]) -> list[int]:
        """Rules that together leave an input string no form, none of them needlessly. Empty if it has a form."""
        reached = {self.start()}
        killers: list[set[int]] = []
        for symbol in symbols:
            steps = self.steps.get(symbol, ())
            targets = (map(getitem, columns, state.states) for state in reached for _, columns in steps)
            killers += filter(None, ({n for n, to in enumerate(target) if to == DEAD} for target in targets))
            reached = {target for state in reached for _, target in state[symbol]}
        killers += [{n for n, at in enumerate(state.states) if not self._finals[n][at]} for state in reached]
        chosen = _hitting_set(killers) if all(killers) else []
        for rule in reversed(chosen):
            if not self._lets_through(others := [n for n in chosen if n != rule], symbols):
                chosen = others
        return chosen

    def _lets_through(self, rules: Sequence[int], symbols: Sequence[str]) -> bool:
        reached = {(0,) * len(rules)}
        for symbol in symbols:
            steps = [[columns[n] for n in rules] for _, columns in self.steps.get(symbol, ())]
            targets = {tuple(map(getitem, columns, states)) for states in reached for columns in steps}
            reached = {target for target in targets if DEAD not in target}
        return any(all(self._finals[n][at] for n, at in zip(rules, states, strict=True)) for states in reached)


def _hitting_set(sets: list[set[int]]) -> list[int]:
    chosen = []
    while sets:
        counts = Counter(member for members in sets for member in members)
        chosen.append(max(sorted(counts), key=counts.__getitem__))
        sets = [members for members in sets if chosen[-1] not in members]
    return sorted(chosen)
