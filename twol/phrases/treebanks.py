"""Sentences from CoNLL-U and CoNLL-U Plus, as a stream."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from twol.phrases.grammemes import in_russian
from twol.phrases.reading import Report, stop_at
from twol.phrases.words import Features, Reading, Sentence, Token, alternatives
from twol.sources.conllu import COLUMNS, declared_columns, fields_in
from twol.sources.errors import InputError, Position, Problem, warn
from twol.sources.reading import PathLike, normalise, stream_batches

_TEXT = re.compile(r"#\s*text\s*=(.*)")
_SPACES = re.compile(r"[\s\u200b\u200e\u200f\u2060\ufeff]*")


class _Word(NamedTuple):
    form: str
    readings: list[Reading]


class _Written(NamedTuple):
    """A token as the text has it. A multiword token has several words."""

    form: str
    space_after: bool
    words: list[_Word]


class _PlacedToken(Token):
    """A word that is not spelled in the text as it is, such as each word of a multiword token."""

    written_end: int

    @property
    def end(self) -> int:
        return self.written_end


@dataclass
class _Block:
    """The lines of one sentence. The words up to number `covered` belong to a multiword token."""

    start: Position
    text: str = ""
    tokens: list[_Written] = field(default_factory=list)
    words: int = 0
    covered: int = 0
    is_sound: bool = True

    @property
    def has_begun(self) -> bool:
        return bool(self.tokens) or not self.is_sound


def read_conllu(path: PathLike, *, encoding: str | None = None, report: Report = stop_at) -> Iterator[Sentence]:
    """A sentence with a bad line goes to `report`, and comes out with no words, so that numbers hold."""
    for block in _blocks(path, encoding, report):
        if block.is_sound and block.words < block.covered:
            report(Problem("this sentence ends inside a multiword token", block.start))
            block.is_sound = False
        yield _located(block) if block.is_sound else Sentence(block.text, [], block.start.line)


def _blocks(path: PathLike, encoding: str | None, report: Report) -> Iterator[_Block]:
    columns: Sequence[str] = COLUMNS
    block: _Block | None = None
    for batch in stream_batches(path, encoding, report, verbatim=True):
        for index, line in enumerate(batch.lines):
            is_blank = not line.strip(" \t\xa0\x1a")
            if block and (is_blank or (block.tokens and _begins_a_sentence(line, columns, block))):
                if not is_blank:
                    warn(batch.position(index, 1), "a new sentence begins here, with no empty line before it")
                yield from [block] if block.has_begun else []
                block = None
            if is_blank:
                continue
            block = block or _Block(batch.position(index))
            if text := _TEXT.match(line):
                block.text = text[1].strip()
            elif (declared := declared_columns(line)) is not None:
                if "FORM" not in (columns := declared):
                    raise InputError.at(batch.position(index, 1), "these columns have no FORM, and so no words")
            elif not line.startswith("#") and (mistake := _add_row(block, line, columns)):
                report(Problem(mistake, batch.position(index, 1)))
                block.is_sound = False
    if block and block.has_begun:
        yield block


def _begins_a_sentence(line: str, columns: Sequence[str], block: _Block) -> bool:
    if line.startswith("#"):
        return re.match(r"#\s*(text|sent_id|newdoc|newpar)\b\s*(id\s*)?(=|$)", line) is not None
    return bool(block.words) and fields_in(line, columns).get("ID", "").partition("-")[0] == "1"


def _add_row(block: _Block, line: str, columns: Sequence[str]) -> str:
    """What is wrong with it, if anything."""
    from conllu.exceptions import ParseException
    from conllu.parser import parse_id_value

    row = fields_in(line, columns)
    if not all(row.get(name) for name in ("ID", "FORM", "LEMMA", "UPOS", "FEATS") if name in columns):
        return f"expected CoNLL-U, with tabs between the columns {' '.join(columns)}"
    try:
        identifier = parse_id_value(row["ID"][:20]) if "ID" in row else block.words + 1
    except ParseException:
        identifier = None
    if identifier is None:
        return "expected CoNLL-U, where an ID is like `3`, `3-4` or `3.1`"
    first, sign, last = (identifier, "", 0) if isinstance(identifier, int) else identifier
    if sign == ".":  # an empty node is not in the text
        return ""
    if block.is_sound and (first != block.words + 1 or (sign and first <= block.covered)):
        return f"expected word {block.words + 1} of the sentence"
    if first > block.covered:
        block.tokens.append(_Written(row["FORM"], "SpaceAfter=No" not in row.get("MISC", "").split("|"), []))
    if sign:
        block.covered = last
    elif block.tokens:
        block.tokens[-1].words.append(_word(row))
        block.words += 1
    return ""


def _word(row: dict[str, str]) -> _Word:
    form = normalise(row["FORM"]) or row["FORM"]
    lemma = form if row.get("LEMMA", "_") == "_" else normalise(row["LEMMA"])
    features = _features(row.get("UPOS", "_"), row.get("FEATS", "_"), bool(re.search("[а-я]", lemma.lower())))
    return _Word(form, [Reading(lemma, own) for own in features])


@lru_cache(maxsize=10_000)
def _features(part_of_speech: str, written: str, russian: bool) -> list[Features]:
    parts = (feature.partition("=") for feature in written.split("|") if "=" in feature)
    features = {f"{name}={value}" for name, _, values in parts for value in values.split(",")}
    features |= {f"POS={part_of_speech}"} - {"POS=_"}
    return list(alternatives(in_russian(features) if russian else features))


def _located(block: _Block) -> Sentence:
    """With the places of the words in the `# text` line, or if that does not fit, in a text made from them."""
    text, tokens = block.text, _placed(block.text, block.tokens)
    if tokens is None:
        if text:
            warn(block.start, "the `# text` line does not spell this sentence, so offsets count in its tokens")
        text = "".join(token.form + " " * token.space_after for token in block.tokens).removesuffix(" ")
        tokens = _placed(text, block.tokens)
    return Sentence(text, tokens or [], block.start.line)


def _placed(text: str, written: list[_Written]) -> list[Token] | None:
    tokens: list[Token] = []
    end = 0
    for form, _, words in written:
        gap = _SPACES.match(text, end)
        start = text.find(form, end, (gap.end() if gap else end) + len(form))
        if start < 0:
            return None
        end = start + len(form)
        for word in words:
            tokens.append(token := (Token if word.form == form else _PlacedToken)(word.form, start, word.readings))
            if isinstance(token, _PlacedToken):
                token.written_end = end
    return tokens
