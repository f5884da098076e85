"""Writes expressions of our own language in that of hfst-twolc."""

from __future__ import annotations

from collections.abc import Callable

from twol.syntax import tree
from twol.syntax.tree import Expression, Unary
from twol.syntax.twolc.tokens import escaped

_COMBINATION, _CONCATENATION, _POSTFIX, _ATOM = range(4)


def side_text(side: tree.Symbols | None) -> str:
    """One side of a pair as the grammar wrote it."""
    return side.set_name or escaped(side.members[0]) if side else ""


class TwolcPrinter:
    """`leaf` gives the text of a pair or a name, or else the expression to write in its place, as it must for `.m`."""

    def __init__(self, leaf: Callable[[Expression], str | Expression]) -> None:
        self._leaf = leaf

    def format(self, node: Expression, tightness: int = _COMBINATION, repeated: bool = False) -> str:
        text, own = self._format(node, repeated)
        return text if own >= tightness else f"[ {text} ]"

    def _format(self, node: Expression, repeated: bool) -> tuple[str, int]:
        """There, any pair may be the edge. In a loop that does no harm, since nothing lies beyond it."""
        match node:
            case tree.Edge():
                return ".#.", _ATOM
            case tree.Pairs(None, None):
                return "?" if repeated else "\\.#.", _ATOM
            case tree.Modified(Unary.OTHER_PAIR, operand):
                excluded = operand if repeated else tree.union([*tree.alternatives(operand), tree.Edge()])
                return "\\" + self.format(excluded, _ATOM), _ATOM
            case tree.Modified(Unary.OPTIONAL, operand):
                return f"( {self.format(operand)} )", _ATOM
            case tree.Modified(Unary.STAR | Unary.PLUS as sign, operand):
                return self.format(operand, _ATOM, sign is Unary.STAR) + sign.value, _POSTFIX
            case tree.Concatenation(items):
                return " ".join(self.format(item, _CONCATENATION) for item in items), _CONCATENATION
            case tree.Combination(operands, operators) if set(operators) == {"|"}:
                return " | ".join(self.format(own, _CONCATENATION) for own in operands), _COMBINATION
            case tree.Combination((first, *others), (sign, *signs)):
                rest = tree.Combination(tuple(others), tuple(signs)) if signs else others[0]
                return f"{self.format(first, _CONCATENATION)} {sign} {self.format(rest, _CONCATENATION)}", _COMBINATION
        leaf = self._leaf(node)
        if isinstance(leaf, str):
            return leaf, _ATOM
        return self._format(leaf, repeated)
