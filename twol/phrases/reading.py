"""Sentences from plain text, as a stream."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from twol.phrases.words import Reading, Sentence, Token
from twol.sources.errors import Problem, raise_problems
from twol.sources.reading import PathLike, normalise, stream_batches

Analyser = Callable[[str], Sequence[Reading]]
Report = Callable[[Problem], None]

_LETTER = r"[\w\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u064b-\u065f\u0900-\u0963\u0980-\u0dff\u200c\u200d]"
_TOKEN = re.compile(rf"\d+(?:[.,]\d+)+|{_LETTER}+(?:[-'’]{_LETTER}+)*|\.{{2,}}|\S")
SENTENCE_ENDS = frozenset([*".!?…।॥。|", "..."])
_CLOSERS = frozenset("»”’)]")


def stop_at(problem: Problem) -> None:
    raise_problems([problem])


def ways_to_cut(text: str) -> list[tuple[str, ...]]:
    """The several words that a text may be: as they are cut here, and as a treebank may have cut them."""
    return [words for words in dict.fromkeys([tuple(_TOKEN.findall(text)), tuple(text.split())]) if len(words) > 1]


def tokenise(text: str, analyser: Analyser, line: int = 1) -> list[Sentence]:
    """A full stop ends a sentence, unless lower case follows or it seems to end an initial or abbreviation."""
    text = normalise(text)
    sentences: list[list[Token]] = [[]]
    ended = False
    for match in _TOKEN.finditer(text):
        word, tokens = match[0], sentences[-1]
        if ended and word not in _CLOSERS and word not in SENTENCE_ENDS:
            if tokens[-1].text in "।॥。|" or (match.start() > tokens[-1].end and not word[0].islower()):
                sentences.append(tokens := [])
            ended = False
        if word in SENTENCE_ENDS:
            ended = not (word == "." and tokens and tokens[-1].text.isalpha() and len(tokens[-1].text) == 1)
        tokens.append(Token(word, match.start(), analyser(word)))
    return [Sentence(text, tokens, line) for tokens in sentences if tokens]


def _paragraphs(path: PathLike, encoding: str | None, report: Report) -> Iterator[list[tuple[int, str]]]:
    groups = groupby(_lines(path, encoding, report), lambda numbered: bool(numbered[1].strip()))
    return (list(lines) for has_text, lines in groups if has_text)


def _lines(path: PathLike, encoding: str | None, report: Report) -> Iterator[tuple[int, str]]:
    for batch in stream_batches(path, encoding, report):
        yield from enumerate(batch.lines, batch.first_line)


def read_text(
    path: PathLike, analyser: Analyser, *, wrapped: bool = False, encoding: str | None = None, report: Report = stop_at
) -> Iterator[Sentence]:
    """A line break ends a sentence; with `wrapped`, only an empty line does. `report` gets bad lines."""
    if wrapped:
        lines = ((own[0][0], " ".join(text for _, text in own)) for own in _paragraphs(path, encoding, report))
    for number, text in lines if wrapped else _lines(path, encoding, report):
        yield from tokenise(text, analyser, number)
