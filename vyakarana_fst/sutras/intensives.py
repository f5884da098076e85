"""6.1.19-21, 7.4.27-31, 7.4.82-90: the root and its abhyāsa before yaṅ."""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.filters import dhatu
from vyakarana_fst.rules import BAHIRANGA, FIRST, NITYA
from vyakarana_fst.sutras.common import Stubs, han, mula, yan
from vyakarana_fst.sutras.samprasarana import vocalise
from vyakarana_fst.templates import Artha, Na, inherit


@inherit(None, mula, yan, stage="dvitva", rank=FIRST + 1)
def samprasarana() -> Stubs:
    return [
        ("6.1.19", None, dhatu("Yizvapa~ syamu~ vyeY"), None, vocalise),
        Na("6.1.20", None, dhatu("vaSa~"), None, "6.1.16"),
        ("6.1.21", None, dhatu("cAyf~"), None, O.tasya("kI")),
    ]


@inherit(None, mula, yan, stage="anga", rank=BAHIRANGA)
def final_vowels() -> Stubs:
    return [
        ("7.4.27", None, F.al("ft"), None, O.al("rI")),
        Artha("7.4.30v", None, han, None, O.tasya("GnI")),
        ("7.4.31", None, dhatu("GrA DmA"), None, O.al("I")),
    ]


@inherit(None, F.samjna("for_yaN"), None, stage="pada", rank=NITYA)
def abhyasa() -> Stubs:
    in_a, nuk = F.al("at"), O.replace("$", "M")
    return [
        ("7.4.82", None, F.al("it ut"), None, O.guna),
        ("7.4.83", None, in_a, None, O.dirgha),
        ("7.4.84", None, in_a, dhatu("vancu~ sransu~ Dvansu~ Bransu~ kasa~ patx~ pada~ skandi~r"), O.agama("nIk")),
        ("7.4.85", None, in_a, F.shape("a[YmNRn]"), nuk),
        ("7.4.86", None, in_a, dhatu("japa~ jaBI~ daha~ danSa~ Banjo~ paSa~"), nuk),
        ("7.4.87", None, in_a, dhatu("cara~ Pala~ YiPalA~"), nuk),
        ("7.4.90", None, in_a, F.contains("ft"), O.agama("rIk")),
    ]


@inherit(None, mula, yan, stage="pada")
def after_the_abhyasa() -> Stubs:
    return [("7.4.88", None, dhatu("cara~ Pala~ YiPalA~"), None, O.upadha("u"))]
