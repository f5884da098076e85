"""2.4.71, 6.3.46-82, 7.2.98: the form that a stem has before the next member of a compound.

The stem loses its case ending, but still counts as a word, whose last sound changes as any word's does.
Stems must have their names (`stems`).
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.filters import raw
from vyakarana_fst.lists import SAMASA
from vyakarana_fst.rules import FIRST
from vyakarana_fst.sutras.common import Stubs
from vyakarana_fst.sutras.pronouns import up_to_m
from vyakarana_fst.sutras.stems import stem, sup
from vyakarana_fst.templates import Artha, Va, inherit

in_compound = F.samjna(SAMASA)


@inherit(None, sup & in_compound, None, stage="it", rank=FIRST)
def no_ending() -> Stubs:
    return [("2.4.71", None, None, None, "lu~k")]


@inherit(None, stem & F.ending(in_compound), None, stage="anga")
def first_members() -> Stubs:
    return [
        Artha("6.3.46", None, raw("mahat"), None, O.ti("A")),
        Artha("6.3.47", None, raw("dvi azwan"), None, O.ti("A")),
        ("6.3.73", None, raw("na"), None, O.tasya("a")),
        # The n belongs to the next member, which must begin with a vowel. With no name of a word, it escapes 8.2.7.
        Va("6.3.74x", None, raw("na") & F.value("a"), None, O.tasya("an") & O.remove_samjna("pratipadika")),
        Va("6.3.82", None, raw("saha"), None, O.tasya("sa")),
        ("6.1.131a", None, raw("div"), None, O.al("u")),
        Artha("7.2.98", None, raw("yuzmad asmad"), None, up_to_m("tva", "ma")),
    ]
