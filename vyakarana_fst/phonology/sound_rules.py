"""Reads the file of ordered sound rules, and compiles each with HFST."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from twol.fst import algebra
from twol.fst.transducers import Transducer
from twol.sources.errors import InputError, Position
from twol.sources.reading import read_source
from vyakarana_fst.phonology.marks import MARKS, PREVERB
from vyakarana_fst.resources import RULES
from vyakarana_fst.sounds import LETTERS, Sounds

PATH = RULES / "phonology.rules"
_TOKEN = re.compile(r"\(->\)|->|\.#\.|\.o\.|[A-Za-z]\w+|\S")


@dataclass
class SoundRule:
    """`changes` are inputs with all their outputs, and `keeps` are inputs that the rule must leave alone."""

    name: str
    block: int
    position: Position
    at_preverb: bool = False
    expression: str = ""
    changes: list[tuple[str, list[str]]] = field(default_factory=list)
    keeps: list[str] = field(default_factory=list)


@dataclass
class SoundRules:
    definitions: dict[str, str] = field(default_factory=dict)
    rules: list[SoundRule] = field(default_factory=list)

    @classmethod
    def read(cls) -> SoundRules:
        source, found, block, at_preverb = read_source(PATH), cls(), 0, False
        for number, line in enumerate(source.lines, 1):
            first, _, rest = line.partition("!")[0].strip().partition(" ")
            if first == "BLOCK":
                block, at_preverb = block + 1, rest == PREVERB
            elif first == "define":
                name, _, expression = rest.partition(" ")
                found.definitions[name] = expression
            elif first and not line[0].isspace():
                found.rules.append(SoundRule(first, block, source.position(number, 1), at_preverb))
            elif first == "yes:":
                found.rules[-1].changes += [(case.split()[0], case.split()[1:]) for case in rest.split(",")]
            elif first == "no:":
                found.rules[-1].keeps += rest.replace(",", " ").split()
            elif first:
                found.rules[-1].expression += f" {first} {rest}"
        return found

    def blocks_at_preverbs(self) -> set[int]:
        return {rule.block for rule in self.rules if rule.at_preverb}

    def compiled(self) -> Iterator[Transducer]:
        for rule in self.rules:
            transducer = algebra.from_regex(self._expanded(rule.expression), {})
            if transducer is None:
                raise InputError.at(rule.position, "HFST cannot read this rule")
            transducer.set_name(f"{rule.name} {rule.block}")
            yield transducer

    def _expanded(self, expression: str) -> str:
        def expand(token: str) -> str:
            if token in MARKS or token in tuple(LETTERS):
                return f'"{token}"'
            if token == "·":
                return _any_of([mark for mark in MARKS if mark != PREVERB]) + "*"
            if token in self.definitions:
                return f"[{self._expanded(self.definitions[token])}]"
            return _any_of(sorted(Sounds(token))) if token[0].isalpha() else token

        return " ".join(map(expand, _TOKEN.findall(expression))).replace("| |", "||").replace(", ,", ",,")


def _any_of(symbols: tuple[str, ...] | list[str]) -> str:
    return "[" + "|".join(f'"{symbol}"' for symbol in symbols) + "]"
