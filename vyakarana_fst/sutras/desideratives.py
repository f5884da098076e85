"""1.2.8-26, 6.4.16-17, 7.2.12-75, 7.4.54-58, 8.3.61-62: the root before san.

Says where san has iṭ and where it is kit, and gives the short stems that lose their abhyāsa (dā to ditsati).
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu
from vyakarana_fst.rules import ANTARANGA, BAHIRANGA, FIRST
from vyakarana_fst.sutras.common import (
    Stubs,
    Sutra,
    ardhadhatuka,
    daridra,
    gam,
    han,
    it,
    jhal,
    mula,
    ni,
    r_root,
    san,
    set_,
    urnu,
    vr,
)
from vyakarana_fst.templates import Artha, Na, Va, Vibhasha, inherit

desiderative = san & ardhadhatuka


@inherit("dhatu", desiderative & ~set_, None, stage="it", rank=ANTARANGA)
def it_of_san() -> Stubs:
    ivantadi = F.shape("iv") | dhatu("fDu~ Brasja~ danBu~ SriY svf yu/2 BfY/1 zaRu~ zaRa~") | urnu
    return [
        Na("7.2.12", dhatu("graha~/9 guhU~") | F.al("uk") & F.ekac, None, None, "7.2.35 7.2.44 7.2.44a"),
        Va("7.2.41", vr | F.al("Ft"), None, None, it, over="7.2.12 7.2.35"),
        Va("7.2.49", ivantadi, None, None, it, over="7.2.10 7.2.12 7.2.35 7.2.44a"),
        Va("7.2.49a", ni, F.root(dhatu("jYapa~") | dhatu("jYA") & "mit"), None, it, over="7.2.35"),
        Va("7.2.49v", dhatu("tanu~/8 patx~") | daridra, None, None, it, over="7.2.35"),
        Sutra("7.2.74", dhatu("zmiN pUN anjU~ aSU~") | r_root, None, None, it, over="7.2.35 7.2.44"),
        Sutra("7.2.75", dhatu("kF/6 gF/6 dfN DfN/6 praCa~"), None, None, it, over="7.2.35 7.2.41"),
    ]


@inherit(None, desiderative, None, stage="it")
def short_it() -> Stubs:
    return [Na("7.2.75v", dhatu("kF/6 gF/6"), None, None, "7.2.38")]


@inherit("dhatu", desiderative, None, stage="it", rank=BAHIRANGA, category="atidesha")
def kit_san() -> Stubs:
    return [
        ("1.2.8", dhatu("rudi~r vida~/2 muza~/9 graha~/9 Yizvapa~ praCa~"), None, None, "kit"),
        ("1.2.9", F.al("ik") | dhatu("hveY"), jhal, None, "kit"),
        ("1.2.10", F.upadha("ik") & F.al("hal") | dhatu("danBu~ tfnhU~ stfnhU~"), jhal, None, "kit"),
        Va("1.2.26", F.shape("^H+[iu]H") & F.al("ral") & ~F.al("C"), set_ & ~f("kit"), None, "kit", rank=BAHIRANGA - 1),
    ]


@inherit(None, "dhatu", desiderative & jhal, stage="anga", rank=FIRST)
def stems() -> Stubs:
    def short(operator: O.Operator) -> O.Operator:
        return operator & O.add_samjna("no_abhyasa")

    to_is = short(O.replace("V", "is"))
    return [
        Sutra("6.4.16", None, mula & F.al("ac") | han | gam & F.lakshana("i\\N i\\k i\\R"), None, O.dirgha),
        Vibhasha("6.4.17", None, dhatu("tanu~/8"), None, O.dirgha),
        ("6.4.51c", None, ni, None, O.tasya("")),
        Sutra(
            "7.4.54",
            None,
            f("ghu") | dhatu("mIY qumiY mA mAN meN raBa~ qulaBa~z Sakx~ Saka~ patx~ pada~/4"),
            None,
            to_is,
            over="7.3.86",
        ),
        Artha("7.4.54v", None, dhatu("rADa~"), None, to_is, over="7.3.86"),
        ("7.4.55", None, dhatu("Apx~ fDu~"), None, short(O.replace("A", "I") & O.replace("f", "Ir"))),
        ("7.4.56", None, dhatu("danBu~"), None, short(O.replace("an", "i"))),
        Va("7.4.56a", None, dhatu("danBu~"), None, short(O.replace("an", "I")), over="7.4.56"),
        Artha("7.4.57", None, dhatu("mucx~"), None, short(O.guna)),
    ]


@inherit(None, None, None, stage="pada")
def last_changes() -> Stubs:
    # San has ṣ after any vowel but a, and after k or r, which the last sounds of these roots will be.
    keeps_s = f("adesha_s") & ~dhatu("zwuY")
    return [
        (
            "7.4.55a",
            None,
            mula & F.shape("^jY[aA]p"),
            ni & F.before(san & jhal),
            O.upadha("I") & O.add_samjna("no_abhyasa"),
        ),
        ("7.4.58", None, "abhyasa", "no_abhyasa", O.tasya("")),
        ("8.3.61", F.samjna("for_san"), keeps_s & F.al("ik ec c j S z h k r"), san, O.remove_samjna("adesha_s")),
        ("8.3.61a", F.samjna("for_san"), keeps_s, san & set_, O.remove_samjna("adesha_s")),
        ("8.3.62", F.samjna("for_san"), dhatu("YizvidA~ zvidA~ zvada~ zaha~"), ni, O.remove_samjna("adesha_s")),
    ]
