"""Reads lexc files.

HFST's own reader is slow, gives few positions and stops at the first error. A test checks that
the two agree on what a lexicon means.
"""

from __future__ import annotations

import math
import re
import sys
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache
from itertools import groupby, zip_longest
from operator import itemgetter

from twol.fst.regexes import RegexCompiler
from twol.fst.symbols import EPSILON, FLAG, is_reserved
from twol.lexc.entries import END_OF_WORD, Entry, Lexicon, Token
from twol.running import limits
from twol.sources.errors import InputError, Position, Problem, count_of, did_you_mean, raise_problems, warn
from twol.sources.reading import Source

_TOKEN = re.compile(r'!.*|;|"[^"\n]*"|(?:%.|[^\s;!"%])+|\S', re.ASCII)
_PLAIN = r'[^\s;!"%:<@]{1,1000}'
_PLAIN_ENTRY = re.compile(
    rf"\s*(?!END\s|LEXICON\s|Lexicon\s)"
    rf"(?P<upper>{_PLAIN})(?::(?P<lower>{_PLAIN}))?[ \t]+(?P<next>{_PLAIN})[ \t]*;",
    re.ASCII,
)
_REGEX_ENTRY = re.compile(r'<((?:%.|"[^"\n]*"|\{[^}\n]*\}|[-=@(^]>|>@|[^>%";])*)>')
_DEFINITION = re.compile(r'(\S+?)\s*=((?:%.|"[^"\n]*"|!.*|[^;%"!])*);', re.ASCII)
_SIDES = re.compile(r"(?P<upper>(?:%.|[^:%])*)(?::(?P<lower>(?:%.|[^:%])*))?")
_LOOKS_MULTICHAR = re.compile(rf"\{{[^\s{{}}]+\}}|{FLAG.pattern}")
_LITERAL_ZERO = "\0"
_ZEROS = ("0", "@0@", EPSILON)
_HINTED_CLASSES = 30  # a near miss takes long to find


def is_lexc(source: Source) -> bool:
    return source.name.endswith(".lexc") or re.search(r"(?m)^\s*LEXICON +[^\s=]", source.text) is not None


def parse_lexc(
    sources: Sequence[Source], known_symbols: Collection[str] = (), verbatim: bool = False, strict: bool = False
) -> Lexicon:
    """Files are read as one. A class that does not exist is in its `doubts`, or if `strict`, an error.

    Flags, and `known_symbols` in braces, need no declaration, and flags go on both sides. A `verbatim` reading is that
    of `hfst-lexc`, which does neither.
    """
    reader = _Reader(known_symbols, verbatim, sources)
    for source in sources:
        reader.read(source)
    lexicon = reader.lexicon
    if not lexicon.classes:
        reader.problems.append(Problem("there is no `LEXICON Root`", Position(sources[0].name)))
    missing = list(_missing_classes(lexicon, reader.continuations))
    raise_problems([*reader.problems, *(missing if strict or reader.problems else ())])
    lexicon.doubts[:0] = missing
    return lexicon


def _missing_classes(lexicon: Lexicon, first_uses: Mapping[str, Token]) -> Iterator[Problem]:
    """The most used first."""
    uses = Counter(entry.continuation for entries in lexicon.classes.values() for entry in entries)
    missing = [name for name in first_uses if name != END_OF_WORD and name not in lexicon.classes]
    for rank, name in enumerate(sorted(missing, key=lambda name: -uses[name])):
        counted = f" ({count_of(uses[name], 'use')})" if uses[name] else ""
        hint = did_you_mean(name, lexicon.classes) if rank < _HINTED_CLASSES else ""
        yield Problem(f"there is no `LEXICON {name}` to continue to{hint}{counted}", first_uses[name].position)


def _unescaped(text: str) -> str:
    return re.sub("%(.)", r"\1", text) if "%" in text else text


class _Reader:
    def __init__(self, known_symbols: Collection[str], verbatim: bool, sources: Sequence[Source]) -> None:
        self.lexicon = Lexicon()
        self.problems: list[Problem] = []
        self.continuations: dict[str, Token] = {}
        self._known, self._verbatim = known_symbols, verbatim
        self._multichars = self.lexicon.multichars
        self._undeclared: set[str] = set()
        self._names_with_colons = {name for own in sources for name in re.findall(r"LEXICON +(\S*:[^\s!]*)", own.text)}
        self._splitter: re.Pattern[str] | None = None
        self._regexes = RegexCompiler()
        self._section = ""
        self._shared = cache(lambda pair: pair)  # so that equal pairs are one object
        self._entries: list[Entry] = []

    def read(self, source: Source) -> None:
        pending: list[Token] = []
        tokens = self._tokens(source, pending)
        for token in tokens:
            text = token.text
            try:
                if text == "END" and not pending:
                    break
                if text in ("LEXICON", "Lexicon"):
                    self._unfinished(pending)
                    self._open_class(token, next(tokens, None))
                elif text.lower() == "multichar_symbols" or (text in ("Definitions", "NOFLAGS") and not pending):
                    self._section = text.lower()
                elif self._section == "entries" and text == ";":
                    parts = pending.copy()
                    pending.clear()
                    self._entries.append(self._entry(parts, token))
                elif self._section == "entries":
                    pending.append(token)
                else:
                    self._declare(token)
            except InputError as error:
                self.problems += error.problems
        self._unfinished(pending)

    def _tokens(self, source: Source, pending: list[Token]) -> Iterator[Token]:
        text, offset = source.text, 0
        while True:
            # Nearly all of a large lexicon is plain entries, which need not be cut into tokens.
            while self._section == "entries" and not pending and (plain := _PLAIN_ENTRY.match(text, offset)):
                self._add_plain(plain, source)
                offset = plain.end()
            if not (match := _TOKEN.search(text, offset)):
                return
            first, start = match[0][0], match.start()
            if first == "<" and self._section == "entries":
                match = _REGEX_ENTRY.match(text, start) or match
            elif self._section == "definitions" and first != "!" and match[0] != "LEXICON":
                match = _DEFINITION.match(text, start) or match
            offset = match.end()
            if first != "!":
                yield Token(match[0], source, start)

    def _add_plain(self, entry: re.Match[str], source: Source) -> None:
        token = Token("", source, entry.start("upper"))
        if entry["next"] not in self.continuations:
            self.continuations[entry["next"]] = Token(entry["next"], source, entry.start("next"))
        upper = self._symbols(entry["upper"], token)
        lower = self._symbols(entry["lower"], token) if entry["lower"] else upper
        pairs = tuple(map(self._shared, zip_longest(upper, lower, fillvalue=EPSILON)))
        self._entries.append(Entry(pairs, None, sys.intern(entry["next"]), 0.0, token))

    def _unfinished(self, pending: list[Token]) -> None:
        if pending:
            self.problems.append(Problem("this entry does not end in `;`", pending[0].position))
            pending.clear()

    def _open_class(self, keyword: Token, name: Token | None) -> None:
        self._section = "entries"
        if name is None or name.position.line != keyword.position.line:
            raise InputError.at(keyword.position, "`LEXICON` needs a name")
        self._entries = self.lexicon.classes.setdefault(_unescaped(name.text), [])
        self.lexicon.headers.setdefault(_unescaped(name.text), name)

    def _declare(self, token: Token) -> None:
        if self._section == "multichar_symbols" and token.text != ";":
            symbol = _unescaped(token.text)
            if is_reserved(symbol) and not FLAG.fullmatch(symbol) and symbol not in _ZEROS:
                raise InputError.at(token.position, f"`{symbol}` has a meaning of its own in HFST")
            self._multichars.add(symbol)
            self._splitter = None
        elif self._section == "definitions":
            if not (match := _DEFINITION.fullmatch(token.text)):
                raise InputError.at(token.position, "expected a definition, `NAME = EXPRESSION ;`")
            self._regexes.define(match[1], self._regexes.compile(match[2], token.position))
        elif not self._section:
            self._section = "skipped"
            hint = did_you_mean(token.text, ["LEXICON", "Multichar_Symbols", "Definitions"])
            raise InputError.at(token.position, f"expected `Multichar_Symbols` or `LEXICON`{hint}")

    def _entry(self, parts: list[Token], end: Token) -> Entry:
        weight = _weight(parts.pop()) if len(parts) > 1 and parts[-1].text[0] == '"' else 0.0
        if not parts:
            raise InputError.at(end.position, "this entry is empty; it needs at least a continuation class or `#`")
        if (glued := _SIDES.fullmatch(parts[-1].text)) and glued["lower"] and glued[0] not in self._names_with_colons:
            last, cut = parts.pop(), glued.start("lower")  # in `+N:Next ;` the lower side is empty
            parts += [last._replace(text=last.text[:cut]), Token(glued["lower"], last.source, last.offset + cut)]
        first, continuation = parts[0], parts.pop()
        form = "".join([part.text for part in parts])
        if len(parts) > 1 and not re.fullmatch("[^\n]*\n?:\n?[^\n]*", "\n".join(part.text for part in parts)):
            message = "expected `FORM CONTINUATION ;`: is a `;` missing, or a `%` before a space?"
            raise InputError.at(first.position, message)
        name = sys.intern(_unescaped(continuation.text))
        self.continuations.setdefault(name, continuation)
        if form.startswith("<") and (regex := _REGEX_ENTRY.fullmatch(form)):
            return Entry((), self._regexes.compile(regex[1], first.position), name, weight, first)
        sides = _SIDES.fullmatch(form)
        if sides is None or re.search('(?<!%)"', form):
            raise InputError.at(first.position, f'write `%` before a second `:`, a `"` or a `%` in `{form}`')
        upper = self._symbols(sides["upper"], first)
        lower = upper if sides["lower"] is None else self._symbols(sides["lower"], first)
        pairs = tuple(map(self._shared, _paired(upper, lower, "@" in form and not self._verbatim)))
        return Entry(pairs, None, name, weight, first._replace(text=""))

    def _symbols(self, written: str, token: Token) -> list[str]:
        side = written
        if len(side) > 20 * limits.WORD_SYMBOLS:
            raise InputError.at(
                token.position, f"the entry is longer than the limit of {limits.WORD_SYMBOLS:,} symbols"
            )
        if "%" in side:
            side = re.sub("%(.)", lambda match: match[1].replace("0", _LITERAL_ZERO), side)
        if self._splitter is None:
            self._splitter = _splitter({*self._multichars, *_ZEROS} - {"0"})
        symbols = self._splitter.findall(side)
        if "{" in symbols or "@" in symbols:
            for match in _LOOKS_MULTICHAR.finditer(side.replace(_LITERAL_ZERO, "0")):
                if (symbol := match[0]) in self._multichars or not (symbol in self._known or symbol[0] == "@"):
                    continue
                if self._verbatim:
                    self._note_undeclared(symbol, token)
                else:
                    warn(token.position, f"`{symbol}` is taken as one symbol; declare it in Multichar_Symbols")
                    self._multichars.add(symbol)
                    self._splitter = None
                    return self._symbols(written, token)
        if "0" in side or _LITERAL_ZERO in side:
            symbols = [EPSILON if symbol == "0" else symbol.replace(_LITERAL_ZERO, "0") for symbol in symbols]
            return [EPSILON if symbol == "@0@" else symbol for symbol in symbols]
        return symbols

    def _note_undeclared(self, symbol: str, token: Token) -> None:
        if symbol not in self._undeclared:
            self._undeclared.add(symbol)
            message = f"`{symbol}` is read as {len(symbol)} symbols; declare it in Multichar_Symbols"
            self.lexicon.doubts.append(Problem(message, token.position))


def _splitter(multichars: Collection[str]) -> re.Pattern[str]:
    """Longest first. Grouped by their first letters, so that few are tried at each place."""

    def spelled(text: str) -> str:
        return re.escape(text).replace("0", f"[0{_LITERAL_ZERO}]")

    groups = groupby(sorted(multichars, key=lambda symbol: (symbol[0], -len(symbol), symbol)), itemgetter(0))
    options = [f"{spelled(first)}(?:{'|'.join(spelled(own[1:]) for own in group)})" for first, group in groups]
    return re.compile("|".join([*options, "."]))


def _weight(gloss: Token) -> float:
    match = re.search(r'weight:\s*([^\s"]*)', gloss.text)
    try:
        if math.isfinite(weight := float(match[1]) if match else 0.0):
            return weight
    except ValueError:
        pass
    raise InputError.at(gloss.position, 'expected a number, as in `"weight: 1.5"`')


def _paired(upper: list[str], lower: list[str], may_have_flags: bool) -> tuple[tuple[str, str], ...]:
    flags: list[str] = []
    if may_have_flags:
        # Lookup obeys only the flags on its input side, so each goes on both, to hold in both directions.
        flags = list(filter(FLAG.fullmatch, upper))
        flags += [symbol for symbol in filter(FLAG.fullmatch, lower) if symbol not in flags]
        upper, lower = ([symbol for symbol in side if symbol not in flags] for side in (upper, lower))
    return (*zip_longest(upper, lower, fillvalue=EPSILON), *zip(flags, flags, strict=True))
