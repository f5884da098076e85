"""Phrase rules as they are written."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from twol.sources.errors import Position


class Tag(NamedTuple):
    """`rt`, `~h-reg1`, `gnc-agr[1]` or `gram="gen"`; also a condition, such as `weight = 0.7`."""

    name: str
    position: Position
    negated: bool = False
    number: str | None = None
    value: str | None = None


class Field(NamedTuple):
    fact: str
    name: str
    appends: bool
    constant: str | None


@dataclass(eq=False)
class Item:
    """A terminal or nonterminal; a lemma, if `quoted`; or if it has `choices`, an optional group."""

    name: str
    position: Position
    quoted: bool = False
    choices: list[Alternative] = field(default_factory=list)
    tags: list[Tag] = field(default_factory=list)
    repeat: str = ""
    between_copies: list[Tag] = field(default_factory=list)
    fields: list[Field] = field(default_factory=list)


class Alternative(NamedTuple):
    items: list[Item]
    conditions: list[Tag]


class Rule(NamedTuple):
    name: str
    position: Position
    choices: list[Alternative]


@dataclass
class Parsed:
    """`names` has those of rules that did not parse too, so that their uses are no further errors."""

    rules: list[Rule] = field(default_factory=list)
    root: tuple[str, Position] | None = None
    keywords: dict[str, set[str]] = field(default_factory=dict)
    names: set[str] = field(default_factory=set)
