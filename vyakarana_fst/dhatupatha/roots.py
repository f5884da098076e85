"""Lists of verb roots."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property

from twol.sources.errors import InputError, Problem, did_you_mean, raise_problems, require_known, warn
from twol.sources.reading import PathLike
from vyakarana_fst import scripts
from vyakarana_fst.dhatupatha import ganas
from vyakarana_fst.dhatupatha.reading import read_listed
from vyakarana_fst.lists import SANADI, UPASARGA
from vyakarana_fst.resources import PACKAGE
from vyakarana_fst.sounds import VOWELS
from vyakarana_fst.terms import Upadesha, unaccented

BUILT_IN = PACKAGE / "dhatupatha" / "roots.tsv"
_CODE = re.compile(r"(\d{1,2})\.(\d{1,4})")
_MARKED = re.compile(r"[~\\^]")
_MOST_ADDED = 4
_NO_ROOT = "-"  # the place of a gaṇasūtra


@dataclass(frozen=True)
class Root:
    """A root in SLP1, with its it-letters and accents. `number` is 0 if it is in no list.

    `upasargas` are the preverbs before it, and `sanadi` the affixes that make a new root of it.
    """

    upadesha: str
    gana: int
    number: int = 0
    meaning: str = ""
    upasargas: tuple[str, ...] = ()
    sanadi: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not 1 <= self.gana <= 10:
            raise InputError.at(None, f"there is no gaṇa {self.gana}; they are 1 to 10")
        if len(self.upadesha) > 100 or not set(self.term.value) & set(VOWELS):
            raise InputError.at(None, f"`{self.upadesha[:100]}` is no root: it needs a vowel besides its it-letters")
        for given, known, what in ((self.upasargas, UPASARGA, "preverb"), (self.sanadi, SANADI, "sanādi affix")):
            if len(given) > _MOST_ADDED:
                raise InputError.at(None, f"a root takes at most {_MOST_ADDED} of a kind: {', '.join(given)}")
            for name in given:
                require_known(name, known, f"no {what}")

    def derived(self, upasargas: Iterable[str] = (), sanadi: Iterable[str] = ()) -> Root:
        """With more preverbs, in SLP1, and more of `nic`, `san` and `yan`: `root.derived(["sam", "A"], ["nic"])`."""
        return replace(self, upasargas=(*upasargas, *self.upasargas), sanadi=(*self.sanadi, *sanadi))

    @property
    def code(self) -> str:
        return f"{self.gana:02}.{self.number:04}"

    @cached_property
    def term(self) -> Upadesha:
        names = ganas.subganas(self.upadesha, self.gana, self.number)
        return Upadesha.as_dhatu(self.upadesha, gana=self.gana, **dict.fromkeys(names, True))

    @cached_property
    def terms(self) -> tuple[Upadesha, ...]:
        """The preverbs, the root and its sanādi affixes."""
        preverbs = [Upadesha(name, upasarga=True) for name in self.upasargas]
        affixes = [Upadesha(SANADI[name], pratyaya=True, hetu=name == "nic") for name in self.sanadi]
        return (*preverbs, self.term, *affixes)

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


def as_upadesha(text: str, gana: int, number: int = 0, all_plain: bool = False) -> str:
    """The upadeśa of a root that may be written as dictionaries cite it; else the text itself.

    A plain root that ends in a vowel looks like an upadeśa, so it is taken as plain only if `all_plain` says so.
    """
    if _MARKED.search(text) or not text:
        return text
    closed = not re.search(f"[{VOWELS}][YNH]?$|Fz$", text)
    if not (closed or all_plain or (text[-1] == "a" and gana != 10)):
        return text
    known = sorted(built_in().find(text, gana), key=lambda root: root.number != number)
    if known:
        return known[0].upadesha
    return text + "a~" if closed else text


def _read(path: PathLike, encoding: str | None) -> list[Root]:
    roots: dict[tuple[int, int], Root] = {}
    problems: list[Problem] = []
    listed = [entry for entry in read_listed(path, encoding, problems) if entry.root.text != _NO_ROOT]
    texts = [_in_slp1(entry.root.text) for entry in listed]
    all_plain = not any(map(_MARKED.search, texts))
    for (gana, number, cell, meaning), text in zip(listed, texts, strict=True):
        raw = text if path == BUILT_IN else as_upadesha(text, gana, number, all_plain)
        try:
            root = Root(raw, gana, number, meaning)
            if roots.setdefault((gana, number), root) is not root:
                raise InputError.at(None, f"{root.code} is already the number of `{roots[gana, number].upadesha}`")
            if raw != text:
                warn(cell.position, not_in_upadesha_form(cell.text, raw))
        except InputError as error:
            problems += [Problem(problem.message, cell.position) for problem in error.problems]
    raise_problems(problems)
    return list(roots.values())


def _in_slp1(text: str) -> str:
    return text if text.isascii() else scripts.to_slp1(text, scripts.detect(text) or scripts.IAST)


def not_in_upadesha_form(typed: str, taken: str) -> str:
    guess = "" if taken in built_in().index_map else ": parasmaipada, with iṭ"
    return f"`{typed}` is not in upadeśa form, with it-letters and accents, so it is taken as `{taken}`{guess}"
