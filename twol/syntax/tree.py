"""The one syntax tree. The parser and discovery make it; the compiler and printers read it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import NamedTuple

from twol.sources.errors import Position

ANY_PAIR_NAMES = ("PI", "PAIRS")


@dataclass(frozen=True)
class Node:
    position: Position | None = field(default=None, compare=False, repr=False, kw_only=True)


@dataclass(frozen=True)
class Pairs(Node):
    """`x:y`, `x:`, `:y` or `:`. A side that is None matches any symbol."""

    input: str | None
    output: str | None


@dataclass(frozen=True)
class VariablePairs(Pairs):
    """Pairs in which a letter stands for a variable. The examples need not have them."""


class Symbols(NamedTuple):
    """One side of a pair in hfst-twolc's language: a symbol, or the members of the set called `set_name`."""

    members: tuple[str, ...]
    set_name: str = ""


@dataclass(frozen=True)
class SymbolPairs(Node):
    """The pairs that have one of the symbols on each side. A side that is None matches any symbol."""

    input: Symbols | None
    output: Symbols | None
    or_edge: bool = False  # as a bare `#` means


@dataclass(frozen=True)
class Name(Node):
    name: str


@dataclass(frozen=True)
class Edge(Node):
    """`.#.`"""


class Unary(Enum):
    OPTIONAL = "()"
    STAR = "*"
    PLUS = "+"
    SAME_INPUT = ".m"
    SAME_OUTPUT = ".s"
    OTHER_PAIR = "\\"
    OTHER_STRING = "~"
    CONTAINING = "$"
    CONTAINING_ONCE = "$."


@dataclass(frozen=True)
class Modified(Node):
    operator: Unary
    operand: Expression


@dataclass(frozen=True)
class Repetition(Node):
    operand: Expression
    least: int
    most: int


@dataclass(frozen=True)
class Ignoring(Node):
    """`operand`, with any number of `ignored` anywhere in it."""

    operand: Expression
    ignored: Expression


@dataclass(frozen=True)
class Concatenation(Node):
    """With no items, the empty side of a context."""

    items: tuple[Expression, ...]


@dataclass(frozen=True)
class Combination(Node):
    """Operands with one of `|`, `&`, `-` between each two. They group to the right."""

    operands: tuple[Expression, ...]
    operators: tuple[str, ...]


Expression = Pairs | SymbolPairs | Name | Edge | Modified | Repetition | Ignoring | Concatenation | Combination
NOTHING = Concatenation(())


class Arrow(Enum):
    ONLY = "=>"
    ALWAYS = "<="
    ALWAYS_AND_ONLY = "<=>"
    INPUT_COERCION = "<--"
    NEVER = "/<="


@dataclass(frozen=True)
class Context(Node):
    left: Expression
    right: Expression
    comment: str = field(default="", compare=False)
    written: str = field(default="", compare=False)  # its text, if that is not in our language


@dataclass(frozen=True)
class Definition(Node):
    name: str
    expression: Expression


@dataclass(frozen=True)
class Variable(Node):
    """`where X in Cons`: throughout its rule, the name is one and the same of the outputs of the expression."""

    name: str
    expression: Expression


@dataclass(frozen=True)
class RuleStatement(Node):
    centre: Expression
    arrow: Arrow
    contexts: tuple[Context, ...]
    comments: tuple[str, ...] = field(default=(), compare=False)
    gloss: str = field(default="", compare=False)  # a comment above it
    exceptions: tuple[Context, ...] = ()  # where one of these holds, no context does
    pair_by_pair: bool = False  # each pair of the centre is a rule of its own
    variable: Variable | None = None


@dataclass(frozen=True)
class NamedRule(Node):
    """A rule of hfst-twolc, with one case for each choice of values for its variables."""

    name: str
    cases: tuple[RuleStatement, ...]
    written: str = field(default="", compare=False)


@dataclass(frozen=True)
class Comment(Node):
    """A paragraph of comment for the printer. The parser keeps only the one that allows new letters."""

    lines: tuple[str, ...]


@dataclass(frozen=True)
class Verbatim(Node):
    """Parsed statements that are printed just as their author wrote them."""

    text: str
    statements: tuple[Statement, ...]


Statement = Definition | RuleStatement | Comment | Verbatim


def flattened(statements: Iterable[Statement]) -> list[Statement]:
    return [part for whole in statements for part in (whole.statements if isinstance(whole, Verbatim) else [whole])]


def sequence(items: Iterable[Expression]) -> Expression:
    parts = tuple(items)
    return parts[0] if len(parts) == 1 else Concatenation(parts)


def union(items: Iterable[Expression]) -> Expression:
    parts = tuple(items)
    return parts[0] if len(parts) == 1 else Combination(parts, ("|",) * (len(parts) - 1))


def alternatives(node: Expression) -> tuple[Expression, ...]:
    return node.operands if isinstance(node, Combination) and set(node.operators) == {"|"} else (node,)


def with_letter(node: Expression, name: str, letter: str) -> Expression:
    """The expression with a letter in the place of a variable."""
    match node:
        case Pairs(upper, lower) if name in (upper, lower):
            return VariablePairs(*(letter if side == name else side for side in (upper, lower)), position=node.position)
        case Name() if node.name == name:
            return VariablePairs(letter, letter, position=node.position)
        case Modified():
            return replace(node, operand=with_letter(node.operand, name, letter))
        case Concatenation():
            return replace(node, items=tuple(with_letter(item, name, letter) for item in node.items))
        case Combination():
            return replace(node, operands=tuple(with_letter(operand, name, letter) for operand in node.operands))
    return node


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Modified() | Repetition():
            return (node.operand,)
        case Ignoring():
            return (node.operand, node.ignored)
        case Concatenation():
            return node.items
        case Combination():
            return node.operands
        case Context():
            return (node.left, node.right)
        case Definition() | Variable():
            return (node.expression,)
        case RuleStatement():
            return (node.centre, *node.contexts, *node.exceptions, *filter(None, [node.variable]))
        case NamedRule():
            return node.cases
    return ()


def walk(node: Node) -> Iterator[Node]:
    stack = [node]
    while stack:
        yield (node := stack.pop())
        stack += reversed(children(node))


def depth(node: Node) -> int:
    levels, level = 0, [node]
    while level:
        levels, level = levels + 1, [child for parent in level for child in children(parent)]
    return levels


def names_in(node: Node) -> set[str]:
    return {part.name for part in walk(node) if isinstance(part, Name)}
