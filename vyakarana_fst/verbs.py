"""Verb paradigms."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import product
from types import MappingProxyType
from typing import NamedTuple

from twol.sources.errors import require_known
from vyakarana_fst.dhatupatha.roots import Root
from vyakarana_fst.lists import PURUSHA, VACANA
from vyakarana_fst.terms import Upadesha

__all__ = ["LAKARAS", "PRAYOGAS", "VerbCell", "verb_cells"]

LAKARAS = MappingProxyType(
    {
        "lat": "la~w", "lit": "li~w", "lut": "lu~w", "lrt": "lf~w", "lot": "lo~w",
        "lan": "la~N", "vidhilin": "li~N", "ashirlin": "li~N", "lun": "lu~N", "lrn": "lf~N",
    }
)  # fmt: skip
PRAYOGAS = ("kartari", "karmani")


class VerbCell(NamedTuple):
    root: Root
    lakara: str
    prayoga: str
    purusha: str
    vacana: str

    @property
    def terms(self) -> list[Upadesha]:
        """What its derivations start from."""
        return [*self.root.terms, _lakara(*self[1:])]


@cache
def _lakara(lakara: str, prayoga: str, purusha: str, vacana: str) -> Upadesha:
    for given, known in zip((lakara, prayoga, purusha, vacana), (LAKARAS, PRAYOGAS, PURUSHA, VACANA), strict=True):
        require_known(given, known)
    term = Upadesha(LAKARAS[lakara], vibhakti=True, ashis=lakara == "ashirlin", karmani=prayoga == "karmani")
    return term.add_samjna(purusha, vacana)


def verb_cells(root: Root, lakara: str, prayoga: str = "kartari") -> Iterator[VerbCell]:
    """The nine cells of a paradigm."""
    return (VerbCell(root, lakara, prayoga, purusha, vacana) for purusha, vacana in product(PURUSHA, VACANA))
