"""6.1.18-57, 6.4.90-93, 7.3.36-43, 7.4.4-6: the root before ṇic.

Gives it its augment (sthā to sthāp), and keeps the vowel of the mit roots short (ghaṭayati).
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.derivations import State
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu, preverb
from vyakarana_fst.rules import ANTARANGA, BAHIRANGA, FIRST, NITYA
from vyakarana_fst.sutras.common import Stubs, Sutra, can, cinvat, lyap, mula, ni, pa, r_root, san, stha
from vyakarana_fst.sutras.samprasarana import vocalise
from vyakarana_fst.templates import Anyatarasyam, Artha, Va, Vibhasha, inherit

causer_is_feared = F.ending(~f("parasmaipada"))  # that sense takes the ātmanepada (1.3.68)


@inherit(None, mula, ni, stage="it", rank=FIRST + 1)
def final_a() -> Stubs:
    A = O.al("A")
    return [
        ("6.1.48", None, dhatu("qukrIY iN ji/1"), None, A),
        Artha("6.1.49", None, dhatu("ziDu~/4"), None, O.upadha("A")),
        Vibhasha("6.1.54", None, dhatu("ciY"), None, A),
        Artha("6.1.55", None, dhatu("vI/2"), None, A),
        Artha("6.1.56", None, dhatu("YiBI") & causer_is_feared, None, A),
        Artha("6.1.57", None, dhatu("zmiN/1") & causer_is_feared, None, A),
    ]


@inherit(None, mula, ni, stage="it")
def mit_roots() -> Stubs:
    """The Dhātupāṭha's own sūtras say which roots count as having m as an it-letter."""
    free = dhatu("jvala~/1 hvala~ hmala~ Rama~ glE zRA vanu~/1 wuvama~")
    in_am = F.shape("am") & ~dhatu("kamu~ ama~ camu~ /10 Samo~ yama~/1")
    return [
        ("6.4.92v", None, f("jnapadi") | f("ghatadi") & ~free & ~dhatu("Samo~ yama~/1 sKadi~r"), None, "mit"),
        ("6.4.92va", None, dhatu("janI~ jFz knasu~ ranja~") | in_am & ~free, None, "mit"),
        Va("6.4.92vb", None, free & ~preverb(), None, "mit"),
        ("6.4.92vc", None, free & preverb() & ~dhatu("glE zRA"), None, "mit"),
        Artha("6.4.92vd", None, dhatu("Samo~ yama~/1"), None, "mit"),
        ("6.4.92ve", None, dhatu("sKadi~r") & ~preverb("ava pari"), None, "mit"),
    ]


@inherit(None, mula, ni & F.before(san | can), stage="dvitva", rank=FIRST + 1)
def samprasarana() -> Stubs:
    return [
        ("6.1.18", None, dhatu("Yizvapa~"), F.before(can), vocalise),
        Vibhasha("6.1.31", None, dhatu("wuo~Svi"), None, vocalise),
        ("6.1.32", None, dhatu("hveY"), None, vocalise),
    ]


@inherit(None, mula, ni, stage="anga", rank=NITYA)
def augments() -> Stubs:
    puk, in_a = O.agama("pu~k"), F.al("At")
    return [
        Vibhasha("6.1.54a", None, dhatu("sPura~"), None, O.upadha("A")),
        Artha("6.4.24va", None, dhatu("ranja~"), None, O.upadha("")),
        Artha("6.4.90", None, dhatu("duza~"), None, O.upadha("U")),
        ("7.3.36", None, in_a, None, puk),
        ("7.3.36a", None, r_root | dhatu("hrI vlI rI rIN"), None, O.guna & puk),
        ("7.3.36b", None, dhatu("knUyI~ kzmAyI~"), None, O.lopa & O.guna & puk),
        Sutra(
            "7.3.37", None, in_a & (pa | dhatu("So Co zo zE hveY vyeY veY pE")), None, O.agama("yu~k"), over="7.3.36"
        ),
        Va("7.3.37v", None, dhatu("DUY prIY"), None, O.agama("nu~k")),
        Sutra("7.3.37va", None, dhatu("pA/2"), None, O.agama("lu~k"), over="7.3.36"),
        Artha("7.3.38", None, dhatu("vA o~vE") & in_a, None, O.agama("ju~k"), over="7.3.36"),
        Anyatarasyam("7.3.39", None, dhatu("lIN lI/9") & F.al("It"), None, O.agama("nu~k")),
        Anyatarasyam("7.3.39a", None, dhatu("lIN lI/9 lA") & in_a, None, O.agama("lu~k"), over="7.3.36"),
        Artha("7.3.40", None, dhatu("YiBI") & F.al("It") & causer_is_feared, None, O.agama("zu~k")),
        ("7.3.41", None, dhatu("sPAyI~"), None, O.al("v")),
        Artha("7.3.42", None, dhatu("Sadx~"), None, O.al("t")),
        Anyatarasyam("7.3.43", None, dhatu("ruha~"), None, O.al("p")),
    ]


@inherit(None, mula, ni, stage="anga")
def short_vowels() -> Stubs:
    long_upadha = f("mit") & F.shape("[Ae]H")
    return [
        Sutra("6.4.92", None, long_upadha, None, O.hrasva, over="7.2.116 7.3.86"),
        Anyatarasyam("6.4.93", None, long_upadha, F.before(cinvat), "6.4.92"),
        Sutra("7.4.5", None, stha & F.al("p"), F.before(can), O.upadha("i"), over="7.3.86"),
        Va("7.4.6", None, dhatu("GrA") & F.al("p"), F.before(can), O.upadha("i"), over="7.3.86"),
    ]


@O.Operator.no_params
def piba_before_can(state: State, index: int) -> State:
    return O.al("I")(O.upadha("")(state, index), index - 1)


@inherit(None, None, None, stage="pada", rank=ANTARANGA)
def last_changes() -> Stubs:
    return [("7.4.4", "abhyasa", pa & F.al("y"), ni & F.before(can), piba_before_can)]


@inherit(None, ni, lyap, stage="anga", rank=BAHIRANGA - 1)
def before_lyap() -> Stubs:
    """These wait for the root's vowel, whose length decides."""
    light = F.shape("[aiufx]H") & ~F.al("C")
    return [
        ("6.4.51b", None, None, None, O.tasya("")),
        Sutra("6.4.56", light, None, None, O.tasya("ay"), over="6.4.51b"),
        Vibhasha("6.4.57", dhatu("Apx~"), None, None, O.tasya("ay"), over="6.4.51b"),
    ]
