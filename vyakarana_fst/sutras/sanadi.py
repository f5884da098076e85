"""3.1.7-32, 1.3.62: the affixes ṇic, san and yaṅ, which make a new root of a root.

Says which roots can take them, and names them so that the rest of the grammar treats the whole as a root.
What each does to the root is in `causatives`, `desideratives` and `intensives`.
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu, root
from vyakarana_fst.rules import BAHIRANGA, FIRST
from vyakarana_fst.sutras.common import Stubs, Sutra, mula, ni, san, urnu, yan
from vyakarana_fst.templates import Na, inherit


@inherit("dhatu", f("pratyaya") & ~f("dhatu"), None, stage="dhatu", rank=FIRST)
def new_roots() -> Stubs:
    new_root = O.add_samjna("dhatu", "ardhadhatuka")  # 3.1.32, 3.4.114
    return [
        ("3.1.7", None, san, None, new_root),
        ("3.1.22", None, yan, None, new_root),
        ("3.1.26", None, "hetu", None, new_root),
    ]


@inherit(None, "dhatu", None, stage="pratyaya", rank=FIRST + 2)
def limits() -> Stubs:
    one_syllable = O.refuse("yaṅ is only for a root of one syllable that begins with a consonant")
    return [
        ("3.1.7v", san & "ardhadhatuka", san, None, O.refuse("a desiderative cannot take san again")),
        ("3.1.22a", f("dhatu") & ~(mula & F.shape("^H+VH*")), yan, None, one_syllable),
        Na("3.1.22v", dhatu("awa~/1 f aSa~ aSU~") | urnu, yan, None, "3.1.22a"),
        Na("3.1.22va", ni, yan & root(dhatu("sUca sUtra mUtra")), None, "3.1.22a"),
    ]


@inherit(None, san, None, stage="pratyaya", rank=FIRST + 1)
def pada_as_before_san() -> Stubs:
    return [
        ("1.3.62", mula | "as_root", None, None, "as_root"),
        ("1.3.62a", f("Ric") & ~f("hetu"), None, None, "as_nic"),
        ("1.3.62c", "hetu", None, None, "as_nic hetu"),
        ("1.3.62b", f("Nit") & "pratyaya", None, None, "anudattet"),
    ]


@inherit(None, ni, ni, stage="it", rank=BAHIRANGA)
def one_ni_for_two() -> Stubs:
    return [Sutra("6.4.51a", None, None, None, O.luk())]
