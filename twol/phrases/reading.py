"""Sentences from plain text and from CoNLL-U, as streams."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from twol.phrases.grammemes import in_russian
from twol.phrases.words import Features, Reading, Sentence, Token, alternatives
from twol.sources.errors import Position, Problem, raise_problems
from twol.sources.reading import PathLike, display_name, normalise, stream_batches

Analyser = Callable[[str], Sequence[Reading]]
Report = Callable[[Problem], None]

_LETTER = r"[\w\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u064b-\u065f\u0900-\u0963\u0980-\u0dff\u200c\u200d]"
_TOKEN = re.compile(rf"\d+(?:[.,]\d+)+|{_LETTER}+(?:[-'’]{_LETTER}+)*|\.{{2,}}|\S")
SENTENCE_ENDS = frozenset([*".!?…।॥。|", "..."])
_CLOSERS = frozenset("»”’)]")


def _stop(problem: Problem) -> None:
    raise_problems([problem])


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
    path: PathLike, analyser: Analyser, *, wrapped: bool = False, encoding: str | None = None, report: Report = _stop
) -> Iterator[Sentence]:
    """A line break ends a sentence; with `wrapped`, only an empty line does. `report` gets bad lines."""
    if wrapped:
        lines = ((own[0][0], " ".join(text for _, text in own)) for own in _paragraphs(path, encoding, report))
    for number, text in lines if wrapped else _lines(path, encoding, report):
        yield from tokenise(text, analyser, number)


def read_conllu(path: PathLike, *, encoding: str | None = None, report: Report = _stop) -> Iterator[Sentence]:
    """A sentence with a bad line goes to `report`, and comes out with no words, so that numbers hold."""
    from conllu.exceptions import ParseException
    from conllu.parser import DEFAULT_FIELDS, parse_line

    for lines in _paragraphs(path, encoding, report):
        text, words, sound = "", [], True
        for number, line in lines:
            if line.startswith("#"):
                text = line.partition("=")[2].strip() if re.match(r"#\s*text\s*=", line) else text
                continue
            try:
                if len(columns := re.split(r"\t| {2,}", line.strip())) < DEFAULT_FIELDS.index("feats") + 1:
                    raise ParseException
                row = parse_line("\t".join(columns[:4]), DEFAULT_FIELDS)
            except ParseException:
                message = "expected CoNLL-U: an ID, form, lemma, part of speech and more, with tabs between"
                report(Problem(message, Position(display_name(path), number, 1, line)))
                sound = False
                continue
            if isinstance(row["id"], int):  # not a range of words, or an empty node
                lemma = row["form"] if row["lemma"] == "_" else row["lemma"]
                features = _features(row["upos"], columns[5], bool(re.search("[а-я]", lemma.lower())))
                words.append((row["form"], [Reading(lemma, own) for own in features], "SpaceAfter=No" in columns[-1]))
        if words or not sound:
            yield _located(text, words if sound else [], lines[0][0])


@lru_cache(maxsize=10_000)
def _features(part_of_speech: str, written: str, russian: bool) -> list[Features]:
    parts = (feature.partition("=") for feature in written.split("|") if "=" in feature)
    features = {f"{name}={value}" for name, _, values in parts for value in values.split(",")}
    features |= {f"POS={part_of_speech}"} - {"POS=_"}
    return list(alternatives(in_russian(features) if russian else features))


def _located(text: str, words: Sequence[tuple[str, list[Reading], bool]], line: int) -> Sentence:
    """If the words are not all in the text, as when a token is several words, the text is made from them."""
    tokens: list[Token] = []
    for form, readings, _ in words:
        if (start := text.find(form, end := tokens[-1].end if tokens else 0)) < 0 or text[end:start].strip():
            return _located("".join(form + " " * (not joined) for form, _, joined in words), words, line)
        tokens.append(Token(form, start, readings))
    return Sentence(text, tokens, line)
