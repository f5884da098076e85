"""What the rules are told of a term's neighbours before they start, and how a derived stem goes on to decline."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from vyakarana_fst.terms import Upadesha

# Those whose r can reach into the verb (8.4.14); dur cannot, by a vārttika.
WITH_R = frozenset(["pra", "parA", "pari", "nis", "nir"])
_DECLENSION = frozenset(
    ["udit", "fdit", "matup", "vasu", "bhvadi", "tudadi", "abhyasta", "natva", "was_t", "takes_nip"]
)


def with_preverbs_named(terms: Sequence[Upadesha]) -> Sequence[Upadesha]:
    """The root is named after its preverbs, since an augment or abhyāsa may come to stand between them."""
    if not terms or "upasarga" not in terms[0].samjna:
        return terms
    count = next((n for n, term in enumerate(terms) if "upasarga" not in term.samjna), 0)
    preverbs = tuple(term.clean for term in terms[:count])
    return [*terms[:count], _named(terms[count], preverbs), *terms[count + 1 :]] if count else terms


@lru_cache(maxsize=1000)
def _named(root: Upadesha, preverbs: tuple[str, ...]) -> Upadesha:
    return root.add_samjna("after_upasarga", f"after_{preverbs[-1]}", *["after_r"] * bool(WITH_R & set(preverbs)))


@lru_cache(maxsize=1000)
def as_stem(krt: Upadesha) -> Upadesha:
    """A word that ends in a kṛt affix is a stem (1.2.46), and only the affix changes as it declines."""
    stem = Upadesha(krt.asiddha, pratipadika=True).add_lakshana(krt.raw)
    return stem.add_samjna("krt", *krt.samjna & _DECLENSION)
