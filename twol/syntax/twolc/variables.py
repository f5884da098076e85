"""The `where` clause of a rule, which makes one case of the rule for each choice of values."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice, product

from twol.running import limits
from twol.sources.errors import InputError, did_you_mean
from twol.syntax.tokens import Token
from twol.syntax.twolc.expressions import Names, out_of_place
from twol.syntax.twolc.tokens import sides, split_at

Choice = Mapping[str, str]
_MODES = ("matched", "mixed", "freely")


def choices(where: Token, clause: Sequence[Token], names: Names) -> list[Choice]:
    """Raises `LimitExceeded` if there are too many."""
    blocks, opener = [], where
    while True:
        block, joint, clause = split_at(clause, "and")
        blocks.append(_few(_block(opener, block, names)))
        if joint is None:
            return _few(
                {name: value for part in parts for name, value in part.items()} for parts in product(*blocks[::-1])
            )
        opener = joint


def substituted(tokens: Sequence[Token], choice: Choice) -> list[Token]:
    def replaced(token: Token) -> Token:
        if token.kind == "SYMBOL":
            return token._replace(text=choice[token.text]) if token.text in choice else token
        if token.kind == "PAIR" and not choice.keys().isdisjoint(both := sides(token)):
            return token._replace(text=":".join(choice.get(side, side) if side else "" for side in both))
        return token

    return list(map(replaced, tokens))


def _few(found: Iterable[Choice]) -> list[Choice]:
    listed = list(islice(found, limits.RULE_CASES + 1))
    if len(listed) > limits.RULE_CASES:
        raise limits.LimitExceeded(f"its variables make more than {limits.RULE_CASES:,} cases")
    return listed


def _block(opener: Token, tokens: Sequence[Token], names: Names) -> Iterator[Choice]:
    mode = tokens[-1] if tokens and tokens[-1].text in _MODES else None
    values = _values(opener, tokens[:-1] if mode else tokens, names)
    lists = list(values.values())[::-1]  # the first variable changes fastest, which matters in resolving conflicts
    rows: Iterable[Sequence[str]] = product(*lists)
    if mode and mode.text == "matched":
        if len(set(map(len, lists))) > 1:
            counts = ", ".join(f"`{name}` has {len(own)}" for name, own in values.items())
            raise InputError.at(mode.position, f"`matched` needs as many values for each variable, but {counts}")
        rows = zip(*lists, strict=True)
    elif mode and mode.text == "mixed":
        if any(length <= rank for rank, length in enumerate(sorted(map(len, lists)))):
            raise InputError.at(
                mode.position, "`mixed` takes each value from another place, and the lists are too short"
            )
        rows = _mixed(lists, ())
    return (dict(zip(reversed(values), row, strict=True)) for row in rows)


def _mixed(lists: Sequence[Sequence[str]], taken: tuple[int, ...]) -> Iterator[tuple[str, ...]]:
    if not lists:
        yield ()
        return
    for place, value in enumerate(lists[0]):
        if place not in taken:
            yield from ((value, *rest) for rest in _mixed(lists[1:], (*taken, place)))


def _values(opener: Token, tokens: Sequence[Token], names: Names) -> dict[str, tuple[str, ...]]:
    values: dict[str, tuple[str, ...]] = {}
    while tokens or not values:
        if len(tokens) < 3 or tokens[0].kind != "SYMBOL" or tokens[1].text != "in" or len(values) > limits.NESTING:
            hint = did_you_mean(tokens[0].text, (*_MODES, "and")) if tokens else ""
            raise InputError.at(
                tokens[0].position if tokens else opener.after(),
                f"expected `VARIABLE in (VALUES)` or `VARIABLE in SET`{hint}",
            )
        variable, first = tokens[0], tokens[2]
        if first.text == "(":
            words, closer, tokens = split_at(tokens[3:], ")")
            if closer is None:
                raise InputError.at(first.position, "this `(` is not closed")
        elif first.text in names.sets:
            words, tokens = [first], tokens[3:]
        else:
            raise InputError.at(first.position, f"there is no set `{first.text}`{did_you_mean(first.text, names.sets)}")
        for word in (word for word in words if word.kind != "SYMBOL"):
            raise InputError.at(word.position, "a value is one symbol" if word.kind == "PAIR" else out_of_place(word))
        values[variable.text] = names.expanded(words)
        if not values[variable.text]:
            raise InputError.at(first.position, f"`{variable.text}` has no values")
    return values
