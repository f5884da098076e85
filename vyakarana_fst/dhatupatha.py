"""Lists of verb roots."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property

from twol.sources.errors import InputError, Problem, did_you_mean, raise_problems
from twol.sources.reading import PathLike, display_name
from twol.sources.tables import Row, read_sheets
from vyakarana_fst import ganas, scripts
from vyakarana_fst.resources import PACKAGE
from vyakarana_fst.sounds import VOWELS
from vyakarana_fst.terms import Upadesha, unaccented

__all__ = ["Dhatupatha", "Root"]

BUILT_IN = PACKAGE / "roots.tsv"
_CODE = re.compile(r"(\d{1,2})\.(\d{1,4})")
_NO_ROOT = "-"  # the place of a gaṇasūtra


@dataclass(frozen=True)
class Root:
    """A root in SLP1, with its it-letters and accents. `number` is 0 if it is in no list."""

    upadesha: str
    gana: int
    number: int = 0
    meaning: str = ""

    def __post_init__(self) -> None:
        if not 1 <= self.gana <= 10:
            raise InputError.at(None, f"there is no gaṇa {self.gana}; they are 1 to 10")
        if len(self.upadesha) > 100 or not set(self.term.value) & set(VOWELS):
            raise InputError.at(None, f"`{self.upadesha[:100]}` is no root: it needs a vowel besides its it-letters")

    @property
    def code(self) -> str:
        return f"{self.gana:02}.{self.number:04}"

    @cached_property
    def term(self) -> Upadesha:
        names = ganas.subganas(self.upadesha, self.gana, self.number)
        return Upadesha.as_dhatu(self.upadesha, gana=self.gana, **dict.fromkeys(names, True))

    @cached_property
    def plain(self) -> str:
        """As dictionaries cite it: `nam` for `Ra\\ma~`, `vand` for `vadi~\\`."""
        text = dental_initial(self.term.value) if self.upadesha not in KEEP_THEIR_Z else self.term.value
        if "idit" in self.term.samjna and self.upadesha.rstrip("\\^").endswith("i~"):
            text = after_last_vowel(text, "n")
        for row, nasal in (("kKgG", "N"), ("cCjJ", "Y"), ("wWqQ", "R"), ("pPbB", "m"), ("Szsh", "M")):
            text = re.sub(f"n(?=[{row}])", nasal, text)
        return re.sub(f"(?<=[{VOWELS}])C", "cC", text).replace("sj", "jj").replace("sc", "Sc")


KEEP_THEIR_Z = ("zWivu~", "zvazka~\\")


def dental_initial(text: str) -> str:
    """Undo an initial ṣ or ṇ (6.1.64, 6.1.65), and with it the retroflexion that it caused."""
    if text.startswith("z"):
        return "s" + text[1:2].translate(str.maketrans("wWR", "tTn")) + re.sub("^R", "n", text[2:])
    return re.sub("^R", "n", text)


def after_last_vowel(text: str, added: str) -> str:
    return re.sub(f"(?=[^{VOWELS}]*$)", added, text, count=1)


class Dhatupatha:
    """The built-in list of common roots, or a file of `gaṇa,number,root` or of `code, root, meaning`."""

    def __init__(self, filename: PathLike | None = None, *, encoding: str | None = None) -> None:
        self.init(filename or BUILT_IN, encoding=encoding)

    def init(self, filename: PathLike, *, encoding: str | None = None) -> None:
        self.roots: list[Root] = _read(filename, encoding)
        self.all_dhatu = [root.upadesha for root in self.roots]
        self.index_map: dict[str, list[int]] = {}
        for index, raw in enumerate(self.all_dhatu):
            self.index_map.setdefault(raw, []).append(index)

    def __iter__(self) -> Iterator[Root]:
        return iter(self.roots)

    def __len__(self) -> int:
        return len(self.roots)

    def dhatu_list(self, start: str, end: str | None = None) -> list[str]:
        """From `start` to the next `end` inclusive, or else to the end of its gaṇa."""
        first = self._index(start, 0)
        if end is not None:
            return self.all_dhatu[first : self._index(end, first) + 1]
        return [root.upadesha for root in self.roots[first:] if root.gana == self.roots[first].gana]

    def _index(self, raw: str, earliest: int) -> int:
        found = [index for index in self.index_map.get(raw, ()) if index >= earliest]
        if not found:
            raise InputError.at(None, f"the list has no root `{raw}` there{did_you_mean(raw, self.index_map)}")
        return found[0]

    def find(self, name: str, gana: int | None = None) -> list[Root]:
        """The roots with this code, upadeśa or plain form."""
        roots = [root for root in self.roots if gana in (None, root.gana)]
        if code := _CODE.fullmatch(name):
            return [root for root in roots if (root.gana, root.number) == (int(code[1]), int(code[2]))]
        return [root for root in roots if name in (root.upadesha, unaccented(root.upadesha), *_spellings(root))]


def _spellings(root: Root) -> list[str]:
    stem = root.plain.removesuffix("a") if root.gana == 10 else root.plain
    return [root.plain, root.term.value, stem, root.plain.replace("cC", "C"), root.plain.replace("kfp", "kxp")]


@cache
def built_in() -> Dhatupatha:
    return Dhatupatha()


def _fields(row: Row) -> tuple[int, int, int] | None:
    """The gaṇa, the number, and the column of the root."""
    first, second, *_ = *row.texts, ""
    if code := _CODE.fullmatch(first):
        return int(code[1]), int(code[2]), 1
    return (int(first), int(second), 2) if first.isdecimal() and second.isdecimal() else None


def _has_a_number(row: Row) -> bool:
    """So it is a row of data, if a damaged one. A title may have digits, but fills only one cell."""
    filled = [text for text in row.texts if text]
    return filled[0][0].isdigit() or (len(filled) > 1 and any(map(str.isdigit, "".join(row.texts[:2]))))


def _read(path: PathLike, encoding: str | None) -> list[Root]:
    sheets = read_sheets(path, encoding, lambda row: _fields(row) is not None)
    if not sheets:
        raise InputError.at(
            display_name(path), "expected rows of `gaṇa,number,root`, or of a code like 01.0001 and a root"
        )
    roots: dict[tuple[int, int], Root] = {}
    problems = []
    for row in (row for sheet in sheets for row in sheet if not row.texts[0].startswith("#")):
        fields, place = _fields(row), row.cells[0].position
        if fields is None and not roots and not _has_a_number(row):
            continue  # a title or a header
        try:
            if fields is None or not any(row.texts[fields[2] :][:1]):
                raise InputError.at(None, "expected `gaṇa,number,root`, or a code like 01.0001 and a root")
            gana, number, column = fields
            text, place = row.cells[column]
            if text != _NO_ROOT:
                raw = text if text.isascii() else scripts.to_slp1(text, scripts.detect(text) or scripts.IAST)
                root = Root(raw, gana, number, "".join(row.texts[column + 1 : column + 2]))
                if roots.setdefault((gana, number), root) is not root:
                    raise InputError.at(None, f"{root.code} is already the number of `{roots[gana, number].upadesha}`")
        except InputError as error:
            problems += [Problem(problem.message, place) for problem in error.problems]
    raise_problems(problems)
    return list(roots.values())
