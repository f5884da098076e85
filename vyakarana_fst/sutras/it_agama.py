"""7.2.8-78, 1.2.1-17: the augment iṭ, and kit and ṅit by extension.

Decides whether an i comes between root and affix, and which affixes count as weak, and so block guṇa.
All the affixes must be in place (`vikarana`).
"""

from vyakarana_fst import filters as F
from vyakarana_fst import operators as O
from vyakarana_fst.filters import auto as f
from vyakarana_fst.filters import dhatu, ending, raw
from vyakarana_fst.rules import ANTARANGA, BAHIRANGA, FIRST
from vyakarana_fst.sutras.common import (
    PADI,
    Stubs,
    anudatta,
    apit,
    aprkta,
    ardhadhatuka,
    ashirlin,
    atmanepada,
    bhu,
    gam,
    han,
    it,
    jhal,
    karmani,
    kit,
    krt,
    lan,
    lin,
    lit,
    mula,
    nistha,
    nnit,
    parasmaipada,
    r_root,
    san,
    sarvadhatuka,
    set_,
    sic,
    stha,
    thal,
    urnu,
    vr,
)
from vyakarana_fst.templates import Artha, Ca, Na, Opinion, Va, Vibhasha, inherit

P, A = ending(parasmaipada), ending(atmanepada)
no_atmanepada = ending(~atmanepada)
sya, tas = f("sya"), f("tAsi~")
r_final, long_r = F.al("ft"), F.al("Ft")


@inherit("dhatu", ardhadhatuka & F.adi("val") & ~f("ksa") & ~set_, None, stage="it", rank=ANTARANGA)
def ardhadhatuka_it() -> Stubs:
    lin_or_sic = (sic | lin) & A
    return [
        Na("7.2.10", anudatta, ~lit, None, "7.2.35"),
        Na("7.2.13", dhatu("qukfY kfY sf BfY quBfY zwuY dru sru Sru") & ~F.part("su~w") | vr, lit, None, "7.2.35"),
        ("7.2.64", vr, thal, None, it),
        ("7.2.35", None, None, None, it),
        Na("7.2.36", dhatu("kramu~ zRu"), A & ~lit & ~krt, None, "7.2.35"),
        Va("7.2.42", vr | long_r, lin_or_sic, None, it),
        Ca("7.2.43", r_final & F.samyogadi & ~F.part("su~w"), True, None, it),
        Va("7.2.44", "Udit", ~F.weighed("3.1.45a"), None, it),
        Va("7.2.44a", dhatu("svf zUN DUY"), ~(lit & apit), None, it),
        Ca("7.2.45", "radhadi", ~F.weighed("3.1.45a"), None, it),
        Ca("7.2.46", dhatu("kuza~/9") & F.preverb("nis nir"), ~nistha, None, it),
        Va("7.2.48", dhatu("izu~ zaha~/1 luBa~ ruza~ riza~"), F.adi("t"), None, it),
        Va("7.2.57", dhatu("kftI~ cftI~ u~Cfdi~r u~tfdi~r nftI~"), F.adi("s") & ~sic, None, it),
        ("7.2.58", gam, (sya | san) & no_atmanepada, None, it),
        Na("7.2.59", "vrtadi", (sya | san) & no_atmanepada, None, "7.2.35 7.2.44"),
        Na("7.2.60", dhatu("kfpU~"), tas & P, None, "7.2.35 7.2.44"),
        Opinion("7.2.61", anudatta & F.al("ac") & ~r_final, thal, None, "7.2.35"),
        Ca("7.2.62", anudatta & F.contains("at") & F.al("hal") & ~dhatu("ada~/2"), thal, None, "7.2.35"),
        Na("7.2.63", anudatta & r_final & ~r_root & ~F.part("su~w"), thal, None, "7.2.35"),
        Vibhasha("7.2.65", dhatu("sfja~ dfSi~r"), thal, None, it),
        ("7.2.66", dhatu("ada~/2 f vyeY"), thal, None, it),
        ("7.2.70", r_final | han, sya, None, it),
        ("7.2.71", dhatu("anjU~"), sic, None, it),
        ("7.2.72", dhatu("zwuY zuY DUY"), sic & P, None, it),
        ("7.2.73", dhatu("ya\\ma~ ramu~ rama~ Rama~") | F.al("At"), sic & P, None, it & O.agama("sw")),
    ]


@inherit(None, None, None, stage="it")
def other_it() -> Stubs:
    like_cin = (F.al("ac") | han | dhatu("graha~/9 dfSi~r")) & "dhatu"
    long_it = O.adi("I")
    true_it = set_ & ~lit & ~f("cinvat")
    return [
        Va(
            "6.4.62",
            like_cin,
            (sya | sic | tas | ashirlin) & ending(karmani),
            None,
            it & O.add_samjna("cinvat", "Rit"),
            rank=FIRST,
            over="7.2.35",
        ),
        # The root's ā and śap are one vowel before the ending can see an a there, unless the root is to be replaced.
        ("6.1.101", mula & F.al("At") & ~dhatu(PADI), "Sap", None, O.lopa),
        ("7.2.37", dhatu("graha~/9"), true_it, None, long_it),
        Va("7.2.38", vr | long_r, true_it, None, long_it),
        Na("7.2.39", None, lin, None, "7.2.38"),
        Ca("7.2.40", None, sic & P, None, "7.2.38"),
        ("7.2.76", "rudadi", sarvadhatuka & F.adi("val") & ~F.adi("J") & ~aprkta & ~lin, None, it),
        ("7.2.77", dhatu("ISa~"), sarvadhatuka & F.value("se sva"), None, it),
        ("7.2.78", dhatu("Iqa~/2 ISa~ jana~"), sarvadhatuka & ~lan & F.value("se sva Dve Dvam"), None, it),
    ]


@inherit(None, f("pratyaya") & ~f("sup"), None, stage="it", rank=BAHIRANGA, category="atidesha")
def kit_and_nit() -> Stubs:
    anit_lin_or_sic = (sic | lin) & A & jhal
    return [
        ("1.2.1", f("kutadi") | F.raw("gA\\N") & F.lakshana("i\\N"), ~nnit | raw("Ral") & ~f("Rit"), None, "Nit"),
        ("1.2.1v", dhatu("vyaca~"), krt & ~nnit, None, "Nit"),
        ("1.2.2", dhatu("o~vijI~"), set_, None, "Nit"),
        Vibhasha("1.2.3", urnu, set_ & ~f("cinvat"), None, "Nit"),
        ("1.2.4", None, sarvadhatuka & apit & ~f("Nit"), None, "Nit"),
        ("1.2.5", ~F.samyoga, lit & apit & ~kit, None, "kit"),
        ("1.2.6", dhatu("YiinDI~") | bhu, lit, None, "kit"),
        Va("1.2.6v", dhatu("SranTa~ granTa~ danBu~ zvanja~"), lit & (apit | thal), None, "kit"),
        ("1.2.11", F.upadha("ik") & F.al("hal"), anit_lin_or_sic, None, "kit"),
        ("1.2.12", F.al("f"), anit_lin_or_sic, None, "kit"),
        Va("1.2.13", gam, anit_lin_or_sic, None, "kit"),
        ("1.2.14", han, sic & jhal, None, "kit"),
        Artha("1.2.16", dhatu("ya\\ma~"), sic & A & jhal, None, "kit"),
        ("1.2.17", stha | "ghu", sic & A & jhal, None, "kit"),
        Va("7.1.91", None, raw("Ral") & "uttama", None, O.remove_samjna("Rit")),
    ]
