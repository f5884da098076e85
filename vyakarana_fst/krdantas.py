"""Words made of a root and a kṛt affix: participles, gerundives, agent and action nouns, absolutive and infinitive."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import product
from types import MappingProxyType
from typing import NamedTuple

from twol.sources.errors import require_known
from vyakarana_fst.dhatupatha.roots import Root
from vyakarana_fst.lists import AVYAYA, LINGA, VACANA
from vyakarana_fst.nouns.stems import CASES, case_ending
from vyakarana_fst.terms import Upadesha
from vyakarana_fst.verbs import PRAYOGAS

__all__ = ["KRTS", "KrtCell", "krt_cells"]

KRTS = MappingProxyType(
    {
        "kta": "kta", "ktavatu": "ktavatu~", "ktva": "ktvA", "tumun": "tumu~n", "tavya": "tavya", "aniyar": "anIyar",
        "yat": "yat", "nyat": "Ryat", "shatr": "Satf~", "shanac": "SAnac", "trc": "tfc", "nvul": "Rvul", "lyut": "lyuw",
    }
)  # fmt: skip
INDECLINABLE = ("ktva", "tumun")  # 1.1.39, 1.1.40
_IN_PLACE_OF_LAT = ("shatr", "shanac")


class KrtCell(NamedTuple):
    """`prayoga` matters only to śatṛ and śānac."""

    root: Root
    krt: str
    linga: str
    vibhakti: str
    vacana: str
    prayoga: str = "kartari"

    @property
    def terms(self) -> list[Upadesha]:
        """What its derivations start from."""
        ending = [] if self.krt in INDECLINABLE else [case_ending(self.vibhakti, self.vacana, self.linga)]
        return [*self.root.terms, _affix(self.krt, self.prayoga), *ending]


@cache
def _affix(krt: str, prayoga: str) -> Upadesha:
    if krt in _IN_PLACE_OF_LAT:
        return Upadesha("la~w", krt=True, karmani=prayoga == "karmani").add_samjna(krt)
    return Upadesha(KRTS[krt], krt=True)


def krt_cells(root: Root, krt: str, linga: str = "pum", prayoga: str = "kartari") -> Iterator[KrtCell]:
    """Eight cases by three numbers, or the one cell of an indeclinable."""
    for given, known in ((krt, KRTS), (linga, LINGA), (prayoga, PRAYOGAS)):
        require_known(given, known)
    if krt in INDECLINABLE:
        return iter([KrtCell(root, krt, AVYAYA, CASES[0], VACANA[0])])
    prayoga = prayoga if krt in _IN_PLACE_OF_LAT else PRAYOGAS[0]
    return (KrtCell(root, krt, linga, case, vacana, prayoga) for case, vacana in product(CASES, VACANA))
