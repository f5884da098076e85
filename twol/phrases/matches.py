"""What a phrase in the chart says: its words, head, facts and tree."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from twol.fst.walking import unchained
from twol.phrases.chart import Phrase
from twol.phrases.productions import Place
from twol.phrases.tree import Field
from twol.phrases.words import Sentence, Token

_UNSHOWN = ("Tag", "Russian")


@dataclass(frozen=True)
class Match:
    """`start` and `end` count characters of the sentence's `text`. Each fact is its name and its fields."""

    start: int
    end: int
    text: str
    lemmas: list[str]
    head: str
    features: dict[str, str]
    weight: float
    facts: list[tuple[str, dict[str, str]]]
    _tree: Tree = field(repr=False, compare=False)

    @property
    def tree(self) -> str:
        """A line for each phrase and word, indented by depth."""
        return "\n".join(self._tree.lines())


class _Filling(NamedTuple):
    """Fields of facts, and the words that fill them."""

    fields: list[Field]
    start: int
    end: int


class Tree:
    """Walks a phrase without recursion, since a long one may be as deep as it is long."""

    def __init__(self, phrase: Phrase, sentence: Sentence, tokens: Sequence[Token]) -> None:
        self._phrase, self._sentence, self._tokens = phrase, sentence, tokens
        self._nodes: list[tuple[Phrase, int, list[tuple[Place, Phrase]]]] = []
        stack = [(phrase, 0)]
        while stack:
            node, depth = stack.pop()
            self._nodes.append((node, depth, parts := unchained(node.parts)))
            stack += [(child, depth + 1) for _, child in reversed(parts)]
        self._filled = sorted(self._fields(), key=lambda filled: filled.start)
        self.start, self.end = self._trimmed()

    def _fields(self) -> Iterator[_Filling]:
        """Neighbours that one `interp` covers, such as the copies of `Adj+`, fill its fields once."""
        for _, _, parts in self._nodes:
            spans: list[_Filling] = []
            for place, child in parts:
                for fields in place.fields:
                    joined = [n for n, span in enumerate(spans) if span.fields is fields and span.end == child.start]
                    start = spans.pop(joined[0]).start if joined else child.start
                    spans.append(_Filling(fields, start, child.end))
            yield from spans

    def _trimmed(self) -> tuple[int, int]:
        kept = set(range(self._phrase.start, min(self._phrase.end, len(self._tokens) - 1)))
        for node in (node for node, _, _ in self._nodes if node.production and node.production.trim):
            in_facts = {n for _, start, end in self._filled for n in range(start, end)}
            span = set(range(node.start, node.end))
            kept -= span - in_facts if span & in_facts else set()
        return min(kept, default=self._phrase.start), max(kept, default=self._phrase.start - 1) + 1

    def _text(self, start: int, end: int) -> str:
        return self._sentence.text[self._tokens[start].start : self._tokens[end - 1].end] if start < end else ""

    def _facts(self) -> list[tuple[str, dict[str, str]]]:
        """A field that is filled a second time begins a new fact, unless it has `+`."""
        facts: list[tuple[str, dict[str, str]]] = []
        for fields, start, end in self._filled:
            for fact, name, appends, constant in fields:
                text = self._text(start, end) if constant is None else constant
                own = next((values for kind, values in reversed(facts) if kind == fact), None)
                if own is None or (name in own and not appends):
                    facts.append((fact, own := {}))
                own[name] = f"{own[name]} {text}" if name in own else text
        return facts

    def match(self) -> Match:
        head, features = self._phrase, set[str]()
        while head.production:
            features |= head.production.outgram
            parts = unchained(head.parts)
            head = next((child for place, child in parts if place.is_head), parts[0][1])
        values: dict[str, list[str]] = {}
        for feature in sorted(features.union(head.reading.features if head.reading else ())):
            name, _, value = feature.partition("=")
            values.setdefault(name, []).append(value)
        words = [node for node, _, _ in self._nodes if self.start <= node.start < self.end]
        start, text = self._tokens[self.start].start, self._text(self.start, self.end)
        shown = {name: ",".join(own) for name, own in values.items() if name not in _UNSHOWN}
        lemmas = [word.reading.lemma for word in words if word.reading]
        head_text = self._tokens[head.start].text
        return Match(start, start + len(text), text, lemmas, head_text, shown, self._phrase.weight, self._facts(), self)

    def lines(self) -> Iterator[str]:
        for node, depth, _ in self._nodes:
            about = f"  {node.reading.lemma}" if node.reading else ""
            yield f"{'  ' * depth}{node.symbol}: {self._text(node.start, node.end)}{about}".rstrip()
