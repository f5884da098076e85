"""Lets a context name a few words: those that a general rule misses, and those that it must spare.

A word is named by all that stands on one side of the centre, so one name serves all the forms of a stem.
"""

from __future__ import annotations

from collections.abc import Iterator

from twol.discover.conditions import LEFT, ONE_WORD, RIGHT, Conjunction
from twol.discover.evidence import Evidence
from twol.fst.bitsets import SiteSet, bits
from twol.syntax import tree
from twol.syntax.tree import Expression, Unary

_ANYTHING = tree.Modified(Unary.STAR, tree.Pairs(None, None))
_WHOLE = {LEFT: tree.sequence([tree.Edge(), _ANYTHING]), RIGHT: tree.sequence([_ANYTHING, tree.Edge()])}
_MOST_WORDS = 2
_MOST_SITES = 40
_REGULAR_PER_EXCEPTION = 3


def _words(evidence: Evidence, side: int, sites: SiteSet, enough: int) -> set[tuple[str, ...]]:
    found = set()
    for number in bits(sites):
        found.add(evidence.inputs_beside(number, side))
        if len(found) >= enough:
            break
    return found


def _are_few(evidence: Evidence, side: int, odd: SiteSet, regular: SiteSet) -> set[tuple[str, ...]]:
    """The words of the odd sites, if they are few beside the regular ones."""
    if not evidence.vocabulary.lists_words:
        return set()
    if odd.bit_count() > _MOST_SITES or regular.bit_count() < _REGULAR_PER_EXCEPTION * odd.bit_count():
        return set()
    words = _words(evidence, side, odd, _MOST_WORDS + 1)
    needed = _REGULAR_PER_EXCEPTION * len(words)
    is_rare = len(words) <= _MOST_WORDS and len(_words(evidence, side, regular, needed)) >= needed
    return words if is_rare and all(len(word) > 1 for word in words) else set()


def sparing(evidence: Evidence, context: Conjunction, hits: SiteSet, misses: SiteSet) -> Iterator[Conjunction]:
    """The context, less the words in which it is wrong."""
    for side in (LEFT, RIGHT):
        if words := _are_few(evidence, side, misses, hits):
            yield context | {evidence.vocabulary.word(side, word)._replace(negated=True) for word in words}


def listing(evidence: Evidence, context: Conjunction, own: SiteSet, regular: SiteSet) -> Iterator[Conjunction]:
    """Contexts that name the few words for which alone `context` was made."""
    for side in (LEFT, RIGHT):
        opposite = frozenset(c for c in context if c.side != side and c.view is not ONE_WORD)
        for word in sorted(_are_few(evidence, side, own, regular)):
            named = frozenset([evidence.vocabulary.word(side, word)])
            yield from dict.fromkeys([named, named | opposite])


def without_words(general: Expression, words: Expression, side: int) -> Expression:
    """To take a word away, a side of a context must reach as far as the word does."""
    others = tree.Combination((_WHOLE[side], words), ("-",))
    if general == tree.NOTHING:
        return others
    rest = tree.Modified(Unary.OPTIONAL, _WHOLE[side])
    return tree.Combination((tree.sequence([rest, general] if side == LEFT else [general, rest]), others), ("&",))


def general_and_words(node: Expression, side: int) -> tuple[Expression, Expression] | None:
    """The reverse of `without_words`."""
    match node:
        case tree.Combination((whole, words), ("-",)) if whole == _WHOLE[side]:
            return tree.NOTHING, words
        case tree.Combination((tree.Concatenation(parts), others), ("&",)) if found := general_and_words(others, side):
            return parts[side == LEFT], found[1]
    return None
