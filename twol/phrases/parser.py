"""Reads phrase grammars, with the files that they include, one statement at a time."""

from __future__ import annotations

import os
import re
from functools import cache
from importlib import resources
from typing import Any

import lark

from twol.phrases.tree import Alternative, Field, Item, Parsed, Rule, Tag
from twol.phrases.words import folded
from twol.running import limits
from twol.sources.errors import InputError, Position, Problem, did_you_mean
from twol.sources.reading import PathLike, Source, decode, display_name, read_bytes, read_source

# What Tomita has and this does not.
LACKING = """GU kwset kwsetf label gztweight no_hom cut dict mw l-quoted r-quoted h-reg3 fem-c-agr after-num-agr fio-agr
    geo-agr izf-agr Percent Dollar PlusSign not_norm norm from #GRAMMAR_KWSET #NO_INTERPRETATION #define
    #undef #filter"""
_DIRECTIVES = ("#GRAMMAR_ROOT", "#include", "#encoding", "#keywords")
_OPAQUE = r"""//.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|=\s*~?/(?:\\.|[^/\\\n])+/"""
_PIECE = re.compile(rf"{_OPAQUE}|(?P<next>\n(?=[ \t]*(?:#|\w+\s*[-—–]>)))|\binterp\s*\([^()\n]*\)|[;()]")
_BLOCK_COMMENT = re.compile(rf"{_OPAQUE}|(?P<comment>/\*(?s:.*?)(?:\*/|(?P<open>\Z)))")
_STATEMENT = re.compile(r"(?:\s|//.*\n)*(?!//)(\S)")
_DASHES = str.maketrans("—–", "--")


def lacking(name: str) -> str:
    return f"`{name}` is a feature of Tomita that is not supported" if name in LACKING.split() else ""


class GrammarReader:
    def __init__(self, encoding: str | None = None) -> None:
        self.parsed = Parsed()
        self.problems: list[Problem] = []
        self._encoding = encoding
        self._open: list[str] = []
        self._done: set[str] = set()

    def read_file(self, path: PathLike) -> None:
        data = read_bytes(path)
        declared = re.search(rb"""(?m)^\s*#encoding\s+["']?([-\w]+)""", re.sub(rb"(?s)/\*.*?(\*/|\Z)", b"", data))
        encoding = declared[1].decode() if declared else self._encoding
        self._open.append(os.path.realpath(path))
        self._done.add(self._open[-1])
        try:
            self.read(decode(data, display_name(path), encoding))
        finally:
            self._open.pop()

    def read(self, source: Source) -> None:
        text, start = self._without_block_comments(source), 0
        while statement := _STATEMENT.match(text, start):
            start = statement.start(1)
            is_directive = text[start] == "#"
            end = start + len(text[start:].partition("\n")[0]) if is_directive else _end_of_rule(text, start)
            try:
                (self._directive if is_directive else self._rule)(source, start, text[start:end])
            except InputError as error:
                here = source.position_at(start)
                self.problems += [Problem(p.message, p.position or here) for p in error.problems]
            start = end

    def _without_block_comments(self, source: Source) -> str:
        """With spaces in their place, so that all else stays where it is."""

        def blanked(piece: re.Match[str]) -> str:
            if piece["open"] is not None:
                self.problems.append(Problem("this `/*` is not closed", source.position_at(piece.start())))
            return re.sub(".", " ", piece[0]) if piece["comment"] else piece[0]

        return _BLOCK_COMMENT.sub(blanked, source.text)

    def _directive(self, source: Source, start: int, text: str) -> None:
        name, argument = re.findall(r"""(#\w*)\s*("[^"]*"|'[^']*'|<[^>]*>|[^\s;]*)""", text)[0]
        argument, here = argument.strip("\"'<>"), source.position_at(start)
        if name not in _DIRECTIVES:
            raise InputError.at(here, lacking(name) or f"`{name}` is no directive{did_you_mean(name, _DIRECTIVES)}")
        if not argument:
            raise InputError.at(here, f"`{name}` needs a name after it")
        path = os.path.join(os.path.dirname(source.name), argument)
        if name == "#GRAMMAR_ROOT" and len(self._open) <= 1:  # an included file's root is not this one's
            if self.parsed.root:
                raise InputError.at(here, f"the root is already `{self.parsed.root[0]}`")
            self.parsed.root = (argument, here)
        elif name in ("#include", "#keywords") and not os.path.isfile(path):
            raise InputError.at(here, f"there is no file `{path}`")
        elif name == "#keywords":
            self.read_keywords(path)
        elif name == "#include" and (os.path.realpath(path) in self._open or len(self._open) > limits.NESTING):
            cycle = " -> ".join(map(os.path.basename, [*self._open, path]))
            raise InputError.at(here, f"the files include each other in a cycle: {cycle}")
        elif name == "#include" and os.path.realpath(path) not in self._done:
            self.read_file(path)

    def read_keywords(self, path: PathLike) -> None:
        source, words = read_source(path, self._encoding), None
        for number, line in enumerate(self._without_block_comments(source).split("\n"), 1):
            text = " ".join(line.partition("//")[0].split())
            if heading := re.fullmatch(r"\[(.+)\]", text):
                words = self.parsed.keywords.setdefault(heading[1].strip(), set())
            elif text and words is None:
                self.problems.append(
                    Problem("expected `[name]`, and below it one entry on a line", source.position(number, 1))
                )
            elif text and words is not None:
                words.add(folded(text))

    def _rule(self, source: Source, start: int, text: str) -> None:
        bare = re.sub(_OPAQUE, lambda match: " " * len(match[0]), text).translate(_DASHES)
        self.parsed.names.update(re.findall(r"^\w+", text))
        try:
            if bare.count("(") > limits.NESTING:
                raise InputError.at(None, f"the rule has more than {limits.NESTING} brackets")
            self.parsed.rules.append(_Builder(source, start).transform(_parser().parse(text)))
            return
        except lark.UnexpectedInput as error:
            at_end = isinstance(error, lark.UnexpectedToken) and error.token.type == "$END"
            offset = len(bare.rstrip()) if at_end else error.pos_in_stream or 0
        for word in re.finditer(r"[\w-]+", bare):
            if lacking(word[0]):
                raise InputError.at(source.position_at(start + word.start()), lacking(word[0]))
        cause = "the rule does not end in `;`" if at_end else f"`{text[offset]}` is not expected here"
        raise InputError.at(source.position_at(start + offset), f"{cause}; a rule is like `NP -> Adj* Noun<rt>;`")


def _end_of_rule(text: str, start: int) -> int:
    """After its `;`, or if that is missing, before the next rule."""
    depth = 0
    for piece in _PIECE.finditer(text, start):
        depth += (piece[0] == "(") - (piece[0] == ")")
        if piece["next"] or (piece[0] == ";" and depth <= 0):
            return piece.end()
    return len(text)


@cache
def _parser() -> lark.Lark:
    return lark.Lark(
        resources.files("twol.phrases").joinpath("phrases.lark").read_text(encoding="utf-8"), parser="lalr"
    )


def _value(token: lark.Token | None) -> str | None:
    if token is None or token.type not in ("STRING", "REGEX"):
        return token and str(token)
    return token[1:-1].replace("\\" + token[0], token[0])


@lark.v_args(inline=True)
class _Builder(lark.Transformer[lark.Token, Rule]):
    """One method for each rule of phrases.lark."""

    def __init__(self, source: Source, offset: int) -> None:
        super().__init__()
        self._source, self._offset = source, offset

    def _at(self, token: lark.Token) -> Position:
        return self._source.position_at(self._offset + (token.start_pos or 0))

    def start(self, name: lark.Token, choices: list[Alternative]) -> Rule:
        return Rule(str(name), self._at(name), choices)

    def choice(self, *choices: Alternative) -> list[Alternative]:
        return list(choices)

    def sequence(self, *parts: Any) -> Alternative:
        return Alternative(list(parts[:-1]), parts[-1] or [])

    def item(self, first: lark.Token, *parts: Any) -> Item:
        item = Item(_value(first) or "", self._at(first), first.type == "STRING")
        for part in parts:
            if isinstance(part, list):
                item.choices = part
            elif part.data == "repeat":
                item.repeat = "*" if "*" in (item.repeat, part.children[0]) else "+"
                item.between_copies += [self.tag(None, word, None, None, None) for word in part.children[1:]]
            else:
                (item.tags if part.data == "tags" else item.fields).extend(part.children)
        return item

    def tag(self, negation: object, name: lark.Token, number: lark.Token | None, *rest: Any) -> Tag:
        negated = bool(negation) != bool(rest[0])
        return Tag(name.translate(_DASHES), self._at(name), negated, _value(number), _value(rest[-1]))

    def field(self, plus: object, name: lark.Token, constant: lark.Token | None) -> Field:
        fact, _, field = name.partition(".")
        return Field(fact, field, bool(plus), _value(constant))

    def conditions(self, *conditions: Tag) -> list[Tag]:
        return list(conditions)

    def condition(self, name: lark.Token, value: lark.Token | None) -> Tag:
        return Tag(str(name), self._at(name), value=_value(value))
