"""Recipes: lists of steps that generalise the contexts of a pair."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any

from twol.sources.errors import InputError, Position, Problem, did_you_mean, raise_problems
from twol.sources.reading import PathLike, read_source

_FIELDS = {"truncate": {"side", "minimum"}, "surface": {"set"}, "mphon": {"set"}}


@dataclass(frozen=True)
class Step:
    """`operation` is `truncate` with a side as `argument`, or `set`, `surface` or `mphon` with a set."""

    operation: str
    argument: str
    minimum: int = 0
    position: Position | None = None


@dataclass(frozen=True)
class Recipe:
    name: str
    steps: tuple[Step, ...]


def read_recipes(path: PathLike, *, encoding: str | None = None) -> list[Recipe]:
    """Read a JSON file of recipes."""
    source = read_source(path, encoding)
    try:
        data = json.loads(source.text)
    except json.JSONDecodeError as error:
        raise InputError.at(source.position(error.lineno, error.colno), f"not valid JSON: {error.msg}") from None
    except (RecursionError, ValueError):
        data = None
    if not isinstance(data, list) or not data or not all(isinstance(recipe, list) for recipe in data):
        raise InputError.at(source.name, 'expected a list of recipes, each a list of steps, as in [["Vowel"]]')
    decoder, offset = json.JSONDecoder(), 0
    recipes, problems = [], []
    for number, entries in enumerate(data, 1):
        name, steps = f"recipe {number}", []
        for entry in entries:
            # json keeps no positions, so walk the text in step with the data.
            while source.text[offset] in "[], \t\n":
                offset += 1
            position = source.position_at(offset)
            try:
                if isinstance(entry, dict) and set(entry) == {"name"}:
                    name = str(entry["name"])
                else:
                    steps.append(_step(entry, position))
            except ValueError as error:
                problems.append(Problem(str(error), position))
            if isinstance(entry, list):
                raise_problems(problems)
            offset = decoder.raw_decode(source.text, offset)[1]
        recipes.append(Recipe(name, tuple(steps)))
    raise_problems(problems)
    return recipes


def _step(entry: Any, position: Position) -> Step:
    if isinstance(entry, str):
        return Step("set", entry, position=position)
    if not isinstance(entry, dict) or "op" not in entry:
        raise ValueError('a step is the name of a set, or an object with "op" or "name"')
    operation = str(entry["op"])
    if operation not in _FIELDS:
        raise ValueError(f"there is no operation `{operation}`{did_you_mean(operation, _FIELDS)}")
    for key in sorted(entry.keys() - _FIELDS[operation] - {"op", "name"}):
        raise ValueError(f"`{operation}` takes no `{key}`{did_you_mean(key, _FIELDS[operation])}")
    if operation != "truncate":
        if not isinstance(entry.get("set"), str):
            raise ValueError(f'`{operation}` needs a "set"')
        return Step(operation, entry["set"], position=position)
    minimum = entry.get("minimum", 0)
    if entry.get("side") not in ("left", "right"):
        raise ValueError('`truncate` needs "side": "left" or "right"')
    if type(minimum) is not int or minimum < 0:
        raise ValueError('"minimum" must be a whole number, 0 or more')
    return Step(operation, entry["side"], minimum, position)
